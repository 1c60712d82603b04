"""What a check returns. Everything is immutable, and in N and mm."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from gem_xl.checks.basis import Basis, Curves
from gem_xl.checks.fire.interaction import FireFactors
from gem_xl.checks.fire.members import Formula
from gem_xl.checks.general.imperfections import Bow
from gem_xl.checks.general.stability import Stability
from gem_xl.checks.general.sway import Sway
from gem_xl.checks.mode import Eigenvector, Mode
from gem_xl.checks.ordinary.clauses import Uniform, check_uniform
from gem_xl.checks.ordinary.member import uniform_members
from gem_xl.checks.sections.cross_section import Stations
from gem_xl.errors import Message
from gem_xl.model import Model

Governs: TypeAlias = Literal[
    "6.3.4",
    "cross-section",
    "shear",
    "in-plane stability",
    "6.3.3",
    "4.2.3.3",
    "4.2.3.5",
    "slender web",
]
#: What the loads do to a member. "bending" covers bending with tension.
Action: TypeAlias = Literal["compression", "bending", "compression and bending", "tension", "none"]


@dataclass(frozen=True, eq=False)
class Critical:
    """The elastic critical loads of `model`, which is one combination with its factored loads.

    An amplifier is infinite where nothing buckles. `M_cr` is α_cr,op times the largest first-order
    moment. `mesh_error` is the relative error estimated for α_cr,op. `alpha_cr_sway` is α_cr,op
    under the moments that sway adds, which the check of a frame finds where they matter.
    """

    model: Model
    alpha_cr_op: float
    alpha_cr_ip: float
    M_cr: float
    eigenvector: Eigenvector
    elements: int
    mesh_error: float
    alpha_cr_sway: float | None

    @cached_property
    def mode(self) -> Mode:
        """The out-of-plane buckling mode."""
        return self.eigenvector.as_mode()

    @property
    def alpha_cr_design(self) -> float:
        """The amplifier in λ_op: α_cr,op, or `alpha_cr_sway` if that is lower."""
        return min(self.alpha_cr_op, self.alpha_cr_sway or self.alpha_cr_op)

    @property
    def alpha_cr(self) -> float:
        """α_cr,op; under `buckling` = lowest, the lower of the two amplifiers."""
        if self.model.options.buckling == "lowest":
            return min(self.alpha_cr_op, self.alpha_cr_ip)
        return self.alpha_cr_op

    @property
    def combination(self) -> str:
        """The combination's name, or nothing if the model has none."""
        return self.model.options.combination or ""


class Failing(NamedTuple):
    """The section that χ_op reduces, with its U_k for buckling, n = N/N_Rk and m = |M|/M_Rk.

    A member that is `held` all along is not reduced, whatever α_cr,op is.
    """

    x: float
    U_k: float
    n: float = 0.0
    m: float = 0.0
    held: bool = False


@dataclass(frozen=True, eq=False)
class MemberResult:
    """The check of one member.

    The forces and resistances are those at the critical section, `x_critical`, which is station
    `at_critical`. `plane` says which mode `lambda_op` and `chi_op` belong to; it is "in plane" only
    under `buckling` = lowest. `ratio` is χ_op α_ult,k/`gamma_b` and `U_b` its inverse.
    `U_in_plane` is the worst check of `stability`. `web_ratio` is h_w/t_w over the limit of
    flange-induced buckling, or 0 where that cannot matter.
    """

    member: str
    action: Action
    fy: float
    bow: Bow
    fire_factors: FireFactors | None

    alpha_ult_k: float
    U_k: float
    at_critical: int
    x_critical: float
    section_class: int
    N_Ed: float
    M_Ed: float
    N_Rk: float
    M_Rk: float

    plane: Literal["out of plane", "in plane"]
    lambda_op: float
    curves: Curves
    chi_z: float
    chi_LT: float
    chi_op: float
    ratio: float
    U_b: float

    U_section: float
    at_section: int
    U_shear: float
    at_shear: int
    U_in_plane: float
    utilisation: float
    governs: Governs

    gamma_b: float
    failing: Failing
    stability: Stability
    fire_formulas: tuple[Formula, ...]
    web_ratio: float

    @property
    def U_fire(self) -> float:
        """The worst formula of EN 1993-1-2, 4.2.3, or 0 if none applies."""
        return max((formula.U for formula in self.fire_formulas), default=0.0)

    @property
    def e0(self) -> float:
        """The bow imperfection."""
        return self.bow.e0

    @property
    def curve_z(self) -> str:
        """The curve behind χ_z."""
        return self.curves.z.name

    @property
    def curve_LT(self) -> str:
        """The curve behind χ_LT."""
        return self.curves.LT.name

    @property
    def verdict(self) -> Literal["OK", "FAIL"]:
        """OK only when the utilisation is at most 1."""
        return "OK" if self.utilisation <= 1 else "FAIL"


@dataclass(frozen=True, eq=False)
class Result(MemberResult, Critical):
    """The check of a model: the governing member's values, in the governing combination.

    `others` holds the result of every combination that was checked, in order, if there are any.
    `uniform` is this combination's check by 6.3.3, if Lcr_y, Lcr_z or M_cr puts it in the verdict.
    `stiffness` is the least I_eff/I of the analysis in plane, where slender plates lower it.
    """

    basis: Basis
    members: tuple[MemberResult, ...]
    stations: Stations
    sway_rule: Sway
    modal_bows: tuple[Bow, ...]
    others: tuple["Result", ...] = ()
    uniform: Uniform | None = None
    stiffness: float = 1.0

    @property
    def every(self) -> tuple["Result", ...]:
        """The result of each combination that was checked; with none, this one."""
        return self.others or (self,)

    @property
    def sway(self) -> float:
        """The sway imperfection φ."""
        return self.sway_rule.phi

    @property
    def modal_bow(self) -> Bow | None:
        """The first of `modal_bows`, which are those of the in-plane modes that were tried."""
        return self.modal_bows[0] if self.modal_bows else None

    @cached_property
    def second_opinion(self) -> Uniform:
        """6.3.3 over all the combinations. Raises `NoAnswer` where it does not apply."""
        every = self.every
        if self.uniform is None:
            return check_uniform(uniform_members([each.model for each in every]))
        return Uniform(tuple(p for each in every if each.uniform for p in each.uniform.pieces))

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        """What casts doubt on the verdict."""
        from gem_xl.checks.messages.listing import warnings

        return warnings(self)

    @cached_property
    def messages(self) -> tuple[Message, ...]:
        """Warnings, then what was assumed, the defaults in force and what is not checked."""
        from gem_xl.checks.messages.listing import messages

        return messages(self)
