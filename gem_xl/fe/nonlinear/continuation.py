"""Follows a path of equilibrium by arc length, through peaks and snaps. Knows no beams.

Length is measured in the energy of the unloaded structure, and scaled so that it equals the load
factor for as long as that structure stays linear.
"""

import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from gem_xl.arrays import Array
from gem_xl.fe import banded

_State = TypeVar("_State")

#: Forces balance to this share of the loads, in the measure of the energy.
_BALANCED = 5e-5
#: What the stresses locked in leave out of balance is let go up to this share of the expected load.
_LET_GO = 0.3
#: The first peak is placed to this share of its load.
_PEAK_TOLERANCE = 5e-4
#: Steps are sized for so many iterations, and given up after so many.
_AIM, _MOST_ITERATIONS = 6, 12
#: A correction is cut back if it leaves more than this share of its own force reversed.
_OVERSHOOT = 0.8
#: The shares of the elastic stiffness that are tried, to make a matrix positive definite.
_SHIFTS = [1e-3 * 3**k for k in range(12)]
_MOST_SEARCHES = 6
_MOST_STEPS = 400
#: Steps, as shares of the expected load or of the path so far.
_FIRST_STEP, _LONGEST_STEP, _SHORTEST_STEP = 0.5, 0.33, 1e-6
_PAST_THE_PEAK = 0.05


class Response(NamedTuple, Generic[_State]):
    """The forces out of balance, their growth with the load factor, and the tangent stiffness."""

    residual: Array
    loads: Array
    stiffness: banded.Matrix
    state: _State


class Problem(Protocol[_State]):
    """A structure whose state depends on the way that it came."""

    def unloaded(self) -> tuple[Array, _State]:
        """The movements and the state under no load."""

    def respond(self, movements: Array, level: float, before: _State) -> Response[_State]:
        """The balance of forces after one step from `before`, under `level` × the loads."""


class Point(NamedTuple, Generic[_State]):
    """A state of equilibrium at the distance `arc` along the path, and the way on from it.

    `direction` and `slope` are the growth of the movements and the load factor with the arc.
    """

    level: float
    movements: Array
    state: _State
    arc: float
    direction: Array
    slope: float
    stable: bool
    stiffness: banded.Matrix

    @property
    def rising(self) -> bool:
        """Whether the structure can bear more load from here."""
        return self.stable and self.slope > 0


class NoConvergence(ArithmeticError):
    """No equilibrium was found beyond the load factor `level`."""

    def __init__(self, level: float) -> None:
        super().__init__(level)
        self.level = level


class Path(Generic[_State]):
    """The path of a problem. `expected` is a rough load factor for its first peak.

    `kink` gives the forces of any local strain that a step causes beyond first order.
    """

    def __init__(
        self,
        problem: Problem[_State],
        expected: float,
        kink: Callable[[Array, Array], Array | None] | None = None,
    ) -> None:
        self._kink = kink
        self._problem = problem
        self._expected = expected
        self.iterations = 0
        still, state = problem.unloaded()
        response = problem.respond(still, 0.0, state)
        self._elastic = response.stiffness
        self._factor = banded.cholesky(self._elastic)
        self._locked_in = response.residual
        stable = self._factor is not None
        direction = banded.solve(self._factor, response.loads) if stable else still
        self._energy = float(direction @ response.loads)
        self.start = Point(0.0, still, state, 0.0, direction, 1.0, stable, self._elastic)

    def points(self) -> Iterator[Point[_State]]:
        """Each point after the start. The first that is not `rising` is just past the first peak.

        Raises `NoConvergence` where the path cannot be followed.
        """
        point = self.start
        if not point.stable:
            raise NoConvergence(0.0)
        length = _FIRST_STEP * self._expected
        peaked = False
        #: How far on a step has been seen to pass the peak.
        beyond = math.inf
        for _ in range(_MOST_STEPS):
            before = self.iterations
            found = self.advance(point, length)
            if found and found.level < point.level and found.slope > 0:
                found = found._replace(stable=False)
            if found is None or (not peaked and _hides_a_dip(point, found)):
                length /= 3
                if length < _SHORTEST_STEP * max(point.arc, self._expected):
                    break
                continue
            if not peaked and not found.rising:
                if _could_gain(point, found) > _PEAK_TOLERANCE * point.level:
                    beyond = found.arc
                    length *= _toward_the_peak(point, found)
                    continue
                peaked = True
                length = max(length, _PAST_THE_PEAK * found.arc)
            yield found
            point = found
            length *= min(max(_AIM / (self.iterations - before), 0.6), 2.0)
            length = min(length, _LONGEST_STEP * max(point.arc, self._expected))
            if not peaked and point.arc < beyond - 0.01 * length:
                length = min(length, beyond - point.arc)
        raise NoConvergence(point.level)

    def advance(self, point: Point[_State], length: float) -> Point[_State] | None:
        """The point `length` further on, on a stable branch if one rises. None if Newton fails."""
        found = self._correct(point, length)
        if found and point.rising and not found.stable and found.slope > 0:
            return self._branch(point, found) or found
        return found

    def _correct(self, point: Point[_State], length: float) -> Point[_State] | None:
        """Newton's method on the plane that is normal to the path, `length` further on."""
        normal = self._measure(point.direction)
        predicted = movements = self._moved(point.movements, length * point.direction)
        level = point.level + length * point.slope
        response = self._respond(movements, level, point)
        for _ in range(_MOST_ITERATIONS):
            solved = banded.solve_symmetric(response.stiffness, response.residual, response.loads)
            if solved is None:
                return None
            (correction, rate), stable = solved
            if self._unbalanced(response.residual) <= _BALANCED * max(level, 0.1 * self._expected):
                if self._size(movements - predicted) > length:
                    return None
                slope = math.copysign(1 / self._size(rate), normal @ rate)
                arc = point.arc + length
                way_on = slope * rate, slope, stable, response.stiffness
                return Point(level, movements, response.state, arc, *way_on)

            if point.rising and not stable and normal @ rate > 0:
                correction, rate = self._downhill(response)
            more = -float(normal @ correction) / float(normal @ rate)
            correction = correction + more * rate
            share = min(1.0, length / self._size(correction))
            at_start = float(correction @ (response.residual + more * response.loads))
            level += more
            movements, response = self._search(movements, correction, share, at_start, level, point)
        return None

    def _downhill(self, response: Response[_State]) -> Array:
        """The correction and the rate, with enough elastic stiffness added to be stable.

        An iterate may yield a whole flange. Newton's method would then seek an unstable branch.
        """
        shifted = (response.stiffness + shift * self._elastic for shift in _SHIFTS)
        factors = filter(lambda factor: factor is not None, map(banded.cholesky, shifted))
        # The first that is stable is nearly singular, so the next one serves.
        factor = next(islice(factors, 1, None), self._factor)
        return banded.solve(factor, np.array([response.residual, response.loads]).T).T

    def _branch(self, point: Point[_State], unstable: Point[_State]) -> Point[_State] | None:
        """A stable point on the branch that leaves the path between two points, if it rises.

        Steel that has yielded regains its stiffness as it starts to buckle, since some of it
        unloads. So a bifurcation is a peak only if no such branch is found.
        """
        softening = unstable.stiffness - self._elastic
        _, mode = banded.lowest_root(self._elastic, softening, self._factor)
        if mode is None:
            return None
        mode *= math.copysign(1 / self._size(mode), self._measure(mode) @ point.movements)
        size = self._size(point.direction + mode)
        aside = point._replace(direction=(point.direction + mode) / size, slope=point.slope / size)
        found = self._correct(aside, unstable.arc - point.arc)
        return found if found and found.rising and found.level > point.level else None

    def _search(
        self,
        movements: Array,
        correction: Array,
        share: float,
        at_start: float,
        level: float,
        point: Point[_State],
    ) -> tuple[Array, Response[_State]]:
        """The movements with a correction, cut back if it overshoots, as where fibres unload."""
        low, at_low = 0.0, 1.0
        high, at_high = share, 0.0
        for search in range(_MOST_SEARCHES):
            moved = self._moved(movements, share * correction)
            response = self._respond(moved, level, point)
            left = float(correction @ response.residual) / at_start if at_start > 0 else 0.0
            if abs(left) < _OVERSHOOT or (left > 0 and not search) or search == _MOST_SEARCHES - 1:
                break
            if left > 0:
                low, at_low = share, left
            else:
                high, at_high = share, left
            share = low + (high - low) * max(at_low / (at_low - at_high), 0.1)
        return moved, response

    def _moved(self, movements: Array, step: Array) -> Array:
        """The movements after a step, with any kink spread out before it can yield the steel."""
        kink = self._kink(movements, movements + step) if self._kink else None
        return movements + step - (0.0 if kink is None else banded.solve(self._factor, kink))

    def _respond(self, movements: Array, level: float, point: Point[_State]) -> Response[_State]:
        self.iterations += 1
        response = self._problem.respond(movements, level, point.state)
        gone = _LET_GO * self._expected
        if max(point.level, level) >= gone:
            return response
        residual = response.residual - (1 - level / gone) * self._locked_in
        return response._replace(residual=residual, loads=response.loads + self._locked_in / gone)

    def _measure(self, movements: Array) -> Array:
        return banded.product(self._elastic, movements) / self._energy

    def _size(self, movements: Array) -> float:
        return math.sqrt(abs(movements @ self._measure(movements))) or math.ulp(1.0)

    def _unbalanced(self, residual: Array) -> float:
        return math.sqrt(abs(residual @ banded.solve(self._factor, residual)) / self._energy)


def _hides_a_dip(first: Point[_State], second: Point[_State]) -> bool:
    """Whether the load rose so much less than both ends' slopes say that it may have fallen."""
    least = min(first.slope, second.slope) * (second.arc - first.arc)
    return second.rising and second.level - first.level < least / 2 - _BALANCED * first.level


def _could_gain(rising: Point[_State], past: Point[_State]) -> float:
    """How far the peak between two points may lie above the load that would be taken for it."""
    length = past.arc - rising.arc
    if past.slope >= 0:
        return past.level - rising.level
    meet = (past.level - rising.level - past.slope * length) / (rising.slope - past.slope)
    highest = rising.level + rising.slope * min(max(meet, 0.0), length)
    return max(highest, past.level) - rising.level


def _toward_the_peak(rising: Point[_State], past: Point[_State]) -> float:
    """The share of the step between two points that should end just before the peak."""
    if past.slope >= 0:
        return 0.5
    return min(max(0.9 * rising.slope / (rising.slope - past.slope), 0.15), 0.75)
