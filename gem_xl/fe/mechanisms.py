"""Finds movements that nothing resists, and names the restraint that is missing.

The search is over rigid bodies, so it depends on neither the mesh nor the size of a spring.
"""

import math
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.errors import InputError
from gem_xl.fe.rigid_bodies import Movement, Term, bodies, difference, least_resisted, matrix_of
from gem_xl.fe.topology import End, Topology

#: A lever shorter than this fraction of the structure holds nothing.
_LEVER = 1e-4


class Hold(NamedTuple):
    """A restraint on a member against v = a + b·X + c·Z, as its share of (a, b, c)."""

    member: int
    a: float
    b: float
    c: float


def _free_movement(rows: Sequence[Sequence[float]]) -> Array | None:
    """A movement of one body that every row of restraint leaves free, if there is one."""
    if _plainly_held(rows):
        return None
    matrix = np.array(rows, dtype=float).reshape(-1, 3)
    values, vectors = np.linalg.eigh(matrix.T @ matrix)
    return vectors[:, 0] if values[0] < _LEVER**2 else None


def _plainly_held(rows: Sequence[Sequence[float]]) -> bool:
    """The usual case, without arrays: the least eigenvalue is at least det/trace²."""
    aa = bb = cc = ab = ac = bc = 0.0
    for a, b, c in rows:
        aa += a * a
        bb += b * b
        cc += c * c
        ab += a * b
        ac += a * c
        bc += b * c
    determinant = aa * (bb * cc - bc * bc) - ab * (ab * cc - bc * ac) + ac * (ab * bc - bb * ac)
    return determinant > (_LEVER * (aa + bb + cc)) ** 2


def _unit_points(topology: Topology) -> list[tuple[float, float]]:
    """The joints from the first one, in units of the structure's size."""
    x0, z0 = topology.points[0]
    return [((x - x0) / topology.size, (z - z0) / topology.size) for x, z in topology.points]


def _in_plane(x: float, z: float) -> tuple[Sequence[float], ...]:
    """u, w and the rotation at a point of a body, as factors on the body's three movements."""
    return (1, 0, -z), (0, 1, x), (0, 0, 1)


def require_held_in_plane(topology: Topology) -> None:
    """Raise if the supports and hinges leave a mechanism in plane."""
    model = topology.model
    fault = _frame_fault(topology) if model.is_frame else _member_fault(topology)
    if fault is None:
        return
    subject = f"The {'frame' if model.is_frame else 'member'} is a mechanism in its plane"
    for name, way in (("u", "along x"), ("w", "up and down")):
        if not any(getattr(support, name) for support in model.supports):
            raise InputError(f"{subject}: it can slide {way}. In Supports, hold {name} somewhere.")
    raise InputError(f"{subject}: {fault}")


def _member_fault(topology: Topology) -> str | None:
    rows: list[Sequence[float]] = []
    for each in topology.model.supports:
        rows += compress(_in_plane(each.x / topology.size, 0.0), (each.u, each.w, each.ry))
    if _free_movement(rows) is None:
        return None
    return (
        "it can turn about its one support. In Supports, hold w at a second position, or hold ry."
    )


def _frame_fault(topology: Topology) -> str | None:
    points = _unit_points(topology)
    body = bodies(topology, topology.hinged)

    def movement(end: End) -> list[Term]:
        joint = topology.joints[end.member][end.side]
        return [(body[end.member], factors) for factors in _in_plane(*points[joint])]

    rows: list[Movement] = []
    for first, *others in topology.ends_at:
        for end in others:
            if body[end.member] != body[first.member]:
                rows += map(difference, movement(end)[:2], movement(first)[:2])
    for support in topology.model.supports:
        end = topology.turning_with(support.node)
        held = support.u, support.w, support.ry and not topology.hinged(end)
        rows += [[term] for term in compress(movement(end), held)]

    count = max(body) + 1
    if count == 1:
        free = _free_movement([factors for ((_, factors),) in rows])
    else:
        # A chain of bodies passes a movement on through as many levers.
        every = [[(number, unit)] for number in range(count) for unit in np.eye(3).tolist()]
        free = least_resisted(matrix_of(rows, count), matrix_of(every, count), _LEVER / count)
    if free is None:
        return None
    terms = [term for ends in topology.ends_at for term in movement(ends[0])[:2]]
    moves = [free.reshape(-1, 3)[number] @ factors for number, factors in terms]
    joint, axis = divmod(int(np.abs(moves).argmax()), 2)
    way = ("sideways (u)", "vertically (w)")[axis]
    return (
        f"node {topology.model.nodes[joint].name} can move {way} with nothing bending. "
        "Add a support, hold ry at one, or remove a hinge."
    )


def require_held_out_of_plane(topology: Topology, holds: list[Hold]) -> None:
    """Raise if the restraints let the structure move out of its plane as a rigid body."""
    model = topology.model
    size = topology.size
    x0, z0 = topology.points[0]
    rows = [(a, (b - x0) / size, (c - z0) / size) if a else (a, b, c) for _, a, b, c in holds]
    free = _free_movement(rows)
    if free is None:
        return
    subject = f"The {'frame' if model.is_frame else 'member'} is a mechanism out of its plane"
    cure = "it can spin about its length. In Restraints, hold twist somewhere."
    if not any(hold.a for hold in holds):
        cure = "it can slide sideways. In Restraints, hold v and twist at each support."
    elif model.is_frame:
        moves = [abs(free @ (1, x, z)) for x, z in _unit_points(topology)]
        if max(moves) > math.sqrt(_LEVER):
            node = model.nodes[moves.index(max(moves))].name
            cure = (
                f"node {node} can move sideways with nothing bending. In Restraints, hold v there."
            )
    elif any(restraint.twist for restraint in model.restraints) or abs(free[2]) <= _LEVER:
        cure = "it can swing sideways. In Restraints, hold v at a second position, or hold rz."
    raise InputError(f"{subject}: {cure}")


def nearly_a_mechanism(table: str) -> InputError:
    """The error for a stiffness matrix too near singular to solve."""
    return InputError(
        f"{table}: the structure is so nearly a mechanism that it cannot be solved. "
        "Stiffen the softest spring, or write 'fixed' for a very stiff one."
    )
