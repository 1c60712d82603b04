"""The written check in shear: 6.2.6, and EN 1993-1-5, 5."""

from gem_xl.cells.calculation.line import PLATE_PART, Line, Lines, gamma_symbols
from gem_xl.cells.calculation.text import amount, beside, fill, number, share
from gem_xl.checks.basis import Basis
from gem_xl.checks.sections.shear import Shear


def class_in_shear_lines(shear: Shear) -> Lines:
    """The line that says so, where 5.5.2(9) lowers the class."""
    if shear.as_class_3:
        text = "Class 4 by Table 5.2, but within class 3 with ε √(f_yd/σ_com,Ed)"
        yield Line("Class for shear", "5.5.2(9)", text, "", "class 3")


def shear_lines(shear: Shear, x: float, basis: Basis) -> Lines:
    """The worst section in shear, which is at `x`."""
    gamma_0, gamma_1 = gamma_symbols(basis)
    f_y = "f_y,θ" if basis.in_fire else "f_y"
    web = shear.hw, shear.tw
    if basis.in_fire:
        yield from class_in_shear_lines(shear)
    formula = f"V_pl,Rd = {'A_v' if shear.r else 'h_w t_w'} {f_y}/(√3 {gamma_0})"
    numbers = number(shear.A_v) if shear.r else fill("{} × {}", *web)
    numbers += fill(" × {}/(√3 × {})/10³", shear.strength, basis.gamma_section)
    yield Line(
        "Plastic shear resistance", "Eq. 6.18", formula, numbers, amount(shear.V_pl_Rd, "kN")
    )

    if shear.buckles:
        step = "Shear buckling, as h_w/t_w > 72 ε/η"
        formula = "χ_w = 0.83/λ_w, with λ_w = h_w/(86.4 t_w ε)"
        numbers = fill("0.83/({}/(86.4 × {} × {}))", *web, shear.epsilon)
        yield Line(step, PLATE_PART + "Table 5.1", formula, numbers, number(shear.chi_w))
        f_y = "f_y √(k_y,θ k_E,θ)" if shear.strength_w < shear.strength else f_y
        formula = f"V_bw,Rd = χ_w h_w t_w {f_y}/(√3 {gamma_1})"
        terms = shear.chi_w, *web, shear.strength_w, basis.gamma_member
        numbers = fill("{} × {} × {} × {}/(√3 × {})/10³", *terms)
        V_bw_Rd = amount(shear.V_bw_Rd, "kN")
        yield Line("Buckling resistance", PLATE_PART + "Eq. 5.2", formula, numbers, V_bw_Rd)
    else:
        numbers = fill("{}/{} ≤ 72 × {}/{}", *web, shear.epsilon, shear.eta)
        yield Line("Shear buckling", "Eq. 6.22", "h_w/t_w ≤ 72 ε/η", numbers, "no check")

    V = abs(beside(shear.V, shear.V_Rd))
    numbers = fill("{}/{}", V / 1e3, shear.V_Rd / 1e3)
    U = share(shear.U if V else 0.0)
    yield Line(f"Shear at x = {x:.0f} mm", "Eq. 6.17", "U_V = V_Ed/V_Rd", numbers, U)
