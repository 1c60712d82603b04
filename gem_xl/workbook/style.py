"""The look of every sheet: palette, cell formats, page set-up and charts.

Colour is never the only sign of anything, so that a grey print loses nothing.
"""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import IO, Any, TypeAlias

from xlsxwriter import Workbook
from xlsxwriter.chart import Chart
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from gem_xl.version import __version__

Options: TypeAlias = dict[str, Any]

FONT = "Calibri"

INK = "#1F2933"
MUTED = "#616E7C"
RULE = "#C3CBD4"
FAINT = "#E4E8EC"
PANEL = "#F1F4F7"
WHITE = "#FFFFFF"
NAVY = "#17395C"
BLUE = "#2F6CA3"
ORANGE = "#C4530A"
GOLD = "#EDB13B"
#: Gold, dark enough for a text.
OCHRE = "#C98A00"
GREEN = "#1B6535"
GREEN_FILL = "#DFF0E3"
RED = "#A61B1B"
RED_FILL = "#FBE1DF"
AMBER = "#7A4F00"
AMBER_FILL = "#FDEFC8"

FOOTER_FONT = f'&"{FONT},Regular"&8&K{MUTED[1:]}'
_BASE: Options = {"font_name": FONT, "font_size": 10, "font_color": INK, "valign": "vcenter"}

#: The named looks. They combine, the later over the earlier: `styles("result", "ruled")`.
LOOKS: dict[str, Options] = {
    "text": {},
    "title": {"font_size": 18, "bold": True, "font_color": NAVY},
    "subtitle": {"font_color": MUTED},
    "heading": {
        "font_size": 11,
        "bold": True,
        "font_color": NAVY,
        "bottom": 2,
        "bottom_color": NAVY,
    },
    "header": {"bold": True, "font_color": NAVY, "bg_color": PANEL},
    "input": {
        "font_color": "#0B3FA8",
        "bg_color": "#FFFBE6",
        "border": 1,
        "border_color": "#C9B873",
        "locked": False,
    },
    "result": {"bold": True, "align": "right"},
    "verdict": {"bold": True, "align": "center"},
    "hint": {"font_size": 9, "font_color": MUTED},
    "link": {"font_color": BLUE, "underline": 1},
    "live": {"font_size": 9, "font_color": BLUE, "shrink": True},
    "code": {"font_name": "Consolas", "font_size": 9},
    "panel": {"bg_color": PANEL},
    "ruled": {"bottom": 1, "bottom_color": FAINT},
    "wrapped": {"text_wrap": True, "valign": "top"},
    "parted": {"top": 1, "top_color": FAINT},
    "ok": {"font_color": GREEN, "bg_color": GREEN_FILL},
    "fail": {"font_color": RED, "bg_color": RED_FILL, "bold": True},
    "warning": {"font_color": AMBER, "bg_color": AMBER_FILL},
}
VERDICT_LOOKS = {"OK": "ok", "FAIL": "fail", "ERROR": "warning"}
#: An axis that only sets a range.
HIDDEN_AXIS: Options = {"visible": False, "major_gridlines": {"visible": False}}
#: In our own text, what follows an underscore is lowered: α_cr,op.
SUBSCRIPT = re.compile(r"_(\w+(?:[,.]\w+)*)")
_FONT_KEYS = ("font_name", "font_size", "font_color", "bold", "italic")


def new_workbook(target: IO[bytes], title: str) -> Workbook:
    """A workbook whose bytes depend only on its content, and in which text stays text."""
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    workbook = Workbook(target, options)
    workbook.set_properties({"title": title, "author": "gem_xl", "created": datetime(2000, 1, 1)})
    workbook.set_size(2200, 1400)
    return workbook


class Styles:
    """The cell formats of one workbook, each made once: `styles("input", num_format="0.0")`."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._formats: dict[tuple[Any, ...], Format] = {}

    def __call__(self, *looks: str, **changes: Any) -> Format:
        """The format with these `LOOKS`, and any of XlsxWriter's format properties on top."""
        return self._format(_combined(looks, changes))

    def highlight(self, look: str) -> Format:
        """A look for a conditional format, which may not set a font or its size."""
        return self._format(LOOKS[look])

    def ink(self, colour: str) -> Format:
        """A conditional format that only colours the text."""
        return self._format({"font_color": colour})

    def write_runs(
        self, sheet: Worksheet, cell: Sequence[int], runs: Sequence[str], *looks: str, **more: Any
    ) -> None:
        """Write a text in runs, of which every second one is a subscript."""
        options = _combined(looks, more)
        if not any(runs):
            sheet.write_blank(*cell, None, self._format(options))
        elif len(runs) == 1:
            sheet.write_string(*cell, runs[0], self._format(options))
        else:
            font = {key: options[key] for key in _FONT_KEYS if key in options}
            fonts = self._format(font), self._format(font | {"font_script": 2})
            pieces = [item for i, run in enumerate(runs) if run for item in (fonts[i % 2], run)]
            sheet.write_rich_string(*cell, *pieces, self._format(options))

    def _format(self, options: Options) -> Format:
        key = tuple(sorted(options.items()))
        if key not in self._formats:
            self._formats[key] = self._workbook.add_format(options)
        return self._formats[key]


def _combined(looks: tuple[str, ...], changes: Options) -> Options:
    options = dict(_BASE)
    for look in looks:
        options |= LOOKS[look]
    return options | changes


def set_up_page(sheet: Worksheet) -> None:
    """A4, one page wide and without gridlines, with the version and page number in the footer."""
    sheet.hide_gridlines(2)
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 0)
    sheet.center_horizontally()
    sheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.6)
    footer = f"&L{FOOTER_FONT}gem_xl {__version__}&C{FOOTER_FONT}&A&R{FOOTER_FONT}Page &P of &N"
    sheet.set_footer(footer, {"margin": 0.3})


def chart_font(size: float, color: str = INK, *, bold: bool = False) -> Options:
    """A font for a chart's titles, numbers or labels."""
    return {"name": FONT, "size": size, "color": color, "bold": bold}


def chart_line(color: str = NAVY, width: float = 1.5, dash: str = "solid") -> Options:
    """A series' line or a marker's border, `width` in points."""
    return {"color": color, "width": width, "dash_type": dash}


def chart_marker(kind: str = "circle", size: int = 8, fill: str = ORANGE) -> Options:
    """A solid marker. LibreOffice draws no outline, so a white one would vanish."""
    return {"type": kind, "size": size, "fill": {"color": fill}, "border": {"color": fill}}


def chart_axis(**changes: Any) -> Options:
    """An axis with a light grid and its numbers at the edge; `changes` are XlsxWriter's options."""
    axis = {
        "num_font": chart_font(8, MUTED),
        "line": chart_line(MUTED, 0.75),
        "major_gridlines": {"visible": True, "line": chart_line(FAINT, 0.5)},
        "label_position": "low",
    }
    return axis | changes


def new_chart(workbook: Workbook, width: int, height: int) -> Chart:
    """A chart of x–y points joined by straight lines, with no frame or legend; sizes in pixels."""
    chart = workbook.add_chart({"type": "scatter", "subtype": "straight"})
    chart.set_size({"width": width, "height": height})
    chart.set_legend({"none": True})
    chart.set_chartarea({"border": {"none": True}, "fill": {"color": WHITE}})
    chart.set_title({"none": True})
    chart.show_hidden_data()
    return chart
