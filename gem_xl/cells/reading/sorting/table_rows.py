"""The rows of a table: which belong to it, and which of their cells are values."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from gem_xl import limits
from gem_xl.cells.reading.grid import Cells, Row, read_text, until_fault
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import pass_over
from gem_xl.cells.reading.sorting.headers import DEFINES, name_column, take_units, unknown_column
from gem_xl.cells.reading.sorting.items import Header, Item, TableRow, ValueCell
from gem_xl.cells.reading.sorting.label_rows import refuse_hidden_input
from gem_xl.cells.reading.sorting.other_rows import is_heading, is_inline
from gem_xl.cells.reading.sorting.weak_rows import gives_value
from gem_xl.cells.reading.values import is_dash, is_value, names_steel, read_value
from gem_xl.cells.vocabulary import labels
from gem_xl.cells.vocabulary.labels import FACTOR, NAME, NOTE
from gem_xl.cells.vocabulary.lookup import Named, find_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.cells.vocabulary.units import find_units
from gem_xl.errors import InputError

#: Words that are input wherever they stand in a table, and never a note.
_KEYWORDS = {key(word) for each in labels.COLUMNS for word in each.choices}
_KEYWORDS -= {key(word) for word in labels.UNRESERVED}
#: A row that starts with a label and holds a larger number is not a combination.
_LIKELY_FACTOR = 10.0
#: An x that lists positions, as braces does.
_SEVERAL = replace(labels.LABELS["braces"], name="x")


def _could_be_label_row(label: labels.Label, row: Row) -> bool:
    """Whether a row holds no more than a label, its value or a blank, a unit and notes."""
    column = row.column + 1
    rest = [cell for at, cell in row.cells.items() if at > column]
    if any(map(is_numeric, rest)):
        return False
    if column not in row.cells:
        return not any(key(cell) in ("fixed", "free") for cell in rest)
    return is_value(label, row.cells[column]) and not any(key(cell) in _KEYWORDS for cell in rest)


class TableRows:
    """Sorts a header and the rows under it into `found`. `nodes` are the keys of those so far."""

    def __init__(self, table: labels.Table, row: Row, found: list[Item], nodes: set[str]) -> None:
        self.table = table
        self.found = found
        self.nodes = nodes
        self.has_rows = False
        self.columns: dict[int, Named] = {}
        self.names: dict[int, str] = {}
        for column in row.cells:
            self._add_column(row, column)
        if len(self.columns) > limits.LOAD_CASES + 1:
            place = f"{table.title}, {row.place}"
            raise InputError(f"{place}: more than {limits.LOAD_CASES} load cases, the limit.")
        self.inputs = {at for at, each in self.columns.items() if each.label is not NOTE}
        self.first = min(self.columns)
        case = row.at(self.first + 1)
        one_case = case.column in row.cells and case.column + 1 not in row.cells
        stray = case if one_case and table.title == "Combinations" else None
        self.header = Header(table.title, self.names, stray)
        found.append(self.header)

    def _add_column(self, header: Row, column: int) -> None:
        at = header.at(column, self.table.title)
        cell = at.value
        named = find_label(cell, at.table)
        if named and named.label is NAME:
            named = name_column(self.table, header.cells, column)
        if named is None and self.columns and column - 1 not in self.columns and " " in str(cell):
            self.found += pass_over(at)  # A remark beside the header. Input under it is refused.
            return
        name = named.label.name if named else f"case {read_text(cell)}"
        if named is None and at.table != "Combinations":
            raise at.error(unknown_column(self.table, cell))
        if name in self.names.values() and name != NOTE.name:
            raise at.error(f"the column {name} is given twice.")
        self.columns[column] = named or Named(FACTOR)
        self.names[column] = name

    def takes(self, row: Row) -> bool:
        """Whether a row that starts with no label is one of this table's rows."""
        cells = row.cells
        first = row.first
        if is_numeric(first):
            return True
        if len(cells) == 1:
            return not is_inline(first) and self._takes_lone(row.at(row.column, self.table.title))
        if ("=" in first and len(cells) == 2 and is_inline(first)) or not self.has_input(cells):
            return False
        # A title has no more than a remark beside it, and none that could be this table's.
        adjacent = row.column + 1 in cells
        if (len(cells) > 2 and adjacent) or not is_heading(row):
            return True
        beside = any(at in self.columns for at in cells if at != row.column)
        return beside and (not adjacent or self.fits(cells))

    def _takes_lone(self, at: Entry) -> bool:
        """Whether a lone text is an unfinished row of this table, and not a heading."""
        text = at.value
        named = self.columns.get(at.column)
        if named is None or named.label is NOTE:
            return at.column > self.first and (named is not None or key(text) in _KEYWORDS)
        if named.label.kind not in ("name", "section"):
            return is_value(named.label, text)
        if " " not in text and (at.column != self.first or any(map(str.isdigit, text))):
            doubt = f"{shown(text)} stands alone in its row, so it is taken as a heading."
            self.found.append(at.warning(doubt))
        return False

    def takes_labelled(self, label: labels.Label, row: Row) -> bool:
        """Whether a row that starts with a label is one of this table's rows."""
        cells = row.cells
        if row.column not in self.columns or len(cells) == 1:
            return False
        own = self.columns[row.column].label
        as_label = _could_be_label_row(label, row)
        if own is NOTE:  # The row's description may be any word, such as "Span" or "Project".
            if not as_label:
                return self.has_input(cells)
            beside = cells.get(row.column + 2)
            has_unit = label.unit and type(beside) is str and find_units(beside)
            return not has_unit and self._could_be_row(cells)
        if own.kind not in ("name", "section"):
            return is_value(own, row.first) and (not as_label or self._could_be_row(cells))
        letter = len(key(row.first)) == 1
        defining = own.name == DEFINES.get(self.table.title, ("",))[0]
        if not self._could_be_row(cells):
            return letter and not as_label  # A faulty row, whose fault will be named.
        at = row.at(row.column, self.table.title)
        if defining and not letter and (as_label or key(at.value) == key(label.name)):
            raise at.error(
                f"{shown(at.value)} is a label, so it cannot name a {own.name}. Rename the "
                f"{own.name}, or move the label above the table."
            )
        if letter and as_label:
            doubt = f"{shown(at.value)} is read as a {own.name}, not as a label."
            self.found.append(at.warning(doubt))
        return letter or not as_label

    def takes_weak(self, named: Named, row: Row) -> bool:
        """Whether a row that starts with a weak label is one of this table's rows."""
        if not self.is_named_row(row.cells):
            return False
        as_label = _could_be_label_row(named.label, row) and gives_value(named, row)
        if as_label and (self._names_no_node(row) or not self._could_be_row(row.cells)):
            return False
        if as_label and self.table.title == "Combinations":
            doubt = f"{shown(row.first)} is read as a combination, not as a label."
            cure = "If it is the label, move it above the table."
            self.found.append(row.at(row.column, self.table.title).warning(f"{doubt} {cure}"))
        return True

    def _names_no_node(self, row: Row) -> bool:
        """Whether a row starts where a node is referred to, with a word that is not one."""
        refers = self.names[row.column] == "node" and self.table.title != "Nodes"
        return refers and bool(self.nodes) and key(row.first) not in self.nodes

    def has_input(self, cells: Cells) -> bool:
        """Whether a row fills a column that is not one of notes."""
        return not self.inputs.isdisjoint(cells)

    def is_named_row(self, cells: Cells) -> bool:
        """Whether a row starts in a column of names or notes, and goes on with input."""
        column, *others = cells
        named = self.columns.get(column)
        is_name = named is not None and named.label.kind in ("name", "text", "section")
        return is_name and not self.inputs.isdisjoint(others)

    def _by_name(self, cells: Cells) -> dict[str, Any]:
        return {self.names[at]: cell for at, cell in cells.items() if at in self.names}

    def _could_be_row(self, cells: Cells) -> bool:
        title = self.table.title
        filled = self._by_name(cells)
        if filled.keys().isdisjoint(self.table.marks) or not self.fits(cells):
            return False
        if not all(name in filled for name in DEFINES.get(title, ())):
            return False
        if title == "Combinations":
            factors = [cell for name, cell in filled.items() if name.startswith("case ")]
            if len(factors) == 1:
                return bool(abs(read_value(FACTOR, factors[0])) <= _LIKELY_FACTOR)
            return bool(factors)
        if title == "Members":  # Any value and unit could pass for the names of two nodes.
            ends = [read_text(filled["from"]), read_text(filled["to"])]
            if self.nodes:
                return self.nodes.issuperset(map(key, ends))
            return not any(" " in end or (len(end) > 1 and find_units(end)) for end in ends)
        return True

    def fits(self, cells: Cells) -> bool:
        """Whether each cell of a row could stand in its column."""
        return all(map(self._may_hold, cells, cells.values()))

    def _may_hold(self, column: int, cell: Any) -> bool:
        if column not in self.columns:
            return self._is_note(cell)
        label = self.columns[column].label
        return is_dash(label, cell) or is_value(label, cell)

    def _is_note(self, cell: Any) -> bool:
        if is_numeric(cell) or key(cell) in _KEYWORDS or find_units(cell):
            return False
        return not (self.table.title in ("Members", "Sections") and names_steel(cell))

    def sort(self, row: Row) -> None:
        """Sort a data row, or take a row of units under the header."""
        if not self.has_rows and take_units(self.columns, row.cells):
            return
        notes: list[Entry] = []
        values = until_fault(self._values(row, notes))
        place = f"{self.table.title}, {row.place}"
        for note in notes:
            self.found += pass_over(note, place, heading=not values)
        if not values:
            return
        self.found.append(TableRow(self.header, row.number, place, values, notes))
        self.has_rows = True
        if self.table.title == "Nodes":
            name = self._by_name(row.cells).get("node", "")
            self.nodes.add("" if is_dash(FACTOR, name) else key(read_text(name)))

    def _values(self, row: Row, notes: list[Entry]) -> Iterator[ValueCell]:
        """The values of a row. Its other cells go to `notes`."""
        title = self.table.title
        for column, cell in row.cells.items():
            label, stated = self.columns.get(column, (FACTOR, ""))
            if is_dash(label, cell):
                continue
            if column not in self.columns:
                if not self._is_note(cell):
                    fault = f"{shown(cell)} stands under no header. Head or delete it."
                    raise row.at(column, title).error(fault)
                refuse_hidden_input(row, column)
                label = NOTE
            elif label.kind == "position" and type(cell) is str and ";" in cell:
                if title == "Sections" or "x_end" in self._by_name(row.cells):
                    fault = f"{label.name} takes one position here. Give each its own row."
                    raise row.at(column, title).error(fault)
                label = _SEVERAL
            if label is NOTE:
                notes.append(row.at(column, title))
            else:
                yield ValueCell(label, row, column, stated, title)
