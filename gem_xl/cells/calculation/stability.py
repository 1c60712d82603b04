"""The written checks of a member's stability beside 6.3.4: in its plane, and in fire."""

from gem_xl.cells.calculation.checks import gamma_symbols
from gem_xl.cells.calculation.in_plane import curve_name
from gem_xl.cells.calculation.text import FIRE_PART, PLATE_PART, Line, Lines, fill, number, share
from gem_xl.checks.fire.members import Formula
from gem_xl.checks.result import Result


def stability_lines(result: Result) -> Lines:
    """The check in plane that governs U_ip, and a web that is too slender."""
    if result.web_ratio > 1:
        formula = "U_w = (h_w/t_w)/(k (E/f_y) √(A_w/A_fc)); k = 0.4 with M_pl, else 0.55"
        yield Line(
            "Flange buckling into the web",
            PLATE_PART + "Eq. 8.1",
            formula,
            "",
            share(result.web_ratio),
        )
    if not result.U_in_plane and "compression" not in result.action:
        return
    own, column, U = result.stability, result.stability.column, share(result.U_in_plane)
    gamma = gamma_symbols(result)[1]
    critical = "α_cr,ip" if own.alpha_cr <= result.alpha_cr_ip * (1 + 1e-6) else "its own α_cr"
    critical = "the snap-through α_cr" if own.snaps else critical
    if result.U_in_plane == own.U_raised > 0:
        loads = "the loads" if result.basis.sized_by_formula else f"{gamma} × the loads"
        formula = f"U_ip: the fullest section under {loads}, in the deflected shape"
        yield Line("In-plane stability", "5.2.2", formula, "by a further analysis", U)
    elif column and own.counts and result.U_in_plane == column.U:
        fire = result.basis.in_fire
        yield Line(
            f"As a column in plane, {curve_name(column.curve.name)}",
            FIRE_PART + "4.2.3.2" if fire else "Eq. 6.46",
            f"U_ip = {gamma} N/(χ_y N_Rk), at λ_y = {number(column.slenderness)} "
            f"from {critical} = {number(column.alpha_cr)}",
            fill("{} × {}/({} × {})", own.gamma, column.N_Ed / 1e3, column.chi, column.N_Rk / 1e3),
            U,
        )
    else:
        numbers = fill("{}/{}", own.gamma, own.alpha_cr) if result.U_in_plane else ""
        formula = f"U_ip = {gamma}/α_cr, with {critical}"
        yield Line("In-plane stability", "5.2.1", formula, numbers, U)


def fire_lines(result: Result) -> Lines:
    """The formulas of EN 1993-1-2, 4.2.3. Of the two in plane, only the worse is written."""
    formulas = {formula.name: formula for formula in result.fire_formulas}
    if "Eq. 4.21a" in formulas and "in plane" in formulas:
        less = formulas["in plane"].U <= formulas["Eq. 4.21a"].U * (1 + 1e-9)
        del formulas["in plane" if less else "Eq. 4.21a"]
    for formula in formulas.values():
        yield from _formula_lines(formula, result.basis.gamma_member)


def _formula_lines(f: Formula, gamma: float) -> Lines:
    at = f"at x = {f.x:.0f} mm"
    if f.name == "4.2.3.3":
        yield Line(
            f"Bending alone {at}",
            FIRE_PART + "Eq. 4.11",
            f"U_fi = γ_M,fi M/(χ_LT,fi M_Rk), at λ_LT,θ = {number(f.lambda_LT)}",
            fill("{} × {}/({} × {})", gamma, f.M / 1e6, f.chi_LT, f.M_Rk / 1e6),
            share(f.U),
        )
        return
    lateral = f.name == "Eq. 4.21b"
    k, chi = ("LT", "z") if lateral else ("y", "y" if f.name == "in plane" else "min")
    axis = "max" if chi == "min" else chi
    data = f"β_M,{k} = {number(f.beta_M)}, λ_{axis},θ = {number(f.slenderness)}"
    data += f", λ_LT,θ = {number(f.lambda_LT)}" if lateral else ""
    yield Line(
        "Factor out of plane" if lateral else "Factor in plane",
        FIRE_PART + "4.2.3.5",
        f"k_{k} = 1 − μ_{k} n ≤ {1 if lateral else 3}, with {data}",
        fill(f"min(1 − {{}} × {{}}; {1 if lateral else 3})", f.mu, f.n),
        number(f.k),
    )
    resistance = fill("({} × {})", f.chi_LT, f.M_Rk / 1e6) if lateral else number(f.M_Rk / 1e6)
    terms = gamma, f.N / 1e3, f.chi, f.N_Rk / 1e3, f.k, f.M / 1e6
    yield Line(
        f"N with M {at}",
        FIRE_PART + ("4.2.3.5" if f.name == "in plane" else f.name),
        f"U_fi = γ_M,fi (N/(χ_{chi},fi N_Rk) + k_{k} M/{'(χ_LT,fi M_Rk)' if lateral else 'M_Rk'})",
        fill("{} × ({}/({} × {}) + {} × {}/", *terms) + resistance + ")",
        share(f.U),
    )
