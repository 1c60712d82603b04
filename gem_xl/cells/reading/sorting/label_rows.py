"""A label row: which cell is its value, which its unit, and which are notes."""

import re
from collections.abc import Iterator
from typing import Any

from gem_xl.cells.reading.grid import Row
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import Remark, doubt_about_unit, pass_over, sets_no_unit
from gem_xl.cells.reading.sorting.items import NO_HINT, Hint, ValueCell
from gem_xl.cells.reading.values import is_dash, is_value
from gem_xl.cells.vocabulary.labels import UNRESERVED, Label
from gem_xl.cells.vocabulary.lookup import Named, find_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import LONGEST_WORD, shown
from gem_xl.cells.vocabulary.unit_words import unit_for, units_in, unusual_unit
from gem_xl.cells.vocabulary.units import FOREIGN, LENGTH, find_unit, find_units
from gem_xl.errors import Message
from gem_xl.sections import catalogue

_MEASURED = ("number", "count", "positions")


def sort_label_row(
    named: Named, row: Row, hint: Hint = NO_HINT
) -> Iterator[ValueCell | Remark | Message]:
    """The items of a row that starts with a label."""
    label, stated = named
    column = row.column + (2 if row.cells.get(row.column + 1) in ("=", ":") else 1)
    at = row.at(column)
    after = [row.at(later) for later in row.cells if later > column]
    for note in after:
        if note.value != label.unit:
            refuse_hidden_input(row, note.column)
    blank = at.value is None or is_dash(label, at.value)
    measured = not blank and label.kind != "text"
    beside = written = ""
    if blank:
        _refuse_misplaced_value(label, at, after)
        yield from pass_over(at) if at.value else ()
    elif measured:
        beside, doubts = _unit_cell(label, after[0], column) if after else ("", [])
        _refuse_two_units(label, at, stated, beside)
        yield from doubts
        written = beside or stated or (_own_unit(at.value) if label.unit else "")
    if not blank:
        yield ValueCell(label, row, column, stated or beside, "", hint)
    for note in after:
        unit = find_unit(note.value)
        if note.value != written and (unit is None or unit != find_unit(written or label.unit)):
            yield from pass_over(note, at.place)
            yield from _doubt_about_other_units(note, label.unit) if measured else ()
        if measured and label.unit and not written and note.column > column + 1:
            yield from doubt_about_unit(note, label.name, label.unit)


def _doubt_about_other_units(note: Entry, unit: str) -> Iterator[Message]:
    """Warn of an unusual unit in a note that cannot be meant for its own row, which has `unit`."""
    written = unusual_unit(note.value)
    if written and written not in ("N", "t") and not unit_for(note.value, unit):
        found = find_unit(written)
        if found is None or found.kind != LENGTH:
            yield sets_no_unit(note)


def _refuse_misplaced_unit(label: Label, at: Entry) -> None:
    """A unit one cell too far would pass for a note."""
    unit = find_unit(at.value)
    usual = find_unit(label.unit)
    if not (label.unit and unit and usual) or unit == usual:
        return
    if unit is FOREIGN and units_in(at.value):
        raise at.error(f"{shown(at.value)} looks like a unit, and is not known. Use {label.unit}.")
    if unit.kind == usual.kind:
        raise at.error(f"{shown(at.value)} looks like a unit. Put it next to the value.")


def _unit_cell(label: Label, at: Entry, column: int) -> tuple[str, list[Message]]:
    """The unit in the first cell after the value's `column`, empty for a note; and any warning."""
    text = at.value
    if at.column > column + 1:
        if at.column == column + 2:
            _refuse_misplaced_unit(label, at)
        return "", []
    if text == label.unit:
        return text, []
    if is_numeric(text):
        cure = "If a comma has split a number, write it as 1200 or 1.2. Otherwise delete it."
        cure = 'Part positions with ";" in one cell.' if label.kind == "positions" else cure
        raise at.error(f"{shown(text)} stands where the unit of {label.name} belongs. {cure}")
    if find_units(text):
        return text, []
    if label.kind not in _MEASURED:
        return "", []
    first, *rest = re.split(r"\s*([,;(\[])|\s", text, maxsplit=1)
    unit = find_unit(first)
    usual = find_unit(label.unit)
    if first and unit and usual and unit is not FOREIGN and unit.kind == usual.kind:
        if unit == usual or rest[0]:
            return first, []
        raise at.error(f"is {shown(text)} a unit or a note? Keep the unit in a cell of its own.")
    if not rest and label.unit:
        if len(text) <= 6 and not text.isascii():  # Such as kN·m from another code page.
            raise at.error(
                f"{shown(text)} is no known unit. Use {label.unit}, or move a note one cell on."
            )
        doubt = f"{shown(text)} is no known unit, so it is taken as a note and {label.name}"
        return "", [at.warning(f"{doubt} is read in {label.unit}.")]
    return "", []


def _own_unit(cell: Any) -> str:
    """What follows the number in a cell."""
    return re.sub(r"^[^a-zA-Z°]*(?:[eE][-+]?\d+)?", "", cell) if type(cell) is str else ""


def _refuse_two_units(label: Label, at: Entry, in_label: str, beside: str) -> None:
    """A value's own unit overrides the usual one printed beside it; no other two may differ."""
    nothing = (None, find_unit(""))
    units = [text for text in (in_label, beside) if find_unit(text) not in nothing]
    if len(units) == 1 and find_unit(units[0]) != find_unit(label.unit):
        units.append(_own_unit(at.value))
    if len(units) == 2 and find_unit(units[1]) not in (*nothing, find_unit(units[0])):
        raise at.error(
            f"{label.name} has two units, {shown(units[0])} and {shown(units[1])}. Keep one."
        )


def refuse_hidden_input(row: Row, column: int) -> None:
    """Refuse a note that starts a label row or a header: blocks side by side would be lost."""
    cell = row.cells[column]
    following = row.cells.get(column + 1)
    if following is None:
        return
    named = find_label(cell)
    if named and names_a_label(named, following) and looks_like_value(named.label, following):
        what = f"{shown(cell)} and its value stand"
    elif find_label(cell, "any table") and find_label(following, "any table"):
        what = "a table's header stands"
    else:
        return
    raise row.at(column).error(
        f"{what} among the notes of another row. Put the blocks one under the other, or give each "
        "as a range of its own."
    )


def _refuse_misplaced_value(label: Label, blank: Entry, after: list[Entry]) -> None:
    """A value one or two cells too far would count as not given."""
    for at in after:
        if find_unit(at.value) and not label.closed:
            continue
        if looks_like_value(label, at.value) and at.value != label.default:
            raise at.error(
                f"{shown(at.value)} looks like the value of {label.name}, which belongs in the "
                f"next cell after the label ({blank.place})."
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
    if len(cell) > LONGEST_WORD:
        return False
    if label.kind == "section":
        return catalogue.find(cell) is not None
    return is_numeric(cell) or (label.kind != "name" and is_value(label, cell))
