"""The search for the imperfection that gives the lowest load: EN 1993-1-5, C.5(3)."""

import pytest

from gem_xl import FIXED, Load, Restraint, Section, SectionAt, Support, check, single_member
from tests.checks.nonlinear.collapse_models import gmnia, held
from tests.frames import frame, member, pin

COLUMN = Section(300, 300, 19, 11)


def test_the_span_that_governs_is_found_when_the_first_mode_lies_in_another():
    """A clamp parts a slender bay from a small and stocky one. Each fails as it does alone."""
    large, small = Section(400, 200, 30, 16), Section(200, 150, 10, 8)
    labels = {"fy": 235, "N": 5e5, "imperfection": "none"}

    def clamped(x):
        return [Restraint(x, v=FIXED, twist=FIXED, rz=FIXED, warp=FIXED)]

    def propped(*xs):
        return [Support(0, FIXED, FIXED), *(Support(x, w=FIXED) for x in xs)]

    steps = [(0, large), (10000, large), (10000, small), (13500, small)]
    forks = [Restraint(x, v=FIXED, twist=FIXED) for x in (0, 13500)]
    both = check(
        single_member(
            13500,
            [SectionAt(*each) for each in steps],
            supports=propped(10000, 13500),
            restraints=forks + clamped(10000),
            **labels,
        )
    )
    alone = gmnia(single_member(3500, small, restraints=clamped(0), **labels))
    first_mode_only = gmnia(both.model.with_options(lateral_imperfection=10.0))

    assert first_mode_only.governing.sweep.x < 10000
    sweep = both.gmnia.governing.sweep
    assert sweep.mode > 1
    assert min(sweep.x, both.gmnia.x) >= 10000
    assert (sweep.length, sweep.peak) == pytest.approx((3500, 3.5))
    assert both.gmnia.alpha_u == pytest.approx(alone.alpha_u, rel=0.005)
    assert both.gmnia.alpha_u < 0.98 * first_mode_only.alpha_u


@pytest.mark.parametrize(("labels", "length"), [({}, 6000), ({"braces": [2000, 4000]}, 2000)])
def test_the_sweep_is_a_thousandth_of_the_length_between_braces(labels, length):
    sweep = gmnia(single_member(6000, COLUMN, fy=235, N=1e6, **labels)).governing.sweep
    assert (sweep.length, sweep.peak) == pytest.approx((length, length / 1000))


def test_a_cantilever_counts_as_half_of_a_span():
    labels = {"fy": 235, "N": 1e6}
    cantilever = gmnia(held(5000, COLUMN, ends="cantilever", **labels))
    assert cantilever.governing.bow.peak == pytest.approx(10, rel=0.01)
    assert cantilever.alpha_u == pytest.approx(gmnia(held(10000, COLUMN, **labels)).alpha_u, 2e-3)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_bow_goes_with_the_bending_either_way(sign):
    def found(**bow):
        return gmnia(held(10000, COLUMN, fy=235, N=1.5e6, q=3 * sign, **bow))

    bowed = found()
    assert {trial.bow.adds for trial in bowed.trials} == {True, False}
    assert bowed.governing.bow.adds
    assert found(imperfection=30.0).alpha_u < bowed.alpha_u < found(imperfection="none").alpha_u


def test_unequal_flanges_are_bowed_toward_their_weak_side():
    """So it is the same strut upside down."""
    upright = Section(400, 240, 18, 12, b_bottom=150, tf_bottom=14)
    inverted = Section(400, 150, 14, 12, b_bottom=240, tf_bottom=18)
    first, second = (gmnia(held(14000, each, fy=235, N=1e6)) for each in (upright, inverted))
    assert first.alpha_u == pytest.approx(second.alpha_u, rel=1e-3)
    assert first.governing.bow.adds != second.governing.bow.adds


def portal(H, **options):
    nodes = {"A": (0, 0), "B": (0, 5000), "C": (6000, 5000), "D": (6000, 0)}
    members = [member(nodes, *ends, COLUMN, fy=235) for ends in ("AB", "BC", "CD")]
    loads = [Load("point", 1e6, node=name) for name in "BC"]
    loads.append(Load("point", H, node="B", direction="right"))
    return frame(nodes, members, [pin("A"), pin("D")], loads, **options)


def test_a_frame_leans_with_the_wind_either_way():
    right, left = (gmnia(portal(H, sway=0.005)) for H in (1e4, -1e4))
    assert {trial.bow.sway for trial in gmnia(portal(1.0, sway=0.005)).trials} == {0.005, -0.005}
    assert (right.governing.bow.sway, left.governing.bow.sway) == (0.005, -0.005)
    assert right.alpha_u == pytest.approx(left.alpha_u, rel=2e-3)


def test_a_lean_is_worth_the_force_phi_n():
    """EN 1993-1-1, 5.3.2(7)."""
    leaning = gmnia(portal(1e4, sway=0.005, imperfection="none"))
    pushed = gmnia(portal(1e4 + 0.005 * 2e6, sway="none", imperfection="none"))
    assert leaning.alpha_u == pytest.approx(pushed.alpha_u, rel=2e-3)


@pytest.mark.parametrize(
    ("section", "residual", "named"),
    [
        ("IPE 400", "auto", (0.3,)),
        ("HEB 300", "auto", (0.5,)),
        (COLUMN, "auto", ("welded",)),
        ("HEB 300", "welded", ("welded",)),
        (COLUMN, 0.2, (0.2,)),
        (COLUMN, "none", ()),
    ],
)
def test_the_residual_stress_follows_the_section_and_lowers_a_strut(section, residual, named):
    model = single_member(4000, section, fy=235, N=1e6, imperfection="none")
    found = gmnia(model.with_options(residual=residual))
    assert found.residual == named
    assert (found.alpha_u < gmnia(model.with_options(residual="none")).alpha_u) == bool(named)
