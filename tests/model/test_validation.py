"""Models built in Python: `single_member`, and what `validate` refuses."""

import math
from dataclasses import replace

import numpy as np
import pytest

from gem_xl import limits
from gem_xl.errors import InputError, NoAnswer
from gem_xl.model import FIXED, FREE, Load, Options, Restraint, Section, SectionAt, Support
from gem_xl.model.simple import single_member
from gem_xl.model.validate import require_nonlinear_possible, validate
from tests.cells.grids import BEAM, EXAMPLE, PORTAL, TABULATED, bare, read, refusal

PLATES = Section(400, 220, 14, 8, weld=4)


def test_python_and_cells_give_the_same_model():
    model = single_member(
        6000,
        PLATES,
        section_end=replace(PLATES, h=1000),
        steel="S275",
        align="top",
        braces=[2500, 4500],
        N=800e3,
        M_end=-320e6,
        name="Column C1",
    )
    assert model == bare(EXAMPLE)
    beam = single_member(6000, "IPE400", steel="S355", q=20, gamma_M1=1.1)
    assert beam == bare(BEAM, "gamma_M1", 1.1)


@pytest.mark.parametrize(
    ("ends", "held", "x_of_P"),
    [
        ("pinned", [(0, FIXED, FIXED, FREE), (6000, FREE, FIXED, FREE)], 3000),
        ("fixed", [(0, FIXED, FIXED, FIXED), (6000, FREE, FIXED, FIXED)], 3000),
        ("propped", [(0, FIXED, FIXED, FIXED), (6000, FREE, FIXED, FREE)], 3000),
        ("cantilever", [(0, FIXED, FIXED, FIXED)], 6000),
    ],
)
def test_ends(ends, held, x_of_P):
    model = single_member(6000, PLATES, ends=ends, P=5, load_height="bottom")
    assert [(each.x, each.u, each.w, each.ry) for each in model.supports] == held
    rz = FIXED if ends == "cantilever" else FREE
    forks = [Restraint(x, v=FIXED, twist=FIXED, rz=rz, assumed=True) for x, *_ in held]
    assert list(model.restraints) == forks
    assert model.loads == (Load("point", 5, x_of_P, z="bottom"),)


def test_sagging_end_moments_turn_clockwise_at_the_start_and_back_at_the_end():
    loads = single_member(6000, PLATES, M_start=7, M_end=9).loads
    assert loads == (Load("moment", 7, 0), Load("moment", -9, 6000))


def test_supports_assume_nothing_and_put_P_at_the_free_tip():
    model = single_member(6000, PLATES, supports=[Support(6000, FIXED, FIXED, FIXED)], P=5)
    assert (model.restraints, model.loads[0].x) == ((), 0)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6, np.float64(2)])
def test_small_sections_and_any_scale_of_load_are_valid(scale):
    tiny = Section(18, 12, 0.6, 0.6)
    assert validate(single_member(500, tiny, M_end=1e3 * scale, E=65160)) is None
    assert validate(single_member(30_000, PLATES, M_end=5e9 * scale, N=-1e7 * scale)) is None


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"length": math.nan}, "length"),
        ({"length": "6000"}, "not a number"),
        ({"length": 6}, '"6 m"'),
        ({"section": "IPE 401"}, "IPE 400"),
        ({"section": replace(PLATES, tf=math.nan)}, "tf"),
        ({"section": replace(PLATES, tw=-8)}, "tw"),
        ({"section": replace(PLATES, b_bottom=19)}, "b_bottom = 19 mm leaves no flange"),
        ({"section": replace(PLATES, h=39)}, "no web"),
        ({"section": replace(PLATES, r=9)}, "not both"),
        ({"section": []}, "start at x = 0"),
        ({"section": [SectionAt(0, PLATES)]}, "short of the end"),
        ({"section": [SectionAt(x, PLATES) for x in (0, 0, 6000)]}, "an end has no step"),
        ({"steel": "S999"}, "S235"),
        ({"steel": "S355", "fy": 300}, "contradicts"),
        ({"fy": 0}, "fy"),
        ({"align": "left"}, "align"),
        ({"ends": "hinged"}, "pinned"),
        ({"ends": "fixed", "supports": [Support()]}, "not both"),
        ({"ends": "propped", "M_start": 1}, "straight into the support"),
        ({"braces": [6001]}, "braces: x = 6001 mm is beyond"),
        ({"braces": [math.nan]}, "not a number"),
        ({"q": 0}, "no load"),
        ({"q": math.inf}, "possible size"),
        ({"load_height": "middle"}, "shear centre"),
        ({"loads": [Load("point", 1, -5)]}, "Load 2: x = -5 mm is before"),
        ({"loads": [Load("line", 1, 6000)]}, "must lie beyond"),
        ({"loads": [Load("torque", 1)]}, "type"),
        ({"loads": [Load("point", 1, node="A")]}, "no Nodes"),
        ({"loads": [Load("line", 1)] * limits.TABLE_ROWS}, "limit"),
        ({"supports": [Support(w=-1)]}, "Support 1: w"),
        ({"restraints": [Restraint(v=math.nan)]}, "Restraint 3: v"),
        ({"gamma": 1}, "not an option"),
        ({"E": 210}, "GPa"),
        ({"E": None}, "not a number"),
        ({"nu": True}, "not a number"),
        ({"gamma_M0": 0.99}, "gamma_M0"),
        ({"temperature": 19}, "20 to 1200"),
        ({"analysis": "third order"}, "second order, first order"),
        ({"imperfection": "tabel"}, "table"),
        ({"imperfection": -3}, "worse direction"),
        ({"elements": 8.5}, "whole number"),
        ({"alpha_cr": 0}, "alpha_cr"),
        ({"sway": 0.005}, "for frames"),
        ({"temperature": 500, "fire_imperfection": "modified", "imperfection": 9}, "contradicts"),
        ({"method": "ordinary"}, "general, GMNIA"),
        ({"method": "GMNIA", "temperature": 500}, "20 °C only"),
        ({"amplifier": "GMNIA", "temperature": 500}, "20 °C only"),
        ({"method": "GMNIA", "alpha_cr": 2}, "real restraints"),
        ({"amplifier": "GMNIA", "analysis": "first order"}, "contradicts analysis"),
        ({"amplifier": "GMNIA", "buckling": "lowest"}, "contradicts buckling"),
        ({"residual": 30}, "fraction of f_y"),
        ({"lateral_imperfection": -3}, "sense does not matter"),
        ({"gamma_FE": 0.9}, "gamma_FE"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError) as caught:
        validate(single_member(**{"length": 6000, "section": PLATES, "q": 1} | changes))
    assert words in str(caught.value)


def test_a_nonlinear_analysis_in_plane_may_go_with_the_users_alpha_cr():
    assert validate(single_member(6000, PLATES, q=1, amplifier="GMNIA", alpha_cr=2)) is None
    assert require_nonlinear_possible(Options(alpha_cr=2), in_space=False) is None


@pytest.mark.parametrize(
    ("name", "in_space"), [("temperature", False), ("temperature", True), ("alpha_cr", True)]
)
def test_a_sound_model_may_have_no_nonlinear_answer(name, in_space):
    with pytest.raises(NoAnswer, match=f"Leave {name} out"):
        require_nonlinear_possible(Options(**{name: 500}), in_space=in_space)


def test_frames_built_in_python():
    frame = read(PORTAL)
    first, *rest = frame.members
    for changes, words in [
        ({"members": (replace(first, length=6100), *rest)}, "6000.0 mm apart"),
        ({"members": (replace(first, end="Z"), *rest)}, 'no node "Z"'),
        ({"members": (first, first, *rest)}, "twice"),
        ({"nodes": ()}, "needs Nodes"),
        ({"nodes": (replace(frame.nodes[0], x=math.inf), *frame.nodes[1:])}, 'node "A"'),
        ({"supports": (Support(w=FIXED),)}, "name the node"),
        ({"restraints": (Restraint(v=FIXED),)}, "name the member"),
        ({"loads": (Load("thrust", 1, member="C1"),)}, "single member"),
    ]:
        with pytest.raises(InputError, match=words):
            validate(replace(frame, **changes))


def test_each_combination_is_valid_by_itself():
    assert [validate(each) for each in read(TABULATED).combined()] == [None, None]


def test_limits_on_rows():
    many = [[f"ULS{number}", 1, 1] for number in range(3, limits.COMBINATIONS + 1)]
    assert len(read(TABULATED + many).combinations) == limits.COMBINATIONS
    assert "limit" in refusal([*TABULATED, *many, ["one more", 1, 1]])
    assert "limit" in refusal(BEAM + [["A heading"]] * limits.MODEL_ROWS)
    cases = ["combination", *range(limits.LOAD_CASES + 1)]
    assert "load cases" in refusal([*BEAM, ["Combinations"], cases])
    assert "filled cells" in refusal([*BEAM, ["note"] * (limits.COLUMNS + 1)])
    assert "characters" in refusal(BEAM, "name", "x" * 40_000)
