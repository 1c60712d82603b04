"""Numbers stored as text: decimal commas, thousands marks, true minus signs and a unit after."""

import datetime as dt
import math
import re

from gem_xl.cells.vocabulary.spelling import LONGEST_WORD
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import InputError

_MARKS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-")
    | dict.fromkeys("\xa0\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("’ʼ", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
    | {"．": ".", "＋": "+"}
)
_NUMBER = re.compile(
    r"'?([+-]?) ?([.,]?[0-9]+(?:[.,' ][0-9]+)*[.,]?)([eE][+-]?[0-9]{1,4})?(?: ?/ ?([0-9]+))? *(.*)"
)
_PLAIN = re.compile(r"[0-9]*[.,]?[0-9]*")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?")
#: One mark before three digits: a decimal mark in some countries, a thousands mark in others.
TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_MONTH = r"(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d\d?[-. /]+{_MONTH}([-. /]+\d+)?|{_MONTH}[-. /]+\d+|\d{{4}}-\d\d-\d\d.*"
    r"|\d\d?([-./])\d\d?[-./](\d\d|\d{4})( .*)?|\d\d?:\d\d(:\d\d)?",
    re.IGNORECASE,
)


def split_number(text: str) -> tuple[float, str] | None:
    """The number that a text holds and the unit after it; None if it is no number.

    Raises InputError, with the rest of a sentence, for a number that could be misread.
    """
    if len(text) > LONGEST_WORD:
        return None
    match = _NUMBER.fullmatch(text.translate(_MARKS))
    if not match:
        return None
    sign, digits, exponent, divisor, unit = match.groups()
    if unit and (unit[0] in "-." or not (unit[0].isalpha() or find_unit(unit))):
        return None
    if "," in digits and TWO_WAYS.fullmatch(digits) and not exponent:
        either = f"{sign}{float(digits.replace(',', '.')):g} or {sign}{digits.replace(',', '')}"
        raise InputError(f"could be {either}. Write it without the comma.")
    if _PLAIN.fullmatch(digits):
        digits = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    else:
        return None
    number = float(f"{sign}{digits}{exponent or ''}")
    if divisor:  # Only a slope such as 1/200: "2500/4500" is more likely a list.
        if number != 1 or int(divisor) < 32 or unit:
            return None
        number /= int(divisor)
    return (number, unit) if math.isfinite(number) else None


def is_date(cell: object) -> bool:
    """Whether a plain cell is a date or a time, or the text of one."""
    if type(cell) is str:
        return len(cell) <= LONGEST_WORD and _DATE.fullmatch(cell) is not None
    return isinstance(cell, dt.date | dt.time | dt.timedelta)


def is_numeric(cell: object) -> bool:
    """Whether a plain cell is a number or, ambiguous or not, the text of one with any unit."""
    if type(cell) is not str:
        return True
    if cell[0].isalpha():
        return False
    if is_date(cell):
        return True
    try:
        found = split_number(cell)
    except InputError:
        return True
    return found is not None and find_unit(found[1]) is not None
