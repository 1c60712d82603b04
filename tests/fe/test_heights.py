"""The heights of supports, a frame's outer and inner flanges, and couples that can twist."""

from dataclasses import replace
from typing import NamedTuple

import pytest

from gem_xl import (
    FIXED,
    InputError,
    Load,
    Restraint,
    Support,
    check,
    critical_loads,
    read_model,
    single_member,
)
from gem_xl.fe.faces import Faces
from gem_xl.fe.topology import Topology
from tests.frames import frame, member, on_forks, pin

FORK = {"v": FIXED, "twist": FIXED}


def alpha(model):
    return critical_loads(model).alpha_cr_op


def texts(model):
    return [message.text for message in check(model).warnings]


def over_a_column(z=None, w=FIXED, more=()):
    """Two spans of 6 m, with the top flange held sideways at every 1.5 m."""
    supports = [Support(0, FIXED, FIXED), Support(6000, w=w, z=z), Support(12000, w=FIXED)]
    restraints = [Restraint(x, **FORK) for x in (0, 12000)]
    restraints += [Restraint(x, z="top", v=FIXED) for x in range(1500, 12000, 1500)]
    return single_member(
        12000, "IPE 300", steel="S235", q=6, supports=supports, restraints=[*restraints, *more]
    )


@pytest.mark.parametrize("z", ["bottom", "top", -400.0, None])
@pytest.mark.parametrize("spring", [FIXED, 500.0])
def test_a_reaction_acts_like_a_load_at_its_height(z, spring):
    """By the force method, the prop of two equal spans takes 5 q L/8, less what it gives way."""
    model = over_a_column(z, spring)
    flexibility = 12000**3 / (48 * 210e3 * 8356e4)
    reaction = 5 * 6 * 12000 / 8 * flexibility / (flexibility + 1 / spring)
    prop = Load("point", -reaction, 6000, z=z or "shear centre")
    same = replace(model, supports=model.supports[::2], loads=(*model.loads, prop))
    assert alpha(model) == pytest.approx(alpha(same), rel=1e-3)


def test_a_beam_over_a_column_fails_and_says_so_when_it_has_no_height():
    low = check(over_a_column("bottom"))
    assert low.verdict == "FAIL"
    assert not low.warnings
    (warning,) = texts(over_a_column())
    assert "x = 6000 mm" in warning
    assert f"α_cr,op = {low.alpha_cr_op:.3g}" in warning
    assert not texts(over_a_column("shear centre"))
    assert not texts(over_a_column(more=[Restraint(6000, twist=FIXED)]))


@pytest.mark.parametrize("second", ["BC", "CB"])
def test_a_frames_support_bears_on_the_member_that_it_crosses(second):
    nodes = {"A": (0, 0), "B": (6000, 0), "C": (12000, 0)}
    members = [member(nodes, *ends, "IPE 300") for ends in (second, "AB")]
    held = [Restraint(0, **FORK, member="AB"), Restraint(6000, z="top", v=FIXED, member="AB")]
    held.append(Restraint(6000 * (second == "BC"), **FORK, member=second))
    supports = [pin("A"), Support(w=FIXED, node="B", z="bottom"), Support(w=FIXED, node="C")]
    loads = [Load("line", 6, member=each.name) for each in members]
    single = over_a_column("bottom")
    single = replace(single, restraints=(*single.restraints[:2], Restraint(6000, z="top", v=FIXED)))
    model = frame(nodes, members, supports, loads, held)
    assert alpha(model) == pytest.approx(alpha(single), rel=2e-4)
    blank = replace(model, supports=tuple(replace(each, z=None) for each in supports))
    assert any("node B" in text for text in texts(blank))


@pytest.mark.parametrize(
    ("z", "cure"), [("middle", "is not top, bottom"), (1e6, "within"), ("outer", "top or bottom")]
)
def test_a_support_with_an_impossible_height(z, cure):
    with pytest.raises(InputError, match=f"Support 2: z = .*{cure}"):
        check(over_a_column(z))


def test_one_reaction_has_one_height():
    model = over_a_column("bottom")
    with pytest.raises(InputError, match="Give one height"):
        check(replace(model, supports=(*model.supports, Support(6000, w=100.0, z="top"))))


def portal(second_column, rails, load_height=None):
    """A portal with rails on both columns, under gravity and wind."""
    return read_model(
        [
            ["steel", "S355"],
            ["Nodes"],
            ["node", "x", "z"],
            ["A", 0, 0],
            ["B", 0, 7000],
            ["C", 8000, 8000],
            ["D", 16000, 7000],
            ["F", 16000, 0],
            ["Members"],
            ["member", "from", "to", "section"],
            ["C1", "A", "B", "IPE 450"],
            ["R1", "B", "C", "IPE 400"],
            ["R2", "C", "D", "IPE 400"],
            ["C2", *second_column, "IPE 450"],
            ["Supports"],
            ["node", "u", "w"],
            ["A", "fixed", "fixed"],
            ["F", "fixed", "fixed"],
            ["Restraints"],
            ["member", "x", "z", "v", "twist"],
            ["C1", "0;end", None, "fixed", "fixed"],
            ["C2", "0;end", None, "fixed", "fixed"],
            ["R1", "25%;50%;75%;end", "top", "fixed", "fixed"],
            ["R2", "25%;50%;75%", "top", "fixed", "fixed"],
            ["C1", "25%;50%;75%", rails, "fixed"],
            ["C2", "25%;50%;75%", rails, "fixed"],
            ["Loads"],
            ["type", "member", "value", "direction", "z"],
            ["line", "R1", 13, "down on plan", load_height],
            ["line", "R2", 13, "down on plan", load_height],
            ["line", "C1", 5, "right", load_height],
            ["line", "C2", 2, "right", load_height],
        ]
    )


@pytest.mark.parametrize("load_height", [None, "outer"])
@pytest.mark.parametrize(("word", "usual"), [("outer", "top"), ("inner", "bottom")])
def test_outer_and_inner_do_not_depend_on_the_drawing(word, usual, load_height):
    expected = portal("DF", usual, "top")
    upward = portal("FD", word, load_height)
    assert alpha(upward) == pytest.approx(alpha(expected), rel=1e-4)
    assert texts(upward) == texts(expected) == []


def test_a_top_that_is_probably_not_meant():
    (inner,) = texts(portal("FD", "top"))
    assert inner.startswith("Member C2 runs from F to D, so its top is inner")
    (mirrored,) = texts(portal("FD", "bottom"))
    assert mirrored.startswith("Members C1 and C2 are mirror images")


@pytest.mark.parametrize("value", [10.0, -10.0])
def test_a_load_with_no_height_is_on_the_upper_face(value):
    nodes = {"A": (0, 0), "B": (6000, 0)}
    beam = [member(nodes, "B", "A", "IPE 300")]
    supports = [pin("A"), Support(w=FIXED, node="B")]
    load = Load("line", value, member="BA")
    model = frame(nodes, beam, supports, [load], on_forks(beam))
    assert alpha(model) == pytest.approx(alpha(single_member(6000, "IPE 300", q=value)), rel=1e-4)
    assert not texts(model)
    (warning,) = texts(replace(model, loads=(replace(load, z="top"),)))
    assert "BA runs from right to left" in warning


@pytest.mark.parametrize("ends", ["AB", "BA"])
@pytest.mark.parametrize("value", [10.0, -10.0])
def test_a_load_on_a_lone_column_is_on_the_face_that_it_pushes_on(ends, value):
    nodes = {"A": (0, 0), "B": (0, 6000)}
    column = [member(nodes, *ends, "IPE 300")]
    loads = [Load("line", value, direction="right", member=ends)]
    model = frame(nodes, column, [pin("A"), pin("B")], loads, on_forks(column))
    assert alpha(model) == pytest.approx(alpha(single_member(6000, "IPE 300", q=10)), rel=1e-4)


class Shape(NamedTuple):
    """Nodes in metres, the feet, the members whose top is outer, and those with no outer side."""

    points: str
    feet: str
    outer: str = ""
    neither: str = ""


SHAPES = {
    "two bays with a valley": Shape(
        "A 0 0, B 0 6, C 5 8, D 10 6, E 10 0, F 15 8, G 20 6, H 20 0",
        feet="AEH",
        outer="AB BC CD DF FG GH",
        neither="ED",
    ),
    "two storeys": Shape(
        "A 0 0, B 0 3, C 0 6, D 8 6, E 8 3, F 8 0", feet="AF", outer="AB BC CD DE EF", neither="BE"
    ),
    "a lean-to": Shape(
        "A 0 0, B 0 3, C 5 4, D 5 0, E 5 8, F 15 8, G 15 0",
        feet="ADG",
        outer="AB BC CE EF FG",
        neither="DC",
    ),
    "a tie, a canopy and a bracket": Shape(
        "A 0 0, B 0 4, C 0 6, D 5 7, E 10 6, F 10 0, K -3 4, L 1 4",
        feet="AF",
        outer="AB BC CD DE EF KB",
        neither="CE BL",
    ),
    "a butterfly roof": Shape(
        "A 0 0, B 0 7, C 5 5, D 10 7, E 10 0", feet="AE", outer="AB BC CD DE"
    ),
    "a gallows": Shape("A 0 0, B 0 5, C 4 5", feet="A", outer="AB BC"),
    "a tee": Shape("A 0 0, B 0 5, C -4 6, D 4 6", feet="A", outer="CB BD", neither="AB"),
    "a truss": Shape("A 0 0, B 4 2, C 8 0, D 4 0", feet="AC", outer="AB BC CD DA", neither="BD"),
    "crossed braces": Shape(
        "A 0 0, B 0 4, C 6 4, D 6 0", feet="AD", outer="AB BC CD", neither="AC BD"
    ),
    "a straight line": Shape("A 0 0, B 4 1, C 8 2", feet="AC", neither="AB BC"),
}


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_outer_side(shape, backwards):
    points, feet, outer, neither = SHAPES[shape]
    nodes = {name: (1e3 * int(x), 1e3 * int(z)) for name, x, z in map(str.split, points.split(","))}
    names = [*outer.split(), *neither.split()]
    members = [member(nodes, *name[:: -1 if backwards else 1], "IPE 300") for name in names]
    faces = Faces(Topology(frame(nodes, members, [pin(foot) for foot in feet], [])))
    flange = "bottom" if backwards else "top"
    assert faces.outer == [flange] * len(outer.split()) + [None] * len(neither.split())


def test_a_member_with_no_outer_side_is_refused():
    nodes = {"A": (0, 0), "B": (0, 6000)}
    column = [member(nodes, "A", "B", "IPE 300")]
    rail = Restraint(3000, z="outer", v=FIXED, member="AB", place="Restraints, row 3")
    loads = [Load("point", 1e5, node="B")]
    model = frame(nodes, column, [pin("A", FIXED)], loads, [*on_forks(column), rail])
    with pytest.raises(InputError, match=r"row 3: z = outer, but member AB .* Write top or bottom"):
        check(model)
    with pytest.raises(InputError, match="q: z = inner is for a frame"):
        check(single_member(6000, "IPE 300", fy=355, q=10, load_height="inner"))


@pytest.mark.parametrize(("x", "ends"), [(1500, "pinned"), (3000, "pinned"), (4000, "cantilever")])
@pytest.mark.parametrize("couple", [3e7, -3e7])
def test_a_couple_is_the_worse_of_two_pairs_of_forces(x, ends, couple):
    def beam(*loads):
        return single_member(6000, "IPE 300", fy=355, q=1, ends=ends, loads=loads)

    along = [Load("axial", -couple / 300, x, z="top"), Load("axial", couple / 300, x, z="bottom")]
    across = [Load("point", sign * couple / 4, x + 2 * sign, z="centroid") for sign in (1, -1)]
    lower = min(alpha(beam(*along)), alpha(beam(*across)))
    assert alpha(beam(Load("moment", couple, x))) == pytest.approx(lower, rel=3e-3)


@pytest.mark.parametrize("z", ["bottom", -200.0])
def test_a_bearing_that_is_on_top_only_by_the_drawing_is_warned_of(z):
    nodes = {"A": (0, 0), "B": (6000, 0), "C": (12000, 0)}

    def result(*links):
        members = [member(nodes, *ends, "IPE 400") for ends in links]
        supports = [pin("A"), Support(w=FIXED, node="B", z=z), Support(w=FIXED, node="C")]
        forks = [
            Restraint(x, v=FIXED, twist=FIXED, member=each.name)
            for each in members
            for x, node in ((0, each.start), (6000, each.end))
            if node != "B"
        ]
        loads = [Load("line", 12, member=each.name) for each in members]
        return check(frame(nodes, members, supports, loads, forks))

    forward, backward = result("AB", "BC"), result("BA", "CB")
    assert (forward.verdict, backward.verdict) == ("FAIL", "OK")
    assert any(f"fails, at {forward.utilisation:.3f}" in text for _, text in backward.warnings)
