"""The elements of a member or frame, and the sections along them.

Heights z are measured up from each member's straight line. In a frame that line joins the
centroids of the member's ends. Arrays have one row an element.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gem_xl import limits
from gem_xl.arrays import Array, Indices, Values
from gem_xl.errors import InputError
from gem_xl.fe import division
from gem_xl.fe.basis import POINTS, SLOPES
from gem_xl.fe.distortion import Distortion
from gem_xl.fe.faces import Faces
from gem_xl.fe.flange_holds import FLANGES, split_flange_holds
from gem_xl.fe.topology import End, Topology
from gem_xl.model import FIXED, Height, Load, Member, Restraint
from gem_xl.sections.properties import Properties, properties

#: Mid-depth lies at a·h + b·z_c above the straight line, with z_c from mid-depth.
_ALIGN = {"centroid": (0.0, -1), "top": (-0.5, 0), "bottom": (0.5, 0), "mid-depth": (0.0, 0)}
EVERY = slice(None)


class Spot(NamedTuple):
    """A node of the mesh, as the start (`side` 0) or the end (`side` 1) of an element."""

    element: int
    side: int


class _Place(NamedTuple):
    """The span that a stretch of a member is in. Its x lies at `origin + sense * x` along that."""

    member: int
    span: int
    origin: float
    sense: float


class Cuts(NamedTuple):
    """The sections at the points `xi` of some elements, and their heights."""

    elements: slice | Indices
    xi: Array
    x: Array
    section: Properties
    z_mid: Values
    z_centroid: Values
    z_shear: Values

    def height(self, z: Height) -> Values:
        """A height of the model, measured from the straight line."""
        if z == "top":
            return self.z_mid + self.section.h / 2
        if z == "bottom":
            return self.z_mid - self.section.h / 2
        if z == "centroid":
            return self.z_centroid
        return self.z_shear if z == "shear centre" else self.z_shear + z


class Mesh:
    """The elements of a model of modulus `E`. `counts` gives each segment's, for the first guess.

    Where a restraint holds the twist of one flange, that part of it is among the `flange_holds`
    and not among the `restraints`.
    """

    def __init__(self, topology: Topology, E: float, counts: Sequence[int] | None = None) -> None:
        self.topology = topology
        self.model = topology.model
        self.faces = Faces(topology)
        restraints, self.flange_holds = split_flange_holds(topology, self.faces.restraints())
        self.restraints: list[Restraint] = []
        for restraint in restraints:
            member = self.model.members[topology.member_of(restraint.member)]
            self.restraints += division.let_go_at_breaks(restraint, member)
        self._cut(counts)
        self._refuse_too_many()
        self._place_elements()
        self._find_tapers()
        self._number_nodes()
        self.cuts = self.cuts_at(EVERY, POINTS)
        self.distortion = self._distortion(E) if self.flange_holds else None

    def _cut(self, given: Sequence[int] | None) -> None:
        model = self.model
        held = self.restraints + [hold.restraint for hold in self.flange_holds]
        positions = _positions(self.topology, held)
        runs, places = _places_in_runs(self.topology)
        #: The length of each span: a straight run, or a single member between rigid supports.
        self.spans = runs
        self._segments: list[division.Segment] = []
        self._places: list[_Place] = []
        #: For each segment: its elements, and the most that it can take.
        self.counts: list[int] = []
        self.most: list[int] = []
        #: Each member's first element, and one past the last member's.
        self.first = [0]
        #: For each member, the element that starts at each position that the model names.
        self._starting: list[dict[float, int]] = []
        self.size = 0
        for i, member in enumerate(model.members):
            place = places[i]
            run = runs[place.span]
            served = division.snap(positions[i], member.length, run)
            spans = {} if model.is_frame else self._divide_into_spans(served)
            starting = {}
            for segment in division.segments(member, served):
                place = spans.get(segment.x, place)
                most = max(1, int(segment.length / (division.FINEST * run) + 1e-6))
                if given is None:
                    asked = round((model.options.elements or 0) * segment.length / member.length)
                    count = division.element_count(segment, self.spans[place.span], run)
                    count = min(max(count, asked), most)
                else:
                    count = given[len(self.counts)]
                self._segments.append(segment)
                self._places.append(place)
                self.counts.append(count)
                self.most.append(most)
                starting[segment.x] = self.size
                self.size += count
            starting[member.length] = self.size
            self._starting.append({named: starting[x] for named, x in served.items()})
            self.first.append(self.size)

    def _divide_into_spans(self, served: dict[float, float]) -> dict[float, _Place]:
        """Make spans of a single member, and return each by where it starts."""
        held = {served[support.x] for support in self.model.supports if support.w == FIXED}
        edges = sorted(held | {0.0, self.model.members[0].length})
        self.spans = [end - start for start, end in pairwise(edges)]
        return {x: _Place(0, span, origin=-x, sense=1.0) for span, x in enumerate(edges[:-1])}

    def _refuse_too_many(self) -> None:
        if self.size > limits.ELEMENTS:
            raise InputError(
                f"The model needs {self.size} elements, and the limit is {limits.ELEMENTS}. "
                "Lower 'elements', or check a part of the frame."
            )
        for member, starting in zip(self.model.members, self._starting, strict=True):
            if len(set(starting.values())) > limits.ELEMENTS_PER_MEMBER + 1:
                raise InputError(
                    f"{member.place or 'The member'}: sections, restraints and loads stand at more "
                    f"than {limits.ELEMENTS_PER_MEMBER} positions. Use line loads and continuous "
                    "restraints."
                )

    def _column(self, of_segments: Sequence[float]) -> Array:
        """Each element's value of its segment, as a column to broadcast over the points."""
        return np.array(of_segments, dtype=float)[:, None].take(self.segment, axis=0)

    def _place_elements(self) -> None:
        self.segment = np.arange(len(self.counts)).repeat(self.counts)
        member, span, origin, sense = zip(*self._places, strict=True)
        self.member = np.array(member).take(self.segment)
        self.span = np.array(span).take(self.segment)
        #: The distance along its span is `span_origin + span_sense * x`.
        self.span_origin, self.span_sense = self._column(origin), self._column(sense)
        divided = zip(self._segments, self.counts, strict=True)
        self.length = self._column([segment.length / count for segment, count in divided])
        before = np.array([i for count in self.counts for i in range(count)], dtype=float)
        self._offset = before[:, None] * self.length
        self._x = self._column([segment.x for segment in self._segments]) + self._offset

    def _find_tapers(self) -> None:
        sections = [each.section for member in self.model.members for each in member.sections]
        self._symmetric = all(section.symmetric for section in sections)
        self._plates = sections[0].plates
        #: For each plate that is not the same everywhere: its segment's first size, and its slope.
        self._tapers = {}
        for i, sizes in enumerate(zip(*[section.plates for section in sections], strict=True)):
            if len(set(sizes)) > 1:
                start = self._column([each.plates[i] for each in self._segments])
                self._tapers[i] = start, self._column([each.slopes[i] for each in self._segments])
        self.depth_slope = self._tapers[0][1] if 0 in self._tapers else np.zeros((self.size, 1))

    def _number_nodes(self) -> None:
        """Number the nodes so that neighbours are close, which keeps the matrices banded."""
        self.nodes: Indices = np.arange(self.size)[:, None] + np.arange(2)
        self.node_count = self.size + 1
        if not self.model.is_frame:
            return
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        joints = len(self.topology.points)
        self.nodes += (joints - 1 - self.member)[:, None]
        first = np.array(self.first)
        self.nodes[first[:-1], 0], self.nodes[first[1:] - 1, 1] = np.array(self.topology.joints).T
        self.node_count = count = joints + self.size - len(self.model.members)
        links = (self.nodes.ravel(), self.nodes[:, ::-1].ravel())
        graph = csr_array((np.ones(2 * self.size), links), shape=(count, count))
        self.nodes = np.argsort(reverse_cuthill_mckee(graph, symmetric_mode=True))[self.nodes]

    def _distortion(self, E: float) -> Distortion:
        springs = {flange: np.zeros(self.cuts.x.shape) for flange in FLANGES}
        for member, flange, restraint in self.flange_holds:
            covered = self.between(member, restraint.x, restraint.x_end or restraint.x)
            springs[flange][covered] += restraint.twist
        return Distortion(self.cuts.section, self.cuts.z_mid, springs, E, self.model.options.nu)

    def lever(self, z: Height) -> Values:
        """What stands for z in the work F z θ² of a load at a height."""
        height = self.cuts.height(z)
        return self.distortion.lever(height) if self.distortion else height

    def cuts_at(self, elements: slice | Indices, xi: Array) -> Cuts:
        """The sections at the points `xi` of the elements given."""
        along = self.length[elements] * xi
        x = self._x[elements] + along
        plates = list(self._plates)
        for i, (start, slope) in self._tapers.items():
            plates[i] = start[elements] + slope[elements] * (self._offset[elements] + along)
        section = Properties(*plates, symmetric=self._symmetric)
        members = self.model.members
        if all(member.align == "centroid" for member in members):
            z_mid = -section.zc
        elif self.model.is_frame:
            lines = np.array([_straight_line(member) for member in members])
            a, b, c, d = lines[self.member[elements]].T[:, :, None]
            z_mid = a * section.h + b * section.zc + c + d * x
        else:
            z_mid = _ALIGN[members[0].align][0] * section.h
        return Cuts(elements, xi, x, section, z_mid, z_mid + section.zc, z_mid + section.zs)

    def between(self, member: int, x: float, x_end: float) -> slice:
        """The elements between two positions that the model names. There may be none."""
        return slice(self._starting[member][x], self._starting[member][x_end])

    def spot(self, member: int, x: float) -> Spot:
        """The node at a position that the model names."""
        return self.spot_before(member, self._starting[member][x])

    def spot_before(self, member: int, element: int) -> Spot:
        """The node at the start of an element, or at the member's end just past its last one."""
        return Spot(element - 1, 1) if element == self.first[member + 1] else Spot(element, 0)

    def spot_of(self, end: End) -> Spot:
        """The node at a member's end."""
        return Spot(self.first[end.member + end.side] - end.side, end.side)

    def at_spot(self, values: Values, spot: Spot) -> float:
        """A quantity known at the points, at a node. Across a step it is the mean of both sides."""
        if not isinstance(values, np.ndarray):
            return float(values)
        element, side = spot
        if side or element == self.first[self.member.item(element)]:
            return values.item(element, -side)
        return (values.item(element, 0) + values.item(element - 1, -1)) / 2

    def slope(self, values: Values) -> Values:
        """The derivative by x of a quantity known at the points."""
        return values.dot(SLOPES) / self.length if isinstance(values, np.ndarray) else 0.0

    def spread(self, values: Values) -> Array:
        """A quantity as an array with a value at every point."""
        shape = (self.size, len(POINTS))
        return values if getattr(values, "shape", ()) == shape else np.full(shape, values)


def _straight_line(member: Member) -> tuple[float, float, float, float]:
    """(a, b, c, d) such that mid-depth of a frame's member lies at a·h + b·z_c + c + d·x."""
    a, b = _ALIGN[member.align]
    if member.align == "centroid":
        return a, b, 0.0, 0.0
    ends = member.sections[0].section, member.sections[-1].section
    start, end = (a * section.h + properties(section).zc for section in ends)
    return a, b, -start, (start - end) / member.length


def _places_in_runs(topology: Topology) -> tuple[list[float], dict[int, _Place]]:
    """The length of each straight run, and each member's place in its run."""
    lengths = []
    places = {}
    for number, run in enumerate(topology.runs()):
        before = 0.0
        for member, backwards in run:
            after = before + topology.model.members[member].length
            origin, sense = (after, -1.0) if backwards else (before, 1.0)
            places[member] = _Place(member, number, origin, sense)
            before = after
        lengths.append(before)
    return lengths, places


def _positions(topology: Topology, restraints: list[Restraint]) -> list[list[float]]:
    """The positions named on each member, those that matter most first."""
    model = topology.model
    positions = [[each.x for each in member.sections] for member in model.members]
    if not model.is_frame:
        positions[0][:0] = [support.x for support in model.supports]
    parts: list[Restraint | Load] = [*restraints, *(p for p in model.loads if not p.node)]
    for part in parts:
        named = positions[topology.member_of(part.member)]
        named += [part.x] if part.x_end is None else [part.x, part.x_end]
    return positions
