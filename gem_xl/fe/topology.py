"""How members meet: their directions, the joints, and the straight runs between real joints."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from gem_xl.model import FIXED, Load, Model, Restraint, Support

#: Members that meet within a degree are in line, so rounded coordinates make no joint.
_IN_LINE = math.sin(math.radians(1.0))
#: The cosine of the sharpest kink within a line of members, such as a ridge.
ONWARD = math.cos(math.radians(45))


class End(NamedTuple):
    """The start (`side` 0) or the end (`side` 1) of a member."""

    member: int
    side: int

    @property
    def other(self) -> "End":
        """The same member's other end."""
        return End(self.member, 1 - self.side)


class Topology:
    """The members of a model, numbered, with the joints between them.

    A single member lies along x between two joints that have no names.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.member_number = {member.name: i for i, member in enumerate(model.members)}
        self.joint_number = {node.name: i for i, node in enumerate(model.nodes)}
        if model.is_frame:
            self.points = [(node.x, node.z) for node in model.nodes]
            number = self.joint_number
            self.joints = [(number[member.start], number[member.end]) for member in model.members]
        else:
            self.points = [(0.0, 0.0), (model.members[0].length, 0.0)]
            self.joints = [(0, 1)]
        #: The distance from the first joint to the farthest.
        self.size = max(math.dist(self.points[0], point) for point in self.points)

        self.ends_at: list[list[End]] = [[] for _ in self.points]
        #: The cosine and sine of each member's direction.
        self.directions: list[tuple[float, float]] = []
        for i, (start, end) in enumerate(self.joints):
            self.ends_at[start].append(End(i, 0))
            self.ends_at[end].append(End(i, 1))
            (x0, z0), (x1, z1) = self.points[start], self.points[end]
            length = math.hypot(x1 - x0, z1 - z0)
            self.directions.append(((x1 - x0) / length, (z1 - z0) / length))

    def member_of(self, name: str) -> int:
        """The number of the member that a part names. A single member needs no name."""
        return self.member_number[name] if self.model.is_frame else 0

    def on(self, member: int, restraints: Iterable[Restraint]) -> list[Restraint]:
        """Those of some restraints that are on a member."""
        return [each for each in restraints if self.member_of(each.member) == member]

    def holds_twist(self, member: int, x: float, restraints: Iterable[Restraint]) -> bool:
        """Whether one of some restraints rigidly holds the twist of a member's section at `x`."""
        return any(each.twist == FIXED and each.reaches(x) for each in self.on(member, restraints))

    def hinged(self, end: End) -> bool:
        """Whether a member turns freely in plane at this end."""
        return self.model.members[end.member].hinge in ("both", ("start", "end")[end.side])

    def released(self, end: End) -> bool:
        """Whether a hinge at this end frees sideways bending and warping too."""
        return self.hinged(end) and self.model.members[end.member].hinge_holds != "all"

    def shares(self, load: Load, member: int) -> tuple[float, float]:
        """The parts of a unit load along the member and toward its top."""
        if load.kind in ("axial", "axial line"):
            return -1.0, 0.0
        if load.direction == "normal":
            return 0.0, -1.0
        cos, sin = self.directions[member]
        if load.direction == "right":
            return cos, -sin
        plan = abs(cos) if load.direction == "down on plan" and load.distributed else 1.0
        return -sin * plan, -cos * plan

    def turning_with(self, node: str) -> End:
        """The end that a couple at a node acts on. It is hinged only if all there are."""
        return min(self.ends_at[self.joint_number[node]], key=self.hinged)

    def under(self, load: Load) -> End:
        """The end that a force at a node acts on: that of the member it crosses most squarely."""
        ends = self.ends_at[self.joint_number[load.node]]
        return max(ends, key=lambda end: abs(self.shares(load, end.member)[1]))

    def over(self, support: Support) -> End:
        """The end that a frame's support bears on: the flattest, or with w free the steepest.

        Of two in line, it is one that runs from left to right.
        """

        def squareness(end: End) -> tuple[float, bool]:
            cos, sin = self.directions[end.member]
            return round(abs(cos if support.w else sin), 3), cos > 0

        return max(self.ends_at[self.joint_number[support.node]], key=squareness)

    def in_line(self, first: End, second: End) -> bool:
        """Whether two members that meet carry on from one another."""
        (c1, s1), (c2, s2) = self.directions[first.member], self.directions[second.member]
        onward = (c1 * c2 + s1 * s2 > 0) == (first.side != second.side)
        return onward and abs(c1 * s2 - s1 * c2) < _IN_LINE

    def straightness(self, first: End, second: End) -> float:
        """The cosine of the kink between two members that meet."""
        (c1, s1), (c2, s2) = self.directions[first.member], self.directions[second.member]
        return (c1 * c2 + s1 * s2) * (1 if first.side != second.side else -1)

    @property
    def straight(self) -> bool:
        """Whether the whole model is one straight line. Many slight kinks make a curve."""
        if len(self.directions) == 1:
            return True
        c1, s1 = self.directions[0]
        turns = [math.atan2(c1 * s - s1 * c, c1 * c + s1 * s) for c, s in self.directions]
        offsets = [math.remainder(turn, math.pi) for turn in turns]
        return max(offsets) - min(offsets) < _IN_LINE and all(
            len(ends) == 1 or (len(ends) == 2 and self.in_line(*ends)) for ends in self.ends_at
        )

    def groups(self, links: Iterable[tuple[int, int]]) -> list[int]:
        """The group of each member, numbered from 0, when these pairs of members are joined."""
        group = list(range(len(self.joints)))
        for pair in links:
            kept, merged = sorted(group[member] for member in pair)
            if kept != merged:
                group = [kept if each == merged else each for each in group]
        numbers = {each: i for i, each in enumerate(dict.fromkeys(group))}
        return [numbers[each] for each in group]

    def runs(self) -> list[list[End]]:
        """Members that act as one straight span, each by the end at which the run enters it.

        A run passes a node where it has no hinge and nothing holds it sideways in plane.
        """
        if not self.model.is_frame:
            return [[End(0, 0)]]
        onward = self._passages()
        runs = []
        seen: set[int] = set()
        for entry in (End(i, side) for i in range(len(self.joints)) for side in (0, 1)):
            if entry in onward or entry.member in seen:
                continue
            run = [entry]
            while run[-1].other in onward:
                run.append(onward[run[-1].other])
            runs.append(run)
            seen.update(end.member for end in run)
        return runs

    def _passages(self) -> dict[End, End]:
        hanging = self._hanging()
        onward = {}
        for node, ends in zip(self.model.nodes, self.ends_at, strict=True):
            pairs = [(a, b) for a in ends for b in ends if a < b and self.in_line(a, b)]
            for a, b in pairs:
                cos, sin = self.directions[a.member]
                held = any(
                    (s.w == FIXED and abs(cos) > _IN_LINE) or (s.u == FIXED and abs(sin) > _IN_LINE)
                    for s in self.model.supports
                    if s.node == node.name
                )
                braced = any(end.member not in hanging for end in ends if end not in (a, b))
                taken = a in onward or b in onward
                if not (held or braced or taken or self.hinged(a) or self.hinged(b)):
                    onward[a], onward[b] = b, a
        return onward

    def _hanging(self) -> set[int]:
        """Members that lead to no support, such as a bracket, and so hold nothing."""
        supported = {self.joint_number[support.node] for support in self.model.supports}
        hanging: set[int] = set()
        waiting = list(range(len(self.points)))
        while waiting:
            joint = waiting.pop()
            left = [end for end in self.ends_at[joint] if end.member not in hanging]
            if len(left) == 1 and joint not in supported:
                hanging.add(left[0].member)
                waiting.append(self.joints[left[0].member][1 - left[0].side])
        return hanging
