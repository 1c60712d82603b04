"""What a figure is made of, whoever draws it."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from gem_xl.arrays import Array

#: A line may stray this share of its own extent from the points that it leaves out.
FINE = 5e-4


class Series(NamedTuple):
    """Arrays of (x, y) rows, each one stroke of the pen.

    A "line" has one stroke and "strokes" any number. "points" are not joined, and "labels" are
    points on which `texts` are centred. A series with nothing to show has no strokes.
    """

    kind: Literal["line", "strokes", "points", "labels"]
    strokes: Sequence[Array]
    texts: tuple[str, ...] = ()


NO_LINE = Series("line", ())


class Figure(NamedTuple):
    """Named series. One with no axis titles is a drawing, with one scale across and up.

    On a sheet, a graph's axes run at least to the point `reach`.
    """

    title: str
    series: Mapping[str, Series]
    x_title: str = ""
    y_title: str = ""
    reach: tuple[float, float] = (0.0, 0.0)

    @property
    def is_drawing(self) -> bool:
        """Whether it has no axes."""
        return not self.x_title


def line(x: Array | list[float], y: Array | list[float]) -> Series:
    """One line through the points."""
    return Series("line", (simplified(np.column_stack((x, y)).astype(float)),))


def points(places: list[Array] | list[tuple[float, float]]) -> Series:
    """Points that are not joined."""
    return Series("points", (np.array(places, dtype=float),) if places else ())


def simplified(stroke: Array, tolerance: float = FINE, most: int = 10**6) -> Array:
    """A stroke with `most` points or fewer, its peaks and steps kept (Douglas and Peucker)."""
    if len(stroke) <= 2:
        return stroke
    # Rounding error must not pass for shape, nor choose between points that tie.
    extent = np.maximum(np.ptp(stroke, axis=0), 1e-9 * np.abs(stroke).max() + 1e-30)
    scaled = stroke / extent

    def farthest(first: int, last: int) -> tuple[float, int, int, int]:
        offsets = scaled[first : last + 1] - scaled[first]
        chord = scaled[last] - scaled[first]
        along = np.clip(offsets @ chord / max(chord @ chord, 1e-30), 0, 1)
        distance = np.hypot(*(offsets - along[:, None] * chord).T).round(7)
        return float(distance.max()), first, first + int(distance.argmax()), last

    pieces = [farthest(0, len(stroke) - 1)]
    while len(pieces) + 1 < most and (worst := max(pieces))[0] > tolerance:
        pieces.remove(worst)
        _, first, middle, last = worst
        pieces += [farthest(first, middle), farthest(middle, last)]
    return stroke[[0, *sorted(piece[3] for piece in pieces)]]


def figures_of(value: float, digits: int = 4) -> str:
    """A number for a caption: so many figures, no exponent and a true minus sign."""
    if abs(value) >= 1e9:
        return "∞"
    text = np.format_float_positional(round(value, 6) + 0.0, digits, fractional=False, trim="-")
    return (f"{value:.0f}" if abs(value) >= 10**digits else text).replace("-", "−")
