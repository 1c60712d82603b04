"""The faces of a frame's members: the one place where `outer`, `inner` and a blank become heights.

A member's top is to its left, looking from its first node to its second. What is found here does
not depend on which way that is.
"""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from gem_xl.errors import InputError
from gem_xl.fe.flange_holds import FLANGES, Flange
from gem_xl.fe.topology import End, Topology
from gem_xl.model import Height, Load, Restraint, Support

#: A member is flat, and so has an upper face, up to 60° from the horizontal.
_FLAT = 0.5
#: A node is on a member's line if it is off it by less than this slope, which is about 1°.
_ON_LINE = 0.02
_DOWN = -math.pi / 2


def opposite(flange: Flange) -> Flange:
    """The other flange."""
    return "bottom" if flange == "top" else "top"


class Faces:
    """The heights of a model's restraints, loads and supports, in each member's own terms."""

    def __init__(self, topology: Topology) -> None:
        self.topology = topology

    def restraints(self) -> list[Restraint]:
        """The model's restraints."""
        return [
            replace(each, z=self._height(each.z, self.topology.member_of(each.member), each))
            if each.z in ("outer", "inner")
            else each
            for each in self.topology.model.restraints
        ]

    def of_support(self, support: Support, member: int) -> Height:
        """The height at which a support bears on a member."""
        return "shear centre" if support.z is None else self._height(support.z, member, support)

    def of_load(self, load: Load, member: int) -> Height:
        """The height of a load on a member.

        With none given, a transverse load in a frame is on the upper face of a flat member and the
        outer face of a steep one. Where there is neither, it is on the face that it pushes on.
        """
        topology = self.topology
        if load.z is not None or load.kind not in ("point", "line") or not topology.model.is_frame:
            return self._height(load.height, member, load)
        cos, _ = topology.directions[member]
        if self.is_flat(member) or load.direction.startswith("down"):
            return "top" if cos >= 0 else "bottom"
        value = load.value + (load.value if load.value_end is None else load.value_end)
        _, toward_top = topology.shares(load, member)
        return self.outer[member] or ("bottom" if value * toward_top > 0 else "top")

    def is_flat(self, member: int) -> bool:
        """Whether a member is more a beam or a rafter than a column."""
        return abs(self.topology.directions[member][0]) > _FLAT

    def upper(self, member: int) -> Flange | None:
        """The upper flange of a flat member."""
        flange: Flange = "top" if self.topology.directions[member][0] > 0 else "bottom"
        return flange if self.is_flat(member) else None

    def _height(self, z: Height, member: int, part: Restraint | Load | Support) -> Height:
        if z not in ("outer", "inner"):
            return z
        outer = self.outer[member]
        if outer:
            return outer if z == "outer" else opposite(outer)
        own = self.topology.model.members[member]
        raise InputError(
            f"{part.place or type(part).__name__ + 's'}: z = {z}, but member {own.name} has no "
            "outer side: the frame lies on both sides of it, or on neither. Write top or bottom. "
            f"Top is to the left, looking from {own.start} to {own.end}."
        )

    @cached_property
    def outer(self) -> list[Flange | None]:
        """Each member's outer flange, if it has one.

        It faces away from the frame, if all the rest lies on one side of the member. Otherwise it
        is the one on the frame's outline. An overhang or a canopy has both there, and takes the
        upper one.
        """
        topology = self.topology
        if topology.straight:
            return [None] * len(topology.joints)
        outline = self._outline()
        outer = []
        for member in range(len(topology.joints)):
            exposed = [FLANGES[side] for side in (0, 1) if End(member, side) in outline]
            on_outline = self.upper(member) if len(exposed) == 2 else next(iter(exposed), None)
            outer.append(self._away_from_the_rest(member) or on_outline)
        return outer

    def _away_from_the_rest(self, member: int) -> Flange | None:
        topology = self.topology
        cos, sin = topology.directions[member]
        x, z = np.subtract(topology.points, topology.points[topology.joints[member][0]]).T
        toward_top = z * cos - x * sin
        margin = _ON_LINE * np.hypot(x, z)
        above, below = (toward_top > margin).any(), (toward_top < -margin).any()
        if above == below:
            return None
        return "bottom" if above else "top"

    def _outline(self) -> set[End]:
        """The walk from the leftmost foot over the roof to the rightmost, with the outside left.

        Each member on the way is named by the end at which the walk enters it.
        """
        topology = self.topology
        feet = [topology.joint_number[each.node] for each in topology.model.supports if each.w]
        feet.sort(key=lambda joint: topology.points[joint])
        walked: set[End] = set()
        if not feet:
            return walked
        joint = feet[0]
        behind = _DOWN
        while True:
            ends = topology.ends_at[joint]
            turn, end = min((_clockwise(behind, self._bearing(each)), each) for each in ends)
            grounded = walked and joint == feet[-1] and _clockwise(behind, _DOWN) < turn
            if grounded or end in walked:
                return walked
            walked.add(end)
            joint = topology.joints[end.member][1 - end.side]
            behind = self._bearing(end.other)

    def _bearing(self, end: End) -> float:
        """The angle at which a member leaves the node at this end."""
        cos, sin = self.topology.directions[end.member]
        return math.atan2(sin, cos) + math.pi * end.side


def _clockwise(start: float, end: float) -> float:
    """The angle from one bearing to another. The same bearing is a whole turn away."""
    return (start - end - 1e-9) % math.tau
