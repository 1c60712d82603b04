"""Native charts of GEM_PLOT's series, made only of what Excel and Calc draw alike.

Charts cannot skip a blank result, so a point that is not needed is put out of sight: outside a
fixed axis, or at the origin of a line. A label is a series of one point that shows its name.
A chart may show another figure under a nonlinear analysis: it has the pens of both, and the
series of the one that is not shown are not asked for.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from gem_xl.cells.figures.table import PIECE
from gem_xl.workbook import style
from gem_xl.workbook.method import BY_GMNIA, IN_PLANE, NONLINEAR, Notes
from gem_xl.workbook.pens import PLOTS, Pen, Sign
from gem_xl.workbook.sheet import LINE, Area, Formula, Strip
from gem_xl.workbook.style import HIDDEN_AXIS
from gem_xl.workbook.workings import WorkedSheet

_OUT_OF_SIGHT = -9
_ALONG = {"min": 0, "max": 1, "major_unit": 0.25, "num_format": '[=0]0;[=1]"L";0.0#" L"'}
#: What stands in place of the chart of a fire check when there is no fire.
_READING = (
    "The line joins the pairs of α_cr and U_k = 1/α_ult,k at which U_b = 1, on this member's "
    "buckling curves. A point under it passes 6.3.4.",
    "More bracing moves the point to the right, and a stronger section moves it down. Where the "
    "line is flat, bracing gains little.",
)


class Slot(NamedTuple):
    """A chart's `figure`, and any that stands `instead` while the sheet's name `when` is true."""

    figure: str
    instead: str = ""
    when: str = NONLINEAR

    @property
    def figures(self) -> tuple[str, ...]:
        """The one or two that it may show."""
        return (self.figure, self.instead) if self.instead else (self.figure,)

    @property
    def pens(self) -> list[Pen]:
        """The pens of its figures, each once. The other figure's lie over the first's outline."""
        own = PLOTS[self.figure].pens
        more = [pen for name in self.figures[1:] for pen in PLOTS[name].pens if pen not in own]
        order = ("strokes", "line", "points", "labels")
        return sorted([own[0], *more, *own[1:]], key=lambda pen: order.index(pen.kind))

    def either(self, formulas: Iterable[str]) -> str:
        """A formula that picks, from one for each of `figures`, that of the figure shown."""
        usual, *other = formulas
        return f"IF({self.when},{other[0]},{usual})" if other and other[0] != usual else usual

    def asking_for(self, pen: Pen) -> str:
        """The name of the figure shown if it has that pen, and else a blank."""
        if not self.instead:
            return self.figure
        names = (f'"{name}"' if pen in PLOTS[name].pens else '""' for name in self.figures)
        return Formula(f"={self.either(names)}")


class Placed(NamedTuple):
    """A chart on a page. Its title takes the first row and its key the last."""

    slot: Slot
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


def in_a_row(strip: Strip, rows: range, *figures: str | Slot) -> Iterator[Placed]:
    """Charts side by side."""
    each = strip.width / len(figures)
    for i, figure in enumerate(figures):
        slot = Slot(figure) if isinstance(figure, str) else figure
        yield Placed(slot, strip.part(i * each, (i + 1) * each), rows)


#: The graph that decides the verdict, and what stands beside it. Fire never goes with GMNIA.
DECIDING = Slot("nomograph", "path", BY_GMNIA)
BESIDE = Slot("temperature", "path", IN_PLANE)


def write_charts(
    sheet: WorkedSheet, placed: Sequence[Placed], model: str, shown: str, notes: Notes
) -> None:
    """The charts, from one call. They are empty unless the formula `shown` is true."""
    asked: list[list[Any]] = [
        [each.slot.asking_for(pen), pen.series, pen.rows, each.aspect]
        for each in placed
        for pen in each.slot.pens
    ]
    wanted = sheet.work_table("Series", asked)
    points = sheet.work_block(sum(1 + row[2] for row in asked), 3, "GEM_PLOT")
    sheet.array(points, f"=GEM_PLOT({wanted},{model})")
    top = points.top
    for each in placed:
        sources = []
        for pen in each.slot.pens:
            sources.append(Area.at(top + 1, points.left, pen.rows, 3))
            top += 1 + pen.rows
        _Drawn(sheet, each, shown, sources).write(notes)


class _Drawn:
    """One chart while its series are added. `sources` has the cells of each of its pens."""

    def __init__(self, sheet: WorkedSheet, placed: Placed, shown: str, sources: list[Area]) -> None:
        self.sheet = sheet
        self.placed = placed
        self.slot = placed.slot
        self.shown = shown
        self.sources = sources
        self.plot = PLOTS[self.slot.figure]
        self.chart = style.new_chart(sheet.book.workbook, *placed.size)
        firsts = [self._source(PLOTS[name].pens[0]) for name in self.slot.figures]
        self.title = self.slot.either(str(each.cell(-1, 2)) for each in firsts)
        self.present = f'IFERROR(AND({shown},{self.title}&""<>""),FALSE)'
        #: The cell with the member's length, where x runs along it.
        self.length = ""
        if self.plot.along:
            longest = f"=IFERROR(MAX({','.join(str(each.column(0)) for each in firsts)}),0)"
            self.length = str(sheet.work_table(f"{self.slot.figure}: length", [[Formula(longest)]]))

    def _source(self, pen: Pen) -> Area:
        return self.sources[self.slot.pens.index(pen)]

    def write(self, notes: Notes) -> None:
        """The chart, with its title and key."""
        otherwise = self._write_words(notes) if self.slot == BESIDE else '""'
        text = Formula(f'=IF({self.present},{self.title},IF({self.shown},{otherwise},""))')
        look = {"font_size": 9, "shrink": True, "left": 5, "left_color": style.WHITE}
        self.sheet.put(self.placed.strip.span(self.placed.rows[0]), text, "header", **look)
        self._write_key()
        layers = list(zip(self.slot.pens, self.sources, strict=True))
        # Excel draws the last series on top, and Calc the first.
        for pen, source in reversed(layers) if self.sheet.book.libreoffice else layers:
            self._add(pen, source)
        self._insert()

    def _write_words(self, notes: Notes) -> str:
        """What stands in the chart's place while it is empty. Returns a formula for its title."""
        _, strip, rows = self.placed
        reading = "CHAR(10)&" + "&CHAR(10)&CHAR(10)&".join(f'"{each}"' for each in _READING)
        said = "&CHAR(10)&".join(Area.at(*cell).relative for cell in notes.sentences.cells())
        words = f'=IF(AND({self.shown},NOT({self.present})),IF({BY_GMNIA},{said},{reading}),"")'
        area = strip.span(rows[1])._replace(bottom=rows[-2])
        self.sheet.put(area, Formula(words), "hint", "wrapped", align="left", indent=1)
        self.sheet.recolour(area, f"={BY_GMNIA}", style.INK)
        return f'IF({BY_GMNIA},{notes.title},"Reading the nomograph")'

    def _key(self, figure: str) -> dict[float, Sign]:
        """A figure's signs by where they start, each with a formula for its text."""
        plot = PLOTS[figure]
        signs = {}
        if plot.along:
            length = f'"L = "&FIXED({self.length},0,TRUE)&" mm"'
            signs[0.0] = Sign(f'IF({self.length}>0,{length},"")')
        for sign in plot.key:
            text = f'"{sign.text}"'
            for pen in plot.pens:
                if pen.series == sign.series:
                    text = f'IF(ISNUMBER({self._source(pen).cell(0)}),{text},"")'
            signs[sign.start] = sign._replace(text=text)
        return signs

    def _write_key(self) -> None:
        _, strip, rows = self.placed
        keys = [self._key(figure) for figure in self.slot.figures]
        starts = sorted({start for key in keys for start in key})
        for start, stop in pairwise([*starts, 1.0]):
            signs = [key.get(start, Sign('""')) for key in keys]
            area = strip.span(rows[-1], start * strip.width, stop * strip.width)
            text = Formula(f'=IF({self.present},{self.slot.either(s.text for s in signs)},"")')
            look = {"font_size": 8, "shrink": True, "align": "center"}
            self.sheet.put(area, text, font_color=signs[0].colour, **look)
            if signs[-1].colour != signs[0].colour:
                self.sheet.recolour(area, f"={self.slot.when}", signs[-1].colour)

    def _add(self, pen: Pen, source: Area) -> None:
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
        data = self.sheet.work_table(f"{self.slot.figure}: {pen.series}", rows)
        if pen.kind == "labels":
            self._label(data, pen.look)
        elif pen.kind == "points":
            self._series(data, line={"none": True}, marker=pen.look)
        else:
            self._series(data, line=pen.look)

    def _label(self, data: Area, font: style.Options) -> None:
        """A label for each row of x, y and text."""
        shows = {"series_name": True, "value": False, "position": "center", "font": font}
        for row in range(data.top, data.bottom + 1):
            name = [self.sheet.name, row, data.right]
            self._series(Area.at(row, data.left), line={"none": True}, name=name, data_labels=shows)

    def _series(self, data: Area, **options: Any) -> None:
        x, y = ([self.sheet.name, *data.column(column)] for column in (0, 1))
        self.chart.add_series({"categories": x, "values": y, **options})

    def _insert(self) -> None:
        _, strip, rows = self.placed
        if self.plot.y is None:
            self.chart.set_x_axis({"min": 0, "max": self.placed.aspect, **HIDDEN_AXIS})
            self.chart.set_y_axis({"min": 0, "max": 1, **HIDDEN_AXIS})
            # It is clear, so that the cells behind it show.
            clear = {"fill": {"none": True}, "border": {"none": True}}
            whole = {"x": 0.005, "y": 0.005, "width": 0.99, "height": 0.99}
            self.chart.set_chartarea(clear)
            self.chart.set_plotarea(clear | {"layout": whole})
        else:
            axis = style.chart_axis(num_format="General")
            self.chart.set_x_axis(axis | _ALONG)
            self.chart.set_y_axis(axis | self.plot.y)
        where = {"x_offset": 2, "y_offset": 1, "object_position": 2}
        options = where | {"description": f"Chart: {' or '.join(self.slot.figures)}"}
        self.sheet.raw.insert_chart(rows[1], strip.first, self.chart, options)
