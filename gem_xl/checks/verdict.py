"""The verdict: the methods are run, and each member gets the worst of a list of named checks."""

from collections.abc import Iterator
from dataclasses import replace

from gem_xl.checks.basis import Basis
from gem_xl.checks.general.method import general_method
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.nonlinear.method import collapse
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.ordinary.clauses import Uniform, check_uniform, own_values
from gem_xl.checks.ordinary.member import OutOfScope, uniform_members
from gem_xl.checks.outcome import Check, Governs, MemberResult, Outcome, worst
from gem_xl.errors import InputError
from gem_xl.model import Model

#: The least utilisation past the critical load in plane, and of steel with no strength left.
_NO_EQUILIBRIUM = 1 + 1e-9
_MOLTEN = 1e3


def further_checks(member: GeneralMember) -> Iterator[Check]:
    """The checks that a member must pass whichever method is used. A new one goes here."""
    if member.sections.web_ratio > 1:
        # This is a limit on the plates, and no share of a resistance.
        yield Check("slender web", "U_w", member.sections.web_ratio, member.amplifier.x)


def _by_the_general_method(member: GeneralMember) -> Iterator[Check]:
    """6.3.4, and the checks that take their forces from its analysis."""
    compressed = "compression" in member.action
    sections = member.sections
    x = member.amplifier.x
    buckling: Governs = "in-plane stability" if member.reduction.plane == "in plane" else "6.3.4"
    # With χ_op = 1, U_b equals U_S. Under compression both hold in-plane buckling, so U_b is named.
    yield Check(buckling, "U_b", member.criterion.U_b, x, rank=2 if compressed else 0)
    yield Check("shear", "U_V", sections.shear.U, sections.x_shear)
    yield Check("cross-section", "U_S", sections.section.U_section, sections.x_section, rank=1)
    if compressed or member.U_in_plane:
        yield Check("in-plane stability", "U_ip", member.U_in_plane, x)
    if member.softening:
        yield Check("softening", "U_soft", member.softening.U, member.softening.section.x)
    if member.fire_formulas:
        formula = max(member.fire_formulas, key=lambda each: each.U)
        yield Check("4.2.3.5" if compressed else "4.2.3.3", "U_fi", formula.U, formula.x)


def _by_gmnia(member: GeneralMember, basis: Basis, nonlinear: Nonlinear) -> Iterator[Check]:
    """EN 1993-1-5, C.9, and shear. A frame has one collapse load, which stands for each member."""
    x = nonlinear.x if member.number == nonlinear.member else member.amplifier.x
    yield Check("GMNIA", "U_GMNIA", nonlinear.U, x, rank=2)
    if basis.gamma_section > nonlinear.gamma_FE * nonlinear.gamma_M1:
        yield Check("cross-section", "U_M0", basis.gamma_section / nonlinear.alpha_u, x)
    # The forces of the paths hold what yielding moves. The elastic ones need no hinge to turn.
    own = nonlinear.members[member.number]
    yield Check("shear", "U_V", member.sections.shear.U, member.sections.x_shear, rank=1)
    yield Check("shear", "U_V,pl", own.shear.U, own.x_shear)
    if own.section:
        yield Check("cross-section", "U_S", own.section.U_section, own.x_section)


def checks_of(
    member: GeneralMember,
    method: GeneralMethod,
    by_6_3_3: Uniform | None = None,
    nonlinear: Nonlinear | None = None,
) -> tuple[Check, ...]:
    """Every check that a member must pass. With a `nonlinear` analysis, that stands for 6.3.4."""
    own = (
        _by_gmnia(member, method.basis, nonlinear) if nonlinear else _by_the_general_method(member)
    )
    checks = [*own, *further_checks(member)]
    # Two states fail whatever the numbers say. They have no formula, and so no symbol.
    if method.critical.alpha_cr_ip <= 1:
        U = max(worst(checks).U, _NO_EQUILIBRIUM)
        checks.append(Check("in-plane stability", "", U, member.amplifier.x, rank=3))
    if method.basis.molten:
        checks.append(worst(checks)._replace(symbol="", U=_MOLTEN))
    if by_6_3_3:
        piece = by_6_3_3.governing
        rank = 4 if piece.utilisation > worst(checks).U else 0
        middle = (piece.x + piece.x_end) / 2
        checks.append(Check("6.3.3", "U_6.3.3", piece.utilisation, middle, rank))
    return tuple(checks)


def assess(model: Model) -> Outcome:
    """The outcome of a valid model. Each combination is analysed by itself; the worst is kept."""
    combined = model.combined()
    by_gmnia = model.options.method == "GMNIA"
    outcomes = [_outcome(general_method(m), collapse(m) if by_gmnia else None) for m in combined]
    if not any(each.utilisation for each in outcomes):
        raise InputError(
            "Every load goes straight into a support, so there is nothing to check. Move the "
            "loads: an axial one belongs where u is free, and a moment where ry is."
        )
    if own_values(model.options):
        pairs = zip(outcomes, _by_the_ordinary_clauses(combined), strict=True)
        outcomes = [
            _outcome(each.general_method, each.nonlinear, uniform) for each, uniform in pairs
        ]
    if not model.combinations:
        return outcomes[0]
    return replace(max(outcomes, key=lambda each: each.utilisation), others=tuple(outcomes))


def _outcome(
    method: GeneralMethod, nonlinear: Nonlinear | None, uniform: Uniform | None = None
) -> Outcome:
    members = tuple(
        MemberResult(each, checks_of(each, method, uniform, nonlinear)) for each in method.members
    )
    # Of members that are equal, the one that collapses is named.
    collapsed = nonlinear or method.collapse
    failing = members[collapsed.member if collapsed else 0]
    governing = max((failing, *members), key=lambda member: member.utilisation)
    return Outcome(
        governing.general,
        governing.checks,
        members=members,
        general_method=method,
        uniform=uniform,
        nonlinear=nonlinear,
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
