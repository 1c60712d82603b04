"""What the Check and Frame sheets share: input on the left, and its calculation on the right."""

from collections.abc import Sequence

from gem_xl.cells.tables.fitting import MORE
from gem_xl.cells.vocabulary.keys import KEYS
from gem_xl.workbook import tables, title_block
from gem_xl.workbook.charts import Placed, write_charts
from gem_xl.workbook.headlines import write_headlines
from gem_xl.workbook.inputs import Inputs
from gem_xl.workbook.method import Notes, by_method, work_method
from gem_xl.workbook.sheet import Area, Book, only_if
from gem_xl.workbook.tables import Printed, PrintedSteps
from gem_xl.workbook.workings import VERSION, Fitted, WorkedSheet

#: The rows of a page under its title block, and the scale at which they fit A4 with some to spare.
PAGE = 60
_SCALE = 80
MODEL = "GEM_Model"
_RESULT_WIDTHS = (58, 22, 50, 12, 53, 65, 65, 65, 65, 45, 20, 65, 65, 45, 100)
_READING_LINES = {"Member": 2, "Frame": 4}
_STRAY = "Something is typed beside or below the input, where it is not read. Move or delete it."
_WARNING_LINES = 3
#: The rows that the chief results take on the first page.
RESULT_ROWS = 6 + _WARNING_LINES


class Calculation(WorkedSheet):
    """A sheet that checks the model in its range GEM_Model."""

    def __init__(self, book: Book, name: str, subject: str, input_widths: Sequence[int]) -> None:
        columns = len(input_widths) + 1 + len(_RESULT_WIDTHS)
        super().__init__(book, name, pages=4, rows=PAGE, columns=columns)
        self.subject = subject
        left = self.lay_out(0, input_widths)
        self.lay_out(left.last + 1, [24])
        self.right = self.lay_out(left.last + 2, _RESULT_WIDTHS)
        self.inputs = Inputs(self, left, frame=subject == "Frame")
        #: Formulas for texts that join the summary, and count as warnings, unless they are empty.
        self.doubts: list[str] = []
        #: A formula for a plainer cause of an error than the reader's, or for an empty text.
        self.own_cause = '""'

    def rows(self, page: int, start: int, stop: int = PAGE) -> range:
        """Some rows of a page of the calculation."""
        return range(self.pages[page] + start, self.pages[page] + stop)

    def heading(self, row: int, text: str) -> None:
        """A heading in the calculation."""
        self.band(self.right.span(row), text, "heading")

    def write_comparison(self, rows: range) -> None:
        """Every method side by side, with its warning carried to the verdict."""
        self.heading(rows[0], "Second opinion: every method that applies")
        printed = Printed(self, self.right, tables.COMPARISON, [rows[2:]])
        folded = tables.folded_comparison(self, MODEL)
        fitted = printed.write(str(folded), "Checked")
        for key, doubt in (("Warning", "warns: read it"), (MORE, "is cut short, and may warn")):
            found = f'COUNTIF({fitted.keys},"{key}")>0'
            self.doubts.append(f'IF({found}," The second opinion {doubt}.","")')

    def close(self, model_top: int, charts: Sequence[Placed], steps: tuple[int, int]) -> None:
        """Close the input, and write the calculation.

        Its `steps` run from a row of page 2 to a row of page 3.
        """
        model, around = self.inputs.close(model_top)
        self.define(MODEL, model)
        self.work_corner(model)
        self.work("Strays", f"=COUNTA({','.join(map(str, around))})")
        self.work("Answer", f"=GEM_CHECK({MODEL})")
        self.work("Checked", '=IFERROR(AND(Strays=0,OR(Answer="OK",Answer="FAIL")),FALSE)')
        self.work("Verdict", '=IF(Checked,Answer,"ERROR")')
        self.work("Version", VERSION)
        self.work("Reading", only_if("Checked", title_block.reading_of(MODEL)))
        found = self.fitted(f"GEM_RESULTS({MODEL})", [len(KEYS) + 20], [0] * 5)
        self._results = found.keys._replace(right=found.area.left + 1)

        self.heading(self.pages[1] + steps[0], "Calculation")
        runs = [self.rows(1, steps[0] + 2), self.rows(2, 1, steps[1])]
        written = PrintedSteps(self, self.right, tables.STEPS, runs)
        written.write(f"GEM_STEPS({MODEL})", "Checked")
        self.heading(self.pages[3], "Warnings, assumptions, defaults, and what is not checked")
        printed = Printed(self, self.right, tables.MESSAGES, [self.rows(3, 2)])
        self.work("Listed", f'=AND(Strays=0,OR(Checked,{self.own_cause}=""))')
        messages = printed.write(f"GEM_MESSAGES({MODEL})", "Listed", "Corner")

        self._write_summary(messages)
        notes = work_method(self, MODEL, "Checked")
        self._write_headlines(messages, notes)
        write_charts(self, charts, MODEL, "Checked", notes)
        self._set_up(model)

    def _found(self, key: str) -> str:
        return f'VLOOKUP("{key}",{self._results},3,FALSE)'

    def _write_summary(self, messages: Fitted) -> None:
        """The words beside the verdict."""

        def said(before: str, key: str, after: str = "") -> str:
            return f'IFERROR("{before}"&{self._found(key)}&"{after}","")'

        self.work("Warnings", f'=COUNTIFS({messages.keys},"warning",{messages.lines},1)')
        cut = f'IF(COUNTIF({messages.keys},"{MORE}")>0," Not every message fits the last page.","")'
        counted = 'IF(Warnings=0,""," "&Warnings&IF(Warnings=1," warning."," warnings."))'
        self.work("Cautions", "=" + "&".join([counted, cut, *self.doubts]))
        self.work("Doubts", '=IF(Cautions="",0,1)')
        found = (
            f'"Utilisation "&FIXED({self._found("utilisation")},3,TRUE)',
            said(", governed by ", "governs"),
            said(" in ", "member"),
            said(" under ", "combination"),
            '"."',
            said(" Fire at ", "temperature", " °C, by the adaptation of Ferreira et al."),
            'IF(Cautions=""," No warnings.",Cautions)',
        )
        cause = self.fitted("Answer", [1], [0], "Corner").area.cell(0)
        read = f"MID({cause},8,999)"
        why = f'IF(Strays>0,"{_STRAY}",IF({self.own_cause}="",{read},{self.own_cause}))'
        self.work("Summary", title_block.summary("&".join(found), why, MODEL))

    def _write_headlines(self, messages: Fitted, notes: Notes) -> None:
        """The top of the first page: the chief numbers and the first warnings."""
        row = self.pages[0]
        self.heading(row, "Results")
        write_headlines(self, self.right, row + 1, self._found, notes)
        for line in range(1, _WARNING_LINES + 1):
            text = str(messages.area.cell(line, 1))
            if line == _WARNING_LINES:
                more = "The warnings go on: the last page has them all."
                text = f'IF({messages.keys.cell(line + 1)}="warning","{more}",{text})'
            warns = f'AND(Checked,{messages.keys.cell(line)}="warning")'
            area = self.right.span(row + 5 + line)
            cell = self.put(area, only_if(warns, text), font_size=9)
            self.highlight(area, f'={cell}<>""', "warning")

    def _set_up(self, model: Area) -> None:
        title = by_method(
            f"{self.subject} check by the General Method, EN 1993-1-1, 6.3.4",
            f"{self.subject} check by GMNIA, EN 1993-1-5, Annex C",
        )
        for strip in (self.inputs.strip, self.right):
            title_block.write_title_block(self, strip, title, self.inputs.places, self.subject)
            title_block.write_reading(self, strip, _READING_LINES[self.subject])
        calculation = Area(self.pages.start, self.right.first, self.pages.stop - 1, self.right.last)
        self.refuse_typing(calculation, "This is a result. The input is on the left.")
        areas = [model._replace(top=0), calculation._replace(top=0)]
        self.print_on_pages(areas, self.pages[1:], _SCALE)
        self.raw.set_selection(self.pages.start + 1, 1, self.pages.start + 1, 1)
        self.finish()
