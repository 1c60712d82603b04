"""The nomographs of Czepiżak (2021), Figs. 1 to 6, as sheets of native formulas."""

import io

from gem_xl.checks.nomograph import CURVES
from gem_xl.workbook import style
from gem_xl.workbook.nomograph_cells import Nomograph, Page
from gem_xl.workbook.nomograph_chart import nomograph_chart
from gem_xl.workbook.nomograph_panel import CHECKS, COLUMNS, write_panel
from gem_xl.workbook.sheet import Book

#: The last sheet opens with Czepiżak's worked example.
NOMOGRAPHS = (
    *(Nomograph(f"Curve {name}", (name,), 5, name, U_k=0.55, alpha_cr=3.0) for name in CURVES),
    Nomograph("All curves", tuple(CURVES), 25, "b", U_k=0.643, alpha_cr=10.28),
)

_TOP = 3
# In pixels.
_ROW_HEIGHT = 21
_CHART_WIDTH = 790


def add_nomographs(book: Book) -> None:
    """Add a sheet for each buckling curve, and one with all five."""
    for nomograph in NOMOGRAPHS:
        _write_sheet(Page(book, nomograph))


def nomograph_file() -> bytes:
    """The nomographs alone, as an .xlsx that needs neither macros nor Python."""
    file = io.BytesIO()
    with style.new_workbook(file, "Nomographs for the General Method") as workbook:
        add_nomographs(Book(workbook, style.Styles(workbook), libreoffice=False))
    return file.getvalue()


def _write_sheet(page: Page) -> None:
    sheet = page.sheet
    bottom = write_panel(page, _TOP)
    height = (bottom - 1 - _TOP) * _ROW_HEIGHT
    chart = nomograph_chart(page, _TOP, CHECKS + 3, _CHART_WIDTH - 2, height - 2)
    description = "Lines of equal member utilisation, over the critical load amplifier."
    sheet.insert_chart(_TOP, 1, chart, {"description": description, "object_position": 1})
    _write_captions(page, bottom)

    for column, pixels in ((0, 26), (1, _CHART_WIDTH), (2, 8), (CHECKS, 124)):
        sheet.set_column_pixels(column, column, pixels)
    sheet.set_column_pixels(COLUMNS[0], COLUMNS[-1], 54)
    for row in range(bottom + 1):
        sheet.set_row_pixels(row, {0: 32, _TOP - 1: 8}.get(row, _ROW_HEIGHT))
    style.set_up_page(sheet)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 1)
    sheet.print_area(0, 0, bottom, COLUMNS[-1])
    sheet.set_tab_color(style.BLUE)
    sheet.set_zoom(90)
    sheet.set_selection(_TOP + 1, COLUMNS[-2], _TOP + 1, COLUMNS[-2])


def _write_captions(page: Page, bottom: int) -> None:
    """The headings, and the axes' titles: in cells, since a chart's own cannot take subscripts."""
    curve = page.nomograph.curve
    title = "buckling curves a0, a, b, c and d"
    if len(page.nomograph.curves) == 1:
        title = f"buckling curve {curve} (α = {CURVES[curve].alpha})"
    page.text(0, 0, f"Member utilisation U_b on {title}", "title")
    source = "The General Method of EN 1993-1-1, 6.3.4, with the equations of Czepiżak (2021)."
    page.text(1, 0, f"{source} A member passes on or below the limit line U_b = 1.", "subtitle")

    page.sheet.merge_range(_TOP, 0, bottom - 2, 0, "", page.styles())
    axis = {"bold": True, "font_size": 12, "align": "center"}
    page.text(_TOP, 0, "Cross-section utilisation U_k", rotation=90, **axis)
    page.text(bottom - 1, 1, "Critical load amplifier α_cr", **axis)
    key = "●  your member       ♦  its limit point       Lines drawn for γM1 = "
    formula = f'"{key}"&IF(gamma_M1_valid=1,gamma_M1,1)'
    page.formula(bottom, 1, formula, f"{key}1", page.styles("subtitle", align="center"))
