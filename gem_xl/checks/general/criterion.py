"""From α_ult,k and α_cr,op to U_b: Ferreira et al., steps 8 to 10, and EN 1993-1-1, 6.3.4."""

import math
from typing import Literal, NamedTuple, TypeAlias

from gem_xl.checks.basis import Basis
from gem_xl.checks.critical import Critical
from gem_xl.checks.curves import Curves, Reduced
from gem_xl.checks.general.amplifier import Action, Failing
from gem_xl.checks.general.stability import Stability
from gem_xl.checks.struts import ALPHA_IGNORED

#: Which of χ_z and χ_LT is χ_op, or how the two are combined: 6.3.4(4).
Rule: TypeAlias = Literal["z", "LT", "min", "interpolate"]


class Slenderness(NamedTuple):
    """λ_op, which is 0 unless the member `buckles`. Under `buckling` = lowest, λ in plane too."""

    failing: Failing
    buckles: bool
    out_of_plane: float
    in_plane: float | None


class Reduction(NamedTuple):
    """χ on each curve, and χ_op. `plane` says which mode `lambda_op` and `chi_op` belong to."""

    curves: Curves
    z: Reduced
    LT: Reduced
    y: Reduced | None
    rule: Rule
    plane: Literal["out of plane", "in plane"]
    lambda_op: float
    chi_op: float


class Criterion(NamedTuple):
    """The utilisation by Eq. 6.63 with `gamma`, and its two floors.

    `U_unreduced` is the critical section with its tension, times `gamma_unreduced`.
    `U_elastic` is γ_M1/α_cr,op.
    """

    gamma: float
    U_reduced: float
    gamma_unreduced: float
    U_unreduced: float
    U_elastic: float

    @property
    def U_b(self) -> float:
        """The largest of the three."""
        return max(self.U_reduced, self.U_unreduced, self.U_elastic)

    @property
    def ratio(self) -> float:
        """χ_op α_ult,k/γ_M1, which must be at least 1."""
        return 1 / self.U_b if self.U_b else math.inf


def global_slenderness(
    action: Action, failing: Failing, critical: Critical, basis: Basis
) -> Slenderness:
    """Step 8: Eq. 6.64."""
    buckles = action not in ("tension", "none") and failing.U_k > 0
    out_of_plane = 0.0
    if buckles and not failing.held:
        out_of_plane = math.sqrt(1 / (failing.U_k * critical.alpha_cr_design))
    in_plane = None
    if basis.by_lowest_mode and "compression" in action:
        in_plane = math.sqrt(1 / (failing.U_k * critical.alpha_cr_ip))
    return Slenderness(failing, buckles, out_of_plane, in_plane)


def reduction_factor(
    action: Action, slenderness: Slenderness, curves: Curves, basis: Basis
) -> Reduction:
    """Step 9: χ_op of 6.3.4(4)."""
    z = curves.z.at(slenderness.out_of_plane)
    LT = curves.LT.at(slenderness.out_of_plane)
    rule: Rule = "z" if action == "compression" else "LT"
    if action == "compression and bending" and basis.options.chi_rule == "min":
        rule = "min"
    elif action == "compression and bending" and slenderness.failing.n > 0:
        rule = "interpolate"
    chi_op = chi_by_rule(rule, z.chi, LT.chi, slenderness.failing)

    y = None if slenderness.in_plane is None else curves.y.at(slenderness.in_plane)
    if y and y.chi < chi_op:
        return Reduction(curves, z, LT, y, rule, "in plane", y.slenderness, y.chi)
    return Reduction(curves, z, LT, y, rule, "out of plane", z.slenderness, chi_op)


def chi_by_rule(rule: Rule, chi_z: float, chi_LT: float, failing: Failing) -> float:
    """χ_op out of plane: 6.3.4(4), a or b."""
    if rule == "interpolate":
        return (failing.n + failing.m) / (failing.n / chi_z + failing.m / chi_LT)
    return {"z": chi_z, "LT": chi_LT, "min": min(chi_z, chi_LT)}[rule]


def resistance_criterion(
    action: Action,
    U_k: float,
    failing: Failing,
    chi_op: float,
    stability: Stability,
    critical: Critical,
    basis: Basis,
) -> Criterion:
    """Step 10: Eq. 6.63."""
    # Where nothing buckles only the cross-section is checked: 6.3.1.2(4), 6.3.2.1(2), 6.3.2.2(4).
    lesser = min(basis.gamma_section, basis.gamma_member)
    gamma = basis.gamma_section if action == "tension" else basis.gamma_member
    if "bending" in action and chi_op > 1 - 1e-12 and stability.alpha_cr >= ALPHA_IGNORED:
        gamma = lesser
    # χ ≤ 1/λ² gives this floor wherever a section is stressed. It holds where none is, too.
    U_elastic = basis.gamma_member / critical.alpha_cr_design
    return Criterion(gamma, gamma * failing.U_k / chi_op, lesser, lesser * U_k, U_elastic)
