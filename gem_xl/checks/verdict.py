"""The verdict: the methods are run, and each member gets the worst of a list of named checks."""

from dataclasses import replace

from gem_xl.checks.general.method import general_method
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.ordinary.clauses import Uniform, check_uniform, own_values
from gem_xl.checks.ordinary.member import OutOfScope, uniform_members
from gem_xl.checks.outcome import Check, Governs, MemberResult, Outcome, worst
from gem_xl.errors import InputError
from gem_xl.model import Model

#: The utilisation of steel with no strength left is at least this.
_MOLTEN = 1e3


def checks_of(
    member: GeneralMember, method: GeneralMethod, uniform: Uniform | None = None
) -> tuple[Check, ...]:
    """Every check that a member must pass."""
    compressed = "compression" in member.action
    sections = member.sections
    buckling: Governs = "in-plane stability" if member.reduction.plane == "in plane" else "6.3.4"
    checks = [
        # With χ_op = 1, U_b equals U_S. Under compression both hold in-plane buckling.
        Check(buckling, "U_b", member.criterion.U_b, rank=2 if compressed else 0),
        Check("shear", "U_V", sections.shear.U),
        Check("cross-section", "U_S", sections.section.U_section, rank=1),
    ]
    if compressed or member.U_in_plane:
        checks.append(Check("in-plane stability", "U_ip", member.U_in_plane))
    if member.fire_formulas:
        checks.append(Check("4.2.3.5" if compressed else "4.2.3.3", "U_fi", member.U_fire))
    if sections.web_ratio > 1:
        # This is a limit on the plates, and no share of a resistance.
        checks.append(Check("slender web", "U_w", sections.web_ratio))
    if method.critical.alpha_cr_ip <= 1:
        # There is no equilibrium. It fails, and whatever the forces gave is put down to that.
        U = max(worst(checks).U, 1 + 1e-9)
        checks.append(Check("in-plane stability", "", U, rank=3))
    if method.basis.molten:
        checks.append(Check(worst(checks).name, "", _MOLTEN))
    if uniform:
        U = uniform.utilisation
        checks.append(Check("6.3.3", "U_6.3.3", U, rank=4 if worst(checks).U < U else 0))
    return tuple(checks)


def assess(model: Model) -> Outcome:
    """The outcome of a valid model. Each combination is analysed by itself; the worst is kept."""
    combined = model.combined()
    outcomes = [_outcome(general_method(each)) for each in combined]
    if not any(each.utilisation for each in outcomes):
        raise InputError(
            "Every load goes straight into a support, so there is nothing to check. Move the "
            "loads: an axial one belongs where u is free, and a moment where ry is."
        )
    if own_values(model.options):
        pairs = zip(outcomes, _by_the_ordinary_clauses(combined), strict=True)
        outcomes = [_outcome(each.general_method, uniform) for each, uniform in pairs]
    if not model.combinations:
        return outcomes[0]
    return replace(max(outcomes, key=lambda each: each.utilisation), others=tuple(outcomes))


def _outcome(method: GeneralMethod, uniform: Uniform | None = None) -> Outcome:
    members = tuple(MemberResult(each, checks_of(each, method, uniform)) for each in method.members)
    governing = max(members, key=lambda member: member.utilisation)
    return Outcome(
        governing.general, governing.checks, members=members, general_method=method, uniform=uniform
    )


def _by_the_ordinary_clauses(combined: tuple[Model, ...]) -> list[Uniform]:
    """6.3.3 in each combination, as the user's own Lcr_y, Lcr_z or M_cr asks."""
    try:
        return [check_uniform([member]) for member in uniform_members(combined)]
    except OutOfScope as error:
        raise InputError(
            f"{own_values(combined[0].options)[0]} is for 6.3.3, which does not apply: "
            f"{error.args[0]}. Leave it blank: the General Method takes its critical loads from "
            "the supports and restraints."
        ) from None
