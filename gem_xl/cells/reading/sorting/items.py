"""What sorting hands on: the items of the input, in the order in which they stand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from gem_xl.cells.reading.grid import Row
from gem_xl.cells.reading.places import Entry
from gem_xl.cells.reading.remarks import Remark
from gem_xl.cells.vocabulary.labels import Label
from gem_xl.errors import InputError, Message


class Hint(NamedTuple):
    """For a row right under a table's title, whose real fault may be that it has no header."""

    cure: str = ""
    fault: str = ""

    def on(self, error: InputError) -> InputError:
        """The row's error, with any cure after it and any other fault in its stead."""
        return InputError(f"{self.fault or error} {self.cure}") if self.cure else error


NO_HINT = Hint()


class ValueCell(NamedTuple):
    """The cell with the value of a label or a column, and the unit that is `stated` beside it."""

    label: Label
    row: Row
    column: int
    stated: str = ""
    table: str = ""
    hint: Hint = NO_HINT


@dataclass(frozen=True, eq=False)
class Header:
    """A table's header. `names` are what each column's entries go under: its own, or a case's.

    Combinations with one case have a `stray`: the value that it would be in a label row.
    """

    title: str
    names: Mapping[int, str]
    stray: Entry | None


class TableRow(NamedTuple):
    """A row of a table: its values, up to any fault among them, and the notes beside them."""

    header: Header
    number: int
    place: str
    cells: tuple[ValueCell | InputError, ...]
    notes: Sequence[Entry]


class Lone(NamedTuple):
    """A cell like `N = 800`, which may be a heading, above all if `numbered` like `Section 4.2`.

    `as_input` is its row as a label row. Otherwise the cell is passed over, and the `rest` too.
    `under` is the header of the table that it stands in or ends.
    """

    at: Entry
    label: Label
    value: str
    numbered: bool
    as_input: tuple[ValueCell | Remark | Message | InputError, ...]
    rest: Sequence[Remark]
    under: Header | None = None


Item: TypeAlias = ValueCell | Header | TableRow | Lone | Remark | Message | InputError
