"""The worksheet functions that lay results out: points for charts, and tables of a fixed size."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from gem_xl.cells.figures import plots
from gem_xl.cells.figures.axes import FRAME, framed
from gem_xl.cells.figures.figure import NO_LINE, Figure
from gem_xl.cells.figures.table import Block, blocks_table, figure_table
from gem_xl.cells.reader import read_model
from gem_xl.cells.reading.grid import single_cell
from gem_xl.cells.tables import fitting
from gem_xl.cells.tables.results import Table
from gem_xl.checks.limit_states import theta_cr_or_reason
from gem_xl.errors import InputError
from gem_xl.functions.cache import CACHE, checked
from gem_xl.functions.declare import worksheet_function
from gem_xl.functions.spill import is_blank, rows_of
from gem_xl.model import Model

_MOST_ROWS, _MOST_COLUMNS = 10_000, 100
_NOTHING = Figure("", {"": NO_LINE})


@worksheet_function(
    "table",
    '"M", Model',
    figure=f"One of: {', '.join(plots.FIGURES)}. Or rows of figure, series and number of points.",
)
def GEM_PLOT(figure: Any, *model: Any) -> Table:
    """A table of the x–y points of a figure, for a chart.

    A range in place of the figure's name asks for several series, each in a fixed number of
    rows. Its fourth column may give the width over the height of a box to fit a drawing into.
    A graph is fitted too if its series `grid` is asked for. A row with no figure stays blank.
    """
    asked = rows_of(figure, "figure")
    read = read_model(*model)
    if len(asked) == len(asked[0]) == 1:
        return figure_table(_figure(_one_of(asked[0][0], plots.FIGURES, "figure"), read))
    figures = {"": _NOTHING}
    blocks = []
    for row in asked:
        name, series, rows, aspect = [*row, None, None, None][:4]
        rows = int(_number(rows, "The number of points", 1))
        if is_blank(name):
            blocks.append(Block("", "", rows, None))
            continue
        name = _one_of(name, plots.FIGURES, "figure")
        if name not in figures:
            figures[name] = _figure(name, read)
        drawn = figures[name]
        aspect = None if is_blank(aspect) else _number(aspect, "A box's shape", 0.1, 20)
        offered = [*drawn.series, *(FRAME if aspect and not drawn.is_drawing else ())]
        series = _one_of(series, offered, f"series of {name}")
        if aspect and series not in drawn.series:
            figures[name] = framed(drawn, aspect)
        blocks.append(Block(name, series, rows, aspect if drawn.is_drawing else None))
    _number(sum(block.rows for block in blocks), "The sum of the points", 1)
    return blocks_table(blocks, figures)


@worksheet_function(
    "table",
    "GEM_MESSAGES(Model), 4, {10,30}",
    table="A table, such as the result of GEM_STEPS.",
    lines="How many lines to return, or a list of how many for each page.",
    widths="The width of each column, in digits. 0 wraps nothing.",
    corner='The first cell of the model, such as "A7", to turn places in messages into addresses.',
)
def GEM_FIT(table: Any, lines: Any, widths: Any, corner: Any = None) -> Table:
    """A table wrapped and padded to a fixed size, for a printed page. Its last line says if there
    is more. Two columns follow: each line's number in its row, and that row's first cell."""
    rows = rows_of(table, "table")
    corner = single_cell(corner)
    sizes = [_number(cell, "A width", 0) for row in rows_of(widths, "widths") for cell in row]
    _number(len(sizes), "The number of widths", 1, _MOST_COLUMNS)
    if not is_blank(corner):
        top, left = fitting.corner_of(corner)
        rows = [
            [fitting.relocated(cell, top, left) if isinstance(cell, str) else cell for cell in row]
            for row in rows
        ]
    rows = [
        [c if c is None or isinstance(c, str | float | int) else str(c) for c in r] for r in rows
    ]
    pages = [int(_number(cell, "lines", 1)) for row in rows_of(lines, "lines") for cell in row]
    _number(sum(pages), "The sum of the lines", 1)
    return fitting.fitted(rows, pages, sizes)


def _figure(name: str, model: Model) -> Figure:
    if name == "temperature":
        return CACHE.get(_against_temperature, model)
    return plots.FIGURES[name](checked(model))


def _against_temperature(model: Model) -> Figure:
    return plots.temperature(checked(model), model, partial(CACHE.get, theta_cr_or_reason))


def _one_of(cell: Any, names: Iterable[str], what: str) -> str:
    known = {name.lower(): name for name in names}
    if str(cell).strip().lower() not in known:
        raise InputError(f"{cell!r} is not a {what}. Use one of: {', '.join(known.values())}.")
    return known[str(cell).strip().lower()]


def _number(cell: Any, what: str, least: float, most: float = _MOST_ROWS) -> float:
    if type(cell) not in (int, float) or not least <= cell <= most:
        raise InputError(f"{what} is {cell!r}. Give a number from {least:g} to {most:g}.")
    return float(cell)
