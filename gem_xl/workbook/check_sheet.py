"""The Check sheet: one member."""

from gem_xl.workbook.calculation import RESULT_ROWS, Calculation
from gem_xl.workbook.charts import BESIDE, DECIDING, Slot, in_a_row
from gem_xl.workbook.inputs import TableSpace, group
from gem_xl.workbook.sheet import Book

#: The worked example of Ferreira, Vila Real and Couto.
EXAMPLE = {
    "name": "Column C1",
    "steel": "S275",
    "length": 6000,
    "h": 400,
    "h_end": 1000,
    "b": 220,
    "tf": 14,
    "tw": 8,
    "weld": 4,
    "align": "top",
    "N": 800,
    "M_end": -320,
    "braces": "2500; 4500",
}
_MEMBER_GROUPS = ("Title block", "Steel", "Geometry", "Ends and braces", "Simple loads")
_RULE_GROUPS = ("Fire", "Analysis", "Other rules", "Resistance", "Nonlinear analysis")
_PLATES = "h b tf tw b_bottom tf_bottom r weld"
_TABLES = (
    TableSpace("Loads", "type case x x_end value value_end z", 7),
    TableSpace("Restraints", "x z x_end v twist rz warp", 7),
    TableSpace("Sections", f"x section {_PLATES}", 5),
    TableSpace("Supports", "x z u w ry", 4),
    TableSpace("Profiles", f"profile {_PLATES}", 3),
    TableSpace("Combinations", "combination", 4),
)


def add_check(book: Book) -> None:
    """Add the sheet, with the example filled in."""
    page = Calculation(book, "Check", "Member", (120, 100, *[70] * 8))
    top = page.inputs.row
    for name in _MEMBER_GROUPS + _RULE_GROUPS:
        labels = group(name, without=["sway"])
        page.inputs.labels(name, labels, {"project": "Worked example", **EXAMPLE})
    for table in _TABLES:
        page.inputs.table(table)
    charts = [
        *in_a_row(
            page.right, page.rows(0, RESULT_ROWS, 22), Slot("elevation", "elevation with yield")
        ),
        *in_a_row(page.right, page.rows(0, 22, 34), "N", "V", "M"),
        *in_a_row(
            page.right, page.rows(0, 34, 46), "class", Slot("alpha_ult_k", "yield along"), "mode"
        ),
        *in_a_row(page.right, page.rows(0, 46), DECIDING, BESIDE),
    ]
    page.write_comparison(page.rows(2, 41))
    page.close(top, charts, steps=(0, 41))
