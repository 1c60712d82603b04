"""The written calculation: the ten steps of Ferreira et al., the other checks and the verdict.

Each result printed is the `Result`'s own. The numbers beside it are put together here, so that a
checker can repeat the line.
"""

import math
from bisect import bisect_left

from gem_xl.cells.calculation import checks as steps_checks
from gem_xl.cells.calculation import in_plane as steps_in_plane
from gem_xl.cells.calculation import stability as steps_stability
from gem_xl.cells.calculation.in_plane import reduction_lines
from gem_xl.cells.calculation.ordinary import uniform_heading, uniform_lines
from gem_xl.cells.calculation.section import critical_cut, member_number, section_lines
from gem_xl.cells.calculation.text import (
    FIRE_PART,
    Line,
    Lines,
    amount,
    beside,
    fill,
    named,
    number,
    share,
)
from gem_xl.cells.tables.results import Table
from gem_xl.checks.basis import fire_curve
from gem_xl.checks.result import Result
from gem_xl.ec3 import fire, steel
from gem_xl.errors import NoAnswer

HEADER = ("step", "clause", "formula", "numbers", "result")
#: A sheet that leaves this many rows under the header never cuts a calculation short.
MOST_LINES = 70


def steps_table(lines: list[Line]) -> Table:
    """The calculation for cells. A row with only its first cell filled is a heading."""
    return [[*row] for row in (HEADER, *lines)]


def steps(result: Result, theta_cr: float | NoAnswer | None = None) -> list[Line]:
    """The calculation of the governing member in the governing combination.

    In fire, `theta_cr` is the critical temperature, or what was raised in place of one.
    """
    r, cut = result, critical_cut(result)
    parts = {
        "Steel in fire" if r.basis.in_fire else "Steel": _steel(r),
        "Step 1. Finite elements": _mesh(r),
        "Step 2. Class and resistance of the critical section": section_lines(r, cut),
        "Step 3. Imperfections": steps_in_plane.imperfection_lines(r),
        "Step 4. Equivalent load": steps_in_plane.equivalent_load_lines(r),
        "Step 5. In-plane analysis": steps_in_plane.force_lines(r, cut),
        "Step 6. Amplifier to the characteristic resistance": steps_in_plane.amplifier_lines(
            r, cut
        ),
        "Step 7. Elastic buckling out of plane": _critical(r),
        "Step 8. Slenderness": _slenderness(r),
        "Step 9. Reduction factor": _reduction(r),
        "Step 10. Resistance criterion": _criterion(r),
        "Other checks": _other_checks(r),
    }
    if r.uniform:
        parts[uniform_heading(r.uniform.governing)] = uniform_lines(r.uniform.governing)
    parts["Verdict"] = _verdict(r, theta_cr)
    return [line for heading, lines in parts.items() for line in (Line(heading), *lines)]


def _steel(result: Result) -> Lines:
    basis, member = result.basis, result.model.members[member_number(result)]
    source = basis.options.fy_from or basis.annex.fy_from
    origin = "the user's own" if member.fy else f"{member.steel}, for the thickest plate"
    epsilon = steel.epsilon(result.fy)
    if basis.in_fire:
        yield Line(
            "Method", "Ferreira, 3.3", "The authors' adaptation: EN 1993-1-2 has no General Method",
            f"θ_a = {basis.options.temperature:g} °C", basis.options.fire_method,
        )  # fmt: skip
    clause = "3.2.1" if member.fy else source[0].upper() + source[1:]
    yield Line("Yield strength", clause, f"f_y: {origin}", "", amount(result.fy, "MPa"))
    numbers = fill("√(235/{})", result.fy)
    if not basis.in_fire:
        yield Line("Material factor", "Table 5.2", "ε = √(235/f_y)", numbers, number(epsilon))
        return
    yield Line(
        "Material factor, for the class", FIRE_PART + "Eq. 4.2",
        f"ε = 0.85 √(235/f_y); for plate buckling, {number(epsilon)}",
        f"0.85 × {numbers}", number(fire.EPSILON_FACTOR * epsilon),
    )  # fmt: skip
    if result.section_class == 4:
        yield _heated(result, "Strength, class 4", "Table E.1", "k_0.2p,θ", "k_02p")
    else:
        yield _heated(result, "Strength", "Table 3.1", "k_y,θ", "k_y")
    yield _heated(result, "Stiffness", "Table 3.1", "k_E,θ", "k_E")


def _heated(result: Result, step: str, table: str, symbol: str, field: str) -> Line:
    """A reduction factor, between two rows of its table."""
    theta, formula, numbers = result.basis.options.temperature or 0.0, symbol, ""
    if theta == fire.HOTTEST:
        formula += ", taken a hair below 1200 °C, where it is 0"
    elif theta not in fire.TEMPERATURES:
        row = bisect_left(fire.TEMPERATURES, theta)
        cool, hot = fire.TEMPERATURES[row - 1 : row + 1]
        k = [getattr(fire.reduction(each), field) for each in (cool, hot)]
        formula += f", between {cool} and {hot} °C"
        numbers = fill("{0} − ({0} − {1}) × {2}/{3}", *k, theta - cool, hot - cool)
    return Line(step, FIRE_PART + table, formula, numbers, number(getattr(result.basis.k, field)))


def _mesh(result: Result) -> Lines:
    yield Line("Mesh", "", "Thin-walled beam elements", "", str(result.elements))
    where = [f"member {named(result.member)}"] if result.model.is_frame else []
    where += [f"combination {named(result.combination)}"] if result.combination else []
    yield Line(
        "Critical section", "6.3.4(2)", "Where α_ult,k of step 6 is least", ", ".join(where),
        f"x = {result.x_critical:.0f} mm",
    )  # fmt: skip


def _critical(result: Result) -> Lines:
    own, hot = result.model.options.alpha_cr, result.basis.in_fire
    formula, numbers = "α_cr,op, by linear buckling analysis", "with k_E,θ E" if hot else ""
    if own is not None:
        formula = "α_cr,op is the user's own" + (" at 20 °C, times k_E,θ" if hot else "")
        numbers = fill("{} × {}", own, result.basis.k.k_E) if hot else ""
    elif result.alpha_cr_op == math.inf:
        formula, numbers = "α_cr,op: nothing buckles out of plane", ""
    yield Line("Critical amplifier", "6.3.4(3)", formula, numbers, number(result.alpha_cr_op))
    if result.alpha_cr_sway is not None and result.alpha_cr_design < math.inf:
        yield Line(
            "With the frame's sway", "5.2.1(3)",
            "The lower, with the moments of φ and of second order",
            fill("min({}; {})", result.alpha_cr_op, result.alpha_cr_sway),
            number(result.alpha_cr_design),
        )  # fmt: skip


def _buckles(result: Result) -> bool:
    return result.action not in ("tension", "none") and result.failing.U_k > 0


def _alpha_ult(result: Result) -> float:
    """α_ult,k as steps 8 to 10 take it."""
    return 1 / result.failing.U_k if result.failing.U_k else math.inf


def _by_lowest_mode(result: Result) -> bool:
    return result.basis.by_lowest_mode and "compression" in result.action


def _slenderness_of(result: Result, alpha_cr: float) -> tuple[str, float]:
    numbers = fill("√({}/{})", _alpha_ult(result), alpha_cr)
    return numbers, math.sqrt(_alpha_ult(result) / alpha_cr)


def _slenderness(result: Result) -> Lines:
    if not _buckles(result):
        yield Line("Out of plane", "Eq. 6.64", "λ_op: there is no compression or bending", "", "0")
        return
    if (failing := result.failing).U_k < result.U_k * (1 - 1e-9):
        formula = "α_ult,k for buckling, which tension does not cause"
        numbers = f"at x = {failing.x:.0f} mm"
        if failing.n < 0 and math.isclose(failing.U_k, max(failing.m, 2 * failing.m + failing.n)):
            formula += ": 1/max(m; 2 m − n)"
            numbers = fill("1/max({0}; 2 × {0} − {1})", failing.m, -failing.n)
        yield Line("In tension", "6.3.4(2)", formula, numbers, number(_alpha_ult(result)))
    if failing.held:
        formula = "λ_op: each flange is held all along wherever it is compressed"
        yield Line("Out of plane", "6.3.2.1(2)", formula, "", "0")
    else:
        numbers, value = _slenderness_of(result, result.alpha_cr_design)
        value = result.lambda_op if result.plane == "out of plane" else value
        yield Line("Out of plane", "Eq. 6.64", "λ_op = √(α_ult,k/α_cr,op)", numbers, number(value))
    if _by_lowest_mode(result):
        numbers, value = _slenderness_of(result, result.alpha_cr_ip)
        yield Line("In plane", "Czepiżak", "λ_ip = √(α_ult,k/α_cr,ip)", numbers, number(value))


def _reduction(result: Result) -> Lines:
    r, basis, options = result, result.basis, result.basis.options
    if not _buckles(r):
        yield Line("Reduction factor", "6.3.4(4)", "χ_op: nothing can buckle", "", number(r.chi_op))
        return
    slenderness = 0.0 if r.failing.held else _slenderness_of(r, r.alpha_cr_design)[1]
    flexural = FIRE_PART + "4.2.3.2" if basis.in_fire else "Eq. 6.49"
    if basis.in_fire:
        if not (r.fire_factors and r.fire_factors.lambda_y):
            numbers, alpha = fill("0.65 × √(235/{})", r.fy), number(fire_curve(r.fy).alpha)
            yield Line("Imperfection factor", flexural, "α = 0.65 √(235/f_y)", numbers, alpha)
        yield from reduction_lines("Out of plane", "fi", r.curves.z, slenderness, r.chi_z, flexural)
    else:
        if "compression" in r.action:
            source = "Own curve" if options.curve_z else "Table 6.2"
            yield from reduction_lines(
                "Lateral", "z", r.curves.z, slenderness, r.chi_z, flexural, source
            )
        if "bending" in r.action:
            rolled = options.ltb.startswith("rolled")
            clause, source = ("Eq. 6.57", "Table 6.5") if rolled else ("Eq. 6.56", "Table 6.4")
            source = "Own curve" if options.curve_LT else source
            yield from reduction_lines(
                "LT buckling", "LT", r.curves.LT, slenderness, r.chi_LT, clause, source
            )
    formula, numbers = _out_of_plane_rule(r)
    clause = "6.3.4(4)"
    if _by_lowest_mode(r):
        in_plane = _slenderness_of(r, r.alpha_cr_ip)[1]
        chi_y, clause = r.curves.y.chi(in_plane), "6.3.4(4); Czepiżak"
        yield from reduction_lines("In plane", "y", r.curves.y, in_plane, chi_y, flexural)
        formula, numbers = f"min({formula}; χ_y)", f"min({numbers}; {number(chi_y)})"
    elif basis.in_fire or r.action != "compression and bending":
        numbers = "one curve for all modes" if basis.in_fire else f"under {r.action} alone"
        if r.action == "bending" and not basis.in_fire:
            numbers = "as no axial force compresses the member"
    yield Line("For the member", clause, f"χ_op = {formula}", numbers, number(r.chi_op))


def _out_of_plane_rule(r: Result) -> tuple[str, str]:
    if r.basis.in_fire:
        return "χ_fi", number(r.chi_z)
    if r.action == "compression":
        return "χ_z", number(r.chi_z)
    if r.action != "bending" and r.basis.options.chi_rule == "min":
        return "min(χ_z; χ_LT)", fill("min({}; {})", r.chi_z, r.chi_LT)
    n, m = r.failing.n, beside(r.failing.m, 1.0)
    if r.action == "bending" or n <= 0:
        return "χ_LT", number(r.chi_LT)
    numbers = fill("({0} + {1})/({0}/{2} + {1}/{3})", n, m, r.chi_z, r.chi_LT)
    return "(n + m)/(n/χ_z + m/χ_LT), n = N_Ed/N_Rk, m = M_Ed/M_Rk", numbers


def _criterion(result: Result) -> Lines:
    r, pulled, gamma, alpha_ult = (
        result,
        result.action == "tension",
        result.gamma_b,
        _alpha_ult(result),
    )
    for_section, for_member = steps_checks.gamma_symbols(r)
    symbol = for_section if pulled or gamma < r.basis.gamma_member else for_member
    if r.U_b * (1 - 1e-9) > gamma * r.failing.U_k / r.chi_op:
        if math.isclose(r.U_b * r.alpha_cr_design, r.basis.gamma_member):
            formula = f"U_b ≥ {for_member}/α_cr,op, however low the stress"
            numbers = fill("{}/{}", r.basis.gamma_member, r.alpha_cr_design)
        else:
            formula = "U_b ≥ γ_M/α_ult,k of step 6, with the tension"
            numbers = fill("{}/{}", r.U_b * r.alpha_ult_k, r.alpha_ult_k)
        yield Line("Utilisation", "6.3.4(3)", formula, numbers, share(r.U_b))
        return
    yield Line(
        "Criterion", "6.2.3" if pulled else "Eq. 6.63", f"χ_op α_ult,k/{symbol} ≥ 1",
        fill("{} × {}/{}", r.chi_op, alpha_ult, gamma), share(r.ratio),
    )  # fmt: skip
    numbers = fill("{}/({} × {})", gamma, r.chi_op, alpha_ult)
    yield Line("Utilisation", "", f"U_b = {symbol}/(χ_op α_ult,k)", numbers, share(r.U_b))


def _other_checks(result: Result) -> Lines:
    yield from steps_checks.shear_lines(result)
    yield from steps_checks.cross_section_lines(result)
    yield from steps_stability.stability_lines(result)
    yield from steps_stability.fire_lines(result)


def _verdict(result: Result, theta_cr: float | NoAnswer | None) -> Lines:
    r = result
    checks = {"U_b": r.U_b, "U_V": r.U_shear, "U_S": r.U_section}
    if "compression" in r.action or r.U_in_plane:
        checks["U_ip"] = r.U_in_plane
    if r.fire_formulas:
        checks["U_fi"] = r.U_fire
    if r.web_ratio > 1:
        checks["U_w"] = r.web_ratio
    if r.uniform:
        checks["U_6.3.3"] = r.uniform.utilisation
    formula = f"U = max({'; '.join(checks)})"
    numbers = f"max({'; '.join(share(U if U > 1e-8 else 0.0) for U in checks.values())})"
    if r.basis.options.temperature == fire.HOTTEST:
        formula, numbers = "U: at 1200 °C steel has no strength left", ""
    yield Line("Largest utilisation", "", formula, numbers, share(r.utilisation))
    if theta_cr is not None:
        step, formula = "Critical temperature", "θ_cr: the lowest at which U reaches 1"
        if isinstance(theta_cr, NoAnswer):
            yield Line(step, "", formula, "the fire check already fails at 20 °C", "none")
        else:
            yield Line(step, "", formula, "by repeating the check", f"{math.floor(theta_cr)} °C")
    numbers = f"{share(r.utilisation)} {'≤' if r.verdict == 'OK' else '>'} 1"
    yield Line(f"Governed by {r.governs}", "", "U ≤ 1", numbers, r.verdict)
