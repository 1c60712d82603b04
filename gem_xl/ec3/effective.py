"""Effective sections of class 4: EN 1993-1-5, 2.2(5), 4.3 and 4.4."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Values
from gem_xl.ec3.classification import elastic_stress, stress_ratio, web_stresses
from gem_xl.sections.properties import Properties

#: ρ_lim of 2.2(5): below it, plate buckling counts in the stiffness of the global analysis.
RHO_LIM = 0.5


class Plate(NamedTuple):
    """A plate of flat width `c` and thickness `t`, and the share ρ of it that is effective."""

    c: Values
    t: Values
    psi: Values
    k_sigma: Values
    lambda_p: Values
    rho: Values

    @property
    def lost(self) -> Values:
        """The area that uniform compression takes away."""
        return (1 - self.rho) * (self.c * self.t)


class Modulus(NamedTuple):
    """W_eff,min = (I_y − `I_lost` − `A` `shift`²)/`z_max`, and at most W_el."""

    web: Plate
    I_lost: Values
    A: Values
    shift: Values
    z_max: Values
    W: Values


class Effective(NamedTuple):
    """A_eff with the plates under compression, and W_eff,min in each sense of bending.

    `e_N` is how far the effective centroid lies below the gross one, so N e_N is sagging.
    `flanges` is the share of the worse flange that is effective.
    """

    top: Plate
    bottom: Plate
    web: Plate
    A: Values
    e_N: Values
    flanges: Values
    sagging: Modulus
    hogging: Modulus


def k_sigma(psi: Values) -> Values:
    """The buckling factor of an internal part, Table 4.1, for −3 ≤ ψ ≤ 1."""
    if isinstance(psi, float) and psi == 1:
        return 4.0
    tension = np.where(psi >= -1, 7.81 - psi * (6.29 - 9.78 * psi), 5.98 * (1 - psi) ** 2)
    return np.where(psi >= 0, 8.2 / (1.05 + np.abs(psi)), tension)


def internal(c: Values, t: Values, epsilon: Values, psi: Values) -> Plate:
    """A web, by Eq. 4.2. Holding λ_p at its limit gives ρ = 1 below it."""
    k = k_sigma(psi)
    lambda_p = c / (t * epsilon) / (28.4 * np.sqrt(k))
    lambda_p = np.maximum(lambda_p, 0.5 + np.sqrt(0.085 - 0.055 * psi))
    rho = np.minimum((lambda_p - 0.055 * (3 + psi)) / (lambda_p * lambda_p), 1.0)
    return Plate(c, t, psi, k, lambda_p, rho)


def outstand(c: Values, t: Values, epsilon: Values) -> Plate:
    """Half a flange under uniform compression, by Eq. 4.3."""
    k = 0.43
    lambda_p = np.maximum(c / (t * epsilon) / (28.4 * k**0.5), 0.748)
    rho = np.minimum((lambda_p - 0.188) / (lambda_p * lambda_p), 1.0)
    return Plate(c, t, 1.0, k, lambda_p, rho)


def effective(section: Properties, epsilon: Values) -> Effective:
    """The effective properties, each under its own action alone, 4.3(3) and (4)."""
    web = internal(section.c_web, section.tw, epsilon, 1.0)
    top = outstand(section.c_top, section.tf, epsilon)
    sagging = _modulus(section, epsilon, top, section.z_top, 1.0)
    lost_top = 2 * top.lost
    if section.symmetric:
        A = section.A - web.lost - 2 * lost_top
        return Effective(top, top, web, A, 0.0, 1 - lost_top / section.A_top, sagging, sagging)

    bottom = outstand(section.c_bottom, section.tf_bottom, epsilon)
    hogging = _modulus(section, epsilon, bottom, section.z_bottom, -1.0)
    lost_bottom = 2 * bottom.lost
    holes = ((lost_top, section.z_top), (web.lost, section.z_web), (lost_bottom, section.z_bottom))
    A = section.A - sum(lost for lost, _ in holes)
    e_N = sum(lost * (z - section.zc) for lost, z in holes) / A
    flanges = 1 - np.maximum(lost_top / section.A_top, lost_bottom / section.A_bottom)
    return Effective(top, bottom, web, A, e_N, flanges, sagging, hogging)


def stiffness_share(section: Properties, epsilon: Values, N: Values, M: Values) -> Values:
    """I_eff/I under N and M together, or 1 where no part falls below ρ_lim: 2.2(5) and E.2.

    `epsilon` is that of the stress reached, as in Eq. E.3. M is positive in sagging.
    """
    first, second = web_stresses(section, N, M)
    psi = np.maximum(stress_ratio(first, second), -3.0)
    web = np.where(first > 0, internal(section.c_web, section.tw, epsilon, psi).rho, 1.0)
    top = outstand(section.c_top, section.tf, epsilon)
    bottom = top if section.symmetric else outstand(section.c_bottom, section.tf_bottom, epsilon)
    if not np.count_nonzero(np.minimum(web, np.minimum(top.rho, bottom.rho)) < RHO_LIM):
        return np.ones_like(web)

    compressed = section.c_web / (1 - np.minimum(psi, 0.0))
    kept, gap = _web_parts(web, psi, compressed)
    z_hole = section.z_web + np.copysign(1.0, M) * (section.c_web / 2 - kept - gap / 2)
    holes = [(gap * section.tw, z_hole - section.zc, gap)]
    rho = web
    for flange, z in ((top, section.z_top), (bottom, section.z_bottom)):
        pressed = elastic_stress(section, N, M, z) > 0
        holes.append((2 * flange.lost * pressed, z - section.zc, flange.t))
        rho = np.minimum(rho, np.where(pressed, flange.rho, 1.0))

    area = section.A - sum(lost for lost, _, _ in holes)
    shift = sum(lost * z for lost, z, _ in holes) / area
    own = sum(lost * (z * z + depth * depth / 12) for lost, z, depth in holes)
    return np.where(rho < RHO_LIM, 1 - (own + area * shift * shift) / section.Iy, 1.0)


def web_hole(c: Values, t: Values, epsilon: Values, psi: Values) -> tuple[Values, Values]:
    """The width that a web keeps beside its more compressed flange, then what it loses."""
    return _web_parts(internal(c, t, epsilon, psi).rho, psi, c / (1 - np.minimum(psi, 0.0)))


def _web_parts(rho: Values, psi: Values, compressed: Values) -> tuple[Values, Values]:
    """Table 4.1: b_e1 beside the more compressed flange, then the width that is lost."""
    return 2 / (5 - np.maximum(psi, 0.0)) * rho * compressed, (1 - rho) * compressed


def _modulus(
    section: Properties, epsilon: Values, flange: Plate, z: Values, side: float
) -> Modulus:
    """W_eff,min with the flange at `z` compressed. Heights run from the centroid to that flange."""
    c = section.c_web
    lost = 2 * flange.lost
    z_flange = side * (z - section.zc)
    edge = side * (section.z_web - section.zc) + c * 0.5
    # 4.4(3): ψ comes from the effective flange and the gross web.
    depth = np.maximum(edge + lost * z_flange / (section.A - lost), 1e-9)
    web = internal(c, section.tw, epsilon, np.maximum(1 - c / depth, -3.0))
    kept, gap = _web_parts(web.rho, web.psi, np.minimum(depth, c))
    hole = gap * section.tw
    z_hole = edge - kept - gap * 0.5

    A = section.A - lost - hole
    first_moment = lost * z_flange + hole * z_hole
    shift = first_moment / A
    I_flange = lost * (z_flange * z_flange + flange.t * flange.t / 12)
    I_hole = hole * (z_hole * z_hole + gap * gap / 12)
    I_eff = section.Iy - I_flange - I_hole - first_moment * shift
    z_max = section.h * 0.5 + np.abs(side * section.zc - shift)
    W = np.minimum(I_eff / z_max, section.Wel_y)
    return Modulus(web, I_flange + I_hole, A, shift, z_max, W)
