"""The General Method of EN 1993-1-1, 6.3.4, in the ten steps of Ferreira et al."""

from collections.abc import Iterator
from dataclasses import replace

from gem_xl.checks.basis import design_basis
from gem_xl.checks.critical import analyse_at_temperature, critical_of
from gem_xl.checks.fire.interaction import fire_factors
from gem_xl.checks.fire.members import fire_formulas
from gem_xl.checks.general.amplifier import (
    action_on,
    analyse_in_plane,
    failing_section,
    from_the_collapse,
)
from gem_xl.checks.general.criterion import (
    global_slenderness,
    reduction_factor,
    resistance_criterion,
)
from gem_xl.checks.general.curve_choice import CurveChoice
from gem_xl.checks.general.held import is_held
from gem_xl.checks.general.imperfections import Bow, initial_shapes
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.general.softened import softened
from gem_xl.checks.general.softening import softening
from gem_xl.checks.general.stability import stability_in_plane
from gem_xl.checks.general.sway_buckling import alpha_cr_sway
from gem_xl.checks.nonlinear.method import collapse_in_plane
from gem_xl.checks.sections.slender_plates import classed
from gem_xl.checks.struts import Struts
from gem_xl.model import Model, Options


def general_method(model: Model) -> GeneralMethod:
    """The check of one combination of a valid model."""
    basis = design_basis(model)
    # Step 1: the mesh, with its first-order forces and buckling modes.
    analysis = analyse_at_temperature(model)
    # Step 2: the class and the resistances of each section.
    analysis, sections, stiffness = classed(analysis, basis)
    # Steps 3 and 4: each member's bow and the sway, as `shapes` whose loads the analysis takes.
    # On the way, `struts` learns the critical load of each compressed span.
    struts = Struts(sections)
    shapes, bows, sway, modal_bows = initial_shapes(sections, struts)
    # Beside the method: stability in plane, and in fire the formulas of EN 1993-1-2.
    stabilities = stability_in_plane(sections, struts, shapes)
    factors = fire_factors(sections, struts) if basis.in_fire else []
    formulas = fire_formulas(analysis, sections, struts, factors, shapes.lean)
    # Steps 5 and 6: the in-plane analysis, and α_ult,k of each member.
    collapse = collapse_in_plane(sections) if basis.nonlinear_amplifier else None
    if collapse:
        in_plane = from_the_collapse(sections, collapse)
        bows, modal_bows = [Bow(collapse.governing.bow.peak, "GMNIA")] * len(bows), ()
    else:
        in_plane = analyse_in_plane(sections, shapes, factors)
    stations = in_plane.design
    # Step 7: α_cr,op.
    critical = critical_of(analysis, alpha_cr_sway(analysis, sections, sway.phi))
    choice = CurveChoice(model, critical.eigenvector, basis)

    members = []
    for number, amplifier in enumerate(in_plane.amplifiers):
        # Which section χ_op reduces, and whether restraints all along leave nothing to reduce.
        action = action_on(stations, number, critical)
        held = is_held(analysis.mesh, stations, number, still=choice.stands_still(number))
        failing = failing_section(in_plane, number, action, held=held)
        # Step 8: λ_op.
        slenderness = global_slenderness(action, failing, critical, basis)
        # Step 9: χ_op.
        curves = choice.of_member(number, failing.x)
        reduction = reduction_factor(action, slenderness, curves, basis)
        # Step 10: χ_op α_ult,k/γ_M1 ≥ 1.
        criterion = resistance_criterion(
            action, amplifier.U_k, failing, reduction.chi_op, stabilities[number], critical, basis
        )
        # Beside the method: a beam-column, or a member of a leaning frame, again as it yields.
        own = stabilities[number]
        soft = None
        if basis.softens and (action == "compression and bending" or (sway.phi and amplifier.U_k)):
            soft = own.softened or softened(analysis.mesh, stations, number)
        # A flange buckles into the web only if the member curves: EN 1993-1-5, 8.
        worst = in_plane.sections[number]
        bends = "bending" in action or (action == "compression" and bows[number].e0 > 0)
        member = GeneralMember(
            number=number,
            name=model.members[number].name,
            fy=basis.fy[number],
            action=action,
            bow=bows[number],
            amplifier=amplifier,
            slenderness=slenderness,
            reduction=reduction,
            criterion=criterion,
            sections=worst if bends else worst._replace(web_ratio=0.0),
            stability=own,
            fire_formulas=formulas[number],
            softened=soft,
            softening=softening(
                soft, action, slenderness, curves, criterion, own.U_raised, critical, basis
            ),
        )
        members.append(member)
    return GeneralMethod(
        basis, stiffness, sway, modal_bows, stations, critical, tuple(members), collapse
    )


def with_other_curves(method: GeneralMethod, options: Options) -> Iterator[GeneralMember]:
    """Steps 9 and 10 again with another chi_rule or ltb, which change no step before them."""
    basis = replace(method.basis, options=options)
    critical = method.critical
    choice = CurveChoice(critical.model, critical.eigenvector, basis)
    for member in method.members:
        failing = member.slenderness.failing
        curves = choice.of_member(member.number, failing.x)
        reduction = reduction_factor(member.action, member.slenderness, curves, basis)
        U_k = member.amplifier.U_k
        criterion = resistance_criterion(
            member.action, U_k, failing, reduction.chi_op, member.stability, critical, basis
        )
        U_raised = member.stability.U_raised
        soft = softening(
            member.softened,
            member.action,
            member.slenderness,
            curves,
            criterion,
            U_raised,
            critical,
            basis,
        )
        yield member._replace(reduction=reduction, criterion=criterion, softening=soft)
