"""A member's sections and steel, from labels and from the Sections and Profiles tables."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from gem_xl.cells.reading.common import NEEDED, left_to, section_labels
from gem_xl.cells.reading.given import Entry, Given, Record
from gem_xl.cells.reading.values import Position
from gem_xl.errors import InputError, Message
from gem_xl.model import Section, SectionAt
from gem_xl.model.rules import PLATES, section_fault, section_order_fault
from gem_xl.model.simple import catalogue_section, grade_or_strength
from gem_xl.sections import catalogue

H_END_WITH_TABLE = "h_end is given as well as a Sections table. Give the depths there, under h."
_WELD_NOTE = Message("default", "weld = 0: the welds do not shorten the plates' flat widths.")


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
    if abs(x - length) <= max(slack, 1e-9 * length):
        return length
    if x > length:
        raise at.error(f"{name} = {x:.10g} mm is beyond the member's end ({length:.10g} mm).")
    if x < 0:
        raise at.error(f"{name} = {x:g} mm is before the member's start (0 mm).")
    return x


def steel_of(entries: Mapping[str, Entry]) -> tuple[str | None, float | None]:
    """The grade or the yield strength: whichever comes from the later argument."""
    steel, fy = entries.get("steel"), entries.get("fy")
    if steel is None or fy is None:
        return steel and steel.value, fy and fy.value
    if steel.origin.order == fy.origin.order:
        return grade_or_strength(steel.value, fy.value, fy.place)
    return (steel.value, None) if steel.origin.order > fy.origin.order else (None, fy.value)


def _is_haunch(entries: Mapping[str, Entry], section: Section) -> bool:
    """Whether `h` has given a named section another depth."""
    return not section.name and "section" in entries


class SectionReader:
    """Makes sections of entries, with the office's Profiles beside the catalogue."""

    def __init__(self, given: Given) -> None:
        self.given = given
        self.labels = section_labels(given.labels)
        self.profiles: dict[str, Section] = {}
        for record in given.tables.get("Profiles", ()):
            at = record.need("profile", "Give the section a name.")
            if _profile_key(at.value) in self.profiles:
                raise at.error(f'profile "{at.value}" is given twice. Give each its own name.')
            self.profiles[_profile_key(at.value)] = _plates(record.entries, record.place, at.value)

    def from_labels(
        self, entries: Mapping[str, Entry], length: float, place: str
    ) -> tuple[SectionAt, ...]:
        """A uniform or tapered member's sections."""
        start = end = self._section(entries, place)
        if (deep := entries.get("h_end")) and deep.value != start.h:
            end = Section(deep.value, *start.plates[1:])  # type: ignore[arg-type]
            if fault := section_fault(end):
                raise deep.error(fault[1].replace("h = ", "h_end = "))
            if self._replaces("h", entries):
                self.given.warn(
                    f"{deep.place}: section replaces the plates, but h_end = {deep.value:g} mm "
                    "still tapers it."
                )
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
        found, haunch = [], None
        used: set[str] = set()
        for record in records:
            taken = left_to(common, record.entries)
            deep = taken.pop("h_end", None)
            if deep and record.entries.keys().isdisjoint(("h", "section")):
                raise deep.error(H_END_WITH_TABLE)
            used.update(taken)
            entries = taken | record.entries
            found.append(self._section(entries, record.place))
            if _is_haunch(entries, found[-1]):
                haunch = haunch or entries
                if "section" in taken and self._overrides(taken["section"], record):
                    self.given.warn(
                        f"{taken['section'].place}: section gives the flanges and the web, but h "
                        "in Sections still sets the depth."
                    )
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
                self.given.notes.append(_WELD_NOTE)
            return section
        section = self._named(named)
        if entries.keys().isdisjoint(PLATES):
            return section
        for name, size in zip(PLATES[1:], section.plates[1:], strict=True):
            if (at := entries.get(name)) and at.value != size:
                raise at.error(
                    f'{name} contradicts section "{named.value}" ({named.place}). Give the '
                    "section, or all of h, b, tf and tw."
                )
        if (depth := entries.get("h")) and depth.value != section.h:
            section = replace(section, h=depth.value, name="")
            if fault := section_fault(section):
                raise depth.error(fault[1])
        return section

    def _named(self, at: Entry) -> Section:
        if self.profiles and (own := self.profiles.get(_profile_key(at.value))):
            if catalogue.find(at.value):
                self.given.warn(f'"{own.name}" is taken from Profiles, not from the catalogue.')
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


def _plates(entries: Mapping[str, Entry], place: str, name: str = "") -> Section:
    sizes = {plate: entries[plate].value for plate in PLATES if plate in entries}
    if missing := [plate for plate in NEEDED if plate not in sizes]:
        what = "the section" if len(missing) == len(NEEDED) else " and ".join(missing)
        start = f"{place}: {what}" if place else what.replace("the ", "The ")
        raise InputError(
            f"{start} {'are' if ' and ' in what else 'is'} missing. Give "
            f"{'' if name else 'section, or '}the plates h, b, tf and tw."
        )
    section = Section(**sizes, name=name)
    if fault := section_fault(section):
        raise entries.get(fault[0], entries["b"]).error(fault[1])
    return section
