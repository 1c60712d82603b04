"""The rows that head every page and stay on the screen: the title block and the verdict."""

from collections.abc import Mapping

from gem_xl.workbook import style
from gem_xl.workbook.sheet import Area, Formula, Sheet, Strip

#: The heights of its rows, in pixels. The last is a gap, or holds the reading.
HEIGHTS = (28, 19, 19, 38, 6)
ROWS = len(HEIGHTS)
#: The height of a line of the reading, and the width that one of its letters takes at most.
_READING_LINE = 15
_READING_LETTER = 5.6
_CUT_SHORT = "… The report has the rest."
_NOT_CONNECTED = "Python is not connected, so nothing is calculated. See the Start sheet."
#: The row, the label, the caption, and where it starts and stops across the page.
_FIELDS = (
    (1, "project", "Project", 0.0, 0.58),
    (1, "job", "Job", 0.58, 0.83),
    (1, "revision", "Rev.", 0.83, 1.0),
    (2, "name", "", 0.0, 0.36),
    (2, "author", "By", 0.36, 0.58),
    (2, "checker", "Checked", 0.58, 0.83),
    (2, "date", "Date", 0.83, 1.0),
)


def summary(found: str, why_not: str, cells: object) -> str:
    """The formula beside the verdict. Calc calls no function with an error value in `cells`."""
    row = f"SUMPRODUCT(MAX(ISERROR({cells})*ROW({cells})))"
    fault = f'"Row "&{row}&" holds an error value. Mend its formula."'
    return f'=IFERROR(IF(Checked,{found},{why_not}),IF({row}>0,{fault},"{_NOT_CONNECTED}"))'


def reading_of(model: str) -> str:
    """A formula for what was read. It is asked for alone, as Excel cuts a table's long texts."""
    return f'"Read as:  "&GEM_VALUE("reading",{model})'


def freeze(sheet: Sheet) -> None:
    """Keep the rows on the screen and repeat them on each page."""
    for row, height in enumerate(HEIGHTS):
        sheet.raw.set_row_pixels(row, height)
    sheet.raw.freeze_panes(ROWS, 0)
    sheet.raw.repeat_rows(0, ROWS - 1)


def write_reading(sheet: Sheet, strip: Strip, lines: int) -> None:
    """The sheet's name Reading under the verdict, in so many lines."""
    sheet.raw.set_row_pixels(ROWS - 1, lines * _READING_LINE + HEIGHTS[-1])
    room = int(lines * strip.width / _READING_LETTER)
    cut = f'LEFT(Reading,{room - len(_CUT_SHORT)})&"{_CUT_SHORT}"'
    formula = Formula(f"=IF(LEN(Reading)>{room},{cut},Reading)")
    sheet.put(strip.span(ROWS - 1), formula, "panel", font_size=9, text_wrap=True)


def write_title_block(
    sheet: Sheet, strip: Strip, title: str, places: Mapping[str, Area], subject: str
) -> None:
    """The block over a strip. It shows the sheet's names Verdict, Summary, Doubts and Version."""
    width = strip.width
    sheet.put(strip.span(0, 0, 0.83 * width), title, "title", font_size=15)
    sheet.put(strip.span(0, 0.83 * width), Formula("=Version"), "hint", align="right")
    for row, name, caption, start, stop in _FIELDS:
        value: str = "Members:  as listed"
        if name in places:
            value = Formula(f'="{caption or subject}:  "&IFERROR({places[name]}&"","")')
        area = strip.span(row, start * width, stop * width)
        sheet.put(area, value, border=1, border_color=style.RULE, shrink=True)

    box = {"top": 1, "bottom": 1, "top_color": style.RULE, "bottom_color": style.RULE}
    word = strip.span(3, 0, 120)
    words = strip.span(3, 120)
    cell = sheet.put(word, Formula("=Verdict"), "verdict", "panel", font_size=20, **box)
    sheet.put(words, Formula("=Summary"), "panel", text_wrap=True, **box)
    sheet.highlight(words, f'=AND({cell}="OK",Doubts>0)', "warning")
    for area in (word, words):
        sheet.highlight(area, f'={cell}="OK"', "ok")
        sheet.highlight(area, f'={cell}<>"OK"', "fail")
    sheet.refuse_typing(Area(0, strip.first, ROWS - 1, strip.last), "Fill in the input below.")
