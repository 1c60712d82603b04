"""Finds where a utilisation reaches 1."""

import math
from collections.abc import Callable
from functools import cache

_TOLERANCE = 1e-8
#: What still fails under this share of the first guess fails under any load.
_NO_LOAD = 1e-15


def last_passing(utilisation: Callable[[float], float], passes: float, fails: float) -> float:
    """The point between one that passes and one that fails at which the utilisation reaches 1.

    The answer itself passes, even where the utilisation jumps past 1.
    """
    from scipy.optimize import brentq

    def excess(point: float) -> float:
        nonlocal passes
        value = utilisation(point)
        if value <= 1:
            passes = max(passes, point)
        # Bounded, so that the steep rise toward a critical load does not slow the search.
        return (value - 1) / (value + 1)

    brentq(excess, passes, fails, xtol=1e-300, rtol=_TOLERANCE)
    return passes


def crossing(utilisation: Callable[[float], float], guess: float, most: float = math.inf) -> float:
    """The load level at which a utilisation that grows with it reaches 1, but at most `most`."""
    at = cache(utilisation)
    passes = fails = guess
    # Steps are as if the utilisation were in proportion to the load, and a little more.
    margin = 1.001
    while at(passes) > 1:
        if passes < _NO_LOAD * guess:
            return 0.0
        fails, passes = passes, passes / min(at(passes) * margin, 1e3)
        margin *= margin
    while at(fails) <= 1:
        if fails >= most:
            return most
        passes, fails = fails, min(fails * margin / max(at(fails), 1e-3), most)
        margin *= margin
    return last_passing(at, passes, fails)
