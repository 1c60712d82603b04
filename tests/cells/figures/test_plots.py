"""The series behind the charts, and tables fitted to a page."""

import numpy as np
import pytest

from gem_xl.cells.figures.axes import framed
from gem_xl.cells.figures.figure import simplified
from gem_xl.cells.figures.plots import FIGURES, OFF_SCALE
from gem_xl.cells.figures.table import INCOMPLETE, PIECE, Block, blocks_table
from gem_xl.cells.tables import fitting
from gem_xl.checks.result import check
from gem_xl.errors import InputError
from gem_xl.model.simple import single_member
from gem_xl.udfs import GEM_FIT, GEM_PLOT, GEM_THETA_CR, GEM_UB, GEM_UTIL
from gem_xl.workbook.pens import PLOTS
from tests.random_models import random_frame, random_member

BEAM = ("section", "IPE 400", "steel", "S355", "length", 6000.0, "q", 20.0)


def beam(**changes):
    return check(single_member(6000, "IPE 400", steel="S355", **changes))


def stroke(figure, series):
    (only,) = figure.series[series].strokes
    return only


def test_the_forces_of_a_simple_beam_are_those_of_statics():
    result = beam(q=20)
    x, M = stroke(FIGURES["M"](result), "M").T
    assert pytest.approx(20 * x * (6000 - x) / 2e6, abs=1e-4) == M
    assert M.max() == pytest.approx(20 * 6**2 / 8)
    V = stroke(FIGURES["V"](result), "V")
    assert np.abs(V) == pytest.approx(np.array([[0, 0], [0, 60], [6000, 60], [6000, 0]]))


def test_a_column_buckles_in_a_half_sine():
    x, v = stroke(FIGURES["mode"](beam(N=1e5)), "top").T
    assert v == pytest.approx(np.sin(np.pi * x / 6000), abs=1e-3)


def test_the_limit_line_is_czepizaks():
    # Table 6.2 gives an IPE 400 curve b about z-z.
    figure = FIGURES["nomograph"](beam(N=3e5, gamma_M1=1.1))
    for alpha_cr, U_k in stroke(figure, "limit").tolist():
        assert GEM_UB(U_k, alpha_cr, "b", 1.1) == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("rule", ["min", "interpolate"])
@pytest.mark.parametrize("seed", range(12))
def test_the_member_is_under_its_limit_line_only_if_it_passes(seed, rule):
    result = check(random_member(seed, tension=False).with_options(chi_rule=rule))
    figure = FIGURES["nomograph"](result)
    ((alpha_cr, U_k),) = stroke(figure, "member")
    assert (U_k < np.interp(alpha_cr, *stroke(figure, "limit").T, left=0)) == (result.U_b < 1)


def test_the_fire_curve_crosses_1_at_the_critical_temperature():
    figure = FIGURES["temperature"](beam(q=10, temperature=400.0))
    model = (*BEAM, "q", 10.0)
    curve = stroke(figure, "utilisation")
    for theta, U in curve[:-1].tolist():
        assert GEM_UTIL(*model, "temperature", theta) == pytest.approx(U, abs=1e-3)
    assert np.interp(1, curve[:, 1], curve[:, 0]) == pytest.approx(GEM_THETA_CR(*model))
    assert not FIGURES["temperature"](beam(q=10)).series["utilisation"].strokes
    assert "already fails" in FIGURES["temperature"](beam(q=90, temperature=400.0)).title


@pytest.mark.parametrize("q", [0.2, 10, 90])
def test_a_marker_is_at_its_value_or_the_title_says_that_it_is_not(q):
    result = beam(q=q, temperature=400.0)
    for name, true in (
        ("nomograph", [result.alpha_cr_op, result.U_k]),
        ("temperature", [400, result.utilisation]),
    ):
        figure = FIGURES[name](result)
        assert (OFF_SCALE in figure.title) == (stroke(figure, "member").tolist() != [true])


def test_the_elevation_shows_things_where_they_are():
    figure = FIGURES["elevation"](beam(P=5e4, braces=[2000]))
    outline = stroke(figure, "outline")
    assert np.ptp(outline, axis=0) == pytest.approx([6000, 400])
    assert sorted(stroke(figure, "braces")[:, 0]) == [0, 2000, 6000]
    tail, tip = stroke(figure, "loads")[:2]
    assert tip == pytest.approx([3000, outline[:, 1].max()])
    assert tail[1] > tip[1]
    assert "50 kN" in figure.series["labels"].texts
    tail, tip = stroke(FIGURES["elevation"](beam(P=-5e4)), "loads")[:2]
    assert tail[1] < tip[1]


def test_moments_are_drawn_on_the_side_in_tension():
    figure = FIGURES["frame moment"](beam(q=20))
    assert stroke(figure, "M")[:, 1].max() == pytest.approx(0, abs=1e-6)
    assert figure.series["labels"].texts == ("90",)


def test_a_line_made_coarser_keeps_its_peak_and_its_step():
    x = np.linspace(0, 1, 1001)
    y = 0.05 * np.sin(9 * x) + (x > 0.7005)
    y[300] = 3
    kept = simplified(np.column_stack((x, y)), most=9)
    assert len(kept) == 9
    assert {x[300], x[700], x[701]} <= set(kept[:, 0])


@pytest.mark.parametrize("seed", range(21))
def test_every_chart_gets_finite_points_in_its_room(seed):
    model = (random_frame if seed % 3 == 0 else random_member)(seed)
    options = {"temperature": None if seed % 4 else 200.0 + 50 * seed}
    options = {3: {"amplifier": "GMNIA"}, 5: {"method": "GMNIA"}}.get(seed % 12, options)
    result = check(model.with_options(**options))
    figures = {name: draw(result) for name, draw in FIGURES.items()}
    for name, plot in PLOTS.items():
        figure = figures[name]
        if not (figure.is_drawing or plot.along):
            figure = figures[name] = framed(figure, 3.0)
        assert {p.series: p.kind for p in PLOTS[name].pens} == {
            key: series.kind for key, series in figure.series.items()
        }
        for pen in PLOTS[name].pens:
            aspect = 3.0 if figure.is_drawing else None
            _, *rows = blocks_table([Block(name, pen.series, pen.rows, aspect)], figures)
            points = np.array([row[:2] for row in rows if row[0] != ""]).reshape(-1, 2)
            assert len(rows) == pen.rows
            assert np.isfinite(points).all()
            assert plot.along or ((points > 0) & (points < [3, 1])).all()


def test_a_drawing_that_does_not_fit_says_so():
    assert GEM_PLOT([["elevation", "loads", 100.0]], *BEAM)[0][2] == "Elevation"
    assert GEM_PLOT([["elevation", "loads", 2.0 * PIECE]], *BEAM)[0][2].endswith(INCOMPLETE)


@pytest.mark.parametrize(
    ("figure", "words"),
    [
        ("moment", "is not a figure. Use one of: elevation"),
        ([["M", "V", 10.0]], "is not a series of M"),
        ([["M", "M"]], "The number of points"),
        ([["M", "M", 1e9]], "from 1 to 10000"),
    ],
)
def test_a_wrong_request_names_the_cure(figure, words):
    assert words in GEM_PLOT(figure, *BEAM)[0][0]


def test_fitting_loses_no_word():
    text = "A message of many words, and onewordthatislongerthanthelineitself in it."
    lines = GEM_FIT([["level", "message"], ["warning", text]], 12.0, [[10.0, 16.0]])
    assert len(lines) == 12
    assert "".join(line[1] for line in lines[1:]).replace(" ", "") == text.replace(" ", "")
    assert max(fitting.text_width(line[1]) for line in lines) <= 16
    assert {line[3] for line in lines[1:] if line[1]} == {"warning"}


def test_a_number_stays_with_its_unit_where_there_is_room():
    assert fitting.wrapped("at x = 6000 mm", 11) == ["at x =", "6000 mm"]
    assert fitting.wrapped("6000 mm", 5) == ["6000", "mm"]


def test_a_table_that_does_not_fit_says_so():
    table = [["n", "text"], *([float(i), "x"] for i in range(9))]
    assert GEM_FIT(table, 10.0, [[0.0, 40.0]])[-1][:2] == [8, "x"]
    assert GEM_FIT(table, 9.0, [[0.0, 40.0]])[-1] == [
        "",
        "2 more lines do not fit here.",
        1,
        "more",
    ]
    assert "room for 1" in GEM_FIT(table, 9.0, 0.0)[0][0]


def test_a_page_ends_neither_in_a_heading_nor_within_a_row():
    table = [["a", "b"], ["Heading", None], ["c", "two lines"]]
    assert [line[0] for line in GEM_FIT(table, [[3.0, 3.0]], [[9.0, 5.0]])] == [
        "a",
        "",
        "",
        "Heading",
        "c",
        "",
    ]


def test_places_in_messages_become_the_sheets_own():
    ((text, *_),) = GEM_FIT("Loads, row 3, column 2: see row 4.", 1.0, 0.0, "$Z$10")
    assert text == "Loads, cell AA12: see row 13."
    with pytest.raises(InputError, match="not a cell's address"):
        fitting.corner_of("here")
