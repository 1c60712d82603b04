"""One path, as far as it is needed: to the end that a class sets, and to its first peak."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from gem_xl.arrays import Array, largest
from gem_xl.checks.nonlinear.plates import Plates, Reached
from gem_xl.checks.nonlinear.record import Ending, Limit
from gem_xl.fe.nonlinear import continuation
from gem_xl.fe.nonlinear.continuation import NoConvergence, Path
from gem_xl.fe.nonlinear.element import SIMPSON, T0, V1, W1
from gem_xl.fe.nonlinear.structure import Imperfect, State, per_section

Point: TypeAlias = continuation.Point[State]

#: The limit on tensile strain of EN 1993-1-5, C.8(1), Note 1. It is a mean over the depth's length.
_MOST_STRAIN = 0.05
#: The element holds for moderate slopes, and the loads' heights for moderate twists, in radians.
_MOST_SLOPE, _MOST_TWIST = 0.25, 1.0
#: A mechanism has formed where the load grows by less than this share.
_LEVEL = 5e-4
#: A path that loses its stability at this share of its mean slope, or more, has branched.
_STILL_RISING = 0.02
#: A limit is placed to this share of its load, in no more than so many steps.
_CLOSE, _MOST_CUTS, _MOST_RETRIES = 2e-3, 16, 6
#: Past the peak, the path is shown down to this share of it, in no more than so many steps.
_FALLEN, _STEPS_DOWN = 0.85, 6


class End(NamedTuple):
    """The load factor at which a path ends, the `point` beside it, and the section that fails."""

    level: float
    point: Point
    section: int
    limit: Limit


class Trace:
    """The path of an imperfect structure. `peak` and `cut` are None until they are reached.

    `cut` is the end that a class sets, or else the peak. `lost` is the last load factor of a path
    that could not be followed.
    """

    def __init__(self, problem: Imperfect, plates: Plates, expected: float) -> None:
        self.problem = problem
        self._plates = plates
        self.peak: End | None = None
        self.cut: End | None = None
        self.ending: Ending = "peak"
        self.lost: float | None = None
        #: The load factor, the movements, and each section's forces and twist, at each point.
        self.steps: list[tuple[float, Array, Array, Array]] = []
        self._arcs: list[float] = []
        self._path = Path(problem, expected)
        self._points = self._path.points()
        self._keep(self._path.start)

    def _keep(self, point: Point) -> None:
        self._last = point
        self._arcs.append(point.arc)
        twist = point.state.values[:, T0].copy()
        self.steps.append((point.level, point.movements, point.state.sections.forces, twist))

    def follow(self, enough: float, *, to_the_peak: bool) -> None:
        """Go on to the cut or to the peak, but no further than the load factor `enough`."""
        try:
            while not (self.peak if to_the_peak else self.cut) and self._last.level < enough:
                before = self._last
                self._keep(next(self._points))
                self._look(before, self._last)
        except NoConvergence as error:
            self.lost = error.level

    def past_the_peak(self) -> None:
        """Go a little way down, for the picture. Where that fails, the picture ends sooner."""
        if not self.peak or self.ending != "peak":
            return
        for point in self._further():
            self._keep(point)
            if point.level < _FALLEN * self.peak.level:
                return

    def _further(self) -> Iterator[Point]:
        try:
            for _, point in zip(range(_STEPS_DOWN), self._points, strict=False):
                if point.level >= self._last.level or self._beyond_theory(point).ratio > 1:
                    return
                yield point
        except NoConvergence:
            return

    def _look(self, before: Point, point: Point) -> None:
        """Find the ends that lie between two points."""
        if self._beyond_theory(point).ratio > 1:
            self.peak = self._crossing(self._beyond_theory, before, point)
            self.ending = "strain" if self.peak.limit == "strain" else "movement"
            del self.steps[-1], self._arcs[-1]
            self._keep(point := self.peak.point)
        elif not point.rising or self._has_levelled(point):
            top = max(before, point, key=lambda each: each.level)
            self.peak = End(top.level, top, self._failing(before, point), "peak")
            if self._has_levelled(point):
                self.ending = "mechanism"
            elif point.slope * point.arc > _STILL_RISING * point.level:
                self.ending = "bifurcation"
        if not self.cut and self._by_class(point).ratio > 1:
            self.cut = self._crossing(self._by_class, before, point)
        if self.peak and (not self.cut or self.cut.level > self.peak.level):
            self.cut = self.peak

    def _has_levelled(self, point: Point) -> bool:
        """Whether the last fifth of the path has added next to nothing to the load."""
        earlier = np.interp(0.8 * point.arc, self._arcs, [step[0] for step in self.steps])
        return bool(point.level - earlier < _LEVEL * point.level)

    def _failing(self, before: Point, point: Point) -> int:
        """The most strained of the sections whose strains grow fast between two points."""
        first, second = (each.state.sections.strains for each in (before, point))
        growth, strain = (
            np.abs(self.problem.sections.fibre_strains(each)).max(axis=1)
            for each in (second - first, second)
        )
        return int((strain * (growth >= largest(growth) / 2)).argmax())

    def _by_class(self, point: Point) -> Reached:
        return self._plates.reached(self.problem.sections, point.state.sections)

    def _beyond_theory(self, point: Point) -> Reached:
        """How near the structure is to the limit on strain, or to movements that are too large."""
        values = np.abs(point.state.values[:, (W1, V1, T0)]) / (
            _MOST_SLOPE,
            _MOST_SLOPE,
            _MOST_TWIST,
        )
        moved = Reached(largest(values), int(values.argmax()) // 3, "movement")
        strains = self.problem.sections.fibre_strains(point.state.sections.strains).max(axis=1)
        if largest(strains) < _MOST_STRAIN * moved.ratio:
            return moved
        mesh = self.problem.structure.mesh
        lengths = (mesh.length * SIMPSON).ravel()
        along, stretch = (np.append(0.0, each.cumsum()) for each in (lengths, strains * lengths))
        depth = per_section(mesh, mesh.cuts.section.h).ravel()
        low, high = (
            np.interp(along[:-1] + lengths / 2 + k * depth, along, stretch) for k in (-0.5, 0.5)
        )
        mean = (high - low) / depth
        return max(moved, Reached(largest(mean) / _MOST_STRAIN, int(mean.argmax()), "strain"))

    def _crossing(self, reached: Callable[[Point], Reached], low: Point, high: Point) -> End:
        """The last point before a ratio passes 1, closed in on from two that lie either side."""
        below, above = reached(low), reached(high)
        for _ in range(_MOST_CUTS):
            if high.level - low.level <= _CLOSE * low.level or below.ratio > 1 - _CLOSE / 2:
                break
            share = (1 - below.ratio) / (above.ratio - below.ratio)
            share = min(max(share - 0.02 * (1 - share), 0.1), 0.98)
            steps = (share * (high.arc - low.arc) / 4**k for k in range(_MOST_RETRIES))
            between = next(filter(None, (self._path.advance(low, step) for step in steps)), None)
            if between is None:
                raise NoConvergence(low.level)
            if (found := reached(between)).ratio > 1:
                high, above = between, found
            else:
                low, below = between, found
        return End(low.level, low, above.section, above.limit)
