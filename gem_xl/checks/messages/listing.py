"""What the engineer must know about a result: warnings, assumptions, defaults and omissions."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from typing import get_args

from gem_xl.checks.critical import Critical
from gem_xl.checks.curves import is_tapered
from gem_xl.checks.messages import doubts, modelling, nonlinear, nonlinear_doubts, ordinary
from gem_xl.checks.messages.disagreement import disagreement
from gem_xl.checks.messages.doubtful_heights import bottoms_on_top
from gem_xl.checks.messages.other_readings import about_the_reading
from gem_xl.checks.outcome import Outcome
from gem_xl.errors import Level, Message
from gem_xl.model import Model, Options

_LEVELS = get_args(Level)
NOT_CHECKED = (
    "Weak-axis bending and torsion.",
    "Patch loads and web bearing (EN 1993-1-5, 6), stiffeners, and shear lag in flanges up to "
    "500 mm wide.",
    "Distortion of the web, except along a continuous restraint against one flange's twist.",
    "The strength and stiffness of restraints, joints and welds; holes and net sections.",
    "Deflections, vibration and fatigue.",
)
#: The nonlinear analysis has the weak-axis bending and the torsion that buckling causes.
_NO_SIDE_LOADS = "Loads that bend about the weak axis, or that twist."


def warnings(result: Outcome) -> tuple[Message, ...]:
    """The warnings of a result, over all the combinations checked."""
    texts = [text for each in result.every for text in doubts.about_the_check(each)]
    texts += [*doubts.outside_the_standard(result), *doubts.slender_webs(result)]
    texts += doubts.high_strength_curves(result)
    texts += nonlinear_doubts.warnings(result)
    texts += [differs.text] if (differs := disagreement(result)) else []
    texts += [*doubts.forks_on_hinges(result), *bottoms_on_top(result)]
    texts += modelling.about_the_model(result.general_method.critical)
    texts += about_the_reading(result)
    notes = [note for note in result.model.notes if note.level == "warning"]
    return _in_order([*_as("warning", texts), *notes])


def messages(result: Outcome, warnings: tuple[Message, ...]) -> tuple[Message, ...]:
    """Every message of a result that has these warnings."""
    assumed = list(modelling.assumptions(result.general_method.critical))
    assumed += _assumed_in_the_check(result)
    found = [*warnings, *_as("assumed", assumed), *_of_the_input(result.model)]
    found += _as("default", _defaults(result))
    omitted = (_NO_SIDE_LOADS, *NOT_CHECKED[1:]) if result.nonlinear else NOT_CHECKED
    return _in_order(found + _as("not checked", omitted))


def critical_messages(critical: Critical) -> tuple[Message, ...]:
    """The messages that go with critical loads alone."""
    model = critical.model
    found = _as("warning", modelling.about_the_model(critical))
    found += _as("assumed", modelling.assumptions(critical)) + _of_the_input(model)
    return _in_order(found + _as("default", _default_options(model.options, ("E", "nu"))))


def _of_the_input(model: Model) -> list[Message]:
    return [*model.notes, *model.unread.passed_over]


def _as(level: Level, texts: Iterable[str]) -> list[Message]:
    return [Message(level, text) for text in texts]


def _in_order(found: list[Message]) -> tuple[Message, ...]:
    """Each message once, the gravest first."""
    return tuple(sorted(dict.fromkeys(found), key=lambda message: _LEVELS.index(message.level)))


def _assumed_in_the_check(result: Outcome) -> Iterator[str]:
    options = result.model.options
    if result.uniform is not None:
        yield from ordinary.assumptions(result.second_opinion)
    if not nonlinear.is_the_verdict(options):
        yield from _assumed_in_the_general_method(result)
    yield "The web has stiffeners at the supports only, which are not rigid end posts."
    if nonlinear.is_used(options):
        yield from nonlinear.assumptions(result)
    else:
        yield "The analysis is elastic, with no plastic hinges."


def _assumed_in_the_general_method(result: Outcome) -> Iterator[str]:
    model = result.model
    options = model.options
    basis = result.basis
    if basis.in_fire:
        yield (
            "EN 1993-1-2 has no General Method. This is the adaptation of Ferreira, Vila Real and "
            "Couto, under the loads of the fire situation. The verdict also holds to its 4.2.3."
        )
        if options.curve_z or options.curve_LT or options.ltb != "general":
            yield "In fire the one curve of EN 1993-1-2 stands for curve_z, curve_LT and ltb."
        if options.alpha_cr is not None and any(each.fire_formulas for each in result.members):
            yield "With your own alpha_cr, 4.2.3 takes one slenderness for λ_z and λ_LT."
        if options.class_rules == "SEMI-COMP":
            yield "SEMI-COMP is not for fire: the classes are those of EN 1993-1-2."
    elif options.ltb in ("rolled modified", "Taras"):
        kept = "general" if options.ltb == "Taras" else "rolled"
        yield f"ltb = {options.ltb} is for 6.3.3. The General Method takes ltb = {kept}."
    if not basis.takes_bows:
        rule = "fire_method = interaction" if basis.by_interaction else "buckling = lowest"
        yield f"{rule} takes first-order forces and no bow: its curve covers in-plane buckling."
    if result.alpha_cr_design < result.alpha_cr_op:
        yield (
            f"λ_op takes α_cr = {result.alpha_cr_design:.4g}, with the moments that sway adds, "
            f"and not the first-order α_cr,op = {result.alpha_cr_op:.4g}."
        )
    if result.modal_bows and (result.model.is_frame or len(result.modal_bows) > 1):
        yield (
            "The in-plane buckling modes that matter are also tried as imperfections "
            "(5.3.2(11)). Each section takes the worst of those and the bows."
        )
    if options.interaction == "bilinear" and not (basis.bilinear or basis.by_interaction):
        yield "With Eq. 5.10, N and M interact linearly (5.3.2(11), Note 1)."
    if result.gamma_b < basis.gamma_member and result.action != "tension":
        yield "Nothing buckles, so U_b takes γ_M0 (6.3.1.2(4), 6.3.2.1(2), 6.3.2.2(4))."
    if result.stiffness < 1:
        what = (
            "α_cr,ip takes" if basis.nonlinear_amplifier else "the forces in plane and α_cr,ip take"
        )
        yield (
            f"A plate is less than half effective, so {what} the "
            f"effective stiffness, down to {result.stiffness:.2f} E I (EN 1993-1-5, 2.2(5))."
        )
    if result.action == "tension":
        yield "Under tension alone only the cross-section is checked."
    if any(not each.section.symmetric for member in model.members for each in member.sections):
        where = " in the check of the cross-section" * basis.nonlinear_amplifier
        yield f"Where the flanges are unequal, N and M interact linearly{where} (6.2.1(7))."
    if any(s.r and is_tapered(member) for member in model.members for _, s in member.sections):
        yield "Where a rolled section is tapered or haunched, it takes the curves of a welded one."


def _defaults(result: Outcome) -> Iterator[str]:
    model = result.model
    options = model.options
    basis = result.basis
    yield from _default_options(options, tuple(_options_in_force(result)))
    if nonlinear.is_used(options):
        yield from nonlinear.defaults(result)
    gammas = {"gamma_M0": basis.gamma_section, "gamma_M1": basis.gamma_member}
    if basis.in_fire:
        gammas = {"gamma_M_fi": basis.gamma_member}
    yield from (
        f"{name} = {value:g}" for name, value in gammas.items() if not getattr(options, name)
    )
    source = basis.fy_source
    for member, fy in zip(model.members, basis.fy, strict=True):
        if not member.fy:
            yield f"f_y = {fy:g} MPa for {member.steel}, from {source} for the thickest plate"


def _options_in_force(result: Outcome) -> list[str]:
    """Those that the verdict depends on, but for the nonlinear analysis's own."""
    basis = result.basis
    names = ["E", "nu", "annex", "class_rules", "classification", "method"]
    if result.model.is_frame:
        names.append("sway")
    if result.nonlinear:
        sheared = any(each.section for each in result.nonlinear.members)
        return names + ["interaction"] * (sheared and basis.bilinear)
    names.append("buckling")
    if basis.takes_bows and not basis.nonlinear_amplifier:
        names += ["analysis", "imperfection", "amplifier"]
    if basis.bilinear:
        names.append("interaction")
    if not basis.in_fire:
        return [*names, "chi_rule", "ltb", "curves_at"]
    return [*names, "fire_method"] + ["fire_imperfection"] * (not basis.by_interaction)


def _default_options(options: Options, names: tuple[str, ...]) -> Iterator[str]:
    for field in fields(options):
        value = getattr(options, field.name)
        if field.name in names and value == field.default:
            shown = f"{value:g}" if isinstance(value, float) else value
            yield f"{field.name} = {shown}"
