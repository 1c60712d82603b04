"""Where a member is cut into segments, and how many elements each needs to start with.

Nothing changes abruptly inside a segment: sections, supports, restraints and loads start or stop
only at its ends.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from operator import sub
from typing import NamedTuple

from gem_xl.model import FIXED, FREE, Member, Restraint

#: Positions closer than this fraction of the straight run are one. A shorter element would cost
#: more in rounding error than the shift does.
SNAP = 1 / 4000
_PER_SPAN = 12
_PER_MEMBER = 24
_PER_SEGMENT = 4
#: Elements for a taper that changes a dimension by a factor of e.
_PER_TAPER = 8
#: No segment is divided into elements shorter than this fraction of the run.
FINEST = 1 / 1000


class Segment(NamedTuple):
    """A stretch of a member, with the plates at its start and their change per mm."""

    x: float
    length: float
    plates: list[float]
    slopes: list[float]


def let_go_at_breaks(restraint: Restraint, member: Member) -> list[Restraint]:
    """A restraint, in pieces if it rigidly holds a line that kinks or steps.

    Held right up to such a break, the two sides would between them clamp the twist, however slight
    the break: an effect of the idealisation, and an unsafe one. So for half the depth on each side
    the line is held at the break alone.
    """
    end = restraint.x_end
    rigid = FIXED in (restraint.v, restraint.rz)
    if end is None or not rigid or restraint.twist == FIXED or _is_straight(restraint, member):
        return [restraint]
    v, rz = (FIXED if each == FIXED else FREE for each in (restraint.v, restraint.rz))
    rigid_part = replace(restraint, v=v, rz=rz, twist=FREE, warp=FREE)
    pieces = [replace(restraint, v=FREE if v else restraint.v, rz=FREE if rz else restraint.rz)]
    start = restraint.x
    for x in sorted({x for x, _ in member.sections if restraint.x < x < end}):
        gap = min(section.h for at, section in member.sections if at == x) / 2
        pieces.append(replace(rigid_part, x=start, x_end=x - gap if x - gap > start else None))
        pieces.append(replace(rigid_part, x=x, x_end=None))
        start = min(x + gap, end)
    return [*pieces, replace(rigid_part, x=start, x_end=end if end > start else None)]


def _is_straight(restraint: Restraint, member: Member) -> bool:
    if len(member.sections) == 2 or restraint.z == member.align:
        return True
    central = member.align in ("centroid", "mid-depth") and restraint.z not in ("top", "bottom")
    return central and all(section.symmetric for _, section in member.sections)


def snap(positions: Iterable[float], length: float, run: float) -> dict[float, float]:
    """The node position that serves each position. Earlier ones keep their place."""
    kept = [0.0, length]
    served = {0.0: 0.0, length: length}
    for x in positions:
        if x not in served:
            i = min(max(bisect_left(kept, x), 1), len(kept) - 1)
            nearest = kept[i - 1] if x - kept[i - 1] < kept[i] - x else kept[i]
            served[x] = nearest if abs(nearest - x) < SNAP * run else x
            if served[x] == x:
                kept.insert(i, x)
    return served


def segments(member: Member, served: dict[float, float]) -> Iterator[Segment]:
    """The member's segments in order."""
    cuts = sorted(set(served.values()))
    for first, second in pairwise(member.sections):
        start, end = served[first.x], served[second.x]
        if end <= start:
            continue
        plates = first.section.plates
        slopes = [change / (end - start) for change in map(sub, second.section.plates, plates)]
        for x, x_end in pairwise(cuts[bisect_left(cuts, start) : bisect_left(cuts, end) + 1]):
            here = [a + slope * (x - start) for a, slope in zip(plates, slopes, strict=True)]
            yield Segment(x, x_end - x, here, slopes)


def element_count(segment: Segment, span: float, run: float) -> int:
    """The elements that a segment starts with, in a `span` between supports of a straight `run`."""
    length = segment.length
    wanted = max(_PER_SEGMENT, _PER_MEMBER * length / run, _PER_SPAN * length / span)
    for plate, slope in zip(segment.plates[:6], segment.slopes, strict=False):
        if slope:
            wanted = max(wanted, _PER_TAPER * abs(math.log1p(slope * length / plate)))
    return math.ceil(wanted - 1e-9)
