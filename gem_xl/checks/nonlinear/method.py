"""The collapse load, with the worst of the imperfections: EN 1993-1-5, C.5 to C.9."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gem_xl.checks.basis import design_basis
from gem_xl.checks.critical import analyse_at_temperature
from gem_xl.checks.nonlinear.bows import Bowed, bows_to_try
from gem_xl.checks.nonlinear.plates import Plates
from gem_xl.checks.nonlinear.record import Nonlinear, Trial
from gem_xl.checks.nonlinear.shown import curve_of, place_of, state_at, yielded_at
from gem_xl.checks.nonlinear.sweeps import Swept, sweeps_to_try, unswept
from gem_xl.checks.nonlinear.trace import End, Trace
from gem_xl.checks.nonlinear.with_shear import sheared
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.errors import NoAnswer
from gem_xl.fe.analysis import Analysis
from gem_xl.fe.in_plane import Forces
from gem_xl.fe.nonlinear.continuation import PEAK_TOLERANCE, NoConvergence
from gem_xl.fe.nonlinear.fibres import Pattern
from gem_xl.fe.nonlinear.section import Sections
from gem_xl.fe.nonlinear.structure import Imperfect, Structure, sections_of
from gem_xl.model import Model
from gem_xl.model.validate import require_nonlinear_possible

#: The ECCS patterns of rolled sections: the peak over f_y, for h/b above this ratio and otherwise.
_DEEP, _RESIDUAL_DEEP, _RESIDUAL_SQUARE = 1.2, 0.3, 0.5
#: Above this f_y, hinges may not turn: EN 1993-1-12 on 5.4.1(3) and 5.4.3(1).
_DUCTILE = 460.0


def collapse(model: Model) -> Nonlinear | None:
    """The collapse in space of one combination of a valid model, if anything loads its members."""
    require_nonlinear_possible(model.options, in_space=True)
    analysis = analyse_at_temperature(model)
    sections = CrossSections(analysis.in_plane, analysis.mesh.cuts, design_basis(model))
    return _search(sections, analysis)


def collapse_in_plane(sections: CrossSections) -> Nonlinear | None:
    """The collapse with v and θ held, which ends at the first hinge as 6.3.4(1) and (2) ask."""
    return _search(sections, None)


def _search(sections: CrossSections, analysis: Analysis | None) -> Nonlinear | None:
    if not (sections.N.any() or sections.M.any()):
        return None
    mesh = sections.mesh
    basis = sections.basis
    # C.5: the imperfections, and the residual stress.
    sweeps = sweeps_to_try(analysis, sections) if analysis else [unswept(sections)]
    expected = min(sweeps[0].estimate, unswept(sections).estimate)
    cases = list(_pairs(bows_to_try(sections, expected), sweeps))
    pattern = _residual(sections)
    # C.6: steel with no hardening, as fibres.
    structure = Structure(sections.in_plane, analysis and analysis.lateral)
    gross = sections_of(mesh, sections.fy, pattern)
    plates = Plates(sections, hinges_turn=(analysis is not None) & (sections.fy <= _DUCTILE))
    # C.8: the lowest peak, and the lowest end that a class sets.
    search = _Search(structure, plates, expected)
    for bowed, swept in cases:
        search.run(gross, bowed, swept, effective=False)
    if (shares := plates.effective(gross.fibres)) is not None:
        slender = sections_of(mesh, sections.fy, pattern, shares)
        for bowed, swept in cases:
            search.run(slender, bowed, swept, effective=True)
    peak, cut = search.lowest(mesh.model)

    peak.trace.past_the_peak()
    forces, twist = state_at(cut.trace, 1.0)
    member, x = place_of(mesh, cut.end.section)
    weakened = cut.trial.effective and cut.end.limit == "peak"
    return Nonlinear(
        combination=basis.options.combination or "",
        in_space=analysis is not None,
        alpha_peak=peak.end.level,
        alpha_u=cut.end.level,
        ending=peak.trace.ending,
        limited_by="class 4" if weakened else cut.end.limit,
        member=member,
        x=x,
        gamma_M1=basis.gamma_member,
        gamma_FE=basis.options.gamma_FE,
        residual=_named(pattern),
        governing=cut.trial,
        at_peak=peak.trial,
        trials=tuple(search.trials),
        curve=curve_of(peak.trace, peak.end),
        yielded=yielded_at(cut.trace, cut.end),
        forces=forces,
        ultimate_forces=state_at(cut.trace, cut.end.level)[0],
        twist=twist,
        members=sheared(sections, search.forces) if analysis else (),
    )


def _pairs(bows: list[Bowed], sweeps: list[Swept]) -> Iterator[tuple[Bowed, Swept]]:
    """Each sweep with the bow that loads its flange most, then each other bow with the first."""

    def in_order(swept: Swept) -> list[Bowed]:
        return sorted(bows, key=lambda each: -swept.sense * each.moment[swept.point])

    for swept in sweeps:
        yield in_order(swept)[0], swept
    for bowed in in_order(sweeps[0])[1:]:
        yield bowed, sweeps[0]


def _residual(sections: CrossSections) -> Pattern:
    """The pattern at each point of the mesh, by the option `residual`."""
    rule = sections.basis.options.residual
    if rule != "auto":
        return Pattern(0.0 if isinstance(rule, str) else rule, rule == "welded")
    section = sections.cuts.section
    deep = section.h > _DEEP * np.maximum(section.b, section.b_bottom)
    return Pattern(np.where(deep, _RESIDUAL_DEEP, _RESIDUAL_SQUARE), section.r == 0)


def _named(pattern: Pattern) -> tuple[float | str, ...]:
    linear, welded = np.broadcast_arrays(*pattern)
    return (*np.unique(linear[~welded & (linear > 0)]).tolist(), *["welded"] * bool(welded.any()))


class _Lowest(NamedTuple):
    trial: Trial
    trace: Trace
    end: End


class _Search:
    """Runs the paths one by one. Each is left once it has passed the lowest so far."""

    def __init__(self, structure: Structure, plates: Plates, expected: float) -> None:
        self._structure = structure
        self._plates = plates
        self._expected = expected
        self._peak: _Lowest | None = None
        self._cut: _Lowest | None = None
        self._stuck: dict[bool, float] = {False: math.inf, True: math.inf}
        self.trials: list[Trial] = []
        self.forces: list[Forces] = []

    def run(self, sections: Sections, bowed: Bowed, swept: Swept, *, effective: bool) -> None:
        """Follow one path: to its peak on the gross sections, and to its cut on effective ones."""
        problem = Imperfect(self._structure, sections, bowed.shape, swept.shape)
        to_beat = self._cut if effective else self._peak
        try:
            trace = Trace(problem, self._plates, self._expected)
        except NoConvergence:
            self._stuck[effective] = 0.0
            return
        trace.follow(to_beat.end.level if to_beat else math.inf, to_the_peak=not effective)
        if trace.stuck is not None:
            self._stuck[effective] = min(self._stuck[effective], trace.stuck)
            return
        peak, cut = trace.peak, trace.cut
        end = cut or peak
        sweep = (
            swept.nearest(*place_of(self._structure.mesh, end.section)) if end else swept.sweeps[0]
        )
        trial = Trial(bowed.bow, sweep, effective, peak and peak.level, cut and cut.level)
        self.trials.append(trial)
        self.forces.append(state_at(trace, 1.0)[0])
        if peak and not effective and (not self._peak or peak.level < self._peak.end.level):
            self._peak = _Lowest(trial, trace, peak)
        # Effective widths far from where it fails change nothing that can be told.
        clearly = 1 - PEAK_TOLERANCE if effective else 1.0
        if cut and (not self._cut or cut.level < clearly * self._cut.end.level):
            self._cut = _Lowest(trial, trace, cut)

    def lowest(self, model: Model) -> tuple[_Lowest, _Lowest]:
        """The lowest peak and the lowest cut. There are none if a path was lost below them."""
        peak, cut = self._peak, self._cut
        if (
            peak
            and cut
            and self._stuck[False] >= peak.end.level
            and self._stuck[True] >= cut.end.level
        ):
            return peak, cut
        under = f" under {name}" if (name := model.options.combination) else ""
        raise NoAnswer(
            f"The nonlinear analysis{under} lost equilibrium before it found a peak, so it has no "
            "collapse load to give. Try another number of 'elements', or leave method and "
            "amplifier blank for the General Method."
        )
