"""Units as people write them, and their size in N, mm, MPa, °C and radians."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from gem_xl.cells.vocabulary.spelling import LONGEST_WORD


class Unit(NamedTuple):
    """`kind` is the powers of force and length, or a word for anything else."""

    size: float
    kind: tuple[int, int] | str


LENGTH = (0, 1)
PERCENT = Unit(0.01, "ratio")
#: A unit that is recognised only to be refused, so that it cannot pass for a note.
FOREIGN = Unit(math.nan, "foreign")

_FORCES = {"n": 1.0, "dan": 10.0, "kn": 1e3, "mn": 1e6}
_LENGTHS = {"mm": 1.0, "cm": 10.0, "dm": 100.0, "m": 1e3}
_NAMED = {
    "": Unit(1.0, "ratio"),
    "%": PERCENT,
    **{name: Unit(size, LENGTH) for name, size in _LENGTHS.items()},
    **{name: Unit(size, (1, -2)) for name, size in (("pa", 1e-6), ("kpa", 1e-3), ("mpa", 1.0))},
    "gpa": Unit(1e3, (1, -2)),
    **dict.fromkeys(("°c", "oc", "c", "degc", "degreesc", "celsius"), Unit(1.0, "temperature")),
    **dict.fromkeys(("rad", "radian", "radians"), Unit(1.0, "angle")),
    "mrad": Unit(1e-3, "angle"),
    **dict.fromkeys(("°", "deg", "degree", "degrees"), Unit(math.pi / 180, "angle")),
}
_IN_WORDS = (
    (r"met(re|er)s?", "m"),
    (r"newtons?", "n"),
    (r"milli", "m"),
    (r"centi", "c"),
    (r"kilo", "k"),
    (r"mega", "m"),
    (r"per", "/"),
)
_COMPOUND = re.compile(r"(n|dan|kn|mn)(?:(mm|cm|m)([23])?)?((?:/(?:mm|cm|m)2?|/rad){0,3})")
_FOREIGN = re.compile(
    r"(in|inch|inches|ft|feet|foot|yds?|yards?|km|μm|\"|'|kips?|k|lbf?|lbs|pounds?|kgf?|kp|mp|tf?"
    r"|te|tons?|tonnes?|[kp]si|[kp][ls]f|bar|°?f|degf|°k|kelvin|fahrenheit|kw|k?j|s|min|gn"
    r"|(mm|cm|m)[2346])(ft|in|m|cm)?(/.*)?|(ft|in)(kips?|lbf?|lbs)|(n|kn|mn|mm|m)/\w{1,4}"
)
_NOISE = str.maketrans(dict.fromkeys(" \t·⋅∙•*×.-–—^[]()"))
_CYRILLIC = str.maketrans("кнмтсгпа", "knmtcgpa")
_KINDS = {
    LENGTH: "a length",
    (1, 0): "a force",
    (1, 1): "a moment",
    (1, -1): "a force per length",
    (1, -2): "a stress",
    "temperature": "a temperature",
    "angle": "an angle",
    "ratio": "a plain number",
}


def find_unit(text: object) -> Unit | None:
    """The unit that a cell names, if any."""
    return _find_unit(text) if type(text) is str and len(text) <= LONGEST_WORD else None


@lru_cache(maxsize=1024)
def _find_unit(text: str) -> Unit | None:
    word = unicodedata.normalize("NFKC", text.replace("˚", "°")).casefold().translate(_NOISE)
    word = word.replace("тс", "tf").replace("гс", "gf").translate(_CYRILLIC)
    if word in _NAMED:
        return _NAMED[word]
    if _FOREIGN.fullmatch(word) and not _COMPOUND.fullmatch(word):
        return FOREIGN
    for pattern, symbol in _IN_WORDS:
        word = re.sub(pattern, symbol, word)
    if word in _LENGTHS:
        return _NAMED[word]
    match = _COMPOUND.fullmatch("knm" if word == "mkn" else word)
    if not match:
        return None
    force, arm, exponent, divisors = match.groups()
    power = int(exponent or 1) if arm else 0
    size = _FORCES[force] * _LENGTHS.get(arm, 1.0) ** power
    for length, squared in re.findall(r"/(mm|cm|m)(2?)", divisors):
        size /= _LENGTHS[length] ** (2 if squared else 1)
        power -= 2 if squared else 1
    return Unit(size, (1, power))


def find_units(text: str) -> tuple[Unit, ...]:
    """The units in a text such as "mm", or "kN, kN/m" over a column of mixed loads."""
    if unit := find_unit(text):
        return (unit,)
    if len(text) > LONGEST_WORD or not ("," in text or ";" in text or " or " in text):
        return ()
    found = [find_unit(part) for part in re.split(r"[,;]| or ", text) if part.strip()]
    return () if None in found else tuple(filter(None, found))


def kind_of(unit: Unit) -> str:
    """What a unit measures, for messages."""
    return _KINDS.get(unit.kind, "a stiffness")
