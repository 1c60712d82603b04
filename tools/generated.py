"""Every generated file, and what makes it. The list feeds `python -m tools` and the tests."""

import io
import math
import operator
import re
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from gem_xl.workbook.book import workbook_file
from tools import function_reference, input_reference, pictures
from validation import page as validation

ROOT = Path(__file__).parent.parent
_STORED_NUMBER = re.compile(rb"(?<=v>)(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?=</(?:c:)?v>)", re.I)


class Generated(NamedTuple):
    """A file, what makes its content, and whether two contents count as the same."""

    path: str
    make: Callable[[], bytes]
    same: Callable[[bytes, bytes], bool] = operator.eq

    @property
    def is_picture(self) -> bool:
        """A picture depends on the machine's fonts and programs, so no test holds it current."""
        return self.path.endswith(".png")

    def holds(self, content: bytes) -> bool:
        """Whether the file has this content."""
        file = ROOT / self.path
        return file.exists() and self.same(file.read_bytes(), content)


def same_workbook(first: bytes, second: bytes) -> bool:
    """Whether they differ only in the last digits of stored numbers, as between machines."""
    with zipfile.ZipFile(io.BytesIO(first)) as a, zipfile.ZipFile(io.BytesIO(second)) as b:
        names = set(a.namelist())
        return names == set(b.namelist()) and all(_same_part(a.read(n), b.read(n)) for n in names)


def _same_part(first: bytes, second: bytes) -> bool:
    a = _STORED_NUMBER.split(first)
    b = _STORED_NUMBER.split(second)
    return a[::2] == b[::2] and all(
        math.isclose(float(x), float(y), rel_tol=1e-6, abs_tol=1e-5)
        for x, y in zip(a[1::2], b[1::2], strict=True)
    )


def _page(path: str, text: Callable[[], str]) -> Generated:
    """A page of the docs. A checkout on Windows may end its lines differently."""
    return Generated(path, lambda: text().encode(), lambda a, b: a.splitlines() == b.splitlines())


def _input_page() -> str:
    return input_reference.updated((ROOT / "docs/input.md").read_text(encoding="utf-8"))


GENERATED = {
    "input": _page("docs/input.md", _input_page),
    "functions": _page("docs/functions.md", function_reference.page),
    "validation": _page("docs/validation.md", validation.page),
    "workbook": Generated("workbook/GeM.xlsm", workbook_file, same_workbook),
    "check": Generated("docs/images/check.png", pictures.check),
    "check-steps": Generated("docs/images/check-steps.png", pictures.check_steps),
    "frame": Generated("docs/images/frame.png", pictures.frame),
    "gmnia": Generated("docs/images/gmnia.png", pictures.gmnia),
    "nomograph": Generated("docs/images/nomograph.png", pictures.nomograph),
    "report": Generated("docs/images/report.png", pictures.report),
    "variants": Generated("docs/images/variants.png", pictures.variants),
}
