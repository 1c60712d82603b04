"""How a figure looks and what part of the plane it shows, the same in every format. Sizes in pt."""

from typing import Literal, NamedTuple

import numpy as np

from gem_xl.cells.figures.axes import Axis, round_axis
from gem_xl.cells.figures.figure import Figure, Series
from gem_xl.cells.figures.plots import OFF_SCALE
from gem_xl.workbook.style import BLUE, GOLD, GREEN, INK, MUTED, NAVY, ORANGE, PANEL, RED

PAGE_WIDTH = 504.0
LABEL_SIZE = 8.0
_GRAPH_HEIGHT = 112.0
_MOST_HEIGHT = 215.0
#: Around a graph's plot: left, top, right, bottom.
_GRAPH_MARGINS = (44.0, 5.0, 14.0, 27.0)
_DRAWING_MARGIN = 6.0


class Pen(NamedTuple):
    """A series' line, or its marker. One with a `legend` is explained under the figure."""

    colour: str = NAVY
    width: float = 1.1
    dashed: bool = False
    fill: str = ""
    marker: Literal["", "circle", "square", "triangle", "diamond", "x"] = ""
    legend: str = ""


_PENS = {
    "outline": Pen(width=0.9, fill=PANEL),
    "members": Pen(MUTED, 0.9),
    "loads": Pen(BLUE, 0.7),
    "supports": Pen(INK, marker="triangle", legend="support"),
    "clamps": Pen(INK, marker="square", legend="support that holds rotation"),
    "braces": Pen(GREEN, marker="x", legend="held sideways and in twist"),
    "restraints": Pen(GREEN, marker="circle", legend="other restraint"),
    "continuous": Pen(GREEN, 1.8, dashed=True, legend="continuous restraint"),
    "hinges": Pen(MUTED, marker="circle", legend="hinge"),
    "critical": Pen(ORANGE, 0.9, dashed=True, marker="diamond", legend="critical"),
    "N": Pen(fill=PANEL),
    "V": Pen(fill=PANEL),
    "M": Pen(fill=PANEL),
    "top": Pen(legend="top flange"),
    "bottom": Pen(ORANGE, dashed=True, legend="bottom flange"),
    "limit": Pen(RED, dashed=True, legend="limit"),
    "member": Pen(BLUE, marker="circle", legend="this design"),
    "in plane": Pen(legend="in plane"),
    "out of plane": Pen(ORANGE, dashed=True, legend="out of plane"),
    "required": Pen(RED, 0.8, legend="required"),
    "cut": Pen(GREEN, 0.9, dashed=True, legend="cut short"),
    "peak": Pen(INK, marker="circle"),
    "web": Pen(GREEN, 0.7, legend="web"),
    "partly": Pen(GOLD, 3.2, legend="plate partly yielded"),
    "mostly": Pen(RED, 4.8, legend="half or more yielded"),
    "collapse": Pen(INK, marker="diamond", legend="section that fails"),
}


def drawn(figure: Figure) -> list[tuple[Pen, Series]]:
    """Each series that has something to show, and its pen: only points have a marker."""
    found = []
    for name, series in figure.series.items():
        pen = _PENS.get(name, Pen())
        marker = (pen.marker or "circle") if series.kind == "points" else ""
        if series.strokes:
            found.append((pen._replace(marker=marker), series))
    return found


class Window(NamedTuple):
    """A figure's size, the plot within it, and the ranges that the plot shows."""

    width: float
    height: float
    margins: tuple[float, float, float, float]
    x: Axis
    y: Axis

    @property
    def plot(self) -> tuple[float, float, float, float]:
        """Left, top, width and height."""
        left, top, right, bottom = self.margins
        return left, top, self.width - left - right, self.height - top - bottom


def window_of(figure: Figure) -> Window:
    """A drawing is as wide as the page and to one scale. A graph is half as wide."""
    strokes = [stroke for series in figure.series.values() for stroke in series.strokes]
    points = np.vstack(strokes) if strokes else np.zeros((1, 2))
    if figure.is_drawing:
        return _to_scale(figure, points)
    x_low, y_low = points.min(axis=0)
    x_high, y_high = points.max(axis=0)
    x = round_axis(x_low, x_high, 5)
    if figure.x_title.startswith("x "):
        x = x._replace(high=float(x_high))
    y = Axis(0, 4.5, 1) if "class" in figure.series else round_axis(1.04 * y_low, 1.04 * y_high, 4)
    y = Axis(0, 104, 25) if "web" in figure.series else y
    if OFF_SCALE in figure.title and figure.series["member"].strokes[0][0, 1] >= y_high:
        y = y._replace(high=float(y_high))  # The marker then stands on the edge.
    return Window(PAGE_WIDTH / 2, _GRAPH_HEIGHT, _GRAPH_MARGINS, x, y)


def _to_scale(figure: Figure, points: np.ndarray) -> Window:
    """The largest scale at which the lines and the labels, whose size is fixed, all fit."""
    room = np.array([PAGE_WIDTH, _MOST_HEIGHT]) - 2 * _DRAWING_MARGIN
    labels = figure.series.get("labels")
    corners = points
    for _ in range(4):
        scale = float((room / np.maximum(np.ptp(corners, axis=0), 1e-9)).min())
        if labels and labels.strokes:
            half = np.array([(0.27 * len(text), 0.6) for text in labels.texts]) * LABEL_SIZE / scale
            corners = np.vstack((points, labels.strokes[0] - half, labels.strokes[0] + half))
    height = max(np.ptp(corners[:, 1]) * scale, 20.0) + 2 * _DRAWING_MARGIN
    middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
    reach = np.array([PAGE_WIDTH, height]) / (2 * scale)
    x, y = (Axis(float(m - r), float(m + r)) for m, r in zip(middle, reach, strict=True))
    return Window(PAGE_WIDTH, float(height), (0.0,) * 4, x, y)
