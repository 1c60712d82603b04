"""The worksheet functions of plain numbers, called as a spreadsheet calls them."""

import math

import numpy as np
import pytest

from gem_xl.checks import nomograph
from gem_xl.errors import InputError, NoAnswer
from gem_xl.functions.plain import (
    GEM_ALPHA_CR_NEEDED,
    GEM_CHI,
    GEM_FIRE_FACTOR,
    GEM_SECTION,
    GEM_UB,
    GEM_UB_NM,
    GEM_UK_LIMIT,
    GEM_VERSION,
)
from gem_xl.version import __version__

CURVES = ["a0", "a", "b", "c", "d"]

# ESDEP's table of reduction factors, read at second hand: χ on curves a, b, c and d.
ESDEP = {
    0.3: [0.9775, 0.9641, 0.9491, 0.9235],
    0.5: [0.9243, 0.8842, 0.8430, 0.7793],
    0.8: [0.7957, 0.7245, 0.6622, 0.5797],
    1.0: [0.6656, 0.5970, 0.5399, 0.4671],
    1.5: [0.3724, 0.3422, 0.3145, 0.2766],
    2.0: [0.2229, 0.2095, 0.1962, 0.1766],
    3.0: [0.1036, 0.0994, 0.0951, 0.0882],
}

# Papp and Szalai (2011), Table 3: α_cr, α_ult,k, λ_op, χ_z (curve c) and χ_LT (curve d).
# The last χ_z is printed as 0.551, out of order with its neighbours: a misprint of 0.511.
PAPP_SZALAI = [
    (3.26, 1.668, 0.715, 0.715, 0.633),
    (3.32, 1.668, 0.709, 0.719, 0.637),
    (1.60, 1.668, 1.021, 0.528, 0.457),
    (1.61, 1.668, 1.018, 0.530, 0.458),
    (2.49, 1.758, 0.840, 0.637, 0.555),
    (2.60, 1.758, 0.822, 0.648, 0.566),
    (1.21, 1.758, 1.205, 0.431, 0.374),
    (1.29, 1.758, 1.167, 0.450, 0.390),
    (3.23, 1.728, 0.731, 0.705, 0.623),
    (3.30, 1.728, 0.724, 0.710, 0.628),
    (2.02, 1.728, 0.925, 0.585, 0.507),
    (2.07, 1.728, 0.914, 0.591, 0.513),
    (2.46, 1.791, 0.850, 0.629, 0.548),
    (2.63, 1.791, 0.825, 0.646, 0.564),
    (1.51, 1.791, 1.089, 0.490, 0.424),
    (1.62, 1.791, 1.051, 0.511, 0.442),
]


def column(values):
    return [[value] for value in values]


def test_a_column_of_slendernesses_against_a_row_of_curves_gives_the_esdep_table():
    table = GEM_CHI(column(ESDEP), [["a", "B", " c", "curve d"]])
    assert np.array(table) == pytest.approx(np.array(list(ESDEP.values())), abs=5.1e-5)


@pytest.mark.parametrize(("alpha_cr", "alpha_ult", "printed", "chi_z", "chi_LT"), PAPP_SZALAI)
def test_papp_and_szalai(alpha_cr, alpha_ult, printed, chi_z, chi_LT):
    U_k = 1 / alpha_ult
    # One λ is printed to two decimals, as 0.850, and its χ columns follow from 0.853.
    found = nomograph.slenderness(U_k, alpha_cr)
    assert found == pytest.approx(printed, abs=5e-3 if printed == 0.85 else 5e-4)
    assert U_k / GEM_UB(U_k, alpha_cr, "c") == pytest.approx(chi_z, abs=1e-3)
    assert U_k / GEM_UB(U_k, alpha_cr, "d") == pytest.approx(chi_LT, abs=1e-3)


def test_czepizaks_portal():
    # Czepiżak (2021), section 6: N_Ed = 1700 kN, A f_y = 2644 kN and N_cr = 17483 kN.
    assert GEM_CHI(0.3889, "b") == pytest.approx(0.9305, abs=5e-5)
    assert GEM_UB(0.643, 10.28, "b") == pytest.approx(0.691, abs=5e-4)
    assert GEM_UB(0.643, 10.28, "b", 1.1) == pytest.approx(1.1 * 0.691, abs=6e-4)


@pytest.mark.parametrize("curve", CURVES)
def test_the_ends_of_the_limit_line(curve):
    # Czepiżak's Eq. 17; and a member with strength to spare fails at its critical load.
    assert GEM_ALPHA_CR_NEEDED(1.0, curve) == pytest.approx(25)
    assert GEM_UK_LIMIT([[25.0, 1e99, 1.0]], curve)[0] == pytest.approx([1, 1, 0])
    assert GEM_UB(0.4, 1e99, curve) == 0.4
    assert GEM_UB([[0.0, 1e-300, 1e-14]], 2.0, curve)[0] == pytest.approx([0.5] * 3)
    assert GEM_ALPHA_CR_NEEDED(0.0, curve) == pytest.approx(1)
    assert GEM_CHI([[0.0, 0.2]], curve)[0] == pytest.approx([1, 1])


@pytest.mark.parametrize("curve", [*CURVES, "fire S235", "fire S460"])
@pytest.mark.parametrize("U_b", [0.3, 1.0, 1.4])
def test_the_nomograph_read_backwards_returns_to_its_U_b(curve, U_b):
    alphas = column(np.linspace(1.001, 60, 50) / U_b)
    assert np.array(GEM_UB(GEM_UK_LIMIT(alphas, curve, U_b), alphas, curve)) == pytest.approx(U_b)
    U_ks = column(np.linspace(0.001, 0.999, 50) * U_b)
    assert np.array(GEM_UB(U_ks, GEM_ALPHA_CR_NEEDED(U_ks, curve, U_b), curve)) == pytest.approx(
        U_b
    )


def test_compression_with_bending():
    # λ = 1 here, so χ is 0.5970 on curve b and 0.4671 on curve d (ESDEP).
    case = (0.1, 0.3, 2.5, "b", "d")
    assert GEM_UB_NM(*case) == pytest.approx(0.4 / 0.4671, rel=2e-4)
    assert GEM_UB_NM(0.1, 0.3, 2.5, "d", "b", "MIN", None) == GEM_UB_NM(*case)
    between = 0.1 / 0.5970 + 0.3 / 0.4671
    assert GEM_UB_NM(*case, "interpolate", 1.1) == pytest.approx(1.1 * between, rel=2e-4)
    assert GEM_UB_NM(0.4, 0.0, 2.5, "b", "d", "interpolate") == GEM_UB(0.4, 2.5, "b")
    assert GEM_UB_NM(0.0, 0.4, 2.5, "b", "d", "interpolate") == GEM_UB(0.4, 2.5, "d")
    assert GEM_UB_NM(0.0, 0.0, 2.5, "b", "d", "interpolate") == pytest.approx(0.4)


@pytest.mark.parametrize("slenderness", [0.1, 0.7, 2.0])
def test_the_fire_curve_has_no_plateau(slenderness):
    # EN 1993-1-2, 4.2.3.2(2).
    phi = (1 + 0.65 * math.sqrt(235 / 355) * slenderness + slenderness**2) / 2
    chi = 1 / (phi + math.sqrt(phi**2 - slenderness**2))
    assert GEM_CHI(slenderness, "Fire s 355 J2") == pytest.approx(chi)
    assert GEM_UB(0.5, 2 / slenderness**2, "fire S355") == pytest.approx(0.5 / chi)


def test_fire_factors():
    # EN 1993-1-2, Tables 3.1 and E.1; 550 °C is half-way between two of their rows.
    table = GEM_FIRE_FACTOR(column([20.0, 550.0, 1200.0]), [["k_y,θ", "kE", "k_0.2p"]])
    assert np.array(table) == pytest.approx(np.array([[1, 1, 1], [0.625, 0.455, 0.415], [0, 0, 0]]))


def test_section_properties():
    # Mill tables: IPE 300 and HE 300 A.
    table = GEM_SECTION(
        column(["ipe300", "HE 300 A"]), [["h", "mass", "I_y", "iy", "W_pl,y", "IZ"]]
    )
    expected = [[300, 42.2, 8360e4, 125, 628e3, 604e4], [290, 88.3, 18300e4, 127, 1380e3, 6310e4]]
    assert np.array(table) == pytest.approx(np.array(expected), rel=0.005)
    rows = {row[0]: row[1:3] for row in GEM_SECTION([["IPE 300"]], None)}
    assert rows["tw"] == [7.1, "mm"]
    assert rows["Iw"] == [GEM_SECTION("IPE 300", "Iw"), "mm⁶"]


def test_one_cell_gives_a_float_and_a_range_keeps_its_shape():
    assert type(GEM_CHI([[1.0]], [["b"]])) is float
    assert GEM_UB("0,643", 10.28, "b", [[None]]) == GEM_UB(0.643, 10.28, "b")
    assert np.shape(GEM_CHI([0.5, 1.0, 1.5], "b")) == (1, 3)
    assert np.shape(GEM_CHI(column([0.5, 1.0]), column("bc"))) == (2, 1)
    assert GEM_VERSION() == __version__


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (GEM_CHI, (None, "b"), "slenderness is blank"),
        (GEM_CHI, (column([1.0, None]), "b"), r"slenderness \(row 2, column 1\) is blank"),
        (GEM_CHI, (-0.5, "b"), "slenderness = -0.5"),
        (GEM_CHI, (math.nan, "b"), "slenderness"),
        (GEM_CHI, (math.inf, "b"), "slenderness"),
        (GEM_CHI, (1e200, "b"), "slenderness"),
        (GEM_CHI, (True, "b"), "slenderness"),
        (GEM_CHI, ("#DIV/0!", "b"), "slenderness"),
        (GEM_CHI, (-2146826243, "b"), "slenderness"),
        (GEM_CHI, ([], "b"), "not a rectangle"),
        (GEM_CHI, ([[1.0, 2.0], [1.0]], "b"), "not a rectangle"),
        (GEM_CHI, (1.0, "e"), "a0, a, b, c or d"),
        (GEM_CHI, (1.0, 0.34), "a0, a, b, c or d"),
        (GEM_CHI, (1.0, "#N/A"), "curve"),
        (GEM_CHI, (1.0, "fire"), "fire S355"),
        (GEM_CHI, (1.0, "fire S999"), "curve"),
        (GEM_UB, (0.5, 0.0, "b"), "alpha_cr = 0"),
        (GEM_UB, (0.5, -3.0, "b"), "alpha_cr = -3"),
        (GEM_UB, (0.5, 3.0, "b", 0.0), "gamma_M1"),
        (GEM_UB, (0.5, 3.0, "b", 0.11), "gamma_M1"),
        (GEM_UB, (0.5, 3.0, "b", [[1.1, None]]), "gamma_M1.*blank"),
        (GEM_UB, (column([0.5] * 2), column([3.0] * 3), "b"), "alpha_cr has 3 × 1 cells"),
        (GEM_UB, (column([0.5] * 1000), [[3.0] * 1000], "b"), "larger than"),
        (GEM_UB_NM, (0.2, -0.3, 3.0, "b", "c"), "U_kM"),
        (GEM_UB_NM, (0.2, 0.3, 3.0, "b", "c", 1.1), "chi_rule"),
        (GEM_UK_LIMIT, (3.0, "b", 90.0), "0.9 for 90 %"),
        (GEM_FIRE_FACTOR, (19.0, "k_y"), "20 to 1200"),
        (GEM_FIRE_FACTOR, (1201.0, "k_y"), "20 to 1200"),
        (GEM_FIRE_FACTOR, (500.0, "k_p"), "k_0.2p"),
        (GEM_SECTION, ("IPE 410", "A"), "IPE 400"),
        (GEM_SECTION, ("IPE 400", "W"), "Wel_y"),
        (GEM_SECTION, (["IPE 400", "IPE 450"],), "name one"),
    ],
)
def test_bad_input_is_refused_by_name(function, arguments, words):
    with pytest.raises(InputError, match=words) as caught:
        function(*arguments)
    assert not isinstance(caught.value, NoAnswer)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (GEM_UK_LIMIT, (0.99, "b")),
        (GEM_UK_LIMIT, ([[3.0, 1.5]], "b", 0.5)),
        (GEM_ALPHA_CR_NEEDED, (1.01, "b")),
        (GEM_ALPHA_CR_NEEDED, (0.6, "b", 0.5)),
        (GEM_ALPHA_CR_NEEDED, (1.0, "fire S355")),
    ],
)
def test_where_nothing_passes_there_is_no_answer(function, arguments):
    with pytest.raises(NoAnswer):
        function(*arguments)
