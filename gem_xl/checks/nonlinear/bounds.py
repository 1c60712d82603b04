"""Where a path ends that has no peak: at large strains or movements, or as a span comes to hang."""

import numpy as np

from gem_xl.arrays import Array, largest
from gem_xl.checks.nonlinear.plates import Reached, near_a_hinge
from gem_xl.checks.nonlinear.record import Limit
from gem_xl.fe.nonlinear.element import SIMPSON, T0, V1, W1
from gem_xl.fe.nonlinear.section import AXIAL, BENDING
from gem_xl.fe.nonlinear.structure import Imperfect, State, per_section

#: The limit on tensile strain of EN 1993-1-5, C.8(1), Note 1.
_MOST_STRAIN = 0.05
#: The element holds for moderate slopes and twists, in radians.
_MOST_SLOPE, _MOST_TWIST = 0.25, 1.0
#: A span with a hinge is a catenary once its tension bears this share of its load.
_CATENARY = 0.1
#: A tension under this share of N_pl bears nothing, nor does one in a span that slopes by less.
_NO_PULL, _STRAIGHT = 1e-3, 2e-3


class Bounds:
    """The bounds on the path of an imperfect structure. Arrays have a value for each section."""

    def __init__(self, problem: Imperfect) -> None:
        mesh = problem.structure.mesh
        self._sections = problem.sections
        self._lengths = (mesh.length * SIMPSON).ravel()
        self._depth = per_section(mesh, mesh.cuts.section.h).ravel()
        self._centroid = per_section(mesh, mesh.cuts.z_centroid).ravel()
        self._squash = problem.sections.squash
        self._span = mesh.span.repeat(3)
        self._tension = np.maximum(per_section(mesh, problem.structure.first_order_N).ravel(), 0.0)
        self._initial_slope = problem.unloaded()[1].values[:, W1]

    def reached(self, state: State) -> Reached:
        """How near the structure is to its nearest bound."""
        moved = np.abs(state.values[:, (W1, V1, T0)]) / (_MOST_SLOPE, _MOST_SLOPE, _MOST_TWIST)
        ratios: dict[Limit, Array] = {"movement": moved.max(axis=1)}
        ratios["strain"] = self._strain(state) / _MOST_STRAIN
        hanging = self.hanging(state, 0.0)
        if largest(hanging) > _CATENARY / 10:
            full = near_a_hinge(self._sections, state.sections, 1.0)
            ratios["catenary"] = np.minimum(hanging / _CATENARY, full)
        return max(Reached(largest(r), int(r.argmax()), limit) for limit, r in ratios.items())

    def _strain(self, state: State) -> Array:
        """The largest tensile strain, as a mean over the depth's length, since a hinge has none."""
        strains = self._sections.fibre_strains(state.sections.strains).max(axis=1)
        lengths = self._lengths
        along, stretch = (np.append(0.0, each.cumsum()) for each in (lengths, strains * lengths))
        middles = along[:-1] + lengths / 2
        low, high = (np.interp(middles + k * self._depth, along, stretch) for k in (-0.5, 0.5))
        return (high - low) / self._depth

    def hanging(self, state: State, level: float) -> Array:
        """The share of its span's load that is borne by tension beyond `level` × first order's.

        It is that tension's share of the work done across the span's chord.
        """
        forces, strains = state.sections.forces, state.sections.strains
        N = forces[:, AXIAL]
        pull = np.maximum(N - level * self._tension, 0.0)
        if largest(pull / self._squash) < _NO_PULL:
            return np.zeros(len(N))

        def over_span(values: Array) -> Array:
            return np.bincount(self._span, values * self._lengths)[self._span]

        slope = state.values[:, W1] - self._initial_slope
        sag = (slope - over_span(slope) / over_span(np.ones(len(N)))) ** 2
        added = over_span(pull * sag)
        bending = (forces[:, BENDING] + N * self._centroid) * strains[:, BENDING]
        whole = over_span(np.abs(bending) + np.maximum(N, 0.0) * (sag + _STRAIGHT**2))
        return added / np.maximum(whole, 1e-300)
