"""The design forces: those of the loads, and the most that the imperfections add to them.

Each imperfection acts in its worse sense. The sway φ acts with all the bows together, or with one
buckling mode at a time. Nothing here holds an array of shapes by elements for a large frame.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, Values
from gem_xl.fe.in_plane import NEARLY_CRITICAL, Forces, InPlane, Mode
from gem_xl.fe.mesh import Cuts, Mesh

#: Bows are analysed in batches of about this many shapes × elements.
_BATCH = 20_000
#: An element keeps the forces of this many modes: those that bend it most.
_KEPT = 4


class AtCuts(NamedTuple):
    """N in compression and V with the imperfections, M without, and what they add to M or take."""

    N: Array
    V: Array
    M: Array
    swing: Values
    #: What second-order effects multiply a uniform moment by, such as N e_N.
    amplification: Values = 1.0
    #: The part of `swing` that is the sway's.
    of_sway: Values = 0.0


class Parabola(NamedTuple):
    """The bow of one span: its elements, and (w, w′) at the ends of each."""

    elements: Indices
    shape: Array


class ModalForces:
    """The forces of the imperfections that are shaped like buckling modes."""

    def __init__(self, in_plane: InPlane) -> None:
        self.count = 0
        self._felt = min(1.0, NEARLY_CRITICAL * in_plane.alpha_cr)
        size = in_plane.mesh.size
        self._forces = Forces(*np.zeros((2, _KEPT, size, 4)))
        self._alpha = np.full((_KEPT, size), math.inf)
        self._effect = np.zeros((_KEPT, size))

    def add(self, mode: Mode, scale: float) -> None:
        """Take in an imperfection of `scale` × a mode."""
        effect = scale * np.abs(mode.forces.M).sum(axis=1) / (mode.alpha - self._felt)
        # The first mode stays in every element: it outgrows the others near the critical load.
        effect += 0.0 if self.count else math.inf
        weakest = self._effect.argmin(axis=0)
        elements = np.flatnonzero(effect > self._effect.min(axis=0))
        slots = weakest[elements], elements
        self._alpha[slots] = mode.alpha
        self._effect[slots] = effect[elements]
        for kept, new in zip(self._forces, mode.forces, strict=True):
            kept[slots] = scale * new[elements]
        self.count += 1

    def at_level(self, level: float, felt: float) -> Forces:
        """Under `level` × the loads a mode grows by level/(α_cr − level), or level/α_cr."""
        growth = level / (self._alpha[: self.count, :, None] - felt)
        return Forces(*(each[: self.count] * growth for each in self._forces))


class Shapes(NamedTuple):
    """The imperfections. `lean` is the shape of the sway, and `inverse` 1/α_cr of each span."""

    lean: Array | None = None
    parabolas: tuple[Parabola, ...] = ()
    modal: ModalForces | None = None
    inverse: Array | None = None


class DesignForces:
    """The forces under `level` × the loads. `of_loads` stands instead of the loads' own."""

    def __init__(
        self,
        in_plane: InPlane,
        shapes: Shapes = Shapes(),  # noqa: B008
        level: float = 1.0,
        *,
        second_order: bool = False,
        of_loads: Forces | None = None,
    ) -> None:
        self._in_plane = in_plane
        self._shapes = shapes
        self._level = level
        self._critical = in_plane.alpha_cr if second_order else None
        self._felt = min(level, NEARLY_CRITICAL * in_plane.alpha_cr) if second_order else 0.0
        self._batch = max(_BATCH // in_plane.mesh.size, 4)
        self._lean = [] if shapes.lean is None else [shapes.lean]
        self._first = self._solve([*self._lean, *self._bows(0)])
        if of_loads is not None:
            self._first.N[0], self._first.M[0] = of_loads
        self._modal = shapes.modal.at_level(level, self._felt) if shapes.modal else None

    def _bows(self, start: int) -> Iterator[Array]:
        for elements, shape in self._shapes.parabolas[start : start + self._batch]:
            whole = np.zeros((self._in_plane.mesh.size, 4))
            whole[elements] = shape
            yield whole

    def _solve(self, shapes: list[Array]) -> Forces:
        stacked = np.array(shapes).reshape(-1, self._in_plane.mesh.size, 4)
        return self._in_plane.forces(stacked, self._level, self._critical)

    def at(self, mesh: Mesh, cuts: Cuts) -> AtCuts:
        """The forces at some cuts."""
        # Arrays here are (N, M and V; case; element; point).
        first = np.array(self._first.at(mesh, cuts))
        tension, M, V = first[:, 0]
        if first.shape[1] == 1 and self._modal is None:
            return AtCuts(-tension, V, M, 0.0, self._amplification(mesh, cuts))
        sizes = np.abs(first[:, 1:])
        sway = sizes[:, : len(self._lean)].sum(axis=1)
        bows = sizes[:, len(self._lean) :].sum(axis=1)
        for start in range(self._batch, len(self._shapes.parabolas), self._batch):
            more = self._solve(list(self._bows(start)))
            bows += np.abs(more.at(mesh, cuts))[:, 1:].sum(axis=1)
        if self._modal is not None:
            bows = np.maximum(bows, np.abs(self._modal.at(mesh, cuts)).max(axis=1))
        more_N, swing, more_V = sway + bows
        N = np.copysign(np.abs(tension) + more_N, -tension)
        V = np.copysign(np.abs(V) + more_V, V)
        return AtCuts(N, V, M, swing, self._amplification(mesh, cuts), sway[1])

    def _amplification(self, mesh: Mesh, cuts: Cuts) -> Values:
        """The secant formula, with the critical load of each span."""
        inverse = self._shapes.inverse
        if inverse is None or not self._felt or cuts.section.symmetric:
            return 1.0
        share = np.minimum(self._felt * inverse[mesh.span[cuts.elements], None], NEARLY_CRITICAL)
        return 1 / np.cos(np.pi / 2 * np.sqrt(share))
