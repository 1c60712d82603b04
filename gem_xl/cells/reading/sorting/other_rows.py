"""Rows that start with no label: a label and its value in one cell, or else a heading."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from gem_xl.cells.reading.grid import Row, read_text, until_fault
from gem_xl.cells.reading.remarks import Remark, pass_over
from gem_xl.cells.reading.sorting import titles
from gem_xl.cells.reading.sorting.items import Header, Lone
from gem_xl.cells.reading.sorting.label_rows import looks_like_value, names_a_label, sort_label_row
from gem_xl.cells.reading.values import names_steel
from gem_xl.cells.vocabulary import lookup
from gem_xl.cells.vocabulary.advice import about_label
from gem_xl.cells.vocabulary.numerals import is_date, is_numeric
from gem_xl.cells.vocabulary.spelling import LONGEST_WORD, key, shown
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import InputError, Message

_STARTS_AS_NUMBER = re.compile(r"[-+−–]?\s?[.,]?\d")
_NUMBERING = re.compile(r"1?\d(?:\.\d\d?)*\.?")
_ONE_CELL = "If it is a title, write it in one cell."
#: A word and a number with some other sign between them, or a load's symbol with none.
_UNSPLIT = re.compile(
    r"([^;,|≈~→<>≤≥]+)[;,|≈~→<>≤≥]+\s*[-+−]?[.,]?\d.*|(N_?Ed|N(?=-?\d{3})|q)-?\d[\d.,]*"
)
#: How a heading is numbered, and the word after the number.
_NUMBER_AND_WORD = re.compile(
    r"(1?\d(?:\.\d\d?)*)(?:[.):]?(?:\s+|$)[\[(]?([^\s\])]*).*)", re.DOTALL
)


def find_lone(row: Row, under: Header | None = None) -> Lone | None:
    """The row's first cell, if it holds a label with its value."""
    at, *others = map(row.at, row.cells)
    try:
        inline = None if is_numeric(at.value) else _split_inline(at.value)
    except InputError as error:
        raise at.error(error) from None
    if inline is None:
        return None
    for other in others:
        if type(other.value) is str and _is_formula(other.value):
            raise other.error(f"give {shown(other.value)} a row of its own.")
    named, value = inline
    apart = Row(row.origin, row.number, {at.column - 1: at.value, **row.cells, at.column: value})
    as_input = until_fault(sort_label_row(named, apart))
    numbered = _is_numbered(at.value, named, value, row.cells.get(at.column + 1))
    rest = [remark for other in others for remark in pass_over(other)]
    return Lone(at, named.label, value, numbered, as_input, rest, under)


def _is_numbered(text: str, named: lookup.Named, value: str, beside: Any) -> bool:
    """Whether a cell is a word and a small number with no unit, as a heading may be."""
    if "=" in text or named.unit or len(key(text.removesuffix(value))) < 3:
        return False
    if named.label.kind in ("name", "text"):
        return named.label.name == "combination"
    if named.label.kind == "section" and not names_steel(value):
        return value[0].isdigit() and "x" not in value.split()[0]
    match = _NUMBER_AND_WORD.fullmatch(value)
    if match is None or find_unit(beside):
        return False
    return (not any(map(str.isalpha, match[2])) and match[2] != "%") or not find_unit(match[2])


def _split_inline(text: str) -> tuple[lookup.Named, str] | None:
    """The label and value of a cell such as `N = 800`; None for a heading.

    Raises InputError where it looks like a value with a misspelt label.
    """
    return _split(text if len(text) <= 500 else text[:499] + "…")


@lru_cache(maxsize=1024)
def _split(text: str) -> tuple[lookup.Named, str] | None:
    if match := re.fullmatch(r"([^=:]+?)\s*(:?=|:)\s*(.+)", text, re.DOTALL):
        left, mark, value = match.groups()
        number = _STARTS_AS_NUMBER.match(value)
        named = lookup.find_label(left)
        if named and not names_a_label(named, value):
            return None
        if named:
            prose = named.label.kind == "text" or len(value.split()) > 2
            if "=" in mark or number or not prose or looks_like_value(named.label, value):
                return named, value
        elif _is_misspelt_input(left, mark, value):
            raise InputError(lookup.unknown_label(left))
    for gap in reversed(list(re.finditer(r"\s+", text[:LONGEST_WORD]))):
        named = lookup.find_label(text[: gap.start()])
        value = text[gap.end() :]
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
        and (named := lookup.find_label((match[1] or match[2]).strip()))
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


def sort_heading(row: Row, opens: bool = True) -> Iterator[Remark | Message]:
    """Pass over a row that has no label. Unless it `opens` its range, it must be a heading."""
    at = row.at(row.column)
    doubtful = not is_heading(row)
    if doubtful and not (opens and may_open(row)):
        raise at.error(lookup.unknown_label(at.value))
    if doubtful or (type(at.value) is str and titles.may_state_a_load(at.value)):
        cure = _ONE_CELL if doubtful else "If it is input, give it as a label and a value."
        yield at.warning(f"{shown(at.value)} is taken as a heading and not read. {cure}")
    yield from heading_texts(row)


def heading_texts(row: Row) -> Iterator[Remark]:
    """The texts of a heading. Its first words are the heading itself."""
    words = [column for column, cell in row.cells.items() if not is_numeric(cell)] or [*row.cells]
    for column in row.cells:
        yield from pass_over(row.at(column), heading=column == words[0])


def may_open(row: Row) -> bool:
    """Whether a row of texts may be a title, if it stands above all the input of its range."""
    first, *rest = row.cells.values()
    if is_numeric(first) or any(is_input(cell) for cell in rest if not is_date(cell)):
        return False
    return titles.may_be_title(first, rest)


def is_inline(text: str) -> bool:
    """Whether a cell holds a label, even a misspelt one, with its value."""
    try:
        return _split_inline(text) is not None
    except InputError:
        return True


def is_heading(row: Row) -> bool:
    """Whether a row is one text, alone or with remarks that hold no input."""
    first, *rest = row.cells.values()
    if _is_numbered_heading(first, rest):
        return True
    if is_numeric(first) or not rest:
        return not is_numeric(first)
    adjacent = row.column + 1 in row.cells
    if adjacent and titles.is_caption(row):
        return True
    if any(is_input(cell) for cell in rest if not is_date(cell)):
        return titles.is_group_with_unit(first, rest)
    if adjacent:
        return titles.is_title(first, rest)
    return bool(lookup.find_table(first)) or not titles.is_like_label(first)


def _is_numbered_heading(number: Any, rest: list[Any]) -> bool:
    """Whether a row is like `4.2 | Floor beams`, and not a value with its name after it."""
    if len(rest) != 1 or not _NUMBERING.fullmatch(read_text(number)) or is_input(rest[0]):
        return False
    return not is_inline(rest[0]) and titles.may_follow_a_number(rest[0])


def is_input(cell: Any) -> bool:
    """Whether a cell is a number, a unit, a label or a value: more than a remark."""
    if type(cell) is not str:
        return True
    text = cell[:500]
    if is_numeric(text) or find_unit(text) or titles.is_like_value(text):
        return True
    if named := lookup.find_label(text):
        return named.label.kind != "text" and not lookup.is_unreserved(text)
    return _is_formula(text)


def _is_formula(text: str) -> bool:
    return "=" in text and len(text.split()) <= 4 and is_inline(text)
