"""Figures as cells, for a spreadsheet's charts."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.cells.figures.figure import FINE, Figure, Series, simplified
from gem_xl.cells.tables.results import Row, Table

#: In a block of fixed size, strokes come in pieces of this many points. A sheet puts an empty
#: cell after each piece, the one way to lift the pen that Excel and Calc agree on.
PIECE = 5
INCOMPLETE = " (too much to draw it all)"
#: The clear border of a drawing, as a share of its box's width.
_MARGIN = 0.03, 0.015


class Block(NamedTuple):
    """The rows set aside for one series. A drawing is fitted into a box `aspect` wide, 1 high."""

    figure: str
    series: str
    rows: int
    aspect: float | None


def figure_table(figure: Figure) -> Table:
    """Every point of a figure, with a blank row after each stroke."""
    rows: Table = [["series", figure.x_title or "x [mm]", figure.y_title or "z [mm]", "text"]]
    for name, series in figure.series.items():
        for stroke in series.strokes:
            texts = series.texts or [""] * len(stroke)
            rows += [[name, *at, text] for at, text in zip(stroke.tolist(), texts, strict=True)]
            rows.append([""] * 4)
    return rows[:-1] or rows


def blocks_table(blocks: list[Block], figures: dict[str, Figure]) -> Table:
    """For each block, a row with the axes' and the figure's titles, then its x, y and text."""
    filled = []
    incomplete = set()
    for block in blocks:
        figure = figures[block.figure]
        series = figure.series[block.series]
        found = _points(series, block.rows)
        if len(found) > block.rows:
            incomplete.add(block.figure)
        found = found[: block.rows]
        if block.aspect and len(found):
            found = _in_box(found, figure, block.aspect)
        texts = series.texts or [""] * len(found)
        rows: Table = [[*at, text] for at, text in zip(found.tolist(), texts, strict=False)]
        # A line rests on its last point, since a chart would draw a blank text as 0.
        spare: Row = rows[-1] if rows and series.kind == "line" else ["", "", ""]
        filled.append(rows + [spare] * (block.rows - len(rows)))
    table: Table = []
    for block, rows in zip(blocks, filled, strict=True):
        figure = figures[block.figure]
        title = figure.title + (INCOMPLETE if block.figure in incomplete else "")
        table += [[figure.x_title, figure.y_title, title], *rows]
    return table


def _points(series: Series, room: int) -> Array:
    """A series' points, made coarser to fit the room as far as that leaves its shape."""
    if not series.strokes:
        return np.zeros((0, 2))
    if series.kind == "line":
        return simplified(series.strokes[0], FINE, room)
    if series.kind != "strokes":
        return series.strokes[0]
    for tolerance in (0.0, 0.01, 0.03):
        pieces = [piece for stroke in series.strokes for piece in _pieces(stroke, tolerance)]
        if PIECE * len(pieces) <= room:
            break
    # Calc drops a point that repeats the one before it, even across a gap.
    for i in range(1, len(pieces)):
        start, end = np.abs(pieces[i][[0, -1]] - pieces[i - 1][-1]).sum(axis=1)
        if start < end / 2:
            pieces[i] = pieces[i][::-1]
    return np.vstack(pieces)


def _pieces(stroke: Array, tolerance: float) -> list[Array]:
    if tolerance and len(stroke) > PIECE:
        stroke = simplified(stroke, tolerance)
    last = len(stroke) - 1
    return [stroke[np.minimum(at + np.arange(PIECE), last)] for at in range(0, last, PIECE - 1)]


def _in_box(places: Array, figure: Figure, aspect: float) -> Array:
    """Points of a drawing, scaled so that the whole drawing fills its box."""
    every = np.vstack([stroke for series in figure.series.values() for stroke in series.strokes])
    low = every.min(axis=0)
    high = every.max(axis=0)
    box = np.array([aspect, 1.0])
    scale = 1 / ((high - low) / (box - 2 * aspect * np.array(_MARGIN))).max()
    return box / 2 + (places - (low + high) / 2) * scale
