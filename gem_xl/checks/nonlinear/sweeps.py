"""The imperfections out of plane that are tried: the buckling modes that could govern.

The first mode may lie in a span that is slender but lightly stressed. So each mode gets an estimate
of the load that it would fail at, by Perry's formula for a flange, and the lowest are analysed.
"""

import math
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Mask, Values, largest
from gem_xl.checks.nonlinear.record import DIVISOR, InitialSweep
from gem_xl.checks.nonlinear.waves import line_of, wave_around
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.fe.analysis import Analysis
from gem_xl.fe.basis import SHAPES
from gem_xl.fe.mesh import Mesh

#: A mode is tried if its estimate is within this factor of the lowest, up to so many modes.
_MARGIN, _MOST_MODES = 1.15, 5
#: No mode is looked at beyond this many times that load. Its slenderness would be under 0.35.
_HIGHEST_MODE = 8.0
#: A mode is judged where it bends a flange by at least this share of its most.
_BENT = 0.3
#: W_pl/W_el of a flange that bends sideways.
_SHAPE_FACTOR = 1.5


class Swept(NamedTuple):
    """An imperfection, as each element's unknowns, with its estimate of the collapse load.

    The estimate is for the `point` of the mesh, where a moment of the sign `sense` makes it worse.
    """

    sweep: InitialSweep
    shape: Values
    estimate: float
    point: tuple[int, int]
    sense: float


def unswept(sections: CrossSections) -> Swept:
    """No imperfection out of plane. The estimate is the load that fills a section, or buckles."""
    used = sections.resistance.against(sections.N, sections.M).U
    element, column = divmod(int(used.argmax()), used.shape[1])
    estimate = 1 / max(largest(used), 1 / sections.in_plane.alpha_cr)
    sense = math.copysign(1.0, sections.M[element, column])
    return Swept(InitialSweep(), 0.0, estimate, (element, column), sense)


def sweeps_to_try(analysis: Analysis, sections: CrossSections) -> list[Swept]:
    """The shapes, the most likely to govern first."""
    rule = sections.basis.options.lateral_imperfection
    straight = unswept(sections)
    mode = analysis.buckling.mode
    if rule in ("none", 0) or mode is None or analysis.lateral is None:
        return [straight._replace(estimate=min(straight.estimate, analysis.buckling.alpha))]
    peak = None if isinstance(rule, str) else rule
    sizer = _Sizer(sections, peak)
    found = [sizer.swept(1, analysis.buckling.alpha, mode)]
    if peak:
        return found

    modes = analysis.lateral.modes(analysis.in_plane, _highest(found[0].estimate, straight))
    next(modes)
    for number, (alpha, mode) in enumerate(modes, 2):
        if alpha > _highest(found[0].estimate, straight):
            break
        found = sorted([*found, sizer.swept(number, alpha, mode)], key=attrgetter("estimate"))
        del found[_MOST_MODES:]
    return [each for each in found if each.estimate <= _MARGIN * found[0].estimate]


def _highest(lowest: float, straight: Swept) -> float:
    """The α_cr above which no mode comes near the `lowest` estimate, wherever it lies."""
    load = _MARGIN * lowest
    return load * (1 + 0.5 / max(1 - load / straight.estimate, 0.5 / (_HIGHEST_MODE - 1)))


class _Sizer:
    """Sizes the modes as they come. Arrays here start with the top flange, then the bottom one."""

    def __init__(self, sections: CrossSections, peak: float | None) -> None:
        mesh = self._mesh = sections.mesh
        self._peak = peak
        section = mesh.cuts.section
        self._z = np.array(
            [mesh.spread(mesh.cuts.z_mid + z) for z in (section.z_top, section.z_bottom)]
        )
        self._rise = np.array([mesh.slope(z) for z in self._z])
        resistance = sections.resistance
        n, m = sections.N / resistance.N_Rk, sections.M / resistance.M_Rk
        self._used = np.abs(np.array([n + m, n - m]))
        tips = np.array([mesh.spread(b / 2) for b in (section.b, section.b_bottom)])
        self._per_curvature = tips * mesh.model.options.E / (_SHAPE_FACTOR * sections.fy)
        self._braced = _restrained(mesh)
        self._shaped = np.zeros(mesh.size, dtype=bool)

    def swept(self, number: int, alpha_cr: float, mode: Array) -> Swept:
        """A mode at its size. Where an earlier one peaked already, that is for one half-wave."""
        mesh = self._mesh
        ends = (mode * mesh.length ** np.tile([0, 1], 4)).reshape(-1, 2, 4).transpose(1, 0, 2)
        (v, twist), (_, rate), (v2, twist2) = (ends @ SHAPES[k] / mesh.length**k for k in range(3))
        sideways = v - self._z * twist
        flange, element, column = map(
            int, np.unravel_index(np.abs(sideways).argmax(), sideways.shape)
        )

        stops = self._braced | self._shaped[element]
        line = line_of(mesh, mesh.span.item(element))
        wave = wave_around(mesh, line, sideways[flange, :, ::4], stops)
        self._shaped[wave.elements] = True
        peak = self._peak or wave.length / DIVISOR
        scale = peak / sideways[flange, element, column]
        place = mesh.member.item(element), mesh.cuts.x.item(element, column)
        sweep = InitialSweep(number, alpha_cr, peak, None if self._peak else wave.length, *place)

        # Perry: α used + bent α/(α_cr − α) = 1.
        bent = np.abs(scale * (v2 - self._z * twist2 - 2 * self._rise * rate)) * self._per_curvature
        half = (self._used + (1 + bent) / alpha_cr) / 2
        inverse = half + np.sqrt(np.maximum(half * half - self._used / alpha_cr, 0.0))
        inverse *= bent >= _BENT * largest(bent)
        flange, element, column = map(int, np.unravel_index(inverse.argmax(), inverse.shape))
        return Swept(sweep, scale * mode, 1 / largest(inverse), (element, column), 1.0 - 2 * flange)


def _restrained(mesh: Mesh) -> Mask:
    """The ends of the elements at which a restraint acts against sideways movement or twist."""
    held = np.zeros((mesh.size, 2), dtype=bool)
    holding = [each for each in mesh.restraints if each.v or each.twist]
    for restraint in holding + [hold.restraint for hold in mesh.flange_holds]:
        member = mesh.topology.member_of(restraint.member)
        held[mesh.between(member, restraint.x, restraint.x_end or restraint.x)] = True
        held[mesh.spot(member, restraint.x)] = True
    return held
