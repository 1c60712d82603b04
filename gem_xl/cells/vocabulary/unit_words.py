"""The units that a text gives for numbers elsewhere, as `Forces in MN unless noted` does."""

import re
from collections.abc import Iterator
from functools import lru_cache

from gem_xl.cells.vocabulary.labels import COLUMNS, LABELS, LOAD_UNITS
from gem_xl.cells.vocabulary.units import FOREIGN, LENGTH, Unit, find_unit

#: No more of a text than this is searched.
LONGEST = 500

_USUAL_UNITS = {find_unit(each.unit) for each in (*LABELS.values(), *COLUMNS)}
_USUAL_UNITS |= set(map(find_unit, LOAD_UNITS.values()))
_WORD = re.compile(r"[^\s\[\](),;:=]+")
#: What stands before a unit that is introduced as one.
_INTRODUCED = re.compile(r"(?:\b(?:in|en|w|в)\s|\bunits?\s*[:=]?|\[)\s*$", re.IGNORECASE)
#: What stands before the unit of the text's own number, or before initials: `Checked by MN`.
_NUMBER_OR_BY = re.compile(r"(?:\d|\bby:?)\s*$", re.IGNORECASE)
#: Units that cannot be a word, a symbol or a mark.
_UNMISTAKABLE = re.compile(r"(?:[kM]N|daN|[кМ]Н)\S*|(?i:tonnes?|tons|kips|kgf)|тс\S*|кгс\S*")
_PER_LENGTH = re.compile(r"\S+/(?:[cm]?m[23²³lb1']?|lf?m|met(?:re|er)|ft|in|с?м2?)", re.IGNORECASE)
#: No label takes a time. Any other single letter is more often a symbol.
_NO_DOUBT = ("min", "in", "bar")
_LETTERS = ("N", "m", "t", "т", "м")
_QUANTITY = re.compile(
    r"(?<![\w.,])(\d+(?:[.,]\d+)?)\s*([°º]\s?C?|℃|deg\w* ?C|[a-zA-Z][a-zA-Z·/]*)?"
)
_MENTIONS_INPUT = re.compile(r"=\s*[-+−]?[.,]?\d|\d\s*(?:[kM]N|°\s?C)")


def mentions_input(text: str) -> bool:
    """Whether a text holds a force, a temperature or an equation."""
    return _MENTIONS_INPUT.search(text[:LONGEST]) is not None


def is_usual_unit(text: str) -> bool:
    """Whether a text is a unit that some label has by default."""
    return (unit := find_unit(text)) is not None and unit in _USUAL_UNITS


def units_in(text: object) -> tuple[str, ...]:
    """The units of force or length that a cell gives, but for those of its own numbers."""
    return _units_in(text[:LONGEST]) if type(text) is str else ()


@lru_cache(maxsize=1024)
def _units_in(text: str) -> tuple[str, ...]:
    text = text.replace(" per ", "/")
    found: list[str] = []
    listed_to = -1
    for match in _WORD.finditer(text):
        word = match[0].rstrip(".")
        before = text[: match.start()]
        after = text[match.end() :]
        if not _may_be_unit(word) or _NUMBER_OR_BY.search(before):
            continue
        alone = before.rstrip()[-1:] in ("", "(") and after.lstrip()[:1] in ("", "(", ")", ",")
        listed = listed_to >= 0 and text[listed_to : match.start()].strip() in (",", "and", "&")
        unmistakable = _UNMISTAKABLE.fullmatch(word) or "/" in word
        if alone or listed or unmistakable or _INTRODUCED.search(before):
            found.append(word)
            listed_to = match.end()
    return tuple(found)


def _may_be_unit(word: str) -> bool:
    unit = find_unit(word)
    if unit is None or word.casefold() in _NO_DOUBT or (len(word) == 1 and word not in _LETTERS):
        return False
    if unit is FOREIGN:
        return "/" not in word or _PER_LENGTH.fullmatch(word) is not None
    return type(unit.kind) is tuple


def unusual_unit(text: object) -> str | None:
    """The first of those that is no default."""
    return next((unit for unit in units_in(text) if not is_usual_unit(unit)), None)


def unit_for(text: object, usual: str) -> str | None:
    """The unit in a text that may be meant for a value whose default is `usual`."""
    wanted = find_unit(usual)
    if wanted is None or type(wanted.kind) is not tuple:
        return None
    for written in units_in(text):
        unit = find_unit(written)
        assert unit is not None
        if written == "N" or (written == "t" and wanted.kind == LENGTH):
            continue  # The symbol of a force, or of a thickness.
        both_forces = LENGTH not in (unit.kind, wanted.kind) and not is_usual_unit(written)
        if unit.kind == wanted.kind or unit is FOREIGN or both_forces:
            return written
    return None


def quantities(text: str) -> Iterator[tuple[float, Unit | None]]:
    """Each number in a text, with its unit if it has one."""
    for number, name in _QUANTITY.findall(text):
        yield float(number.replace(",", ".")), find_unit(name) if name else None
