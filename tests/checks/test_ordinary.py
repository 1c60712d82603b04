"""6.3.1 to 6.3.3 on whole members: closed forms, invariants, and their place in the verdict."""

import math
import pickle
from dataclasses import replace

import pytest

from gem_xl import (
    FIXED,
    Combination,
    InputError,
    Load,
    NoAnswer,
    Restraint,
    SectionAt,
    Support,
    check,
    load_factor,
    single_member,
)
from gem_xl.checks.ordinary import member as uniform_member
from gem_xl.checks.ordinary.clauses import check_uniform
from gem_xl.model.simple import catalogue_section
from gem_xl.sections.properties import properties
from gem_xl.udfs import (
    GEM_CHECK,
    GEM_COMPARE,
    GEM_ENVELOPE,
    GEM_MESSAGES,
    GEM_RESULTS,
    GEM_UTIL,
    GEM_VALUE,
)
from tests.random_models import random_member

L, E, G = 6000, 210_000, 210_000 / 2.6
IPE = properties(catalogue_section("IPE 300"))
BEAM = ("section", "IPE 300", "steel", "S235", "length", L, "N", 100, "q", 5)
LTB = ["general", "rolled", "rolled modified", "Taras"]


def member(section="IPE 300", length=L, **given):
    return single_member(length, section, **{"steel": "S235", **given})


def opinion(**given):
    return check(member(**given)).second_opinion


def close(value):
    return pytest.approx(value, rel=1e-3)


def euler(inertia, length):
    return math.pi**2 * E * inertia / length**2


def torsional(length, offset=0.0):
    """Timoshenko and Gere, 5.6: twist about an axis `offset` from the shear centre."""
    stiffness = G * IPE.It + euler(IPE.Iw + IPE.Iz * offset**2, length)
    return stiffness / ((IPE.Iy + IPE.Iz) / IPE.A + offset**2)


def uniform_moment(length):
    return math.sqrt(euler(IPE.Iz, length) * (G * IPE.It + euler(IPE.Iw, length)))


@pytest.mark.parametrize("N", [2e5, 0, -2e5])
@pytest.mark.parametrize("bays", [1, 3])
def test_critical_loads_are_those_of_N_alone_and_M_alone(N, bays):
    braces = [L * i / bays for i in range(1, bays)]
    for piece in opinion(N=N, M_start=3e7, M_end=3e7, braces=braces).pieces:
        assert piece.y.N_cr == close(euler(IPE.Iy, L))
        assert piece.z.N_cr == close(euler(IPE.Iz, L / bays))
        assert piece.T.N_cr == close(torsional(L / bays))
        assert piece.LT.M_cr == close(uniform_moment(L / bays))
        assert piece.member.M_cr_uniform == close(uniform_moment(L / bays))


def test_an_eccentric_force_is_N_and_a_moment():
    pair = [Load("axial", 1e5, L, z="top"), Load("axial", -1e5, 0, z="top")]
    eccentric, plain = opinion(loads=pair), opinion(N=1e5, M_start=15e6, M_end=15e6)
    assert eccentric.governing.LT.M_cr == close(uniform_moment(L))
    assert (close(plain.U_661), close(plain.U_662)) == (eccentric.U_661, eccentric.U_662)


def test_a_column_held_along_one_flange_twists_about_it():
    piece = opinion(N=3e5, restraints=[Restraint(0, L, "top", v=FIXED)]).governing
    assert piece.T.N_cr == close(torsional(L, 150))
    assert piece.lateral is piece.T
    assert close(3e5 / piece.T.N_b_Rd) == piece.U_662


def test_a_column_under_its_own_weight():
    # Greenhill: q L = 7.837 EI/L².
    found = opinion(ends="cantilever", loads=[Load("axial line", 10)]).governing
    assert found.y.N_cr == close(7.837 * E * IPE.Iy / L**2)
    assert found.z.N_cr == close(7.837 * E * IPE.Iz / L**2)


def test_moment_factors_go_by_segment_out_of_plane_and_by_span_in_plane():
    pieces = opinion(N=1e5, M_start=5e7, braces=[L / 2]).pieces
    assert [(p.x, p.x_end) for p in pieces] == [(0, close(L / 2)), (close(L / 2), close(L))]
    assert [p.factors.C_mLT for p in pieces] == close([0.8, 0.6])
    assert [p.factors.C_my for p in pieces] == close([0.6, 0.6])
    assert [p.M_Ed for p in pieces] == close([5e7, 2.5e7])


def test_two_spans():
    supports = [Support(0, FIXED, FIXED), Support(L / 2, w=FIXED), Support(L, w=FIXED)]
    pieces = opinion(N=1e5, q=20, supports=supports, braces=[0, L / 2, L], ltb=LTB[2]).pieces
    assert [(p.factors.C_my, p.LT.k_c) for p in pieces] == [(close(0.5), 0.91)] * 2
    assert pieces[0].y.N_cr == close(euler(IPE.Iy, L / 2))


def test_two_flanges_held_at_one_position_make_a_brace():
    both = [Restraint(L / 2, z=z, v=FIXED) for z in ("top", "bottom")]
    loads = {"N": 1e5, "M_start": 5e7}
    assert close(opinion(**loads, braces=[3e3]).U_662) == opinion(**loads, restraints=both).U_662


@pytest.mark.parametrize(
    "given",
    [
        {"ends": "cantilever", "P": 3e3},
        {"M_start": 5e7, "restraints": [Restraint(1500, z="top", v=FIXED)]},
        {"M_start": 5e7, "restraints": [Restraint(1500, v=500, twist=1e8)]},
        {"M_start": 5e7, "restraints": [Restraint(0, L, twist=1e3)]},
    ],
)
def test_a_free_end_or_partial_restraint_gets_no_credit_for_the_diagram(given):
    (piece,) = opinion(N=2e4, ltb="rolled modified", **given).pieces
    assert (piece.factors.C_mLT, piece.LT.f) == (1, 1)
    assert opinion(N=2e4, ltb="Taras", **given).U_662 == opinion(N=2e4, **given).U_662


def test_a_sway_mode_takes_C_my_of_0_9():
    assert opinion(N=2e4, P=3e3, ends="cantilever").governing.factors.C_my == 0.9
    assert opinion(N=2e4, M_start=1e7, Lcr_y=2 * L).governing.factors.C_my == 0.9
    assert opinion(N=2e4, M_start=1e7, Lcr_y=L).governing.factors.C_my == close(0.6)


def test_a_member_that_cannot_twist_takes_table_B1():
    held = [Restraint(0, L, v=FIXED, twist=FIXED)]
    piece = opinion(N=2e5, q=10, restraints=held).governing
    assert (piece.LT.chi, piece.lateral.chi) == (1, 1)
    assert piece.factors.k_zy == close(0.6 * piece.factors.k_yy)


def test_the_member_takes_the_class_of_its_most_utilised_section():
    # The web of an IPE 500 in S355 is of class 4 in compression, and of class 1 in bending.
    result = check(member("IPE 500", steel="S355", N=168e3, M_start=6e8))
    assert result.stations.section_class.max() == 4
    assert result.second_opinion.governing.member.section_class == 1
    strut = check(member("IPE 500", steel="S355", N=168e3))
    assert strut.second_opinion.governing.member.N_Rk == close(strut.N_Rk)
    assert strut.N_Rk < 0.95 * 11552 * 355


@pytest.mark.parametrize("k_factors", ["A", "B"])
def test_nothing_jumps_as_N_goes_to_zero(k_factors):
    beam, pressed = (opinion(N=N, M_start=5e7, k_factors=k_factors) for N in (0, 10))
    assert pytest.approx(pressed.U_661, rel=0.005) == beam.U_661
    assert pytest.approx(pressed.U_662, rel=0.005) == beam.U_662


@pytest.mark.parametrize("section", ["IPE 300", "HEB 300", "IPE 600"])
@pytest.mark.parametrize(
    "given",
    [
        {},
        {"braces": [2000], "gamma_M1": 1.1},
        {"ends": "cantilever"},
        {"restraints": [Restraint(0, L, "top", v=FIXED)]},
    ],
)
def test_under_N_alone_the_general_method_is_6_3_1_out_of_plane(section, given):
    result = check(member(section, N=1e5, chi_rule="interpolate", imperfection="none", **given))
    pieces = result.second_opinion.pieces
    assert result.U_b == close(max(max(piece.z.U, piece.T.U) for piece in pieces))


@pytest.mark.parametrize("ltb", ["general", "rolled"])
@pytest.mark.parametrize(
    "given",
    [
        {"M_start": 5e7, "M_end": -2e7},
        {"q": 10, "braces": [2000], "gamma_M1": 1.1},
        {"P": 5e3, "ends": "cantilever"},
        {"section": "HEA 300", "steel": "S355", "q": 20, "class_rules": "SEMI-COMP"},
    ],
)
def test_under_M_alone_the_general_method_is_6_3_2(ltb, given):
    result = check(member(chi_rule="interpolate", imperfection="none", ltb=ltb, **given))
    assert result.U_b == close(max(piece.LT.U for piece in result.second_opinion.pieces))


def uniform_random_member(seed):
    model = random_member(seed, equal=True)
    first = model.members[0]
    section = first.sections[0].section
    sections = (SectionAt(0, section), SectionAt(first.length, section))
    return replace(model, members=(replace(first, sections=sections),))


@pytest.mark.parametrize("seed", range(30))
def test_random_members_give_finite_utilisations_that_grow_with_the_load(seed):
    model = uniform_random_member(seed)
    levels = [uniform_member.UniformMember(model.scaled(f)) for f in (0.2, 1, 5, 25, 125)]
    for ltb in LTB:
        for annex in "AB":
            checks = [check_uniform([each], ltb=ltb, k_factors=annex) for each in levels]
            found = [each.utilisation for each in checks]
            assert all(0 <= U < math.inf for U in found)
            capped = [min(U, 1) for U in found]
            assert capped == sorted(capped)


# The verdict


def test_the_users_own_values_stand_for_the_solvers():
    piece = check(member(N=1e5, q=5, Lcr_y=4000, Lcr_z=9000, M_cr=5e7)).uniform.governing
    assert piece.y.N_cr == close(euler(IPE.Iy, 4000))
    assert piece.z.N_cr == close(euler(IPE.Iz, 9000))
    assert piece.LT.M_cr == close(5e7)


@pytest.mark.parametrize("own", [("Lcr_y", 60_000), ("Lcr_z", 12_000), ("M_cr", 25)])
def test_an_own_value_brings_6_3_3_into_the_verdict(own):
    assert (GEM_CHECK(*BEAM), GEM_CHECK(*BEAM, *own)) == ("OK", "FAIL")
    assert GEM_VALUE("governs", *BEAM, *own) == "6.3.3"
    U = max(GEM_VALUE(key, *BEAM, *own) for key in ("U_661", "U_662"))
    assert GEM_UTIL(*BEAM, *own) == U
    assert GEM_ENVELOPE(*BEAM, *own)[1][3:5] == [U, "6.3.3"]
    assert any(f"With {own[0]} given, 6.3.3" in text for _, text in GEM_MESSAGES(*BEAM, *own))


def test_a_generous_own_value_does_not_excuse_the_general_method():
    model = (*BEAM, "q", 20, "Lcr_z", 500, "M_cr", 5000)
    assert GEM_VALUE("U_662", *model) < 1
    assert GEM_CHECK(*model) == "FAIL"
    assert GEM_VALUE("utilisation", *model) >= GEM_VALUE("U_b", *model) > 1


def test_under_bending_alone_an_own_M_cr_is_checked_by_6_3_2():
    # k_yy and k_zy are both below 1 here, so Eqs. 6.61 and 6.62 alone would not do.
    result = check(member(length=900, M_start=3e7, M_cr=3e7))
    assert result.utilisation == close(3e7 / result.uniform.governing.LT.M_b_Rd)
    assert result.utilisation > max(1, result.uniform.U_661, result.uniform.U_662)


def test_the_load_factor_follows():
    model = member(N=1e5, q=5, Lcr_z=9000, k_factors="A")
    result = check(model.scaled(load_factor(model)))
    assert (result.governs, result.utilisation) == ("6.3.3", close(1))


def test_combinations():
    loads = [Load("axial", 1e5, L, case="N"), Load("line", 5, case="q")]
    factors = {"strut": (("N", 2.0),), "beam": (("q", 3.0),), "tie": (("N", -1.0),)}
    model = replace(
        member(loads=loads), combinations=tuple(Combination(*each) for each in factors.items())
    )
    beam, strut = check(member(q=15, Lcr_z=9000)), check(member(N=2e5, Lcr_z=9000))
    assert check(model).combination == "beam"
    result = check(model.with_options(Lcr_z=9000))
    assert (result.combination, result.governs) == ("strut", "6.3.3")
    assert result.utilisation == close(strut.utilisation)
    assert close(beam.uniform.U_661) == result.second_opinion.U_661
    assert pickle.loads(pickle.dumps(result)).uniform.U_662 == result.uniform.U_662


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (("h_end", 500), "tapered"),
        (("temperature", 400), "fire"),
        (("h", 300, "b", 150, "tf", 10, "tw", 7, "b_bottom", 100), "flanges are unequal"),
        (("N", -100, "q", 0), "no compression and no bending"),
    ],
)
def test_outside_the_clauses(change, reason):
    assert GEM_CHECK(*BEAM, *change) in ("OK", "FAIL")
    with pytest.raises(NoAnswer, match=reason):
        GEM_VALUE("U_661", *BEAM, *change)
    with pytest.raises(InputError, match=f"Lcr_z is for 6.3.3.*{reason}.*Leave it blank"):
        GEM_UTIL(*BEAM, *change, "Lcr_z", 3000)


def test_the_solves_are_made_only_when_asked_for_and_only_once(monkeypatch):
    solves, analyse = [], uniform_member.analyse
    monkeypatch.setattr(
        uniform_member, "analyse", lambda *a, **k: solves.append(a) or analyse(*a, **k)
    )
    model = (*BEAM, "name", "counted")
    assert GEM_CHECK(*model) == "OK"
    assert "U_661" not in [row[0] for row in GEM_RESULTS(*model)]
    assert not solves
    GEM_MESSAGES(*model)
    for key in ("U_661", "U_662", "k_yy", "N_cr_T"):
        GEM_VALUE(key, *model)
    assert len(solves) == 4
    GEM_COMPARE(*model)
    GEM_COMPARE(*model)
    assert len(solves) == 5
    assert "U_661" in [row[0] for row in GEM_RESULTS(*model, "Lcr_y", L)]


def test_n_pl_of_annex_a_takes_gamma_M0():
    """Table A.1: γ_M1 is in none of its terms, and γ_M0 is in n_pl alone."""

    def k_yy(**gammas):
        return opinion(N=2e5, q=5, k_factors="A", **gammas).governing.factors.k_yy

    assert k_yy(gamma_M1=1.2) == pytest.approx(k_yy())
    held = {"restraints": [Restraint(0, L, v=FIXED, twist=FIXED)], "M_start": 2e7, "M_end": 2e7}
    piece = opinion(N=2e5, k_factors="A", gamma_M0=1.2, **held).governing
    share, slenderness, w = 2e5 / piece.y.N_cr, piece.y.slenderness, IPE.Wpl_y / IPE.Wel_y
    C_my, n_pl = 1 + 0.36 * 0.67 * share, 1.2 * 2e5 / (IPE.A * 235)
    C_yy = 1 + (w - 1) * (2 - 1.6 / w * C_my**2 * (slenderness + slenderness**2)) * n_pl
    assert piece.factors.k_yy == pytest.approx(C_my / (1 - piece.y.chi * share) / C_yy)


def test_a_part_in_tension_does_not_class_the_part_that_buckles():
    """The web of IPE 400 in S355 has c/t = 47 ε, over the 42 ε of Table 5.2."""
    loads = [Load("axial", -8e5, 3000), Load("axial", 3e5, L)]
    for sense in (1, -1):
        model = member("IPE 400", steel="S355", loads=loads).scaled(sense)
        assert check(model).second_opinion.members[0].section_class == 4
