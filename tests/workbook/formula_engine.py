"""A workbook for Excel in pyOpenVBA's formula engine, whose rules were measured in Excel.

The engine calls no VBA, so our functions are added to its own. They answer as the COM server does.
"""

import functools
from unittest import mock

from openpyxl.utils import get_column_letter
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.formula._calc import registry
from pyopenvba.formula._calc.cells import CellError as EngineError
from pyopenvba.formula._calc.values import VALUE, Array, Empty, Reference
from pyopenvba.formula._values import ExcelError
from pyopenvba.interpreter._values import EMPTY

from gem_xl.functions.declare import declarations
from gem_xl.hosts.answers import CellError
from gem_xl.hosts.excel.server import answer_excel


def _sent(context, value):
    if isinstance(value, Reference | Array):
        rows = [[_sent(context, cell) for cell in row] for row in context.array_of(value).rows]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    if isinstance(value, EngineError):
        return value.code
    return None if isinstance(value, Empty) or value == "" else value


def _call(name, context, *arguments):
    # In Excel a defined name, in any case, hides a VBA function of that name.
    if any(context.book.defined_name(name, scope) for scope in (context.sheet, None)):
        return VALUE
    result = answer_excel(name, [_sent(context, each) for each in arguments])
    if isinstance(result, CellError):
        return EngineError(result.value)
    return Array(result) if isinstance(result, list) else result


_OURS = {
    each.name: registry.Function(
        each.name, functools.partial(_call, each.name), (registry.R,), 0, registry.MAX_ARGUMENTS
    )
    for each in declarations()
}


class Recalculated:
    """An open workbook, none of whose stored values is used."""

    def __init__(self, path):
        self.app = ExcelApplication.open(path, with_vba=False)
        self.app.workbook.calculator.rebuild()

    def type(self, sheet, **cells):
        """Type values into cells: `type("Check", B12=900.0)`."""
        for address, value in cells.items():
            self.app.sheet(sheet).set_value(address, value)

    def cells(self, sheet):
        """`{"A1": value}`, less the blank cells. An error is its text, such as "#VALUE!"."""
        calculator, found = self.app.workbook.calculator, {}
        with mock.patch.dict(registry.FUNCTIONS, _OURS):
            for row, column in list(self.app.sheet(sheet).sheet.cells_):
                value = calculator.value_of(sheet, row, column)
                if value is not EMPTY and value != "":
                    shown = value.name if isinstance(value, ExcelError) else value
                    found[f"{get_column_letter(column)}{row}"] = shown
        return found
