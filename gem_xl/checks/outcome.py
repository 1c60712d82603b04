"""The numbers of a check: each method's record, and the named checks that make the verdict.

Everything is immutable, and in N and mm. The attributes that users know are short names for what
the records hold.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Literal, NamedTuple, Self, TypeAlias, TypeVar

from gem_xl.checks.general.imperfections import Bow
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.ordinary.clauses import Uniform, check_uniform
from gem_xl.checks.ordinary.member import uniform_members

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
]


class Check(NamedTuple):
    """A utilisation in the verdict. The written calculation lists those that have a `symbol`.

    Of checks that are equal, the last that `wins_ties` is said to govern, or else the first.
    """

    name: Governs
    symbol: str
    U: float
    wins_ties: bool = False

    @property
    def size(self) -> float:
        """`U`, or infinity if that is no number: such a check fails."""
        return math.inf if math.isnan(self.U) else self.U


def worst(checks: Sequence[Check]) -> Check:
    """The check that governs, with the largest utilisation."""
    largest = max(each.size for each in checks)
    equal = [each for each in checks if largest * (1 - 1e-9) <= each.size]
    winners = [each for each in equal if each.wins_ties]
    return (winners[-1] if winners else equal[0])._replace(U=largest)


class _Shortcut(Generic[_Value]):
    """A read-only attribute that gets its value from the record named `field`."""

    def __init__(self, field: str, get: Callable[[Any], _Value]) -> None:
        self._field = field
        self._get = get

    def __get__(self, instance: object, owner: type) -> _Value:
        return self._get(getattr(instance, self._field))


def _of_member(get: Callable[[GeneralMember], _Value]) -> _Shortcut[_Value]:
    return _Shortcut("general", get)


def _of_method(get: Callable[[GeneralMethod], _Value]) -> _Shortcut[_Value]:
    return _Shortcut("general_method", get)


@dataclass(frozen=True, eq=False)
class MemberResult:
    """The check of one member. The forces and resistances are those at `x_critical`."""

    general: GeneralMember
    checks: tuple[Check, ...]

    member = _of_member(lambda m: m.name)
    action = _of_member(lambda m: m.action)
    fy = _of_member(lambda m: m.fy)
    bow = _of_member(lambda m: m.bow)
    e0 = _of_member(lambda m: m.bow.e0)

    alpha_ult_k = _of_member(lambda m: m.amplifier.alpha_ult_k)
    U_k = _of_member(lambda m: m.amplifier.U_k)
    at_critical = _of_member(lambda m: m.amplifier.station)
    x_critical = _of_member(lambda m: m.amplifier.x)
    section_class = _of_member(lambda m: int(m.amplifier.section.resisting.section_class))
    N_Ed = _of_member(lambda m: float(m.amplifier.forces.N))
    M_Ed = _of_member(lambda m: float(m.amplifier.forces.M))
    N_Rk = _of_member(lambda m: float(m.amplifier.forces.N_Rk))
    M_Rk = _of_member(lambda m: float(m.amplifier.forces.M_Rk))
    fire_factors = _of_member(lambda m: m.amplifier.fire_factors)

    failing = _of_member(lambda m: m.slenderness.failing)
    plane = _of_member(lambda m: m.reduction.plane)
    lambda_op = _of_member(lambda m: m.reduction.lambda_op)
    curves = _of_member(lambda m: m.reduction.curves)
    curve_z = _of_member(lambda m: m.reduction.curves.z.name)
    curve_LT = _of_member(lambda m: m.reduction.curves.LT.name)
    chi_z = _of_member(lambda m: m.reduction.z.chi)
    chi_LT = _of_member(lambda m: m.reduction.LT.chi)
    chi_op = _of_member(lambda m: m.reduction.chi_op)
    gamma_b = _of_member(lambda m: m.criterion.gamma)
    ratio = _of_member(lambda m: m.criterion.ratio)
    U_b = _of_member(lambda m: m.criterion.U_b)

    U_section = _of_member(lambda m: float(m.sections.section.U_section))
    at_section = _of_member(lambda m: m.sections.at_section)
    U_shear = _of_member(lambda m: float(m.sections.shear.U))
    at_shear = _of_member(lambda m: m.sections.at_shear)
    web_ratio = _of_member(lambda m: m.sections.web_ratio)
    stability = _of_member(lambda m: m.stability)
    U_in_plane = _of_member(lambda m: m.U_in_plane)
    fire_formulas = _of_member(lambda m: m.fire_formulas)
    U_fire = _of_member(lambda m: m.U_fire)

    @cached_property
    def governing(self) -> Check:
        """The worst of `checks`."""
        return worst(self.checks)

    @property
    def utilisation(self) -> float:
        """The largest utilisation."""
        return self.governing.U

    @property
    def governs(self) -> Governs:
        """The name of the check that has it."""
        return self.governing.name

    @property
    def verdict(self) -> Literal["OK", "FAIL"]:
        """OK only when the utilisation is at most 1."""
        return "OK" if self.utilisation <= 1 else "FAIL"


@dataclass(frozen=True, eq=False)
class Outcome(MemberResult):
    """The check of a model: the governing member's, in the governing combination.

    `uniform` is this combination's check by 6.3.3, if Lcr_y, Lcr_z or M_cr puts it in the verdict.
    `others` holds every combination that was checked, in order, if there are any.
    """

    members: tuple[MemberResult, ...]
    general_method: GeneralMethod
    uniform: Uniform | None
    others: tuple[Self, ...] = ()

    basis = _of_method(lambda g: g.basis)
    stiffness = _of_method(lambda g: g.stiffness)
    sway_rule = _of_method(lambda g: g.sway)
    sway = _of_method(lambda g: g.sway.phi)
    modal_bows = _of_method(lambda g: g.modal_bows)
    stations = _of_method(lambda g: g.stations)

    critical = _of_method(lambda g: g.critical)
    model = _of_method(lambda g: g.critical.model)
    combination = _of_method(lambda g: g.critical.combination)
    under = _of_method(lambda g: g.critical.under)
    alpha_cr = _of_method(lambda g: g.critical.alpha_cr)
    alpha_cr_op = _of_method(lambda g: g.critical.alpha_cr_op)
    alpha_cr_ip = _of_method(lambda g: g.critical.alpha_cr_ip)
    alpha_cr_sway = _of_method(lambda g: g.critical.alpha_cr_sway)
    alpha_cr_design = _of_method(lambda g: g.critical.alpha_cr_design)
    M_cr = _of_method(lambda g: g.critical.M_cr)
    eigenvector = _of_method(lambda g: g.critical.eigenvector)
    mode = _of_method(lambda g: g.critical.mode)
    elements = _of_method(lambda g: g.critical.elements)
    mesh_error = _of_method(lambda g: g.critical.mesh_error)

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
