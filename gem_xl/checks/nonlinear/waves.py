"""The length that sizes an imperfection out of plane: that between braces."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, Mask
from gem_xl.fe.mesh import Mesh

#: A restraint is a brace in a mode if it lets through less than this share of the peak.
_STILL = 0.1


class Wave(NamedTuple):
    """The elements around a mode's peak, and the length of a pinned span like it."""

    elements: Indices
    length: float


def wave_around(mesh: Mesh, line: Indices, movement: Array, held: Mask) -> Wave:
    """The wave around the largest `movement` along a straight `line` of elements.

    `movement` and `held` are known at both ends of each element of the mesh, in its member's sense.
    The wave ends at the line's ends, and where it is `held` and is still or has changed sign. An
    end that moves makes it longer, so that a cantilever is half of a span.
    """
    backwards = mesh.span_sense[line] < 0
    ends = np.where(backwards, (1, 0), (0, 1))
    rows = line[:, None]
    at_nodes = movement[rows, ends]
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


def line_of(mesh: Mesh, span: int) -> Indices:
    """The elements of a span, in order along it."""
    elements = np.flatnonzero(mesh.span == span)
    along = mesh.span_origin[elements, 0] + mesh.span_sense[elements, 0] * mesh.cuts.x[elements, 2]
    return elements[along.argsort()]
