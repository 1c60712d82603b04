"""Shear, and N with M beside it: 6.2.6, 6.2.8 and 6.2.10, and EN 1993-1-5, 5 and 7.1."""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.checks.sections.resistances import CrossSections, Resisting
from gem_xl.ec3 import classification, resistance, with_shear
from gem_xl.ec3.resistance import Interaction, Resistance


class Shear(NamedTuple):
    """U = |V|/V_Rd. `V_bw_Rd` counts where the web `buckles`, and is for the strength `strength_w`.

    `as_class_3` says where 5.5.2(9) takes a section of class 4 as one of class 3.
    """

    hw: Values
    tw: Values
    r: Values
    epsilon: Values
    A_v: Values
    as_class_3: Values
    strength: Values
    V_pl_Rd: Values
    buckles: Values
    chi_w: Values
    strength_w: Values
    V_bw_Rd: Values
    V: Values
    V_Rd: Values
    U: Values
    eta: float = resistance.ETA


class WithShear(NamedTuple):
    """N and M beside a high shear. Each utilisation is before γ_M0, and 0 where it does not apply.

    `whole` is the section before shear weakens it, and `left` after.
    """

    whole: Interaction
    left: with_shear.Weakened
    flanges: with_shear.Flanges
    U_6_2_10: Values
    U_7_1_4: Values
    U_7_1_5: Values

    @property
    def U(self) -> Values:
        """The largest of the three."""
        return np.maximum(self.U_6_2_10, np.maximum(self.U_7_1_4, self.U_7_1_5))


def check_shear(
    sections: CrossSections, resisting: Resisting, N: Array, V: Array, M: Array
) -> Shear:
    """V against the smaller of V_pl,Rd (Eq. 6.18) and V_bw,Rd (EN 1993-1-5, Eq. 5.2)."""
    section = sections.cuts.section
    basis = sections.basis
    if isinstance(section.h, np.ndarray):
        # Sloping flanges take a share of the shear. It counts where it adds to the web's.
        in_web = V - M * sections.mesh.depth_slope[sections.cuts.elements] / section.h0
        V = np.where(np.abs(in_web) > np.abs(V), in_web, V)

    as_class_3 = _lightly_stressed(sections, resisting, N, M)
    strength = resisting.resistance.strength
    if basis.in_fire:
        strength = np.where(as_class_3, sections.fy * basis.k.k_y, strength)
    A_v = resistance.shear_area(section)
    V_pl_Rd = A_v * (strength / (3**0.5 * basis.gamma_section))

    # A web that buckles loses stiffness in fire as well as strength.
    strength_w = np.minimum(strength, sections.fy * math.sqrt(basis.k.k_y * basis.k.k_E))
    buckles = resistance.web_buckles(section, sections.epsilon)
    chi_w = resistance.chi_w(section, sections.epsilon)
    V_bw_Rd = chi_w * section.A_web * (strength_w / (3**0.5 * basis.gamma_member))
    V_Rd = np.where(buckles, np.minimum(V_pl_Rd, V_bw_Rd), V_pl_Rd)
    return Shear(
        hw=section.hw,
        tw=section.tw,
        r=section.r,
        epsilon=sections.epsilon,
        A_v=A_v,
        as_class_3=as_class_3,
        strength=strength,
        V_pl_Rd=V_pl_Rd,
        buckles=buckles,
        chi_w=chi_w,
        strength_w=strength_w,
        V_bw_Rd=V_bw_Rd,
        V=V,
        V_Rd=V_Rd,
        U=np.abs(V) / V_Rd,
    )


def _lightly_stressed(sections: CrossSections, resisting: Resisting, N: Array, M: Array) -> Values:
    """Where 5.5.2(9) takes a section of class 4 as class 3.

    In fire the class sets the shear strength (EN 1993-1-2, 4.2.3.4(4) and Annex E), and the least
    N makes a web class 4 at a pin. A web that is class 4 in bending alone stays so, since shear
    buckles it however low the direct stress is.
    """
    section = sections.cuts.section
    epsilon = sections.classes.epsilon
    stocky = section.c_web <= classification.WEB_IN_BENDING * epsilon * section.tw
    candidates = (resisting.section_class == 4) & stocky
    if not np.count_nonzero(candidates):
        return candidates
    f_yd = sections.classes.fy / sections.basis.gamma_section
    within = classification.class_3_at_its_stress(section, f_yd, epsilon, N, M, sections.limits)
    return candidates & within


def check_with_shear(
    sections: CrossSections, resisting: Resisting, shear: Shear, N: Array, M: Array
) -> WithShear:
    """N and M on a section weakened by shear."""
    section = sections.cuts.section
    R = resisting.resistance
    if np.count_nonzero(shear.as_class_3):
        M_el = resisting.shear_lag * section.Wel_y * shear.strength
        gross = shear.strength, section.A * shear.strength, M_el, 0.0, resisting.shear_lag
        R = Resistance(*(np.where(shear.as_class_3, *pair) for pair in zip(gross, R, strict=True)))
    rho = resistance.rho_shear(shear.U)
    whole = R.against(N, M)
    left = with_shear.weakened(section, R, rho, N)
    flanges = with_shear.flanges_under_N(section, left, R.strength, N, M)
    buckles = shear.buckles & (rho > 0)
    compressed = buckles & with_shear.web_all_compressed(section, R.strength, N, M)
    return WithShear(
        whole,
        left,
        flanges,
        U_6_2_10=(rho > 0) * left.against(N, M).U,
        U_7_1_4=buckles * flanges.U,
        U_7_1_5=compressed * (whole.U + rho / sections.basis.gamma_section),
    )
