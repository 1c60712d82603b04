"""The nodes and members of a frame: names, geometry and connection."""

import math
from collections import Counter
from collections.abc import Iterable

from gem_xl.errors import InputError
from gem_xl.model.parts import Member, Node
from gem_xl.model.rules import (
    frame_size,
    is_number,
    named,
    require_millimetres,
    require_unique_names,
    unknown_name,
)
from gem_xl.model.structure import Model

#: A shorter member, as a share of the frame's size, would ruin the stiffness matrix.
_SHORTEST = 1 / 2000
_FARTHEST = 1e9


def validate_frame(model: Model) -> None:
    """Refuse a frame whose nodes and members do not make one sound structure."""
    require_unique_names("node", model.nodes)
    require_unique_names("member", model.members)
    for node in model.nodes:
        if not all(is_number(each) and abs(each) <= _FARTHEST for each in (node.x, node.z)):
            raise InputError(f"{named('node', node)} needs x and z within ±{_FARTHEST:g} mm.")
        if node.warp not in (None, "continuous", "free", "fixed"):
            raise InputError(f"{named('node', node)}: warp is continuous, free or fixed.")
    nodes = {node.name: node for node in model.nodes}
    for member in model.members:
        _ends(member, nodes)
    _connection(model)
    depths = [at.h for member in model.members for _, at in member.sections if is_number(at.h)]
    require_millimetres(model.nodes, max(depths, default=0.0))
    size = frame_size(model.nodes)
    _short_members(model, size)
    _coincident_nodes(model.nodes, size * 1e-6)
    _unjoined_ends(model, nodes, size * 1e-4)


def _ends(member: Member, nodes: dict[str, Node]) -> None:
    for name in (member.start, member.end):
        if name not in nodes:
            raise InputError(f"{named('member', member)}: {unknown_name('node', name, nodes)}")
    start = nodes[member.start]
    end = nodes[member.end]
    distance = math.hypot(end.x - start.x, end.z - start.z)
    if not distance:
        raise InputError(
            f'{named("member", member)} has zero length: it runs from "{start.name}" to '
            f'"{end.name}", at one point. Check its nodes.'
        )
    if not (is_number(member.length) and math.isclose(member.length, distance, rel_tol=1e-6)):
        raise InputError(
            f"{named('member', member)} has length {member.length} mm, but its nodes are "
            f"{distance} mm apart."
        )


def _connection(model: Model) -> None:
    neighbours: dict[str, set[str]] = {node.name: set() for node in model.nodes}
    for member in model.members:
        if member.end in neighbours[member.start]:
            raise InputError(
                f'{named("member", member)} lies on another member from "{member.start}" to '
                f'"{member.end}". Delete one, or check its nodes.'
            )
        neighbours[member.start].add(member.end)
        neighbours[member.end].add(member.start)
    for node in model.nodes:
        if not neighbours[node.name]:
            raise InputError(
                f"{named('node', node)} is loose: no member starts or ends there. Connect it or "
                "delete it."
            )
    first = model.members[0]
    reached = {first.start}
    waiting = [first.start]
    while waiting:
        new = neighbours[waiting.pop()] - reached
        reached |= new
        waiting.extend(new)
    for member in model.members:
        if member.start not in reached:
            raise InputError(
                f'{named("member", member)} is not connected to member "{first.name}". Members '
                "meet only at nodes that they share; check separate frames one by one."
            )


def _short_members(model: Model, size: float) -> None:
    for member in model.members:
        if member.length < size * _SHORTEST:
            raise InputError(
                f"{named('member', member)} is only {member.length:g} mm long, under 1/2000 of "
                "the frame. Check that its nodes are in mm, or make them one node."
            )


def _coincident_nodes(nodes: Iterable[Node], tolerance: float) -> None:
    ordered = sorted(nodes, key=lambda node: node.x)
    for index, node in enumerate(ordered):
        for other in ordered[index + 1 :]:
            if other.x - node.x > tolerance:
                break
            if abs(other.z - node.z) <= tolerance:
                raise InputError(
                    f'{named("node", other)} is at the same point as node "{node.name}". Use one '
                    "node there, with a hinge on the member if it is pinned."
                )


def _unjoined_ends(model: Model, nodes: dict[str, Node], tolerance: float) -> None:
    """A member that ends along another looks joined to it, and is not."""
    uses = Counter(name for member in model.members for name in (member.start, member.end))
    ends = [node for node in model.nodes if uses[node.name] == 1]
    for member in model.members:
        start = nodes[member.start]
        end = nodes[member.end]
        length = member.length
        cos = (end.x - start.x) / length
        sin = (end.z - start.z) / length
        for node in ends:
            dx = node.x - start.x
            dz = node.z - start.z
            on_line = abs(dx * sin - dz * cos) <= tolerance
            if on_line and tolerance < dx * cos + dz * sin < length - tolerance:
                raise InputError(
                    f'{named("node", node)} lies on member "{member.name}" but is not joined to '
                    "it. Cut that member in two at the node."
                )
