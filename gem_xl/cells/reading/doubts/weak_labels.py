"""Warnings for a weak label that is passed over as a text, although it may be meant as input."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.slips import is_sound
from gem_xl.cells.reading.values import read_value
from gem_xl.cells.vocabulary.lookup import Named, find_weak_label, split_weak_label
from gem_xl.cells.vocabulary.spelling import key, nearest, shown
from gem_xl.errors import Message


def unread_weak_labels(given: Given) -> Iterator[Message]:
    """A warning for each that has a value, or nearly one, in its own cell or in the next."""
    for remark, following in zip_longest(given.remarks, given.remarks[1:]):
        at = remark.at
        found: tuple[Named, Any] | None
        if named := find_weak_label(remark.text):
            in_row = following and (following.at.origin, following.at.row) == (at.origin, at.row)
            found = (named, following.at.value) if in_row else None
        else:
            found = split_weak_label(remark.text)
        if found and found[0].label.name not in given.labels and _may_be_meant(*found):
            name = found[0].label.name
            yield at.warning(
                f"{shown(found[1])} is taken as a remark, and does not set {name}. To set it, "
                f"start a row with {name}, and put the value in the next cell."
            )


def _may_be_meant(named: Named, cell: Any) -> bool:
    """Whether a cell is, or is like, a value other than the default."""
    label = named.label
    if is_sound(named, cell):
        return str(read_value(label, cell, named.unit)) != label.default
    words = {key(word): word for word in label.choices}
    return type(cell) is str and nearest(cell, words, 0.6) not in (None, label.default)
