"""Many checks, here or on any `concurrent.futures.Executor`."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from itertools import islice
from typing import TypeVar

from gem_xl.checks.result import Result, check
from gem_xl.errors import OUT_OF_MEMORY, InputError
from gem_xl.model import Model

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")


def check_many(
    models: Iterable[Model], executor: Executor | None = None, *, chunk: int = 32, ahead: int = 64
) -> Iterator[Result | InputError]:
    """Check each model, in order. A bad one yields its error and spoils no other.

    An `executor` is sent `chunk` models a task, with at most `ahead` tasks waiting, so a study of
    any length takes bounded memory. On a large cluster, raise `ahead` above its worker count.
    """
    return run_all(result_or_error, models, executor, chunk=chunk, ahead=ahead)


def result_or_error(model: Model) -> Result | InputError:
    """The check of a model, or the reason that it has none."""
    try:
        return check(model)
    except InputError as error:
        return error
    except MemoryError:
        return InputError(OUT_OF_MEMORY)


def run_all(
    function: Callable[[_Item], _Answer],
    items: Iterable[_Item],
    executor: Executor | None = None,
    *,
    chunk: int = 32,
    ahead: int = 64,
) -> Iterator[_Answer]:
    """`map` that takes its items only as they are needed."""
    if chunk < 1 or ahead < 1:
        raise ValueError("chunk and ahead must be at least 1.")
    if executor is None:
        yield from map(function, items)
        return
    remaining = iter(items)
    waiting: deque[Future[list[_Answer]]] = deque()
    while some := list(islice(remaining, chunk)):
        waiting.append(executor.submit(_run_chunk, function, some))
        if len(waiting) >= ahead:
            yield from waiting.popleft().result()
    while waiting:
        yield from waiting.popleft().result()


def _run_chunk(function: Callable[[_Item], _Answer], items: list[_Item]) -> list[_Answer]:
    return [function(item) for item in items]
