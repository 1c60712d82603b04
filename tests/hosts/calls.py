"""Calls that every host is put through. The engine gives the expected values."""

import ast
import re
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from gem_xl import udfs
from gem_xl.functions.declare import declarations
from validation.examples import EXAMPLE

WORKBOOK = Path(__file__).parents[2] / "workbook" / "GeM.xlsm"
FUNCTIONS = declarations()
every_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda f: f.name)

#: The worked example, with a name that is not ASCII and a blank row.
MODEL = [["name", "Słup α, 20 °C", None], *EXAMPLE[1:3], [None] * 3, *EXAMPLE[3:]]


def example_arguments(function):
    """The arguments of a function's declared example, as Python values."""

    def rows(constant):
        return "[[" + constant[1].replace(";", "],[") + "]]"

    def value(node):
        if isinstance(node, ast.Call):
            return engine(node.func.id, *map(value, node.args))
        return MODEL if isinstance(node, ast.Name) else ast.literal_eval(node)

    listed = ast.parse("[" + re.sub(r"\{(.*?)\}", rows, function.example) + "]", mode="eval").body
    return [value(node) for node in listed.elts]


def engine(name, *arguments):
    return getattr(udfs, name)(*arguments)


def as_rows(value):
    """Any result as rows. xlwings sends one row as a flat list."""
    if not isinstance(value, list):
        return [[value]]
    return value if isinstance(value[0], list) else [value]


def assert_same(shown, expected, longest=32767):
    """Cell by cell. The tolerance allows for another build of LAPACK."""
    shown = as_rows(shown)
    expected = as_rows(expected)
    assert len(shown) == len(expected)
    for row, wanted in zip(shown, expected, strict=True):
        assert row == [_as_shown(cell, longest) for cell in wanted]


def _as_shown(cell, longest):
    if cell is None:
        return ""
    if not isinstance(cell, str):
        return pytest.approx(cell, rel=1e-7, abs=1e-7)
    return cell[: longest - 1] + "…" if len(cell) > longest else cell


def write_model(target, formulas=()):
    """A workbook with `MODEL` under the name Model, and (range, formula) pairs."""
    with xlsxwriter.Workbook(target) as book:
        sheet = book.add_worksheet("Sheet1")
        for number, row in enumerate(MODEL):
            sheet.write_row(number, 0, row)
        book.define_name("Model", f"=Sheet1!$A$1:$C${len(MODEL)}")
        for cells, formula in formulas:
            sheet.write_array_formula(cells, formula)


class CheckSheet:
    """Where things are on the Check sheet of a workbook that `gem-xl new` wrote."""

    def __init__(self, path):
        sheet = openpyxl.load_workbook(path)["Check"]
        ((_, self.address),) = sheet.defined_names["GEM_Model"].destinations
        self._cells = sheet[self.address]
        formulas = {
            cell.coordinate: getattr(cell.value, "text", cell.value)
            for row in sheet.iter_rows()
            for cell in row
            if cell.data_type == "f"
        }
        #: The cells that hold nothing but one function of the model, by that function's name.
        self.calls = {
            found[1]: place
            for place, formula in formulas.items()
            if (found := re.fullmatch(r"=(?:[\w.]+\.)?(GEM_\w+)\(GEM_Model\)", formula or ""))
        }
        self.model = [[cell.value for cell in row] for row in self._cells]

    def value_cell(self, label):
        """The address of the cell beside a label."""
        return next(
            row[i + 1].coordinate
            for row in self._cells
            for i, cell in enumerate(row[:-1])
            if cell.value == label
        )
