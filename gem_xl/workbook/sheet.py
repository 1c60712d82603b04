"""A worksheet while it is written: it remembers its cells, to store each formula with its value."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_range, xl_range_abs

from gem_xl.hosts.libreoffice import calc_formula
from gem_xl.workbook import style
from gem_xl.workbook.formulas import Cells, evaluate

#: The height of a row, in pixels. It is fixed, since rows do not grow when results change.
LINE = 18


class Formula(str):
    """A formula. Any other text stays text, whatever it starts with."""


def only_if(test: str, value: str, otherwise: str = "") -> Formula:
    """A formula that shows a value while a test is true, and else a text. It shows no error."""
    return Formula(f'=IFERROR(IF({test},{value},"{otherwise}"),"{otherwise}")')


class Area(NamedTuple):
    """A block of cells, counted from 0. In a text it is its absolute address."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, row: int, column: int, rows: int = 1, columns: int = 1) -> "Area":
        """The block of a size that starts at a cell."""
        return cls(row, column, row + rows - 1, column + columns - 1)

    def cell(self, row: int, column: int = 0) -> "Area":
        """One cell, counted from the block's first."""
        return Area.at(self.top + row, self.left + column)

    def column(self, column: int) -> "Area":
        """One column, counted from the block's first."""
        return self._replace(left=self.left + column, right=self.left + column)

    def cells(self) -> Iterator[tuple[int, int]]:
        """The row and column of each cell."""
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    @property
    def relative(self) -> str:
        """Its address without $."""
        return str(xl_range(*self))

    def __str__(self) -> str:
        return str(xl_range_abs(*self))


class Strip:
    """Neighbouring columns, in which things are placed by pixels from the left."""

    def __init__(self, first: int, widths: Sequence[int]) -> None:
        self.first = first
        self.widths = widths
        self.last = first + len(widths) - 1
        self.edges = (0, *accumulate(widths))
        self.width = self.edges[-1]

    def span(self, row: int, start: float = 0, stop: float | None = None) -> Area:
        """The cells of a row between the column edges that are nearest to two positions."""
        left, right = (
            min(range(len(self.edges)), key=lambda i: abs(self.edges[i] - x))
            for x in (start, self.width if stop is None else stop)
        )
        return Area(row, self.first + left, row, self.first + max(left, right - 1))

    def pixels(self, area: Area) -> int:
        """The width of some of its cells."""
        return sum(self.widths[area.left - self.first : area.right - self.first + 1])

    def part(self, start: float, stop: float | None = None) -> "Strip":
        """The columns between two positions, as a strip of their own."""
        area = self.span(0, start, stop)
        return Strip(area.left, self.widths[area.left - self.first : area.right - self.first + 1])


class Book(NamedTuple):
    """A workbook while it is written, for Excel or for LibreOffice."""

    workbook: Workbook
    styles: style.Styles
    libreoffice: bool


class Sheet:
    """A worksheet. Its names are its own, so that a copy of it works by itself."""

    def __init__(self, book: Book, name: str) -> None:
        self.book = book
        self.name = name
        self.raw = book.workbook.add_worksheet(name)
        self.raw.set_default_row(LINE * 0.75)
        self.raw.set_tab_color(style.NAVY)
        self.raw.ignore_errors({"formula_differs": "A1:XFD1048576"})
        style.set_up_page(self.raw)
        self._values: dict[tuple[int, int], Any] = {}
        self._cells = Cells(self._value)
        #: Each cell that a formula fills: the formula's area, text and look, and if it is an array.
        self._formulas: dict[tuple[int, int], tuple[Area, str, Format, bool]] = {}

    def lay_out(self, first: int, widths: Sequence[int]) -> Strip:
        """Set the widths of neighbouring columns."""
        for column, width in enumerate(widths, first):
            self.raw.set_column_pixels(column, column, width, self.book.styles())
        return Strip(first, widths)

    def put(self, area: Area, value: Any, *looks: str, **changes: Any) -> Area:
        """Write a text, a number, a `Formula` or None in merged cells. Returns the first."""
        look = self.book.styles(*looks, **changes)
        cell = area.top, area.left
        if area != area.cell(0):
            self.raw.merge_range(*area, "", look)
        if isinstance(value, Formula):
            self._formulas[cell] = area.cell(0), value, look, False
            self._values.pop(cell, None)
        else:
            self._values[cell] = float(value) if isinstance(value, int) else value
            self._write(cell, value, look)
        return area.cell(0)

    def put_symbols(self, area: Area, text: str, *looks: str, **changes: Any) -> None:
        """Write our own text, with subscripts. Not for users' text."""
        cell = self.put(area, None, *looks, **changes)[:2]
        self.book.styles.write_runs(self.raw, cell, style.SUBSCRIPT.split(text), *looks, **changes)

    def band(self, area: Area, text: str | None, *looks: str, **changes: Any) -> None:
        """Give unmerged cells one look, with a text that runs on from the first."""
        for column in range(area.left, area.right + 1):
            self.put(Area.at(area.top, column), None, *looks, **changes)
        self.put(area.cell(0), text, *looks, **changes)

    def array(self, area: Area, formula: str) -> Area:
        """Write an array formula of a fixed size, which both Excel and Calc honour."""
        self._formulas |= dict.fromkeys(area.cells(), (area, formula, self.book.styles(), True))
        return area

    def define(self, name: str, *areas: Area) -> str:
        """Give cells a name on this sheet."""
        self._cells.define(name, str(areas[0]))
        refers = ",".join(f"{self.name}!{area}" for area in areas)
        self.book.workbook.define_name(f"{self.name}!{name}", f"={refers}")
        return name

    def highlight(self, area: Area, test: str, look: str) -> None:
        """Give cells a look while a formula, written for the first of them, is true."""
        self._format_if(area, test, self.book.styles.highlight(look))

    def recolour(self, area: Area, test: str, colour: str) -> None:
        """The same for the colour of their text alone."""
        self._format_if(area, test, self.book.styles.ink(colour))

    def _format_if(self, area: Area, test: str, look: Format) -> None:
        self.raw.conditional_format(*area, {"type": "formula", "criteria": test, "format": look})

    def refuse_typing(self, area: Area, why: str) -> None:
        """Refuse what is typed over these cells. Unlike protection, it lets rows be inserted."""
        rule = {"validate": "length", "criteria": "<", "value": 1, "error_message": why}
        self.raw.data_validation(*area, rule | {"error_title": "Not an input cell"})

    def print_on_pages(self, areas: Sequence[Area], breaks: Sequence[int], scale: int) -> None:
        """Print areas one after the other. Excel ignores page breaks unless the scale is fixed."""
        self.raw.print_area_range = ",".join(f"{self.name}!{area}" for area in areas)
        self.raw.set_h_pagebreaks(list(breaks))
        self.raw.set_print_scale(scale)
        self.raw.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.6)

    def evaluate(self, formula: str) -> list[list[Any]]:
        """The rows of values that a formula would give on this sheet."""
        return evaluate(formula, self._cells, 0, 0, array=True)

    def finish(self) -> None:
        """Write the formulas, each with its value."""
        for cell, (area, formula, look, is_array) in self._formulas.items():
            value = stored(self._value(*cell))
            if cell != (area.top, area.left):
                self._write(cell, value, look)
                continue
            text = calc_formula(formula) if self.book.libreoffice else str(formula)
            if is_array:
                self.raw.write_array_formula(*area, text, look, value)
            else:
                self.raw.write_formula(*cell, text, look, value)

    def _write(self, cell: tuple[int, int], value: Any, look: Format) -> None:
        if value is None:
            self.raw.write_blank(*cell, None, look)
        elif isinstance(value, str):
            self.raw.write_string(*cell, value, look)
        else:
            self.raw.write_number(*cell, value, look)

    def _value(self, row: int, column: int) -> Any:
        if (row, column) not in self._values and (row, column) in self._formulas:
            area, formula, _, is_array = self._formulas[row, column]
            result = evaluate(formula, self._cells, area.top, area.left, array=is_array)
            for i, j in area.cells():
                self._values[i, j] = result[i - area.top][j - area.left]
        return self._values.get((row, column))


def stored(value: Any) -> Any:
    """A value without the last digits, which differ between machines."""
    return float(f"{value:.12g}") if isinstance(value, float) else value
