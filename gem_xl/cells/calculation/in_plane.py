"""Steps 3 to 6 of the written calculation: imperfections, in-plane forces and α_ult,k."""

import math

from gem_xl.cells.calculation.curves import curve_name, reduction_lines
from gem_xl.cells.calculation.line import FIRE_PART, Line, Lines
from gem_xl.cells.calculation.text import amount, beside, fill, interaction, number
from gem_xl.checks.basis import Basis
from gem_xl.checks.curves import Reduced
from gem_xl.checks.fire.interaction import FireFactors
from gem_xl.checks.general.imperfections import Bow
from gem_xl.checks.general.record import GeneralMember, GeneralMethod


def imperfection_lines(bow: Bow, method: GeneralMethod) -> Lines:
    """Step 3: the sway, and the member's bow."""
    if method.critical.model.is_frame:
        yield sway_line(method)
    e0 = amount(bow.e0, "mm")
    if bow.rule == "none":
        yield Line("Bow", "5.3.2", f"None: {_why_no_bow(method.basis)}", "", e0)
    elif bow.rule == "user":
        yield Line("Bow", "5.3.2", "e_0 is the user's own", "", e0)
    elif bow.rule == "table":
        length = ", L at least the buckling length" if bow.shape != "parabola" else ""
        column = "plastic" if bow.plastic else "elastic"
        formula = f"e_0 = L/{bow.divisor:g}: curve {bow.curve}, {column} value{length}"
        yield Line("Bow", "Table 5.1", formula, fill("{}/{}", bow.length, bow.divisor), e0)
    else:
        yield from _bow_by_formula(bow, cold=method.basis.in_fire and bow.rule == "formula")
    if others := [each for each in method.modal_bows if each is not bow]:
        count = f"{len(others)} in-plane mode{'s' * (len(others) > 1)}"
        formula = "Each mode in place of the bows, scaled to e_0 by Eq. 5.9; the largest e_0"
        e0 = amount(max(each.e0 for each in others), "mm")
        yield Line("Also tried", "5.3.2(11)", formula, count, e0)


def _why_no_bow(basis: Basis) -> str:
    if not basis.takes_bows:
        return "a buckling curve covers buckling in plane"
    if basis.options.imperfection == "none":
        return "the user's choice"
    return "the member is not compressed"


def sway_line(method: GeneralMethod) -> Line:
    """A frame's φ."""
    phi, height, columns, alpha_h = method.sway
    if method.basis.options.sway != "code":
        return Line("Sway", "5.3.2(3)", "φ is the user's own", "", f"{number(phi)} rad")
    formula = f"φ = φ_0 α_h α_m, for h = {number(height / 1000)} m and m = {columns}"
    numbers = fill("1/200 × {} × √(0.5 × (1 + 1/{}))", alpha_h, columns)
    return Line("Sway", "Eq. 5.5", formula, numbers, f"{number(phi)} rad")


def _bow_by_formula(bow: Bow, *, cold: bool) -> Lines:
    formula = "λ_y = √(min(N_Rk/N)/α_cr,ip)" + (", at 20 °C" if cold else "")
    numbers = fill("√({}/{})", bow.alpha_ult, bow.alpha_cr)
    numbers = numbers if bow.slenderness < 100 else "taken as 100 at most"
    yield Line("Slenderness in plane", "Eq. 5.11", formula, numbers, number(bow.slenderness))
    if bow.rule == "modified":
        clause, formula = "Ferreira, Eq. 23", "e_0 = α λ_y M_Rk/N_Rk"
        numbers = fill("{} × {} × {}", bow.alpha, bow.slenderness, bow.core)
    else:
        clause, formula = "Eq. 5.10", "e_0 = α (λ_y − 0.2) M_Rk/N_Rk"
        numbers = fill("{} × max({} − 0.2; 0) × {}", bow.alpha, bow.slenderness, bow.core)
    if bow.gamma != 1 and bow.e0:
        formula += " × (1 − χ λ_y²/γ_M)/(1 − χ λ_y²)"
        numbers += fill(" × (1 − {0}/{1})/(1 − {0})", bow.critical_share, bow.gamma)
    yield Line(f"Bow, {curve_name(bow.curve)}", clause, formula, numbers, amount(bow.e0, "mm"))


def equivalent_load_lines(bow: Bow, sway: float) -> Lines:
    """Step 4: how the imperfections enter the analysis."""
    if not bow.e0:
        text = "No bow" + ("; the sway acts to either side" if sway else ", so no load")
        yield Line("Shape", "5.3.2(7)", text, "", "none")
    elif bow.shape != "parabola":
        text = "The in-plane buckling mode, scaled by its curvature to e_0"
        yield Line("Shape", "Eq. 5.9", text, "in the worse sense", "mode")
    elif load := bow.load:
        formula = "q_0 = 8 N e_0/L², in the worse sense"
        numbers = fill("8 × {} × 10³ × {}/{}²", load.N / 1e3, bow.e0, load.length)
        yield Line("Parabolic bow", "Figure 5.4", formula, numbers, amount(load.q0, "kN/m"))
    else:
        text = "A parabola in each span, as the load q_0 = 8 N e_0/L²"
        yield Line("Shape", "Figure 5.4", text, "each in its worse sense", "parabola")


def critical_line(method: GeneralMethod) -> Line:
    """α_cr,ip."""
    alpha_cr = method.critical.alpha_cr_ip
    formula, numbers = "Nothing buckles in plane", ""
    if alpha_cr < math.inf:
        formula = "α_cr,ip, by linear buckling analysis"
        numbers = "with k_E,θ E" if method.basis.in_fire else ""
    return Line("Critical amplifier", "5.2.1(3)", formula, numbers, number(alpha_cr))


def force_lines(member: GeneralMember, method: GeneralMethod) -> Lines:
    """Step 5: the design forces at the critical section."""
    basis = method.basis
    yield critical_line(method)

    how = "Second order" if basis.second_order else "First order"
    if method.sway.phi or any(each.bow.e0 for each in method.members):
        how += ", with the imperfections"
    if basis.incremental:
        how += ", at α_ult,k × the loads and divided by α_ult,k"
    elif basis.second_order and method.critical.alpha_cr_ip <= 1:
        how = "No equilibrium: amplified as just below the critical load"
    N_Ed, N_Rk, M_Ed, M_Rk, _ = member.amplifier.forces
    yield Line("Axial force, N_Ed", "5.2.2", how, "", amount(beside(N_Ed, N_Rk), "kN"))

    used = member.amplifier.section
    e_N = used.effective.e_N if used.effective and used.resisting.pressed else 0.0
    M = beside(used.M, M_Rk)
    M_Ed = beside(M_Ed, M_Rk)
    added = beside(M_Ed - M - N_Ed * e_N, M_Rk)
    formula, numbers = "M_Ed = M", ""
    if e_N:
        formula = "M_Ed = M + ΔM + N_Ed e_N, where ΔM is what that analysis adds to both"
        numbers = fill("{} + {} + {} × {}/10³", M / 1e6, added / 1e6, N_Ed / 1e3, e_N)
    elif added:
        formula = "M_Ed = M + ΔM, where ΔM is what that analysis adds"
        numbers = f"{number(M / 1e6)} {'−' if added < 0 else '+'} {number(abs(added) / 1e6)}"
    yield Line(
        "Moment, M_Ed", "6.2.9.3" if e_N else "5.2.2", formula, numbers, amount(M_Ed, "kN·m")
    )


def amplifier_lines(member: GeneralMember, method: GeneralMethod) -> Lines:
    """Step 6: α_ult,k."""
    amplifier = member.amplifier
    if not amplifier.U_k:
        yield Line("Load amplifier", "6.3.4(2)", "α_ult,k: the member carries no force", "", "∞")
        return
    if factors := amplifier.fire_factors:
        if factors.lambda_y:
            yield from _fire_factor_lines(member, factors, method)
        yield _fire_amplifier(member, factors)
        return
    N, N_Rk, M, M_Rk, a = amplifier.forces
    if a and beside(N, N_Rk) and beside(M, M_Rk):
        used = amplifier.section
        template = "min(({0} − 2 × {1} × {2})/{0}; 0.5)"
        numbers = fill(template, used.gross.A, used.section.b, used.section.tf)
        yield Line("Web's share", "6.2.9.1(5)", "a = (A − 2 b t_f)/A ≤ 0.5", numbers, number(a))
    step = f"Amplifier, {'bilinear' if a else 'linear'} interaction"
    clause = f"6.3.4(2), Eq. {'6.36' if a else '6.2'}"
    formula, numbers = interaction(amplifier.forces)
    alpha_ult_k = number(amplifier.alpha_ult_k)
    yield Line(step, clause, f"α_ult,k = 1/({formula})", f"1/({numbers})", alpha_ult_k)


def _fire_factor_lines(member: GeneralMember, f: FireFactors, method: GeneralMethod) -> Lines:
    """From the slenderness in plane to k_y."""
    basis = method.basis
    clause = FIRE_PART + "4.2.3.5"
    squash = f.N_Rk / f.N
    # The two forces are shown where the span's is the member's largest.
    whole = math.isclose(f.N, method.stations.of_member(member.number).N_first_order.max())
    ratio = fill("({}/{})", f.N_Rk / 1e3, f.N / 1e3) if whole else number(squash)
    formula = "λ_y,θ = √((N_Rk/N)/α_cr,ip), with N_Rk at mid-span"
    numbers = f"√({ratio}/{number(f.alpha_cr)})"
    yield Line("Slenderness in plane", "Ferreira, Eq. 30", formula, numbers, number(f.lambda_y))
    point = Reduced(member.reduction.curves.y, f.lambda_y, f.Phi, f.chi_y)
    yield from reduction_lines("In plane", "y,fi", point, FIRE_PART + "4.2.3.2")

    source = "the user's own" if basis.options.beta_M else "from Figure 4.2"
    formula = "μ_y = (2 β_M − 5) λ_y,θ + 0.44 β_M + 0.29 ≤ 0.8"
    formula += ", λ_y ≤ 1.1 at 20 °C" if f.lambda_in_mu < f.lambda_y else ""
    numbers = fill("min((2 × {0} − 5) × {1} + 0.44 × {0} + 0.29; 0.8)", f.beta_M, f.lambda_in_mu)
    yield Line(f"Moment shape, β_M {source}", clause, formula, numbers, number(f.mu_y))
    n = fill("{}/({} × {})", basis.gamma_member, f.chi_y, squash)
    n = n if f.n < 1 else f"min({n}; 1)"
    formula = "k_y = 1 − μ_y γ_M,fi/(χ_y,fi N_Rk/N) ≤ 3"
    numbers = f"min(1 − {fill('{}', f.mu_y)} × {n}; 3)"
    yield Line("Interaction factor", clause, formula, numbers, number(f.k_y))


def _fire_amplifier(member: GeneralMember, f: FireFactors) -> Line:
    N, N_Rk, M, M_Rk, _ = member.amplifier.forces
    N = beside(N, N_Rk) / 1e3
    first_order = max(member.amplifier.section.N, 0.0) / 1e3
    bending = fill("{} × {}/{}", f.k_y, abs(beside(M, M_Rk)) / 1e6, M_Rk / 1e6)
    formula = "α_ult,k = 1/(N_Ed/(χ_y,fi N_Rk) + k_y M_Ed/M_Rk)"
    axial = fill("{}/({} × {})", abs(N), f.chi_y if N > 0 else 1, N_Rk / 1e3)
    if not math.isclose(first_order, max(N, 0.0), rel_tol=1e-6):
        formula = "α_ult,k = 1/((N/χ_y,fi + ΔN)/N_Rk + k_y M_Ed/M_Rk), with ΔN from φ"
        axial = fill("({}/{} + {})/{}", first_order, f.chi_y, abs(N) - first_order, N_Rk / 1e3)
    step = "Amplifier, with buckling in plane"
    alpha_ult_k = number(member.amplifier.alpha_ult_k)
    return Line(step, "Ferreira, Eq. 25", formula, f"1/({axial} + {bending})", alpha_ult_k)
