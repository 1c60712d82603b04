"""The stored cells and the defined names of an .xlsx or .xlsm file."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.utils.cell import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from gem_xl import limits
from gem_xl.cells.files.appearance import Appearance, Merge
from gem_xl.cells.files.number_formats import NumberFormat
from gem_xl.cells.reading.grid import Cells, Grid, Unreadable
from gem_xl.errors import InputError

_NO_VALUE = Unreadable(
    "the formula has no stored value. Open the file in Excel or LibreOffice, recalculate and save."
)
_AREA = re.compile(
    r"(?:'((?:[^']|'')+)'|([^'!,()\[\]#]+))!"
    r"(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)"
    r"(?:[,~;]|$)"
)
_STRIKE = re.compile(rb'strike(?:\s*/?>|\s+val="(?:1|true)")')
#: XML tags in the whole file, where a cell takes up to six; and in one row, or in the styles.
_TAGS = 6 * limits.FILE_CELLS
_TAGS_AT_ONCE = 500_000


class Name(NamedTuple):
    """A defined name. `scope` is the sheet that owns it, or empty for the workbook."""

    name: str
    scope: str
    refers_to: str


class _Parser(WorkSheetParser):
    """openpyxl's parser of stored values, which also keeps each cell's formula.

    Its public reader would need two passes for this, and pads rows to the sheet's full width.
    """

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        cell["formula"] = element.findtext(FORMULA_TAG)
        cell["is_text"] = element.get("t") == "str"
        return cell


class Workbook:
    """A workbook whose sheets are read when first asked for."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._grids: dict[str, Grid] = {}
        with self._reading():
            self._never_calculated, self._has_struck = _inspect(data, name)
            self._book = load_workbook(
                io.BytesIO(data),
                read_only=True,
                data_only=True,
                keep_links=False,
                rich_text=self._has_struck,
            )
            self.sheets: list[str] = [sheet.title for sheet in self._book.worksheets]
            owners = [("", self._book), *((each.title, each) for each in self._book.worksheets)]
            self.names = [
                Name(text, scope, defined.attr_text or "")
                for scope, owner in owners
                for text, defined in owner.defined_names.items()
            ]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """A damaged file can make openpyxl raise almost anything."""
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                yield
        except InputError:
            raise
        except MemoryError:
            raise InputError(f"{self.name} is too large for this computer's memory.") from None
        except Exception as error:
            raise InputError(
                f"{self.name} is damaged, or is no workbook. Open it in Excel or LibreOffice and "
                "save it again as .xlsx."
            ) from error

    def whole(self, sheet: str) -> Grid:
        """All the cells of a sheet, as they show."""
        if sheet not in self._grids:
            with self._reading():
                appearance = Appearance()
                stored = self._read(self._book[sheet], appearance)
            self._grids[sheet] = appearance.seen(sheet, stored)
        return self._grids[sheet]

    def areas(self, name: Name) -> list[tuple[str, str]]:
        """The sheet and address of each area that a name refers to."""
        text = name.refers_to.strip().lstrip("=")
        text = text[1:-1] if text.startswith("(") and text.endswith(")") else text
        matches = list(_AREA.finditer(text[:10_000]))
        found = [((each[1] or each[2]).replace("''", "'"), each[3]) for each in matches]
        whole = bool(found) and "".join(each[0] for each in matches) == text
        if not whole or any(sheet not in self.sheets for sheet, _ in found):
            raise InputError(
                f"The name {name.name} refers to {text[:80] or 'nothing'}, which is not a range of "
                "this workbook. Point it at its cells again in the Name Manager, or delete it."
            )
        return found

    def grid(self, sheet: str, address: str) -> Grid:
        """The cells of one area."""
        with self._reading():
            left, top, right, bottom = range_boundaries(address)
        columns = range((left or 1) - 1, right or limits.SHEET_COLUMNS)
        rows = range((top or 1) - 1, bottom or limits.SHEET_ROWS)
        return self.whole(sheet).part(rows, columns)

    def _read(self, sheet: Any, appearance: Appearance) -> dict[int, Cells]:
        rows: dict[int, Cells] = {}
        formulas = []
        styles: dict[int, tuple[NumberFormat, bool]] = {}
        for cell in self._stored(sheet, appearance):
            value = cell["value"]
            if cell["formula"] is not None:
                formulas.append(cell)
            elif value is None:
                continue
            if (style := cell["style_id"]) not in styles:
                styles[style] = _style(ReadOnlyCell(sheet, 1, 1, value, "n", style))
            form, struck = styles[style]
            row = cell["row"] - 1
            column = cell["column"] - 1
            if type(value) in (int, float, str):
                shown = form.stored_as_text(value) if type(value) is str else form.shown(value)
                value, words = shown
                if words:
                    appearance.format_words.setdefault(row, {})[column] = words
            elif isinstance(value, CellRichText):
                kept, gone = _kept_and_struck(value, struck)
                value, struck = (kept, False) if kept.strip() else (gone, True)
                if gone.strip() and not struck:
                    appearance.struck_words.setdefault(row, {})[column] = gone
            if struck:
                appearance.struck.add((row, column))
            rows.setdefault(row, {})[column] = value
        for cell in self._without_value(formulas):
            rows[cell["row"] - 1][cell["column"] - 1] = _NO_VALUE
        filled = (
            (row, {at: cell for at, cell in sorted(cells.items()) if cell not in (None, "")})
            for row, cells in sorted(rows.items())
        )
        return {row: cells for row, cells in filled if cells}

    def _stored(self, sheet: Any, appearance: Appearance) -> Iterator[dict[str, Any]]:
        book = self._book
        with sheet._get_source() as source:
            parser = _Parser(
                source,
                sheet._shared_strings,
                data_only=True,
                epoch=book.epoch,
                date_formats=book._date_formats,
                rich_text=self._has_struck,
            )
            for row, cells in parser.parse():
                if any(_is_hidden(each, "ht") for each in parser.row_dimensions.values()):
                    appearance.hidden_rows.add(row - 1)
                parser.row_dimensions.clear()
                for cell in cells:
                    if cell["row"] > limits.SHEET_ROWS or cell["column"] > limits.SHEET_COLUMNS:
                        raise ValueError("a cell lies outside the sheet")
                    yield cell
        for each in parser.column_dimensions.values():
            if _is_hidden(each, "width"):
                last = min(int(each.get("max", each["min"])), limits.SHEET_COLUMNS)
                appearance.hidden_columns.update(range(max(int(each["min"]) - 1, 0), last))
        for each in parser.merged_cells.mergeCell if parser.merged_cells else ():
            left, top, right, bottom = each.bounds
            appearance.merges.append(Merge(top - 1, left - 1, bottom - 1, right - 1))

    def _without_value(self, formulas: list[dict[str, Any]]) -> list[dict[str, Any]]:
        """The formulas whose stored value is missing, or is a writing program's placeholder."""
        calculated = any(cell["value"] for cell in formulas)
        if self._never_calculated and not calculated:
            return formulas
        return [
            cell
            for cell in formulas
            # XlsxWriter stores the result "" as no value at all.
            if cell["value"] is None
            and not (cell["is_text"] or (calculated and '""' in cell["formula"]))
        ]


def _style(cell: Any) -> tuple[NumberFormat, bool]:
    """A cell's number format, and whether it is struck out."""
    try:
        return NumberFormat(cell.number_format or ""), bool(cell.font.strike)
    except IndexError:  # Some programs write no styles.
        return NumberFormat(), False


def _kept_and_struck(text: CellRichText, cell_is_struck: bool) -> tuple[str, str]:
    """The two parts of a cell's text. A run with no font of its own has the cell's."""
    kept = gone = ""
    for run in text:
        if run.font.strike if isinstance(run, TextBlock) else cell_is_struck:
            gone += str(run)
        else:
            kept += str(run)
    return kept, gone


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    """Whether a row or a column is hidden, or has no height or width."""
    return attributes.get("hidden") in ("1", "true") or float(attributes.get(size, 1)) == 0


def _oversized(part: str, text: bytes) -> bool:
    """Whether openpyxl would have to hold too much of one part in memory at once."""
    if re.search(r"(styles|workbook|\])\.xml$|\.rels$", part):
        return text.count(b"<") > _TAGS_AT_ONCE
    if "worksheets/" not in part:
        return False
    row = b"<row" if b"<row" in text else b":row"
    if text.count(row) > limits.SHEET_ROWS * (1 if row == b"<row" else 2):
        return True
    return any(each.count(b"<") > _TAGS_AT_ONCE for each in text.split(row))


def _inspect(data: bytes, name: str) -> tuple[bool, bool]:
    """Refuse an archive past the limits.

    Returns whether it asks to be calculated on opening, and whether any font in it is struck out.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if any(part.flag_bits & 1 for part in parts):
            raise InputError(f"{name} is password-protected. Save a copy with no password.")
        if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES or len(parts) > 10_000:
            raise InputError(
                f"{name} unpacks to more than {limits.UNPACKED_BYTES // 10**6} MB, the limit. "
                "Copy the sheets to check into a new workbook."
            )
        names = archive.namelist()
        if "xl/workbook.bin" in names or "content.xml" in names:
            raise InputError(f"{name} is an .xlsb or .ods file. Save it as .xlsx.")
        tags = cells = 0
        has_struck = False
        for part in parts:
            if not part.filename.endswith((".xml", ".rels")):
                continue
            with archive.open(part) as stream:
                text = stream.read(part.file_size)
            if b"<!DOCTYPE" in text:
                raise ValueError("no workbook declares XML entities")
            has_struck = has_struck or _STRIKE.search(text) is not None
            tags += text.count(b"<")
            cells += text.count(b"<c ") + text.count(b"<c>") + text.count(b"<c/")
            if tags > _TAGS or cells > limits.FILE_CELLS or _oversized(part.filename, text):
                raise InputError(
                    f"{name} passes the limit of {limits.FILE_CELLS} cells, or holds too many "
                    "rows or styles. Copy the sheets to check into a new workbook."
                )
        book = archive.read("xl/workbook.xml") if "xl/workbook.xml" in names else b""
        return bool(re.search(rb'fullCalcOnLoad="(1|true)"', book)), has_struck
