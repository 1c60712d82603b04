"""Cells that hold a label with its value, such as `N = 800`, but may be headings: `Section 4.2`.

They are judged when all else has been read, since a proper label row outranks them.
"""

import re
from collections import Counter

from gem_xl.cells.reading.given import Entry, Given, Lone, Remark
from gem_xl.cells.reading.label_rows import read_label_row
from gem_xl.cells.reading.remarks import pass_over
from gem_xl.cells.reading.titles import names_steel
from gem_xl.cells.reading.values import read_value
from gem_xl.cells.vocabulary.labels import LABELS, NOTE
from gem_xl.cells.vocabulary.spelling import key, shown
from gem_xl.cells.vocabulary.units import find_unit
from gem_xl.errors import InputError

#: How a heading is numbered, and the word after the number.
_NUMBERING = re.compile(r"(1?\d(?:\.\d\d?)*)(?:[.):]?(?:\s+|$)[\[(]?([^\s\])]*).*)", re.DOTALL)


def is_numbered(lone: Lone) -> bool:
    """Whether a cell is a word and a small number with no unit, as a heading may be."""
    text, column = lone.at.value, lone.at.column
    if "=" in text or lone.named.unit or len(key(text.removesuffix(lone.value))) < 3:
        return False
    if lone.named.label.kind in ("name", "text"):
        return lone.named.label.name == "combination"
    if lone.named.label.kind == "section" and not names_steel(lone.value):
        return lone.value[0].isdigit() and "x" not in lone.value.split()[0]
    match, beside = _NUMBERING.fullmatch(lone.value), lone.cells.get(column + 1)
    if match is None or (type(beside) is str and find_unit(beside)):
        return False
    return (not any(map(str.isalpha, match[2])) and match[2] != "%") or not find_unit(match[2])


def read_lone(given: Given, lone: Lone) -> None:
    """Read the cell as a label and its value."""
    at = lone.at
    cells = {at.column - 1: at.value, **lone.cells, at.column: lone.value}
    read_label_row(given, lone.named, cells, at.origin, at.row)


def settle_lone_cells(given: Given) -> None:
    """Read each lone cell, or pass it over."""
    proper = dict(given.labels)
    numbered = [each for each in given.lone if is_numbered(each)]
    for lone in (each for each in given.lone if not is_numbered(each)):
        label, order = lone.named.label, lone.at.origin.order
        rival = proper.get(label.name)
        if rival is None or rival.origin.order < order or label is NOTE:
            read_lone(given, lone)
        elif rival.origin.order == order:
            _outranked(given, lone, rival)
    counts = Counter(each.named.label for each in numbered)
    for lone in numbered:
        if counts[lone.named.label] > 1 or not _may_be_input(given, lone):
            _numbered_heading(given, lone)
        else:
            _read_numbered(given, lone)
    given.lone = []
    given.remarks.sort(key=lambda each: (each.at.origin.order, each.at.row, each.at.column))


def _alone(lone: Lone) -> Entry | None:
    """The value that the cell would give, if it can be read."""
    try:
        read_lone(scratch := Given(), lone)
    except InputError:
        return None
    return scratch.labels.get(lone.named.label.name)


def _pass_over_row(given: Given, lone: Lone) -> None:
    for column, cell in lone.cells.items():
        pass_over(given, lone.at._replace(value=cell, column=column))


def _outranked(given: Given, lone: Lone, rival: Entry) -> None:
    label, own = lone.named.label, _alone(lone)
    _pass_over_row(given, lone)
    if label.kind == "text" or (own and key(str(own.value)) == key(str(rival.value))):
        return
    if (own and (label.kind != "section" or names_steel(lone.value))) or "=" in lone.at.value:
        given.warn(
            f"{lone.at.place}: {shown(lone.at.value)} is not read, since {label.name} is given at "
            f"{rival.place}. Delete the one that is wrong."
        )


def _may_be_input(given: Given, lone: Lone) -> bool:
    label = lone.named.label
    if label.name in given.labels or lone.inside_table() or _alone(lone) is None:
        return False
    if label.kind in ("name", "section"):
        title, column = ("Profiles", "profile")
        if label.kind == "name":
            title, column = ("Combinations", "combination")
        return any(
            key(row.get(column, "")) == key(lone.value) for row in given.tables.get(title, ())
        )
    in_a_frame = "Nodes" in given.tables and label.group in ("Geometry", "Simple loads")
    return label.kind != "positions" and not (
        in_a_frame and label.name in ("length", "N", "q", "P")
    )


def _numbered_heading(given: Given, lone: Lone) -> None:
    label, instead = lone.named.label, None
    if label.name in ("N", "q", "P") and (match := re.match(r"\d+(\.\d+)?", lone.value)):
        instead = (label.name, read_value(label, match[0]))
    given.remarks.append(Remark(lone.at, heading=True, instead=instead))
    for column, cell in list(lone.cells.items())[1:]:
        pass_over(given, lone.at._replace(value=cell, column=column))


def _read_numbered(given: Given, lone: Lone) -> None:
    """Among rows that give the label and the value a cell each, this one is out of style."""
    label, at = lone.named.label, lone.at
    lone_rows = {each.at.row for each in given.lone if each.at.origin == at.origin}
    out_of_style = any(
        other.origin == at.origin and other.row not in lone_rows and LABELS[name].kind != "text"
        for name, other in given.labels.items()
    )
    read_lone(given, lone)
    given.lone_texts[label.name] = at.value
    if out_of_style and label.unit:
        given.warn(
            f"{at.place}: {shown(at.value)} is read as {label.name} = {lone.value} {label.unit}. "
            "If it is a heading, reword it. If not, put the value in the next cell."
        )
