"""Each stage of reading finishes before the next, and leaves what it was given as it was."""

import pytest

from gem_xl.cells.reader import model_of, read_given, read_model
from gem_xl.cells.reading.entries.typed import type_entries
from gem_xl.cells.reading.grid import read_blocks
from gem_xl.cells.reading.sorting.rows import sort_rows
from gem_xl.cells.vocabulary.labels import COLUMNS, LABELS
from tests.cells.grids import BEAM, PORTAL, TABULATED, refusal, swapped


def test_the_way_of_one_value():
    blocks = read_blocks([[[None, None], [" length ", "6 m"]]])
    assert [row.cells for row in blocks[0]] == [{0: "length", 1: "6 m"}]
    (cell,) = sort_rows(blocks)
    assert (cell.label.name, cell.column) == ("length", 1)
    entry = type_entries([cell]).labels["length"]
    assert (entry.value, entry.place) == (6000.0, "row 2, column 2")


@pytest.mark.parametrize("grid", [BEAM, TABULATED, PORTAL])
def test_building_and_doubting_leave_the_entries_alone(grid):
    given = read_given([[["To the UK annex"], *grid]])
    before = repr(given)
    model = model_of(given)
    assert model.unread.others
    assert repr(given) == before
    assert repr(model_of(given)) == repr(model)
    with pytest.raises(TypeError):
        given.labels["fy"] = given.labels["steel"]


def test_the_first_fault_on_the_sheet_is_named_whichever_stage_finds_it():
    no_label, no_number = ["lenght", 6000], ["fy", "high"]
    assert refusal([no_number, no_label]).startswith("row 1, column 2: fy")
    assert refusal([no_label, no_number]).startswith('row 1, column 1: "lenght"')
    assert "row 1, column 2: fy" in refusal([no_number], [["N", "#REF!"]])
    assert "row 2, column 1: x" in refusal(BEAM, [["x", "v"], ["far", "fixed", None, 7]])


def test_a_remembered_row_is_named_by_its_own_place():
    short = swapped(BEAM, "length", ["length", 6.0])
    assert refusal(short).startswith("row 3, column 2: length = 6 mm")
    assert refusal([["A title"], *short]).startswith("row 4, column 2: length = 6 mm")


def test_very_many_warnings_are_cut_short():
    springs = [["x", "twist"], *([100.0 + row, 1.0] for row in range(40))]
    warnings = [each.text for each in read_model(BEAM, springs).notes if each.level == "warning"]
    assert len(warnings) == 31
    assert "more warnings" in warnings[-1]


def test_every_label_has_a_known_kind():
    kinds = "text name number count choice grade section position positions coordinate stiffness"
    assert {each.kind for each in (*LABELS.values(), *COLUMNS)} == set(kinds.split())
