"""CSV files and workbooks give the model that the same cells give as a range."""

import csv
import datetime as dt
import io
import random
import subprocess
import sys
import zipfile
from contextlib import suppress

import openpyxl
import pytest
import xlsxwriter

from gem_xl import limits
from gem_xl.cells.files.sources import read_file
from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.errors import InputError
from tests.cells.grids import BEAM, EXAMPLE, PORTAL, TABULATED, UNLOADED, bare, refusal, swapped

SCHEDULE = [["name", "section", "length [m]"], ["B1", "IPE 400", 6], ["B2", "IPE 300", 5]]


def as_csv(grid, separator=",", decimal="."):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [f"{cell:g}".replace(".", decimal) if isinstance(cell, float) else cell for cell in row]
        for row in grid
    )
    return text.getvalue()


def write_book(path, sheets, names=(), corner=(0, 0)):
    """A workbook by XlsxWriter. A tuple is a formula and its stored value."""
    with xlsxwriter.Workbook(path) as book:
        for title, grid in sheets.items():
            sheet = book.add_worksheet(title)
            for row, cells in enumerate(grid, corner[0]):
                for column, cell in enumerate(cells, corner[1]):
                    if isinstance(cell, tuple):
                        sheet.write_formula(row, column, cell[0], None, cell[1])
                    else:
                        sheet.write(row, column, cell)
        for name, target in dict(names).items():
            book.define_name(name, target)
    return path


def only(path, sheet=None):
    (source,) = read_file(path, sheet)
    return source.grids


def file_refusal(path, sheet=None):
    with pytest.raises(InputError) as caught:
        bare(*only(path, sheet))
    return str(caught.value)


def with_part(path, part, change):
    """Rewrite one part of a workbook."""
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    parts[part] = change(parts.get(part, b""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name, data in parts.items():
            new.writestr(name, data)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    ("separator", "decimal"), [(",", "."), (",", ","), (";", ","), ("\t", ",")]
)
def test_csv(tmp_path, encoding, separator, decimal):
    path = tmp_path / "model.csv"
    for grid in (EXAMPLE, TABULATED, PORTAL):
        grid = [["project", "Brücke; Süd, 2"], ["temperature", 450.5, "°C"], [], *grid]
        path.write_bytes(as_csv(grid, separator, decimal).encode(encoding))
        assert bare(*only(path)) == bare(grid)


def test_csv_in_greek_and_with_a_stated_separator(tmp_path):
    path = tmp_path / "model.csv"
    grid = [*BEAM, ["γM1", 1.1]]
    path.write_bytes(("sep=;\r\n" + as_csv(grid, ";")).encode("cp1253"))
    assert bare(*only(path)) == bare(grid)


@pytest.mark.parametrize(
    ("separator", "lines", "words"),
    [
        (";", "N;1.200\ngamma_M1;1,1", 'm.csv!B5: "1.200" could be 1.2 or 1200'),
        (";", "N;1.200 kN", "could be 1.2 or 1200"),
        (";", "braces;2500;4500", "m.csv!C5"),
        (",", "N,12,5,kN", "m.csv!C5"),
        (",", 'N,"1,200"', "m.csv!B5"),
        (",", 'name,"Beam\nN,800', "quotation mark"),
        (",", 'name,"Beam\nN,800\nnote,12"', "quotation mark"),
        (",", "N,8\x000", "not a text file"),
    ],
)
def test_csv_that_could_be_misread(tmp_path, separator, lines, words):
    path = tmp_path / "m.csv"
    path.write_bytes((as_csv(BEAM, separator) + lines).encode())
    assert words in file_refusal(path)


def test_whole_sheets(tmp_path):
    cover = [["Calculations"], ["project", "Depot"], ["Read the notes first"]]
    schedule = [["Floor"], ["steel", "S355"], ["q", 20], *SCHEDULE]
    sheets = {"Cover": cover, "Beam": TABULATED, "Empty": [], "Frame": PORTAL, "List": schedule}
    path = write_book(tmp_path / "a.xlsx", sheets, corner=(3, 2))
    beam, frame, listed = read_file(path)
    assert [(each.name, each.kind) for each in (beam, listed)] == [
        ("Beam", "model"),
        ("List", "schedule"),
    ]
    assert (bare(*beam.grids), bare(*frame.grids)) == (bare(TABULATED), bare(PORTAL))
    assert next(read_schedule(*listed.grids)).model.members == bare(BEAM, "name", "B1").members
    assert only(path, "frame") == frame.grids
    assert "Cover, Beam" in file_refusal(path, "Nope")
    assert "empty" in file_refusal(path, "Empty")


def test_names(tmp_path):
    beam = [*UNLOADED, ["anything", 1], ["q", 20]]
    names = {
        "GEM_Model_1": "='Bob''s, 1'!$A$1:$B$3,'Bob''s, 1'!$A$5:$B$5",
        "Frame!gem_model": "=Frame!$A:$H",
        "GEM_Schedule_2": "=List!$A$1:$C$50",
        "GEM_Common_2": "=Common!$1:$4",
        "Other": "=#REF!",
    }
    sheets = {"Bob's, 1": beam, "Frame": PORTAL, "List": SCHEDULE, "Common": BEAM}
    path = write_book(tmp_path / "a.xlsm", sheets, names)
    first, frame, listed = read_file(path)
    assert (bare(*first.grids), bare(*frame.grids)) == (bare(BEAM), bare(PORTAL))
    assert [row.model.loads[0].value for row in read_schedule(*listed.grids)] == [20, 20]
    assert read_file(path, "Bob's, 1") == [first]
    assert bare(*only(path, "Common")) == bare(BEAM)


@pytest.mark.parametrize("target", ["=#REF!", "=S!#REF!", "=Gone!$A$1:$B$4", "=OFFSET(S!$A$1,0,0)"])
def test_a_broken_name_is_refused(tmp_path, target):
    path = write_book(tmp_path / "a.xlsx", {"S": BEAM}, {"GEM_Model": target})
    assert "GEM_Model" in file_refusal(path)


def test_formulas_are_read_by_their_stored_values(tmp_path):
    grid = [*UNLOADED, ["q", ("=4*5", 20)], ["N", ("=0*1", 0)], ["P", ('=IF(1,"",2)', "")]]
    assert bare(*only(write_book(tmp_path / "a.xlsx", {"S": grid}))) == bare(BEAM)
    # XlsxWriter stores 0 where it is given no value.
    path = write_book(tmp_path / "b.xlsx", {"Check": [*BEAM, ["N", "=2*400"]]})
    assert "Check!B5: the formula has no stored value" in file_refusal(path)
    path = write_book(tmp_path / "c.xlsx", {"Check": [*BEAM, ["N", ("=1/0", "#DIV/0!")]]})
    assert "Check!B5: the cell holds the error #DIV/0!" in file_refusal(path)


def test_dates_percentages_and_formulas_from_openpyxl(tmp_path):
    def saved(label, value, shown_as="General"):
        book = openpyxl.Workbook()
        for row in [[label, value], *BEAM]:
            book.active.append(row)
        book.active["B1"].number_format = shown_as
        book.save(tmp_path / "a.xlsx")
        return only(tmp_path / "a.xlsx")

    assert bare(*saved("braces", 0.25, "0%")) == bare(BEAM, "braces", 1500)
    assert bare(*saved("date", dt.date(2026, 3, 1), "d-mmm")).title.date == "2026-03-01"
    assert "Sheet!B1: N holds a date" in refusal(*saved("N", 46000, "d-mmm"))
    assert "Sheet!B1: the formula has no stored" in refusal(*saved("N", '=IF(1,800,"")'))


def test_files_that_cannot_be_opened(tmp_path):
    whole = write_book(tmp_path / "good.xlsx", {"S": BEAM}).read_bytes()
    for name, data, words in [
        ("cut.xlsx", whole[: len(whole) // 2], "damaged"),
        ("text.xlsx", b"length,6000", "damaged"),
        ("locked.xlsx", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "password"),
        ("none.csv", b"", "empty"),
        ("blank.csv", b",,\n\n", "empty"),
    ]:
        (tmp_path / name).write_bytes(data)
        assert name in (message := file_refusal(tmp_path / name))
        assert words in message
    assert "does not exist" in file_refusal(tmp_path / "missing.csv")
    assert "folder" in file_refusal(tmp_path)


def test_random_damage_gives_a_message_and_no_traceback(tmp_path):
    rng = random.Random(0)
    text = as_csv(TABULATED).encode()

    def hit(data):
        data = bytearray(data)
        for _ in range(3):
            data[rng.randrange(len(data))] = rng.choice(b'<>"\n,;9Z\xff\0')
        return bytes(data)

    refused = 0
    for _ in range(60):
        book = write_book(tmp_path / "a.xlsx", {"S": BEAM}, {"GEM_Model": "=S!$A$1:$C$9"})
        with_part(book, rng.choice(["xl/workbook.xml", "xl/worksheets/sheet1.xml"]), hit)
        (tmp_path / "a.csv").write_bytes(hit(text))
        for path in (book, tmp_path / "a.csv"):
            refused += 1
            with suppress(InputError):
                for source in read_file(path):
                    bare(*source.grids)
                refused -= 1
    assert refused > 60


def test_a_false_or_vast_dimension_changes_nothing(tmp_path):
    for size in (b"A1:A1", b"A1:XFD1048576"):
        path = write_book(tmp_path / "a.xlsx", {"S": BEAM})
        with_part(path, "xl/worksheets/sheet1.xml", lambda xml, s=size: xml.replace(b"A1:B4", s))
        assert bare(*only(path)) == bare(BEAM)
    assert "S!B3" in file_refusal(write_book(path, {"S": swapped(BEAM, "length", ["L", 6])}))


UNDER_A_CAP = """
import os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from gem_xl.cells.files.sources import read_file
from gem_xl.errors import InputError
for path in sys.argv[1:]:
    try:
        read_file(path)
    except InputError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are set as Linux does it")
def test_files_past_the_limits_are_refused_under_a_cap_on_memory_and_time(tmp_path):
    def book(name, rows):
        path = write_book(tmp_path / name, {"S": BEAM})
        end = b"</sheetData>"
        return with_part(path, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(end, rows + end))

    def text(name, data):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    files = {
        book("bomb.xlsx", b" " * limits.UNPACKED_BYTES): "unpacks to more",
        book("cells.xlsx", b"<row>" + b"<c><v>1</v></c>" * limits.FILE_CELLS + b"</row>"): "limit",
        book("rows.xlsx", b"<row/>" * 9_000_000): "limit",
        book("wide.xlsx", b"<row>" + b"<c/>" * 9_000_000 + b"</row>"): "limit",
        book("far.xlsx", b'<row r="99999999999"><c><v>1</v></c></row>'): "damaged",
        text("large.csv", b"x" * (limits.FILE_BYTES + 1)): "larger than",
        text("wide.csv", b"1," * 9_000_000): "Split it",
        text("long.csv", b"1\n" * 9_000_000): "Split it",
        text("blank.csv", b"\n" * 20_000_000): "Split it",
        text("cell.csv", b"x" * 20_000_000): "cannot be read",
    }
    run = subprocess.run(
        [sys.executable, "-c", UNDER_A_CAP, *files], capture_output=True, text=True, check=True
    )
    for words, line in zip(files.values(), run.stdout.splitlines(), strict=True):
        assert words in line
