"""Where each load of a model was typed: under which heading, and with which notes in its row."""

from bisect import bisect
from typing import NamedTuple

from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import Remark
from gem_xl.model import Load, Model


class TypedLoad(NamedTuple):
    """A load, the cell of its value, the nearest heading above it, and the texts beside it."""

    load: Load
    at: Entry
    heading: Remark | None
    notes: list[Remark]

    @property
    def sign(self) -> int:
        """The sign that was typed, which `signs` or a direction may have reversed."""
        return -1 if self.at.value < 0 else 1


def typed_loads(given: Given, model: Model) -> list[TypedLoad]:
    """One for each load of the model, in its order."""
    cells = {at.place: at for at in given.labels.values() if type(at.value) is float}
    cells |= {row.place: row.entries["value"] for row in given.tables.get("Loads", ())}
    headings = {_row(each.at): each for each in reversed(given.remarks) if each.heading}
    rows = sorted(headings)
    notes: dict[tuple[int, int], list[Remark]] = {}
    in_a_schedule = [Remark(given.labels["note"])] if "note" in given.labels else []
    for note in (*(each for each in given.remarks if each.beside), *in_a_schedule):
        notes.setdefault(_row(note.at), []).append(note)
    found = []
    for load in model.loads:
        at = cells[load.place]
        above = bisect(rows, _row(at))
        heading = headings[rows[above - 1]] if above else None
        if heading and heading.at.origin != at.origin:
            heading = None
        found.append(TypedLoad(load, at, heading, notes.get(_row(at), [])))
    return found


def _row(at: Entry) -> tuple[int, int]:
    return at.origin.order, at.row


def sign_of(load: Load, kind: str, model: Model) -> int:
    """1 if a load has the first sense of this kind, -1 for the second, and 0 if it has neither."""
    value = load.value or load.value_end or 0.0
    sign = (value > 0) - (value < 0)
    if load.kind in ("point", "line"):
        return sign if kind == "vertical" and load.direction.startswith("down") else 0
    if load.kind != "moment":
        return sign if kind == "axial" else 0
    if kind == "bending" and not model.is_frame:
        return sign * {0.0: 1, model.members[0].length: -1}.get(load.x, 0)
    return sign if kind == "turning" else 0
