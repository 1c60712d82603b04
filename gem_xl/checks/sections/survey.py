"""Finds the worst section of each member, wherever it lies between the points of the mesh."""

import math
from collections.abc import Callable

import numpy as np

from gem_xl.arrays import Array, Mask, largest
from gem_xl.checks.basis import Basis
from gem_xl.checks.design_forces import DesignForces
from gem_xl.checks.sections.cross_section import Checked, Loaded, check_sections
from gem_xl.checks.sections.resistances import CrossSections, SectionUsed
from gem_xl.checks.sections.shear import Shear
from gem_xl.checks.sections.stations import Stations, picked, value_at
from gem_xl.fe.basis import POINTS
from gem_xl.fe.mesh import Mesh

#: A closer look places a change of class to a few tenths of a millimetre.
_CLOSER = np.linspace(0, 1, 257)
_GAPS = np.diff(POINTS)


class Survey:
    """The stations in order along each member: the mesh's points, and more where the worst may be.

    A utilisation jumps where the class changes and may peak between two points, so those gaps are
    looked at more closely if they could govern. `U_k` gives another U_k than that of 6.2.
    """

    def __init__(
        self,
        sections: CrossSections,
        forces: DesignForces,
        U_k: Callable[[Stations], Array] | None = None,
    ) -> None:
        self.sections = sections
        self._looks: list[Checked] = []

        def look_at(some: CrossSections) -> tuple[Array, Stations]:
            self._looks.append(check_sections(some, forces))
            table = self._looks[-1].table
            found = Stations(*table)
            if U_k:
                found.U_k[:] = U_k(found)
            return table.reshape(len(table), -1), found

        table, coarse = look_at(sections)
        #: The place of each station among the cuts of the first look, then those of the second.
        self._origin = np.arange(coarse.x.size)
        elements, gaps = _doubtful(sections.mesh, coarse, sections.basis).nonzero()
        if len(elements):
            xi = POINTS[gaps, None] + _GAPS[gaps, None] * _CLOSER
            cuts = sections.mesh.cuts_at(elements, xi)
            more, closer = look_at(CrossSections(sections.in_plane, cuts, sections.basis))
            kept = np.flatnonzero(_telling(closer))
            table = np.concatenate((table, more[:, kept]), axis=1)
            unordered = Stations(*table)
            order = np.lexsort((unordered.x.round(6), unordered.member))
            table = table.take(order, axis=1)
            self._origin = np.concatenate((self._origin, coarse.x.size + kept))[order]
        table.flags.writeable = False
        self.stations = Stations(*table)

    def section_at(self, station: int) -> SectionUsed:
        """The section, its class and its resistances at a station."""
        look, cut = self._find(station)
        sense = _worse_sense(look.loaded.U_k, cut)
        return look.sections.used_at(cut, picked(look.resisting, (sense, *cut)))

    def shear_at(self, station: int) -> Shear:
        """The check in shear at a station."""
        look, cut = self._find(station)
        return picked(look.loaded.shear, (_worse_sense(look.loaded.shear.U, cut), *cut))

    def loaded_at(self, station: int) -> tuple[Loaded, bool]:
        """The check under N, M and V at a station, and whether its sense is not that of U_k."""
        look, cut = self._find(station)
        sense = _worse_sense(look.loaded.U_section, cut)
        loaded = picked(look.loaded, (sense, *cut))
        tabled = value_at(look.loaded.U_section, (_worse_sense(look.loaded.U_k, cut), *cut))
        return loaded, not math.isclose(tabled, loaded.U_section, rel_tol=1e-6)

    def _find(self, station: int) -> tuple[Checked, tuple[int, int]]:
        """The look that gave a station, and its row and column there."""
        place = self._origin.item(station)
        first = self.sections.cuts.x.size
        if place < first:
            return self._looks[0], divmod(place, len(POINTS))
        return self._looks[1], divmod(place - first, len(_CLOSER))


def _worse_sense(U: Array, cut: tuple[int, int]) -> int:
    """Which sense of the imperfections gives the larger utilisation, if there are two."""
    return int(U.ndim == 3 and U[1][cut] > U[0][cut])


def _doubtful(mesh: Mesh, stations: Stations, basis: Basis) -> Mask:
    """The gaps between the points of each element that could hold a member's worst section."""
    changes = _class_changes(stations)
    doubtful = np.zeros(changes.shape, dtype=bool)
    first = [len(POINTS) * i for i in mesh.first[:-1]]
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
    direct = stations.section_class
    shear = stations.class_in_shear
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
