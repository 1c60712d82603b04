"""Sections under shear, in tension and of class 4, against the clauses worked out in the test."""

import math

import numpy as np
import pytest

from gem_xl import FIXED, Load, Restraint, Section, check, single_member
from gem_xl.cells.calculation.steps import steps
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties
from tests.cells.calculation.test_steps import faults

#: EN 1993-1-2, Tables 3.1 and E.1, at 600 °C.
K_Y, K_02P = 0.47, 0.30
PLAIN = {"analysis": "first order", "imperfection": "none"}


def held(length, section, **model):
    """The check of a member that cannot buckle sideways. Its written calculation must add up."""
    restraints = [Restraint(0, length, v=FIXED, twist=FIXED)]
    result = check(single_member(length, section, restraints=restraints, **model))
    assert not faults(steps(result))[0]
    return result


def root(section, N, V, M, **model):
    """A cantilever whose root bears N, V and M."""
    loads = [Load("point", V, M / V)]
    return held(M / V + 2000, section, ends="cantilever", N=N, loads=loads, **PLAIN, **model)


def shear_area(s):
    """6.2.6(3)a."""
    return properties(s).A - 2 * s.b * s.tf + (s.tw + 2 * s.r) * s.tf


def plastic_moment(s, N, rho, fy):
    """M beside N by stress blocks on 20000 fibres, with (1 − ρ) f_y in the shear area."""
    z = (np.arange(20000) + 0.5) * s.h / 20000 - s.h / 2
    inside = s.h / 2 - s.tf - np.abs(z)
    fillet = s.r - np.sqrt(s.r**2 - np.clip(s.r - inside, 0, s.r) ** 2)
    sheared = (s.tw + 2 * s.r) * (inside > -s.tf / 2)
    width = np.where(inside > 0, (1 - rho) * (s.tw + 2 * fillet), s.b - rho * sheared)
    force = width * fy * s.h / 20000
    tension = np.cumsum(force) < (force.sum() - abs(N)) / 2
    return float((np.where(tension, -force, force) * z).sum())


def test_shear_weakens_the_whole_shear_area_under_N():
    """6.2.10(3): 1.08 by stress blocks, where the loss of h_w t_w alone would give 0.95."""
    result = held(1500, "HEA 300", steel="S235", N=-18e5, loads=[Load("point", 51e4, 100)])
    assert (result.verdict, result.governs) == ("FAIL", "cross-section")
    assert result.utilisation == pytest.approx(1.08, abs=0.01)


@pytest.mark.parametrize("name", ["HEA 300", "HEM 200", "IPE 200"])
@pytest.mark.parametrize("shear", [0.7, 0.95])
@pytest.mark.parametrize("n", [0.3, -0.5])
@pytest.mark.parametrize("temperature", [None, 600])
def test_N_M_and_V_follow_the_stress_blocks(name, shear, n, temperature):
    s, fy = find(name), 200 * (K_Y if temperature else 1)
    N, V = n * properties(s).A * fy, shear * shear_area(s) * fy / math.sqrt(3)
    M = plastic_moment(s, N, (2 * shear - 1) ** 2, fy)
    # Eq. 6.36 is itself within 3 % of the stress blocks. f_y = 200 keeps HEA 300 in class 2.
    result = root(s, N, V, M, fy=200, temperature=temperature)
    assert result.U_section == pytest.approx(1.0, abs=0.03)


@pytest.mark.parametrize("N", [0, 1.0, -1.0])
def test_bending_with_next_to_no_N_takes_eq_6_30(N):
    s = find("HEA 300")
    V, W = 0.9 * shear_area(s) * 235 / math.sqrt(3), properties(s).Wpl_y - 0.64 * 262**2 * 8.5 / 4
    assert root(s, N, V, W * 235, fy=235).U_section == pytest.approx(1.0, rel=1e-5)


def girder(hw):
    """A web that buckles in shear, with 0.9 of its V_bw,Rd by EN 1993-1-5, Eqs. 5.2 and 5.5."""
    return Section(hw + 40, 200, 20, 10), 0.9 * 0.83 * 86.4 * 10 * 10 * 235 / math.sqrt(3)


def test_N_lowers_the_flanges_moment_in_eq_7_1():
    """EN 1993-1-5, 7.1(4). This N leaves M_pl whole (Eq. 6.34), and the web in class 2."""
    (section, V), N = girder(730), 6e4
    M_pl, M_f = properties(section).Wpl_y * 235, 4000 * 750 * 235 * (1 - N / (8000 * 235))
    M = M_pl * (1 - (1 - M_f / M_pl) * 0.8**2)
    assert root(section, N, V, M, fy=235).U_section == pytest.approx(1.0)


def test_a_web_wholly_compressed_takes_7_1_5():
    """η_1 + (2 η_3 − 1)², with ρ of the web by Eq. 4.2."""
    (section, V), N, M = girder(800), 1.5e6, 1e8
    slenderness = 80 / (28.4 * 2)
    A_eff = 8000 + 8000 * (slenderness - 0.22) / slenderness**2
    eta_1 = N / (A_eff * 235) + M / (properties(section).Wel_y * 235)
    assert root(section, N, V, M, fy=235).U_section == pytest.approx(eta_1 + 0.8**2)


def test_a_tie_with_a_little_bending_in_fire():
    """5.5.2(4) and EN 1993-1-2, 4.2.3.1."""
    result = held(4000, "HEAA 300", steel="S355", N=-12e5, q=0.7, temperature=600)
    assert result.utilisation == pytest.approx(0.82, abs=0.01)


@pytest.mark.parametrize(
    "section", [Section(400, 400, 8, 6), Section(400, 400, 8, 6, 320, 7), find("HEAA 300")]
)
@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("temperature", [None, 600])
def test_a_section_is_classed_once_a_fibre_is_compressed(section, sense, temperature):
    p, N = properties(section), 2e5
    M = sense * N / p.A * p.Iy / (p.h / 2 - sense * p.zc)
    model = {"fy": 690, "N": -N, "temperature": temperature, **PLAIN}
    classes = [
        held(4000, section, M_start=k * M, M_end=k * M, **model).section_class for k in (0.99, 1.01)
    ]
    assert classes == [1, 4]


@pytest.mark.parametrize("N", [0, 1e3, 1e5])
@pytest.mark.parametrize("name", ["IPE 400", "IPE 360", "HEAA 300"])
def test_a_light_stress_at_a_pin_leaves_the_shear_strength_in_fire(name, N):
    """5.5.2(9) and EN 1993-1-2, Eq. 4.20."""
    loads = [Load("point", 2e5, x) for x in (100, 3900)]
    result = held(4000, name, steel="S355", N=N, loads=loads, temperature=600, **PLAIN)
    V_Rd = shear_area(find(name)) * K_Y * 355 / math.sqrt(3)
    assert result.U_shear == pytest.approx(2e5 / V_Rd)


def test_a_beam_with_1_kN_of_N_passes_in_shear():
    loads = [Load("point", 33e4, x) for x in (400, 3600)]
    result = held(4000, "IPE 400", steel="S355", N=1e3, loads=loads, temperature=600)
    assert (result.governs, round(result.utilisation, 2)) == ("shear", 0.80)


def test_a_high_stress_keeps_class_4_in_shear():
    """c/t = 55.6 ε with Eq. 4.2's ε, so 5.5.2(9) holds up to (42/55.6)² of the strength."""
    s = find("IPE 400")
    limit = (42 * 0.85 * math.sqrt(235 / 355) / (331 / 8.6)) ** 2 * properties(s).A * K_Y * 355
    for share, k in ((0.98, K_Y), (1.02, K_02P)):
        result = held(4000, s, fy=355, N=share * limit, q=0.1, temperature=600, **PLAIN)
        assert result.U_shear == pytest.approx(200 / (shear_area(s) * k * 355 / math.sqrt(3)))


@pytest.mark.parametrize("N", [0, 1e3])
def test_a_web_of_class_4_in_bending_takes_annex_E_in_shear(N):
    section = Section(1040, 300, 20, 6)
    result = held(8000, section, fy=235, N=N, q=10, temperature=600, **PLAIN)
    V_Rd = 0.83 * 86.4 * 6 * 6 * K_02P * 235 / math.sqrt(3)
    assert result.stations.V_Rd == pytest.approx(V_Rd)


@pytest.mark.parametrize("temperature", [None, 600])
def test_a_lightly_stressed_column_keeps_its_effective_area(temperature):
    """5.5.2(10), with ρ of the web by EN 1993-1-5, Eq. 4.2."""
    slenderness = 331 / 8.6 / (28.4 * 2 * math.sqrt(235 / 355))
    A_eff = properties(find("IPE 400")).A - (1 - (slenderness - 0.22) / slenderness**2) * 331 * 8.6
    result = held(4000, "IPE 400", fy=355, N=1e4, temperature=temperature, **PLAIN)
    assert result.N_Rk == pytest.approx(A_eff * 355 * (K_02P if temperature else 1))


WIDE = Section(600, 820, 50, 20)


@pytest.mark.parametrize(
    ("ends", "moment", "kappa", "at_support"),
    [
        ("pinned", 1 / 8, 0.1, False),
        ("fixed", 1 / 12, 0.2, True),
        ("cantilever", 1 / 2, 0.05, True),
    ],
)
@pytest.mark.parametrize("temperature", [None, 600])
def test_shear_lag_in_a_short_span_with_wide_flanges(ends, moment, kappa, at_support, temperature):
    """EN 1993-1-5, Eq. 3.5 and Table 3.1, with L_e = L, L/2 and 2 L of Figure 3.1."""
    hogging = 6 * (kappa - 1 / (2500 * kappa)) + 1.6 * kappa**2
    beta = 1 / (1 + (hogging if at_support else 6.4 * kappa**2))
    M_Rk = beta**kappa * properties(WIDE).Wpl_y * 235 * (K_Y if temperature else 1)
    model = {"fy": 235, "q": 100, "ends": ends, "temperature": temperature}
    assert held(4000, WIDE, **model).U_k == pytest.approx(moment * 100 * 4000**2 / M_Rk)


def test_shear_lag_leaves_a_long_span_alone():
    """EN 1993-1-5, 3.1(1)."""
    assert held(20100, WIDE, fy=235, q=10).M_Rk == pytest.approx(properties(WIDE).Wpl_y * 235)


@pytest.mark.parametrize(("level", "softens"), [(0.3, False), (0.8, True)])
def test_a_web_less_than_half_effective_softens_the_column(level, softens):
    """EN 1993-1-5, 2.2(5), with ρ of Eq. 4.2 at the slenderness of Eq. E.3, and Euler's load."""

    def rho(slenderness):
        return (slenderness - 0.22) / slenderness**2

    section, lambda_p = Section(624, 200, 12, 4), 150 / (28.4 * 2)
    N = level * (4800 + rho(lambda_p) * 2400) * 235
    at_its_stress = rho(lambda_p * math.sqrt(level))
    assert (at_its_stress < 0.5) == softens
    I_eff = properties(section).Iy - softens * 4 * ((1 - at_its_stress) * 600) ** 3 / 12
    result = held(15000, section, fy=235, N=N)
    assert result.alpha_cr_ip == pytest.approx(math.pi**2 * 210e3 * I_eff / 15000**2 / N, rel=1e-5)
    assert any("2.2(5)" in message.text for message in result.messages) == softens


def test_the_shift_of_the_centroid_is_amplified():
    """N e_N is a uniform moment, which second order multiplies by the secant formula."""
    column = {"fy": 235, "N": 8e5, "imperfection": "none"}
    section = Section(400, 400, 8, 8, 200, 16)
    first = held(12000, section, analysis="first order", **column)
    second = held(12000, section, **column)
    secant = 1 / math.cos(math.pi / 2 / math.sqrt(second.alpha_cr_ip))
    assert abs(first.M_Ed) > 1e7
    assert second.M_Ed == pytest.approx(secant * first.M_Ed)
