"""Curves, partial factors and χ belong to the parts that fail and buckle, and to no others."""

import math
from dataclasses import replace

import pytest

from gem_xl import FIXED, Load, Restraint, Section, SectionAt, Support, check, single_member
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties
from tests.frames import chi, frame, member, on_forks, pin

NARROW, WIDE = Section(600, 250, 16, 10), Section(600, 300, 20, 10)
IPE = find("IPE 450")


def stepped(ends, middle, x, length):
    places = (0, x, x, length - x, length - x, length)
    return list(map(SectionAt, places, (ends, ends, middle, middle, ends, ends)))


def test_the_curve_of_the_part_that_fails():
    """Table 6.4 gives curve d to the narrow ends, which have h/b above 2."""
    sections = stepped(NARROW, WIDE, 4000, 12000)
    model = single_member(12000, sections, steel="S355", ends="fixed", braces=[4000, 8000], q=82)
    result = check(model)
    assert (result.curve_LT, result.verdict) == ("d", "FAIL")
    assert result.U_b == pytest.approx(result.U_k / chi(result.lambda_op, 0.76))
    assert check(model.with_options(curves_at="mid-length")).curve_LT == "c"


def test_the_curve_of_the_part_that_buckles():
    model = single_member(12000, stepped(WIDE, NARROW, 1500, 12000), fy=355, ends="fixed", q=30)
    result = check(model)
    assert (result.x_critical % 12000, result.curve_LT) == (0, "d")
    assert check(model.with_options(curves_at="critical")).curve_LT == "c"


def haunched(depth, x):
    sections = [(0, replace(IPE, h=depth, name="")), (x, IPE), (8000, IPE)]
    return single_member(8000, sections, steel="S355", q=14)


@pytest.mark.parametrize(("depth", "x"), [(451, 500), (451, 7000), (520, 500)])
def test_a_haunch_that_neither_fails_nor_buckles_keeps_the_rolled_curve(depth, x):
    result, plain = check(haunched(depth, x)), check(single_member(8000, IPE, steel="S355", q=14))
    assert result.curve_LT == "b"
    assert result.utilisation == pytest.approx(plain.utilisation, rel=0.01)


def test_a_haunch_that_buckles_takes_the_welded_curve():
    assert check(haunched(520, 5000)).curve_LT == "d"


def test_a_level_stretch_of_a_haunch_is_welded_too():
    deep = replace(IPE, h=600, name="")
    sections = [(0, IPE), (500, deep), (7500, deep), (8000, IPE)]
    assert check(single_member(8000, sections, steel="S355", q=14)).curve_LT == "d"


@pytest.mark.parametrize(("N", "z"), [(0.0, "shear centre"), (1e3, "shear centre"), (0.0, "top")])
def test_a_restrained_beam_takes_gamma_M0(N, z):
    held = [Restraint(0, 6000, z, v=FIXED, twist=FIXED)]
    model = single_member(6000, "IPE 400", steel="S355", q=98, N=N, annex="DE", restraints=held)
    M_pl = properties(find("IPE 400")).Wpl_y * 355
    assert check(model).utilisation == pytest.approx(98 * 6000**2 / 8 / M_pl, rel=1e-3)


def test_a_beam_that_can_buckle_takes_gamma_M1():
    result = check(single_member(6000, "IPE 400", steel="S355", q=60, annex="DE", braces=[3000]))
    assert result.U_b == pytest.approx(1.1 * result.U_k / chi(result.lambda_op, 0.34))


def test_a_tie_is_not_reduced_by_the_mode_of_the_rafters():
    nodes = {"A": (0, 0), "B": (4000, 2000), "C": (8000, 0)}
    members = [member(nodes, *ends, "HEA 140") for ends in ("AB", "BC")]
    members.append(member(nodes, "A", "C", "IPE 120", "both"))
    loads = [Load("point", 4.1e5, node="B"), Load("line", 0.14, member="AC")]
    supports = [pin("A"), Support(w=FIXED, node="C")]
    result = check(frame(nodes, members, supports, loads, on_forks(members)))
    tie = result.members[2]
    assert tie.chi_op < 1
    assert tie.utilisation == pytest.approx(tie.U_section)
    assert (result.verdict, result.member in ("AB", "BC")) == ("OK", True)


def test_a_little_tension_counts_in_full():
    result = check(single_member(6000, "IPE 300", fy=235, N=-5e4, q=10, interaction="linear"))
    slenderness = math.sqrt(result.alpha_ult_k / result.alpha_cr_op)
    assert result.U_b == pytest.approx(result.U_k / chi(slenderness, 0.21))


def warned(model):
    return " ".join(text for _, text in check(model).warnings if "6.3.3" in text)


def test_the_messages_say_where_6_3_4_and_6_3_3_differ():
    def between_the_two(model):
        result = check(model)
        ordinary = result.second_opinion.utilisation
        assert abs(ordinary / result.utilisation - 1) > 0.04
        return model.scaled(2 / (ordinary + result.utilisation))

    column = single_member(4000, "HEB 200", steel="S355", N=1.2e6)
    beam_column = single_member(8000, "IPE 400", steel="S235", N=2e5, M_start=1e8, M_end=1e8)
    assert "fails (1.0" in warned(between_the_two(column))
    assert "but 6.3.3 passes (0.9" in warned(between_the_two(column))
    assert "but 6.3.3 fails (1.0" in warned(between_the_two(beam_column))
    assert not warned(column.scaled(0.8))
    assert not warned(column.scaled(1.5))


def beside_a_post(beam, restraints, loads, force):
    """A beam from A to B, and on B a pinned post that buckles out of plane."""
    nodes = {"A": (0, 0), "B": (beam.length, 0), "C": (beam.length, 5000)}
    post = member(nodes, "B", "C", "IPE 160", "both")
    supports = [pin("A"), pin("B"), Support(u=FIXED, node="C")]
    loads = [*loads, Load("point", force, node="C")]
    model = frame(nodes, [beam, post], supports, loads, [*restraints, *on_forks([post])])
    return check(model).members[0]


@pytest.mark.parametrize("z", ["shear centre", "top"])
@pytest.mark.parametrize("force", [1.0, 2e4, 4.5e4])
def test_a_held_beam_is_not_reduced_by_the_mode_of_a_post(z, force):
    beam = member({"A": (0, 0), "B": (6000, 0)}, "A", "B", "IPE 400")
    held = [Restraint(0, 6000, z, v=FIXED, twist=FIXED, member="AB"), *on_forks([beam])]
    found = beside_a_post(beam, held, [Load("line", 98, member="AB")], force)
    M_pl = properties(find("IPE 400")).Wpl_y * 355
    assert found.utilisation == pytest.approx(98 * 6000**2 / 8 / M_pl, rel=1e-3)


def test_a_beam_whose_free_flange_is_compressed_is_not_held():
    beam = member({"A": (0, 0), "B": (6000, 0)}, "A", "B", "IPE 400")
    held = [Restraint(0, 6000, "top", v=FIXED, member="AB"), *on_forks([beam])]
    uplift = [Load("line", -40, member="AB")]
    alone, beside = (beside_a_post(beam, held, uplift, force) for force in (1.0, 5e4))
    assert beside.U_b >= alone.U_b > alone.U_k


def test_the_mode_of_a_post_does_not_hide_a_beams_worse_curve():
    beam = member({"A": (0, 0), "B": (9000, 0)}, "A", "B", "IPE 450")
    welded = Section(450, 130, 14, 9)
    sections = tuple(map(SectionAt, (0, 6000, 6000, 9000), (IPE, IPE, welded, welded)))
    beam = replace(beam, sections=sections)
    braces = [Restraint(x, v=FIXED, twist=FIXED, member="AB") for x in (0, 1500, 3000, 6000, 9000)]
    loads = [Load("point", 2e5, 2000, member="AB")]
    found = [beside_a_post(beam, braces, loads, force) for force in (1.0, 2e4, 5e4)]
    assert [each.curve_LT for each in found] == ["d"] * 3
    assert found[0].U_b <= found[1].U_b * (1 + 1e-6) < found[2].U_b


@pytest.mark.parametrize("bays", [2, 6])
def test_stiff_springs_hold_a_column_as_supports_do(bays):
    def utilisation(stiffness):
        length = 4000.0 * bays
        supports = [Support(4000.0 * i, w=stiffness) for i in range(1, bays)]
        supports += [Support(0, FIXED, FIXED), Support(length, w=FIXED)]
        held = [Restraint(0, length, v=FIXED, twist=FIXED)]
        model = single_member(length, "HEB 200", fy=355, N=2e6, supports=supports, restraints=held)
        return check(model).utilisation

    assert utilisation(1e8) == pytest.approx(utilisation(FIXED), rel=0.01)


def test_a_beam_that_can_tip_over_its_bearings_is_not_held():
    """A stiff spring is no rigid hold, so it gives the result with no relief."""

    def result(v):
        supports = [Support(0, FIXED, FIXED, z="bottom"), Support(12000, w=FIXED, z="bottom")]
        slab = [Restraint(0, 12000, "top", v=v, twist=FIXED)]
        return check(
            single_member(12000, "IPE 600", fy=355, q=55, supports=supports, restraints=slab)
        )

    assert result(FIXED).utilisation == pytest.approx(result(1e6).utilisation, rel=1e-2)
    assert result(FIXED).verdict == "FAIL"
