"""Go through a function's arguments and their rows, and sort them into labels and tables."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

from gem_xl import limits
from gem_xl.cells.reading.given import Entry, Given
from gem_xl.cells.reading.grid import (
    Cells,
    Origin,
    Row,
    filled_rows,
    is_range,
    origin_of,
    plain_cells,
)
from gem_xl.cells.reading.headers import DEFINES, belongs_under, heads, table_headed_by
from gem_xl.cells.reading.label_rows import names_a_label, read_label_row
from gem_xl.cells.reading.layouts import Relaid, relaid, value_column, with_symbol
from gem_xl.cells.reading.lone_cells import is_numbered, read_lone, settle_lone_cells
from gem_xl.cells.reading.other_rows import (
    is_heading,
    is_inline,
    may_open,
    pass_over_heading,
    read_other_row,
    states_units,
    titles_a_table,
)
from gem_xl.cells.reading.remarks import pass_over
from gem_xl.cells.reading.table_rows import TableRows
from gem_xl.cells.reading.titles import is_caption, is_like_label, is_stamp
from gem_xl.cells.reading.values import read_text, single_cell
from gem_xl.cells.vocabulary.labels import NAME, TABLES, UNRESERVED, Table
from gem_xl.cells.vocabulary.lookup import (
    Named,
    find_label,
    find_table,
    is_unreserved,
    unbracketed,
    unknown_label,
)
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.cells.vocabulary.unit_words import unusual_unit
from gem_xl.errors import InputError

#: What a label row says: the label's name, its value and the value's column. Empty if it is blank.
Reading: TypeAlias = tuple[()] | tuple[str, Any, int]
#: A row's number, its plain cells, and its reading if it is a label row with nothing to remark on.
Rows: TypeAlias = list[tuple[int, Cells, Reading | None]]

_NOWHERE = Origin(0)
#: Larger rows are not remembered, which bounds the memory that the cache takes.
_WIDEST, _LONGEST_TEXT = 40, 1000
#: The rows from which the layout of a range is judged.
_LAYOUT_ROWS = 200


def scan(arguments: Sequence[Any]) -> Given:
    """Read ranges and "label", value pairs, from left to right."""
    given = Given()
    items = [single_cell(each) for each in arguments]
    several = sum(map(is_range, items)) > 1
    index = ranges = 0
    while index < len(items):
        item = items[index]
        index += 1
        if is_range(item):
            ranges += 1
            origin = origin_of(item, index, f"range {ranges}, " if several else "")
            rows = [_prepare(raw, origin, row) for row, raw in filled_rows(item, limits.MODEL_ROWS)]
            _Range(given, [each for each in rows if each[1]], origin).read()
        else:
            index += _scan_pair(given, items[index - 1 : index + 1], Origin(index, pair=True))
    if given.lone:
        settle_lone_cells(given)
    return given


def _prepare(raw: Row, origin: Origin, row: int) -> tuple[int, Cells, Reading | None]:
    if not isinstance(raw, dict) and len(raw) <= _WIDEST:
        try:
            cells, reading = _remembered(*raw)
        except (InputError, TypeError):
            pass  # Read it again below, to name the place.
        else:
            return row, cells, reading
    return row, plain_cells(raw, origin, row), None


@lru_cache(maxsize=2048, typed=True)
def _remembered(*raw: Any) -> tuple[Cells, Reading | None]:
    """Between two recalculations nearly every row is unchanged. `typed` tells TRUE from 1."""
    if sum([len(cell) for cell in raw if isinstance(cell, str)]) > _LONGEST_TEXT:
        raise InputError("too long to remember")
    cells = plain_cells(raw, _NOWHERE, 0)
    named = find_label(next(iter(cells.values()), None))
    if named is None or named.label.name == "combination" or table_headed_by(cells):
        return cells, None
    if named.label.name in UNRESERVED or is_caption([*cells.values()]):
        return cells, None
    if len(cells) == 1 and named.label.name not in cells.values():
        return cells, None  # It is a heading, and is listed as one.
    with suppress(InputError):
        read_label_row(alone := Given(), named, cells, _NOWHERE, 0)
        if not (alone.notes or alone.small_heights or alone.remarks):
            at = alone.labels.get(named.label.name)
            return cells, (named.label.name, at.value, at.column) if at else ()
    return cells, None


def _scan_pair(given: Given, pair: list[Any], origin: Origin) -> int:
    """Read an argument that is no range. Returns how many more arguments it took."""
    cells = plain_cells({0: pair[0]}, origin, 0)
    if not cells:
        return 0
    named = find_label(cells[0])
    if named is None:
        if not is_numeric(cells[0]) and read_other_row(given, cells, origin, 0):
            read_lone(given, given.lone.pop())
            return 0
        raise InputError(f"{origin.place(0)}: {unknown_label(cells[0])}")
    if len(pair) == 1:
        raise InputError(f"{origin.place(0)}: {named.label.name} has no value after it.")
    value = _joined(named, pair[1], origin) if is_range(pair[1]) else pair[1]
    read_label_row(given, named, cells | plain_cells({1: value}, origin, 0), origin, 0)
    return 1


def _joined(named: Named, source: Any, origin: Origin) -> str:
    """A range of positions, as one cell would list them."""
    if named.label.kind != "positions" or not isinstance(source, list | tuple):
        raise InputError(f"{origin.place(0, 1)}: {named.label.name} takes one cell, not a range.")
    rows = filled_rows(source, limits.TABLE_ROWS)
    cells = [plain_cells({1: cell}, origin, 0) for _, raw in rows for cell in raw]
    return ";".join(read_text(each[1]) for each in cells if each)


class _Range:
    """Reads the rows of one range. `table` is the one that the next row may belong to."""

    def __init__(self, given: Given, rows: Rows, origin: Origin) -> None:
        self.given, self.rows, self.origin = given, rows, origin
        self.table: TableRows | None = None
        self.following = 0

    def read(self) -> None:
        """Read every row."""
        while self.following < len(self.rows):
            row, cells, reading = self.rows[self.following]
            self.following += 1
            if reading is None or self.table:
                try:
                    self._read_row(cells, row)
                except InputError as error:
                    raise self._about_the_header(error, cells, row) from None
            elif reading:
                self.given.add(reading[0], Entry(reading[1], self.origin, row, reading[2]))

    def _about_the_header(self, error: InputError, cells: Cells, row: int) -> InputError:
        """The error for a row that cannot be read. Under a table's title it may lack a header."""
        above = self.rows[self.following - 2][1] if self.following > 1 else {}
        title = find_table(next(iter(above.values()), None))
        column, first = next(iter(cells.items()))
        if self.table or title is None or len(cells) == 1 or find_table(first):
            return error
        names = ", ".join(each.name for each in title.columns[:5])
        cure = f"A row of {title.title} needs a header over it, such as {names}."
        if type(first) is str and len(first) > 2 and is_like_label(first, 0.75):
            return error
        if title.title == "Loads" or find_label(first):
            return InputError(f"{error} {cure}") if len(str(first)) == 1 else error
        return InputError(f"{self.origin.place(row, column)}: {shown(first)} is no label. {cure}")

    def _read_row(self, cells: Cells, row: int) -> None:
        given, origin, table = self.given, self.origin, self.table
        column, first = next(iter(cells.items()))
        named = find_label(first)
        if named and not names_a_label(named, cells.get(column + 1)):
            # Elsewhere than in a table, it is the label with a wrong value or with none.
            is_row = table and (table.fits(cells) or table.is_named_row(cells))
            named = None if is_row or is_heading(cells) else named
        if named is None and (title := find_table(first)) and self._read_title(title, cells, row):
            return
        if type(first) is str and (headed := _untitled(named, table, self.rows, self.following)):
            self.table = TableRows(given, headed, cells, origin, row)
        elif found := self._relaid(cells):
            self._read_relaid(found, row)
        elif named:
            self._read_labelled(named, cells, row)
        elif table and _belongs(table, cells, row):
            table.read(cells, row)
        elif not table and len(cells) > 1 and self._value_column in list(cells)[1:]:
            self._read_beside_values(cells, row)
        elif read_other_row(given, cells, origin, row) and table:
            self._after_lone_cell(table)

    def _read_title(self, title: Table, cells: Cells, row: int) -> bool:
        """Start a table, or pass over a title that has none. False if the row is no title."""
        rows, given, origin = self.rows, self.given, self.origin
        header = _header_under(title, rows, self.following)
        if header is not None and titles_a_table(cells, rows[header][1], origin, row):
            self._pass_over_title(cells, row, rows[header][1])
            for number, between, _ in rows[self.following : header]:
                pass_over_heading(given, between, origin, number)
            self.table = TableRows(given, title, rows[header][1], origin, rows[header][0])
            self.following = header + 1
            return True
        if not is_heading(cells):
            return False
        self._pass_over_title(cells, row)
        # Under another table's title, rows must not pass for rows of this one.
        self.table = self.table if self.table and self.table.table is title else None
        return True

    def _pass_over_title(self, cells: Cells, row: int, header: Cells | None = None) -> None:
        """The remarks beside a table's title, or in brackets within it."""
        for index, (column, cell) in enumerate(cells.items()):
            if index or unbracketed(cell) != cell:
                # A unit here is only a note on a header that gives its own.
                repeats = header and unusual_unit(cell) and states_units(header)
                beside = self.origin.place(row) if repeats else ""
                pass_over(self.given, Entry(cell, self.origin, row, column), beside)

    @cached_property
    def _value_column(self) -> int | None:
        """A table's title and header say nothing of how the label rows are laid out."""
        rows = self.rows[:_LAYOUT_ROWS]
        others = [cells for _, cells, reading in rows if reading is None and len(cells) > 1]
        plain = sum([bool(reading) for _, _, reading in rows])
        others = [cells for cells in others if not find_table(next(iter(cells.values())))]
        if len(others) > plain:
            others = [cells for cells in others if not table_headed_by(cells)]
        return value_column(others, plain)

    def _relaid(self, cells: Cells) -> Relaid | None:
        """The row as a label row, if its value stands further on than the next cell."""
        if len(cells) == 1 or is_caption([*cells.values()]):
            return None
        if self.table and self.table.fits(cells):
            return None
        if self._value_column is not None and (found := relaid(cells, self._value_column)):
            return found
        return None if self.table else with_symbol(cells)

    def _read_relaid(self, found: Relaid, row: int) -> None:
        read_label_row(self.given, found.named, found.cells, self.origin, row)
        value = self.origin.place(row, next(iter(found.cells)) + 1)
        for column, cell in found.notes.items():
            pass_over(self.given, Entry(cell, self.origin, row, column), value)
        self.table = None

    def _read_beside_values(self, cells: Cells, row: int) -> None:
        """A row with no label, and a cell in the column of values: a caption, or else a doubt."""
        given, origin, texts = self.given, self.origin, list(cells.values())
        words = len(texts) > 3 and all(type(text) is str and text.isalpha() for text in texts)
        if is_caption(texts) or (words and may_open(given, cells, origin)):
            pass_over_heading(given, cells, origin, row)
        elif not read_other_row(given, cells, origin, row) and is_heading(cells):
            assert self._value_column is not None
            if type(cell := cells[self._value_column]) is str and not is_stamp(cell):
                given.warn(
                    f"{origin.place(row)}: {shown(texts[0])} is no label, so {shown(cell)} is not "
                    'read. If it is a remark, put "note" before it.'
                )

    def _read_labelled(self, named: Named, cells: Cells, row: int) -> None:
        if self.table and self.table.takes_labelled(named.label, cells, row):
            self.table.read(cells, row)
        elif len(cells) == 1:
            pass_over_heading(self.given, cells, self.origin, row)
        else:
            if is_caption([*cells.values()]):
                pass_over_heading(self.given, cells, self.origin, row)
            else:
                read_label_row(self.given, named, cells, self.origin, row)
            self.table = None

    def _after_lone_cell(self, table: TableRows) -> None:
        """A label with its value ends a table, but `Point load 2` may head more of its rows."""
        lone, count = self.given.lone[-1], table.count
        if is_numbered(lone):
            self.given.lone[-1] = lone._replace(inside_table=lambda: table.count > count)
        else:
            self.table = None


def _header_under(title: Table, rows: Rows, start: int) -> int | None:
    """The index of the header under a title, past any lines of text between them."""
    for index in range(start, min(start + 4, len(rows))):
        cells = rows[index][1]
        if heads(title, cells):
            return index if belongs_under(title, cells) else None
        first = next(iter(cells.values()))
        named = find_label(first, title.title)
        if named and named.label is NAME and _heads_combinations(rows, index + 1) is title:
            return index
        if len(cells) > 1 or is_numeric(first) or find_table(first) or is_inline(first):
            return None
    return None


def _untitled(
    named: Named | None, table: TableRows | None, rows: Rows, following: int
) -> Table | None:
    """The table that a header with no title starts. `table` is the one that it would end."""
    cells = rows[following - 1][1]
    if headed := table_headed_by(cells):
        # Under Restraints, "start" and "end" are positions, and not the columns of Members.
        is_row = table and table.table.title not in DEFINES and table.has_input(cells)
        return None if table and is_row and table.fits(cells) else headed
    if named and named.label.name == "combination":
        return _heads_combinations(rows, following)
    return None


def _heads_combinations(rows: Rows, following: int) -> Table | None:
    """A row that could be a label's heads Combinations if a name with factors follows it."""
    if following == len(rows):
        return None
    header, (first, *factors) = rows[following - 1][1], rows[following][1].values()
    if len(header) < 2 or not factors or not is_numeric(factors[0]):
        return None
    is_label = find_label(first) and not is_unreserved(first)
    if is_label and not (len(first) == 1 and len(factors) > 1 and is_numeric(factors[1])):
        return None
    return TABLES["Combinations"] if next(iter(header)) in rows[following][1] else None


def _belongs(table: TableRows, cells: Cells, row: int) -> bool:
    """Whether a row that starts with other text is a row of the table."""
    column, first = next(iter(cells.items()))
    if is_numeric(first):
        return True
    if len(cells) == 1:
        return not is_inline(first) and table.takes_lone(column, first, row)
    if "=" in first and len(cells) == 2 and is_inline(first):
        return False
    if not table.has_input(cells):
        return False
    # A title has no more than a remark beside it, and none that could be this table's.
    if (len(cells) > 2 and column + 1 in cells) or not is_heading(cells):
        return True
    beside = any(at in table.columns for at in cells if at != column)
    return beside and (column + 1 not in cells or table.fits(cells))
