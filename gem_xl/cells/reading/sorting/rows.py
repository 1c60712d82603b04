"""Go through the rows of each block, and tell what each one is."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from gem_xl.cells.reading.grid import Block, Row
from gem_xl.cells.reading.remarks import pass_over
from gem_xl.cells.reading.slips import judge
from gem_xl.cells.reading.sorting import headers, layouts, other_rows, titles, weak_rows
from gem_xl.cells.reading.sorting.headers import DEFINES
from gem_xl.cells.reading.sorting.items import NO_HINT, Hint, Item, Lone, TableRow, ValueCell
from gem_xl.cells.reading.sorting.label_rows import names_a_label, sort_label_row
from gem_xl.cells.reading.sorting.table_rows import TableRows
from gem_xl.cells.vocabulary.labels import UNRESERVED, WEAK, Table
from gem_xl.cells.vocabulary.lookup import (
    Named,
    find_any_label,
    find_label,
    find_table,
    find_weak_label,
    unbracketed,
    unknown_label,
)
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.cells.vocabulary.unit_words import unusual_unit
from gem_xl.errors import InputError, Message

#: The rows from which the layout of a range is judged.
_LAYOUT_ROWS = 200


def sort_rows(blocks: Sequence[Block | InputError]) -> tuple[Item, ...]:
    """The items of the input in their order, up to the first fault."""
    found: list[Item] = []
    nodes: set[str] = set()
    try:
        for block in blocks:
            if isinstance(block, InputError):
                raise block
            if block and block[0].origin.pair:
                found += _sort_pair(block[0])
            else:
                _Range(block, found, nodes).sort()
    except InputError as fault:
        found.append(fault)
    return tuple(found)


def _sort_pair(row: Row) -> Iterable[Item]:
    if named := find_any_label(row.first):
        return sort_label_row(named, row)
    if weak := weak_rows.apart(row):
        return sort_label_row(*weak)
    if lone := other_rows.find_lone(row):
        return lone.as_input
    raise InputError(f"{row.place}: {unknown_label(row.first)}")


@lru_cache(maxsize=2048)
def _tidy(row: Row) -> tuple[ValueCell, ...] | None:
    """The value of a label row with nothing to remark on, or none if blank; None for other rows."""
    named = find_any_label(row.first)
    if named is None or named.label.name == "combination" or named.label.name in UNRESERVED:
        return None
    if len(row.cells) == 1 and row.first != named.label.name:
        return None  # It is a heading, and is listed as one.
    if headers.table_headed_by(row.cells) or titles.is_caption(row):
        return None
    if named.label.name in WEAK and not weak_rows.is_label_row(named, row):
        return None
    try:
        items = list(sort_label_row(named, row))
        values = tuple(each for each in items if isinstance(each, ValueCell))
        judged = [judge(each.label, row.cells[each.column], each.stated) for each in values]
    except InputError:
        return None
    doubted = any(each.doubt or each.small_height for each in judged)
    return None if doubted or len(values) < len(items) else values


def _is_input(item: Item) -> bool:
    """Whether an item is more than a title block."""
    has_value = isinstance(item, ValueCell | Lone) and item.label.kind != "text"
    return has_value or isinstance(item, TableRow)


class _Range:
    """Sorts the rows of one range into `found`. The next row may belong to `table`."""

    def __init__(self, rows: Block, found: list[Item], nodes: set[str]) -> None:
        self.rows = rows
        self.found = found
        self.nodes = nodes
        self.table: TableRows | None = None
        self.following = 0
        self.titles_end = len(found)

    def sort(self) -> None:
        """Sort every row."""
        while self.following < len(self.rows):
            row = self.rows[self.following]
            self.following += 1
            if row.remembered and not self.table and (tidy := _tidy(row)) is not None:
                self.found += tidy
                continue
            hint = NO_HINT if self.table else self._about_the_header(row)
            try:
                self._sort_row(row, hint)
            except InputError as error:
                raise hint.on(error) from None

    def _about_the_header(self, row: Row) -> Hint:
        """What to say if the row cannot be read. Under a table's title it may lack a header."""
        title = find_table(self.rows[self.following - 2].first) if self.following > 1 else None
        first = row.first
        if title is None or len(row.cells) == 1 or find_table(first):
            return NO_HINT
        if type(first) is str and len(first) > 2 and titles.is_like_label(first, 0.75):
            return NO_HINT
        names = ", ".join(each.name for each in title.columns[:5])
        cure = f"A row of {title.title} needs a header over it, such as {names}."
        if title.title == "Loads" or find_any_label(first):
            return Hint(cure) if len(str(first)) == 1 else NO_HINT
        return Hint(cure, f"{row.at(row.column).place}: {shown(first)} is no label.")

    def _sort_row(self, row: Row, hint: Hint) -> None:
        table = self.table
        named = find_label(row.first)
        if named and not names_a_label(named, row.cells.get(row.column + 1)):
            # Elsewhere than in a table, it is the label with a wrong value or with none.
            is_row = table and (table.fits(row.cells) or table.is_named_row(row.cells))
            named = None if is_row or other_rows.is_heading(row) else named
        if named is None and (title := find_table(row.first)) and self._sort_title(title, row):
            return
        if type(row.first) is str and (headed := self._untitled(named, row)):
            self.table = TableRows(headed, row, self.found, self.nodes)
        elif laid := self._relaid(row):
            label_row = Row(row.origin, row.number, laid.cells)
            self.found += sort_label_row(laid.named, label_row, hint)
            for column in laid.notes:
                self.found += pass_over(row.at(column), row.at(label_row.column + 1).place)
            self.table = None
        elif named is None and (weak := self._weak_label_row(row)):
            self.found += sort_label_row(*weak, hint)
            # In one cell it may be a heading too, under which the table goes on.
            self.table = None if weak[1] is row else table
        elif table and (table.takes_labelled(named.label, row) if named else table.takes(row)):
            table.sort(row)
        elif named is None:
            self._sort_unlabelled(row)
        elif len(row.cells) == 1 or titles.is_caption(row):
            self.found += other_rows.heading_texts(row)
            self.table = table if len(row.cells) == 1 else None
        else:
            self.found += sort_label_row(named, row, hint)
            self.table = None

    def _weak_label_row(self, row: Row) -> tuple[Named, Row] | None:
        """The weak label that starts a row, and the row; None for a table's row or a heading."""
        table = self.table
        named = find_weak_label(row.first)
        if named is None:
            return None if table and table.is_named_row(row.cells) else weak_rows.apart(row)
        if weak_rows.is_left_blank(named, row):
            return named, row
        if table and table.takes_weak(named, row):
            return None
        return (
            (named, row) if weak_rows.gives_value(named, row) or not self._may_pass(row) else None
        )

    def _may_pass(self, row: Row) -> bool:
        """Whether a row could be passed over as a heading or a title."""
        if other_rows.is_heading(row) or titles.is_caption(row):
            return True
        return self._is_above_input() and other_rows.may_open(row)

    def _sort_title(self, title: Table, row: Row) -> bool:
        """Start a table, or pass over a title that has none. False if the row is no title."""
        index = headers.header_under(title, self.rows, self.following)
        if index is not None and headers.titles_a_table(row, self.rows[index]):
            self._pass_over_title(row, headers.states_units(self.rows[index].cells))
            for between in self.rows[self.following : index]:
                self.found += other_rows.heading_texts(between)
            self.table = TableRows(title, self.rows[index], self.found, self.nodes)
            self.following = index + 1
            return True
        if not other_rows.is_heading(row):
            return False
        self._pass_over_title(row, has_units=False)
        # Under another table's title, rows must not pass for rows of this one.
        self.table = self.table if self.table and self.table.table is title else None
        return True

    def _pass_over_title(self, row: Row, has_units: bool) -> None:
        """The remarks beside a table's title, or in brackets within it."""
        for column, cell in row.cells.items():
            if column > row.column or unbracketed(cell) != cell:
                # A unit here is only a note on a header that gives its own.
                beside = row.place if has_units and unusual_unit(cell) else ""
                self.found += pass_over(row.at(column), beside)

    def _untitled(self, named: Named | None, row: Row) -> Table | None:
        """The table that a header with no title starts."""
        table = self.table
        if headed := headers.table_headed_by(row.cells):
            # Under Restraints, "start" and "end" are positions, and not the columns of Members.
            is_row = table and table.table.title not in DEFINES and table.has_input(row.cells)
            return None if table and is_row and table.fits(row.cells) else headed
        if named and named.label.name == "combination":
            headed = headers.heads_combinations(self.rows, self.following - 1)
            if headed and find_weak_label(self.rows[self.following].first):
                # It picks one from a table elsewhere, and the next row is a label's.
                return (
                    None if any(find_table(each.first) is headed for each in self.rows) else headed
                )
        return headed

    @cached_property
    def _value_column(self) -> int | None:
        """A table's title and header say nothing of how the label rows are laid out."""
        tidy = {row: _tidy(row) if row.remembered else None for row in self.rows[:_LAYOUT_ROWS]}
        plain = sum(map(bool, tidy.values()))
        others = [row.cells for row in tidy if tidy[row] is None and not find_table(row.first)]
        others = [cells for cells in others if len(cells) > 1]
        if len(others) > plain:
            others = [cells for cells in others if not headers.table_headed_by(cells)]
        return layouts.value_column(others, plain)

    def _relaid(self, row: Row) -> layouts.Relaid | None:
        """The row as a label row, if its value stands further on than the next cell."""
        cells = row.cells
        if len(cells) == 1 or titles.is_caption(row) or (self.table and self.table.fits(cells)):
            return None
        found = None if self._value_column is None else layouts.relaid(cells, self._value_column)
        if found is None and not self.table:
            found = layouts.with_symbol(cells)
            if found and found.named.label.name in WEAK and self._may_pass(row):
                return None
        if found and found.named.label.name in WEAK:
            is_given = weak_rows.gives_value(found.named, Row(row.origin, row.number, found.cells))
            is_plain = (named := find_weak_label(row.first)) and weak_rows.gives_value(named, row)
            if not is_given and (is_plain or self._may_pass(row)):
                return None
        return found

    def _sort_unlabelled(self, row: Row) -> None:
        """A caption, a label and its value in one cell, or a heading."""
        texts = list(row.cells.values())
        column = self._value_column if len(texts) > 1 and not self.table else None
        value = row.cells.get(column) if column is not None and column > row.column else None
        opens = self._is_above_input()
        words = len(texts) > 3 and all(type(text) is str and text.isalpha() for text in texts)
        is_caption = titles.is_caption(row) or (words and opens and other_rows.may_open(row))
        if value is not None and is_caption:
            self.found += other_rows.heading_texts(row)
        elif lone := other_rows.find_lone(row, self.table.header if self.table else None):
            self.found.append(lone)
            if not lone.numbered:  # `Point load 2` may head more rows of the table.
                self.table = None
        else:
            self.found += other_rows.sort_heading(row, opens)
            if type(value) is str and other_rows.is_heading(row) and not titles.is_stamp(value):
                doubt = f"{shown(row.first)} is no label, so {shown(value)} is not read."
                cure = 'If it is a remark, put "note" before it.'
                self.found.append(Message("warning", f"{row.place}: {doubt} {cure}"))

    def _is_above_input(self) -> bool:
        """Whether the range has had only titles so far. Their items reach to `titles_end`."""
        while self.titles_end < len(self.found) and not _is_input(self.found[self.titles_end]):
            self.titles_end += 1
        return self.titles_end == len(self.found)
