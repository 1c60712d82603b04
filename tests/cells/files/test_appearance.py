"""A workbook is read as it shows: merged cells, number formats, hidden and struck-out cells."""

import json
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from gem_xl import check, udfs
from gem_xl.cells.files.entries import read_entries
from gem_xl.checks import batch
from gem_xl.cli import main
from tests.cells.files.test_input_files import write_book
from tests.cells.grids import BEAM, UNLOADED, bare

HEADER = ["name", "section", "steel", "length", "N", "M_start", "M_end"]
COLUMNS = [HEADER, ["C1", "HEB 200", "S355", 4000, 900, 5, 6], ["C2", "HEB 200", "S355", 4500]]


@pytest.fixture
def entries(tmp_path):
    def saved(rows, merged=(), formats=(), hidden=(), struck=()):
        book = openpyxl.Workbook()
        sheet = book.active
        for row in rows:
            sheet.append(row)
        for area in merged:
            sheet.merge_cells(area)
        for cell, code in dict(formats).items():
            sheet[cell].number_format = code
        for each in hidden:
            (sheet.row_dimensions if type(each) is int else sheet.column_dimensions)[
                each
            ].hidden = True
        for cell in struck:
            sheet[cell].font = Font(strike=True)
        book.save(tmp_path / "a.xlsx")
        return [each.model for each in read_entries(tmp_path / "a.xlsx")]

    return saved


def said(model, level="warning"):
    return " ".join(each.text for each in check(model).messages if each.level == level)


def test_merged_cells_of_a_schedule(entries):
    first, second = entries(COLUMNS, merged=["E2:E3", "F2:G3"])
    assert first.loads == bare(UNLOADED, "length", 4000, "N", 900, "M_start", 5, "M_end", 5).loads
    assert [load.value for load in second.loads] == [900e3, 5e6, -5e6]


def test_merged_headers_and_headings_are_no_values(entries):
    rows = [HEADER, [None, None, None, "m", "kN"], ["Ground floor"], [*COLUMNS[1][:3], 4, 900]]
    (model,) = entries(rows, merged=["A1:A2", "B1:B2", "A3:G3"])
    assert (model.members[0].length, len(model.loads)) == (4000, 1)


def test_merged_cells_of_label_rows(entries):
    rows = [["section", None, "IPE 400"], ["steel", "S355"], ["length", 6, None, "m"], ["q", 20]]
    (model,) = entries(rows, merged=["A1:B1", "B2:D2", "B3:C3", "A4:A5", "B4:B5"])
    assert (model.members, model.loads) == (bare(BEAM).members, bare(BEAM).loads)


@pytest.mark.parametrize(
    ("row", "code", "meant"),
    [
        (["N", 1.5], '0.00" MN"', 1500),
        (["N", -1.5], r"0.0\ \M\N;[Red]\-0.0\ \M\N", -1500),
        (["N", "1,5"], '0.00" MN"', 1500),
        (["N", "150 kN"], '0.00" MN"', 150),
        (["N", 1.5], "0.00 [$MN]", 1500),
        (["N", 1.5], '"MN "0.00', 1500),
        (["N", 1.5], '"N = "0.00" MN"', 1500),
        (["N", 1.5], '0.00" МН"', 1500),
        (["N", 0.5], '[>=1]0" kN";0.00" MN"', 500),
        (["N", 150000], '#,##0," kN"', 150),
        (["N", 150], '_-* #,##0.00\\ "kN"_-', 150),
        (["N", 150], "#,##0.00_);(#,##0.00)", 150),
        (["N", 150], "0.00E+00", 150),
        (["braces", 3], 'General" m"', 3000),
        (["imperfection", 300], '"L/"0', 20),
    ],
)
def test_units_in_number_formats(entries, row, code, meant):
    (model,) = entries([row, *BEAM], formats={"B1": code})
    wanted = bare(BEAM, row[0], meant)
    assert (model.loads, model.options) == (wanted.loads, wanted.options)
    assert model.restraints == wanted.restraints
    assert "number format" not in said(model)


def test_other_words_in_a_number_format_are_named(entries):
    for words, force in (("MN (ULS)", 1500), ("Tonnen", 1.5)):
        (model,) = entries([["N", 1.5], *BEAM], formats={"B1": f'0.00" {words}"'})
        assert model.loads == bare(BEAM, "N", force).loads
        assert f'Sheet!B1 "{words}"' in said(model)
    (model,) = entries([["revision", 2], *BEAM], formats={"B1": '"Rev "0'})
    assert said(model) == ""
    (model,) = entries([HEADER, [7, *COLUMNS[1][1:]]], formats={"A2": '"Col "0'})
    assert said(model) == ""


def test_a_unit_merged_over_two_columns(entries):
    for units in ([None, None, None, "mm", None, "MNm"], [None] * 5 + ["MNm"]):
        (model,) = entries([HEADER, units, [*COLUMNS[1][:5], 0.02, 0.03]], merged=["F2:G2"])
        assert [load.value for load in model.loads] == [900e3, 20e6, -30e6]


def test_text_that_is_struck_out_within_a_cell(entries):
    old = TextBlock(InlineFont(strike=True), "2000; ")
    (model,) = entries([*BEAM, ["braces", CellRichText([old, "5000"])]])
    assert model.restraints == bare(BEAM, "braces", 5000).restraints
    assert 'Sheet!B5 "2000;": struck out' in said(model)
    (model,) = entries([*BEAM, ["braces", CellRichText([old])]])
    assert model.restraints == bare(BEAM).restraints
    # Excel gives the first run no font of its own.
    new = TextBlock(InlineFont(), "5000")
    (model,) = entries([*BEAM, ["braces", CellRichText(["2000; ", new])]], struck=["B5"])
    assert model.restraints == bare(BEAM, "braces", 5000).restraints


def test_a_format_with_letters_or_an_unknown_unit(entries):
    (model,) = entries([["section", 400], *BEAM[1:]], formats={"B1": '"IPE "0'})
    assert model.members == bare(BEAM).members
    assert "not known" in entries([["N", 15], *BEAM], formats={"B1": '0" t"'})[0]


def test_hidden_rows_are_not_read(entries):
    (model,) = entries([*BEAM, ["braces", "mid"]], hidden=[5])
    assert model.restraints == bare(BEAM).restraints
    assert 'Sheet!A5 "braces"' in said(model)
    (model,) = entries([*BEAM, ["P", 200]], hidden=[5])
    assert f"fails, at {udfs.GEM_UTIL(BEAM, 'P', 200):.3f}" in said(model)
    (model,) = entries([*BEAM, ["workings", 17]], hidden=[5])
    assert (said(model), said(model, "passed over")) == ("", 'Hidden: Sheet!A5 "workings"')


def test_hidden_rows_are_read_where_nothing_whole_shows(entries):
    for row in (2, 3, 4):
        (model,) = entries(BEAM, hidden=[row])
        assert (model.members, model.loads) == (bare(BEAM).members, bare(BEAM).loads)
        assert "Hidden cells are read" in said(model)


def test_hidden_rows_and_columns_of_a_schedule(entries):
    rows = [*COLUMNS[:2], [*COLUMNS[2], 100]]
    (model,) = entries(rows, hidden=[3])
    assert '"C2"' in said(model)
    first, second = entries(rows, hidden=["F"])
    assert len(first.loads) == 2
    assert ("M_start" in said(first), said(second)) == (True, "")
    assert all(model.members[0].steel == "S355" for model in entries(rows, hidden=["C"]))


def test_struck_out_cells_are_not_read(entries):
    for cells in (["A5"], ["A5", "B5"]):
        (model,) = entries([*BEAM, ["q", 5]], struck=cells)
        assert model.loads == bare(BEAM).loads
        assert (said(model), said(model, "passed over")) == ("", 'Struck out: Sheet!A5 "q"')
    (model,) = entries(COLUMNS[:2], struck=["E2"])
    assert 'Sheet!E2 "900": struck out' in said(model)
    assert "struck-out cells are not read" in entries(BEAM, struck=["A3"])[0]


@pytest.mark.parametrize("name", ["workbook/GeM.xlsm", "tests/released/GeM-0.1.0.xlsm"])
def test_the_workbook_passes_over_nothing_of_its_own(name):
    for entry in read_entries(Path(__file__).parents[3] / name):
        assert entry.model.unread == ((), ()), entry.name


@pytest.mark.parametrize(
    ("names", "cure"),
    [
        ({"GEM_Schedule": "=S!$A$1:$G$2", "GEM_Common": "=C!$A:$B"}, "GEM_Common to GEM_Common_1"),
        ({"GEM_Schedule_1": "=S!$A$1:$G$2", "gem_util": "=C!$B$1"}, "Rename it gem_util_1"),
    ],
)
def test_a_name_that_hides_a_function(tmp_path, capsys, names, cure):
    path = write_book(tmp_path / "a.xlsx", {"S": COLUMNS[:2], "C": [["q", 1]]}, names)
    assert main(["check", str(path), "--json"]) == 0
    (found,) = json.loads(capsys.readouterr().out)
    assert (found["axial"], "900 kN compression" in found["reading"]) == ("compression", True)
    assert any(cure in each["text"] for each in found["messages"] if each["level"] == "warning")


def test_running_out_of_memory_spoils_no_other_row(tmp_path, capsys, monkeypatch):
    check = batch.check

    def greedy(model):
        if model.title.name == "C1":
            raise MemoryError
        return check(model)

    monkeypatch.setattr(batch, "check", greedy)
    table = [*COLUMNS[:2], [*COLUMNS[2], 100]]
    _, first, second = udfs.GEM_SCHEDULE(table)
    assert ("out of memory" in first[1], second[1]) == (True, "OK")
    assert main(["check", str(write_book(tmp_path / "a.xlsx", {"S": table}))]) == 2
    assert "1 OK, 0 FAIL, 1 ERROR" in capsys.readouterr().out
    monkeypatch.setattr("gem_xl.cli.report.chapters", lambda _: greedy(bare(BEAM, "name", "C1")))
    assert main(["report", str(tmp_path / "a.xlsx"), "-o", str(tmp_path / "r.xlsx")]) == 2
    assert "out of memory" in capsys.readouterr().err
