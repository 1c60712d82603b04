"""Lateral, torsional and lateral-torsional buckling.

The unknowns are the sideways movement v and the twist θ of each member's straight line; a point
at the height z moves by v − zθ. docs/method.md sets out the energy.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.fe import banded
from gem_xl.fe.basis import SHAPES, Integrator
from gem_xl.fe.distortion import Distortion
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mechanisms import nearly_a_mechanism
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.point_work import add_joints, with_point_work
from gem_xl.fe.restraints import Restraints
from gem_xl.fe.spectrum import roots_below

#: The search for a root with the web's softening converges quadratically, in three or four.
_MOST_ROUNDS = 12


class Buckling(NamedTuple):
    """α_cr,op and, unless that is infinite, its mode: each element's unknowns and strain energy.

    `error` estimates what each element adds to the relative error of α_cr,op.
    """

    alpha: float
    mode: Array | None = None
    energy: Array | None = None
    error: Array | None = None


class OutOfPlane:
    """The out-of-plane stiffness of a mesh, which serves for any in-plane forces."""

    def __init__(self, mesh: Mesh, E: float, G: float) -> None:
        self._mesh = mesh
        self._moduli = E, G
        self._restraints = restraints = Restraints(mesh, E)
        self.unknowns = restraints.unknowns
        self._no_twist = restraints.no_twist
        if not self.unknowns.size:
            return
        self._integrator = Integrator("vθ", mesh.length)
        self._k = self._integrator.matrices(_strain_energy(mesh, E, G))
        self._add_springs(self._k)
        self._K = self.unknowns.assemble(self._k)
        self._factor = banded.sound_cholesky(self._K)
        if self._factor is None:
            raise nearly_a_mechanism("Restraints")

    def _add_springs(self, k: Array) -> None:
        if self._mesh.distortion:
            k += self._integrator.matrices(self._mesh.distortion.strain_energy())
        if self._restraints.foundation:
            k += self._integrator.matrices(self._restraints.foundation)
        self._restraints.add_springs(k)

    def springs(self) -> Array:
        """Each element's stiffness from elastic restraints, and from a web that distorts."""
        k = np.zeros(self._k.shape)
        self._add_springs(k)
        return k

    def _ways(self, in_plane: InPlane) -> list[Array]:
        """The second-order work, for each way to apply the couples."""
        g = self._integrator.matrices(_second_order_work(in_plane))
        distortion = self._mesh.distortion
        if distortion:
            g += self._integrator.matrices(distortion.second_order_work(in_plane.N, in_plane.M))
        if self._mesh.model.is_frame:
            add_joints(in_plane, g)
        return with_point_work(in_plane, g, self._no_twist)

    def _worse_way(self, ways: list[Array], in_plane: InPlane) -> int:
        return int(len(ways) > 1 and np.argmin([self._lowest(g, in_plane)[0] for g in ways]))

    def point_work(self, in_plane: InPlane) -> Array:
        """The work of point loads and reactions alone, with the couples applied the worse way."""
        ways = with_point_work(in_plane, np.zeros(self._k.shape), self._no_twist)
        return ways[self._worse_way(self._ways(in_plane), in_plane)] if len(ways) > 1 else ways[0]

    def modes(self, in_plane: InPlane, limit: float) -> Iterator[tuple[float, Array]]:
        """The first root with its mode, and any others below `limit`, in rising order."""
        if not self.unknowns.size:
            return
        ways = self._ways(in_plane)
        g = ways[self._worse_way(ways, in_plane)]
        if self._mesh.distortion and (alpha := self._lowest(g, in_plane)[0]) < math.inf:
            g = g - alpha * self._softening(in_plane, self._mesh.distortion)
        G = self.unknowns.assemble(g)
        first, solution = banded.lowest_root(self._K, G, self._factor)
        if solution is not None:
            for root, vector in roots_below(self._K, G, (first, solution), limit):
                yield root, self.unknowns.scatter(vector)

    def _softening(self, in_plane: InPlane, distortion: Distortion) -> Array:
        return self._integrator.matrices(distortion.softening(web_shear(in_plane)))

    def buckling(self, in_plane: InPlane) -> Buckling:
        """The lowest mode under the forces of an analysis."""
        if not self.unknowns.size:
            return Buckling(math.inf)
        roots = (self._lowest(g, in_plane) for g in self._ways(in_plane))
        alpha, mode = min(roots, key=itemgetter(0))
        if mode is None:
            return Buckling(math.inf)
        energy = _quadratic(self._k, mode)
        error = _discretisation_error(self._mesh, mode * self._integrator.scale, *self._moduli)
        return Buckling(alpha, mode, energy, error / energy.sum())

    def _root(self, g: Array) -> tuple[float, Array | None]:
        alpha, solution = banded.lowest_root(self._K, self.unknowns.assemble(g), self._factor)
        return alpha, None if solution is None else self.unknowns.scatter(solution)

    def _lowest(self, g: Array, in_plane: InPlane) -> tuple[float, Array | None]:
        """The lowest root of k + α g, or of k + α g − α² s where shear softens a bending web.

        Each mode gives an α from above by its own quadratic, and that α gives a better mode.
        """
        alpha, mode = self._root(g)
        distortion = self._mesh.distortion
        if not distortion or not in_plane.V.any():
            return alpha, mode
        softening = self._softening(in_plane, distortion)
        for _ in range(_MOST_ROUNDS):
            if mode is None:
                break
            k, work, soft = (_quadratic(each, mode).sum() for each in (self._k, g, softening))
            bound = 2 * k / (math.sqrt(work**2 + 4 * k * soft) - work)
            alpha, mode = self._root(g - bound * softening)
            if alpha > bound * (1 - banded.PROOF):
                break
        return alpha, mode


def _quadratic(matrices: Array, mode: Array) -> Array:
    """The value of each element's quadratic form in a mode."""
    return (mode[:, None, :] @ matrices @ mode[:, :, None]).ravel()


def web_shear(in_plane: InPlane) -> Array:
    """The shear force, less the share M h′/h of sloping flanges."""
    mesh = in_plane.mesh
    V = in_plane.V + in_plane.N * mesh.slope(mesh.cuts.z_centroid)
    M = in_plane.M + in_plane.N * mesh.cuts.z_centroid
    return V - M * mesh.depth_slope / mesh.cuts.section.h0


def _strain_energy(mesh: Mesh, E: float, G: float) -> dict[str, Values]:
    """Σ E I_i (v″ − z_i θ″ − 2 z_i′ θ′)² + G I_t θ′², multiplied out."""
    section = mesh.cuts.section
    form: dict[str, Values] = defaultdict(float)
    for I_i, z_i in (
        (section.Iz_top, section.z_top),
        (section.Iz_web, section.z_web),
        (section.Iz_bottom, section.z_bottom),
    ):
        z = mesh.cuts.z_mid + z_i
        slope = mesh.slope(z)
        EI = E * I_i
        EIz = EI * z
        tilt = 4 * EI * slope
        form["v'' v''"] += EI
        form["v'' θ''"] -= 2 * EIz
        form["θ'' θ''"] += EIz * z
        form["v'' θ'"] -= tilt
        form["θ'' θ'"] += tilt * z
        form["θ' θ'"] += tilt * slope
    form["θ' θ'"] += G * section.It
    return form


def _second_order_work(in_plane: InPlane) -> dict[str, Values]:
    """N v′² + 2 M v′θ′ + 2 V v′θ + K θ′² + q z θ², with Wagner's K = ∫ σ (y² + z²) dA."""
    section = in_plane.mesh.cuts.section
    z = in_plane.mesh.cuts.z_centroid
    N, M = in_plane.N, in_plane.M
    wagner = N * ((section.Iy + section.Iz) / section.A + z * z)
    wagner -= (M + N * z) * (section.wagner / section.Iy + 2 * z)
    return {
        "v' v'": N,
        "v' θ'": 2 * M,
        "v' θ": 2 * in_plane.V,
        "θ' θ'": wagner,
        "θ θ": in_plane.loading.up_z,
    }


def _discretisation_error(mesh: Mesh, ends: Array, E: float, G: float) -> Array:
    """The strain energy that each element's cubics miss.

    A cubic misses EI h⁵ (f⁗)² / 720 of a smooth f, and inside a segment the jump of f‴ from one
    element to the next is h f⁗.
    """
    section = mesh.cuts.section
    h = mesh.length[1:, 0]
    third = ends.reshape(-1, 2, 4) @ SHAPES[3][:, 0]
    v, twist = (third[1:] - third[:-1]).T * (mesh.segment[1:] == mesh.segment[:-1])
    Iz, Iw, It, z = (
        each[1:, 0] if isinstance(each, np.ndarray) else each
        for each in (section.Iz, section.Iw, section.It, mesh.cuts.z_shear)
    )
    missed = np.zeros(mesh.size)
    missed[1:] = (E * Iz * (v - z * twist) ** 2 + (E * Iw + G * It * h * h) * twist**2) / h**3
    return missed / 720
