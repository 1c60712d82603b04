"""Read the value of each sorted cell, in the order of the sheet."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from types import MappingProxyType

from gem_xl import limits
from gem_xl.cells.reading.entries.given import Given, Record
from gem_xl.cells.reading.entries.lone_cells import numbered_lone_cells, plain_lone_cells
from gem_xl.cells.reading.grid import read_text
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import Remark, doubt_about_unit
from gem_xl.cells.reading.slips import judge
from gem_xl.cells.reading.sorting.items import Header, Item, Lone, TableRow, ValueCell
from gem_xl.cells.reading.values import Position
from gem_xl.cells.vocabulary.labels import LOAD_UNITS, UNRESERVED
from gem_xl.cells.vocabulary.lookup import find_label, similar_label
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.errors import InputError, Message

_NOTHING = Given()
_ROW_LIMITS = {
    "Nodes": limits.NODES,
    "Members": limits.MEMBERS,
    "Combinations": limits.COMBINATIONS,
}


def type_entries(items: Sequence[Item], common: Given = _NOTHING) -> Given:
    """The labels and tables that the items give, over any `common` ones. Raises the first fault."""
    found = _Entries(common)
    found.take(items)
    lone_texts = found.settle_lone_cells() if found.lone else ()
    strays = [each.stray for each, last in found.last_rows.items() if each.stray and not last]
    return Given(
        MappingProxyType(found.labels),
        MappingProxyType({title: tuple(rows) for title, rows in found.tables.items()}),
        tuple(found.notes),
        tuple(found.remarks),
        tuple(found.cases),
        (*common.strays, *(at._replace(value=read_text(at.value)) for at in strays)),
        tuple(found.small_heights),
        common.lone_texts + lone_texts,
    )


def _typed(cell: ValueCell, unit: str | None) -> tuple[Entry, Message | None, bool]:
    """The entry in N and mm, any warning, and whether it is a small height."""
    label, row, column, stated, table, _ = cell
    try:
        value, doubt, small_height = judge(label, row.cells[column], stated, unit)
    except InputError as error:
        raise row.at(column, table).error(error) from None
    entry = Entry(value, row.origin, row.number, column, table)
    warning = entry.warning(f"{label.name} = {shown(row.cells[column])} {doubt}") if doubt else None
    return entry, warning, small_height


_remembered = lru_cache(maxsize=8192)(_typed)


class _Entries:
    """What is typed so far. `last_rows` has the last row under each header, or else 0."""

    def __init__(self, common: Given) -> None:
        self.labels = {**common.labels}
        self.tables = {title: list(rows) for title, rows in common.tables.items()}
        self.notes = list(common.notes)
        self.remarks = list(common.remarks)
        self.cases = dict.fromkeys(common.cases)
        self.small_heights = list(common.small_heights)
        self.lone: list[Lone] = []
        self.last_rows: dict[Header, int] = {}

    def take(self, items: Iterable[Item]) -> None:
        """Type the values, and keep the rest."""
        for item in items:
            if isinstance(item, ValueCell):
                try:
                    self._add(item.label.name, self._read(item))
                except InputError as error:
                    raise item.hint.on(error) from None
            elif isinstance(item, TableRow):
                self._add_row(item)
            elif isinstance(item, Remark):
                self.remarks.append(item)
            elif isinstance(item, Message):
                self.notes.append(item)
            elif isinstance(item, Header):
                self.last_rows[item] = 0
            elif isinstance(item, Lone):
                self.lone.append(item)
            else:
                raise item

    def settle_lone_cells(self) -> tuple[tuple[str, str], ...]:
        """They come last, since a label row outranks them. Returns those read despite a number."""
        self.take(list(plain_lone_cells(self.lone, self.labels)))
        earlier = dict(self.labels)
        self.take(numbered_lone_cells(self.lone, earlier, self.tables, self.last_rows))
        self.remarks.sort(key=lambda each: (each.at.origin.order, each.at.row, each.at.column))
        new = self.labels.keys() - earlier.keys()
        read = [each for each in self.lone if each.numbered and each.label.name in new]
        return tuple((each.label.name, each.at.value) for each in read)

    def _read(self, cell: ValueCell, unit: str | None = None) -> Entry:
        entry, doubt, small_height = (_remembered if cell.row.remembered else _typed)(cell, unit)
        if doubt:
            self.notes.append(doubt)
        if small_height:
            self.small_heights.append(entry)
        return entry

    def _add(self, name: str, entry: Entry) -> None:
        """Take a label. It overrides an earlier argument's, and may not repeat within one."""
        earlier = self.labels.get(name)
        if earlier is not None and earlier.origin.order == entry.origin.order:
            if name != "note":
                raise entry.error(f"{name} is already given at {earlier.place}. Delete one.")
            entry = earlier._replace(value=f"{earlier.value} {entry.value}"[:1000])
        self.labels[name] = entry

    def _add_row(self, row: TableRow) -> None:
        title = row.header.title
        records = _one_for_each_position(self._record(row))
        if title == "Combinations":
            _refuse_misspelt_label(records[0])
            cases = [name[5:] for name in row.header.names.values() if name.startswith("case ")]
            self.cases.update(dict.fromkeys(cases))
        if title == "Loads" and title in self.tables and not self.last_rows[row.header]:
            doubt = f"{row.place}: this table is added to the Loads before it."
            self.notes.append(Message("warning", doubt))
        self.last_rows[row.header] = row.number
        self.tables.setdefault(title, []).extend(records)
        if len(self.tables[title]) > (limit := _ROW_LIMITS.get(title, limits.TABLE_ROWS)):
            raise InputError(f"{row.place}: {title} has more than {limit} rows, the limit.")

    def _record(self, row: TableRow) -> Record:
        entries: dict[str, Entry] = {}
        later = []  # Their unit depends on the rest of the row.
        for cell in row.cells:
            if isinstance(cell, InputError):
                raise cell
            if cell.label.kind == "stiffness" or cell.label.name.startswith("value"):
                later.append(cell)
            else:
                entries[row.header.names[cell.column]] = self._read(cell)
        record = Record(entries, row.place)
        for cell in later:
            label = cell.label
            at = cell.row.at(cell.column, cell.table)
            if label.kind == "stiffness":
                unit = f"{label.unit}/m" if "x_end" in entries else label.unit
            else:
                unit = LOAD_UNITS[record.need("type", f"Use {', '.join(LOAD_UNITS)}.").value]
                if label.name == "value_end" and unit != label.unit:
                    raise at.error("value_end is for line loads. Delete it, or change the type.")
            entries[label.name] = self._read(cell, unit)
            if label.name == "value" and not str(at.value)[-1].isalpha():
                for note in row.notes:
                    self.notes += doubt_about_unit(note, "value", cell.stated or unit)
        return record


def _one_for_each_position(record: Record) -> list[Record]:
    """A row whose x lists several positions stands for as many rows."""
    at = record.entries.get("x")
    if at is None or isinstance(at.value, Position):
        return [record]
    if record.get("type", "").endswith("line") or not at.value:
        raise at.error("x takes one position here. Give each its own row.")
    xs = (at._replace(value=position) for position in dict.fromkeys(at.value))
    return [Record({**record.entries, "x": x}, record.place) for x in xs]


def _refuse_misspelt_label(record: Record) -> None:
    """Under Combinations, `gama_M1` and its value would pass for a name and a factor."""
    at = record.entries.get("combination")
    if at is None or len(record.entries) != 2 or len(key(at.value)) < 5 or find_label(at.value):
        return
    near = similar_label(at.value, cutoff=0.85)
    if near and near not in ("combination", *UNRESERVED):
        raise at.error(
            f'{shown(at.value)} is very like the label "{near}". Rename the combination, or '
            "correct the label and move it above the table."
        )
