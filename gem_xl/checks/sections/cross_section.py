"""The class, resistances and utilisations of the sections at some points of the mesh.

From here on N is positive in compression, as in the Eurocode.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values, largest
from gem_xl.checks.basis import Basis
from gem_xl.checks.design_forces import DesignForces
from gem_xl.checks.sections.wide_flanges import shear_lag_share
from gem_xl.ec3 import classification, fire, resistance, with_shear
from gem_xl.ec3.effective import Effective, effective
from gem_xl.ec3.resistance import Resistance
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mesh import Cuts
from gem_xl.sections.properties import Properties

#: A force that uses this small a share of the section beside the other one is rounding error.
NEGLIGIBLE = 1e-5
_SAGGING_THEN_HOGGING = np.array([True, False]).reshape(2, 1, 1)


class Stations(NamedTuple):
    """What is found at each station, in N and mm. Every field is an array of one shape.

    `N`, `V` and `M` are the design forces with the imperfections in their worse sense; `M` is about
    the centroid and holds N e_N. Heights are above the member's straight line. `U_k` is 1/α_ult,k.
    `class_in_shear` is the class that shear and its interaction take, after 5.5.2(9).
    `shear_lag` is the share that wide flanges leave of the modulus in `M_Rk`.
    """

    member: Array
    span: Array
    x: Array
    h: Array
    z_top: Array
    z_centroid: Array
    z_shear: Array
    N_first_order: Array
    M_first_order: Array
    N: Array
    V: Array
    M: Array
    section_class: Array
    strength: Array
    N_Rk: Array
    M_Rk: Array
    a: Array
    V_Rd: Array
    U_k: Array
    U_section: Array
    U_shear: Array
    class_in_shear: Array

    def rows_of(self, number: int) -> slice:
        """Where one member's stand, among stations that are in order."""
        return slice(*self.member.searchsorted((number, number + 1)).tolist())

    def of_member(self, number: int) -> "Stations":
        """Those of one member."""
        own = self.rows_of(number)
        return Stations(*(column[own] for column in self))

    shear_lag: Array


def as_class_3(
    section: Properties, R: Resistance, strength: Values, shear_lag: Values, where: Values
) -> Resistance:
    """`R`, with the elastic resistances of the gross section `where` 5.5.2(9) allows them."""
    N_Rk, M_Rk = section.A * strength, shear_lag * section.Wel_y * strength
    gross = Resistance(3, strength, N_Rk, M_Rk, a=0.0, e_N=0.0, flanges=shear_lag)
    return Resistance(*(np.where(where, new, old) for new, old in zip(gross, R, strict=True)))


class CrossSections:
    """The sections at some cuts, classed under the first-order forces (Ferreira et al., step 2)."""

    def __init__(self, in_plane: InPlane, cuts: Cuts, basis: Basis) -> None:
        self.mesh, self.cuts, self.basis = in_plane.mesh, cuts, basis
        self.member = self.mesh.member[cuts.elements, None]
        same = len(set(basis.fy)) == 1
        self.fy = basis.fy[0] if same else np.array(basis.fy)[self.member]
        self.epsilon = (235 / self.fy) ** 0.5
        tension, self.M, _ = in_plane.first_order.at(self.mesh, cuts)
        self.N = -tension
        self._semi_compact = basis.options.class_rules == "SEMI-COMP" and not basis.in_fire
        self._limits = classification.WEB_LIMITS["SEMI-COMP" if self._semi_compact else "EN 1993"]
        self._class_epsilon = self.epsilon * (fire.EPSILON_FACTOR if basis.in_fire else 1.0)
        self._classes = self._classify()
        self._shear_lag = shear_lag_share(in_plane, cuts)
        self.resistance = self._resistance(self.N, self.M)

    def _classify(self) -> Values:
        """The classes. Unequal flanges have two, stacked: in sagging and in hogging."""
        section, basis = self.cuts.section, self.basis
        return classification.section_class(
            section,
            self.fy * basis.k.k_y,
            self._class_epsilon,
            self.N,
            self.M,
            True if section.symmetric else _SAGGING_THEN_HOGGING,
            basis.options.classification,
            self._limits,
        )

    @cached_property
    def _effective(self) -> Effective:
        return effective(self.cuts.section, self.epsilon)

    def _resistance(self, N: Array, M: Array, amplification: Values = 1.0) -> Resistance:
        """The resistances to forces in the senses of `N` and `M`, with e_N amplified."""
        section, basis = self.cuts.section, self.basis
        classes = self._classes
        if not section.symmetric:
            classes = np.where(M >= 0, classes[0], classes[1])
        plastic, slender = classes <= 2, classes == 4
        A, W = section.A, section.Wel_y
        e_N: Values = 0.0
        flanges: Values = 1.0
        strength = self.fy * basis.k.k_y
        if self._semi_compact:
            W_3 = classification.semi_compact_modulus(section, self.epsilon)
            W = np.where(classification.equal_flanges(section), W_3, W)
        if np.count_nonzero(slender):
            # EN 1993-1-2, Annex E: the effective widths are those at 20 °C.
            reduced = self._effective
            pressed = slender & (N > 0)
            A, W_eff = np.where(pressed, reduced.A, A), reduced.W_sagging
            if not section.symmetric:
                e_N = reduced.e_N * pressed * amplification
                W_eff = np.where(M + N * e_N >= 0, W_eff, reduced.W_hogging)
            W, flanges = np.where(slender, W_eff, W), np.where(slender, reduced.flanges, 1.0)
            if basis.in_fire:
                strength = np.where(slender, self.fy * basis.k.k_02p, strength)
        a = classification.web_share(section) * plastic if basis.bilinear else 0.0
        W = np.where(plastic, section.Wpl_y, W)
        M_Rk, flanges = W * (self._shear_lag * strength), self._shear_lag * flanges
        return Resistance(classes, strength, A * strength, M_Rk, a, e_N, flanges)

    def check(self, forces: DesignForces) -> Array:
        """The fields of `Stations`, stacked."""
        N, V, M, swing, amplification = forces.at(self.mesh, self.cuts)
        if self.cuts.section.symmetric:
            sense = np.where(-1e-6 * swing > M, -1.0, 1.0)
            return self._stations(N, V, sense * (np.abs(M) + swing), self.resistance)
        # Unequal flanges resist the two senses differently, so both are tried, stacked.
        both = np.array((M + swing, M - swing))
        R = self._resistance(N, both, amplification)
        tables = self._stations(N, V, both, R).swapaxes(0, 1)
        first, second = map(Stations._make, tables)
        worse = np.where(second.U_k > first.U_k, tables[1], tables[0])
        merged, second_shears_more = Stations(*worse), second.U_shear > first.U_shear
        merged.U_section[:] = np.maximum(first.U_section, second.U_section)
        for name in ("V", "V_Rd", "U_shear", "class_in_shear"):
            senses = getattr(second, name), getattr(first, name)
            getattr(merged, name)[:] = np.where(second_shears_more, *senses)
        return worse

    def _stations(self, N: Array, V: Array, M: Array, R: Resistance) -> Array:
        cuts, section = self.cuts, self.cuts.section
        if isinstance(section.h, np.ndarray):
            # Sloping flanges take a share of the shear. It counts where it adds to the web's.
            web = V - M * self.mesh.depth_slope[cuts.elements] / section.h0
            V = np.where(np.abs(web) > np.abs(V), web, V)
        in_shear = self._resistance_in_shear(N, M, R)
        if not section.symmetric:
            M = M + N * R.e_N
        U_k = R.utilisation(N, M)
        V_Rd = self._shear_resistance(in_shear)
        U_shear = np.abs(V) / V_Rd
        U_section = U_k
        if largest(U_shear) > 0.5:
            U_section = np.maximum(self._with_shear(N, M, U_shear, in_shear), U_k)

        columns = Stations(
            self.member, self.mesh.span[cuts.elements, None], cuts.x, section.h,
            cuts.height("top"), cuts.z_centroid, cuts.z_shear,
            self.N, self.M, N, V, M, R.section_class, R.strength, R.N_Rk, R.M_Rk, R.a, V_Rd,
            U_k, U_section * self.basis.gamma_section, U_shear, in_shear.section_class,
            self._shear_lag,
        )  # fmt: skip
        table = np.empty((len(columns), *M.shape))
        for i, column in enumerate(columns):
            table[i] = column
        return table

    def _resistance_in_shear(self, N: Array, M: Array, R: Resistance) -> Resistance:
        """`R`, with a lightly stressed section of class 4 taken as class 3 by 5.5.2(9).

        In fire the class sets the shear strength (EN 1993-1-2, 4.2.3.4(4) and Annex E), and the
        least N makes a web class 4 at a pin. A web that is class 4 in bending alone stays so,
        since shear buckles it however low the direct stress is.
        """
        section, slender = self.cuts.section, R.section_class == 4
        if not np.count_nonzero(slender):
            return R
        epsilon, strength = self._class_epsilon, self.fy * self.basis.k.k_y
        stocky = section.c_web <= classification.WEB_IN_BENDING * epsilon * section.tw
        lightly_stressed = classification.class_3_at_its_stress(
            section, strength / self.basis.gamma_section, epsilon, N, M, self._limits
        )
        return as_class_3(
            section, R, strength, self._shear_lag, slender & stocky & lightly_stressed
        )

    def _shear_resistance(self, R: Resistance) -> Values:
        """The smaller of V_pl,Rd (Eq. 6.18) and V_bw,Rd (EN 1993-1-5, Eq. 5.2)."""
        section, basis = self.cuts.section, self.basis
        plastic = resistance.shear_area(section) * (R.strength / (3**0.5 * basis.gamma_section))
        buckles = resistance.web_buckles(section, self.epsilon)
        if not np.count_nonzero(buckles):
            return plastic
        # A web that buckles loses stiffness in fire as well as strength.
        strength = np.minimum(R.strength, self.fy * math.sqrt(basis.k.k_y * basis.k.k_E))
        web = resistance.chi_w(section, self.epsilon) * section.A_web
        buckling = web * (strength / (3**0.5 * basis.gamma_member))
        return np.where(buckles, np.minimum(plastic, buckling), plastic)

    def _with_shear(self, N: Array, M: Array, U_shear: Array, R: Resistance) -> Array:
        """N and M on a section weakened by shear: 6.2.8, 6.2.10 and EN 1993-1-5, 7.1."""
        section, rho = self.cuts.section, resistance.rho_shear(U_shear)
        left = with_shear.weakened(section, R, rho, N)
        U = left.utilisation(N, M)
        buckles = resistance.web_buckles(section, self.epsilon) & (rho > 0)
        if np.count_nonzero(buckles):
            by_7_1_4 = with_shear.flanges_under_N(section, left, R.strength, N, M)
            by_7_1_5 = R.utilisation(N, M) + rho / self.basis.gamma_section
            by_7_1_5 *= with_shear.web_all_compressed(section, R.strength, N, M)
            U = np.maximum(U, buckles * np.maximum(by_7_1_4, by_7_1_5))
        return np.where(rho > 0, U, 0.0)
