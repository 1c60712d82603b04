"""Hinges out of plane: against the member alone, closed forms and invariants."""

import math
from dataclasses import replace

import pytest

from gem_xl import (
    FIXED,
    InputError,
    Load,
    Restraint,
    Support,
    check,
    critical_loads,
    single_member,
)
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties
from tests.frames import E, frame, held_all_along, member, on_forks, pin

L = 6000.0
SECTION = "IPE 300"
FORK = {"v": FIXED, "twist": FIXED}


def alpha(model):
    return critical_loads(model).alpha_cr_op


def texts(model):
    return [message.text for message in check(model).warnings]


def alone(*restraints):
    return single_member(L, SECTION, fy=355, q=10, restraints=restraints)


def between_columns(*restraints, holds="twist", warp=None):
    """A simple beam between two columns that are held rigidly out of plane."""
    nodes = {"A": (0, 0), "B": (0, 4000), "C": (L, 4000), "D": (L, 0)}
    columns = [member(nodes, "A", "B", "HEB 300"), member(nodes, "C", "D", "HEB 300")]
    beam = replace(member(nodes, "B", "C", SECTION, "both"), hinge_holds=holds)
    held = [*held_all_along(columns), *(replace(each, member="BC") for each in restraints)]
    loads = [Load("line", 10, member="BC")]
    model = frame(nodes, [*columns, beam], [pin("A", FIXED), pin("D", FIXED)], loads, held)
    return replace(model, nodes=tuple(replace(node, warp=warp) for node in model.nodes))


def at_both_ends(**held):
    return [Restraint(x, **held) for x in (0, L)]


def test_a_simple_beam_in_a_frame_is_the_beam_on_forks():
    model = between_columns()
    assert alpha(model) == pytest.approx(alpha(alone()), rel=1e-4)
    assert check(model).members[2].U_b == pytest.approx(check(alone()).U_b, rel=1e-3)
    assert not texts(model)


@pytest.mark.parametrize(
    ("given", "same"),
    [
        ({"holds": "all"}, {"rz": FIXED}),
        ({"warp": "fixed"}, {"warp": FIXED}),
        ({"warp": "continuous"}, {"warp": FIXED}),
        ({"holds": "all", "warp": "fixed"}, {"rz": FIXED, "warp": FIXED}),
    ],
)
def test_what_a_hinge_is_said_to_hold(given, same):
    expected = alpha(alone(*at_both_ends(**same)))
    assert alpha(between_columns(**given)) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    "restraints",
    [
        at_both_ends(rz=FIXED),
        at_both_ends(warp=FIXED),
        at_both_ends(rz=2e8, warp=1e13),
        at_both_ends(rz=FIXED, z="top"),
        [Restraint(0, L / 4, "bottom", v=FIXED)],
    ],
)
@pytest.mark.parametrize("warp", [None, "free"])
def test_a_restraint_at_a_hinge_holds_that_members_end(restraints, warp):
    found = alpha(between_columns(*restraints, warp=warp))
    assert found == pytest.approx(alpha(alone(*restraints)), rel=2e-4)


@pytest.mark.parametrize("hinges", [("end", None), (None, "start"), ("end", "start")])
def test_a_column_spliced_by_a_hinge_has_eulers_load(hinges):
    nodes = {"A": (0, 0), "B": (0, L), "C": (0, 1.5 * L)}
    members = [
        member(nodes, *ends, SECTION, hinge)
        for ends, hinge in zip(("AB", "BC"), hinges, strict=True)
    ]
    supports = [pin("A"), Support(u=FIXED, node="B"), Support(u=FIXED, node="C")]
    model = frame(nodes, members, supports, [Load("point", 1e5, node="C")], on_forks(members))
    euler = math.pi**2 * E * properties(find(SECTION)).Iz / L**2
    assert alpha(model) * 1e5 == pytest.approx(euler, rel=1e-3)
    holding = tuple(replace(each, hinge_holds="all") for each in members)
    assert alpha(replace(model, members=holding)) * 1e5 > 1.3 * euler


def test_a_hinged_branch_leaves_a_couple_on_a_beam_as_it_is_alone():
    """The strut is too light to hold anything, and is square to the couple's joint."""
    nodes = {"A": (0, 0), "B": (L / 3, 0), "C": (L, 0), "D": (L / 3, -3000)}
    beams = [member(nodes, "A", "B", SECTION), member(nodes, "B", "C", SECTION)]
    strut = member(nodes, "B", "D", "IPE 80", "start")
    held = [Restraint(0, **FORK, member="AB"), Restraint(2 * L / 3, **FORK, member="BC")]
    held.append(Restraint(3000, v=1e-4, member="BD"))
    supports = [pin("A"), Support(w=FIXED, node="C"), Support(u=FIXED, node="D")]
    model = frame(nodes, [*beams, strut], supports, [Load("moment", 5e7, node="B")], held)
    single = single_member(L, SECTION, fy=355, loads=[Load("moment", 5e7, L / 3)])
    assert alpha(model) == pytest.approx(alpha(single), rel=1e-3)


def test_only_the_hinge_that_would_leave_a_mechanism_is_held():
    """A canopy is propped in plane but not sideways, so it could swing about its hinge."""
    model = between_columns()
    nodes = {node.name: (node.x, node.z) for node in model.nodes} | {"T": (L + 2000, 4000)}
    members = [*model.members, member(nodes, "C", "T", SECTION, "start")]
    supports = [*model.supports, Support(w=FIXED, node="T")]
    wider = frame(nodes, members, supports, model.loads, model.restraints)
    assert alpha(wider) == pytest.approx(alpha(alone()), rel=1e-4)
    (warning,) = texts(wider)
    assert "the hinge of CT at C," in warning
    braced = Restraint(2000, v=FIXED, member="CT")
    assert not texts(replace(wider, restraints=(*wider.restraints, braced)))


@pytest.mark.parametrize("rise", [0.0, 5.0])
def test_a_hinge_between_braces_is_held_even_if_rounding_kinks_it(rise):
    nodes = {"A": (0, 0), "B": (L / 2, rise), "C": (L, 0)}
    members = [member(nodes, "A", "B", SECTION), member(nodes, "B", "C", SECTION, "start")]
    held = [Restraint(0, **FORK, member="AB"), Restraint(members[1].length, **FORK, member="BC")]
    supports = [pin("A", FIXED), Support(w=FIXED, node="C")]
    model = frame(nodes, members, supports, [Load("line", 10, member="BC")], held)
    rigid = tuple(replace(each, hinge_holds="all") for each in members)
    assert alpha(model) == pytest.approx(alpha(replace(model, members=rigid)))
    assert any("the hinge of BC at B," in text for text in texts(model))


def test_hinge_holds_takes_two_words():
    with pytest.raises(InputError, match="hinge_holds = 'none' is not one of: twist, all"):
        check(between_columns(holds="none"))


def test_a_column_that_passes_only_by_a_fork_on_a_hinged_beam_is_warned_of():
    nodes = {"A": (0, 0), "B": (0, 6000), "C": (9000, 6000)}
    members = [
        member(nodes, "A", "B", "HEB 200"),
        member(nodes, "B", "C", "IPE 200", "both"),
    ]
    supports = [pin("A"), pin("C")]

    def warnings(force):
        loads = [Load("point", force, node="B")]
        result = check(frame(nodes, members, supports, loads, on_forks(members)))
        assert result.verdict == "OK"
        return " ".join(text for _, text in result.warnings)

    assert check(single_member(6000, "HEB 200", fy=355, N=1e6)).verdict == "FAIL"
    assert "Twist is held at a hinge of BC" in warnings(1e6)
    assert not warnings(5e5)
