"""The second-order work out of plane of point loads, reactions, couples and joints."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import lru_cache

import numpy as np

from gem_xl.arrays import Array
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.loading import PointLoad
from gem_xl.fe.mesh import Mesh, Spot
from gem_xl.fe.unknowns import BLOCKS, TWIST, turning
from gem_xl.model import Height


def with_point_work(in_plane: InPlane, g: Array, no_twist: Collection[int]) -> list[Array]:
    """The elements' matrices `g` with the work of loads and reactions added.

    There is one set for each way to apply the couples. A couple at a node that is not among
    `no_twist` may be two forces along the member or two across it, and these do different work. At
    a corner, the joint's terms make it half of each.
    """
    mesh = in_plane.mesh
    # In a frame, one member may still twist where another cannot.
    idle = () if mesh.model.is_frame else no_twist
    loads = [each for each in in_plane.loading.points if mesh.nodes.item(each.spot) not in idle]
    points = [*loads, *_reactions(in_plane, idle)]
    _add_heights(mesh, points, g)

    couples = [p for p in points if p.couple and mesh.nodes.item(p.spot) not in no_twist]
    if not couples:
        return [g]
    along, across = g, g.copy()
    at_corners = corners(mesh)
    for spot, _, _, couple in couples:
        extra = couple * _across_less_along(mesh, spot)
        share = 0.5 if spot in at_corners else 0.0
        along[spot.element][BLOCKS[spot.side]] -= share * extra
        across[spot.element][BLOCKS[spot.side]] += (1 - share) * extra
    return [along, across]


def _reactions(in_plane: InPlane, idle: Collection[int]) -> Iterator[PointLoad]:
    """The part of each reaction that crosses its member, at its height; and the couples."""
    mesh = in_plane.mesh
    bearings: dict[int, dict[str, tuple[Spot, Height]]] = defaultdict(dict)
    supported = {}
    active = [each for each in in_plane.supports if mesh.nodes.item(each[0]) not in idle]
    # Of two supports that hold one movement at one node, one that has a height comes last.
    for spot, support in sorted(active, key=lambda each: each[1].z is not None):
        node = mesh.nodes.item(spot)
        bearing = mesh.spot_of(mesh.topology.over(support)) if support.node else spot
        z = mesh.faces.of_support(support, mesh.member.item(bearing.element))
        bearings[node] |= {name: (bearing, z) for name in "uw" if getattr(support, name)}
        supported[node] = spot

    for node, spot in supported.items():
        right, up, couple = in_plane.reaction(spot)
        yield PointLoad(spot, force=0.0, z="shear centre", couple=couple)
        for name, (bearing, z) in sorted(bearings[node].items()):
            cos, sin = mesh.topology.directions[mesh.member[bearing.element]]
            yield PointLoad(bearing, up * cos if name == "w" else -right * sin, z)


def _add_heights(mesh: Mesh, points: list[PointLoad], g: Array) -> None:
    """F z θ² for each point load and reaction.

    A couple is two forces along the centroid line. Where that slopes they have upward parts, and
    counting those keeps the answer the same whichever line is taken as straight.
    """
    if not points:
        return
    lever = lru_cache(maxsize=4)(mesh.lever)
    rise = mesh.slope(mesh.cuts.z_centroid)
    for spot, force, z, couple in points:
        work = force * mesh.at_spot(lever(z), spot) - couple * mesh.at_spot(rise, spot)
        g[spot.element, 4 + 2 * spot.side, 4 + 2 * spot.side] += work


def _rigid_joints(mesh: Mesh) -> Iterator[tuple[list[Spot], bool]]:
    """The ends that are joined rigidly at each node of a frame, and whether they make a corner."""
    topology = mesh.topology
    for meeting in topology.ends_at:
        ends = [end for end in meeting if not topology.released(end)]
        if len(ends) > 1:
            yield list(map(mesh.spot_of, ends)), len(ends) > 2 or not topology.in_line(*ends)


def corners(mesh: Mesh) -> set[Spot]:
    """The ends that are joined rigidly to others, unless two are simply in line."""
    return {spot for spots, corner in _rigid_joints(mesh) if corner for spot in spots}


def add_joints(in_plane: InPlane, g: Array) -> None:
    """+ M v′θ at a member's start and − M v′θ at its end, where it is joined rigidly to others.

    Between two members in line the terms cancel. A couple applied there is left out, as it is
    inside a member.
    """
    for spots, corner in _rigid_joints(in_plane.mesh):
        moments = [in_plane.M.item(element, -side) * (1 - 2 * side) for element, side in spots]
        applied = 0.0 if corner else sum(moments) / 2
        for (element, side), moment in zip(spots, moments, strict=True):
            slope, twist = 1 + 2 * side, 4 + 2 * side
            g[element, slope, twist] += (moment - applied) / 2
            g[element, twist, slope] += (moment - applied) / 2


def _across_less_along(mesh: Mesh, spot: Spot) -> Array:
    """−2 θ times the shear centre's slope, on (v, v′, θ, θ′), for a unit anticlockwise couple."""
    z = mesh.cuts.z_shear
    product = np.outer(TWIST, turning(mesh.at_spot(z, spot), mesh.at_spot(mesh.slope(z), spot)))
    return -(product + product.T)
