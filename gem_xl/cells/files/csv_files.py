"""A CSV file as a grid, whatever its encoding and separator."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from gem_xl import limits
from gem_xl.cells.files.code_pages import decoded
from gem_xl.cells.reading.grid import Cells, Grid, Unreadable
from gem_xl.cells.vocabulary.lookup import find_label
from gem_xl.cells.vocabulary.numerals import TWO_WAYS
from gem_xl.errors import InputError

_SEPARATORS = ",;\t|"
#: Characters at the start of the file from which its separator is judged.
_SAMPLE = 50_000
_DECIMAL = re.compile(r"[-+−]?\d+([.,])\d+")
_FIRST_NUMBER = re.compile(r"[-+−]?([\d.,]+)(?: ?[^\d\s]\S*)?")


def read_csv(data: bytes, name: str) -> tuple[Grid, tuple[str, ...]]:
    """The cells of a CSV file, all as text, and any warning about the file."""
    text, garbled = decoded(data, name)
    text = text.rstrip("\x1a")
    if "\0" in text:
        raise InputError(f"{name} is not a text file. Save it as CSV or .xlsx.")
    if stated := re.match(r'"?sep=([,;\t|])"?[,;\t]*(\r\n|\n|\r)', text):
        separator = stated[1]
        text = text[stated.end() :]
    else:
        sample = text[:_SAMPLE]
        separator = max(_SEPARATORS, key=lambda each: (_known(sample, each), sample.count(each)))
    if text.count(separator) > 10 * limits.FILE_CELLS:
        raise InputError(f"{name} has more than {limits.FILE_CELLS} cells, the limit. Split it.")
    cells = _rows(text, separator, name)
    _mark_thousands_points(cells, separator)
    warning = (
        f"{name} does not say which code page it has, so letters in its names may be garbled. "
        'Save it as "CSV UTF-8".'
    )
    return Grid(name, cells), (warning,) if garbled else ()


def _known(sample: str, separator: str) -> int:
    """How many labels and column names the separator lays bare."""
    count = 0
    with suppress(csv.Error):
        for row in islice(csv.reader(io.StringIO(sample, newline=""), delimiter=separator), 500):
            words = [cell.strip() for cell in row[:100] if cell] if len(row) > 1 else []
            count += sum(bool(find_label(word) or find_label(word, "any table")) for word in words)
    return count


def _rows(text: str, separator: str, name: str) -> dict[int, Cells]:
    rows: dict[int, Cells] = {}
    count = 0
    number = -1
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for number, row in enumerate(reader):
            if number >= limits.SHEET_ROWS or len(row) > limits.SHEET_COLUMNS:
                raise InputError(f"{name} has more rows or columns than a worksheet. Split it.")
            if any(row):
                rows[number] = {at: cell for at, cell in enumerate(row) if cell}
                count += len(rows[number])
                if any(_swallows_rows(cell, separator) for cell in row if "\n" in cell):
                    raise InputError(
                        f"{name} row {number + 1}: a quotation mark is not closed, so the rows "
                        "under it are inside this cell. Close or delete it."
                    )
            if count > limits.FILE_CELLS or len(rows) > 2 * limits.SCHEDULE_ROWS:
                raise InputError(
                    f"{name} passes the limit of {limits.FILE_CELLS} cells or "
                    f"{limits.SCHEDULE_ROWS} rows. Split it."
                )
    except csv.Error as error:
        raise InputError(
            f"{name} row {number + 2} cannot be read ({error}). Check its quotation marks."
        ) from None
    return rows


def _swallows_rows(cell: str, separator: str) -> bool:
    lines = (line.split(separator) for line in cell.splitlines()[1:])
    return any(len(line) > 1 and find_label(line[0]) for line in lines)


def _mark_thousands_points(rows: dict[int, Cells], separator: str) -> None:
    """Where decimals take a comma, as is usual with semicolons, 1.200 may be twelve hundred."""
    doubtful = []
    marks = set()
    for cells in rows.values():
        for column, cell in cells.items():
            if ("." in cell or "," in cell) and (number := _FIRST_NUMBER.fullmatch(cell.strip())):
                label = find_label(cells.get(column - 1))
                if label and label.label.kind == "text":
                    continue
                if not TWO_WAYS.fullmatch(number[1]):
                    marks.update(_DECIMAL.findall(number[1])[:1])
                elif "." in number[1]:
                    doubtful.append((cells, column, number[1]))
    if "," in marks or (separator == ";" and not marks):
        for cells, column, digits in doubtful:
            cells[column] = Unreadable(
                f'"{digits}" could be {float(digits):g} or {digits.replace(".", "")}, in a file '
                f"with {'decimal commas' if marks else 'semicolons'}. Write it with no thousands "
                "mark, or with a fourth decimal."
            )
