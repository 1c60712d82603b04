"""The figures of a nonlinear analysis, and the graphs that carry their own axes."""

import functools

import numpy as np
import pytest

from gem_xl.cells.figures.plots import FIGURES
from gem_xl.cells.figures.record import forces_along
from gem_xl.cells.reader import read_model
from gem_xl.checks.result import check
from gem_xl.model.simple import single_member
from gem_xl.udfs import GEM_PLOT
from tests.cells.figures.test_plots import BEAM, beam, stroke

OF_THE_ANALYSIS = ("path", "yield", "yield along", "elevation with yield", "imperfections")
#: Ferreira et al., section 4: the web is of class 4.
SLENDER = [
    *("steel", "S275", "length", 6000.0, "h", 400.0, "h_end", 1000.0, "b", 220.0, "tf", 14.0),
    *("tw", 8.0, "align", "top", "N", 800.0, "M_end", -320.0, "braces", "2500; 4500"),
]


@functools.cache
def fixed_beam():
    model = single_member(
        6000, "IPE 300", steel="S235", ends="fixed", q=30, braces=range(600, 6000, 600)
    )
    return check(model.with_options(method="GMNIA"))


def slender(**options):
    return check(read_model(*SLENDER).with_options(**options))


@pytest.mark.parametrize("name", OF_THE_ANALYSIS)
def test_with_neither_use_a_figure_is_empty_and_no_analysis_is_run(name):
    result = beam(q=20)
    figure = FIGURES[name](result)
    assert not figure.title
    assert not any(series.strokes for series in figure.series.values())
    assert "gmnia" not in vars(result)


def test_a_fixed_beam_starts_elastic_and_levels_off_at_its_mechanism():
    # IPE 300: I_y = 8356 cm⁴ and W_pl = 628.4 cm³. w = q L⁴/(384 E I), and q L²/16 = M_pl.
    figure = FIGURES["path"](fixed_beam())
    w, level = stroke(figure, "in plane").T
    assert w[1] / level[1] == pytest.approx(30 * 6000**4 / (384 * 210e3 * 8356e4), rel=0.01)
    mechanism = 16 * 628.4e3 * 235 / (30 * 6000**2)
    assert stroke(figure, "peak")[:, 1] == pytest.approx(mechanism, rel=0.015)
    assert stroke(figure, "required")[:, 1] == pytest.approx(1.05)
    assert not figure.series["cut"].strokes


def test_its_hinges_are_at_the_ends_and_mid_span():
    zones = FIGURES["yield"](fixed_beam()).series

    def plates_at(x, *names):
        strokes = [each for name in names for each in zones[name].strokes]
        return len({round(each[0, 1]) for each in strokes if each[0, 0] <= x <= each[-1, 0]})

    assert [plates_at(x, "mostly") for x in (0, 3000, 6000)] == [3, 3, 3]
    # M = 0 at L/2 ± L/√8.
    assert [plates_at(x, "mostly", "partly") for x in (879, 5121)] == [0, 0]


def test_the_forces_of_a_taper_are_about_its_centroid():
    x, N, M = forces_along(slender(method="GMNIA"), 0)
    assert pytest.approx(800e3, rel=1e-3) == N
    assert M[[0, -1]] == pytest.approx([0, -320e6], abs=0.3e6)
    assert x[[0, -1]] == pytest.approx([0, 6000])


def test_a_beam_shows_no_axial_force():
    assert not stroke(FIGURES["N"](fixed_beam()), "N")[:, 1].any()


def test_a_class_cuts_the_path_at_the_verdicts_load_factor():
    result = slender(method="GMNIA")
    figure = FIGURES["path"](result)
    assert stroke(figure, "cut")[:, 1] == pytest.approx(1.05 / result.utilisation)
    assert "class 4" in figure.title
    # The moment hogs, so the bottom flange yields most.
    plates = FIGURES["yield along"](result)
    assert stroke(plates, "bottom")[:, 1].max() > stroke(plates, "top")[:, 1].max()
    said = " ".join(FIGURES["imperfections"](result).series["sentences"].texts)
    assert "6 mm (1/1000 of 6000 mm)" in said
    assert "welded" in said


def test_the_path_in_plane_ends_at_alpha_ult_k_and_has_nothing_required():
    result = slender(amplifier="GMNIA")
    figure = FIGURES["path"](result)
    assert stroke(figure, "cut")[:, 1] == pytest.approx(result.alpha_ult_k)
    assert not figure.series["required"].strokes
    assert not figure.series["out of plane"].strokes
    assert "Out of plane" not in " ".join(
        FIGURES["imperfections"](result).series["sentences"].texts
    )


def test_a_framed_graphs_point_reads_true_against_its_ticks():
    asked = [["nomograph", "member", 1.0, 2.0], ["nomograph", "ticks", 18.0, 2.0]]
    _, (x, y, _), _, *ticks = GEM_PLOT(asked, *BEAM)
    ticks = np.array([[*at, float(text)] for *at, text in ticks if text])
    under = ticks[:, 1] == ticks[0, 1]
    read = np.interp(x, *ticks[under][:, [0, 2]].T), np.interp(y, *ticks[~under][:, 1:].T)
    result = beam(q=20)
    assert read == pytest.approx((result.alpha_cr_op, result.U_k))


def test_a_row_with_no_figure_stays_blank():
    rows = GEM_PLOT([["M", "M", 3.0], [None, "peak", 2.0]], *BEAM)
    assert rows[4:] == [["", "", ""]] * 3
