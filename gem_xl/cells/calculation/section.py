"""Step 2 of the written calculation: the critical section and its resistances."""

from gem_xl.cells.calculation import effective
from gem_xl.cells.calculation.classes import class_lines
from gem_xl.cells.calculation.line import FIRE_PART, PLATE_PART, Line, Lines
from gem_xl.cells.calculation.text import amount, beside, fill, named, number
from gem_xl.checks.basis import Basis
from gem_xl.checks.sections.resistances import SectionUsed
from gem_xl.model import Section


def section_lines(used: SectionUsed, fy: float, basis: Basis) -> Lines:
    """From the plates to N_Rk and M_Rk."""
    gross = used.gross
    resisting = used.resisting
    R = resisting.resistance
    N = beside(used.N, R.N_Rk)
    M = beside(used.M, R.M_Rk)
    yield _plates(used.section)
    numbers = f"N = {amount(N, 'kN')}; M = {amount(M, 'kN·m')}"
    yield Line("First-order forces", "", "Compression and sagging are positive", numbers)
    formula = "Area A, with any root fillets"
    numbers = f"I_y = {amount(gross.Iy, 'mm⁴')}; W_pl = {amount(gross.Wpl_y, 'mm³')}"
    yield Line("Gross section", "6.2.2.1", formula, numbers, amount(gross.A, "mm²"))
    yield from class_lines(used, N, M, basis.options.classification)

    area = "A"
    symbol = "W_pl"
    if used.effective:
        symbol = "W_eff"
        yield from effective.outstand_lines(used.effective, used.section)
        if resisting.pressed:
            area = "A_eff"
            yield from effective.area_lines(used.effective, used)
        yield from effective.modulus_lines(used.effective, used)
    elif resisting.section_class == 3:
        symbol, line = _class_3_modulus(used)
        yield line
    modulus = number(resisting.W)
    if (lag := resisting.shear_lag) < 1 - 1e-6:
        text = "β^κ ≥ β of the wider flange, with κ = b_0/L_e by Figure 3.1, for the whole section"
        yield Line("Shear lag", PLATE_PART + "Eq. 3.5", text, "", number(lag))
        symbol = f"β^κ {symbol}"
        modulus = fill("{} × {}", lag, resisting.W)

    clause = "Table 6.7"
    strength = "f_y"
    value = number(fy)
    if basis.in_fire:
        clause = FIRE_PART + ("Annex E" if used.effective else "4.2.3")
        strength = "k_0.2p,θ f_y" if used.effective else "k_y,θ f_y"
        value = fill("{} × {}", resisting.k, fy)
    formula = f"N_Rk = {area} {strength}"
    numbers = f"{number(resisting.A)} × {value}/10³"
    yield Line("Axial resistance", clause, formula, numbers, amount(R.N_Rk, "kN"))
    formula = f"M_Rk = {symbol} {strength}"
    numbers = f"{modulus} × {value}/10⁶"
    yield Line("Moment resistance", clause, formula, numbers, amount(R.M_Rk, "kN·m"))


def _plates(s: Section) -> Line:
    kind = "Rolled section" if s.r else "Welded section"
    corner = f"r = {number(s.r)}" if s.r else f"weld throat {number(s.weld)}"
    flanges = fill("flanges {} × {}", s.b, s.tf)
    if not s.symmetric:
        flanges = fill("top {} × {}; bottom {} × {}", s.b, s.tf, s.b_bottom, s.tf_bottom)
    sizes = f"h = {number(s.h)}; t_w = {number(s.tw)}; {flanges}"
    return Line("Plates, in mm", "", f"{named(s.name) if s.name else kind}, {corner}", sizes)


def _class_3_modulus(used: SectionUsed) -> tuple[str, Line]:
    """The modulus's symbol, and the line that derives it."""
    gross = used.gross
    W = amount(used.resisting.W, "mm³")
    if (semi := used.semi_compact) and gross.Wel_y * (1 + 1e-12) < semi.W:
        formula = "W_3 = W_pl − (W_pl − W_el) max((c/t_f ε − 10)/4; (c/t_w ε − 83)/41; 0)"
        template = "{0} − ({0} − {1}) × max(({2} − 10)/4; ({3} − 83)/41; 0)"
        numbers = fill(template, gross.Wpl_y, gross.Wel_y, semi.flange, semi.web)
        return "W_3", Line("Class 3 modulus", "SEMI-COMP", formula, numbers, W)
    numbers = fill("{}/{}", gross.Iy, gross.z_max)
    return "W_el", Line("Elastic modulus", "6.2.5(2)", "W_el = I_y/z_max", numbers, W)
