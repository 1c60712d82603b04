"""A table's header: telling one, and what its columns are."""

from functools import lru_cache
from typing import Any

from gem_xl.cells.reading.grid import Cells
from gem_xl.cells.vocabulary.advice import about_column
from gem_xl.cells.vocabulary.labels import NAME, NOTE, TABLES, Table
from gem_xl.cells.vocabulary.lookup import Named, find_label, is_unreserved, similar_label
from gem_xl.cells.vocabulary.spelling import key, shown

#: A longer header is not remembered, which bounds the memory that the cache takes.
_LONGEST = 1000
#: The tables whose rows define a name, with its column and the columns that a row must fill.
DEFINES = {
    "Nodes": ("node", "x", "z"),
    "Members": ("member", "from", "to"),
    "Profiles": ("profile", "h", "b"),
    "Combinations": ("combination",),
}


def heads(table: Table, cells: Cells) -> bool:
    """Whether the row under a table's title is its header, even a misspelt one."""
    column, first = next(iter(cells.items()))
    own = find_label(first, table.title)
    if own and own.label in (NOTE, NAME):
        # A column of names or notes comes first. This may also be the label `name` or `note`.
        if table.title == "Combinations":
            return column + 1 in cells and column + 2 in cells
        return sum(_column(table, cell) is not None for cell in cells.values()) > 1
    if not find_label(first) or is_unreserved(first):
        return bool(own) or any(_column(table, cell) for cell in cells.values())
    if table.title == "Combinations":
        return own is not None
    return bool(own and find_label(cells.get(column + 1), table.title))


def belongs_under(title: Table, cells: Cells) -> bool:
    """Whether a header under a title is that table's, or the title is a heading over another."""
    other = table_headed_by(cells, title)
    if other is None or other is title:
        return True
    own = [find_label(cell, title.title) for cell in cells.values()]
    if all(own) and any(each and each.label.name in title.marks for each in own):
        return True
    names = {named.label.name for cell in cells.values() if (named := _column(other, cell))}
    if other.title == "Loads":  # Supports and restraints have types too, but no values.
        return "value" not in names
    return all(own) and (title.title, other.title) != ("Supports", "Nodes")


def table_headed_by(cells: Cells, title: Table | None = None) -> Table | None:
    """The table that a header shows; in a tie, `title`. Combinations need the next row too."""
    column, *others = cells
    if not others or not find_label(cells[others[0]], "any table"):
        return None
    texts = list(cells.values())
    if find_label(texts[0]) and others[0] != column + 1:
        return None  # A label with no value, and a hint.
    if not find_label(texts[0], "any table") or any(type(text) is not str for text in texts):
        return None
    if sum(map(len, texts)) > _LONGEST:
        return _best_fit.__wrapped__(tuple(texts), title)
    return _best_fit(tuple(texts), title)


@lru_cache(maxsize=256)
def _best_fit(texts: tuple[str, ...], title: Table | None) -> Table | None:
    fits = []
    for table in TABLES.values():
        names = [named.label.name for text in texts if (named := _column(table, text))]
        # In a row of Members, u and z may be names.
        telling = [name for name in names if name != "z" or table.title != "Supports"]
        if len(telling) > 1 and any(mark in names for mark in table.marks):
            exact = sum(key(text) in names for text in texts)
            fits.append(((len(names), table is title, exact), table))
    return max(fits, key=lambda fit: fit[0])[1] if fits else None


def _column(table: Table, cell: Any) -> Named | None:
    named = find_label(cell, table.title)
    return None if named is None or named.label in (NOTE, NAME) else named


def name_column(table: Table, header: Cells, column: int) -> Named | None:
    """What a column headed `name`, `id` or the like holds: the rows' names, or else notes."""
    found = {
        at: each.label for at, cell in header.items() if (each := find_label(cell, table.title))
    }
    names = {label.name for label in found.values()}
    if table.title in DEFINES and (own := DEFINES[table.title][0]) not in names:
        rivals = [at for at, label in found.items() if label is NAME]
        if column == min(rivals, key=lambda at: key(header[at]) != "name"):
            return Named(table.column(own))
    if table.title == "Sections" and names.isdisjoint(table.marks):
        return None  # It may hold the names of sections.
    return Named(NOTE)


def unknown_column(table: Table, cell: Any) -> str:
    """The fault and the cure for a header's cell that names no column."""
    title, other = table.title, find_label(cell, "any table") or find_label(cell)
    fault = f"{shown(cell)} is not a column."
    if cure := about_column(title, other.label.name if other else key(str(cell))):
        return f"{fault} {cure}"
    if other and other.label is NAME:
        return f'{fault} Head the names of sections "section", and your own text "note".'
    near = similar_label(cell, title) if type(cell) is str else None
    known = ", ".join(each.name for each in table.columns)
    cure = f'Did you mean "{near}"?' if near else f"The columns are: {known}."
    return f'{fault} {cure} Head a column of your own "note".'
