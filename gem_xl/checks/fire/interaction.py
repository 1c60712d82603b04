"""In-plane buckling inside α_ult,k in fire: Ferreira et al., Eqs. 25 to 33."""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.checks.basis import fire_curve
from gem_xl.checks.sections.cross_section import CrossSections, Stations
from gem_xl.checks.struts import Struts
from gem_xl.ec3 import fire
from gem_xl.fe.analysis import Analysis

#: Figure 4.2 is for members held at both ends. One that sways gets no more than this, which is
#: the C_m = 0.9 of EN 1993-1-1, Table B.3.
_BETA_SWAY = 1.3


class FireFactors(NamedTuple):
    """λ_y,θ, χ_y,fi, β_M,y, μ_y and k_y of EN 1993-1-2, 4.2.3.5, for one span.

    `alpha_cr` is the span's critical amplifier, and `lambda_in_mu` is λ_y,θ as μ_y takes it.
    `n` is N over the buckling resistance, and at most 1.
    """

    lambda_y: float
    chi_y: float
    beta_M: float
    mu_y: float
    k_y: float
    alpha_cr: float
    lambda_in_mu: float
    n: float


def fire_factors(analysis: Analysis, sections: CrossSections, struts: Struts) -> list[FireFactors]:
    """The factors of each span, from the section at its middle.

    Where N varies, the most compressed section stands in if it gives the larger N/N_Rk.
    """
    mesh, basis = analysis.mesh, sections.basis
    along = mesh.span_origin + mesh.span_sense * mesh.cuts.x
    N_Rk, EI = mesh.spread(sections.resistance.N_Rk), mesh.spread(analysis.in_plane.EI)
    strength = mesh.spread(sections.resistance.strength)
    factors = []
    for span, length in enumerate(mesh.spans):
        elements = np.flatnonzero(mesh.span == span)
        s = along[elements].ravel()
        row, column = divmod(int(np.abs(s - length / 2).argmin()), along.shape[1])
        middle = elements[row], column
        N, fy = max(float(sections.N[elements].max()), 0.0), basis.fy[mesh.member[middle[0]]]
        alpha_cr = struts.alpha_cr(span)
        N_cr = alpha_cr * N if N else math.inf
        slenderness = math.sqrt(N_Rk[middle] / N_cr)
        chi_y = fire_curve(fy).chi(slenderness)

        beta = basis.options.beta_M
        if beta is None:
            # In order along the span; the elements of a member drawn backwards come reversed.
            rank = np.arange(len(s)) * np.repeat(mesh.span_sense[elements], along.shape[1])
            order = np.lexsort((rank, s.round(6)))
            beta = fire.beta_M(s[order], (sections.M * mesh.span_sense)[elements].ravel()[order])
            sways = math.pi * math.sqrt(EI[elements].min() / N_cr) > 1.01 * length
            beta = min(beta, _BETA_SWAY) if sways else beta
        held = float(fire.lambda_in_mu(slenderness, strength[middle] / fy / basis.k.k_E))
        mu = float(fire.mu_y(beta, held))
        n = min(basis.gamma_member * N / (chi_y * N_Rk.item(middle)), 1.0)
        k_y = float(fire.k_y(mu, n))
        factors.append(FireFactors(slenderness, chi_y, beta, mu, k_y, alpha_cr, held, n))
    return factors


def apply_factors(table: Array, sections: CrossSections, factors: list[FireFactors]) -> Array:
    """Put 1/α_ult,k of Eq. 25 into a table of stations. γ_M,fi comes later, once."""
    stations = Stations(*table)
    own = FireFactors(*np.array(factors)[sections.mesh.span[sections.cuts.elements]].T[:, :, None])
    # χ_y belongs to the first-order force. What the sway imperfection adds is taken as it is.
    buckling = np.maximum(stations.N_first_order, 0.0) * (1 / own.chi_y - 1)
    axial = (np.abs(stations.N) + buckling) / stations.N_Rk
    stations.U_k[:] = axial + own.k_y * np.abs(stations.M) / stations.M_Rk
    return table
