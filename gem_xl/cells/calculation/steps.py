"""The written calculation: the ten steps of Ferreira et al., or GMNIA, and the verdict."""

import math

from gem_xl.cells.calculation import in_plane, out_of_plane
from gem_xl.cells.calculation.cross_section import cross_section_lines
from gem_xl.cells.calculation.gmnia import gmnia_parts
from gem_xl.cells.calculation.gmnia_in_plane import nonlinear_steps
from gem_xl.cells.calculation.line import FIRE_PART, Line, Lines
from gem_xl.cells.calculation.ordinary import uniform_heading, uniform_lines
from gem_xl.cells.calculation.section import section_lines
from gem_xl.cells.calculation.shear import shear_lines
from gem_xl.cells.calculation.stability import (
    fire_lines,
    slender_web_lines,
    softening_lines,
    stability_lines,
)
from gem_xl.cells.calculation.text import amount, beside, fill, named, number, share
from gem_xl.checks.basis import Basis
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.outcome import Outcome
from gem_xl.errors import NoAnswer

HEADER = ("step", "clause", "formula", "numbers", "result")
#: A sheet that leaves this many rows under the header never cuts a calculation short.
MOST_LINES = 70


def steps(result: Outcome, theta_cr: float | NoAnswer | None = None) -> list[Line]:
    """The calculation of the governing member in the governing combination.

    In fire, `theta_cr` is the critical temperature, or what was raised in place of one.
    """
    member = result.general
    method = result.general_method
    parts = {"Steel in fire" if method.basis.in_fire else "Steel": _steel(member, method)}
    if result.nonlinear:
        parts |= gmnia_parts(result, result.nonlinear)
    else:
        parts |= _ten_steps(member, method)
    if result.uniform:
        parts[uniform_heading(result.uniform.governing)] = uniform_lines(result.uniform.governing)
    parts["Verdict"] = _verdict(result, theta_cr)
    return [line for heading, lines in parts.items() for line in (Line(heading), *lines)]


def _ten_steps(member: GeneralMember, method: GeneralMethod) -> dict[str, Lines]:
    basis = method.basis
    section = section_lines(member.amplifier.section, member.fy, basis)
    return {
        "Step 1. Finite elements": _mesh(member, method),
        "Step 2. Class and resistance of the critical section": section,
        **_steps_in_plane(member, method),
        "Step 7. Elastic buckling out of plane": out_of_plane.critical_lines(method),
        "Step 8. Slenderness": out_of_plane.slenderness_lines(member, method),
        "Step 9. Reduction factor": out_of_plane.chi_lines(member, basis),
        "Step 10. Resistance criterion": out_of_plane.criterion_lines(member, method),
        "Other checks": _other_checks(member, method),
    }


def _steps_in_plane(member: GeneralMember, method: GeneralMethod) -> dict[str, Lines]:
    if method.collapse:
        return nonlinear_steps(member, method, method.collapse)
    amplifier = in_plane.amplifier_lines(member, method)
    return {
        "Step 3. Imperfections": in_plane.imperfection_lines(member.bow, method),
        "Step 4. Equivalent load": in_plane.equivalent_load_lines(member.bow, method.sway.phi),
        "Step 5. In-plane analysis": in_plane.force_lines(member, method),
        "Step 6. Amplifier to the characteristic resistance": amplifier,
    }


def _steel(member: GeneralMember, method: GeneralMethod) -> Lines:
    basis = method.basis
    used = member.amplifier.section
    if basis.in_fire:
        text = "The authors' adaptation: EN 1993-1-2 has no General Method"
        numbers = f"θ_a = {basis.options.temperature:g} °C"
        yield Line("Method", "Ferreira, 3.3", text, numbers, basis.options.fire_method)
    given = method.critical.model.members[member.number]
    origin = "the user's own" if given.fy else f"{given.steel}, for the thickest plate"
    clause = "3.2.1" if given.fy else basis.fy_source[0].upper() + basis.fy_source[1:]
    yield Line("Yield strength", clause, f"f_y: {origin}", "", amount(member.fy, "MPa"))
    numbers = fill("√(235/{})", member.fy)
    epsilon = number(used.classes.epsilon)
    if not basis.in_fire:
        yield Line("Material factor", "Table 5.2", "ε = √(235/f_y)", numbers, epsilon)
        return
    step = "Material factor, for the class"
    formula = f"ε = 0.85 √(235/f_y); for plate buckling, {number(used.epsilon)}"
    yield Line(step, FIRE_PART + "Eq. 4.2", formula, f"0.85 × {numbers}", epsilon)
    if used.effective:
        yield _heated(basis, "Strength, class 4", "Table E.1", "k_0.2p,θ", "k_02p")
    else:
        yield _heated(basis, "Strength", "Table 3.1", "k_y,θ", "k_y")
    yield _heated(basis, "Stiffness", "Table 3.1", "k_E,θ", "k_E")


def _heated(basis: Basis, step: str, table: str, formula: str, field: str) -> Line:
    """A reduction factor, between two rows of its table."""
    numbers = ""
    if basis.molten:
        formula += ", taken a hair below 1200 °C, where it is 0"
    elif rows := basis.rows_of_k:
        cool, hot = rows
        k = [getattr(row, field) for row in rows.values()]
        above = (basis.options.temperature or 0.0) - cool
        formula += f", between {cool} and {hot} °C"
        numbers = fill("{0} − ({0} − {1}) × {2}/{3}", *k, above, hot - cool)
    return Line(step, FIRE_PART + table, formula, numbers, number(getattr(basis.k, field)))


def _mesh(member: GeneralMember, method: GeneralMethod) -> Lines:
    critical = method.critical
    yield Line("Mesh", "", "Thin-walled beam elements", "", str(critical.elements))
    where = [f"member {named(member.name)}"] if critical.model.is_frame else []
    where += [f"combination {named(critical.combination)}"] if critical.combination else []
    text = "The fullest at α_u of step 6" if method.collapse else "Where α_ult,k of step 6 is least"
    x = f"x = {member.amplifier.x:.0f} mm"
    yield Line("Critical section", "6.3.4(2)", text, ", ".join(where), x)


def _other_checks(member: GeneralMember, method: GeneralMethod) -> Lines:
    sections = member.sections
    yield from shear_lines(sections.shear, sections.x_shear, method.basis)
    yield from cross_section_lines(sections, method.stations, method.basis)
    yield from slender_web_lines(member)
    yield from stability_lines(member, method)
    yield from softening_lines(member)
    yield from fire_lines(member.fire_formulas, method.basis.gamma_member)


def _verdict(result: Outcome, theta_cr: float | NoAnswer | None) -> Lines:
    listed = [check for check in result.checks if check.symbol]
    formula = f"U = max({'; '.join(check.symbol for check in listed)})"
    numbers = f"max({'; '.join(share(beside(check.size, 1.0)) for check in listed)})"
    if result.basis.molten:
        formula, numbers = "U: at 1200 °C steel has no strength left", ""
    yield Line("Largest utilisation", "", formula, numbers, share(result.utilisation))
    if theta_cr is not None:
        step, formula = "Critical temperature", "θ_cr: the lowest at which U reaches 1"
        if isinstance(theta_cr, NoAnswer):
            yield Line(step, "", formula, "the fire check already fails at 20 °C", "none")
        else:
            yield Line(step, "", formula, "by repeating the check", f"{math.floor(theta_cr)} °C")
    numbers = f"{share(result.utilisation)} {'≤' if result.verdict == 'OK' else '>'} 1"
    yield Line(f"Governed by {result.governs}", "", "U ≤ 1", numbers, result.verdict)
