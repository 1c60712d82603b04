"""The out-of-plane unknowns that joints share and rigid restraints leave.

An element's unknowns come in the order v1, v1′, v2, v2′, θ1, θ1′, θ2, θ2′. A node has slots: v,
two rotations, a warping θ′ for each group of members that share it, and a slope v′ for each member
that swings on a hinge. At a joint of a frame the rotations are about the frame's axes. A rigid
restraint is a linear equation between a node's slots, and is met exactly by eliminating one.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from gem_xl.arrays import Array, times
from gem_xl.fe import banded
from gem_xl.fe.hinges import Hinges
from gem_xl.fe.mesh import Mesh, Spot

#: Factors on (v, v′, θ, θ′) at a node.
Row: TypeAlias = tuple[float, float, float, float]
TWIST: Row = (0.0, 0.0, 1.0, 0.0)
WARP: Row = (0.0, 0.0, 0.0, 1.0)
#: Where (v, v′, θ, θ′) and a hinge's slope stand among an element's unknowns, for each end.
_PLACES = np.array([[0, 1, 4, 5, 8], [2, 3, 6, 7, 9]])
BLOCKS = [np.ix_(places, places) for places in _PLACES[:, :4]]
_NODES, _SLOTS = np.array([[0, 0, 1, 1, 0, 0, 1, 1], [0, 1, 0, 1, 2, 3, 2, 3]])

#: Two equations that differ by less than this fraction are one: see `topology._IN_LINE`.
_SAME = 0.02
_ZERO = 1e-6


def sideways(z: float) -> Row:
    """The sideways movement v − zθ at a height."""
    return 1.0, 0.0, -z, 0.0


def turning(z: float, slope: float) -> Row:
    """The slope of that movement, along a line that rises by `slope`."""
    return 0.0, 1.0, -slope, -z


class _Joined(NamedTuple):
    """How a member meets a node: its direction, its warping slot, and any slope slot of its own."""

    cos: float = 1.0
    sin: float = 0.0
    warp: int = 3
    slope: int | None = None

    @property
    def slots(self) -> list[int]:
        return [0, 1, 2, self.warp] + ([] if self.slope is None else [self.slope])

    def from_slots(self) -> Array:
        """The matrix that gives (v, v′, θ, θ′) from its `slots`."""
        matrix = np.eye(4, len(self.slots))
        matrix[1, 1:] = (self.cos, -self.sin, 0) if self.slope is None else (0, 0, 0, 1)
        matrix[2, 1:3] = self.sin, self.cos
        return matrix


_INSIDE = _Joined()
_Equation: TypeAlias = tuple[Row, _Joined]


class Unknowns:
    """The unknowns left when each row of `fixed` is zero, with the `hinges` of a frame."""

    def __init__(self, mesh: Mesh, fixed: Iterable[tuple[Spot, Row]], hinges: Hinges) -> None:
        self._mesh = mesh
        self._joined: dict[Spot, _Joined] = {}
        if mesh.model.is_frame:
            fixed = [*self._join_members(hinges), *fixed]
        equations: dict[int, list[_Equation]] = defaultdict(list)
        for spot, row in fixed:
            equations[mesh.nodes.item(spot)].append((row, self._joined.get(spot, _INSIDE)))
        #: With hinges, each element has a ninth and a tenth slot, for the slopes of its ends.
        self._columns = 10 if hinges.swinging else 8
        follows = self._number(equations)
        self._find_changes(follows)
        self.size = self.numbers.size

    def _join_members(self, hinges: Hinges) -> list[tuple[Spot, Row]]:
        """Give each member's end its slots. Returns the rows of the nodes that hold warping."""
        topology = self._mesh.topology
        fixed = []
        for node, ends in zip(topology.model.nodes, topology.ends_at, strict=True):
            whole = [not topology.released(end) or end in hinges.held for end in ends]
            for i, end in enumerate(ends):
                if node.warp is None:
                    before = (j for j in range(i) if whole[i] and whole[j])
                    group = next((j for j in before if topology.in_line(ends[j], end)), i)
                else:
                    group = i if node.warp == "free" else 0
                spot = self._mesh.spot_of(end)
                slope = 3 + len(ends) + i if end in hinges.swinging else None
                self._joined[spot] = _Joined(*topology.directions[end.member], 3 + group, slope)
                if node.warp == "fixed":
                    fixed.append((spot, WARP))
        return fixed

    def _number(self, equations: dict[int, list[_Equation]]) -> dict[int, Array]:
        """Number the slots that are left. Returns, by node, how the others follow from them."""
        mesh = self._mesh
        widths: dict[int, int] = {}
        for spot, joined in self._joined.items():
            node = mesh.nodes.item(spot)
            widths[node] = max(widths.get(node, 0), max(joined.slots) + 1)
        # Each node's slots follow those of the one before. The very last is always fixed.
        first = np.arange(0, 4 * mesh.node_count + 1, 4)
        for node, width in widths.items():
            first[node + 1 :] += width - 4
        last = first.item(-1)
        slots = np.full((mesh.size, self._columns), last)
        slots[:, :8] = first.take(mesh.nodes).take(_NODES, axis=1) + _SLOTS
        for spot, joined in self._joined.items():
            columns = _PLACES[spot.side, : len(joined.slots)]
            slots[spot.element, columns] = first[mesh.nodes[spot]] + joined.slots
        free = np.zeros(last + 1, dtype=bool)
        free[slots] = True
        free[last] = False

        follows = {}
        for node, rows in equations.items():
            fixed, matrix = _solve(tuple(rows), widths.get(node, 4))
            for slot in fixed:
                free[first.item(node) + slot] = False
            if matrix is not None:
                follows[node] = matrix
        self.numbers = banded.assembler(slots, free)
        return follows

    def _find_changes(self, follows: dict[int, Array]) -> None:
        """For each element whose unknowns are not simply its slots, the matrix between them."""
        mesh = self._mesh
        spots = set(self._joined)
        if follows:
            spots.update(map(Spot._make, np.argwhere(np.isin(mesh.nodes, list(follows))).tolist()))
        self._changed = sorted({spot.element for spot in spots})
        if not spots:
            return
        self._change = np.tile(np.eye(8, self._columns), (len(self._changed), 1, 1))
        position = {element: i for i, element in enumerate(self._changed)}
        for spot in spots:
            joined = self._joined.get(spot, _INSIDE)
            block = joined.from_slots()
            matrix = follows.get(mesh.nodes.item(spot))
            if matrix is not None:
                block = block @ matrix.take(joined.slots, axis=0).take(joined.slots, axis=1)
            columns = _PLACES[spot.side, : len(joined.slots)]
            self._change[position[spot.element], columns[:4, None], columns] = block

    def assemble(self, matrices: Array) -> Array:
        """The banded sum of the elements' matrices, on the unknowns that are left."""
        if not self._changed:
            return self.numbers.matrix(matrices)
        on_slots = np.zeros((len(matrices), self._columns, self._columns))
        on_slots[:, :8, :8] = matrices
        change = self._change
        on_slots[self._changed] = change.transpose(0, 2, 1) @ matrices[self._changed] @ change
        return self.numbers.matrix(on_slots)

    def changes(self) -> Array:
        """For each element, the matrix that gives its own eight unknowns from its slots."""
        changes = np.tile(np.eye(8, self._columns), (self._mesh.size, 1, 1))
        if self._changed:
            changes[self._changed] = self._change
        return changes

    def scatter(self, solution: Array) -> Array:
        """Each element's own eight unknowns."""
        values = self.numbers.scatter(solution)
        if self._changed:
            values[self._changed, :8] = times(self._change, values[self._changed])
        return values[:, :8]


@lru_cache(maxsize=1024)
def _solve(equations: tuple[_Equation, ...], width: int) -> tuple[list[int], Array | None]:
    """The slots that a node's equations fix, and the matrix that gives all slots from the rest.

    The matrix is None where the fixed slots are simply zero. A member's own slope goes first and
    its warping next, so that no member's unknowns come to depend on those of another.
    """
    follows = np.eye(width)
    fixed = []
    for factors, joined in equations:
        given = np.zeros(width)
        given[joined.slots] = factors @ joined.from_slots()
        row = given @ follows
        terms = np.abs(given) @ np.abs(follows[:, 1:3])
        rotation = 1 if abs(row[1]) > abs(row[2]) else 2
        if joined.slope is not None and abs(row[joined.slope]) > _ZERO:
            pivot = joined.slope
        elif abs(row[joined.warp]) > max(_ZERO, _SAME * abs(given[joined.warp])):
            pivot = joined.warp
        else:
            row[joined.warp] = 0.0
            pivot = 0 if abs(row[0]) > _ZERO else rotation
            if pivot and abs(row[pivot]) <= max(_ZERO, _SAME * terms.max()):
                continue
        follows = follows - np.outer(follows[:, pivot], row / row[pivot])
        fixed.append(pivot)
    coupled = np.abs(follows[fixed]).max(initial=0.0) > 1e-12
    return fixed, follows if coupled else None
