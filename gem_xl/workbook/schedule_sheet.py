"""The Schedule sheet: one member a row, and the whole calculation of any one of them."""

from collections.abc import Sequence
from typing import Any

from gem_xl.cells.tables.fitting import MORE
from gem_xl.cells.tables.results import SCHEDULE_HEADER
from gem_xl.cells.vocabulary.labels import LABELS
from gem_xl.workbook import style, title_block
from gem_xl.workbook.charts import BESIDE, DECIDING, Slot, in_a_row, write_charts
from gem_xl.workbook.check_sheet import EXAMPLE
from gem_xl.workbook.inputs import OUTSIDE, Inputs, group, hint
from gem_xl.workbook.method import work_method
from gem_xl.workbook.sheet import Area, Book, Formula, only_if
from gem_xl.workbook.tables import MESSAGES, STEPS, Column, Printed, PrintedSteps
from gem_xl.workbook.workings import VERSION, Fitted, WorkedSheet

#: The columns, with their widths in pixels.
_MEMBER = {"name": 76, "section": 96, "steel": 54, "length": 62, "ends": 66, "braces": 80}
_PLATES = {"h": 40, "h_end": 44, "b": 40, "tf": 34, "tw": 34, "weld": 36}
_ACTIONS = {"N": 46, "M_start": 54, "M_end": 50, "q": 42, "P": 42, "temperature": 78}
_INPUTS = _MEMBER | _PLATES | _ACTIONS
_RESULTS = {
    "verdict": ("Verdict", 54, "General"),
    "utilisation": ("U", 48, "0.000"),
    "governs": ("Governs", 88, "General"),
    "alpha_ult_k": ("α_ult,k", 44, '[>=1000000]"∞";0.00'),
    "alpha_cr_op": ("α_cr,op", 44, '[>=1000000]"∞";0.00'),
    "chi_op": ("χ_op", 44, "0.000"),
    "section_class": ("Class", 38, "0"),
    "axial": ("Axial", 80, "General"),
}
_FLAG_WIDTH = 52
_EXAMPLES: tuple[dict[str, Any], ...] = (
    {"name": "B1", "section": "IPE 400", "length": 6000, "q": 20},
    {"name": "B2", "section": "UB 457x191x67", "length": 8000, "braces": "mid", "P": 150},
    {"name": "B3", "section": "IPE 300", "length": 2500, "ends": "cantilever", "q": 15},
    EXAMPLE | {"name": "C1"},
    EXAMPLE | {"name": "C1 in fire", "N": 520, "M_end": -208, "temperature": 450},
    {"name": "C2", "section": "HE 300 A", "length": 4000, "N": 1500, "M_start": 60, "M_end": -30},
)
_COMMON = {"steel": "S355", "align": "top", "load_height": None, "signs": None, "annex": None}
_ROWS = 26
#: The most rows that the table can grow to, and the most columns of a member shown in full.
_MOST_ROWS = 300
_MOST_COLUMNS = 28
#: Excel ignores case, and would take the name GEM_Schedule for the function's.
_TABLE = "GEM_Schedule_1"
_TITLE = "Schedule of members by the General Method, EN 1993-1-1, 6.3.4"
_END = (
    "For more members, insert rows in the table and copy a row onto them, results included.  "
    "A temperature makes a fire check, by the adaptation of Ferreira et al.: EN 1993-1-2 has no "
    "General Method."
)
#: Calc calls no function on a range with an error value, so one such cell would spoil every row.
_WITHOUT_ERRORS = f'IF(ISERROR({_TABLE}),"#VALUE!",IF({_TABLE}="","",{_TABLE}))'
_TOO_LONG = f"The table has more than {_MOST_ROWS} rows. Move some to a copy of this sheet."
_TOO_WIDE = f"With more than {_MOST_COLUMNS} columns of input, no member is shown in full."
_STRAY = "Something is typed under the table, where it is not read. Move or delete it."


def _cell_of_table(row: str, column: int) -> str:
    """A formula for a cell of the table, in a column that the user may yet insert."""
    return f'IF({column}>COLUMNS({_TABLE}),"",INDEX({_TABLE},{row},{column}))'


class Schedule(WorkedSheet):
    """The sheet, with some members filled in."""

    def __init__(self, book: Book) -> None:
        widths = [*_INPUTS.values(), *(width for _, width, _ in _RESULTS.values()), _FLAG_WIDTH]
        super().__init__(book, "Schedule", pages=3, rows=51, columns=len(widths))
        self.strip = self.lay_out(0, widths)
        self.inputs = Inputs(self, self.strip, frame=False)
        rows = [[label.name, label.unit or " ", hint(label)] for label in LABELS.values()]
        self.labels = self.work_table("Labels", rows)

    def write(self) -> None:
        """Write every page."""
        places = self._write_common(self.pages[0])
        table = self._write_inputs(self.pages[0] + 7)
        results = self._write_results(table)
        self._write_remarks(range(table.bottom + 3, self.pages[1]))
        self._write_detail(table, results)

        asked = f'COUNTIF({_TABLE},"GMNIA")+COUNTIF({self.values},"GMNIA")>0'
        title = Formula(f'="{_TITLE}"&IF({asked},", or by GMNIA where that is chosen","")')
        title_block.write_title_block(self, self.strip, title, places, "")
        self.raw.set_landscape()
        printed = Area(0, 0, self.pages.stop - 1, self.strip.last)
        self.print_on_pages([printed], self.pages[1:], scale=65)
        self.raw.set_selection(table.top + 2, 0, table.top + 2, 0)
        self.finish()

    def _choose_label(self, area: Area) -> None:
        rule = {"validate": "list", "source": f"={self.labels.column(0)}", "show_error": False}
        self.raw.data_validation(*area, rule)

    def _about(self, label: Area, column: int) -> Formula:
        return Formula(f'=IFERROR(VLOOKUP({label.relative},{self.labels},{column},FALSE),"")')

    def _write_common(self, row: int) -> dict[str, Area]:
        """The title block's labels and the common values, side by side."""
        places = {}
        names = group("Title block", without=["name", "note"])
        self.band(self.strip.span(row, 0, 288), "Title block", "heading")
        for at, name in enumerate(names, row + 1):
            self.put(Area.at(at, 0), name)
            value = "Worked example" if name == "project" else None
            places[name] = self.inputs.put(self.strip.span(at, 76, 288), LABELS[name], value)

        heading = "Common values, for each row that gives none of its own"
        self.band(self.strip.span(row, 354), heading, "heading")
        spare = [(None, None)] * (len(names) - len(_COMMON))
        pairs = [
            self._write_common_value(at, label, value)
            for at, (label, value) in enumerate([*_COMMON.items(), *spare], row + 1)
        ]
        self.common = self._as_arguments("Common values", pairs)
        self.values = Area.at(row + 1, pairs[0][0].left, len(names), 2)
        self.define("GEM_Common_1", Area.at(row + 1, 0, len(names), 2), self.values)
        return places

    def _write_common_value(self, row: int, label: str | None, value: Any) -> tuple[Area, Area]:
        name = self.put(self.strip.span(row, 354, 434), label, "input", shrink=True)
        cell = self.put(self.strip.span(row, 434, 558), value, "input", align="center", shrink=True)
        self._choose_label(name)
        if label:
            self.inputs.offer(cell, LABELS[label])
        self.put(self.strip.span(row, 558, 626), self._about(name, 2), "subtitle", indent=1)
        self.put(self.strip.span(row, 626), self._about(name, 3), "hint")
        return name, cell

    def _as_arguments(self, title: str, pairs: Sequence[tuple[object, object]]) -> str:
        """Labels and values as "label", value arguments.

        Were they a range, a place in a message could not be told from one in the table.
        """
        rows = [[Formula(f'=IF({cell}="","",{cell})') for cell in pair] for pair in pairs]
        block = self.work_table(title, rows)
        return ",".join(block.cell(i, j).relative for i in range(len(rows)) for j in (0, 1))

    def _write_inputs(self, row: int) -> Area:
        """The table: its header, a row of units, the members, and a closing line."""
        remark = "Members. Any label can head a column: pick it in a header, or insert a column."
        self.band(self.strip.span(row), remark, "heading")
        for column, name in enumerate(_INPUTS):
            head = self.put(Area.at(row + 1, column), name, "header", align="center", shrink=True)
            self._choose_label(head)
            self.put(head.cell(1), self._about(head, 2), "panel", "hint", align="center")
            for i in range(_ROWS):
                value = _EXAMPLES[i].get(name) if i < len(_EXAMPLES) else None
                self.inputs.put(head.cell(2 + i), LABELS[name], value)
            self.inputs.offer(Area.at(row + 3, column, _ROWS), LABELS[name])
        # The closing line is thin and empty. A row inserted just above it is inside the range.
        table = Area.at(row + 1, 0, _ROWS + 3, len(_INPUTS))
        self.raw.set_row_pixels(table.bottom, 3)
        self.band(self.strip.span(table.bottom), None, bg_color=style.NAVY)
        self.put(Area.at(table.bottom + 1, 0), _END, "hint")
        under = Area(table.bottom + 1, 0, table.bottom + 1, self.strip.last)
        self.refuse_typing(under, OUTSIDE)
        self.work("Strays", f'=COUNTA({under})-COUNTIF({under},"{_END}")')
        self.define(_TABLE, table)
        self.work_corner(table)
        return table

    def _write_results(self, table: Area) -> Fitted:
        members = _WITHOUT_ERRORS if self.book.libreoffice else _TABLE
        call = f"GEM_SCHEDULE({members},{self.common})"
        fitted = self.fitted(call, [_MOST_ROWS + 3], [0] * len(SCHEDULE_HEADER), "Corner")
        self._gather_outcomes(fitted)
        self._write_summary(fitted)

        def result(key: str) -> str:
            row = f"ROW()-ROW({table.cell(0)})+1"
            return f"INDEX({fitted.area},{row},{SCHEDULE_HEADER.index(key) + 1})"

        rows = range(table.top + 2, table.bottom)
        wrong = f'LEFT({result("verdict")},5)="ERROR"'
        columns = [
            (title, form, f'IF({wrong},"–",{result(key)})')
            for key, (title, _, form) in _RESULTS.items()
        ]
        columns[0] = ("Verdict", "General", f"LEFT({result('verdict')},5)")
        flag = f'IF(OR({wrong},{result("warnings")}&""<>""),"below","")'
        columns.append(("Remark", "General", flag))
        for column, (title, form, formula) in enumerate(columns, table.right + 1):
            self.put_symbols(Area.at(table.top, column), title, "header", align="center")
            self.put(Area.at(table.top + 1, column), None, "panel")
            look = {"num_format": form, "align": "center", "shrink": True, "bold": title == "U"}
            for row in rows:
                self.put(Area.at(row, column), only_if("Checked", formula), "ruled", **look)
        area = Area(rows.start, table.right + 1, rows.stop - 1, self.strip.last)
        verdict = f"${area.cell(0).relative}"
        flags = area.column(area.right - area.left)
        # Calc applies only one range's rules to a cell, so the ranges do not overlap.
        failed = f'=OR({verdict}="FAIL",{verdict}="ERROR")'
        for part in (area.column(0), area._replace(left=area.left + 1, right=area.right - 1)):
            self.highlight(part, failed, "fail")
        self.highlight(area.column(0), f'={verdict}="OK"', "ok")
        self.highlight(flags, f'={flags.cell(0).relative}<>""', "warning")
        self.refuse_typing(area, "This is a result. The input is on the left.")
        return fitted

    def _write_summary(self, fitted: Fitted) -> None:
        """The verdict of all the rows, counted in the workings so that none is missed."""
        U = fitted.area.column(SCHEDULE_HEADER.index("utilisation"))
        verdicts = self.outcomes.column(2)
        warnings = self.outcomes.column(3)
        whole = f'COUNTIF({fitted.keys.cell(_MOST_ROWS + 2)},"{MORE}")=0'
        self.work("Version", VERSION)
        self.work("Checked", f'=IFERROR(AND(Strays=0,{fitted.keys.cell(0)}="name",{whole}),FALSE)')
        self.work("Passing", f'=COUNTIF({verdicts},"OK")')
        self.work("Failing", f'=COUNTIF({verdicts},"FAIL")')
        answered = f"ROWS({verdicts})-COUNTBLANK({verdicts})"
        self.work("Unread", f"=IF(Checked,{answered}-Passing-Failing,0)")
        self.work("Doubts", f"=IF(Checked,ROWS({warnings})-COUNTBLANK({warnings}),0)")
        word = 'IF(Unread>0,"ERROR",IF(Failing>0,"FAIL",IF(Passing>0,"OK","–")))'
        self.work("Verdict", f'=IF(Checked,{word},"ERROR")')
        counts = (
            'Passing&" OK, "&Failing&" FAIL"&IF(Unread>0,", "&Unread&" with bad input.",'
            f'". Largest utilisation "&FIXED(MAX({U}),3,TRUE)&".")'
            '&IF(Doubts>0," "&Doubts&" with warnings."," No warnings.")'
        )
        error = f'IF({fitted.keys.cell(0)}="",{fitted.area.cell(1)},{fitted.area.cell(0)})'
        cause = f"MID({error},8,999)"
        cause = f'IF(LEFT({cause},5)="model","Common values, ","")&{cause}'
        why = f'IF(Strays>0,"{_STRAY}",IF({whole},{cause},"{_TOO_LONG}"))'
        self.work("Summary", title_block.summary(counts, why, self.values))

    def _gather_outcomes(self, fitted: Fitted) -> None:
        """For each row: its name if it has a remark, the remark, its verdict and its warnings."""
        block = self.work_block(_MOST_ROWS + 2, 4, "Remarks")
        self.put(block.cell(0), "member")
        self.outcomes = block._replace(top=block.top + 1)
        columns = [SCHEDULE_HEADER.index(key) for key in ("name", "verdict", "warnings")]
        for line in range(1, _MOST_ROWS + 2):
            _, remark, verdict, warnings = (block.cell(line, i).relative for i in range(4))
            given = [fitted.area.cell(line, column).relative for column in columns]
            self.put(block.cell(line, 0), Formula(f'=IF({remark}="","",{given[0]})'))
            either = f'=IF(LEFT({verdict},5)="ERROR",{verdict},{warnings})'
            self.put(block.cell(line, 1), Formula(either))
            self.put(block.cell(line, 2), Formula(f'=IFERROR({given[1]}&"","")'))
            self.put(block.cell(line, 3), Formula(f'=IFERROR({given[2]}&"","")'))

    def _write_remarks(self, rows: range) -> None:
        """Each row's error or warnings, in full."""
        remarks = self.outcomes._replace(top=self.outcomes.top - 1, right=self.outcomes.left + 1)
        columns = (Column("Member", 0, {"bold": True}), Column("Errors and warnings", 0.07))
        Printed(self, self.strip, columns, [rows]).write(str(remarks), "Checked")

    def _write_detail(self, table: Area, results: Fitted) -> None:
        """The steps, charts and messages of the member that is picked by name."""
        _, top, second = self.pages
        left = self.strip.part(0, 854)
        right = self.strip.part(896)
        self.band(self.strip.span(top), "One member in full", "heading")
        self.put(Area.at(top + 1, 0), "Member")
        picked = self.inputs.put(Area.at(top + 1, 1), LABELS["name"], "C1 in fire")
        names = Area(table.top + 2, 0, table.bottom, 0)
        self.raw.data_validation(*picked, {"validate": "list", "source": f"={names}"})
        # Row 2 holds the units, and stands for no member.
        self.work("Picked", f"=IFERROR(MATCH({picked},{table.column(0)},0),2)")
        pairs = [
            (_cell_of_table("1", column), _cell_of_table("Picked", column))
            for column in range(1, _MOST_COLUMNS + 1)
        ]
        model = f"{self.common},{self._as_arguments('The picked row', pairs)}"
        listed = f"INDEX({results.area},Picked,{SCHEDULE_HEADER.index('utilisation') + 1})"
        once = f"COUNTIF({names},{picked})<=1"
        narrow = f"COLUMNS({_TABLE})<={_MOST_COLUMNS}"
        good = f"AND(Checked,{once},{narrow},ROUND(GEM_UTIL({model})-{listed},9)=0)"
        self.work("Detailed", f"=IFERROR(IF(Picked>2,{good},FALSE),FALSE)")
        no_result = f'IF({narrow},"It has no result: see the first page.","{_TOO_WIDE}")'
        read = f'IFERROR("Pick any name of the table.  "&{title_block.reading_of(model)},"")'
        why_not = f'IF({once},{no_result},"Two members have this name.")'
        say = f'=IF(Detailed,{read},IF(Picked<3,"Pick a name of the table.",{why_not}))'
        self.put(self.strip.span(top + 1, 172), Formula(say), "hint", indent=1, shrink=True)

        goes_on = Formula(f'="One member in full, continued: "&{picked}')
        self.put(self.strip.span(second), goes_on, "heading")
        runs = [range(top + 3, second), range(second + 2, self.pages.stop)]
        PrintedSteps(self, left, STEPS, runs).write(f"GEM_STEPS({model})", "Detailed")
        columns = (MESSAGES[0], Column("Message", 0.16))
        Printed(self, right, columns, runs[1:]).write(f"GEM_MESSAGES({model})", "Detailed")
        charts = [
            *in_a_row(right, range(top + 2, top + 16), Slot("M", "yield along")),
            *in_a_row(right, range(top + 16, top + 31), DECIDING),
            *in_a_row(right, range(top + 31, second), BESIDE),
        ]
        write_charts(self, charts, model, "Detailed", work_method(self, model, "Detailed"))
