"""The verdict is the worst of a list of named checks."""

import math
from dataclasses import replace

import pytest

from gem_xl import Combination, Section, check, compare, load_factor, single_member
from gem_xl.cells.calculation.steps import steps
from gem_xl.checks.outcome import Check, worst
from tests.random_models import random_frame, random_member, random_options

BEAM = single_member(6000, "IPE 400", steel="S355", q=20)


@pytest.mark.parametrize("seed", range(40))
def test_no_utilisation_of_any_member_is_left_out(seed):
    model = random_member(seed) if seed % 4 else random_frame(seed)
    result = check(replace(model, options=random_options(seed)))
    for member in result.members:
        known = member.U_b, member.U_section, member.U_shear, member.U_in_plane, member.U_fire
        assert max(known) <= member.utilisation == max(each.U for each in member.checks)
    assert result.utilisation == max(member.utilisation for member in result.members)


@pytest.mark.parametrize(("U", "shown"), [(1.25, "1.250"), (math.nan, "∞")])
def test_one_more_entry_reaches_every_verdict(monkeypatch, U, shown):
    assert check(BEAM).verdict == "OK"
    more = Check("deflection", "U_δ", U, 1234.0)
    for module in ("verdict", "compare"):
        monkeypatch.setattr(f"gem_xl.checks.{module}.further_checks", lambda _: [more])
    result = check(BEAM)
    assert (result.verdict, result.governs, result.x_governing) == ("FAIL", "deflection", 1234)
    *_, largest, last = steps(result)
    assert (largest.formula, largest.result) == ("U = max(U_b; U_V; U_S; U_δ)", shown)
    assert (last.step, last.result) == ("Governed by deflection", "FAIL")
    assert {each.verdict for each in compare(BEAM).variants} == {"FAIL", ""}
    assert load_factor(BEAM) == 0


def test_a_web_that_fails_under_any_load_fails_by_every_method():
    """EN 1993-1-5, Eq. 8.1: 0.55 E/f_y √(A_w/A_fc) = 168, and h_w/t_w = 233."""
    girder = single_member(8000, Section(1000, 400, 35, 4), fy=355, q=1)
    assert check(girder).utilisation == pytest.approx(232.5 / (0.55 * 210e3 / 355 * 0.5155), 1e-3)
    assert {each.verdict for each in compare(girder).variants} == {"FAIL", ""}


@pytest.mark.parametrize("order", [1, -1])
def test_beside_such_a_web_the_comparison_names_the_heavier_combination(order):
    girder = single_member(8000, Section(1000, 400, 35, 4), fy=355, q=1)
    loads = tuple(replace(load, case="G") for load in girder.loads)
    both = Combination("Light", (("G", 0.1),)), Combination("Heavy", (("G", 1.5),))
    variants = compare(replace(girder, loads=loads, combinations=both[::order])).variants
    assert {each.note[-12:] for each in variants if each.verdict} == {"Under Heavy."}


def test_a_tie_names_one_check_and_keeps_the_larger_number():
    first = Check("6.3.4", "U_b", 1.0, 0.0)
    second = Check("cross-section", "U_S", 1.0 + 1e-12, 0.0)
    assert worst([first, second])[:3] == ("6.3.4", "U_b", second.U)
    assert worst([second, first._replace(rank=1)])[:3] == ("6.3.4", "U_b", second.U)
    assert worst([first._replace(rank=1), second._replace(U=1.001)]).name == second.name


def test_each_combination_has_its_own_messages():
    loads = tuple(replace(each, case="G") for each in BEAM.loads)
    combinations = Combination("light", (("G", 1.0),)), Combination("heavy", (("G", 3.0),))
    result = check(replace(BEAM, loads=loads, combinations=combinations))
    assert [each.verdict for each in result.others] == ["OK", "FAIL"]
    assert all(each.messages for each in result.others)


def test_under_compression_the_section_is_named_before_an_equal_shear():
    result = check(single_member(1300, "HEB 300", steel="S355", N=1e5, P=1.7e6))
    section, shear = (next(c for c in result.checks if c.symbol == s) for s in ("U_S", "U_V"))
    assert worst([shear._replace(U=section.U), section]).name == "cross-section"
