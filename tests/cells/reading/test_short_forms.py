"""Ratios, directions and lists give the model of their long form, and metres are not guessed."""

import pytest

from tests.cells.grids import BEAM, EXAMPLE, PORTAL, bare, read, refusal, swapped, warnings_of

LOADS = ["type", "value", "value_end", "direction"]


@pytest.mark.parametrize("text", ["L/300", "l / 300", "1/300", "1:300"])
def test_a_bow_as_a_share_of_the_length(text):
    assert read([*BEAM, ["imperfection", text, "mm"]]) == read(BEAM, "imperfection", 20)
    assert read([*BEAM, [f"e0 = {text}"]], "length", 9000).options.imperfection == 30
    assert "e0 in mm" in refusal(PORTAL, "imperfection", text)


@pytest.mark.parametrize("text", ["1/200", "1:200", "1 in 200", "H/200", "5 mrad"])
def test_sway_as_a_slope(text):
    assert read(PORTAL, "sway", text) == read(PORTAL, "sway", 0.005)
    assert "for frames" in refusal(BEAM, "sway", text)


def test_start_and_end_are_positions_and_no_header():
    header = ["x", "x_end", "z", "v"]
    typed, clean = (["start", "end", "top", "fixed"], [0, 6000, "top", "fixed"])
    assert read(BEAM, [header, typed]) == read(BEAM, [header, clean])


def test_no_sway_on_a_single_member():
    assert read(BEAM, "sway", "none") == read(BEAM, "sway", 0) == read(BEAM)


def test_up_and_left():
    assert read(BEAM, [LOADS, ["line", 5, 7, "up"]]) == read(BEAM, [LOADS, ["line", -5, -7]])
    left = swapped(PORTAL, "point", ["point", None, "B", 12, "Left"])
    assert read(left) == read(swapped(PORTAL, "point", ["point", None, "B", -12, "right"]))
    assert "either way" in refusal(BEAM, [LOADS, ["line", -5, None, "up"]])
    assert "left is for frames" in refusal(BEAM, [LOADS, ["line", 5, None, "left"]])
    assert "own direction" in refusal(BEAM, [LOADS, ["axial line", 5, None, "up"]])


@pytest.mark.parametrize("xs", ["1500; 3000", "1,5; 3 m", "25%; mid;", "1500;3000;3000"])
def test_several_positions_in_one_row(xs):
    for header, rest in ((["x", "z", "v"], ["top", 50]), (["x", "type", "value"], ["point", 9])):
        assert read(BEAM, [header, [xs, *rest]]) == read(
            BEAM, [header, [1500, *rest], [3000, *rest]]
        )


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([["x", "x_end", "twist"], ["0; 3000", "end", 5]], "its own row"),
        ([["x", "x_end", "twist"], [0, "900; 3000", 5]], "its own row"),
        ([["type", "x", "value"], ["line", "0; 3000", 5]], "its own row"),
        ([["x", "h"], ["0; end", 500]], "its own row"),
        ([["x", "twist"], ["1.5; 3", 5]], "metres"),
        ([["x", "twist"], ["1500; 7000", 5]], "beyond"),
        ([["x", "twist"], [";", 5]], "row 2, column 1"),
    ],
)
def test_several_positions_that_are_refused(table, words):
    assert words in refusal(BEAM, table)


@pytest.mark.parametrize(
    ("label", "value"),
    [
        *(("h", 0.4), ("h_end", 1), ("b", 0.22), ("tf", 0.014), ("tw", 0.008), ("weld", 0.004)),
        *(("b_bottom", 0.3), ("tf_bottom", 0.02), ("Lcr_y", 6), ("Lcr_z", 2.5)),
        *(("imperfection", 0.03), ("load_height", 0.2), ("load_height", -1.25)),
    ],
)
def test_metres_with_no_unit(label, value):
    for cell in (value, str(value)):
        assert refusal(EXAMPLE, label, cell).startswith(f"model argument 3: {label} = {value:g}")
        assert f"{label} = {value:g}" in refusal(EXAMPLE, [[label, cell, "mm"]])
    assert bare(EXAMPLE, label, f"{value} m") == bare(EXAMPLE, label, round(1000 * value))


def test_small_heights_and_radii():
    assert "looks like metres" in refusal(swapped(EXAMPLE, "weld", ["r", 0.021]))
    for header, row in ((["type", "value", "z"], ["line", 5]), (["x", "v", "z"], ["mid", 50])):
        assert "row 2, column 3: z = -0.2 looks like" in refusal(BEAM, [header, [*row, -0.2]])
    for cell, z in (("2 mm", 2), (0, 0), (1e-14, 1e-14)):
        assert read(BEAM, "load_height", cell).loads[0].z == z
    assert read(BEAM, "load_height [m]", 0.002).loads[0].z == 2
    assert read([*BEAM, ["load_height", 0.2]], "load_height", "top") == read(
        BEAM, "load_height", "top"
    )


def test_a_small_height_that_may_be_meant_gets_a_warning():
    assert "For metres" in warnings_of([*BEAM, ["load_height", 4]])
    assert "For metres" in warnings_of([*EXAMPLE, ["b_bottom", 60], ["load_height", 0.2]])


def test_some_nodes_in_metres():
    def portal(xs, zs):
        return [*PORTAL[:3], *map(list, zip("ABCDE", xs, zs, strict=True)), *PORTAL[8:]]

    xs, zs = (0, 0, 2500, 5000, 5000), (0, 6000, 6900, 6000, 0)
    assert "z = 6 looks like metres" in refusal(portal(xs, [z / 1000 for z in zs]))
    assert "x = 9 looks like metres" in refusal(portal((0, 0, 9, 18, 18), zs))
    assert "row 6, column 3: z = 5.9" in refusal(portal(xs, (0, 6000, 5.9, 6000, 0)))
    for lean in (30, 4e-13, "3 mm"):
        assert read(portal((0, lean, *xs[2:]), zs)).nodes[1].x > 0


def test_a_column_drawn_out_of_plumb_is_not_taken_for_metres():
    leaning = [["B", 15.0, 6000.0] if row[:2] == ["B", 0.0] else row for row in PORTAL]
    assert read(leaning).nodes[1].x == 15
    assert "x = 15 is read as mm" in warnings_of(leaning)


def test_other_units_with_no_name():
    assert "outside 50 to 1500" in refusal(BEAM, "fy", 355e6)
    assert "kN/cm²" in refusal(BEAM, "fy", 35.5)
    assert "outside" in refusal(BEAM, "E", 210e9)
    assert "Check its unit" in warnings_of(BEAM, "M_cr", 250e6)
    assert "no known unit" in refusal([*BEAM, ["N", 0.8, "兆牛"]])
    assert bare([*BEAM, ["N", 0.8, "МН"]]) == bare(BEAM, "N", 800)
