"""The written checks beside the General Method: shear, and the cross-section."""

import math

from gem_xl.cells.calculation.section import (
    has_unequal_flanges,
    section_at,
    strength_factor,
)
from gem_xl.cells.calculation.text import (
    PLATE_PART,
    Line,
    Lines,
    amount,
    beside,
    fill,
    interaction,
    number,
    share,
)
from gem_xl.cells.calculation.with_shear import Criterion, class_in_shear_lines, criteria
from gem_xl.checks.result import Result
from gem_xl.ec3 import resistance, steel


def gamma_symbols(result: Result) -> tuple[str, str]:
    """The partial factors for sections and for buckling."""
    return ("γ_M,fi",) * 2 if result.basis.in_fire else ("γ_M0", "γ_M1")


def shear_lines(result: Result) -> Lines:
    """The worst section in shear."""
    s, i, basis = result.stations, result.at_shear, result.basis
    p, epsilon = section_at(result, i), steel.epsilon(result.fy)
    gamma_0, gamma_1 = gamma_symbols(result)
    f_y = "f_y,θ" if basis.in_fire else "f_y"
    area = resistance.shear_area(p)
    f_y_theta = result.fy * strength_factor(result, s.class_in_shear[i])
    if basis.in_fire:
        yield from class_in_shear_lines(result, i)
    plastic = area * f_y_theta / (3**0.5 * basis.gamma_section)
    yield Line(
        "Plastic shear resistance", "Eq. 6.18",
        f"V_pl,Rd = {'A_v' if p.r else 'h_w t_w'} {f_y}/(√3 {gamma_0})",
        (number(area) if p.r else fill("{} × {}", p.hw, p.tw))
        + fill(" × {}/(√3 × {})/10³", f_y_theta, basis.gamma_section),
        amount(plastic, "kN"),
    )  # fmt: skip
    if not resistance.web_buckles(p, epsilon):
        numbers = fill("{}/{} ≤ 72 × {}/{}", p.hw, p.tw, epsilon, resistance.ETA)
        yield Line("Shear buckling", "Eq. 6.22", "h_w/t_w ≤ 72 ε/η", numbers, "no check")
    else:
        chi = resistance.chi_w(p, epsilon)
        strength = min(f_y_theta, result.fy * math.sqrt(basis.k.k_y * basis.k.k_E))
        f_y = "f_y √(k_y,θ k_E,θ)" if strength < f_y_theta else f_y
        yield Line(
            "Shear buckling, as h_w/t_w > 72 ε/η", PLATE_PART + "Table 5.1",
            "χ_w = 0.83/λ_w, with λ_w = h_w/(86.4 t_w ε)",
            fill("0.83/({}/(86.4 × {} × {}))", p.hw, p.tw, epsilon), number(chi),
        )  # fmt: skip
        yield Line(
            "Buckling resistance", PLATE_PART + "Eq. 5.2",
            f"V_bw,Rd = χ_w h_w t_w {f_y}/(√3 {gamma_1})",
            fill("{} × {} × {} × {}/(√3 × {})/10³", chi, p.hw, p.tw, strength, basis.gamma_member),
            amount(chi * p.A_web * strength / (3**0.5 * basis.gamma_member), "kN"),
        )  # fmt: skip
    V = abs(beside(s.V[i], s.V_Rd[i]))
    yield Line(
        f"Shear at x = {s.x[i]:.0f} mm", "Eq. 6.17", "U_V = V_Ed/V_Rd",
        fill("{}/{}", V / 1e3, s.V_Rd[i] / 1e3), share(result.U_shear if V else 0.0),
    )  # fmt: skip


def cross_section_lines(result: Result) -> Lines:
    """The worst section under N, M and V, at the design load."""
    s, i, gamma = result.stations, result.at_section, result.basis.gamma_section
    N, M, N_R, M_R, a = (each.item(i) for each in (s.N, s.M, s.N_Rk, s.M_Rk, s.a))
    step = f"Cross-section at x = {s.x[i]:.0f} mm, class {s.section_class[i]:.0f}"
    U = resistance.interaction(abs(N) / N_R, abs(M) / M_R, a)
    alone = Criterion(U, "Eq. 6.36" if a else "Eq. 6.2", *interaction(N, N_R, M, M_R, a))

    def misses(criterion: Criterion) -> bool:
        return not math.isclose(gamma * criterion.U, result.U_section, rel_tol=1e-6)

    governing = min([alone, *criteria(result, i)], key=misses)
    if misses(governing) and has_unequal_flanges(result):
        text = "U_S, with the imperfections in their other sense"
        yield Line(step, "6.2", text, "", share(result.U_section))
        return
    if governing is not alone:
        yield from class_in_shear_lines(result, i)
    yield from governing.lines
    yield Line(
        step, governing.clause, f"U_S = {gamma_symbols(result)[0]} ({governing.formula})",
        f"{number(gamma)} × ({governing.numbers})", share(result.U_section),
    )  # fmt: skip
