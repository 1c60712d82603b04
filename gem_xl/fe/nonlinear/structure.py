"""A member or frame of fibre elements, on the supports and restraints of the elastic analysis."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, Values, times
from gem_xl.fe import banded
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.mesh import Mesh, Spot
from gem_xl.fe.nonlinear.continuation import Response
from gem_xl.fe.nonlinear.element import IN_PLANE, INNER, LATERAL, SECTIONS, Elements
from gem_xl.fe.nonlinear.ends import Ends
from gem_xl.fe.nonlinear.fibres import Pattern, fibres_of
from gem_xl.fe.nonlinear.loads import line_loads, twist_work
from gem_xl.fe.nonlinear.section import Sections, Strained
from gem_xl.fe.out_of_plane import OutOfPlane
from gem_xl.fe.point_work import corners


class State(NamedTuple):
    """The sections, and the slopes and twist at each, with those of the imperfection."""

    sections: Strained
    values: Array


def per_section(mesh: Mesh, values: Values) -> Array:
    """A quantity known at the mesh's points, as a column with a row for each section."""
    return np.broadcast_to(values, mesh.cuts.x.shape)[:, SECTIONS].reshape(-1, 1)


def sections_of(mesh: Mesh, fy: Values, pattern: Pattern, effective: Values = 1.0) -> Sections:
    """The three sections of each element. `fy` and `pattern` are known at the mesh's points."""
    options = mesh.model.options
    cuts = mesh.cuts_at(slice(None), np.array([0.0, 0.5, 1.0]))
    pattern = Pattern(*(per_section(mesh, each).reshape(-1, 3) for each in pattern))
    fibres = fibres_of(cuts.section, pattern, cuts.x.shape)
    z_mid = per_section(mesh, mesh.cuts.z_mid)
    start, middle, end = (fibres.z_plate + z_mid).reshape(mesh.size, 3, -1).transpose(1, 0, 2)
    rise = (4 * middle - 3 * start - end, end - start, start + 3 * end - 4 * middle)
    slopes = (np.stack(rise, axis=1) / mesh.length[:, :, None]).reshape(fibres.y.shape)
    G = options.E / (2 * (1 + options.nu))
    return Sections(fibres, options.E, G, per_section(mesh, fy), z_mid, slopes, effective)


class Structure:
    """The unknowns, springs and loads of an analysis. With no `lateral`, v and θ are held."""

    def __init__(self, in_plane: InPlane, lateral: OutOfPlane | None) -> None:
        mesh = self.mesh = in_plane.mesh
        self.first_order_N = in_plane.N
        numbers = [in_plane.unknowns]
        if lateral and lateral.unknowns.size:
            numbers.append(lateral.unknowns.numbers)
        else:
            lateral = None
        self.assembler, order = _number(mesh, numbers)
        self.springs = np.zeros(self.assembler.size)
        self.springs[order[: len(in_plane.springs)]] = in_plane.springs

        #: From an element's share of the unknowns to its own 17.
        self.change = np.zeros((mesh.size, INNER.stop, self.assembler.unknowns.shape[1]))
        turn = np.eye(6) if in_plane.rotation is None else in_plane.rotation
        self.change[:, IN_PLANE, :6] = turn
        self.change[:, INNER, -3:] = np.eye(3)
        nodal = times(self.change[:, IN_PLANE].transpose(0, 2, 1), in_plane.loading.nodal)
        # A node's u is at its centroid, and an element's at the straight line.
        self.change[:, (0, 1), (3, 5)] = in_plane.z_nodes
        self.ends: Ends | None = None
        self.restraint: Array | None = None
        at_nodes = np.zeros((mesh.size, 8, 8))
        if lateral:
            self.change[:, LATERAL, 6:-3] = lateral.unknowns.changes()
            self.ends = _twisting_ends(in_plane, lateral)
            at_nodes = lateral.point_work(in_plane)
            springs = lateral.springs()
            if springs.any():
                to_own = self.change[:, LATERAL]
                self.restraint = to_own.transpose(0, 2, 1) @ springs @ to_own
        along = times(self.change.transpose(0, 2, 1), line_loads(in_plane))
        self.loads = self.assembler.vector(nodal + along)
        self.twist_work = twist_work(in_plane, at_nodes, self.ends) if lateral else None

    def own(self, movements: Array) -> Array:
        """Each element's own 17 movements."""
        return times(self.change, self.assembler.scatter(movements))


def _twisting_ends(in_plane: InPlane, lateral: OutOfPlane) -> Ends | None:
    """The ends that can twist, at a joint, a support, a couple or a force along the member.

    At any other node the two elements share their own unknowns, and nothing else acts on them.
    """
    mesh = in_plane.mesh
    numbers = lateral.unknowns.numbers
    free = (numbers.unknowns < numbers.size)[:, None, :]
    twists = (np.abs(lateral.unknowns.changes()[:, 4::2]) * free).max(axis=2) > 1e-12
    nodal = in_plane.loading.nodal
    acted_on = [mesh.nodes[(nodal[:, :2] != 0) | (nodal[:, 3::2] != 0)]]
    acted_on += [[mesh.nodes.item(spot) for spot, _ in in_plane.supports]]
    acted_on += [[mesh.nodes.item(mesh.spot_of(ends[0])) for ends in mesh.topology.ends_at]]
    elements, sides = np.nonzero(twists & np.isin(mesh.nodes, np.concatenate(acted_on)))
    if not len(elements):
        return None
    spots = list(map(Spot, elements.tolist(), sides.tolist()))
    at_corners = corners(mesh)
    share = np.array([0.5 if spot in at_corners else 1.0 for spot in spots])
    # The members of a frame meet at their centroids, whichever way they are aligned.
    held = {mesh.nodes.item(spot) for spot, each in in_plane.supports if each.w and not each.node}
    height = [mesh.at_spot(mesh.cuts.z_shear, s) * (mesh.nodes.item(s) in held) for s in spots]
    return Ends(elements, sides, share, np.array(height))


def _number(mesh: Mesh, numbers: list[banded.Assembler]) -> tuple[banded.Assembler, Indices]:
    """One numbering of the unknowns of both solvers and the inner ones, and each one's place in it.

    They go in the order of their nodes, which keeps the band narrow.
    """
    count = sum(each.size for each in numbers) + 3 * mesh.size
    columns = []
    first = 0
    for each in numbers:
        columns.append(np.where(each.unknowns < each.size, each.unknowns + first, count))
        first += each.size
    slots = np.hstack((*columns, np.arange(first, count).reshape(-1, 3)))
    middles = mesh.nodes.mean(axis=1).repeat(slots.shape[1])
    place = np.bincount(slots.ravel(), middles)[:count] / np.bincount(slots.ravel())[:count]
    order = np.append(place.argsort(kind="stable").argsort(), count)
    return banded.Assembler(order[slots], np.arange(count + 1) < count), order


class Imperfect:
    """A structure of some `sections`, with an initial shape.

    `bow` is (w, w′) at the ends of each element, and `sweep` a mode out of plane.
    """

    def __init__(
        self, structure: Structure, sections: Sections, bow: Values = 0.0, sweep: Values = 0.0
    ) -> None:
        self.structure = structure
        self.sections = sections
        mesh = structure.mesh
        initial = np.zeros((mesh.size, INNER.stop))
        initial[:, 2:6], initial[:, LATERAL] = bow, sweep
        self._elements = Elements(mesh.length, structure.change, structure.ends, initial)
        self._still = np.zeros(structure.assembler.size)
        self._initial = self._elements.deform(structure.assembler.scatter(self._still))

    def unloaded(self) -> tuple[Array, State]:
        """The movements and the state before any load, or any twist from residual stress."""
        return self._still, State(self.sections.unloaded(), self._initial.values)

    @cached_property
    def _elastic(self) -> Array:
        unloaded = self.sections.unloaded()
        _, tangent = self.sections.respond(unloaded.strains, unloaded)
        return self._elements.resist(self._initial, unloaded.forces, tangent)[1]

    def kink(self, before: Array, after: Array) -> Array | None:
        """The elastic forces of what a step does to the ends that twist, beyond first order."""
        if not self._elements.ends:
            return None
        assembler = self.structure.assembler
        values = self._elements.ends.kink(assembler.scatter(before), assembler.scatter(after))
        return assembler.vector(self._elements.vectors(self._initial, times(self._elastic, values)))

    def respond(self, movements: Array, level: float, before: State) -> Response[State]:
        """The balance of forces after one step from `before`, under `level` × the loads."""
        structure = self.structure
        assembler = structure.assembler
        elements = self._elements
        shares = assembler.scatter(movements)
        deformed = elements.deform(shares)
        strained, tangent = self.sections.respond(deformed.strains, before.sections)
        first, second = elements.resist(deformed, strained.forces, tangent)
        loads = structure.loads
        if structure.twist_work:
            growth = structure.twist_work.add(deformed.values, level, first, second)
            loads = loads - assembler.vector(elements.vectors(deformed, growth))
        vectors = elements.vectors(deformed, first)
        matrices = elements.matrices(deformed, first, second)
        if structure.restraint is not None:
            vectors += times(structure.restraint, shares)
            matrices += structure.restraint
        resisted = assembler.vector(vectors) + structure.springs * movements
        stiffness = assembler.matrix(matrices, structure.springs)
        state = State(strained, deformed.values)
        return Response(level * structure.loads - resisted, loads, stiffness, state)
