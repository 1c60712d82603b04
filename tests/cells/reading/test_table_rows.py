"""Tables, frames and schedules. Expected values are the typed ones, in N and mm."""

import math
from itertools import pairwise

import pytest

from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.cells.vocabulary.labels import LABELS, TABLES
from gem_xl.errors import InputError
from gem_xl.model import FIXED, Combination, Load, Restraint, Section, Support
from tests.cells.grids import (
    BEAM,
    EXAMPLE,
    PORTAL,
    TABULATED,
    UNLOADED,
    bare,
    read,
    refusal,
    swapped,
    warnings_of,
)


def test_every_table_of_a_member():
    model = read(TABULATED)
    assert model.members[0].sections == (
        (0, Section(500, 200, 15, 8)),
        (9000, Section(700, 210, 16, 9, weld=5, name="PG1")),
    )
    assert model.supports == (Support(0, FIXED, FIXED, 1200e6), Support(7000, w=FIXED))
    # 30 kN/m per metre is 0.03 N/mm per mm; 2 kN·m/rad per metre is 2000 N·mm/rad per mm.
    assert model.restraints[2] == Restraint(1000, 6000, "top", 0.03, 2000)
    assert len(model.restraints) == 3
    assert model.loads == (
        Load("point", 41e3, 4500, z=120, case="Q"),
        Load("line", 3, 500, 8000, 7, "top", case="G"),
        Load("moment", 11e6, 9000, case="G"),
    )
    assert model.combinations == (
        Combination("ULS1", (("G", 1.35), ("Q", 1.5))),
        Combination("ULS2", (("G", 1.1), ("Q", 0))),
    )


@pytest.mark.parametrize(
    ("header", "row", "field", "value"),
    [
        (["v"], [5], "v", 5),
        (["v [kN/mm]"], [5], "v", 5000),
        (["v [kN/m]", "x_end"], [5, "end"], "v", 0.005),
        (["v", "x_end"], ["5 N/mm/mm", "end"], "v", 5),
        (["v", "x_end"], ["5 kN/m²", "end"], "v", 0.005),
        (["twist", "x_end"], ["5 kNm/rad/m", "end"], "twist", 5000),
        (["twist"], ["5 kNm"], "twist", 5e6),
        (["warp"], [5], "warp", 5e12),
        (["warp [kNcm3]"], [5], "warp", 5e6),
        (["rz"], ["Rigid"], "rz", FIXED),
    ],
)
def test_units_of_stiffness(header, row, field, value):
    table = [["Restraints"], ["x", "z", *header], [2000, "top", *row]]
    assert getattr(read(BEAM, table).restraints[-1], field) == pytest.approx(value)


def test_a_one_for_fixed_gets_a_warning():
    assert "row 3, column 2" in warnings_of(BEAM, [["Restraints"], ["x", "rz"], [0, 1]])
    assert not warnings_of(BEAM, [["Restraints"], ["x", "rz"], [0, "1 kNm/rad"]])


@pytest.mark.parametrize("grid", [TABULATED, PORTAL])
def test_titles_may_be_left_out_and_tables_given_apart(grid):
    assert bare([row for row in grid if len(row) > 1]) == bare(grid)
    starts = [0, *(index for index, row in enumerate(grid) if len(row) == 1), len(grid)]
    ranges = [grid[start:end] for start, end in pairwise(starts)]
    assert bare(*ranges) == bare(*reversed(ranges)) == bare(grid)
    assert bare(ranges[0], *(each[1:] for each in ranges[1:])) == bare(grid)


@pytest.mark.parametrize("blank", [None, ""])
@pytest.mark.parametrize("grid", [EXAMPLE, TABULATED, PORTAL])
def test_a_form_with_every_label_and_table_left_blank(grid, blank):
    form, group = [], None
    for label in LABELS.values():
        if label.group != group:
            form.append([group := label.group])
        form.append([label.name, blank, label.unit, label.help])
    for table in TABLES.values():
        header = [each.header for each in table.columns]
        header += ["G", "Q"] if table.title == "Combinations" else []
        form += [[table.title, blank, table.help], header, [blank] * 14, [blank] * 14]
    assert bare(form + grid) == bare(grid + form) == bare(grid)


def test_notes_and_units_around_a_table():
    clean = [["Loads"], ["type", "x", "value"], ["point", 2000, 5], ["line", None, 3]]
    typed = [
        ["LOADS:", None, "design values"],
        ["Downward is positive"],
        ["Value", "Type", "X", "Remarks", None, "see drawing 12"],
        ["kN, kN/m", "-", "m"],
        ["5,0", "Point load", 2, 17],
        ["From the roof"],
        ["Loads"],
        [3, "UDL", None, None, None, "with cladding"],
    ]
    assert read(UNLOADED + typed) == read(UNLOADED + clean)


def test_the_label_combination_under_a_heading_or_after_its_table():
    for grid in (
        [["Combinations"], ["combination", "ULS2"], *TABULATED],
        [*TABULATED, ["combination", "uls2", None, "the one to check"]],
    ):
        assert read(grid).options.combination == "ULS2"
    assert read([*TABULATED, ["temperature", 500]]).options.temperature == 500
    assert "is a label" in refusal([*TABULATED, ["gamma_M1", 1.1]])
    assert "read as a combination" in warnings_of([*TABULATED, ["q", 5]])


LOADS = [["Loads"], ["type", "x", "x_end", "value", "value_end", "direction"]]
HELD = [["Restraints"], ["x", "x_end", "z", "v", "twist"]]
SECTIONS = [["length", 6000], ["q", 1], ["Sections"], ["x", "section"]]
TWO_PINS = [["Supports"], ["x", "u", "w"], [0, "fixed", "fixed"], ["end", 10, "fixed"]]


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        ([*BEAM, *LOADS, ["point", 7000, None, 5]], "Loads, row 7|beyond the member's end"),
        ([*BEAM, *LOADS, ["point", 3, None, 5]], '"3 m"'),
        ([*BEAM, *LOADS, ["point", None, None, 5]], "x is missing"),
        ([*BEAM, *LOADS, ["point", 3000]], "value is missing"),
        ([*BEAM, *LOADS, ["point"]], "value is missing"),
        ([*BEAM, *LOADS, [None, 3000, None, 5]], "type is missing"),
        ([*BEAM, *LOADS, ["pont", 3000, None, 5]], 'Did you mean "point"'),
        ([*BEAM, *LOADS, ["point", 3000, 4000, 5]], "for line loads"),
        ([*BEAM, *LOADS, ["point", 3000, None, 5, 6]], "for line loads"),
        ([*BEAM, *LOADS, ["line", 3000, 2000, 5]], "must lie beyond"),
        ([*BEAM, *LOADS, ["line", None, None, "5 kN"]], "Use kN/m"),
        ([*BEAM, *LOADS, ["line", None, None, 5, None, "right"]], "for frames"),
        ([*BEAM, *LOADS, ["line", None, None, 5, None, None, 7]], "column 7|no header"),
        ([*BEAM, *LOADS, ["line", None, None, 5, None, None, "top"]], "no header"),
        ([*BEAM, *LOADS, ["line", None, None, 5, None, None, "ends", "fixed"]], "column 7"),
        ([*BEAM, ["Loads"], ["type", "vaule"]], 'Did you mean "value"'),
        ([*BEAM, ["Loads"], ["type", "x", "x"]], "twice"),
        ([*BEAM, ["Loads"], ["point", 3000, 5]], "row 6"),
        ([*BEAM, ["Loads"], ["type", "member", "value"], ["line", "R1", 5]], "no Members"),
        ([*BEAM, *HELD, [3000, None, None, "fixed"]], "z is missing"),
        ([*BEAM, *HELD, [3000]], "holds nothing"),
        ([*BEAM, *HELD, ["mid"]], "holds nothing"),
        ([*BEAM, *HELD, [3000, None, None, None, -4]], "negative"),
        ([*BEAM, *HELD, [3000, None, None, None, True]], "fixed"),
        ([*BEAM, *TWO_PINS, ["Restraints"], [3000, "fixed", "fixed"]], "row 10"),
        ([*BEAM, *TWO_PINS, ["ends", "pinned"]], "as well as a Supports table"),
        ([*BEAM, *TWO_PINS, ["N", 100]], "straight into the supports"),
        ([*BEAM, *TWO_PINS, [0, None, "free"]], "already given"),
        ([*BEAM, *TWO_PINS, ["mid", None, "fixed"], ["P", 5]], "Loads table"),
        ([*SECTIONS, [0, "IPE 400"], [5000, "IPE 400"]], "row 6|short of the end"),
        ([*SECTIONS, [1000, "IPE 400"], ["end", "IPE 400"]], "row 5|start at x = 0"),
        ([*SECTIONS, *([x, "IPE 400"] for x in (0, 4000, 2000, 6000))], "row 7|out of order"),
        ([*SECTIONS, *([x, "IPE 400"] for x in (0, 900, 900, 900, 6000))], "three sections"),
        ([*SECTIONS, [0, "IPE 400"], ["end", "IPE 400"], ["h_end", 500]], "as well as a Sections"),
        (swapped(TABULATED, "end", ["end", "PG2"]), "Profiles has: PG1"),
        (swapped(TABULATED, "PG1", ["PG1", 700, 210, 16]), "Profiles, row 5|tw is missing"),
        ([*TABULATED, ["ULS1", 1, 1]], "twice"),
        ([*TABULATED, ["ULS3", 0, 0]], '"ULS3" has no load'),
        ([*TABULATED, ["N", 100, "kN"]], "no load case"),
        ([*TABULATED, ["combination", "SLS"]], "ULS1, ULS2"),
        ([["alpha_cr", 5], *TABULATED], "several combinations"),
        (swapped(TABULATED, "moment", ["moment", 0, None, 5]), "row 23|needs a case"),
        (swapped(TABULATED, "moment", ["moment", 0, None, 5, None, None, "W"]), '"W" has no col'),
        (swapped(TABULATED, "point"), 'case "Q", but no load'),
        (swapped(PORTAL, "E", ["E", 18000, 0], ["F", 5000, 0]), 'row 9: node "F" is loose'),
        (swapped(PORTAL, "E", ["E", 18000, 6000]), '"C2" has zero length'),
        (swapped(PORTAL, "E", ["E", 18000, 5995]), '"C2" is only 5 mm'),
        (swapped(PORTAL, "E", ["E", 0, 0]), "same point"),
        (swapped(PORTAL, "E", ["E", "18OOO", 0]), "Nodes, row 8, column 2"),
        # This row cannot be a node, so it is the label E.
        (swapped(PORTAL, "E", ["E", 18000, "O"]), 'no node "E"'),
        ([*TABULATED, ["gama_M1", 1.1]], 'very like the label "gamma_M1"'),
        (swapped(PORTAL, "E", ["D", 18000, 0]), '"D" is given twice'),
        (swapped(PORTAL, "E", ["length", 18000, 0]), "is a label"),
        (swapped(PORTAL, "R1", ["R1", "B", "X", "IPE 360"]), 'row 12, column 3|no node "X"'),
        (swapped(PORTAL, "R1", ["R1", "B", "C"]), "row 12|section is missing"),
        (swapped(PORTAL, "R1", ["R1", "B", "A", "IPE 360"]), "lies on another"),
        (swapped(PORTAL, "R2"), "not connected"),
        (swapped(PORTAL, "line", ["line", "R9", None, 1]), 'no member "R9"'),
        (swapped(PORTAL, "line", ["line", None, None, 1]), "member or the node"),
        (swapped(PORTAL, "line", ["line", None, "B", 1]), "a node takes"),
        (swapped(PORTAL, "line", ["point", "R1", "B", 1]), "as well as a node"),
        (
            [*PORTAL[:8], ["F", 0, 3000], *PORTAL[8:14], ["T", "F", "D", "IPE 200"], *PORTAL[14:]],
            '"F" lies on member "C1"',
        ),
        (PORTAL[:8], "needs a Members table"),
        *(([[name, 500], *PORTAL], "single member") for name in ("length", "braces", "N", "q")),
    ],
)
def test_refusals_name_the_row_and_the_cause(grid, words):
    message = refusal(grid)
    assert all(word in message for word in words.split("|")), message


def test_a_frame():
    model = read(PORTAL, "sway", "1/250")
    rafter = math.hypot(9000, 900)
    assert [each.length for each in model.members] == [6000, rafter, rafter, 6000]
    assert [each.hinge for each in model.members] == [None, None, "start", None]
    assert {each.steel for each in model.members} == {"S355"}
    assert [at.section.h for at in model.members[0].sections] == [400, 600]
    assert model.supports[1] == Support(u=FIXED, w=FIXED, ry=500e6, node="E")
    assert model.restraints[1] == Restraint(rafter, v=FIXED, twist=FIXED, member="R1")
    assert model.loads == (
        Load("line", 10, direction="down on plan", member="R1"),
        Load("point", 12e3, direction="right", node="B"),
    )
    assert model.options.sway == 0.004
    assert not warnings_of(PORTAL)


def test_names_may_be_numbers_or_in_another_case():
    numbers = dict(zip("ABCDE", (1.0, 2, "3", 4.0, 5.0), strict=True))
    model = read([[numbers.get(cell, cell) for cell in row] for row in PORTAL])
    assert [(each.start, each.end) for each in model.members[:2]] == [("1", "2"), ("2", "3")]
    assert bare(swapped(PORTAL, "line", ["line", "r1", None, 10, "on plan"])) == bare(PORTAL)


def test_a_frame_in_metres():
    nodes = [[name, x / 1000, z / 1000, *rest] for name, x, z, *rest in PORTAL[3:8]]
    assert "x [m]" in refusal(PORTAL[:3] + nodes + PORTAL[8:])
    header = ["node", "x [m]", "z [m]", "warp"]
    assert bare([*PORTAL[:2], header, *nodes, *PORTAL[8:]]) == bare(PORTAL)


def test_common_values_and_a_haunch_in_a_frame():
    grid = swapped(swapped(PORTAL, "R1", ["R1", "B", "C"]), "R2", ["R2", "C", "D"])
    haunch = [["member", "x", "section"], ["R1", 0, "IPE 600"], ["R1", 900, "IPE 360"]]
    haunch.append(["R1", 9045, "IPE 360"])
    model = read("section", "IPE 330", grid, haunch)
    depths = [[at.section.h for at in each.sections] for each in model.members]
    assert depths == [[400, 600], [600, 360, 360], [330, 330], [400, 400]]
    assert model.members[1].sections[-1].x == model.members[1].length
    assert "applies only to" in warnings_of(grid, "section", "IPE 330")
    assert "applies to no member" in refusal(PORTAL, "section", "IPE 330")
    assert "takes its rows of Sections" in warnings_of(PORTAL, haunch)


def test_labels_after_each_table_of_a_frame():
    rows = [["E", 205000, "MPa"], ["name", "Portal", "gridline 3"], ["gamma_M1", 1.1], ["sway", 0]]
    ends = [index for index, row in enumerate([*PORTAL, [""]]) if len(row) == 1][1:]
    for row in rows:
        for end in ends:
            assert read([*PORTAL[:end], row, *PORTAL[end:]]) == read([row, *PORTAL])


def test_a_schedule():
    table = [
        ["Floor beams", None, "Rev A"],
        ["Mark", "section", "L [m]", "q", "note"],
        ["B1", "IPE 400", 6, 20, "typical"],
        [None, "", " ", None, None],
        ["B2", "IPE 400", "#REF!", 20],
        [None, None, 7, None],
        ["B4", "IPE 400", 6, 20, None, 3],
        [None] * 5,
    ]
    common = [["steel", "S355"], ["h", 500], ["b", 200], ["tf", 12], ["tw", 8], ["q", 4]]
    first, blank, bad, plain, stray, last = read_schedule(table, common)
    assert first.model == read(BEAM, "name", "B1", "note", "typical")
    assert blank == last == ("", None, None)
    assert (bad.name, bad.model) == ("B2", None)
    assert "row 5, column 3" in bad.error
    assert (plain.name, plain.model) == ("row 6", read(common, "length", 7000))
    assert "no header" in stray.error


def test_a_schedule_with_a_row_of_units_in_a_whole_column():
    table = [["name", "length"], [None, "m"], ["B1", 7]] + [[None, None]] * 1_000_000
    units, member = read_schedule(table, BEAM)
    assert (units.model, member.model.members[0].length) == (None, 7000)


@pytest.mark.parametrize(
    ("header", "word"),
    [
        (["name", "lenght"], 'Did you mean "length"'),
        (["L", "length"], "twice"),
        (["name", "length [kN]"], "force"),
        (["B1", 6000], "not a label"),
        (["q = 5"], "above the schedule's header"),
    ],
)
def test_a_bad_header_is_refused_before_any_row(header, word):
    with pytest.raises(InputError, match=word):
        read_schedule([header, ["B1", 6000]], BEAM)
