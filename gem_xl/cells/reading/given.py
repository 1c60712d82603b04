"""What the cells say, once read and before it is made into a model."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gem_xl.cells.reading.grid import Cells, Origin
from gem_xl.cells.vocabulary.lookup import Named
from gem_xl.errors import InputError, Message


class Entry(NamedTuple):
    """The value of a label or of a table's cell, in N and mm, and where it stands."""

    value: Any
    origin: Origin
    row: int
    column: int
    table: str = ""

    @property
    def place(self) -> str:
        """The cell, as messages name it."""
        place = self.origin.place(self.row, self.column)
        return f"{self.table}, {place}" if self.table else place

    def error(self, fault: object) -> InputError:
        """The error to raise about this cell."""
        return InputError(f"{self.place}: {fault}")


class Record(NamedTuple):
    """A data row of a table: its entries by column name."""

    entries: dict[str, Entry]
    place: str

    def get(self, name: str, default: Any = None) -> Any:
        """The value in a column."""
        entry = self.entries.get(name)
        return default if entry is None else entry.value

    def need(self, name: str, cure: str = "Fill it in.") -> Entry:
        """The entry in a column that must be filled."""
        if name not in self.entries:
            raise InputError(f"{self.place}: {name} is missing. {cure}")
        return self.entries[name]


class Remark(NamedTuple):
    """A cell that is not read.

    `beside` is the place of the value or the table's row that it is a note on. `instead` is the
    label and value that a heading would be, were it input.
    """

    at: Entry
    beside: str = ""
    heading: bool = False
    instead: tuple[str, float] | None = None

    @property
    def text(self) -> str:
        """As much of its text as is searched."""
        return self.at.value[:500] if type(self.at.value) is str else ""


class Lone(NamedTuple):
    """A cell that looks like a label with its `value`, and the `cells` of its row.

    `inside_table` tells, once all is read, whether a table went on under it.
    """

    at: Entry
    named: Named
    value: str
    cells: Cells
    inside_table: Callable[[], bool] = lambda: False


@dataclass(slots=True)
class Given:
    """Labels by name, the rows of each table by title, and warnings from reading them.

    `cases` are the load cases that head a column of Combinations. `strays` are headers of
    Combinations with one case and no rows, which may be the label `combination` under a heading.
    `small_heights` have no unit and may be in metres. `lone` are the cells that are yet to be
    judged, and `lone_texts` those that were read although they might be headings.
    """

    labels: dict[str, Entry] = field(default_factory=dict)
    tables: dict[str, list[Record]] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)
    cases: dict[str, None] = field(default_factory=dict)
    strays: list[Entry] = field(default_factory=list)
    small_heights: tuple[Entry, ...] = ()
    remarks: list[Remark] = field(default_factory=list)
    lone: list[Lone] = field(default_factory=list)
    lone_texts: dict[str, str] = field(default_factory=dict)

    def get(self, name: str, default: Any = None) -> Any:
        """The value of a label."""
        entry = self.labels.get(name)
        return default if entry is None else entry.value

    @property
    def compression(self) -> int:
        """The sign that a compressive force is typed with."""
        return -1 if self.get("signs") == "tension positive" else 1

    def add(self, name: str, entry: Entry) -> None:
        """Take a label. It overrides an earlier argument's, and may not repeat within one."""
        earlier = self.labels.get(name)
        if earlier is not None and earlier.origin.order == entry.origin.order:
            if name != "note":
                raise entry.error(f"{name} is already given at {earlier.place}. Delete one.")
            entry = earlier._replace(value=f"{earlier.value} {entry.value}"[:1000])
        self.labels[name] = entry

    def warn(self, text: str) -> None:
        """Add a warning for the result to repeat."""
        self.notes.append(Message("warning", text))

    def copy(self) -> "Given":
        """A copy that can take more labels."""
        return Given(
            dict(self.labels),
            self.tables,
            list(self.notes),
            self.cases,
            self.strays,
            self.small_heights,
            list(self.remarks),
            self.lone,
            self.lone_texts,
        )
