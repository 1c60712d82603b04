"""The collapse load, with the worst of the imperfections: EN 1993-1-5, C.5 to C.9."""

import math

import numpy as np

from gem_xl.checks.basis import design_basis
from gem_xl.checks.critical import analyse_at_temperature
from gem_xl.checks.nonlinear.bows import bows_to_try
from gem_xl.checks.nonlinear.plates import Plates
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.nonlinear.search import Search
from gem_xl.checks.nonlinear.shown import curve_of, place_of, state_at, yielded_at
from gem_xl.checks.nonlinear.sweeps import sweeps_to_try, unswept
from gem_xl.checks.nonlinear.with_shear import sheared
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.fe.analysis import Analysis
from gem_xl.fe.nonlinear.fibres import Pattern
from gem_xl.fe.nonlinear.structure import Structure, sections_of
from gem_xl.model import Model
from gem_xl.model.validate import require_nonlinear_possible

#: The ECCS patterns of rolled sections: the peak over f_y, for h/b above this ratio and otherwise.
_DEEP, _RESIDUAL_DEEP, _RESIDUAL_SQUARE = 1.2, 0.3, 0.5
#: Above this f_y, hinges may not turn: EN 1993-1-12 on 5.4.1(3) and 5.4.3(1).
_DUCTILE = 460.0
#: With no lateral imperfection, a flange that has moved by this many mm has buckled.
_MOVED = 1e-3


def collapse(model: Model) -> Nonlinear | None:
    """The collapse in space of one combination of a valid model, if anything loads its members."""
    require_nonlinear_possible(model.options, in_space=True)
    analysis = analyse_at_temperature(model)
    sections = CrossSections(analysis.in_plane, analysis.mesh.cuts, design_basis(model))
    return _collapse(sections, analysis)


def collapse_in_plane(sections: CrossSections) -> Nonlinear | None:
    """The collapse with v and θ held, which ends at the first hinge as 6.3.4(1) and (2) ask."""
    return _collapse(sections, None)


def _collapse(sections: CrossSections, analysis: Analysis | None) -> Nonlinear | None:
    if not (sections.N.any() or sections.M.any()):
        return None
    mesh = sections.mesh
    basis = sections.basis
    # C.5: the imperfections, and the residual stress.
    sweeps = sweeps_to_try(analysis, sections) if analysis else [unswept(sections)]
    expected = min(sweeps[0].estimate, unswept(sections).estimate)
    bows = bows_to_try(sections, expected)
    pattern = _residual(sections)
    # C.6: steel with no hardening, as fibres.
    structure = Structure(sections.in_plane, analysis and analysis.lateral)
    gross = sections_of(mesh, sections.fy, pattern)
    plates = Plates(sections, hinges_turn=(analysis is not None) & (sections.fy <= _DUCTILE))
    # C.8: the lowest peak, and the lowest end that a class sets.
    search = Search(structure, plates, expected, analysis.buckling.alpha if analysis else math.inf)
    # Class 4 takes each path again, with the widths that are effective under its forces.
    for case in search.on_gross_sections(gross, bows, sweeps):
        if (shares := plates.effective(gross.fibres, case.forces)) is not None:
            search.on_effective_sections(sections_of(mesh, sections.fy, pattern, shares), case)
    peak, cut = search.lowest(basis.options.combination)

    peak.trace.past_the_peak()
    forces, twist = state_at(cut.trace, 1.0)
    member, x = place_of(mesh, cut.end.section)
    weakened = cut.trial.effective and cut.end.limit == "peak"
    curve = curve_of(peak.trace, peak.end)
    branched = not peak.trial.sweep.mode and curve.out_of_plane[curve.level.argmax()] > _MOVED
    return Nonlinear(
        combination=basis.options.combination or "",
        in_space=analysis is not None,
        alpha_peak=peak.end.level,
        alpha_u=cut.end.level,
        ending="bifurcation" if branched else peak.trace.ending,
        limited_by="class 4" if weakened else cut.end.limit,
        member=member,
        x=x,
        gamma_M1=basis.gamma_member,
        gamma_FE=basis.options.gamma_FE,
        residual=_named(pattern),
        governing=cut.trial,
        at_peak=peak.trial,
        trials=tuple(search.trials),
        curve=curve,
        yielded=yielded_at(cut.trace, cut.end),
        forces=forces,
        ultimate_forces=state_at(cut.trace, cut.end.level)[0],
        twist=twist,
        members=sheared(sections, search.forces) if analysis else (),
    )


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
