"""The written calculation under `method` = GMNIA: EN 1993-1-5, Annex C. It has nothing of 6.3.4."""

import math

from gem_xl.cells.calculation import collapse
from gem_xl.cells.calculation.cross_section import loaded_lines
from gem_xl.cells.calculation.in_plane import sway_line
from gem_xl.cells.calculation.line import PLATE_PART, Line, Lines
from gem_xl.cells.calculation.shear import shear_lines
from gem_xl.cells.calculation.stability import slender_web_lines
from gem_xl.cells.calculation.text import amount, fill, named, number, share
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.outcome import Outcome

_MOST_PATHS = 14


def gmnia_parts(result: Outcome, record: Nonlinear) -> dict[str, Lines]:
    """The lines under each heading, between the steel and the verdict."""
    return {
        "Step 1. Nonlinear model": _model(result, record),
        "Step 2. Imperfections tried": collapse.trial_lines(record, _MOST_PATHS),
        "Step 3. Governing imperfections": _imperfections(result, record),
        "Step 4. Collapse": _collapse(result, record),
        "Step 5. Resistance criterion": _criterion(result, record),
        "Other checks": _other_checks(result, record),
    }


def _model(result: Outcome, record: Nonlinear) -> Lines:
    text = "Geometrically and materially nonlinear, with imperfections, in space"
    under = f"combination {named(result.combination)}" if result.combination else ""
    yield Line("Analysis", PLATE_PART + "Annex C", text, under, "GMNIA")
    text = "Thin-walled beam elements of fibres, with warping"
    yield Line("Mesh", PLATE_PART + "C.3", text, "", str(len(record.forces.N)))
    E = f"E = {amount(result.model.options.E, 'MPa')}"
    yield Line("Material", PLATE_PART + "C.6(2)", "Elastic, then plastic with no hardening", E)
    yield collapse.residual_line(record, result.model)
    numbers = f"α_cr,op = {number(result.alpha_cr_op)}; α_cr,ip = {number(result.alpha_cr_ip)}"
    yield Line("Elastic buckling", "", "The modes give the imperfections their shapes", numbers)


def _imperfections(result: Outcome, record: Nonlinear) -> Lines:
    if result.model.is_frame:
        yield sway_line(result.general_method)
    yield collapse.bow_line(record.governing.bow, result.model)
    yield collapse.sweep_line(record.governing.sweep, result.model)


def _collapse(result: Outcome, record: Nonlinear) -> Lines:
    model = result.model
    curve = record.curve
    peak = int(curve.level.argmax())
    yield collapse.peak_line(record)
    for step, what, movement, at in (
        ("Movement in plane", "across the member", curve.in_plane, curve.in_plane_at),
        ("Movement out of plane", "of a flange", curve.out_of_plane, curve.out_of_plane_at),
    ):
        if movement[peak] >= 1e-3:
            text = f"The largest {what} at α_peak"
            yield Line(
                step, "", text, f"at {collapse.place(model, *at)}", amount(movement[peak], "mm")
            )
    yield collapse.limit_line(record)
    yield collapse.yielded_line(record, model)
    if record.twist >= 1e-5:
        loads = "the design loads" if record.alpha_u >= 1 else "α_u × the loads"
        numbers = f"{number(math.degrees(record.twist), 2)}°"
        yield Line("Twist", "", f"The largest under {loads}", numbers, amount(record.twist, "rad"))


def _criterion(result: Outcome, record: Nonlinear) -> Lines:
    factors = record.gamma_FE, record.gamma_M1
    formula = "α_1 α_2 = γ_FE γ_M1, which α_u must reach"
    required = number(math.prod(factors))
    yield Line("Factors", PLATE_PART + "C.9(2)", formula, fill("{} × {}", *factors), required)
    numbers = fill("{} × {}/{}", *factors, record.alpha_u)
    formula = "U_GMNIA = γ_FE γ_M1/α_u"
    yield Line("Utilisation", PLATE_PART + "Eq. C.2", formula, numbers, share(record.U))
    if check := next((each for each in result.checks if each.symbol == "U_M0"), None):
        numbers = fill("{}/{}", result.basis.gamma_section, record.alpha_u)
        yield Line("As γ_M0 is larger", "6.1", "U_M0 = γ_M0/α_u", numbers, share(check.U))


def _other_checks(result: Outcome, record: Nonlinear) -> Lines:
    member = result.general
    basis = result.basis
    own = record.members[member.number]
    if result.model.is_frame:
        yield Line("Member", "", "The checks below are those of", named(member.name))
    *resistance, elastic = shear_lines(member.sections.shear, member.sections.x_shear, basis)
    yield from resistance
    yield elastic._replace(formula="U_V = V_Ed/V_Rd, before any hinge turns")
    *other, plastic = shear_lines(own.shear, own.x_shear, basis)
    yield from other if other != resistance else ()
    yield plastic._replace(formula="U_V,pl = V_Ed/V_Rd, the worst on the nonlinear paths")
    if own.section:
        step = f"Cross-section at x = {own.x_section:.0f} mm, with V_Ed > V_Rd/2"
        yield from loaded_lines(step, own.section, basis)
    yield from slender_web_lines(member)
    if result.alpha_cr_ip <= 1:
        text = "The loads are past α_cr,ip, which fails whatever U is"
        yield Line("In-plane stability", "5.2.1", text, f"{number(result.alpha_cr_ip)} ≤ 1", "FAIL")
