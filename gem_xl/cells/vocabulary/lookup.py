"""From a typed word to the label, table or column that it names."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from gem_xl.cells.vocabulary.advice import about_label
from gem_xl.cells.vocabulary.labels import (
    LABELS,
    NAME,
    NOTE,
    TABLES,
    UNRESERVED,
    WEAK,
    Label,
    Table,
)
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.spelling import LONGEST_WORD, key, nearest, shown
from gem_xl.cells.vocabulary.units import FOREIGN, find_unit


class Named(NamedTuple):
    """A label or column, with the unit that was written beside its name."""

    label: Label
    unit: str = ""


def _by_key(labels: Iterable[Label]) -> dict[str, Label]:
    return {key(name): each for each in labels for name in (each.name, *each.spellings)}


#: The labels under "" or "weak", and each table's columns under its title.
_KEYS = {"": _by_key(each for each in LABELS.values() if each.name not in WEAK)}
_KEYS |= {title: _by_key((*table.columns, NOTE, NAME)) for title, table in TABLES.items()}
_KEYS["any table"] = {word: each for title in TABLES for word, each in _KEYS[title].items()}
_KEYS["Profiles"]["section"] = NAME
_KEYS["weak"] = _by_key(LABELS[name] for name in WEAK)
_KEYS["any label"] = _KEYS[""] | _KEYS["weak"]
_TITLES = {key(name): each for each in TABLES.values() for name in (each.title, *each.spellings)}
_UNRESERVED = {key(word) for word in UNRESERVED}
_BRACKETED = re.compile(r"(.+?)\s*[\[(]([^\[\]()]*)[\])][\s:=]*")
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|\s*[,/]\s*|\s+)([^\s\d]\S*?)[\s:=]*")
#: Here N may be the force's symbol or its unit, which differ by a thousand.
_SYMBOL_OR_UNIT = re.compile(r"axial\s*force\s*(?:[,/]\s*N|\(\s*N\s*\))[\s:=]*", re.IGNORECASE)
#: What else a schedule's column of names is called. Of two such columns, the earlier here wins.
NAME_COLUMNS = ("member", *NAME.spellings, "item", "pos", "nr", "#", "s/n", "sno", "slno", "srno")
#: Columns that place or count a member. Any other unknown column may hold input, and is refused.
_BOOKKEEPING = (
    *("level", "storey", "story", "floor", "grid", "gridline", "gridref", "location", "zone"),
    *("building", "block", "phase", "qty", "quantity", "count", "number", "nooff", "pcs"),
    *("serial", "serialno", "itemno", "drawing", "drawingno", "dwg", "dwgno", "status", "finish"),
)


def find_label(text: object, table: str = "") -> Named | None:
    """The label that a cell names, or with `table` the column."""
    return _find(text, table) if type(text) is str and len(text) <= LONGEST_WORD else None


def find_weak_label(text: object) -> Named | None:
    """The weak label that a cell names, unless it is a name or a heading."""
    return find_label(text, "weak")


def find_any_label(text: object) -> Named | None:
    """The label that a cell names, weak or not."""
    return find_label(text) or find_weak_label(text)


def split_weak_label(text: str) -> tuple[Named, str] | None:
    """The weak label that starts a text such as `Method: GMNIA`, and the rest of the text."""
    return _split_weak(text) if len(text) <= LONGEST_WORD else None


@lru_cache(maxsize=1024)
def _split_weak(text: str) -> tuple[Named, str] | None:
    if find_weak_label(text):
        return None
    for gap in reversed(list(re.finditer(r"[\s:=]+", text))):
        if gap.end() < len(text) and (named := find_weak_label(text[: gap.start()])):
            return named, text[gap.end() :]
    return None


@lru_cache(maxsize=4096)
def _find(text: str, table: str) -> Named | None:
    known = _KEYS[table]
    if _SYMBOL_OR_UNIT.fullmatch(text):
        return None
    if (match := _BRACKETED.fullmatch(text)) and (label := _named_by(match[1], known)):
        whole = None if find_unit(match[2]) else _named_by(text, known)
        return Named(whole) if whole else Named(label, match[2].strip())
    if label := _named_by(text, known):
        return Named(label)
    if (match := _TRAILING.fullmatch(text)) and (label := _named_by(match[1], known)):
        return Named(label, match[2]) if find_unit(match[2]) not in (None, FOREIGN) else None
    return None


def _named_by(text: str, known: dict[str, Label]) -> Label | None:
    """The label of one name, or of a word and its symbol: `Span L`, `Axial force N`."""
    if label := known.get(key(text)):
        return label
    words, _, symbol = text.rstrip(" :=").rpartition(" ")
    label = known.get(key(words)) if len(key(words)) > 3 else None
    return label if label and label.unit and label is known.get(key(symbol)) else None


def find_table(text: Any) -> Table | None:
    """The table whose title a cell holds, with or without a remark in brackets."""
    is_word = type(text) is str and len(text) <= LONGEST_WORD
    return _TITLES.get(key(unbracketed(text))) if is_word else None


def unbracketed(text: str) -> str:
    """A text without the unit or remark in brackets at its end."""
    return match[1] if (match := _BRACKETED.fullmatch(text[:LONGEST_WORD])) else text


def similar_label(text: str, table: str = "", cutoff: float = 0.7) -> str | None:
    """The label, or the table's column, that a misspelt word is most like."""
    names = {word: each.name for word, each in _KEYS[table].items()}
    return nearest(unbracketed(text), names, cutoff)


def is_unreserved(text: str) -> bool:
    """Whether a word is free for names and remarks, although a label has or takes it."""
    return key(text) in _UNRESERVED


def unknown_label(cell: object) -> str:
    """The fault and the cure for a cell that should have been a label."""
    if not isinstance(cell, str) or is_numeric(cell):
        return f"{shown(cell)} has no label. Put its label in the cell before it."
    fault = f"{shown(cell)} is not a label."
    if _SYMBOL_OR_UNIT.fullmatch(cell):
        return f'in {shown(cell)}, N may be the symbol or newtons. Write "N [kN]" or "N [N]".'
    if cure := about_label(unbracketed(cell)):
        return f"{fault} {cure}"
    if table := find_table(cell):
        return (
            f"{fault} {table.title} is a table: its header goes in the row below, and only a "
            "remark in brackets beside it."
        )
    near = similar_label(cell, "any label", cutoff=0.75)
    guess = f' Did you mean "{near}"?' if near else ""
    return (
        f'{fault}{guess} For a row or column of your own, write "note" instead. A heading or '
        "title stands alone in its row, in one cell, and a table needs a title and a header."
    )


def column_label(cell: Any) -> Named | None:
    """The label that heads a schedule's column."""
    named = find_label(cell)
    if named is None and type(cell) is str and key(cell) in NAME_COLUMNS:
        return Named(LABELS["name"])
    return named


def is_bookkeeping(cell: Any) -> bool:
    """Whether a cell heads a column such as `Level` or `Qty`, which is passed over."""
    return type(cell) is str and key(cell) in _BOOKKEEPING
