"""The sway imperfection φ of a frame: EN 1993-1-1, 5.3.2(3)."""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array
from gem_xl.ec3 import imperfections
from gem_xl.fe.in_plane import InPlane, Mode
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.topology import Topology
from gem_xl.model import FIXED

#: A member is a column if the sine of its slope is above this.
UPRIGHT = math.sqrt(0.5)
#: In a sway, the columns' net lean is at least this share of their lean either way.
_ONE_WAY = 0.95


class Sway(NamedTuple):
    """φ, with h in mm, m and α_h of Eq. 5.5 unless it is the user's own."""

    phi: float = 0.0
    height: float = 0.0
    columns: int = 0
    alpha_h: float = 1.0


def initial_sway(in_plane: InPlane) -> Sway:
    """φ by the option `sway`. Of parts that do not sway together, the largest serves for all."""
    model = in_plane.mesh.model
    topology = in_plane.mesh.topology
    rule = model.options.sway
    if not model.is_frame or rule == "none":
        return Sway()
    if rule != "code":
        return Sway(rule)
    part_of = _parts(topology)
    loads: dict[int, list[float]] = {}
    for spot, support in in_plane.supports:
        ends = topology.ends_at[topology.joint_number[support.node]]
        columns = [end.member for end in ends if abs(topology.directions[end.member][1]) > UPRIGHT]
        for part in {part_of[member] for member in columns if support.w}:
            loads.setdefault(part, []).append(in_plane.reaction(spot)[1])
    if not loads:
        return _by_eq_5_5([z for _, z in topology.points], [])

    def levels(part: int) -> list[float]:
        joints = (pair for pair, own in zip(topology.joints, part_of, strict=True) if own == part)
        return [topology.points[joint][1] for pair in joints for joint in pair]

    return max(_by_eq_5_5(levels(part), own) for part, own in loads.items())


def _by_eq_5_5(levels: list[float], loads: list[float]) -> Sway:
    """A column counts if it bears half the mean of the `loads` on the supports."""
    counted = sum(load > 0 and load >= 0.5 * sum(loads) / len(loads) for load in loads)
    height = max(levels) - min(levels)
    columns = max(int(counted), 1)
    return Sway(imperfections.sway(height, columns), height, columns, imperfections.alpha_h(height))


def _parts(topology: Topology) -> list[int]:
    """The part of each member. Parts meet only at bases that cannot move."""
    bases = {
        topology.joint_number[support.node]
        for support in topology.model.supports
        if support.u == support.w == FIXED
    }
    links = (
        (first.member, other.member)
        for joint, (first, *others) in enumerate(topology.ends_at)
        for other in others
        if joint not in bases
    )
    return topology.groups(links)


def tilt(mesh: Mesh, sway: float) -> Array:
    """Every member turned by φ, which is the horizontal force φ V beside each vertical load V."""
    shape = np.zeros((mesh.size, 4))
    shape[:, 1::2] = sway
    shape[:, 2:3] = sway * mesh.length
    return shape


def is_sway(in_plane: InPlane, mode: Mode) -> bool:
    """Whether φ has the shape of a mode: the columns drive it, and lean one way from end to end."""
    mesh = in_plane.mesh
    upright = np.abs(np.array(mesh.topology.directions)[mesh.member, 1]) > UPRIGHT
    lean = (mode.shape[:, 2] - mode.shape[:, 0])[upright]
    work = in_plane.work(mode.shape)
    one_way = abs(lean.sum()) > _ONE_WAY * np.abs(lean).sum()
    return bool(one_way and work[upright].sum() > 0.5 * np.abs(work).sum())
