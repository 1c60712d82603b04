"""Put the model together: a frame or a single member, with its options and title."""

from dataclasses import fields, replace

from gem_xl.cells.reading.building.frame import frame
from gem_xl.cells.reading.building.member import lone_member
from gem_xl.cells.reading.building.metres import judge_small_heights
from gem_xl.cells.reading.building.parts import Names, combinations
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.values import BOWS, OneIn
from gem_xl.errors import InputError
from gem_xl.model import Model, Options, Title
from gem_xl.model.options import OPTION_WORDS
from gem_xl.model.rules import range_fault

_TITLES = frozenset(each.name for each in fields(Title))


def build_model(given: Given) -> Model:
    """The model that labels and tables describe. Its notes are those of `given`, and its own."""
    tables = given.tables
    if not given.labels and not tables:
        raise InputError('There is no input. Give a range of labels and values, such as "length".')
    notes = list(given.notes)
    build = frame if "Nodes" in tables or "Members" in tables else lone_member
    model = build(given, notes)
    notes += judge_small_heights(given, model.members)
    combined = combinations(given, model.loads, notes)
    options = _options(given, [each.name for each in combined])
    title = Title(**{name: at.value for name, at in given.labels.items() if name in _TITLES})
    shown_notes = tuple(dict.fromkeys(notes))
    return replace(model, combinations=combined, options=options, title=title, notes=shown_notes)


def _options(given: Given, combination_names: list[str]) -> Options:
    chosen = {name: at.value for name, at in given.labels.items() if name in OPTION_WORDS}
    if chosen.get("elements") == "auto":
        del chosen["elements"]
    if "sway" in chosen and "Nodes" not in given.tables:
        del chosen["sway"]
    for name in BOWS:
        if type(chosen.get(name)) is OneIn:
            chosen[name] = _bow(given, name)
    if at := given.labels.get("combination"):
        if not combination_names:
            raise at.error("combination is given, but there is no Combinations table.")
        chosen["combination"] = Names("combination", combination_names).resolve(at)
    elif picked := [at.value for at in given.strays if at.value in combination_names]:
        chosen["combination"] = picked[-1]
    return Options(**chosen)


def _bow(given: Given, name: str) -> float:
    """e0 from a share of the length, such as L/300."""
    at = given.labels[name]
    if "Nodes" in given.tables:
        instead = "table, formula, or e0" if name == "imperfection" else "auto, or its size"
        raise at.error(
            f"{name} = L/{at.value.parts:g} is for a single member, since a frame has no "
            f"one length. Give {instead} in mm."
        )
    e0 = float(given.get("length") / at.value.parts)
    if fault := range_fault(name, e0):
        raise at.error(fault)
    return e0
