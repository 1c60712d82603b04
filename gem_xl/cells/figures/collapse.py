"""The figures of a nonlinear analysis: its path, and where the steel has yielded.

They show the record that the verdict rests on. With none they are empty, and have no title.
"""

import numpy as np

from gem_xl.arrays import Array
from gem_xl.cells.calculation.text import shortened
from gem_xl.cells.figures.drawing import elevation, name_parts, outline, supports
from gem_xl.cells.figures.figure import (
    NO_LINE,
    Figure,
    Series,
    figures_of,
    line,
    points,
    simplified,
)
from gem_xl.cells.figures.record import record_of
from gem_xl.cells.figures.sketch import Sketch
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.result import Result

#: The series of yielded zones, and the shares of a plate between which each lies.
_ZONES = {"partly": (1e-9, 0.5 - 1e-9), "mostly": (0.5 - 1e-9, 2.0)}
#: In symbols: the least depth at which three plates can be told apart, and the shortest zone.
_DEPTH, _SHORTEST = 2.0, 0.5


def _factor(record: Nonlinear) -> str:
    return f"{'α_u' if record.in_space else 'α_ult,k'} = {figures_of(record.alpha_u)}"


def path(result: Result) -> Figure:
    """The load factor against the movements, on the path with the lowest peak.

    "cut" is the level of α_u, where a class ends this path or another sooner. "required" is
    γ_M1 γ_FE, which only the analysis in space must reach.
    """
    axes = "Movement [mm]", "Load factor"
    series = dict.fromkeys(("required", "cut", "in plane", "out of plane"), NO_LINE)
    if (record := record_of(result)) is None:
        return Figure("", series | {"peak": points([])}, *axes)
    level = record.curve.level
    movements = {"in plane": record.curve.in_plane.round(3)}
    if record.in_space:
        movements["out of plane"] = record.curve.out_of_plane.round(3)
    series |= {name: line(each, level) for name, each in movements.items()}
    top = np.abs(level - record.alpha_peak).argmin()
    peak = points([(each[top], record.alpha_peak) for each in movements.values()])
    across = [0.0, max(1.0, *(each.max() for each in movements.values()))]
    if record.in_space:
        series["required"] = line(across, [record.gamma_M1 * record.gamma_FE] * 2)
    title = f"{'Path' if record.in_space else 'Path in plane'}: "
    if record.alpha_u < record.alpha_peak:
        series["cut"] = line(across, [record.alpha_u] * 2)
        title += f"α_peak = {figures_of(record.alpha_peak)}, "
    title += _factor(record) + (" at the peak" if record.limited_by == "peak" else "")
    title += f" ({record.limited_by})" if record.limited_by != "peak" else ""
    return Figure(title, series | {"peak": peak}, *axes, (across[1], 1.04 * record.alpha_peak))


def yield_along(result: Result) -> Figure:
    """The share of each plate that is yielding at α_u, along the member that collapses."""
    x_title, y_title = "x [mm]", "Yielded [%]"
    plates = ("top", "web", "bottom")
    if (record := record_of(result)) is None:
        return Figure("", dict.fromkeys(plates, NO_LINE), x_title, y_title)
    state = record.yielded
    own = state.member == record.member
    series = {name: line(state.x[own], 100 * getattr(state, name)[own]) for name in plates}
    if result.model.is_frame:
        x_title += f" along member {shortened(result.model.members[record.member].name, 24)}"
    return Figure(f"Yielded at {_factor(record)}, % of each plate", series, x_title, y_title)


def yield_drawing(result: Result) -> Figure:
    """The members alone, drawn deep, with the yielded lengths of each flange and of the web."""
    sketch = Sketch(result)
    sketch.stretch = max(sketch.stretch, _DEPTH * sketch.unit / result.stations.h.max())
    series = {"outline": outline(sketch), **supports(sketch)}
    sketch.under = dict.fromkeys(sketch.members, sketch.unit)
    name_parts(sketch)
    return _with_yield(sketch.figure("", series), sketch, result)


def elevation_with_yield(result: Result) -> Figure:
    """The same zones on the elevation, among its loads and restraints."""
    figure = elevation(result)
    series = {name: each for name, each in figure.series.items() if name != "critical"}
    return _with_yield(figure._replace(series=series), Sketch(result), result)


def _with_yield(drawing: Figure, sketch: Sketch, result: Result) -> Figure:
    """A drawing with the zones over its outline, and under its symbols."""
    record = record_of(result)
    zones = {
        name: Series("strokes", _zones(sketch, record, *shares) if record else ())
        for name, shares in _ZONES.items()
    }
    place = [sketch.at(record.member, record.x, "centroid")] if record else []
    series = {"outline": drawing.series["outline"], **zones, **drawing.series}
    series["collapse"] = points(place)
    if record is None:
        return Figure("", {name: Series(each.kind, ()) for name, each in series.items()})
    title = f"Yield in the flanges and web at {_factor(record)}{result.under}"
    title += "" if record.in_space else ", in plane"
    return Figure(title + (", depth exaggerated" if sketch.stretch > 1 else ""), series)


def _zones(sketch: Sketch, record: Nonlinear, least: float, most: float) -> list[Array]:
    """A stroke along each plate wherever the share of it that is yielding lies in a range."""
    state = record.yielded
    strokes = []
    for i in sketch.members:
        own = state.member == i
        x = state.x[own]
        for shares, height in ((state.top, 1.0), (state.web, 0.5), (state.bottom, 0.0)):
            found = (shares[own] >= least) & (shares[own] < most)
            for start, end in _runs(x, found, _SHORTEST * sketch.unit):
                at = np.r_[start, x[(x > start) & (x < end)], end]
                top, bottom = (sketch.at(i, at, z) for z in ("top", "bottom"))
                strokes.append(simplified(bottom + height * (top - bottom), 0.01))
    return strokes


def _runs(x: Array, found: Array, shortest: float) -> list[tuple[float, float]]:
    """The lengths over which sections are `found`. Each stands for half the way to the next."""
    edges = np.r_[x[0], (x[1:] + x[:-1]) / 2, x[-1]]
    runs: list[tuple[float, float]] = []
    for start, end in edges[np.flatnonzero(np.diff(np.r_[0, found, 0]))].reshape(-1, 2):
        half = max(end - start, min(shortest, x[-1])) / 2
        middle = min(max((start + end) / 2, half), x[-1] - half)
        if runs and middle - half <= runs[-1][1] + 1e-6:
            runs[-1] = runs[-1][0], middle + half
        else:
            runs.append((middle - half, middle + half))
    return runs
