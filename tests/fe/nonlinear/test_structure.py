"""Assembled members and frames, against finite differences and the elastic solvers."""

from dataclasses import replace

import numpy as np
import pytest

from gem_xl import FIXED, Restraint, Section, single_member
from gem_xl.fe import banded
from gem_xl.fe.analysis import analyse
from gem_xl.fe.nonlinear.continuation import Path
from gem_xl.fe.nonlinear.fibres import Pattern
from gem_xl.fe.nonlinear.section import AXIAL, BENDING
from gem_xl.fe.nonlinear.structure import Imperfect, Structure, per_section, sections_of
from tests.random_models import random_frame, random_member

ELASTIC = 1e12


def distorting(twist, **loads):
    held = Restraint(0, 9000, "top", v=FIXED, twist=twist)
    section = Section(600, 180, 14, 7)
    return single_member(9000, section, fy=355, restraints=[held], **loads)


def on_high_supports(model):
    return replace(model, supports=tuple(replace(each, z="bottom") for each in model.supports))


MODELS = {
    **{f"member {seed}": random_member(seed) for seed in range(60)},
    **{f"on its flange {seed}": on_high_supports(random_member(seed)) for seed in range(4)},
    **{f"frame {seed}": random_frame(seed) for seed in range(12)},
    "distortion, hogging": distorting(FIXED, M_start=-1e8, M_end=-1e8),
    "distortion, uplift": distorting(FIXED, q=-10, N=1e5),
    "distortion, a spring": distorting(2e4, q=10, M_start=-2e8),
}


@pytest.fixture(params=MODELS, scope="module")
def analysis(request):
    return analyse(MODELS[request.param], 210e3)


def elastic(analysis, lateral=True, **shape):
    structure = Structure(analysis.in_plane, analysis.lateral if lateral else None)
    return Imperfect(structure, sections_of(analysis.mesh, ELASTIC, Pattern()), **shape)


def undeflected_root(problem, near):
    """The lowest root of the tangent under first-order forces, with nothing moved."""
    still, unloaded = problem.unloaded()
    path = Path(problem, 1.0)
    tiny = 1e-7
    loaded = problem.respond(tiny * path.start.direction, tiny, unloaded).state.sections
    stress = loaded.stress._replace(direct=loaded.stress.direct / tiny)

    def stiffness(level):
        stressed = unloaded.sections._replace(stress=stress._replace(direct=level * stress.direct))
        return problem.respond(still, level, unloaded._replace(sections=stressed)).stiffness

    # Shear softens a web that distorts by λ², so the secant is taken at the root itself.
    K, root = stiffness(0.0), near
    for _ in range(6 if problem.structure.mesh.distortion else 1):
        root = banded.lowest_root(K, (stiffness(root) - K) / root, banded.cholesky(K))[0]
    return root


def test_small_loads_give_the_first_order_forces(analysis):
    problem = elastic(analysis)
    path = Path(problem, 1.0)
    tiny = 1e-7
    forces = problem.respond(
        tiny * path.start.direction, tiny, path.start.state
    ).state.sections.forces
    N, M = (per_section(analysis.mesh, getattr(analysis.in_plane, each))[:, 0] for each in "NM")
    size = np.abs(M).max() + 500 * np.abs(N).max()
    assert forces[:, AXIAL] / tiny == pytest.approx(N, abs=1e-3 * size / 500)
    assert forces[:, BENDING] / tiny == pytest.approx(M, abs=1e-3 * size)


def test_the_undeflected_tangent_is_singular_at_the_critical_loads(analysis):
    """Fibres lack a flange's own b t³/12, and Simpson's rule stands for five Lobatto points."""
    if not analysis.mesh.model.is_frame:
        analysis = analyse(analysis.mesh.model.with_options(elements=96), 210e3)
    lowest = min(analysis.buckling.alpha, analysis.alpha_cr_ip)
    assert undeflected_root(elastic(analysis), lowest) == pytest.approx(lowest, rel=3e-3)
    if analysis.alpha_cr_ip < 1e4:
        in_plane = undeflected_root(elastic(analysis, lateral=False), analysis.alpha_cr_ip)
        assert in_plane == pytest.approx(analysis.alpha_cr_ip, rel=3e-3)


def test_the_tangent_and_the_loads_are_the_derivatives_of_the_residual(analysis):
    mode = analysis.buckling.mode
    problem = elastic(analysis, sweep=0.0 if mode is None else 5 * mode / np.abs(mode).max())
    still, state = problem.unloaded()
    K = problem.respond(still, 0.0, state).stiffness
    root = np.sqrt(banded.diagonal_of(K))
    # Under random forces, so that the shapes are smooth and of every kind.
    forces = root * np.random.default_rng(0).standard_normal((2, len(still)))
    moved, way = banded.solve_symmetric(K, *forces)[0]
    moved, way = (each * 20 / np.abs(each).max() for each in (moved, way))

    def residual(step, level):
        return problem.respond(moved + step * way, level, state).residual / root

    response = problem.respond(moved, 2.0, state)
    by_movement = (residual(-1e-4, 2.0) - residual(1e-4, 2.0)) / 2e-4
    by_level = (residual(0, 2.1) - residual(0, 1.9)) / 0.2
    for found, expected in (
        (banded.product(response.stiffness, way), by_movement),
        (response.loads, by_level),
    ):
        assert np.abs(found / root - expected).max() < 1e-5 * np.abs(expected).max()
