"""Finds the worst section of each member, wherever it lies between the points of the mesh."""

from collections.abc import Callable

import numpy as np

from gem_xl.arrays import Array, Mask, largest
from gem_xl.checks.basis import Basis
from gem_xl.checks.sections.cross_section import CrossSections, Stations
from gem_xl.fe.basis import POINTS
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mesh import Mesh

#: A closer look places a change of class to a few tenths of a millimetre.
_CLOSER = np.linspace(0, 1, 257)
_GAPS = np.diff(POINTS)


def survey(
    in_plane: InPlane, sections: CrossSections, check: Callable[[CrossSections], Array]
) -> Stations:
    """The stations in order along each member: the mesh's points, and more where the worst may be.

    A utilisation jumps where the class changes and may peak between two points, so those gaps are
    looked at more closely if they could govern.
    """
    mesh = in_plane.mesh
    table = check(sections)
    merged = table.reshape(len(table), -1)
    rows, columns = _doubtful(mesh, Stations(*table), sections.basis).nonzero()
    if len(rows):
        xi = POINTS[columns, None] + _GAPS[columns, None] * _CLOSER
        closer = check(CrossSections(in_plane, mesh.cuts_at(rows, xi), sections.basis))
        merged = np.concatenate((merged, closer[:, _telling(Stations(*closer))]), axis=1)
        stations = Stations(*merged)
        merged = merged.take(np.lexsort((stations.x.round(6), stations.member)), axis=1)
    merged.flags.writeable = False
    return Stations(*merged)


def _doubtful(mesh: Mesh, stations: Stations, basis: Basis) -> Mask:
    """The gaps between the points of each element that could hold a member's worst section."""
    changes = _class_changes(stations)
    doubtful, first = (
        np.zeros(changes.shape, dtype=bool),
        [len(POINTS) * i for i in mesh.first[:-1]],
    )
    differ = basis.by_interaction or largest(stations.U_shear) > 0.5
    for U in (stations.U_k, stations.U_section) if differ else (stations.U_k,):
        worst = np.maximum.reduceat(U.ravel(), first)[mesh.member, None]
        doubtful |= _jumps(U, worst, changes) | _crests(mesh, U, worst)
    if basis.in_fire:
        worst = np.maximum.reduceat(stations.U_shear.ravel(), first)[mesh.member, None]
        doubtful |= _jumps(stations.U_shear, worst, changes)
    return doubtful


def _class_changes(stations: Stations) -> Mask:
    """The gaps in which the class changes, for N and M or for shear."""
    direct, shear = stations.section_class, stations.class_in_shear
    return (direct[:, 1:] != direct[:, :-1]) | (shear[:, 1:] != shear[:, :-1])


def _telling(closer: Stations) -> Mask:
    """The points of a closer look that are worth keeping: its peaks and each side of a change."""
    keep = np.zeros(closer.x.shape, dtype=bool)
    changes = _class_changes(closer)
    keep[:, 1:] = changes
    keep[:, :-1] |= changes
    for U in (closer.U_k, closer.U_section):
        keep[np.arange(len(U)), U.argmax(axis=1)] = True
    keep[:, 0] = keep[:, -1] = False
    return keep


def _jumps(U: Array, worst: Array, changes: Mask) -> Mask:
    """The gaps in which the class changes and the utilisation could pass the member's worst."""
    if not np.count_nonzero(changes):
        return changes
    left, right = U[:, :-1], U[:, 1:]
    rise = np.where(changes, 0.0, np.abs(right - left)).max(axis=1, keepdims=True)
    return changes & (np.maximum(left, right) + 3 * rise > 0.99 * worst)


def _crests(mesh: Mesh, U: Array, worst: Array) -> Mask:
    """The gaps beside a member's worst point, unless that is a segment's end or on a level."""
    top = worst * (1 - 1e-9) <= U
    top[0, 0] = top[-1, -1] = False
    if not np.count_nonzero(top):
        return top[:, 1:]
    joints = mesh.segment[1:] != mesh.segment[:-1]
    top[1:, 0] &= ~joints
    top[:-1, -1] &= ~joints
    return (top[:, 1:] | top[:, :-1]) & (np.abs(U[:, 1:] - U[:, :-1]) > 1e-7 * worst)
