"""Lengths with no unit that may be metres, which only the size of the structure can tell."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from gem_xl.cells.reading.entries.given import Given, Record
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.slips import like_metres
from gem_xl.cells.reading.values import Position
from gem_xl.errors import Message
from gem_xl.model import Member, Node, rules

#: No load or restraint is likely to lie more depths than this from the shear centre.
_FARTHEST = 3
#: No brace stands within so many mm of the start, and no member has more braces.
_MOST_BRACES = 50
#: In mm. Positions are read before depths are known, and should not be blamed for metres.
_SMALLEST_FRAME = 100.0
#: In mm. A formula may leave this much of a coordinate that is meant as 0.
_ROUNDING = 0.01
#: A member may be drawn out of line by this slope on purpose: a little over φ_0 of 5.3.2(3).
_LEAN = 1 / 150
_UNIT = "For metres, write the unit."


def locate(name: str, at: Entry, length: float, slack: float = 0.0) -> float:
    """A position in mm. One within `slack` of the end is at the end."""
    position: Position = at.value
    x = position.value * length if position.share else position.value
    if position.bare and 0 < x <= max(1.0, length / 1000):
        share = f'"{100 * x:g}%" as text, ' if x <= 1 else ""
        raise at.error(
            f"{name} = {x:g} looks like {'a percentage or ' if share else ''}metres. Write "
            f'{share}"{x:g} m", or "{x:g} mm" if you mean that.'
        )
    if abs(x - length) <= max(slack, rules.ROUNDING * length):
        return length
    if fault := rules.position_fault(name, x, length):
        raise at.error(fault)
    return x


def judge_small_heights(given: Given, members: Iterable[Member]) -> Iterator[Message]:
    """Refuse heights that would fit the sections as metres, and warn of the others.

    With unequal flanges the shear centre may well lie a few mm from a face or the centroid.
    """
    sections = [each.section for member in members for each in member.sections]
    equal = all(each.symmetric for each in sections)
    farthest = _FARTHEST * max(each.h for each in sections)
    for at in given.small_heights:
        if not at.table and at != given.labels["load_height"]:
            continue  # A later argument overrides it.
        name = "z" if at.table else "load_height"
        if equal and 1000 * abs(at.value) <= farthest:
            raise at.error(like_metres(name, at.value))
        yield at.warning(f"{name} = {at.value:g} is read as mm above the shear centre. {_UNIT}")


def doubt_count_of_braces(at: Entry, length: float) -> Iterator[Message]:
    """One small whole number under `braces` is more likely how many there are, or metres."""
    if len(at.value) != 1 or not at.value[0].bare:
        return
    count = at.value[0].value
    if not count.is_integer() or not 0 < count <= _MOST_BRACES:
        return
    positions = [f"{length * (i + 1) / (count + 1):.0f}" for i in range(int(count))]
    listed = "; ".join(positions if count <= 8 else [*positions[:3], "…"])
    spaced = f'For {count:g} at equal spacing write "{listed}".'
    if count <= max(1.0, length / 1000):
        raise at.error(
            f"braces = {count:g} looks like a count or metres, but braces takes positions. "
            f'{spaced} For one position write "{count:g} m", or "{count:g} mm" if you mean that.'
        )
    doubt = f"braces = {count:g} is read as one brace at {count:g} mm, not as a count."
    yield at.warning(f"{doubt} {spaced} {_UNIT}")


def judge_coordinates(
    rows: Sequence[Record], nodes: tuple[Node, ...], members: list[Member]
) -> Iterator[Message]:
    """Refuse a coordinate in metres, or a whole column of them, among millimetres."""
    rules.require_millimetres(nodes, _SMALLEST_FRAME)
    axes = {"x": [node.x for node in nodes], "z": [node.z for node in nodes]}
    spans = {name: max(values) - min(values) for name, values in axes.items()}
    thousandth = max(spans.values()) / 1000
    for name, other in ("xz", "zx"):
        most = thousandth
        if spans[name] < _SMALLEST_FRAME and any(
            b - a < _SMALLEST_FRAME for a, b in pairwise(sorted(axes[other]))
        ):
            most = _SMALLEST_FRAME  # The frame is squashed flat, with one node next to another.
        leaning = _leaning(nodes, members, name)
        for row, value in zip(rows, axes[name], strict=True):
            if not (_ROUNDING < abs(value) <= most and row.get(name).bare):
                continue
            at = row.entries[name]
            if most > thousandth or row.get("node") not in leaning:
                raise at.error(
                    f'{name} = {value:g} looks like metres. Write "{value:g} m" or head the column '
                    f'"{name} [m]", or write "{value:g} mm" if you mean that.'
                )
            yield at.warning(f"{name} = {value:g} is read as mm, a slight lean or camber. {_UNIT}")


def _leaning(nodes: tuple[Node, ...], members: list[Member], axis: str) -> set[str]:
    """The nodes that a member reaches by leaning slightly away from 0 on this axis."""
    offsets = {node.name: abs(getattr(node, axis)) for node in nodes}
    return {
        far
        for member in members
        for near, far in ((member.start, member.end), (member.end, member.start))
        if 0 < offsets[far] - offsets[near] <= _LEAN * member.length
    }
