"""How each figure is drawn on a sheet: its pens, its axes and its key."""

from typing import Any, Literal, NamedTuple

from gem_xl.cells.figures.table import PIECE
from gem_xl.workbook import style
from gem_xl.workbook.style import chart_line, chart_marker


class Pen(NamedTuple):
    """How a series is drawn, and how many points it may have."""

    series: str
    kind: Literal["line", "strokes", "points", "labels"]
    rows: int
    look: style.Options


class Sign(NamedTuple):
    """An entry of a chart's key, and where it starts, as a share of the chart's width.

    One that names a `series` stands only while that has something to show.
    """

    text: str
    colour: str = style.MUTED
    start: float = 0.0
    series: str = ""


class Plot(NamedTuple):
    """A chart of one of `plots.FIGURES`. One with no `y` axis is fitted into a box.

    Figures that share a chart start the signs of their keys at the same places.
    """

    pens: tuple[Pen, ...]
    y: style.Options | None = None
    key: tuple[Sign, ...] = ()

    @property
    def along(self) -> bool:
        """Whether x runs along the member. An axis cannot take its end from a cell, so x is then
        drawn as a share of the length, which the key gives."""
        return self.y is not None


def _line(series: str, *look: Any, rows: int = 80) -> Pen:
    return Pen(series, "line", rows, chart_line(*look))


def _strokes(series: str, pieces: int, *look: Any) -> Pen:
    return Pen(series, "strokes", pieces * PIECE, chart_line(*look))


def _points(series: str, rows: int, *look: Any) -> Pen:
    marker = chart_marker(*look)
    if marker["type"] == "x":  # Excel would fill the square behind it.
        marker |= {"fill": {"none": True}, "border": marker["border"] | {"width": 1.5}}
    return Pen(series, "points", rows, marker)


def _labels(rows: int, series: str = "labels", colour: str = style.INK, **font: Any) -> Pen:
    return Pen(series, "labels", rows, style.chart_font(8, colour) | font)


#: The axes of a graph that shares its chart with others, or may vanish.
_FRAME = (
    _strokes("grid", 16, style.FAINT, 0.5),
    _strokes("axes", 1, style.MUTED, 0.75),
    _labels(18, "ticks", style.MUTED),
    _labels(1, "x title", style.MUTED, size=9),
    _labels(1, "y title", style.MUTED, size=9, rotation=-90),
)
_CENTRE_LINES = _strokes("members", 16, style.MUTED, 0.75)
_OUTLINE = _strokes("outline", 28, style.NAVY, 1.5)
_ZONES = (_strokes("partly", 60, style.GOLD, 3.5), _strokes("mostly", 40, style.RED, 5.5))
_LOADS = (_strokes("loads", 72, style.ORANGE, 1.0), _strokes("continuous", 8, style.GREEN, 3.0))
_SUPPORTS = (
    _points("supports", 10, "triangle", 11, style.INK),
    _points("clamps", 10, "square", 11, style.INK),
)
_HELD = (
    _points("restraints", 60, "circle", 6, style.GREEN),
    _points("braces", 40, "x", 8, style.GREEN),
    _points("hinges", 10, "circle", 9, style.MUTED),
    _labels(26),
)
_COLLAPSE = _points("collapse", 1, "diamond", 12, style.INK)
_MEMBER = _points("member", 1, "circle", 9)
_PARTLY, _MOSTLY, _FAILS = (
    "▬ plate partly yielded",
    "▬ half or more yielded",
    "♦ section that fails",
)
PLOTS = {
    "elevation": Plot(
        (_OUTLINE, *_LOADS, *_SUPPORTS, _points("critical", 1, "diamond", 12, style.RED), *_HELD),
        key=(
            Sign("▲ support", style.INK),
            Sign("■ clamped support", style.INK, 0.1),
            Sign("✕ v and twist held", style.GREEN, 0.25),
            Sign("● other restraint", style.GREEN, 0.42),
            Sign("▬ continuous restraint", style.GREEN, 0.58),
            Sign("● hinge", style.MUTED, 0.75),
            Sign("♦ critical section", style.RED, 0.83),
        ),
    ),
    "elevation with yield": Plot(
        (_OUTLINE, *_ZONES, *_LOADS, *_SUPPORTS, _COLLAPSE, *_HELD),
        key=(
            Sign("▲ ■ support", style.INK),
            Sign("✕ ● ▬ restraint", style.GREEN, 0.1),
            Sign(_PARTLY, style.OCHRE, 0.25),
            Sign(_MOSTLY, style.RED, 0.42),
            Sign(_FAILS, style.INK, 0.58),
        ),
    ),
    "yield": Plot(
        (_OUTLINE, *_ZONES, *_SUPPORTS, _COLLAPSE, _labels(18)),
        key=(
            Sign(_FAILS, style.INK),
            Sign(_PARTLY, style.OCHRE, 0.5),
            Sign(_MOSTLY, style.RED, 0.75),
        ),
    ),
    "yield along": Plot(
        (_line("web", style.GREEN, 0.75), _line("top"), _line("bottom", style.ORANGE, 1.5, "dash")),
        {"min": 0},
        key=(
            Sign("— top", style.NAVY, 0.25),
            Sign("— web", style.GREEN, 0.5),
            Sign("- - bottom", style.ORANGE, 0.75),
        ),
    ),
    "path": Plot(
        (
            *_FRAME,
            _line("required", style.RED, 1.25, rows=2),
            _line("cut", style.GREEN, 1.25, "dash", rows=2),
            _line("in plane", rows=40),
            _line("out of plane", style.ORANGE, 1.5, "dash", rows=40),
            _points("peak", 2, "circle", 7, style.INK),
        ),
        key=(
            Sign("— in plane", style.NAVY),
            Sign("- - out of plane", style.ORANGE, 0.2, "out of plane"),
            Sign("— required, γ_M1 γ_FE", style.RED, 0.5, "required"),
            Sign("- - cut short", style.GREEN, 0.83, "cut"),
        ),
    ),
    **{name: Plot((_line(name),), {}) for name in ("N", "V", "M")},
    "class": Plot(
        (_line("class"),),
        {"min": 0, "max": 4.5, "major_unit": 1, "num_format": '[<0.5]" ";0'},
    ),
    "alpha_ult_k": Plot(
        (_line("alpha_ult_k"), _line("critical", style.RED, 1.25, "dash", rows=2)),
        {"min": 0},
    ),
    "mode": Plot(
        (_line("top"), _line("bottom", style.ORANGE, 1.5, "dash")),
        {"min": -1.1, "max": 1.1, "major_unit": 1.1, "num_format": '" ";" ";0'},
        key=(Sign("— top flange", style.NAVY, 0.25), Sign("- - bottom", style.ORANGE, 0.67)),
    ),
    "nomograph": Plot(
        (*_FRAME, _line("limit", style.RED, 2.0, rows=50), _MEMBER),
        key=(
            Sign("● this member", style.ORANGE, 0.2),
            Sign("— the limit, U_b = 1", style.RED, 0.5),
        ),
    ),
    "temperature": Plot(
        (
            *_FRAME,
            _line("limit", style.RED, 1.25, "dash", rows=2),
            _line("utilisation", rows=24),
            _points("critical", 1, "diamond", 9, style.RED),
            _MEMBER,
        ),
        key=(
            Sign("● this check", style.ORANGE, 0.2),
            Sign("♦ critical temperature", style.RED, 0.5),
        ),
    ),
    "frame moment": Plot((_CENTRE_LINES, _strokes("M", 60, style.NAVY, 1.5), _labels(18))),
    "frame mode": Plot(
        (
            _CENTRE_LINES,
            _strokes("top", 48, style.NAVY, 1.5),
            _strokes("bottom", 48, style.ORANGE, 1.5, "square_dot"),
            _labels(8),
        ),
        key=(
            Sign("Movement out of plane, turned into the plane"),
            Sign("— top flange", style.NAVY, 0.5),
            Sign("- - bottom flange", style.ORANGE, 0.75),
        ),
    ),
}
