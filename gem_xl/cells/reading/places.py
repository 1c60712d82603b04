"""Where a cell stands, so that every stage can name it in a message."""

from typing import Any, NamedTuple

from gem_xl.errors import InputError, Message


class Origin(NamedTuple):
    """Where cells came from. `order` is the argument's number: later ones override.

    `sheet` is None for a plain range, where `prefix` tells it from others. `pair` marks a
    "label", value pair.
    """

    order: int
    sheet: str | None = None
    prefix: str = ""
    pair: bool = False

    def place(self, row: int, column: int | None = None) -> str:
        """A row or a cell, as messages name it."""
        if self.pair:
            return f"model argument {self.order + (column or 0)}"
        if self.sheet is None:
            cell = "" if column is None else f", column {column + 1}"
            return f"{self.prefix}row {row + 1}{cell}"
        if column is None:
            return f"{self.sheet} row {row + 1}"
        return f"{self.sheet}!{column_letters(column)}{row + 1}"


def column_letters(column: int) -> str:
    """A for column 0, AA for column 26."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(65 + last)


class Entry(NamedTuple):
    """A cell and where it stands. From stage 3 on, its `value` is typed and in N and mm."""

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

    def warning(self, doubt: str) -> Message:
        """A warning about this cell."""
        return Message("warning", f"{self.place}: {doubt}")
