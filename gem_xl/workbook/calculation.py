"""What the Check and Frame sheets share: input on the left, and its calculation on the right."""

from collections.abc import Sequence

from gem_xl.cells.tables.fitting import MORE
from gem_xl.cells.vocabulary.keys import KEYS
from gem_xl.workbook import style, tables, title_block
from gem_xl.workbook.charts import Placed, write_charts
from gem_xl.workbook.inputs import Inputs
from gem_xl.workbook.sheet import Area, Book, Formula, Sheet, Strip
from gem_xl.workbook.tables import Printed, PrintedSteps
from gem_xl.workbook.workings import Fitted, Workings

#: The rows of a page under its title block, and the scale at which they fit A4 with some to spare.
PAGE, _PAGES, _SCALE = 60, 4, 80
MODEL, CHECKED = "GEM_Model", "Checked"
#: It depends on Checked so as to be calculated with the results, and name the version behind them.
VERSION = f'=IF({CHECKED},"gem_xl "&GEM_VERSION(),"")'
_RESULT_WIDTHS = (80, 50, 12, 53, 65, 65, 65, 65, 45, 20, 65, 65, 45, 100)
_HEADLINES = ("alpha_ult_k", "alpha_cr_op", "lambda_op", "chi_op", "U_b", "utilisation")
_OTHER_CHECKS = (
    ("Other utilisations:   cross-section", "U_section"),
    (",   shear", "U_shear"),
    (",   in plane (U_ip)", "U_in_plane"),
    (",   EN 1993-1-2, 4.2.3 (U_fi)", "U_fire"),
)
_AMPLIFIER = '[>=1000000]"∞";[>=10]0.00;0.000'
_READING_LINES = {"Member": 2, "Frame": 4}
_STRAY = "Something is typed beside or below the input, where it is not read. Move or delete it."
_WARNING_LINES = 3
#: The rows that the chief results take on the first page.
RESULT_ROWS = 6 + _WARNING_LINES


def reading_of(model: str) -> str:
    """A formula for what was read. It is asked for alone, as Excel cuts a table's long texts."""
    return f'"Read as:  "&GEM_VALUE("reading",{model})'


class Calculation:
    """A sheet that checks the model in its range GEM_Model."""

    def __init__(self, book: Book, name: str, subject: str, input_widths: Sequence[int]) -> None:
        self.sheet, self.subject = Sheet(book, name), subject
        self.pages = range(title_block.ROWS, title_block.ROWS + _PAGES * PAGE, PAGE)
        left = self.sheet.lay_out(Strip(0, input_widths))
        self.sheet.lay_out(Strip(left.last + 1, [24]))
        self.right = self.sheet.lay_out(Strip(left.last + 2, _RESULT_WIDTHS))
        self.workings = Workings(self.sheet, self.pages.stop + 1, self.right.last + 1)
        self.inputs = Inputs(self.sheet, self.workings, left, self.pages, frame=subject == "Frame")
        #: Formulas for texts that join the summary, and count as warnings, unless they are empty.
        self.doubts: list[str] = []
        #: A formula for a plainer cause of an error than the reader's, or for an empty text.
        self.own_cause = '""'

    def rows(self, page: int, start: int, stop: int = PAGE) -> range:
        """Some rows of a page of the calculation."""
        return range(self.pages[page] + start, self.pages[page] + stop)

    def heading(self, row: int, text: str) -> None:
        """A heading in the calculation."""
        self.sheet.band(self.right.span(row), text, "heading")

    def write_comparison(self, rows: range) -> None:
        """Every method side by side, with its warning carried to the verdict."""
        self.heading(rows[0], "Second opinion: every method that applies")
        printed = Printed(self.sheet, self.right, tables.COMPARISON, [rows[2:]])
        folded = tables.folded_comparison(self.sheet, self.workings, MODEL)
        fitted = printed.write(self.workings, str(folded), CHECKED)
        for key, doubt in (("Warning", "warns: read it"), (MORE, "is cut short, and may warn")):
            found = f'COUNTIF({fitted.keys},"{key}")>0'
            self.doubts.append(f'IF({found}," The second opinion {doubt}.","")')

    def finish(self, model_top: int, charts: Sequence[Placed], steps: tuple[int, int]) -> None:
        """Close the input, and write the calculation.

        Its `steps` run from a row of page 2 to a row of page 3.
        """
        sheet, workings, right = self.sheet, self.workings, self.right
        model, around = self.inputs.close(model_top, self.pages.stop)
        sheet.define(MODEL, model)
        first = model.cell(0)
        workings.value("Corner", f"=ADDRESS(ROW({first}),COLUMN({first}))")
        workings.value("Strays", f"=COUNTA({','.join(map(str, around))})")
        workings.value("Answer", f"=GEM_CHECK({MODEL})")
        workings.value(CHECKED, '=IFERROR(AND(Strays=0,OR(Answer="OK",Answer="FAIL")),FALSE)')
        workings.value("Verdict", f'=IF({CHECKED},Answer,"ERROR")')
        workings.value("Version", VERSION)
        workings.value("Reading", f'=IFERROR(IF({CHECKED},{reading_of(MODEL)},""),"")')
        found = workings.fitted(f"GEM_RESULTS({MODEL})", [len(KEYS) + 20], [0] * 5)
        results = found.keys._replace(right=found.area.left + 1)

        self.heading(self.pages[1] + steps[0], "Calculation")
        runs = [self.rows(1, steps[0] + 2), self.rows(2, 1, steps[1])]
        written = PrintedSteps(sheet, right, tables.STEPS, runs)
        written.write(workings, f"GEM_STEPS({MODEL})", CHECKED)
        self.heading(self.pages[3], "Warnings, assumptions, defaults, and what is not checked")
        printed = Printed(sheet, right, tables.MESSAGES, [self.rows(3, 2)])
        workings.value("Listed", f'=AND(Strays=0,OR({CHECKED},{self.own_cause}=""))')
        messages = printed.write(workings, f"GEM_MESSAGES({MODEL})", "Listed", "Corner")

        self._write_summary(results, messages)
        self._write_headlines(results, messages)
        write_charts(sheet, workings, charts, MODEL, CHECKED)
        self._set_up(model)

    def _write_summary(self, results: Area, messages: Fitted) -> None:
        """The words beside the verdict."""

        def said(before: str, key: str, after: str = "") -> str:
            return f'IFERROR("{before}"&VLOOKUP("{key}",{results},3,FALSE)&"{after}","")'

        workings = self.workings
        workings.value("Warnings", f'=COUNTIFS({messages.keys},"warning",{messages.lines},1)')
        cut = f'IF(COUNTIF({messages.keys},"{MORE}")>0," Not every message fits the last page.","")'
        counted = 'IF(Warnings=0,""," "&Warnings&IF(Warnings=1," warning."," warnings."))'
        workings.value("Cautions", "=" + "&".join([counted, cut, *self.doubts]))
        workings.value("Doubts", '=IF(Cautions="",0,1)')
        found = "&".join([
            f'"Utilisation "&FIXED(VLOOKUP("utilisation",{results},3,FALSE),3,TRUE)',
            said(", governed by ", "governs"), said(" in ", "member"),
            said(" under ", "combination"), '"."',
            said(" Fire at ", "temperature", " °C, by the adaptation of Ferreira et al."),
            'IF(Cautions=""," No warnings.",Cautions)',
        ])  # fmt: skip
        cause = workings.fitted("Answer", [1], [0], "Corner").area.cell(0)
        read = f"MID({cause},8,999)"
        why = f'IF(Strays>0,"{_STRAY}",IF({self.own_cause}="",{read},{self.own_cause}))'
        summary = f"=IFERROR(IF({CHECKED},{found},{why}),{title_block.why_no_answer(MODEL)})"
        workings.value("Summary", summary)

    def _write_headlines(self, results: Area, messages: Fitted) -> None:
        """The top of the first page: the chief numbers and the first warnings."""
        sheet, right, row = self.sheet, self.right, self.pages[0]
        self.heading(row, "Results")
        each = right.width / len(_HEADLINES)
        small: style.Options = {"align": "center", "font_size": 11}

        def found(key: str) -> str:
            return f'VLOOKUP("{key}",{results},3,FALSE)'

        # What λ_op was worked from, where that is not the first-order α_cr,op.
        first_order, sway, in_plane = map(found, ("alpha_cr_op", "alpha_cr_sway", "alpha_cr_ip"))
        swayed = f"IFERROR({sway}<{first_order},FALSE)"
        values = {"alpha_cr_op": f"IF({swayed},{sway},{first_order})"}
        remarks = {
            "alpha_cr_op": f'IF({swayed},"with sway","")',
            "lambda_op": f'IF({found("plane")}&""="in plane",'
            f'"in plane: α_cr,ip = "&FIXED({in_plane},2,TRUE),"")',
        }
        for i, name in enumerate(_HEADLINES):
            caption = right.span(row + 1, i * each, (i + 1) * each)
            text = "Utilisation" if name == "utilisation" else KEYS[name].symbol
            sheet.put(caption, None, "subtitle", **small)
            sheet.styles.write_symbols(sheet.raw, *caption[:2], text, "subtitle", **small)
            value = f'=IFERROR(IF({CHECKED},{values.get(name, found(name))},"–"),"–")'
            form = _AMPLIFIER if name.startswith("alpha") else '[>=1000]"> 999";0.000'
            area = caption._replace(top=row + 2, bottom=row + 3)
            look = {"font_size": 16, "font_color": style.NAVY, "num_format": form}
            sheet.put(area, Formula(value), "verdict", **look)
            if name in remarks:
                remark = Formula(f'=IFERROR(IF({CHECKED},{remarks[name]},""),"")')
                under = caption._replace(top=row + 4, bottom=row + 4)
                sheet.put(under, remark, "hint", align="center", valign="top", shrink=True)
        others = "&".join(
            f'IFERROR("{words} "&FIXED({found(key)},3,TRUE),"")' for words, key in _OTHER_CHECKS
        )
        formula = Formula(f'=IFERROR(IF({CHECKED},{others},""),"")')
        sheet.put(right.span(row + 5), formula, "hint", align="center")
        for line in range(1, _WARNING_LINES + 1):
            text = str(messages.area.cell(line, 1))
            if line == _WARNING_LINES:
                more = "The warnings go on: the last page has them all."
                text = f'IF({messages.keys.cell(line + 1)}="warning","{more}",{text})'
            warns = f'AND({CHECKED},{messages.keys.cell(line)}="warning")'
            area = right.span(row + 5 + line)
            cell = sheet.put(area, Formula(f'=IFERROR(IF({warns},{text},""),"")'), font_size=9)
            sheet.highlight(area, f'={cell}<>""', sheet.styles.highlight("warning"))

    def _set_up(self, model: Area) -> None:
        sheet, left, right = self.sheet, self.inputs.strip, self.right
        title = f"{self.subject} check by the General Method, EN 1993-1-1, 6.3.4"
        title_block.freeze(sheet)
        for strip in (left, right):
            title_block.write_title_block(sheet, strip, title, self.inputs.places, self.subject)
            title_block.write_reading(sheet, strip, _READING_LINES[self.subject])
        calculation = Area(self.pages.start, right.first, self.pages.stop - 1, right.last)
        sheet.refuse_typing(calculation, "This is a result. The input is on the left.")
        areas = [model._replace(top=0), calculation._replace(top=0)]
        sheet.print_on_pages(areas, self.pages[1:], _SCALE)
        sheet.raw.set_zoom(90)
        sheet.raw.set_selection(self.pages.start + 1, 1, self.pages.start + 1, 1)
        self.workings.hide()
        sheet.finish()
