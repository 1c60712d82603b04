"""Titles, remarks and columns of one's own change nothing, and no input passes for one."""

import datetime as dt

import pytest

from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.cells.vocabulary.labels import TABLES
from gem_xl.cells.vocabulary.lookup import find_table
from gem_xl.errors import InputError
from tests.cells.grids import BEAM, PORTAL, TABULATED, bare, read, refusal, swapped, warnings_of

TEXTS = ("Span", "Project", "Support", "from the crane", "N", "Note", "Steel", 7.0, None)


def with_column(grid, title, head, text, first):
    """The grid with one more column, first or last, in the table of that title."""
    start = grid.index([title]) + 1
    stop = next((at for at in range(start, len(grid)) if grid[at][0] in TABLES), len(grid))
    width = len(grid[start])
    rows = [[*row, *[None] * (width - len(row))] for row in grid[start:stop]]
    cells = [head, *[text] * (len(rows) - 1)]
    rows = [[cell, *row] if first else [*row, cell] for cell, row in zip(cells, rows, strict=True)]
    return grid[:start] + rows + grid[stop:]


@pytest.mark.parametrize(
    "head", ["Description", "comment", "Remarks", "name", "No.", "note (grid)"]
)
@pytest.mark.parametrize("first", [True, False])
def test_a_column_of_free_text(head, first):
    for grid in (TABULATED, PORTAL):
        for title in [row[0] for row in grid if row[0] in TABLES]:
            for text in TEXTS:
                assert read(with_column(grid, title, head, text, first)) == read(grid), (
                    title,
                    text,
                )


@pytest.mark.parametrize("head", ["name", "Name", "ID", "mark"])
def test_name_heads_the_names(head):
    for grid in (TABULATED, PORTAL):
        rows = [list(row) for row in grid]
        for above, row in zip(grid, rows[1:], strict=False):
            if above[0] in ("Profiles", "Combinations", "Nodes", "Members"):
                row[0] = head
        assert read(rows) == read(grid)
    loads = [*BEAM[:3], ["type", "value", "case"], ["line", 5, "G"], ["Combinations"]]
    assert read([*loads, [head, "G"], ["ULS", 1.35]]).combinations[0].name == "ULS"


def test_section_heads_the_names_of_profiles():
    assert read(swapped(TABULATED, "profile", ["Section", *TABULATED[3][1:]])) == read(TABULATED)


@pytest.mark.parametrize("title", TABLES)
def test_the_label_name_under_a_heading(title):
    assert read([[title], ["name", "B"], *BEAM]).title.name == "B"


def test_a_label_after_a_table_that_starts_with_text():
    table = [["Loads"], ["no", "description", "type", "value"], [1, "roof", "line", 5]]
    assert read([*BEAM, *table, ["N", 100, "kN"]]) == read([*BEAM, ["N", 100], *table])
    for row in (["Nedd", 100], ["N", "1OO"], ["stel", "S355"], [*[None] * 6, "endz", "fixd"]):
        assert "row 8" in refusal([*BEAM, *table, row])


@pytest.mark.parametrize(
    ("header", "words"),
    [
        (["Sections", "x", "name"], 'names of sections "section"'),
        (["Restraints", "node", "v", "twist"], "column 1|Give member and x"),
        (["Restraints", "x", "v", "w"], "column 3|Supports table"),
        (["Supports", "x", "u", "w", "twist"], "column 4|Restraints table"),
        (["Loads", "type", "value", "origin"], 'your own "note"'),
    ],
)
def test_a_column_that_is_refused(header, words):
    message = refusal([*BEAM, header[:1], header[1:]])
    assert all(word in message for word in words.split("|")), message


def test_a_column_of_your_own_in_a_schedule():
    with pytest.raises(InputError, match='column of your own, write "note"') as caught:
        read_schedule([["name", "Elevation"], ["B1", 2]], BEAM)
    assert "load_height" not in str(caught.value)
    table = [["Floor beams", "Rev A"], ["name", "note (Level)", "note (Grid)"], ["B1", 2, "A"]]
    (row,) = read_schedule(table, BEAM)
    assert row.model.members == read(BEAM, "name", "B1").members


TITLES = [
    ["Steel beam check", "Rev A"],
    ["Steel beam check", "Job 2401", "Sheet 1 of 2"],
    ["Check of beam B1", "Warehouse extension", dt.date(2026, 3, 1)],
    ["Beam", "Rev. 2"],
    ["Client", "Acme"],
    ["Loads", "(design values)"],
    ["Loads", "design values"],
    ["Geometry", "(as built)"],
    ["Parameter", "Value", "Unit"],
    ["Description", "Value", "Unit", "Notes"],
]


@pytest.mark.parametrize("row", TITLES)
def test_a_title_row(row):
    for index in range(len(BEAM) + 1):
        assert read([*BEAM[:index], row, *BEAM[index:]]) == read(BEAM)
    assert read([row, *PORTAL]) == read(PORTAL)


@pytest.mark.parametrize("grid", [TABULATED, PORTAL])
def test_a_remark_beside_each_table_title(grid):
    for remark in ("(design values)", "see drawing 12", "mm"):
        assert read([[*row, remark] if row[0] in TABLES else row for row in grid]) == read(grid)
    assert read([[f"{row[0]} (new)"] if row[0] in TABLES else row for row in grid]) == read(grid)


@pytest.mark.parametrize(
    "row",
    [
        ["Acme Engineers", "Warehouse in Leeds"],
        ["Boundary conditions", "as drawn"],
        ["Left end", "fixed to the wall"],
    ],
)
def test_a_doubtful_title_passes_only_at_the_top_and_with_a_warning(row):
    assert bare([row, *BEAM]) == bare(BEAM)
    assert "write it in one cell" in warnings_of([row, *BEAM])
    assert "stands alone in its row" in refusal([*BEAM, row])


@pytest.mark.parametrize(
    "row",
    [
        *(["stel", "S355"], ["endz", "cantilever"], ["tempreture", "hot"], ["tempreture", "(hot)"]),
        *(["support", "cantilever"], ["Supports", "built in"], ["support", "(cantilever)"]),
        *(["Lagerung", "Kragarm"], ["Fire rating", "R60"], ["Fire design", "yes"]),
        *(["Fire", "(R60)"], ["Load position", "upper flange"]),
        *(["Loads", "N = 800"], ["Load", "heavy"], ["Fire check", "R60"]),
        *(["Boundary", None, "cantilever"], ["support", None, "fixed"], ["Purlins", "900; 1800"]),
        *(["endz = cantilever"], ["Support: cantilever"], ["stel = S355"], ["N;800"], ["N - 800"]),
        *(["Nedd = 800 (compression)"], ["Axial load 800 kN (compression)"], ["Wind 5 kN/m"]),
    ],
)
def test_input_never_passes_for_a_title(row):
    for grid in (BEAM, TABULATED, PORTAL):
        for index in range(len(grid) + 1):
            if not (find_table(row[0]) and grid[index - 1][0] in TABLES):  # Over its header.
                refusal([*grid[:index], row, *grid[index:]])
    assert refusal([row, *BEAM]).startswith("row 1, column 1")


def test_a_value_beside_a_table_title_is_no_remark():
    table = [["x", "u", "w"], [0, "fixed", "fixed"], ["end", None, "fixed"]]
    for row in (["support", "cantilever"], ["Supports", "N = 800"], ["Supports", 2]):
        assert refusal([*BEAM, row, *table]).startswith("row 5")


def test_a_title_sets_no_unit():
    table = [["type", "x", "value"], ["point", "mid", 0.2]]
    for title in (["Loads", "MN"], ["Loads [MN]"], ["Loads", None, "All in MN."]):
        assert '"value [MN]"' in refusal([*BEAM, title, *table])
    assert "sets no unit" in warnings_of([["All dimensions in cm"], *BEAM])
    assert not warnings_of([["All dimensions in mm"], *BEAM])


@pytest.mark.parametrize(
    ("labels", "words"),
    [
        (("Mz", "M_z,Ed", "Vy", "Mz [kNm]"), "Minor-axis actions are not checked"),
        (("T", "T_Ed", "Mx", "torsion"), "Torsion is not checked"),
        (("V", "V_Ed", "Vz,Ed"), "Shear is computed"),
        (("M", "M_y,Ed"), "M_start and M_end"),
        (("Iy", "W_pl", "N_cr", "C1"), "is computed"),
        (("Lcr", "k_w"), "follows from ends"),
    ],
)
def test_symbols_that_are_no_input(labels, words):
    for label in labels:
        assert words in refusal([*BEAM, [label, 20]])
        assert words in refusal([*BEAM, [f"{label} = 20"]])
        assert words in refusal(BEAM, label, 20)
