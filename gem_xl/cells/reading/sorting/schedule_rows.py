"""The rows of a schedule: titles, a header of labels, and then members and headings."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from gem_xl.cells.reading import grid
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import Remark, pass_over, sets_no_unit
from gem_xl.cells.reading.sorting import other_rows
from gem_xl.cells.reading.sorting.headers import take_units
from gem_xl.cells.reading.sorting.items import Item, ValueCell
from gem_xl.cells.reading.sorting.titles import is_like_value
from gem_xl.cells.reading.values import is_dash, is_value, names_steel, read_value
from gem_xl.cells.vocabulary import lookup
from gem_xl.cells.vocabulary.labels import LABELS, NAME, NOTE, Label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.cells.vocabulary.unit_words import unusual_unit
from gem_xl.errors import InputError
from gem_xl.sections import catalogue

#: The rows whose names show what a member's name looks like.
_NAMES_COMPARED = 1000
_MOST_HEADINGS = 30
#: What may stand beside a heading: a dash, or a remark in brackets.
_ASIDE = re.compile(r"[-–—\s]+|\(.*\)")
#: A storey by its height.
_LEVEL = re.compile(r"[+±]\s?\d{1,3}[.,]\d{2,3}")
#: A heading's own number has no more characters.
_LONGEST_NUMBER = 5
_REMARK = lookup.Named(NOTE)


def _find_header(table: grid.RawRange, above: list[Item]) -> grid.Row:
    """The first row that is no title. The items of the titles go to `above`."""
    for row in (grid.plain_row(table.origin, *each) for each in table.rows):
        if not row.cells:
            continue
        first = row.first
        is_label = lookup.column_label(first) and not (
            len(row.cells) == 1 and lookup.is_unreserved(first)
        )
        if lookup.is_bookkeeping(first):
            is_label = sum(_column_label(cell) is not None for cell in row.cells.values()) > 1
        if lookup.find_weak_label(first):
            is_label = _starts_with_weak_label(row, table)
        if is_label or not (other_rows.is_heading(row) or other_rows.may_open(row)):
            return row
        lone = other_rows.find_lone(row)
        if lone and not lone.numbered:
            raise InputError(
                f"{row.place}: {shown(first)} stands above the schedule's header. Give it a "
                "column, or pass it with the common values."
            )
        above += other_rows.heading_texts(row) if lone else other_rows.sort_heading(row)
    raise InputError("The schedule has no header. Its first row holds labels, such as length.")


def _starts_with_weak_label(row: grid.Row, table: grid.RawRange) -> bool:
    """Whether such a row is the header: it has more labels, or heads one column of values."""
    first, *rest = row.cells.values()
    if rest:
        return row.column + 1 in row.cells and any(map(_column_label, rest))
    named = lookup.find_weak_label(first)
    under = (grid.plain_row(table.origin, *each) for each in table.rows if each[0] > row.number)
    filled = [each.cells for each in islice(under, _MOST_HEADINGS) if each.cells]
    cells = [each[row.column] for each in filled if list(each) == [row.column]]
    if named is None or len(cells) < len(filled) or any(map(_column_label, cells)):
        return False
    return any(is_value(named.label, cell) for cell in cells)


def _column_label(cell: Any) -> lookup.Named | None:
    return lookup.column_label(cell) or lookup.find_weak_label(cell)


def _columns(header: grid.Row) -> dict[int, lookup.Named]:
    columns: dict[int, lookup.Named] = {}
    numbering = _numbering(header.cells)
    for column, cell in header.cells.items():
        at = header.at(column, "Schedule")
        named = (
            lookup.Named(NAME)
            if column in numbering or lookup.is_bookkeeping(cell)
            else _column_label(cell)
        )
        if named is None:
            if type(cell) is not str:
                raise at.error(f"{shown(cell)} is not a label. The first row must hold labels.")
            raise at.error(lookup.unknown_label(cell).partition(" A heading")[0])
        label = named.label
        if label not in (NOTE, NAME) and any(label is other.label for other in columns.values()):
            raise at.error(f"the column {label.name} is given twice. Delete one.")
        try:
            if named.unit and label.unit:
                read_value(label, 1.0, named.unit)
        except InputError as error:
            raise at.error(error) from None
        columns[column] = named
    return columns


def _numbering(header: grid.Cells) -> list[int]:
    """The columns of names besides the best, such as `No.` beside `Mark`."""
    ranks = {
        column: lookup.NAME_COLUMNS.index(key(cell)) if key(cell) in lookup.NAME_COLUMNS else -1
        for column, cell in header.items()
        if (named := lookup.column_label(cell)) and named.label.name == "name"
    }
    return sorted(ranks, key=ranks.__getitem__)[1:]


class Headings(NamedTuple):
    """The headings over the last member, outermost first, and the `new` ones since."""

    old: Sequence[list[Remark]] = ()
    new: Sequence[list[Remark]] = ()

    def under(self, texts: list[Remark]) -> "Headings":
        """With one more heading."""
        return Headings(self.old, [*self.new[-_MOST_HEADINGS:], texts]) if texts else self

    def settled(self) -> "Headings":
        """New headings take the place of their like, and a higher heading stays over them."""
        old, new = self
        if not new:
            return self
        texts = [each[0].text for each in old]
        first = new[0][0].text
        stems = [_stem(text) for text in texts]
        if _stem(first) in stems:
            kept = stems.index(_stem(first))
        elif _has_digit(first) and not any(map(_has_digit, texts)):
            kept = len(old)  # "Level 2" under "Cantilevers".
        else:
            kept = max(len(old) - len(new), 0)
        return Headings([*old[:kept], *new][-_MOST_HEADINGS:])


class ScheduleSorter:
    """Sorts the rows of a schedule. `common` are the labels that they override."""

    def __init__(self, table: grid.RawRange, common: Mapping[str, Entry]) -> None:
        self.common = common
        self.titles: list[Item] = []
        self.header = _find_header(table, self.titles)
        self.columns = _columns(self.header)
        names = (at for at, each in self.columns.items() if each.label is LABELS["name"])
        self.name_column = next(names, -1)
        under = [each for each in table.rows if each[0] > self.header.number]
        self.compared = [raw for _, raw in under[:_NAMES_COMPARED]]
        self.footnotes: list[Remark] = []  # Texts under the last member may speak of them all.
        with suppress(InputError):
            for row in (grid.plain_row(table.origin, *each) for each in reversed(under)):
                if row.cells and not self.may_be_heading(row.cells):
                    break
                self.footnotes[:0] = other_rows.heading_texts(row)

    @cached_property
    def stems(self) -> set[str]:
        """What the names of the members have in common."""
        stems = set()
        for each in self.compared:
            cells = {at: cell for at, cell in grid.numbered(each) if cell not in (None, "")}
            own = (cell for at, cell in cells.items() if self._label(at) is not NAME)
            if sum(not _ASIDE.fullmatch(str(cell)[:80]) for cell in own) > 1:
                stems.add(_stem(self.name(cells)))
        return stems

    def name(self, raw: grid.Raw) -> str:
        """A row's name, even if the row cannot be read."""
        try:
            return grid.read_text(grid.plain(dict(grid.numbered(raw)).get(self.name_column)))
        except InputError:
            return ""

    def is_blank(self, row: grid.Row) -> bool:
        """Whether a row is empty, repeats the header, or gives the units right under it."""
        if not row.cells or row.cells == self.header.cells:
            return True
        return row.number == self.header.number + 1 and take_units(self.columns, row.cells)

    def may_be_heading(self, cells: grid.Cells) -> bool:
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
        if _is_mark(text) or _stem(text) in self.stems or names_steel(text):
            return False
        return not (other_rows.is_inline(text) and "=" in text)

    def _label(self, column: int) -> Label:
        return self.columns.get(column, _REMARK).label

    def sort(self, row: grid.Row, headings: Headings) -> Iterator[Item]:
        """The items of a row as a member, with the texts over it and under the schedule."""
        for texts in headings.settled().old:
            yield from texts
        yield from [each for each in self.footnotes if each.at.row > row.number]
        for column, cell in row.cells.items():
            label, stated = self.columns.get(column, _REMARK)
            if column in self.columns and label is not NAME and not is_dash(label, cell):
                yield ValueCell(label, row, column, stated)
                continue
            at = row.at(column)
            if column not in self.columns:
                if column < max(self.columns) or not _is_remark(cell):
                    cure = "Head its column or delete it."
                    raise at.error(f"{shown(cell)} stands under no header. {cure}")
                yield from pass_over(at, row.place)
                if unusual_unit(cell):
                    yield sets_no_unit(at)
            elif label is not NAME and label.name in self.common:
                raise at.error(
                    f"{shown(cell)} may mean no {label.name}, or the common one "
                    f"({self.common[label.name].place}). Give the value, or leave it blank."
                )
            else:
                yield from pass_over(at)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _is_mark(text: str) -> bool:
    return " " not in text and _has_digit(text)


def _may_be_section(text: str) -> bool:
    """`Roof` and `Level 2` are unlike a section's name, even a mistyped one."""
    return bool(
        _is_mark(text) or re.search(r"\d{3}", text) or catalogue.suggest(text) or "=" in text
    )


def _stem(name: str) -> str:
    """What `Column 3` and `Column 12` have in common."""
    words = name.casefold().split()
    return re.sub(r"\d+", "", words[0]) if words else ""


def _is_remark(cell: Any) -> bool:
    """Whether a cell beyond the last header may be passed over."""
    return not (
        is_numeric(cell) or is_like_value(cell) or names_steel(cell) or other_rows.is_inline(cell)
    )
