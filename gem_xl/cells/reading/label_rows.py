"""A label row: label, value, unit and notes."""

import re
from functools import lru_cache
from typing import Any

from gem_xl.cells.reading.given import Entry, Given
from gem_xl.cells.reading.grid import Cells, Origin
from gem_xl.cells.reading.remarks import doubt_about_other_units, doubt_about_unit, pass_over
from gem_xl.cells.reading.slips import doubt_about, fault_in, is_small_height
from gem_xl.cells.reading.values import is_dash, is_value, read_value
from gem_xl.cells.vocabulary.labels import UNRESERVED, Label
from gem_xl.cells.vocabulary.lookup import Named, find_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import LONGEST_WORD, shown
from gem_xl.cells.vocabulary.unit_words import units_in
from gem_xl.cells.vocabulary.units import FOREIGN, find_unit, find_units
from gem_xl.errors import InputError
from gem_xl.sections import catalogue

_MEASURED = ("number", "count", "positions")


def read_entry(
    given: Given, label: Label, at: Entry, stated: str = "", unit: str | None = None
) -> Entry:
    """The entry `at` with its plain cell read as the value of `label`."""
    cell, name = at.value, label.name
    try:
        value = read_value(label, cell, stated, unit)
    except InputError as error:
        raise at.error(error) from None
    if type(value) is float or type(value) is int:
        if fault := fault_in(label, cell, value):
            raise at.error(fault)
        if doubt := doubt_about(label, cell, value, stated or unit or label.unit):
            given.warn(f"{at.place}: {name} = {shown(cell)} {doubt}")
        if label.choices and is_small_height(label, cell, value):
            given.small_heights += (at._replace(value=value),)
    return at if value is cell else Entry(value, at.origin, at.row, at.column, at.table)


def read_label_row(given: Given, named: Named, cells: Cells, origin: Origin, row: int) -> None:
    """Read a row that starts with a label."""
    label, stated = named
    column = next(iter(cells)) + 1
    if cells.get(column) in ("=", ":"):
        column += 1
    cell, beside = cells.get(column), cells.get(column + 1)
    for note in cells:
        if note > column and note + 1 in cells and cells[note] != label.unit:
            refuse_hidden_input(cells, note, origin, row)
    at = Entry(cell, origin, row, column)
    if cell is None or is_dash(label, cell):
        _refuse_misplaced_value(label, cells, column, origin, row)
        if cell is not None:
            pass_over(given, at)
        _pass_over_notes(given, label, at._replace(value=None), cells, "")
        return
    if label.kind != "text":
        if beside is not None and beside != label.unit:
            beside = _unit_cell(given, label, Entry(beside, origin, row, column + 1))
        elif beside is None and column + 2 in cells:
            _refuse_misplaced_unit(label, Entry(cells[column + 2], origin, row, column + 2))
        if stated or type(cell) is str:
            _refuse_two_units(label, at, stated, beside or "")
    at = read_entry(given, label, at, stated or beside or "")
    if len(cells) > 2:
        written = beside or stated or (_own_unit(cell) if label.unit else "")
        _pass_over_notes(given, label, at, cells, "" if label.kind == "text" else written)
    given.add(label.name, at)


def _pass_over_notes(given: Given, label: Label, at: Entry, cells: Cells, unit: str) -> None:
    """The cells after the value `at`, but for its unit. `unit` is the one that was written."""
    for column, cell in cells.items():
        if column <= at.column:
            continue
        note = at._replace(value=cell, column=column)
        named = find_unit(cell) if type(cell) is str else None
        if cell != unit and (named is None or named != find_unit(unit or label.unit)):
            pass_over(given, note, at.place)
            if at.value is not None and label.kind != "text":
                doubt_about_other_units(given, note, label.unit)
        if label.unit and not unit and at.value is not None and column > at.column + 1:
            doubt_about_unit(given, note, label.name, label.unit)


def _refuse_misplaced_unit(label: Label, at: Entry) -> None:
    """A unit one cell too far would pass for a note."""
    unit, usual = find_unit(at.value) if type(at.value) is str else None, find_unit(label.unit)
    if not (label.unit and unit and usual) or unit == usual:
        return
    if unit is FOREIGN and units_in(at.value):
        raise at.error(f"{shown(at.value)} looks like a unit, and is not known. Use {label.unit}.")
    if unit.kind == usual.kind:
        raise at.error(f"{shown(at.value)} looks like a unit. Put it next to the value.")


def _unit_cell(given: Given, label: Label, at: Entry) -> str:
    """The unit in the cell after a value; empty if the cell holds a note."""
    text = at.value
    if is_numeric(text):
        cure = "If a comma has split a number, write it as 1200 or 1.2. Otherwise delete it."
        cure = 'Part positions with ";" in one cell.' if label.kind == "positions" else cure
        raise at.error(f"{shown(text)} stands where the unit of {label.name} belongs. {cure}")
    if find_units(text):
        return str(text)
    if label.kind not in _MEASURED:
        return ""
    first, *rest = re.split(r"\s*([,;(\[])|\s", text, maxsplit=1)
    unit, usual = find_unit(first), find_unit(label.unit)
    if first and unit and usual and unit is not FOREIGN and unit.kind == usual.kind:
        if unit == usual or rest[0]:
            return first
        raise at.error(f"is {shown(text)} a unit or a note? Keep the unit in a cell of its own.")
    if not rest and label.unit:
        if len(text) <= 6 and not text.isascii():  # Such as kN·m from another code page.
            raise at.error(
                f"{shown(text)} is no known unit. Use {label.unit}, or move a note one cell on."
            )
        given.warn(
            f"{at.place}: {shown(text)} is no known unit, so it is taken as a note and "
            f"{label.name} is read in {label.unit}."
        )
    return ""


def _own_unit(cell: Any) -> str:
    """What follows the number in a cell."""
    return re.sub(r"^[^a-zA-Z°]*(?:[eE][-+]?\d+)?", "", cell) if type(cell) is str else ""


def _refuse_two_units(label: Label, at: Entry, in_label: str, in_cell: str) -> None:
    """A value's own unit overrides the usual one printed beside it; no other two may differ."""
    nothing = (None, find_unit(""))
    first, second = find_unit(in_label), find_unit(in_cell)
    if first in nothing:
        first, in_label, second = second, in_cell, None
    if (
        second in nothing
        and type(at.value) is str
        and first not in (*nothing, find_unit(label.unit))
    ):
        in_cell = _own_unit(at.value)
        second = find_unit(in_cell)
    if first not in nothing and second not in nothing and first != second:
        raise at.error(
            f"{label.name} has two units, {shown(in_label)} and {shown(in_cell)}. Keep one."
        )


def refuse_hidden_input(cells: Cells, column: int, origin: Origin, row: int) -> None:
    """Refuse a note that starts a label row or a header: blocks side by side would be lost."""
    cell, following = cells[column], cells.get(column + 1)
    if following is None:
        return
    named = find_label(cell)
    if named and names_a_label(named, following) and looks_like_value(named.label, following):
        what = f"{shown(cell)} and its value stand"
    elif find_label(cell, "any table") and find_label(following, "any table"):
        what = "a table's header stands"
    else:
        return
    raise InputError(
        f"{origin.place(row, column)}: {what} among the notes of another row. Put the blocks one "
        "under the other, or give each as a range of its own."
    )


def _refuse_misplaced_value(
    label: Label, cells: Cells, column: int, origin: Origin, row: int
) -> None:
    """A value one or two cells too far would count as not given."""
    for at, cell in cells.items():
        if at <= column or (type(cell) is str and find_unit(cell) and not label.closed):
            continue
        if looks_like_value(label, cell) and cell != label.default:
            raise InputError(
                f"{origin.place(row, at)}: {shown(cell)} looks like the value of {label.name}, "
                f"which belongs in the next cell after the label ({origin.place(row, column)})."
            )
        return


def names_a_label(named: Named, following: Any) -> bool:
    """False for a word that is free for names and remarks, with no value of the label after it."""
    if named.label.name not in UNRESERVED:
        return True
    return following is not None and is_value(named.label, following)


def looks_like_value(label: Label, cell: Any) -> bool:
    """Whether a cell could be meant as the label's value, and not as a note."""
    if label.kind == "text":
        return False
    if type(cell) is not str:
        return True
    return len(cell) <= LONGEST_WORD and _text_looks_like_value(label, cell)


@lru_cache(maxsize=1024)
def _text_looks_like_value(label: Label, text: str) -> bool:
    if label.kind == "section":
        return catalogue.find(text) is not None
    return is_numeric(text) or (label.kind != "name" and is_value(label, text))
