"""What must not change the collapse load, over seeded members and frames."""

from dataclasses import replace
from itertools import pairwise

import pytest

from gem_xl import FIXED, Load, Member, Restraint, Section, SectionAt, Support, single_member
from gem_xl.checks.nonlinear.method import collapse
from tests.frames import frame, pin
from tests.random_models import mirrored, random_frame, random_member

SEEDS = range(12)


def loads(model):
    found = collapse(model)
    return [found.alpha_peak, found.alpha_u]


def same(expected, tolerance=0.005):
    """A peak is placed to 0.05 %, a mechanism to 0.15 %, and the end of a class to 0.2 %."""
    return pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_scaling_and_a_finer_mesh(seed):
    model = random_member(seed)
    expected = loads(model)
    assert loads(mirrored(model)) == same(expected)
    factor = 50 if seed % 2 else 1e-3
    assert [factor * each for each in loads(model.scaled(factor))] == same(expected)
    assert loads(model.with_options(elements=72)) == same(expected, 0.01)


@pytest.mark.parametrize("ends", ["pinned", "propped", "fixed"])
@pytest.mark.parametrize("h_end", [300, 600])
@pytest.mark.parametrize("actions", [{"q": 20}, {"N": 5e5}, {"N": 2e5, "P": 5e4}], ids=str)
def test_the_straight_line_is_a_free_choice(ends, h_end, actions):
    start, end = (Section(h, 200, 16, 11) for h in (300, h_end))
    first, *others = (
        loads(single_member(7000, start, section_end=end, fy=235, align=z, ends=ends, **actions))
        for z in ("centroid", "top", "bottom")
    )
    assert others == [same(first)] * 2


@pytest.mark.parametrize("seed", [10, 24, 29, 37, 44, 47, 59])
def test_so_it_is_where_a_support_or_a_thrust_acts_on_a_section_that_twists(seed):
    model = random_member(seed, equal=True, single_taper=True, axial=False)
    first, *others = (
        collapse(replace(model, members=(replace(model.members[0], align=z),))).alpha_u
        for z in ("centroid", "top", "bottom")
    )
    assert others == same([first] * 2)


@pytest.mark.parametrize("cut", [1500, 4000])
@pytest.mark.parametrize("braced", [False, True])
def test_cutting_a_member_in_two(cut, braced):
    length = 8000

    def at(x):
        return Section(300 + 200 * x / length, 200, 16, 11)

    def in_pieces(*xs):
        nodes = {f"N{i}": (x, 0) for i, x in enumerate(xs)}
        members = [
            Member(b - a, (SectionAt(0, at(a)), SectionAt(b - a, at(b))), fy=235.0, **names)
            for i, (a, b) in enumerate(pairwise(xs))
            for names in [{"name": f"M{i}", "start": f"N{i}", "end": f"N{i + 1}"}]
        ]
        last = members[-1]
        forks = [("M0", 0), (last.name, last.length), *[(last.name, last.length - 3000)] * braced]
        restraints = [Restraint(x, v=FIXED, twist=FIXED, member=name) for name, x in forks]
        actions = [Load("line", 15, z="top", member=each.name) for each in members]
        actions.append(Load("axial", 3e5, last.length, member=last.name))
        supports = [pin("N0"), Support(w=FIXED, node=last.end)]
        return frame(nodes, members, supports, actions, restraints, sway="none")

    brace = [5000] * braced
    whole = single_member(length, at(0), section_end=at(length), fy=235, q=15, N=3e5, braces=brace)
    assert loads(in_pieces(0, cut, length)) == same(loads(in_pieces(0, length)))
    assert loads(in_pieces(0, cut, length)) == same(loads(whole))


def reversed_member(model, number):
    """The same frame with one member drawn from its other end, so that its top is the bottom."""
    old = model.members[number]
    length = old.length

    def height(z):
        flipped = {"top": "bottom", "bottom": "top"}
        return flipped.get(z, z) if isinstance(z, str) else -z

    def restraint(each):
        xs = sorted(length - x for x in (each.x, each.x_end) if x is not None)
        return replace(each, x=xs[0], x_end=each.x_end and xs[1], z=height(each.z))

    def load(each):
        sign = -1 if each.direction == "normal" else 1
        return replace(each, value=sign * each.value)

    sections = tuple(
        SectionAt(length - x, Section(s.h, s.b_bottom, s.tf_bottom, s.tw, s.b, s.tf))
        for x, s in reversed(old.sections)
    )
    new = replace(old, sections=sections, start=old.end, end=old.start, align=height(old.align))
    return replace(
        model,
        members=tuple(new if each is old else each for each in model.members),
        restraints=tuple(restraint(r) if r.member == old.name else r for r in model.restraints),
        loads=tuple(load(each) if each.member == old.name else each for each in model.loads),
    )


@pytest.mark.parametrize("seed", [1, 2])
def test_drawing_a_frames_members_the_other_way(seed):
    model = random_frame(seed)
    model = replace(model, loads=tuple(replace(each, z="centroid") for each in model.loads))
    turned = reversed_member(reversed_member(model, 0), -1)
    assert loads(turned) == same(loads(model))
