"""The workbooks under Excel's own rules, which differ from Calc's."""

import re

import pytest
from openpyxl.worksheet.cell_range import CellRange

from gem_xl.cli import main
from gem_xl.functions.declare import declarations
from gem_xl.hosts.vba import add_in
from gem_xl.udfs import GEM_UTIL
from gem_xl.workbook.nomographs import nomograph_file
from tests.workbook.formula_engine import Recalculated
from tests.workbook.workbooks import (
    banner,
    beside,
    built,
    errors_in,
    opened,
    parts,
    stored,
    text_of,
    visible,
)

#: Microsoft's list, in "Excel Recalculation".
VOLATILE = rb"\b(NOW|TODAY|RAND|RANDBETWEEN|OFFSET|INDIRECT|INFO|CELL|SUMIF)\("


@pytest.fixture(scope="module")
def every_file(tmp_path_factory):
    """Each kind of workbook that we write."""
    folder = tmp_path_factory.mktemp("written")
    (folder / "beam.csv").write_text("section,IPE 400\nsteel,S355\nlength,6000\nq,20\n")
    assert main(["report", str(folder / "beam.csv"), "-o", str(folder / "report.xlsx")]) == 0
    report = (folder / "report.xlsx").read_bytes()
    return [built(), built(libreoffice=False), nomograph_file(), add_in(), report]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "GeM.xlsm"
    path.write_bytes(built(libreoffice=False))
    return Recalculated(path)


def test_no_defined_name_hides_a_function(every_file):
    books = "".join(parts(data)["xl/workbook.xml"].decode() for data in every_file)
    names = {name.upper() for name in re.findall(r'<definedName name="([^"]+)"', books)}
    assert {"GEM_MODEL", "GEM_SCHEDULE_1", "GEM_COMMON_1"} <= names
    assert not names & {function.name.upper() for function in declarations()}


def test_nothing_is_calculated_just_because_a_file_is_opened(every_file):
    for data in every_file:
        for name, part in parts(data).items():
            assert not (name.endswith(".xml") and re.search(VOLATILE, part)), name


@pytest.mark.parametrize("name", ["Check", "Frame", "Schedule"])
def test_no_array_keeps_a_row_or_column_from_being_inserted(name):
    sheet = opened(values=False)[name]
    printed = [CellRange(each.partition("!")[2]) for each in sheet.print_area.split(",")]
    arrays = [CellRange(each) for each in sheet.array_formulae.values()]
    assert min(each.min_row for each in arrays) > max(each.max_row for each in printed)
    assert min(each.min_col for each in arrays) > max(each.max_col for each in printed)


def test_the_stored_values_are_the_recalculated_ones(book):
    """Every formula of every sheet, read back from the file."""
    for name in opened().sheetnames:
        found = book.cells(name)
        expected = stored(name, libreoffice=False)
        assert found.keys() == expected.keys()
        for at, value in expected.items():
            if not isinstance(value, str):
                assert found[at] == pytest.approx(value, rel=1e-9, abs=1e-12), (name, at)
            elif found[at] != value:  # A table's long text is cut in Excel, but on no page.
                assert found[at] == f"{value[:254]}…", (name, at)
                assert not visible(name, {at: value})


def test_the_schedule_follows_an_edit(book):
    picked = beside("Schedule", "One member in full", 1).partition("!")[2]
    before = stored("Schedule")
    book.type("Schedule", P16=60.0, **{picked: "B1"})
    cells = book.cells("Schedule")
    book.type("Schedule", P16=before["P16"], **{picked: before[picked]})

    expected = GEM_UTIL("section", "IPE 400", "steel", "S355", "length", 6000.0, "q", 60.0)
    assert (cells["S16"], cells["T16"]) == ("FAIL", pytest.approx(expected))
    assert banner(cells)[0] == "FAIL"
    assert banner(cells)[1].startswith("5 OK, 1 FAIL.")
    assert "Pick any name" in text_of(cells)
    assert not errors_in(cells)
