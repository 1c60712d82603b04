"""The comparison of methods as a table for cells."""

from gem_xl.cells.tables.results import Table
from gem_xl.checks.compare import Comparison

#: The rows that a sheet must show: the header, 14 variants, and a warning or else GMNIA. A warning
#: never comes with `method` = GMNIA, so all that it pushes beyond them is the way to ask for that.
COMPARE_ROWS = 16


def compare_table(comparison: Comparison) -> Table:
    """A row for each variant, with no utilisation where it does not apply.

    Any warning comes before GMNIA, in the row where saved workbooks look for it.
    """
    rows: Table = [["method", "variant", "utilisation", "verdict", "note"]]
    for each in comparison.variants:
        utilisation = "" if each.utilisation is None else each.utilisation
        note = f"Chosen. {each.note}".strip() if each.chosen else each.note
        rows.append([each.method, each.variant, utilisation, each.verdict, note])
    if comparison.warning:
        rows.insert(-1, ["Warning", "", "", "", comparison.warning])
    return rows
