"""A sheet as the eye sees it: with its merged cells, less what is hidden."""

from bisect import bisect_left, bisect_right
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gem_xl import limits
from gem_xl.cells.reading.grid import Cells, Grid, plain
from gem_xl.cells.reading.slips import is_sound
from gem_xl.cells.reading.sorting.titles import is_choice
from gem_xl.cells.vocabulary.lookup import find_label, find_weak_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import InputError


class Merge(NamedTuple):
    """A block of merged cells, by its first and last rows and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Appearance:
    """What a sheet's formats do to its cells.

    `struck` holds rows and columns. `struck_words` are those taken out of a cell that has others,
    and `format_words` those that a number's format shows and that are not read.
    """

    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    struck_words: dict[int, Cells] = field(default_factory=dict)
    format_words: dict[int, Cells] = field(default_factory=dict)

    def seen(self, sheet: str, rows: dict[int, Cells]) -> Grid:
        """The grid that the stored cells `rows` show."""
        struck = self._take_struck(rows)
        for row, words in self.struck_words.items():
            struck[row] = words | struck.get(row, {})
        _unmerge(rows, self.merges)
        hidden: dict[int, Cells] = {}
        for row, cells in rows.items() if self.hidden_rows or self.hidden_columns else ():
            gone = [at for at in cells if row in self.hidden_rows or at in self.hidden_columns]
            if gone:
                hidden[row] = {at: cells.pop(at) for at in gone}
        filled = {row: cells for row, cells in rows.items() if cells}
        return Grid(sheet, filled, hidden, struck, self.format_words)

    def _take_struck(self, rows: dict[int, Cells]) -> dict[int, Cells]:
        """A struck-out label takes its row with it."""
        struck: dict[int, Cells] = {}
        for row in sorted({row for row, _ in self.struck} & rows.keys()):
            cells = rows[row]
            gone = [at for at in cells if (row, at) in self.struck]
            first = next(iter(cells))
            if gone[:1] == [first] and _is_label_row(cells):
                gone = list(cells)
            if gone:
                struck[row] = {at: cells.pop(at) for at in gone}
        return struck


def _is_label(cell: Any) -> bool:
    return type(cell) is str and find_label(cell.strip()) is not None


def _is_label_row(cells: Cells) -> bool:
    """Whether a row starts with a label. A weak one may be a name, so it needs its value."""
    first, *rest = cells.values()
    if _is_label(first) or type(first) is not str:
        return type(first) is str
    named = find_weak_label(first.strip())
    if named is None or not rest or any(type(cell) in (int, float) for cell in rest[1:]):
        return False
    with suppress(InputError):
        return is_sound(named, plain(rest[0]))
    return False


def _unmerge(rows: dict[int, Cells], merges: list[Merge]) -> None:
    """Give a merged cell's content to each row, or each column of values, that it stands in."""
    numbers = list(rows)
    neighbours = {(at, at + 1) for cells in rows.values() for at in cells if at + 1 in cells}
    budget = limits.FILE_CELLS
    for merge in sorted(merges):
        cell = rows.get(merge.top, {}).get(merge.left)
        if cell is None or (type(cell) is str and not cell.strip()) or budget < 0:
            continue
        under = numbers[bisect_right(numbers, merge.top) : bisect_left(numbers, merge.bottom + 1)]
        budget -= (len(under) + 1) * min(merge.right - merge.left + 1, limits.COLUMNS)
        for row in (merge.top, *(row for row in under if _shares(rows[row], merge, cell))):
            cells = dict(sorted((rows[row] | {merge.left: cell}).items()))
            rows[row] = dict(sorted(_across(cells, merge, neighbours).items()))


def _shares(cells: Cells, merge: Merge, cell: Any) -> bool:
    """Whether a lower row takes a merged cell: not the units under a header, nor a title block."""
    own = {at: each for at, each in cells.items() if not merge.left <= at <= merge.right}
    if all(find_unit(each) for each in own.values()):
        return False
    column, first = next(iter(own.items()))
    return not (type(cell) is str and column > merge.right and _is_label(first) and len(first) > 1)


def _across(cells: Cells, merge: Merge, neighbours: set[tuple[int, int]]) -> Cells:
    """A row with one of its cells merged sideways. `neighbours` are columns that some row parts."""
    of_units = all(map(_is_unit, cells.values()))
    if merge.left == merge.right or (len(cells) == 1 and not of_units):
        return cells
    cell = cells[merge.left]
    first = next(iter(cells))
    beyond = merge.right + 1
    if of_units:
        _spread(cells, merge, neighbours)
    elif merge.left == first:
        if _is_label_row(cells) and beyond in cells and not _is_label(cells[beyond]):
            cells[merge.right] = cells.pop(merge.left)  # A label, and its value.
    elif _is_label_row(cells) and merge.left == first + 1:
        if find_unit(cells.get(beyond)):
            cells[merge.left + 1] = cells.pop(beyond)  # A value, and its unit.
    elif is_numeric(cell) or is_choice(cell):
        _spread(cells, merge, neighbours)
    return cells


def _spread(cells: Cells, merge: Merge, neighbours: set[tuple[int, int]]) -> None:
    columns = range(merge.left, min(merge.right, merge.left + limits.COLUMNS))
    cells |= {at + 1: cells[merge.left] for at in columns if (at, at + 1) in neighbours}


def _is_unit(cell: Any) -> bool:
    """A unit or a dash, as in the row under a header. A capital letter alone is a heading."""
    if type(cell) is not str or (len(cell) == 1 and cell.isupper()):
        return False
    return bool(cell.strip()) and find_unit(cell) is not None
