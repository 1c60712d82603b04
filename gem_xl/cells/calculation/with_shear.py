"""The written check of N and M beside a high shear: 6.2.8, 6.2.10 and EN 1993-1-5, 7.1."""

from typing import NamedTuple

from gem_xl.cells.calculation.section import section_at, strength_factor
from gem_xl.cells.calculation.text import PLATE_PART, Line, amount, fill, interaction, number, share
from gem_xl.checks.result import Result
from gem_xl.checks.sections.cross_section import as_class_3
from gem_xl.ec3 import resistance, steel, with_shear
from gem_xl.ec3.effective import effective
from gem_xl.ec3.resistance import Resistance
from gem_xl.sections.properties import Properties


class Criterion(NamedTuple):
    """A utilisation before its partial factor, and the lines that lead up to it."""

    U: float
    clause: str
    formula: str
    numbers: str
    lines: tuple[Line, ...] = ()


def class_in_shear_lines(result: Result, station: int) -> list[Line]:
    """The line that says so, where 5.5.2(9) lowers the class."""
    s = result.stations
    if s.class_in_shear[station] == s.section_class[station]:
        return []
    text = "Class 4 by Table 5.2, but within class 3 with ε √(f_yd/σ_com,Ed)"
    return [Line("Class for shear", "5.5.2(9)", text, "", "class 3")]


def criteria(result: Result, station: int) -> list[Criterion]:
    """Each criterion for N and M that the shear at a station brings in."""
    s, p = result.stations, section_at(result, station)
    N, M, rho = s.N.item(station), s.M.item(station), resistance.rho_shear(s.U_shear[station])
    if not rho:
        return []
    R = _resistance(result, station, p)
    left = with_shear.weakened(p, R, rho, N)
    ratio = fill("(2 × {}/{} − 1)²", abs(s.V[station]) / 1e3, s.V_Rd[station] / 1e3)
    ratio = ratio if rho < 1 else f"V_Ed/V_Rd = {share(s.U_shear[station])}"
    formula = "ρ = (2 V_Ed/V_Rd − 1)², from 0 to 1"
    first = (Line("Strength lost to shear", "Eq. 6.29", formula, ratio, number(rho)),)

    formula, numbers = interaction(N, left.N_Rk, M, left.M_Rk, left.a)
    formula, lines = formula.replace("_Rk", "_V,Rk"), first + _left(result, p, R, left)
    found = [Criterion(left.utilisation(N, M), "6.2.10", formula, numbers, lines)]
    if not resistance.web_buckles(p, steel.epsilon(result.fy)):
        return found

    lever = with_shear.flange_lever(p)
    U = with_shear.flanges_under_N(p, left, R.strength, N, M)
    formula = "(M_Ed + ρ N_Ed M_f/N_f)/((1 − ρ) M_pl + ρ M_f)"
    terms = abs(M) / 1e6, rho, abs(N) / 1e3, lever, left.plastic_modulus * R.strength / 1e6
    numbers = fill("({} + {} × {} × {}/10³)/{}", *terms)
    found.append(Criterion(U, PLATE_PART + "7.1(4)", formula, numbers, first))

    if with_shear.web_all_compressed(p, R.strength, N, M):
        gamma = result.basis.gamma_section
        U = R.utilisation(N, M) + rho / gamma
        formula, numbers = interaction(N, R.N_Rk, M, R.M_Rk, R.a)
        formula, numbers = f"{formula} + ρ/γ_M", numbers + fill(" + {}/{}", rho, gamma)
        found.append(Criterion(U, PLATE_PART + "7.1(5)", formula, numbers, first))
    return found


def _resistance(result: Result, i: int, p: Properties) -> Resistance:
    """The resistances that go with shear at the station `i`."""
    s = result.stations
    kept = effective(p, steel.epsilon(result.fy)).flanges if s.section_class[i] == 4 else 1.0
    kept *= s.shear_lag[i]
    R = Resistance(s.section_class[i], s.strength[i], s.N_Rk[i], s.M_Rk[i], s.a[i], 0.0, kept)
    strength = result.fy * strength_factor(result, 3)
    return as_class_3(p, R, strength, s.shear_lag[i], s.class_in_shear[i] < s.section_class[i])


def _left(
    result: Result, p: Properties, R: Resistance, left: with_shear.Weakened
) -> tuple[Line, Line]:
    """The resistances with (1 − ρ) of the shear area."""
    f_y = "f_y,θ" if result.basis.in_fire else "f_y"
    template = "min(({} + {} × {}) × {}/10"
    axial = fill(template + "³; {})", left.A_f, 1 - left.rho, left.A_v, R.strength, R.N_Rk / 1e3)
    moment = fill(template + "⁶; {})", left.W_f, 1 - left.rho, left.W_v, R.strength, R.M_Rk / 1e6)
    A_V = f"N_V,Rk = (A_f + (1 − ρ) A_v) {f_y} ≤ N_Rk"
    W_V = f"M_V,Rk = (W_f + (1 − ρ) W_v) {f_y} ≤ M_Rk"
    if p.r and p.symmetric:
        W_V += "; W_v goes from that of h_w t_w at N = 0 to that of A_v at Eq. 6.33 or 6.34"
    return (
        Line("Axial resistance left", "6.2.10(3)", A_V, axial, amount(left.N_Rk, "kN")),
        Line("Moment resistance left", "6.2.8", W_V, moment, amount(left.M_Rk, "kN·m")),
    )
