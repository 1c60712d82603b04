"""A member's fullest section, with the deflection that yielding adds."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Values, largest
from gem_xl.checks.sections.stations import Stations, worst_station
from gem_xl.fe.mesh import Mesh
from gem_xl.model import FIXED

#: Yielding adds up to this share to the second-order moment of the loads...
SOFTENING = 0.75
#: ...growing from where n + m is this, up to 1.
_FIRST_YIELD = 0.3
#: A span starts to count as evenly bent where the mean of the loads' m is this share of its most.
_UNEVEN = 0.8
#: A real bow of L/1000 is about this share of Table 5.1's.
_REAL_BOW = 0.25
#: α_cr,op is the whole structure's. So growth is measured against at least this share of its most.
_LIGHT = 0.5
_CENTRAL = ("shear centre", "centroid")


class Softened(NamedTuple):
    """The fullest section at `x`, under `level` × the loads, with n = N/N_Rk and m = M/M_Rk.

    `added` is the part of m that sway and second order add. From 0 to 1, `yielded` says
    how far the span has yielded, and `even` how evenly it is bent. `growth` is the factor by
    which n + m has grown beyond the forces of α_cr,op.
    """

    x: float
    level: float
    n: float
    m: float
    a: float
    added: float
    yielded: float
    even: float
    growth: float

    @property
    def m_softened(self) -> float:
        """m with what yielding adds."""
        return self.m + SOFTENING * self.yielded * self.added


def softened(mesh: Mesh, stations: Stations, number: int, level: float = 1.0) -> Softened:
    """A member's fullest section, from the stations under `level` × the loads.

    Its whole spans count, so that cutting a member in two changes nothing.
    """
    least = _LIGHT * largest(stations.U_k)
    if stations.member[-1]:
        in_its_spans = np.isin(stations.span, stations.span[stations.rows_of(number)])
        stations = Stations(*(column[in_its_spans] for column in stations))
    n = stations.N / stations.N_Rk
    m = np.abs(stations.M) / stations.M_Rk
    m_first = level * np.abs(stations.M_first_order) / stations.M_Rk
    # A bow's moment has yielding in it already: Table 5.1.
    added = np.maximum(stations.M_unbowed / stations.M_Rk - m_first, 0.0)

    used = np.abs(n) + m
    gaps = np.maximum(stations.x[1:] - stations.x[:-1], 0.0)
    lengths = np.concatenate(([0.0], gaps)) + np.concatenate((gaps, [0.0]))
    mean = m_first @ lengths / (lengths.sum() * (largest(m_first) or 1.0))
    even = max(float(mean - _UNEVEN) / (1 - _UNEVEN), 0.0)
    # Yielding counts where second order bends the member.
    weights = added * added * lengths
    yielding = np.minimum(np.maximum(used - _FIRST_YIELD, 0.0) / (1 - _FIRST_YIELD), 1.0)
    yielded = float(yielding @ weights / (weights.sum() or 1.0))
    softening = SOFTENING * yielded * added
    # Held at one flange, a member buckles sooner if its bow compresses the other.
    held = mesh.topology.on(number, mesh.restraints)
    one_sided = any(r.v and r.twist < FIXED and r.z not in _CENTRAL for r in held)
    bow = _REAL_BOW * np.maximum(m - m_first - added, 0.0) if one_sided else 0.0
    known = level * np.abs(stations.N_first_order) / stations.N_Rk + m_first
    if not mesh.topology.straight:
        # Where they matter, a frame's α_cr,op is found again under these forces.
        known = np.abs(n) + m_first + added
    grown = largest(np.abs(n) + m_first + added + softening + bow) - largest(known)
    growth = 1 + max(grown, 0.0) / max(largest(known), least)

    n = np.maximum(n, 0.0)
    U_k = plastic_limit(n, m + softening, stations.a)
    i = worst_station(U_k, stations.rows_of(number))
    n_i, m_i, a_i, added_i = (each.item(i) for each in (n, m, stations.a, added))
    return Softened(stations.x.item(i), level, n_i, m_i, a_i, added_i, yielded, even, growth)


def plastic_limit(n: Values, m: Values, a: Values) -> Values:
    """1/α for thin flanges and a web with the share `a` of the area. With a = 0 it is linear.

    While the neutral axis is in the web, m + n²/(a (2 − a)) = 1. Beyond, it is Eq. 6.36.
    """
    in_web = (m + (m * m + 4 * n * n / (a * (2 - a) + 1e-12)) ** 0.5) / 2
    return np.where(n < a * in_web, in_web, n + m * (1 - a / 2))
