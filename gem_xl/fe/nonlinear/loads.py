"""The loads on the fibre elements, and the work that they do as the members twist.

Reactions that bear off the shear centre, and the stresses on a web that distorts, are those of
first order: they grow in proportion to the loads.
"""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values, times
from gem_xl.fe.basis import POINTS, SHAPES, WEIGHTS
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.nonlinear.element import IN_PLANE, INNER, SECTIONS, SIMPSON, T0, T1, V1
from gem_xl.fe.nonlinear.ends import Ends
from gem_xl.fe.out_of_plane import web_shear
from gem_xl.fe.unknowns import BLOCKS

_VALUE_OF = {"v'": V1, "θ": T0, "θ'": T1}
_AT_A_NODE = np.array([V1, T0, T1])


def line_loads(in_plane: InPlane) -> Array:
    """The forces of the line loads on each element's 17 unknowns."""
    mesh = in_plane.mesh
    loading = in_plane.loading
    h = mesh.length
    along, along_z, up = map(mesh.spread, (loading.along, loading.along_z, loading.up))
    forces = np.zeros((mesh.size, INNER.stop))
    forces[:, :2] = along * WEIGHTS @ np.array([1 - POINTS, POINTS]).T * h
    forces[:, 2:6] = up * WEIGHTS @ SHAPES[0].T * h - along_z * WEIGHTS @ SHAPES[1].T
    forces[:, 3:6:2] *= h
    # The inner unknowns take the slope and the curvature that these loads give N and M.
    forces[:, 14:15] = -along[:, 2:3] * h**2 / 6
    forces[:, 15:16] = (along[:, :1] - along[:, -1:]) * h**2 / 24
    forces[:, 16:17] = (up[:, 2:3] * h + along_z[:, -1:] - along_z[:, :1]) * h**2 / 24
    return forces


class TwistWork(NamedTuple):
    """The potential λ `drop` (1 − cos θ) + x (λ `quadratic` − λ² `softening`) x/2 at each section.

    x is what is known there. `drop` is each upward force times its height.
    """

    drop: Array
    quadratic: Array | None
    softening: Array | None

    def add(self, values: Array, level: float, first: Array, second: Array) -> Array:
        """Add its derivatives by the values, and return how the first grows with the `level`."""
        growth = np.zeros(values.shape)
        growth[:, T0] = self.drop * np.sin(values[:, T0])
        second[:, T0, T0] += level * self.drop * np.cos(values[:, T0])
        if self.quadratic is not None:
            growth += times(self.quadratic, values)
            second += level * self.quadratic
        first += level * growth
        if self.softening is not None:
            soft = level * times(self.softening, values)
            first -= level * soft
            growth -= 2 * soft
            second -= level**2 * self.softening
        return growth


def twist_work(in_plane: InPlane, at_nodes: Array, ends: Ends | None) -> TwistWork:
    """The work of the loads. `at_nodes` has that of point loads, as matrices on (v, θ)."""
    mesh = in_plane.mesh
    loading = in_plane.loading

    def at_sections(form: dict[str, Values]) -> Array:
        matrices = np.zeros((mesh.size, 3, 8, 8))
        for term, factor in form.items():
            i, j = (_VALUE_OF[name] for name in term.split())
            half = mesh.spread(factor)[:, SECTIONS] * SIMPSON * mesh.length / 2
            matrices[:, :, i, j] += half
            matrices[:, :, j, i] += half
        return matrices

    work = at_sections({"θ θ": loading.up_z, "v' θ": -2 * loading.along_z})
    for side, block in enumerate(BLOCKS):
        rows, columns = block
        work[:, 2 * side, _AT_A_NODE[:, None], _AT_A_NODE] += at_nodes[:, rows[1:], columns[:, 1:]]
    softening = None
    if mesh.distortion:
        work += at_sections(mesh.distortion.second_order_work(in_plane.N, in_plane.M))
        softening = at_sections(mesh.distortion.softening(web_shear(in_plane))).reshape(-1, 8, 8)
    work = work.reshape(-1, 8, 8)
    drop = work[:, T0, T0].copy()
    work[:, T0, T0] = 0.0
    if ends:
        # There the elements' own forces do this work, in the place of those of first order.
        forces = times(in_plane.k, in_plane.movements) - in_plane.line_loads
        across = (forces + line_loads(in_plane)[:, IN_PLANE])[ends.elements, 2 + 2 * ends.sides]
        drop[3 * ends.elements + 2 * ends.sides] -= across * ends.height
    return TwistWork(drop, work if work.any() else None, softening)
