"""Cells that hold a label with its value, such as `N = 800`, but may be headings: `Section 4.2`."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from gem_xl.cells.reading.entries.given import Record
from gem_xl.cells.reading.places import Entry, Origin
from gem_xl.cells.reading.remarks import Remark, pass_over
from gem_xl.cells.reading.slips import judge
from gem_xl.cells.reading.sorting.items import Header, Item, Lone, ValueCell
from gem_xl.cells.reading.values import names_steel, read_value
from gem_xl.cells.vocabulary.labels import LABELS, NOTE, TABLES
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.errors import InputError

Labels: TypeAlias = Mapping[str, Entry]
Tables: TypeAlias = Mapping[str, Sequence[Record]]


def plain_lone_cells(cells: Sequence[Lone], labels: Labels) -> Iterator[Item]:
    """Each that is not numbered is input, unless one of the label rows outranks it."""
    for lone in (each for each in cells if not each.numbered):
        at = lone.at
        rival = labels.get(lone.label.name)
        if rival is None or rival.origin.order < at.origin.order or lone.label is NOTE:
            yield from lone.as_input
        elif rival.origin.order == at.origin.order:
            yield from (*pass_over(at), *lone.rest)
            if lone.label.kind != "text" and _contradicts(lone, rival):
                yield at.warning(
                    f"{shown(at.value)} is not read, since {lone.label.name} is given at "
                    f"{rival.place}. Delete the one that is wrong."
                )


def _contradicts(lone: Lone, rival: Entry) -> bool:
    own = _value(lone)
    if own is not None and key(str(own)) == key(str(rival.value)):
        return False
    is_sound = own is not None and (lone.label.kind != "section" or names_steel(lone.value))
    return is_sound or "=" in lone.at.value


def _value(lone: Lone) -> Any:
    """The value that the cell would give; None if it cannot be read."""
    for item in lone.as_input:
        if isinstance(item, ValueCell):
            with suppress(InputError):
                return judge(item.label, item.row.cells[item.column], item.stated).value
    return None


def numbered_lone_cells(
    cells: Sequence[Lone], labels: Labels, tables: Tables, last_rows: Mapping[Header, int]
) -> Iterator[Item]:
    """Each that is numbered is a heading, unless it is the only one for a label that is lacking."""
    counts = Counter(each.label for each in cells if each.numbered)
    for lone in (each for each in cells if each.numbered):
        label = lone.label
        at = lone.at
        has_rival = counts[label] > 1 or label.name in labels
        inside_table = lone.under is not None and last_rows[lone.under] > at.row
        if has_rival or inside_table or not _may_be_input(lone, tables):
            size = re.match(r"\d+(\.\d+)?", lone.value) if label.name in ("N", "q", "P") else None
            instead = (label.name, read_value(label, size[0])) if size else None
            yield from (Remark(at, heading=True, instead=instead), *lone.rest)
            continue
        yield from lone.as_input
        if label.unit and _is_out_of_style(at.origin, cells, labels):
            yield at.warning(
                f"{shown(at.value)} is read as {label.name} = {lone.value} {label.unit}. If it is "
                "a heading, reword it. If not, put the value in the next cell."
            )


def _may_be_input(lone: Lone, tables: Tables) -> bool:
    label = lone.label
    if _value(lone) is None or label.kind == "positions":
        return False
    if label.kind in ("name", "section"):
        title = "Combinations" if label.kind == "name" else "Profiles"
        column = TABLES[title].columns[0].name
        return any(key(row.get(column, "")) == key(lone.value) for row in tables.get(title, ()))
    return not ("Nodes" in tables and label.name in ("length", "N", "q", "P"))


def _is_out_of_style(origin: Origin, cells: Sequence[Lone], labels: Labels) -> bool:
    """Whether the range has rows that give the label and the value a cell each."""
    lone_rows = {each.at.row for each in cells if each.at.origin == origin}
    return any(
        at.origin == origin and at.row not in lone_rows and LABELS[name].kind != "text"
        for name, at in labels.items()
    )
