"""N and M beside a high shear: EN 1993-1-1, 6.2.8 and 6.2.10, and EN 1993-1-5, 7.1.

N is positive in compression and M in sagging. No partial factor is applied here.
"""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Values
from gem_xl.ec3.classification import elastic_stress, equal_flanges
from gem_xl.ec3.resistance import Interaction, Resistance, shear_area
from gem_xl.sections.properties import Properties


class Weakened(NamedTuple):
    """A section whose shear area has (1 − ρ) of its strength.

    `A_f` and `W_f` are the area and plastic modulus that shear leaves whole, and `A_v` and `W_v`
    the rest. `N_Rk`, `M_Rk` and `a` are for Eq. 6.36. `gains` says where Eq. 6.30 adds to `W_f`.
    """

    rho: Values
    A_f: Values
    A_v: Values
    W_f: Values
    W_v: Values
    N_Rk: Values
    M_Rk: Values
    a: Values
    gains: Values

    def against(self, N: Values, M: Values) -> Interaction:
        """What is left beside some forces: 6.2.10(3)."""
        return Interaction(N, self.N_Rk, M, self.M_Rk, self.a)


class Flanges(NamedTuple):
    """EN 1993-1-5, Eq. 7.1, as U = (|M| + ρ |N| `lever`)/`M_V`."""

    lever: Values
    M_V: Values
    U: Values


def weakened(section: Properties, R: Resistance, rho: Values, N: Values) -> Weakened:
    """The resistances `R`, lowered by 6.2.8(3) and 6.2.10(3).

    The shear area of a rolled section reaches into the flanges. In bending alone, Eq. 6.30 lets
    equal flanges lose only h_w t_w. That gain fades out as N grows to the limit of Eqs. 6.33 and
    6.34, up to which a section may count as in bending alone.
    """
    A_v = shear_area(section)
    # The shear area holds the inner half of each flange, over the width t_w + 2 r.
    root = (section.tw + 2 * section.r) * (section.r > 0)
    h0 = section.h0
    top = section.A_top * h0 - root * section.tf / 2 * (h0 - section.tf / 2)
    bottom = section.A_bottom * h0 - root * section.tf_bottom / 2 * (h0 - section.tf_bottom / 2)
    W_outside = np.minimum(top, bottom)
    small_N = np.minimum(0.25 * section.A, 0.5 * section.A_web) * R.strength
    gains = (section.r > 0) & equal_flanges(section)
    gain = gains * np.maximum(1 - np.abs(N) / small_N, 0.0)
    W_whole = W_outside + gain * (section.W_flanges - W_outside)

    A_f = R.flanges * (section.A - A_v)
    W_f = R.flanges * W_whole
    W_v = section.Wpl_y - W_whole
    N_Rk = np.minimum(R.N_Rk, (A_f + (1 - rho) * A_v) * R.strength)
    M_Rk = np.minimum(R.M_Rk, (W_f + (1 - rho) * W_v) * R.strength)
    web = (1 - rho) * (section.A - section.A_top - section.A_bottom)
    a = np.minimum(R.a, web / (section.A - rho * A_v))
    return Weakened(rho, A_f, A_v, W_f, W_v, N_Rk, M_Rk, a, gains)


def flanges_under_N(
    section: Properties, left: Weakened, strength: Values, N: Values, M: Values
) -> Flanges:
    """EN 1993-1-5, Eq. 7.1, with M_f,Rd lowered by N as 7.1(4) asks.

    Eq. 7.1 is M ≤ (1 − ρ) M_pl + ρ M_f. Where N lowers M_pl too, 6.2.10(3) covers it.
    """
    # M_f,Rd over the flanges' axial resistance: what it loses to a unit of N by Eq. 5.9.
    smaller = np.minimum(section.A_top, section.A_bottom)
    lever = smaller * section.h0 / (section.A_top + section.A_bottom)
    M_V = (left.W_f + (1 - left.rho) * left.W_v) * strength
    return Flanges(lever, M_V, (np.abs(M) + left.rho * np.abs(N) * lever) / M_V)


def web_all_compressed(section: Properties, strength: Values, N: Values, M: Values) -> Values:
    """Where EN 1993-1-5, 7.1(5) applies, by the elastic stresses or by the plastic ones."""
    edges = section.z_web + section.hw / 2, section.z_web - section.hw / 2
    upper, lower = (elastic_stress(section, N, M, z) for z in edges)
    return (np.minimum(upper, lower) > 0) | (section.A_web * strength <= N)
