"""Figures as native charts, whose points stand on a hidden sheet."""

import math

from xlsxwriter import Workbook
from xlsxwriter.chart import Chart

from gem_xl.cells.figures.axes import Axis
from gem_xl.cells.figures.figure import Figure, Series
from gem_xl.report.figures import LABEL_SIZE, Pen, drawn, window_of
from gem_xl.workbook import style

PIXELS_PER_POINT = 4 / 3
#: The room above a chart's plot and for a line of its legend, in points.
_ABOVE = 3.0
_LEGEND = 16.0
#: A graph's numbers take more room in a spreadsheet than in the PDF.
_EXTRA = 12.0


def height_of(figure: Figure) -> float:
    """A chart's height in points."""
    keys = sum(bool(pen.legend) for pen, _ in drawn(figure))
    legend = math.ceil(keys / (3 if figure.is_drawing else 2))
    return window_of(figure).height + _ABOVE + _LEGEND * legend + _EXTRA * (not figure.is_drawing)


def _literal(text: str) -> str:
    """XlsxWriter takes a chart's text for a reference if it has the form of one: Sheet!A1."""
    return text.replace("!", "!\N{WORD JOINER}")


class Charts:
    """Makes the charts of one workbook. It adds a sheet, so make it after the others."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._sheet = workbook.add_worksheet("Points")
        self._row = 0
        self._sheet.hide()

    def chart(self, figure: Figure) -> Chart:
        """The chart of a figure."""
        window = window_of(figure)
        height = height_of(figure)
        across, down = (round(each * PIXELS_PER_POINT) - 2 for each in (window.width, height))
        chart = style.new_chart(self._workbook, across, down)
        chart.show_blanks_as("gap")

        shown = drawn(figure)
        for pen, series in shown:
            chart.add_series(self._series(pen, series, 2e-3 * (window.x.high - window.x.low)))
        if any(pen.legend for pen, _ in shown):
            unnamed = [i for i, (pen, _) in enumerate(shown) if not pen.legend]
            font = style.chart_font(8, style.MUTED)
            chart.set_legend({"position": "bottom", "delete_series": unnamed, "font": font})

        left, top, width, depth = window.plot
        inset = 0 if figure.is_drawing else _EXTRA / 2
        layout = {
            "x": max((left + inset) / window.width, 0.001),
            "y": (top + _ABOVE) / height,
            "width": min((width - inset) / window.width, 0.998),
            "height": depth / height,
        }
        chart.set_plotarea({"layout": layout, "fill": {"none": True}})
        chart.set_x_axis(_axis(window.x, figure.x_title))
        chart.set_y_axis(_axis(window.y, figure.y_title))
        return chart

    def _series(self, pen: Pen, series: Series, near: float) -> style.Options:
        first = self._row + 1
        last = (math.inf, math.inf)
        for stroke in series.strokes:
            # A blank row lifts the pen. LibreOffice loses a point that repeats the one before the
            # gap, so strokes that meet are joined.
            self._row += math.dist(stroke[0], last) > near
            for point in stroke.tolist():
                self._sheet.write_row(self._row, 0, point)
                self._row += 1
                last = point
        x, y = ([self._sheet.name, first, column, self._row - 1, column] for column in (0, 1))
        options = {"name": pen.legend or None, "categories": x, "values": y, "line": {"none": True}}
        if series.kind == "labels":
            custom = [{"value": _literal(text)} for text in series.texts]
            labels = {"value": True, "position": "center", "custom": custom}
            font = style.chart_font(LABEL_SIZE)
            return options | {"marker": {"type": "none"}, "data_labels": labels | {"font": font}}
        if pen.marker:
            marker = style.chart_marker(pen.marker, 5 if pen.marker == "circle" else 7, pen.colour)
            return options | {"marker": marker}
        line = style.chart_line(pen.colour, pen.width, "dash" if pen.dashed else "solid")
        return options | {"line": line}


def _axis(axis: Axis, title: str) -> style.Options:
    limits = {"min": axis.low, "max": axis.high}
    if not title:
        return limits | style.HIDDEN_AXIS
    named = {"name": _literal(title), "name_font": style.chart_font(8, style.MUTED)}
    return style.chart_axis(major_unit=axis.step, **limits, **named)
