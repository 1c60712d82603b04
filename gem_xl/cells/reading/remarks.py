"""Texts that are not read. They are listed, and one that gives a size or unit gets a warning."""

import re
from collections.abc import Iterator

from gem_xl.cells.reading.given import Entry, Given, Remark
from gem_xl.cells.vocabulary.labels import LABELS, TABLES
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.cells.vocabulary.unit_words import (
    LONGEST,
    is_usual_unit,
    unit_for,
    units_in,
    unusual_unit,
)
from gem_xl.cells.vocabulary.units import LENGTH, Unit, find_unit
from gem_xl.errors import Message

_MOST_LISTED = 30

#: What the workbook prints around its input. A user's text may start like a label's hint, so those
#: must match whole. The last is the hint for N in version 0.1.0.
_OWN_TEXTS = {
    *TABLES,
    *LABELS,
    "Axial loads",
    *(each.group for each in LABELS.values()),
    *(each.help for each in LABELS.values()),
    "Axial force, compression positive",
}
#: How the hints over its tables start.
_OWN_HINTS = (
    *(table.help for table in TABLES.values()),
    "Design values. Self-weight is not added. Other loads",
    "The adaptation of Ferreira et al., as",
    "End of the input. For more room",
    "In plane; u is horizontal.",
    "Each takes the factor of its case.",
    "Out of plane: nothing else is held.",
)
_MENTIONS_INPUT = re.compile(r"=\s*[-+−]?[.,]?\d|\d\s*(?:[kM]N|°\s?C)")
_QUANTITY = re.compile(
    r"(?<![\w.,])(\d+(?:[.,]\d+)?)\s*([°º]\s?C?|℃|deg\w* ?C|[a-zA-Z][a-zA-Z·/]*)?"
)
#: No label takes a load on an area, so it is a working.
_ON_AN_AREA = re.compile(r"\d\s*kN/m[2²]")


def pass_over(given: Given, at: Entry, beside: str = "", *, heading: bool = False) -> None:
    """Keep a cell that is not read, unless the product itself printed it there."""
    text = at.value
    if type(text) is str and (text in _OWN_TEXTS or _is_own_hint(text) or text in "=:-–—"):
        return
    given.remarks.append(Remark(at, beside, heading))


def _is_own_hint(text: str) -> bool:
    return text.startswith(_OWN_HINTS) or ". Blank: " in text


def passed_over(given: Given) -> tuple[Message, ...]:
    """A message for each text that is not read."""
    listed = given.remarks[:_MOST_LISTED]
    texts = [f"{each.at.place}: {shown(each.at.value)}" for each in listed]
    if more := len(given.remarks) - len(listed):
        texts.append(f"{more} more texts")
    return tuple(Message("passed over", text) for text in texts)


def titles_of(given: Given) -> list[Remark]:
    """The name and the note, which are read only as text."""
    return [Remark(given.labels[name]) for name in ("name", "note") if name in given.labels]


def doubts_about_texts(given: Given) -> Iterator[str]:
    """Warnings for a heading with a size that no label has, and a text with an unusual unit."""
    for remark in (*given.remarks, *titles_of(given)):
        text = remark.text
        if len(text) <= 2 or (remark.beside and not remark.heading):
            continue
        if remark.heading and mentions_input(_ON_AN_AREA.sub("", text)):
            if not _repeats_the_input(given, text):
                cure = "For a fire check, give temperature." if "°" in text else ""
                yield (
                    f"{remark.at.place}: {shown(text)} is taken as a heading and not read. "
                    f"{cure or 'If it is input, give it as a label and a value.'}"
                )
        elif any(map(_needs_a_warning, units_in(text))):
            yield sets_no_unit(remark.at)


def _needs_a_warning(unit: str) -> bool:
    """Metres that are typed as millimetres are caught at the value itself."""
    return not is_usual_unit(unit) and find_unit(unit) != find_unit("m")


def sets_no_unit(at: Entry) -> str:
    """The warning for a text that mentions an unusual unit."""
    return (
        f"{at.place}: {shown(at.value)} is taken as a remark, and sets no unit. Give units "
        "beside the values, or in the header."
    )


def mentions_input(text: str) -> bool:
    """Whether a text holds a force, a temperature or an equation."""
    return _MENTIONS_INPUT.search(text[:LONGEST]) is not None


def quantities(text: str) -> Iterator[tuple[float, Unit | None]]:
    """Each number in a text, with its unit if it has one."""
    for number, name in _QUANTITY.findall(text):
        yield float(number.replace(",", ".")), find_unit(name) if name else None


def _repeats_the_input(given: Given, text: str) -> bool:
    """Whether each size in a text is the value of a label of its kind, as a title's may be."""
    known = {
        (round(abs(at.value), 6), unit.kind)
        for name, at in given.labels.items()
        if type(at.value) is float and (unit := find_unit(LABELS[name].unit))
    }
    sizes = [(round(number * unit.size, 6), unit.kind) for number, unit in quantities(text) if unit]
    return len(sizes) >= max(1, text.count("=")) and known.issuperset(sizes)


def doubt_about_unit(given: Given, note: Entry, name: str, unit: str) -> None:
    """Warn of a note that gives another unit than the one that its row's value is read in."""
    written = unit_for(note.value, unit) if type(note.value) is str else None
    if written and find_unit(written) != find_unit(unit):
        given.warn(
            f"{note.place}: {shown(note.value)} is taken as a note, and {name} is read in {unit}. "
            "If it is the unit, put it next to the value."
        )


def doubt_about_other_units(given: Given, note: Entry, unit: str) -> None:
    """Warn of an unusual unit in a note that cannot be meant for its own row, which has `unit`."""
    written = unusual_unit(note.value) if type(note.value) is str else None
    if written and written != "N" and not unit_for(note.value, unit):
        is_length = (found := find_unit(written)) is not None and found.kind == LENGTH
        if not is_length and written != "t":
            given.warn(sets_no_unit(note))
