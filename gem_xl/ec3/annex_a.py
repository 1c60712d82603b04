"""The interaction factors of EN 1993-1-1, Table A.1, for I-sections under N and M_y."""

import math
from typing import NamedTuple


class Shares(NamedTuple):
    """N_Ed over N_cr,y, N_cr,z and N_cr,T. Each is below 1."""

    y: float
    z: float
    T: float


class Plasticity(NamedTuple):
    """What classes 1 and 2 need: W_pl/W_el about each axis, n_pl, and the larger of λ_y and λ_z.

    n_pl is N_Ed/(N_Rk/γ_M0).
    """

    shape_y: float
    shape_z: float
    n_pl: float
    lambda_max: float

    @property
    def w_y(self) -> float:
        """w_y."""
        return min(self.shape_y, 1.5)

    @property
    def weak_axis(self) -> float:
        """0.6 √(w_y/w_z)."""
        return 0.6 * math.sqrt(self.w_y / min(self.shape_z, 1.5))


def mu(share: float, chi: float) -> float:
    """μ_y or μ_z, where `share` is N_Ed/N_cr about that axis."""
    return (1 - share) / (1 - chi * share)


def a_LT(I_t: float, I_y: float) -> float:
    """a_LT."""
    return max(1 - I_t / I_y, 0.0)


def twists(lambda_0: float, C_1: float, shares: Shares) -> bool:
    """Whether λ_0, under a uniform moment, is past the limit for lateral-torsional buckling."""
    return lambda_0 > 0.2 * math.sqrt(C_1) * ((1 - shares.z) * (1 - shares.T)) ** 0.25


def C_my(C_my0: float, epsilon_y: float, a_LT: float) -> float:
    """C_my of a member that twists. ε_y is (M_Ed/N_Ed)(A/W_el), and infinite with no N."""
    return 1 - (1 - C_my0) / (1 + math.sqrt(epsilon_y) * a_LT) if a_LT else C_my0


def C_mLT(C_my: float, a_LT: float, shares: Shares) -> float:
    """C_mLT of a member that twists."""
    return max(C_my**2 * a_LT / math.sqrt((1 - shares.z) * (1 - shares.T)), 1.0)


def C_yy(C_my: float, p: Plasticity, b_LT: float = 0.0) -> float:
    """C_yy. b_LT is 0 with no M_z."""
    slender = 1.6 / p.w_y * C_my**2 * (p.lambda_max + p.lambda_max**2)
    return max(1 + (p.w_y - 1) * ((2 - slender) * p.n_pl - b_LT), 1 / p.shape_y)


def C_zy(C_my: float, p: Plasticity, d_LT: float = 0.0) -> float:
    """C_zy. d_LT is 0 with no M_z."""
    slender = 14 * C_my**2 * p.lambda_max**2 / p.w_y**5
    return max(1 + (p.w_y - 1) * ((2 - slender) * p.n_pl - d_LT), p.weak_axis / p.shape_y)


def k_factors(
    C_my: float, C_mLT: float, shares: Shares, chi_y: float, chi_z: float, p: Plasticity | None
) -> tuple[float, float]:
    """k_yy and k_zy. `p` is None for classes 3 and 4."""
    amplified = C_my * C_mLT / (1 - shares.y)
    k_yy = amplified * mu(shares.y, chi_y)
    k_zy = amplified * mu(shares.z, chi_z)
    if p is None:
        return k_yy, k_zy
    return k_yy / C_yy(C_my, p), k_zy / C_zy(C_my, p) * p.weak_axis
