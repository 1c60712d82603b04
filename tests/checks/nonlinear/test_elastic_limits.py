"""A steel that never yields: the path against critical loads and amplified imperfections."""

import math
from dataclasses import replace

import numpy as np
import pytest

from gem_xl import Load, Section, check, single_member
from gem_xl.fe.analysis import analyse
from gem_xl.fe.nonlinear.continuation import Path
from gem_xl.fe.nonlinear.element import T0, V1, W1
from gem_xl.fe.nonlinear.fibres import Pattern
from gem_xl.fe.nonlinear.structure import Imperfect, Structure, sections_of
from tests.checks.nonlinear.collapse_models import E, G, gmnia, held, properties_of
from tests.frames import frame, member, pin
from tests.random_models import random_frame, random_member

COLUMN = Section(300, 300, 19, 11)


def knee(model, *, lateral, grown=8):
    """The load that the path tends to, with an imperfection like the first mode, and α_cr.

    By Southwell it grows by 1/(1 − α/α_cr). That is read once it has `grown` so many times.
    """
    # Large enough for Newton's tolerance to see, and too small for what follows buckling to count.
    slope = 1e-5 if lateral else 1e-3
    analysis = analyse(model, E, lateral=lateral)
    mesh, in_plane = analysis.mesh, analysis.in_plane
    structure = Structure(in_plane, analysis.lateral)
    sections = sections_of(mesh, 1e12, Pattern())
    if lateral:
        name, shape, critical = "sweep", analysis.buckling.mode, analysis.buckling.alpha
    else:
        name, shape, critical = "bow", next(in_plane.modes(0.0)).shape, in_plane.alpha_cr
    columns = [V1, T0] if lateral else [W1]

    def size(state):
        return np.abs(state.values[:, columns]).max()

    unit = size(Imperfect(structure, sections, **{name: shape}).unloaded()[1])
    path = Path(Imperfect(structure, sections, **{name: shape * slope / unit}), critical)
    point, length = path.start, critical / 4
    # Short steps keep to the imperfect path, which turns sharply away from the perfect one.
    for _ in range(100):
        if (growth := size(point.state) / slope) > grown:
            return point.level / (1 - 1 / growth), critical
        found = path.advance(point, length)
        if found and found.stable and size(found.state) < 3 * growth * slope:
            point = found
        else:
            length /= 2
    raise AssertionError("The imperfection did not grow.")


def thinned(model):
    """With plates a fortieth as large sideways, it hardly bends in plane before it buckles."""

    def thin(s):
        plates = ("b", "tf", "tw", "b_bottom", "tf_bottom")
        return replace(s, **{name: getattr(s, name) / 40 for name in plates})

    def scaled(part, **powers):
        return replace(part, **{name: getattr(part, name) / 40**k for name, k in powers.items()})

    members = (
        replace(each, sections=tuple(at._replace(section=thin(at.section)) for at in each.sections))
        for each in model.members
    )
    return replace(
        model,
        members=tuple(members),
        supports=tuple(scaled(each, w=2, ry=2) for each in model.supports),
        restraints=tuple(scaled(each, v=4, twist=4, rz=4, warp=4) for each in model.restraints),
    ).scaled(40.0**-4)


@pytest.mark.parametrize("seed", range(30))
def test_a_member_tends_to_its_critical_load_out_of_plane(seed):
    found, critical = knee(thinned(random_member(seed)), lateral=True)
    assert found == pytest.approx(critical, rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_a_frame_tends_to_its_critical_load_out_of_plane(seed):
    found, critical = knee(thinned(random_frame(seed)), lateral=True)
    assert found == pytest.approx(critical, rel=0.01)


@pytest.mark.parametrize("seed", range(20))
def test_a_strut_tends_to_its_critical_load_in_plane(seed):
    model = random_member(seed, equal=True, single_taper=True)
    thrust = single_member(1000, COLUMN, N=1e5).loads
    found, critical = knee(replace(model, loads=thrust), lateral=False)
    assert found == pytest.approx(critical, rel=0.003)


@pytest.mark.parametrize("base", [0.0, 1e10, math.inf])
@pytest.mark.parametrize("hinge", [None, "end"])
def test_a_portal_tends_to_its_critical_load_in_plane(base, hinge):
    nodes = {"A": (0, 0), "B": (0, 5000), "C": (8000, 5000), "D": (8000, 0)}
    members = [member(nodes, *"AB", COLUMN), member(nodes, *"BC", "IPE 400", hinge)]
    members.append(member(nodes, *"CD", COLUMN))
    loads = [Load("point", 1e5, node=name) for name in "BC"]
    model = frame(nodes, members, [pin("A", base), pin("D", base)], loads)
    found, critical = knee(model, lateral=False)
    assert found == pytest.approx(critical, rel=0.003)


@pytest.mark.parametrize("b", [120, 200, 300])
def test_the_deflection_before_buckling_raises_the_critical_moment(b):
    """By 1/√(1 − I_z/I_y), the classical closed form.

    Its second factor, in G I_t/E I_y, is beyond the element and would add under 0.5 % here.
    """
    section, length = Section(300, b, 14, 9), 8000
    s = properties_of(section)
    euler = math.pi**2 * E * s.Iz / length**2
    classical = math.sqrt(euler * (G * s.It + math.pi**2 * E * s.Iw / length**2))
    beam = single_member(length, section, M_start=1e8, M_end=1e8)
    found, _ = knee(beam, lateral=True, grown=1000)
    assert 1e8 * found == pytest.approx(classical / math.sqrt(1 - s.Iz / s.Iy), rel=0.002)


@pytest.mark.parametrize("in_plane", [True, False])
def test_a_whole_analysis_of_a_very_slender_strut_gives_eulers_load(in_plane):
    build = held if in_plane else single_member
    small = {"imperfection": 0.5, "lateral_imperfection": 0.5}
    result = check(build(30000, COLUMN, fy=1500, N=1e5, residual="none", **small))
    s = properties_of(COLUMN)
    euler = math.pi**2 * E * (s.Iy if in_plane else s.Iz) / 30000**2
    assert 1e5 * result.gmnia.alpha_peak == pytest.approx(euler, rel=0.005)


def test_a_bow_grows_as_perry_has_it():
    length, bow = 12000, 12.0
    found = gmnia(held(length, COLUMN, fy=355, N=1e6, residual="none", imperfection=bow))
    # Near N_cr it tells that a flange of fibres has no b t³/12 of its own.
    I_y = properties_of(COLUMN).Iy - COLUMN.b * COLUMN.tf**3 / 6
    ratio = found.curve.level[1:3] * 1e6 / (math.pi**2 * E * I_y / length**2)
    assert found.curve.in_plane[1:3] == pytest.approx(bow * ratio / (1 - ratio), rel=0.005)
