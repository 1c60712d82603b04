"""Labels that serve the rows of Sections and Members. The expected model is the one typed out."""

import pytest

from gem_xl.udfs import GEM_UTIL
from tests.cells.grids import BEAM, EXAMPLE, PORTAL, bare, read, refusal, swapped, warnings_of

REST = [["steel", "S355"], ["length", 6000.0], ["q", 20.0]]
PLATES = [["b", 200.0], ["tf", 14.0], ["tw", 8.0], ["weld", 4.0]]
DEPTHS = [["Sections"], ["x", "h"], [0.0, 750.0], ["end", 400.0]]
HAUNCH = [["Sections"], ["x", "section", "h"], [0.0, "IPE 400", 750.0], ["end", "IPE 400"]]


def plates(member):
    return [(x, section.plates) for x, section in member.sections]


def test_plates_serve_what_the_rows_leave_blank():
    assert bare(REST + PLATES + DEPTHS) == bare([*REST, *PLATES, ["h", 750], ["h_end", 400]])
    rows = [["x", "h", "tf", "section"], [0, 500, 20], [900, 400], ["end", None, None, "IPE 400"]]
    found = [each.section for each in read(REST + PLATES, rows).members[0].sections]
    assert [(each.tf, each.weld, each.r) for each in found] == [
        (20, 4, 0),
        (14, 4, 0),
        (13.5, 0, 21),
    ]


def test_a_section_serves_rows_of_depths():
    assert bare(BEAM + DEPTHS) == bare(DEPTHS, BEAM) == bare(REST + HAUNCH)
    assert bare([*BEAM, *DEPTHS[:3], ["end"]]) == bare(REST + HAUNCH)
    assert not warnings_of(DEPTHS, BEAM)


def test_overrides_beside_a_table():
    assert bare(REST + PLATES + DEPTHS, "section", "IPE 400") == bare(REST + HAUNCH)
    assert "still sets the depth" in warnings_of(REST + PLATES + DEPTHS, "section", "IPE 400")
    rows = [["x", "h", "tf"], [0, 500, 20], ["end", 400]]
    assert "only to the rows" in warnings_of(REST + PLATES + rows, "tf", 25)


def test_section_h_and_h_end_make_a_haunch():
    grid = [*BEAM, ["h", 750.0], ["h_end", 400.0]]
    assert plates(read(grid).members[0]) == plates(read(REST + HAUNCH).members[0])
    assert GEM_UTIL(grid) == GEM_UTIL(BEAM, "h", 750, "h_end", 400) == GEM_UTIL(REST + HAUNCH)
    assert not warnings_of(grid)
    assert bare(grid, "section", "IPE 450") == bare(BEAM, "section", "IPE 450", "h_end", 400)
    assert "still tapers" in warnings_of(grid, "section", "IPE 450")


def test_plates_that_agree_with_the_section_do_not_contradict_it():
    assert read([*BEAM, ["h", 400], ["b", 180], ["tf", 13.5], ["tw", 8.6]]) == read(BEAM)


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        ([*BEAM, ["h", 750]], "row 5, column 2|h contradicts|h_end"),
        ([*BEAM, ["h", 750], ["h_end", 750]], "h contradicts"),
        ([*BEAM, ["h", 750], ["h_end", 400], ["b", 200]], "row 7|b contradicts"),
        ([*BEAM, ["b", 200], *DEPTHS], "b contradicts"),
        ([*REST, *PLATES, ["h", 500], *DEPTHS], "row 8|no row leaves it blank"),
        ([*BEAM, *HAUNCH], "row 1|no row leaves it blank"),
        ([*REST, ["weld", 4], *HAUNCH], "row 4|no row leaves it blank"),
        ([*REST, *PLATES[1:], *DEPTHS], "Sections, row 9|b is missing"),
        ([*EXAMPLE, ["x", "h"], [0, 500], ["end", 500]], "row 5|under h"),
    ],
)
def test_refusals(grid, words):
    message = refusal(grid)
    assert all(word in message for word in words.split("|")), message


def rafter(*cells, header=("section", "h", "h_end")):
    """The portal, with these cells for R1 and IPE 400 for the other members."""
    rows = [["member", "from", "to", *header], ["R1", "B", "C", *cells]]
    rows += [[name, *ends, "IPE 400"] for name, ends in (("C1", "AB"), ("R2", "CD"), ("C2", "DE"))]
    return PORTAL[:9] + rows + PORTAL[14:]


def test_a_haunch_in_a_frame():
    depths = [["member", "x", "h"], ["R1", 0, 750], ["R1", "end", 400]]
    named = [["member", "x", "section", "h"], ["R1", 0, "IPE 400", 750], ["R1", "end", "IPE 400"]]
    wanted = plates(read(rafter(), named).members[0])
    for arguments in (
        [rafter("IPE 400", 750, 400)],
        [BEAM[:1], rafter(None, 750, 400)],
        [rafter("IPE 400"), depths],
        [BEAM[:1], rafter(), depths],
    ):
        assert plates(read(*arguments).members[0]) == wanted
        assert not warnings_of(*arguments)
    assert "h contradicts" in refusal(rafter("IPE 400", 750))
    assert "h contradicts" in refusal(rafter(None, 750), "section", "IPE 400")
    assert "under h" in refusal(rafter("IPE 400", None, 600), [*depths[:2], ["R1", "end"]])


def test_a_common_h_end_does_not_taper_a_member_with_its_own_section():
    message = refusal([["h_end", 900], *PORTAL])
    assert all(word in message for word in ("row 1, column 2", '"R1"', "column of Members"))
    grid = PORTAL
    for name, start, end in (("R1", "B", "C"), ("R2", "C", "D"), ("C2", "D", "E")):
        grid = swapped(grid, name, [name, start, end])
    model = read([["section", "IPE 300"], ["h_end", 500], *grid])
    depths = [[each.section.h for each in member.sections] for member in model.members]
    assert depths == [[400, 600], [300, 500], [300, 500], [300, 500]]
