"""The General Method of EN 1993-1-1, 6.3.4, in the ten steps of Ferreira et al."""

from collections.abc import Callable
from functools import cache

from gem_xl.arrays import Array
from gem_xl.checks.basis import design_basis
from gem_xl.checks.critical import analyse_at_temperature, critical_of
from gem_xl.checks.curve_choice import CurveChoice
from gem_xl.checks.design_forces import DesignForces
from gem_xl.checks.fire.interaction import apply_factors, fire_factors
from gem_xl.checks.fire.members import fire_formulas
from gem_xl.checks.general.held import is_held
from gem_xl.checks.general.imperfections import initial_shapes
from gem_xl.checks.general.member import Beside, member_result
from gem_xl.checks.general.stability import stability
from gem_xl.checks.general.sway_buckling import alpha_cr_sway
from gem_xl.checks.result import Result
from gem_xl.checks.roots import crossing
from gem_xl.checks.sections.cross_section import CrossSections, Stations
from gem_xl.checks.sections.slender_plates import classed
from gem_xl.checks.sections.survey import survey
from gem_xl.checks.struts import Struts
from gem_xl.fe.in_plane import NEARLY_CRITICAL
from gem_xl.model import Model
from gem_xl.turns import Steps


def general_method(model: Model) -> Steps[Result]:
    """The check of one combination of a valid model. Each `yield` lets other checks have a turn."""
    basis = design_basis(model)
    # Step 1: the mesh, with its first-order forces and buckling modes.
    analysis = yield from analyse_at_temperature(model)
    yield
    # Step 2: the class and the resistances of each section.
    analysis, sections, stiffness = classed(analysis, basis)
    in_plane = analysis.in_plane
    yield
    # Steps 3 and 4: the imperfections, or in their place the factors of EN 1993-1-2.
    struts = Struts(in_plane, sections)
    shapes, bows, sway, modal_bows = initial_shapes(analysis, sections, struts)
    yield
    # Beside the method: stability in plane, and in fire the formulas of EN 1993-1-2.
    stabilities = stability(in_plane, sections, struts, shapes)
    formulas = fire_formulas(analysis, sections, struts, shapes.lean)
    factors = fire_factors(analysis, sections, struts) if basis.by_interaction else None
    yield

    def stations_at(level: float) -> Stations:
        # Step 5: the in-plane analysis. Step 6: 1/α_ult,k at each station.
        forces = DesignForces(in_plane, shapes, level, second_order=basis.second_order)

        def check(some: CrossSections) -> Array:
            table = some.check(forces)
            return table if factors is None else apply_factors(table, some, factors)

        return survey(in_plane, sections, check)

    design = stations_at(1.0)
    stations, level = design, 1.0
    if basis.options.amplifier == "incremental" and basis.second_order:
        stations, level = _raise_until_full(stations_at, design, analysis.alpha_cr_ip)
    yield
    # Step 7: the critical loads.
    critical = critical_of(analysis, alpha_cr_sway(analysis, sections, sway.phi))
    # Steps 8 to 10: λ_op, χ_op and the criterion, for each member.
    choice = CurveChoice(model, critical.eigenvector, basis)
    members = []
    for number, own in enumerate(zip(bows, stabilities, formulas, strict=True)):
        held = is_held(analysis.mesh, design, number, still=choice.stands_still(number))
        beside = Beside(*own, factors, held)
        members.append(member_result(number, stations, level, design, critical, choice, beside))

    governing = max(members, key=lambda member: member.utilisation)
    return Result(
        **vars(governing), **vars(critical),
        basis=basis, members=tuple(members), stations=design, sway_rule=sway,
        modal_bows=modal_bows, stiffness=stiffness,
    )  # fmt: skip


def _raise_until_full(
    stations_at: Callable[[float], Stations], design: Stations, alpha_cr_ip: float
) -> tuple[Stations, float]:
    """The stations at the load level that first fills a section, and that level.

    If the structure buckles in plane first, α_ult,k is that critical level.
    """
    at = cache(stations_at)

    def U_k(level: float) -> float:
        stations = design if level == 1 else at(level)
        return float(stations.U_k.max())

    if not U_k(1.0):
        return design, 1.0
    highest = NEARLY_CRITICAL * alpha_cr_ip
    level = crossing(U_k, min(1 / U_k(1.0), highest), highest)
    # Dividing by this level gives U_k = 1/α_ult,k even where the section is not quite full.
    return at(level), level * U_k(level)
