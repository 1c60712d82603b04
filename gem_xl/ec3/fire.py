"""EN 1993-1-2: steel at temperature, and the factors of its interaction formula."""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values

COLDEST, HOTTEST = 20.0, 1200.0
#: What ε is multiplied by to classify in fire, Eq. 4.2.
EPSILON_FACTOR = 0.85

#: β_M of Figure 4.2 for a uniform moment, which is the least.
BETA_UNIFORM = 1.1

TEMPERATURES = (20, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200)
_K_Y = (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0)
_K_E = (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0)
_K_02P = (1, 1, 0.89, 0.78, 0.65, 0.53, 0.30, 0.13, 0.07, 0.05, 0.03, 0.02, 0)


class Reduction(NamedTuple):
    """k_y,θ and k_E,θ of Table 3.1, and k_0.2p,θ of Table E.1."""

    k_y: float = 1.0
    k_E: float = 1.0
    k_02p: float = 1.0


def reduction(temperature: float) -> Reduction:
    """The reduction factors at a steel temperature from 20 to 1200 °C."""
    return Reduction(
        *(float(np.interp(temperature, TEMPERATURES, k)) for k in (_K_Y, _K_E, _K_02P))
    )


def rows_around(temperature: float) -> dict[int, Reduction]:
    """The two rows of those tables that a temperature lies between. On a row there are none."""
    if temperature in TEMPERATURES:
        return {}
    hotter = bisect_left(TEMPERATURES, temperature)
    return {each: reduction(each) for each in TEMPERATURES[hotter - 1 : hotter + 1]}


def lambda_in_mu(lambda_y: Values, heating: Values) -> Values:
    """λ_y,θ as μ_y takes it: with λ_y at most 1.1 at 20 °C. `heating` is k_y,θ/k_E,θ."""
    return np.minimum(lambda_y, 1.1 * np.sqrt(heating))


def mu_y(beta_M: Values, lambda_y: Values) -> Values:
    """μ_y of 4.2.3.5."""
    return np.minimum((2 * beta_M - 5) * lambda_y + 0.44 * beta_M + 0.29, 0.8)


def k_y(mu: Values, n: Values) -> Values:
    """k_y of 4.2.3.5, where `n` is N_fi,Ed over the in-plane buckling resistance.

    Give at most 1: past it the member has failed, and a positive μ must not cancel the moment.
    """
    return np.minimum(1 - mu * n, 3.0)


def mu_LT(beta_M: Values, lambda_z: Values) -> Values:
    """μ_LT of 4.2.3.5."""
    return np.minimum(0.15 * lambda_z * beta_M - 0.15, 0.9)


def k_LT(mu: Values, n: Values) -> Values:
    """k_LT of 4.2.3.5, where `n` is N_fi,Ed over the resistance about z–z, and at most 1."""
    return np.minimum(1 - mu * n, 1.0)


def beta_M(x: Array, M: Array) -> float:
    """β_M of Figure 4.2 for the moments `M` at the positions `x` of one span.

    The figure gives β_M,Q for a point load (1.4) and a uniform one (1.3), and 1.1 for a uniform
    moment. All three lie on one line in the fullness of the diagram, which serves for any load.
    """
    small, large = sorted((M[0], M[-1]), key=abs)
    beta_psi = 1.8 - 0.7 * (small / large if large else 1.0)
    span = x[-1] - x[0]
    free = np.abs(M - M[0] - (M[-1] - M[0]) * (x - x[0]) / span)
    M_Q = free.max()
    if 1e-9 * np.abs(M).max() >= M_Q:
        return float(beta_psi)
    fullness = np.sum((free[1:] + free[:-1]) * np.diff(x)) / (2 * span * M_Q)
    beta_Q = min(1.7 - 0.6 * fullness, 1.4)
    delta_M = max(M.max(), 0.0) - min(M.min(), 0.0)
    return float(beta_psi + min(M_Q / delta_M, 1.0) * (beta_Q - beta_psi))
