"""Which hinges let their member swing sideways, and which must hold it or leave a mechanism."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gem_xl.fe.mechanisms import Hold
from gem_xl.fe.rigid_bodies import Movement, Term, bodies, difference, least_resisted, matrix_of
from gem_xl.fe.topology import End, Topology

#: A swing is free if its restraints move by less than this, for each radian at the hinges and in
#: lengths of the shortest member. So a kink that counts as in line holds nothing.
_LEVER = math.sin(math.radians(0.5))


class Hinges(NamedTuple):
    """The ends that have a sideways slope of their own, and those that hold all for stability."""

    swinging: frozenset[End] = frozenset()
    held: tuple[End, ...] = ()


def hinges_of(topology: Topology, holds: Sequence[Hold]) -> Hinges:
    """Let every released end swing, then hold one for each mechanism that this leaves.

    The `holds` must be enough for the structure as one rigid body.
    """
    ends = _parting_ends(topology) if topology.model.is_frame else []
    if not ends:
        return Hinges()
    linkage = _Linkage(topology, set(ends))
    restrained = [linkage.of_hold(hold) for hold in holds]
    swings = []
    for end in ends:
        sideways, twist, swing = linkage.across(end)
        restrained += [sideways, twist]
        swings.append(swing)

    measure = matrix_of(swings, linkage.count)
    held = []
    for _ in ends:
        free = least_resisted(matrix_of(restrained, linkage.count), measure, _LEVER)
        if free is None:
            break
        widest = int(np.abs(measure @ free).argmax())
        restrained.append(swings[widest])
        held.append(ends[widest])
    return Hinges(frozenset(ends) - set(held), tuple(sorted(held)))


def _parting_ends(topology: Topology) -> list[End]:
    """The released ends. Where all at a node are, and are in line, the node turns with one."""
    parting = []
    for first, *others in topology.ends_at:
        released = [end for end in (first, *others) if topology.released(end)]
        if len(released) > len(others) and all(topology.in_line(first, end) for end in others):
            released = others
        parting += released
    return parting


class _Linkage:
    """Rigid bodies that move out of plane by v = a + b X + c Z, each from its own origin."""

    def __init__(self, topology: Topology, parting: set[End]) -> None:
        self._topology = topology
        self._unit = min(member.length for member in topology.model.members)
        self._of_member = bodies(topology, parting.__contains__)
        self._origins = {
            body: topology.points[start]
            for body, (start, _) in zip(self._of_member, topology.joints, strict=True)
        }
        #: A joint at which every member swings is a body of its own.
        self._of_joint = []
        for point, ends in zip(topology.points, topology.ends_at, strict=True):
            rigid = (self._of_member[end.member] for end in ends if end not in parting)
            body = next(rigid, len(self._origins))
            self._origins.setdefault(body, point)
            self._of_joint.append(body)
        self.count = len(self._origins)

    def _sideways(self, body: int, x: float, z: float) -> Term:
        x0, z0 = self._origins[body]
        return body, (1.0, (x - x0) / self._unit, (z - z0) / self._unit)

    def of_hold(self, hold: Hold) -> Movement:
        """What a restraint holds."""
        body = self._of_member[hold.member]
        return [self._sideways(body, hold.b, hold.c) if hold.a else (body, (0.0, hold.b, hold.c))]

    def across(self, end: End) -> tuple[Movement, Movement, Movement]:
        """The sideways movement, the twist and the swing of an end, less those of its joint."""
        joint = self._topology.joints[end.member][end.side]
        own, other = self._of_member[end.member], self._of_joint[joint]
        point = self._topology.points[joint]
        cos, sin = self._topology.directions[end.member]
        twist, swing = (0.0, sin, -cos), (0.0, cos, sin)
        return (
            difference(self._sideways(own, *point), self._sideways(other, *point)),
            difference((own, twist), (other, twist)),
            difference((own, swing), (other, swing)),
        )
