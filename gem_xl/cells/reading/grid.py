"""A range of cells, and the names of its places in messages."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from gem_xl import limits
from gem_xl.cells.reading.values import plain
from gem_xl.errors import InputError

#: The cells of a row that hold something, by column from 0.
Cells: TypeAlias = dict[int, Any]
#: A row as it comes: every cell of a range's row, or the filled ones of a file's.
Row: TypeAlias = Sequence[Any] | Cells

_CHUNK = 1024


@dataclass(frozen=True)
class Grid:
    """Cells from a file, which know where they are.

    `cells` holds the rows that are not blank, by row and column from 0 at A1, in order. The cells
    that are `hidden` or `struck` out are kept apart from them. `format_words` are what a number's
    format shows and is not read.
    """

    sheet: str
    cells: dict[int, Cells]
    hidden: dict[int, Cells] = field(default_factory=dict)
    struck: dict[int, Cells] = field(default_factory=dict)
    format_words: dict[int, Cells] = field(default_factory=dict)

    def part(self, rows: Container[int], columns: Container[int] | None = None) -> "Grid":
        """The cells in some rows, and in some or all columns."""

        def within(whole: dict[int, Cells]) -> dict[int, Cells]:
            inside = (
                (row, {at: cell for at, cell in cells.items() if columns is None or at in columns})
                for row, cells in whole.items()
                if row in rows
            )
            return {row: cells for row, cells in inside if cells}

        layers = (self.cells, self.hidden, self.struck, self.format_words)
        return Grid(self.sheet, *map(within, layers))


class Origin(NamedTuple):
    """Where cells came from. `order` is the argument's number: later ones override.

    `sheet` is None for a plain range, where `prefix` tells it from others. `pair` marks a
    "label", value pair.
    """

    order: int
    sheet: str | None = None
    prefix: str = ""
    pair: bool = False

    def place(self, row: int, column: int | None = None) -> str:
        """A row or a cell, as messages name it."""
        if self.pair:
            return f"model argument {self.order + (column or 0)}"
        if self.sheet is None:
            cell = "" if column is None else f", column {column + 1}"
            return f"{self.prefix}row {row + 1}{cell}"
        if column is None:
            return f"{self.sheet} row {row + 1}"
        return f"{self.sheet}!{column_letters(column)}{row + 1}"


def column_letters(column: int) -> str:
    """A for column 0, AA for column 26."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(65 + last)


def is_range(argument: object) -> bool:
    """Whether an argument is a range and not the content of one cell."""
    return type(argument) in (list, tuple, Grid)


def origin_of(source: object, order: int, prefix: str = "") -> Origin:
    """The origin of a range's cells."""
    return Origin(order, source.sheet) if isinstance(source, Grid) else Origin(order, None, prefix)


def as_rows(source: Sequence[Any]) -> Sequence[Any]:
    """A range as rows: a flat list is one row."""
    first = next((row for row in source if row is not None), None)
    nested = type(first) in (list, tuple) or bool(getattr(first, "ndim", None))
    return source if nested else [source]


def filled_rows(source: Grid | Sequence[Any], limit: int) -> list[tuple[int, Row]]:
    """The rows that are not empty, with their numbers from 0. The cells are as they came."""
    found: list[tuple[int, Row]] = []
    if isinstance(source, Grid):
        found.extend(source.cells.items())
    else:
        for number, row in _unless_blank(as_rows(source)):
            if type(row) is not list and type(row) is not tuple:
                row = row.tolist() if getattr(row, "ndim", 0) else [row]
            empty = row.count(None)
            if empty < len(row) and (row[0] or empty + row.count("") < len(row)):
                found.append((number, row))
                if len(found) > limit:
                    break
    if len(found) > limit:
        raise InputError(f"The range has more than {limit} filled rows, the limit. Split it.")
    return found


def _unless_blank(rows: Sequence[Any]) -> Iterator[tuple[int, Any]]:
    """Numbered rows, less the long blank stretches of a whole-column reference."""
    return enumerate(rows) if len(rows) <= _CHUNK else _by_chunks(rows)


def _by_chunks(rows: Sequence[Any]) -> Iterator[tuple[int, Any]]:
    for start in range(0, len(rows), _CHUNK):
        chunk = rows[start : start + _CHUNK]
        first = chunk[0]
        blank = type(first) in (list, tuple) and first.count(None) + first.count("") == len(first)
        if not (blank and chunk.count(first) == len(chunk)):
            yield from enumerate(chunk, start)


def numbered(row: Row) -> Iterable[tuple[int, Any]]:
    """A row's cells with their columns."""
    return row.items() if isinstance(row, dict) else enumerate(row)


def plain_cells(raw: Row, origin: Origin, row: int) -> Cells:
    """A row's cells as `plain` gives them, less the blank ones."""
    cells = {}
    for column, cell in numbered(raw):
        if cell is None:
            continue
        # Most cells are ordinary numbers. COM's error values lie below -2e9.
        if type(cell) is not float or not -2e9 < cell < 1e308:
            try:
                cell = plain(cell)
            except InputError as error:
                raise InputError(f"{origin.place(row, column)}: {error}") from None
            if cell is None:
                continue
        cells[column] = cell
    if len(cells) > limits.COLUMNS:
        raise InputError(f"{origin.place(row)}: more than {limits.COLUMNS} filled cells in a row.")
    return cells
