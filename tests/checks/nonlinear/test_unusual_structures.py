"""Structures whose first-order forces, spans and members are no guide to how they fail."""

import math
from itertools import pairwise

import pytest

from gem_xl import FIXED, Load, Restraint, Section, Support, check, load_factor, single_member
from tests.checks.nonlinear.collapse_models import gmnia
from tests.frames import frame, member, on_forks, pin

FORKS = [Restraint(x, v=FIXED, twist=FIXED) for x in (0, 6000)]


def column(spans):
    supports = [Support(6000 * i / spans, 0 if i else FIXED, FIXED) for i in range(spans + 1)]
    return single_member(6000, "HEB 300", fy=355, N=3e6, supports=supports, restraints=FORKS)


def test_supports_in_plane_are_no_braces():
    few, many = gmnia(column(2)), gmnia(column(16))
    assert many.governing.sweep.peak == pytest.approx(6000 / 1000)
    assert many.alpha_u == pytest.approx(few.alpha_u, rel=0.01)


def arch(pieces, rise, restraints, backwards=()):
    shares = [i / pieces for i in range(pieces + 1)]
    nodes = {chr(65 + i): (20_000 * t, 4 * rise * t * (1 - t)) for i, t in enumerate(shares)}
    pairs = [pair[:: -1 if i in backwards else 1] for i, pair in enumerate(pairwise(nodes))]
    members = [member(nodes, *pair, "HEB 300") for pair in pairs]
    first, *inner, last = nodes
    loads = [Load("point", 5e6 / pieces, node=each, z="shear centre") for each in inner]
    return frame(nodes, members, [pin(first), pin(last)], loads, restraints(members))


@pytest.mark.parametrize(("pieces", "backwards"), [(4, ()), (8, ()), (8, (2, 3, 6))])
def test_a_sweep_runs_on_over_the_kinks_of_an_arch(pieces, backwards):
    def clamped(members):
        ends = (members[0], 0.0), (members[-1], members[-1].length)
        return [Restraint(x, v=FIXED, twist=FIXED, rz=FIXED, member=m.name) for m, x in ends]

    model = arch(pieces, 2000, clamped, backwards)
    whole = sum(each.length for each in model.members)
    assert max(t.sweep.peak for t in gmnia(model).trials) == pytest.approx(whole / 1000, rel=1e-3)


def test_a_steep_arch_is_bowed_in_its_first_mode_though_its_legs_lean_one_way():
    def held(members):
        return [Restraint(0, m.length, v=FIXED, twist=FIXED, member=m.name) for m in members]

    model = arch(12, 6000, held)
    bow = gmnia(model).governing.bow
    # A pinned arch buckles in two half-waves (Timoshenko and Gere, 7.6).
    assert bow.mode == 1
    assert math.isclose(bow.length, sum(each.length for each in model.members) / 2, rel_tol=0.1)


def leaning_portal(beam, restraints, *more):
    nodes = {"A": (0, 0), "B": (0, 4000), "C": (6000, 4000), "D": (6000, 0)}
    members = [member(nodes, *ends, "HEM 400") for ends in ("AB", "DC")]
    members.append(member(nodes, "B", "C", beam))
    held = [Restraint(0, m.length, v=FIXED, twist=FIXED, member=m.name) for m in members[:2]]
    loads = [Load("point", 2e6, node=each) for each in "BC"]
    return frame(nodes, members, [pin("A"), pin("D")], [*loads, *more], [*held, *restraints])


def test_a_beam_that_only_sway_bends_has_its_effective_widths():
    """A negligible load changes nothing."""
    beam = Section(400, 400, 6, 5)
    held = [Restraint(0, 6000, v=FIXED, twist=FIXED, member="BC")]
    bare = gmnia(leaning_portal(beam, held))
    touched = gmnia(leaning_portal(beam, held, Load("line", 1e-3, member="BC")))
    assert bare.limited_by == "class 4"
    assert bare.alpha_u == pytest.approx(touched.alpha_u, rel=0.01)
    assert bare.alpha_u < 0.8 * bare.alpha_peak


def test_a_beam_that_only_sway_bends_is_swept():
    forks = [Restraint(x, v=FIXED, twist=FIXED, member="BC") for x in (0, 6000)]
    found = gmnia(leaning_portal("IPE 400", forks))
    assert (found.governing.sweep.member, found.governing.sweep.peak) == (2, pytest.approx(6.0))


def test_a_bent_tie_ends_as_it_comes_to_hang():
    plates = [Section(h, 400, 16, 10) for h in (500, 1000)]
    tie = single_member(15_000, plates[0], section_end=plates[1], fy=355, N=-2.67e6, q=-34)
    found = gmnia(tie)
    assert found.ending == "catenary"
    assert found.alpha_u * 2.67e6 < 355 * (2 * 400 * 16 + 468 * 10)


def steadied(first, section, **options):
    """A cantilever that holds a leaning column by a link."""
    nodes = {"A": (0, 0), "B": (0, 3000), "C": (6000, 3000), "D": (6000, 0)}
    link = member(nodes, "B", "C", "HEB 300", "both")
    members = [member(nodes, *first, section), link, member(nodes, "D", "C", "HEM 1000")]
    held = [Restraint(0, m.length, v=FIXED, twist=FIXED, member=m.name) for m in members]
    supports = [Support(u=FIXED, w=FIXED, ry=FIXED, node="A"), pin("D")]
    model = frame(nodes, members, supports, [Load("point", 3e6, node="C")], held)
    return model.with_options(**options)


def test_a_member_that_only_sway_bends_is_bent_both_ways():
    """Drawn from its other end, it is its own mirror image."""
    section = Section(400, 400, 6, 8, b_bottom=200, tf_bottom=20)
    up, down = (gmnia(steadied(ends, section)) for ends in ("AB", "BA"))
    assert up.limited_by == "class 4"
    assert up.alpha_u == pytest.approx(down.alpha_u, rel=5e-3)


def test_gamma_M1_divides_the_load_of_a_frame_that_one_member_steadies():
    plain, factored = (load_factor(steadied("AB", "HEB 220", gamma_M1=g)) for g in (1.0, 1.25))
    assert factored == pytest.approx(plain / 1.25, rel=1e-3)


def test_a_bracket_that_rides_on_a_column_changes_nothing():
    nodes = {"A": (0, 0), "B": (0, 3000), "C": (0, 6000), "E": (400, 3000)}
    members = [member(nodes, *ends, "HEB 200") for ends in ("AB", "BC", "BE")]
    forks = [Restraint(x, v=FIXED, twist=FIXED, member=m) for m, x in (("AB", 0), ("BC", 3000))]
    supports = [pin("A"), Support(u=FIXED, node="C")]
    model = frame(nodes, members, supports, [Load("point", 7e5, node="C")], forks)
    assert gmnia(model).governing.sweep.peak == pytest.approx(6.0)
    result = check(model)
    assert result.utilisation == pytest.approx(result.members[0].U_b, rel=0.02)


def test_softening_does_not_fail_the_idle_members_of_a_braced_bay():
    nodes = {"A": (0, 0), "B": (0, 4000), "C": (6000, 4000), "D": (6000, 0)}
    members = [member(nodes, *ends, "HEB 300") for ends in ("AB", "DC")]
    members += [member(nodes, *ends, "IPE 200", "both") for ends in ("BC", "AC")]
    loads = [Load("point", 2e6, node=each) for each in "BC"]
    result = check(frame(nodes, members, [pin("A"), pin("D")], loads, on_forks(members)))
    assert result.utilisation == pytest.approx(max(m.U_b for m in result.members), rel=0.02)
