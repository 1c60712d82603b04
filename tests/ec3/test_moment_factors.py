"""The moment factors and interaction factors, against the standard's tables and closed forms."""

import math

import numpy as np
import pytest

from gem_xl.ec3 import annex_b, curves, lateral_torsional
from gem_xl.ec3.moment_factors import C_1, C_m, C_m0, diagram, k_c, taras_factor

S = np.linspace(0, 1, 121)
PARABOLA, TRIANGLE = 4 * S * (1 - S), 1 - abs(2 * S - 1)
THIRD_POINTS = np.minimum(1.5 * TRIANGLE, 1)


def loaded(M_h, psi, M_s, shape):
    """The diagram with these end moments and mid-span moment."""
    return diagram(S, M_h * (1 + (psi - 1) * S) + (M_s - M_h * (1 + psi) / 2) * shape)


@pytest.mark.parametrize(
    ("M_h", "psi", "M_s", "uniform", "concentrated"),
    [
        (1, 1, 1, 1.0, 1.0),
        (1, 0.5, 0.75, 0.8, 0.8),
        (1, -1, 0, 0.4, 0.4),
        (1, 0, 0.75, 0.8, 0.8),
        (-1, 1, 0.75, 0.7, 0.6),
        (-1, -0.5, 0.75, 0.75, 0.7),
        (-1, 1, 0.1, 0.4, 0.4),
        (0, 0, 1, 0.95, 0.9),
        (0.5, -1, 1, 0.975, 0.95),
        (-0.5, 1, 1, 0.925, 0.85),
        (-0.5, -1, 1, 0.975, 0.95),
    ],
)
def test_table_B3(M_h, psi, M_s, uniform, concentrated):
    for sign in (1, -1):
        found = [C_m(loaded(sign * M_h, psi, sign * M_s, shape)) for shape in (PARABOLA, TRIANGLE)]
        assert found == pytest.approx([uniform, concentrated])


def test_a_crest_away_from_mid_span_counts():
    off_centre = np.minimum(S / 0.1, (1 - S) / 0.9)
    assert C_m(diagram(S, off_centre - 0.2 * (1 - S) + 0.2 * off_centre)) > 0.93


@pytest.mark.parametrize(
    ("M", "expected"),
    [
        (1 + 0 * S, 1.0),
        (S, 1 / 1.33),
        (2 * S - 1, 1 / 1.66),
        (PARABOLA, 0.94),
        (PARABOLA / 8 - 1 / 12, 0.90),
        (PARABOLA - S, 0.91),
        (TRIANGLE, 0.86),
        (TRIANGLE - 0.5, 0.77),
        (TRIANGLE / 4 - 3 * S / 16, 0.82),
    ],
)
def test_table_6_6(M, expected):
    assert k_c(diagram(S, M)) == pytest.approx(expected)
    assert k_c(diagram(S, -M[::-1])) == pytest.approx(expected)


def test_other_diagrams_get_no_more_credit_than_their_C_1():
    for M in (THIRD_POINTS, S * (2 - S), S + 0.1 * PARABOLA, PARABOLA - 0.3):
        d = diagram(S, M)
        assert C_1(d) ** -0.5 <= k_c(d) <= 1
        assert taras_factor(d) == 1


def test_table_A2():
    assert C_m0(diagram(S, TRIANGLE), 1.0) == pytest.approx(1 - 0.18, abs=0.005)
    assert C_m0(diagram(S, PARABOLA), 1.0) == pytest.approx(1 + 0.03, abs=0.005)
    # Loads at the third points: δ = 23 M L²/(216 EI).
    assert C_m0(diagram(S, THIRD_POINTS), 1.0) == pytest.approx(math.pi**2 * 23 / 216, rel=1e-3)
    assert C_m0(diagram(S, S), 0.0) == pytest.approx(0.79)


def test_taras_factors_of_the_thesis():
    found = [taras_factor(diagram(S, M)) for M in (1 + 0 * S, S, 2 * S - 1, PARABOLA, TRIANGLE)]
    assert found == pytest.approx([1.0, 1.25, 1.2, 1.05, 1.11])


@pytest.mark.parametrize(
    ("h_over_b", "rolled", "factor", "most"),
    [(1.3, True, 0.12, 0.34), (1.2, True, 0.16, 0.49), (2.0, False, 0.21, 0.64)],
)
def test_taras_imperfection_factors(h_over_b, rolled, factor, most):
    found = [lateral_torsional.alpha_taras(h_over_b, W, 1, rolled=rolled) for W in (4, 100)]
    assert found == pytest.approx([2 * factor, most])


@pytest.mark.parametrize("slenderness", [0.1, 0.5, 1.0, 2.5])
def test_taras_curve(slenderness):
    # With no torsional stiffness λ_LT = λ_z, and the beam is a column.
    column = curves.reduction_factor(slenderness, 0.34)
    assert lateral_torsional.chi_taras(slenderness, slenderness, 0.34, 1) == pytest.approx(column)
    # With no imperfection it reaches M_cr or the section's resistance, whatever the diagram.
    perfect = lateral_torsional.chi_taras(slenderness, 1.0, 0.0, 1.25)
    assert perfect == pytest.approx(min(1, slenderness**-2))


def test_f_never_lifts_a_beam_past_M_cr_or_its_section():
    assert lateral_torsional.f(0.6, 0.8) == pytest.approx(0.8)
    assert lateral_torsional.f(0.6, 2.0) == 1
    assert lateral_torsional.chi_modified(0.9, 0.8, 0.6) == 1
    assert lateral_torsional.chi_modified(0.68, 0.8, 1.2) == pytest.approx(1 / 1.44)


def test_tables_B1_and_B2_at_their_limits():
    assert annex_b.k_yy(1, 2.0, 0.5, plastic=True) == pytest.approx(1.4)
    assert annex_b.k_yy(1, 2.0, 0.5, plastic=False) == pytest.approx(1.3)
    assert annex_b.k_yy(1, 0.5, 0.5, plastic=False) == pytest.approx(1.15)
    assert annex_b.k_zy(0.75, 2.0, 0.5, plastic=True) == pytest.approx(0.9)
    assert annex_b.k_zy(0.75, 2.0, 0.5, plastic=False) == pytest.approx(0.95)
    assert annex_b.k_zy(0.75, 0.3, 0.5, plastic=True) == pytest.approx(0.9)
    assert annex_b.k_zy(0.75, 0.3, 0.5, plastic=False) == pytest.approx(0.985)
    assert annex_b.k_zy(0.4, 2.0, 50.0, plastic=True) > 0
