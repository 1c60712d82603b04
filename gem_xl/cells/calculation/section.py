"""Step 2 of the written calculation: the critical section, its class and its resistances."""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.cells.calculation import effective as steps_effective
from gem_xl.cells.calculation.text import (
    FIRE_PART,
    PLATE_PART,
    Line,
    Lines,
    amount,
    beside,
    fill,
    named,
    number,
)
from gem_xl.checks.basis import sections_at
from gem_xl.checks.result import Result
from gem_xl.ec3 import classification, fire, steel
from gem_xl.ec3.effective import effective
from gem_xl.model import Section
from gem_xl.sections.properties import Properties, properties

_OUTSTAND_LIMITS = (9, 10, 14)
_NUDGES = (1.0, 1.0005, 0.9995)


class Cut(NamedTuple):
    """The critical section, with the first-order forces on it and the area in its N_Rk."""

    section: Section
    gross: Properties
    N: float
    M: float
    A: float
    e_N: float


def member_number(result: Result) -> int:
    """Which of the model's members governs."""
    return int(result.stations.member[result.at_critical])


def has_unequal_flanges(result: Result) -> bool:
    """Whether any has, so that each sense of the imperfections is checked by itself."""
    return any(not s.symmetric for member in result.model.members for _, s in member.sections)


def is_incremental(result: Result) -> bool:
    """Whether α_ult,k was found by raising the load."""
    return result.basis.second_order and result.basis.options.amplifier == "incremental"


def is_semi_compact(result: Result) -> bool:
    """Whether the rules of SEMI-COMP are in force."""
    return result.basis.options.class_rules == "SEMI-COMP" and not result.basis.in_fire


def strength_factor(result: Result, section_class: float) -> float:
    """What f_y is multiplied by: 1 with no fire."""
    return result.basis.k.k_02p if section_class == 4 else result.basis.k.k_y


def section_at(result: Result, station: int) -> Properties:
    """The section at a station of the governing member. At a step, the one on its side."""
    s = result.stations
    found = sections_at(result.model.members[member_number(result)], s.x[station])
    ahead = station + 1 < s.rows_of(member_number(result)).stop
    return properties(found[0 if ahead and s.x[station + 1] - s.x[station] < 1e-6 else -1])


def critical_cut(result: Result) -> Cut:
    """The critical section. It may lie at a step, or between the stations of the design load."""
    s, x, index = result.stations, result.x_critical, member_number(result)
    own, i = s.rows_of(index), result.at_critical
    N, M = s.N_first_order[i], s.M_first_order[i]
    if is_incremental(result):
        here = own.start + np.flatnonzero(np.abs(s.x[own] - x) < 1e-6)
        if len(here):
            i = max(here, key=lambda j: (math.isclose(s.M_Rk[j], result.M_Rk), s.U_k[j]))
            N, M = s.N_first_order[i], s.M_first_order[i]
        else:
            N, M = (np.interp(x, s.x[own], f[own]) for f in (s.N_first_order, s.M_first_order))
    N, M = beside(float(N), result.N_Rk), beside(float(M), result.M_Rk)
    strength = result.fy * strength_factor(result, result.section_class)

    def cut(section: Section) -> Cut:
        gross = properties(section)
        if result.section_class < 4 or N <= 0:
            return Cut(section, gross, N, M, float(gross.A), 0.0)
        reduced = effective(gross, steel.epsilon(result.fy))
        return Cut(section, gross, N, M, float(reduced.A), float(reduced.e_N))

    def misfit(each: Cut) -> float:
        W = _modulus(result, each)[0] * s.shear_lag[i]
        return abs(each.A * strength / result.N_Rk - 1) + abs(W * strength / result.M_Rk - 1)

    return min(map(cut, sections_at(result.model.members[index], x)), key=misfit)


def section_lines(result: Result, cut: Cut) -> Lines:
    """From the plates to N_Rk and M_Rk."""
    p, r = cut.gross, result
    yield _plates(cut.section)
    yield Line(
        "First-order forces", "", "Compression and sagging are positive",
        f"N = {amount(cut.N, 'kN')}; M = {amount(cut.M, 'kN·m')}",
    )  # fmt: skip
    yield Line(
        "Gross section", "6.2.2.1", "Area A, with any root fillets",
        f"I_y = {amount(p.Iy, 'mm⁴')}; W_pl = {amount(p.Wpl_y, 'mm³')}",
        amount(p.A, "mm²"),
    )  # fmt: skip
    yield from _class(r, cut)
    if r.section_class == 4:
        epsilon = steel.epsilon(r.fy)
        yield from steps_effective.outstand_lines(p, epsilon)
        yield from steps_effective.area_lines(p, epsilon, cut.A) if cut.N > 0 else ()
    W, symbol, derivation = _modulus(r, cut)
    yield from derivation
    modulus = number(W)
    lag = r.M_Rk / (W * r.fy * strength_factor(r, r.section_class))
    if r.stations.shear_lag.min() < 1 and lag < 1 - 1e-6:
        text = "β^κ ≥ β of the wider flange, with κ = b_0/L_e by Figure 3.1, for the whole section"
        yield Line("Shear lag", PLATE_PART + "Eq. 3.5", text, "", number(lag))
        symbol, modulus = f"β^κ {symbol}", fill("{} × {}", lag, W)

    factor, times, clause = "", "", "Table 6.7"
    if r.basis.in_fire:
        factor = "k_0.2p,θ " if r.section_class == 4 else "k_y,θ "
        times = f"{number(strength_factor(r, r.section_class))} × "
        clause = FIRE_PART + ("Annex E" if r.section_class == 4 else "4.2.3")
    area = "A_eff" if r.section_class == 4 and cut.N > 0 else "A"
    yield Line(
        "Axial resistance", clause, f"N_Rk = {area} {factor}f_y",
        fill(f"{{}} × {times}{{}}/10³", cut.A, r.fy), amount(r.N_Rk, "kN"),
    )  # fmt: skip
    yield Line(
        "Moment resistance", clause, f"M_Rk = {symbol} {factor}f_y",
        fill(f"{modulus} × {times}{{}}/10⁶", r.fy), amount(r.M_Rk, "kN·m"),
    )  # fmt: skip


def _plates(s: Section) -> Line:
    kind = "Rolled" if s.r else "Welded"
    corner = f"r = {number(s.r)}" if s.r else f"weld throat {number(s.weld)}"
    flanges = fill("flanges {} × {}", s.b, s.tf)
    if not s.symmetric:
        flanges = fill("top {} × {}; bottom {} × {}", s.b, s.tf, s.b_bottom, s.tf_bottom)
    return Line(
        "Plates, in mm", "", f"{named(s.name) if s.name else kind + ' section'}, {corner}",
        f"h = {number(s.h)}; t_w = {number(s.tw)}; {flanges}",
    )  # fmt: skip


def _class(result: Result, cut: Cut) -> Lines:
    # The imperfections decide which of two unequal flanges is compressed. Where they leave next to
    # no moment, it is the one that gives the class.
    side = math.copysign(1.0, result.M_Ed - result.N_Ed * cut.e_N)
    p = cut.gross
    axial, bending = -cut.N / p.A, abs(cut.M) * (p.h / 2 - side * p.zc) / p.Iy
    if result.section_class == 1 and axial > 0 and bending <= axial * max(_NUDGES):
        text = "No part is in compression" + (": M z/I_y ≤ −N/A" if cut.M else "")
        numbers = fill("{} ≤ {}", bending, axial) if cut.M else ""
        yield Line("Section class", "5.5.2(4)", text, numbers, "class 1")
        return
    found = [_class_of_parts(result, cut, each) for each in (side, -side)]
    yield from min(found, key=lambda each: each[0] != result.section_class)[1]


def _class_of_parts(result: Result, cut: Cut, side: float) -> tuple[int, list[Line]]:
    """The class with the top (`side` = 1) or the bottom flange compressed, and its lines."""
    p, N, M = cut.gross, cut.N, abs(cut.M)
    epsilon = steel.epsilon(result.fy) * (fire.EPSILON_FACTOR if result.basis.in_fire else 1)
    limits = classification.WEB_LIMITS["SEMI-COMP" if is_semi_compact(result) else "EN 1993"]
    alpha, plastic = _plastic_state(result, p, N, M, side)
    psi, both, elastic = _elastic_state(result, p, N, M, side)

    outstands = [(p.c_top, p.tf), (p.c_bottom, p.tf_bottom)]
    compressed = outstands if both or alpha > 1 - 1e-9 else [outstands[side < 0]]
    c, t = max(compressed, key=lambda each: each[0] / each[1])
    flange = int(classification.outstand_class(c / t / epsilon))
    slenderness = p.c_web / p.tw / epsilon
    # The critical section often lies on a change of class, where rounding could tip either way.
    webs = [classification.web_class(slenderness * f, alpha, psi, limits) for f in _NUDGES]
    web = int(min(webs, key=lambda web: max(web, flange) != result.section_class))

    sign, limit = "≤>"[flange == 4], _OUTSTAND_LIMITS[min(flange, 3) - 1]
    lines = [
        Line(
            "Flange outstand", "Table 5.2", f"c/t_f {sign} {limit} ε",
            fill(f"{{}}/{{}} {sign} {limit} × {{}}", c, t, epsilon), f"class {flange}",
        ),
        *(plastic if web <= 2 else elastic),
    ]  # fmt: skip
    formula, numbers = _web_limit(web, alpha, psi, epsilon, limits)
    sign = "≤>"[web == 4]
    lines += [
        Line(
            "Web", "SEMI-COMP" if is_semi_compact(result) else "Table 5.2",
            f"c/t_w {sign} {formula}" if formula else "The web is in tension",
            fill(f"{{}}/{{}} {sign} ", p.c_web, p.tw) + numbers if formula else "", f"class {web}",
        ),
        Line(
            "Section class", "5.5.2(6)", "The higher of the two", f"max({flange}; {web})",
            f"class {result.section_class}",
        ),
    ]  # fmt: skip
    return max(web, flange), lines


def _plastic_state(
    result: Result, p: Properties, N: float, M: float, side: float
) -> tuple[float, list[Line]]:
    """α of Table 5.2, from the axial force at which the section is fully plastic."""
    path, fy = result.basis.options.classification, result.fy * result.basis.k.k_y
    limit = fy * float(classification.plastic_force(p, N / fy, M / fy + 1e-30, side, path))
    lines = []
    if N and path != "moment":
        clause, formula, numbers = "Ferreira, Eq. 3", "N_u, with N and M raised together", ""
        kN, kNm, M_pl = N / 1e3, M / 1e6, p.Wpl_y * fy / 1e6
        if p.symmetric and path == "bilinear":
            a = float(classification.web_share(p))
            clause, formula = "Eq. 6.36", "N_u = N/(|N|/N_pl + (1 − 0.5 a) M/M_pl)"
            numbers = fill(
                "{}/({}/{} + {} × {}/{})", kN, abs(kN), p.A * fy / 1e3, 1 - a / 2, kNm, M_pl
            )
            if abs(N) / p.A <= 0.5 * a * M / p.Wpl_y:
                formula, numbers = "N_u = N M_pl/M", fill("{} × {}/{}", kN, M_pl, kNm)
        elif p.symmetric and abs(limit) > 0.999999 * p.c_web * p.tw * fy:
            formula = "The neutral axis leaves the web, which bears N_u = ± c t_w f_y"
            numbers = fill("{} × {} × {}/10³", p.c_web if N > 0 else -p.c_web, p.tw, fy)
        elif p.symmetric:
            formula = "N_u = 2 N M_pl/(M + √(M² + N² M_pl/(t_w f_y)))"
            numbers = fill(
                "2 × {0} × {1}/({2} + √({2}² + {0}² × {1}/{3}))", kN, M_pl, kNm, p.tw * fy
            )
        lines.append(Line("N at the plastic limit", clause, formula, numbers, amount(limit, "kN")))

    force, imbalance = "N_u" if lines else "N", side * (p.A_bottom - p.A_top)
    alpha = 0.5 + (limit / fy + imbalance) / (2 * p.c_web * p.tw)
    formula = f"α = 0.5 + {force}/(2 c t_w f_y)"
    numbers = fill("0.5 + {} × 10³/(2 × {} × {} × {})", limit / 1e3, p.c_web, p.tw, fy)
    if imbalance:
        formula = f"α = 0.5 + ({force}/f_y + A_ft − A_fc)/(2 c t_w)"
        template = "0.5 + ({} × 10³/{} + {})/(2 × {} × {})"
        numbers = fill(template, limit / 1e3, fy, imbalance, p.c_web, p.tw)
    if alpha > 1:
        alpha, formula, numbers = 1.0, f"{formula} ≤ 1", f"min({numbers}; 1)"
    lines.append(Line("Web in compression", "Table 5.2", formula, numbers, number(alpha)))
    return float(alpha), lines


def _elastic_state(
    result: Result, p: Properties, N: float, M: float, side: float
) -> tuple[float, bool, list[Line]]:
    """ψ of Table 5.2, and whether the whole web is compressed."""
    centre = side * (p.z_web - p.zc)
    upper, lower = centre + p.c_web / 2, centre - p.c_web / 2
    axial, gradient = N / p.A, (M + 1e-30) / p.Iy
    formula = "ψ = (N/A + M z_2/I_y)/(N/A + M z_1/I_y), at the web's edges"
    if result.basis.options.classification == "moment":
        gradient = max(result.fy * result.basis.k.k_y - axial, 0) / max(upper, 1e-9)
        formula = "ψ = σ_2/σ_1 at the web's edges, with M raised until σ_1 = f_y"
    first, second = axial + gradient * upper, axial + gradient * lower
    psi = float(second / max(first, 1e-3 * abs(second)))
    bending = (gradient * -lower, gradient * upper) if N or M else (1, 1)
    numbers = fill("({0} − {1})/({0} + {2})", axial, *bending) if psi > -999 else ""
    return psi, bool(second > 0), [Line("Stress ratio", "Table 5.2", formula, numbers, number(psi))]


def _web_limit(
    web: int, alpha: float, psi: float, epsilon: float, limits: classification.WebLimits
) -> tuple[str, str]:
    a, b = limits[min(web, 3) - 1]
    if web <= 2 and alpha <= 1e-9:
        return "", ""
    if web <= 2 and alpha > 0.5:
        return f"{a} ε/({b} α − 1)", fill("{} × {}/({} × {} − 1)", a, epsilon, b, alpha)
    if web <= 2:
        a = (36, 41.5)[web - 1]
        return f"{a} ε/α", fill("{} × {}/{}", a, epsilon, alpha)
    if psi > -1:
        numbers = fill("{} × {}/({} + {} × {})", a, epsilon, 1 - b, b, psi)
        return fill("{} ε/({} + {} ψ)", a, 1 - b, b), numbers
    return "62 ε (1 − ψ) √(−ψ)", fill("62 × {0} × (1 + {1}) × √{1}", epsilon, -psi)


def _modulus(result: Result, cut: Cut) -> tuple[float, str, list[Line]]:
    """The modulus in M_Rk, its symbol, and the line that derives it."""
    p, epsilon = cut.gross, steel.epsilon(result.fy)
    if result.section_class <= 2:
        return float(p.Wpl_y), "W_pl", []
    if result.section_class == 4:
        reduced = effective(p, epsilon)
        shear_lag = result.stations.shear_lag[result.at_critical]
        held = result.M_Rk / (shear_lag * result.fy * result.basis.k.k_02p)
        sagging = bool(abs(reduced.W_sagging - held) <= abs(reduced.W_hogging - held))
        W = float(reduced.W_sagging if sagging else reduced.W_hogging)
        return W, "W_eff", list(steps_effective.modulus_lines(p, epsilon, W, sagging=sagging))
    if is_semi_compact(result) and p.symmetric:
        W = float(classification.semi_compact_modulus(p, epsilon))
        formula = "W_3 = W_pl − (W_pl − W_el) max((c/t_f ε − 10)/4; (c/t_w ε − 83)/41; 0)"
        numbers = fill(
            "{0} − ({0} − {1}) × max(({2} − 10)/4; ({3} − 83)/41; 0)", p.Wpl_y, p.Wel_y,
            p.c_top / p.tf / epsilon, p.c_web / p.tw / epsilon,
        )  # fmt: skip
        if p.Wel_y * (1 + 1e-12) < W:
            line = Line("Class 3 modulus", "SEMI-COMP", formula, numbers, amount(W, "mm³"))
            return W, "W_3", [line]
    numbers = fill("{}/{}", p.Iy, p.h / 2 + abs(p.zc))
    line = Line("Elastic modulus", "6.2.5(2)", "W_el = I_y/z_max", numbers, amount(p.Wel_y, "mm³"))
    return float(p.Wel_y), "W_el", [line]
