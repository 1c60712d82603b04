"""Critical loads and second-order forces against closed forms, to 0.1 % on the default mesh.

The formulas are those of Timoshenko and Gere, Theory of Elastic Stability (T&G), and Trahair,
Flexural-Torsional Buckling of Structures.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from gem_xl import (
    FIXED,
    Load,
    Restraint,
    Section,
    SectionAt,
    Support,
    check,
    critical_loads,
    single_member,
)
from gem_xl.sections.properties import properties

E = 210e3
G = 210e3 / 2.6
L = 6000.0
EQUAL = Section(400, 180, 13.5, 8.6)
UNEQUAL = Section(500, 240, 20, 10, b_bottom=140, tf_bottom=12)
P, U = properties(EQUAL), properties(UNEQUAL)
HELD = Restraint(0, L, v=FIXED, twist=FIXED)


def close(value):
    return pytest.approx(value, rel=1e-3)


def euler(inertia, length=L):
    return math.pi**2 * E * inertia / length**2


def polar(p):
    """i_0², about the shear centre."""
    return (p.Iy + p.Iz) / p.A + (p.zs - p.zc) ** 2


def torsional(p, length=L):
    return (G * p.It + euler(p.Iw, length)) / polar(p)


def alpha(section=EQUAL, **model):
    return critical_loads(single_member(L, section, **model)).alpha_cr_op


@pytest.mark.parametrize(
    ("ends", "factor"), [("pinned", 1), ("fixed", 0.5), ("propped", 0.69916), ("cantilever", 2)]
)
def test_euler_in_plane(ends, factor):
    critical = critical_loads(single_member(L, EQUAL, N=1, ends=ends))
    assert critical.alpha_cr_ip == close(euler(P.Iy, factor * L))


def test_euler_out_of_plane():
    assert alpha(N=1) == close(euler(P.Iz))
    assert alpha(N=1, ends="cantilever") == close(euler(P.Iz, 2 * L))
    clamps = [Restraint(x, rz=FIXED, warp=FIXED) for x in (0, L)]
    assert alpha(N=1, restraints=clamps) == close(euler(P.Iz, L / 2))


@pytest.mark.parametrize("bays", [2, 5, 12, 40])
def test_equal_bays_have_close_roots(bays):
    braces = [L * i / bays for i in range(1, bays)]
    assert alpha(N=1, braces=braces) == close(min(euler(P.Iz, L / bays), torsional(P, L / bays)))


def test_column_under_its_own_weight():
    """Greenhill: q L = 7.837 EI/L² (T&G, 2.13)."""
    model = single_member(L, EQUAL, ends="cantilever", loads=[Load("axial line", 1 / L)])
    critical = critical_loads(model)
    assert critical.alpha_cr_ip == close(7.837 * E * P.Iy / L**2)
    assert critical.alpha_cr_op == close(7.837 * E * P.Iz / L**2)


def test_torsional():
    assert alpha(N=1, restraints=[Restraint(0, L, v=FIXED)]) == close(torsional(P))


@pytest.mark.parametrize("a", [100.0, -200.0, 350.0])
def test_torsion_about_a_prescribed_axis(a):
    """T&G, 5.7."""
    expected = (G * P.It + euler(P.Iw + P.Iz * a**2)) / (polar(P) + a**2)
    assert alpha(N=1, restraints=[Restraint(0, L, z=a, v=FIXED)]) == close(expected)


def test_flexural_torsional():
    """The lower root of i_0² (N_z − N)(N_T − N) = N² z_0² (T&G, 5.4)."""
    N_z, N_T = euler(U.Iz), torsional(U)
    roots = np.roots([1 - (U.zs - U.zc) ** 2 / polar(U), -(N_z + N_T), N_z * N_T])
    assert alpha(UNEQUAL, N=1) == close(roots.min())


@pytest.mark.parametrize("section", [EQUAL, UNEQUAL])
@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("align", ["centroid", "top", "bottom", "mid-depth"])
def test_uniform_moment(section, sense, align):
    p = properties(section)
    N_z = euler(p.Iz)
    zj = sense * p.zj
    expected = N_z * (zj + math.sqrt(zj**2 + p.Iw / p.Iz + G * p.It / N_z))
    assert alpha(section, M_start=sense, M_end=sense, align=align) == close(expected)


@pytest.mark.parametrize("N", [3e5, 1e4, -1e5, -3e5])
def test_axial_force_with_uniform_moment(N):
    """M² = i_0² (N_z − N)(N_T − N); Papp and Szalai, Eq. 2."""
    M = 1e8
    N_z = euler(P.Iz)
    N_T = torsional(P)
    roots = np.roots([N**2 - M**2 / polar(P), -N * (N_z + N_T), N_z * N_T])
    assert alpha(N=N, M_start=M, M_end=M) == close(roots[roots > 0].min())


def test_enough_tension_leaves_no_root():
    M = 5e7
    assert alpha(N=-1.01 * M / math.sqrt(polar(P)), M_start=M, M_end=M) == math.inf
    assert alpha(N=-1e5) == math.inf
    assert alpha(q=10, restraints=[HELD]) == math.inf


@pytest.mark.parametrize("k", [1e-3, 0.1, 10, 1e3, 1e5])
def test_lateral_foundation(k):
    """T&G, 2.10. The stiffest bed buckles the column in 24 half-waves."""
    expected = min(euler(P.Iz, L / n) + k * (L / n / math.pi) ** 2 for n in range(1, 99))
    assert alpha(N=1, restraints=[Restraint(0, L, v=k, twist=FIXED)]) == close(expected)


@pytest.mark.parametrize("k", [1e2, 1e4, 1e6, 1e8])
def test_torsional_foundation(k):
    def moment(length):
        resistance = G * P.It + euler(P.Iw, length) + k * (length / math.pi) ** 2
        return math.sqrt(euler(P.Iz, length) * resistance)

    expected = min(moment(L / n) for n in range(1, 99))
    assert alpha(M_start=1, M_end=1, restraints=[Restraint(0, L, twist=k)]) == close(expected)


@pytest.mark.parametrize(("k", "z"), [(0.05, 200), (0.5, -200), (20, -200), (3, 150)])
def test_foundation_at_a_height_under_unequal_flanges(k, z):
    """One sine wave in v and θ is exact, which leaves a 2 × 2 eigenproblem for each wavelength."""

    def root(length):
        bed = k * (length / math.pi) ** 2 * np.outer([1, -z], [1, -z])
        K = np.diag([euler(U.Iz, length), G * U.It + euler(U.Iw, length)]) + bed
        return 1 / np.linalg.eigvals(np.linalg.solve(K, [[0, -1], [-1, -2 * U.zj]])).max()

    found = alpha(UNEQUAL, M_start=1, M_end=1, restraints=[Restraint(0, L, z=z, v=k)], align="top")
    assert found == close(min(root(L / n) for n in range(1, 40)))


def test_shear_panel_adds_its_stiffness():
    restraint = Restraint(0, L, rz=2e5, twist=FIXED)
    assert alpha(N=1, restraints=[restraint]) == close(euler(P.Iz) + 2e5)


def test_continuous_warping_spring_adds_to_the_torsion_constant():
    restraint = Restraint(0, L, v=FIXED, warp=G * P.It)
    assert alpha(N=1, restraints=[restraint]) == close(torsional(P) + G * P.It / polar(P))


def test_spring_at_mid_span():
    """k L/N = 4/(1 − tan u/u), with 2u = L √(N/EI) (T&G, 2.6)."""
    k = 8 * euler(P.Iz) / L

    def excess(N):
        u = L / 2 * math.sqrt(N / (E * P.Iz))
        return 4 * N / (1 - math.tan(u) / u) - k * L

    expected = brentq(excess, 1.001 * euler(P.Iz), 4 * euler(P.Iz))
    restraints = [Restraint(0, L, twist=FIXED), Restraint(L / 2, v=k)]
    assert alpha(N=1, restraints=restraints) == close(expected)


@pytest.mark.parametrize("stiffness", [1e8, 1e11, 1e13, 1e20, FIXED])
def test_a_very_stiff_spring_is_a_rigid_one(stiffness):
    def braced(k):
        return alpha(q=1, restraints=[Restraint(2000, z="bottom", v=k)])

    assert braced(stiffness) == close(braced(1e7))


def test_cantilever_on_a_rotational_spring():
    """kL tan kL = c L/EI."""
    c = 2 * E * P.Iy / L
    kL = brentq(lambda u: u * math.tan(u) - 2, 0.1, 1.5)
    model = single_member(L, EQUAL, N=1, supports=[Support(0, FIXED, FIXED, c)], restraints=[HELD])
    assert critical_loads(model).alpha_cr_ip == close(kL**2 * E * P.Iy / L**2)


def test_stepped_cantilever():
    """tan k1 l1 · tan k2 l2 = k1/k2 (T&G, 2.14)."""
    heavy = replace(EQUAL, h=600)
    lower, upper = E * properties(heavy).Iy, E * P.Iy

    def excess(N):
        k1, k2 = math.sqrt(N / upper), math.sqrt(N / lower)
        return math.tan(k1 * 3500) * math.tan(k2 * 2500) - k1 / k2

    steps = [
        SectionAt(0, heavy),
        SectionAt(2500, heavy),
        SectionAt(2500, EQUAL),
        SectionAt(L, EQUAL),
    ]
    critical = critical_loads(single_member(L, steps, N=1, ends="cantilever"))
    assert critical.alpha_cr_ip == close(
        brentq(excess, euler(P.Iy, 2 * L), 2.4 * euler(P.Iy, 2 * L))
    )


def largest_moment(**model):
    result = check(single_member(L, EQUAL, fy=235, imperfection="none", **model))
    return np.abs(result.stations.M).max()


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_second_order_moments(share):
    """T&G, 1.3, 1.5, 1.6 and 1.9."""
    N = share * euler(P.Iy)
    u = math.pi / 2 * math.sqrt(share)
    assert largest_moment(N=N, M_start=1e7, M_end=1e7) == close(1e7 / math.cos(u))
    assert largest_moment(N=N, P=1e4) == close(1e4 * L / 4 * math.tan(u) / u)
    assert largest_moment(N=N, q=5) == close(5 * L**2 / 4 * (1 / math.cos(u) - 1) / u**2)
    assert largest_moment(N=-N, P=1e4) == close(1e4 * L / 4 * math.tanh(u) / u)
    fixed = 5 * L**2 / 12 * 3 * (math.tan(2 * u) - 2 * u) / (4 * u**2 * math.tan(2 * u))
    assert largest_moment(N=4 * N, q=5, ends="fixed") == close(fixed)


def test_first_order_moments():
    assert largest_moment(q=5, ends="propped") == close(5 * L**2 / 8)
    triangle = [Load("line", 0, value_end=9)]
    assert largest_moment(loads=triangle) == pytest.approx(L**2 / math.sqrt(3), rel=1e-6)
    eccentric = [Load("axial line", 2, z="top")]
    found = largest_moment(loads=eccentric, ends="cantilever", analysis="first order")
    assert found == close(2 * L * 200)


def test_reaction_under_a_free_twist_acts_at_the_shear_centre():
    """A load straight into a support, from a height a, overturns a twist spring at P = k/a."""
    supports = [Support(0, FIXED, FIXED), Support(L, w=FIXED)]
    restraints = [Restraint(0, v=FIXED, twist=1e6), Restraint(L, v=FIXED)]
    loads = [Load("point", 1, 0, z=300.0)]
    found = alpha(UNEQUAL, supports=supports, restraints=restraints, loads=loads, align="bottom")
    assert found == close(1e6 / 300)
