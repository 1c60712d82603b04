"""The loads of a model on the elements of its mesh.

Forces are in each member's own axes: along x, and upward toward its top. An element's six end
forces come in the order Fx1, Fx2, Fz1, C1, Fz2, C2, with couples anticlockwise.
"""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.errors import InputError
from gem_xl.fe.basis import POINTS, SHAPES, WEIGHTS
from gem_xl.fe.mesh import Mesh, Spot
from gem_xl.model import Height, Load

_WEIGHTED_SHAPES = (SHAPES[0] * WEIGHTS).T
_WEIGHTED_SLOPES = (SHAPES[1] * WEIGHTS).T
_WEIGHTED_LINES = (np.array([1 - POINTS, POINTS]) * WEIGHTS).T


class PointLoad(NamedTuple):
    """An upward force at the height `z`, and an anticlockwise couple, at a node."""

    spot: Spot
    force: float
    z: Height
    couple: float = 0.0


class Loading:
    """The loads. `z_nodes` is the height at which each element's ends take axial forces."""

    def __init__(self, mesh: Mesh, z_nodes: Array) -> None:
        self._mesh = mesh
        self._z_nodes = z_nodes
        #: Point loads, as end forces.
        self.nodal = np.zeros((mesh.size, 6))
        self.points: list[PointLoad] = []
        #: Line loads at the points: along x and upward, and each times its height.
        self.along: Values = 0.0
        self.along_z: Values = 0.0
        self.up: Values = 0.0
        self.up_z: Values = 0.0
        for load in mesh.model.loads:
            if load.kind == "thrust":
                self._add_thrust(load)
            elif load.distributed:
                self._add_line(load)
            else:
                self._add_point(load, self._spot(load), load.value)

    def equivalent(self, scale: Array) -> Array:
        """The end forces that do the work of the line loads. `scale` is the integrator's."""
        mesh = self._mesh
        forces = np.zeros((mesh.size, 6))
        if isinstance(self.up, np.ndarray):
            forces[:, 2:] = self.up @ _WEIGHTED_SHAPES * mesh.length * scale
        if isinstance(self.along, np.ndarray):
            forces[:, :2] = self.along @ _WEIGHTED_LINES * mesh.length
            z_chord = self._z_nodes @ np.array([1 - POINTS, POINTS])
            forces[:, 2:] -= (self.along_z - self.along * z_chord) @ _WEIGHTED_SLOPES * scale
        return forces

    def _spot(self, load: Load) -> Spot:
        """Where a point load acts. At a node, that is on the member it crosses most squarely."""
        topology = self._mesh.topology
        if not load.node:
            return self._mesh.spot(topology.member_of(load.member), load.x)
        end = topology.turning_with(load.node) if load.kind == "moment" else topology.under(load)
        if load.kind == "moment" and topology.hinged(end):
            raise InputError(
                f"{load.place or 'Loads'}: every member is hinged at node {load.node}, so nothing "
                "there takes a moment. Put the moment on a member's end."
            )
        return self._mesh.spot_of(end)

    def _add_point(self, load: Load, spot: Spot, value: float) -> None:
        mesh = self._mesh
        element, side = spot
        if load.kind == "moment":
            self.nodal[element, 3 + 2 * side] -= value
            self.points.append(PointLoad(spot, force=0.0, z="centroid", couple=-value))
            return
        member = mesh.member.item(element)
        height = mesh.faces.of_load(load, member)
        along, up = (value * share for share in mesh.topology.shares(load, member))
        self.nodal[element, side] += along
        self.nodal[element, 2 + 2 * side] += up
        if up:
            self.points.append(PointLoad(spot, up, height))
        if load.kind in ("axial", "axial line"):
            lever = mesh.at_spot(mesh.cuts.height(height), spot) - self._z_nodes[spot]
            self.nodal[element, 3 + 2 * side] -= along * lever

    def _add_thrust(self, load: Load) -> None:
        mesh = self._mesh
        number = mesh.topology.member_of(load.member)
        length = mesh.model.members[number].length
        start, end = mesh.spot(number, 0.0), mesh.spot(number, length)
        slope = (self._z_nodes[end] - self._z_nodes[start]) / length
        for spot, force in ((start, load.value), (end, -load.value)):
            self.nodal[spot] += force
            self.nodal[spot.element, 2 + 2 * spot.side] += force * slope
            if slope:
                self.points.append(PointLoad(spot, force * slope, "centroid"))

    def _add_line(self, load: Load) -> None:
        mesh = self._mesh
        number = mesh.topology.member_of(load.member)
        x_end = mesh.model.members[number].length if load.x_end is None else load.x_end
        last = load.value if load.value_end is None else load.value_end
        covered = mesh.between(number, load.x, x_end)
        x = mesh.cuts.x[covered]
        if not len(x):
            resultant = (load.value + last) / 2 * (x_end - load.x)
            self._add_point(load, mesh.spot(number, load.x), resultant)
            return
        # The nodes may lie a hair from the load's ends; its resultant is kept.
        reach = x.item(-1) - x.item(0)
        values = np.zeros((mesh.size, len(POINTS)))
        values[covered] = load.value + (last - load.value) / reach * (x - x.item(0))
        shares = mesh.topology.shares(load, number)
        along, up = (share * (x_end - load.x) / reach for share in shares)
        height = mesh.faces.of_load(load, number)
        if not math.isclose(up, 0, abs_tol=1e-12):
            self.up += up * values
            self.up_z += up * values * mesh.lever(height)
        if not math.isclose(along, 0, abs_tol=1e-12):
            # The height of a load that crosses a sloping member moves it along its line of action.
            z = mesh.cuts.height(height if load.kind == "axial line" else "centroid")
            self.along += along * values
            self.along_z += along * values * z
