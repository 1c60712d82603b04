"""The other models that the input may mean. The engine warns of each that changes the verdict.

No list of words can tell a title from input. So a doubt is raised freely here, from the layout and
from the words that the labels declare, and its consequence decides whether the user hears of it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import chain, islice
from typing import Any, TypeAlias

from gem_xl.cells.reading.given import Entry, Given, Remark
from gem_xl.cells.reading.other_cases import cases_apart
from gem_xl.cells.reading.other_senses import reversed_by_notes, reversed_by_texts, unsettled
from gem_xl.cells.reading.remarks import mentions_input, quantities, titles_of
from gem_xl.cells.reading.typed_loads import TypedLoad, typed_loads
from gem_xl.cells.vocabulary.labels import LABELS, Label
from gem_xl.cells.vocabulary.senses import senses_in
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import InputError
from gem_xl.model import Load, Model
from gem_xl.model.structure import OtherReading

Build: TypeAlias = Callable[[Given], Model]

#: Each costs a check when the warnings are asked for.
_MOST_READINGS = 64
#: In °C. Steel loses no strength below the first.
_FIRE = (100, 1200)
#: A mark such as C12 holds none.
_WORD = re.compile(r"[^\W\d]{2}|[°℃]")


def other_readings(given: Given, model: Model, build: Build) -> tuple[OtherReading, ...]:
    """The readings of `given` besides `model`, which `build` has made of it. Each comes once."""
    texts = [each for each in (*given.remarks, *titles_of(given)) if _WORD.search(each.text)]
    has_texts = given.remarks or "note" in given.labels or any(map(_says_something, texts))
    if not (has_texts or model.combinations or any(map(_is_tension, model.loads))):
        return ()
    loads = typed_loads(given, model)
    found = chain(
        reversed_by_texts(given, model, loads, texts),
        _as_compression(given, model, loads, texts, build),
        reversed_by_notes(model, loads, texts),
        _every_combination(given, model),
        _with_words(given, model, texts, build),
        _with_numbered_headings(given, build),
        cases_apart(model, loads),
    )
    tried = list(islice(found, _MOST_READINGS))
    if untried := next(found, None):
        given.warn(
            f"{untried.doubt} This is not tried, since the input can be read in more than "
            f"{_MOST_READINGS} other ways. {untried.cure}"
        )
    return _distinct(tried, model)


def _says_something(remark: Remark) -> bool:
    return bool(senses_in(remark.text) or _values_in(remark.text))


def _is_tension(load: Load) -> bool:
    return load.value < 0 and load.kind in ("thrust", "axial", "axial line")


def _distinct(readings: Sequence[OtherReading], model: Model) -> tuple[OtherReading, ...]:
    seen, kept = [model], []
    for each in readings:
        other = replace(each.model, notes=model.notes)
        if other not in seen:
            seen.append(other)
            kept.append(each)
    return tuple(kept)


def _with(given: Given, name: str, value: Any, at: Entry, build: Build) -> Model | None:
    """The model with one more label; None if that is refused."""
    other = given.copy()
    other.labels[name] = at._replace(value=value)
    with suppress(InputError):
        return build(other)
    return None


def _as_compression(
    given: Given, model: Model, loads: Sequence[TypedLoad], texts: Sequence[Remark], build: Build
) -> Iterator[OtherReading]:
    """Most frame programs print compression as negative, and a sheet may say so in any language."""
    if "signs" in given.labels:
        return
    pulled = [each for each in loads if _is_tension(each.load)]
    if not pulled or not (doubted := unsettled(pulled, texts, model)):
        return
    load, at, _, notes = doubted[0]
    size = f"{load.value:g} kN/m" if load.distributed else f"{load.value / 1e3:g} kN"
    name = "N" if load.kind == "thrust" else "the axial load"
    doubt = f"{load.place}: {name} = {size} is read with compression positive, so as tension."
    near = list(dict.fromkeys((*notes, *given.remarks[:3])))[:3]
    if near:
        doubt += f" Not read: {', '.join(shown(each.at.value) for each in near)}."
    if other := _with(given, "signs", "tension positive", at, build):
        cure = 'Give signs as "compression positive" or "tension positive".'
        yield OtherReading(other, doubt, "As compression", cure)


def _every_combination(given: Given, model: Model) -> Iterator[OtherReading]:
    chosen = model.options.combination
    if chosen is None or len(model.combinations) < 2:
        return
    at = given.labels.get("combination") or given.strays[-1]
    text = shown(given.lone_texts.get("combination", f"combination = {chosen}"))
    yield OtherReading(
        model.with_options(combination=None),
        f"{at.place}: {text} leaves the other combinations unchecked.",
        "With all of them",
        "Delete it to check them all.",
    )


def _with_words(
    given: Given, model: Model, texts: Sequence[Remark], build: Build
) -> Iterator[OtherReading]:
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
        if other := _with(given, name, value, remark.at, build):
            yield OtherReading(other, doubt, f"With {stated}", f"Give {name} to settle it.")
        elif value == "cantilever" and "M_start" in given.labels and "Supports" not in given.tables:
            given.warn(
                f"{doubt} It is checked as pinned at both ends. For a cantilever give ends, and "
                "its loads instead of M_start."
            )


def _with_numbered_headings(given: Given, build: Build) -> Iterator[OtherReading]:
    """`Point load 2` is taken as a heading, but may be a load."""
    for remark in given.remarks:
        if remark.instead and remark.instead[0] not in given.labels:
            name, value = remark.instead
            if other := _with(given, name, value, remark.at, build):
                doubt = f"{remark.at.place}: {shown(remark.text)} is taken as a heading."
                yield OtherReading(other, doubt, f"Read as {name}", "Put a value in its own cell.")


def _spaced(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text))


def _phrases(label: Label) -> dict[str, str]:
    """A label's choices, by the words that stand for them in running text."""
    found = {}
    for word, choice in {**label.synonyms, **{each: each for each in label.choices}}.items():
        initials = word.isupper() and word.isalpha() and 1 < len(word) <= 3
        if len(word) <= 2 and not initials:  # As in "curve d".
            word = f"{label.name.partition('_')[0]} {word}"
        found[word if initials else _spaced(word).casefold()] = choice
    return found


def _pattern(phrases: dict[str, str]) -> re.Pattern[str]:
    """The longest phrase wins: a propped cantilever is no cantilever."""
    ordered = sorted(phrases, key=len, reverse=True)
    either = "|".join(each if each.isupper() else f"(?i:{each})" for each in ordered)
    return re.compile(rf"\b({either})(?i:s|ed|ing)?\b")


#: The sense of N has its own rules, and the other kinds have no default to doubt.
_PHRASES = {
    label.name: _phrases(label)
    for label in LABELS.values()
    if label.choices and label.kind in ("choice", "number") and label.name != "signs"
}

#: A word for each end, which may stand apart: "fixed at the wall, free at the tip".
_TWO_ENDS = {
    pair: choice
    for word, choice in LABELS["ends"].synonyms.items()
    if len(pair := frozenset(word.split("-"))) == 2 and choice != LABELS["ends"].default
}


@lru_cache(maxsize=1)
def _patterns() -> dict[str, re.Pattern[str]]:
    return {name: _pattern(phrases) for name, phrases in _PHRASES.items()}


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
    for name, pattern in _patterns().items():
        for word in pattern.findall(words):
            choice = _PHRASES[name].get(word) or _PHRASES[name].get(word.casefold())
            if choice and choice != LABELS[name].default and not (shouted and len(word) == 2):
                found.append((name, choice))
    apart = set(words.casefold().split())
    found += [("ends", choice) for pair, choice in _TWO_ENDS.items() if pair <= apart]
    return tuple(found)
