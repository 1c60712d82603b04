"""What the cells say, once typed and before it is made into a model."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import Remark
from gem_xl.errors import InputError, Message


class Record(NamedTuple):
    """A data row of a table: its entries by column name."""

    entries: Mapping[str, Entry]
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


class Given(NamedTuple):
    """Labels by name, the rows of each table by title, and the notes and remarks so far.

    `cases` are the load cases that head a column of Combinations. `strays` are headers of
    Combinations with one case and no rows, which may be the label `combination` under a heading.
    `small_heights` have no unit and may be in metres. `lone_texts` are the cells that gave a label
    although they might be headings.
    """

    labels: Mapping[str, Entry] = MappingProxyType({})
    tables: Mapping[str, Sequence[Record]] = MappingProxyType({})
    notes: tuple[Message, ...] = ()
    remarks: tuple[Remark, ...] = ()
    cases: tuple[str, ...] = ()
    strays: tuple[Entry, ...] = ()
    small_heights: tuple[Entry, ...] = ()
    lone_texts: tuple[tuple[str, str], ...] = ()

    def get(self, name: str, default: Any = None) -> Any:
        """The value of a label."""
        entry = self.labels.get(name)
        return default if entry is None else entry.value

    @property
    def compression(self) -> int:
        """The sign that a compressive force is typed with."""
        return -1 if self.get("signs") == "tension positive" else 1

    def with_label(self, name: str, at: Entry) -> "Given":
        """A copy with one more label, which overrides."""
        return self._replace(labels=MappingProxyType({**self.labels, name: at}))
