"""A nomograph's chart, and the cells that hold its points. The lines follow γ_M1."""

from typing import NamedTuple

import numpy as np
from xlsxwriter.chart import Chart
from xlsxwriter.utility import xl_rowcol_to_cell

from gem_xl.checks import nomograph
from gem_xl.checks.nomograph import CURVES
from gem_xl.workbook import style
from gem_xl.workbook.nomograph_cells import Page, U_k_formula, alpha_cr_formula
from gem_xl.workbook.style import Options, chart_font, chart_line

#: How far each point is along its line, on a log scale of α_cr: closer where the line bends most.
_STEPS = np.round(np.linspace(0, 1, 41) ** 1.6, 4)
_LAST = len(_STEPS) - 1
#: Rows above the points, below the heading.
_U_B, _ALPHA, _CHARTED, _START, _END, _SYMBOLS, _POINTS = range(1, 8)
_DASHES = {"a0": "solid", "a": "long_dash", "b": "solid", "c": "dash", "d": "solid"}
#: Charts draw nothing outside their axes, and unlike #N/A this leaves no error in a cell.
_OFF_CHART = -1
_FAR = 1000
_GAP = "\N{NO-BREAK SPACE}"


class _Line(NamedTuple):
    """A line of equal U_b, with its labels by the number of the point that bears each."""

    curve: str
    U_b: float
    pen: Options
    labels: dict[int, str]


def nomograph_chart(page: Page, top: int, left: int, width: int, height: int) -> Chart:
    """Write the points in the cells from `top` and `left` on, and return their chart."""
    sheet = page.nomograph
    lines = _one_curve(sheet.curve) if len(sheet.curves) == 1 else _all_curves(sheet.alpha_max)
    page.band(top, range(left, left + 2 * len(lines) + 3), "Points of the chart", "heading")
    captions = "U_b", "α", "U_b / γ_M1", "First α_cr", "Last α_cr", "Step"
    for row, caption in enumerate(captions, top + _U_B):
        page.text(row, left, caption, "header")
    page.sheet.write_column(top + _POINTS, left, _STEPS.tolist(), page.styles("hint"))

    chart = style.new_chart(page.workbook, width, height)
    first = top + _POINTS
    for i, line in enumerate(lines):
        column = left + 1 + 2 * i
        _write_line(page, top, left, column, line)
        drawn = {"name": f"Curve {line.curve}, Ub = {line.U_b:g}", "line": line.pen}
        chart.add_series(_series(page, first, first + _LAST, column) | drawn)
        for at, text in line.labels.items():
            point = _series(page, first + at, first + at, column)
            chart.add_series(point | _label(text, line.pen, at_end=at == _LAST))
    _add_member(page, chart, top, left + 1 + 2 * len(lines))

    x_units = (0.5, 0.1, "0.0") if sheet.alpha_max <= 5 else (1, 0.5, "0")
    chart.set_x_axis(_axis(1, sheet.alpha_max, *x_units))
    chart.set_y_axis(_axis(0, 1, 0.1, 0.02, "0.0"))
    corner = {"x": 36 / width, "y": 12 / height}
    inside = corner | {"width": 1 - 104 / width, "height": 1 - 40 / height}
    chart.set_plotarea({"layout": inside, "border": chart_line(style.MUTED, 0.75)})
    return chart


def _one_curve(curve: str) -> list[_Line]:
    pens = chart_line(style.NAVY, 1.5), chart_line(style.BLUE, 0.75)
    failing = chart_line(style.RED, 1, "dash")
    over = [U_b for U_b in (1.1, 1.2, 1.4) if U_b < nomograph.U_b(1.0, 1.2, CURVES[curve])]
    return [
        *(_Line(curve, n / 20, pens[n % 2], {_LAST: _level(n / 20)}) for n in range(5, 20)),
        *(_Line(curve, U_b, failing, {22: _level(U_b)}) for U_b in over),
        _Line(curve, 1.0, chart_line(style.RED, 3), {_LAST: _level(1.0)}),
    ]


def _all_curves(alpha_max: float) -> list[_Line]:
    """Five lines for each U_b, named in a stagger where no other line crosses."""
    lines = []
    for U_b, color, width, first_label, stagger in (
        (0.2, style.NAVY, 1, 7.4, 1.2),
        (0.4, style.BLUE, 1, 5.6, 1.0),
        (0.6, style.NAVY, 1, 5.6, 0.9),
        (0.8, style.BLUE, 1, 5.6, 0.7),
        (1.0, style.RED, 2, 2.6, 0.9),
    ):
        alphas = (alpha_max * U_b) ** _STEPS / U_b
        for i, curve in enumerate(CURVES):
            at = int(np.abs(alphas - first_label - i * stagger).argmin())
            labels = {at: curve, _LAST: _level(U_b)} if curve == "b" else {at: curve}
            lines.append(_Line(curve, U_b, chart_line(color, width, _DASHES[curve]), labels))
    return lines


def _level(U_b: float) -> str:
    return "1.0 limit" if U_b == 1 else f"{U_b:g}"


def _write_line(page: Page, top: int, steps: int, column: int, line: _Line) -> None:
    """Two columns of points, from where the line enters the chart to where it leaves."""
    curve = CURVES[line.curve]
    alpha_max = page.nomograph.alpha_max
    look = page.styles("hint")
    U_b, alpha, charted, start, end = (
        xl_rowcol_to_cell(top + row, column, row_abs=True) for row in range(_U_B, _SYMBOLS)
    )
    first = max(1, 1 / line.U_b)
    last = np.fmin(alpha_max, nomograph.alpha_cr_needed(1.0, curve, line.U_b))
    at_top = f"MIN({alpha_max:g},{alpha_cr_formula('1', alpha, charted)})"

    page.sheet.write_column(top + _U_B, column, (line.U_b, curve.alpha), look)
    page.formula(top + _CHARTED, column, f"{U_b}/IF(gamma_M1_valid=1,gamma_M1,1)", line.U_b, look)
    page.formula(top + _START, column, f"MAX(1,1/{charted})", first, look)
    formula = f"MAX({start},IF({charted}>1,{at_top},{alpha_max:g}))"
    page.formula(top + _END, column, formula, last, look)
    _write_symbols(page, top + _SYMBOLS, column)
    alphas = first * (last / first) ** _STEPS
    points = zip(alphas, nomograph.U_k_limit(alphas, curve, line.U_b), strict=True)
    look = page.styles("hint", num_format="0.0000")
    for row, (alpha_cr, U_k) in enumerate(points, top + _POINTS):
        step = xl_rowcol_to_cell(row, steps, col_abs=True)
        # A point that rounding puts past the axis would lose its label.
        formula = f"MIN({end},{start}*({end}/{start})^{step})"
        x = page.formula(row, column, formula, alpha_cr, look)
        page.formula(row, column + 1, U_k_formula(x, alpha, charted), round(U_k, 14), look)


def _add_member(page: Page, chart: Chart, top: int, column: int) -> None:
    """The member's point, its limit point, and the path between them as the loads grow."""
    sheet = page.nomograph
    look = page.styles("hint", num_format="0.0000")
    U_b = nomograph.U_b(sheet.U_k, sheet.alpha_cr, CURVES[sheet.curve])
    page.text(top + _U_B, column, "Your member, up to its limit", "hint")
    _write_symbols(page, top + _SYMBOLS, column)
    first = top + _POINTS
    last = first + 10
    for row in range(first, last + 1):
        power = (row - first) / (last - first)
        for offset, formula, value in (
            (0, f"alpha_cr*U_b^{power:g}", sheet.alpha_cr * U_b**power),
            (1, f"U_k/U_b^{power:g}", sheet.U_k / U_b**power),
        ):
            shown = f"IF(member_valid=1,MIN({_FAR},{formula}),{_OFF_CHART})"
            page.formula(row, column + offset, shown, value, look)
    path = {"name": "Growing load", "line": chart_line(style.ORANGE, 1.25, "square_dot")}
    chart.add_series(_series(page, first, last, column) | path)
    for name, row, marker in (
        ("Limit point", last, style.chart_marker("diamond", 13, style.INK)),
        ("Your member", first, style.chart_marker("circle", 10)),
    ):
        point = {"name": name, "line": {"none": True}, "marker": marker}
        chart.add_series(_series(page, row, row, column) | point)


def _write_symbols(page: Page, row: int, column: int) -> None:
    page.text(row, column, "α_cr", "header", align="right")
    page.text(row, column + 1, "U_k", "header", align="right")


def _series(page: Page, first: int, last: int, column: int) -> Options:
    x, y = ([page.nomograph.name, first, each, last, each] for each in (column, column + 1))
    return {"categories": x, "values": y}


def _label(text: str, pen: Options, *, at_end: bool) -> Options:
    """A series of one unseen point that shows its name: beyond a line's end, or else on the line.

    A label for one point among many would be stored without its position.
    """
    major = pen["width"] >= 1
    font = chart_font(11 if major and at_end else 9, pen["color"], bold=major)
    label = {"series_name": True, "font": font, "position": "right"}
    if not at_end:
        text = f"{_GAP}{text}{_GAP}"
        label |= {"position": "center", "fill": {"color": style.WHITE}}
    return {"name": text, "line": {"none": True}, "data_labels": label}


def _axis(low: float, high: float, major: float, minor: float, digits: str) -> Options:
    return style.chart_axis(
        min=low,
        max=high,
        major_unit=major,
        minor_unit=minor,
        num_format=digits,
        num_font=chart_font(11),
        major_gridlines={"visible": True, "line": chart_line("#9AA5B1", 0.5)},
        minor_gridlines={"visible": True, "line": chart_line("#D9DEE4", 0.25)},
    )
