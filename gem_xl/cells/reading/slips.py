"""A cell's value, held to its label's range and searched for likely slips."""

import re
from typing import Any, NamedTuple

from gem_xl.cells.reading.values import BOWS, is_bare, read_value
from gem_xl.cells.vocabulary.labels import Label
from gem_xl.cells.vocabulary.lookup import Named
from gem_xl.cells.vocabulary.numerals import split_number
from gem_xl.errors import InputError
from gem_xl.model.rules import RANGES, range_fault

#: The numbers that stand for the days of the years 2000 to 2049.
_DATE_NUMBERS = range(36_526, 54_789)
_POINT_FOR_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}\.\d\d0\s*[kM]?N.*")
#: With no unit, a size below this is taken for metres. These labels also allow 0.
_LEAST = {"imperfection": 1.0, "lateral_imperfection": 1.0, "weld": 1.0, "r": 1.0}
#: Likewise a height; but it may be meant, so the sections decide.
_SMALL_HEIGHT = 5.0
#: A formula may leave this much of a size that is meant as 0.
_ROUNDING = 1e-6
#: In N·mm: a million kN·m.
_LIKELY_M_CR = 1e12


class Judged(NamedTuple):
    """A value, and the warning if it is more likely a slip. A `small_height` may be in metres."""

    value: Any
    doubt: str | None = None
    small_height: bool = False


def judge(label: Label, cell: Any, stated: str = "", unit: str | None = None) -> Judged:
    """`read_value`, which also refuses a number that the label cannot hold."""
    value = read_value(label, cell, stated, unit)
    if type(value) is not float and type(value) is not int:
        return Judged(value)
    if fault := _fault_in(label, cell, value):
        raise InputError(fault)
    doubt = _doubt_about(label, cell, value, stated or unit or label.unit)
    small = "top" in label.choices and _ROUNDING < abs(value) < _SMALL_HEIGHT
    return Judged(value, doubt, small and is_bare(cell, value))


def is_sound(named: Named, cell: Any) -> bool:
    """Whether a cell holds a value that the label takes, within its range."""
    try:
        return cell is not None and judge(named.label, cell, named.unit) is not None
    except InputError:
        return False


def _fault_in(label: Label, cell: Any, value: float) -> str | None:
    """Why `value`, as read from `cell`, is refused."""
    name = label.name
    if name in _LEAST and _ROUNDING < abs(value) < _LEAST[name] and is_bare(cell, value):
        share = ' A share of the length is written like "L/300".' if name in BOWS else ""
        return like_metres(name, value) + share
    if name not in RANGES:
        negative = value < 0 and label.kind == "stiffness"
        return f"{name} is negative. Give fixed, free or a stiffness." if negative else None
    if not value and name.endswith("_bottom"):
        return f"{name} = 0 leaves no flange. Leave it blank for equal flanges."
    fault = range_fault(name, value)
    if fault and type(cell) is float and cell.is_integer() and int(cell) in _DATE_NUMBERS:
        return f"{fault} If the cell shows a date, format it as General and type it again."
    return fault


def like_metres(name: str, value: float) -> str:
    """The fault and the cure for a size with no unit that is too small for mm."""
    return (
        f'{name} = {value:g} looks like metres. Write "{value:g} m", or "{value:g} mm" if you mean '
        "that."
    )


def _doubt_about(label: Label, cell: Any, value: float, unit: str) -> str | None:
    """The warning for a number that is possible, but more likely a slip."""
    name = label.name
    if label.kind == "stiffness":
        if cell == 1 or (type(cell) is str and re.fullmatch(r"1([.,]0*)?", cell)):
            return f'is read as a spring of 1 {unit}. For a rigid restraint write "fixed".'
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
