"""Rows that start with no label: a label and its value in one cell, or else a heading."""

import re
from functools import lru_cache
from typing import Any

from gem_xl.cells.reading import titles
from gem_xl.cells.reading.given import Entry, Given, Lone
from gem_xl.cells.reading.grid import Cells, Origin
from gem_xl.cells.reading.label_rows import looks_like_value, names_a_label
from gem_xl.cells.reading.remarks import pass_over
from gem_xl.cells.reading.values import read_text
from gem_xl.cells.vocabulary.advice import about_label
from gem_xl.cells.vocabulary.labels import LABELS
from gem_xl.cells.vocabulary.lookup import (
    Named,
    find_label,
    find_table,
    is_unreserved,
    unknown_label,
)
from gem_xl.cells.vocabulary.numerals import is_date, is_numeric
from gem_xl.cells.vocabulary.spelling import LONGEST_WORD, shown
from gem_xl.cells.vocabulary.unit_words import unusual_unit
from gem_xl.cells.vocabulary.units import FOREIGN, find_unit
from gem_xl.errors import InputError

_STARTS_AS_NUMBER = re.compile(r"[-+−–]?\s?[.,]?\d")
_NUMBERING = re.compile(r"1?\d(?:\.\d\d?)*\.?")
_ONE_CELL = "If it is a title, write it in one cell."
#: A word and a number with some other sign between them, or a load's symbol with none.
_UNSPLIT = re.compile(
    r"([^;,|≈~→<>≤≥]+)[;,|≈~→<>≤≥]+\s*[-+−]?[.,]?\d.*|(N_?Ed|N(?=-?\d{3})|q)-?\d[\d.,]*"
)


def split_inline(text: str) -> tuple[Named, str] | None:
    """The label and value of a cell such as `N = 800`; None for a heading.

    Raises InputError where it looks like a value with a misspelt label.
    """
    return _split_inline(text) if len(text) <= 500 else _split_inline(text[:499] + "…")


@lru_cache(maxsize=1024)
def _split_inline(text: str) -> tuple[Named, str] | None:
    if match := re.fullmatch(r"([^=:]+?)\s*(:?=|:)\s*(.+)", text, re.DOTALL):
        left, mark, value = match.groups()
        number = _STARTS_AS_NUMBER.match(value)
        named = find_label(left)
        if named and not names_a_label(named, value):
            return None
        if named:
            prose = named.label.kind == "text" or len(value.split()) > 2
            if "=" in mark or number or not prose or looks_like_value(named.label, value):
                return named, value
        elif _is_misspelt_input(left, mark, value):
            raise InputError(unknown_label(left))
    for gap in reversed(list(re.finditer(r"\s+", text[:LONGEST_WORD]))):
        named, value = find_label(text[: gap.start()]), text[gap.end() :]
        if named is None or named.label.kind == "text" or not names_a_label(named, value):
            continue
        if _STARTS_AS_NUMBER.match(value) or looks_like_value(named.label, value):
            if text[gap.start() - 1] in "-–—−" and named.label.kind == "number":
                raise InputError(f'is the dash in {shown(text)} a minus sign? Write "=" before it.')
            return named, value
    _refuse_unread(text)
    return None


def _is_misspelt_input(left: str, mark: str, value: str) -> bool:
    """Whether `left = value` or `left: value` is input, although `left` is no label."""
    formula = "=" in mark and " " not in left
    if is_numeric(value) or titles.is_like_value(value):
        return formula or titles.is_like_label(left, 0.8)
    short = _STARTS_AS_NUMBER.match(value) or ("=" in mark and len(value.split()) <= 2)
    return bool(short) and titles.is_like_label(left, 0.8)


def _refuse_unread(text: str) -> None:
    """Refuse a lone text that is no label with its value, but too like one to be a heading."""
    match = _UNSPLIT.fullmatch(text)
    if (
        match
        and (named := find_label((match[1] or match[2]).strip()))
        and named.label.kind != "text"
    ):
        raise InputError(f"{shown(text)} is one cell. Put the label and its value in two.")
    if titles.states_a_load(text):
        name = re.split(r"\s*[-+−=:]?\s*[.,]?\d", text, maxsplit=1)[0]
        cure = about_label(name) or (
            "Give it as N, M_start, M_end, q, P or temperature with a value, or as a row of Loads."
        )
        raise InputError(
            f"{shown(text)} looks like a load, but has no known label. {cure} To keep it as a "
            'remark, put "note" in the cell before it.'
        )


def read_other_row(given: Given, cells: Cells, origin: Origin, row: int) -> bool:
    """Read a row that starts with no label. True if it may hold a value, False for a heading."""
    column, first = next(iter(cells.items()))
    try:
        inline = None if is_numeric(first) else split_inline(first)
        doubtful = not inline and not is_heading(cells)
        if doubtful and not may_open(given, cells, origin):
            raise InputError(unknown_label(first))
    except InputError as error:
        raise InputError(f"{origin.place(row, column)}: {error}") from None
    if inline:
        named, value = inline
        for at, cell in cells.items():
            if at > column and type(cell) is str and _is_formula(cell):
                raise InputError(f"{origin.place(row, at)}: give {shown(cell)} a row of its own.")
        given.lone.append(Lone(Entry(first, origin, row, column), named, value, cells))
        return True
    if doubtful or (type(first) is str and titles.may_state_a_load(first)):
        cure = _ONE_CELL if doubtful else "If it is input, give it as a label and a value."
        place = origin.place(row, column)
        given.warn(f"{place}: {shown(first)} is taken as a heading and not read. {cure}")
    pass_over_heading(given, cells, origin, row)
    return False


def pass_over_heading(given: Given, cells: Cells, origin: Origin, row: int) -> None:
    """Keep the texts of a heading."""
    words = next((at for at, cell in cells.items() if not is_numeric(cell)), next(iter(cells), 0))
    for column, cell in cells.items():
        pass_over(given, Entry(cell, origin, row, column), heading=column == words)


def may_open(given: Given, cells: Cells, origin: Origin) -> bool:
    """Whether a row of texts stands above all the input of its range, and may be its title."""
    first, *rest = cells.values()
    if is_numeric(first) or any(_is_input(cell) for cell in rest if not is_date(cell)):
        return False
    read = [at for name, at in given.labels.items() if LABELS[name].kind != "text"]
    read += [at for records in given.tables.values() for at in records[-1].entries.values()]
    read += [each.at for each in given.lone if each.named.label.kind != "text"]
    return all(at.origin != origin for at in read) and titles.may_be_title(first, rest)


def is_inline(text: str) -> bool:
    """Whether a cell holds a label, even a misspelt one, with its value."""
    try:
        return split_inline(text) is not None
    except InputError:
        return True


def is_heading(cells: Cells) -> bool:
    """Whether a row is one text, alone or with remarks that hold no input."""
    column = next(iter(cells))
    first, *rest = cells.values()
    if _is_numbered_heading(first, rest):
        return True
    if is_numeric(first):
        return False
    if not rest:
        return True
    if column + 1 in cells and titles.is_caption([first, *rest]):
        return True
    if any(_is_input(cell) for cell in rest if not is_date(cell)):
        return titles.is_group_with_unit(first, rest)
    if column + 1 in cells:
        return titles.is_title(first, rest)
    return bool(find_table(first)) or not titles.is_like_label(first)


def _is_numbered_heading(number: Any, rest: list[Any]) -> bool:
    """Whether a row is like `4.2 | Floor beams`, and not a value with its name after it."""
    if len(rest) != 1 or not _NUMBERING.fullmatch(read_text(number)) or _is_input(rest[0]):
        return False
    return not is_inline(rest[0]) and titles.may_follow_a_number(rest[0])


def titles_a_table(cells: Cells, header: Cells, origin: Origin, row: int) -> bool:
    """Whether the row over a header, which starts with the table's title, holds no input."""
    for column, cell in cells.items():
        if type(cell) is not str:
            return False
        unit, is_input = _beside_a_title(cell[:500])
        if unit and find_unit(unit) is not FOREIGN and not states_units(header):
            raise InputError(
                f"{origin.place(row, column)}: a title sets no unit. Move {shown(unit)} into the "
                f'header, as in "{"value" if "N" in unit else "x"} [{unit}]".'
            )
        if is_input:
            return False
    return True


@lru_cache(maxsize=256)
def _beside_a_title(text: str) -> tuple[str | None, bool]:
    """Any unusual unit in a cell of a table's title row, and whether the cell is input."""
    is_input = not find_table(text) and not find_unit(text) and _is_input_text(text)
    return unusual_unit(text), is_input


def states_units(header: Cells) -> bool:
    """Whether any column of a header has a unit."""
    return any((named := find_label(cell, "any table")) and named.unit for cell in header.values())


def _is_input(cell: Any) -> bool:
    return type(cell) is not str or _is_input_text(cell[:500])


@lru_cache(maxsize=1024)
def _is_input_text(text: str) -> bool:
    if is_numeric(text) or find_unit(text) or titles.is_like_value(text):
        return True
    if named := find_label(text):
        return named.label.kind != "text" and not is_unreserved(text)
    return _is_formula(text)


def _is_formula(text: str) -> bool:
    return "=" in text and len(text.split()) <= 4 and is_inline(text)
