"""Published examples of 6.2.9 and 6.3.1 to 6.3.3, through the worksheet functions where possible.

A figure written as text must be met within its own rounding. The guides carry rounded section
properties and factors from line to line, so one that is a product of those may differ by 0.5 %,
the rounding of three figures. docs/uniform-members.md lists the sources and what is left out.
"""

import numpy as np
import pytest

from gem_xl import Section, read_model
from gem_xl.checks.ordinary.member import uniform_members
from gem_xl.ec3 import annex_a, curves, lateral_torsional, moment_factors
from gem_xl.sections.properties import properties
from gem_xl.udfs import GEM_COMPARE, GEM_VALUE

S = np.linspace(0, 1, 121)


def published(figure):
    if isinstance(figure, float):
        return pytest.approx(figure, rel=0.005)
    if not figure[0].isdigit():
        return figure
    return pytest.approx(float(figure), abs=0.5 * 10 ** -len(figure.partition(".")[2]))


def cells(**labels):
    return [list(pair) for pair in labels.items()]


def plates(h, b, tw, tf, r):
    return {"h": h, "b": b, "tw": tw, "tf": tf, "r": r}


UB_762 = {**plates(762.2, 266.7, 14.3, 21.6, 16.5), "fy": 275, "length": 5100}
IPE_500 = {"section": "IPE 500", "fy": 355, "N": 168, "M_start": 616, "ltb": "rolled"}
ECCS_5 = {"section": "IPE 500", "fy": 235, "length": 3750}
SAP = {**plates(400, 250, 12, 15, 0), "fy": 355, "length": 12000, "N": 100, "M_start": 100}

EXAMPLES = {
    "Steel Buildings in Europe, MSB04 A.5": (
        cells(section="HE 300 B", fy=235, length=8000, Lcr_y=8000, Lcr_z=5600, N=2000),
        {
            "N_cr_y": 8151.2,
            "N_cr_z": 5657.4,
            "lambda_y": 0.655,
            "lambda_z": "0.787",
            "curve_y": "b",
            "curve_z": "c",
            "chi_y_661": "0.808",
            "chi_z_662": 0.671,
            "N_b_z_Rd": 2349.5,
            "U_662": "0.85",
        },
    ),
    "JRC workshop 2014, example 1": (
        cells(section="HE 340 B", fy=355, length=4335, N=3326),
        {
            "N_Rk": "6067",
            "lambda_y": "0.39",
            "lambda_z": "0.75",
            "curve_y": "b",
            "curve_z": "c",
            "chi_z_662": "0.69",
            "N_b_z_Rd": 4186.2,
        },
    ),
    "SCI P364, example 9": (
        cells(section="UC 356x368x129", steel="S355", annex="UK", length=6000, N=3500),
        {
            "fy": "345",
            "member_class": "3",
            "N_Rk": 5658.0,
            "lambda_z": "0.82",
            "chi_z_662": "0.65",
            "N_b_z_Rd": 3678.0,
            "N_b_y_Rd": 5010.0,
            "lambda_T": "0.72",
            "N_b_T_Rd": 4017.0,
        },
    ),
    "SCI P364, example 3, before f": (
        cells(
            section="UB 457x191x67",
            steel="S275",
            annex="UK",
            length=9000,
            M_start=-260,
            M_cr=355.7,
            ltb="rolled",
        ),
        {
            "member_class": "1",
            "V_Rd": 650.0,
            "M_Rk": "404",
            "lambda_LT": "1.07",
            "chi_LT_662": "0.60",
        },
    ),
    "Gardner and Nethercot, example 6.8": (
        cells(**UB_762, M_start=1000, M_cr=4311),
        {"curve_LT": "b", "chi_LT_662": "0.82"},
    ),
    "Gardner and Nethercot, example 6.8: M_cr over its C1": (
        cells(**UB_762, M_start=1000, M_end=1000),
        {"M_cr_LT": 4311 / 1.879},
    ),
    "JRC workshop 2014, example 2": (
        cells(section="IPE 400", fy=355, length=3000, M_start=-93.7, M_end=114.3, M_cr=1778),
        {"M_Rk": "464.0", "V_Rd": 875.0, "lambda_LT": "0.51"},
    ),
    "Steel Buildings in Europe, MSB08 example 2": (
        cells(section="IPE 450", fy=355, length=1700, N=127, M_start=356, M_end=356, ltb="rolled"),
        {
            "member_class": "1",
            "lambda_y": "0.12",
            "chi_y_661": "1.000",
            "N_b_y_Rd": 3507.0,
            "lambda_z": "0.54",
            "chi_z_662": 0.865,
            "N_b_z_Rd": 3034.0,
            "chi_LT_662": "0.961",
            "M_b_Rd": 581.0,
            "C_my": "1.000",
            "C_mLT": "1.000",
            "k_yy": "0.997",
            "k_zy": "0.997",
            "U_661": 0.647,
            "U_662": "0.653",
        },
    ),
    "Steel Buildings in Europe, SSB04 D, upper segment": (
        cells(**IPE_500, length=1475, M_end=0.721 * 616),
        {
            "lambda_z": "0.448",
            "N_b_z_Rd": 3731.0,
            "M_b_Rd": "779",
            "C_mLT": "0.888",
            "k_zy": 0.996,
            "U_662": 0.832,
        },
    ),
    "Steel Buildings in Europe, SSB04 D, in plane": (
        cells(**IPE_500, length=6000),
        {"lambda_y": 0.385, "N_b_y_Rd": 3937.0, "C_my": "0.600", "k_yy": "0.605"},
    ),
    "ECCS 119, example 5, under N": (
        cells(**ECCS_5, N=500),
        {"N_cr_z": "3157", "lambda_z": "0.927", "chi_z_662": "0.644"},
    ),
    "ECCS 119, example 5, under a uniform moment": (
        cells(**ECCS_5, M_start=199, M_end=199),
        {"M_cr_LT": 895.0, "lambda_LT": 0.759},
    ),
    "ECCS 119, example 5, under its loads": (
        cells(**ECCS_5, M_start=-100, M_end=-100, q=170, load_height="shear centre"),
        {"M_Ed": "199", "M_cr_LT": 1068.0, "lambda_LT": 0.695, "chi_LT_662": 0.787},
    ),
    "SCI P364, example 11, less M_z": (
        cells(section="UC 203x203x46", fy=275, length=5000, N=590, M_start=30),
        {
            "N_Rk": 1614.3,
            "M_Rk": "136.7",
            "chi_y_661": "0.8",
            "chi_z_662": "0.47",
            "C_my": "0.600",
            "C_mLT": "0.600",
            "k_zy": "0.78",
        },
    ),
    "New Steel Construction 2018, less M_z": (
        cells(
            section="UB 457x152x82",
            steel="S355",
            annex="UK",
            length=4000,
            N=800,
            M_start=60,
            ltb="rolled modified",
            classification="moment",
        ),
        {"N_b_y_Rd": 3560.0, "k_yy": "0.61", "k_zy": "0.81"},
    ),
    "Gardner and Nethercot, example 6.10, less M_z": (
        cells(
            **plates(352.5, 317.9, 23.0, 37.7, 15.2),
            fy=275,
            length=4200,
            Lcr_y=2940,
            N=3440,
            M_start=420,
            M_end=-420,
        ),
        {"C_my": "0.400", "C_mLT": "0.400", "k_zy": "0.79"},
    ),
    "SAP2000, Annex A, less M_z": (
        cells(**SAP, M_end=50, M_cr=283.029, k_factors="A"),
        {
            "N_Rk": "4238.7",
            "M_Rk": "658.33",
            "N_cr_y": "4731.3",
            "N_cr_z": "563.0",
            "lambda_y": "0.947",
            "chi_y_661": "0.631",
            "lambda_z": "2.744",
            "chi_z_662": "0.112",
            "lambda_LT": "1.525",
            "chi_LT_662": "0.307",
            "M_b_Rd": "201.797",
            "C_my": "0.972",
            "C_mLT": "1.059",
        },
    ),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name):
    model, figures = EXAMPLES[name]
    found = {key: GEM_VALUE(key, model) for key in figures}
    assert found == {key: published(figure) for key, figure in figures.items()}


def test_the_comparison_shows_an_example():
    model, _ = EXAMPLES["Steel Buildings in Europe, MSB08 example 2"]
    rows = {variant: U for _, variant, U, _, _ in GEM_COMPARE(model)}
    assert rows["Annex B, 6.3.2.3"] == published("0.653")


def test_p364_example_3_with_f():
    # The loads are not known here, so the example's C1 = 2.65 is taken as given.
    model, _ = EXAMPLES["SCI P364, example 3, before f"]
    slenderness, chi, M_Rk = (GEM_VALUE(key, model) for key in ("lambda_LT", "chi_LT_662", "M_Rk"))
    f = lateral_torsional.f(2.65**-0.5, slenderness)
    modified = lateral_torsional.chi_modified(chi, f, slenderness)
    assert (f, modified) == (published("0.83"), published("0.72"))
    assert modified * M_Rk == published(291.0)


def test_new_steel_construction_with_the_tabulated_C_1():
    # Its M_b,Rd is for C1 = 1.77, the bound for I_w = 0. The solver's M_cr is 3 % higher.
    model, _ = EXAMPLES["New Steel Construction 2018, less M_z"]
    M_cr = 1.77 * GEM_VALUE("M_cr_LT", model, "M_end", 60)
    assert GEM_VALUE("M_b_Rd", model, "M_cr", M_cr) == published(518.0)


def test_ssb04_in_plane():
    # The example takes M_b,Rd = 640 kN·m from a segment whose braces are not given.
    model, _ = EXAMPLES["Steel Buildings in Europe, SSB04 D, in plane"]
    U = 168 / GEM_VALUE("N_b_y_Rd", model) + GEM_VALUE("k_yy", model) * 616 / 640
    assert published("0.625") == U


def test_gardner_and_nethercot_example_6_6():
    # M_N,y,Rd = 425.3 kN·m under 1400 kN fills the section.
    model = cells(
        **plates(467.2, 192.8, 11.4, 19.6, 10.2), fy=265, length=3000, N=1400, M_start=425.3
    )
    (member,) = uniform_members([read_model(model)])
    assert member.N_Rk / 1e3 == published(3312.5)
    assert member.M_Rk / 1e6 == published(590.95)
    assert member.U_section == published(1.0)


def test_sap2000_annex_a_with_its_terms_for_M_z():
    section = properties(Section(400, 250, 15, 12))
    shares = annex_a.Shares(100 / 4731.259, 100 / 563.0, 100 / 2643.581)
    p = annex_a.Plasticity(
        section.Wpl_y / section.Wel_y, section.Wpl_z / section.Wel_z, 100 / 4238.7, 2.744
    )
    assert annex_a.a_LT(section.It, section.Iy) == published("0.998")
    assert p.w_y == published("1.128")
    assert annex_a.mu(shares.y, 0.631) == published("0.992")
    assert annex_a.mu(shares.z, 0.112) == published("0.839")
    C_yy, C_zy = annex_a.C_yy(0.972, p, b_LT=0.44), annex_a.C_zy(0.972, p, d_LT=0.02)
    assert (C_yy, C_zy) == (published(0.908), published(0.839))
    k_yy, k_zy = annex_a.k_factors(0.972, 1.059, shares, 0.631, 0.112, p)
    assert k_yy * annex_a.C_yy(0.972, p) / C_yy == published(1.149)
    assert k_zy * annex_a.C_zy(0.972, p) / C_zy == published(0.548)


def test_sap2000_annex_a_in_class_3():
    # The example has unequal flanges, so its critical loads are taken as given.
    shares = annex_a.Shares(100 / 4596.152, 100 / 906.327, 100 / 4810.607)
    epsilon_y = (100 / 418.54) / (100 / 4927.4)
    C_my = annex_a.C_my(moment_factors.C_m0_linear(0.5, shares.y), epsilon_y, 0.995)
    C_mLT = annex_a.C_mLT(C_my, 0.995, shares)
    assert (C_my, C_mLT) == (published("0.977"), published(1.016))
    factors = annex_a.k_factors(C_my, C_mLT, shares, 0.575, 0.15, None)
    assert factors == (published(1.005), published(0.918))


# ESDEP's table of χ, for curves a to d.
@pytest.mark.parametrize(
    ("slenderness", "row"),
    [
        (0.3, "0.9775 0.9641 0.9491 0.9235"),
        (0.5, "0.9243 0.8842 0.8430 0.7793"),
        (0.8, "0.7957 0.7245 0.6622 0.5797"),
        (1.0, "0.6656 0.5970 0.5399 0.4671"),
        (1.5, "0.3724 0.3422 0.3145 0.2766"),
        (2.0, "0.2229 0.2095 0.1962 0.1766"),
        (3.0, "0.1036 0.0994 0.0951 0.0882"),
    ],
)
def test_reduction_factors(slenderness, row):
    found = [curves.reduction_factor(slenderness, curves.ALPHA[curve]) for curve in "abcd"]
    assert found == [published(figure) for figure in row.split()]


def test_C_1_of_ncci_sn003():
    table = ["1.00", "1.14", "1.31", "1.52", "1.77", "2.05", "2.33", "2.57", 2.55]
    diagrams = [1 + (psi - 1) * S for psi in np.linspace(1, -1, 9)]
    table += ["1.127", 2.578, "1.348", "1.683"]
    diagrams += [S * (1 - S), S * (1 - S) - 1 / 6, 1 - abs(2 * S - 1), 0.5 - abs(2 * S - 1)]
    found = [moment_factors.C_1(moment_factors.diagram(S, M)) for M in diagrams]
    assert found == [published(figure) for figure in table]
