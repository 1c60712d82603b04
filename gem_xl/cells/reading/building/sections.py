"""A member's sections and steel, from labels and from the Sections and Profiles tables."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from gem_xl.cells.reading.building.metres import locate
from gem_xl.cells.reading.entries.given import Given, Record
from gem_xl.cells.reading.places import Entry
from gem_xl.errors import InputError, Message
from gem_xl.model import Section, SectionAt
from gem_xl.model.parts import Align
from gem_xl.model.rules import PLATES, section_fault, section_order_fault
from gem_xl.model.simple import ALIGN_NOTE, catalogue_section, grade_or_strength, varies
from gem_xl.sections import catalogue

SECTION_LABELS = ("section", *PLATES, "h_end")
#: The plates that make a section.
_NEEDED = PLATES[:4]
_EITHER = ({"steel", "fy"}, {"r", "weld"})
H_END_WITH_TABLE = "h_end is given as well as a Sections table. Give the depths there, under h."
_KEEPS_DEPTH = "section gives the flanges and the web, but h in Sections still sets the depth."
_WELD_NOTE = Message("default", "weld = 0: the welds do not shorten the plates' flat widths.")


def _section_labels(labels: Mapping[str, Entry]) -> dict[str, Entry]:
    """Those that stand: a section replaces earlier plates, and a full later set replaces it."""
    found = {name: labels[name] for name in SECTION_LABELS if name in labels}
    if "section" not in found:
        return found
    order = found["section"].origin.order
    plates = {name: found[name].origin.order for name in PLATES if name in found}
    for name in plates:
        if plates[name] < order:
            del found[name]
    if all(name in found for name in _NEEDED) and order not in plates.values():
        del found["section"]
    return found


def left_to(common: Mapping[str, Entry], row: Mapping[str, Entry]) -> dict[str, Entry]:
    """The common values that a row leaves room for."""
    own = set(row)
    if "section" in own:
        own.update(PLATES)
    elif own.issuperset(_NEEDED):
        own.add("section")
    for pair in _EITHER:
        if own & pair:
            own |= pair
    return {name: at for name, at in common.items() if name not in own}


def _is_haunch(entries: Mapping[str, Entry], section: Section) -> bool:
    """Whether `h` has given a named section another depth."""
    return not section.name and "section" in entries


class SectionReader:
    """Makes sections of entries, with the office's Profiles beside the catalogue."""

    def __init__(self, given: Given, notes: list[Message]) -> None:
        self.given = given
        self.notes = notes
        self.labels = _section_labels(given.labels)
        self.profiles: dict[str, Section] = {}
        for record in given.tables.get("Profiles", ()):
            at = record.need("profile", "Give the section a name.")
            if _profile_key(at.value) in self.profiles:
                raise at.error(f'profile "{at.value}" is given twice. Give each its own name.')
            self.profiles[_profile_key(at.value)] = _plates(record.entries, record.place, at.value)

    def steel_and_align(
        self, entries: Mapping[str, Entry], sections: Sequence[SectionAt]
    ) -> tuple[str | None, float | None, Align]:
        """The grade or the yield strength, whichever comes later; and the line that is straight."""
        if "align" not in entries and varies(sections):
            self.notes.append(ALIGN_NOTE)
        align: Align = entries["align"].value if "align" in entries else "centroid"
        steel = entries.get("steel")
        fy = entries.get("fy")
        if steel and fy and steel.origin.order == fy.origin.order:
            return *grade_or_strength(steel.value, fy.value, fy.place), align
        if fy and not (steel and steel.origin.order > fy.origin.order):
            return None, fy.value, align
        return steel.value if steel else None, None, align

    def from_labels(
        self, entries: Mapping[str, Entry], length: float, place: str
    ) -> tuple[SectionAt, ...]:
        """A uniform or tapered member's sections."""
        start = end = self._section(entries, place)
        if (deep := entries.get("h_end")) and deep.value != start.h:
            end = _with_depth(start, "h_end", deep)
            if self._replaces("h", entries):
                doubt = f"section replaces the plates, but h_end = {deep.value:g} mm"
                self.notes.append(deep.warning(f"{doubt} still tapers it."))
        elif _is_haunch(entries, start):
            raise _no_taper(entries, "give h_end another depth")
        return (SectionAt(0.0, start), SectionAt(length, end))

    def _replaces(self, plate: str, entries: Mapping[str, Entry]) -> bool:
        """Whether the section in `entries` is the label that has replaced an earlier plate."""
        replaced = plate in self.given.labels and plate not in self.labels
        return replaced and entries.get("section") is self.labels["section"]

    def from_table(
        self, records: Sequence[Record], common: Mapping[str, Entry], length: float, slack: float
    ) -> tuple[tuple[SectionAt, ...], set[str]]:
        """The sections in a member's rows of Sections, and the common values that they took."""
        xs = [locate("x", each.need("x"), length, slack) for each in records]
        if fault := section_order_fault(xs, length):
            raise records[fault[0]].entries["x"].error(fault[1])
        found = []
        haunch = None
        used: set[str] = set()
        for record in records:
            taken = left_to(common, record.entries)
            deep = taken.pop("h_end", None)
            if deep and record.entries.keys().isdisjoint(("h", "section")):
                raise deep.error(H_END_WITH_TABLE)
            used.update(taken)
            entries = {**taken, **record.entries}
            found.append(self._section(entries, record.place))
            if _is_haunch(entries, found[-1]):
                haunch = haunch or entries
                if "section" in taken and self._overrides(taken["section"], record):
                    self.notes.append(taken["section"].warning(_KEEPS_DEPTH))
        sections = tuple(map(SectionAt, xs, found))
        if haunch and not any(
            a.x < b.x and a.section.h != b.section.h for a, b in pairwise(sections)
        ):
            raise _no_taper(haunch, "the depth must taper between rows")
        return sections, used

    def _overrides(self, section: Entry, record: Record) -> bool:
        """Whether `section` looks like an override, which might be thought to replace h too."""
        later = section.origin.order > record.entries["x"].origin.order
        return (later and section.origin.pair) or self._replaces("b", {"section": section})

    def _section(self, entries: Mapping[str, Entry], place: str) -> Section:
        """Plates, or a named section. Beside that, `h` sets its depth; other plates must agree."""
        named = entries.get("section")
        if named is None:
            section = _plates(entries, place)
            if not section.r and "weld" not in entries:
                self.notes.append(_WELD_NOTE)
            return section
        section = self._named(named)
        for name, size in zip(PLATES[1:], section.plates[1:], strict=True):
            if (at := entries.get(name)) and at.value != size:
                raise at.error(
                    f'{name} contradicts section "{named.value}" ({named.place}). Give the '
                    "section, or all of h, b, tf and tw."
                )
        if (depth := entries.get("h")) and depth.value != section.h:
            return _with_depth(section, "h", depth)
        return section

    def _named(self, at: Entry) -> Section:
        if self.profiles and (own := self.profiles.get(_profile_key(at.value))):
            if catalogue.find(at.value):
                doubt = f'"{own.name}" is taken from Profiles, not from the catalogue.'
                self.notes.append(Message("warning", doubt))
            return own
        try:
            return catalogue_section(at.value)
        except InputError as error:
            listed = ", ".join(each.name for each in self.profiles.values())[:200]
            raise at.error(f"{error} Profiles has: {listed}." if listed else error) from None


def _no_taper(entries: Mapping[str, Entry], cure: str) -> InputError:
    named = entries["section"]
    return entries["h"].error(
        f'h contradicts section "{named.value}" ({named.place}). Delete one, or for a haunch '
        f"{cure}."
    )


def _profile_key(name: str) -> str:
    return "".join(name.casefold().split()).replace("×", "x")


def _with_depth(section: Section, name: str, depth: Entry) -> Section:
    """A section's flanges and web, at the depth that `h` or `h_end` gives."""
    changed = replace(section, h=depth.value, name="")
    if fault := section_fault(changed):
        raise depth.error(fault[1].replace("h = ", f"{name} = "))
    return changed


def _plates(entries: Mapping[str, Entry], place: str, name: str = "") -> Section:
    sizes = {plate: entries[plate].value for plate in PLATES if plate in entries}
    if missing := [plate for plate in _NEEDED if plate not in sizes]:
        what = "the section" if len(missing) == len(_NEEDED) else " and ".join(missing)
        start = f"{place}: {what}" if place else what.replace("the ", "The ")
        raise InputError(
            f"{start} {'are' if ' and ' in what else 'is'} missing. Give "
            f"{'' if name else 'section, or '}the plates h, b, tf and tw."
        )
    section = Section(**sizes, name=name)
    if fault := section_fault(section):
        raise entries.get(fault[0], entries["b"]).error(fault[1])
    return section
