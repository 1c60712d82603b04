"""The imperfections out of plane that are tried: the buckling modes that could govern.

The first mode may lie in a span that is slender but lightly stressed. So each mode gets an estimate
of the load that it would fail at, by Perry's formula for a flange. The first modes of all stretches
between braces that could fail act together, as no stretch of a real member is straight. A stretch's
higher mode is tried in the place of its first.
"""

import math
from bisect import insort
from collections.abc import Iterator
from operator import attrgetter

import numpy as np

from gem_xl.arrays import Array, largest
from gem_xl.checks.nonlinear.bows import NEAREST, flange_use
from gem_xl.checks.nonlinear.record import InitialSweep
from gem_xl.checks.nonlinear.swept import Sized, Sizer, Swept, where_largest
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sway import initial_sway, tilt
from gem_xl.fe.analysis import Analysis
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.out_of_plane import Buckling, OutOfPlane

#: A stretch is swept if its estimate is within this factor of the lowest. So many modes are kept.
_AFTER_HINGES, _MOST_MODES = 2.0, 60
#: The same for the higher modes, each of which takes a path of its own.
_MARGIN, _MOST_HIGHER = 1.1, 3
#: Modes that act together are sized in so many rounds, to at most this many times their own.
_ROUNDS, _MOST_SHARE = 10, 2.0
#: No mode is looked at beyond this many times that load. Its slenderness would be under 0.35.
_HIGHEST_MODE = 8.0
#: A moment from sway under this share of M_Rk needs no modes of its own.
_NOTICED = 0.02


def unswept(sections: CrossSections) -> Swept:
    """No imperfection out of plane. The estimate is the load that fills a section, or buckles."""
    used = sections.resistance.against(sections.N, sections.M).U
    estimate = 1 / max(largest(used), 1 / sections.in_plane.alpha_cr)
    fullest = where_largest(flange_use(sections, sections.N, sections.M))
    return Swept((InitialSweep(),), 0.0, estimate, fullest)


def sweeps_to_try(analysis: Analysis, sections: CrossSections) -> list[Swept]:
    """The shapes, the most likely to govern first."""
    rule = sections.basis.options.lateral_imperfection
    straight = unswept(sections)
    alpha, mode, *_ = analysis.buckling
    lateral = analysis.lateral
    found = [straight._replace(estimate=min(straight.estimate, alpha))]
    if rule in ("none", 0) or lateral is None:
        return found
    if not isinstance(rule, str):
        sizer = Sizer(sections, analysis.in_plane, rule)
        return found if mode is None else [sizer.sized(1, alpha, mode).swept]
    if mode is not None:
        found = _of_the_modes(lateral, analysis.in_plane, analysis.buckling, sections)
    expected = min(found[0].estimate, straight.estimate)
    for swayed in _swayed(sections, expected):
        more = _of_the_modes(lateral, swayed, lateral.buckling(swayed), sections)
        found += [each for each in more[:2] if each.estimate <= _AFTER_HINGES * expected]
    return found


def _swayed(sections: CrossSections, expected: float) -> Iterator[InPlane]:
    """The forces of a frame that leans each way, if some member is bent mostly by that."""
    in_plane = sections.in_plane
    mesh = sections.mesh
    phi = initial_sway(in_plane).phi
    level = min(expected, NEAREST * in_plane.alpha_cr)

    def most_in_each_member(moments: Array) -> Array:
        used = (level * np.abs(moments) / sections.resistance.M_Rk).max(axis=1)
        return np.maximum.reduceat(used, mesh.first[:-1])

    for sway in (phi, -phi) if phi and in_plane.alpha_cr < math.inf else ():
        swayed = in_plane.deflected(tilt(mesh, sway), in_plane.alpha_cr, level)
        added = most_in_each_member(swayed.M - in_plane.M)
        if (added > np.maximum(most_in_each_member(sections.M), _NOTICED)).any():
            yield swayed


def _of_the_modes(
    lateral: OutOfPlane, forces: InPlane, buckling: Buckling, sections: CrossSections
) -> list[Swept]:
    """The shapes from the modes under some forces, of which `buckling` is the first."""
    if buckling.mode is None:
        return []
    straight = unswept(sections)
    sizer = Sizer(sections, forces, None)
    found = [sizer.sized(1, buckling.alpha, buckling.mode)]
    lowest = found[0].estimate
    modes = lateral.modes(forces, _highest(lowest, straight))
    next(modes)
    for number, (alpha, mode) in enumerate(modes, 2):
        if alpha > _highest(lowest, straight):
            break
        sized = sizer.sized(number, alpha, mode)
        lowest = min(lowest, sized.estimate)
        insort(found, sized, key=attrgetter("estimate"))
        del found[_MOST_MODES:]

    # The lowest modes have the first claim on their stretches.
    found = [each for each in found if each.estimate <= _AFTER_HINGES * lowest]
    leading = _apart(sorted((each for each in found if each.leads), key=attrgetter("number")))
    taken = {each.number for each in leading}
    rest = [each for each in found if each.number not in taken]
    # Other modes may take away from the first stretch's own, so that is also tried alone.
    alone = leading[:1] if len(leading) > 1 else []
    swept = [_together(group) for group in (alone, leading) if group]
    for each in rest[:_MOST_HIGHER]:
        likely = each.estimate <= _MARGIN * lowest
        swept.append(_together(_apart([each, *leading]))._replace(likely=likely))
    return sorted(swept, key=attrgetter("estimate"))


def _apart(modes: list[Sized]) -> list[Sized]:
    """Those whose stretch is no earlier one's, with the lowest estimate first."""
    kept: list[Sized] = []
    for each in modes:
        if not any((each.stretch & other.stretch).any() for other in kept):
            kept.append(each)
    return sorted(kept, key=attrgetter("estimate"))


def _together(modes: list[Sized]) -> Swept:
    """Modes in different stretches, in the senses and shares that give each its own peak."""
    # How far each mode (column) moves the peak of each (row), as a share of that peak.
    moves = np.array([[each.sideways[own.peak] for each in modes] for own in modes])
    moves /= moves.diagonal()[:, None].copy()
    senses = np.zeros(len(modes))
    shares = np.zeros(len(modes))
    for _ in range(_ROUNDS):
        for i, row in enumerate(moves):
            of_others = row @ (senses * shares) - senses[i] * shares[i]
            senses[i] = senses[i] or math.copysign(1.0, of_others + 0.0)
            shares[i] = min(max(1 - senses[i] * of_others, 0.0), _MOST_SHARE)
    shape = sum(k * each.swept.shape for k, each in zip(senses * shares, modes, strict=True))
    sweeps = tuple(each.swept.sweeps[0]._replace(others=len(modes) - 1) for each in modes)
    return modes[0].swept._replace(sweeps=sweeps, shape=shape)


def _highest(lowest: float, straight: Swept) -> float:
    """The α_cr above which no mode comes near the `lowest` estimate, wherever it lies."""
    load = _MARGIN * lowest
    return load * (1 + 0.5 / max(1 - load / straight.estimate, 0.5 / (_HIGHEST_MODE - 1)))
