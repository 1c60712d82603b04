"""The figures of a result as named x–y series in mm, kN, kN·m and °C, for sheets and reports.

    figure = FIGURES["M"](result)
    (stroke,) = figure.series["M"].strokes

A graph along x is that of the governing member. The drawings show the whole member or frame.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from gem_xl.cells.figures import collapse
from gem_xl.cells.figures.drawing import elevation, mode_drawing, mode_title, moment_drawing
from gem_xl.cells.figures.figure import NO_LINE, Figure, Series, figures_of, line, points
from gem_xl.cells.figures.notes import notes
from gem_xl.cells.figures.record import forces_along
from gem_xl.checks import limit_states
from gem_xl.checks.general.criterion import chi_by_rule
from gem_xl.checks.result import Result
from gem_xl.ec3.fire import COLDEST, HOTTEST
from gem_xl.errors import NoAnswer
from gem_xl.model import Model

#: The tops of the axes that are fixed. A point beyond one is drawn on it, and the title says so.
TOP_U_K = 1.2
TOP_ALPHA_CR = 50.0
TOP_UTILISATION = 2.0
OFF_SCALE = "off the scale"
_X = "x [mm]"
_FORCES = {
    "N": ("kN", 1e3, "compression positive"),
    "V": ("kN", 1e3, "in the worse sense"),
    "M": ("kN·m", 1e6, "sagging positive"),
}
_TEMPERATURES = (COLDEST, 100, 200, 300, *range(400, 900, 50), 900, 1000, 1100, 1150, 1190)


def _own(result: Result) -> slice:
    return result.stations.rows_of(result.general.number)


def _force(name: str, result: Result) -> Figure:
    """N, V or M of the design analysis, closed down to the axis at both ends."""
    unit, size, sign = _FORCES[name]
    member = result.general.number
    # Fibres take no shear, so the elastic V is checked whichever method is used.
    along = result.stations.of_member(member) if name == "V" else forces_along(result, member)
    x = along.x
    y = (getattr(along, name) / size).round(6)
    peak = y[np.abs(y).argmax()]
    title = f"{name}: up to {figures_of(peak)} {unit}, {sign}"
    if name == "V" and result.nonlinear:
        title = f"V: up to {figures_of(peak)} {unit}, by elastic analysis"
    closed = line(np.r_[x[0], x, x[-1]], np.r_[0, y, 0])
    return Figure(title, {name: closed}, _X, f"{name} [{unit}]")


def section_class(result: Result) -> Figure:
    """The class of each section."""
    own = _own(result)
    classes = line(result.stations.x[own], result.stations.section_class[own])
    title = f"Class: {result.section_class} at the critical section"
    if result.nonlinear:
        title = f"Class: {result.stations.section_class[own].max():.0f} at worst"
    return Figure(title, {"class": classes}, _X, "Class")


def alpha_ult_k(result: Result) -> Figure:
    """α_ult,k of each section at the design load, cut off at three times its least value."""
    own = _own(result)
    x = result.stations.x[own]
    U_k = result.stations.U_k[own]
    if not U_k.any():
        return Figure("No load", {"alpha_ult_k": NO_LINE, "critical": NO_LINE}, _X, "α_ult,k")
    alpha = 1 / np.maximum(U_k, U_k.max() / 3)
    critical = line([result.x_critical] * 2, [0.0, float(alpha.min())])
    title = f"α_ult,k = {figures_of(result.alpha_ult_k, 3)} at x = {result.x_critical:.0f} mm"
    title += "; cut off at 3 times that" if 3 * U_k.min() < U_k.max() else ""
    return Figure(title, {"alpha_ult_k": line(x, alpha), "critical": critical}, _X, "α_ult,k")


def mode(result: Result) -> Figure:
    """The sideways movement of each flange in the buckling mode."""
    shape = result.mode
    own = shape.member == result.general.number
    x = shape.x[own]
    series = {"top": line(x, shape.v_top[own]), "bottom": line(x, shape.v_bottom[own])}
    title = mode_title(result)
    if not shape.shares.any():
        given = result.model.options.alpha_cr is not None
        title = "No mode: α_cr,op is your own" if given else "Nothing buckles out of plane"
    return Figure(title, series, _X, "Sideways movement")


def nomograph(result: Result) -> Figure:
    """Czepiżak's plane of α_cr and U_k, with the line U_b = 1 for the member's own χ_op."""
    if result.action in ("tension", "none"):
        nothing = {"limit": NO_LINE, "member": points([])}
        return Figure("No nomograph: nothing buckles", nothing, "α_cr", "U_k", (1.0, TOP_U_K))
    alpha_cr = result.alpha_cr_ip if result.plane == "in plane" else result.alpha_cr_design
    shown = min(alpha_cr, TOP_ALPHA_CR)
    slenderness = np.geomspace(30, 0.05, 160)
    U_k = np.array([_chi_op(result, each) for each in slenderness]) / result.basis.gamma_member
    alpha = 1 / (U_k * slenderness**2)
    end = shown if shown < alpha_cr else max(4.5, 1.2 * shown)
    within = alpha < end
    limit = line(np.r_[alpha[within], end], np.r_[U_k[within], np.interp(end, alpha, U_k)])
    series = {"limit": limit, "member": points([(shown, min(result.U_k, TOP_U_K))])}
    swayed = " with sway" if result.plane != "in plane" and alpha_cr < result.alpha_cr_op else ""
    across = f" ({OFF_SCALE})" if shown < alpha_cr else ""
    up = f" ({OFF_SCALE})" if result.U_k > TOP_U_K else ""
    title = (
        f"Nomograph: α_cr = {figures_of(alpha_cr)}{swayed}{across}, "
        f"U_k = {figures_of(result.U_k, 3)}{up}, U_b = {figures_of(result.U_b, 3)}"
    )
    return Figure(title, series, "α_cr", "U_k", (1.0, TOP_U_K))


def _chi_op(result: Result, slenderness: float) -> float:
    """χ_op at another slenderness, by the member's own rule and curves."""
    y, z, LT = (curve.chi(slenderness) for curve in result.curves)
    rule = result.general.reduction.rule
    return y if result.plane == "in plane" else chi_by_rule(rule, z, LT, result.failing)


def temperature(
    result: Result,
    model: Model | None = None,
    find_critical: Callable[[Model], float | NoAnswer] = limit_states.theta_cr_or_reason,
) -> Figure:
    """The utilisation in fire against the steel's temperature; empty for a check with no fire.

    It costs some thirty checks. Give the whole `model` to cover all its combinations; otherwise
    the curve is that of the governing one.
    """
    axes = "Steel temperature [°C]", "Utilisation", (HOTTEST, TOP_UTILISATION)
    now = result.model.options.temperature
    model = model or result.model
    if now is None:
        nothing = {"limit": NO_LINE, "member": points([]), "critical": points([])}
        return Figure("", {"utilisation": NO_LINE, **nothing}, *axes)
    known = {now: result.utilisation}
    for theta in _TEMPERATURES:
        known[theta] = limit_states.utilisation_at(model, theta)
        if known[theta] > TOP_UTILISATION:
            break
    critical = []
    title = "it already fails at 20 °C"
    if not isinstance(theta_cr := find_critical(model), NoAnswer):
        known[theta_cr] = 1.0
        critical = [(theta_cr, 1.0)]
        title = f"critical temperature {int(theta_cr)} °C"
    series = {
        "utilisation": _up_to_the_top(sorted(known.items())),
        "limit": line([0.0, HOTTEST], [1.0, 1.0]),
        "member": points([(now, min(result.utilisation, TOP_UTILISATION))]),
        "critical": points(critical),
    }
    subject = "Utilisation against temperature"
    if result.utilisation > TOP_UTILISATION:
        subject = f"Fire, U = {figures_of(result.utilisation, 3)} ({OFF_SCALE})"
    return Figure(f"{subject}: {title}", series, *axes)


def _up_to_the_top(curve: list[tuple[float, float]]) -> Series:
    """The curve until it leaves the top of the axis."""
    kept: list[tuple[float, float]] = []
    for theta, U in curve:
        if U > TOP_UTILISATION:
            if kept:
                cooler, lower = kept[-1]
                share = (TOP_UTILISATION - lower) / (U - lower)
                kept.append((cooler + share * (theta - cooler), TOP_UTILISATION))
            break
        kept.append((theta, U))
    return Series("line", (np.array(kept, dtype=float),) if kept else ())


FIGURES: dict[str, Callable[[Result], Figure]] = {
    "elevation": elevation,
    **{name: partial(_force, name) for name in _FORCES},
    "class": section_class,
    "alpha_ult_k": alpha_ult_k,
    "mode": mode,
    "nomograph": nomograph,
    "temperature": temperature,
    "frame moment": moment_drawing,
    "frame mode": mode_drawing,
    "path": collapse.path,
    "yield": collapse.yield_drawing,
    "yield along": collapse.yield_along,
    "elevation with yield": collapse.elevation_with_yield,
    "imperfections": notes,
}
