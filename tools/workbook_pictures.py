"""`python -m tools.workbook_pictures` remakes the manual's pictures of the workbook.

The sheets are recalculated in LibreOffice Calc, as in the tests, and printed. With a folder as the
argument, every page is kept there too.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageOps

from tests.libreoffice import recalculate
from tests.workbook.workbooks import beside, built

IMAGES = Path(__file__).parent.parent / "docs" / "images"
#: The fire check of Ferreira et al.
FIRE = {"N": 520.0, "M_end": -208.0, "temperature": 450.0}
#: Each picture's pages: a sheet, and a text that only that page of it holds.
COLD = {
    "check": (("Check", "Simple loads"), ("Check", "Other utilisations")),
    "frame": (("Frame", "Between the columns"), ("Frame", "Other utilisations")),
}
HOT = {"check-steps": (("Check", "Steel in fire"), ("Check", "Second opinion: every"))}
_DOTS_PER_INCH, _BORDER = 115, 24


def printed(folder: Path, name: str, changes: dict[str, float]) -> list[tuple[str, Path]]:
    """The text and the picture of each page."""
    workbook, pdf = folder / "GeM.xlsx", folder / f"{name}.pdf"
    workbook.write_bytes(built())
    recalculate(workbook, changes, save_as=pdf)
    subprocess.run(["pdftoppm", "-r", str(_DOTS_PER_INCH), "-png", pdf, folder / name], check=True)
    texts = subprocess.check_output(["pdftotext", pdf, "-"], text=True).split("\f")
    return list(zip(texts, sorted(folder.glob(f"{name}-*.png")), strict=False))


def trimmed(path: Path) -> Image.Image:
    """A page without its footer and margins."""
    page = Image.open(path).convert("RGB")
    page = page.crop((0, 0, page.width, page.height - round(0.55 * _DOTS_PER_INCH)))
    return ImageOps.expand(page.crop(ImageChops.invert(page).getbbox()), _BORDER, "white")


def side_by_side(pages: list[Image.Image]) -> Image.Image:
    """One picture of the pages, in few colours to keep its file small."""
    size = sum(page.width for page in pages), max(page.height for page in pages)
    picture, left = Image.new("RGB", size, "white"), 0
    for page in pages:
        picture.paste(page, (left, 0))
        left += page.width
    return picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)


def remake(folder: Path) -> None:
    """Write the pictures, working in a folder."""
    fire = {beside("Check", label): value for label, value in FIRE.items()}
    for name, changes, pictures in (("cold", {}, COLD), ("hot", fire, HOT)):
        pages = printed(folder, name, changes)
        for picture, wanted in pictures.items():
            found = [
                next(path for text, path in pages if words in text and sheet in text.splitlines())
                for sheet, words in wanted
            ]
            side_by_side([*map(trimmed, found)]).save(IMAGES / f"{picture}.png", optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        remake(Path(sys.argv[1] if sys.argv[1:] else scratch))
