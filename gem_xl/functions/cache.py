"""Remembers recent answers, so that several functions on one model cost one solve."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from copy import copy
from typing import Any, NamedTuple, TypeVar

from gem_xl.checks.basis import has_steel
from gem_xl.checks.critical import Critical, critical_loads
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.result import Result, Solved, check
from gem_xl.errors import NoAnswer
from gem_xl.model import Model

_Answer = TypeVar("_Answer")

#: The bound, in stations: about 50 MB, or 1,000 ordinary members.
CAPACITY = 250_000
#: What any entry costs besides its stations.
_OVERHEAD = 120
#: The bytes that one station stands for.
_STATION = 200


class _Refusal(NamedTuple):
    reason: NoAnswer


class Cache:
    """The answers used most recently, up to a total weight. The newest is always kept."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.weight = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, function: Callable[..., _Answer], model: Model, *more: Hashable) -> _Answer:
        """`function(model, *more)`, worked out only if it is not remembered.

        That there is no answer is remembered too, since a lost path takes long to find.
        """
        answer = self._answer(function, model, more)
        if isinstance(answer, _Refusal):
            raise copy(answer.reason)
        return answer

    def _answer(
        self, function: Callable[..., _Answer], model: Model, more: tuple[Hashable, ...]
    ) -> _Answer | _Refusal:
        key = function, model, model.unread, more
        with self._lock:
            if (entry := self._entries.get(key)) is not None:
                self._entries.move_to_end(key)
                return entry[0]
        answer: _Answer | _Refusal
        try:
            answer = function(model, *more)
        except NoAnswer as reason:
            answer = _Refusal(copy(reason))  # A copy has no traceback, which would hold the solve.
        with self._lock:
            entry = (answer, _weight(model, answer))
            if self._entries.setdefault(key, entry) is entry:
                self.weight += entry[1]
            while self.weight > self.capacity and len(self._entries) > 1:
                self.weight -= self._entries.popitem(last=False)[1][1]
        return answer


def _weight(model: Model, answer: Any) -> int:
    parts = len(model.loads) + len(model.restraints) + len(model.members) + len(model.combinations)
    parts *= 1 + len(model.unread.others)
    if isinstance(answer, Result):
        parts += sum(map(_record_weight, _collapses(answer)))
        return parts + sum(_OVERHEAD + len(each.stations.x) for each in answer.every)
    return parts + _OVERHEAD + (answer.elements if isinstance(answer, Critical) else 0)


def _collapses(result: Result) -> list[Nonlinear]:
    """The records of the nonlinear analyses that a result holds by now, each once."""
    held = [vars(result).get("gmnia")]
    for each in result.every:
        held += [each.nonlinear, each.general_method.collapse]
    return list({id(each): each for each in held if each}.values())


def _record_weight(record: Nonlinear) -> int:
    arrays = (*record.curve[:3], *record.yielded, *record.forces, *record.ultimate_forces)
    parts = 3 * len(record.trials) + 10 * len(record.members)
    return parts + sum(each.nbytes for each in arrays) // _STATION


CACHE = Cache(CAPACITY)


def checked(model: Model) -> Result:
    """The model's check."""
    return CACHE.get(check, model)


def collapsed(model: Model) -> Result:
    """The model's check, with its `gmnia` worked out. Raises `NoAnswer` if it has none."""
    return checked(model) if model.options.method == "GMNIA" else CACHE.get(_with_collapse, model)


def _with_collapse(model: Model) -> Result:
    # On a copy, so that the check's own entry holds no more than it was weighed at.
    result = copy(checked(model))
    _ = result.gmnia
    return result


def solved(model: Model) -> Solved:
    """The model's check, or only its critical loads if it has no steel."""
    return checked(model) if has_steel(model) else CACHE.get(critical_loads, model)
