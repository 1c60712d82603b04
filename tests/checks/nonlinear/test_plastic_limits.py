"""Collapse against plastic theory, and the end that each class sets."""

import math

import pytest
from scipy.optimize import brentq

from gem_xl import FIXED, Load, Section, Support, check, single_member
from tests.checks.nonlinear.collapse_models import E, gmnia, held, properties_of
from tests.frames import frame, member, pin

#: Of class 1, 2, 3 and 4 in bending, in S235. The last has a slender web.
COMPACT, CLASS_2 = Section(400, 200, 16, 10), Section(400, 200, 10, 10)
CLASS_3, SLENDER = Section(400, 250, 10, 10), Section(900, 250, 20, 5)
MOMENT = {"M_start": 1e8, "M_end": 1e8}


def M_pl(section, fy=235):
    return properties_of(section).Wpl_y * fy


def reaches(found, limit, short=0.005):
    """A plastic limit is neared from below."""
    return limit * (1 - short) <= found <= limit * 1.001


@pytest.mark.parametrize("residual", ["none", "welded", 0.5])
@pytest.mark.parametrize(
    "section", [COMPACT, "IPE 300", Section(400, 240, 18, 12, b_bottom=180, tf_bottom=16)]
)
def test_a_short_beam_reaches_its_plastic_moment(section, residual):
    found = gmnia(held(2000, section, fy=235, residual=residual, **MOMENT))
    assert reaches(found.alpha_u * 1e8, M_pl(section))
    assert (found.ending, found.limited_by) == ("mechanism", "peak")
    assert min(found.yielded.top.min(), found.yielded.bottom.min()) == 1


def test_so_does_one_that_is_free_between_forks():
    found = gmnia(single_member(600, COMPACT, fy=235, **MOMENT))
    assert reaches(found.alpha_u * 1e8, M_pl(COMPACT), short=0.02)


@pytest.mark.parametrize("N", [1e6, -1e6])
def test_a_stub_and_a_tie_reach_the_squash_load(N):
    found = gmnia(held(1000, "HEB 200", fy=235, N=N, imperfection="none"))
    assert reaches(found.alpha_u * 1e6, properties_of("HEB 200").A * 235)


@pytest.mark.parametrize(
    ("ends", "load", "factor"),
    [
        ("pinned", "q", 8),
        ("fixed", "q", 16),
        ("propped", "q", 6 + 4 * math.sqrt(2)),
        ("cantilever", "q", 2),
        ("pinned", "P", 4),
        ("fixed", "P", 8),
        ("propped", "P", 6),
    ],
)
def test_a_beam_reaches_its_mechanism(ends, load, factor):
    length = 6000
    total = {"q": 1e5 / length} if load == "q" else {"P": 1e5}
    found = gmnia(held(length, COMPACT, fy=235, ends=ends, **total))
    assert reaches(found.alpha_u * 1e5 * length, factor * M_pl(COMPACT))


def test_two_spans_reach_the_mechanism_of_the_longer():
    supports = [Support(0, FIXED, FIXED), Support(4000, w=FIXED), Support(10000, w=FIXED)]
    found = gmnia(held(10000, COMPACT, fy=235, q=50, supports=supports))
    assert reaches(found.alpha_u * 50 * 6000**2, (6 + 4 * math.sqrt(2)) * M_pl(COMPACT))


@pytest.mark.parametrize(("H", "V"), [(1.0, 0.0), (0.1, 1.0), (0.6, 1.0)])
def test_a_portal_reaches_the_least_of_its_three_mechanisms(H, V):
    """It is slender, so that N takes little of M_pl, and stiff, so that sway takes little."""
    height, span = 6000, 12000
    nodes = {"A": (0, 0), "B": (0, height), "C": (span, height), "D": (span, 0)}
    members = [member(nodes, *ends, COMPACT, fy=50) for ends in ("AB", "BC", "CD")]
    loads = [Load("point", 1e4 * H, node="B", direction="right")]
    loads += [Load("point", 1e4 * V, span / 2, member="BC")] if V else []
    supports = [pin("A", FIXED), pin("D", FIXED)]
    model = frame(nodes, members, supports, loads, E=1e6, sway="none", imperfection="none")
    sway, beam = H * height, V * span / 2
    work = max(sway / 4, beam / 4, (sway + beam) / 6)
    assert reaches(gmnia(model).alpha_u * 1e4 * work, M_pl(COMPACT, 50), short=0.01)


def test_class_2_ends_at_its_first_hinge():
    """The hinge is at 0.99 M_pl. The ends of a fixed beam shed a little moment before that."""
    simple = check(held(6000, CLASS_2, fy=235, P=1e5))
    assert (simple.section_class, simple.gmnia.limited_by) == (2, "class 2")
    assert simple.gmnia.alpha_u * 1e5 * 6000 / 4 == pytest.approx(0.99 * M_pl(CLASS_2), rel=3e-3)

    fixed = gmnia(held(6000, CLASS_2, fy=235, q=50, ends="fixed", residual="none"))
    assert (fixed.limited_by, fixed.x % 6000) == ("class 2", 0)
    assert 0.99 * 12 < fixed.alpha_u * 50 * 6000**2 / M_pl(CLASS_2) < 12.5
    assert reaches(fixed.alpha_peak * 50 * 6000**2, 16 * M_pl(CLASS_2))


@pytest.mark.parametrize("residual", ["none", "welded", 0.3])
def test_class_3_ends_at_its_elastic_resistance(residual):
    result = check(held(3000, CLASS_3, fy=235, residual=residual, **MOMENT))
    assert (result.section_class, result.gmnia.limited_by) == (3, "class 3")
    assert reaches(result.gmnia.alpha_u * 1e8, properties_of(CLASS_3).Wel_y * 235)
    assert reaches(result.gmnia.alpha_peak * 1e8, M_pl(CLASS_3))


@pytest.mark.parametrize("section", [SLENDER, Section(400, 360, 9, 10)])
@pytest.mark.parametrize("loads", [MOMENT, {"N": 1e6}], ids=["bending", "compression"])
def test_class_4_ends_at_its_effective_resistance(section, loads):
    """W_eff f_y or A_eff f_y, as the check of the cross-section finds them.

    Under N alone the whole section yields at once, and 0.99 of that counts as its hinge.
    """
    result = check(held(2000, section, fy=235, imperfection="none", residual="none", **loads))
    assert (result.section_class, result.gmnia.limited_by) == (4, "class 4")
    assert result.gmnia.governing.effective
    share = 0.99 if "N" in loads else 1.0
    assert result.gmnia.alpha_u == pytest.approx(share * result.alpha_ult_k, rel=0.005)


@pytest.mark.parametrize("length", [6000, 12000, 18000])
def test_a_class_3_strut_ends_at_perrys_first_yield(length):
    section, bow = Section(300, 300, 11, 11), length / 300
    s = properties_of(section)
    N_cr = math.pi**2 * E * s.Iy / length**2
    first_yield = brentq(
        lambda N: N / s.A + N * bow / (1 - N / N_cr) / s.Wel_y - 235, 0, 0.999 * N_cr
    )
    found = gmnia(held(length, section, fy=235, N=1e6, residual="none", imperfection=bow))
    assert (found.limited_by, found.x) == ("class 3", pytest.approx(length / 2))
    assert found.alpha_u * 1e6 == pytest.approx(first_yield, rel=3e-3)


def test_above_s460_hinges_may_not_turn():
    def collapse(fy):
        found = gmnia(held(6000, Section(400, 160, 16, 10), fy=fy, q=50, ends="fixed"))
        return found.limited_by, found.alpha_u * 50 * 6000**2 / M_pl(Section(400, 160, 16, 10), fy)

    assert collapse(460) == ("peak", pytest.approx(16, rel=0.005))
    limit, factor = collapse(500)
    assert limit == "first hinge"
    assert 0.99 * 12 < factor < 13


def test_the_amplifier_in_plane_ends_at_the_first_hinge():
    """6.3.4(2) takes α_ult,k at the most critical section, whatever holds the member sideways."""
    result = check(single_member(6000, COMPACT, fy=235, q=50, ends="fixed", amplifier="GMNIA"))
    found = result.general_method.collapse
    assert (found.in_space, found.limited_by) == (False, "first hinge")
    assert result.alpha_ult_k == pytest.approx(found.alpha_u)
    assert 0.99 * 12 < found.alpha_u * 50 * 6000**2 / M_pl(COMPACT) < 13
    # The forces then are in equilibrium with the load: q L²/8 between the ends and the middle.
    M = found.ultimate_forces.M[:, 0]
    assert -M.min() == pytest.approx(0.99 * M_pl(COMPACT), rel=3e-3)
    assert M.max() - M.min() == pytest.approx(found.alpha_u * 50 * 6000**2 / 8, rel=1e-3)
