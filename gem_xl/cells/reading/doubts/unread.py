"""Say what was not read: the texts that are passed over, the doubts and the other readings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from gem_xl.cells.reading.doubts.weak_labels import unread_weak_labels
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.remarks import Remark, sets_no_unit
from gem_xl.cells.vocabulary.labels import LABELS
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.cells.vocabulary.unit_words import is_usual_unit, mentions_input, quantities, units_in
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import Message
from gem_xl.model import Model
from gem_xl.model.structure import OtherReading, Unread

#: Each costs a check when the warnings are asked for.
_MOST_READINGS = 64
_MOST_LISTED = 30
#: A table of hundreds of rows may earn the same warning in each.
_MOST_NOTES = 30
#: No label takes a load on an area, so it is a working.
_ON_AN_AREA = re.compile(r"\d\s*kN/m[2²]")


def with_unread(
    given: Given, model: Model, texts: list[Remark], found: Iterable[OtherReading | Message]
) -> Model:
    """The model with its last warnings, and with the first of the readings that were `found`."""
    readings: list[OtherReading] = []
    notes = [*_doubts_about_texts(given, texts), *unread_weak_labels(given), *model.notes]
    for each in found:
        if isinstance(each, Message):
            notes.append(each)
        elif len(readings) < _MOST_READINGS:
            readings.append(each)
        else:
            why = f"since the input can be read in more than {_MOST_READINGS} other ways."
            notes.append(Message("warning", f"{each.doubt} This is not tried, {why} {each.cure}"))
            break
    if not readings and not given.remarks and len(model.notes) == len(notes) <= _MOST_NOTES:
        return model
    unread = Unread(_passed_over(given), _distinct(readings, model))
    return replace(model, notes=_fewer(notes), unread=unread)


def _fewer(found: list[Message]) -> tuple[Message, ...]:
    notes = tuple(dict.fromkeys(found))
    if len(notes) <= _MOST_NOTES:
        return notes
    warnings = [each for each in notes if each.level == "warning"]
    more = Message("warning", "The input has more warnings, which show once these are mended.")
    return (*warnings[:_MOST_NOTES], more, *(each for each in notes if each.level != "warning"))


def _distinct(readings: Sequence[OtherReading], model: Model) -> tuple[OtherReading, ...]:
    kept: dict[Model, OtherReading] = {}
    for each in readings:
        kept.setdefault(replace(each.model, notes=model.notes), each)
    return tuple(each for other, each in kept.items() if other != model)


def _passed_over(given: Given) -> tuple[Message, ...]:
    """A message for each text that is not read."""
    listed = given.remarks[:_MOST_LISTED]
    texts = [f"{each.at.place}: {shown(each.at.value)}" for each in listed]
    if more := len(given.remarks) - len(listed):
        texts.append(f"{more} more texts")
    return tuple(Message("passed over", text) for text in texts)


def _doubts_about_texts(given: Given, texts: list[Remark]) -> Iterator[Message]:
    """Warnings for a heading with a size that no label has, and a text with an unusual unit."""
    for remark in texts:
        text = remark.text
        if len(text) <= 2 or (remark.beside and not remark.heading):
            continue
        if remark.heading and mentions_input(_ON_AN_AREA.sub("", text)):
            if not _repeats_the_input(given, text):
                cure = "If it is input, give it as a label and a value."
                cure = "For a fire check, give temperature." if "°" in text else cure
                yield remark.at.warning(f"{shown(text)} is taken as a heading and not read. {cure}")
        elif any(map(_needs_a_warning, units_in(text))):
            yield sets_no_unit(remark.at)


def _needs_a_warning(unit: str) -> bool:
    """Metres that are typed as millimetres are caught at the value itself."""
    return not is_usual_unit(unit) and find_unit(unit) != find_unit("m")


def _repeats_the_input(given: Given, text: str) -> bool:
    """Whether each size in a text is the value of a label of its kind, as a title's may be."""
    known = {
        (round(abs(at.value), 6), unit.kind)
        for name, at in given.labels.items()
        if type(at.value) is float and (unit := find_unit(LABELS[name].unit))
    }
    sizes = [(round(number * unit.size, 6), unit.kind) for number, unit in quantities(text) if unit]
    return len(sizes) >= max(1, text.count("=")) and known.issuperset(sizes)
