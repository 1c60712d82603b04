"""Hidden and struck-out cells of a file, and words in its formats: not read, and said so."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gem_xl.cells.reading.grid import Cells, Grid, Unreadable
from gem_xl.cells.reading.places import Origin
from gem_xl.cells.vocabulary.lookup import find_label
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.errors import InputError, Message
from gem_xl.model import Model
from gem_xl.model.structure import OtherReading
from gem_xl.model.validate import validate

_MOST_NAMED = 6


def united(areas: Iterable[dict[int, Cells]]) -> dict[int, Cells]:
    """The cells of several areas of one sheet, in order."""
    rows: dict[int, Cells] = {}
    for area in areas:
        for row, cells in area.items():
            rows[row] = dict(sorted((rows.get(row, {}) | cells).items()))
    return dict(sorted(rows.items()))


def unhidden(grid: Grid) -> Grid:
    """The grid with its hidden cells."""
    return Grid(grid.sheet, united([grid.cells, grid.hidden]))


def _named(parts: Iterable[tuple[str, dict[int, Cells]]]) -> str:
    """The first cell of each of some rows, by its place and content."""
    rows = [(sheet, row, cells) for sheet, some in parts for row, cells in some.items()]
    names = []
    for sheet, row, cells in rows[:_MOST_NAMED]:
        column, cell = next(iter(cells.items()))
        content = "" if isinstance(cell, Unreadable) else f" {shown(cell)}"
        names.append(Origin(0, sheet).place(row, column) + content)
    more = f" and {len(rows) - len(names)} more" if len(rows) > len(names) else ""
    return ", ".join(names) + more


def left_out(grids: Sequence[Grid], *, schedule: bool) -> tuple[Message, ...]:
    """The messages about what is struck out, words in formats, and a schedule's hidden rows."""
    found = []
    for number, grid in enumerate(grids):
        whole = {row: cells for row, cells in grid.struck.items() if row not in grid.cells}
        partly = {row: cells for row, cells in grid.struck.items() if row in grid.cells}
        hidden = {row: cells for row, cells in grid.hidden.items() if row not in grid.cells}
        if whole:
            found.append(Message("passed over", f"Struck out: {_named([(grid.sheet, whole)])}"))
        if partly:
            text = f"{_named([(grid.sheet, partly)])}: struck out, so the row is read without it."
            found.append(Message("warning", text))
        if words := _words_on_numbers(grid):
            text = f"{_named([(grid.sheet, words)])}: only a unit is read from a number format."
            cure = "Check the value, and move the other words to a note."
            found.append(Message("warning", f"{text} {cure}"))
        if hidden and schedule and number == 0:
            text = f"Hidden rows are not checked: {_named([(grid.sheet, hidden)])}."
            found.append(Message("warning", f"{text} Unhide or delete them."))
        elif grid.hidden:
            found.append(Message("passed over", f"Hidden: {_named([(grid.sheet, grid.hidden)])}"))
    return tuple(found)


def _words_on_numbers(grid: Grid) -> dict[int, Cells]:
    """The words in the formats of numbers, unless the label or header makes the number a name."""
    found: dict[int, Cells] = {}
    headers: Cells = {}
    for row, cells in grid.cells.items() if grid.format_words else ():
        for column, words in grid.format_words.get(row, {}).items():
            named = find_label(cells.get(column - 1)) or headers.get(column)
            if column in cells and not (named and named.label.kind in ("text", "name")):
                found.setdefault(row, {})[column] = words
        labels = {
            at: find_label(cell) or find_label(cell, "any table") for at, cell in cells.items()
        }
        if len(labels) > 1 and all(labels.values()):
            headers = labels
    return found


def hint(grids: Sequence[Grid]) -> str:
    """For an error that cells which are not read may have caused."""
    named = _named((grid.sheet, grid.hidden | grid.struck) for grid in grids)
    return f" Hidden and struck-out cells are not read: {named}." if named else ""


def chosen(seen: Model | None, whole: Model, grids: Sequence[Grid]) -> Model:
    """The model that shows; or that with the hidden cells, if nothing whole shows without them."""
    if seen and replace(whole, title=seen.title, notes=seen.notes) == seen:
        return seen
    hidden = _named((grid.sheet, grid.hidden) for grid in grids)
    if seen is None or (_is_complete(whole) and not _is_complete(seen)):
        text = f"Hidden cells are read, since the input is not whole without them: {hidden}."
        return replace(whole, notes=(Message("warning", f"{text} Unhide them."), *whole.notes))
    text = f"Hidden cells hold input, which is not read: {hidden}. Unhide or delete them."
    other = OtherReading(
        whole, "Worksheet functions read hidden cells.", "With them", "Unhide them."
    )
    unread = seen.unread._replace(others=(other, *seen.unread.others))
    return replace(seen, notes=(Message("warning", text), *seen.notes), unread=unread)


def _is_complete(model: Model) -> bool:
    try:
        validate(model)
    except InputError:
        return False
    return all(member.steel or member.fy for member in model.members)
