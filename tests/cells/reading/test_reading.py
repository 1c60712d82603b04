"""What was read is said back, in the words of the input, and `signs` sets the sense of N."""

import pytest

from gem_xl import udfs
from gem_xl.cells.vocabulary.keys import KEYS
from tests.cells.grids import BEAM, EXAMPLE, PORTAL, TABULATED, UNLOADED, bare

TENSION_POSITIVE = ("signs", "tension positive")


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        (BEAM, "Simply supported|6000 mm long|IPE 400 in S355|20 kN/m downward."),
        ([*UNLOADED, ["N", -1500]], "1500 kN tension"),
        ([*UNLOADED, ["N", -1500], TENSION_POSITIVE], "1500 kN compression"),
        ([*UNLOADED, ["ends", "cantilever"], ["P", -5]], "Cantilever|5 kN upward at 6000 mm"),
        ([*BEAM, ["ends", "propped"], ["temperature", 450]], "Propped, fixed at 0|fire at 450 °C"),
        ([*UNLOADED, ["M_start", 110], ["M_end", -90]], "110 kN·m sagging at 0|90 kN·m hogging"),
        (EXAMPLE, "tapering to 1000|at 2500 and 4500 mm|800 kN compression|320 kN·m hogging"),
        ([*TABULATED, ["combination", "ULS1"]], "at 0 and 7000 mm|61.5 kN downward|ULS1"),
        (PORTAL, "4 members|18000 mm wide|pinned at A|on plan on R1|12 kN to the right at B"),
    ],
)
def test_the_reading(grid, words):
    sentence = udfs.GEM_VALUE("reading", grid)
    assert all(word in sentence for word in words.split("|")), sentence


def test_a_restraint_that_holds_nothing_is_not_said():
    assert "restrained" not in udfs.GEM_VALUE("reading", BEAM, [["x", "v"], ["mid", "free"]])


@pytest.mark.parametrize(
    ("ends", "x", "head", "words"),
    [
        ("BA", 0, None, "tension"),
        ("AB", "end", None, "compression"),
        ("AB", "mid", "fixed", "toward A"),
    ],
)
def test_an_axial_load_in_a_frame(ends, x, head, words):
    grid = [["steel", "S355"], ["section", "HEB 200"], ["node", "x", "z"], ["A", 0, 0]]
    grid += [["B", 0, 4000], ["member", "from", "to"], ["C", *ends]]
    grid += [["node", "u", "w"], ["A", "fixed", "fixed"], ["B", "fixed", head]]
    grid += [["member", "x", "v", "twist"], ["C", "0; end", "fixed", "fixed"]]
    grid += [["type", "member", "x", "value"], ["axial", "C", x, 500]]
    assert f"500 kN {words} on C" in udfs.GEM_VALUE("reading", grid)


def test_the_reading_of_many_loads_is_short():
    loads = [["type", "x", "value"], *(["point", 100 + 10 * i, 0.1] for i in range(300))]
    sentence = udfs.GEM_VALUE("reading", UNLOADED, loads)
    assert len(sentence) < 400
    assert "295 more" in sentence


def test_the_reading_follows_the_keys_that_saved_workbooks_look_for():
    names = list(KEYS)
    assert names.index("k_zy") < names.index("reading") < 92


def test_signs_turns_every_axial_force_and_nothing_else():
    def grid(sign):
        rows = [["axial", "mid", sign * 30], ["axial line", None, sign * 2], ["point", "mid", 9]]
        return [*BEAM, ["N", sign * 500], ["M_end", 40], ["type", "x", "value"], *rows]

    assert bare(grid(-1), *TENSION_POSITIVE) == bare(grid(1))
    assert bare(grid(1), "signs", "compression positive") == bare(grid(1))


def test_a_schedule_says_tension_or_compression():
    table = [["name", "N", "signs"], ["A", -500], ["B", 500], ["C", None], ["D", 500, "tension +"]]
    header, *rows = udfs.GEM_SCHEDULE(table, BEAM)
    assert header[9:] == ["warnings", "axial"]
    assert [row[-1] for row in rows] == ["tension", "compression", "", "tension"]
    rows = udfs.GEM_SCHEDULE([row[:2] for row in table], BEAM, *TENSION_POSITIVE)[1:]
    assert [row[-1] for row in rows] == ["compression", "tension", "", "tension"]
