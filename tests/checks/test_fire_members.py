"""The verdict in fire, against EN 1993-1-2, 4.2.3 worked out here from closed forms."""

import math
import random
from dataclasses import replace

import pytest

from gem_xl import (
    FIXED,
    Load,
    Restraint,
    Section,
    Support,
    check,
    critical_temperature,
    load_factor,
    single_member,
)
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties
from tests.frames import E, chi, frame, member, on_forks, pin

G = E / 2.6
#: k_y and k_E of Table 3.1, linear between its rows.
FACTORS = {300: (1, 0.8), 400: (1, 0.7), 500: (0.78, 0.6), 550: (0.625, 0.455), 700: (0.23, 0.13)}
#: C_1 on forks under end moments, by their ratio ψ, where warping adds nothing: the least it can
#: be. Timoshenko and Gere, Theory of Elastic Stability, 6.2, and ENV 1993-1-1, Table F.1.1.
C_1 = {1.0: 1.0, 0.0: 1.77, -1.0: 2.55}
#: All of class 1 or 2 in fire, even in compression.
COMPACT = ["HEB 140", "HEB 200", "HEB 240", "HEM 200", "HEM 300", "HEM 400", "IPE 120"]


def by_4_2_3_5(section, length, fy, temperature, N, M, psi, M_cr, held=False):
    """The left sides of Eqs. 4.21a and b for a pinned member with end moments. M_cr is cold."""
    p, (k_y, k_E) = properties(find(section)), FACTORS[temperature]
    alpha, heat, beta = 0.65 * math.sqrt(235 / fy), math.sqrt(k_y / k_E), 1.8 - 0.7 * psi
    cold_y, cold_z = (math.sqrt(p.A * fy / (E * I)) * length / math.pi for I in (p.Iy, p.Iz))  # noqa: E741
    lambda_z, lambda_LT = (
        (0.0, 0.0) if held else (cold_z * heat, math.sqrt(p.Wpl_y * fy / M_cr) * heat)
    )
    n_y, n_z = (N / (chi(each, alpha, 0) * p.A * k_y * fy) for each in (cold_y * heat, lambda_z))
    m = M / (p.Wpl_y * k_y * fy)
    mu_y = min((2 * beta - 5) * min(cold_y, 1.1) * heat + 0.44 * beta + 0.29, 0.8)
    mu_LT = min(0.15 * lambda_z * beta - 0.15, 0.9)
    return (
        max(n_y, n_z) + min(1 - mu_y * n_y, 3) * m,
        n_z + min(1 - mu_LT * n_z, 1) * m / chi(lambda_LT, alpha, 0),
    )


def uniform_M_cr(section, length):
    p = properties(find(section))
    N_z = math.pi**2 * E * p.Iz / length**2
    return N_z * math.sqrt(p.Iw / p.Iz + G * p.It / N_z)


@pytest.mark.parametrize("seed", range(80))
def test_a_uniform_member_never_passes_above_4_2_3_5(seed):
    rng = random.Random(seed)
    section, fy, temperature = rng.choice(COMPACT), rng.choice([235, 275]), rng.choice([*FACTORS])
    p, psi, held = properties(find(section)), rng.choice([*C_1]), seed % 4 == 0
    length = rng.uniform(8, 35) * p.h
    N, M = rng.uniform(0.01, 0.2) * p.A * fy, rng.uniform(0.01, 0.2) * p.Wpl_y * fy
    model = single_member(
        length,
        section,
        fy=fy,
        N=N,
        M_start=M,
        M_end=psi * M,
        temperature=temperature,
        restraints=[Restraint(0, length, v=FIXED, twist=FIXED)] * held,
        fire_method=rng.choice(["adapted", "adapted", "interaction"]),
    )
    factor = load_factor(model)
    M_cr = C_1[psi] * uniform_M_cr(section, length)
    U = max(by_4_2_3_5(section, length, fy, temperature, factor * N, factor * M, psi, M_cr, held))
    assert U <= 1.02
    # Where M_cr has no part or is exact, so is the formula.
    if held or psi == 1:
        assert check(model.scaled(factor)).U_fire == pytest.approx(U, rel=1e-3)


def test_eq_4_21b_under_a_uniform_moment():
    model = single_member(6000, "HEB 240", fy=275, N=3e5, M_start=5e7, M_end=5e7, temperature=500)
    expected = by_4_2_3_5("HEB 240", 6000, 275, 500, 3e5, 5e7, 1.0, uniform_M_cr("HEB 240", 6000))
    found = {formula.name: formula.U for formula in check(model).fire_formulas}
    assert (found["Eq. 4.21a"], found["Eq. 4.21b"]) == pytest.approx(expected, rel=1e-4)


def test_a_column_in_double_curvature_fails_out_of_plane():
    model = single_member(
        6000, "HEB 400", steel="S355", N=7.9e5, M_start=3.88e8, M_end=-3.88e8, temperature=550
    )
    result = check(model)
    M_cr = check(single_member(6000, "HEB 400", fy=355, M_start=1e8, M_end=-1e8)).M_cr
    expected = max(by_4_2_3_5("HEB 400", 6000, 355, 550, 7.9e5, 3.88e8, -1.0, M_cr))
    assert result.U_b < 1 < expected
    assert (result.utilisation, result.governs) == (pytest.approx(expected, rel=1e-4), "4.2.3.5")


def test_the_critical_temperature_holds_to_eq_4_21a():
    held = [Restraint(0, 6000, v=FIXED, twist=FIXED)]
    model = single_member(6000, "HEB 200", steel="S355", N=3.04e5, M_start=7.5e7, restraints=held)
    at_550, _ = by_4_2_3_5("HEB 200", 6000, 355, 550, 3.04e5, 7.5e7, 0.0, None, held=True)
    assert at_550 == pytest.approx(1, abs=0.005)
    assert critical_temperature(model) == pytest.approx(550, abs=1)


def test_each_segment_between_braces_has_its_own_moment_factor():
    """Half of a member in double curvature, braced at the middle, has ψ = 0: β_M = 1.8."""
    model = single_member(
        8000, "HEB 200", fy=275, N=2e5, M_start=4e7, M_end=-4e7, braces=[4000], temperature=500
    )
    found = {formula.name: formula.beta_M for formula in check(model).fire_formulas}
    assert (found["Eq. 4.21a"], found["Eq. 4.21b"]) == pytest.approx((2.5, 1.8))


def test_a_tapered_member_is_held_to_the_formula_in_plane():
    sections = {"section": Section(250, 220, 18, 12), "section_end": Section(330, 220, 18, 12)}
    held = [Restraint(0, 9000, v=FIXED, twist=FIXED)]
    model = single_member(
        9000, **sections, fy=275, N=4e5, M_start=8e7, M_end=8e7, temperature=500, restraints=held
    )
    result, by_formula = check(model), check(model.with_options(fire_method="interaction"))
    assert result.U_b < result.utilisation == pytest.approx(by_formula.U_k)


def test_tension_gets_no_credit_against_4_2_3_3():
    beam = {"fy": 275, "M_start": 5e7, "M_end": 5e7, "temperature": 500}
    pulled = check(single_member(9000, "IPE 300", N=-2e5, **beam))
    assert pulled.governs == "4.2.3.3"
    assert pulled.utilisation == pytest.approx(check(single_member(9000, "IPE 300", **beam)).U_b)


def test_a_column_of_a_frame_is_held_to_the_same_formulas_as_alone():
    """The beam beside it is slender and barely compressed, and lends it neither critical load."""
    nodes = {"A": (0, 0), "B": (0, 6000), "C": (9000, 6000)}
    members = [member(nodes, "A", "B", "HEB 400"), member(nodes, "B", "C", "IPE 200", "both")]
    supports = [pin("A"), Support(u=FIXED, node="B"), Support(w=FIXED, node="C")]
    loads = [Load("moment", 3.88e8, node=name) for name in "AB"]
    loads += [Load("point", 7.9e5, node="B"), Load("point", -2e3, node="C", direction="right")]
    # A fork on the beam at B would clamp the column too.
    forks = [each for each in on_forks(members) if each.member == "AB" or each.x]
    model = frame(nodes, members, supports, loads, forks, temperature=550)
    alone = single_member(
        6000, "HEB 400", fy=355, N=7.9e5, M_start=3.88e8, M_end=-3.88e8, temperature=550
    )
    assert check(model).members[0].U_fire == pytest.approx(check(alone).U_fire, rel=1e-3)


def test_a_short_haunch_spares_a_column_none_of_the_formulas():
    HEB = find("HEB 400")
    loads = {"fy": 355, "N": 7.9e5, "M_start": 3.88e8, "M_end": -3.88e8, "temperature": 550}
    sections = [(0, replace(HEB, h=410, name="")), (50, HEB), (6000, HEB)]
    haunched, plain = (check(single_member(6000, each, **loads)) for each in (sections, HEB))
    assert haunched.U_fire == pytest.approx(plain.U_fire, rel=5e-3)


def test_a_slight_kink_does_not_halve_the_length_that_buckles():
    def lambda_z(offset):
        nodes = {"A": (0, 0), "B": (offset, 3000), "C": (0, 6000)}
        members = [member(nodes, *ends, "HEB 400") for ends in ("AB", "BC")]
        loads = [Load("point", 1e6, node="C"), *(Load("moment", 2e8, node=name) for name in "AC")]
        supports, forks = [pin("A"), Support(u=FIXED, node="C")], on_forks(members)[::3]
        result = check(frame(nodes, members, supports, loads, forks, temperature=550))
        return result.fire_formulas[-1].slenderness

    assert lambda_z(30.0) >= lambda_z(0.0)
