"""The docs: examples run, and links lead somewhere."""

import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from gem_xl import check, read_model

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_python_examples_run(tmp_path):
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert examples
    for example in examples:
        (tmp_path / "example.py").write_text(example, encoding="utf-8")
        command = [sys.executable, "-X", "utf8", "example.py"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_way_of_a_value_names_real_code_and_its_figures():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    stops = re.findall(r"^\| `([\w/]+)\.py`, `(\w+)` \|", page, re.MULTILINE)
    assert len(stops) > 10
    for path, name in stops:
        assert hasattr(import_module(f"gem_xl.{path.replace('/', '.')}"), name)
    r = check(read_model([["section", "IPE 400"], ["steel", "S355"], ["length", 6000], ["q", 20]]))
    assert f"α_cr,op = {r.alpha_cr_op:.2f} |" in page
    assert f"α_ult,k = {r.alpha_ult_k:.2f}." in page
    assert f"λ_op = {r.lambda_op:.2f} and χ_op = {r.chi_op:.3f}, U_b = {r.U_b:.3f}" in page
