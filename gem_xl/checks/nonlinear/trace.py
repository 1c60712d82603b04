"""One path, as far as it is needed: to the end that a class sets, and to its first peak."""

from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from operator import itemgetter
from typing import NamedTuple, TypeAlias

import numpy as np

from gem_xl.arrays import Array, largest
from gem_xl.checks.nonlinear.bounds import Bounds
from gem_xl.checks.nonlinear.plates import Plates, Reached
from gem_xl.checks.nonlinear.record import Ending, Limit
from gem_xl.fe.nonlinear import continuation
from gem_xl.fe.nonlinear.continuation import NoConvergence, Path
from gem_xl.fe.nonlinear.element import T0
from gem_xl.fe.nonlinear.section import SIDEWAYS
from gem_xl.fe.nonlinear.structure import Imperfect, State

Point: TypeAlias = continuation.Point[State]

#: A mechanism has formed where the load grows by less than this share.
_LEVEL = 5e-4
#: A path that loses its stability at this share of its mean slope, or more, has branched.
_STILL_RISING = 0.02
#: A span hangs once the tension that its sag causes bears this share of its load.
_HANGS = 0.01
#: A limit is placed to this share of its load, in no more than so many steps.
_CLOSE, _MOST_CUTS, _MOST_RETRIES = 2e-3, 16, 6
#: Past the peak, the path is shown down to this share of it, in no more than so many steps.
_FALLEN, _STEPS_DOWN = 0.85, 4
_ENDINGS: dict[Limit, Ending] = {"strain": "strain", "movement": "movement", "catenary": "catenary"}


class End(NamedTuple):
    """The load factor at which a path ends, the `point` beside it, and the section that fails."""

    level: float
    point: Point
    section: int
    limit: Limit


class Step(NamedTuple):
    """What is kept of a point. The last three have a row for each section."""

    level: float
    arc: float
    movements: Array
    forces: Array
    twist: Array
    hanging: Array


class Trace:
    """The path of an imperfect structure. `peak` and `cut` are None until they are reached.

    `cut` is the end that a class or the elastic `critical` load sets, or else the peak. `lost` is
    the last load factor of a path that could not be followed.
    """

    def __init__(
        self, problem: Imperfect, plates: Plates, expected: float, critical: float
    ) -> None:
        self._critical = critical
        self.problem = problem
        self._plates = plates
        self._bounds = Bounds(problem)
        self.peak: End | None = None
        self.cut: End | None = None
        self.ending: Ending = "peak"
        self.lost: float | None = None
        self.steps: list[Step] = []
        self._path = Path(problem, expected, problem.kink)
        self._points = self._path.points()
        self._keep(self._path.start)

    def _keep(self, point: Point) -> None:
        self._last = point
        sections, values = point.state
        hanging = self._bounds.hanging(point.state, point.level)
        twist = values[:, T0].copy()
        self.steps.append(
            Step(point.level, point.arc, point.movements, sections.forces, twist, hanging)
        )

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
        """Go a little way down, for the picture. Where that fails, the picture ends sooner.

        A broad peak may have passed for a mechanism until now.
        """
        if not self.peak or self.ending not in ("peak", "mechanism"):
            return
        with suppress(NoConvergence):
            for point in islice(self._points, _STEPS_DOWN):
                rises = point.level > min(self._last.level, self.peak.level) * (1 + _LEVEL)
                if rises or self._beyond_theory(point).ratio > 1:
                    break
                if point.level < self.peak.level:
                    self._keep(point)
                if point.level < _FALLEN * self.peak.level:
                    break
        if self._last.level < (1 - _CLOSE) * self.peak.level:
            self.ending = "peak"

    def _look(self, before: Point, point: Point) -> None:
        """Find the ends that lie between two points."""
        if self._beyond_theory(point).ratio > 1:
            self.peak = self._crossing(self._beyond_theory, before, point)
            self.ending = _ENDINGS[self.peak.limit]
            del self.steps[-1]
            self._keep(point := self.peak.point)
        elif not point.rising or self._has_levelled(point):
            top = max(before, point, key=lambda each: each.level)
            self.peak = End(top.level, top, self._failing(before, point), "peak")
            if self._has_levelled(point):
                self.ending = "mechanism"
            elif point.slope * point.arc > _STILL_RISING * point.level:
                self.ending = "bifurcation"
        if not self.cut:
            passed = self._cut_short(point).ratio > 1
            ends = [self.peak, self._crossing(self._cut_short, before, point) if passed else None]
            self.cut = min(
                map(self._in_bending, filter(None, ends)), key=itemgetter(0), default=None
            )

    def _in_bending(self, end: End) -> End:
        """An end, less any load that the span which fails hangs on its supports."""
        at_the_end = self._bounds.hanging(end.point.state, end.level).item(end.section)
        if at_the_end < _HANGS:
            return end
        shares = [(step.level, step.hanging.item(end.section)) for step in self.steps]
        borne = (level * (1 - share) for level, share in shares if level < end.level)
        return end._replace(level=max(end.level * (1 - at_the_end), *borne), limit="catenary")

    def _has_levelled(self, point: Point) -> bool:
        """Whether the last fifth of the path has added next to nothing to the load."""
        arcs, levels = zip(*((step.arc, step.level) for step in self.steps), strict=True)
        earlier = np.interp(0.8 * point.arc, arcs, levels)
        return bool(point.level - earlier < _LEVEL * point.level)

    def _failing(self, before: Point, point: Point) -> int:
        """The most strained of the sections whose strains grow fast between two points."""
        first, second = (each.state.sections.strains for each in (before, point))
        growth, strain = (
            np.abs(self.problem.sections.fibre_strains(each)).max(axis=1)
            for each in (second - first, second)
        )
        return int((strain * (growth >= largest(growth) / 2)).argmax())

    def _cut_short(self, point: Point) -> Reached:
        """Beam theory can find strength beyond α_cr,op, at a large twist. It is not counted."""
        by_class = self._plates.reached(self.problem.sections, point.state.sections)
        turned = int(np.abs(point.state.sections.strains[:, SIDEWAYS]).argmax())
        return max(by_class, Reached(point.level / self._critical, turned, "elastic buckling"))

    def _beyond_theory(self, point: Point) -> Reached:
        return self._bounds.reached(point.state)

    def _crossing(self, reached: Callable[[Point], Reached], low: Point, high: Point) -> End:
        """The last point before a ratio passes 1, closed in on from two that lie either side."""
        below, above = reached(low), reached(high)
        whole = high.arc - low.arc
        for _ in range(_MOST_CUTS):
            if high.level - low.level <= _CLOSE * low.level or below.ratio > 1 - _CLOSE / 2:
                break
            share = (1 - below.ratio) / (above.ratio - below.ratio)
            share = min(max(share - 0.02 * (1 - share), 0.1), 0.98)
            length = share * (high.arc - low.arc)
            # Shorter steps yield the steel a little differently, and may need to go beyond `high`.
            length = length if length > 1e-3 * whole else 0.05 * whole
            steps = (length / 4**k for k in range(_MOST_RETRIES))
            between = next(filter(None, (self._path.advance(low, step) for step in steps)), None)
            if between is None:
                raise NoConvergence(low.level)
            if (found := reached(between)).ratio > 1:
                high, above = between, found
            else:
                low, below = between, found
        return End(low.level, low, above.section, above.limit)
