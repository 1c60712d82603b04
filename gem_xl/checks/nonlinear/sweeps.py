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
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Mask, Values, largest
from gem_xl.checks.nonlinear.bows import NEAREST, flange_use
from gem_xl.checks.nonlinear.record import DIVISOR, InitialSweep
from gem_xl.checks.nonlinear.waves import wave_around
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sway import initial_sway, tilt
from gem_xl.fe.analysis import Analysis
from gem_xl.fe.basis import SHAPES
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.out_of_plane import Buckling, OutOfPlane

#: A stretch is swept if its estimate is within this factor of the lowest, of so many modes.
_AFTER_HINGES, _MOST_MODES = 2.0, 60
#: The same for the higher modes, each of which takes a path of its own.
_MARGIN, _MOST_HIGHER = 1.1, 3
#: Modes that act together are sized in so many rounds, to at most this many times their own.
_ROUNDS, _MOST_SHARE = 10, 2.0
#: No mode is looked at beyond this many times that load. Its slenderness would be under 0.35.
_HIGHEST_MODE = 8.0
#: A mode is judged where it bends a flange by at least this share of its most.
_BENT = 0.3
#: W_pl/W_el of a flange that bends sideways.
_SHAPE_FACTOR = 1.5
#: A moment from sway under this share of M_Rk needs no modes of its own.
_NOTICED = 0.02


class Swept(NamedTuple):
    """An imperfection, as each element's unknowns, with its estimate of the collapse load.

    The estimate is for the `point` given by its flange, element and column. One that is
    not `likely` to govern is held in reserve.
    """

    sweeps: tuple[InitialSweep, ...]
    shape: Values
    estimate: float
    point: tuple[int, ...]
    likely: bool = True

    def nearest(self, member: int, x: float) -> InitialSweep:
        """The mode that peaks nearest to a place on a member, or else the first."""
        own = (each for each in self.sweeps if each.member == member)
        return min(own, key=lambda each: abs(each.x - x), default=self.sweeps[0])


class _Sized(NamedTuple):
    """One mode, with its flanges' movements `sideways`, their `peak`, and the `stretch` of that.

    It `leads` if it is the first to peak in that stretch.
    """

    swept: Swept
    sideways: Array
    peak: tuple[int, ...]
    stretch: Mask
    leads: bool

    @property
    def estimate(self) -> float:
        return self.swept.estimate

    @property
    def number(self) -> int:
        return self.swept.sweeps[0].mode


def unswept(sections: CrossSections) -> Swept:
    """No imperfection out of plane. The estimate is the load that fills a section, or buckles."""
    used = sections.resistance.against(sections.N, sections.M).U
    estimate = 1 / max(largest(used), 1 / sections.in_plane.alpha_cr)
    fullest = _where_largest(flange_use(sections, sections.N, sections.M))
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
        sizer = _Sizer(sections, analysis.in_plane, rule)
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
    sizer = _Sizer(sections, forces, None)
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


def _apart(modes: list[_Sized]) -> list[_Sized]:
    """Those whose stretch is no earlier one's, with the lowest estimate first."""
    kept: list[_Sized] = []
    for each in modes:
        if not any((each.stretch & other.stretch).any() for other in kept):
            kept.append(each)
    return sorted(kept, key=attrgetter("estimate"))


def _together(modes: list[_Sized]) -> Swept:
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


class _Sizer:
    """Sizes the modes as they come. Arrays here start with the top flange, then the bottom one."""

    def __init__(self, sections: CrossSections, forces: InPlane, peak: float | None) -> None:
        mesh = self._mesh = sections.mesh
        self._peak = peak
        section = mesh.cuts.section
        self._z = np.array(
            [mesh.spread(mesh.cuts.z_mid + z) for z in (section.z_top, section.z_bottom)]
        )
        self._rise = np.array([mesh.slope(z) for z in self._z])
        self._used = flange_use(sections, -forces.N, forces.M + forces.N * mesh.cuts.z_centroid)
        tips = np.array([mesh.spread(b / 2) for b in (section.b, section.b_bottom)])
        self._per_curvature = tips * mesh.model.options.E / (_SHAPE_FACTOR * sections.fy)
        self._braced = _restrained(mesh)
        self._shaped = np.zeros(mesh.size, dtype=bool)

    def sized(self, number: int, alpha_cr: float, mode: Array) -> _Sized:
        """A mode at its size. Where an earlier one peaked already, that is for one half-wave."""
        mesh = self._mesh
        ends = (mode * mesh.length ** np.tile([0, 1], 4)).reshape(-1, 2, 4).transpose(1, 0, 2)
        (v, twist), (_, rate), (v2, twist2) = (ends @ SHAPES[k] / mesh.length**k for k in range(3))
        sideways = v - self._z * twist
        flange, element, column = peak = _where_largest(np.abs(sideways))

        leads = not self._shaped[element]
        wave = wave_around(mesh, element, flange, sideways[..., ::4], self._braced | (not leads))
        stretch = np.zeros(mesh.size, dtype=bool)
        stretch[wave.elements] = True
        self._shaped |= stretch
        size = self._peak or wave.length / DIVISOR
        scale = size / sideways[peak]
        place = mesh.member.item(element), mesh.cuts.x.item(element, column)
        sweep = InitialSweep(number, alpha_cr, size, None if self._peak else wave.length, *place)

        # Perry: α used + bent α/(α_cr − α) = 1.
        bent = np.abs(scale * (v2 - self._z * twist2 - 2 * self._rise * rate)) * self._per_curvature
        half = (self._used + (1 + bent) / alpha_cr) / 2
        inverse = half + np.sqrt(np.maximum(half * half - self._used / alpha_cr, 0.0))
        inverse *= bent >= _BENT * largest(bent)
        swept = Swept((sweep,), scale * mode, 1 / largest(inverse), _where_largest(inverse))
        return _Sized(swept, scale * sideways, peak, stretch, leads)


def _where_largest(values: Array) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(values.argmax(), values.shape)))


def _restrained(mesh: Mesh) -> Mask:
    """The ends of the elements at which a restraint acts against sideways movement or twist."""
    held = np.zeros((mesh.size, 2), dtype=bool)
    holding = [each for each in mesh.restraints if each.v or each.twist]
    for restraint in holding + [hold.restraint for hold in mesh.flange_holds]:
        member = mesh.topology.member_of(restraint.member)
        held[mesh.between(member, restraint.x, restraint.x_end or restraint.x)] = True
        held[mesh.spot(member, restraint.x)] = True
    return held
