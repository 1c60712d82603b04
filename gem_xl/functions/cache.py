"""Remembers recent answers, so that several functions on one model cost one solve."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from gem_xl.checks.basis import has_steel
from gem_xl.checks.critical import Critical, critical_loads
from gem_xl.checks.result import Result, Solved, check
from gem_xl.model import Model

_Answer = TypeVar("_Answer")

#: The bound, in stations: about 50 MB, or 1,000 ordinary members.
CAPACITY = 250_000
#: What any entry costs besides its stations.
_OVERHEAD = 120


class Cache:
    """The answers used most recently, up to a total weight. The newest is always kept."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.weight = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, function: Callable[..., _Answer], model: Model, *more: Hashable) -> _Answer:
        """`function(model, *more)`, worked out only if it is not remembered."""
        key = function, model, model.unread, more
        with self._lock:
            if (entry := self._entries.get(key)) is not None:
                self._entries.move_to_end(key)
                return entry[0]
        answer = function(model, *more)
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
        return parts + sum(_OVERHEAD + len(each.stations.x) for each in answer.every)
    return parts + _OVERHEAD + (answer.elements if isinstance(answer, Critical) else 0)


CACHE = Cache(CAPACITY)


def checked(model: Model) -> Result:
    """The model's check."""
    return CACHE.get(check, model)


def solved(model: Model) -> Solved:
    """The model's check, or only its critical loads if it has no steel."""
    return checked(model) if has_steel(model) else CACHE.get(critical_loads, model)
