"""Numbers that are impossible for their label, or more likely a slip than meant."""

import re
from collections.abc import Iterable
from typing import Any

from gem_xl.cells.reading.given import Entry, Given
from gem_xl.cells.reading.values import is_bare
from gem_xl.cells.vocabulary.labels import Label
from gem_xl.cells.vocabulary.numerals import split_number
from gem_xl.model import Member
from gem_xl.model.rules import RANGES, range_fault

#: The numbers that stand for the days of the years 2000 to 2049.
_DATE_NUMBERS = range(36_526, 54_789)
_POINT_FOR_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}\.\d\d0\s*[kM]?N.*")
#: With no unit, a size below this is taken for metres. These labels also allow 0.
_LEAST = {"imperfection": 1.0, "weld": 1.0, "r": 1.0}
#: Likewise a height; but it may be meant, so the sections decide.
_SMALL_HEIGHT = 5.0
#: No load or restraint is likely to lie more depths than this from the shear centre.
_FARTHEST = 3
#: A formula may leave this much of a size that is meant as 0.
_ROUNDING = 1e-6
#: No brace stands within so many mm of the start, and no member has more braces.
_MOST_BRACES = 50
#: In N·mm: a million kN·m.
_LIKELY_M_CR = 1e12


def fault_in(label: Label, cell: Any, value: float) -> str | None:
    """Why `value`, as read from `cell`, is refused."""
    name = label.name
    if name in _LEAST and _ROUNDING < abs(value) < _LEAST[name] and is_bare(cell, value):
        share = ' A share of the length is written like "L/300".' if name == "imperfection" else ""
        return _metres(name, value) + share
    if name not in RANGES:
        negative = value < 0 and label.kind == "stiffness"
        return f"{name} is negative. Give fixed, free or a stiffness." if negative else None
    if not value and name.endswith("_bottom"):
        return f"{name} = 0 leaves no flange. Leave it blank for equal flanges."
    fault = range_fault(name, value)
    if fault and type(cell) is float and cell.is_integer() and int(cell) in _DATE_NUMBERS:
        return f"{fault} If the cell shows a date, format it as General and type it again."
    return fault


def _metres(name: str, value: float) -> str:
    return (
        f'{name} = {value:g} looks like metres. Write "{value:g} m", or "{value:g} mm" if you mean '
        "that."
    )


def is_small_height(label: Label, cell: Any, value: float) -> bool:
    """Whether a height with no unit is so small that it may be in metres."""
    small = _ROUNDING < abs(value) < _SMALL_HEIGHT
    return small and "top" in label.choices and is_bare(cell, value)


def judge_small_heights(given: Given, members: Iterable[Member]) -> None:
    """Refuse heights that would fit the sections as metres, and warn of the others.

    With unequal flanges the shear centre may well lie a few mm from a face or the centroid.
    """
    sections = [each.section for member in members for each in member.sections]
    equal = all(each.plates[1:3] == each.plates[4:6] for each in sections)
    farthest = _FARTHEST * max(each.h for each in sections)
    for at in given.small_heights:
        if not at.table and at != given.labels["load_height"]:
            continue  # A later argument overrides it.
        name = "z" if at.table else "load_height"
        if equal and 1000 * abs(at.value) <= farthest:
            raise at.error(_metres(name, at.value))
        given.warn(
            f"{at.place}: {name} = {at.value:g} is read as mm above the shear centre. For metres, "
            "write the unit."
        )


def doubt_count_of_braces(given: Given, at: Entry, length: float) -> None:
    """One small whole number under `braces` is more likely how many there are, or metres."""
    if len(at.value) != 1 or not at.value[0].bare:
        return
    count = at.value[0].value
    if not count.is_integer() or not 0 < count <= _MOST_BRACES:
        return
    positions = [f"{length * (i + 1) / (count + 1):.0f}" for i in range(int(count))]
    listed = "; ".join(positions if count <= 8 else [*positions[:3], "…"])
    spaced = f'For {count:g} at equal spacing write "{listed}".'
    if count <= max(1.0, length / 1000):
        raise at.error(
            f"braces = {count:g} looks like a count or metres, but braces takes positions. "
            f'{spaced} For one position write "{count:g} m", or "{count:g} mm" if you mean that.'
        )
    given.warn(
        f"{at.place}: braces = {count:g} is read as one brace at {count:g} mm, not as a count. "
        f"{spaced} For metres, write the unit."
    )


def doubt_about(label: Label, cell: Any, value: float, unit: str) -> str | None:
    """The warning for a number that is possible, but more likely a slip."""
    name = label.name
    if label.kind == "stiffness":
        spring = f'is read as a spring of 1 {unit}. For a rigid restraint write "fixed".'
        one = cell == 1 or (type(cell) is str and re.fullmatch(r"1([.,]0*)?", cell))
        if one:
            return spring
        number = split_number(cell) if type(cell) is str else (cell, "")
        if unit == label.unit and name != "warp" and number and 0 < number[0] < 1 and not number[1]:
            return (
                f"is read as a spring of {number[0]:g} {unit}, which holds almost nothing. For "
                f"{100 * number[0]:g} % of full fixity, give the stiffness itself, with its unit."
            )
        return None
    if name == "imperfection" and value == 5.1:
        return "is read as e0 in mm. For Table 5.1 write table, and for Eq. 5.10 write formula."
    if name == "E" and not 180_000 <= value <= 220_000:
        return f"is {value:g} MPa, far from the 210000 MPa of steel. Check its unit."
    if name == "M_cr" and value > _LIKELY_M_CR:
        return f"is {value / 1e6:g} kN·m, far more than any beam's. Check its unit."
    if type(cell) is str and _POINT_FOR_THOUSANDS.fullmatch(cell):
        return "is read with a decimal point, not a thousands mark."
    return None
