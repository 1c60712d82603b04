"""Has pyOpenVBA's formula engine work out a sheet, so that the file opens showing real values.

That engine is not part of pyOpenVBA's public interface, so the dependency's version is pinned.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from pyopenvba.formula._calc import functions as _excels_own  # noqa: F401  # They register.
from pyopenvba.formula._calc import parse, registry
from pyopenvba.formula._calc.cells import CellError as EngineError
from pyopenvba.formula._calc.evaluator import Context
from pyopenvba.formula._calc.reference import MAX_COLUMN, MAX_ROW
from pyopenvba.formula._calc.values import EMPTY, Array, Reference

from gem_xl.functions.declare import declarations
from gem_xl.hosts.answers import CellError, answer


class Cells:
    """A sheet as the engine reads it. The engine counts rows and columns from 1."""

    epoch_1904 = False

    def __init__(self, value: Callable[[int, int], Any]) -> None:
        """`value` gives what is in a row and column counted from 0, or None."""
        self.value = value
        self.names: dict[str, Any] = {}

    def define(self, name: str, address: str) -> None:
        self.names[name] = parse(address)

    def cell(self, _sheet: str, row: int, column: int) -> Any:
        value = self.value(row - 1, column - 1)
        return EMPTY if value is None else value

    def cells(self, area: Any) -> Iterator[tuple[int, int, Any]]:
        for place in product(range(area.top, area.bottom + 1), range(area.left, area.right + 1)):
            if (value := self.cell(area.sheet, *place)) is not EMPTY:
                yield *place, value

    def defined_name(self, name: str, _sheet: str) -> Any:
        return self.names.get(name)

    def used(self, _sheet: str) -> tuple[int, int]:
        return MAX_ROW, MAX_COLUMN


def evaluate(formula: str, cells: Cells, row: int, column: int, *, array: bool) -> list[list[Any]]:
    """The rows of values that a formula gives at a place counted from 0. An error stops a build."""
    context = Context(cells, "", row + 1, column + 1, array=array)
    result = context.formula(parse(formula.removeprefix("=")))
    found = context.array_of(result if array else context.first(result))
    if any(isinstance(value, EngineError) for value in found.items()):
        raise ValueError(f"{formula} gives an error value")
    return [[0.0 if value is EMPTY else value for value in line] for line in found.rows]


def call(host: Callable[..., Any], name: str, context: Context, *arguments: Any) -> Any:
    """One of our functions as the engine calls it. `host` is `answer`, or a spreadsheet's own."""
    result = host(name, [_sent(context, each) for each in arguments])
    if isinstance(result, CellError):
        return EngineError(result.value)
    return Array(result) if isinstance(result, list) else result


def _sent(context: Context, value: Any) -> Any:
    """An argument as a spreadsheet sends it."""
    if isinstance(value, Reference | Array):
        rows = [[_sent(context, cell) for cell in row] for row in context.array_of(value).rows]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    if isinstance(value, EngineError):
        return value.code
    return None if value is EMPTY or value == "" else value


# Make our functions known to the engine, each with any number of ranges.
for each in declarations():
    add = registry.function(each.name, registry.R, minimum=0, maximum=registry.MAX_ARGUMENTS)
    add(partial(call, answer, each.name))
