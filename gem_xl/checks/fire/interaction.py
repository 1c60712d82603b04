"""In-plane buckling inside α_ult,k in fire: Ferreira et al., Eqs. 25 to 33."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.checks.curves import fire_curve
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sections.stations import Stations
from gem_xl.checks.struts import Struts
from gem_xl.ec3 import fire

#: Figure 4.2 is for members held at both ends. One that sways gets no more than this, which is
#: the C_m = 0.9 of EN 1993-1-1, Table B.3.
_BETA_SWAY = 1.3


class FireFactors(NamedTuple):
    """λ_y,θ, χ_y,fi, β_M,y, μ_y and k_y of EN 1993-1-2, 4.2.3.5, for one span.

    `alpha_cr` is the span's critical amplifier, and `lambda_in_mu` is λ_y,θ as μ_y takes it.
    `n` is its largest `N` over the buckling resistance, and at most 1. `N_Rk` is at mid-span.
    """

    lambda_y: float
    chi_y: float
    beta_M: float
    mu_y: float
    k_y: float
    alpha_cr: float
    lambda_in_mu: float
    n: float
    N: float
    N_Rk: float
    Phi: float


def fire_factors(sections: CrossSections, struts: Struts) -> list[FireFactors]:
    """The factors of each span, from the section at its middle.

    Where N varies, the most compressed section stands in if it gives the larger N/N_Rk.
    """
    mesh = sections.mesh
    basis = sections.basis
    along = mesh.span_origin + mesh.span_sense * mesh.cuts.x
    resistances = mesh.spread(sections.resistance.N_Rk)
    EI = mesh.spread(sections.in_plane.EI)
    strength = mesh.spread(sections.resistance.strength)
    factors = []
    for span, length in enumerate(mesh.spans):
        elements = np.flatnonzero(mesh.span == span)
        s = along[elements].ravel()
        row, column = divmod(int(np.abs(s - length / 2).argmin()), along.shape[1])
        middle = elements[row], column
        N = max(float(sections.N[elements].max()), 0.0)
        N_Rk = resistances.item(middle)
        fy = basis.fy[mesh.member[middle[0]]]
        alpha_cr = struts.alpha_cr(span)
        N_cr = alpha_cr * N if N else math.inf
        _, lambda_y, Phi, chi_y = fire_curve(fy).at(math.sqrt(N_Rk / N_cr))

        beta = basis.options.beta_M
        if beta is None:
            # In order along the span; the elements of a member drawn backwards come reversed.
            rank = np.arange(len(s)) * np.repeat(mesh.span_sense[elements], along.shape[1])
            order = np.lexsort((rank, s.round(6)))
            beta = fire.beta_M(s[order], (sections.M * mesh.span_sense)[elements].ravel()[order])
            sways = math.pi * math.sqrt(EI[elements].min() / N_cr) > 1.01 * length
            beta = min(beta, _BETA_SWAY) if sways else beta
        held = float(fire.lambda_in_mu(lambda_y, strength[middle] / fy / basis.k.k_E))
        mu = float(fire.mu_y(beta, held))
        n = min(basis.gamma_member * N / (chi_y * N_Rk), 1.0)
        k_y = float(fire.k_y(mu, n))
        factors.append(FireFactors(lambda_y, chi_y, beta, mu, k_y, alpha_cr, held, n, N, N_Rk, Phi))
    return factors


def factors_at(stations: Stations, factors: list[FireFactors]) -> FireFactors:
    """The factors as arrays, each station with those of its span."""
    return FireFactors(*np.array(factors).T[:, stations.span.astype(int)])


def with_factors(factors: list[FireFactors]) -> Callable[[Stations], Array]:
    """1/α_ult,k of Eq. 25, as a function of the stations. γ_M,fi comes later, once."""

    def U_k(stations: Stations) -> Array:
        own = factors_at(stations, factors)
        # χ_y belongs to the first-order force. What the sway imperfection adds is taken as it is.
        buckling = np.maximum(stations.N_first_order, 0.0) * (1 / own.chi_y - 1)
        axial = (np.abs(stations.N) + buckling) / stations.N_Rk
        return axial + own.k_y * np.abs(stations.M) / stations.M_Rk

    return U_k
