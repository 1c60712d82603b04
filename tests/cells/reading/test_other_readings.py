"""Where a sheet may mean another model and that one fails, a warning names the text.

The utilisation that a warning quotes must be that of the sheet typed as it was meant.
"""

import pickle

import pytest

from gem_xl import check, read_model, udfs
from tests.cells.grids import BEAM, PORTAL, UNLOADED, refusal

COLUMN = [["section", "HEB 200"], ["steel", "S355"], ["length", 4000]]
UPLIFT = [*UNLOADED, ["q", -25]]
LOADS = [["Loads"], ["type", "value", "note"]]
CASES = [*UNLOADED, ["type", "value", "case"], ["line", 12, "G"], ["line", 15, "Q"]]
CASES += [["Combinations"], ["combination", "G", "Q"], [101, 1, 0], [102, 1.35, 1.5]]

CANTILEVER = [*BEAM, ["ends", "cantilever"]]
STRUT = [*COLUMN, ["N", 1500]]
HOGGING = [*UPLIFT, ["M_start", -110], ["M_end", -110]]
GRAVITY = [*UNLOADED, ["q", 38]]
END_MOMENTS = [["M_start", -100], ["M_end", -100]]


def headed_cases(values):
    pairs = ([[f"Case {number}"], ["line", value]] for number, value in enumerate(values, 1))
    return [row for pair in pairs for row in pair]


def warnings(*arguments):
    return [each.text for each in check(read_model(*arguments)).warnings]


def passed_over(*arguments):
    return [text for level, text in udfs.GEM_MESSAGES(*arguments) if level == "passed over"]


@pytest.mark.parametrize(
    ("typed", "meant", "text"),
    [
        ([["Cantilever"], *BEAM], CANTILEVER, '"Cantilever"'),
        ([["Beam check", "cantilevered canopy"], *BEAM], CANTILEVER, "cantilevered canopy"),
        ([*UNLOADED, ["q", 20, "kN/m", "on the cantilever"]], CANTILEVER, "on the cantilever"),
        ([["name", "Cantilever B3"], *BEAM], CANTILEVER, "Cantilever B3"),
        ([["Tension positive"], *COLUMN, ["N", -1500]], STRUT, "Tension positive"),
        ([["Zug positiv"], *COLUMN, ["N", -1500]], STRUT, "Zug positiv"),
        ([*COLUMN, ["N", -1500, "kN", "ściskanie"]], STRUT, "ściskanie"),
        ([*COLUMN, ["N", -1500]], STRUT, "N = -1500 kN"),
        ([*COLUMN, ["type", "x", "value"], ["axial", "end", -1500]], STRUT, "-1500 kN"),
        (
            [*UPLIFT, ["M_start", 110, "kNm", "hogging"], ["M_end", 110, "kNm (hogging)"]],
            HOGGING,
            "hogging",
        ),
        ([*UPLIFT, ["Hogging moments"], ["M_start", 110], ["M_end", 110]], HOGGING, "Hogging"),
        ([["Hogging +ve"], *UPLIFT, ["M_start", 110], ["M_end", 110]], HOGGING, "Hogging"),
        (
            [*UNLOADED, *LOADS, ["line", 28], ["line", -10, "downwards"]],
            GRAVITY,
            "downwards",
        ),
        *(
            ([*COLUMN, ["N", -1500, "kN", note]], STRUT, note)
            for note in (
                *("+ = tension", "(+ tension)", "+ for tension", "tension > 0", "tension pos."),
                *("no tension", "tension is plus", "+ tension / - compression", "tension (SAP)"),
            )
        ),
        ([*COLUMN, ["type", "x", "value"], ["axial", "end", -1500, "+ = tension"]], STRUT, "+ ="),
        *(
            ([*UPLIFT, ["M_start", 110, "kNm", note], ["M_end", 110, "kNm", note]], HOGGING, note)
            for note in ("Stützmoment", "hog", "tension on top", "negative moment", "not sagging")
        ),
        *(
            ([*UNLOADED, ["q", -38, "kN/m", note]], GRAVITY, note)
            for note in ("acting down", "nach unten", "dead + live", "no uplift", "+ = up")
        ),
        ([["Fixed at wall; free at tip"], *BEAM], CANTILEVER, "free at tip"),
        ([["Kragarm"], *BEAM], CANTILEVER, "Kragarm"),
        *(
            ([*UNLOADED, *LOADS, ["line", 38, first], ["line", -20, "wind uplift"]], GRAVITY, first)
            for first in ("LC1", "Load case 1: gravity", "from the roof")
        ),
        ([*UNLOADED, ["q", 38, None, "LC 1"], ["P", -80, None, "LC 2, uplift"]], GRAVITY, "LC 1"),
        ([*UNLOADED, ["G"], ["q", 38], ["W"], *END_MOMENTS], GRAVITY, '"G"'),
        (
            [
                *UNLOADED,
                *(["name", "type", "x", "value"], ["Schnee", "line", None, 38]),
                *(["Wind", "moment", 0, -100], ["Wind", "moment", "end", 100]),
            ],
            GRAVITY,
            "Schnee",
        ),
        ([*UNLOADED, *LOADS, *headed_cases([10, -12] * 5 + [-20, 38])], GRAVITY, "Case 12"),
        (
            [*UNLOADED, *LOADS, *headed_cases([19, -10, 19, -11])],
            GRAVITY,
            "all that act their way",
        ),
        ([["Load combination 101"], *CASES], CASES, "Load combination 101"),
        ([["combination", 101], *CASES], CASES, "under 102"),
        ([*UNLOADED, *LOADS, ["LF 1"], ["line", 38], ["LF 2"], ["line", -20]], GRAVITY, "LF 2"),
        ([*UNLOADED, ["Gravité"], ["q", 38], ["Vent"], ["P", -80]], GRAVITY, "Vent"),
        (
            [*UNLOADED, ["q", 20, "kN/m", "in fire at 650 °C"]],
            [*BEAM, ["temperature", 650]],
            "650 °C",
        ),
        (
            [["Nachweis nach DIN EN 1993"], *UNLOADED, ["q", 32]],
            [*UNLOADED, ["q", 32], ["annex", "DE"]],
            "annex = DE",
        ),
    ],
)
def test_a_reading_that_fails_gets_a_warning(typed, meant, text):
    assert udfs.GEM_CHECK(typed) == "OK"
    assert udfs.GEM_CHECK(meant) == "FAIL"
    (warning, *_) = warnings(typed)
    assert text in warning
    assert f"at {udfs.GEM_UTIL(meant):.3f}" in warning


@pytest.mark.parametrize(
    "grid",
    [
        [["Cantilever"], *UNLOADED, ["q", 2]],
        [["Cantilever"], *BEAM, ["ends", "pinned"]],
        [["Propped cantilever"], *BEAM],
        [["POUTRE DE RIVE"], ["First floor"], *UNLOADED, ["q", 32]],
        [*COLUMN, ["N", -500]],
        [*COLUMN, ["N", -1500, "kN", "tension"]],
        [*COLUMN, ["N", -1500], ["signs", "compression positive"]],
        [*COLUMN, ["N", -900, "kN", "compression"], ["Sign convention: tension positive"]],
        [*BEAM, ["M_start", -110, "kNm", "hogging"], ["M_end", 30, "kNm", "sagging positive"]],
        [*UNLOADED, *LOADS, ["Dead"], ["line", 8], ["Imposed"], ["line", 12]],
        [*UNLOADED, *LOADS, ["Dead + wind uplift"], ["line", 38], ["line", -20]],
        [["Fire at 450 °C"], *UNLOADED, ["q", 5], ["temperature", 450]],
        [["Beam for 20 kN/m"], *BEAM],
        [["Office floor 3.5 kN/m2"], *BEAM],
        [["Compression positive"], *COLUMN, ["N", -1500]],
        [*COLUMN, ["N", -1500, "kN", "- = tension"]],
        [*COLUMN, ["N", -1500, "kN", "in tension"]],
        [["Check of compression flange"], *COLUMN, ["N", -1500, "kN", "tension"]],
        [*UNLOADED, ["q", -38, "kN/m", "wind uplift on the roof"]],
        [*UNLOADED, ["q", 45, "kN/m", "from the roof"], ["braces", "mid"]],
        [*UNLOADED, ["q", 38, None, "roof"], *([*row, None, "from frame"] for row in END_MOMENTS)],
        [*UNLOADED, ["Span loads"], ["q", 38], ["End moments"], *END_MOMENTS],
        [*UNLOADED, *LOADS, *headed_cases([0.2] * 100)],
        [["Checked by MN"], *BEAM],
        [
            *(*UNLOADED, ["type", "x", "value", "note"], ["line", None, 38, "roof"]),
            *(["moment", 0, -100, "left"], ["moment", "end", 100, "right"]),
        ],
        [["Units: m, kN"], ["note", "N/A in T sections, t/o steel"], *BEAM],
        [*UNLOADED, ["Loads (MN)"], ["type", "x", "value [MN]"], ["point", "mid", 0.01]],
        [*UNLOADED, ["q", 20, "kN/m", "incl. 2 kN/m self-weight"], ["braces", 3000, None, "min"]],
    ],
)
def test_a_doubt_of_no_consequence_gets_no_warning(grid):
    assert udfs.GEM_CHECK(grid) == "OK"
    assert warnings(grid) == []


def test_a_tie_that_is_read_as_a_strut():
    (warning,) = warnings([*COLUMN, ["N", 1500, "kN", "tension"]])
    assert f"passes, at {udfs.GEM_UTIL(COLUMN, 'N', -1500):.3f}" in warning


@pytest.mark.parametrize("note", ["uplift does not govern", "uplift is on sheet 4"])
def test_prose_does_not_excuse_a_failure(note):
    grid = [*UNLOADED, ["q", 36, "kN/m", note]]
    assert (udfs.GEM_CHECK(grid), warnings(grid)) == ("FAIL", [])


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([*LOADS, *headed_cases([0.1 + i / 100 for i in range(40)] + [-1])], "is not tried"),
        ([["Forces in MN unless noted"]], "sets no unit"),
        ([["All loads in tonnes and metres"]], "sets no unit"),
        ([["note", "All forces in MN"]], "sets no unit"),
        ([["Loads", "(tonnes)"], ["type", "value"], ["line", 1]], "sets no unit"),
        ([["braces", 3000, "mm", "forces in MN"]], "sets no unit"),
        ([["P", 0.12, None, "MN (ULS)"]], "P is read in kN"),
        ([["Cantilever"], ["M_start", -100]], "pinned at both ends"),
        ([["Fire at 450 °C"]], "give temperature"),
        ([["braces", 8]], "not as a count"),
        ([["Point load 2"]], "read as P = 2 kN"),
        ([["Crane load 120"]], "taken as a heading"),
        ([["Section IPE 300"]], "section is given at row 1"),
        ([["q = 35"]], "q is given at row 4"),
        ([["Charges en t/m"]], "sets no unit"),
        ([["N", 1.5, None, None, "MN"]], "N is read in kN"),
        ([["P", 4, "from the roof", "in tonnes"]], "P is read in kN"),
        ([*LOADS, ["line", 1, "tonnes per metre"]], "value is read in kN/m"),
        ([["Restraints"], ["x", "rz"], [0, 0.1]], "10 % of full fixity"),
    ],
)
def test_a_doubt_that_the_engine_cannot_settle(rows, words):
    assert words in " ".join(warnings([*BEAM, *rows]))


def test_slips_that_are_refused():
    for unit in ("t/m", "t/m (factored)", "т/м"):
        assert "looks like a unit" in refusal([*UNLOADED, ["q", 4, None, unit]])
    assert '"2000; 4000"' in refusal(BEAM, "braces", 2)
    supports = [["x", "u", "w", "z"], [0, "fixed", "fixed", -0.2], ["end", None, "fixed"]]
    assert "looks like metres" in refusal(BEAM, supports)


def test_each_row_of_a_schedule_is_judged():
    table = [["name", "N", "q"], ["C1", -1500], ["C2", -100], ["B1", None, 20, "cantilever part"]]
    table += [["Cantilevers"], ["B2", None, 20], ["Spans"], ["B3", None, 20]]
    rows = udfs.GEM_SCHEDULE(table, COLUMN)[1:]
    warned = [row[0] for row in rows if "As compression it fails" in row[9]]
    assert warned == ["C1"]
    rows = udfs.GEM_SCHEDULE([table[0], *table[3:]], UNLOADED)[1:]
    assert [row[0] for row in rows if "ends = cantilever" in row[9]] == ["B1", "B2"]
    footnote = udfs.GEM_SCHEDULE([table[0], table[-1], ["All are cantilevers"]], UNLOADED)[1]
    assert "All are cantilevers" in footnote[9]


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ("Cantilevers|Level 1|B1|Level 2|B2", ["B1", "B2"]),
        ("Cantilevers|Ground floor|B1|First floor|B2|Spans|Ground floor|B3", ["B1", "B2"]),
        ("Cantilevers|B1|Level 2|B2", ["B1", "B2"]),
        ("Level 1|Cantilevers|B1|Level 2|B2", ["B1"]),
    ],
)
def test_a_heading_of_a_schedule_outlasts_its_subheadings(rows, warned):
    table = [[text, 20] if text[0] == "B" else [text] for text in rows.split("|")]
    results = udfs.GEM_SCHEDULE([["name", "q"], *table], UNLOADED)[1:]
    assert [row[0] for row in results if "ends = cantilever" in row[9]] == warned


def test_a_note_in_a_schedule_speaks_of_its_own_row():
    table = [["name", "N", "q", "note"], ["C1", -1500, None, "tension"]]
    table += [["C2", -1500, None, "+ = tension"], ["B1", None, -38, "nach unten"]]
    rows = udfs.GEM_SCHEDULE(table, COLUMN, "length", 6000)[1:]
    assert ["it fails" in row[9] for row in rows[:2]] == [False, True]
    (row,) = udfs.GEM_SCHEDULE([table[0], table[-1]], UNLOADED)[1:]
    assert f"fails, at {udfs.GEM_UTIL(GRAVITY):.3f}" in row[9]


def test_each_text_that_is_not_read_is_listed():
    grid = [["Roof", None, None, "Rev A"], *UNLOADED, ["Loads", "(design)"], ["from the slab"]]
    grid += [LOADS[1], ["line", 5, "finishes", "see p. 4"], ["N", 10, "kN", "tie force"]]
    texts = ["Roof", "Rev A", "(design)", "from the slab", "finishes", "see p. 4", "tie force"]
    assert [each.split('"')[1] for each in passed_over(grid)] == texts
    assert passed_over(grid)[0] == 'row 1, column 1: "Roof"'
    assert passed_over([*BEAM, ["N", "n/a"], ["P", "-"]]) == ['row 5, column 2: "n/a"']
    assert passed_over(BEAM) == passed_over(PORTAL) == []
    assert passed_over([*BEAM, *([f"Text {i}"] for i in range(100))])[-1] == "70 more texts"


def test_the_cache_and_other_processes_keep_what_was_passed_over():
    assert passed_over([["One"], *BEAM]) != passed_over([["Two"], *BEAM])
    model = pickle.loads(pickle.dumps(read_model([["Cantilever"], *BEAM])))
    assert "ends = cantilever" in check(model).warnings[0].text


@pytest.mark.parametrize(
    "text", ["The project is a cantilever canopy", "Uniform load, downward, on a cantilever"]
)
def test_a_text_that_starts_like_a_hint_of_the_workbook_is_not_lost(text):
    messages = check(read_model([[text], *BEAM])).messages
    assert {level for level, said in messages if text[:20] in said} == {"warning", "passed over"}
