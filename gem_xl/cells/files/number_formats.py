"""What a cell's number format shows besides the number: a unit, a section's letters, or words."""

import operator
import re
from contextlib import suppress
from typing import NamedTuple

from gem_xl.cells.reading.values import names_steel
from gem_xl.cells.vocabulary.numerals import split_number
from gem_xl.cells.vocabulary.unit_words import units_in
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import InputError

#: Quoted text, an escaped letter, a currency's text, a colour or padding, or any other sign.
_PART = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\[[^\]]*\]|[_*].)|(.)', re.DOTALL)
_CONDITION = re.compile(r"\[([<>]=?|=|<>)(-?\d+(?:\.\d+)?)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_TESTS |= {"=": operator.eq, "<>": operator.ne}
#: A symbol before the number, as in `N = 1.50`.
_SYMBOL = re.compile(r"^\s*[^\s=]+\s*=")


class Shown(NamedTuple):
    """A number as it is read, and the words of its format that are not."""

    cell: float | str
    unread: str = ""


class _Section(NamedTuple):
    """The texts before and after a number, what it is multiplied by, and when this applies."""

    before: str = ""
    after: str = ""
    scale: float = 1.0
    condition: tuple[str, float] | None = None

    def shown(self, number: float) -> Shown:
        scaled = number * self.scale if self.scale != 1 else number
        if not (self.before or self.after):
            return Shown(scaled)
        digits = f"{scaled:.13g}"
        whole = f"{self.before}{digits}{self.after}"
        if self.before and (names_steel(whole) or self.before.endswith("/")):
            return Shown(whole)
        before = _SYMBOL.sub("", self.before).strip()
        words = f"{before} {self.after}".strip()
        unit = self.after if find_unit(self.after) not in (None, find_unit("")) else ""
        unit = unit or ("%" if self.after.startswith("%") else next(iter(units_in(words)), ""))
        rest = words.replace(unit, "", 1) if unit else words
        return Shown(f"{digits} {unit}" if unit else scaled, words if _has_letter(rest) else "")


def _has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


class NumberFormat:
    """A format's code, which may have a section for each sign or condition."""

    def __init__(self, code: str = "") -> None:
        parts: list[list[tuple[str, ...]]] = [[]]
        for part in _PART.findall(re.sub("(?i)General", "0", code)):
            if part[-1] == ";":
                parts.append([])
            else:
                parts[-1].append(part)
        self._sections = [_section(each) for each in parts[:3]]

    def shown(self, number: float) -> Shown:
        """The number with its unit or its letters, as text; or as it is, if it shows neither."""
        return self._section_for(number).shown(number)

    def stored_as_text(self, text: str) -> Shown:
        """A bare number that is stored as text takes the format's unit like any other."""
        first = self._sections[0]
        if _has_letter(first.before + first.after) and not first.after.startswith("%"):
            with suppress(InputError):
                if (found := split_number(text.strip())) and not found[1]:
                    return self.shown(found[0])
        return Shown(text)

    def _section_for(self, number: float) -> _Section:
        first, *others = self._sections
        if first.condition:
            for each in self._sections:
                if each.condition is None or _TESTS[each.condition[0]](number, each.condition[1]):
                    return each
        elif number < 0 and others and _has_letter(others[0].before + others[0].after):
            return others[0]
        return first


def _section(parts: list[tuple[str, ...]]) -> _Section:
    before = after = pattern = ""
    condition = None
    for quoted, escaped, currency, bracketed, sign in parts:
        if match := _CONDITION.fullmatch(bracketed):
            condition = (match[1], float(match[2]))
        elif sign and sign in "0#?.,%Ee+":
            pattern += sign
        elif pattern:
            after += quoted + escaped + currency + sign
        else:
            before += quoted + escaped + currency + sign
    if "%" in pattern:
        return _Section(after=f"% {after}".strip(" )"), scale=100.0, condition=condition)
    thousands = len(pattern) - len(pattern.rstrip(","))
    return _Section(before.lstrip(), after.strip(), 1000.0**-thousands, condition)
