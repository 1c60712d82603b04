"""The Functions sheet: every function with a live example, and every label, column and key."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from gem_xl.cells.tables.fitting import wrapped
from gem_xl.cells.vocabulary.keys import KEYS
from gem_xl.cells.vocabulary.labels import LABELS, TABLES, Label
from gem_xl.functions.declare import MODEL_HELP, Declaration, declarations
from gem_xl.workbook import style
from gem_xl.workbook.check_sheet import EXAMPLE
from gem_xl.workbook.sheet import LINE, Area, Book, Formula, Sheet

_WIDTHS = (140, *[108] * 6)
#: The rows of a table that an example shows, and the lines of a page.
_SHOWN = 4
_PAGE = 65
_NO_ANSWER = "no answer"
#: These run a nonlinear analysis whatever the model, so their examples are not live.
_SLOW = ("GEM_GMNIA", "GEM_PATH")
_NOT_RUN = "Slow, so not live here"
#: The width of a digit in 9 points, in pixels.
_DIGIT = 6.1


def signature(function: Declaration) -> str:
    """How a function is called."""
    names = (
        f"{each.name}…" if each.repeated else f"[{each.name}]" if each.optional else each.name
        for each in function.arguments
    )
    return f"{function.name}({', '.join(names)})"


def _is_whole(value: object) -> bool:
    return isinstance(value, float) and round(value, 6) == round(value)


class Functions(Sheet):
    """The sheet, written from the top down."""

    def __init__(self, book: Book) -> None:
        super().__init__(book, "Functions")
        self.strip = self.lay_out(0, _WIDTHS)
        self.row = 0
        self._lines = 0
        self._breaks: list[int] = []

    def write(self) -> None:
        """Write it all."""
        self.put(Area.at(0, 0), "Functions and labels", "title")
        self._next(2)
        self._write_model()
        self._heading("Functions", f"model…: {MODEL_HELP}")
        for function in declarations():
            self._write_function(function)
        for group, labels in groupby(LABELS.values(), lambda label: label.group):
            self._write_labels(f"Labels: {group.lower()}", "", labels)
        for table in TABLES.values():
            self._write_labels(f"Table: {table.title}", table.help, table.columns)
        self._heading("Result keys", "For GEM_VALUE.")
        for key in KEYS.values():
            self._write_line([(key.name, 0), (key.help, 140), (key.unit, 572), (key.clause, 680)])
        self.raw.set_column(len(_WIDTHS), 2 * len(_WIDTHS) - 1, None, None, {"hidden": True})
        self.print_on_pages([Area(0, 0, self.row - 1, self.strip.last)], self._breaks, scale=82)
        self.raw.set_tab_color(style.MUTED)
        self.finish()

    def _keep_together(self, lines: int) -> None:
        if self._lines + lines > _PAGE:
            self._breaks.append(self.row)
            self._lines = 0

    def _next(self, lines: int = 1) -> None:
        if lines > 1:
            self.raw.set_row_pixels(self.row, lines * LINE)
        self.row += 1
        self._lines += lines

    def _heading(self, title: str, remark: str = "") -> None:
        self._next()
        self._keep_together(6)
        self.band(self.strip.span(self.row), title, "heading")
        if remark:
            self.put(self.strip.span(self.row, 248), remark, "heading", "hint", bold=False)
        self._next()

    def _write_line(self, texts: Sequence[tuple[str, int]], *looks: str) -> None:
        """Texts from their positions, in a row as high as they need."""
        stops = [start for _, start in texts[1:]] + [self.strip.width]
        areas = [self.strip.span(0, a, b) for (_, a), b in zip(texts, stops, strict=True)]
        lines = max(
            len(wrapped(text, (self.strip.pixels(area) - 8) / _DIGIT))
            for (text, _), area in zip(texts, areas, strict=True)
        )
        self._keep_together(lines)
        for (text, start), area in zip(texts, areas, strict=True):
            look = {"font_size": 9, "bold": not start and len(texts) > 1 and not looks}
            area = area._replace(top=self.row, bottom=self.row)
            self.put(area, text or None, *(looks or ["ruled"]), text_wrap=True, **look)
        self._next(lines)

    def _write_model(self) -> None:
        """The examples' own model, so that work on the other sheets cannot spoil them."""
        self._heading("The range Model", "The examples below are live: change a value here.")
        top = self.row
        for name, value in EXAMPLE.items():
            self.put(Area.at(self.row, 0), name)
            form = "@" if LABELS[name].kind == "text" else "General"
            self.put(Area.at(self.row, 1), value, "input", align="center", num_format=form)
            self.put(Area.at(self.row, 2), LABELS[name].unit or None, "subtitle", indent=1)
            self._next()
        self.define("Model", Area(top, 0, self.row - 1, 2))

    def _write_function(self, function: Declaration) -> None:
        call = f"{function.name}({function.example})"
        explained = [each for each in function.arguments if each.help != MODEL_HELP]
        result = [] if function.name in _SLOW else self.evaluate(f"={call}")
        rows = min(len(result), _SHOWN)
        self._next()
        self._keep_together(5 + len(explained) + rows)
        self.band(self.strip.span(self.row), signature(function), "header")
        self._next()
        self._write_line([(function.help, 0)], "text")
        for argument in explained:
            self._write_line([(f"    {argument.name}", 0), (argument.help, 140)], "subtitle")
        if not result:
            self.put(self.strip.span(self.row, 0, 572), f"={call}", "code", shrink=True)
            self.put(self.strip.span(self.row, 572), _NOT_RUN, "hint", align="right")
            self._next()
        elif len(result) > 1 or len(result[0]) > 1:
            self.put(self.strip.span(self.row), f"={call}", "code", shrink=True)
            self._next()
            self._write_table(call, result, rows)
        else:
            self.put(self.strip.span(self.row, 0, 680), f"={call}", "code", shrink=True)
            live = Formula(f'=IFERROR({call},"{_NO_ANSWER}")')
            form = "0" if isinstance(result[0][0], float) and abs(result[0][0]) >= 100 else "0.000"
            self.put(self.strip.span(self.row, 680), live, "result", "live", num_format=form)
            self._next()

    def _write_table(self, call: str, result: list[list[object]], rows: int) -> None:
        """The first rows and columns, from an array formula beside the page."""
        columns = min(len(result[0]), len(_WIDTHS))
        source = self.array(Area.at(self.row, len(_WIDTHS), rows, columns), f"={call}")
        # The column with the longest text takes the spare width.
        texts = [[cell if isinstance(cell, str) else "" for cell in row] for row in result[:rows]]
        sizes = [max(len(row[i]) for row in texts) for i in range(columns)]
        spans = [1] * columns
        for _ in range(len(_WIDTHS) - columns):
            spans[max(range(columns), key=lambda i: sizes[i] / spans[i])] += 1
        for row in range(rows):
            for column, span in enumerate(spans):
                area = Area.at(self.row, sum(spans[:column]), columns=span)
                absent = '""' if row or column else f'"{_NO_ANSWER}"'
                value = f'IF(LEFT({source.cell(0)},6)="ERROR:",{absent},{source.cell(row, column)})'
                live = Formula(f"=IFERROR({value},{absent})")
                form = "General" if _is_whole(result[row][column]) else "0.0##"
                self.put(area, live, "live", align="left", italic=not row, num_format=form)
            self._next()

    def _write_labels(self, title: str, remark: str, labels: Iterable[Label]) -> None:
        self._heading(title, remark)
        for label in labels:
            takes = ", ".join([*label.choices, *([label.unit] if label.unit else [])])
            default = f"Blank: {label.default}" if label.default else ""
            self._write_line([(label.name, 0), (label.help, 140), (takes, 464), (default, 680)])
