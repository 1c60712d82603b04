"""What fibres cannot see: plates that buckle locally. Their class ends the path instead.

Class 2 ends it at the first hinge. A plate of class 3 or 4 ends it where the loads alone, with no
residual stress, strain it to yield in compression. Class 4 has only its effective width.
"""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values, largest, times
from gem_xl.checks.nonlinear.record import Limit
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.ec3 import classification, effective
from gem_xl.fe.nonlinear.fibres import BOTTOM, TOP, WEB, WEB_EDGES, Fibres
from gem_xl.fe.nonlinear.section import AXIAL, BENDING, Sections, Strained
from gem_xl.fe.nonlinear.structure import per_section
from gem_xl.sections.properties import Properties

#: M nears M_pl without end. It is a hinge at this share, where the flanges strain by about 3 f_y/E.
_HINGE = 0.99
#: Twist, or fibres that unload, can keep it below that. So this strain over f_y/E is a hinge too.
_HINGE_STRAIN = 6.0
#: Steel beside a weld starts at f_y in tension, so a plate may need this many times f_y/E to bear
#: its elastic resistance. It is allowed no more.
_MOST_STRAIN = 2.0
_LIMITS: tuple[Limit, ...] = ("first hinge", "class 2", "class 3", "class 4")


class Reached(NamedTuple):
    """How near the worst `section` is to its limit, which is at a `ratio` of 1."""

    ratio: float
    section: int
    limit: Limit


def near_a_hinge(sections: Sections, state: Strained, sense: float) -> Array:
    """1 where a section has a hinge. `sense` is 1 to count tensile strain, and −1 compressive."""
    strains = (sense * sections.fibre_strains(state.strains) / sections.yield_strain).max(axis=1)
    return np.maximum(sections.fullness(state) / _HINGE, strains / _HINGE_STRAIN)


class Plates:
    """The plates at each section of the fibre elements. Arrays have a row for each section.

    Where `hinges_turn` is false, class 1 ends at its first hinge too.
    """

    def __init__(self, classed: CrossSections, hinges_turn: Values) -> None:
        mesh = classed.mesh
        self._classed = classed
        gross = mesh.cuts.section
        sizes = (per_section(mesh, size) for size in gross.plates)
        s = self._section = Properties(*sizes, symmetric=gross.symmetric)
        self._fy, self._epsilon, self._z_mid, N, M, self._shear_lag, turn = (
            per_section(mesh, each)
            for each in (
                *(classed.fy, classed.epsilon, mesh.cuts.z_mid, classed.N, classed.M),
                *(classed.first_order.shear_lag, hinges_turn),
            )
        )
        self._stops = np.logical_not(turn)
        outstands = np.hstack((s.c_top / s.tf, s.c_bottom / s.tf_bottom)) / self._epsilon
        self._flanges = classification.outstand_class(outstands, classed.limits)
        self._first_order = self._classes(N, M)
        #: The classes that no forces can make worse.
        self._fixed = largest(self._classes(self._fy, 0 * self._fy) - self._first_order) <= 0

    def _classes(self, N: Array, M: Array) -> Array:
        """Columns of the section's class and the web's, with N in compression."""
        classed = self._classed
        path = classed.basis.options.classification
        found = classification.classify(
            self._section, self._fy, self._epsilon, N, M, M >= 0, path, classed.limits
        )
        return np.hstack((found.section_class, np.where(found.compressed, found.web, 1)))

    def _about_the_centroid(self, forces: Array) -> tuple[Array, Array]:
        """N in compression and M, as columns, from the forces of the sections."""
        N, M = forces[:, AXIAL, None], forces[:, BENDING, None]
        return -N, M + N * (self._z_mid + self._section.zc)

    def effective(self, fibres: Fibres, forces: Array) -> Array | None:
        """The share of each fibre that is effective under some forces, or None if all are whole.

        The widths are those under N and M together (EN 1993-1-5, 4.3(4), Note). An outstand keeps
        its area ρ c t over the whole width, and shear lag lowers both flanges.
        """
        s = self._section
        N, M = self._about_the_centroid(forces)
        classes = np.maximum(self._first_order, self._classes(N, M))
        if largest(classes) < 4 and self._shear_lag.min() == 1:
            return None
        shares = np.ones(fibres.area.shape)
        for place, c, t, area, z, column in (
            (TOP, s.c_top, s.tf, s.A_top, s.z_top, slice(0, 1)),
            (BOTTOM, s.c_bottom, s.tf_bottom, s.A_bottom, s.z_bottom, slice(1, 2)),
        ):
            pressed = classification.elastic_stress(s, N, M, z) > 0
            lost = 2 * effective.outstand(c, t, self._epsilon).lost / area
            shares[:, place] = (
                1 - lost * pressed * (self._flanges[:, column] == 4)
            ) * self._shear_lag

        # 4.4(3): ψ comes from the effective flanges and the gross web.
        area = fibres.area * shares
        A = area.sum(axis=1, keepdims=True)
        centroid = (area * fibres.z).sum(axis=1, keepdims=True) / A
        I_y = (area * (fibres.z - centroid) ** 2).sum(axis=1, keepdims=True)
        gradient = (M + N * (s.zc - centroid)) / I_y
        middle = N / A + gradient * (s.z_web - centroid)
        half = np.abs(gradient) * s.c_web / 2 + 1e-30
        psi = np.maximum(classification.stress_ratio(middle + half, middle - half), -3.0)
        kept, gap = effective.web_hole(s.c_web, s.tw, self._epsilon, psi)
        centre = np.copysign(1.0, gradient) * (s.c_web / 2 - kept - gap / 2)
        low, high = WEB_EDGES[:, None, :] * s.hw
        overlap = np.minimum(high, centre + gap / 2) - np.maximum(low, centre - gap / 2)
        shares[:, WEB] -= np.maximum(overlap, 0.0) / (high - low) * (classes[:, 1:] == 4)
        return shares

    def reached(self, sections: Sections, state: Strained) -> Reached:
        """How near the sections are to the end that their class sets."""
        classes = self._first_order
        if not self._fixed:
            # As moments move on from a hinge, its web may come to bear more of N.
            classes = np.maximum(classes, self._classes(*self._about_the_centroid(state.forces)))
        whole, web = classes[:, :1], classes[:, 1:]
        ratios = np.zeros((len(whole), 5))
        if (stops := self._stops | (whole > 1)).any():
            ratios[:, :1] = stops * near_a_hinge(sections, state, -1.0)[:, None]
        plates = np.hstack((self._flanges, web, web))
        if largest(plates) > 2:
            alone = self._compression(sections, times(sections.flexibility, state.forces))
            actual = self._compression(sections, state.strains)
            ratios[:, 1:] = (plates > 2) * np.maximum(alone, actual / _MOST_STRAIN)
        section, column = divmod(int(ratios.argmax()), ratios.shape[1])
        worst = plates.item(section, column - 1) if column else whole.item(section)
        return Reached(largest(ratios), section, _LIMITS[int(worst) - 1])

    def _compression(self, sections: Sections, strains: Array) -> Array:
        """Strains over f_y/E: at the worse tip of each flange, then at each face over the web."""
        s = self._section
        fibres = sections.fibre_strains(strains)
        tips, faces = [], []
        for place, b, half_t in ((TOP, s.b, s.tf / 2), (BOTTOM, s.b_bottom, -s.tf_bottom / 2)):
            left, right = fibres[:, place.start, None], fibres[:, place.stop - 1, None]
            faces.append(half_t * strains[:, BENDING, None] - (left + right) / 2)
            across = np.abs(right - left) / (2 * sections.fibres.y[:, place.stop - 1, None])
            tips.append(faces[-1] + across * b / 2)
        return np.hstack(tips + faces) / sections.yield_strain
