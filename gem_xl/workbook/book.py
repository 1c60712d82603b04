"""The whole workbook, built from source."""

import io
import re

from gem_xl.hosts.vba import add_macros, rewritten
from gem_xl.workbook import style
from gem_xl.workbook.check_sheet import add_check
from gem_xl.workbook.frame_sheet import add_frame
from gem_xl.workbook.functions_sheet import Functions
from gem_xl.workbook.nomographs import add_nomographs
from gem_xl.workbook.schedule_sheet import Schedule
from gem_xl.workbook.sheet import Book
from gem_xl.workbook.start_sheet import Start

#: The calculation engine of Excel 2016 and later. A file that names an older one is recalculated
#: as it opens, and loses its stored values while macros are off.
_CALC_ID = 191029
_CHART_END = b"</c:plotArea>%b</c:chart>"
_GAPS = b'<c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/>'
_LABEL_TEXT = re.compile(rb"(<c:dLbls><c:txPr>)<a:bodyPr/>")
_EMPTY_RESULT = re.compile(rb"(<c [^>]*)(><f[^<]*</f><v></v>)")


def workbook_file(*, libreoffice: bool = False) -> bytes:
    """GeM.xlsm for Excel, or the same sheets as a macro-free .xlsx for LibreOffice Calc."""
    file = io.BytesIO()
    with style.new_workbook(file, "The General Method of Eurocode 3") as workbook:
        workbook.calc_on_load = False
        workbook.set_calc_mode("auto", _CALC_ID)
        book = Book(workbook, style.Styles(workbook), libreoffice)
        Start(book).write()
        add_check(book)
        add_frame(book)
        Schedule(book).write()
        add_nomographs(book)
        Functions(book).write()
    xlsx = rewritten(file.getvalue(), _spelt_out)
    return xlsx if libreoffice else add_macros(xlsx)


def _spelt_out(name: str, part: bytes) -> bytes:
    """Write what XlsxWriter leaves to be understood: that a stored "" is a text, and that a chart
    shows hidden cells, has a gap at an empty one, and keeps a label on one line."""
    if name.startswith("xl/charts/chart"):
        part = part.replace(_CHART_END % b"", _CHART_END % _GAPS)
        return _LABEL_TEXT.sub(rb'\1<a:bodyPr wrap="none"/>', part)
    return _EMPTY_RESULT.sub(rb'\1 t="str"\2', part) if name.startswith("xl/worksheets/") else part
