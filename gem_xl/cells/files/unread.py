"""The parts of a workbook that are not checked, and whether they seem to hold input."""

from collections.abc import Sequence
from typing import Any

from gem_xl.cells.reading.grid import Cells, Grid, Unreadable
from gem_xl.cells.reading.places import Origin
from gem_xl.cells.reading.sorting.other_rows import is_inline
from gem_xl.cells.reading.sorting.titles import is_stamp
from gem_xl.cells.vocabulary.lookup import find_label
from gem_xl.cells.vocabulary.numerals import is_date, is_numeric
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.sections import catalogue


def unlabelled_input(grid: Grid) -> str | None:
    """The error for a sheet with no label that is more than a cover or a page of notes."""
    for row, cells in grid.cells.items():
        found = _filled(cells)
        first = next(iter(found.values()), None)
        if type(first) is str and (_is_text_label(first) or is_stamp(first)):
            continue
        for index, (column, cell) in enumerate(found.items()):
            is_number = is_numeric(cell) and not is_date(cell) and type(cell) is not bool
            # A number that starts a row may only number a note.
            if (index and is_number) or _is_statement(cell):
                what = "a formula" if isinstance(cell, Unreadable) else shown(cell)
                return (
                    f"{Origin(0, grid.sheet).place(row, column)}: {what} looks like input, but the "
                    "sheet has no known label and cannot be checked. Correct its labels. To leave "
                    "it out, use --sheet, or name the ranges to check GEM_Model…"
                )
    return None


def below_the_range(name: str, areas: Sequence[Grid], sheet: Grid) -> str | None:
    """The warning for input in the row just under a named range, which a name does not follow."""
    inside = {row: cells for each in areas for row, cells in each.cells.items()}
    if not inside or (row := max(inside) + 1) not in sheet.cells:
        return None
    columns = [column for cells in inside.values() for column in cells]
    span = range(min(columns), max(columns) + 1)
    found = [cell for at, cell in _filled(sheet.cells[row]).items() if at in span]
    if len(found) < 2 and not any(map(_is_statement, found)):
        return None
    return (
        f"{Origin(0, sheet.sheet).place(row)} lies just under the range {name}, and is not read. "
        "If it is input, extend the name in the Name Manager."
    )


def _filled(cells: Cells) -> Cells:
    stripped = {at: cell.strip() if type(cell) is str else cell for at, cell in cells.items()}
    return {at: cell for at, cell in stripped.items() if cell != ""}


def _is_text_label(text: str) -> bool:
    named = find_label(text)
    return named is not None and named.label.kind == "text"


def _is_statement(cell: Any) -> bool:
    """Whether one cell is a section's name, or a label with its value."""
    if type(cell) is not str or is_numeric(cell):
        return False
    return catalogue.find(cell) is not None or (
        is_inline(cell) and not _is_text_label(cell.partition("=")[0].partition(":")[0])
    )
