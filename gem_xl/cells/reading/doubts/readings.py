"""The other models that the input may mean. The engine warns of each that changes the verdict.

No list of words can tell a title from input. So a doubt is raised freely here, from the layout and
from the words that the labels declare, and its consequence decides whether the user hears of it.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from gem_xl.cells.reading.doubts.cases import cases_apart
from gem_xl.cells.reading.doubts.loads import TypedLoad, typed_loads
from gem_xl.cells.reading.doubts.senses import reversed_by_notes, reversed_by_texts, unsettled
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import Remark
from gem_xl.cells.vocabulary.labels import LABELS, WEAK, Label
from gem_xl.cells.vocabulary.senses import senses_in
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.cells.vocabulary.unit_words import mentions_input, quantities
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import Message
from gem_xl.model import Load, Model
from gem_xl.model.structure import OtherReading

#: In °C. Steel loses no strength below the first.
_FIRE = (100, 1200)
_NO_CANTILEVER = (
    "It is checked as pinned at both ends. For a cantilever give ends, and its loads instead of "
    "M_start."
)
#: A mark such as C12 holds none.
_WORD = re.compile(r"[^\W\d]{2}|[°℃]")


class Trial(NamedTuple):
    """A reading that takes one more label, and whose model is yet to be built.

    `doubt`, `taken` and `cure` are as in OtherReading. If it is refused, `instead` is said.
    """

    name: str
    at: Entry
    doubt: str
    taken: str
    cure: str
    instead: tuple[Message, ...] = ()


def other_readings(
    given: Given, model: Model, texts: list[Remark]
) -> Iterator[OtherReading | Trial]:
    """The readings of `given` besides `model`, the likelier first. There may be very many."""
    texts = [each for each in texts if _WORD.search(each.text)]
    says_something = any(senses_in(each.text) or _values_in(each.text) for each in texts)
    has_texts = given.remarks or "note" in given.labels or says_something
    if not (has_texts or model.combinations or any(map(_is_tension, model.loads))):
        return
    loads = typed_loads(given, model)
    yield from reversed_by_texts(given, model, loads, texts)
    yield from _as_compression(given, model, loads, texts)
    yield from reversed_by_notes(model, loads, texts)
    yield from _every_combination(given, model)
    yield from _with_words(given, texts)
    yield from _with_numbered_headings(given)
    yield from cases_apart(model, loads)


def _is_tension(load: Load) -> bool:
    return load.value < 0 and load.kind in ("thrust", "axial", "axial line")


def _as_compression(
    given: Given, model: Model, loads: Sequence[TypedLoad], texts: Sequence[Remark]
) -> Iterator[Trial]:
    """Most frame programs print compression as negative, and a sheet may say so in any language."""
    if "signs" in given.labels:
        return
    doubted = unsettled([each for each in loads if _is_tension(each.load)], texts, model)
    if not doubted:
        return
    load, at, _, notes = doubted[0]
    size = f"{load.value:g} kN/m" if load.distributed else f"{load.value / 1e3:g} kN"
    name = "N" if load.kind == "thrust" else "the axial load"
    doubt = f"{load.place}: {name} = {size} is read with compression positive, so as tension."
    near = list(dict.fromkeys((*notes, *given.remarks[:3])))[:3]
    if near:
        doubt += f" Not read: {', '.join(shown(each.at.value) for each in near)}."
    cure = 'Give signs as "compression positive" or "tension positive".'
    yield Trial("signs", at._replace(value="tension positive"), doubt, "As compression", cure)


def _every_combination(given: Given, model: Model) -> Iterator[OtherReading]:
    chosen = model.options.combination
    if chosen is None or len(model.combinations) < 2:
        return
    at = given.labels.get("combination") or given.strays[-1]
    text = shown(dict(given.lone_texts).get("combination", f"combination = {chosen}"))
    yield OtherReading(
        model.with_options(combination=None),
        f"{at.place}: {text} leaves the other combinations unchecked.",
        "With all of them",
        "Delete it to check them all.",
    )


def _with_words(given: Given, texts: Sequence[Remark]) -> Iterator[Trial]:
    """A reading for each word or temperature in a text, if its label is left at its default."""
    wanted: dict[tuple[str, str | float], Remark] = {}
    for remark in texts:
        for name, value in _values_in(remark.text):
            warned = name == "temperature" and remark.heading and mentions_input(remark.text)
            if name not in given.labels and not warned:
                wanted.setdefault((name, value), remark)
    order = list(LABELS)
    for (name, value), remark in sorted(wanted.items(), key=lambda item: order.index(item[0][0])):
        stated = f"{name} = {value:g} °C" if isinstance(value, float) else f"{name} = {value}"
        doubt = f"{remark.at.place}: {shown(remark.text)} does not set {name}."
        at = remark.at._replace(value=value)
        trial = Trial(name, at, doubt, f"With {stated}", f"Give {name} to settle it.")
        if value == "cantilever" and "M_start" in given.labels and "Supports" not in given.tables:
            trial = trial._replace(instead=(Message("warning", f"{doubt} {_NO_CANTILEVER}"),))
        yield trial


def _with_numbered_headings(given: Given) -> Iterator[Trial]:
    """`Point load 2` is taken as a heading, but may be a load."""
    for remark in given.remarks:
        if remark.instead and remark.instead[0] not in given.labels:
            name, value = remark.instead
            at = remark.at._replace(value=value)
            doubt = f"{at.place}: {shown(remark.text)} is taken as a heading."
            yield Trial(name, at, doubt, f"Read as {name}", "Put a value in its own cell.")


def _spaced(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text))


def _phrases(label: Label) -> dict[str, str]:
    """A label's choices, by the words that stand for them in running text."""
    found = {}
    for word, choice in {**label.synonyms, **{each: each for each in label.choices}}.items():
        initials = word.isupper() and word.isalpha() and 1 < len(word) <= 3
        if len(word) <= 2 and not initials:  # As in "curve d".
            word = f"{label.name.partition('_')[0]} {word}"
        if choice != "GMNIA":  # It is too slow to try on the strength of a remark.
            found[word if initials else _spaced(word).casefold()] = choice
    return found


#: The sense of N has its own rules, and the other kinds have no default to doubt.
_PHRASES = {
    label.name: _phrases(label)
    for label in LABELS.values()
    if label.choices and label.kind in ("choice", "number") and label.name not in ("signs", *WEAK)
}

#: A word for each end, which may stand apart: "fixed at the wall, free at the tip".
_TWO_ENDS = {
    pair: choice
    for word, choice in LABELS["ends"].synonyms.items()
    if len(pair := frozenset(word.split("-"))) == 2 and choice != LABELS["ends"].default
}


@lru_cache(maxsize=len(_PHRASES))
def _pattern(name: str) -> re.Pattern[str]:
    """The longest phrase wins: a propped cantilever is no cantilever."""
    ordered = sorted(_PHRASES[name], key=len, reverse=True)
    either = "|".join(each if each.isupper() else f"(?i:{each})" for each in ordered)
    return re.compile(rf"\b({either})(?i:s|ed|ing)?\b")


@lru_cache(maxsize=1024)
def _values_in(text: str) -> tuple[tuple[str, str | float], ...]:
    """The labels that could take something in a text, each with that value."""
    found: list[tuple[str, str | float]] = []
    for number, unit in quantities(text):
        is_hot = unit in (find_unit("°C"), find_unit("°")) and _FIRE[0] < number <= _FIRE[1]
        if is_hot and not re.search(rf"HE\W*{number:g}", text):  # HE 300 C is a section.
            found.append(("temperature", number))
    words = _spaced(text)
    shouted = re.search(r"\b[A-Z]{4,}\b", words)  # Then "DE" is a word, and not a country.
    for name, phrases in _PHRASES.items():
        for word in _pattern(name).findall(words):
            choice = phrases.get(word) or phrases.get(word.casefold())
            if choice and choice != LABELS[name].default and not (shouted and len(word) == 2):
                found.append((name, choice))
    apart = set(words.casefold().split())
    found += [("ends", choice) for pair, choice in _TWO_ENDS.items() if pair <= apart]
    return tuple(found)
