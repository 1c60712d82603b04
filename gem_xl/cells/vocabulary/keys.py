"""Every result key, declared once with its symbol, unit and clause: a row of keys.csv each.

Saved workbooks find keys by their order, so a new one goes last.
"""

import difflib
import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from gem_xl.cells.vocabulary import spelling
from gem_xl.cells.vocabulary.labels import csv_rows
from gem_xl.cells.vocabulary.sentence import reading
from gem_xl.checks.result import Result, Solved
from gem_xl.errors import InputError

#: A cell cannot hold infinity, so this stands for it.
NEVER = 1e99
_PER_UNIT = {"kN": 1e3, "kN·m": 1e6}


def _leading_member(critical: Solved) -> str | None:
    shares = critical.mode.shares
    found = critical.model.is_frame and shares.any()
    return critical.model.members[shares.argmax()].name if found else None


def _collapsing_member(result: Result) -> str | None:
    model = result.model
    return model.members[result.gmnia.member].name if model.is_frame else None


def _in_the_verdict(symbol: str) -> Callable[[Result], float | None]:
    return lambda result: next((each.U for each in result.checks if each.symbol == symbol), None)


#: The scopes of the keys that only some results have.
_APPLIES: dict[str, Callable[[Any], object]] = {
    "frame": attrgetter("model.is_frame"),
    "cold": lambda result: not result.basis.in_fire,
    "fire": attrgetter("basis.in_fire"),
    "fire formulas": attrgetter("U_fire"),
    "softening": attrgetter("U_softening"),
    "fire interaction": attrgetter("fire_factors"),
    "verdict by GMNIA": attrgetter("nonlinear"),
}
#: The keys that no attribute of a result holds.
_WORKED_OUT: dict[str, Callable[[Any], float | str | None]] = {
    "mode_member": _leading_member,
    "reading": lambda result: reading(result.model),
    "member_collapse": _collapsing_member,
    "U_shear_path": _in_the_verdict("U_V,pl"),
    "U_section_path": _in_the_verdict("U_S"),
}


@dataclass(frozen=True)
class Key:
    """A result, which is the attribute at `path`, or else that of its name, in N and mm."""

    name: str
    symbol: str
    unit: str
    clause: str
    help: str
    scope: str
    path: str

    @property
    def elastic(self) -> bool:
        """Whether it needs no steel grade."""
        return self.scope == "elastic"

    @property
    def general(self) -> bool:
        """Whether it belongs to the General Method alone."""
        return self.scope == "6.3.4"

    @property
    def nonlinear(self) -> bool:
        """Whether it comes from the nonlinear analysis in space."""
        return self.scope == "GMNIA"

    @property
    def costly(self) -> bool:
        """Whether it takes further solves, and so is not worked out until it is wanted."""
        return self.nonlinear or self.scope == "6.3.3"

    def is_set_aside(self, result: Solved) -> bool:
        """Whether it is the General Method's own, in a result whose verdict is by GMNIA."""
        return self.general and result.model.options.method == "GMNIA"

    def comes_with(self, result: Solved) -> bool:
        """Whether a result holds what it needs: a costly one only if it is in the verdict."""
        if not isinstance(result, Result):
            return self.elastic
        if self.nonlinear:
            return result.nonlinear is not None
        return not self.costly or result.uniform is not None

    def value(self, result: Solved) -> float | str | None:
        """The value for a cell, in `unit`, or None where it does not apply."""
        if self.scope in _APPLIES and not _APPLIES[self.scope](result):
            return None
        value = (_WORKED_OUT.get(self.name) or attrgetter(self.path or self.name))(result)
        if value is None or isinstance(value, str):
            return value or None
        return finite(value / _PER_UNIT.get(self.unit, 1))


def finite(value: float) -> float:
    """A number that a cell can hold."""
    return NEVER if value == math.inf else float(value)


KEYS = {row["name"]: Key(**row) for row in csv_rows("keys.csv")}
_BY_LOWER_CASE = {name.lower(): key for name, key in KEYS.items()}


def find_key(name: Any) -> Key:
    """The key of that name, in any case."""
    text = name.strip().lower() if isinstance(name, str) else ""
    if text in _BY_LOWER_CASE:
        return _BY_LOWER_CASE[text]
    spelt = [each for each in KEYS.values() if spelling.key(each.name) == spelling.key(text)]
    if len(spelt) == 1:
        return spelt[0]
    near = difflib.get_close_matches(text, _BY_LOWER_CASE, n=1)
    cure = f"Did you mean '{_BY_LOWER_CASE[near[0]].name}'?" if near else "GEM_RESULTS lists them."
    raise InputError(f"{name!r} is not a result key. {cure}")


def values(result: Solved) -> dict[str, float | str | None]:
    """Every key that comes with a result at no further cost; None where one does not apply."""
    return {key.name: key.value(result) for key in KEYS.values() if key.comes_with(result)}
