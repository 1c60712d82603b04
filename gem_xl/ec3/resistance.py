"""Cross-section resistance: EN 1993-1-1, 6.2, with shear buckling from EN 1993-1-5."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Values
from gem_xl.sections.properties import Properties

#: η of EN 1993-1-5, 5.1(2). It is used where it asks for more (the slenderness limit) and taken
#: as 1 where it would give more (the shear area), which is safe under any national annex.
ETA = 1.2


class Interaction(NamedTuple):
    """N and M raised together against their resistances: Eq. 6.36, or with a = 0, Eq. 6.2."""

    N: Values
    N_Rk: Values
    M: Values
    M_Rk: Values
    a: Values

    @property
    def U(self) -> Values:
        """1/α, where α is the factor on both forces that fills the section."""
        n = np.abs(self.N) / self.N_Rk
        m = np.abs(self.M) / self.M_Rk
        return np.maximum(n + m * (1 - 0.5 * self.a), m)

    @property
    def by_M_alone(self) -> Values:
        """Whether N is too small to lower the moment resistance."""
        return abs(self.M) / self.M_Rk >= self.U


class Resistance(NamedTuple):
    """Characteristic resistances, for one sense of the moment. In fire they are the reduced ones.

    `strength` is f_y times its reduction, `a` that of Eq. 6.36 (0 for a linear interaction), and
    `flanges` the effective share of the flanges.
    """

    strength: Values
    N_Rk: Values
    M_Rk: Values
    a: Values
    flanges: Values

    def against(self, N: Values, M: Values) -> Interaction:
        """These resistances beside some forces."""
        return Interaction(N, self.N_Rk, M, self.M_Rk, self.a)


def shear_area(section: Properties) -> Values:
    """A_v of 6.2.6(3)a for a rolled section and (3)d for a welded one, with η = 1."""
    flanges = (section.tw + 2 * section.r) * (section.tf + section.tf_bottom) / 2
    return section.A_web + (2 * section.A_fillets + flanges) * (section.r > 0)


def web_buckles(section: Properties, epsilon: Values) -> Values:
    """Whether shear buckling must be checked, Eq. 6.22."""
    return section.hw > 72 / ETA * epsilon * section.tw


def chi_w(section: Properties, epsilon: Values) -> Values:
    """χ_w of EN 1993-1-5, Table 5.1 and Eq. 5.5: stiffeners at the supports only, non-rigid."""
    return np.minimum(0.83 * 86.4 * epsilon * section.tw / section.hw, ETA)


def rho_shear(utilisation: Values) -> Values:
    """ρ of Eq. 6.29, from V_Ed/V_Rd."""
    return np.clip(2 * utilisation - 1, 0.0, 1.0) ** 2


def flange_induced_limit(web_over_flange: float, E: float, fy: float, *, plastic: bool) -> float:
    """The greatest h_w/t_w of EN 1993-1-5, Eq. 8.1, from A_w/A_fc. `plastic` relies on M_pl."""
    k = 0.4 if plastic else 0.55
    return k * E / fy * web_over_flange**0.5
