"""A schedule: a header of labels, and one member in each row under it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from gem_xl import limits
from gem_xl.cells.reader import build_model
from gem_xl.cells.reading import titles
from gem_xl.cells.reading.given import Entry, Given, Remark
from gem_xl.cells.reading.grid import (
    Cells,
    Grid,
    Origin,
    Row,
    as_rows,
    filled_rows,
    is_range,
    numbered,
    origin_of,
    plain_cells,
)
from gem_xl.cells.reading.label_rows import read_entry
from gem_xl.cells.reading.lone_cells import is_numbered
from gem_xl.cells.reading.other_rows import (
    is_heading,
    is_inline,
    may_open,
    pass_over_heading,
    read_other_row,
)
from gem_xl.cells.reading.remarks import pass_over, sets_no_unit
from gem_xl.cells.reading.scan import scan
from gem_xl.cells.reading.values import is_dash, is_value, plain, read_text, read_value, single_cell
from gem_xl.cells.vocabulary.labels import LABELS, NAME, NOTE, Label
from gem_xl.cells.vocabulary.lookup import Named, find_label, is_unreserved, unknown_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.cells.vocabulary.unit_words import unusual_unit
from gem_xl.cells.vocabulary.units import find_units
from gem_xl.errors import InputError
from gem_xl.model import Model
from gem_xl.sections import catalogue

#: What else a schedule's column of names is called. Of two such columns, the earlier here wins.
_NAMES = ("member", *NAME.spellings, "item", "pos", "nr", "#", "s/n", "sno", "slno", "srno")
#: Columns that place or count a member. Any other unknown column may hold input, and is refused.
_BOOKKEEPING = (
    *("level", "storey", "story", "floor", "grid", "gridline", "gridref", "location", "zone"),
    *("building", "block", "phase", "qty", "quantity", "count", "number", "nooff", "pcs"),
    *("serial", "serialno", "itemno", "drawing", "drawingno", "dwg", "dwgno", "status", "finish"),
)
#: The rows whose names show what a member's name looks like.
_NAMES_COMPARED = 1000
_MOST_HEADINGS = 30
#: What may stand beside a heading: a dash, or a remark in brackets.
_ASIDE = re.compile(r"[-–—\s]+|\(.*\)")
#: A storey by its height, and the length of a heading's own number.
_LEVEL, _LONGEST_NUMBER = re.compile(r"[+±]\s?\d{1,3}[.,]\d{2,3}"), 5


class ScheduleRow(NamedTuple):
    """A row's model, or why it has none. A blank row has neither."""

    name: str
    model: Model | None
    error: str | None


_BLANK = ScheduleRow("", None, None)
_REMARK = Named(NOTE)


def read_schedule(table: Any, *model: Any) -> Iterator[ScheduleRow]:
    """One ScheduleRow for each row under the header, made as it is asked for.

    `model` gives common values, which a row overrides. A fault in them or in the header raises
    InputError at once. Blank rows after the last member are left off a range that is longer than
    a schedule may be, such as a whole column.
    """
    common = scan(model)
    table = single_cell(table)
    if not is_range(table):
        raise InputError("A schedule is a range: a header of labels, and a row for each member.")
    origin = origin_of(table, len(model) + 1)
    rows = filled_rows(table, limits.SCHEDULE_ROWS + 1)
    start = _find_header(common, rows, origin)
    header_row = rows[start][0]
    header = plain_cells(rows[start][1], origin, header_row)
    stop = rows[-1][0] + 1
    if not isinstance(table, Grid) and len(as_rows(table)) <= limits.SCHEDULE_ROWS:
        stop = len(as_rows(table))
    schedule = _Schedule(common, header, origin, header_row)
    return schedule.members(dict(rows[start + 1 :]), range(header_row + 1, stop))


def column_label(cell: Any) -> Named | None:
    """The label that heads a schedule's column."""
    named = find_label(cell)
    if named is None and type(cell) is str and key(cell) in _NAMES:
        return Named(LABELS["name"])
    return named


def is_bookkeeping(cell: Any) -> bool:
    """Whether a cell heads a column such as `Level` or `Qty`, which is passed over."""
    return type(cell) is str and key(cell) in _BOOKKEEPING


def _find_header(common: Given, rows: list[tuple[int, Row]], origin: Origin) -> int:
    """The index of the first row that is no title. Any doubt about a title goes to `common`."""
    for index, (row, raw) in enumerate(rows):
        cells = plain_cells(raw, origin, row)
        if not cells:
            continue
        first = next(iter(cells.values()))
        is_label = column_label(first) and not (len(cells) == 1 and is_unreserved(first))
        if is_bookkeeping(first):
            is_label = sum(column_label(cell) is not None for cell in cells.values()) > 1
        if is_label or not (is_heading(cells) or may_open(common, cells, origin)):
            return index
        if not read_other_row(common, cells, origin, row):
            continue
        if not is_numbered(common.lone.pop()):
            raise InputError(
                f"{origin.place(row)}: {shown(first)} stands above the schedule's header. Give "
                "it a column, or pass it with the common values."
            )
        pass_over_heading(common, cells, origin, row)
    raise InputError("The schedule has no header. Its first row holds labels, such as length.")


def _columns(header: Cells, origin: Origin, row: int) -> dict[int, Named]:
    columns: dict[int, Named] = {}
    numbering = _numbering(header)
    for column, cell in header.items():
        at = Entry(cell, origin, row, column, "Schedule")
        named = Named(NAME) if column in numbering or is_bookkeeping(cell) else column_label(cell)
        if named is None:
            if type(cell) is not str:
                raise at.error(f"{shown(cell)} is not a label. The first row must hold labels.")
            raise at.error(unknown_label(cell).partition(" A heading")[0])
        label = named.label
        if label not in (NOTE, NAME) and any(label is other.label for other in columns.values()):
            raise at.error(f"the column {label.name} is given twice. Delete one.")
        if named.unit and label.unit:
            _check_unit(named, at)
        columns[column] = named
    return columns


def _numbering(header: Cells) -> list[int]:
    """The columns of names besides the best, such as `No.` beside `Mark`."""
    ranks = {
        column: _NAMES.index(key(cell)) if key(cell) in _NAMES else -1
        for column, cell in header.items()
        if (named := column_label(cell)) and named.label.name == "name"
    }
    return sorted(ranks, key=ranks.__getitem__)[1:]


def _check_unit(named: Named, at: Entry) -> None:
    try:
        read_value(named.label, 1.0, named.unit)
    except InputError as error:
        raise at.error(error) from None


class _Schedule:
    """Reads the rows under the header."""

    def __init__(self, common: Given, header: Cells, origin: Origin, row: int) -> None:
        self.common, self.header, self.origin = common, header, origin
        self.columns = _columns(header, origin, row)
        names = (at for at, each in self.columns.items() if each.label is LABELS["name"])
        self.name_column = next(names, -1)
        #: The headings over the next member, outermost first, and those since the last one.
        self.headings: list[list[Remark]] = []
        self.new_headings: list[list[Remark]] = []
        self.footnotes: list[Remark] = []
        self.compared: list[Row] = []

    @cached_property
    def stems(self) -> set[str]:
        """What the names of the members have in common."""
        stems = set()
        for each in self.compared:
            cells = {at: cell for at, cell in numbered(each) if cell not in (None, "")}
            own = (cell for at, cell in cells.items() if self._label(at) is not NAME)
            if sum(not _ASIDE.fullmatch(str(cell)[:80]) for cell in own) > 1:
                stems.add(_stem(_name(cells.get(self.name_column))))
        return stems

    def members(self, rows: dict[int, Row], numbers: range) -> Iterator[ScheduleRow]:
        """One for each row number."""
        self.compared = list(islice(rows.values(), _NAMES_COMPARED))
        self._read_footnotes(rows)
        for row in numbers:
            raw = rows.pop(row, None)
            if raw is None:
                yield _BLANK
                continue
            name = _name(dict(numbered(raw)).get(self.name_column)) or f"row {row + 1}"
            try:
                model = self._read(plain_cells(raw, self.origin, row), row, row == numbers[0])
                found = ScheduleRow(name, model, None) if model else _BLANK
            except InputError as error:
                found = ScheduleRow(name, None, str(error))
            yield found

    def _read_footnotes(self, rows: dict[int, Row]) -> None:
        """Texts under the last member may speak of them all."""
        footnotes: list[Remark] = []
        with suppress(InputError):
            for row in reversed(rows):
                cells = plain_cells(rows[row], self.origin, row)
                if cells and not self._may_be_heading(cells):
                    break
                footnotes[:0] = self._as_heading(cells, row)
        self.footnotes = footnotes

    def _as_heading(self, cells: Cells, row: int) -> list[Remark]:
        pass_over_heading(texts := Given(), cells, self.origin, row)
        return texts.remarks

    def _read(self, cells: Cells, row: int, first: bool) -> Model | None:
        if not cells or cells == self.header or (first and _take_units(self.columns, cells)):
            return None
        if not self._may_be_heading(cells):
            if self.new_headings:
                self.headings, self.new_headings = self._headings(), []
            return self._member(cells, row)
        with suppress(InputError):  # The common values may be all that a member needs.
            if (model := self._model(cells, row)).loads:
                return model
        if texts := self._as_heading(cells, row):
            self.new_headings = [*self.new_headings[-_MOST_HEADINGS:], texts]
        return None

    def _headings(self) -> list[list[Remark]]:
        """New headings take the place of their like, and a higher heading stays over them."""
        old, new = self.headings, self.new_headings
        if not new:
            return old
        texts, first = [each[0].text for each in old], new[0][0].text
        stems = [_stem(text) for text in texts]
        if _stem(first) in stems:
            kept = stems.index(_stem(first))
        elif _has_digit(first) and not any(map(_has_digit, texts)):
            kept = len(old)  # "Level 2" under "Cantilevers".
        else:
            kept = max(len(old) - len(new), 0)
        return [*old[:kept], *new][-_MOST_HEADINGS:]

    def _member(self, cells: Cells, row: int) -> Model:
        try:
            return self._model(cells, row)
        except InputError as error:
            if list(cells) != [self.name_column]:
                raise
            raise InputError(
                f"{self.origin.place(row)}: {shown(cells[self.name_column])} stands alone, and "
                f'looks like the name of a member. {error} For a heading, write it like "Level 2".'
            ) from None

    def _may_be_heading(self, cells: Cells) -> bool:
        """Whether a row is one text that is no value, and unlike a member that is only named."""
        if is_numeric(next(reversed(cells.values()))) and len(cells) > 1:
            return False
        texts = iter(cells.items())
        column, text = next(texts)
        if self._label(column) is NAME and len(cells) > 1 and len(str(text)) <= _LONGEST_NUMBER:
            column, text = next(texts)  # A heading may have a number of its own.
        if not all(type(cell) is str and _ASIDE.fullmatch(cell) for _, cell in texts):
            return False
        label = self._label(column)
        if label.kind == "text" and type(text) is str and _LEVEL.fullmatch(text):
            return True
        if is_numeric(text):
            return False
        if column > max(min(self.columns), self.name_column):
            return label.kind == "section" and not _may_be_section(text)
        if label.kind != "text" and label.kind != "section" and is_value(label, text):
            return False
        is_mark = " " not in text and _has_digit(text)
        if is_mark or _stem(text) in self.stems or titles.names_steel(text):
            return False
        return not (is_inline(text) and "=" in text)

    def _label(self, column: int) -> Label:
        return self.columns.get(column, _REMARK).label

    def _model(self, cells: Cells, row: int) -> Model:
        given = self.common.copy()
        for texts in self._headings():
            given.remarks += texts
        if self.footnotes:
            given.remarks += [each for each in self.footnotes if each.at.row > row]
        notes = []
        for column, cell in cells.items():
            at = Entry(cell, self.origin, row, column)
            label, stated = self.columns.get(column, _REMARK)
            if column not in self.columns:
                if column < max(self.columns) or not _is_remark(cell):
                    cure = "Head its column or delete it."
                    raise at.error(f"{shown(cell)} stands under no header. {cure}")
                notes.append(at)
            elif label is NAME:
                pass_over(given, at)
            elif not is_dash(label, cell):
                given.add(label.name, read_entry(given, label, at, stated))
            elif label.name in self.common.labels:
                raise at.error(
                    f"{shown(cell)} may mean no {label.name}, or the common one "
                    f"({self.common.labels[label.name].place}). Give the value, or leave it blank."
                )
            else:
                pass_over(given, at)
        for at in notes:
            pass_over(given, at, self.origin.place(row))
            if type(at.value) is str and unusual_unit(at.value):
                given.warn(sets_no_unit(at))
        return build_model(given)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _may_be_section(text: str) -> bool:
    """`Roof` and `Level 2` are unlike a section's name, even a mistyped one."""
    is_mark = " " not in text and _has_digit(text)
    return bool(is_mark or re.search(r"\d{3}", text) or catalogue.suggest(text) or "=" in text)


def _stem(name: str) -> str:
    """What `Column 3` and `Column 12` have in common."""
    words = name.casefold().split()
    return re.sub(r"\d+", "", words[0]) if words else ""


def _name(cell: Any) -> str:
    try:
        return read_text(plain(cell))
    except InputError:
        return ""


def _take_units(columns: dict[int, Named], cells: Cells) -> bool:
    """Take a row of units under the header as the columns' units."""
    if not all(
        type(cell) is str
        and at in columns
        and not columns[at].unit
        and (find_units(cell) if columns[at].label.unit else find_units(cell) == find_units(""))
        for at, cell in cells.items()
    ):
        return False
    columns.update({at: Named(columns[at].label, cell) for at, cell in cells.items()})
    return True


def _is_remark(cell: Any) -> bool:
    """Whether a cell beyond the last header may be passed over."""
    return not (
        is_numeric(cell)
        or titles.is_like_value(cell)
        or titles.names_steel(cell)
        or is_inline(cell)
    )
