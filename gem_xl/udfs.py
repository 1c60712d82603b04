"""Every worksheet function, under its name: for Python, and for the ordinary xlwings add-in.

They take what Excel sends (floats, text, None, lists of rows). On bad input a text or table
function gives "ERROR: " and the cause. A numeric one raises `InputError` in Python, and gives a
real error in a cell.
"""

import inspect
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import xlwings as xw

from gem_xl.cells.reading.grid import ERROR_BASE
from gem_xl.errors import InputError
from gem_xl.functions.declare import Declaration, declarations
from gem_xl.hosts.answers import CellError, refusal
from gem_xl.hosts.excel.server import ERROR_NUMBERS, answer_excel

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...


def _publish(function: Declaration) -> Callable[..., Any]:
    def published(*arguments: Any, **keywords: Any) -> Any:
        if sys._getframe(1).f_globals.get("__name__") == "xlwings.udfs":
            return _for_xlwings(answer_excel(function.name, arguments))
        try:
            return function.call(*arguments, **keywords)
        except InputError as error:
            if function.numeric:
                raise
            return refusal(function, error)

    published.__name__ = published.__qualname__ = function.name
    published.__doc__ = function.help
    # xlwings reads the arguments from the signature, and would take type hints for converters.
    published.__signature__ = inspect.signature(function.call)  # type: ignore[attr-defined]
    published.__annotations__ = {}
    xw.func(category="GeM (Eurocode 3)")(published)
    for argument in function.arguments:
        xw.arg(argument.name, ndim=2, err_to_str=True, doc=argument.help)(published)
    return published


def _for_xlwings(result: Any) -> Any:
    if sys.platform == "win32" and isinstance(result, CellError):
        from gem_xl.hosts.excel.com import error_value

        return error_value(ERROR_BASE + ERROR_NUMBERS[result.value])
    return result


_PUBLISHED = {function.name: _publish(function) for function in declarations()}
globals().update(_PUBLISHED)
__all__ = list(_PUBLISHED)
