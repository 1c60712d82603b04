"""A buckling mode as an imperfection out of plane: its size, and a rough collapse load."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Mask, Values, largest
from gem_xl.checks.nonlinear.bows import flange_use
from gem_xl.checks.nonlinear.record import DIVISOR, InitialSweep
from gem_xl.checks.nonlinear.waves import wave_around
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.fe.basis import SHAPES
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mesh import Mesh

#: A mode is judged where it bends a flange by at least this share of its most.
_BENT = 0.3
#: W_pl/W_el of a flange that bends sideways.
_SHAPE_FACTOR = 1.5
#: A member takes part in a mode if that strains it by this share of its most.
_TAKES_PART = 0.2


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


class Sized(NamedTuple):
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
        """That of the collapse load."""
        return self.swept.estimate

    @property
    def number(self) -> int:
        """The mode's number."""
        return self.swept.sweeps[0].mode


class Sizer:
    """Sizes the modes as they come. Arrays here start with the top flange, then the bottom one."""

    def __init__(self, sections: CrossSections, forces: InPlane, peak: float | None) -> None:
        mesh = self._mesh = sections.mesh
        self._peak = peak
        section = mesh.cuts.section
        self._z = np.array(
            [mesh.spread(mesh.cuts.z_mid + z) for z in (section.z_top, section.z_bottom)]
        )
        self._rise = np.array([mesh.slope(z) for z in self._z])
        M = forces.M + forces.N * mesh.cuts.z_centroid
        self._used = np.abs(flange_use(sections, -forces.N, M))
        tips = np.array([mesh.spread(b / 2) for b in (section.b, section.b_bottom)])
        self._per_curvature = tips * mesh.model.options.E / (_SHAPE_FACTOR * sections.fy)
        self._per_rate = self._per_curvature * section.tf / tips
        self._braced = _restrained(mesh)
        self._shaped = np.zeros(mesh.size, dtype=bool)

    def sized(self, number: int, alpha_cr: float, mode: Array) -> Sized:
        """A mode at its size. Where an earlier one peaked already, that is for one half-wave."""
        mesh = self._mesh
        ends = (mode * mesh.length ** np.tile([0, 1], 4)).reshape(-1, 2, 4).transpose(1, 0, 2)
        (v, twist), (_, rate), (v2, twist2) = (ends @ SHAPES[k] / mesh.length**k for k in range(3))
        sideways = v - self._z * twist
        bent = np.abs(v2 - self._z * twist2 - 2 * self._rise * rate) * self._per_curvature
        # A bracket that only rides on the member that buckles may move more than it.
        strained = np.maximum.reduceat(
            (bent + np.abs(rate) * self._per_rate).max(axis=(0, 2)), mesh.first[:-1]
        )
        takes_part = strained >= (0.0 if self._peak else _TAKES_PART) * largest(strained)
        flange, element, _ = where_largest(np.abs(sideways) * takes_part[mesh.member, None])

        leads = not self._shaped[element]
        wave = wave_around(mesh, element, flange, sideways[..., ::4], self._braced | (not leads))
        stretch = np.zeros(mesh.size, dtype=bool)
        stretch[wave.elements] = True
        self._shaped |= stretch
        _, element, column = peak = where_largest(np.abs(sideways) * stretch[:, None])
        size = self._peak or wave.length / DIVISOR
        scale = size / sideways[peak]
        place = mesh.member.item(element), mesh.cuts.x.item(element, column)
        sweep = InitialSweep(number, alpha_cr, size, None if self._peak else wave.length, *place)

        # Perry: α used + bent α/(α_cr − α) = 1.
        bent *= abs(scale)
        half = (self._used + (1 + bent) / alpha_cr) / 2
        inverse = half + np.sqrt(np.maximum(half * half - self._used / alpha_cr, 0.0))
        inverse *= bent >= _BENT * largest(bent)
        swept = Swept((sweep,), scale * mode, 1 / largest(inverse), where_largest(inverse))
        return Sized(swept, scale * sideways, peak, stretch, leads)


def where_largest(values: Array) -> tuple[int, ...]:
    """The index of an array's largest value."""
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
