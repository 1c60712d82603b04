"""Fits a table into a block of cells whose size and row heights are fixed."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, chain, zip_longest
from typing import Any, TypeAlias

from gem_xl.cells.reading.places import column_letters
from gem_xl.cells.tables.results import SCHEDULE_HEADER
from gem_xl.errors import InputError

Line: TypeAlias = list[Any]

#: What marks the last line when the table goes on beyond it.
MORE = "more"
_PLACE = re.compile(r"(?<![\w\"])row (\d{1,7})(?:, column (\d{1,5}))?")
#: A space, unless it stands between a number and its unit.
_BREAK = re.compile(r"(?<!\d) | (?!(?:mm|kN|MPa|rad|°C)(?![a-z]))")
_WIDTHS = {" \xa0.,:;'|·ijlI": 0.52, "!()[]/-frt²³⁴⁶": 0.72, "mwMW%—…∞": 1.7}


@cache
def _letter_width(letter: str) -> float:
    usual = 1.2 if letter.isupper() else 1.0
    return next((width for letters, width in _WIDTHS.items() if letter in letters), usual)


def text_width(text: str) -> float:
    """The width of a text in Calibri, in digits."""
    return sum(map(_letter_width, text))


def wrapped(text: str, width: float) -> list[str]:
    """The lines of a text, broken at spaces, or within a word that is longer than a line."""
    lines = [""]
    pieces = _BREAK.split(text.replace("\n", " "))
    parted = (each.split(" ") if text_width(each) > width else [each] for each in pieces)
    for word in chain.from_iterable(parted):
        joined = f"{lines[-1]} {word}" if lines[-1] else word
        if text_width(joined) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and text_width(lines[-1] + letter) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def relocated(text: str, top: int, left: int) -> str:
    """A message whose places in a range, "row 3, column 2", become places on the range's sheet."""

    def place(found: re.Match[str]) -> str:
        row = top + int(found[1])
        return f"cell {column_letters(left + int(found[2]) - 1)}{row}" if found[2] else f"row {row}"

    return _PLACE.sub(place, text)


def fitted(table: list[Line], pages: list[int], widths: list[float]) -> list[Line]:
    """So many lines for each page, with each text wrapped to its column's width, unless that is 0.

    Two columns are added, for formats: the line's number within its row, and the row's first
    cell. A heading, which is a row with only its first cell filled, has line 0 and stays whole.
    Where text is wrapped, blank rows are dropped. No page ends in a heading or a part of a row.
    """
    count = len(widths)
    widest = widths.index(max(widths))
    size = sum(pages)
    if table[0] == SCHEDULE_HEADER and count > SCHEDULE_HEADER.index("warnings"):
        # Saved Schedule sheets have room up to the warnings, and for no column beyond them.
        table = [row[:count] for row in table]
    if len(table[0]) > count:
        table = [[f"ERROR: The table has {len(table[0])} columns, and there is room for {count}."]]
    if len(table) == len(table[0]) == 1 and count > 1:  # An error in place of a table.
        table = [[""], [""] * widest + table[0]]
    blank: Line = [""] * (count + 2)
    breaks = list(accumulate(pages))[:-1]
    lines: list[Line] = []
    for block in _blocks(table, widths):
        end = next((at for at in breaks if len(lines) < at < len(lines) + len(block)), 0)
        lines += [blank] * (end - len(lines)) + block
    if len(lines) > size:
        notice: Line = [""] * count
        notice[widest] = f"{len(lines) - size + 1} more lines do not fit here."
        lines[size - 1 :] = [[*notice, 1.0, MORE]]
    return lines + [blank] * (size - len(lines))


def _blocks(table: list[Line], widths: list[float]) -> Iterator[list[Line]]:
    """The lines that belong together: those of a row, with any headings over it."""
    block: list[Line] = []
    for number, given in enumerate(table):
        row = ["" if cell is None else cell for cell in given] + [""] * (len(widths) - len(given))
        filled = [cell != "" for cell in row]
        if any(widths) and number and not any(filled):
            continue
        if len(row) > 1 and filled[0] and not any(filled[1:]):
            block.append([*row, 0.0, row[0]])
            continue
        columns = [
            wrapped(cell, width) if width and isinstance(cell, str) else [cell]
            for cell, width in zip(row, widths, strict=True)
        ]
        lines = enumerate(zip_longest(*columns, fillvalue=""), 1)
        yield block + [[*cells, float(line), row[0]] for line, cells in lines]
        block = []
    yield block


def corner_of(address: Any) -> tuple[int, int]:
    """The row and column, from 0, of an address such as "$A$7"."""
    found = re.fullmatch(r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})", str(address).strip().upper())
    if not found:
        raise InputError(f'corner = {address!r} is not a cell\'s address. Write it like "A7".')
    column = 0
    for letter in found[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1
