"""Rows with a weak label: one whose word a saved model may use as a name, heading or remark.

Such a row is input if it gives a value of the label, or if it could be nothing else.
"""

from gem_xl.cells.reading.grid import Row
from gem_xl.cells.reading.remarks import pass_over
from gem_xl.cells.reading.slips import is_sound
from gem_xl.cells.reading.sorting.other_rows import is_inline
from gem_xl.cells.vocabulary.lookup import Named, split_weak_label


def gives_value(named: Named, row: Row) -> bool:
    """Whether a sound value follows the label that starts the row."""
    cell = row.cells.get(row.column + 1)
    return is_sound(named, row.cells.get(row.column + 2) if cell in ("=", ":") else cell)


def is_left_blank(named: Named, row: Row) -> bool:
    """Whether a row is the label as the workbook prints it, with no more than its unit and hint."""
    others = [row.at(column) for column in row.cells if column > row.column]
    printed = all(at.value == named.label.unit or not pass_over(at) for at in others)
    return row.first == named.label.name and printed and bool(others)


def is_label_row(named: Named, row: Row) -> bool:
    """Whether a row outside any table is surely the label's."""
    return gives_value(named, row) or is_left_blank(named, row)


def apart(row: Row) -> tuple[Named, Row] | None:
    """A first cell such as `method = GMNIA` as a label row; None if it may be a heading."""
    text = row.first
    if type(text) is not str or (found := split_weak_label(text)) is None:
        return None
    named, value = found
    if not (is_inline(text) or ("=" in text and is_sound(named, value))):
        return None
    cells = {row.column - 1: text, **row.cells, row.column: value}
    return named, Row(row.origin, row.number, cells)
