"""The rows of Supports, Restraints, Loads and Combinations as parts of a model."""

from collections.abc import Iterable, Mapping
from typing import Any

from gem_xl.cells.reading.building.metres import locate
from gem_xl.cells.reading.entries.given import Given, Record
from gem_xl.cells.reading.places import Entry
from gem_xl.errors import InputError, Message
from gem_xl.model import FIXED, FREE, Combination, Load, Restraint, Support
from gem_xl.model.parts import Direction
from gem_xl.model.rules import unknown_name

#: A sloping member's length is no round number, so its end may be typed to the nearest mm.
FRAME_SLACK = 0.5
_OPPOSITES: dict[str, Direction] = {"up": "down", "left": "right"}

HEIGHT_NOTE = Message("default", "load_height = top: transverse loads act on the top face.")
_AXIAL_NOTE = Message(
    "assumed", "With signs = tension positive, a positive axial row of Loads acts away from x = 0."
)


class Names:
    """The names of one kind, which other cells may spell in another case."""

    def __init__(self, kind: str, names: Iterable[str]) -> None:
        self.kind = kind
        self.exact = dict.fromkeys(names)
        self.folded: dict[str, str | None] = {}
        for name in self.exact:
            self.folded[_fold(name)] = None if _fold(name) in self.folded else name

    def find(self, name: str) -> str | None:
        """The name as it was defined."""
        return name if name in self.exact else self.folded.get(_fold(name))

    def resolve(self, at: Entry) -> str:
        """The name that an entry refers to."""
        name = self.find(at.value)
        if name is None:
            raise at.error(unknown_name(self.kind, at.value, self.exact))
        return name


def _fold(name: str) -> str:
    return " ".join(name.casefold().split())


class PartReader:
    """Places rows on the one member, or on a frame's members and nodes."""

    def __init__(
        self, given: Given, notes: list[Message], lengths: Mapping[str, float], nodes: Names | None
    ) -> None:
        self.given = given
        self.notes = notes
        self.lengths = lengths
        self.nodes = nodes
        self.members = Names("member", lengths) if nodes else None
        self.slack = FRAME_SLACK if nodes else 0.0

    def member(self, record: Record) -> str:
        """The member that a row is for; empty for a single member."""
        if self.members:
            return self.members.resolve(record.need("member", "Name the member."))
        for name, table in (("member", "Members"), ("node", "Nodes")):
            if at := record.entries.get(name):
                raise at.error(f"a {name} is named, but there is no {table} table. Leave it blank.")
        return ""

    def _x(self, record: Record, name: str, member: str) -> Any:
        at = record.entries.get(name)
        return at and locate(name, at, self.lengths[member], self.slack)

    def _node(self, record: Record) -> str:
        assert self.nodes is not None
        node = self.nodes.resolve(record.need("node", "A frame is supported at nodes."))
        for name in ("member", "x", "x_end"):
            if at := record.entries.get(name):
                raise at.error(f"{name} is given as well as a node. Keep one of them.")
        return node

    def supports(self) -> tuple[Support, ...]:
        """The Supports table."""
        supports = []
        seen: dict[tuple[float, str, str], Entry] = {}
        for record in self.given.tables.get("Supports", ()):
            node = self._node(record) if self.nodes else self.member(record)
            x = 0.0 if self.nodes else locate("x", record.need("x"), self.lengths[""])
            held = _stiffnesses(record, ("u", "w", "ry"))
            for name in held:
                at = record.entries[name]
                other = seen.setdefault((x, node, name), at)
                if other is not at and (other.value != at.value or FREE < at.value < FIXED):
                    raise at.error(f"{name} is already given for this point ({other.place}).")
            supports.append(Support(x, **held, node=node, place=record.place, z=record.get("z")))
        return tuple(supports)

    def restraints(self) -> tuple[Restraint, ...]:
        """The Restraints table."""
        restraints = []
        for record in self.given.tables.get("Restraints", ()):
            member = self.member(record)
            record.need("x", "Give its position; for the whole length, x = 0 and x_end = end.")
            held = _stiffnesses(record, ("v", "twist", "rz", "warp"))
            if held.get("v") and not held.get("twist"):
                record.need("z", "Where v is held and twist is not, say where: top, bottom…")
            sideways = held.get("v") or held.get("rz")
            if sideways and held.get("twist") != FIXED and "z" not in record.entries:
                text = f"{record.place}: z = shear centre, where v and rz act."
                self.notes.append(Message("default", text))
            x = self._x(record, "x", member)
            x_end = self._x(record, "x_end", member)
            z = record.get("z", "shear centre")
            restraints.append(Restraint(x, x_end, z, **held, member=member, place=record.place))
        return tuple(restraints)

    def loads(self) -> tuple[Load, ...]:
        """The Loads table."""
        cases = Names("case", self.given.cases)
        loads = tuple(self._load(record, cases) for record in self.given.tables.get("Loads", ()))
        if not cases.exact and (named := dict.fromkeys(each.case for each in loads if each.case)):
            doubt = f"Loads has cases ({', '.join(named)[:80]}) but there are no Combinations"
            taken = "all loads act together, with a factor of 1."
            self.notes.append(Message("warning", f"{doubt}: {taken}"))
        return loads

    def _load(self, record: Record, cases: Names) -> Load:
        kind = record.need("type").value
        value = record.need("value").value
        member = node = ""
        if self.nodes and "node" in record.entries:
            node = self._node(record)
        else:
            if self.nodes:
                record.need("member", "Name the member or the node that carries the load.")
            member = self.member(record)
            if not kind.endswith("line"):
                record.need("x", "Give the load's position.")
        z = record.get("z")
        if z is None and kind in ("point", "line"):
            # In a frame the default depends on the member, so the blank is kept.
            z = self.given.get("load_height", None if self.nodes else "top")
            if z == "top" and "load_height" not in self.given.labels:
                self.notes.append(HEIGHT_NOTE)
        case = record.get("case", "")
        sign = 1
        direction = record.get("direction", "down")
        if direction in _OPPOSITES:
            self._require_reversible(record, direction)
            sign = -1
        if kind.startswith("axial") and self.given.compression < 0:
            sign = -1
            self.notes.append(_AXIAL_NOTE)
        return Load(
            kind,
            sign * value,
            x=self._x(record, "x", member) or 0.0,
            x_end=self._x(record, "x_end", member),
            value_end=record.get("value_end") and sign * record.get("value_end"),
            z=z,
            direction=_OPPOSITES.get(direction, direction),
            member=member,
            node=node,
            case=cases.find(case) or case,
            place=record.place,
        )

    def _require_reversible(self, record: Record, direction: str) -> None:
        """Up and left are read as down and right, with the other sign."""
        at = record.entries["direction"]
        if (kind := record.get("type")) not in ("point", "line"):
            raise at.error(f"a load of type {kind} has its own direction. Leave it blank.")
        if direction == "left" and not self.nodes:
            raise at.error("direction = left is for frames. Use down, up, or an axial load.")
        values = (record.get("value"), record.get("value_end", 0.0))
        if min(values) < 0 and max(values) <= 0:
            raise at.error(
                f"a negative load with direction = {direction} could act either way. Give a "
                f"positive value, with {direction} or {_OPPOSITES[direction]}."
            )


def _stiffnesses(record: Record, names: tuple[str, ...]) -> dict[str, Any]:
    held = {name: record.entries[name].value for name in names if name in record.entries}
    if not held:
        raise InputError(f"{record.place}: the row holds nothing. Fill in {', '.join(names)}.")
    return held


def combinations(
    given: Given, loads: Iterable[Load], notes: list[Message]
) -> tuple[Combination, ...]:
    """The Combinations table. A blank factor is 0."""
    found = tuple(
        Combination(
            record.need("combination", "Give the combination a name.").value,
            tuple((case, record.get(f"case {case}", 0.0)) for case in given.cases),
            record.place,
        )
        for record in given.tables.get("Combinations", ())
    )
    used = {case for each in found for case, factor in each.factors if factor}
    for case in dict.fromkeys(load.case for load in loads if load.case in given.cases):
        if case not in used:
            doubt = f'Load case "{case}" has no factor in any combination, so it is left out.'
            notes.append(Message("warning", doubt))
    return found
