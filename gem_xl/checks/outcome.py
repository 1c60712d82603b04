"""The numbers of a check: each method's record, and the named checks that make the verdict.

Everything is immutable, and in N and mm. The attributes that users know are short names for what
the records hold.
"""
# ruff: noqa: RUF009 (`_of_member` and `_of_method` give fields, not defaults)

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from functools import cache, cached_property
from operator import attrgetter
from typing import Any, Literal, NamedTuple, Self, TypeAlias, TypeVar

from gem_xl.checks.basis import Basis
from gem_xl.checks.curves import Curves
from gem_xl.checks.fire.interaction import FireFactors
from gem_xl.checks.fire.members import Formula
from gem_xl.checks.general.amplifier import Action, Failing
from gem_xl.checks.general.imperfections import Bow
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.general.stability import Stability
from gem_xl.checks.mode import Eigenvector, Mode
from gem_xl.checks.nonlinear.method import collapse
from gem_xl.checks.nonlinear.record import Limit, Nonlinear
from gem_xl.checks.ordinary.clauses import Uniform, check_uniform
from gem_xl.checks.ordinary.member import uniform_members
from gem_xl.checks.sections.stations import Stations
from gem_xl.checks.sway import Sway
from gem_xl.model import Model

_Value = TypeVar("_Value")

Governs: TypeAlias = Literal[
    "6.3.4",
    "cross-section",
    "shear",
    "in-plane stability",
    "6.3.3",
    "4.2.3.3",
    "4.2.3.5",
    "slender web",
    "GMNIA",
    "softening",
]


class Check(NamedTuple):
    """A utilisation in the verdict, found at `x`. Those with a `symbol` are written out.

    Of checks that are equal, the first with the highest `rank` is said to govern.
    """

    name: Governs
    symbol: str
    U: float
    x: float
    rank: int = 0

    @property
    def size(self) -> float:
        """`U`, or infinity if that is no number: such a check fails."""
        return math.inf if math.isnan(self.U) else self.U


def worst(checks: Sequence[Check]) -> Check:
    """The check that governs, with the largest utilisation."""
    largest = max(each.size for each in checks)
    equal = [each for each in checks if largest * (1 - 1e-9) <= each.size]
    return max(equal, key=lambda each: each.rank)._replace(U=largest)


def _of_member(get: Callable[[GeneralMember], _Value]) -> _Value:
    """A field that `__post_init__` fills from the member's record."""
    return field(init=False, metadata={"from": ("general", get)})


def _of_method(get: Callable[[GeneralMethod], _Value]) -> _Value:
    """A field that it fills from the combination's record."""
    return field(init=False, metadata={"from": ("general_method", get)})


@cache
def _filled_fields(kind: Any) -> dict[str, tuple[str, Callable[[Any], Any]]]:
    return {each.name: each.metadata["from"] for each in fields(kind) if each.metadata}


@dataclass(frozen=True, eq=False)
class MemberResult:
    """The check of one member. The forces and resistances are those at `x_critical`."""

    general: GeneralMember = field(repr=False)
    checks: tuple[Check, ...]
    utilisation: float = field(init=False)
    governs: Governs = field(init=False)
    x_governing: float = field(init=False)

    member: str = _of_member(lambda m: m.name)
    action: Action = _of_member(lambda m: m.action)
    fy: float = _of_member(lambda m: m.fy)
    bow: Bow = _of_member(lambda m: m.bow)
    e0: float = _of_member(lambda m: m.bow.e0)

    alpha_ult_k: float = _of_member(lambda m: m.amplifier.alpha_ult_k)
    U_k: float = _of_member(lambda m: m.amplifier.U_k)
    at_critical: int = _of_member(lambda m: m.amplifier.station)
    x_critical: float = _of_member(lambda m: m.amplifier.x)
    section_class: int = _of_member(lambda m: m.amplifier.section.resisting.section_class)
    N_Ed: float = _of_member(lambda m: m.amplifier.forces.N)
    M_Ed: float = _of_member(lambda m: m.amplifier.forces.M)
    N_Rk: float = _of_member(lambda m: m.amplifier.forces.N_Rk)
    M_Rk: float = _of_member(lambda m: m.amplifier.forces.M_Rk)
    fire_factors: FireFactors | None = _of_member(lambda m: m.amplifier.fire_factors)

    failing: Failing = _of_member(lambda m: m.slenderness.failing)
    plane: str = _of_member(lambda m: m.reduction.plane)
    lambda_op: float = _of_member(lambda m: m.reduction.lambda_op)
    curves: Curves = _of_member(lambda m: m.reduction.curves)
    curve_z: str = _of_member(lambda m: m.reduction.curves.z.name)
    curve_LT: str = _of_member(lambda m: m.reduction.curves.LT.name)
    chi_z: float = _of_member(lambda m: m.reduction.z.chi)
    chi_LT: float = _of_member(lambda m: m.reduction.LT.chi)
    chi_op: float = _of_member(lambda m: m.reduction.chi_op)
    gamma_b: float = _of_member(lambda m: m.criterion.gamma)
    ratio: float = _of_member(lambda m: m.criterion.ratio)
    U_b: float = _of_member(lambda m: m.criterion.U_b)

    U_section: float = _of_member(lambda m: m.sections.section.U_section)
    at_section: int = _of_member(lambda m: m.sections.at_section)
    U_shear: float = _of_member(lambda m: m.sections.shear.U)
    at_shear: int = _of_member(lambda m: m.sections.at_shear)
    web_ratio: float = _of_member(lambda m: m.sections.web_ratio)
    stability: Stability = _of_member(lambda m: m.stability)
    U_in_plane: float = _of_member(lambda m: m.U_in_plane)
    fire_formulas: tuple[Formula, ...] = _of_member(lambda m: m.fire_formulas)
    U_fire: float = _of_member(lambda m: m.U_fire)
    U_softening: float = _of_member(lambda m: m.U_softening)

    def __post_init__(self) -> None:
        governing = worst(self.checks)
        values = vars(self)  # The way to set the fields of a frozen dataclass.
        values["utilisation"] = governing.U
        values["governs"] = governing.name
        values["x_governing"] = governing.x
        kind: Any = type(self)
        for name, (record, get) in _filled_fields(kind).items():
            values[name] = get(values[record])

    @property
    def verdict(self) -> Literal["OK", "FAIL"]:
        """OK only when the utilisation is at most 1."""
        return "OK" if self.utilisation <= 1 else "FAIL"


@dataclass(frozen=True, eq=False, kw_only=True)
class Outcome(MemberResult):
    """The check of a model: the governing member's, in the governing combination.

    `uniform` is this combination's check by 6.3.3, if Lcr_y, Lcr_z or M_cr puts it in the verdict.
    `nonlinear` is its collapse in space, if `method` = GMNIA makes that the verdict.
    `others` holds every combination that was checked, in order, if there are any.
    """

    members: tuple[MemberResult, ...]
    general_method: GeneralMethod = field(repr=False)
    uniform: Uniform | None
    nonlinear: Nonlinear | None
    others: tuple[Self, ...] = ()

    basis: Basis = _of_method(lambda g: g.basis)
    stiffness: float = _of_method(lambda g: g.stiffness)
    sway_rule: Sway = _of_method(lambda g: g.sway)
    sway: float = _of_method(lambda g: g.sway.phi)
    modal_bows: tuple[Bow, ...] = _of_method(lambda g: g.modal_bows)
    stations: Stations = _of_method(lambda g: g.stations)

    model: Model = _of_method(lambda g: g.critical.model)
    combination: str = _of_method(lambda g: g.critical.combination)
    under: str = _of_method(lambda g: g.critical.under)
    alpha_cr: float = _of_method(lambda g: g.critical.alpha_cr)
    alpha_cr_op: float = _of_method(lambda g: g.critical.alpha_cr_op)
    alpha_cr_ip: float = _of_method(lambda g: g.critical.alpha_cr_ip)
    alpha_cr_sway: float | None = _of_method(lambda g: g.critical.alpha_cr_sway)
    alpha_cr_design: float = _of_method(lambda g: g.critical.alpha_cr_design)
    M_cr: float = _of_method(lambda g: g.critical.M_cr)
    eigenvector: Eigenvector = _of_method(lambda g: g.critical.eigenvector)
    elements: int = _of_method(lambda g: g.critical.elements)
    mesh_error: float = _of_method(lambda g: g.critical.mesh_error)

    @property
    def mode(self) -> Mode:
        """The out-of-plane buckling mode."""
        return self.general_method.critical.mode

    @property
    def every(self) -> tuple[Self, ...]:
        """Each combination that was checked; with none, this one."""
        return self.others or (self,)

    @property
    def modal_bow(self) -> Bow | None:
        """The first of `modal_bows`."""
        return self.modal_bows[0] if self.modal_bows else None

    @cached_property
    def second_opinion(self) -> Uniform:
        """6.3.3 over all the combinations. Raises `NoAnswer` where it does not apply."""
        every = self.every
        if self.uniform is None:
            return check_uniform(uniform_members([each.model for each in every]))
        return Uniform(tuple(p for each in every if each.uniform for p in each.uniform.pieces))

    @cached_property
    def gmnia(self) -> Nonlinear:
        """The lowest collapse in space over all the combinations, whichever method is used.

        Raises `NoAnswer` where there is none, or a path is lost.
        """
        asked = self.model.options.method == "GMNIA"
        found = (each.nonlinear if asked else collapse(each.model) for each in self.every)
        return min(filter(None, found), key=attrgetter("alpha_u"))

    @property
    def alpha_peak(self) -> float:
        """The load factor at the first peak of `gmnia`, on the gross sections."""
        return self.gmnia.alpha_peak

    @property
    def alpha_u(self) -> float:
        """The collapse load factor of `gmnia`."""
        return self.gmnia.alpha_u

    @property
    def limited_by(self) -> Limit:
        """What sets `alpha_u`."""
        return self.gmnia.limited_by

    @property
    def U_GMNIA(self) -> float:
        """γ_M1 γ_FE/α_u."""
        return self.gmnia.U
