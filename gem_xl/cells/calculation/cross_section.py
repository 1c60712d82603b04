"""The written check of N and M, beside any high shear: 6.2.8 to 6.2.10 and EN 1993-1-5, 7.1."""

from gem_xl.cells.calculation.line import PLATE_PART, Line, Lines, gamma_symbols
from gem_xl.cells.calculation.shear import class_in_shear_lines
from gem_xl.cells.calculation.text import amount, fill, interaction, number, share
from gem_xl.checks.basis import Basis
from gem_xl.checks.sections.cross_section import Loaded
from gem_xl.checks.sections.member import SectionChecks
from gem_xl.checks.sections.shear import Shear, WithShear
from gem_xl.checks.sections.stations import Stations


def cross_section_lines(checks: SectionChecks, stations: Stations, basis: Basis) -> Lines:
    """The worst section under N, M and V, at the design load."""
    loaded = checks.section
    section_class = stations.section_class[checks.at_section]
    step = f"Cross-section at x = {checks.x_section:.0f} mm, class {section_class:.0f}"
    if checks.other_sense:
        text = "U_S, with the imperfections in their other sense"
        yield Line(step, "6.2", text, "", share(loaded.U_section))
    else:
        yield from loaded_lines(step, loaded, basis)


def loaded_lines(step: str, loaded: Loaded, basis: Basis) -> Lines:
    """One section under N, M and V. The last line is called `step`."""
    U = share(loaded.U_section)
    clause = "Eq. 6.36" if loaded.alone.a else "Eq. 6.2"
    formula, numbers = interaction(loaded.alone)
    if (sheared := loaded.with_shear) and loaded.U_k < sheared.U * (1 - 1e-6):
        yield from class_in_shear_lines(loaded.shear)
        yield _strength_lost(loaded.shear, sheared.left.rho)
        clause, formula, numbers = _with_shear(sheared, basis)
        if clause == "6.2.10":
            yield from _resistances_left(loaded.shear, sheared, basis)
    formula = f"U_S = {gamma_symbols(basis)[0]} ({formula})"
    yield Line(step, clause, formula, f"{number(basis.gamma_section)} × ({numbers})", U)


def _strength_lost(shear: Shear, rho: float) -> Line:
    numbers = f"V_Ed/V_Rd = {share(shear.U)}"
    if rho < 1:
        numbers = fill("(2 × {}/{} − 1)²", abs(shear.V) / 1e3, shear.V_Rd / 1e3)
    formula = "ρ = (2 V_Ed/V_Rd − 1)², from 0 to 1"
    return Line("Strength lost to shear", "Eq. 6.29", formula, numbers, number(rho))


def _with_shear(sheared: WithShear, basis: Basis) -> tuple[str, str, str]:
    """The clause, formula and numbers of the criterion that governs."""
    whole = sheared.whole
    left = sheared.left
    flanges = sheared.flanges
    governs = sheared.U * (1 - 1e-6)
    if governs <= sheared.U_6_2_10:
        formula, numbers = interaction(left.against(whole.N, whole.M))
        return "6.2.10", formula.replace("_Rk", "_V,Rk"), numbers
    if governs <= sheared.U_7_1_4:
        formula = "(M_Ed + ρ N_Ed M_f/N_f)/((1 − ρ) M_pl + ρ M_f)"
        terms = abs(whole.M) / 1e6, left.rho, abs(whole.N) / 1e3, flanges.lever, flanges.M_V / 1e6
        return PLATE_PART + "7.1(4)", formula, fill("({} + {} × {} × {}/10³)/{}", *terms)
    formula, numbers = interaction(whole)
    numbers += fill(" + {}/{}", left.rho, basis.gamma_section)
    return PLATE_PART + "7.1(5)", f"{formula} + ρ/γ_M", numbers


def _resistances_left(shear: Shear, sheared: WithShear, basis: Basis) -> Lines:
    """The resistances with (1 − ρ) of the shear area."""
    whole = sheared.whole
    left = sheared.left
    f_y = "f_y,θ" if basis.in_fire else "f_y"
    formula = f"N_V,Rk = (A_f + (1 − ρ) A_v) {f_y} ≤ N_Rk"
    terms = left.A_f, 1 - left.rho, left.A_v, shear.strength, whole.N_Rk / 1e3
    numbers = fill("min(({} + {} × {}) × {}/10³; {})", *terms)
    yield Line("Axial resistance left", "6.2.10(3)", formula, numbers, amount(left.N_Rk, "kN"))
    formula = f"M_V,Rk = (W_f + (1 − ρ) W_v) {f_y} ≤ M_Rk"
    if left.gains:
        formula += "; W_v goes from that of h_w t_w at N = 0 to that of A_v at Eq. 6.33 or 6.34"
    terms = left.W_f, 1 - left.rho, left.W_v, shear.strength, whole.M_Rk / 1e6
    numbers = fill("min(({} + {} × {}) × {}/10⁶; {})", *terms)
    yield Line("Moment resistance left", "6.2.8", formula, numbers, amount(left.M_Rk, "kN·m"))
