"""The class of an I-section under N and M_y: EN 1993-1-1, 5.5 and Table 5.2.

N is positive in compression. `sagging` says where the top flange is the one that M compresses.
"""

from typing import Literal, NamedTuple

import numpy as np

from gem_xl.arrays import Values
from gem_xl.ec3.resistance import Interaction
from gem_xl.sections.properties import Properties

#: How N and M are raised to the limit state that sets the stresses (Ferreira et al., step 2).
Path = Literal["bilinear", "plastic", "moment"]


class Limits(NamedTuple):
    """The limits of Table 5.2 on c/(t ε), for classes 1, 2 and 3.

    A web with more compression than tension has a/(bα − 1) for classes 1 and 2, and a/(1 − b + bψ)
    for class 3, with a and b from `web`. One with less has `bent_web`/α.
    """

    name: str
    web: tuple[tuple[float, float], ...]
    bent_web: tuple[float, ...] = (36, 41.5)
    outstand: tuple[float, ...] = (9, 10, 14)


#: The greatest c/(t ε) of a class 3 web in bending alone.
WEB_IN_BENDING = 124

LIMITS = {
    "EN 1993": Limits("Table 5.2", ((396, 13), (456, 13), (42, 0.33))),
    # Anwar (2015), Table 2.1
    "SEMI-COMP": Limits("SEMI-COMP", ((126, 5.5), (188, 6.53), (38, 0.347))),
}


class Plastic(NamedTuple):
    """The fully plastic web. `N_u` is the axial force then, and `alpha` is not yet held to 1.

    `imbalance` is the tension flange's area less the other's, which the web must make up.
    """

    forces: Interaction
    N_u: Values
    imbalance: Values
    alpha: Values


class Elastic(NamedTuple):
    """Elastic stresses, compression positive: of N, and of M at the web's edges and the fibre."""

    axial: Values
    upper: Values
    lower: Values
    fibre: Values
    psi: Values


class Classes(NamedTuple):
    """A section's class and what it comes from. `c` and `t` are those of the worse outstand."""

    section_class: Values
    compressed: Values
    fy: Values
    epsilon: Values
    c: Values
    t: Values
    flange: Values
    plastic: Plastic
    elastic: Elastic
    web: Values


def outstand_class(slenderness: Values, limits: Limits) -> Values:
    """The class of a compressed flange outstand, from c/(t ε). Table 5.2, sheet 2."""
    first, second, third = limits.outstand
    return 1 + (slenderness > first) * 1 + (slenderness > second) + (slenderness > third)


def web_limit_3(psi: Values, limits: Limits) -> Values:
    """The greatest c/(t ε) of a web of class 3. Table 5.2, sheet 1."""
    a, b = limits.web[2]
    tension = np.maximum(-psi, 1.0)
    return np.where(
        psi > -1, a / (1 - b + b * np.maximum(psi, -1.0)), 62 * (1 + tension) * np.sqrt(tension)
    )


def web_class(slenderness: Values, alpha: Values, psi: Values, limits: Limits) -> Values:
    """The class of a web from c/(t ε), with α and ψ of Table 5.2, sheet 1."""
    (a1, b1), (a2, b2), _ = limits.web
    bent_1, bent_2 = limits.bent_web
    more = alpha > 0.5
    over_1 = slenderness * np.where(more, (b1 * alpha - 1) / a1, alpha / bent_1) > 1
    over_2 = slenderness * np.where(more, (b2 * alpha - 1) / a2, alpha / bent_2) > 1
    # Under unequal flanges a web can be stocky enough for its plastic stresses, yet buckle under
    # the elastic ones that come first.
    return np.where(slenderness > web_limit_3(psi, limits), 4, 1 + over_1 * 1 + over_2)


def equal_flanges(section: Properties) -> Values:
    """Where the flanges are equal."""
    return section.symmetric or (section.b == section.b_bottom) & (section.tf == section.tf_bottom)


def web_share(section: Properties) -> Values:
    """a of 6.2.9.1(5). Eq. 6.36 is for equal flanges, so others get 0: the linear rule."""
    return np.minimum(1 - 2 * section.A_top / section.A, 0.5) * equal_flanges(section)


def elastic_stress(section: Properties, N: Values, M: Values, z: Values) -> Values:
    """The compressive stress at `z` above mid-depth, with M positive in sagging."""
    return N / section.A + M * (z - section.zc) / section.Iy


def stress_ratio(first: Values, second: Values) -> Values:
    """ψ from a web's larger and smaller compression. All in tension, it is large and negative."""
    return second / np.maximum(first, 1e-3 * np.abs(second))


def classify(
    section: Properties,
    fy: Values,
    epsilon: Values,
    N: Values,
    M: Values,
    sagging: Values,
    path: Path,
    limits: Limits,
) -> Classes:
    """The higher of the web's and the compressed flanges' classes, 5.5.2(6).

    A section that N and M leave wholly in tension has no part to class, 5.5.2(4), and counts as
    class 1. One with no force at all is classed as in bending.
    """
    M = np.abs(M) + 1e-30
    side = 1.0 if section.symmetric else np.where(sagging, 1.0, -1.0)
    plastic = plastic_state(section, fy, N, M, side, path)
    elastic = _elastic_state(section, fy, N, M, side, path)
    slenderness = section.c_web / (section.tw * epsilon)
    web = web_class(slenderness, np.minimum(plastic.alpha, 1.0), elastic.psi, limits)

    c, t = section.c_top, section.tf
    if not section.symmetric:
        both = (plastic.alpha > 1 - 1e-9) | (elastic.axial + elastic.lower > 0)
        top = np.where(both, c / t >= section.c_bottom / section.tf_bottom, sagging)
        c = np.where(top, c, section.c_bottom)
        t = np.where(top, t, section.tf_bottom)
    flange = outstand_class(c / (t * epsilon), limits)

    compressed = elastic.axial + elastic.fibre > 0
    worse = np.where(compressed, np.maximum(web, flange), 1)
    return Classes(worse, compressed, fy, epsilon, c, t, flange, plastic, elastic, web)


def _elastic_state(
    section: Properties, fy: Values, N: Values, M: Values, side: Values, path: Path
) -> Elastic:
    """ψ of Table 5.2. Heights run from the centroid to the flange that M compresses."""
    centre = side * (section.z_web - section.zc)
    half = section.c_web * 0.5
    axial = N / section.A
    gradient = M / section.Iy
    fibre = gradient * (section.h * 0.5 - side * section.zc)
    if path == "moment":
        gradient = np.maximum(fy - axial, 0.0) / np.maximum(centre + half, 1e-9)
    upper = gradient * (centre + half)
    lower = gradient * (centre - half)
    return Elastic(axial, upper, lower, fibre, stress_ratio(axial + upper, axial + lower))


def class_3_at_its_stress(
    section: Properties, fy: Values, epsilon: Values, N: Values, M: Values, limits: Limits
) -> Values:
    """Where every part meets class 3 with ε raised by √(f_y/σ_com,Ed), 5.5.2(9).

    `fy` is the design strength, and M is positive in sagging. By 5.5.2(10) this is not for the
    buckling resistance of a member.
    """

    def slenderness(c: Values, t: Values, stress: Values) -> Values:
        return c / (t * epsilon) * np.sqrt(np.maximum(stress, 0.0) / fy)

    top, bottom = (elastic_stress(section, N, M, side * section.h / 2) for side in (1, -1))
    flange = np.maximum(
        slenderness(section.c_top, section.tf, top),
        slenderness(section.c_bottom, section.tf_bottom, bottom),
    )
    first, second = web_stresses(section, N, M)
    web = slenderness(section.c_web, section.tw, first)
    web_limit = web_limit_3(stress_ratio(first, second), limits)
    return (flange <= limits.outstand[2]) & (web <= web_limit)


def web_stresses(section: Properties, N: Values, M: Values) -> tuple[Values, Values]:
    """The larger and the smaller compression at the edges of the web's flat part."""
    middle = elastic_stress(section, N, M, section.z_web)
    bending = np.abs(M) * section.c_web / (2 * section.Iy) + 1e-30
    return middle + bending, middle - bending


def plastic_state(
    section: Properties, fy: Values, N: Values, M: Values, side: Values, path: Path
) -> Plastic:
    """α of Table 5.2, from the axial force at which the section is fully plastic. M is positive."""
    forces = Interaction(N, section.A * fy, M, section.Wpl_y * fy, web_share(section))
    N_u = N
    if path == "bilinear" and section.symmetric:
        N_u = N / forces.U
    elif path != "moment":
        N_u = fy * _exact_plastic_force(section, N / fy, M / fy, side)
        if path == "bilinear":
            N_u = np.where(equal_flanges(section), N / forces.U, N_u)
    imbalance = side * (section.A_bottom - section.A_top)
    alpha = 0.5 + (N_u / fy + imbalance) / (2 * section.tw * section.c_web)
    return Plastic(forces, N_u, imbalance, alpha)


def _exact_plastic_force(
    section: Properties, force: Values, moment: Values, side: Values
) -> Values:
    """N_u/f_y from N/f_y and M/f_y: Ferreira et al., Eq. 3, for any N and unequal flanges.

    With the neutral axis t toward the compressed flange from the web's centre, the section bears
    N = ΔA − 2 t_w t and, about that centre, M = W − t_w t². The axis is sought where these are in
    the ratio of the loads. Beyond the web's flat part it is taken at the edge: α is 0 or 1 there.
    """
    tw = section.tw
    edge = section.c_web * 0.5
    imbalance = side * (section.A_top - section.A_bottom)
    W = (section.A_top + section.A_bottom) * section.hw / 2 + section.W_web
    W = W + (section.A_top * section.tf + section.A_bottom * section.tf_bottom) / 2
    lever = moment + force * side * (section.zc - section.z_web)
    # The two ratios differ by this parabola in t, which rises through zero once.
    a = -force * tw
    b = 2 * tw * lever
    c = force * W - lever * imbalance
    divisor = b + np.sqrt(np.maximum(b * b - 4 * a * c, 0.0))
    t = -2 * c / np.where(divisor == 0, 1.0, divisor)
    t = np.where((a * edge + b) * edge + c <= 0, edge, t)
    t = np.where((a * edge - b) * edge + c >= 0, -edge, t)
    return imbalance - 2 * tw * t


class SemiCompact(NamedTuple):
    """W_3,y, and c/(t ε) of the flange and the web that it comes from."""

    flange: Values
    web: Values
    W: Values


def semi_compact(section: Properties, epsilon: Values) -> SemiCompact:
    """The modulus of SEMI-COMP+ (Greiner et al., 2011): from W_pl to W_el across class 3."""
    flange = section.c_top / (section.tf * epsilon)
    web = section.c_web / (section.tw * epsilon)
    share = np.maximum((flange - 10) / (14 - 10), (web - 83) / (WEB_IN_BENDING - 83))
    W = section.Wpl_y - (section.Wpl_y - section.Wel_y) * np.clip(share, 0.0, 1.0)
    return SemiCompact(flange, web, W)
