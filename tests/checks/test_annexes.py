"""National annexes, the product standard's strengths, and SEMI-COMP within the General Method."""

import numpy as np
import pytest

from gem_xl import Section, check, single_member
from gem_xl.ec3.classification import LIMITS, web_class
from gem_xl.ec3.steel import yield_strength
from gem_xl.sections.properties import properties
from gem_xl.udfs import GEM_COMPARE, GEM_MESSAGES, GEM_UTIL, GEM_VALUE
from tests.checks.test_compare import PORTAL

BEAM = ("section", "HEB 300", "steel", "S355", "length", 6000, "q", 40)


def outside(*model):
    found = GEM_MESSAGES(*model)
    assert found[1][0] != "error"
    return [text for level, text in found if level == "warning" and "national annex" in text]


def beam(section, **given):
    return check(single_member(6000, section, **{"fy": 235, "M_start": 1e7, **given}))


@pytest.mark.parametrize(
    ("annex", "expected"),
    [("recommended", [1, 1, 355]), ("UK", [1, 1, 345]), ("DE", [1, 1.1, 355])],
)
def test_partial_factors_and_strength(annex, expected):
    keys = ("gamma_M0", "gamma_M1", "fy")
    assert [GEM_VALUE(key, *BEAM, "annex", annex) for key in keys] == expected


def test_the_users_own_values_override_the_annex():
    plain = GEM_UTIL(*BEAM)
    assert GEM_UTIL(*BEAM, "annex", "DE") == pytest.approx(1.1 * plain)
    assert GEM_UTIL(*BEAM, "annex", "DE", "gamma_M1", 1) == plain
    assert GEM_UTIL(*BEAM, "annex", "UK", "fy_from", "table 3.1") == plain
    assert GEM_VALUE("curve_LT", *BEAM, "annex", "UK", "ltb", "rolled", "curve_LT", "d") == "d"
    assert GEM_VALUE("U_662", *BEAM, "annex", "DE") == pytest.approx(1.1 * plain)


@pytest.mark.parametrize(
    ("annex", "r", "curves", "shape"),
    [
        ("recommended", 10, "bccc", (0.4, 0.75)),
        ("recommended", 0, "cddd", (0.4, 0.75)),
        ("DE", 10, "bccc", (0.4, 0.75)),
        ("UK", 10, "bccd", (0.4, 0.75)),
        ("UK", 0, "cddd", (0.2, 1.0)),
    ],
)
def test_the_curves_of_6_3_2_3(annex, r, curves, shape):
    sections = [Section(h, 200, 15, 10, r=r) for h in (400, 401, 620, 621)]
    found = [beam(section, annex=annex, ltb="rolled").curves.LT for section in sections]
    assert "".join(curve.name for curve in found) == curves
    assert {(curve.plateau, curve.beta) for curve in found} == {shape}


def test_the_uk_takes_k_c_from_C_1():
    # NCCI SN003 gives C1 = 2.578 for a uniform load between fixed ends, and Table 6.6 gives 0.90.
    given = {"M_start": 0, "q": 10, "ends": "fixed", "ltb": "rolled modified"}
    found = [beam("IPE 300", annex=name, **given).second_opinion for name in ("UK", "recommended")]
    assert [each.governing.LT.k_c for each in found] == pytest.approx([2.578**-0.5, 0.9], rel=1e-3)


def test_outside_an_annexs_limits_the_result_says_so():
    interpolated = (*BEAM, "N", 100, "chi_rule", "interpolate")
    assert not outside(*interpolated)
    assert not outside(PORTAL, "annex", "DE")
    assert "straight" in outside(PORTAL, "annex", "UK")[0]
    for annex in ("UK", "DE"):
        assert not outside(*BEAM, "annex", annex, "h_end", 500)
        assert "chi_rule = min" in outside(*interpolated, "annex", annex)[0]
        marked = ["Outside" in row[4] for row in GEM_COMPARE(*BEAM, "annex", annex)[1:5]]
        assert marked == [False, False, True, True]


# EN 10025-2, Table 7 and EN 10025-3 for S420N, as quoted by readle.co.uk and b2bmetal.eu.
@pytest.mark.parametrize(
    ("grade", "strengths"),
    [
        ("S235", [235, 225, 215, 215, 215, 195]),
        ("S275", [275, 265, 255, 245, 235, 225]),
        ("S355", [355, 345, 335, 325, 315, 295]),
        ("S420", [420, 400, 390, 370, 360, 340]),
        ("S450", [450, 430, 410, 390, 380, 380]),
    ],
)
def test_en_10025(grade, strengths):
    limits = (16, 40, 63, 80, 100, 150)
    assert [yield_strength(grade, t, "EN 10025") for t in limits] == strengths
    assert [yield_strength(grade, t + 0.1, "EN 10025") for t in limits] == [*strengths[1:], None]


# Anwar (2015), Table 2.1. Its formulas meet its columns for pure bending and compression.
@pytest.mark.parametrize(
    ("rules", "alpha", "psi", "limits"),
    [
        ("EN 1993", 1.0, 1.0, (33, 38, 42)),
        ("SEMI-COMP", 1.0, 1.0, (28, 34, 38)),
        ("SEMI-COMP", 0.5, -1.0, (72, 83, 124)),
        ("SEMI-COMP", 0.5001, -0.9999, (72, 83, 124)),
    ],
)
def test_web_limits(rules, alpha, psi, limits):
    for number, limit in enumerate(limits, 1):
        found = web_class(limit + np.array([-0.3, 0.3]), alpha, psi, LIMITS[rules])
        assert found.tolist() == [number, number + 1]


@pytest.mark.parametrize(
    ("flange", "web", "share"),
    [(10.001, 40, 0), (12, 40, 0.5), (13.999, 40, 1), (5, 103.5, 0.5), (11, 123.99, 1)],
)
def test_the_class_3_modulus_runs_from_plastic_to_elastic(flange, web, share):
    section = Section(5 * web + 20, 20 * flange + 5, 10, 5)
    W = properties(section)
    result = beam(section, class_rules="SEMI-COMP")
    assert result.section_class == 3
    assert result.M_Rk / 235 == pytest.approx(W.Wpl_y - share * (W.Wpl_y - W.Wel_y), rel=1e-4)
    assert result.second_opinion.governing.member.M_Rk == result.M_Rk
    assert beam(section).M_Rk == pytest.approx(235 * W.Wel_y)


def test_semi_comp_class_3_interacts_linearly():
    # Anwar (2015), Eq. 4.9
    given = {"fy": 355, "N": 1e6, "M_start": 2e8, "analysis": "first order", "imperfection": "none"}
    result = beam("HEA 300", class_rules="SEMI-COMP", **given)
    assert result.section_class == 3
    assert result.U_k == pytest.approx(1e6 / result.N_Rk + 2e8 / result.M_Rk)


@pytest.mark.parametrize(
    ("tf", "rolled", "plate"), [(50, 420, 430), (70, 400, 410), (90, 390, 400)]
)
def test_thick_s460_is_weaker_as_a_rolled_section(tf, rolled, plate):
    """EN 10025-2 for long products and EN 10025-3 for plates, both at second hand."""
    sections = Section(500, 400, tf, 30, r=15), Section(500, 400, tf, 30)
    found = [beam(each, fy=None, steel="S460", fy_from="EN 10025").fy for each in sections]
    assert found == [rolled, plate]
