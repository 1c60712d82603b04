"""Out-of-plane restraints as equations and springs, and the unknowns that they leave."""

from collections import defaultdict
from itertools import compress, product

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.fe.flange_holds import flange_at
from gem_xl.fe.hinges import hinges_of
from gem_xl.fe.mechanisms import Hold, require_held_out_of_plane
from gem_xl.fe.mesh import Mesh, Spot
from gem_xl.fe.unknowns import BLOCKS, TWIST, WARP, Row, Unknowns, sideways, turning
from gem_xl.model import FIXED, Restraint

#: Springs at a height that are stiffer than this (N/mm, N·mm/rad) are taken as rigid. Added to
#: the matrix they would swamp it, and they differ from rigid by less than rounding.
_RIGID_V, _RIGID_RZ = 1e11, 1e17
#: In units of EI/L².
_STIFF = 3e6


class Restraints:
    """The unknowns that the restraints of a mesh leave, and the springs on them."""

    def __init__(self, mesh: Mesh, E: float) -> None:
        self._mesh = mesh
        self._E = E
        #: What holds the structure as a rigid body.
        self._holds: list[Hold] = []
        #: Continuous springs, as a form for `Integrator`.
        self.foundation: dict[str, Values] = defaultdict(float)
        self._springs: list[tuple[Spot, Row, float]] = []
        self._fixed: list[tuple[Spot, Row]] = []
        for restraint in mesh.restraints:
            self._add(restraint)
        for member, _, restraint in mesh.flange_holds:
            covered = mesh.between(member, restraint.x, restraint.x_end or restraint.x)
            if covered.start < covered.stop:
                cos, sin = mesh.topology.directions[member]
                self._holds.append(Hold(member, 0.0, sin, -cos))
        require_held_out_of_plane(mesh.topology, self._holds)
        self.hinges = hinges_of(mesh.topology, self._holds)
        self.unknowns = Unknowns(mesh, self._fixed, self.hinges)
        #: The nodes at which the twist of a member is rigidly held.
        self.no_twist = {mesh.nodes.item(spot) for spot, row in self._fixed if row is TWIST}

    def _add(self, restraint: Restraint) -> None:
        mesh = self._mesh
        member = mesh.topology.member_of(restraint.member)
        z = self._height(member, restraint) if restraint.v or restraint.rz else 0.0
        covered = mesh.between(member, restraint.x, restraint.x_end or restraint.x)
        if covered.start < covered.stop:
            self._add_continuous(member, covered, restraint, z)
        else:
            self._add_at(mesh.spot_before(member, covered.start), restraint, z)

    def _height(self, member: int, restraint: Restraint) -> Values:
        mesh = self._mesh
        z = mesh.cuts.height(restraint.z)
        if not mesh.distortion:
            return z
        flange = flange_at(restraint, mesh.model.members[member])
        spring = sum(
            hold.restraint.twist
            for hold in mesh.flange_holds
            if hold.member == member and hold.flange == flange and hold.covers(restraint)
        )
        return mesh.distortion.height_at(flange, spring, z) if flange and spring else z

    def _add_at(self, spot: Spot, restraint: Restraint, line: Values) -> None:
        mesh = self._mesh
        length = 1.0 if restraint.x_end is None else restraint.x_end - restraint.x
        z = mesh.at_spot(line, spot)
        slope = mesh.at_spot(mesh.slope(line), spot) if restraint.rz else 0.0
        self._note_holds(spot, restraint, z, slope)
        for row, stiffness, rigid in (
            (TWIST, restraint.twist, FIXED),
            (WARP, restraint.warp, FIXED),
            (sideways(0.0 if restraint.twist == FIXED else z), restraint.v, _RIGID_V),
            (turning(z, slope), restraint.rz, _RIGID_RZ),
        ):
            if stiffness * length >= rigid:
                self._fixed.append((spot, row))
            elif stiffness:
                self._springs.append((spot, row, stiffness * length))

    def _add_continuous(self, member: int, covered: slice, restraint: Restraint, z: Values) -> None:
        mesh = self._mesh
        slope = mesh.slope(z)
        for element in (covered.start, covered.stop):
            spot = mesh.spot_before(member, element)
            self._note_holds(spot, restraint, mesh.at_spot(z, spot), mesh.at_spot(slope, spot))
        step = mesh.length.item(covered.start)
        rigid_v = restraint.v * step >= _RIGID_V
        rigid_rz = restraint.rz * step >= _RIGID_RZ
        rigid_twist = restraint.twist == FIXED
        rigid_warp = restraint.warp == FIXED
        # What is held all along has no slope either.
        held = rigid_twist, rigid_twist or rigid_warp, rigid_v, rigid_v or rigid_rz
        if any(held):
            for element in range(covered.start, covered.stop + 1):
                spot = mesh.spot_before(member, element)
                height, rise = (0.0 if rigid_twist else mesh.at_spot(a, spot) for a in (z, slope))
                rows = TWIST, WARP, sideways(height), turning(height, rise)
                self._fixed += [(spot, row) for row in compress(rows, held)]

        inside = np.zeros(mesh.cuts.x.shape)
        inside[covered] = 1.0
        # A slope that is fixed at the nodes can still vary between them. A stiff spring stops that.
        stiff = _STIFF * self._E / mesh.model.members[member].length ** 2
        rz = stiff * float(np.min(mesh.cuts.section.Iz)) if rigid_rz else restraint.rz
        warp = stiff * float(np.min(mesh.cuts.section.Iw)) if rigid_warp else restraint.warp
        for stiffness, eliminated, movement in (
            (restraint.v, rigid_v, {"v": 1.0, "θ": -z}),
            (rz, rigid_v, {"v'": 1.0, "θ'": -z, "θ": -slope}),
            (restraint.twist, rigid_twist, {"θ": 1.0}),
            (warp, rigid_twist, {"θ'": 1.0}),
        ):
            if stiffness and not eliminated:
                for (first, a), (second, b) in product(movement.items(), repeat=2):
                    self.foundation[f"{first} {second}"] += stiffness * inside * a * b

    def _note_holds(self, spot: Spot, restraint: Restraint, z: float, slope: float) -> None:
        mesh = self._mesh
        member = mesh.member.item(spot.element)
        cos, sin = mesh.topology.directions[member]
        if restraint.v:
            x0, z0 = mesh.topology.points[mesh.topology.joints[member][0]]
            x = mesh.cuts.x.item(spot.element, -spot.side)
            self._holds.append(Hold(member, 1.0, x0 + x * cos - z * sin, z0 + x * sin + z * cos))
        if restraint.twist:
            self._holds.append(Hold(member, 0.0, sin, -cos))
        if restraint.rz:
            self._holds.append(Hold(member, 0.0, cos - slope * sin, sin + slope * cos))

    def add_springs(self, matrices: Array) -> None:
        """Add the point springs to the elements' stiffness matrices."""
        for (element, side), row, stiffness in self._springs:
            matrices[element][BLOCKS[side]] += stiffness * np.outer(row, row)
