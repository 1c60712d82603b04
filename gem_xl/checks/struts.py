"""Each compressed span as a column in plane: its own critical load, and its check by 6.3.1.

A frame's lowest mode may belong to one strut and say nothing of the others. So every mode is
looked at, and a span takes the critical load of the lowest in which it buckles.
"""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, Mask
from gem_xl.checks.curves import BucklingCurve, curve_in_plane
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.fe.basis import BETWEEN, SHAPES, WEIGHTS
from gem_xl.fe.in_plane import Mode

#: With N_Ed/N_cr of 0.04 or less, buckling may be ignored: 6.3.1.2(4).
ALPHA_IGNORED = 25.0
#: A span buckles with a mode if it bends at least this share of the most that any strut does.
_FULL_PART = 0.25
#: A rigid tilt counts as this little bending, so that a mode with no other has a strut too.
_TILT = 1e-3
#: Sections whose N_Rk is within this fraction are the same to a column curve.
_SAME = 0.02


class Column(NamedTuple):
    """A span under its first-order N alone, by 6.3.1 or in fire by EN 1993-1-2, 4.2.3.2.

    `alpha_cr` is its own critical amplifier in plane, and `x` where it bends most.
    """

    alpha_cr: float
    x: float
    N_Ed: float
    N_Rk: float
    slenderness: float
    curve: BucklingCurve
    chi: float
    U: float


class Bent(NamedTuple):
    """Where a mode bends a strut most: the span's elements, and a point for `BETWEEN`."""

    elements: Indices
    point: tuple[int, int]
    moment: float
    amplitude: float


class Struts:
    """The critical amplifier of each span, from the modes that are taken in one by one."""

    def __init__(self, sections: CrossSections) -> None:
        self._sections = sections
        in_plane = self._in_plane = sections.in_plane
        mesh = self._mesh = in_plane.mesh
        self._N_Rk = mesh.spread(sections.resistance.N_Rk)
        self._W = mesh.spread(mesh.cuts.section.Wel_y)
        #: The largest compression in each span, and the largest N/N_Rk.
        self.N = self._largest(sections.N)
        self.squash = self._largest(sections.N / self._N_Rk)
        # A span that buckles in no mode is no worse than a cantilever of its length.
        least_EI = 1 / self._largest(1 / mesh.spread(in_plane.EI))
        cantilever = math.pi**2 * least_EI / (2 * np.array(mesh.spans)) ** 2
        ignored = max(ALPHA_IGNORED, in_plane.alpha_cr)
        #: 1/α_cr of each span.
        self.inverse = np.minimum(self.N / cantilever, 1 / ignored)
        self._stress = np.maximum(sections.N, 0.0) / self._N_Rk

    def _largest(self, values: Array) -> Array:
        """The largest of a quantity in each span, and at least 0."""
        found = np.zeros(len(self._mesh.spans))
        np.maximum.at(found, self._mesh.span, values.max(axis=1))
        return found

    def take_in(self, mode: Mode) -> Bent:
        """Lower the critical load of the spans that buckle in a mode, and find its worst strut."""
        mesh = self._mesh
        moments = mode.forces.M @ SHAPES[0] + (mode.forces.N @ SHAPES[0]) * mesh.cuts.z_centroid
        ends = mode.shape.copy()
        ends[:, 1::2] *= mesh.length
        movements = np.abs(ends @ SHAPES[0])
        tilting = _TILT * mode.alpha * self._sections.N * movements
        stress = np.maximum(np.abs(moments), tilting) / self._W
        # The strut is the span that the mode and the axial force together load most.
        loaded = self._largest(stress) * self.squash
        strut = int(loaded.argmax())
        part = (loaded / loaded[strut]) ** 2
        if len(part) > 1:
            part = np.maximum(part, self._driving(mode, moments))
        lower = part / mode.alpha >= self.inverse
        self.inverse = np.where(lower, part / mode.alpha, self.inverse)
        self._stress = np.where(lower[mesh.span, None], stress, self._stress)

        elements = np.flatnonzero(mesh.span == strut)
        between = np.abs(moments[elements] @ BETWEEN)
        most = int((between / (self._W[elements] @ BETWEEN)).argmax())
        row, column = divmod(most, BETWEEN.shape[1])
        amplitude = float(movements[elements].max())
        return Bent(elements, (int(elements[row]), column), between.item(most), amplitude)

    def _driving(self, mode: Mode, moments: Array) -> Array:
        """How far each span drives a mode, from 0 to 1, rather than resists it or stands still.

        A span drives if its compression gives up as much energy as its bending takes.
        """
        mesh = self._mesh
        count = len(self.N)
        bending = (moments**2 / self._in_plane.EI * mesh.length) @ WEIGHTS
        work = mode.alpha * self._in_plane.work(mode.shape)
        given = np.maximum(np.bincount(mesh.span, work, count), 0.0)
        taken = np.maximum(np.bincount(mesh.span, bending, count), _TILT**2 * given) + 1e-300
        driven = np.minimum(given, taken)
        return driven / taken * np.minimum(np.sqrt(driven / driven.max()) / _FULL_PART, 1.0)

    def lower_to(self, alpha: float, spans: Mask) -> None:
        """Hold the critical amplifier of some spans to `alpha`."""
        self.inverse = np.maximum(self.inverse, spans * (self.N > 0) / alpha)

    def alpha_cr(self, span: int) -> float:
        """The critical amplifier of a span: infinite if it is not compressed."""
        return 1 / self.inverse.item(span) if self.inverse[span] else math.inf

    def column(self, span: int) -> Column | None:
        """The check of a span, if it is compressed.

        Cold, a section smaller than the one that bends most is left out: the analysis covers it.
        """
        if not self.inverse[span]:
            return None
        mesh = self._mesh
        basis = self._sections.basis
        elements = np.flatnonzero(mesh.span == span)
        N = self._sections.N[elements].ravel()
        N_Rk = self._N_Rk[elements].ravel()
        bent = int(self._stress[elements].argmax())
        counted = basis.in_fire | (N_Rk[bent] * (1 - _SAME) <= N_Rk)
        worst = int((N / N_Rk * counted).argmax())
        squash = N.item(worst) / N_Rk.item(worst)
        alpha_cr = self.alpha_cr(span)
        if squash <= 0:
            return None
        x = mesh.cuts.x[elements].item(bent)
        number = mesh.member[elements].item(bent // len(WEIGHTS))
        curve = curve_in_plane(mesh.model, number, x, basis)
        slenderness = math.sqrt(1 / (squash * alpha_cr))
        chi = curve.chi(slenderness)
        U = basis.gamma_member * squash / chi
        return Column(alpha_cr, x, N.item(worst), N_Rk.item(worst), slenderness, curve, chi, U)
