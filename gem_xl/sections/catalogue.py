"""The rolled sections by name. The dimensions, and their sources, are in catalogue.csv."""

import csv
import math
import re
from collections import Counter
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeAlias

from gem_xl.errors import InputError
from gem_xl.sections.properties import properties
from gem_xl.sections.shape import Section

#: A name's letters and its numbers, whatever their order: HE 300 A and HEA300 are ("HEA", (300,)).
_Key: TypeAlias = tuple[str, tuple[float, ...]]

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_SEPARATORS = re.compile(r"[\sX×*_\-–]|KG(?:/M)?\s*$")
#: The last letter of IPBl, typed as a digit before the size.
_ONE_FOR_L = re.compile(r"(?<=IPB) ?1(?=[\s_-]*[1-9]\d\d)", re.IGNORECASE)
#: Other names of the same series: the British ones, and those of DIN 1025.
_OTHER_LETTERS = {"UKB": "UB", "UKC": "UC"}
_OTHER_LETTERS |= {"IPB": "HEB", "IPBL": "HEA", "IPBI": "HEA", "IPBV": "HEM"}
#: Series that are no I-sections. Any other that the catalogue lacks is taken for one.
_NOT_COVERED = {
    "Channels": re.compile(r"U|UP[ENAF]?|UAP|UNP|UE|C|MC|CH|(UK)?PFC|RSC|IS[MLJ]C"),
    "Hollow sections": re.compile(r"(HF|CF)?[RSCE]HS|HSS|[QR]?RO|RHP|MSH|[VK][KC]KR|TUBE|PIPE|BOX"),
    "Angles and tees": re.compile(r"L|LL|[EU]A|RSA|UKA|ISA|T|[WU]K?T"),
}
_LONGEST_NAME = 60


@lru_cache(maxsize=1024)
def find(name: str) -> Section | None:
    """The section of that name, in any case or spacing; None if the catalogue lacks it."""
    return _by_key().get(_key(name)) if len(name) <= _LONGEST_NAME else None


def families() -> tuple[str, ...]:
    """The names that `family` takes."""
    return tuple(_by_family())


def family(name: str) -> tuple[Section, ...]:
    """The sections of a family, lightest first. IPE is the plain series; HE is every HE section."""
    for known, sections in _by_family().items():
        if _key(known) == _key(name):
            return tuple(sorted(sections, key=lambda section: properties(section).A))
    raise InputError(f'"{name}" is not a family of sections. Use one of {", ".join(families())}.')


def suggest(name: str) -> list[str]:
    """The names of up to three sections that an unknown name may mean, the likeliest first.

    They are of the family that the letters name: a section of another would be checked as well,
    and is not the one on the drawing.
    """
    letters, numbers = _key(_ONE_FOR_L.sub("l", name[:_LONGEST_NAME]))
    if not numbers:
        return []
    keys = [key for key in _by_key() if key[0] and _could_mean(letters, key[0])]
    if not letters and len(numbers) > 1:
        keys = [key for key in keys if len(key[1]) == 3]
    if len(numbers) == 3:  # The serial size must agree, and only the mass may be amiss.
        keys = [key for key in keys if key[1][:2] == numbers[:2] or key[1][::2] == numbers[::2]]

    def apart(own: tuple[float, ...]) -> float:
        return sum(abs(math.log((a + 1) / (b + 1))) for a, b in zip(own, numbers, strict=False))

    def distance(key: _Key) -> float:
        size = apart(key[1])
        if len(numbers) == 2 and len(key[1]) == 3:  # Depth and mass, as in 457 UB 67.
            size = min(size, apart(key[1][::2]))
        return size + 0.1 * abs(len(key[1]) - len(numbers))

    return list(dict.fromkeys(_by_key()[key].name for key in sorted(keys, key=distance)))[:3]


def _could_mean(letters: str, series: str) -> bool:
    """Whether letters name a series, leave it open, or are its own in another order."""
    if any(letters == known for known, _ in _by_key() if known not in ("", "HE")):
        return letters == series
    if letters in ("", "HE"):
        return series.startswith(letters)
    return sorted(letters) == sorted(series)


def cure_for(name: str) -> str:
    """What to do about a name that the catalogue lacks."""
    letters, numbers = _key(name[:_LONGEST_NAME])
    for kind, pattern in _NOT_COVERED.items():
        if numbers and pattern.fullmatch(letters):
            return f"{kind} are not covered: only I-sections are checked."
    own = "give its plates h, b, tf and tw, as labels or as a row of Profiles."
    if near := suggest(name):
        return f"Did you mean {' or '.join(near)}? If not, {own}"
    if letters and numbers:
        return f"If it is an I-section, {own}"
    return f'Write it like "IPE 400". For another I-section, {own}'


def _key(name: str) -> _Key:
    text = name.upper().replace(",", ".")
    letters = _SEPARATORS.sub("", _NUMBER.sub("", text))
    return _OTHER_LETTERS.get(letters, letters), tuple(map(float, _NUMBER.findall(text)))


@cache
def _by_family() -> dict[str, list[Section]]:
    lines = Path(__file__).with_suffix(".csv").read_text(encoding="utf-8").splitlines()
    groups: dict[str, list[Section]] = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        series, size = row.pop("family"), row.pop("size")
        section = Section(name=f"{series} {size}", **{key: float(row[key]) for key in row})
        group = "IPE 750" if section.name.startswith("IPE 750") else series
        groups.setdefault(group, []).append(section)
    groups["HE"] = [s for group in groups if group.startswith("HE") for s in groups[group]]
    return groups


@cache
def _by_key() -> dict[_Key, Section]:
    sections = {_key(s.name): s for group in _by_family().values() for s in group}
    # The three numbers of a UB or UC name it without the letters.
    british = {key: s for key, s in sections.items() if len(key[1]) == 3}
    bare = {("", numbers): s for (_, numbers), s in british.items()}
    # So do its letters, depth and mass, as in 203 UC 46, unless they could mean another.
    short = Counter((letters, numbers[::2]) for letters, numbers in british)
    short.update((letters, numbers[:2]) for letters, numbers in british)
    shortened = {(letters, numbers[::2]): s for (letters, numbers), s in british.items()}
    return sections | bare | {key: s for key, s in shortened.items() if short[key] == 1}
