"""Our VBA, and the two files that carry it: a macro-enabled workbook and the add-in.

Both carry the same modules, so a workbook needs no add-in and holds no link to one.
"""

import io
import tempfile
import zipfile
from collections.abc import Callable
from datetime import datetime
from importlib import resources
from pathlib import Path

import xlsxwriter
from pyopenvba import ExcelFile

from gem_xl.functions.declare import declarations
from gem_xl.hosts.vba import generate

#: Excel tells the kinds of file by these content types.
_WORKBOOK_TYPE = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_MACRO_TYPE = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"
_ADD_IN_TYPE = b"application/vnd.ms-excel.addin.macroEnabled.main+xml"


def modules() -> dict[str, str]:
    """The source of each VBA module, by name."""
    written = {
        name: resources.files(__name__).joinpath(f"{name}.bas").read_text("ascii")
        for name in ("GemCalls", "GemWindows")
    }
    return {"GemFunctions": generate.wrappers(declarations()), **written}


def add_macros(xlsx: bytes) -> bytes:
    """Make a finished XlsxWriter workbook into an `.xlsm` whose cells can call the functions.

    Write formulas with the plain names (`=GEM_CHECK(A5:H60)`) and call neither `add_vba_project`
    nor `set_vba_name`. The same bytes in give the same bytes out.
    """
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsm")
        path.write_bytes(rewritten(xlsx, _for_macros))
        with ExcelFile(path) as book:
            project = book.add_vba_project()
            for name, source in modules().items():
                project.add_module(name, source.replace("\n", "\r\n"))
            book.save()
        return path.read_bytes()


def add_in() -> bytes:
    """`GeM.xlam`, which gives the functions to every workbook."""
    xlsx = io.BytesIO()
    with xlsxwriter.Workbook(xlsx, {"in_memory": True}) as book:
        # A fixed date keeps the bytes the same, so an install can tell that it is up to date.
        book.set_properties({"title": "GeM", "created": datetime(2000, 1, 1)})
    xlsm = add_macros(xlsx.getvalue())
    return rewritten(xlsm, lambda _, part: part.replace(_MACRO_TYPE, _ADD_IN_TYPE))


def _for_macros(name: str, part: bytes) -> bytes:
    if name == "xl/workbook.xml":
        argument_help = generate.argument_help_xml(declarations()).encode()
        part = part.replace(b"</sheets>", b"</sheets>" + generate.CATEGORY_XML.encode())
        return part.replace(b"</workbook>", argument_help + b"</workbook>")
    return part.replace(_WORKBOOK_TYPE, _MACRO_TYPE) if name == "[Content_Types].xml" else part


def rewritten(package: bytes, edit: Callable[[str, bytes], bytes]) -> bytes:
    """The same workbook, with each of its parts as `edit(name, part)` returns it."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as source, zipfile.ZipFile(result, "w") as target:
        for entry in source.infolist():
            target.writestr(entry, edit(entry.filename, source.read(entry)))
    return result.getvalue()
