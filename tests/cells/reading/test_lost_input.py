"""Slips that must not lose or change input in silence, and the haunch in the docs."""

import re
from pathlib import Path

import pytest

from gem_xl import check
from gem_xl.cells.files.entries import read_entries
from gem_xl.cells.reader import read_model
from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.cells.vocabulary.keys import find_key
from tests.cells.grids import BEAM, refusal


def warnings(*arguments):
    return [text for level, text in read_model(*arguments).notes if level == "warning"]


@pytest.mark.parametrize(
    "text",
    [
        "Axial load = 800 kN",
        "Axial load: 800 kN",
        "Compression 800 kN",
        "M 300 kNm",
        "Nedd 800",
        "Fire 600 °C",
        "point 2000 300",
        "line 0 6000 20",
        "Fz 50 kN",
    ],
)
def test_a_lone_text_that_states_a_load(text):
    assert refusal([*BEAM, [text]]).startswith(f'row 5, column 1: "{text[:5]}')
    assert warnings([*BEAM, ["note", text]]) == []


@pytest.mark.parametrize(
    "row", [["Line 12"], ["Project X", None, None, "Page 1"], ["Geometry", "(mm)"]]
)
def test_a_heading_that_is_only_like_input(row):
    assert read_model([row, *BEAM]) == read_model(BEAM)


@pytest.mark.parametrize("row", [["Geometry", "(m)"], ["Geometry", 6000], ["Geometry", "fixed"]])
def test_a_group_of_labels_takes_no_value_and_sets_no_unit(row):
    assert refusal([row, *BEAM]).startswith("row 1, column 1")


@pytest.mark.parametrize(
    "text",
    [
        "Runway beam for a 50 kN hoist",
        "Note: crane 50 kN",
        "Crane 50 kN",
        "Fire at 450 °C",
        "Design axial load 800 kN",
    ],
)
def test_a_heading_that_mentions_a_load(text):
    (warning,) = warnings([*BEAM, [text]])
    assert "taken as a heading and not read" in warning


@pytest.mark.parametrize("text", ["Warehouse 2, bay 3", "Beam B1 - 6 m span", "Load case 2"])
def test_a_plain_heading(text):
    assert warnings([*BEAM, [text]]) == []


def test_imperfection_in_metres():
    assert "looks like metres" in refusal(BEAM, "imperfection", 0.03)
    assert read_model(BEAM, "imperfection", "0.03 m").options.imperfection == 30
    assert read_model(BEAM, "imperfection", "0.5 mm").options.imperfection == 0.5


def test_a_unit_or_a_number_in_the_wrong_cell():
    assert "looks like a unit" in refusal([*BEAM, ["N", 0.8, None, "MN"]])
    assert "comma has split" in refusal([*BEAM, ["N", 1.0, 200.0]])


LIST = [["name", "length"], ["B1", 6000]]


@pytest.mark.parametrize(
    "text",
    ["cantilever", "S235", "IPE 200", "1500; 3000", "N = 800", "800 kN", "Axial load 800 kN"],
)
def test_input_beyond_a_schedules_last_header(text):
    stray, noted = read_schedule([LIST[0], [*LIST[1], text], [*LIST[1], "as on level 2"]], BEAM)
    assert stray.model is None
    assert re.match("row 2, column 3: .* stands under no header", stray.error)
    assert noted.model == next(read_schedule(LIST, BEAM)).model


@pytest.mark.parametrize("text", ["S235", "IPE 200"])
def test_a_grade_or_a_section_beyond_a_tables_last_header(text):
    table = [["Members"], ["member", "from", "to"], ["C1", "A", "B", text]]
    assert re.match("Members, row 3, column 4: .* stands under no header", refusal(table))


def test_a_title_over_a_schedule_is_judged_like_any_heading():
    (row,) = read_schedule([["All forces in MN"], *LIST], BEAM)
    assert "sets no unit" in row.model.notes[0].text
    (row,) = read_schedule([["Floor beams"], *LIST], BEAM)
    assert row.model == next(read_schedule(LIST, BEAM)).model
    (row,) = read_schedule([["Riverside warehouse", "North wing"], *LIST], BEAM)
    assert "taken as a heading" in row.model.notes[0].text


def test_the_haunched_portal_of_the_docs(tmp_path):
    page = (Path(__file__).parents[3] / "docs" / "input.md").read_text(encoding="utf-8")
    (tmp_path / "portal.csv").write_text(re.search(r"```csv\n(.*?)```", page, re.DOTALL)[1])
    (entry,) = read_entries(tmp_path / "portal.csv")
    rafter = [each.section for each in entry.model.members[1].sections]
    assert [(each.h, each.b) for each in rafter] == [(750, 180), (400, 180), (400, 180)]
    rafter = check(entry.model.with_options(curves_at="critical")).members[1]
    # Table 6.2: curve c in the welded haunch, and b in the rolled part.
    assert rafter.curve_z == ("c" if rafter.x_critical <= 0.2 * 8063 else "b")


def test_a_deeper_section_all_along_is_no_haunch():
    rows = [["x", "section", "h"], [0.0, "IPE 400", 750.0], ["end", "IPE 400", 750.0]]
    assert "must taper" in refusal([*BEAM[1:], ["Sections"], *rows])


@pytest.mark.parametrize(
    ("text", "name"), [("α_cr", "alpha_cr"), ("Mcr", "M_cr"), ("alpha_ult,k", "alpha_ult_k")]
)
def test_result_keys_take_the_spellings_of_labels(text, name):
    assert find_key(text).name == name
