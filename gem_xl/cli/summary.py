"""A result as a few lines for a terminal."""

import math
import textwrap
from collections.abc import Iterator

from gem_xl.cells.tables.results import collapses_elsewhere, worst_for
from gem_xl.cells.vocabulary.sentence import axial_sense, reading
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.result import Result
from gem_xl.errors import Message, NoAnswer

_WIDTH = 100


def summary(name: str, result: Result, *, brief: bool, gmnia: bool = False) -> str:
    """The verdict, its warnings and what was passed over; unless `brief`, also the rest.

    `gmnia` adds the collapse load to a verdict by another method.
    """
    where = [f"member {result.member}"] if result.model.is_frame else []
    where += [f"combination {result.combination}"] if result.combination else []
    lines = [
        f"{name}: {result.verdict}, utilisation {result.utilisation:.3f} "
        f"({', '.join([result.governs, *where])})"
    ]
    if brief and (axial := axial_sense(result)):
        lines[0] += f", {axial}"
    if not brief:
        lines += _wrapped("Read as", reading(result.model))
        lines += [f"  {label:<16}{text}" for label, text in _values(result)]
    if gmnia and not result.nonlinear:
        lines += _wrapped("By GMNIA", _second_opinion(result))
    shown = (*result.warnings, *_passed_over(result)) if brief else result.messages
    for level in dict.fromkeys(message.level for message in shown):
        texts = [message.text for message in shown if message.level == level]
        if level != "warning":
            texts = [" ".join(text.removesuffix(".") + "." for text in texts)]
        for text in texts:
            lines += _wrapped(level.capitalize(), text)
    return "\n".join(lines if brief else [*lines, ""])


def _passed_over(result: Result) -> list[Message]:
    notes = (*result.model.notes, *result.model.unread.passed_over)
    return [each for each in notes if each.level == "passed over"]


def _wrapped(heading: str, text: str) -> list[str]:
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=f"  {heading:<16}",
        subsequent_indent=" " * 18,
        break_on_hyphens=False,
    )


def _amplifier(alpha: float) -> str:
    return "none" if alpha == math.inf else f"{alpha:.4g}"


def _second_opinion(result: Result) -> str:
    try:
        record = result.gmnia
    except NoAnswer as reason:
        return str(reason)
    under = record.combination and f" under {record.combination}"
    return f"{record.U:.3f}{under}, not in the verdict: {_collapse(result, record)}"


def _collapse(result: Result, record: Nonlinear) -> str:
    model = result.model
    member = f" of {model.members[record.member].name}" if model.is_frame else ""
    return (
        f"alpha_u = {record.alpha_u:.4g} ({record.limited_by}) at x = {record.x:.0f} mm{member}, "
        f"alpha_peak = {record.alpha_peak:.4g}"
    )


def _values(r: Result) -> Iterator[tuple[str, str]]:
    yield from _by_gmnia(r, r.nonlinear) if r.nonlinear else _by_the_general_method(r)
    if r.uniform:
        yield (
            "6.3.3",
            ", ".join(f"{U:.3f} ({name})" for name, U in r.uniform.governing.checks.items()),
        )
    if r.model.is_frame:
        yield from (_member(worst_for(r, number), number) for number in range(len(r.members)))
    for each in r.others:
        yield f"{each.combination} ", f"{each.utilisation:.3f} ({each.governs})"


def _member(worst: Result, number: int) -> tuple[str, str]:
    member = worst.members[number]
    under = worst.combination and f", {worst.combination}"
    where = f" at x = {member.x_governing:.0f} mm"
    if collapses_elsewhere(worst, number):
        where = ", as another member collapses"
    elif not worst.nonlinear:
        where += f", {worst.mode.shares[number]:.0%} of that mode"
    return f"Member {member.member} ", f"{member.utilisation:.3f} ({member.governs}{under}){where}"


def _by_gmnia(r: Result, record: Nonlinear) -> Iterator[tuple[str, str]]:
    bow, sweep = record.governing.bow, record.governing.sweep
    sizes = [f"bow {bow.peak:.1f} mm", f"lateral {sweep.peak:.1f} mm"]
    sizes[-1] += f" (mode {sweep.mode})" if sweep.mode else ""
    sizes += [f"sway 1/{1 / abs(bow.sway):.0f}"] if bow.sway else []
    yield (
        "Elastic",
        f"alpha_cr,op = {_amplifier(r.alpha_cr_op)}, alpha_cr,ip = {_amplifier(r.alpha_cr_ip)}",
    )
    yield "Imperfections", f"{', '.join(sizes)}; the worst of {len(record.trials)} tried"
    yield "Collapse", _collapse(r, record)
    yield "GMNIA", f"{record.U:.3f} (gamma_FE = {record.gamma_FE:g})"
    for name in ("cross-section", "shear"):
        if checks := [each for each in r.checks if each.name == name]:
            check = max(checks, key=lambda each: each.size)
            yield name.capitalize(), f"{check.U:.3f} at x = {check.x:.0f} mm"


def _by_the_general_method(r: Result) -> Iterator[tuple[str, str]]:
    sections = r.general.sections
    if r.basis.in_fire:
        yield "Fire", f"{r.model.options.temperature:g} °C, {r.model.options.fire_method}"
    yield (
        "Section",
        f"x = {r.x_critical:.0f} mm, class {r.section_class}, N = {r.N_Ed / 1e3 + 0:.1f} kN, "
        f"M = {r.M_Ed / 1e6:.1f} kNm, e0 = {r.e0:.1f} mm",
    )
    yield (
        "Amplifiers",
        f"alpha_ult,k = {_amplifier(r.alpha_ult_k)}, alpha_cr,op = {_amplifier(r.alpha_cr_op)}, "
        f"alpha_cr,ip = {_amplifier(r.alpha_cr_ip)}",
    )
    if collapse := r.general_method.collapse:
        yield "GMNIA in plane", _collapse(r, collapse)
    if r.alpha_cr_design < r.alpha_cr_op:
        yield "With sway", f"alpha_cr,op = {_amplifier(r.alpha_cr_design)}, which lambda_op takes"
    yield (
        "Buckling",
        f"lambda_op = {r.lambda_op:.3f}, chi_z = {r.chi_z:.3f} ({r.curve_z}), "
        f"chi_LT = {r.chi_LT:.3f} ({r.curve_LT}), chi_op = {r.chi_op:.3f}",
    )
    yield "6.3.4", f"{r.U_b:.3f} (ratio {_amplifier(r.ratio)})"
    yield "Cross-section", f"{r.U_section:.3f} at x = {sections.x_section:.0f} mm"
    yield "Shear", f"{r.U_shear:.3f} at x = {sections.x_shear:.0f} mm"
    if r.U_in_plane:
        yield "In plane", f"{r.U_in_plane:.3f}"
    if r.U_softening:
        yield "Softening", f"{r.U_softening:.3f}"
    if r.fire_formulas:
        yield "4.2.3", ", ".join(f"{each.U:.3f} ({each.name})" for each in r.fire_formulas)
