"""The built workbook, for its tests."""

import functools
import io
import re
import zipfile

import openpyxl

from gem_xl.workbook.book import workbook_file

_built = functools.cache(workbook_file)


def built(libreoffice=True):
    return _built(libreoffice=libreoffice)


@functools.cache
def _opened(values, libreoffice):
    return openpyxl.load_workbook(io.BytesIO(built(libreoffice)), data_only=values)


def opened(values=True, *, libreoffice=True):
    return _opened(values, libreoffice)


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def errors_in(cells):
    """The addresses of the error values."""
    return [at for at, v in cells.items() if re.fullmatch(r"#[A-Z/0]+[!?]?|Err:\d+", str(v))]


def banner(cells):
    """The verdict, and the words beside it."""
    return cells["A4"], cells["B4"]


def text_of(cells):
    return " ".join(value for value in cells.values() if isinstance(value, str))


def beside(sheet, label, row=0, column=1):
    """The address of a cell, counted from the first in column A that holds a label or title."""
    cell = next(c for (c,) in opened()[sheet].iter_rows(max_col=1) if c.value == label)
    return f"{sheet}!{cell.offset(row, column).coordinate}"


def stored(sheet, *, libreoffice=True):
    cells = (cell for row in opened(libreoffice=libreoffice)[sheet].iter_rows() for cell in row)
    return {cell.coordinate: cell.value for cell in cells if cell.value not in (None, "")}


def visible(sheet, cells):
    """Those of `{"A1": value}` that are in no hidden row or column."""
    page = opened()[sheet]
    rows = {row for row, each in page.row_dimensions.items() if each.hidden}
    columns = {
        column
        for each in page.column_dimensions.values()
        if each.hidden
        for column in range(each.min, each.max + 1)
    }
    places = {place: openpyxl.utils.cell.coordinate_to_tuple(place) for place in cells}
    return {
        p: cells[p]
        for p, (row, column) in places.items()
        if row not in rows and column not in columns
    }
