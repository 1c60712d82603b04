"""The Nodes and Members tables as a frame."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gem_xl.cells.reading.building.metres import judge_coordinates
from gem_xl.cells.reading.building.parts import FRAME_SLACK, Names, PartReader
from gem_xl.cells.reading.building.sections import SECTION_LABELS, SectionReader, left_to
from gem_xl.cells.reading.entries.given import Given, Record
from gem_xl.cells.reading.places import Entry
from gem_xl.errors import InputError, Message
from gem_xl.model import Member, Model, Node
from gem_xl.model.rules import require_unique_names

#: Labels that describe a single member, with what a frame takes instead.
_NOT_FOR_FRAMES = {
    "length": "Its lengths come from Nodes.",
    "ends": "Use the Supports and Restraints tables.",
    "braces": "Use the Restraints table.",
    **dict.fromkeys(("N", "M_start", "M_end", "q", "P"), "Use the Loads table."),
}
#: Like the section's labels, these give every member a value, unless its row has one.
_COMMON = ("steel", "fy", "align")


def frame(given: Given, notes: list[Message]) -> Model:
    """The frame with what holds and loads it. Assumptions and doubts go to `notes`."""
    for have, lack in (("Nodes", "Members"), ("Members", "Nodes")):
        if lack not in given.tables:
            raise InputError(f"{given.tables[have][0].place}: a frame needs a {lack} table too.")
    for name, cure in _NOT_FOR_FRAMES.items():
        if at := given.labels.get(name):
            raise at.error(f"{name} is for a single member, and this is a frame. {cure}")
    nodes = tuple(map(_node, given.tables["Nodes"]))
    require_unique_names("node", nodes)
    points = {node.name: (node.x, node.z) for node in nodes}
    names = Names("node", points)
    bare = [_bare_member(row, names, points) for row in given.tables["Members"]]
    require_unique_names("member", bare)
    notes += judge_coordinates(given.tables["Nodes"], nodes, bare)
    parts = PartReader(given, notes, {each.name: each.length for each in bare}, names)
    members = _with_sections(given, bare, parts)
    return Model(members, parts.supports(), parts.restraints(), parts.loads(), nodes)


def _node(row: Record) -> Node:
    name, x, z = (row.need(column).value for column in ("node", "x", "z"))
    return Node(name, x.value, z.value, row.get("warp"), row.place)


def _bare_member(row: Record, nodes: Names, points: dict[str, tuple[float, float]]) -> Member:
    name = row.need("member", "Give the member a name.").value
    start = nodes.resolve(row.need("from"))
    end = nodes.resolve(row.need("to"))
    length = math.dist(points[start], points[end])
    if not 0 < length < math.inf:
        raise InputError(
            f'{row.place}: member "{name}" has {"no possible" if length else "zero"} length: it '
            f'runs from "{start}" to "{end}". Check its nodes.'
        )
    hinge = None if row.get("hinge") == "none" else row.get("hinge")
    return Member(length, (), name=name, start=start, end=end, hinge=hinge, place=row.place)


def _with_sections(given: Given, bare: list[Member], parts: PartReader) -> tuple[Member, ...]:
    rows = given.tables["Members"]
    reader = SectionReader(given, parts.notes)
    listed: dict[str, list[Record]] = {}
    for record in given.tables.get("Sections", ()):
        listed.setdefault(parts.member(record), []).append(record)
    common = reader.labels | {name: given.labels[name] for name in _COMMON if name in given.labels}
    takers: Counter[str] = Counter()
    members = []
    for row, member in zip(rows, bare, strict=True):
        taken = left_to(common, row.entries)
        entries = {**taken, **row.entries}
        if member.name in listed:
            own = {name: entries[name] for name in SECTION_LABELS if name in entries}
            sections, used = reader.from_table(listed[member.name], own, member.length, FRAME_SLACK)
            unused = [name for name in own if name not in used]
            taken = {name: at for name, at in taken.items() if name not in unused}
            if passed := ", ".join(name for name in unused if name in row.entries):
                doubt = f'{row.place}: member "{member.name}" takes its rows of Sections'
                parts.notes.append(Message("warning", f"{doubt}, not the {passed} given here."))
        else:
            if "h_end" in taken and not row.entries.keys().isdisjoint(("section", "h")):
                raise taken["h_end"].error(
                    f'h_end might also taper member "{member.name}", which has its own section '
                    f"({row.place}). Move h_end to a column of Members."
                )
            sections = reader.from_labels(entries, member.length, row.place)
        takers.update(taken.keys())
        steel, fy, align = reader.steel_and_align(entries, sections)
        holds = row.get("hinge_holds", member.hinge_holds)
        members.append(
            replace(member, sections=sections, steel=steel, fy=fy, align=align, hinge_holds=holds)
        )
    parts.notes += _about_unused(common, takers, rows)
    return tuple(members)


def _about_unused(
    common: dict[str, Entry], takers: Counter[str], rows: Sequence[Record]
) -> Iterator[Message]:
    """A common value from a later argument looks like an override, but the rows win."""
    order = rows[0].entries["member"].origin.order
    for name, at in common.items():
        later = at.origin.order > order
        if not takers[name]:
            fault = f"{name} applies to no member, since each has its own. Change it in the tables."
            if later and at.origin.pair:
                raise at.error(fault)
            yield at.warning(fault)
        elif later and takers[name] < len(rows):
            yield at.warning(f"{name} applies only to the members that have none of their own.")
