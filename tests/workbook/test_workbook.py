"""The workbook as a file: what it stores, and the command that writes it."""

import functools
import io
import itertools
import re
from pathlib import Path

import pytest

from gem_xl import check
from gem_xl.cells.calculation.steps import HEADER, steps
from gem_xl.cells.tables.fitting import MORE, fitted, wrapped
from gem_xl.cells.tables.results import messages_table
from gem_xl.cells.vocabulary.labels import LABELS, TABLES
from gem_xl.cli import main, new
from gem_xl.fe.nonlinear.structure import Structure
from gem_xl.functions import cache
from gem_xl.functions.declare import declarations
from gem_xl.hosts.vba import rewritten
from gem_xl.workbook import style
from gem_xl.workbook.book import workbook_file
from gem_xl.workbook.nomographs import nomograph_file
from gem_xl.workbook.sheet import Area, Book, Formula, Sheet
from tests.cells.calculation.test_steps import rolled, varied
from tests.random_models import random_frame, random_member
from tests.workbook.workbooks import built, opened, parts, stored, visible
from tools.generated import same_workbook

COMMITTED = Path(__file__).parents[2] / "workbook" / "GeM.xlsm"
CALCULATIONS = ["Check", "Frame", "Schedule"]


def test_rounding_error_in_the_solver_changes_only_last_digits(monkeypatch):
    """As on another machine. No tie may decide which member governs or which point is drawn."""
    from gem_xl.checks import critical

    expected = built()
    analyse = critical.analyse
    monkeypatch.setattr(cache.CACHE, "_entries", type(cache.CACHE._entries)())
    monkeypatch.setattr(cache.CACHE, "weight", 0)
    monkeypatch.setattr(
        critical, "analyse", lambda model, E, **k: analyse(model, E * (1 + 3e-13), **k)
    )
    disturbed = workbook_file(libreoffice=True)
    assert disturbed != expected
    assert same_workbook(disturbed, expected)
    assert not same_workbook(disturbed, nomograph_file())
    moved = rewritten(expected, lambda _, part: part.replace(b"<v>6000", b"<v>6001"))
    assert not same_workbook(moved, expected)


def test_it_opens_on_the_published_example():
    # Ferreira et al.: α_ult,k 1.68, α_cr,op 10.72 and χ_op 0.853.
    check = opened()["Check"]
    headlines = [cell.value for cell in check[8] if isinstance(cell.value, float)]
    assert [headlines[i] for i in (0, 1, 3)] == pytest.approx([1.68, 10.72, 0.853], rel=0.01)
    for name in CALCULATIONS:
        assert opened()[name]["A4"].value == "OK"
        assert opened()[name].freeze_panes == "A6"
        assert opened()[name].print_title_rows == "$1:$5"
        assert MORE not in stored(name).values()
    assert b"fullCalcOnLoad" not in parts(built(False))["xl/workbook.xml"]


def test_every_formula_has_a_stored_value_and_none_is_an_error():
    for name, data in parts(built()).items():
        if name.startswith("xl/worksheets/sheet"):
            assert b't="e"' not in data
            assert not re.search(rb'<c (?![^>]*t="str")[^>]*><f[^<]*</f><v></v>', data)


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_sheet_and_its_charts_refer_to_no_other(name):
    sheet = opened(values=False)[name]
    formulas = [
        getattr(cell.value, "text", cell.value)
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    ]
    assert not [formula for formula in formulas if "!" in re.sub(r'"[^"]*"', "", formula)]
    assert not opened(values=False).defined_names
    series = [each for chart in sheet._charts for each in chart.series]
    assert len(series) > 10
    for each in series:  # Excel would number the points 1, 2, 3 if any x were a text.
        assert each.xVal.numRef.f.startswith(f"{name}!")
        assert each.yVal.numRef.f.startswith(f"{name}!")


@pytest.mark.parametrize("name", CALCULATIONS)
def test_no_chart_crosses_a_page_break(name):
    sheet = opened(values=False)[name]
    for chart, page in itertools.product(sheet._charts, sheet.row_breaks.brk):
        assert not chart.anchor._from.row < page.id <= chart.anchor.to.row


@pytest.mark.parametrize("name", CALCULATIONS)
def test_it_keeps_to_excels_limits(name):
    sheet = opened(values=False)[name]
    rules = sheet.data_validations.dataValidation
    areas = [area for rule in rules for area in rule.sqref.ranges]
    assert all(a.isdisjoint(b) for a, b in itertools.combinations(areas, 2))
    for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
        formula = getattr(cell.value, "text", cell.value)
        assert len(formula) <= 8192
        assert all(len(text) <= 255 for text in re.findall(r'"([^"]*)"', formula))


@functools.cache
def room(sheet, function):
    """The lines on each page, and the columns' widths, that a sheet gives a function's table."""
    rows = [[cell for cell in row if cell is not None] for row in opened()[sheet].values]
    at = rows.index([function])
    return [int(lines) for lines in rows[at - 3]], rows[at - 1]


@pytest.mark.parametrize("first", range(0, 520, 130))
def test_steps_and_messages_fit_their_room(first):
    for seed in range(first, first + 130):
        make = random_member if seed < 250 else rolled if seed < 450 else random_frame
        result = check(varied(make(seed), seed))
        lines = steps(result, 500.0 if result.basis.in_fire else None)
        tables = {"GEM_STEPS": [HEADER, *lines], "GEM_MESSAGES": messages_table(result.messages)}
        for sheet in ["Frame"] if result.model.is_frame else ["Check", "Schedule"]:
            for function, table in tables.items():
                assert fitted(table, *room(sheet, function))[-1][-1] != MORE, (seed, sheet)
            width = room(sheet, "GEM_STEPS")[1][-1]
            assert all(len(wrapped(line.result, width)) == 1 for line in lines), (seed, sheet)


def test_only_the_frame_sheet_offers_outer_and_inner():
    for name in CALCULATIONS:
        rules = opened(values=False)[name].data_validations.dataValidation
        heights = [rule.formula1 for rule in rules if "shear centre" in (rule.formula1 or "")]
        assert {"outer,inner" in each for each in heights} == {name == "Frame"}


def test_a_whole_number_in_an_example_has_no_decimals():
    cells = [cell for row in opened()["Functions"]["A:G"] for cell in row if cell.value == 4]
    assert {cell.number_format for cell in cells} == {"General"}


def test_every_function_label_and_column_is_listed():
    texts = set(visible("Functions", stored("Functions")).values())
    assert {f"={each.name}({each.example})" for each in declarations()} <= texts
    assert {*LABELS, *(c.name for table in TABLES.values() for c in table.columns)} <= texts
    assert "no answer" not in texts
    assert set(LABELS) - {"sway"} <= set(stored("Check").values())


def test_stored_values_follow_the_rules_of_a_spreadsheet():
    with style.new_workbook(io.BytesIO(), "") as workbook:
        sheet = Sheet(Book(workbook, style.Styles(workbook), False), "S")
        sheet.put(Area.at(0, 0), "=1+1")
        sheet.put(Area.at(1, 0), Formula("=1+2*3-8/4/2"))
        assert sheet.evaluate('=A1&" "&-A2&A3') == [["=1+1 -6"]]
        assert sheet.evaluate('=IFERROR(A1+1,IF(A3="",INDEX({1,2;3,4},2,1),A1+1))') == [[3]]
        for faulty in ("=A1+1", "=SUMM(A2)", '=GEM_CHI(1,"z")', "=1/{1,0}"):
            with pytest.raises(ValueError, match="gives an error value"):
                sheet.evaluate(faulty)


def test_gem_xl_check_passes_every_example_and_has_nothing_to_remark(capsys):
    assert main(["check", str(COMMITTED)]) == 0
    said = capsys.readouterr().out
    assert "8 OK, 0 FAIL, 0 ERROR" in said
    assert "Warning" not in said and "Passed over" not in said


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(new, "workbook_file", lambda libreoffice: built(libreoffice))
    return tmp_path


@pytest.mark.parametrize(
    ("arguments", "name", "has_macros"),
    [
        ([], "GeM.xlsm", True),
        (["job 12.3"], "job 12.3.xlsm", True),
        (["--libreoffice", "."], "GeM.xlsx", False),
        (["--nomographs"], "Nomographs.xlsx", False),
    ],
)
def test_new_writes_one_file(folder, arguments, name, has_macros):
    assert main(["new", *arguments]) == 0
    assert [path.name for path in folder.iterdir()] == [name]
    assert ("xl/vbaProject.bin" in parts((folder / name).read_bytes())) == has_macros


def test_new_writes_over_a_file_only_if_forced(folder, capsys):
    (folder / "GeM.xlsm").write_text("work")
    assert main(["new"]) == 2
    assert "--force" in capsys.readouterr().err
    assert (folder / "GeM.xlsm").read_text() == "work"
    assert main(["new", "--force"]) == 0
    assert (folder / "GeM.xlsm").read_bytes() == built(False)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["a.xlsx"], "must end in .xlsm"),
        (["--libreoffice", "a.xlsm"], "must end in .xlsx"),
        (["absent/a.xlsm"], "cannot be written"),
    ],
)
def test_new_refuses_a_file_that_could_not_be_opened(folder, capsys, arguments, words):
    assert main(["new", *arguments]) == 2
    assert words in capsys.readouterr().err
    assert not list(folder.iterdir())


def test_no_formula_of_the_workbook_runs_a_nonlinear_analysis(monkeypatch):
    started = []
    monkeypatch.setattr(Structure, "__init__", lambda *arguments: started.append(arguments))
    monkeypatch.setattr(cache.CACHE, "_entries", type(cache.CACHE._entries)())
    monkeypatch.setattr(cache.CACHE, "weight", 0)
    assert workbook_file(libreoffice=True)  # It works out every formula.
    assert not started
