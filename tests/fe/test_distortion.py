"""A continuous twist restraint at a flange. The shell figures are in validation/distortion.py."""

import math

import pytest

from gem_xl import FIXED, Restraint, Section, check, critical_loads, single_member

L = 9000.0
GIRDER = Section(600, 180, 14, 7)
#: M_cr of this girder under uniform hogging with its top flange held: CalculiX 2.20, S8R.
SHELL = 584e6


def held(z="shear centre", **stiffnesses):
    return Restraint(0, L, z, **stiffnesses)


def girder(*restraints, M=-500e6, **more):
    return single_member(L, GIRDER, steel="S355", M_start=M, M_end=M, restraints=restraints, **more)


def M_cr(*restraints, **more):
    return critical_loads(girder(*restraints, **more)).M_cr


@pytest.mark.parametrize(
    "restraints",
    [
        *([held(z, v=FIXED, twist=FIXED)] for z in ("top", 293.0, 300.0, 450.0)),
        [held("top", v=FIXED), held("top", twist=FIXED)],
        [held("top", v=FIXED), held(twist=FIXED)],
        [held(400.0, v=1e6, twist=1e12)],
        [Restraint(x, x + L / 2, "top", v=FIXED, twist=FIXED) for x in (0, L / 2)],
    ],
)
def test_every_way_to_hold_the_top_flange(restraints):
    assert M_cr(*restraints) == pytest.approx(SHELL, rel=0.01)


@pytest.mark.parametrize("z", ["bottom", -300.0])
def test_upside_down(z):
    assert M_cr(held(z, v=FIXED, twist=FIXED), M=500e6) == pytest.approx(SHELL, rel=0.01)


def test_a_slab_does_not_save_a_girder_in_hogging():
    result = check(girder(held("top", v=FIXED, twist=FIXED)))
    # Curve d of Eq. 6.56 with λ = √(641/584) gives χ = 0.443.
    assert result.utilisation == pytest.approx(500 / (0.443 * 641), rel=0.01)
    assert any("The web bends" in message.text for message in result.messages)


@pytest.mark.parametrize("z", ["shear centre", "centroid", 0.0])
def test_a_central_restraint_holds_the_whole_section(z):
    result = check(girder(held(z, v=FIXED, twist=FIXED)))
    assert result.alpha_cr_op == math.inf
    assert any("holds the whole section" in message.text for message in result.messages)


def test_a_held_flange_in_compression_does_not_buckle():
    assert M_cr(held("top", v=FIXED, twist=FIXED), M=0.0, q=50) == math.inf


def test_a_stiffer_spring_helps_more_and_none_is_the_limit():
    found = [M_cr(held("top", v=FIXED, twist=k)) for k in (0, 1e-3, 1e2, 1e3, 1e4, 1e5, FIXED)]
    assert found == sorted(found)
    assert found[1] == pytest.approx(found[0], rel=1e-4)


def test_the_clauses_for_uniform_members_see_the_web_bend():
    result = check(girder(held("top", v=FIXED, twist=FIXED), N=1e3))
    (piece,) = result.second_opinion.pieces
    assert not piece.member.cannot_twist
    assert piece.member.M_cr == pytest.approx(SHELL, rel=0.01)
    assert piece.member.M_cr_uniform == pytest.approx(SHELL, rel=0.01)
    assert piece.member.N_cr_z == math.inf
    assert piece.member.N_cr_T < 3e6


@pytest.mark.parametrize("below", [(1000.0, FIXED), (15000.0, 0.005)])
def test_a_slight_hold_on_the_other_flange_does_not_make_the_web_rigid(below):
    def alpha_cr(*rows):
        slight = Restraint(0, below[0], "bottom", v=below[1])
        model = single_member(
            15000, Section(1200, 300, 20, 8), M_start=-1e9, M_end=-1e9, restraints=[*rows, slight]
        )
        return critical_loads(model).alpha_cr_op

    apart = alpha_cr(Restraint(0, 15000, "top", v=FIXED), Restraint(0, 15000, twist=FIXED))
    assert apart == pytest.approx(alpha_cr(Restraint(0, 15000, "top", v=FIXED, twist=FIXED)))
