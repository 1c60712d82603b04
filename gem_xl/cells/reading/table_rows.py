"""The rows of a table: which belong to it, and what they say."""

from dataclasses import replace
from typing import Any

from gem_xl import limits
from gem_xl.cells.reading.given import Entry, Given, Record
from gem_xl.cells.reading.grid import Cells, Origin
from gem_xl.cells.reading.headers import DEFINES, name_column, unknown_column
from gem_xl.cells.reading.label_rows import read_entry, refuse_hidden_input
from gem_xl.cells.reading.remarks import doubt_about_unit, pass_over
from gem_xl.cells.reading.titles import names_steel
from gem_xl.cells.reading.values import is_dash, is_value, read_text, read_value
from gem_xl.cells.vocabulary.labels import (
    FACTOR,
    LABELS,
    LOAD_UNITS,
    NAME,
    NOTE,
    TABLES,
    UNRESERVED,
    Label,
    Table,
)
from gem_xl.cells.vocabulary.lookup import Named, find_label, similar_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.cells.vocabulary.units import find_units
from gem_xl.errors import InputError

_ROW_LIMITS = {"Nodes": limits.NODES, "Members": limits.MEMBERS}
_ROW_LIMITS["Combinations"] = limits.COMBINATIONS
#: Words that are input wherever they stand in a table, and never a note.
_KEYWORDS = {key(word) for t in TABLES.values() for each in t.columns for word in each.choices}
_KEYWORDS -= {key(word) for word in UNRESERVED}
#: A row that starts with a label and holds a larger number is not a combination.
_LIKELY_FACTOR = 10.0
#: An x that lists positions, as braces does.
_SEVERAL = replace(LABELS["braces"], name="x")


def _could_be_label_row(label: Label, cells: Cells) -> bool:
    """Whether a row holds no more than a label, its value or a blank, a unit and notes."""
    column = next(iter(cells)) + 1
    rest = [cell for at, cell in cells.items() if at > column]
    if any(map(is_numeric, rest)):
        return False
    if column not in cells:
        return not any(key(cell) in ("fixed", "free") for cell in rest)
    return is_value(label, cells[column]) and not any(key(cell) in _KEYWORDS for cell in rest)


def _refuse_misspelt_label(record: Record) -> None:
    """Under Combinations, `gama_M1` and its value would pass for a name and a factor."""
    at = record.entries.get("combination")
    if at is None or len(key(at.value)) < 5 or find_label(at.value):
        return
    near = similar_label(at.value, cutoff=0.85)
    if near and near not in ("combination", *UNRESERVED):
        raise at.error(
            f'{shown(at.value)} is very like the label "{near}". Rename the combination, or '
            "correct the label and move it above the table."
        )


class TableRows:
    """Reads the rows under one header."""

    def __init__(self, given: Given, table: Table, header: Cells, origin: Origin, row: int) -> None:
        self.given, self.table, self.origin = given, table, origin
        self.columns: dict[int, Named] = {}
        #: The name that each column's entries go under: its own, or a load case's.
        self.names: dict[int, str] = {}
        self.count = 0
        for column in header:
            self._add_column(header, row, column)
        if len(self.columns) > limits.LOAD_CASES + 1:
            place = f"{table.title}, {origin.place(row)}"
            raise InputError(f"{place}: more than {limits.LOAD_CASES} load cases, the limit.")
        self.inputs = {at for at, each in self.columns.items() if each.label is not NOTE}
        self.first = min(self.columns)
        self.stray = None
        case = self.first + 1
        if table.title == "Combinations" and case in header and case + 1 not in header:
            self.stray = Entry(read_text(header[case]), origin, row, case)
            given.strays.append(self.stray)

    def _add_column(self, header: Cells, row: int, column: int) -> None:
        title, cell = self.table.title, header[column]
        named = find_label(cell, title)
        if named and named.label is NAME:
            named = name_column(self.table, header, column)
        if named is None and self.columns and column - 1 not in self.columns and " " in str(cell):
            # A remark beside the header. Any input under it is refused.
            pass_over(self.given, self._at(cell, row, column))
            return
        name = named.label.name if named else ""
        if named is None and title == "Combinations":
            named, name = Named(FACTOR), f"case {read_text(cell)}"
        if named is None:
            raise self._at(cell, row, column).error(unknown_column(self.table, cell))
        if name in self.names.values() and named.label is not NOTE:
            raise self._at(cell, row, column).error(f"the column {name} is given twice.")
        self.columns[column], self.names[column] = named, name

    def _at(self, cell: Any, row: int, column: int) -> Entry:
        return Entry(cell, self.origin, row, column, self.table.title)

    def takes_lone(self, column: int, text: str, row: int) -> bool:
        """Whether a lone text is an unfinished row of this table, and not a heading."""
        named = self.columns.get(column)
        if named is None or named.label is NOTE:
            return column > self.first and (named is not None or key(text) in _KEYWORDS)
        if named.label.kind not in ("name", "section"):
            return is_value(named.label, text)
        if " " not in text and (column != self.first or any(map(str.isdigit, text))):
            self.given.warn(
                f"{self._at(text, row, column).place}: {shown(text)} stands alone in its row, so "
                "it is taken as a heading."
            )
        return False

    def takes_labelled(self, label: Label, cells: Cells, row: int) -> bool:
        """Whether a row that starts with a label is one of this table's rows."""
        column, first = next(iter(cells.items()))
        if column not in self.columns or len(cells) == 1:
            return False
        own, as_label = self.columns[column].label, _could_be_label_row(label, cells)
        if own is NOTE:  # The row's description may be any word, such as "Span" or "Project".
            if not as_label:
                return self.has_input(cells)
            beside = cells.get(column + 2)
            has_unit = label.unit and type(beside) is str and find_units(beside)
            return not has_unit and self._could_be_row(cells)
        if own.kind not in ("name", "section"):
            return is_value(own, first) and (not as_label or self._could_be_row(cells))
        letter = len(key(first)) == 1
        defining = own.name == DEFINES.get(self.table.title, ("",))[0]
        if not self._could_be_row(cells):
            return letter and not as_label  # A faulty row, whose fault will be named.
        at = self._at(first, row, column)
        if defining and not letter and (as_label or key(first) == key(label.name)):
            raise at.error(
                f"{shown(first)} is a label, so it cannot name a {own.name}. Rename the "
                f"{own.name}, or move the label above the table."
            )
        if letter and as_label:
            self.given.warn(f"{at.place}: {shown(first)} is read as a {own.name}, not as a label.")
        return letter or not as_label

    def has_input(self, cells: Cells) -> bool:
        """Whether a row fills a column that is not one of notes."""
        return not self.inputs.isdisjoint(cells)

    def is_named_row(self, cells: Cells) -> bool:
        """Whether a row starts in a column of names or notes, and goes on with input."""
        column, *others = cells
        named = self.columns.get(column)
        is_name = named is not None and named.label.kind in ("name", "text", "section")
        return is_name and not self.inputs.isdisjoint(others)

    def _could_be_row(self, cells: Cells) -> bool:
        title = self.table.title
        filled = {self.names[at]: cell for at, cell in cells.items() if at in self.names}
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
            if nodes := self.given.tables.get("Nodes"):
                return {key(each.get("node", "")) for each in nodes}.issuperset(map(key, ends))
            return not any(" " in end or (len(end) > 1 and find_units(end)) for end in ends)
        return True

    def fits(self, cells: Cells) -> bool:
        """Whether each cell of a row could stand in its column."""
        return all(
            self._takes(at, cell) if at in self.columns else self._is_note(cell)
            for at, cell in cells.items()
        )

    def _takes(self, column: int, cell: Any) -> bool:
        label = self.columns[column].label
        return is_dash(label, cell) or is_value(label, cell)

    def _is_note(self, cell: Any) -> bool:
        if is_numeric(cell) or key(cell) in _KEYWORDS or find_units(cell):
            return False
        return not (self.table.title in ("Members", "Sections") and names_steel(cell))

    def read(self, cells: Cells, row: int) -> None:
        """Read a data row, or a row of units under the header."""
        title, given = self.table.title, self.given
        if not self.count and self._read_units(cells):
            return
        entries: dict[str, Entry] = {}
        later, notes = [], []
        for column, cell in cells.items():
            at = Entry(cell, self.origin, row, column, title)
            if is_dash(self.columns[column].label if column in self.columns else FACTOR, cell):
                continue
            if column not in self.columns:
                if not self._is_note(cell):
                    raise at.error(f"{shown(cell)} stands under no header. Head or delete it.")
                refuse_hidden_input(cells, column, self.origin, row)
                notes.append(at)
                continue
            label, stated = self.columns[column]
            if label.kind == "stiffness" or label.name.startswith("value"):
                later.append((label, at, stated))
            elif label.kind == "position" and type(cell) is str and ";" in cell:
                self._read_each(label, cells, at)
                return
            elif label is NOTE:
                notes.append(at)
            else:
                entries[self.names[column]] = read_entry(given, label, at, stated)
        record = Record(entries, f"{title}, {self.origin.place(row)}")
        for label, at, stated in later:  # Their unit depends on the rest of the row.
            if label.kind == "stiffness":
                unit = f"{label.unit}/m" if "x_end" in entries else label.unit
            else:
                unit = LOAD_UNITS[record.need("type", f"Use {', '.join(LOAD_UNITS)}.").value]
                if label.name == "value_end" and unit != label.unit:
                    raise at.error("value_end is for line loads. Delete it, or change the type.")
            entries[label.name] = read_entry(given, label, at, stated, unit)
            if label.name == "value" and not str(at.value)[-1].isalpha():
                for note in notes:
                    doubt_about_unit(given, note, "value", stated or unit)
        for note in notes:
            pass_over(given, note, record.place, heading=not entries)
        if title == "Combinations" and len(entries) == 2:
            _refuse_misspelt_label(record)
        if entries:
            self._keep(record)

    def _read_each(self, label: Label, cells: Cells, at: Entry) -> None:
        """Read a row whose x lists several positions, as one row for each."""
        filled = {self.names.get(column) for column in cells}
        if self.table.title == "Sections" or "x_end" in filled:
            raise at.error(f"{label.name} takes one position here. Give each its own row.")
        stated = self.columns[at.column].unit
        listed = read_entry(self.given, _SEVERAL, at, stated)
        self.read(cells | {at.column: "start"}, at.row)
        first = self.given.tables[self.table.title].pop()
        if first.get("type", "").endswith("line") or not listed.value:
            raise at.error("x takes one position here. Give each its own row.")
        for position in dict.fromkeys(listed.value):
            self._keep(Record(first.entries | {"x": at._replace(value=position)}, first.place))

    def _keep(self, record: Record) -> None:
        title = self.table.title
        records = self.given.tables.setdefault(title, [])
        if not self.count:
            if records and title == "Loads":
                self.given.warn(f"{record.place}: this table is added to the Loads before it.")
            if title == "Combinations":
                self.given.strays = [at for at in self.given.strays if at is not self.stray]
                cases = [name[5:] for name in self.names.values() if name.startswith("case ")]
                self.given.cases.update(dict.fromkeys(cases))
        records.append(record)
        self.count += 1
        if len(records) > (limit := _ROW_LIMITS.get(title, limits.TABLE_ROWS)):
            raise InputError(f"{record.place}: {title} has more than {limit} rows, the limit.")

    def _read_units(self, cells: Cells) -> bool:
        for column, cell in cells.items():
            named = self.columns.get(column)
            if type(cell) is not str or named is None or named.unit or not find_units(cell):
                return False
            if not named.label.unit and find_units(cell) != find_units(""):
                return False
        for column, cell in cells.items():
            self.columns[column] = Named(self.columns[column].label, cell)
        return True
