"""The written check by 6.3.3, where the user's own Lcr_y, Lcr_z or M_cr puts it in the verdict."""

from gem_xl.cells.calculation.line import Line, Lines
from gem_xl.cells.calculation.text import amount, fill, number, share
from gem_xl.checks.ordinary.clauses import Compression, Piece


def uniform_lines(piece: Piece) -> Lines:
    """The part of the member that governs."""
    member = piece.member
    gamma = member.basis.gamma_member
    LT = piece.LT
    step, lateral = ("Torsional", "T") if piece.lateral is piece.T else ("About z–z", "z")
    yield _compression(piece, "About y–y", "y", piece.y)
    yield _compression(piece, step, lateral, piece.lateral)
    curve = "Taras's curve" if LT.curve == "Taras" else f"curve {LT.curve}"
    formula = f"M_b,Rd = χ_LT M_Rk/γ_M1; M_cr = {amount(LT.M_cr, 'kN·m')}"
    formula += f", λ = {number(LT.slenderness)}" + (f", f = {number(LT.f)}" if LT.f < 1 else "")
    numbers = fill("{} × {}/{}", LT.chi, member.M_Rk / 1e6, gamma)
    yield Line(f"LT buckling, {curve}", "Eq. 6.55", formula, numbers, amount(LT.M_b_Rd, "kN·m"))
    yield from _factors(piece)

    def numbers_of(mode: Compression, k: float) -> str:
        forces = mode.N_Ed / 1e3, mode.N_b_Rd / 1e3, k, piece.M_Ed / 1e6, LT.M_b_Rd / 1e6
        return fill("{}/{} + {} × {}/{}", *forces)

    formula = "N_Ed/N_b,y,Rd + k_yy M_Ed/M_b,Rd"
    numbers = numbers_of(piece.y, piece.factors.k_yy)
    yield Line("In plane", "Eq. 6.61", formula, numbers, share(piece.U_661))
    formula = f"N_Ed/N_b,{lateral},Rd + k_zy M_Ed/M_b,Rd"
    numbers = numbers_of(piece.lateral, piece.factors.k_zy)
    yield Line("Out of plane", "Eq. 6.62", formula, numbers, share(piece.U_662))
    if piece.utilisation <= max(piece.U_661, piece.U_662):
        return
    if piece.utilisation == LT.U:
        numbers = fill("{}/{}", LT.M_Ed / 1e6, LT.M_b_Rd / 1e6)
        yield Line("Bending alone", "Eq. 6.54", "M_Ed/M_b,Rd", numbers, share(LT.U))
    else:
        T = piece.T
        formula = f"N_Ed/N_b,T,Rd; N_cr = {amount(T.N_cr, 'kN')}, λ = {number(T.slenderness)}"
        numbers = fill("{}/({} × {}/{})", T.N_Ed / 1e3, T.chi, member.N_Rk / 1e3, gamma)
        yield Line("Torsional buckling", "6.3.1.4", formula, numbers, share(T.U))


def uniform_heading(piece: Piece) -> str:
    """The heading of those lines."""
    return (
        f"Check by 6.3.3, from x = {piece.x:.0f} to {piece.x_end:.0f} mm, as class "
        f"{piece.member.section_class}"
    )


def _compression(piece: Piece, step: str, index: str, mode: Compression) -> Line:
    member = piece.member
    formula = f"N_b,{index},Rd = χ N_Rk/γ_M1; N_cr = {amount(mode.N_cr, 'kN')}"
    formula += f", λ = {number(mode.slenderness)}"
    numbers = fill("{} × {}/{}", mode.chi, member.N_Rk / 1e3, member.basis.gamma_member)
    N_b_Rd = amount(mode.N_b_Rd, "kN")
    return Line(f"{step}, curve {mode.curve}", "Eq. 6.47", formula, numbers, N_b_Rd)


def _factors(piece: Piece) -> Lines:
    step = "Interaction factor"
    k = piece.factors
    y, z = piece.y, piece.lateral
    if piece.member.model.options.k_factors == "A":
        moments = f"C_my = {number(k.C_my)}; C_mLT = {number(k.C_mLT)}"
        yield Line(step, "Table A.1", "k_yy", moments, number(k.k_yy))
        yield Line(step, "Table A.1", "k_zy", moments, number(k.k_zy))
        return
    plastic = piece.member.section_class <= 2
    term = "({} − 0.2)" if plastic else "0.6 × {}"
    formula = f"k_yy = C_my (1 + {'(λ − 0.2)' if plastic else '0.6 λ'} n_y), with λ and n_y ≤ 1"
    numbers = fill(f"{{}} × (1 + {term} × {{}})", k.C_my, min(y.slenderness, 1), min(y.U, 1))
    yield Line(step, "Table B.1", formula, numbers, number(k.k_yy))
    if piece.member.cannot_twist:
        part = 0.6 if plastic else 0.8
        numbers = fill("{} × {}", part, k.k_yy)
        yield Line(step, "Table B.1", f"k_zy = {part} k_yy", numbers, number(k.k_zy))
        return
    part = 0.1 if plastic else 0.05
    formula = f"k_zy = 1 − {part} λ n_z/(C_mLT − 0.25), with λ and n_z ≤ 1"
    terms = part, min(z.slenderness, 1), min(z.U, 1), k.C_mLT
    numbers = fill("1 − {} × {} × {}/({} − 0.25)", *terms)
    if plastic and z.slenderness < 0.4:
        formula = f"k_zy = 0.6 + λ ≤ 1 − {part} λ n_z/(C_mLT − 0.25)"
        numbers = f"min(0.6 + {number(z.slenderness)}; {numbers})"
    yield Line(step, "Table B.2", formula, numbers, number(k.k_zy))
