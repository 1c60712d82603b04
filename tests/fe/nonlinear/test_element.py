"""One element: rigid movements, exact bending, and derivatives by finite differences."""

import numpy as np
import pytest

from gem_xl import Section
from gem_xl.fe.nonlinear.element import Elements
from gem_xl.fe.nonlinear.ends import Ends
from gem_xl.fe.nonlinear.fibres import Pattern, fibres_of
from gem_xl.fe.nonlinear.section import AXIAL, BENDING, SIDEWAYS, TORSION, WAGNER, Sections
from gem_xl.sections.properties import properties

L = 500.0
S = properties(Section(400, 200, 16, 10))
#: The unknowns: u at both ends; then w, v and θ, each with its slope at both ends; then the inner.
U, W, V, TWIST = slice(0, 2), slice(2, 6), slice(6, 10), slice(10, 14)
SIZES = np.array([0.3, 0.3, *[0.2, 1e-3] * 4, *[1e-3, 1e-5] * 2, 3e-4, 3e-4, 2e-6])


def element(c=0.0, initial=0.0, height=0.0):
    """Both ends have the `Ends.share` c, and are held at a `height`."""
    ends = Ends(np.array([0, 0]), np.array([0, 1]), np.full(2, c), np.full(2, height))
    start = np.zeros((1, 17)) + initial
    return Elements(np.array([[L]]), np.eye(17)[None], ends if c else None, start)


def steel(fy=355.0):
    return Sections(fibres_of(S, Pattern(), (3,)), 210e3, 210e3 / 2.6, fy)


def movements(u=0.0, w=0.0, v=0.0, twist=0.0):
    own = np.zeros((1, 17))
    own[:, U], own[:, W], own[:, V], own[:, TWIST] = u, w, v, twist
    return own


def respond(elements, sections, own):
    deformed = elements.deform(own)
    state, tangent = sections.respond(deformed.strains, sections.unloaded())
    first, second = elements.resist(deformed, state.forces, tangent)
    return elements.vectors(deformed, first)[0], elements.matrices(deformed, first, second)[0]


@pytest.mark.parametrize("c", [0.0, 0.5, 1.0])
@pytest.mark.parametrize(("up", "sideways", "twist"), [(0, 0, 0.8), (0.1, 0, 0), (0.1, -0.2, 0.6)])
def test_a_rigid_movement_strains_nothing(c, up, sideways, twist):
    """A line that tilts by s shortens by L s²/2. Its ends' ψ is as `ends` defines it."""
    turn = (up * np.cos(twist) - c * sideways * np.sin(twist)) / (c + (1 - c) * np.cos(twist))
    own = movements(
        u=[3, 3 - L * (up**2 + sideways**2) / 2],
        w=[5, turn, 5 + up * L, turn],
        v=[-7, sideways, -7 + sideways * L, sideways],
        twist=[twist, 0, twist, 0],
    )
    assert np.abs(element(c).deform(own).strains).max() < 1e-15


def test_an_imperfect_shape_is_free_of_strain():
    initial = 10 * SIZES * np.random.default_rng(0).standard_normal(17)
    assert np.abs(element(1.0, initial, 200.0).deform(movements()).strains).max() < 1e-15


def test_a_turned_section_bends_about_its_own_axes():
    curvature, twist = 1e-6, 0.5
    own = movements(w=[0, 0, curvature * L * L / 2, curvature * L], twist=[twist, 0, twist, 0])
    strains = element().deform(own).strains
    assert strains[:, BENDING] == pytest.approx(curvature * np.cos(twist))
    assert strains[:, SIDEWAYS] == pytest.approx(curvature * np.sin(twist))


def test_uniform_twist_stretches_each_fibre_into_a_helix():
    rate = 1e-4
    strains = element().deform(movements(twist=[0, rate, rate * L, rate])).strains
    assert strains[:, TORSION] == pytest.approx(rate)
    assert strains[:, WAGNER] == pytest.approx(rate**2 / 2)
    assert not strains[:, AXIAL].any()


def test_the_unloaded_stiffness_is_that_of_the_textbook_beam():
    K = respond(element(), steel(), movements())[1]
    bar = np.array([[1, -1], [-1, 1]]) / L
    scale = np.outer([1, L, 1, L], [1, L, 1, L])
    beam = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale
    assert K[U, U] == pytest.approx(210e3 * S.A * bar)
    assert K[W, W] == pytest.approx(210e3 * S.Iy * beam / L**3, rel=1e-3)
    assert K[V, V] == pytest.approx(210e3 * S.Iz * beam / L**3)
    # Six rigid movements, and no other that is free.
    roots = np.linalg.eigvalsh(K / np.sqrt(np.outer(K.diagonal(), K.diagonal())))
    assert (roots < 1e-9).sum() == 6


@pytest.mark.parametrize("c", [0.5, 1.0])
@pytest.mark.parametrize(("fy", "size", "tolerance"), [(1e9, 50, 1e-7), (355, 1, 2e-3)])
def test_the_tangent_is_the_derivative_of_the_forces(c, fy, size, tolerance):
    initial, own = size * SIZES * np.random.default_rng(1).standard_normal((2, 1, 17))
    elements, sections = element(c, initial, 200.0), steel(fy)

    def forces(change):
        return respond(elements, sections, own + change)[0]

    differences = np.array([forces(step) - forces(-step) for step in 1e-5 * np.diag(SIZES)]).T
    scale = np.sqrt(respond(elements, sections, 0 * own)[1].diagonal())
    error = differences / (2e-5 * SIZES) - respond(elements, sections, own)[1]
    assert np.abs(error / np.outer(scale, scale)).max() < tolerance
