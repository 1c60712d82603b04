"""The length that sizes an imperfection out of plane: that between braces."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, Mask
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.topology import ONWARD, End

#: A restraint is a brace in a mode if it lets through less than this share of the peak.
_STILL = 0.1


class Wave(NamedTuple):
    """The elements around a mode's peak, and the length of a pinned span like it."""

    elements: Indices
    length: float


def wave_around(mesh: Mesh, element: int, flange: int, sideways: Array, held: Mask) -> Wave:
    """The wave of a mode that peaks in the top (0) or the bottom (1) flange of an element.

    `sideways` is each flange's movement and `held` a mask, at both ends of each element. The wave
    ends where it is `held` and is still or has changed sign, and at corners. Supports in plane do
    not end it. An end that moves makes it longer, so that a cantilever is half of a span.
    """
    line, backwards = _line_through(mesh, mesh.member.item(element))
    rows, turned = line[:, None], backwards[:, None]
    ends = np.array([0, 1]) ^ turned
    at_nodes = sideways[flange ^ turned, rows, ends]
    at_nodes = np.append(at_nodes[:, 0], at_nodes[-1, 1])
    stops = np.append(held[rows, ends][:, 0], False) | np.append(False, held[rows, ends][:, 1])
    peak = int(np.abs(at_nodes).argmax())
    shares = at_nodes / at_nodes[peak]
    stops &= shares < _STILL
    first = max(np.flatnonzero(stops[:peak]), default=0)
    last = peak + min(np.flatnonzero(stops[peak:]), default=len(line) - peak)
    elements = line[first:last]
    moving = max(shares[first], 0.0) + max(shares[last], 0.0)
    return Wave(elements, float(mesh.length[elements].sum() * (1 + moving)))


def _line_through(mesh: Mesh, member: int) -> tuple[Indices, Indices]:
    """The elements of a member and of those that carry on from it, and 1 for any reversed."""
    topology = mesh.topology
    seen = {member}

    def beyond(leaving: End) -> Iterator[End]:
        """Each member further on, by the end at which it is entered."""
        while True:
            meeting = topology.ends_at[topology.joints[leaving.member][leaving.side]]
            others = [(topology.straightness(leaving, end), end) for end in meeting]
            straightness, end = max(others)
            if straightness < ONWARD or end.member in seen:
                return
            seen.add(end.member)
            yield end
            leaving = end.other

    after = list(beyond(End(member, 1)))
    before = [end.other for end in beyond(End(member, 0))]
    entered = [*reversed(before), End(member, 0), *after]
    parts = [np.arange(*mesh.first[m : m + 2])[:: -1 if side else 1] for m, side in entered]
    sides = np.repeat([end.side for end in entered], [len(part) for part in parts])
    return np.concatenate(parts), sides
