"""Steps 3 to 6 of the written calculation: imperfections, in-plane forces and α_ult,k."""

import math

import numpy as np

from gem_xl.cells.calculation.section import Cut, is_incremental, member_number
from gem_xl.cells.calculation.text import (
    FIRE_PART,
    Line,
    Lines,
    amount,
    beside,
    fill,
    interaction,
    number,
)
from gem_xl.checks.basis import BucklingCurve, fire_curve
from gem_xl.checks.fire.interaction import FireFactors
from gem_xl.checks.general.imperfections import Bow
from gem_xl.checks.result import Result
from gem_xl.ec3 import classification, curves, imperfections


def imperfection_lines(result: Result) -> Lines:
    """Step 3: the sway, and the governing member's bow."""
    if result.model.is_frame:
        yield _sway(result)
    bow, basis = result.bow, result.basis
    e0 = amount(bow.e0, "mm")
    if bow.rule == "none":
        yield Line("Bow", "5.3.2", f"None: {_why_no_bow(result)}", "", e0)
    elif bow.rule == "user":
        yield Line("Bow", "5.3.2", "e_0 is the user's own", "", e0)
    elif bow.rule == "table":
        length = ", L at least the buckling length" if bow.shape != "parabola" else ""
        column = "plastic" if bow.divisor == imperfections.BOW[bow.curve][1] else "elastic"
        formula = f"e_0 = L/{bow.divisor:g}: curve {bow.curve}, {column} value{length}"
        yield Line("Bow", "Table 5.1", formula, fill("{}/{}", bow.length, bow.divisor), e0)
    else:
        yield from _bow_by_formula(bow, cold=basis.in_fire and bow.rule == "formula")
    if others := [each for each in result.modal_bows if each is not bow]:
        count = f"{len(others)} in-plane mode{'s' * (len(others) > 1)}"
        formula = "Each mode in place of the bows, scaled to e_0 by Eq. 5.9; the largest e_0"
        e0 = amount(max(each.e0 for each in others), "mm")
        yield Line("Also tried", "5.3.2(11)", formula, count, e0)


def _why_no_bow(result: Result) -> str:
    if not result.basis.takes_bows:
        return "a buckling curve covers buckling in plane"
    if result.basis.options.imperfection == "none":
        return "the user's choice"
    return "the member is not compressed"


def _sway(result: Result) -> Line:
    if result.basis.options.sway != "code":
        return Line("Sway", "5.3.2(3)", "φ is the user's own", "", f"{number(result.sway)} rad")
    height, columns = result.sway_rule.height / 1000, result.sway_rule.columns
    alpha_h = min(max(2 / math.sqrt(max(height, 1.0)), 2 / 3), 1.0)
    formula = f"φ = φ_0 α_h α_m, for h = {number(height)} m and m = {columns}"
    numbers = fill("1/200 × {} × √(0.5 × (1 + 1/{}))", alpha_h, columns)
    return Line("Sway", "Eq. 5.5", formula, numbers, f"{number(result.sway)} rad")


def _bow_by_formula(bow: Bow, *, cold: bool) -> Lines:
    alpha_cr, gamma = bow.alpha_cr, bow.gamma
    slenderness, modified = bow.slenderness, bow.rule == "modified"
    numbers = fill("√({}/{})", slenderness**2 * alpha_cr, alpha_cr)
    yield Line(
        "Slenderness in plane", "Eq. 5.11",
        "λ_y = √(min(N_Rk/N)/α_cr,ip)" + (", at 20 °C" if cold else ""),
        numbers if slenderness < 100 else "taken as 100 at most", number(slenderness),
    )  # fmt: skip
    if modified:
        clause, formula = "Ferreira, Eq. 23", "e_0 = α λ_y M_Rk/N_Rk"
        numbers = fill("{} × {} × {}", bow.alpha, slenderness, bow.core)
    else:
        clause, formula = "Eq. 5.10", "e_0 = α (λ_y − 0.2) M_Rk/N_Rk"
        numbers = fill("{} × max({} − 0.2; 0) × {}", bow.alpha, slenderness, bow.core)
    if gamma != 1 and bow.e0:
        chi = curves.reduction_factor(slenderness, bow.alpha, 0.0 if modified else 0.2)
        formula += " × (1 − χ λ_y²/γ_M)/(1 − χ λ_y²)"
        numbers += fill(" × (1 − {0}/{1})/(1 − {0})", chi * slenderness**2, gamma)
    yield Line(f"Bow, {curve_name(bow.curve)}", clause, formula, numbers, amount(bow.e0, "mm"))


def curve_name(name: str) -> str:
    """A buckling curve in words."""
    return "fire curve" if name == "fire" else f"curve {name}"


def equivalent_load_lines(result: Result) -> Lines:
    """Step 4: how the imperfections enter the analysis."""
    bow, model, N = result.bow, result.model, result.stations.N_first_order
    if not bow.e0:
        text = "No bow" + ("; the sway acts to either side" if result.sway else ", so no load")
        yield Line("Shape", "5.3.2(7)", text, "", "none")
    elif bow.shape != "parabola":
        text = "The in-plane buckling mode, scaled by its curvature to e_0"
        yield Line("Shape", "Eq. 5.9", text, "in the worse sense", "mode")
    elif (
        not model.is_frame
        and N.min() >= 0.9999 * N.max()
        and {s.x for s in model.supports if s.w or s.ry} == {0, model.members[0].length}
    ):
        length = model.members[0].length
        yield Line(
            "Parabolic bow", "Figure 5.4", "q_0 = 8 N e_0/L², in the worse sense",
            fill("8 × {} × 10³ × {}/{}²", N.max() / 1e3, bow.e0, length),
            amount(8 * N.max() * bow.e0 / length**2, "kN/m"),
        )  # fmt: skip
    else:
        text = "A parabola in each span, as the load q_0 = 8 N e_0/L²"
        yield Line("Shape", "Figure 5.4", text, "each in its worse sense", "parabola")


def force_lines(result: Result, cut: Cut) -> Lines:
    """Step 5: the design forces at the critical section."""
    r, basis = result, result.basis
    how = "Second order" if basis.second_order else "First order"
    how += ", with the imperfections" if r.sway or any(m.e0 for m in r.members) else ""
    if is_incremental(r):
        how += ", at α_ult,k × the loads and divided by α_ult,k"
    elif basis.second_order and r.alpha_cr_ip <= 1:
        how = "No equilibrium: amplified as just below the critical load"
    finite = r.alpha_cr_ip < math.inf
    yield Line(
        "Critical amplifier", "5.2.1(3)",
        "α_cr,ip, by linear buckling analysis" if finite else "Nothing buckles in plane",
        "with k_E,θ E" if basis.in_fire and finite else "", number(r.alpha_cr_ip),
    )  # fmt: skip
    yield Line("Axial force, N_Ed", "5.2.2", how, "", amount(beside(r.N_Ed, r.N_Rk), "kN"))
    M = beside(r.M_Ed, r.M_Rk)
    formula, numbers = "M_Ed = M + ΔM, where ΔM is what that analysis adds", ""
    added = beside(M - cut.M - r.N_Ed * cut.e_N, r.M_Rk)
    if cut.e_N:
        formula = "M_Ed = M + ΔM + N_Ed e_N, where ΔM is what that analysis adds to both"
        numbers = fill("{} + {} + {} × {}/10³", cut.M / 1e6, added / 1e6, r.N_Ed / 1e3, cut.e_N)
    elif added:
        numbers = f"{number(cut.M / 1e6)} {'+−'[added < 0]} {number(abs(added) / 1e6)}"
    else:
        formula = "M_Ed = M"
    clause = "6.2.9.3" if cut.e_N else "5.2.2"
    yield Line("Moment, M_Ed", clause, formula, numbers, amount(M, "kN·m"))


def amplifier_lines(result: Result, cut: Cut) -> Lines:
    """Step 6: α_ult,k."""
    r, p = result, cut.gross
    if not r.U_k:
        yield Line("Load amplifier", "6.3.4(2)", "α_ult,k: the member carries no force", "", "∞")
        return
    if r.fire_factors:
        yield from _by_fire_interaction(r, r.fire_factors)
        return
    a = 0.0
    if r.section_class <= 2 and r.basis.bilinear:
        a = float(classification.web_share(p))
    if a and beside(r.N_Ed, r.N_Rk) and beside(r.M_Ed, r.M_Rk):
        numbers = fill("min(({0} − 2 × {1} × {2})/{0}; 0.5)", p.A, p.b, p.tf)
        yield Line("Web's share", "6.2.9.1(5)", "a = (A − 2 b t_f)/A ≤ 0.5", numbers, number(a))
    formula, numbers = interaction(r.N_Ed, r.N_Rk, r.M_Ed, r.M_Rk, a)
    yield Line(
        f"Amplifier, {'bilinear' if a else 'linear'} interaction",
        f"6.3.4(2), Eq. {'6.36' if a else '6.2'}",
        f"α_ult,k = 1/({formula})", f"1/({numbers})", number(r.alpha_ult_k),
    )  # fmt: skip


def reduction_lines(
    name: str,
    index: str,
    curve: BucklingCurve,
    slenderness: float,
    chi: float,
    clause: str,
    source: str = "",
) -> Lines:
    """Φ and χ on one curve. `index` is their subscript, and `source` what chose the curve."""
    first = f"{source}; {clause}" if source else clause
    Phi = curves.phi(slenderness, curve.alpha, curve.plateau, curve.beta)
    step, plateau = f"{name}, {curve_name(curve.name)}", number(curve.plateau)
    if slenderness <= curve.plateau:
        numbers = fill("{} ≤ {}", slenderness, curve.plateau)
        yield Line(step, first, f"χ_{index} = 1, as λ ≤ {plateau}", numbers, number(chi))
        return
    beta, times = ("β ", f"{number(curve.beta)} × ") if curve.beta != 1 else ("", "")
    excess = "({1} − " + plateau + ")" if curve.plateau else "{1}"
    yield Line(
        step, first, f"Φ = 0.5 [1 + α {excess.format('', 'λ')} + {beta}λ²]",
        fill(f"0.5 × [1 + {{0}} × {excess} + {times}{{1}}²]", curve.alpha, slenderness),
        number(Phi),
    )  # fmt: skip
    formula = f"χ_{index} = 1/(Φ + √(Φ² − {beta}λ²))"
    numbers = fill(f"1/({{0}} + √({{0}}² − {times}{{1}}²))", Phi, slenderness)
    if slenderness > 1 and math.isclose(chi, slenderness**-2):
        formula, numbers = f"{formula} ≤ 1/λ²", f"min({numbers}; 1/{number(slenderness)}²)"
    yield Line("Reduction factor", clause, formula, numbers, number(chi))


def _by_fire_interaction(result: Result, f: FireFactors) -> Lines:
    r, basis, clause = result, result.basis, FIRE_PART + "4.2.3.5"
    if f.lambda_y:
        squash = f.lambda_y**2 * f.alpha_cr
        yield Line(
            "Slenderness in plane", "Ferreira, Eq. 30",
            "λ_y,θ = √((N_Rk/N)/α_cr,ip), with N_Rk at mid-span",
            f"√({_squash_ratio(r, squash)}/{number(f.alpha_cr)})", number(f.lambda_y),
        )  # fmt: skip
        curve = fire_curve(r.fy)
        yield from reduction_lines(
            "In plane", "y,fi", curve, f.lambda_y, f.chi_y, FIRE_PART + "4.2.3.2"
        )
        source = "the user's own" if basis.options.beta_M else "from Figure 4.2"
        held = f.lambda_in_mu
        limit = ", λ_y ≤ 1.1 at 20 °C" if held < f.lambda_y else ""
        yield Line(
            f"Moment shape, β_M {source}", clause,
            f"μ_y = (2 β_M − 5) λ_y,θ + 0.44 β_M + 0.29 ≤ 0.8{limit}",
            fill("min((2 × {0} − 5) × {1} + 0.44 × {0} + 0.29; 0.8)", f.beta_M, held),
            number(f.mu_y),
        )  # fmt: skip
        n = fill("{}/({} × {})", basis.gamma_member, f.chi_y, squash)
        if basis.gamma_member > f.chi_y * squash:
            n = f"min({n}; 1)"
        yield Line(
            "Interaction factor", clause, "k_y = 1 − μ_y γ_M,fi/(χ_y,fi N_Rk/N) ≤ 3",
            f"min(1 − {fill('{}', f.mu_y)} × {n}; 3)", number(f.k_y),
        )  # fmt: skip
    N, M = beside(r.N_Ed, r.N_Rk) / 1e3, abs(beside(r.M_Ed, r.M_Rk)) / 1e6
    chi = f.chi_y if N > 0 else 1
    terms: tuple[float, ...] = abs(N), chi, r.N_Rk / 1e3, f.k_y, M, r.M_Rk / 1e6
    numbers = fill("1/({}/({} × {}) + {} × {}/{})", *terms)
    formula = "α_ult,k = 1/(N_Ed/(χ_y,fi N_Rk) + k_y M_Ed/M_Rk)"
    first = max(r.stations.N_first_order.item(r.at_critical), 0.0) / 1e3
    if not math.isclose(first, max(N, 0.0), rel_tol=1e-6):
        formula = "α_ult,k = 1/((N/χ_y,fi + ΔN)/N_Rk + k_y M_Ed/M_Rk), with ΔN from φ"
        terms = first, f.chi_y, abs(N) - first, *terms[2:]
        numbers = fill("1/(({}/{} + {})/{} + {} × {}/{})", *terms)
    step = "Amplifier, with buckling in plane"
    yield Line(step, "Ferreira, Eq. 25", formula, numbers, number(r.alpha_ult_k))


def _squash_ratio(result: Result, ratio: float) -> str:
    """N_Rk/N as its two forces where the span is the member, else as one number."""
    s = result.stations
    own = s.rows_of(member_number(result))
    N = s.N_first_order[own].max()
    if N > 0 and np.isclose(s.N_Rk[own], ratio * N).any():
        return fill("({}/{})", ratio * N / 1e3, N / 1e3)
    return number(ratio)
