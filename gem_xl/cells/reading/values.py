"""One cell to one value. Faults are raised without a place, which the caller adds."""

import datetime as dt
import math
import re
from functools import lru_cache
from itertools import permutations
from typing import Any, NamedTuple

from gem_xl.cells.reading.grid import BLANKS, plain, read_text, single_cell
from gem_xl.cells.vocabulary.advice import about
from gem_xl.cells.vocabulary.labels import LABELS, WEAK, Label
from gem_xl.cells.vocabulary.numerals import is_date, split_number
from gem_xl.cells.vocabulary.spelling import LONGEST_WORD, key, mistyped, shown
from gem_xl.cells.vocabulary.units import (
    FOREIGN,
    LENGTH,
    PERCENT,
    Unit,
    find_unit,
    find_units,
    kind_of,
)
from gem_xl.ec3.steel import GRADES
from gem_xl.errors import InputError
from gem_xl.model import FIXED, FREE, Section
from gem_xl.model.simple import catalogue_section
from gem_xl.sections import catalogue


class Position(NamedTuple):
    """mm along a member, or with `share` a share of its length. `bare` if it had no unit."""

    value: float
    share: bool = False
    bare: bool = False


class OneIn(NamedTuple):
    """A share of a length that is not yet known: L/300 has 300 `parts`."""

    parts: float


_GRADE = re.compile(
    r"(?:steel)?(?:grade)?(?:en10025\d?)?s?(\d{3})(?:jr|j0|jo|j2|k2)?(?:g\d)?(?:w|nl|n|ml|m|ql1?|q|c)?"
    r"(?:\+?(?:n|m|ar|z\d\d))*(?:en10025\d?)?(?:steel)?"
)
_ALONG = {"start": Position(0.0), "mid": Position(0.5, True), "end": Position(1.0, True)}
#: The labels that take a share of a single member's length.
BOWS = ("imperfection", "lateral_imperfection")
#: "L/300", "1:200" and the like, for the labels that take one.
_ONE_IN = {
    name: re.compile(rf"'?[1{letters}]\s*(?:/|:|in)\s*([1-9]\d{{1,4}})", re.IGNORECASE)
    for name, letters in (dict.fromkeys(BOWS, "L") | {"sway": "HL"}).items()
}
#: What may follow a fraction of the yield strength: "0.3 fy", "30 % of f_y".
_OF_FY = re.compile(r"\s*(?:[*×·x]|of)?\s*f_?yk?$", re.IGNORECASE)
_NO_VALUE = ("-", "--", "---", "–", "—", "−", "/", "n/a", "n.a.")
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_MAC_EPOCH = dt.date(1904, 1, 1)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def read_number(cell: Any, what: str, unit: str = "") -> float:
    """A function's argument as a number, converted to `unit` if it has one of its own."""
    try:
        value = plain(single_cell(cell))
    except InputError as error:
        raise InputError(f"{what}: {error}") from None
    if value is None:
        raise InputError(f"{what} is blank. Give a number.")
    label = Label(what, "", unit=unit or ("°C" if what == "temperature" else ""))
    return _quantity(label, value, "", label.unit) / _unit(label.unit).size


def read_grade(text: Any) -> str:
    """A steel grade as on a drawing (`s 355 J2`), as the model names it (`S355`)."""
    text = plain(single_cell(text))
    match = _GRADE.fullmatch(key(read_text(text)))
    if not match or f"S{match[1]}" not in GRADES:
        raise InputError(
            f"steel = {shown(text or '')} is not one of: {', '.join(GRADES)}. "
            "For another steel, give fy."
        )
    return f"S{match[1]}"


def read_section(cell: Any) -> Section:
    """The catalogue section that a cell names."""
    return catalogue_section(read_text(plain(single_cell(cell))))


def read_value(label: Label, cell: Any, stated: str = "", unit: str | None = None) -> Any:
    """A plain cell as the value of a label, in N and mm.

    `stated` is the unit written beside the cell, and `unit` replaces the label's default unit.
    """
    kind = label.kind
    if label.name == "method" and _was_typed_as(cell, (6, 3, 4)):
        return "general"
    if label.name == "residual":
        stated = _OF_FY.sub("", stated[:LONGEST_WORD])
        if type(cell) is str and len(cell) <= LONGEST_WORD:
            cell = _OF_FY.sub("", cell) or cell
    if type(cell) is str and label.choices and (word := _words(label).get(key(cell))):
        if kind == "stiffness":
            return FIXED if word == "fixed" else FREE
        if kind == "position":
            return _ALONG[word]
        if kind != "positions":
            return word
    if kind == "number" or kind == "stiffness":
        pattern = _ONE_IN.get(label.name)
        if pattern and type(cell) is str and (match := pattern.fullmatch(cell)):
            return 1 / int(match[1]) if label.name == "sway" else OneIn(int(match[1]))
        return _quantity(label, cell, stated, label.unit if unit is None else unit)
    if kind == "position":
        return _position(label, cell, stated)
    if kind == "coordinate":
        size = _quantity(label, cell, stated, "mm")
        return Position(size, False, is_bare(cell, size))
    if kind == "positions":
        return _positions(label, cell, stated)
    if kind == "count":
        count = _quantity(label, cell, stated, "")
        if not count.is_integer():
            raise InputError(f"{label.name} = {shown(cell)} is not a whole number.")
        return int(count)
    return _word(label, cell, stated)


def is_value(label: Label, cell: Any) -> bool:
    """Whether a plain cell could be read as the label's value."""
    try:
        read_value(label, cell)
    except InputError:
        return False
    return True


def names_steel(text: str) -> bool:
    """Whether a text is, as a whole, a grade or a section of the catalogue."""
    return len(text) <= LONGEST_WORD and bool(
        catalogue.find(text) or is_value(LABELS["steel"], text)
    )


def is_dash(label: Label, cell: Any) -> bool:
    """Whether a cell says that there is no value, as `-` and `n/a` do."""
    return type(cell) is str and label.kind != "text" and cell.casefold() in _NO_VALUE


def is_bare(cell: Any, value: float) -> bool:
    """Whether a cell's number became `value` as it stands, with no unit of its own."""
    return bool(split_number(cell) == (value, "") if type(cell) is str else cell == value)


def _was_typed_as(cell: Any, clause: tuple[int, int, int]) -> bool:
    """Whether a cell is the date or time that a spreadsheet makes of a clause's number.

    It may come as a date, as its text or as a serial number, with its parts in any order.
    """
    if isinstance(cell, dt.time):
        return (cell.hour, cell.minute, cell.second) == clause
    days = [dt.date(2000 + year, month, day) for year, month, day in permutations(clause)]
    if isinstance(cell, dt.date):
        return dt.date(cell.year, cell.month, cell.day) in days
    if type(cell) is float:
        seconds = 3600 * clause[0] + 60 * clause[1] + clause[2]
        serials = [(day - epoch).days for day in days for epoch in (_EXCEL_EPOCH, _MAC_EPOCH)]
        return cell in serials or abs(86_400 * cell - seconds) < 0.5
    if type(cell) is not str or not is_date(cell):
        return False
    parts = [int(part) % 2000 for part in re.findall(r"\d+", cell)]
    parts += [day.month for day in days if _MONTHS[day.month - 1] in cell.casefold()][:1]
    return sorted(filter(None, parts)) == sorted(clause)


def _word(label: Label, cell: Any, stated: str) -> str:
    if stated and label.kind != "text" and find_unit(stated) != _unit(""):
        raise InputError(f"{label.name} takes no unit, but {shown(stated)} is given. Delete it.")
    if label.kind == "grade":
        return read_grade(cell)
    if label.kind == "choice":
        words = _words(label)
        if word := words.get(key(read_text(cell))):
            return word
        listed = ", ".join(label.choices)
        raise InputError(
            f"{label.name} = {shown(cell)} is not one of: {listed}.{_cure(label, cell)}"
        )
    if label.name == "date" and type(cell) is float and 20_000 < cell < 80_000:
        return str(_EXCEL_EPOCH + dt.timedelta(days=int(cell)))
    return read_text(cell)


def _cure(label: Label, cell: Any) -> str:
    """For a word that the label does not take. A word that is only like one may be its opposite."""
    if type(cell) is not str:
        return ""
    if cure := about(label.name, cell.replace("/", "-")):
        return f" {cure}"
    meant = mistyped(cell, _words(label))
    if meant is None and label.name in WEAK:
        return f' For a text of your own, write "note" instead of {label.name}.'
    return f' Did you mean "{meant}"?' if meant else ""


@lru_cache(maxsize=512)
def _words(label: Label) -> dict[str, str]:
    words = {key(word): choice for word, choice in label.synonyms.items()}
    if label.kind != "choice":  # "5.3.2" is a word, but "532" is a number.
        words = {word: choice for word, choice in words.items() if not word.isdigit()}
    return words | {key(choice): choice for choice in label.choices}


@lru_cache(maxsize=64)
def _unit(name: str) -> Unit:
    return find_units(name)[0]


def _quantity(label: Label, cell: Any, stated: str, default: str) -> float:
    """The number in N and mm. A unit in the cell outranks the one that is `stated`."""
    usual = _unit(default)
    typed, own = _split(label, cell)
    written = own or stated
    if not written or written == default:
        return typed * usual.size
    size = _fitting(label, written, usual, default, bool(own)).size
    # Through the usual unit and rounded, so that 6.1 m is exactly 6100 mm.
    number = float(f"{typed * (size / usual.size):.15g}") * usual.size
    if not math.isfinite(number):
        raise InputError(f"{label.name} = {typed:g} {written} is too large.")
    return number


def _split(label: Label, cell: Any) -> tuple[float, str]:
    """A cell's number, and the unit after it."""
    if type(cell) is float:
        return cell, ""
    if is_date(cell):
        raise InputError(
            f"{label.name} holds a date or time ({read_text(cell)}), which the spreadsheet may "
            "have made of a number. Format the cell as General and type it again."
        )
    try:
        found = split_number(cell) if type(cell) is str else None
    except InputError as error:
        raise InputError(f"{label.name} = {shown(cell)} {error}") from None
    if found is None:
        words = f" or one of: {', '.join(label.choices)}" if label.choices else ""
        cure = _cure(label, cell)
        if type(cell) is str and key(cell) in ("", "n/a", "na", "nil"):
            cure = " If there is none, leave the cell blank."
        elif label.kind.startswith("position") and re.search(r"\d,? \d", str(cell)):
            cure = ' Part several positions with ";".'
        raise InputError(f"{label.name} = {shown(cell)} is not a number{words}.{cure}")
    return found


def _fitting(label: Label, written: str, usual: Unit, default: str, own: bool) -> Unit:
    """The unit, among those written, that measures the same as the usual one."""
    units = find_units(written)
    for unit in units:
        if unit.kind == usual.kind:
            return unit
    for unit in units:
        if label.kind == "stiffness" and default == f"{label.unit}/m":
            if unit.kind == _unit(label.unit).kind:
                return Unit(unit.size / 1000, usual.kind)
        elif default == "°C" and unit == find_unit("°"):
            return usual
        if unit == _unit("") and not own:  # A dash in the unit cell.
            return usual
    cure = f"Use {default}." if default else "Give a plain number."
    if not units or FOREIGN in units:
        raise InputError(f"{label.name}: the unit {shown(written)} is not known here. {cure}")
    raise InputError(
        f"{label.name}: the unit {shown(written)} is for {kind_of(units[0])}, "
        f"not {'this stiffness' if label.kind == 'stiffness' else kind_of(usual)}. {cure}"
    )


def _position(label: Label, cell: Any, stated: str) -> Position:
    number, own = _split(label, cell)
    if find_unit(own or stated) == PERCENT:
        return Position(number / 100, share=True)
    value = _quantity(label, number, own or stated, "mm")
    # A printed "mm" beside the cell does not show that the typist meant mm.
    return Position(value, bare=not own and value == number)


def _positions(label: Label, cell: Any, stated: str) -> tuple[Position, ...]:
    if type(cell) is not str:
        return (_position(label, cell, stated),)
    if key(cell) in ("none", "no"):
        return ()
    if re.search(r"\d{3},\d{3}|, ", cell):
        raise InputError(f'{label.name} = {shown(cell)}: part the positions with ";".')
    parts = [text for part in re.split(r"[;\n]", cell) if (text := part.strip(BLANKS))]
    words = _words(label)
    found = [
        _ALONG[words[key(part)]] if key(part) in words else _position(label, part, stated)
        for part in parts
    ]
    last = split_number(parts[-1]) if parts and any(each.bare for each in found) else None
    if last and last[1] and (unit := find_unit(last[1])) and unit.size != 1:
        # In "2.5; 4.5 m" the unit is for all, but in "2500; 50%" it is not.
        for index, each in enumerate(found):
            if each.bare and each.value <= 100:
                if unit.kind != LENGTH:
                    raise InputError(f"{label.name} = {shown(cell)}: give each position its unit.")
                found[index] = _position(label, each.value, last[1])
    return tuple(found)
