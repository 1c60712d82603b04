"""The pictures of the docs, each as the bytes of a PNG file.

The sheets are recalculated in LibreOffice Calc, as in the tests, and printed.
"""

import contextlib
import csv
import functools
import io
import shutil
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple, TypeAlias

import pytest
from PIL import Image, ImageChops, ImageOps

from examples import anwar_study
from gem_xl.cli import main
from gem_xl.workbook.check_sheet import EXAMPLE
from gem_xl.workbook.style import RULE
from tests.libreoffice import recalculate
from tests.workbook.workbooks import beside, built

#: Labels of the Check sheet, each with the value to type beside it.
_Given: TypeAlias = tuple[tuple[str, float | str], ...]
#: The fire check of Ferreira et al.
_FIRE = (("N", 520.0), ("M_end", -208.0), ("temperature", 450.0))
_GMNIA = (("method", "GMNIA"),)
_TITLE = {"project": "Warehouse at Aveiro", "job": "2417", "revision": "A"}
_DOTS_PER_INCH = 115
#: In pixels.
_BORDER = 24
_FOOTER = 63


class Missing(Exception):
    """A picture needs a program that is not installed."""


class Page(NamedTuple):
    """A printed page."""

    text: str
    image: Image.Image


def check() -> bytes:
    """The input of the Check sheet, and the first page of its calculation."""
    return _of_sheet("Check", "Simple loads", "Other utilisations")


def check_steps() -> bytes:
    """The two pages of steps of a fire check."""
    return _of_sheet("Check", "Steel in fire", "Second opinion: every", given=_FIRE)


def frame() -> bytes:
    """The portal's cells, and the first page of its calculation."""
    return _of_sheet("Frame", "Between the columns", "Other utilisations")


def gmnia() -> bytes:
    """The first page of the worked example's calculation by GMNIA, and that of its steps."""
    return _of_sheet("Check", "Other utilisations", "Formula", given=_GMNIA)


def nomograph() -> bytes:
    """The sheet for buckling curve b."""
    return _of_sheet("Curve b", "Your member")


def report() -> bytes:
    """The first three pages of the worked example's report."""
    _require_poppler()
    _require(find_spec("typst"), "typst")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "member.csv")
        pdf = Path(folder, "report.pdf")
        with source.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows((EXAMPLE | _TITLE).items())
        with contextlib.redirect_stdout(io.StringIO()):
            main(["report", str(source), "-o", str(pdf), "--office", "Example Structures"])
        pages = _pages(pdf, dots_per_inch=100)[:3]
    return _side_by_side([ImageOps.expand(page.image, 1, RULE) for page in pages], gap=10)


def variants() -> bytes:
    """The study of Anwar (2015), which takes some minutes."""
    _require(find_spec("matplotlib"), "matplotlib")
    cases = list(anwar_study.cases())
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor() as pool:
        path = Path(folder, "variants.png")
        anwar_study.plot(cases, anwar_study.study(cases, pool), path)
        return path.read_bytes()


def _require(found: object, program: str) -> None:
    if not found:
        raise Missing(f"{program} is not installed")


def _require_poppler() -> None:
    _require(shutil.which("pdftoppm") and shutil.which("pdftotext"), "Poppler")


def _of_sheet(sheet: str, *texts: str, given: _Given = ()) -> bytes:
    """Pages of a sheet, each known by a text that no earlier page of it holds."""
    pages = [page for page in _printed(given) if sheet in page.text.splitlines()]
    found = [next(page for page in pages if text in page.text) for text in texts]
    return _side_by_side([_trimmed(page.image) for page in found])


@functools.cache
def _printed(given: _Given) -> list[Page]:
    _require_poppler()
    changes = {beside("Check", label): value for label, value in given}
    with tempfile.TemporaryDirectory() as folder:
        workbook = Path(folder, "GeM.xlsx")
        pdf = Path(folder, "GeM.pdf")
        workbook.write_bytes(built())
        try:
            recalculate(workbook, changes, save_as=pdf)
        except (pytest.skip.Exception, pytest.fail.Exception) as no_libreoffice:
            raise Missing(no_libreoffice.msg) from None
        return _pages(pdf, _DOTS_PER_INCH)


def _pages(pdf: Path, dots_per_inch: int) -> list[Page]:
    draw = ["pdftoppm", "-r", str(dots_per_inch), "-png", pdf, pdf.with_name("page")]
    subprocess.run(draw, check=True)
    texts = subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8").split("\f")
    images = [Image.open(path).convert("RGB") for path in sorted(pdf.parent.glob("page-*.png"))]
    return list(map(Page, texts, images))


def _trimmed(page: Image.Image) -> Image.Image:
    """A page without its footer and margins."""
    page = page.crop((0, 0, page.width, page.height - _FOOTER))
    return ImageOps.expand(page.crop(ImageChops.invert(page).getbbox()), _BORDER, "white")


def _side_by_side(pages: list[Image.Image], gap: int = 0) -> bytes:
    """One picture of the pages, in few colours to keep its file small."""
    width = sum(page.width + gap for page in pages) - gap
    picture = Image.new("RGB", (width, max(page.height for page in pages)), "white")
    left = 0
    for page in pages:
        picture.paste(page, (left, 0))
        left += page.width + gap
    file = io.BytesIO()
    picture = picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    picture.save(file, "PNG", optimize=True)
    return file.getvalue()
