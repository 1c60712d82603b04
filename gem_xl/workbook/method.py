"""What a sheet knows of its model's method, so that its texts and charts can follow it."""

from typing import NamedTuple

from gem_xl.cells.figures.notes import TITLE_IN_PLANE, TITLE_IN_SPACE
from gem_xl.workbook.sheet import Area, Formula
from gem_xl.workbook.workings import WorkedSheet

#: The names of cells that are true if GMNIA gives the verdict, if it gives only α_ult,k, and if it
#: gives either.
BY_GMNIA, IN_PLANE, NONLINEAR = "By_GMNIA", "In_plane_GMNIA", "Nonlinear"
_SENTENCES = 5


class Notes(NamedTuple):
    """The cells that hold a nonlinear analysis in words. They are blank if there is none."""

    title: Area
    sentences: Area
    checks: Area


def work_method(sheet: WorkedSheet, model: str, shown: str) -> Notes:
    """Give the sheet those names. They are false unless the formula `shown` is true."""
    asked = [["imperfections", "sentences", _SENTENCES], ["imperfections", "checks", 1]]
    wanted = sheet.work_table("Notes", asked)
    block = sheet.work_block(_SENTENCES + 3, 3, "Nonlinear analysis")
    texts = sheet.array(block, f"=GEM_PLOT({wanted},{model})").column(2)
    title = texts.cell(0)
    for name, text in ((BY_GMNIA, TITLE_IN_SPACE), (IN_PLANE, TITLE_IN_PLANE)):
        sheet.work(name, f'=IFERROR(AND({shown},{title}&""="{text}"),FALSE)')
    sheet.work(NONLINEAR, f"=OR({BY_GMNIA},{IN_PLANE})")
    return Notes(title, Area.at(texts.top + 1, texts.left, _SENTENCES), texts.cell(_SENTENCES + 2))


def by_method(general: str, gmnia: str) -> Formula:
    """One of two texts, by the method of the verdict."""
    return Formula(f'=IF({BY_GMNIA},"{gmnia}","{general}")')
