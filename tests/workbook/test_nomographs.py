"""The nomograph sheets: what the file stores, and what LibreOffice calculates from it."""

import io
import re
import zipfile
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest
from openpyxl.utils.cell import rows_from_range

from gem_xl.functions.plain import GEM_ALPHA_CR_NEEDED, GEM_UB, GEM_UB_NM, GEM_UK_LIMIT
from gem_xl.workbook.nomographs import nomograph_file
from tests.libreoffice import recalculate

CURVES = ["a0", "a", "b", "c", "d"]
SHEETS = [*(f"Curve {curve}" for curve in CURVES), "All curves"]
CHART = {"c": "http://schemas.openxmlformats.org/drawingml/2006/chart"}
MEMBER_RESULTS = ["slenderness", "chi_b", "U_b", "alpha_lim", "U_k_lim", "alpha_cr_lim"]
NM_RESULTS = ["chi_NM", "chi_LT", "U_b_min", "U_b_interpolated"]


class Book:
    """The file, with its cells found by their names and by the charts' references."""

    def __init__(self, path):
        self.path = path
        self.formulas = openpyxl.load_workbook(path)
        self.stored = {
            sheet.title: {
                cell.coordinate: cell.value
                for row in sheet.iter_rows()
                for cell in row
                if cell.value is not None
            }
            for sheet in openpyxl.load_workbook(path, data_only=True)
        }

    def cell(self, sheet, name):
        return self.formulas[sheet].defined_names[name].attr_text.split("!")[1].replace("$", "")

    def calculate(self, inputs):
        """All cells, after typing `{sheet: {name: value}}` in LibreOffice."""
        changes = {
            f"{sheet}!{self.cell(sheet, name)}": value
            for sheet, values in inputs.items()
            for name, value in values.items()
        }
        return recalculate(self.path, changes)

    def series(self, sheet):
        """`{name: (x, y)}` for a sheet's chart, each as its cells and its cached numbers."""
        with zipfile.ZipFile(self.path) as file:
            chart = file.read(f"xl/charts/chart{SHEETS.index(sheet) + 1}.xml")

        def axis(series, tag):
            owner, cells = series.findtext(f"c:{tag}/c:numRef/c:f", "", CHART).split("!")
            assert owner == f"'{sheet}'"
            cache = [float(v.text) for v in series.iterfind(f"c:{tag}//c:v", CHART)]
            return [cell for (cell,) in rows_from_range(cells.replace("$", ""))], cache

        return {
            s.findtext("c:tx/c:v", "", CHART): (axis(s, "xVal"), axis(s, "yVal"))
            for s in ElementTree.fromstring(chart).iterfind(".//c:ser", CHART)
        }

    def points(self, sheet, cells):
        """`{name: (α_cr, U_k)}` as plotted from `cells`."""
        return {
            name: tuple(np.array([cells[sheet][cell] for cell in axis[0]]) for axis in axes)
            for name, axes in self.series(sheet).items()
        }

    def lines(self, sheet, cells):
        """`(curve, U_b, α_cr, U_k)` for each line of equal U_b."""
        return [
            (match[1], float(match[2]), *points)
            for name, points in self.points(sheet, cells).items()
            if (match := re.fullmatch(r"Curve (\w+), Ub = ([\d.]+)", name))
        ]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("nomographs") / "nomographs.xlsx"
    path.write_bytes(nomograph_file())
    return Book(path)


def U_b_along(alpha_cr, U_k, curve, gamma=1.0):
    return np.array(GEM_UB(U_k.tolist(), alpha_cr.tolist(), curve, gamma)).ravel()


def errors_in(cells):
    texts = [v for sheet in cells.values() for v in sheet.values() if isinstance(v, str)]
    return [text for text in texts if text.startswith(("#", "Err:"))]


def test_the_file_is_reproducible_and_needs_no_macros(book):
    data = nomograph_file()
    assert data == book.path.read_bytes()
    assert not [name for name in zipfile.ZipFile(io.BytesIO(data)).namelist() if "vba" in name]
    assert book.formulas.sheetnames == SHEETS
    cells = [cell for sheet in book.formulas for row in sheet.iter_rows() for cell in row]
    formulas = [re.sub('"[^"]*"', "", cell.value) for cell in cells if cell.data_type == "f"]
    used = {name for formula in formulas for name in re.findall(r"([\w.]+)\(", formula)}
    assert used == {"IF", "IFERROR", "ISNUMBER", "LOWER", "MAX", "MIN", "OR", "SQRT", "TRIM"}


@pytest.mark.parametrize("sheet", SHEETS)
def test_charts_hold_their_points_before_any_calculation(book, sheet):
    for axes in book.series(sheet).values():
        for cells, cache in axes:
            assert cache == [book.stored[sheet][cell] for cell in cells]


@pytest.mark.parametrize("sheet", SHEETS)
def test_lines_span_the_chart_and_stay_true_between_their_points(book, sheet):
    lines = book.lines(sheet, book.stored)
    limits = [curve for curve, U_b, *_ in lines if U_b == 1]
    assert limits == (CURVES if sheet == "All curves" else [sheet.removeprefix("Curve ")])
    for curve, U_b, alpha_cr, U_k in lines:
        assert alpha_cr[0] == 1 or U_k[0] == pytest.approx(0, abs=1e-12)
        assert alpha_cr[-1] == (25 if sheet == "All curves" else 5) or U_k[-1] == pytest.approx(1)
        halfway = [(values[1:] + values[:-1]) / 2 for values in (alpha_cr, U_k)]
        # A tenth of the closest spacing of the lines.
        assert U_b_along(*halfway, curve) == pytest.approx(U_b, abs=0.005)


def test_recalculation_gives_the_stored_values(book):
    cells = book.calculate({})
    assert not errors_in(cells)
    for sheet in SHEETS:
        stored = book.stored[sheet]
        numbers = {cell: value for cell, value in stored.items() if not isinstance(value, str)}
        near = {cell: pytest.approx(value, rel=1e-10, abs=1e-12) for cell, value in numbers.items()}
        assert cells[sheet] == stored | near

    # Czepiżak (2021): the worked example, and Eq. 17.
    example = [cells["All curves"][book.cell("All curves", n)] for n in ("U_k", "alpha_cr", "U_b")]
    assert example == pytest.approx([0.643, 10.28, 0.691], abs=5e-4)
    ends = [(x[-1], y[-1]) for _, U_b, x, y in book.lines("All curves", cells) if U_b == 1]
    assert np.array(ends) == pytest.approx(np.array([(25, 1)] * 5), abs=1e-9)


@pytest.mark.parametrize(
    ("U_k", "alpha_cr", "gamma"),
    [(0.643, 10.28, 1.0), (0.35, 1.7, 1.1), (1.2, 0.8, 1.25), (0.9, 1e99, 1.0), (0.01, 2.0, 2.0)],
)
def test_the_formulas_agree_with_the_functions(book, U_k, alpha_cr, gamma):
    typed = {"U_k": U_k, "alpha_cr": alpha_cr, "gamma_M1": gamma, "curve_LT": " D"}
    typed |= {"U_kN": U_k / 4, "U_kM": U_k / 2, "alpha_cr_NM": alpha_cr / 2}
    cells = book.calculate(dict.fromkeys(SHEETS, typed) | {"All curves": typed | {"curve": "a0"}})
    assert not errors_in(cells)

    for sheet, curve in zip(SHEETS, [*CURVES, "a0"], strict=True):
        U_b = GEM_UB(U_k, alpha_cr, curve, gamma)
        both = (U_k / 4, U_k / 2, alpha_cr / 2, curve, "d")
        expected = {
            "U_b": U_b,
            "alpha_lim": 1 / U_b,
            "U_b_min": GEM_UB_NM(*both, "min", gamma),
            "U_b_interpolated": GEM_UB_NM(*both, "interpolate", gamma),
        }
        found = {name: cells[sheet][book.cell(sheet, name)] for name in expected}
        assert found == pytest.approx(expected, abs=1e-9)
        verdict = book.formulas[sheet][book.cell(sheet, "U_b")].offset(0, 1).coordinate
        assert cells[sheet][verdict] == ("OK" if U_b <= 1 else "FAIL")

        points = book.points(sheet, cells)
        assert np.ravel(points["Your member"]) == pytest.approx([min(alpha_cr, 1000), U_k])
        limit = [cells[sheet][book.cell(sheet, name)] for name in ("alpha_cr_lim", "U_k_lim")]
        assert np.ravel(points["Limit point"]) == pytest.approx(np.minimum(limit, 1000))
        # A label past the end of the axis, even by rounding, is not drawn.
        if gamma <= 1.25:
            ends = [x[-1] for _, _, x, _ in book.lines(sheet, cells)]
            assert max(ends) == (25 if sheet == "All curves" else 5)
        assert U_b_along(*points["Limit point"], curve, gamma) == pytest.approx(1, abs=1e-9)
        for line_curve, level, *line in book.lines(sheet, cells):
            assert U_b_along(*line, line_curve, gamma) == pytest.approx(level, abs=1e-9)


def test_the_look_up_tables_follow_the_partial_factor(book):
    cells = book.calculate({sheet: {"gamma_M1": 1.1} for sheet in SHEETS})

    def table(sheet, head, rows):
        """`(down, across, value)` for each cell under the row `head`."""
        values = cells[sheet]
        return [
            (values[f"D{row}"], values[f"{column}{head}"], values[f"{column}{row}"])
            for row in range(head + 1, head + 1 + rows)
            for column in "EFGHIJK"
        ]

    for sheet, curve in zip(SHEETS, CURVES, strict=False):
        for U_k, alpha_cr, value in table(sheet, 29, 11):
            limit = GEM_UK_LIMIT(alpha_cr, curve, 1 / 1.1)
            expected = limit if U_k == "Limit" else GEM_UB(U_k, alpha_cr, curve, 1.1)
            assert value == pytest.approx(expected, abs=1e-9)
    for curve, alpha_cr, value in table("All curves", 29, 5):
        assert value == pytest.approx(GEM_UK_LIMIT(alpha_cr, curve, 1 / 1.1), abs=1e-9)
    for curve, U_k, value in table("All curves", 36, 5):
        expected = "none" if U_k == 1 else GEM_ALPHA_CR_NEEDED(U_k, curve, 1 / 1.1)
        assert value == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    "cases",
    [
        [
            ({"U_k": None, "U_kN": None}, "For Uk type", "For Uk,N type"),
            ({"U_k": -0.5, "U_kM": -0.3}, "For Uk type", "For Uk,M type"),
            ({"U_k": 64.3, "U_kN": 0.0, "U_kM": 0.0}, "65 %", "compression or bending"),
            ({"alpha_cr": 0.0, "alpha_cr_NM": -2.0}, "For αcr type", "For αcr type"),
            ({"gamma_M1": 0.0}, "For γM1 type", "Correct γM1"),
            ({"curve": "e"}, "choose a0", "buckling curve above"),
        ],
        [
            ({"U_k": "high", "U_kN": "0,2 kN"}, "For Uk type", "For Uk,N type"),
            ({"U_k": "=1/0", "U_kM": "=NA()"}, "For Uk type", "For Uk,M type"),
            ({"alpha_cr": None, "curve_LT": None}, "For αcr type", "lateral-torsional curve"),
            ({"alpha_cr": "many", "curve_LT": "*"}, "For αcr type", "lateral-torsional curve"),
            ({"gamma_M1": None}, "For γM1 type", "Correct γM1"),
            ({"curve": "=NA()"}, "choose a0", "buckling curve above"),
        ],
    ],
)
def test_bad_input_gives_a_hint_and_no_number(book, cases):
    cells = book.calculate({sheet: case[0] for sheet, case in zip(SHEETS, cases, strict=True)})
    for sheet, (typed, member_hint, NM_hint) in zip(SHEETS, cases, strict=True):
        values = cells[sheet]
        for name in typed:
            values.pop(book.cell(sheet, name), None)
        assert {values[book.cell(sheet, name)] for name in MEMBER_RESULTS + NM_RESULTS} == {"–"}
        assert "OK" not in values.values()
        assert member_hint in values[book.cell(sheet, "member_hint")]
        assert NM_hint in values[book.cell(sheet, "NM_hint")]
        assert np.max(book.points(sheet, cells)["Your member"]) < 0
    assert not errors_in(cells)
