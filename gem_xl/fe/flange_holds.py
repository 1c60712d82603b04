"""Which continuous restraints hold the twist of one flange, and not of the whole section."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

from gem_xl.fe.topology import Topology
from gem_xl.model import FREE, Member, Restraint
from gem_xl.sections.properties import properties

Flange: TypeAlias = Literal["top", "bottom"]
FLANGES: tuple[Flange, Flange] = ("top", "bottom")

#: A height within this many mm of the shear centre or the centroid is that line.
_CENTRAL = 1.0


class FlangeHold(NamedTuple):
    """A continuous restraint against the twist of one flange of a member."""

    member: int
    flange: Flange
    restraint: Restraint

    def covers(self, other: Restraint) -> bool:
        """Whether another restraint of the same member lies within its length."""
        own = self.restraint
        return own.x <= other.x and (other.x_end or other.x) <= (own.x_end or own.x)


def flange_at(restraint: Restraint, member: Member) -> Flange | None:
    """The flange that a restraint is nearer to. None at the shear centre or the centroid."""
    z = restraint.z
    if isinstance(z, str):
        return z if z == "top" or z == "bottom" else None
    sections = [properties(section) for _, section in member.sections]
    if abs(z) < _CENTRAL or all(abs(each.zs + z - each.zc) < _CENTRAL for each in sections):
        return None
    return "top" if sum(each.zs + z for each in sections) > 0 else "bottom"


def split_flange_holds(
    topology: Topology, restraints: Sequence[Restraint]
) -> tuple[list[Restraint], list[FlangeHold]]:
    """The restraints without their holds on a flange's twist, and those holds."""
    rest = list(restraints)
    holds = []
    for i, restraint in enumerate(restraints):
        flange = _twisted_flange(topology, restraint, restraints)
        if flange:
            rest[i] = replace(restraint, twist=FREE)
            holds.append(FlangeHold(topology.member_of(restraint.member), flange, restraint))
    return rest, holds


def _twisted_flange(
    topology: Topology, restraint: Restraint, restraints: Sequence[Restraint]
) -> Flange | None:
    """A row that holds twist with no height of its own goes with the one that holds v best."""
    if restraint.x_end is None or not restraint.twist:
        return None
    number = topology.member_of(restraint.member)
    member = topology.model.members[number]
    if restraint.z != "shear centre" or restraint.v:
        return flange_at(restraint, member)
    start, end = restraint.x, restraint.x_end
    beside = [
        other
        for other in restraints
        if other.v and other.x_end is not None and topology.member_of(other.member) == number
        if other.x < end and start < other.x_end
    ]

    def hold(other: Restraint) -> tuple[float, float, bool]:
        """The longest, then the stiffest. Of equals, one at a flange is on the safe side."""
        length = min(end, other.x_end or end) - max(start, other.x)
        return length, other.v, flange_at(other, member) is not None

    return flange_at(max(beside, key=hold), member) if beside else None
