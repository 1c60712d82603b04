"""Fire, against EN 1993-1-2 worked out here by hand."""

import math

import numpy as np
import pytest

from gem_xl import (
    FIXED,
    InputError,
    Restraint,
    Section,
    check,
    critical_temperature,
    load_factor,
    single_member,
)
from gem_xl.ec3.fire import beta_M
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties

E, G, L, FY = 210e3, 210e3 / 2.6, 4000.0, 275
HEB = properties(find("HEB 200"))
HELD = [Restraint(0, L, v=FIXED, twist=FIXED)]
#: k_y and k_E of Table 3.1.
FACTORS = {20: (1, 1), 500: (0.78, 0.6), 650: (0.35, 0.22), 900: (0.06, 0.0675)}


def chi_fi(slenderness):
    """Eqs. 4.6 and 4.12."""
    phi = 0.5 * (1 + 0.65 * math.sqrt(235 / FY) * slenderness + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


def member(**model):
    return single_member(L, "HEB 200", steel="S275", **model)


def slenderness(inertia, temperature):
    k_y, k_E = FACTORS[temperature]
    return math.sqrt(HEB.A * FY / (math.pi**2 * E * inertia / L**2) * k_y / k_E)


@pytest.mark.parametrize("temperature", FACTORS)
@pytest.mark.parametrize("gamma", [1.0, 1.2])
def test_column_is_4_2_3_2(temperature, gamma):
    resistance = chi_fi(slenderness(HEB.Iz, temperature)) * HEB.A * FACTORS[temperature][0] * FY
    model = member(
        N=5e4, temperature=temperature, imperfection="none", gamma_M_fi=gamma, gamma_M1=1.5
    )
    assert check(model).utilisation == pytest.approx(5e4 * gamma / resistance, rel=1e-5)


@pytest.mark.parametrize("temperature", FACTORS)
@pytest.mark.parametrize("method", ["adapted", "interaction"])
def test_beam_is_4_2_3_3(temperature, method):
    (k_y, k_E), N_z = FACTORS[temperature], math.pi**2 * E * HEB.Iz / L**2
    M_cr = N_z * math.sqrt(HEB.Iw / HEB.Iz + G * HEB.It / N_z)
    resistance = chi_fi(math.sqrt(HEB.Wpl_y * FY / M_cr * k_y / k_E)) * HEB.Wpl_y * k_y * FY
    model = member(M_start=1e7, M_end=1e7, temperature=temperature, fire_method=method)
    assert check(model).utilisation == pytest.approx(1e7 / resistance, rel=1e-5)


@pytest.mark.parametrize(("given", "beta"), [(None, 1.8), (1.1, 1.1)])
def test_interaction_method_is_eq_4_21a(given, beta):
    N, M, lambda_y = 3e5, 4e7, slenderness(HEB.Iy, 500)
    n = N / (chi_fi(lambda_y) * HEB.A * 0.78 * FY)
    mu = min((2 * beta - 5) * lambda_y + 0.44 * beta + 0.29, 0.8)
    model = member(N=N, M_end=M, temperature=500, fire_method="interaction", beta_M=given)
    result = check(model)
    assert result.U_k == pytest.approx(n + (1 - mu * n) * M / (HEB.Wpl_y * 0.78 * FY), rel=1e-5)
    assert result.e0 == 0


def test_interaction_method_still_checks_the_cross_section():
    model = member(
        N=3e5, M_start=-9e7, M_end=9e7, temperature=500, fire_method="interaction", restraints=HELD
    )
    result = check(model)
    assert result.governs == "cross-section"
    assert result.utilisation == pytest.approx((3e5 / HEB.A + 9e7 / HEB.Wpl_y) / (0.78 * FY))


X = np.linspace(0, 1, 201)


@pytest.mark.parametrize(
    ("M", "expected"),
    [
        (1 + 0 * X, 1.1),
        (X, 1.8),
        (2 * X - 1, 2.5),
        (X * (1 - X), 1.3),
        (np.minimum(X, 1 - X), 1.4),
        (X * (1 - X) / 2 - 1 / 12, 1.3),
        (4 * X * (1 - X) - X, 1.8 + (1.3 - 1.8) / (1 + 9 / 16)),
    ],
)
def test_figure_4_2(M, expected):
    assert beta_M(X, M) == pytest.approx(expected, abs=1e-4)


def test_a_cantilever_gets_no_benefit_from_its_moment_diagram():
    model = member(N=1e5, P=5e3, ends="cantilever", temperature=500, fire_method="interaction")
    assert check(model).fire_factors.beta_M == 1.3


@pytest.mark.parametrize("rule", ["table", "formula"])
def test_alternative_1a_keeps_the_cold_imperfection(rule):
    model = member(N=1e5, imperfection=rule)
    assert check(model.with_options(temperature=650)).e0 == pytest.approx(check(model).e0)


def test_alternative_1b_gives_the_fire_curve():
    model = member(
        N=1e5, temperature=500, fire_imperfection="modified", interaction="linear", restraints=HELD
    )
    lambda_y = slenderness(HEB.Iy, 500)
    e0 = 0.65 * math.sqrt(235 / FY) * lambda_y * HEB.Wpl_y / HEB.A
    assert check(model).e0 == pytest.approx(e0, rel=1e-5)
    assert 1e5 * load_factor(model) == pytest.approx(chi_fi(lambda_y) * HEB.A * 0.78 * FY, rel=5e-3)


@pytest.mark.parametrize("imperfection", ["table", "formula", "none"])
def test_a_held_column_bears_no_more_than_4_2_3_2(imperfection):
    result = check(member(N=1e6, temperature=500, imperfection=imperfection, restraints=HELD))
    resistance = chi_fi(slenderness(HEB.Iy, 500)) * HEB.A * 0.78 * FY
    assert result.governs == "in-plane stability"
    assert result.utilisation == pytest.approx(1e6 / resistance, rel=1e-5)


def test_the_adapted_method_is_held_to_eq_4_21a():
    def governs(N):
        result = check(member(N=N, M_start=2e7, M_end=2e7, temperature=500, restraints=HELD))
        assert result.U_b < 1
        return result.verdict, result.governs

    lambda_y = slenderness(HEB.Iy, 500)
    mu = (2 * 1.1 - 5) * lambda_y + 0.44 * 1.1 + 0.29
    m = 2e7 / (HEB.Wpl_y * 0.78 * FY)
    limit = (1 - m) / (1 - mu * m) * chi_fi(lambda_y) * HEB.A * 0.78 * FY
    assert [governs(each * limit) for each in (0.999, 1.001)] == [
        ("OK", "4.2.3.5"),
        ("FAIL", "4.2.3.5"),
    ]


def test_class_4_station_by_station():
    """With 0.85 ε the web passes into class 4 at c/t = 105.4, where its widths are still whole."""
    shallow, deep = Section(640, 250, 20, 10), Section(1140, 250, 20, 10)
    model = single_member(8000, shallow, section_end=deep, fy=235, M_start=1e8, M_end=1e8)
    stations = check(model.with_options(temperature=500)).stations
    slender = (stations.h - 40) / 10 > 0.85 * 124
    assert ((stations.section_class == 4) == slender).all()
    assert stations.strength == pytest.approx(np.where(slender, 0.53, 0.78) * 235)
    assert stations.M_Rk[-1] == pytest.approx(properties(deep).Wel_y * 0.53 * 235)


def test_shear_takes_the_reduced_strength():
    model = member(q=20)
    assert check(model.with_options(temperature=650)).U_shear == pytest.approx(
        check(model).U_shear / 0.35
    )


def test_critical_temperature_of_a_tie():
    """k_y = 0.625 lies halfway between 500 and 600 °C."""
    assert critical_temperature(member(N=-0.625 * HEB.A * FY)) == pytest.approx(550)


def test_the_users_alpha_cr_is_reduced_with_the_modulus():
    assert check(member(q=5, alpha_cr=4.0, temperature=500)).alpha_cr_op == pytest.approx(2.4)


@pytest.mark.parametrize("load", [1e-9, 5.0])
def test_nothing_stands_at_1200(load):
    result = check(member(q=load, N=load, temperature=1200))
    assert result.verdict == "FAIL"
    assert math.isfinite(result.utilisation)


@pytest.mark.parametrize("temperature", [19.9, 1200.1, -5.0])
def test_temperatures_outside_the_table_are_refused(temperature):
    with pytest.raises(InputError, match="1200"):
        check(member(q=5, temperature=temperature))


def test_the_method_is_said_to_be_an_adaptation():
    messages = check(member(q=5, temperature=500)).messages
    assert any("EN 1993-1-2 has no General Method" in message.text for message in messages)
