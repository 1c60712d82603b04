"""The ends of elements at which a node's unknowns are not the element's own, because it twists.

A node's rotation ψ moves the height z along the member by −z ψ, so ψ = w′ cos θ − v′ sin θ.
A couple on ψ then does the work of two forces along the member. At a corner, ψ is part of the
rotation vector that the members share, and lies halfway to w′. A support holds the w of the shear
centre, which is z (1 − cos θ) less than that of the straight line.
"""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, times

#: Among an element's own unknowns at its start: w and w′, then w′, v′ and θ. Its end's are two on.
_MOVED, _MOVING = np.array([2, 3]), np.array([3, 7, 10])


class Ends(NamedTuple):
    """Some ends. `share` is 1, or ½ at a corner, and `height` that of a held shear centre."""

    elements: Indices
    sides: Indices
    share: Array
    height: Array


class Offsets(NamedTuple):
    """What each end's w and w′ have more than the node's, with two derivatives by (ψ, v′, θ)."""

    size: Array
    first: Array
    second: Array


def offsets(ends: Ends, at_nodes: Array) -> Offsets:
    """The offsets, from (ψ, v′, θ) at each end."""
    psi, slope, twist = at_nodes.T
    cos, sin = np.cos(twist), np.sin(twist)
    sec, tan = 1 / cos, sin / cos
    size, first, second = (np.zeros((len(psi), 2, *[3] * k)) for k in range(3))
    size[:, 0], first[:, 0, 2], second[:, 0, 2, 2] = 1 - cos, sin, cos
    size[:, 1] = psi * (sec - 1) + slope * tan
    first[:, 1] = np.column_stack((sec - 1, tan, sec * (psi * tan + slope * sec)))
    second[:, 1, 2, :2] = second[:, 1, :2, 2] = np.column_stack((sec * tan, sec * sec))
    second[:, 1, 2, 2] = sec * (psi * (tan * tan + sec * sec) + 2 * slope * sec * tan)
    factors = np.column_stack((ends.height, ends.share))
    return Offsets(size * factors, first * factors[..., None], second * factors[..., None, None])


class TwistingEnds:
    """Adds the offsets to elements. `own`, `change` and `initial` are those of `Elements`."""

    def __init__(self, ends: Ends, own: Array, change: Array, initial: Array) -> None:
        self._ends = ends
        elements, on = ends.elements[:, None], 2 * ends.sides[:, None]
        self._rows = change[elements, _MOVING + on]
        self._columns = own[elements, :, _MOVED + on].transpose(0, 2, 1)
        self._initial = initial[elements, _MOVING + on]
        self._initial_size = offsets(ends, self._initial).size

    def move(self, movements: Array, values: Array, gradient: Array) -> Array:
        """Add them to the elements' values and gradient. Returns their second derivatives."""
        elements = self._ends.elements
        found = offsets(self._ends, self._initial + times(self._rows, movements[elements]))
        np.add.at(values, elements, times(self._columns, found.size - self._initial_size))
        for element, more in zip(elements, self._columns @ found.first @ self._rows, strict=True):
            gradient[element] += more
        return found.second

    def kink(self, before: Array, after: Array) -> Array:
        """What the offsets add to the values over a step, beyond what their derivative says."""
        elements = self._ends.elements
        first, second = (self._initial + times(self._rows, q[elements]) for q in (before, after))
        found = offsets(self._ends, first)
        more = offsets(self._ends, second).size - found.size - times(found.first, second - first)
        values = np.zeros((len(before), self._columns.shape[1]))
        np.add.at(values, elements, times(self._columns, more))
        return values.reshape(-1, 8)

    def stiffen(self, second: Array, forces: Array, matrices: Array) -> None:
        """Add the stiffness that comes of the `forces` on the elements' values."""
        elements = self._ends.elements
        at_ends = (forces[elements, None, :] @ self._columns)[:, 0]
        stiffness = np.einsum("ek,ekij->eij", at_ends, second)
        rows = self._rows
        for element, more in zip(elements, rows.transpose(0, 2, 1) @ stiffness @ rows, strict=True):
            matrices[element] += more
