"""A workbook for Excel in pyOpenVBA's formula engine, whose rules were measured in Excel.

The engine calls no VBA, so our functions are added to its own. They answer as the COM server does.
"""

import dataclasses
import functools
import re
from unittest import mock

from openpyxl.utils import get_column_letter
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.formula._calc import registry
from pyopenvba.formula._calc.values import VALUE
from pyopenvba.formula._values import ExcelError
from pyopenvba.interpreter._values import EMPTY

from gem_xl.functions.declare import declarations
from gem_xl.hosts.excel.server import answer_excel
from gem_xl.workbook import formulas


def _call(host, name, context, *arguments):
    # In Excel a defined name, in any case, hides a VBA function of that name.
    if any(context.book.defined_name(name, scope) for scope in (context.sheet, None)):
        return VALUE
    return formulas.call(host, name, context, *arguments)


def _ours(host):
    return {
        each.name: dataclasses.replace(
            registry.FUNCTIONS[each.name], implementation=functools.partial(_call, host, each.name)
        )
        for each in declarations()
    }


class Recalculated:
    """An open workbook, none of whose stored values is used."""

    def __init__(self, path, host=answer_excel):
        self.functions = _ours(host)
        self.app = ExcelApplication.open(path, with_vba=False)
        self.app.workbook.calculator.rebuild()

    def type(self, sheet, **cells):
        """Type values into cells: `type("Check", B12=900.0)`."""
        for address, value in cells.items():
            self.app.sheet(sheet).set_value(address, value)

    def make_calls(self, sheet):
        """Work out the formulas that call our functions, if what they depend on has changed."""
        with mock.patch.dict(registry.FUNCTIONS, self.functions):
            for place, cell in list(self.app.sheet(sheet).sheet.cells_.items()):
                if re.search(r"GEM_\w+\(", cell.formula or ""):
                    self.app.workbook.calculator.value_of(sheet, *place)

    def cells(self, sheet):
        """`{"A1": value}`, less the blank cells. An error is its text, such as "#VALUE!"."""
        calculator = self.app.workbook.calculator
        found = {}
        with mock.patch.dict(registry.FUNCTIONS, self.functions):
            for row, column in list(self.app.sheet(sheet).sheet.cells_):
                value = calculator.value_of(sheet, row, column)
                if value is not EMPTY and value != "":
                    shown = value.name if isinstance(value, ExcelError) else value
                    found[f"{get_column_letter(column)}{row}"] = shown
        return found
