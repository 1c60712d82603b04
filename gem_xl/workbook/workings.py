"""A sheet of printed pages, with hidden rows under them where the functions are called.

What users see only repeats these cells, and goes blank when there is no result. So the array
formulas show no error. They lie to the right of the pages as well as under them, since no row or
column can be inserted through an array.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from gem_xl.workbook import title_block
from gem_xl.workbook.sheet import Area, Book, Formula, Sheet

_NOTE = (
    "The workings of this sheet are in the hidden rows below, to the right of the pages. "
    "Do not delete them."
)
#: It depends on Checked so as to be calculated with the results, and name the version behind them.
VERSION = '=IF(Checked,"gem_xl "&GEM_VERSION(),"")'


class Fitted(NamedTuple):
    """A table as GEM_FIT returns it, header first.

    `lines` holds each line's number within its row, or 0 for a heading, and `keys` the first cell
    of its row. Both are copies: Calc 7 finds no text of an add-in's array equal to any other. So
    search and compare only there, or add &"" to a cell of `area`.
    """

    area: Area
    lines: Area
    keys: Area


class WorkedSheet(Sheet):
    """Pages of so many rows under a title block. It hands out hidden cells, block under block."""

    def __init__(self, book: Book, name: str, pages: int, rows: int, columns: int) -> None:
        super().__init__(book, name)
        #: The first row of each page.
        self.pages = range(title_block.ROWS, title_block.ROWS + pages * rows, rows)
        self._free = self.put(Area.at(self.pages.stop + 1, 0), _NOTE, "hint").cell(1, columns)
        title_block.freeze(self)
        self.raw.set_zoom(90)

    def work_block(self, rows: int, columns: int, title: str) -> Area:
        """Empty hidden cells under a title."""
        head = self.put(self._free, title, "header")
        self._free = head.cell(rows + 1)
        for row in range(head.top, self._free.top):
            self.raw.set_row(row, None, None, {"hidden": True})
        return Area.at(head.top + 1, head.left, rows, columns)

    def work_table(self, title: str, rows: Sequence[Sequence[Any]]) -> Area:
        """A hidden block of constants and formulas."""
        area = self.work_block(len(rows), len(rows[0]), title)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                if value is not None:
                    self.put(area.cell(i, j), value)
        return area

    def work(self, name: str, formula: str) -> str:
        """A formula in a hidden cell with a name."""
        return self.define(name, self.work_table(name, [[Formula(formula)]]))

    def work_corner(self, model: Area) -> None:
        """Name the address of a range's first cell Corner, for the places in messages."""
        self.work("Corner", f"=ADDRESS(ROW({model.cell(0)}),COLUMN({model.cell(0)}))")

    def fitted(
        self, table: str, pages: Sequence[int], widths: Sequence[float], corner: str = ""
    ) -> Fitted:
        """A table in so many lines for each page, its header included."""
        heights = self.work_table("Lines on each page", [pages])
        sizes = self.work_table("Column widths", [widths])
        block = self.work_block(sum(pages), len(widths) + 4, table.partition("(")[0])
        area = block._replace(left=block.left + 1, right=block.right - 1)
        self.array(area, f"=GEM_FIT({table},{heights},{sizes}{',' if corner else ''}{corner})")
        fitted = Fitted(area, block.column(len(widths) + 3), block.column(0))
        for line in range(sum(pages)):
            number, key = (area.cell(line, len(widths) + i).relative for i in (0, 1))
            self.put(fitted.lines.cell(line), Formula(f'=IFERROR({number},"")'))
            self.put(fitted.keys.cell(line), Formula(f'=IFERROR({key}&"","")'))
        return fitted
