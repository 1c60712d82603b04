"""The workbook of release 0.1.0, as users have saved it, on the present engine.

`released/GeM-0.1.0.xlsm` is `workbook/GeM.xlsm` of commit be9f81f. Never rebuild it.
"""

import json
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from gem_xl.cells.tables import results as output
from gem_xl.cells.tables.comparison import COMPARE_ROWS
from gem_xl.cli import main
from gem_xl.errors import Message
from gem_xl.udfs import GEM_UTIL
from tests.workbook.formula_engine import Recalculated
from tests.workbook.workbooks import banner, errors_in, parts, text_of

RELEASED = Path(__file__).parents[1] / "released" / "GeM-0.1.0.xlsm"
#: The last row of the pages. The workings are under it.
LAST_ROW = {"Check": 245, "Frame": 245, "Schedule": 152}


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    """The file after its two names are changed in the Name Manager, as the manual asks."""
    path = tmp_path_factory.mktemp("released") / "GeM.xlsm"
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts(RELEASED.read_bytes()).items():
            if name == "xl/workbook.xml" or name.startswith("xl/worksheets/"):
                data = re.sub(rb"\bGEM_(Schedule|Common)\b", rb"GEM_\1_1", data)
            archive.writestr(name, data)
    return path


@pytest.fixture(scope="module")
def book(upgraded):
    return Recalculated(upgraded)


def pages(book, sheet):
    cells = book.cells(sheet)
    return {at: v for at, v in cells.items() if int(re.search(r"\d+", at)[0]) <= LAST_ROW[sheet]}


def checked(path, capsys):
    assert main(["check", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_the_command_line_checks_every_model(upgraded, capsys):
    found = checked(RELEASED, capsys)
    assert [each["verdict"] for each in found] == ["OK"] * 8
    # Ferreira et al. give 1.68, 10.72 and 1.44.
    example = [found[0][key] for key in ("alpha_ult_k", "alpha_cr_op", "ratio")]
    assert [f"{value:.4g}" for value in example] == ["1.684", "10.78", "1.438"]
    renamed = checked(upgraded, capsys)
    assert [each["utilisation"] for each in renamed] == [each["utilisation"] for each in found]
    levels = {message["level"] for each in renamed for message in each["messages"]}
    assert not levels & {"warning", "passed over"}


@pytest.mark.parametrize("sheet", LAST_ROW)
def test_each_sheet_gives_its_verdict_and_shows_all_it_did(book, sheet):
    assert not errors_in(book.cells(sheet))
    cells = pages(book, sheet)
    assert banner(cells)[0] == "OK"
    assert banner(cells)[1].endswith("No warnings.")
    text = text_of(cells)
    assert "Step 10" in text and "The analysis is elastic" in text
    assert "ERROR" not in text and "do not fit here" not in text


def test_the_example_keeps_its_figures(book):
    cells = pages(book, "Check")
    headlines = [value for at, value in cells.items() if re.fullmatch(r"[L-Y]8", at)]
    alpha_ult_k, alpha_cr_op, _, _, U_b, _ = headlines
    figures = alpha_ult_k, alpha_cr_op, 1 / U_b
    assert [f"{value:.4g}" for value in figures] == ["1.684", "10.78", "1.438"]


def test_the_functions_sheet_still_gets_every_answer(book):
    cells = book.cells("Functions")
    assert not errors_in(cells)
    assert "no answer" not in cells.values()


def test_the_schedule_follows_an_edit(book):
    book.type("Schedule", P16=60.0)
    cells = pages(book, "Schedule")
    book.type("Schedule", P16=20.0)
    expected = GEM_UTIL("section", "IPE 400", "steel", "S355", "length", 6000.0, "q", 60.0)
    assert (cells["S16"], cells["T16"]) == ("FAIL", pytest.approx(expected))
    assert banner(cells)[1].startswith("5 OK, 1 FAIL.")


def test_with_its_old_name_the_schedule_gives_no_verdict():
    assert Recalculated(RELEASED).cells("Schedule")["A4"] == "ERROR"


def test_messages_that_outgrow_their_page_are_said_to(book, monkeypatch):
    table = output.messages_table
    many = [Message("warning", f"Doubt {number}.") for number in range(70)]
    monkeypatch.setattr(output, "messages_table", lambda messages: table([*many, *messages]))
    book.type("Check", B9="another job")
    cells = pages(book, "Check")
    book.type("Check", B9="")
    assert "Not every message fits the last page." in banner(cells)[1]
    assert "more lines do not fit here" in text_of(cells)


def test_the_second_opinion_keeps_to_the_rows_that_the_sheet_has():
    """A further row would push its warning off the Check sheet, and nothing would say so."""
    rows = openpyxl.load_workbook(RELEASED, read_only=True)["Check"].iter_rows(values_only=True)
    firsts = [row[0] for row in rows]
    assert firsts[firsts.index("GEM_COMPARE") - 3] >= COMPARE_ROWS + 1
