"""A single member: from the labels, and from tables where they say more."""

from collections.abc import Sequence

from gem_xl.cells.reading.building.metres import doubt_count_of_braces, locate
from gem_xl.cells.reading.building.parts import HEIGHT_NOTE, PartReader
from gem_xl.cells.reading.building.sections import H_END_WITH_TABLE, SectionReader, left_to
from gem_xl.cells.reading.entries.given import Given, Record
from gem_xl.cells.reading.places import Entry
from gem_xl.errors import InputError, Message
from gem_xl.model import Load, Member, Model, Restraint, SectionAt, Support
from gem_xl.model.rules import short_member_fault
from gem_xl.model.simple import brace_restraints, end_conditions, simple_loads

_SIMPLE_LOADS = ("N", "M_start", "M_end", "q", "P")
_ENDS_NOTE = Message("default", "ends = pinned: simply supported, with a fork at each end.")
_SIGNS_NOTE = Message("default", "signs = compression positive: a negative N is tension.")


def lone_member(given: Given, notes: list[Message]) -> Model:
    """The member with what holds and loads it. Assumptions and doubts go to `notes`."""
    if (sway := given.labels.get("sway")) and sway.value not in ("none", 0):
        raise sway.error("sway is for frames. A single member has a bow only: leave it blank.")
    if "length" not in given.labels:
        raise InputError("length is missing. Give it, or the Nodes and Members of a frame.")
    length = given.labels["length"]
    parts = PartReader(given, notes, {"": length.value}, None)
    member = _member(SectionReader(given, notes), parts, length)
    supports, restraints = _held(given, parts, member.length)
    loads = _simple_loads(given, notes, member.length, supports) + parts.loads()
    return Model((member,), supports, restraints, loads)


def _member(reader: SectionReader, parts: PartReader, length: Entry) -> Member:
    if records := reader.given.tables.get("Sections"):
        for record in records:
            parts.member(record)
        if fault := short_member_fault(length.value, max(each.get("h", 100.0) for each in records)):
            raise length.error(fault)
        sections = _tabulated(reader, records, length.value)
    else:
        sections = reader.from_labels(reader.labels, length.value, "")
    if fault := short_member_fault(length.value, max([each.section.h for each in sections])):
        raise length.error(fault)
    steel, fy, align = reader.steel_and_align(reader.given.labels, sections)
    name = reader.given.get("name", "")
    return Member(length.value, sections, steel, fy, align, name, place=length.place)


def _tabulated(
    reader: SectionReader, records: Sequence[Record], length: float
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
            doubt = f"{name} applies only to the rows of Sections that leave it blank."
            reader.notes.append(at.warning(doubt))
    return sections


def _held(
    given: Given, parts: PartReader, length: float
) -> tuple[tuple[Support, ...], tuple[Restraint, ...]]:
    """A single member's supports and restraints: from `ends` or tables, and `braces`."""
    ends = given.labels.get("ends")
    restraints: tuple[Restraint, ...] = ()
    if "Supports" in given.tables:
        if ends:
            raise ends.error("ends is given as well as a Supports table. Keep one of them.")
        supports = parts.supports()
    else:
        supports, restraints = end_conditions(ends.value if ends else "pinned", length)
        if not ends:
            parts.notes.append(_ENDS_NOTE)
    if at := given.labels.get("braces"):
        parts.notes += doubt_count_of_braces(at, length)
        xs = [locate("braces", at._replace(value=each), length) for each in at.value]
        restraints += brace_restraints(dict.fromkeys(xs), at.place)
    return supports, restraints + parts.restraints()


def _simple_loads(
    given: Given, notes: list[Message], length: float, supports: tuple[Support, ...]
) -> tuple[Load, ...]:
    entries = {name: at for name in _SIMPLE_LOADS if (at := given.labels.get(name)) and at.value}
    if entries and "Combinations" in given.tables:
        name, at = next(iter(entries.items()))
        raise at.error(
            f"{name} has no load case, so Combinations cannot factor it. Move it to the Loads "
            "table and give it a case."
        )
    if "load_height" not in given.labels and ("q" in entries or "P" in entries):
        notes.append(HEIGHT_NOTE)
    values = {name: at.value for name, at in entries.items()}
    if "N" in values:
        if values["N"] < 0 and "signs" not in given.labels:
            notes.append(_SIGNS_NOTE)
        values["N"] *= given.compression
    places = {name: at.place for name, at in entries.items()}
    return simple_loads(values, length, supports, given.get("load_height", "top"), places)
