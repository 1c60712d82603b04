"""From the arguments of a worksheet function to a model."""

from dataclasses import fields, replace
from typing import Any

from gem_xl.cells.reading.common import left_to
from gem_xl.cells.reading.frames import read_frame
from gem_xl.cells.reading.given import Given, Record
from gem_xl.cells.reading.members import H_END_WITH_TABLE, SectionReader, locate, steel_of
from gem_xl.cells.reading.other_readings import other_readings
from gem_xl.cells.reading.parts import HEIGHT_NOTE, Names, PartReader, combinations
from gem_xl.cells.reading.remarks import doubts_about_texts, passed_over
from gem_xl.cells.reading.scan import scan
from gem_xl.cells.reading.slips import doubt_count_of_braces, judge_small_heights
from gem_xl.cells.reading.values import OneIn
from gem_xl.errors import InputError, Message
from gem_xl.model import Load, Member, Model, Node, Options, Restraint, SectionAt, Support, Title
from gem_xl.model.rules import range_fault, short_member_fault
from gem_xl.model.simple import ALIGN_NOTE, brace_restraints, end_conditions, simple_loads, varies
from gem_xl.model.structure import Unread

_OPTIONS = frozenset(each.name for each in fields(Options))
_TITLES = frozenset(each.name for each in fields(Title))
_SIMPLE_LOADS = ("N", "M_start", "M_end", "q", "P")
_DEFAULT_OPTIONS = Options()
_ENDS_NOTE = Message("default", "ends = pinned: simply supported, with a fork at each end.")
_SIGNS_NOTE = Message("default", "signs = compression positive: a negative N is tension.")
#: A table of hundreds of rows may earn the same warning in each.
_MOST_NOTES = 30


def read_model(*arguments: Any) -> Model:
    """The model in any number of ranges and "label", value pairs; a later label overrides.

    Raises InputError, naming the cell, for whatever cannot be read. `validate` checks the rest.
    """
    return build_model(scan(arguments))


def build_model(given: Given) -> Model:
    """The model that labels and tables describe, with what else they may mean."""
    model = _model(given)
    count = len(given.notes)
    others = other_readings(given, model, _model)
    given.notes[:0] = [Message("warning", text) for text in doubts_about_texts(given)]
    if not others and not given.remarks and len(given.notes) == count:
        return model
    return replace(model, notes=_notes(given), unread=Unread(passed_over(given), others))


def _model(given: Given) -> Model:
    tables = given.tables
    if not given.labels and not tables:
        raise InputError('There is no input. Give a range of labels and values, such as "length".')
    nodes: tuple[Node, ...] = ()
    supports: tuple[Support, ...] = ()
    restraints: tuple[Restraint, ...] = ()
    loads: tuple[Load, ...] = ()
    if "Nodes" in tables or "Members" in tables:
        nodes, members, parts = read_frame(given)
        supports, restraints, loads = parts.supports(), parts.restraints(), parts.loads()
    else:
        length = _length(given)
        reader = PartReader(given, {"": length}, None) if tables else None
        members = (_member(given, length, reader),)
        supports, restraints = _held(given, length, reader)
        loads = _simple_loads(given, length, supports) + (reader.loads() if reader else ())
    if given.small_heights:
        judge_small_heights(given, members)
    combined = combinations(given, loads) if "Combinations" in tables else ()
    options = _options(given, [each.name for each in combined])
    title = Title(**{name: at.value for name, at in given.labels.items() if name in _TITLES})
    return Model(
        members, supports, restraints, loads, nodes, combined, options, title, _notes(given)
    )


def _length(given: Given) -> float:
    if (at := given.labels.get("sway")) and at.value not in ("none", 0):
        raise at.error("sway is for frames. A single member has a bow only: leave it blank.")
    if "length" not in given.labels:
        raise InputError("length is missing. Give it, or the Nodes and Members of a frame.")
    return float(given.labels["length"].value)


def _member(given: Given, length: float, parts: PartReader | None) -> Member:
    labels, reader = given.labels, SectionReader(given)
    at = labels["length"]
    if parts and (records := given.tables.get("Sections")):
        for record in records:
            parts.member(record)
        if fault := short_member_fault(length, max(each.get("h", 100.0) for each in records)):
            raise at.error(fault)
        sections = _tabulated(reader, records, length)
    else:
        sections = reader.from_labels(reader.labels, length, "")
    if fault := short_member_fault(length, max([each.section.h for each in sections])):
        raise at.error(fault)
    if "align" not in labels and varies(sections):
        given.notes.append(ALIGN_NOTE)
    steel, fy = steel_of(labels)
    align, name = given.get("align", "centroid"), given.get("name", "")
    return Member(length, sections, steel, fy, align, name, place=at.place)


def _tabulated(
    reader: SectionReader, records: list[Record], length: float
) -> tuple[SectionAt, ...]:
    """The rows of Sections, with the labels for what they leave blank."""
    if at := reader.labels.get("h_end"):
        raise at.error(H_END_WITH_TABLE)
    sections, used = reader.from_table(records, reader.labels, length, 0.0)
    for name, at in reader.labels.items():
        if name not in used:
            raise at.error(
                f"{name} is given as well as a Sections table, where no row leaves it blank. "
                "Keep one."
            )
        later = at.origin.order > records[0].entries["x"].origin.order
        if later and any(name not in left_to({name: at}, each.entries) for each in records):
            reader.given.warn(
                f"{at.place}: {name} applies only to the rows of Sections that leave it blank."
            )
    return sections


def _held(
    given: Given, length: float, parts: PartReader | None
) -> tuple[tuple[Support, ...], tuple[Restraint, ...]]:
    """A single member's supports and restraints: from `ends` or tables, and `braces`."""
    ends = given.labels.get("ends")
    restraints: tuple[Restraint, ...] = ()
    if parts and "Supports" in given.tables:
        if ends:
            raise ends.error("ends is given as well as a Supports table. Keep one of them.")
        supports = parts.supports()
    else:
        supports, restraints = end_conditions(ends.value if ends else "pinned", length)
        if not ends:
            given.notes.append(_ENDS_NOTE)
    if at := given.labels.get("braces"):
        doubt_count_of_braces(given, at, length)
        xs = [locate("braces", at._replace(value=each), length) for each in at.value]
        restraints += brace_restraints(dict.fromkeys(xs), at.place)
    return supports, restraints + parts.restraints() if parts else restraints


def _simple_loads(given: Given, length: float, supports: tuple[Support, ...]) -> tuple[Load, ...]:
    entries = {name: at for name in _SIMPLE_LOADS if (at := given.labels.get(name)) and at.value}
    if entries and "Combinations" in given.tables:
        name, at = next(iter(entries.items()))
        raise at.error(
            f"{name} has no load case, so Combinations cannot factor it. Move it to the Loads "
            "table and give it a case."
        )
    if "load_height" not in given.labels and ("q" in entries or "P" in entries):
        given.notes.append(HEIGHT_NOTE)
    values = {name: at.value for name, at in entries.items()}
    if "N" in values:
        if values["N"] < 0 and "signs" not in given.labels:
            given.notes.append(_SIGNS_NOTE)
        values["N"] *= given.compression
    places = {name: at.place for name, at in entries.items()}
    return simple_loads(values, length, supports, given.get("load_height", "top"), places)


def _options(given: Given, combination_names: list[str]) -> Options:
    chosen = {name: at.value for name, at in given.labels.items() if name in _OPTIONS}
    if chosen.get("elements") == "auto":
        del chosen["elements"]
    if "sway" in chosen and "Nodes" not in given.tables:
        del chosen["sway"]
    if type(chosen.get("imperfection")) is OneIn:
        chosen["imperfection"] = _bow(given)
    if at := given.labels.get("combination"):
        if not combination_names:
            raise at.error("combination is given, but there is no Combinations table.")
        chosen["combination"] = Names("combination", combination_names).resolve(at)
    elif picked := [at.value for at in given.strays if at.value in combination_names]:
        chosen["combination"] = picked[-1]
    return Options(**chosen) if chosen else _DEFAULT_OPTIONS


def _bow(given: Given) -> float:
    """e0 from a share of the length, such as L/300."""
    at = given.labels["imperfection"]
    if "Nodes" in given.tables:
        raise at.error(
            f"imperfection = L/{at.value.parts:g} is for a single member, since a frame has no "
            "one length. Give table, formula, or e0 in mm."
        )
    e0 = float(given.get("length") / at.value.parts)
    if fault := range_fault("imperfection", e0):
        raise at.error(fault)
    return e0


def _notes(given: Given) -> tuple[Message, ...]:
    notes = tuple(dict.fromkeys(given.notes))
    if len(notes) <= _MOST_NOTES:
        return notes
    warnings = [each for each in notes if each.level == "warning"]
    more = Message("warning", "The input has more warnings, which show once these are mended.")
    return (*warnings[:_MOST_NOTES], more, *(each for each in notes if each.level != "warning"))
