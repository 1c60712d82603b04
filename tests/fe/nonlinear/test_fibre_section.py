"""One section of fibres, against the closed forms of an I of three plates."""

import math

import numpy as np
import pytest

from gem_xl import Section
from gem_xl.fe.nonlinear.fibres import TOP, WEB, Pattern, fibres_of
from gem_xl.fe.nonlinear.section import (
    AXIAL,
    BENDING,
    SIDEWAYS,
    TORSION,
    WAGNER,
    WARPING,
    Sections,
)
from gem_xl.sections.properties import properties

E, G, FY = 210e3, 210e3 / 2.6, 355.0
YIELD = FY / E
S = properties(Section(400, 200, 16, 10))
UNEQUAL = properties(Section(500, 240, 18, 10, b_bottom=150, tf_bottom=14))
PATTERNS = [Pattern(), Pattern(0.5), Pattern(welded=True)]
#: Each strain at about the size that starts to yield the section.
SIZES = YIELD / np.array([1, 200, 100, 2e4, 5e4, 10])


def sections(pattern=PATTERNS[0], shape=S, **more):
    return Sections(fibres_of(shape, pattern, (1,)), E, G, FY, **more)


def strained(of, strains, before=None):
    row = np.array([[strains.get(i, 0.0) for i in range(6)]])
    return of.respond(row, before or of.unloaded())[0]


def forces(of, strains):
    return strained(of, strains).forces[0]


def test_elastic_stiffness():
    of = sections()
    tangent = of.respond(np.zeros((1, 6)), of.unloaded())[1][0]
    found = tangent.diagonal()[[AXIAL, BENDING, SIDEWAYS, WARPING, TORSION]]
    assert found == pytest.approx([E * S.A, E * S.Iy, E * S.Iz, E * S.Iw, G * S.It], rel=1e-3)
    assert tangent[AXIAL, WAGNER] == pytest.approx(E * (S.Iy + S.Iz), rel=1e-3)


def test_bending_of_unequal_flanges_gives_wagners_term():
    s = UNEQUAL
    found = forces(sections(shape=s, z_mid=-s.zc), {BENDING: 1e-6})
    assert found[AXIAL] == pytest.approx(0, abs=1e-6)
    assert found[WAGNER] == pytest.approx(-found[BENDING] * s.wagner / s.Iy, rel=3e-3)


@pytest.mark.parametrize("core", [0.9, 0.8, 0.6, 0.4, 0.2, 0.1, 0.01])
def test_moment_against_curvature(core):
    """With an elastic core of half-depth c in the web, M = f_y (W_pl − t_w c²/3)."""
    c = core * S.hw / 2
    M = forces(sections(), {BENDING: YIELD / c})[BENDING]
    # It is exact where the core ends with a strip of fibres, and worst in the middle of one.
    tolerance = 1e-12 if core in (0.8, 0.4) else 1.5e-3
    assert pytest.approx(FY * (S.Wpl_y - S.tw * c * c / 3), rel=tolerance) == M


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("axis", [0.0, 0.4, 0.8, 1.0])
def test_plastic_interaction_whatever_the_residual_stress(pattern, axis):
    """With the neutral axis in the web, M = M_pl − N²/(4 t_w f_y)."""
    z = axis * S.hw / 2
    N, M = forces(sections(pattern), {AXIAL: z, BENDING: 1.0})[:2]
    assert pytest.approx(2 * z * S.tw * FY, abs=1e-3) == N
    assert pytest.approx(S.Wpl_y * FY - N * N / (4 * S.tw * FY)) == M


@pytest.mark.parametrize("pattern", PATTERNS)
def test_squash_load_and_sideways_hinge(pattern):
    assert forces(sections(pattern), {AXIAL: -2.01 * YIELD})[AXIAL] == pytest.approx(-S.A * FY)
    M_z = forces(sections(pattern), {SIDEWAYS: 1.0})[SIDEWAYS]
    assert M_z == pytest.approx(S.Wpl_z * FY, rel=5e-3)


@pytest.mark.parametrize(("pattern", "first"), [*zip(PATTERNS, [1, 0.5, 0.75], strict=True)])
def test_residual_stress_brings_first_yield_forward(pattern, first):
    of = sections(pattern)
    assert not strained(of, {AXIAL: -0.999 * first * YIELD}).yielding.size
    # The outermost fibres lie 2 % of the width inside the tips.
    assert strained(of, {AXIAL: -(first + 0.05) * YIELD}).yielding.size


def test_wagner_term_of_the_linear_residual_stress():
    """∫ σ (y² + z²) dA is − k f_y t b³/24 in each flange, and + k f_y t h³/24 in the web."""
    found = sections(Pattern(0.3)).unloaded().forces[0]
    assert found[WAGNER] == pytest.approx(0.3 * FY * (S.tw * S.hw**3 - 2 * S.tf * S.b**3) / 24)
    assert np.delete(found, WAGNER) == pytest.approx(np.zeros(5), abs=1e-4)


def test_wagner_term_of_the_welded_residual_stress():
    """It is −0.25 f_y everywhere, and 1.25 f_y more on a fifth of each plate."""
    flanges = 2 * S.tf * S.b**3 / 12 * (1.25 * 0.2**3 - 0.25)
    web = S.tw * S.hw**3 / 12 * (1.25 * (1 - 0.8**3) - 0.25)
    found = sections(Pattern(welded=True)).unloaded().forces[0, WAGNER]
    assert found == pytest.approx(FY * (flanges + web))


def test_unloading_from_a_hinge_is_elastic():
    of = sections()
    hinge = strained(of, {BENDING: 10 * SIZES[BENDING]})
    back = strained(of, {BENDING: 9 * SIZES[BENDING]}, hinge)
    lost = (hinge.forces - back.forces)[0, BENDING]
    assert lost == pytest.approx(E * S.Iy * SIZES[BENDING], rel=1e-3)
    assert not back.yielding.size


def test_twist_takes_strength_from_direct_stress():
    state = strained(sections(), {AXIAL: 20 * YIELD, TORSION: 30 * SIZES[TORSION]})
    assert np.hypot(*state.stress) == pytest.approx(1)
    assert state.forces[0, AXIAL] < 0.9 * S.A * FY


def test_plastic_torque_is_near_the_sand_heap():
    """Nadai's Σ b t²/2 times f_y/√3. One shear stress for a plate's thickness gives 2/√3 of it."""
    heap = (2 * S.b * S.tf**2 + S.hw * S.tw**2) / 2 * FY / math.sqrt(3)
    torque = forces(sections(), {TORSION: 1.0})[TORSION]
    assert torque == pytest.approx(2 / math.sqrt(3) * heap, rel=0.02)


def test_fullness_is_the_share_of_the_plastic_moment():
    of = sections(Pattern(0.3))
    for curvature in np.array([0.3, 1, 3, 1000]) * SIZES[BENDING]:
        state = strained(of, {BENDING: curvature})
        assert of.fullness(state) == pytest.approx(state.forces[0, BENDING] / (S.Wpl_y * FY))


def test_what_is_not_effective_takes_no_load_and_keeps_its_torsional_stiffness():
    shares = np.ones(sections().area.shape)
    shares[:, TOP], shares[:, WEB] = 0.8, 0.5
    of = sections(Pattern(0.3), effective=shares)
    N = forces(of, {AXIAL: -3 * YIELD})[AXIAL]
    assert pytest.approx(-FY * (1.8 * S.A_top + 0.5 * S.A_web)) == N
    assert forces(of, {TORSION: 1e-7})[TORSION] == pytest.approx(G * S.It * 1e-7)


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("seed", range(3))
def test_the_tangent_is_the_derivative_of_the_forces(pattern, seed):
    rng = np.random.default_rng(seed)
    slopes = np.linspace(-0.05, 0.08, sections().area.size)
    of = sections(pattern, UNEQUAL, z_mid=-250.0, slopes=slopes)
    first, second = 0.4 * SIZES * rng.standard_normal((2, 1, 6))
    before = of.respond(first, of.unloaded())[0]
    state, tangent = of.respond(first + second, before)
    assert 0 < state.yielding.size < of.area.size

    def at(change):
        return of.respond(first + second + change, before)[0].forces[0]

    differences = np.array([at(step) - at(-step) for step in 1e-7 * np.diag(SIZES)]).T / 2e-7
    scale = np.sqrt(of.respond(0 * first, of.unloaded())[1][0].diagonal())
    error = (differences / SIZES - tangent[0]) / np.outer(scale, scale)
    assert np.abs(error).max() < 2e-3
