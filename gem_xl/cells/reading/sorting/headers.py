"""A table's header: telling one, and what its columns are."""

from typing import Any

from gem_xl.cells.reading.grid import Block, Cells, Row
from gem_xl.cells.reading.sorting.other_rows import is_inline, is_input
from gem_xl.cells.vocabulary import lookup
from gem_xl.cells.vocabulary.advice import about
from gem_xl.cells.vocabulary.labels import NAME, NOTE, TABLES, Table
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.cells.vocabulary.unit_words import unusual_unit
from gem_xl.cells.vocabulary.units import FOREIGN, find_unit, find_units

#: The tables whose rows define a name, with its column and the columns that a row must fill.
DEFINES = {
    "Nodes": ("node", "x", "z"),
    "Members": ("member", "from", "to"),
    "Profiles": ("profile", "h", "b"),
    "Combinations": ("combination",),
}


def header_under(title: Table, rows: Block, start: int) -> int | None:
    """The index of the header under a title, past any lines of text between them."""
    for index, row in enumerate(rows[start : start + 4], start):
        first = row.first
        if _heads(title, row):
            return index if _belongs_under(title, row.cells) else None
        named = lookup.find_label(first, title.title)
        if named and named.label is NAME and heads_combinations(rows, index) is title:
            return index
        if len(row.cells) > 1 or is_numeric(first) or lookup.find_table(first) or is_inline(first):
            return None
    return None


def heads_combinations(rows: Block, index: int) -> Table | None:
    """A row that could be a label's heads Combinations if a name with factors follows it."""
    if index + 1 == len(rows):
        return None
    header, under = rows[index : index + 2]
    first, *factors = under.cells.values()
    if len(header.cells) < 2 or not factors or not is_numeric(factors[0]):
        return None
    is_label = lookup.find_label(first) and not lookup.is_unreserved(first)
    if is_label and not (len(first) == 1 and len(factors) > 1 and is_numeric(factors[1])):
        return None
    return TABLES["Combinations"] if header.column in under.cells else None


def _heads(table: Table, row: Row) -> bool:
    """Whether the row under a table's title is its header, even a misspelt one."""
    cells = row.cells
    own = lookup.find_label(row.first, table.title)
    if own and own.label in (NOTE, NAME):
        # A column of names or notes comes first. This may also be the label `name` or `note`.
        if table.title == "Combinations":
            return row.column + 1 in cells and row.column + 2 in cells
        return sum(_column(table, cell) is not None for cell in cells.values()) > 1
    if not lookup.find_label(row.first) or lookup.is_unreserved(row.first):
        return bool(own) or any(_column(table, cell) for cell in cells.values())
    if table.title == "Combinations":
        return own is not None
    return bool(own and lookup.find_label(cells.get(row.column + 1), table.title))


def _belongs_under(title: Table, cells: Cells) -> bool:
    """Whether a header under a title is that table's, or the title is a heading over another."""
    other = table_headed_by(cells, title)
    if other is None or other is title:
        return True
    own = [lookup.find_label(cell, title.title) for cell in cells.values()]
    if all(own) and any(each and each.label.name in title.marks for each in own):
        return True
    names = {named.label.name for cell in cells.values() if (named := _column(other, cell))}
    if other.title == "Loads":  # Supports and restraints have types too, but no values.
        return "value" not in names
    return all(own) and (title.title, other.title) != ("Supports", "Nodes")


def table_headed_by(cells: Cells, title: Table | None = None) -> Table | None:
    """The table that a header shows; in a tie, `title`. Combinations need the next row too."""
    column, *others = cells
    if not others or not lookup.find_label(cells[others[0]], "any table"):
        return None
    texts = list(cells.values())
    if lookup.find_label(texts[0]) and others[0] != column + 1:
        return None  # A label with no value, and a hint.
    if not lookup.find_label(texts[0], "any table") or any(type(text) is not str for text in texts):
        return None
    fits = []
    for table in TABLES.values():
        names = [named.label.name for text in texts if (named := _column(table, text))]
        # In a row of Members, u and z may be names.
        telling = [name for name in names if name != "z" or table.title != "Supports"]
        if len(telling) > 1 and any(mark in names for mark in table.marks):
            exact = sum(key(text) in names for text in texts)
            fits.append(((len(names), table is title, exact), table))
    return max(fits, key=lambda fit: fit[0])[1] if fits else None


def _column(table: Table, cell: Any) -> lookup.Named | None:
    named = lookup.find_label(cell, table.title)
    return None if named is None or named.label in (NOTE, NAME) else named


def name_column(table: Table, header: Cells, column: int) -> lookup.Named | None:
    """What a column headed `name`, `id` or the like holds: the rows' names, or else notes."""
    found = {
        at: each.label
        for at, cell in header.items()
        if (each := lookup.find_label(cell, table.title))
    }
    names = {label.name for label in found.values()}
    if table.title in DEFINES and (own := DEFINES[table.title][0]) not in names:
        rivals = [at for at, label in found.items() if label is NAME]
        if column == min(rivals, key=lambda at: key(header[at]) != "name"):
            return lookup.Named(table.column(own))
    if table.title == "Sections" and names.isdisjoint(table.marks):
        return None  # It may hold the names of sections.
    return lookup.Named(NOTE)


def unknown_column(table: Table, cell: Any) -> str:
    """The fault and the cure for a header's cell that names no column."""
    other = lookup.find_label(cell, "any table") or lookup.find_label(cell)
    fault = f"{shown(cell)} is not a column."
    if cure := about(table.title, other.label.name if other else str(cell)):
        return f"{fault} {cure}"
    if other and other.label is NAME:
        return f'{fault} Head the names of sections "section", and your own text "note".'
    near = lookup.similar_label(cell, table.title) if type(cell) is str else None
    known = ", ".join(each.name for each in table.columns)
    cure = f'Did you mean "{near}"?' if near else f"The columns are: {known}."
    return f'{fault} {cure} Head a column of your own "note".'


def titles_a_table(row: Row, header: Row) -> bool:
    """Whether the row over a header, which starts with the table's title, holds no input."""
    for column, cell in row.cells.items():
        if type(cell) is not str:
            return False
        unit = unusual_unit(cell)
        if unit and find_unit(unit) is not FOREIGN and not states_units(header.cells):
            raise row.at(column).error(
                f"a title sets no unit. Move {shown(unit)} into the header, as in "
                f'"{"value" if "N" in unit else "x"} [{unit}]".'
            )
        if not lookup.find_table(cell) and not find_unit(cell) and is_input(cell):
            return False
    return True


def states_units(header: Cells) -> bool:
    """Whether any column of a header has a unit."""
    return any(
        (named := lookup.find_label(cell, "any table")) and named.unit for cell in header.values()
    )


def take_units(columns: dict[int, lookup.Named], cells: Cells) -> bool:
    """Take a row of units under the header as the columns' units."""
    if not all(
        type(cell) is str
        and at in columns
        and not columns[at].unit
        and (find_units(cell) if columns[at].label.unit else find_units(cell) == find_units(""))
        for at, cell in cells.items()
    ):
        return False
    columns.update({at: lookup.Named(columns[at].label, cell) for at, cell in cells.items()})
    return True
