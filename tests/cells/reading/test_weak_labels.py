"""The labels of the nonlinear analysis, whose words are also free for names and remarks."""

import csv
import datetime as dt

import openpyxl
import pytest
from openpyxl.styles import Font

from gem_xl import Options
from gem_xl.cells.files.sources import read_file
from gem_xl.cells.reading.schedule import read_schedule
from tests.cells.grids import BEAM, PORTAL, TABULATED, UNLOADED, read, refusal, warnings_of

SPELLINGS = [
    *(("method", each, "general") for each in ("General Method", "6.3.4", "EN 1993-1-1 6.3.4")),
    *(("method", each, "general") for each in ("06.03.2004", "6/3/04", "2006-03-04", "06-Mar-04")),
    *(("method", each, "general") for each in (38052.0, 38141.0, 38780.0, 36590.0, 0.25212963)),
    ("method", dt.datetime(2004, 3, 6), "general"),
    ("method", dt.date(2004, 6, 3), "general"),
    ("method", dt.datetime(2006, 3, 4), "general"),
    ("method", dt.time(6, 3, 4), "general"),
    ("method", "gmnia", "GMNIA"),
    ("amplifier", "GMNIA", "GMNIA"),
    *(("residual", each, 0.3) for each in (0.3, "0,3", "30 %", "0.3 fy", "0.3*f_y", "30% of fy")),
    ("residual", "Welded", "welded"),
    *(("lateral_imperfection", each, 6) for each in (6.0, "0.006 m", "0.6 cm", "L/1000", "1/1000")),
    ("lateral_imperfection", "no", "none"),
    ("gamma_FE", "1,1", 1.1),
]
ROWS = [["Method", "GMNIA"], ["residual", 0.3], ["lateral imperfection", 6, "mm"], ["γ_FE", 1.1]]
CHOSEN = Options(method="GMNIA", residual=0.3, lateral_imperfection=6.0, gamma_FE=1.1)
WORDS = ["method", "Residual", "Residual stress", "lateral_imperfection", "γFE", "GMNIA", "welded"]
ONE_CASE = [
    *UNLOADED,
    *(["case", "type", "value"], ["G", "line", 5.0]),
    *(["combination", "G"], ["ULS1", 1.35], ["ULS2", 1.0]),
]


def saved(tmp_path, grid, suffix):
    """The one source in a file that holds the grid."""
    path = tmp_path / f"model.{suffix}"
    if suffix == "csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(grid)
    else:
        book = openpyxl.Workbook()
        for row in grid:
            book.active.append(row)
        book.save(path)
    (source,) = read_file(path)
    return source


@pytest.mark.parametrize(("name", "cell", "value"), SPELLINGS, ids=str)
def test_values_in_a_range_a_pair_a_schedule_and_a_file(name, cell, value, tmp_path):
    wanted = Options(**{name: value})
    assert read([*BEAM, [name, cell]]).options == read(BEAM, name, cell).options == wanted
    (row,) = read_schedule([["name", name], ["B1", cell]], BEAM)
    assert row.model.options == wanted
    assert read(*saved(tmp_path, [[name, cell], *BEAM], "xlsx").grids).options == wanted


@pytest.mark.parametrize("name", ["γFE", "γ_FE", "Gamma FE", "gFE", "yFE", "gamma_FE [-]"])
def test_gamma_FE_is_spelt_like_the_other_gammas(name):
    assert read([*BEAM, [name, 1.1]]).options.gamma_FE == 1.1


@pytest.mark.parametrize(
    "row", [["residual [%]", 30], ["residual", 30, "%"], ["residual", 0.3, "fy"]]
)
def test_residual_with_a_unit(row):
    assert read([*BEAM, row]).options.residual == 0.3


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["method", "GMNA"], 'Did you mean "GMNIA"'),
        (["method", "ordinary"], "general, GMNIA"),
        (["method", dt.date(2003, 3, 6)], "general, GMNIA"),
        (["method", 38053.0], "general, GMNIA"),
        (["Method", "by hand"], '"note"'),
        (["methd", "GMNIA"], 'Did you mean "method"'),
        (["residual", 30], "fraction of f_y"),
        (["residual", "100 MPa"], "plain number"),
        (["residual = 30"], "fraction of f_y"),
        (["lateral_imperfection", 0.006], "looks like metres"),
        (["gamma_FE", 0.9], "outside 1 to 5"),
    ],
    ids=str,
)
def test_refusals(row, words):
    assert words in refusal([*BEAM, row])
    assert words in refusal([row, *BEAM])
    assert words in refusal(BEAM, *row)


def test_a_frame_has_no_length_to_take_a_share_of():
    assert "its size in mm" in refusal(PORTAL, "lateral_imperfection", "L/1000")


@pytest.mark.parametrize("grid", [BEAM, PORTAL, TABULATED])
def test_a_misspelt_method_is_refused_anywhere(grid):
    for index in range(len(grid) + 1):
        assert refusal([*grid[:index], ["method", "GMNA"], *grid[index:]])


@pytest.mark.parametrize("index", [0, 1, 8, 14, 18, 23, len(PORTAL)])
def test_label_rows_may_follow_a_table(index):
    for row in ROWS:
        others = [each for each in ROWS if each is not row]
        assert read([*others, *PORTAL[:index], row, *PORTAL[index:]]).options == CHOSEN


def test_other_layouts():
    described = [
        ["Beam", "section", "IPE 400"],
        ["Grade", "steel", "S355"],
        ["Span", "L", 6.0, "m"],
        ["Load", "q", 20.0],
        ["Method", None, "GMNIA"],
        ["Locked-in stress", "residual", 0.3],
        ["Lateral imperfection", "e_y", 6.0, "mm"],
        ["Model factor", "γFE", 1.1, "-"],
    ]
    assert read(described).options == CHOSEN
    in_one = [["method = GMNIA"], ["residual = 0.3 fy"], ["lateral bow = 6 mm"], ["γFE = 1.1"]]
    assert read([*BEAM, *in_one]).options == CHOSEN


def test_a_label_row_under_the_chosen_combination_heads_no_table():
    model = read([["combination", "ULS2"], ["residual", 0.3], *TABULATED])
    assert model.options == Options(combination="ULS2", residual=0.3)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_files(suffix, tmp_path):
    assert read(*saved(tmp_path, ROWS + BEAM, suffix).grids).options == CHOSEN
    header, values = zip(*(row[:2] for row in ROWS), strict=True)
    for table in ([header, values], [["name", *header], ["B", *values]]):
        source = saved(tmp_path, BEAM + table, suffix)
        assert [row.model.options for row in read_schedule(*source.grids)] == [CHOSEN]


def test_a_struck_out_label_takes_its_row(tmp_path):
    book = openpyxl.Workbook()
    for row in [["method", "GMNIA"], *BEAM]:
        book.active.append(row)
    book.active["A1"].font = Font(strike=True)
    book.save(tmp_path / "model.xlsx")
    (source,) = read_file(tmp_path / "model.xlsx")
    assert not warnings_of(*source.grids)
    assert read(*source.grids).options == Options()


def test_a_schedule_of_one_column():
    rows = read_schedule([["residual"], [0.3], ["none"]], BEAM)
    assert [row.model.options.residual for row in rows] == [0.3, "none"]


@pytest.mark.parametrize("word", WORDS)
@pytest.mark.parametrize(
    ("grid", "name"),
    [
        *((PORTAL, name) for name in ("A", "C1")),
        *((TABULATED, name) for name in ("PG1", "G", "ULS1", "ULS2")),
        *((ONE_CASE, name) for name in ("G", "ULS1", "ULS2")),
        ([*UNLOADED, ["name", "B1"], ["q", 0.5]], "B1"),
    ],
)
def test_the_words_are_free_for_names(grid, name, word, tmp_path):
    def parts(model):
        tables = (model.nodes, model.members, model.loads, model.restraints, model.combinations)
        return [len(each) for each in tables], model.options

    renamed = [[word if cell == name else cell for cell in row] for row in grid]
    source = saved(tmp_path, renamed, "csv")
    assert source.kind == "model"
    assert parts(read(renamed)) == parts(read(*source.grids)) == parts(read(grid))


def test_a_label_that_fits_combinations_is_a_combination_with_a_warning():
    assert "move it above the table" in warnings_of([*ONE_CASE, ["gamma_FE", 1.1]])


@pytest.mark.parametrize(
    ("row", "warns"),
    [
        (["Method"], False),
        (["GMNIA"], False),
        ([2.0, "Method"], False),
        (["Method", None, "EN 1993-1-1 6.3.4"], False),
        (["Method: General Method"], False),
        (["Method: by hand, and checked with a program"], False),
        (["Residual 2"], False),
        (["Steel beam check", "welded"], False),
        (["Method: GMNIA"], True),
        (["method = GMNA"], True),
        (["method", None, "GMNA"], True),
        (["Residual stress: none"], True),
        (["E", 210000.0, "MPa", "method", "GMNIA"], True),
    ],
    ids=str,
)
def test_headings_and_remarks_are_passed_over(row, warns):
    for grid in ([row, *BEAM], [*BEAM, row], [row, *PORTAL]):
        assert read(grid).options == Options()
        assert ("does not set" in warnings_of(grid)) == warns


@pytest.mark.parametrize("title", [["Method"], ["Method", None, "6.3.4 (EC3)"], ["Method: GMNIA"]])
def test_titles_over_a_schedule(title):
    table = [["name", "q"], ["B1", 20.0]]
    (row,) = read_schedule([title, *table], UNLOADED)
    assert row.model.options == Options()
