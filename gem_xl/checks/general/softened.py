"""A beam-column's fullest section, with the deflection that yielding adds."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, largest
from gem_xl.checks.sections.stations import Stations, worst_station

#: Yielding adds up to this share to the second-order moment of the loads...
SOFTENING = 0.75
#: ...growing from where n + m is this, up to 1.
_FIRST_YIELD = 0.3


class Softened(NamedTuple):
    """The fullest section at `x`, under `level` × the loads, with n = N/N_Rk and m = M/M_Rk.

    `added` is the part of m that second order adds to the loads' own, and `yielded` how far the
    span has yielded, from 0 to 1. `growth` is the factor by which second order raises n + m.
    """

    x: float
    level: float
    n: float
    m: float
    a: float
    added: float
    yielded: float
    growth: float
    U_k: float

    @property
    def m_softened(self) -> float:
        """m with what yielding adds."""
        return self.m + SOFTENING * self.yielded * self.added

    @property
    def in_web(self) -> bool:
        """Whether the plastic neutral axis is in the web."""
        return self.n < self.a * self.U_k


def softened(own: Stations, alpha_cr_ip: float, level: float = 1.0) -> Softened:
    """A member's fullest compressed section. `own` are its stations under `level` × the loads."""
    n = own.N / own.N_Rk
    m = np.abs(own.M) / own.M_Rk
    m_first = level * np.abs(own.M_first_order) / own.M_Rk
    # The bow's moment has yielding in it already: Table 5.1.
    added = np.minimum(np.maximum(m - m_first, 0.0), m_first / max(alpha_cr_ip / level - 1, 1e-3))

    # Yielding counts where second order bends the member.
    gaps = np.diff(own.x)
    weights = added * added * (np.append(gaps, 0.0) + np.append(0.0, gaps))
    yielding = np.minimum(np.maximum((n + m - _FIRST_YIELD) / (1 - _FIRST_YIELD), 0.0), 1.0)
    yielded = float(yielding @ weights / (weights.sum() or 1.0))

    U_k = _plastic(n, m + SOFTENING * yielded * added, own.a) * (n > 0)
    first_order = largest(level * np.abs(own.N_first_order) / own.N_Rk + m_first)
    growth = largest(np.abs(n) + m_first + added) / first_order
    i = worst_station(U_k, slice(0, len(U_k)))
    n_i, m_i, a_i, added_i = (each.item(i) for each in (n, m, own.a, added))
    return Softened(own.x.item(i), level, n_i, m_i, a_i, added_i, yielded, growth, U_k.item(i))


def _plastic(n: Array, m: Array, a: Array) -> Array:
    """1/α for thin flanges and a web with the share `a` of the area. With a = 0 it is linear.

    While the neutral axis is in the web, m + n²/(a (2 − a)) = 1. Beyond, it is Eq. 6.36.
    """
    in_web = (m + np.sqrt(m * m + 4 * n * n / (a * (2 - a) + 1e-12))) / 2
    return np.where(n < a * in_web, in_web, n + m * (1 - a / 2))
