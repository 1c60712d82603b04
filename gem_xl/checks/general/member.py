"""From a member's stations to its verdict: Ferreira et al., steps 6 and 8 to 10."""

import math
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from gem_xl.arrays import Array, largest, smallest
from gem_xl.checks.basis import Basis, Curves
from gem_xl.checks.curve_choice import CurveChoice
from gem_xl.checks.fire.interaction import FireFactors
from gem_xl.checks.fire.members import Formula
from gem_xl.checks.general.imperfections import Bow
from gem_xl.checks.general.stability import Stability
from gem_xl.checks.result import Action, Critical, Failing, Governs, MemberResult
from gem_xl.checks.sections.cross_section import NEGLIGIBLE, Stations
from gem_xl.checks.struts import ALPHA_IGNORED
from gem_xl.ec3.resistance import flange_induced_limit
from gem_xl.model import Member
from gem_xl.sections.properties import properties

#: A thrust bends a taper with unequal flanges a little, as its centroid is not quite straight.
_CURVED_CENTROID = 0.02
#: The utilisation of steel with no strength left is at least this.
_MOLTEN = 1e3
#: A flange would need 20 times the web's area to buckle into a web of this h/t_w in S460.
_STOCKY_WEB = 40


class Beside(NamedTuple):
    """What was found for a member apart from its stations. `factors` are those of every span."""

    bow: Bow
    stability: Stability
    formulas: tuple[Formula, ...]
    factors: list[FireFactors] | None
    held: bool


class _Criterion(NamedTuple):
    """Steps 8 to 10, named as in `MemberResult`."""

    curves: Curves
    plane: Literal["out of plane", "in plane"]
    lambda_op: float
    chi_z: float
    chi_LT: float
    chi_op: float
    gamma_b: float
    ratio: float
    U_b: float


def worst(values: Array, own: slice) -> int:
    """The station with the largest value: of several that are equal but for rounding, the first."""
    part = values[own]
    return own.start + int((part >= largest(part) * (1 - 1e-12)).argmax())


def member_result(
    number: int,
    stations: Stations,
    level: float,
    design: Stations,
    critical: Critical,
    choice: CurveChoice,
    beside: Beside,
) -> MemberResult:
    """The check of one member.

    `stations` are those at `level` × the design loads, from which α_ult,k is taken, and `design`
    those at the design loads, for the other checks.
    """
    member, basis = critical.model.members[number], choice.basis
    fy = basis.fy[number]
    own, at_design = stations.rows_of(number), design.rows_of(number)
    i = at_critical = worst(stations.U_k, own)
    x, U_k = stations.x.item(i), stations.U_k.item(i) / level
    if stations is not design:
        at_critical = at_design.start + int(np.abs(design.x[at_design] - x).argmin())
    at_section, at_shear = worst(design.U_section, at_design), worst(design.U_shear, at_design)
    action = _action(member, design, at_design, critical)
    failing = _failing(stations, own, i, level) if action != "tension" else Failing(x, U_k)
    failing = failing._replace(held=beside.held)
    curves = choice.of_member(number, failing.x)
    criterion = _criterion(action, U_k, failing, beside.stability, curves, critical, basis)
    bends = "bending" in action or (action == "compression" and beside.bow.e0 > 0)
    result = MemberResult(
        member=member.name,
        action=action,
        fy=fy,
        bow=beside.bow,
        fire_factors=beside.factors[int(design.span[at_critical])] if beside.factors else None,
        alpha_ult_k=1 / U_k if U_k else math.inf,
        U_k=U_k,
        at_critical=at_critical,
        x_critical=x,
        section_class=int(stations.section_class.item(i)),
        N_Ed=stations.N.item(i) / level,
        M_Ed=stations.M.item(i) / level,
        N_Rk=stations.N_Rk.item(i),
        M_Rk=stations.M_Rk.item(i),
        **criterion._asdict(),
        U_section=design.U_section.item(at_section),
        at_section=at_section,
        U_shear=design.U_shear.item(at_shear),
        at_shear=at_shear,
        U_in_plane=beside.stability.U if "compression" in action else beside.stability.U_raised,
        utilisation=math.nan,
        governs="6.3.4",
        failing=failing,
        stability=beside.stability,
        fire_formulas=beside.formulas,
        web_ratio=_web_ratio(member, design, at_design, basis.options.E, fy) if bends else 0.0,
    )
    return _judged(result, critical, basis)


def with_other_curves(
    result: MemberResult, curves: Curves, critical: Critical, basis: Basis
) -> MemberResult:
    """Steps 8 to 10 again. The steps before them are the same in every variant."""
    criterion = _criterion(
        result.action, result.U_k, result.failing, result.stability, curves, critical, basis
    )
    return _judged(replace(result, **criterion._asdict()), critical, basis)


def _judged(result: MemberResult, critical: Critical, basis: Basis) -> MemberResult:
    """The result with its utilisation: the worst of its checks, the first of equal ones."""
    checks: dict[Governs, float] = {
        "cross-section": result.U_section,
        "6.3.4": result.U_b,
        "shear": result.U_shear,
        "in-plane stability": result.U_in_plane,
        "4.2.3.5" if "compression" in result.action else "4.2.3.3": result.U_fire,
        # This is a limit on the plates, and no share of a resistance.
        "slender web": result.web_ratio if result.web_ratio > 1 else 0.0,
    }
    utilisation = max(checks.values())
    worst_checks = [name for name, U in checks.items() if utilisation * (1 - 1e-9) <= U]
    governs = worst_checks[0]
    # With χ_op = 1 the first two are equal. Under compression they hold in-plane buckling.
    if "6.3.4" in worst_checks and "compression" in result.action:
        governs = "6.3.4"
    if critical.alpha_cr_ip <= 1:
        utilisation, governs = max(utilisation, 1 + 1e-9), "in-plane stability"
    elif governs == "6.3.4" and result.plane == "in plane":
        governs = "in-plane stability"
    if basis.options.temperature == 1200:
        utilisation = max(utilisation, _MOLTEN)
    return replace(result, utilisation=utilisation, governs=governs)


def _web_ratio(member: Member, stations: Stations, own: slice, E: float, fy: float) -> float:
    """The largest h_w/t_w over its limit in EN 1993-1-5, Eq. 8.1."""
    ratio = 0.0
    for x, section in member.sections:
        if section.h > _STOCKY_WEB * section.tw:
            nearest = np.abs(stations.x[own] - x).argmin()
            plastic = bool(stations.section_class[own][nearest] <= 2)
            plates = properties(section)
            limit = flange_induced_limit(plates, E, fy, plastic=plastic)
            ratio = max(ratio, float(plates.hw / plates.tw / limit))
    return ratio


def _action(member: Member, stations: Stations, own: slice, critical: Critical) -> Action:
    """What the applied loads do. The bending that a bow adds does not count, but a sway's does.

    So does N e_N, in a section of class 4 with unequal flanges: 6.3.1.1(2).
    """
    axial = stations.N_first_order[own] / stations.N_Rk[own]
    compression, tension = largest(axial), -smallest(axial)
    moments = stations.M_first_order
    if critical.alpha_cr_sway is not None or (critical.model.is_frame and compression <= 0):
        moments = stations.M
    bending = largest(np.abs(moments[own] / stations.M_Rk[own]))
    model = critical.model
    if all(load.kind == "thrust" for load in model.loads) and len(model.members[0].sections) == 2:
        bends = bending > _CURVED_CENTROID * max(compression, tension)
    else:
        bends = bending > NEGLIGIBLE * max(compression, tension)
    if compression > NEGLIGIBLE * max(bending, tension):
        unequal = not all(section.symmetric for _, section in member.sections)
        shifted = unequal and largest(stations.section_class[own]) == 4
        return "compression and bending" if bends or shifted else "compression"
    if bends:
        return "bending"
    return "tension" if tension > 0 else "none"


def _failing(stations: Stations, own: slice, critical: int, level: float) -> Failing:
    """The section that χ_op reduces: the critical one, unless that is in tension.

    Tension does not buckle. It counts in full where m is 2 n or more, and not at all where it is
    n or less, which leaves no flange in compression. Here n = |N|/N_Rk and m = |M|/M_Rk.
    """
    n, m = stations.N[own] / stations.N_Rk[own], np.abs(stations.M[own]) / stations.M_Rk[own]
    U_k, i = stations.U_k[own], critical - own.start
    if n[i] < 0:
        U_k = np.where(n < 0, np.minimum(np.maximum(m, 2 * m + n), U_k), U_k)
        i = worst(U_k, slice(0, len(U_k)))
    return Failing(
        stations.x[own].item(i), U_k.item(i) / level, n.item(i) / level, m.item(i) / level
    )


def _criterion(
    action: Action,
    U_k: float,
    failing: Failing,
    stability: Stability,
    curves: Curves,
    critical: Critical,
    basis: Basis,
) -> _Criterion:
    """λ_op of Eq. 6.64, χ_op of 6.3.4(4) and U_b of Eq. 6.63."""
    plane: Literal["out of plane", "in plane"] = "out of plane"
    slenderness = 0.0
    if action not in ("tension", "none") and failing.U_k and not failing.held:
        slenderness = math.sqrt(1 / (failing.U_k * critical.alpha_cr_design))
    chi_z, chi_LT = curves.z.chi(slenderness), curves.LT.chi(slenderness)
    chi_op = _chi_op(action, failing, chi_z, chi_LT, basis)
    if basis.by_lowest_mode and "compression" in action:
        in_plane = math.sqrt(1 / (failing.U_k * critical.alpha_cr_ip))
        if (chi_y := curves.y.chi(in_plane)) < chi_op:
            plane, slenderness, chi_op = "in plane", in_plane, chi_y

    # Where nothing buckles only the cross-section is checked: 6.3.1.2(4), 6.3.2.1(2), 6.3.2.2(4).
    lesser = min(basis.gamma_section, basis.gamma_member)
    gamma = basis.gamma_section if action == "tension" else basis.gamma_member
    if "bending" in action and chi_op > 1 - 1e-12 and stability.alpha_cr >= ALPHA_IGNORED:
        gamma = lesser
    U_b = max(
        gamma * failing.U_k / chi_op,
        lesser * U_k,
        # χ ≤ 1/λ² gives this floor wherever a section is stressed. It holds where none is, too.
        basis.gamma_member / critical.alpha_cr_design,
    )
    ratio = 1 / U_b if U_b else math.inf
    return _Criterion(curves, plane, slenderness, chi_z, chi_LT, chi_op, gamma, ratio, U_b)


def _chi_op(action: Action, failing: Failing, chi_z: float, chi_LT: float, basis: Basis) -> float:
    if action == "compression":
        return chi_z
    if action == "compression and bending" and basis.options.chi_rule == "min":
        return min(chi_z, chi_LT)
    if action == "compression and bending" and failing.n > 0:
        return (failing.n + failing.m) / (failing.n / chi_z + failing.m / chi_LT)
    return chi_LT
