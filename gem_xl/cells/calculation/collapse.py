"""The written nonlinear analysis, in space or in plane: its paths, and how the lowest ends."""

from gem_xl.cells.calculation.line import PLATE_PART, Line, Lines
from gem_xl.cells.calculation.text import amount, fill, named, number
from gem_xl.checks.messages.nonlinear import residual_patterns
from gem_xl.checks.nonlinear.record import (
    DIVISOR,
    Ending,
    InitialBow,
    InitialSweep,
    Limit,
    Nonlinear,
    Trial,
)
from gem_xl.model import Model

_ENDINGS: dict[Ending, str] = {
    "peak": "the load reaches its peak",
    "mechanism": "a mechanism forms, and the load levels off",
    "bifurcation": "the path branches, in a shape with no imperfection",
    "strain": "the tensile strain reaches its limit before any peak",
    "movement": "slopes or twists outgrow the theory before any peak",
    "catenary": "a hinge forms in a span that has come to hang",
}
#: The clause and the words for each end that cuts the path short.
_LIMITS: dict[Limit, tuple[str, str]] = {
    "catenary": ("", "the load that bending bears, without what hangs on the supports"),
    "elastic buckling": ("", "α_cr,op, since no strength beyond it is counted"),
    "first hinge": ("5.4.1(3)", "the first hinge forms, and may not turn"),
    "class 2": ("5.5.2(1)", "a section of class 2 forms a hinge, which cannot turn"),
    "class 3": ("5.5.2(1)", "the loads yield a plate of class 3 in compression"),
    "class 4": (PLATE_PART + "4.3(4)", "the limit with the effective widths of class 4"),
}


def place(model: Model, member: int, x: float) -> str:
    """A position, with its member in a frame."""
    return f"x = {x:.0f} mm" + (f" of {named(model.members[member].name)}" * model.is_frame)


def residual_line(record: Nonlinear, model: Model) -> Line:
    """The patterns of residual stress, and who chose them."""
    source = "By the section, after ECCS" if model.options.residual == "auto" else "The user's own"
    return Line(
        "Residual stress", PLATE_PART + "C.5(2)", source, residual_patterns(record.residual)
    )


def trial_lines(record: Nonlinear, most: int) -> Lines:
    """Each path with its α_u, in no more than `most` lines. Those that govern are never cut."""
    trials = list(enumerate(record.trials, 1))
    hidden = 0
    if len(trials) > most:
        hidden = len(trials) - most + 1
        ranked = sorted(trials, key=lambda each: each[1] not in (record.governing, record.at_peak))
        trials = sorted(ranked[:-hidden])
    for count, trial in trials:
        step = f"Path {count}" + ", governs" * (trial is record.governing)
        outcome = f"α_peak = {number(trial.alpha_peak)}" if trial.alpha_peak else ""
        if trial.effective:
            outcome = "on the effective sections"
        outcome = outcome or "left at the lowest peak so far"
        alpha_u = number(trial.alpha_u) if trial.alpha_u else "no lower"
        yield Line(step, PLATE_PART + "C.5(3)", f"α_u with {_shapes(trial)}", outcome, alpha_u)
    if hidden:
        text = "α_u with other modes and senses"
        yield Line("Other paths", PLATE_PART + "C.5(3)", text, f"{hidden} more", "no lower")


def _shapes(trial: Trial) -> str:
    bow, sweep = trial.bow, trial.sweep
    parts = [f"lateral mode {sweep.mode} at {amount(sweep.peak, 'mm')}"] if sweep.mode else []
    if sweep.others:
        parts[0] += f", with {_other_modes(sweep)}"
    if bow.peak:
        shape = f"in-plane mode {bow.mode} at" if bow.mode else "bows up to"
        parts.append(f"{shape} {amount(bow.peak, 'mm')} {_sense(bow)}")
    if bow.sway:
        parts.append(f"φ to the {'right' if bow.sway > 0 else 'left'}")
    return "; ".join(parts) or "no geometric imperfection"


def _other_modes(sweep: InitialSweep) -> str:
    return f"{sweep.others} more in {'other stretches' if sweep.others > 1 else 'another stretch'}"


def _sense(bow: InitialBow) -> str:
    return f"{'with' if bow.adds else 'against'} the bending"


def bow_line(bow: InitialBow, model: Model) -> Line:
    """The size of the governing bow in plane."""
    step, clause, e0 = "Bow in plane", PLATE_PART + "C.5(2)", amount(bow.peak, "mm")
    if not bow.peak:
        off = model.options.imperfection in ("none", 0)
        why = "the user's choice" if off else "nothing is compressed"
        return Line(step, clause, f"None: {why}", "", e0)
    shape = f"in-plane mode {bow.mode}" if bow.mode else "a half sine in each compressed span"
    if bow.length is None:
        return Line(step, clause, f"e_0 is the user's own: {shape}, {_sense(bow)}", "", e0)
    formula = f"e_0 = L/{DIVISOR:g}: {shape}, {_sense(bow)}"
    return Line(step, clause, formula, fill("{}/{}", bow.length, DIVISOR), e0)


def sweep_line(sweep: InitialSweep, model: Model) -> Line:
    """The size of the governing imperfection out of plane."""
    step, clause, e0 = "Lateral imperfection", PLATE_PART + "C.5(2)", amount(sweep.peak, "mm")
    if not sweep.mode:
        off = model.options.lateral_imperfection in ("none", 0)
        why = "the user's choice" if off else "nothing buckles out of plane"
        return Line(step, clause, f"None: {why}", "", e0)
    shape = f"mode {sweep.mode}, with α_cr = {number(sweep.alpha_cr)}; a flange moves most at "
    shape += place(model, sweep.member, sweep.x)
    shape += f"; {_other_modes(sweep)}, sized alike" if sweep.others else ""
    if sweep.length is None:
        return Line(step, clause, f"e_0 is the user's own: {shape}", "", e0)
    formula = f"e_0 = L/{DIVISOR:g}, L between braces: {shape}"
    return Line(step, clause, formula, fill("{}/{}", sweep.length, DIVISOR), e0)


def peak_line(record: Nonlinear) -> Line:
    """How the lowest path ends on the gross sections."""
    formula = f"α_peak, on the gross sections: {_ENDINGS[record.ending]}"
    alpha_peak = number(record.alpha_peak)
    return Line("End of the path", PLATE_PART + "C.8(1)", formula, "", alpha_peak)


def limit_line(record: Nonlinear) -> Line:
    """α_u, and the class that sets it."""
    step, alpha_u = "Limit of the class", number(record.alpha_u)
    if record.limited_by not in _LIMITS:
        return Line(step, "5.5.2(1)", "α_u = α_peak, as no class ends a path sooner", "", alpha_u)
    clause, words = _LIMITS[record.limited_by]
    if not clause:
        step = "Limit of the theory"
    if record.limited_by == "first hinge":
        clause = "EN 1993-1-12, 2.1" if record.in_space else "6.3.4(1)"
    return Line(step, clause, f"α_u: {words}", "", alpha_u)


def yielded_line(record: Nonlinear, model: Model) -> Line:
    """The section that fails, and how much of each of its plates has yielded by then."""
    yielded = record.yielded
    own = yielded.member == record.member
    distance = abs(yielded.x[own] - record.x)
    here = distance <= distance.min() + 1e-6
    top, web, bottom = (
        each[own][here].max() for each in (yielded.top, yielded.web, yielded.bottom)
    )
    formula = f"At {place(model, record.member, record.x)}; the share of each plate yielded"
    shares = f"top flange {top:.0%}; web {web:.0%}; bottom flange {bottom:.0%}"
    return Line("Where it fails, at α_u", "", formula, shares)
