"""Label rows with more before the value than a label: `Span | L | 6 | m`, or `Span | m | 6`."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from gem_xl.cells.reading.grid import Cells
from gem_xl.cells.reading.sorting.label_rows import looks_like_value
from gem_xl.cells.reading.sorting.other_rows import is_inline
from gem_xl.cells.reading.values import is_value
from gem_xl.cells.vocabulary.labels import WEAK, Label
from gem_xl.cells.vocabulary.lookup import Named, find_label, find_weak_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import key
from gem_xl.cells.vocabulary.unit_words import unit_for
from gem_xl.cells.vocabulary.units import find_unit

#: An item's number, its description, its symbol and its unit.
_MOST_BEFORE = 4


class Relaid(NamedTuple):
    """A row with its label next to its value, and the other cells that stood before the value."""

    named: Named
    cells: Cells
    notes: Cells


def value_column(rows: Sequence[Cells], plain: int) -> int | None:
    """The column of the values, if most label rows have theirs further on than the next cell.

    `plain` more rows are known to have theirs in the next cell.
    """
    votes: Counter[int | None] = Counter({None: plain})
    for cells in rows if len(rows) > plain else ():
        if _is_plain(cells):
            first, *rest = cells.values()
            is_node = len(key(first)) == 1 and len(rest) > 1 and is_numeric(rest[1])
            votes[None] += not is_node
        else:
            votes.update([at for at in list(cells)[1 : _MOST_BEFORE + 2] if _gives(cells, at)][:1])
    column, count = max(votes.items(), key=lambda vote: vote[1])
    return column if count > votes[None] else None


def with_symbol(cells: Cells) -> Relaid | None:
    """A description, a label and its value side by side, which no layout could mean otherwise."""
    column = next(iter(cells))
    at = column + (3 if cells.get(column + 2) == "=" else 2)
    symbol = cells.get(column + 1)
    if at not in cells or not (_symbol(symbol) or find_weak_label(symbol)):
        return None
    found = None if is_numeric(cells[column]) else relaid(cells, at)
    return found if found and looks_like_value(found.named.label, cells[at]) else None


def _is_plain(cells: Cells) -> bool:
    column, first = next(iter(cells.items()))
    named = find_label(first)
    cell = cells.get(column + 1)
    return named is not None and cell is not None and looks_like_value(named.label, cell)


def _gives(cells: Cells, column: int) -> bool:
    """Whether the cell in that column could be the value of a label before it."""
    found = relaid(cells, column)
    if found is None or found.named.label.name in WEAK:  # A table's rows may start with its word.
        return False
    return looks_like_value(found.named.label, cells[column])


def _symbol(cell: Any) -> Named | None:
    """The label that a cell names. One letter must have its case: n is not N, nor e E."""
    named = find_label(cell)
    if named is None or len(key(cell)) > 1:
        return named
    return named if cell in (named.label.name, *named.label.spellings, "l", "θ", "ν") else None


def relaid(cells: Cells, column: int) -> Relaid | None:
    """The row as a label row with its value in `column`, if the cells before name one label."""
    before = {at: cell for at, cell in cells.items() if at < column and cell not in ("=", ":")}
    if not 0 < len(before) <= _MOST_BEFORE or _is_plain(cells):
        return None
    first = next(iter(before))
    if any(is_numeric(cell) or cell[0].isdigit() for at, cell in before.items() if at > first):
        return None
    labels = {at: named for at, cell in before.items() if (named := _symbol(cell))}
    labels = labels or {
        at: named for at, cell in before.items() if (named := find_weak_label(cell))
    }
    if not labels or (type(before[first]) is str and is_inline(before[first])):
        return None
    at, named = next(iter(labels.items()))
    usual = find_unit(named.label.unit)
    value = cells.get(column)
    notes = {}
    for other, cell in before.items():
        unit = find_unit(cell) if other > at else None
        if other in labels and labels[other].label is named.label:
            named = Named(named.label, named.unit or labels[other].unit)
        elif unit and usual and unit.kind == usual.kind and not named.unit:
            named = Named(named.label, cell)
        elif unit and len(cell) > 1:
            return None
        elif other in labels and (value is None or is_value(labels[other].label, value)):
            return None  # The value could as well be that of this second label.
        elif other > at and (value is None or named.label.kind == "text") and not unit:
            return None  # It may be the value, misspelt.
        else:
            notes[other] = cell
    if not named.unit:
        named = Named(named.label, _described_unit(named.label, notes, cells.get(column + 1)))
    rest = {other: cell for other, cell in cells.items() if other >= column}
    return Relaid(named, {column - 1: before[at], **rest}, notes)


def _described_unit(label: Label, descriptions: Cells, beside: Any) -> str:
    """The unit in a description. One that does not suit the label yields to the unit cell."""
    usual = find_unit(label.unit)
    for text in descriptions.values():
        if written := unit_for(text, label.unit):
            unit = find_unit(written)
            if not find_unit(beside) or (unit and usual and unit.kind == usual.kind):
                return written
    return ""
