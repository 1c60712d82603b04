"""The Nodes and Members tables as a frame."""

import math
from dataclasses import replace
from itertools import pairwise

from gem_xl.cells.reading.common import SECTION_LABELS, left_to
from gem_xl.cells.reading.given import Entry, Given, Record
from gem_xl.cells.reading.members import SectionReader, steel_of
from gem_xl.cells.reading.parts import FRAME_SLACK, Names, PartReader
from gem_xl.errors import InputError
from gem_xl.model import Member, Node, SectionAt
from gem_xl.model.rules import require_millimetres, require_unique_names
from gem_xl.model.simple import ALIGN_NOTE, varies

#: Labels that describe a single member, with what a frame takes instead.
_NOT_FOR_FRAMES = {
    "length": "Its lengths come from Nodes.",
    "ends": "Use the Supports and Restraints tables.",
    "braces": "Use the Restraints table.",
    **dict.fromkeys(("N", "M_start", "M_end", "q", "P"), "Use the Loads table."),
}
#: In mm. Positions are read before depths are known, and should not be blamed for metres.
_SMALLEST_FRAME = 100.0
#: In mm. A formula may leave this much of a coordinate that is meant as 0.
_ROUNDING = 0.01
#: A member may be drawn out of line by this slope on purpose: a little over φ_0 of 5.3.2(3).
_LEAN = 1 / 150
#: Like the section's labels, these give every member a value, unless its row has one.
_COMMON = ("steel", "fy", "align")


def read_frame(given: Given) -> tuple[tuple[Node, ...], tuple[Member, ...], PartReader]:
    """The nodes and members, and the reader that places other rows on them."""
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
    rows = given.tables["Members"]
    bare = [_bare_member(row, names, points) for row in rows]
    require_unique_names("member", bare)
    require_millimetres(nodes, _SMALLEST_FRAME)
    _refuse_stray_metres(given, nodes, bare)
    parts = PartReader(given, {each.name: each.length for each in bare}, names)
    return nodes, _with_sections(given, rows, bare, parts), parts


def _node(row: Record) -> Node:
    name, x, z = row.need("node").value, row.need("x").value, row.need("z").value
    return Node(name, x.value, z.value, row.get("warp"), row.place)


def _refuse_stray_metres(given: Given, nodes: tuple[Node, ...], members: list[Member]) -> None:
    """Refuse a coordinate in metres, or a whole column of them, among millimetres."""
    axes = {"x": [node.x for node in nodes], "z": [node.z for node in nodes]}
    spans = {name: max(values) - min(values) for name, values in axes.items()}
    thousandth = max(spans.values()) / 1000
    for name, other in ("xz", "zx"):
        most = thousandth
        if spans[name] < _SMALLEST_FRAME and any(
            b - a < _SMALLEST_FRAME for a, b in pairwise(sorted(axes[other]))
        ):
            most = _SMALLEST_FRAME  # The frame is squashed flat, with one node next to another.
        leaning = _leaning(nodes, members, name)
        for row, value in zip(given.tables["Nodes"], axes[name], strict=True):
            if not (_ROUNDING < abs(value) <= most and row.get(name).bare):
                continue
            at = row.entries[name]
            if most > thousandth or row.get("node") not in leaning:
                raise at.error(
                    f'{name} = {value:g} looks like metres. Write "{value:g} m" or head the column '
                    f'"{name} [m]", or write "{value:g} mm" if you mean that.'
                )
            given.warn(
                f"{at.place}: {name} = {value:g} is read as mm, a slight lean or camber. For "
                "metres, write the unit."
            )


def _leaning(nodes: tuple[Node, ...], members: list[Member], axis: str) -> set[str]:
    """The nodes that a member reaches by leaning slightly away from 0 on this axis."""
    offsets = {node.name: abs(getattr(node, axis)) for node in nodes}
    return {
        far
        for member in members
        for near, far in ((member.start, member.end), (member.end, member.start))
        if 0 < offsets[far] - offsets[near] <= _LEAN * member.length
    }


def _bare_member(row: Record, nodes: Names, points: dict[str, tuple[float, float]]) -> Member:
    name = row.need("member", "Give the member a name.").value
    start, end = nodes.resolve(row.need("from")), nodes.resolve(row.need("to"))
    length = math.dist(points[start], points[end])
    if not 0 < length < math.inf:
        raise InputError(
            f'{row.place}: member "{name}" has {"no possible" if length else "zero"} length: it '
            f'runs from "{start}" to "{end}". Check its nodes.'
        )
    hinge = None if row.get("hinge") == "none" else row.get("hinge")
    member = Member(length, (), name=name, start=start, end=end, hinge=hinge, place=row.place)
    return replace(member, hinge_holds=row.get("hinge_holds", member.hinge_holds))


def _with_sections(
    given: Given, rows: list[Record], bare: list[Member], parts: PartReader
) -> tuple[Member, ...]:
    reader = SectionReader(given)
    listed: dict[str, list[Record]] = {}
    for record in given.tables.get("Sections", ()):
        listed.setdefault(parts.member(record), []).append(record)
    common = reader.labels | {name: given.labels[name] for name in _COMMON if name in given.labels}
    takers = dict.fromkeys(common, 0)
    members = []
    for row, member in zip(rows, bare, strict=True):
        taken = left_to(common, row.entries)
        entries = taken | row.entries
        if member.name in listed:
            sections, unused = _tabulated(reader, listed[member.name], entries, member)
            taken = {name: at for name, at in taken.items() if name not in unused}
            if passed := [name for name in unused if name in row.entries]:
                given.warn(
                    f'{row.place}: member "{member.name}" takes its rows of Sections, not the '
                    f"{', '.join(passed)} given here."
                )
        else:
            if "h_end" in taken and not row.entries.keys().isdisjoint(("section", "h")):
                raise taken["h_end"].error(
                    f'h_end might also taper member "{member.name}", which has its own section '
                    f"({row.place}). Move h_end to a column of Members."
                )
            sections = reader.from_labels(entries, member.length, row.place)
        for name in taken:
            takers[name] += 1
        if "align" not in entries and varies(sections):
            given.notes.append(ALIGN_NOTE)
        steel, fy = steel_of(entries)
        align = entries["align"].value if "align" in entries else member.align
        members.append(replace(member, sections=sections, steel=steel, fy=fy, align=align))
    _report_unused(given, common, takers, rows)
    return tuple(members)


def _tabulated(
    reader: SectionReader, records: list[Record], entries: dict[str, Entry], member: Member
) -> tuple[tuple[SectionAt, ...], list[str]]:
    """A member's rows of Sections, and those of its own entries that they leave no room for."""
    own = {name: entries[name] for name in SECTION_LABELS if name in entries}
    sections, used = reader.from_table(records, own, member.length, FRAME_SLACK)
    return sections, [name for name in own if name not in used]


def _report_unused(
    given: Given, common: dict[str, Entry], takers: dict[str, int], rows: list[Record]
) -> None:
    """A common value from a later argument looks like an override, but the rows win."""
    order = rows[0].entries["member"].origin.order
    for name, at in common.items():
        later = at.origin.order > order
        if not takers[name]:
            fault = f"{name} applies to no member, since each has its own. Change it in the tables."
            if later and at.origin.pair:
                raise at.error(fault)
            given.warn(f"{at.place}: {fault}")
        elif later and takers[name] < len(rows):
            given.warn(
                f"{at.place}: {name} applies only to the members that have none of their own."
            )
