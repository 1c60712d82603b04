"""The elastic analysis of a model, on a mesh refined until α_cr,op has converged."""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mechanisms import require_held_in_plane
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.out_of_plane import Buckling, OutOfPlane
from gem_xl.fe.topology import Topology
from gem_xl.model import Model

#: The estimated relative error of α_cr,op that a mesh may leave.
TOLERANCE = 2e-4
_PASSES = 5


class Analysis(NamedTuple):
    """First-order forces and both critical loads. `error` is that estimated for α_cr,op."""

    mesh: Mesh
    in_plane: InPlane
    alpha_cr_ip: float
    lateral: OutOfPlane | None
    buckling: Buckling
    error: float


def analyse(model: Model, E: float, *, lateral: bool = True) -> Analysis:
    """Analyse a valid model with the modulus `E`; in plane only unless `lateral`."""
    topology = Topology(model)
    require_held_in_plane(topology)
    G = E / (2 * (1 + model.options.nu))
    counts = None
    for _ in range(_PASSES):
        mesh = Mesh(topology, E, counts)
        in_plane = InPlane(mesh, E)
        solver = OutOfPlane(mesh, E, G) if lateral else None
        buckling = solver.buckling(in_plane) if solver else Buckling(math.inf)
        error = 0.0 if buckling.error is None else float(buckling.error.sum())
        if buckling.error is None or error <= TOLERANCE:
            break
        counts = _refined(mesh, buckling.error)
        if counts == mesh.counts:
            break
    return Analysis(mesh, in_plane, in_plane.alpha_cr, solver, buckling, error)


def _refined(mesh: Mesh, errors: Array) -> list[int]:
    """The fewest elements that bring the error to half the tolerance. It falls as h⁴."""
    counts = np.array(mesh.counts)
    weight = (np.bincount(mesh.segment, errors) * counts.astype(float) ** 4) ** 0.2
    wanted = np.ceil(weight * (2 * weight.sum() / TOLERANCE) ** 0.25)
    return np.clip(wanted, counts, np.minimum(6 * counts, mesh.most)).astype(int).tolist()
