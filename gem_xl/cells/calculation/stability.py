"""The written checks of a member's stability beside 6.3.4: in its plane, and in fire."""

from gem_xl.cells.calculation.curves import curve_name
from gem_xl.cells.calculation.line import FIRE_PART, PLATE_PART, Line, Lines, gamma_symbols
from gem_xl.cells.calculation.text import fill, number, share
from gem_xl.checks.fire.members import Formula
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.general.softened import SOFTENING
from gem_xl.checks.general.softening import SLIGHT


def slender_web_lines(member: GeneralMember) -> Lines:
    """A web that is too slender."""
    if (web_ratio := member.sections.web_ratio) > 1:
        step = "Flange buckling into the web"
        formula = "U_w = (h_w/t_w)/(k (E/f_y) √(A_w/A_fc)); k = 0.4 with M_pl, else 0.55"
        yield Line(step, PLATE_PART + "Eq. 8.1", formula, "", share(web_ratio))


def stability_lines(member: GeneralMember, method: GeneralMethod) -> Lines:
    """The check in plane that governs U_ip."""
    U = member.U_in_plane
    if not U and "compression" not in member.action:
        return
    basis = method.basis
    own = member.stability
    gamma = gamma_symbols(basis)[1]
    lowest = own.alpha_cr <= method.critical.alpha_cr_ip * (1 + 1e-6)
    critical = "the snap-through α_cr" if own.snaps else "α_cr,ip" if lowest else "its own α_cr"
    if 0 < own.U_raised == U:
        loads = "the loads" if basis.sized_by_formula else f"{gamma} × the loads"
        formula = f"U_ip: the fullest section under {loads}, in the deflected shape"
        yield Line("In-plane stability", "5.2.2", formula, "by a further analysis", share(U))
    elif (column := own.column) and own.counts and column.U == U:
        step = f"As a column in plane, {curve_name(column.curve.name)}"
        clause = FIRE_PART + "4.2.3.2" if basis.in_fire else "Eq. 6.46"
        formula = f"U_ip = {gamma} N/(χ_y N_Rk), at λ_y = {number(column.slenderness)} "
        formula += f"from {critical} = {number(column.alpha_cr)}"
        terms = own.gamma, column.N_Ed / 1e3, column.chi, column.N_Rk / 1e3
        yield Line(step, clause, formula, fill("{} × {}/({} × {})", *terms), share(U))
    else:
        formula = f"U_ip = {gamma}/α_cr, with {critical}"
        numbers = fill("{}/{}", own.gamma, own.alpha_cr) if U else ""
        yield Line("In-plane stability", "5.2.1", formula, numbers, share(U))


def softening_lines(member: GeneralMember) -> Lines:
    """The member again as it yields, where that adds to U_b."""
    if not (soft := member.softening):
        return
    s = soft.section
    step = f"Softening at x = {s.x:.0f} mm" + " under γ_M1 × the loads" * (s.level != 1)
    formula = f"m′ = m + {SOFTENING:g} y Δm; Δm is of sway and second order, y the share yielded"
    numbers = fill("{} + {} × {} × {}", s.m, SOFTENING, s.yielded, s.added)
    yield Line(step, "Our rule", formula, numbers, number(s.m_softened))
    if soft.in_web:
        formula = "U_k′ = (m′ + √(m′² + 4 n²/(a (2 − a))))/2"
        numbers = fill("({0} + √({0}² + 4 × {1}²/({2} × (2 − {2}))))/2", s.m_softened, s.n, soft.a)
    else:
        formula = "U_k′ = n + m′ (1 − 0.5 a)"
        numbers = fill("{} + {} × (1 − 0.5 × {})", s.n, s.m_softened, soft.a)
    step = "Section, softened" + f", a cut from {number(s.a)}" * (soft.a < 0.999 * s.a)
    yield Line(step, "6.2.9", formula, numbers, number(soft.U_k))
    growth = number(s.growth * s.level)
    lambda_op = f"λ_op = {number(soft.slenderness)} from α_cr = {number(soft.alpha_cr_op)}/{growth}"
    formula = f"γ U_k′/χ_op, at {lambda_op}" if soft.slenderness else "γ U_k′/χ_op"
    numbers = fill("{} × {}/{}", soft.gamma, soft.U_k, soft.chi_op)
    if soft.U_full > soft.U:
        formula = f"2 {formula}, less {1 + 2 * SLIGHT:g} × the larger of U_b and U_ip"
        numbers = f"2 × {numbers} − " + fill("{} × {}", 1 + 2 * SLIGHT, soft.U_elastic)
    yield Line("Step 10, softened", "Eq. 6.63", f"U_soft = {formula}", numbers, share(soft.U))


def fire_lines(found: tuple[Formula, ...], gamma: float) -> Lines:
    """The formulas of EN 1993-1-2, 4.2.3. Of the two in plane, only the worse is written."""
    formulas = {formula.name: formula for formula in found}
    if "Eq. 4.21a" in formulas and "in plane" in formulas:
        less = formulas["in plane"].U <= formulas["Eq. 4.21a"].U * (1 + 1e-9)
        del formulas["in plane" if less else "Eq. 4.21a"]
    for formula in formulas.values():
        yield from _formula_lines(formula, gamma)


def _formula_lines(f: Formula, gamma: float) -> Lines:
    at = f"at x = {f.x:.0f} mm"
    if f.name == "4.2.3.3":
        formula = f"U_fi = γ_M,fi M/(χ_LT,fi M_Rk), at λ_LT,θ = {number(f.lambda_LT)}"
        numbers = fill("{} × {}/({} × {})", gamma, f.M / 1e6, f.chi_LT, f.M_Rk / 1e6)
        yield Line(f"Bending alone {at}", FIRE_PART + "Eq. 4.11", formula, numbers, share(f.U))
        return
    lateral = f.name == "Eq. 4.21b"
    k = "LT" if lateral else "y"
    most = 1 if lateral else 3
    chi, axis = {"Eq. 4.21a": ("min", "max"), "Eq. 4.21b": ("z", "z")}.get(f.name, ("y", "y"))
    step = "Factor out of plane" if lateral else "Factor in plane"
    formula = f"k_{k} = 1 − μ_{k} n ≤ {most}, with β_M,{k} = {number(f.beta_M)}"
    formula += f", λ_{axis},θ = {number(f.slenderness)}"
    formula += f", λ_LT,θ = {number(f.lambda_LT)}" if lateral else ""
    numbers = fill("min(1 − {} × {}; {})", f.mu, f.n, most)
    yield Line(step, FIRE_PART + "4.2.3.5", formula, numbers, number(f.k))

    clause = FIRE_PART + ("4.2.3.5" if f.name == "in plane" else f.name)
    symbol = "(χ_LT,fi M_Rk)" if lateral else "M_Rk"
    resistance = fill("({} × {})", f.chi_LT, f.M_Rk / 1e6) if lateral else number(f.M_Rk / 1e6)
    formula = f"U_fi = γ_M,fi (N/(χ_{chi},fi N_Rk) + k_{k} M/{symbol})"
    terms = gamma, f.N / 1e3, f.chi, f.N_Rk / 1e3, f.k, f.M / 1e6
    numbers = fill("{} × ({}/({} × {}) + {} × {}/", *terms) + resistance + ")"
    yield Line(f"N with M {at}", clause, formula, numbers, share(f.U))
