"""A graph's axes: their round limits, and the axes as series for a chart that has none."""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.cells.figures.figure import Figure, Series, figures_of

#: The series that `framed` adds.
FRAME = ("grid", "axes", "ticks", "x title", "y title")
#: Around the plot, as shares of the box's height: left, bottom, right and top.
_LEFT, _BOTTOM, _RIGHT, _TOP = 0.25, 0.2, 0.1, 0.05
#: A line this share of its range below 0 is not worth a further tick.
_SLIGHT = 0.01


class Axis(NamedTuple):
    """A range, and the distance between its ticks."""

    low: float
    high: float
    step: float = 0.0

    @property
    def ticks(self) -> list[float]:
        """The multiples of `step` in the range."""
        first = math.ceil(self.low / self.step - 1e-9)
        last = self.high / self.step + 1e-9
        return [i * self.step for i in range(first, math.floor(last) + 1)]


def round_axis(low: float, high: float, ticks: int) -> Axis:
    """Round limits that take in 0."""
    high = max(high, 0.0)
    low = low if low < -_SLIGHT * high else 0.0
    if high - low < 1e-9:
        return Axis(-1, 1, 1)
    rough = (high - low) / (ticks + 1)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough * (1 - 1e-9))
    return Axis(math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step, step)


def framed(graph: Figure, aspect: float) -> Figure:
    """A graph in a box `aspect` wide and 1 high, with its grid, ticks and titles as series.

    A chart's own axes cannot follow a cell or vanish. These can, so one chart shows any graph.
    """
    strokes = [stroke for series in graph.series.values() for stroke in series.strokes]
    every = np.vstack([graph.reach, *strokes])
    x, y = (round_axis(each.min(), each.max(), 6) for each in every.T)
    corner = np.array([_LEFT, _BOTTOM])
    size = np.array([aspect - _RIGHT, 1 - _TOP]) - corner

    def placed(points: Array | list[tuple[float, float]]) -> Array:
        return (
            corner + (np.array(points) - (x.low, y.low)) / (x.high - x.low, y.high - y.low) * size
        )

    grid = [placed([(at, y.low), (at, y.high)]) for at in x.ticks[1:]]
    grid += [placed([(x.low, at), (x.high, at)]) for at in y.ticks[1:]]
    axes = placed([(x.low, y.high), (x.low, y.low), (x.high, y.low)])
    under = placed([(at, y.low) for at in x.ticks]) - (0, 0.06)
    beside = placed([(x.low, at) for at in y.ticks]) - (0.08, 0)
    across, up = corner + size / 2
    frame = (
        Series("strokes", grid),
        Series("strokes", [axes]),
        Series("labels", [np.vstack((under, beside))], (*_numbers(x), *_numbers(y))),
        Series("labels", [np.array([(across, 0.05)])], (graph.x_title,)),
        Series("labels", [np.array([(0.06, up)])], (graph.y_title,)),
    )
    series = {
        name: each._replace(strokes=list(map(placed, each.strokes)))
        for name, each in graph.series.items()
    }
    for name, each in zip(FRAME, frame, strict=True):
        series[name] = each if graph.title else Series(each.kind, ())
    return graph._replace(series=series)


def _numbers(axis: Axis) -> list[str]:
    if 0.1 <= axis.step < 1:
        return [f"{at:.1f}".replace("-", "−") for at in axis.ticks]
    return list(map(figures_of, axis.ticks))
