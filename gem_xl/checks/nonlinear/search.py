"""Finds the imperfections that give the lowest resistance: EN 1993-1-5, C.5(3)."""

import math
from typing import NamedTuple

from gem_xl.arrays import Array
from gem_xl.checks.nonlinear.bows import Bowed, others_that_matter
from gem_xl.checks.nonlinear.plates import Plates
from gem_xl.checks.nonlinear.record import Trial
from gem_xl.checks.nonlinear.shown import place_of, state_at
from gem_xl.checks.nonlinear.swept import Swept
from gem_xl.checks.nonlinear.trace import End, Trace
from gem_xl.errors import NoAnswer
from gem_xl.fe.in_plane import Forces
from gem_xl.fe.nonlinear.section import Sections
from gem_xl.fe.nonlinear.structure import Imperfect, Structure

#: Loads that differ by less than this share are the same.
_ALIKE = 1e-3


class Lowest(NamedTuple):
    """A path, and the end of it that is the lowest so far."""

    trial: Trial
    trace: Trace
    end: End
    swept: Swept


class Case(NamedTuple):
    """The imperfections of a path, and its sections' forces where it was cut short or left."""

    bowed: Bowed
    swept: Swept
    forces: Array


class Search:
    """Runs the paths one by one. Each is left once it has reached the lowest so far.

    `critical` is α_cr,op. `forces` has those of each path under the design loads.
    """

    def __init__(
        self, structure: Structure, plates: Plates, expected: float, critical: float
    ) -> None:
        self._critical = critical
        self._structure = structure
        self._plates = plates
        self._expected = expected
        self._peak: Lowest | None = None
        self._cut: Lowest | None = None
        #: The load factor at which each path was lost, and whether its sections were effective.
        self._lost: list[tuple[float, bool]] = []
        self.trials: list[Trial] = []
        self.forces: list[Forces] = []

    def on_gross_sections(
        self, sections: Sections, bows: list[Bowed], sweeps: list[Swept]
    ) -> list[Case]:
        """Each sweep with the bow that loads its flange most, then the worst with the others."""
        cases = []
        for swept in sweeps:
            # The estimates count on no strength beyond the critical load.
            if swept.likely or (self._peak and self._peak.end.level > self._critical):
                cases.append(self._run(sections, _worst_for(swept, bows), swept, effective=False))
        worst = self._cut.swept if self._cut else sweeps[0]
        for bowed in others_that_matter(_worst_for(worst, bows), bows):
            cases.append(self._run(sections, bowed, worst, effective=False))
        return cases

    def on_effective_sections(self, sections: Sections, case: Case) -> None:
        """The imperfections of a case again."""
        self._run(sections, case.bowed, case.swept, effective=True)

    def _run(self, sections: Sections, bowed: Bowed, swept: Swept, *, effective: bool) -> Case:
        """Follow one path: to its peak on the gross sections, and to its cut on effective ones."""
        problem = Imperfect(self._structure, sections, bowed.shape, swept.shape)
        trace = Trace(problem, self._plates, self._expected, self._critical)
        trace.follow(_to_beat(self._cut if effective else self._peak), to_the_peak=not effective)
        if trace.lost is None:
            self._record(trace, bowed, swept, effective=effective)
        else:
            self._lost.append((trace.lost, effective))
        last = trace.cut.point.state.sections if trace.cut else trace.steps[-1]
        return Case(bowed, swept, last.forces)

    def _record(self, trace: Trace, bowed: Bowed, swept: Swept, *, effective: bool) -> None:
        peak, cut = trace.peak, trace.cut
        mesh = self._structure.mesh
        sweep = swept.nearest(*place_of(mesh, cut.section)) if cut else swept.sweeps[0]
        trial = Trial(bowed.bow, sweep, effective, peak and peak.level, cut and cut.level)
        self.trials.append(trial)
        self.forces.append(state_at(trace, 1.0)[0])
        if peak and not effective and (not self._peak or peak.level < self._peak.end.level):
            self._peak = Lowest(trial, trace, peak, swept)
        # Effective widths far from where it fails change nothing that can be told.
        if cut and (not self._cut or cut.level < self._cut.end.level * (1 - _ALIKE * effective)):
            self._cut = Lowest(trial, trace, cut, swept)

    def lowest(self, combination: str | None) -> tuple[Lowest, Lowest]:
        """The lowest peak and the lowest cut. Raises `NoAnswer` if a path was lost below them."""
        peak, cut = self._peak, self._cut
        lost = any(level < _to_beat(cut if effective else peak) for level, effective in self._lost)
        if peak and cut and not lost:
            return peak, cut
        under = f" under {combination}" if combination else ""
        raise NoAnswer(
            f"The nonlinear analysis{under} did not converge before it found a peak, so it has no "
            "collapse load to give. Try another number of 'elements', or leave method and "
            "amplifier blank for the General Method."
        )


def _worst_for(swept: Swept, bows: list[Bowed]) -> Bowed:
    return max(bows, key=lambda each: each.used[swept.point])


def _to_beat(lowest: Lowest | None) -> float:
    return (1 - _ALIKE) * lowest.end.level if lowest else math.inf
