"""Native charts of GEM_PLOT's series, made only of what Excel and Calc draw alike.

Charts cannot skip a blank result, so a point that is not needed is put out of sight: outside a
fixed axis, or at the origin of a line. A label is a series of one point that shows its name.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from gem_xl.cells.figures import plots
from gem_xl.cells.figures.table import PIECE
from gem_xl.workbook import style
from gem_xl.workbook.sheet import LINE, Area, Formula, Strip
from gem_xl.workbook.style import HIDDEN_AXIS, chart_line, chart_marker
from gem_xl.workbook.workings import WorkedSheet

_OUT_OF_SIGHT = -9
_ALONG = {"max": 1, "major_unit": 0.25, "num_format": '[=0]0;[=1]"L";0.0#" L"'}
#: What stands in place of the chart of a fire check when there is no fire.
_READING = (
    "The line joins the pairs of α_cr and U_k = 1/α_ult,k at which U_b = 1, on this member's "
    "buckling curves. A point under it passes 6.3.4.",
    "More bracing moves the point to the right, and a stronger section moves it down. Where the "
    "line is flat, bracing gains little.",
)


class Pen(NamedTuple):
    """How a series is drawn, and how many points it may have."""

    series: str
    kind: Literal["line", "strokes", "points", "labels"]
    rows: int
    look: style.Options


class Sign(NamedTuple):
    """An entry of a chart's key, and where it starts, as a share of the chart's width."""

    text: str
    colour: str = style.MUTED
    start: float = 0.0


class Plot(NamedTuple):
    """A chart of one of `plots.FIGURES`. One with no `y` axis is a drawing."""

    pens: tuple[Pen, ...]
    y: style.Options | None = None
    x: Mapping[str, Any] = {}
    key: tuple[Sign, ...] = ()
    #: Whether x runs along the member. An axis cannot take its end from a cell, so x is then
    #: drawn as a share of the length, which the key gives.
    along: bool = False


def _line(series: str, *look: Any, rows: int = 80) -> Pen:
    return Pen(series, "line", rows, chart_line(*look))


def _strokes(series: str, pieces: int, *look: Any) -> Pen:
    return Pen(series, "strokes", pieces * PIECE, chart_line(*look))


def _points(series: str, rows: int, *look: Any) -> Pen:
    marker = chart_marker(*look)
    if marker["type"] == "x":  # Excel would fill the square behind it.
        marker |= {"fill": {"none": True}, "border": marker["border"] | {"width": 1.5}}
    return Pen(series, "points", rows, marker)


def _labels(rows: int) -> Pen:
    return Pen("labels", "labels", rows, style.chart_font(8))


def _titled(name: str) -> style.Options:
    return {"name": name, "name_font": style.chart_font(9, style.MUTED)}


_CENTRE_LINES = _strokes("members", 16, style.MUTED, 0.75)
PLOTS = {
    "elevation": Plot(
        (
            _strokes("outline", 28, style.NAVY, 1.5),
            _strokes("loads", 72, style.ORANGE, 1.0),
            _strokes("continuous", 8, style.GREEN, 3.0),
            _points("supports", 10, "triangle", 11, style.INK),
            _points("clamps", 10, "square", 11, style.INK),
            _points("critical", 1, "diamond", 12, style.RED),
            _points("restraints", 60, "circle", 6, style.GREEN),
            _points("braces", 40, "x", 8, style.GREEN),
            _points("hinges", 10, "circle", 9, style.MUTED),
            _labels(26),
        ),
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
    **{name: Plot((_line(name),), {}, along=True) for name in ("N", "V", "M")},
    "class": Plot(
        (_line("class"),),
        {"min": 0, "max": 4.5, "major_unit": 1, "num_format": '[<0.5]" ";0'},
        along=True,
    ),
    "alpha_ult_k": Plot(
        (_line("alpha_ult_k"), _line("critical", style.RED, 1.25, "dash", rows=2)),
        {"min": 0},
        along=True,
    ),
    "mode": Plot(
        (_line("top"), _line("bottom", style.ORANGE, 1.5, "dash")),
        {"min": -1.1, "max": 1.1, "major_unit": 1.1, "num_format": '" ";" ";0'},
        key=(Sign("— top flange", style.NAVY, 0.25), Sign("- - bottom", style.ORANGE, 0.67)),
        along=True,
    ),
    "nomograph": Plot(
        (_line("limit", style.RED, 2.0, rows=50), _points("member", 1, "circle", 9)),
        {"min": 0, "max": plots.TOP_U_K, "major_unit": 0.2, "num_format": "0.0"} | _titled("U_k"),
        _titled("α_cr"),
        key=(Sign("● this member", style.ORANGE), Sign("— the limit, U_b = 1", style.RED, 0.5)),
    ),
    "temperature": Plot(
        (
            _line("limit", style.RED, 1.25, "dash", rows=2),
            _line("utilisation", rows=24),
            _points("critical", 1, "diamond", 9, style.RED),
            _points("member", 1, "circle", 9),
        ),
        {"min": -0.22, "max": 1.05 * plots.TOP_UTILISATION, **HIDDEN_AXIS},
        {"min": -110, "max": 1260, **HIDDEN_AXIS},
        key=(
            Sign("● this check", style.ORANGE),
            Sign("♦ critical temperature [°C]", style.RED, 0.5),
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


class Placed(NamedTuple):
    """A figure on a page. Its title takes the first row and its key the last."""

    figure: str
    strip: Strip
    rows: range

    @property
    def size(self) -> tuple[int, int]:
        """The chart's width and height, in pixels."""
        return self.strip.width - 4, (len(self.rows) - 2) * LINE - 2

    @property
    def aspect(self) -> float:
        """The width over the height."""
        return round(self.size[0] / self.size[1], 3)


def in_a_row(strip: Strip, rows: range, *figures: str) -> Iterator[Placed]:
    """Figures side by side."""
    each = strip.width / len(figures)
    for i, figure in enumerate(figures):
        yield Placed(figure, strip.part(i * each, (i + 1) * each), rows)


def write_charts(sheet: WorkedSheet, placed: Sequence[Placed], model: str, shown: str) -> None:
    """The charts, from one call. They are empty unless the formula `shown` is true."""
    asked: list[list[Any]] = [
        [each.figure, pen.series, pen.rows, each.aspect]
        for each in placed
        for pen in PLOTS[each.figure].pens
    ]
    wanted = sheet.work_table("Series", asked)
    points = sheet.work_block(sum(1 + row[2] for row in asked), 3, "GEM_PLOT")
    sheet.array(points, f"=GEM_PLOT({wanted},{model})")
    top = points.top
    for each in placed:
        drawn = _Drawn(sheet, each, shown)
        first = Area.at(top + 1, points.left, drawn.plot.pens[0].rows)
        drawn.write_captions(first.cell(-1, 2), first)
        for pen in drawn.plot.pens:
            drawn.add(pen, Area.at(top + 1, points.left, pen.rows, 3))
            top += 1 + pen.rows
        drawn.insert()


class _Drawn:
    """One chart while its series are added."""

    def __init__(self, sheet: WorkedSheet, placed: Placed, shown: str) -> None:
        self.sheet = sheet
        self.placed = placed
        self.shown = shown
        self.plot = PLOTS[placed.figure]
        self.chart = style.new_chart(sheet.book.workbook, *placed.size)
        #: The cell with the member's length, where x runs along it.
        self.length = ""

    def write_captions(self, title: Area, x: Area) -> None:
        """The title and the key. `x` holds the x of the first series."""
        figure, strip, rows = self.placed
        present = f'IFERROR(AND({self.shown},{title}&""<>""),FALSE)'
        otherwise = "" if figure != "temperature" else "Reading the nomograph"
        text = Formula(f'=IF({present},{title},IF({self.shown},"{otherwise}",""))')
        look = {"font_size": 9, "shrink": True, "left": 5, "left_color": style.WHITE}
        self.sheet.put(strip.span(rows[0]), text, "header", **look)
        signs = [sign._replace(text=f'"{sign.text}"') for sign in self.plot.key]
        if self.plot.along:
            longest = [[Formula(f"=IFERROR(MAX({x}),0)")]]
            self.length = str(self.sheet.work_table(f"{figure}: length", longest))
            length = f'"L = "&FIXED({self.length},0,TRUE)&" mm"'
            signs.insert(0, Sign(f'IF({self.length}>0,{length},"")'))
        stops = [sign.start for sign in signs[1:]] + [1.0]
        for sign, stop in zip(signs, stops, strict=False):
            area = strip.span(rows[-1], sign.start * strip.width, stop * strip.width)
            keyed = Formula(f'=IF({present},{sign.text},"")')
            look = {"font_size": 8, "shrink": True, "align": "center", "font_color": sign.colour}
            self.sheet.put(area, keyed, **look)
        if figure == "temperature":
            self._draw_axes(present)
            for top, words in zip(rows[2::3], _READING, strict=False):
                said = Formula(f'=IF({self.shown},IF({present},"","{words}"),"")')
                area = strip.span(top)._replace(bottom=top + 2)
                self.sheet.put(area, said, "hint", "wrapped", align="left", indent=1)

    def add(self, pen: Pen, source: Area) -> None:
        # Only a fixed axis can hide a point, and a line hides at the origin.
        hidden = _OUT_OF_SIGHT if self.plot.y is None or "max" in self.plot.y else 0
        rows: list[list[Any]] = []
        for i in range(pen.rows):
            x, y, text = (source.cell(i, column).relative for column in range(3))
            x += f"/{self.length}" if self.plot.along else ""
            there = f"AND({self.shown},ISNUMBER({y}))"
            rows.append([Formula(f"=IF({there},{x},0)"), Formula(f"=IF({there},{y},{hidden})")])
            if pen.kind == "labels":
                rows[-1].append(Formula(f'=IF({there},{text}," ")'))
            if pen.kind == "strokes" and i % PIECE == PIECE - 1:
                rows.append([None, None])
        data = self.sheet.work_table(f"{self.placed.figure}: {pen.series}", rows)
        if pen.kind == "labels":
            self._label(data, pen.look)
        elif pen.kind == "points":
            self._series(data, line={"none": True}, marker=pen.look)
        else:
            self._series(data, line=pen.look)

    def _draw_axes(self, present: str) -> None:
        """Axes made of series, so that they vanish with the curve when there is no fire."""
        top = plots.TOP_UTILISATION
        across = range(0, 1201, 200)
        up = [top * i / 4 for i in range(5)]

        def point(x: float, y: float) -> list[Any]:
            return [x, Formula(f"=IF({present},{y:g},{_OUT_OF_SIGHT})")]

        ends = [((x, 0.0), (x, top)) for x in across] + [((0, y), (1200, y)) for y in up if y != 1]
        rows = [row for a, b in ends for row in (point(*a), point(*b), [None, None])]
        self._series(self.sheet.work_table("Grid", rows), line=chart_line(style.RULE, 0.5))
        ticks = [(x, -0.13, str(x)) for x in across] + [(-55, y, f"{y:.1f}") for y in up]
        rows = [[*point(x, y), Formula(f'=IF({present},"{text}"," ")')] for x, y, text in ticks]
        self._label(self.sheet.work_table("Ticks", rows), style.chart_font(8, style.MUTED))

    def _label(self, data: Area, font: style.Options) -> None:
        """A label for each row of x, y and text."""
        shows = {"series_name": True, "value": False, "position": "center", "font": font}
        for row in range(data.top, data.bottom + 1):
            name = [self.sheet.name, row, data.right]
            self._series(Area.at(row, data.left), line={"none": True}, name=name, data_labels=shows)

    def _series(self, data: Area, **options: Any) -> None:
        x, y = ([self.sheet.name, *data.column(column)] for column in (0, 1))
        self.chart.add_series({"categories": x, "values": y, **options})

    def insert(self) -> None:
        figure, strip, rows = self.placed
        if self.plot.y is None:
            self.chart.set_x_axis({"min": 0, "max": self.placed.aspect, **HIDDEN_AXIS})
            self.chart.set_y_axis({"min": 0, "max": 1, **HIDDEN_AXIS})
        else:
            axis = style.chart_axis(num_format="General")
            self.chart.set_x_axis(axis | {"min": 0, **(_ALONG if self.plot.along else self.plot.x)})
            self.chart.set_y_axis(axis | self.plot.y)
        if self.plot.y is None or figure == "temperature":
            # It is clear, so that the cells behind it show.
            clear = {"fill": {"none": True}, "border": {"none": True}}
            whole = {"x": 0.005, "y": 0.005, "width": 0.99, "height": 0.99}
            self.chart.set_chartarea(clear)
            self.chart.set_plotarea(clear | {"layout": whole})
        where = {"x_offset": 2, "y_offset": 1, "object_position": 2}
        options = where | {"description": f"Chart: {figure}"}
        self.sheet.raw.insert_chart(rows[1], strip.first, self.chart, options)
