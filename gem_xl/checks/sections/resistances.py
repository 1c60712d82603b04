"""The class and the resistances of the sections at some points of the mesh: 5.5 and 6.2.

From here on N is positive in compression, as in the Eurocode.
"""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.checks.basis import Basis
from gem_xl.checks.sections.stations import picked, value_at
from gem_xl.checks.sections.wide_flanges import shear_lag_share
from gem_xl.ec3 import classification, fire, steel
from gem_xl.ec3.classification import Classes, Limits, SemiCompact
from gem_xl.ec3.effective import Effective, effective
from gem_xl.ec3.resistance import Resistance
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mesh import Cuts
from gem_xl.model import Section

_SAGGING_THEN_HOGGING = np.array([True, False]).reshape(2, 1, 1)


class Gross(NamedTuple):
    """The gross properties that the resistances rest on. `z_max` is that of W_el."""

    A: Values
    Iy: Values
    Wel_y: Values
    Wpl_y: Values
    z_max: Values
    c_web: Values


class Resisting(NamedTuple):
    """What resists forces in given senses: N_Rk = `A` `k` f_y and M_Rk = `shear_lag` `W` `k` f_y.

    `A` is A_eff where class 4 is `pressed`. `sagging` is the sense that sets the class, and
    `W_sagging` that of W_eff, once N `e_N` is added.
    """

    sagging: Values
    section_class: Values
    k: Values
    pressed: Values
    A: Values
    e_N: Values
    W_sagging: Values
    W: Values
    shear_lag: Values
    resistance: Resistance


class SectionUsed(NamedTuple):
    """One section as the check had it, under the first-order forces `N` and `M`.

    `effective` is there in class 4, and `semi_compact` where SEMI-COMP sets the modulus of class 3.
    """

    section: Section
    gross: Gross
    N: float
    M: float
    epsilon: float
    limits: Limits
    classes: Classes
    effective: Effective | None
    semi_compact: SemiCompact | None
    resisting: Resisting


class CrossSections:
    """The sections at some cuts, classed under the first-order forces (Ferreira et al., step 2)."""

    def __init__(self, in_plane: InPlane, cuts: Cuts, basis: Basis) -> None:
        self.in_plane = in_plane
        self.mesh = in_plane.mesh
        self.cuts = cuts
        self.basis = basis
        self.member = self.mesh.member[cuts.elements, None]
        self.fy = basis.fy[0] if len(set(basis.fy)) == 1 else np.array(basis.fy)[self.member]
        self.epsilon = steel.epsilon(self.fy)
        tension, self.M, _ = in_plane.first_order.at(self.mesh, cuts)
        self.N = -tension

        section = cuts.section
        self.limits = classification.LIMITS["SEMI-COMP" if basis.semi_compact else "EN 1993"]
        #: Unequal flanges have two classes, stacked: in sagging and in hogging.
        self.classes = classification.classify(
            section,
            self.fy * basis.k.k_y,
            self.epsilon * (fire.EPSILON_FACTOR if basis.in_fire else 1.0),
            self.N,
            self.M,
            True if section.symmetric else _SAGGING_THEN_HOGGING,
            basis.options.classification,
            self.limits,
        )
        self._semi_compact = None
        if basis.semi_compact:
            self._semi_compact = classification.semi_compact(section, self.epsilon)
        self._shear_lag = shear_lag_share(in_plane, cuts)
        self.first_order = self.resisting(self.N, self.M)
        self.resistance = self.first_order.resistance

    @cached_property
    def _effective(self) -> Effective:
        """The effective widths are those at 20 °C: EN 1993-1-2, Annex E."""
        return effective(self.cuts.section, self.epsilon)

    def resisting(self, N: Array, M: Array, amplification: Values = 1.0) -> Resisting:
        """The resistances to forces in the senses of `N` and `M`, with e_N amplified."""
        section = self.cuts.section
        basis = self.basis
        classes = self.classes.section_class
        sagging: Values = True
        if not section.symmetric:
            sagging = M >= 0
            classes = np.where(sagging, classes[0], classes[1])

        # Classes 1 to 3: Table 6.7.
        plastic = classes <= 2
        A = section.A
        W = section.Wel_y
        if self._semi_compact:
            W = np.where(classification.equal_flanges(section), self._semi_compact.W, W)
        W = np.where(plastic, section.Wpl_y, W)
        a = self.classes.plastic.forces.a * plastic if basis.bilinear else 0.0

        # Class 4: the effective section, and in fire the proof strength.
        slender = classes == 4
        pressed = slender & (N > 0)
        k: Values = basis.k.k_y
        e_N: Values = 0.0
        W_sagging: Values = True
        flanges = self._shear_lag
        if np.count_nonzero(slender):
            reduced = self._effective
            A = np.where(pressed, reduced.A, A)
            W_eff = reduced.sagging.W
            if not section.symmetric:
                e_N = reduced.e_N * pressed * amplification
                W_sagging = M + N * e_N >= 0
                W_eff = np.where(W_sagging, W_eff, reduced.hogging.W)
            W = np.where(slender, W_eff, W)
            flanges = np.where(slender, flanges * reduced.flanges, flanges)
            if basis.in_fire:
                k = np.where(slender, basis.k.k_02p, k)

        strength = self.fy * k
        R = Resistance(strength, A * strength, W * (self._shear_lag * strength), a, flanges)
        return Resisting(sagging, classes, k, pressed, A, e_N, W_sagging, W, self._shear_lag, R)

    def used_at(self, cut: tuple[int, int], resisting: Resisting) -> SectionUsed:
        """The record of one cut, where `resisting` is what the check took there."""
        p = self.cuts.section
        point = (0 if resisting.sagging else 1, *cut)
        section = self._section_at(cut)
        semi = self._semi_compact if resisting.section_class == 3 and section.symmetric else None
        return SectionUsed(
            section=section,
            gross=picked(Gross(p.A, p.Iy, p.Wel_y, p.Wpl_y, p.Iy / p.Wel_y, p.c_web), cut),
            N=self.N.item(cut),
            M=self.M.item(cut),
            epsilon=value_at(self.epsilon, cut),
            limits=self.limits,
            classes=picked(self.classes, point),
            effective=picked(self._effective, cut) if resisting.section_class == 4 else None,
            semi_compact=picked(semi, cut) if semi else None,
            resisting=resisting,
        )

    def _section_at(self, cut: tuple[int, int]) -> Section:
        """The section at a cut. That of a uniform piece keeps its name."""
        member = self.mesh.model.members[self.member.item(cut[0])]
        used = Section(*[value_at(size, cut) for size in self.cuts.section.plates])
        uniform = (a.section for a, b in pairwise(member.sections) if a.section == b.section)
        return next((each for each in uniform if each.plates == used.plates), used)
