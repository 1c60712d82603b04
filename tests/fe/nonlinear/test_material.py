"""The steel alone: von Mises with no hardening. Stresses are over f_y, and shear is √3 τ."""

import numpy as np
import pytest
from scipy.optimize import brentq

from gem_xl.fe.nonlinear.material import Stress, return_to_yield

#: 3 G/E at ν = 0.3.
SHEAR = 3 / 2.6


def returned(direct, shear):
    stress = Stress(*(np.array(each, dtype=float, ndmin=1) for each in (direct, shear)))
    return stress, return_to_yield(stress, SHEAR)


def ring(radius):
    angle = np.linspace(0, 2 * np.pi, 72, endpoint=False)
    return radius * np.cos(angle), radius * np.sin(angle)


def closest_point(direct, shear):
    """Backward Euler, with the plastic multiplier solved for exactly (Simo and Hughes, 3.4)."""

    def after(flow):
        return direct / (1 + flow), shear / (1 + SHEAR * flow)

    return after(brentq(lambda flow: np.hypot(*after(flow)) - 1, 0, 1e4))


@pytest.mark.parametrize("radius", [0.0, 0.6, 1.0])
def test_inside_the_surface_and_on_it_nothing_flows(radius):
    stress, flowing = returned(*ring(radius))
    assert np.array_equal(stress, ring(radius))
    assert not flowing.fibres.size


def test_direct_stress_stops_at_fy_with_no_stiffness():
    stress, flowing = returned([0.5, 1.001, -40], [0, 0, 0])
    assert stress.direct == pytest.approx([0.5, 1, -1])
    assert flowing.fibres.tolist() == [1, 2]
    assert not (stress.shear.any() or flowing.direct.any() or flowing.coupled.any())


def test_pure_shear_stops_at_fy_over_root_three():
    stress, flowing = returned([0, 0], [3, -1.2])
    assert stress.shear == pytest.approx([1, -1])
    assert not (stress.direct.any() or flowing.shear.any())


def test_it_unloads_elastically_and_yields_again_after_twice_fy():
    direct, seen = 0.0, []
    for strain in np.diff([0, 3, 2.5, 1.1, 0.5, 1]):
        direct = returned(direct + strain, 0)[0].direct.item()
        seen.append(direct)
    assert seen == pytest.approx([1, 0.5, -0.9, -1, -0.5])


@pytest.mark.parametrize("radius", [1.0001, 1.3, 2, 5, 100])
def test_it_returns_to_the_closest_point_of_the_surface(radius):
    stress, _ = returned(*ring(radius))
    exact = np.array([closest_point(*trial) for trial in zip(*ring(radius), strict=True)]).T
    assert np.hypot(*stress) == pytest.approx(1, abs=1e-14)
    assert np.hypot(*(np.array(stress) - exact)).max() < 1e-3


@pytest.mark.parametrize("radius", [1.01, 1.3, 2, 5, 100])
def test_the_tangent_is_the_derivative_of_the_stress(radius):
    direct, shear = ring(radius)
    _, flowing = returned(direct, shear)
    tangent = np.array([[flowing.direct, flowing.coupled], [flowing.coupled, flowing.shear]])
    step = 1e-6
    for column, (more_direct, more_shear) in enumerate([(step, 0), (0, SHEAR * step)]):
        ahead, behind = (
            np.array(returned(direct + k * more_direct, shear + k * more_shear)[0]) for k in (1, -1)
        )
        # The multiplier is approximate, so the two agree to 1 % of the stiffness that is left.
        assert (ahead - behind) / (2 * step) == pytest.approx(tangent[:, column], abs=0.01 / radius)
