"""The printed tables of a calculation: its steps, messages, comparison and members."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from gem_xl.cells.tables.comparison import COMPARE_ROWS
from gem_xl.cells.tables.fitting import MORE
from gem_xl.workbook import style
from gem_xl.workbook.method import BY_GMNIA
from gem_xl.workbook.sheet import Area, Formula, Strip, only_if
from gem_xl.workbook.workings import Fitted, WorkedSheet

FONT_SIZE = 9
#: The width of a digit for each point of its size, and what a cell keeps clear, in pixels.
_DIGIT = 0.68
_PADDING = 8


class Column(NamedTuple):
    """A column of a printed table, and where it starts, as a share of the strip's width."""

    header: str
    start: float
    look: Mapping[str, Any] = {}
    size: int = FONT_SIZE


STEPS = (
    Column("Step", 0),
    Column("Clause", 0.182, {"font_color": style.MUTED}, size=8),
    Column("Formula", 0.333),
    Column("Numbers", 0.64),
    Column("Result", 0.872, {"bold": True, "align": "right"}),
)
MESSAGES = (Column("Kind", 0, {"font_color": style.MUTED}), Column("Message", 0.09))
COMPARISON = (
    Column("Method", 0),
    Column("Variant", 0.1),
    Column("Utilisation", 0.33, {"bold": True, "align": "right", "num_format": "0.000"}),
    Column("Verdict", 0.42, {"align": "center"}),
    Column("Note", 0.5, {"font_color": style.MUTED}, size=8),
)


@dataclass
class Printed:
    """A function's table, fitted in the workings and repeated line by line on the pages.

    `runs` are the rows for its lines, a range for each page; the header goes above each.
    """

    sheet: WorkedSheet
    strip: Strip
    columns: Sequence[Column]
    runs: Sequence[range]

    def write(self, table: str, shown: str, corner: str = "") -> Fitted:
        """Write it. Its lines are blank unless the formula `shown` is true."""
        widths = [
            round((self.strip.pixels(area) - _PADDING) / (_DIGIT * column.size), 1)
            for area, column in self._areas(0)
        ]
        pages = [len(run) + (run is self.runs[0]) for run in self.runs]
        fitted = self.sheet.fitted(table, pages, widths, corner)
        line = 1
        for run in self.runs:
            self._header(run.start - 1, fitted.lines.cell(line) if line > 1 else None)
            self._mark(run, fitted, line, shown)
            for row in run:
                there = f"AND({shown},ISNUMBER({fitted.lines.cell(line).relative}))"
                for number, (area, column) in enumerate(self._areas(row)):
                    # Calc works out an empty text afresh as it opens the file, add-in or not.
                    text = f'IFERROR({self._cell(fitted, line, number)},"")'
                    formula = f'=IF({there},{text},"")'
                    self.sheet.put(area, Formula(formula), font_size=column.size, **column.look)
                line += 1
        return fitted

    def _cell(self, fitted: Fitted, line: int, column: int) -> str:
        cell = fitted.area.cell(line, column).relative
        return cell if "num_format" in self.columns[column].look else f'{cell}&""'

    def _areas(self, row: int) -> Iterator[tuple[Area, Column]]:
        edges = [column.start * self.strip.width for column in self.columns] + [self.strip.width]
        return zip([self.strip.span(row, *x) for x in pairwise(edges)], self.columns, strict=True)

    def _header(self, row: int, first_line: Area | None) -> None:
        """The header; on a further page it stands only if the table runs on to there."""
        for area, column in self._areas(row):
            text: Any = column.header
            if first_line:
                text = Formula(f'=IF(ISNUMBER({first_line}),"{text}","")')
            look = {"font_size": FONT_SIZE, "align": column.look.get("align", "left")}
            self.sheet.put(area, text, "subtitle", italic=True, **look)

    def _mark(self, run: range, fitted: Fitted, line: int, shown: str) -> None:
        area = Area(run.start, self.strip.first, run.stop - 1, self.strip.last)
        number, key = (f"${each.cell(line).relative}" for each in (fitted.lines, fitted.keys))
        row = f"${area.cell(0).relative}:${area.cell(0, area.right - area.left).relative}"
        alarm = f'=AND({shown},OR({key}="warning",{key}="error",{key}="{MORE}"))'
        self.sheet.highlight(area, alarm, "warning")
        self.sheet.highlight(area, f'=COUNTIF({row},"FAIL")>0', "fail")
        self.sheet.highlight(area, f"=AND(ISNUMBER({number}),{number}=0)", "header")
        self.sheet.highlight(area, f"={number}=1", "parted")


class PrintedSteps(Printed):
    """A heading such as "Step 2. Class…" is too long for the first column, so it takes two."""

    def _cell(self, fitted: Fitted, line: int, column: int) -> str:
        own = super()._cell(fitted, line, column)
        first = fitted.area.cell(line).relative
        stop = f'FIND(". ",{first})'
        parts = {0: f"LEFT({first},{stop}-1)", 2: f"MID({first},{stop}+2,99)"}
        if column not in parts:
            return own
        return f"IF({fitted.lines.cell(line).relative}=0,IFERROR({parts[column]},{own}),{own})"


def folded_comparison(sheet: WorkedSheet, model: str) -> Area:
    """GEM_COMPARE, with one row for a method of which no variant applies, all for one reason."""
    # A blank line follows the last.
    given = sheet.fitted(f"GEM_COMPARE({model})", [COMPARE_ROWS + 1], [0] * len(COMPARISON)).area
    block = sheet.work_block(COMPARE_ROWS, len(COMPARISON) + 2, "Folded")
    sheet.put(block.cell(0), "method")
    sheet.put(block.cell(0, 1), "variant")

    def text(line: int, column: int) -> str:
        return f'{given.cell(line, column).relative}&""'

    for line in range(1, COMPARE_ROWS):
        method, variant, U, verdict, note = (text(line, i) for i in range(len(COMPARISON)))
        follows, goes_on = (f"{method}={text(line + step, 0)}" for step in (-1, 1))
        above, so_far = (block.cell(line + step, 5).relative for step in (-1, 0))
        whole, below = (block.cell(line + step, 6).relative for step in (0, 1))
        variant = f'IF(AND({whole},{goes_on},{method}<>""),"every variant",{variant})'
        cells = (method, variant, given.cell(line, 2).relative, verdict, note)
        formulas = [
            *(f'IF(AND({whole},{follows}),"",{cell})' for cell in cells),
            f'AND({U}="",IF({follows},AND({above},{note}={text(line - 1, 4)}),TRUE))'
            if line > 1
            else f'{U}=""',
            f"IF({goes_on},{below},{so_far})" if line < COMPARE_ROWS - 1 else so_far,
        ]
        for column, formula in enumerate(formulas):
            otherwise = '""' if column < len(cells) else "FALSE"
            sheet.put(block.cell(line, column), Formula(f"=IFERROR({formula},{otherwise})"))
    return block._replace(right=block.left + len(COMPARISON) - 1)


def write_members(sheet: WorkedSheet, strip: Strip, rows: range, model: str) -> None:
    """GEM_ENVELOPE, whose width depends on the combinations: each member's check, then its U_b."""
    most_combinations = 30
    fitted = sheet.fitted(f"GEM_ENVELOPE({model})", [len(rows)], [0] * (7 + most_combinations))
    header_cells = (fitted.area.cell(0, i).relative for i in range(7 + most_combinations))
    head = sheet.work_table("Its header", [[Formula(f'={cell}&""') for cell in header_cells]])
    after = f'MATCH("largest U_b",{head},0)'
    named = (
        ("Member", "1", "General", 0),
        ("Utilisation", f"{after}+1", "0.000", 130),
        ("Governs", f"{after}+2", "General", 195),
        ("Combination", f"{after}+3", "General", 325),
        ("x [mm]", f"{after}+4", "0", 390),
        ("Mode share", f"{after}+5", "0%", 455),
    )
    columns = [(f'"{text}"', at, "TRUE", form, x) for text, at, form, x in named]
    for i, x in enumerate((520, 585, 650, 695), 2):
        # The last column is the largest U_b if there are more combinations than columns.
        at = str(i) if x < 695 else f"IF(AND({after}>{i + 1},NOT({BY_GMNIA})),{after},{i})"
        name = f'IF({at}={after},"largest U_b",INDEX({head},1,{at}))'
        columns.append((name, at, f"{i}<{after}", "0.000", x))
    stops = [each[-1] for each in columns[1:]] + [strip.width]
    for (header, at, wanted, form, start), stop in zip(columns, stops, strict=True):
        look = {"font_size": FONT_SIZE, "shrink": True, "align": "center" if start else "left"}
        for line, row in enumerate(rows):
            value = f"INDEX({fitted.area},{line + 1},{at})" if line else header
            formula = only_if(f"AND(Checked,{wanted})", value)
            area = strip.span(row, start, stop)
            if line:
                sheet.put(area, formula, num_format=form, bold=start == 130, **look)
            else:
                sheet.put(area, formula, "subtitle", "ruled", italic=True, **look)
    body = Area(rows.start + 1, strip.first, rows.stop - 1, strip.last)
    U = f"${strip.span(body.top, 130, 195).cell(0).relative}"
    more = f'=${fitted.keys.cell(1).relative}="{MORE}"'
    sheet.highlight(body, f"=AND(ISNUMBER({U}),{U}>1)", "fail")
    sheet.highlight(body, more, "warning")
