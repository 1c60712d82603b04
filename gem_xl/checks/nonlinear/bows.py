"""The imperfections in plane that are tried: EN 1993-1-5, C.5(3).

A single span is shaped like its buckling mode. Otherwise each compressed span has a half sine, all
with the bending of the loads or all against it, and the lowest modes are tried in their place. A
frame leans each way.
"""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, largest, times
from gem_xl.checks.nonlinear.record import DIVISOR, InitialBow
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sway import initial_sway, is_sway, tilt
from gem_xl.fe.basis import SHAPES, WEIGHTS
from gem_xl.fe.in_plane import InPlane, Mode
from gem_xl.model import FIXED

#: Higher modes are tried up to this many times the expected collapse load, and no more than these.
_HIGHEST_MODE, _MOST_MODES = 8.0, 3
#: The shapes are compared by their moments at no more than this share of the critical load.
NEAREST = 0.8
#: A shape gets a path of its own if it adds this share of the largest use to a flange...
_TELLING = 0.004
#: ...that has this share of it.
_WELL_USED = 0.5
#: A lean of φ_0 stands for a mode if it holds this share of that mode's imperfection.
_PHI_0, _SET_OFF = 1 / 200, 0.7


class Bowed(NamedTuple):
    """An imperfection, as (w, w′) at each element's ends.

    `used` is the elastic compression of each flange under it and the loads, over f_y, by flange,
    element and point.
    """

    bow: InitialBow
    shape: Array
    used: Array


def bows_to_try(sections: CrossSections, expected: float) -> list[Bowed]:
    """The shapes, for a structure that collapses near the load factor `expected`."""
    mesh = sections.mesh
    in_plane = sections.in_plane
    straight = np.zeros((mesh.size, 4))
    if largest(sections.N) <= 0:
        return [Bowed(InitialBow(), straight, np.zeros((2, *sections.M.shape)))]
    level = min(expected, NEAREST * in_plane.alpha_cr)

    def moments(shape: Array) -> Array:
        """Those of the loads and a shape, to second order."""
        forces = in_plane.forces(shape[None], level, in_plane.alpha_cr)
        return forces.at(mesh, mesh.cuts)[1].sum(axis=0)

    rule = sections.basis.options.imperfection
    bowed = rule not in ("none", 0)
    peak = None if isinstance(rule, str) else rule
    sprung = any(0 < k < FIXED for s in mesh.model.supports for k in (s.w, s.ry))
    one_strut = mesh.topology.straight and len(mesh.spans) == 1 and not sprung
    limit = 0.0 if one_strut else _HIGHEST_MODE * expected
    modes = list(islice(_modes(in_plane, limit, peak), _MOST_MODES)) if bowed else []

    phi = initial_sway(in_plane).phi
    found = []
    for sway in (phi, -phi) if phi else (0.0,):
        lean = tilt(mesh, -sway)
        bending = moments(lean)
        shapes = [(bow, _with(in_plane, bending, shape)) for bow, shape in modes]
        if bowed and not one_strut:
            shapes.insert(0, _half_sines(sections, bending, peak))
        both = [(b._replace(adds=k > 0), k * shape) for b, shape in shapes for k in (1, -1)]
        for bow, shape in both or [(InitialBow(), straight)]:
            used = flange_use(sections, level * sections.N, moments(lean + shape))
            found.append(Bowed(bow._replace(sway=sway), lean + shape, used))
    return found


def flange_use(sections: CrossSections, N: Array, M: Array) -> Array:
    """N/N_Rk ± M/M_Rk in compression, for the top flange and then the bottom one."""
    n, m = N / sections.resistance.N_Rk, M / sections.resistance.M_Rk
    return np.array([n + m, n - m])


def others_that_matter(first: Bowed, bows: list[Bowed]) -> Iterator[Bowed]:
    """Those that press a well-used flange more than all before them do, the most first.

    A mode never stands for the half sines: elastic stresses do not show what they do to a snap.
    """
    most = largest(np.abs(first.used))
    covered = np.maximum(first.used, _WELL_USED * most)
    for bowed in bows if first.bow.mode else ():
        if not bowed.bow.mode and bowed.bow.adds and bowed.bow.sway == first.bow.sway:
            yield bowed
            covered = np.maximum(covered, bowed.used)
    while True:
        bowed = max(bows, key=lambda each: largest(each.used - covered))
        if largest(bowed.used - covered) <= _TELLING * most:
            return
        yield bowed
        covered = np.maximum(covered, bowed.used)


def _modes(
    in_plane: InPlane, limit: float, peak: float | None
) -> Iterator[tuple[InitialBow, Array]]:
    """The modes, but for a sway that is left to φ.

    Each is sized by its buckling length, and a straight member's first in a span by no less than
    that span. The user's own peak is for those first modes alone.
    """
    mesh = in_plane.mesh
    straight = mesh.topology.straight
    shaped: set[int] = set()
    for number, mode in enumerate(in_plane.modes(limit), 1):
        if not straight and mode.alpha > limit:
            continue
        ends = mode.shape * mesh.length ** np.array([0, 1, 0, 1])
        across, slope, curvature = (ends @ SHAPES[k] / mesh.length**k for k in range(3))
        span = mesh.span.item(np.abs(across).max(axis=1).argmax())
        if peak and span in shaped:
            continue
        # A sine has w″ = w′ π/L in the mean. A rigid tilt on springs counts as a cantilever.
        tilting, bending = ((each**2 * mesh.length @ WEIGHTS).sum() for each in (slope, curvature))
        longest = 2 * (mesh.spans[span] if straight else mesh.topology.size)
        length = math.pi / max(math.sqrt(bending / tilting), math.pi / longest)
        if straight and span not in shaped:
            length = max(length, mesh.spans[span])
        bow = InitialBow(0.0, peak or length / DIVISOR, None if peak else length, number)
        unit = mode.shape / largest(np.abs(across))
        if straight or not _is_left_to_the_lean(in_plane, mode, unit * length / DIVISOR):
            shaped.add(span)
            yield bow, unit * bow.peak


def _is_left_to_the_lean(in_plane: InPlane, mode: Mode, sized: Array) -> bool:
    """Whether a mode is a sway that φ sets off as its own shape would. An arch's is not."""
    leaning = times(in_plane.g[:, 2:, 2:], tilt(in_plane.mesh, _PHI_0))
    share = abs((leaning * sized).sum() / in_plane.work(sized).sum())
    return is_sway(in_plane, mode) and bool(share > _SET_OFF)


def _agreement(in_plane: InPlane, bending: Array, shape: Array) -> Array:
    """For each element, ∫ M w″ dx/EI of a shape: positive where both bend it the same way."""
    length = in_plane.mesh.length
    curvature = shape * length ** np.array([-1, 0, -1, 0]) @ SHAPES[2]
    return (bending * curvature / in_plane.EI) @ WEIGHTS


def _with(in_plane: InPlane, bending: Array, shape: Array) -> Array:
    """A shape in the sense that goes with some moments."""
    return -shape if _agreement(in_plane, bending, shape).sum() < 0 else shape


def _half_sines(
    sections: CrossSections, bending: Array, peak: float | None
) -> tuple[InitialBow, Array]:
    """A bow in each compressed span, in the sense of its bending, or else of the first mode."""
    mesh = sections.mesh
    in_plane = sections.in_plane
    compressed = np.bincount(mesh.span, sections.N.max(axis=1) > 0) > 0
    lengths = np.array(mesh.spans)
    peaks = (peak or lengths / DIVISOR) * compressed
    length, size = lengths[mesh.span, None], peaks[mesh.span, None]
    angle = math.pi * (mesh.span_origin + mesh.span_sense * mesh.cuts.x[:, ::4]) / length
    shape = np.empty((mesh.size, 4))
    shape[:, ::2] = size * mesh.span_sense * np.sin(angle)
    shape[:, 1::2] = size * math.pi / length * np.cos(angle)

    for mode in in_plane.modes(0.0):
        buckled = mode.forces.at(mesh, mesh.cuts)[1]
        faint = 1e-6 * largest(np.abs(sections.N * length)) / (largest(np.abs(buckled)) or 1.0)
        bending = bending + faint * buckled
    agreement = np.bincount(mesh.span, _agreement(in_plane, bending, shape))
    shape[agreement[mesh.span] < 0] *= -1
    longest = None if peak else float(lengths[compressed].max())
    return InitialBow(0.0, float(peaks.max()), longest), shape
