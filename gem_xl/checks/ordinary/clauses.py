"""The check of a uniform member by EN 1993-1-1, 6.3.1, 6.3.2 and 6.3.3, in N and mm."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from gem_xl.checks.curves import BucklingCurve, cold_curves
from gem_xl.checks.ordinary.member import Stretch, UniformMember
from gem_xl.ec3 import annex_a, annex_b, lateral_torsional, moment_factors
from gem_xl.model import Options

#: C_my of a sway mode, Table B.3.
_C_MY_SWAY = 0.9
#: Annex A has no value at a critical load. There the axial term alone has failed.
_NEARLY_CRITICAL = 0.999


class Compression(NamedTuple):
    """6.3.1 for one mode. `U` is N_Ed/N_b,Rd, Eq. 6.46."""

    N_Ed: float
    N_cr: float
    slenderness: float
    curve: str
    chi: float
    N_b_Rd: float
    U: float


class Bending(NamedTuple):
    """6.3.2 for one segment. `chi` holds `f`, and `U` is M_Ed/M_b,Rd, Eq. 6.54."""

    M_Ed: float
    M_cr: float
    slenderness: float
    curve: str
    k_c: float
    f: float
    chi: float
    M_b_Rd: float
    U: float


class Factors(NamedTuple):
    """The factors of Annex A or B."""

    C_my: float
    C_mLT: float
    k_yy: float
    k_zy: float


class Piece(NamedTuple):
    """The checks of the part of a member that lies in one span and one segment.

    `lateral` is whichever of `z` and `T` stands in Eq. 6.62, and `M_Ed` the piece's largest moment.
    """

    member: UniformMember
    x: float
    x_end: float
    M_Ed: float
    y: Compression
    z: Compression
    T: Compression
    lateral: Compression
    LT: Bending
    factors: Factors
    U_661: float
    U_662: float

    @property
    def checks(self) -> dict[str, float]:
        """Each utilisation that 6.3.3 asks for, by name."""
        checks = {"Eq. 6.62": self.U_662, "Eq. 6.61": self.U_661}
        return checks | {"Eq. 6.54": self.LT.U, "Torsional buckling": self.T.U}

    @property
    def utilisation(self) -> float:
        """The largest of `checks`."""
        return max(self.checks.values())


@dataclass(frozen=True, eq=False)
class Uniform:
    """The check of a member by 6.3.3, piece by piece, in one combination or several."""

    pieces: tuple[Piece, ...]

    @property
    def members(self) -> list[UniformMember]:
        """The member in each combination."""
        return list(dict.fromkeys(piece.member for piece in self.pieces))

    @property
    def governing(self) -> Piece:
        """The piece with the largest utilisation."""
        return max(self.pieces, key=lambda piece: piece.utilisation)

    @property
    def in_plane(self) -> Piece:
        """The piece that governs Eq. 6.61."""
        return max(self.pieces, key=lambda piece: piece.U_661)

    @property
    def out_of_plane(self) -> Piece:
        """The piece that governs Eq. 6.62."""
        return max(self.pieces, key=lambda piece: piece.U_662)

    @property
    def U_661(self) -> float:
        """The left side of Eq. 6.61."""
        return self.in_plane.U_661

    @property
    def U_662(self) -> float:
        """The left side of Eq. 6.62."""
        return self.out_of_plane.U_662

    @property
    def utilisation(self) -> float:
        """The largest of Eqs. 6.61, 6.62 and 6.54 and torsional buckling."""
        return self.governing.utilisation


def own_values(options: Options) -> list[str]:
    """The labels of the user's own values that are given. Any brings 6.3.3 into the verdict."""
    return [name for name in ("Lcr_y", "Lcr_z", "M_cr") if getattr(options, name) is not None]


def check_uniform(members: Iterable[UniformMember], **variant: str) -> Uniform:
    """6.3.3 for a member in each of its combinations. `variant` may change ltb and k_factors."""
    pieces = []
    for member in members:
        options = replace(member.model.options, **variant)  # type: ignore[arg-type]
        curves = cold_curves(member.model.members[0], member.length / 2, options)
        for segment in member.segments:
            z, T = _out_of_plane(member, segment, curves.z)
            LT = _bending(member, segment, curves.LT, options)
            for span in member.spans:
                if min(span.x_end, segment.x_end) - max(span.x, segment.x) > 1e-9 * member.length:
                    y = _in_plane(member, span, curves.y)
                    pieces.append(_piece(member, span, segment, (y, z, T), LT, options))
    return Uniform(tuple(pieces))


def _compression(member: UniformMember, N: float, N_cr: float, curve: BucklingCurve) -> Compression:
    """Eqs. 6.46 to 6.53."""
    slenderness = math.sqrt(member.N_Rk / N_cr)
    chi = curve.chi(slenderness)
    N_b_Rd = chi * member.N_Rk / member.basis.gamma_member
    return Compression(N, N_cr, slenderness, curve.name, chi, N_b_Rd, N / N_b_Rd)


def _critical(of_member: float, force: float, largest: float) -> float:
    """The force in a span or segment when the member's largest reaches its critical value."""
    return of_member * force / largest if force else of_member


def _euler(member: UniformMember, inertia: float, length: float) -> float:
    return math.pi**2 * member.model.options.E * float(inertia) / length**2


def _in_plane(member: UniformMember, span: Stretch, curve: BucklingCurve) -> Compression:
    own = member.model.options.Lcr_y
    N = span.N
    N_cr = _euler(member, member.section.Iy, own) if own else _critical(member.N_cr_y, N, member.N)
    return _compression(member, N, N_cr, curve)


def _out_of_plane(
    member: UniformMember, segment: Stretch, curve: BucklingCurve
) -> tuple[Compression, Compression]:
    """Flexural and torsional buckling, which takes the curve about z–z, 6.3.1.4(3)."""
    own = member.model.options.Lcr_z
    N = segment.N
    N_cr = _euler(member, member.section.Iz, own) if own else _critical(member.N_cr_z, N, member.N)
    N_cr_T = _critical(member.N_cr_T, N, member.N)
    return _compression(member, N, N_cr, curve), _compression(member, N, N_cr_T, curve)


def _bending(
    member: UniformMember, segment: Stretch, curve: BucklingCurve, options: Options
) -> Bending:
    """Eqs. 6.54 to 6.58. The user's M_cr, like the solver's, goes with the largest moment."""
    M_cr = _critical(options.M_cr or member.M_cr, segment.M, member.M)
    slenderness = math.sqrt(member.M_Rk / M_cr)
    name = curve.name
    chi = curve.chi(slenderness)
    k_c = f = 1.0
    if segment.regular and options.ltb == "rolled modified":
        if member.basis.annex.k_c_from_C_1:
            k_c = moment_factors.C_1(segment.diagram) ** -0.5
        else:
            k_c = moment_factors.k_c(segment.diagram)
        f = lateral_torsional.f(k_c, slenderness)
        chi = lateral_torsional.chi_modified(chi, f, slenderness)
    elif segment.regular and options.ltb == "Taras" and member.on_forks and not options.curve_LT:
        name = "Taras"
        chi = _chi_taras(member, segment, slenderness)
    M_b_Rd = chi * member.M_Rk / member.basis.gamma_member
    return Bending(segment.M, M_cr, slenderness, name, k_c, f, chi, M_b_Rd, segment.M / M_b_Rd)


def _chi_taras(member: UniformMember, segment: Stretch, lambda_LT: float) -> float:
    section = member.section
    length = member.model.options.Lcr_z or segment.x_end - segment.x
    lambda_z = math.sqrt(member.N_Rk / _euler(member, section.Iz, length))
    alpha = lateral_torsional.alpha_taras(
        section.h / section.b, section.Wel_y, section.Wel_z, rolled=section.r > 0
    )
    factor = moment_factors.taras_factor(segment.diagram)
    return lateral_torsional.chi_taras(lambda_LT, lambda_z, alpha, factor)


def _piece(
    member: UniformMember,
    span: Stretch,
    segment: Stretch,
    modes: tuple[Compression, Compression, Compression],
    LT: Bending,
    options: Options,
) -> Piece:
    """Eqs. 6.61 and 6.62."""
    y, z, T = modes
    lateral = T if T.N_cr < z.N_cr and not options.Lcr_z else z
    x = max(span.x, segment.x)
    x_end = min(span.x_end, segment.x_end)
    M = member.moment_between(x, x_end)
    if options.k_factors == "A":
        factors = _annex_a(member, span, segment, (y, lateral, T), M)
    else:
        factors = _annex_b(member, span, segment, y, lateral)
    U_661 = y.U + factors.k_yy * M / LT.M_b_Rd
    U_662 = lateral.U + factors.k_zy * M / LT.M_b_Rd
    return Piece(member, x, x_end, M, y, z, T, lateral, LT, factors, U_661, U_662)


def sways(member: UniformMember, span: Stretch) -> bool:
    """Whether an end of the span can move, or the user's Lcr_y is longer than any span."""
    longest = max(each.x_end - each.x for each in member.spans)
    return not span.regular or (member.model.options.Lcr_y or 0.0) > 1.01 * longest


def _annex_b(
    member: UniformMember, span: Stretch, segment: Stretch, y: Compression, z: Compression
) -> Factors:
    plastic = member.section_class <= 2
    C_my = moment_factors.C_m(span.diagram)
    if sways(member, span):
        C_my = max(C_my, _C_MY_SWAY)
    C_mLT = moment_factors.C_m(segment.diagram) if segment.regular else 1.0
    k_yy = annex_b.k_yy(C_my, y.slenderness, y.U, plastic=plastic)
    if member.cannot_twist:
        return Factors(C_my, C_mLT, k_yy, annex_b.k_zy_without_twist(k_yy, plastic=plastic))
    return Factors(C_my, C_mLT, k_yy, annex_b.k_zy(C_mLT, z.slenderness, z.U, plastic=plastic))


def _annex_a(
    member: UniformMember,
    span: Stretch,
    segment: Stretch,
    modes: tuple[Compression, Compression, Compression],
    M: float,
) -> Factors:
    section = member.section
    y, z, _ = modes
    shares = annex_a.Shares(*(min(mode.N_Ed / mode.N_cr, _NEARLY_CRITICAL) for mode in modes))
    if sways(member, span):
        C_my = moment_factors.C_m0_linear(1.0, shares.y)
    else:
        C_my = moment_factors.C_m0(span.diagram, shares.y)

    N = max(y.N_Ed, z.N_Ed)
    C_mLT = 1.0
    C_1 = moment_factors.C_1(segment.diagram) if segment.regular else 1.0
    if M and annex_a.twists(_lambda_0(member, C_1), C_1, shares):
        a_LT = annex_a.a_LT(float(section.It), float(section.Iy))
        core = member.M_Rk / member.N_Rk if member.section_class == 4 else section.Wel_y / section.A
        C_my = annex_a.C_my(C_my, M / (N * float(core)) if N else math.inf, a_LT)
        C_mLT = annex_a.C_mLT(C_my, a_LT, shares)

    plasticity = None
    if member.section_class <= 2:
        plasticity = annex_a.Plasticity(
            float(section.Wpl_y / section.Wel_y),
            float(section.Wpl_z / section.Wel_z),
            min(N / member.N_Rk * member.basis.gamma_section, 1.0),
            max(y.slenderness, z.slenderness),
        )
    return Factors(C_my, C_mLT, *annex_a.k_factors(C_my, C_mLT, shares, y.chi, z.chi, plasticity))


def _lambda_0(member: UniformMember, C_1: float) -> float:
    own = member.model.options.M_cr
    return math.sqrt(member.M_Rk / (own / C_1 if own else member.M_cr_uniform))
