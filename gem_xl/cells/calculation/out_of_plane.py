"""Steps 7 to 10 of the written calculation: α_cr,op, λ_op, χ_op and the criterion."""

import math

from gem_xl.cells.calculation.curves import reduction_lines
from gem_xl.cells.calculation.line import FIRE_PART, Line, Lines, gamma_symbols
from gem_xl.cells.calculation.text import beside, fill, number, share
from gem_xl.checks.basis import Basis
from gem_xl.checks.general.record import GeneralMember, GeneralMethod


def critical_lines(method: GeneralMethod) -> Lines:
    """Step 7."""
    basis = method.basis
    critical = method.critical
    formula = "α_cr,op, by linear buckling analysis"
    numbers = "with k_E,θ E" if basis.in_fire else ""
    if (own := basis.options.alpha_cr) is not None:
        formula = "α_cr,op is the user's own" + (" at 20 °C, times k_E,θ" if basis.in_fire else "")
        numbers = fill("{} × {}", own, basis.k.k_E) if basis.in_fire else ""
    elif critical.alpha_cr_op == math.inf:
        formula, numbers = "α_cr,op: nothing buckles out of plane", ""
    yield Line("Critical amplifier", "6.3.4(3)", formula, numbers, number(critical.alpha_cr_op))
    if critical.alpha_cr_sway is not None and critical.alpha_cr_design < math.inf:
        formula = "The lower, with the moments of φ and of second order"
        numbers = fill("min({}; {})", critical.alpha_cr_op, critical.alpha_cr_sway)
        lower = number(critical.alpha_cr_design)
        yield Line("With the frame's sway", "5.2.1(3)", formula, numbers, lower)


def slenderness_lines(member: GeneralMember, method: GeneralMethod) -> Lines:
    """Step 8."""
    failing, buckles, out_of_plane, in_plane = member.slenderness
    if not buckles:
        yield Line("Out of plane", "Eq. 6.64", "λ_op: there is no compression or bending", "", "0")
        return
    if failing.U_k < member.amplifier.U_k * (1 - 1e-9):
        formula = "α_ult,k for buckling, which tension does not cause"
        numbers = f"at x = {failing.x:.0f} mm"
        if failing.eased:
            formula += ": 1/max(m; 2 m − n)"
            numbers = fill("1/max({0}; 2 × {0} − {1})", failing.m, -failing.n)
        yield Line("In tension", "6.3.4(2)", formula, numbers, number(failing.alpha_ult_k))
    if failing.held:
        formula = "λ_op: each flange is held all along wherever it is compressed"
        yield Line("Out of plane", "6.3.2.1(2)", formula, "", "0")
    else:
        formula = "λ_op = √(α_ult,k/α_cr,op)"
        numbers = fill("√({}/{})", failing.alpha_ult_k, method.critical.alpha_cr_design)
        yield Line("Out of plane", "Eq. 6.64", formula, numbers, number(out_of_plane))
    if in_plane is not None:
        numbers = fill("√({}/{})", failing.alpha_ult_k, method.critical.alpha_cr_ip)
        yield Line("In plane", "Czepiżak", "λ_ip = √(α_ult,k/α_cr,ip)", numbers, number(in_plane))


def chi_lines(member: GeneralMember, basis: Basis) -> Lines:
    """Step 9."""
    reduction = member.reduction
    chi_op = number(reduction.chi_op)
    if not member.slenderness.buckles:
        yield Line("Reduction factor", "6.3.4(4)", "χ_op: nothing can buckle", "", chi_op)
        return
    flexural = FIRE_PART + "4.2.3.2" if basis.in_fire else "Eq. 6.49"
    if basis.in_fire:
        factors = member.amplifier.fire_factors
        if not (factors and factors.lambda_y):
            numbers = fill("0.65 × √(235/{})", member.fy)
            alpha = number(reduction.z.curve.alpha)
            yield Line("Imperfection factor", flexural, "α = 0.65 √(235/f_y)", numbers, alpha)
        yield from reduction_lines("Out of plane", "fi", reduction.z, flexural)
    if not basis.in_fire and "compression" in member.action:
        source = "Own curve" if basis.options.curve_z else "Table 6.2"
        yield from reduction_lines("Lateral", "z", reduction.z, flexural, source)
    if not basis.in_fire and "bending" in member.action:
        rolled = basis.options.ltb.startswith("rolled")
        clause, source = ("Eq. 6.57", "Table 6.5") if rolled else ("Eq. 6.56", "Table 6.4")
        source = "Own curve" if basis.options.curve_LT else source
        yield from reduction_lines("LT buckling", "LT", reduction.LT, clause, source)

    clause = "6.3.4(4)"
    formula, numbers = _rule(member, basis)
    if reduction.y:
        yield from reduction_lines("In plane", "y", reduction.y, flexural)
        clause += "; Czepiżak"
        formula = f"min({formula}; χ_y)"
        numbers = f"min({numbers}; {number(reduction.y.chi)})"
    elif basis.in_fire:
        numbers = "one curve for all modes"
    elif member.action == "bending":
        numbers = "as no axial force compresses the member"
    elif member.action == "compression":
        numbers = "under compression alone"
    yield Line("For the member", clause, f"χ_op = {formula}", numbers, chi_op)


def _rule(member: GeneralMember, basis: Basis) -> tuple[str, str]:
    """The formula and numbers of χ_op out of plane."""
    rule = member.reduction.rule
    chi_z = member.reduction.z.chi
    chi_LT = member.reduction.LT.chi
    if basis.in_fire or rule == "z":
        return "χ_fi" if basis.in_fire else "χ_z", number(chi_z)
    if rule == "LT":
        return "χ_LT", number(chi_LT)
    if rule == "min":
        return "min(χ_z; χ_LT)", fill("min({}; {})", chi_z, chi_LT)
    failing = member.slenderness.failing
    terms = failing.n, beside(failing.m, 1.0), chi_z, chi_LT
    numbers = fill("({0} + {1})/({0}/{2} + {1}/{3})", *terms)
    return "(n + m)/(n/χ_z + m/χ_LT), n = N_Ed/N_Rk, m = M_Ed/M_Rk", numbers


def criterion_lines(member: GeneralMember, method: GeneralMethod) -> Lines:
    """Step 10: Eq. 6.63, or the floor that lies above it."""
    criterion = member.criterion
    basis = method.basis
    for_section, for_member = gamma_symbols(basis)
    governs = criterion.U_b * (1 - 1e-9)
    U_b = share(criterion.U_b)
    if governs <= criterion.U_reduced:
        pulled = member.action == "tension"
        gamma = for_section if pulled or criterion.gamma < basis.gamma_member else for_member
        terms = member.reduction.chi_op, member.slenderness.failing.alpha_ult_k, criterion.gamma
        clause = "6.2.3" if pulled else "Eq. 6.63"
        formula = f"χ_op α_ult,k/{gamma} ≥ 1"
        yield Line("Criterion", clause, formula, fill("{} × {}/{}", *terms), share(criterion.ratio))
        formula = f"U_b = {gamma}/(χ_op α_ult,k)"
        yield Line("Utilisation", "", formula, fill("{2}/({0} × {1})", *terms), U_b)
    elif governs <= criterion.U_elastic:
        formula = f"U_b ≥ {for_member}/α_cr,op, however low the stress"
        numbers = fill("{}/{}", basis.gamma_member, method.critical.alpha_cr_design)
        yield Line("Utilisation", "6.3.4(3)", formula, numbers, U_b)
    else:
        formula = "U_b ≥ γ_M/α_ult,k of step 6, with the tension"
        numbers = fill("{}/{}", criterion.gamma_unreduced, member.amplifier.alpha_ult_k)
        yield Line("Utilisation", "6.3.4(3)", formula, numbers, U_b)
