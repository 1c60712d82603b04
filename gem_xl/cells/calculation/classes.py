"""The written class of the critical section: EN 1993-1-1, 5.5 and Table 5.2."""

from gem_xl.cells.calculation.line import Line, Lines
from gem_xl.cells.calculation.text import amount, beside, fill, number
from gem_xl.checks.sections.resistances import SectionUsed


def class_lines(used: SectionUsed, N: float, M: float, path: str) -> Lines:
    """The flange's class and the web's. `N` and `M` are the forces as printed."""
    classes = used.classes
    if not classes.compressed:
        text = "No part is in compression" + (": M z/I_y ≤ −N/A" if M else "")
        numbers = fill("{} ≤ {}", classes.elastic.fibre, -classes.elastic.axial) if M else ""
        yield Line("Section class", "5.5.2(4)", text, numbers, "class 1")
        return
    sign = ">" if classes.flange == 4 else "≤"
    limit = used.limits.outstand[min(classes.flange, 3) - 1]
    formula = f"c/t_f {sign} {limit} ε"
    numbers = fill(f"{{}}/{{}} {sign} {limit} × {{}}", classes.c, classes.t, classes.epsilon)
    yield Line("Flange outstand", "Table 5.2", formula, numbers, f"class {classes.flange}")

    if classes.web > 2:
        yield _stress_ratio(used, path, loaded=bool(N or M))
    elif N and path != "moment":
        yield _plastic_limit(used, N, abs(M), path)
        yield _compressed_share(used, "N_u")
    else:
        yield _compressed_share(used, "N")

    formula, numbers = "The web is in tension", ""
    if classes.web > 2 or classes.plastic.alpha > 1e-9:
        sign = ">" if classes.web == 4 else "≤"
        formula, numbers = _web_limit(used)
        formula = f"c/t_w {sign} {formula}"
        numbers = f"{fill('{}/{}', used.gross.c_web, used.section.tw)} {sign} {numbers}"
    yield Line("Web", used.limits.name, formula, numbers, f"class {classes.web}")
    numbers = f"max({classes.flange}; {classes.web})"
    result = f"class {classes.section_class}"
    yield Line("Section class", "5.5.2(6)", "The higher of the two", numbers, result)


def _plastic_limit(used: SectionUsed, N: float, M: float, path: str) -> Line:
    """The axial force at which the section is fully plastic."""
    forces, N_u, _, alpha = used.classes.plastic
    section = used.section
    fy = used.classes.fy
    kN, kNm, M_pl = N / 1e3, M / 1e6, forces.M_Rk / 1e6
    clause = "Eq. 6.36" if section.symmetric and path == "bilinear" else "Ferreira, Eq. 3"
    if not section.symmetric:
        formula, numbers = "N_u, with N and M raised together", ""
    elif path == "bilinear" and forces.by_M_alone:
        formula = "N_u = N M_pl/M"
        numbers = fill("{} × {}/{}", kN, M_pl, kNm)
    elif path == "bilinear":
        formula = "N_u = N/(|N|/N_pl + (1 − 0.5 a) M/M_pl)"
        terms = kN, abs(kN), forces.N_Rk / 1e3, 1 - forces.a / 2, kNm, M_pl
        numbers = fill("{}/({}/{} + {} × {}/{})", *terms)
    elif not 1e-6 < alpha < 1 - 1e-6:
        formula = "The neutral axis leaves the web, which bears N_u = ± c t_w f_y"
        c = used.gross.c_web
        numbers = fill("{} × {} × {}/10³", c if N > 0 else -c, section.tw, fy)
    else:
        formula = "N_u = 2 N M_pl/(M + √(M² + N² M_pl/(t_w f_y)))"
        template = "2 × {0} × {1}/({2} + √({2}² + {0}² × {1}/{3}))"
        numbers = fill(template, kN, M_pl, kNm, section.tw * fy)
    return Line("N at the plastic limit", clause, formula, numbers, amount(N_u, "kN"))


def _compressed_share(used: SectionUsed, force: str) -> Line:
    """α of Table 5.2, from the axial force whose symbol is `force`."""
    _, N_u, imbalance, alpha = used.classes.plastic
    web = used.gross.c_web, used.section.tw
    fy = used.classes.fy
    kN = beside(N_u, used.resisting.resistance.N_Rk) / 1e3
    formula = f"α = 0.5 + {force}/(2 c t_w f_y)"
    numbers = fill("0.5 + {} × 10³/(2 × {} × {} × {})", kN, *web, fy)
    if not used.section.symmetric and imbalance:
        formula = f"α = 0.5 + ({force}/f_y + A_ft − A_fc)/(2 c t_w)"
        numbers = fill("0.5 + ({} × 10³/{} + {})/(2 × {} × {})", kN, fy, imbalance, *web)
    if alpha > 1:
        formula = f"{formula} ≤ 1"
        numbers = f"min({numbers}; 1)"
    return Line("Web in compression", "Table 5.2", formula, numbers, number(min(alpha, 1.0)))


def _stress_ratio(used: SectionUsed, path: str, *, loaded: bool) -> Line:
    """ψ of Table 5.2."""
    axial, upper, lower, _, psi = used.classes.elastic
    formula = "ψ = (N/A + M z_2/I_y)/(N/A + M z_1/I_y), at the web's edges"
    if path == "moment":
        formula = "ψ = σ_2/σ_1 at the web's edges, with M raised until σ_1 = f_y"
    stresses = [beside(each, used.classes.fy) for each in (axial, -lower, upper)]
    numbers = fill("({0} − {1})/({0} + {2})", *(stresses if loaded else (0, 1, 1)))
    numbers = numbers if psi > -999 else ""
    return Line("Stress ratio", "Table 5.2", formula, numbers, number(psi))


def _web_limit(used: SectionUsed) -> tuple[str, str]:
    """The limit of the web's class, or in class 4 that of class 3: its formula and numbers."""
    classes = used.classes
    epsilon = classes.epsilon
    alpha = min(classes.plastic.alpha, 1.0)
    psi = classes.elastic.psi
    a, b = used.limits.web[min(classes.web, 3) - 1]
    if classes.web <= 2 and alpha > 0.5:
        return f"{a} ε/({b} α − 1)", fill("{} × {}/({} × {} − 1)", a, epsilon, b, alpha)
    if classes.web <= 2:
        a = used.limits.bent_web[classes.web - 1]
        return f"{a} ε/α", fill("{} × {}/{}", a, epsilon, alpha)
    if psi > -1:
        numbers = fill("{} × {}/({} + {} × {})", a, epsilon, 1 - b, b, psi)
        return fill("{} ε/({} + {} ψ)", a, 1 - b, b), numbers
    return "62 ε (1 − ψ) √(−ψ)", fill("62 × {0} × (1 + {1}) × √{1}", epsilon, -psi)
