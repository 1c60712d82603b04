"""Sheets as engineers lay them out give the model of the plain sheet, or advice that is right."""

import pytest

from gem_xl import udfs
from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.sections import catalogue
from tests.cells.grids import BEAM, PORTAL, TABULATED, UNLOADED, bare, read, refusal, warnings_of

POINTS = [["Loads"], ["type", "x", "value"], ["point", 2000, 30], ["point", 4000, 30]]
PLATES = [["steel", "S355"], ["length", 6000], ["h", 400], ["b", 180], ["tf", 13], ["tw", 8]]


def rows_of(text):
    return [[cell or None for cell in line.split("|")] for line in text.split("; ")]


@pytest.mark.parametrize(
    "heading",
    [
        *("Section 4.2", "Section 21.3 Roof beams", "Section: Roof", "Span 2", "Brace 1"),
        *("Steel S355", "Length 6 m", "Load combination 3", "Grade 2 listed building"),
    ],
)
def test_a_label_row_outranks_a_heading(heading):
    assert read([[heading], *BEAM]) == read([*BEAM, [heading]]) == read(BEAM)


def test_numbered_headings():
    assert read([["Section 4.2"], *PLATES, ["q", 5]]) == read(PLATES, "q", 5)
    headed = [*POINTS[:2], ["Point load 1"], POINTS[2], ["Point load 2"], POINTS[3]]
    assert read(UNLOADED + headed) == read(UNLOADED + POINTS)
    assert read(rows_of("Section IPE 400; Steel S355; Span 6 m; UDL 15")) == read(BEAM, "q", 15)


@pytest.mark.parametrize(
    "text",
    [
        "Section||IPE 400; Steel grade||S355; Span|L|6|m; UDL|q|20|kN/m; Axial force|N||kN",
        "Description|Symbol|Value|Unit; Span|L|6|m; UDL|w|20|kN/m; Section||IPE 400; Steel|fy|S355",
        "Größe|Zeichen|Wert|Einheit; Profil|section|IPE 400; Stahl|steel|S355; Stützweite|L|6,0|m; "
        "Streckenlast|q|20,0|kN/m",
        "Section|-|IPE 400; Steel|-|S355; Span|m|6; UDL|kN/m|20",
        "section|Profile name|IPE 400; steel|Grade of steel|S355; L|Beam span|6|m; q|Load on it|20",
        "1|Section||IPE 400; 2|Steel||S355; 3|Length|H|6|m; 4|UDL|q|20|kN/m",
        "Section|IPE 400; Steel|S355; Portée|L|=|6|m; Charge|q|20|kN/m; N|-; M_end|n/a|kNm",
    ],
)
def test_description_symbol_value_and_unit(text):
    assert read(rows_of(text)) == read(BEAM)


def test_input_is_not_lost_among_symbols():
    sheet = rows_of("Section||IPE 400; Steel||S355; Span|L|6|m; UDL|q|20|kN/m")
    for row in ("Bolts|n|4", "Charge|F|30|kN", "Point load|q|30", "Ends|cantilver"):
        assert refusal(sheet + rows_of(row)).startswith("row 5")
    assert '"Kragarm" is not read' in warnings_of(sheet + rows_of("Lagerung||Kragarm"))


@pytest.mark.parametrize(
    "text",
    [
        "No.|Mark|Section|Length|N; 1|C1|HEB 200|4000|600",
        "Pos.|Ref|Section|Length [m]|N; 7|C1|IPB 200|4,0|600",
        "Mark|Section|Length|N|M_end|braces; C1|HEB 200|4000|600|-|n/a",
        "Mark|Section|Length|N; Ground floor; C1|HEB 200|4000|600; Roof|-|-|-",
        "Section 4.2; No.|Mark|Section|Length|N; Level 1; |1. OG|(+3.50); 1|C1|HEB 200|4000|600",
        "Mark|Section|Length|N; EG; Mark|Section|Length|N; C1|HEB 200|4000|600",
    ],
)
def test_schedules(text):
    (row,) = (each for each in read_schedule(rows_of(text), "steel", "S355") if each.name)
    wanted = ("name", "C1", "section", "HEB 200", "steel", "S355", "length", 4000, "N", 600)
    assert row.model == read(*wanted)


def test_no_member_passes_for_a_heading():
    table = rows_of("name|q; Beam 1|5; Beam 2; B3; Beam 4|-")
    assert all(row.error for row in list(read_schedule(table, UNLOADED[:2]))[1:])
    named, dashed = read_schedule([table[0], ["Lintel"], ["B1", "-"]], BEAM)
    assert named.model.loads == read(BEAM).loads
    assert "or the common one" in dashed.error


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        # DIN 1025-2 to -4.
        *(("IPB 300", "HEB 300"), ("IPBl 300", "HEA 300"), ("IPBv300", "HEM 300")),
        *(("203 UC 46", "UC 203x203x46"), ("UB 533x82", "UB 533x210x82")),
    ],
)
def test_other_names_of_sections(typed, name):
    assert catalogue.find(typed).name == name


def test_a_short_name_that_could_mean_two_sections():
    assert catalogue.find("457 UB 67") is None  # 152 or 191 wide.
    assert catalogue.find("UC 305x305") is None


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (("UPE 200", "UNP 160", "U 200", "200x75x23 PFC"), "Channels are not covered"),
        (("RHS 200x100x8", "SHS 100x5", "CHS 168.3x5"), "Hollow sections are not covered"),
        (("IPN 300", "I 200", "W14x90", "UB 533x312x151", "HL 1000 B", "HP 305x88"), "Profiles"),
    ],
)
def test_a_section_of_another_family_is_never_suggested(names, words):
    for name in names:
        message = refusal(BEAM, "section", name)
        assert words in message
        assert "Did you mean" not in message


def test_no_word_of_the_opposite_meaning_is_suggested():
    def held(twist):
        return [*BEAM, ["x", "z", "v", "twist"], ["mid", "top", "restrained", twist]]

    assert read(held("unrestrained")) == read(held("free"))
    assert "Did you mean" not in refusal(held("unfixed"))
    for label, word in [
        *(("ends", word) for word in ("pinned-fixed", "free-fixed", "semi-fixed", "unpinned")),
        *(("interaction", "nonlinear"), ("signs", "tension -"), ("analysis", "third order")),
        ("unbraced", 3000),
    ]:
        assert "Did you mean" not in refusal(BEAM, label, word)
    assert "measure x from the fixed end" in refusal(BEAM, "ends", "Pinned/Fixed")
    assert 'Did you mean "cantilever"' in refusal(BEAM, "ends", "cantiliver")


@pytest.mark.parametrize("title", ["Supports", "Restraints"])
def test_a_header_belongs_to_the_title_over_it(title):
    message = refusal([*BEAM, [title], ["x", "type"], [0, "pinned"]])
    assert message.startswith(f"{title}, row 6")
    assert "Loads" not in message


def test_headers_with_z_are_told_apart():
    grid = [list(row) for row in PORTAL]
    grid[grid.index(["Supports"]) + 1].append("z")
    grid[grid.index(["Restraints"]) + 1].append("z")
    assert bare([row for row in grid if len(row) > 1]) == bare(grid) == bare(PORTAL)
    assert bare([["Supports"] if row == ["Nodes"] else row for row in PORTAL]) == bare(PORTAL)


@pytest.mark.parametrize("word", ["signs", "Signs", "outer", "inner", "worst", "hinge_holds", "z"])
def test_a_saved_model_may_use_the_word_as_a_name_or_a_remark(word):
    for grid, names in ((PORTAL, ("A", "B", "R1")), (TABULATED, ("PG1", "G", "Q", "ULS1"))):
        wanted = udfs.GEM_UTIL(grid)
        for name in names:
            renamed = [[word if cell == name else cell for cell in row] for row in grid]
            untitled = [row for row in renamed if len(row) > 1]
            assert udfs.GEM_UTIL(renamed) == pytest.approx(wanted), name
            assert udfs.GEM_UTIL(untitled) == pytest.approx(wanted), name
    remarked = [[word], [f"{word}: see drawing"], *UNLOADED, *POINTS[:3], [*POINTS[3], word]]
    assert bare(remarked) == bare(UNLOADED + POINTS)
    assert next(read_schedule([["name", "q"], [word, 5, word]], BEAM)).name == word


def test_a_unit_in_a_description():
    for text in ("Normalkraft [MN]", "Design compression (MN)", "Force in MN at the head"):
        assert bare([*UNLOADED, [text, "N", 1.5]]) == bare(UNLOADED, "N", 1500)
    assert bare([*UNLOADED, ["Normalkraft (N)", "N", 800]]) == bare(UNLOADED, "N", 800)
    flange = [*PLATES[:4], ["Flansch (t)", "tf", 13], PLATES[5]]
    assert bare(flange, "q", 5) == bare(PLATES, "q", 5)
    assert '"t/m" is not known' in refusal([*UNLOADED, ["Design load (t/m)", "q", 4]])
    assert "two units" in refusal([*UNLOADED, ["Normalkraft [MN]", "N", 1.5, "kN"]])


@pytest.mark.parametrize("heading", [[4.2, "Floor beams"], ["4.2.1", "Roof"], [1, "Input"]])
def test_a_heading_with_its_number_in_a_cell_of_its_own(heading):
    assert bare([heading, *BEAM]) == bare([*UNLOADED, heading, BEAM[-1]]) == bare(BEAM)
    assert warnings_of([heading, *BEAM]) == ""


@pytest.mark.parametrize("row", [[12, "UDL"], [4.5, "snow load"], [800, "Druck"], [5, "kN"]])
def test_a_value_before_its_name_is_no_heading(row):
    assert "has no label" in refusal([*BEAM, row])


def test_a_schedule_with_columns_and_headings_that_place_its_members():
    table = rows_of("S/N|Level|Mark|Section|Qty|q; |||Roof; 1|2|B1|IPE 400|4|20; A||First floor")
    table += rows_of("||+3.60; 2|1|B2|IPE 400|6|20; |||IPE 410")
    *rows, mistyped = read_schedule(table, UNLOADED[1:])
    assert [(row.name, row.error) for row in rows if row.name] == [("B1", None), ("B2", None)]
    assert all(row.model.loads == read(BEAM).loads for row in rows if row.name)
    assert "not in the catalogue" in mistyped.error


@pytest.mark.parametrize("first", ["A", "B", "N1", 0])
def test_rows_under_a_title_with_no_header(first):
    assert "Supports needs a header" in refusal([*BEAM, ["Supports"], [first, "pinned"]])


def test_suggestions_for_short_and_mistyped_names():
    assert catalogue.suggest("IPB1 300")[0] == "HEA 300"
    assert catalogue.suggest("IPB 1001")[0] == "HEB 1000"
    assert set(catalogue.suggest("457 UB 67")[:2]) == {"UB 457x152x67", "UB 457x191x67"}


@pytest.mark.parametrize("word", ["signs", "Sign convention"])
def test_signs_is_a_name_in_any_column_of_any_table(word):
    def frame(name, turn):
        tables = {
            "Nodes": f"node|x|z; {name}|0|0; far|6 m|0",
            "Members": f"member|from|to; {name}|{name}|far",
            "Supports": f"node|u|w; {name}|fixed|fixed; far||100 kN/mm",
            "Restraints": f"member|x|v|twist; {name}|0;end|fixed|fixed",
            "Loads": f"note|member|type|value|case; {name}|{name}|line|20 kN/m|{name}",
            "Combinations": f"combination|{name}; {name}|1.35",
        }
        grid = UNLOADED[:2]
        for title, text in tables.items():
            rows = rows_of(text)
            first = turn % len(rows[0])
            grid += [[title], *(row[first:] + row[:first] for row in rows)]
        return grid

    for turn in range(5):
        assert udfs.GEM_UTIL(frame(word, turn)) == udfs.GEM_UTIL(frame("other", 0))
