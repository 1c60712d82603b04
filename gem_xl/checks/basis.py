"""The design basis of a check: strengths and partial factors, with defaults filled in."""

from dataclasses import dataclass

from gem_xl.ec3 import fire
from gem_xl.ec3.annexes import ANNEXES, Annex
from gem_xl.ec3.steel import yield_strength
from gem_xl.errors import InputError
from gem_xl.model import Member, Model, Options

#: Steel has nothing left at 1200 °C. It is analysed a hair cooler, so that the numbers are finite.
_HOTTEST_ANALYSED = fire.HOTTEST - 0.01


@dataclass(frozen=True)
class Basis:
    """What the options, the annex and the temperature come to.

    `fy` holds each member's strength at 20 °C. In fire both `gamma_section` and `gamma_member`
    are γ_M,fi; otherwise they are γ_M0 and γ_M1.
    """

    options: Options
    annex: Annex
    fy: tuple[float, ...]
    k: fire.Reduction
    gamma_section: float
    gamma_member: float

    @property
    def in_fire(self) -> bool:
        """Whether a temperature is given."""
        return self.options.temperature is not None

    @property
    def molten(self) -> bool:
        """Whether the steel has no strength left."""
        return self.options.temperature == fire.HOTTEST

    @property
    def fy_source(self) -> str:
        """Where a grade's f_y comes from."""
        return self.options.fy_from or self.annex.fy_from

    @property
    def rows_of_k(self) -> dict[int, fire.Reduction]:
        """The rows of the fire tables that `k` lies between, by their temperatures."""
        return fire.rows_around(self.options.temperature or fire.COLDEST)

    @property
    def by_interaction(self) -> bool:
        """Whether in-plane buckling is covered by the interaction formula of EN 1993-1-2."""
        return self.in_fire and self.options.fire_method == "interaction"

    @property
    def by_lowest_mode(self) -> bool:
        """Whether in-plane buckling is covered by a buckling curve, after Czepiżak."""
        return self.options.buckling == "lowest" and not self.by_interaction

    @property
    def takes_bows(self) -> bool:
        """Whether in-plane buckling is left to the analysis and its bow imperfections."""
        return not (self.by_interaction or self.by_lowest_mode)

    @property
    def second_order(self) -> bool:
        """Whether the design forces are of second order."""
        return self.takes_bows and self.options.analysis == "second order"

    @property
    def incremental(self) -> bool:
        """Whether α_ult,k is found by raising the load."""
        return self.second_order and self.options.amplifier == "incremental"

    @property
    def nonlinear_amplifier(self) -> bool:
        """Whether α_ult,k is the collapse load in plane."""
        return self.options.amplifier == "GMNIA"

    @property
    def softens(self) -> bool:
        """Whether a member is checked again for what the elastic analysis misses."""
        return self.second_order and self.holds_columns and not self.in_fire

    @property
    def semi_compact(self) -> bool:
        """Whether the rules of SEMI-COMP are in force. They are not for fire."""
        return self.options.class_rules == "SEMI-COMP" and not self.in_fire

    @property
    def sized_by_formula(self) -> bool:
        """Whether every bow is sized by Eq. 5.10, or by its counterpart for fire."""
        modified = self.in_fire and self.options.fire_imperfection == "modified"
        formula = self.options.imperfection == "formula" and not self.nonlinear_amplifier
        return self.takes_bows and (modified or formula)

    @property
    def bilinear(self) -> bool:
        """Whether classes 1 and 2 take Eq. 6.36. Note 1 to 5.3.2(11) forbids it with Eq. 5.10."""
        linear = self.by_interaction or (self.sized_by_formula and not self.in_fire)
        return self.options.interaction == "bilinear" and not linear

    @property
    def holds_columns(self) -> bool:
        """Whether 6.3.1 in plane is in the verdict: not with your own bow, nor with GMNIA."""
        by_the_code = self.options.imperfection in ("table", "formula")
        return self.in_fire or (by_the_code and not self.nonlinear_amplifier)


def reduction(options: Options) -> fire.Reduction:
    """The reduction factors at the steel's temperature: all 1 with no fire."""
    if options.temperature is None:
        return fire.Reduction()
    return fire.reduction(min(options.temperature, _HOTTEST_ANALYSED))


def has_steel(model: Model) -> bool:
    """Whether every member has a strength, as all but the critical loads need."""
    return all(member.steel or member.fy for member in model.members)


def design_basis(model: Model) -> Basis:
    """The basis of a model's check."""
    options = model.options
    annex = ANNEXES[options.annex]
    fy = tuple([_strength(member, options, annex) for member in model.members])
    if options.temperature is None:
        gammas = options.gamma_M0 or annex.gamma_M0, options.gamma_M1 or annex.gamma_M1
    else:
        gammas = (options.gamma_M_fi or annex.gamma_M_fi,) * 2
    return Basis(options, annex, fy, reduction(options), *gammas)


def _strength(member: Member, options: Options, annex: Annex) -> float:
    if member.fy:
        return member.fy
    where = f"{member.place}: " if member.place and member.start else ""
    if not member.steel:
        raise InputError(f"{where}No steel is given. Add 'steel' (such as S355) or 'fy'.")
    thickest = max(max(s.tf, s.tf_bottom, s.tw) for _, s in member.sections)
    source = options.fy_from or annex.fy_from
    rolled = any(s.r for _, s in member.sections)
    fy = yield_strength(member.steel, thickest, source, rolled=rolled)
    if fy is None:
        other = ", or set fy_from = EN 10025" if source == "table 3.1" else ""
        raise InputError(
            f"{where}steel = {member.steel} has no yield strength in {source} for a plate "
            f"{thickest:g} mm thick. Give 'fy' instead of 'steel'{other}."
        )
    return fy
