"""What runs inside xlwings' COM server: the entry for our VBA, and the values that cross."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import xlwings as xw

from gem_xl.cells.reading.grid import ERROR_BASE, ERROR_TEXTS
from gem_xl.functions.declare import declarations
from gem_xl.hosts.answers import CellError, answer

ERROR_NUMBERS = {text: number for number, text in ERROR_TEXTS.items()}
#: Excel is reported to turn a whole array from VBA into #VALUE! if a text in it is longer.
_LONGEST_TEXT = 255

declarations()


@xw.func
@xw.arg("*arguments", ndim=2, err_to_str=True)
def call(name: str, *arguments):  # type: ignore[no-untyped-def]  # xlwings converts by type hints
    """Answer `GemCall` in our VBA, which makes a real error of the text of a `CellError`.

    Saved workbooks hold this function's name and its module's, so neither may ever change.
    """
    result = answer_excel(name, arguments)
    return result.value if isinstance(result, CellError) else result


def answer_excel(name: str, arguments: Sequence[Any]) -> Any:
    """`answer`, for values as xlwings hands them over and as Excel can take them back."""
    result = answer(name, [_received(argument) for argument in arguments])
    if isinstance(result, list):
        return [[_shortened(cell) for cell in row] for row in result]
    return result


def _received(argument: Any) -> Any:
    if not isinstance(argument, list):
        return argument
    return [
        [_number_or_error(cell) if type(cell) in (int, Decimal) else cell for cell in row]
        for row in argument
    ]


def _number_or_error(cell: int | Decimal) -> float | str:
    """xlwings names only the seven oldest errors. The others must not pass for numbers."""
    if 2000 <= cell - ERROR_BASE < 3000:
        return ERROR_TEXTS.get(int(cell) - ERROR_BASE, "#VALUE!")
    return float(cell)


def _shortened(cell: float | str) -> float | str:
    if isinstance(cell, str) and len(cell) > _LONGEST_TEXT:
        return cell[: _LONGEST_TEXT - 1] + "…"
    return cell
