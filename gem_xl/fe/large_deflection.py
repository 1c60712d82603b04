"""The elastic path of a frame whose axial forces grow as it deflects, as a flat roof's do.

An element stretches by ∫ u′ + w′²/2 dx (von Kármán), and its axial force follows from that. The
path ends where the stiffness is lost: the frame snaps through there, or buckles.
"""

import math
from bisect import bisect_right

import numpy as np

from gem_xl.arrays import Array, outer, times
from gem_xl.fe import banded
from gem_xl.fe.basis import Integrator
from gem_xl.fe.in_plane import Forces, InPlane

_STEPS = 8
_ITERATIONS = 12
#: The end of the path is placed to this fraction of its load.
_CLOSE = 1e-3
_CONVERGED = 1e-12


class Path:
    """The path up to `highest` × the loads. `limit` is where it ends, if that comes sooner."""

    def __init__(self, in_plane: InPlane, highest: float) -> None:
        self._in_plane = in_plane
        self._bowing = np.zeros(in_plane.k.shape)
        self._bowing[:, 2:, 2:] = Integrator("w", in_plane.mesh.length).matrices({"w' w'": 1.0})
        N = times(in_plane.stretch[:, None, :], in_plane.movements) / in_plane.flexibility
        #: The part of the geometric stiffness that comes of N varying along an element.
        self._varying = in_plane.g - N[:, :, None] * self._bowing

        self._levels = [0.0]
        self._states = [np.zeros(len(in_plane.loads))]
        step = highest / _STEPS
        while self._levels[-1] < highest and step > _CLOSE * self._levels[-1] + 1e-9 * highest:
            level = min(self._levels[-1] + step, highest)
            state = self._equilibrium(level, self._states[-1])
            if state is None:
                step /= 2
            else:
                self._levels.append(level)
                self._states.append(state)
        self.limit = self._levels[-1] if self._levels[-1] < highest else math.inf

    def forces(self, level: float) -> Forces:
        """The forces under `level` × the loads. Past the limit they grow in proportion."""
        below = bisect_right(self._levels, level) - 1
        reached, state = self._levels[below], self._states[below]
        found = self._equilibrium(level, state) if level < self.limit else None
        if found is not None:
            reached, state = level, found
        in_plane = self._in_plane
        movements = in_plane.scatter(state)
        ends, _, N = self._resistance(movements, reached)
        ends = ends - reached * in_plane.line_loads
        N, M = in_plane.forces_within(ends, N * movements[:, 3::2], reached)
        return Forces(N * (level / reached), M * (level / reached))

    def _resistance(self, movements: Array, level: float) -> tuple[Array, Array, Array]:
        """Each element's end forces, tangent stiffness and axial force."""
        in_plane = self._in_plane
        stretch, flexibility = in_plane.stretch, in_plane.flexibility
        bowed = times(self._bowing, movements)
        linear = (stretch * movements).sum(axis=1, keepdims=True) / flexibility
        N = linear + (bowed * movements).sum(axis=1, keepdims=True) / (2 * flexibility)
        bending = in_plane.k - outer(stretch / flexibility, stretch) + level * self._varying
        gradient = stretch + bowed
        ends = times(bending, movements) + N * gradient
        tangent = bending + outer(gradient / flexibility, gradient) + N[:, :, None] * self._bowing
        return ends, tangent, N

    def _equilibrium(self, level: float, state: Array) -> Array | None:
        """Newton's method from a state lower on the path; None if it meets an unstable one."""
        in_plane = self._in_plane
        before = math.inf
        for iteration in range(_ITERATIONS):
            ends, tangent, _ = self._resistance(in_plane.scatter(state), level)
            factor = banded.cholesky(in_plane.assemble(tangent, in_plane.springs))
            if factor is None:
                return None
            residual = level * in_plane.loads - in_plane.gather(ends) - in_plane.springs * state
            change = banded.solve(factor, residual)
            # Steps that grow are a jump to another branch, beyond a snap.
            work = float(change @ residual)
            if iteration > 1 and work > before:
                return None
            before = work
            state = state + change
            if work <= _CONVERGED * level * float(state @ in_plane.loads):
                return state
        return None
