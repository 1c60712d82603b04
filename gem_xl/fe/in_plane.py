"""First- and second-order analysis and buckling in the plane of the frame.

A node has three unknowns: u at its centroid, w, and the anticlockwise rotation w′. An element's
come in the order u1, u2, w1, w1′, w2, w2′. N is positive in tension and M in sagging.
"""

import math
from collections.abc import Iterator
from copy import copy
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from gem_xl.arrays import Array, Mask, Values, largest, outer, smallest, times
from gem_xl.fe import banded
from gem_xl.fe.basis import SHAPES, WEIGHTS, Integrator, cubic
from gem_xl.fe.loading import Loading
from gem_xl.fe.mechanisms import nearly_a_mechanism
from gem_xl.fe.mesh import Cuts, Mesh, Spot
from gem_xl.fe.spectrum import roots_below
from gem_xl.model import FIXED, Support

#: At or past the critical load there is no equilibrium. The second-order effect is then taken at
#: this fraction of that load, so forces stay finite and never fall as the load grows.
NEARLY_CRITICAL = 0.999
#: A force this small beside the largest is rounding error.
_ROUNDING = 1e-7

_WEIGHTED_CURVATURES = (SHAPES[2] * WEIGHTS).T
#: The points at an element's two ends.
_ENDS = slice(None, None, len(WEIGHTS) - 1)
#: Which node each of an element's unknowns is at, and which of its slots it is.
_NODES, _SLOTS = np.array([[0, 1, 0, 0, 1, 1], [0, 0, 1, 2, 1, 2]])
#: What is at an element's end, less what is at its start.
_END_LESS_START = np.array([-1.0, 1.0])

_FX1, _FX2, _FZ1, _C1, _FZ2, _C2, _NONE = np.eye(7, 6)
#: `end_forces @ _TO_M` is M and dM/dx at an element's start, then at its end. So for N and V.
_TO_N = np.column_stack((-_FX1, _NONE, _FX2, _NONE))
_TO_V = np.column_stack((_FZ1, _NONE, -_FZ2, _NONE))
_TO_M = np.column_stack((-_C1, _FZ1, _C2, -_FZ2))


class Forces(NamedTuple):
    """N, and M about the straight line, as cubics (…, element, 4) for `basis.cubic`."""

    N: Array
    M: Array

    def at(self, mesh: Mesh, cuts: Cuts) -> tuple[Array, Array, Array]:
        """N, M about the centroid, and V = dM/dx at the cuts."""
        z = cuts.z_centroid
        N_ends, M_ends = self.N[..., cuts.elements, :], self.M[..., cuts.elements, :]
        N, M = cubic(N_ends, cuts.xi), cubic(M_ends, cuts.xi)
        V = cubic(M_ends, cuts.xi, derivative=1)
        if isinstance(z, np.ndarray):
            z_ends = mesh.cuts.z_centroid[cuts.elements]
            V += N * (z_ends[:, -1:] - z_ends[:, :1])
        if isinstance(z, np.ndarray) or z:
            M += N * z
            V += cubic(N_ends, cuts.xi, derivative=1) * z
        return N, M, V / mesh.length[cuts.elements]


class Mode(NamedTuple):
    """A buckling mode: (w, w′) at each element's ends, and the forces of the steel bent to it."""

    alpha: float
    shape: Array
    forces: Forces


class InPlane:
    """The in-plane analysis of a mesh of modulus `E`. It starts with the first-order forces.

    Second-order effects are those of the first-order axial forces.
    """

    def __init__(self, mesh: Mesh, E: Values) -> None:
        self.mesh = mesh
        self.EI = E * mesh.cuts.section.Iy
        self._integrator = Integrator("w", mesh.length)
        self.z_nodes = self._node_heights()
        self.rotation = self._rotations() if mesh.model.is_frame else None
        self.supports = [(self._spot(support), support) for support in mesh.model.supports]
        self.unknowns, self.springs = self._number_unknowns()

        self.stretch, self.flexibility = self._stretching(E)
        self.k = outer(self.stretch / self.flexibility, self.stretch)
        self.k[:, 2:, 2:] += self._integrator.matrices({"w'' w''": self.EI})
        self._K = self.assemble(self.k, self.springs)
        self._factor = banded.sound_cholesky(self._K)
        if self._factor is None:
            raise nearly_a_mechanism("Supports")

        self.loading = Loading(mesh, self.z_nodes)
        self.line_loads = self.loading.equivalent(self._integrator.scale)
        self.loads = self.gather(self.line_loads + self.loading.nodal)
        self._first_order()

    def _node_heights(self) -> Array:
        """The height of each element's two nodes: the centroid, or halfway across a step."""
        mesh = self.mesh
        if not isinstance(mesh.cuts.z_centroid, np.ndarray):
            return np.full((mesh.size, 2), mesh.cuts.z_centroid)
        z = mesh.cuts.z_centroid[:, _ENDS].copy()
        inside = mesh.member[1:] == mesh.member[:-1]
        half_step = (z[1:, 0] - z[:-1, 1]) * inside / 2
        z[1:, 0] -= half_step
        z[:-1, 1] += half_step
        return z

    def _rotations(self) -> Array:
        """The matrices that turn an element's unknowns from the frame's axes into its own."""
        cos, sin = np.array(self.mesh.topology.directions)[self.mesh.member].T
        turn = np.zeros((self.mesh.size, 6, 6))
        for u, w, rotation in ((0, 2, 3), (1, 4, 5)):
            turn[:, u, u], turn[:, u, w], turn[:, w, u], turn[:, w, w] = cos, sin, -sin, cos
            turn[:, rotation, rotation] = 1.0
        return turn

    def _spot(self, support: Support) -> Spot:
        if self.mesh.model.is_frame:
            return self.mesh.spot_of(self.mesh.topology.turning_with(support.node))
        return self.mesh.spot(0, support.x)

    def _number_unknowns(self) -> tuple[banded.Assembler, Array]:
        """Number what is not fixed, and collect the springs. A hinge adds a rotation of its own."""
        mesh = self.mesh
        joints = mesh.topology.ends_at if mesh.model.is_frame else []
        hinges = [list(filter(mesh.topology.hinged, ends)) for ends in joints]
        width = 3 + max(map(len, hinges), default=0)
        held = np.zeros((mesh.node_count, width))
        held[:, 3:] = FIXED
        for spot, support in self.supports:
            for slot, stiffness in enumerate((support.u, support.w, support.ry)):
                held[mesh.nodes.item(spot), slot] += stiffness
        slots = mesh.nodes.take(_NODES, axis=1) * width + _SLOTS
        for ends, hinged in zip(joints, hinges, strict=True):
            for slot, spot in enumerate(map(mesh.spot_of, hinged), 3):
                held[mesh.nodes[spot], slot] = 0.0
                slots[spot.element, 3 + 2 * spot.side] += slot - 2
                if hinged == ends:
                    held[mesh.nodes[spot], 2] = FIXED
        free = held < FIXED
        return banded.assembler(slots, free), held[free]

    def _stretching(self, E: Values) -> tuple[Array, Array]:
        """How each unknown stretches a centroid that may slope or curve, and ∫ dx/EA."""
        mesh = self.mesh
        stretch = np.zeros((mesh.size, 6))
        stretch[:, :2] = _END_LESS_START
        if isinstance(mesh.cuts.z_centroid, np.ndarray):
            bent = mesh.cuts.z_centroid.dot(_WEIGHTED_CURVATURES)
            stretch[:, 2:] = bent * self._integrator.scale / -mesh.length
            stretch[:, 3::2] += self.z_nodes * _END_LESS_START
        flexibility = mesh.spread(1 / (E * mesh.cuts.section.A)).dot(WEIGHTS)
        return stretch, flexibility[:, None] * mesh.length

    def assemble(self, matrices: Array, springs: Array | None = None) -> banded.Matrix:
        """The sum of the elements' matrices, and of any springs."""
        if self.rotation is not None:
            matrices = self.rotation.transpose(0, 2, 1) @ matrices @ self.rotation
        return self.unknowns.matrix(matrices, springs)

    def gather(self, forces: Array) -> Array:
        """The sum of the elements' end forces, on the unknowns."""
        if self.rotation is not None:
            forces = times(self.rotation.transpose(0, 2, 1), forces)
        return self.unknowns.vector(forces)

    def scatter(self, solution: Array) -> Array:
        """Each element's own six movements."""
        movements = self.unknowns.scatter(solution)
        return movements if self.rotation is None else times(self.rotation, movements)

    def _first_order(self) -> None:
        self.movements = self.scatter(banded.solve(self._factor, self.loads))
        ends = self._end_forces = times(self.k, self.movements) - self.line_loads
        self._drop_rounding(ends)
        self.first_order = self.forces_within(ends, None, 1.0)
        shear = ends.dot(_TO_V)
        if isinstance(self.loading.up, np.ndarray):
            shear[:, 1::2] = self.loading.up[:, _ENDS] * self.mesh.length
        #: At the points: N, M about the straight line, and the force V across it.
        self.N, self.M, self.V = (each.dot(SHAPES[0]) for each in (*self.first_order, shear))

        self.g = np.zeros(self.k.shape)
        self._G = None
        if np.count_nonzero(self.N):
            self.g[:, 2:, 2:] = self._integrator.matrices({"w' w'": self.N})
            self._G = self.assemble(self.g)

    def _drop_rounding(self, ends: Array) -> None:
        """Make zero the end forces that only rounding left, so none passes for a real load."""
        size = np.abs(ends)
        size[:, 3::2] /= max(self.mesh.spans)
        ends[size < _ROUNDING * largest(size)] = 0.0

    def forces_within(self, ends: Array, tilted: Array | None, level: float) -> Forces:
        """Forces from end forces (…, element, 6). The first or only case bears `level` × the loads.

        `tilted` is the axial force at each end times the slope of the deflected element there.
        """
        N, M = ends @ _TO_N, ends @ _TO_M
        M -= N * self.z_nodes.repeat(2, axis=1)
        if tilted is not None:
            M[..., 1::2] += tilted
        if isinstance(self.loading.along, np.ndarray):
            loaded = Forces(N[0], M[0]) if ends.ndim == 3 else Forces(N, M)
            loaded.N[:, 1::2] = -level * self.loading.along[:, _ENDS] * self.mesh.length
            loaded.M[:, 1::2] += level * self.loading.along_z[:, _ENDS]
        return Forces(N, M * self._integrator.scale)

    @cached_property
    def _lowest(self) -> tuple[float, Array | None]:
        if self._G is None or smallest(self.N) >= 0:
            return math.inf, None
        return banded.lowest_root(self._K, self._G, self._factor)

    @property
    def alpha_cr(self) -> float:
        """α_cr,ip: infinite if nothing buckles."""
        return self._lowest[0]

    def modes(self, limit: float) -> Iterator[Mode]:
        """The first buckling mode, and any others with α below `limit`, in rising order."""
        first, solution = self._lowest
        if self._G is None or solution is None:
            return
        for found, vector in roots_below(self._K, self._G, (first, solution), limit):
            alpha = max(found, first)
            movements = self.scatter(vector)
            ends = times(self.k + alpha * self.g, movements)
            tilted = alpha * self.first_order.N[:, ::2] * movements[:, 3::2]
            yield Mode(alpha, movements[:, 2:], self.forces_within(ends, tilted, 0.0))

    def work(self, shape: Array) -> Array:
        """∫ N w′² dx of a shape in each element, with N in compression."""
        return -(shape * times(self.g[:, 2:, 2:], shape)).sum(axis=1)

    def forces(self, shapes: Array, level: float = 1.0, critical: float | None = None) -> Forces:
        """The forces under `level` × the loads (case 0), then those due to each initial shape.

        `shapes` is (shape, element, 4), like a mode. Given α_cr,ip as `critical`, the analysis is
        of second order.
        """
        if self._G is None and not len(shapes):
            return Forces(level * self.first_order.N[None], level * self.first_order.M[None])
        return self.forces_within(*self._solve(shapes, level, critical), level)

    def deflected(self, shape: Array, critical: float | None, level: float = 1.0) -> "InPlane":
        """A copy whose N, M, V and reactions are those of `forces` with one shape, over `level`."""
        ends, tilted = (each.sum(0) / level for each in self._solve(shape[None], level, critical))
        N, M = self.forces_within(ends, tilted, 1.0)
        other = copy(self)
        other._end_forces = ends
        other.N, other.M = N @ SHAPES[0], M @ SHAPES[0]
        other.V = M @ SHAPES[1] / self.mesh.length - self.loading.along_z
        return other

    def only(self, action: Literal["axial", "bending"], elements: Mask) -> "InPlane":
        """A copy that keeps one kind of force in some elements: for N_cr, or for M_cr."""
        other = copy(self)
        N = self.N * elements[:, None]
        # M and V are about the straight line, so a force on the centroid has its share of them.
        M_of_N = -N * self.mesh.cuts.z_centroid
        V_of_N = -N * self.mesh.slope(self.mesh.cuts.z_centroid)
        bent = (elements & (action == "bending"))[:, None]
        if action == "axial":
            other.N, other.M, other.V = N, M_of_N, V_of_N
        else:
            other.N = 0 * N
            other.M = self.M * bent - M_of_N
            other.V = self.V * bent - V_of_N
        other._end_forces = self._end_forces * bent
        loading = other.loading = copy(self.loading)
        loading.nodal = loading.nodal * bent
        loading.up_z = loading.up_z * bent
        loading.points = [load for load in loading.points if bent[load.spot.element, 0]]
        return other

    def _solve(self, shapes: Array, level: float, critical: float | None) -> tuple[Array, Array]:
        """What `forces_within` needs, for each case of `forces`."""
        felt = 0.0
        factor = self._factor
        if critical is not None and self._G is not None:
            felt = min(level, NEARLY_CRITICAL * critical)
            factor = banded.cholesky(self._K + felt * self._G)
            if factor is None:
                raise nearly_a_mechanism("Supports")
        fixed_end = np.empty((1 + len(shapes), self.mesh.size, 6))
        fixed_end[0] = -level * self.line_loads
        fixed_end[1:] = level * times(self.g[:, :, 2:], shapes)
        loads = np.array([level * self.loads, *(-self.gather(each) for each in fixed_end[1:])])
        movements = self.scatter(banded.solve(factor, loads.T).T)
        ends = times(self.k + felt * self.g, movements) + fixed_end
        self._drop_rounding(ends[0])
        slopes = felt * movements[..., 3::2]
        slopes[1:] += level * shapes[..., 1::2]
        return ends, self.first_order.N[:, ::2] * slopes

    def reaction(self, spot: Spot) -> tuple[float, float, float]:
        """The first-order reaction at a node, in the frame's axes: right, up, anticlockwise."""
        mesh = self.mesh
        total = np.zeros(3)
        for element, side in zip(*np.nonzero(mesh.nodes == mesh.nodes[spot]), strict=True):
            net = self._end_forces[element] - self.loading.nodal[element]
            along, up, couple = net[side], net[2 + 2 * side], net[3 + 2 * side]
            cos, sin = mesh.topology.directions[mesh.member[element]]
            total += (along * cos - up * sin, along * sin + up * cos, couple)
        return total[0], total[1], total[2]
