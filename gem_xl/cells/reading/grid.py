"""Stage 1: a function's arguments as blocks of plain cells, each with its origin."""

import datetime as dt
import math
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple, TypeAlias, TypeVar

from gem_xl import limits
from gem_xl.cells.reading.places import Entry, Origin
from gem_xl.cells.vocabulary.lookup import Named, find_any_label
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.errors import InputError

#: The cells of a row that hold something, by column from 0.
Cells: TypeAlias = dict[int, Any]
#: A row as it comes: every cell of a range's row, or the filled ones of a file's.
Raw: TypeAlias = Sequence[Any] | Cells
_Found = TypeVar("_Found")

_CHUNK = 1024
#: Larger rows are not remembered, which bounds the memory that the caches take.
_WIDEST = 40
_LONGEST_TEXT = 1000
ERROR_TEXTS = {2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?"}
ERROR_TEXTS |= {2036: "#NUM!", 2042: "#N/A", 2045: "#SPILL!", 2050: "#CALC!"}
#: COM sends Excel's error number n as this plus n.
ERROR_BASE = -2146828288
_ERROR_TEXT = re.compile(
    r"#[^\W\d][\w/]*[!?]|#[¡¿].*|#(N/?[ABDV]|NOME|GETTING_DATA|##+)|Err:\d{3}", re.IGNORECASE
)
BLANKS = " \t\r\n\xa0\u2007\u2009\u202f\u3000\u200b\u2060\ufeff"
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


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


class Unreadable(NamedTuple):
    """Stands in a grid for a cell that a file does not give; reading it reports `fault`."""

    fault: str


@dataclass(frozen=True, eq=False, slots=True)
class Row:
    """A row of plain cells, and its `number` from 0.

    One that is `remembered` stays the same object while it is unchanged, so it can key a cache.
    """

    origin: Origin
    number: int
    cells: Cells
    remembered: bool = False

    @property
    def column(self) -> int:
        """The column of the first cell."""
        return next(iter(self.cells))

    @property
    def first(self) -> Any:
        """The first cell."""
        return next(iter(self.cells.values()))

    @property
    def place(self) -> str:
        """The row, as messages name it."""
        return self.origin.place(self.number)

    def at(self, column: int, table: str = "") -> Entry:
        """A cell with its place."""
        return Entry(self.cells.get(column), self.origin, self.number, column, table)


#: The filled rows of a range. A "label", value pair is one row.
Block: TypeAlias = Sequence[Row]


class RawRange(NamedTuple):
    """A range's rows that are not empty, as they came, and its `height` unless it is a file's."""

    origin: Origin
    rows: list[tuple[int, Raw]]
    height: int


def until_fault(items: Iterable[_Found]) -> tuple[_Found | InputError, ...]:
    """What a stage finds, and last any fault that stopped it.

    The fault is raised when stage 3 comes to it, so the user hears of the first one on the sheet.
    """
    found: list[_Found | InputError] = []
    try:
        for item in items:
            found.append(item)
    except InputError as fault:
        found.append(fault)
    return tuple(found)


def read_blocks(arguments: Sequence[Any]) -> tuple[Block | InputError, ...]:
    """The ranges and "label", value pairs, from left to right."""
    return until_fault(_blocks([single_cell(each) for each in arguments]))


def _blocks(arguments: list[Any]) -> Iterator[Block]:
    several = sum(map(is_range, arguments)) > 1
    ranges = 0
    waiting = enumerate(arguments, 1)
    for order, argument in waiting:
        if is_range(argument):
            ranges += 1
            prefix = f"range {ranges}, " if several else ""
            origin, rows, _ = raw_range(argument, order, limits.MODEL_ROWS, prefix)
            yield [row for number, raw in rows if (row := _row(origin, number, raw)).cells]
            continue
        origin = Origin(order, pair=True)
        cells = plain_row(origin, 0, [argument]).cells
        if named := find_any_label(cells.get(0)):
            if order == len(arguments):
                raise InputError(f"{origin.place(0)}: {named.label.name} has no value after it.")
            _, value = next(waiting)
            value = _joined(named, value, origin) if is_range(value) else value
            yield [plain_row(origin, 0, [argument, value])]
        elif cells:
            yield [Row(origin, 0, cells)]


def _joined(named: Named, source: Any, origin: Origin) -> str:
    """A range of positions, as one cell would list them."""
    if named.label.kind != "positions" or not isinstance(source, list | tuple):
        raise InputError(f"{origin.place(0, 1)}: {named.label.name} takes one cell, not a range.")
    rows = raw_range(source, origin.order, limits.TABLE_ROWS).rows
    cells = [plain_row(origin, 0, {1: cell}).cells for _, raw in rows for cell in raw]
    return ";".join(read_text(each[1]) for each in cells if each)


def _row(origin: Origin, number: int, raw: Raw) -> Row:
    if not isinstance(raw, dict) and len(raw) <= _WIDEST:
        try:
            return _remembered(origin, number, *raw)
        except TypeError:
            pass  # It is too long, or has a cell that cannot be a key.
    return plain_row(origin, number, raw)


@lru_cache(maxsize=2048, typed=True)
def _remembered(origin: Origin, number: int, *raw: Any) -> Row:
    """Between two recalculations nearly every row is unchanged. `typed` tells TRUE from 1."""
    if sum([len(cell) for cell in raw if isinstance(cell, str)]) > _LONGEST_TEXT:
        raise TypeError("too long to remember")
    return plain_row(origin, number, raw, remembered=True)


def single_cell(argument: Any) -> Any:
    """The content of a range of one cell; anything else as it is."""
    if getattr(argument, "ndim", 0):
        argument = argument.tolist()
    inner = argument
    for _ in range(2):
        if type(inner) in (list, tuple) and len(inner) == 1:
            inner = inner[0]
    return argument if type(inner) in (list, tuple) else inner


def is_range(argument: object) -> bool:
    """Whether an argument is a range and not the content of one cell."""
    return type(argument) in (list, tuple, Grid)


def raw_range(source: Grid | Sequence[Any], order: int, limit: int, prefix: str = "") -> RawRange:
    """The range that is argument number `order`. A flat list is one row."""
    found: list[tuple[int, Raw]] = []
    rows: Sequence[Any] = ()
    if isinstance(source, Grid):
        found += source.cells.items()
        origin = Origin(order, source.sheet)
    else:
        first = next((row for row in source if row is not None), None)
        nested = type(first) in (list, tuple) or getattr(first, "ndim", None)
        origin = Origin(order, None, prefix)
        rows = source if nested else [source]
    for number, row in enumerate(rows) if len(rows) <= _CHUNK else _by_chunks(rows):
        if type(row) is not list and type(row) is not tuple:
            row = row.tolist() if getattr(row, "ndim", 0) else [row]
        empty = row.count(None)
        if empty < len(row) and (row[0] or empty + row.count("") < len(row)):
            found.append((number, row))
            if len(found) > limit:
                break
    if len(found) > limit:
        raise InputError(f"The range has more than {limit} filled rows, the limit. Split it.")
    return RawRange(origin, found, len(rows))


def _by_chunks(rows: Sequence[Any]) -> Iterator[tuple[int, Any]]:
    """Numbered rows, less the long blank stretches of a whole-column reference."""
    for start in range(0, len(rows), _CHUNK):
        chunk = rows[start : start + _CHUNK]
        first = chunk[0]
        blank = type(first) in (list, tuple) and first.count(None) + first.count("") == len(first)
        if not (blank and chunk.count(first) == len(chunk)):
            yield from enumerate(chunk, start)


def numbered(row: Raw) -> Iterable[tuple[int, Any]]:
    """A row's cells with their columns."""
    return row.items() if isinstance(row, dict) else enumerate(row)


def plain_row(origin: Origin, row: int, raw: Raw, *, remembered: bool = False) -> Row:
    """A row's cells as `plain` gives them, less the blank ones."""
    cells = {}
    for column, cell in numbered(raw):
        try:
            if cell is not None and (value := plain(cell)) is not None:
                cells[column] = value
        except InputError as error:
            raise InputError(f"{origin.place(row, column)}: {error}") from None
    if len(cells) > limits.COLUMNS:
        raise InputError(f"{origin.place(row)}: more than {limits.COLUMNS} filled cells in a row.")
    return Row(origin, row, cells, remembered)


def plain(cell: Any) -> Any:
    """A cell as None, trimmed text, a float, a bool or a date. An error cell is refused."""
    if isinstance(cell, str):
        text = str(cell).strip(BLANKS)
        if len(text) > limits.CELL_TEXT:
            raise InputError(f"the cell holds more than {limits.CELL_TEXT} characters.")
        if text.startswith(("#", "Err:")) and _ERROR_TEXT.fullmatch(text):
            raise InputError(f"the cell holds the error {text[:30]}. Mend its formula.")
        return text or None
    if cell is None or isinstance(cell, bool | dt.date | dt.time | dt.timedelta):
        return cell
    if isinstance(cell, float | Real | Decimal):
        number = float(cell) if not isinstance(cell, int) or abs(cell) < 1e308 else math.inf
        if not math.isfinite(number):
            raise InputError(f"the cell holds {number}, which is not a finite number.")
        if 2000 <= number - ERROR_BASE < 2100 and number.is_integer():
            error = ERROR_TEXTS.get(int(number - ERROR_BASE), "value of Excel")
            raise InputError(f"the cell holds the error {error}. Mend its formula.")
        return number
    if isinstance(cell, Unreadable):
        raise InputError(cell.fault)
    if getattr(cell, "shape", None) == () and type(item := cell.item()) is not type(cell):
        return plain(item)
    raise InputError(f"a cell holds a number or text, not a {type(cell).__name__}.")


def read_text(cell: Any) -> str:
    """A name or a title as text, whatever the spreadsheet made of it."""
    if type(cell) is float:
        return f"{cell:.15g}"
    if isinstance(cell, dt.datetime) and cell.time() == dt.time():
        cell = cell.date()
    if cell is None or isinstance(cell, bool):
        return "" if cell is None else shown(cell)
    text = str(cell)
    return text if text.isprintable() else " ".join(_CONTROL.sub(" ", text).split())
