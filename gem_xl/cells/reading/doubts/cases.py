"""Loads under different headings or names may be load cases, which need not act together."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from gem_xl.cells.reading.doubts.loads import TypedLoad
from gem_xl.cells.reading.remarks import Remark
from gem_xl.cells.vocabulary.senses import only_describes
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.model import Load, Model
from gem_xl.model.structure import OtherReading

_CURE = "If they are load cases, give each load a case, and add Combinations."
#: The start of a text that is one of a series: `LC1`, `Load case 2: wind`, `Case B`.
_NUMBERED = re.compile(r"(?:[^\W\d]+[ .#-]*){1,2}?(?:\d\d?(?![\d.,]*\s*k?[Nm])|(?<= )[A-Z])\b")

#: A line of action, and whether a load acts forward along it.
Push = tuple[str, bool]


class _Group(NamedTuple):
    """Loads that share a heading and a name. `text` is the one that marks them."""

    text: Remark | None
    loads: list[Load]
    pushes: set[Push]

    @property
    def called(self) -> str:
        if self.text is None:
            return "with no heading or name"
        return f"{'under' if self.text.heading else 'marked'} {shown(self.text.at.value)}"


def cases_apart(model: Model, loads: Sequence[TypedLoad]) -> Iterator[OtherReading]:
    """Each group alone, the rest without it, and the loads without all that oppose them."""
    if model.combinations or len(loads) < 2:
        return
    by_heading = _grouped(loads, [each.heading for each in loads], [""] * len(loads))
    names = [_name(each) for each in loads]
    marks = [
        each.notes[0] if name else each.heading for each, name in zip(loads, names, strict=True)
    ]
    by_name = _grouped(loads, marks, names) if any(names) else []
    for groups in (by_heading, by_name):
        if len(groups) > 1:
            yield from _apart(model, groups)


def _name(typed: TypedLoad) -> str:
    """What a load's own row calls its case. In a label row only a numbered name does."""
    if not typed.notes:
        return ""
    for note in typed.notes:
        if match := _NUMBERED.match(note.text):
            return key(match[0])
    return key(str(typed.notes[0].at.value)) if typed.at.table else ""


def _grouped(
    loads: Sequence[TypedLoad], marks: Sequence[Remark | None], names: Sequence[str]
) -> list[_Group]:
    groups: dict[Remark | str | None, _Group] = {}
    for typed, mark, name in zip(loads, marks, names, strict=True):
        group = groups.setdefault(name or mark, _Group(mark, [], set()))
        group.loads.append(typed.load)
        group.pushes.add(_push(typed.load))
    return list(groups.values())


def _push(load: Load) -> Push:
    """Moments at two places make one diagram, and do not oppose each other."""
    if load.kind == "moment":
        line = f"moment {load.member} {load.node} {load.x}"
    elif load.kind in ("point", "line"):
        line = "across" if load.direction == "right" else "down"
    else:
        line = "along"
    return line, (load.value or load.value_end or 0.0) > 0


def _may_name_a_case(text: Remark | None) -> bool:
    """Any heading may, unless it is like `End moments`; and a note that is a name, not prose."""
    if text is None or only_describes(text.text):
        return False
    return text.heading or " " not in text.text or _NUMBERED.match(text.text) is not None


def _only_add_up(model: Model, pushes: Iterable[Push]) -> bool:
    """Whether no load can relieve another: all press on one span, and none is a moment."""
    ends = (0.0, model.members[0].length)
    one_span = not model.is_frame and all(each.x in ends for each in model.supports)
    return one_span and set(pushes) <= {("down", True), ("along", True)}


def _apart(model: Model, groups: Sequence[_Group]) -> Iterator[OtherReading]:
    pushes = Counter(push for group in groups for push in group.pushes)
    if _only_add_up(model, pushes):
        return
    named = sum(_may_name_a_case(group.text) for group in groups) > 1

    def is_opposed(group: _Group) -> bool:
        opposites = ((line, not forward) for line, forward in group.pushes)
        return any(pushes[each] > (each in group.pushes) for each in opposites)

    def reading(group: _Group, taken: str, kept: Iterable[_Group]) -> OtherReading:
        assert group.text is not None
        rival = next(each for each in groups if each is not group)
        others = f"those {rival.called}" if len(groups) == 2 else "the others"
        doubt = (
            f"{group.text.at.place}: the loads {group.called} are added to {others}, and may "
            "partly cancel them."
        )
        loads = {id(load) for each in kept for load in each.loads}
        other = replace(model, loads=tuple(each for each in model.loads if id(each) in loads))
        return OtherReading(other, doubt, taken, _CURE)

    doubted = [
        group
        for group in groups
        if group.text and (is_opposed(group) or (named and _may_name_a_case(group.text)))
    ]
    for group in doubted:
        yield reading(group, "Under them alone", [group])
    for group in doubted:
        yield reading(group, "Without them", (each for each in groups if each is not group))
    for line, forward in pushes:
        alike = [group for group in doubted if group.pushes == {(line, forward)}]
        if len(alike) > 1 and (line, not forward) in pushes:
            kept = (group for group in groups if group.pushes != {(line, forward)})
            yield reading(alike[0], "Without all that act their way", kept)
