"""What the figures take from a nonlinear analysis that the check has run. None is run for them."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.result import Result

#: From the (value, slope) at each end of an element to the values at its three sections.
_TO_SECTIONS = np.array([[1, 0.5, 0], [0, 0.125, 0], [0, 0.5, 1], [0, -0.125, 0]])
#: Equilibrium is found to a tolerance. This share of a resistance is no force.
_ERROR = 5e-4


class Along(NamedTuple):
    """N in compression, and M about the centroid, along a member."""

    x: Array
    N: Array
    M: Array


def record_of(result: Result) -> Nonlinear | None:
    """The collapse that gives the verdict, or else the one in plane that gives α_ult,k."""
    return result.nonlinear or result.general_method.collapse


def critical_place(result: Result) -> tuple[int, float]:
    """The member and x of the section that the verdict's method finds critical."""
    if record := result.nonlinear:
        return record.member, record.x
    return result.general.number, result.x_critical


def forces_along(result: Result, member: int) -> Along:
    """The forces under the design loads, by the analysis that gives the verdict."""
    stations = result.stations.of_member(member)
    record = result.nonlinear
    if record is None:
        return Along(stations.x, stations.N, stations.M)
    own = record.yielded.member == member
    x = record.yielded.x[own]
    N, M = ((each @ _TO_SECTIONS).ravel()[own] for each in record.forces)
    # At a step, each element has the centroid of its own side.
    inside = x + 1e-6 * (x[1::3].repeat(3) - x)
    M = M + N * np.interp(inside, stations.x, stations.z_centroid)
    return Along(x, _beyond_error(-N, stations.N_Rk), _beyond_error(M, stations.M_Rk))


def _beyond_error(force: Array, resistance: Array) -> Array:
    return force if np.abs(force).max() > _ERROR * resistance.min() else np.zeros_like(force)
