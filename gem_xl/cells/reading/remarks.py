"""Cells that are not read, and the warnings for one that gives a unit."""

from collections.abc import Iterator
from typing import NamedTuple

from gem_xl.cells.reading.places import Entry
from gem_xl.cells.vocabulary.labels import LABELS, TABLES, WEAK
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.cells.vocabulary.unit_words import unit_for
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import Message

#: What the workbook prints around its input. A user's text may start like a label's hint, so those
#: must match whole. The last is the hint for N in version 0.1.0.
_OWN_TEXTS = {
    *TABLES,
    *(name for name in LABELS if name not in WEAK),
    "Axial loads",
    *(each.group for each in LABELS.values()),
    *(each.help for each in LABELS.values()),
    "Axial force, compression positive",
}
#: How the hints over its tables start.
_OWN_HINTS = (
    *(table.help for table in TABLES.values()),
    "Design values. Self-weight is not added. Other loads",
    "The adaptation of Ferreira et al., as",
    "End of the input. For more room",
    "In plane; u is horizontal.",
    "Each takes the factor of its case.",
    "Out of plane: nothing else is held.",
)


class Remark(NamedTuple):
    """A cell that is not read.

    `beside` is the place of the value or the table's row that it is a note on. `instead` is the
    label and value that a heading would be, were it input.
    """

    at: Entry
    beside: str = ""
    heading: bool = False
    instead: tuple[str, float] | None = None

    @property
    def text(self) -> str:
        """As much of its text as is searched."""
        return self.at.value[:500] if type(self.at.value) is str else ""


def pass_over(at: Entry, beside: str = "", *, heading: bool = False) -> list[Remark]:
    """The remark that a cell is not read; none if the product itself printed it there."""
    text = at.value
    is_hint = type(text) is str and (text.startswith(_OWN_HINTS) or ". Blank: " in text)
    is_own = type(text) is str and (text in _OWN_TEXTS or text in "=:-–—")
    return [] if is_hint or is_own else [Remark(at, beside, heading)]


def sets_no_unit(at: Entry) -> Message:
    """The warning for a text that mentions an unusual unit."""
    return at.warning(
        f"{shown(at.value)} is taken as a remark, and sets no unit. Give units beside the values, "
        "or in the header."
    )


def doubt_about_unit(note: Entry, name: str, unit: str) -> Iterator[Message]:
    """Warn of a note that gives another unit than the one that its row's value is read in."""
    written = unit_for(note.value, unit)
    if written and find_unit(written) != find_unit(unit):
        yield note.warning(
            f"{shown(note.value)} is taken as a note, and {name} is read in {unit}. If it is the "
            "unit, put it next to the value."
        )
