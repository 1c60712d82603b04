"""Writes docs/validation.md, as `python -m tools validation` does."""

from pathlib import Path

from gem_xl.saving import save
from validation.page import page

save(Path(__file__).parent.parent / "docs" / "validation.md", page().encode())
