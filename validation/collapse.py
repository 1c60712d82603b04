"""Collapse loads from other programs, in collapse.csv.

Its cells list items parted by ";", in mm, kN and kN·m. `labels` has a label and its value in each.
The other columns are the input tables of those names, with the header first and "-" for a blank.
`held` says that every member is held out of plane all along.
"""

import csv
from functools import cache, partial
from pathlib import Path
from typing import Any

from gem_xl import check, read_model
from gem_xl.checks.nonlinear.record import Nonlinear
from validation.case import Case

_TABLES = ("Sections", "Nodes", "Members", "Supports", "Restraints", "Loads")
_WORDS = {"-": None, "plan": "down on plan"}
#: This reference bows only its stocky legs, where our labels bow every compressed member.
_STRAIGHT_RAFTERS = "flat roof on stiff legs, rise 1/40, snap-through"

with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as _file:
    ROWS = {row["case"]: row for row in csv.DictReader(_file)}


def _value(word: str) -> Any:
    try:
        return float(word)
    except ValueError:
        return _WORDS.get(word, word)


def _items(cell: str) -> list[list[Any]]:
    return [list(map(_value, item.split())) for item in cell.split(";")]


def grid(name: str, **changes: Any) -> list[list[Any]]:
    """A case as cells, with any labels changed."""
    row = ROWS[name]
    labels = {
        label: "; ".join(map(str, values)) if len(values) > 1 else values[0]
        for label, *values in _items(row["labels"])
    }
    tables = {title: _items(row[title]) for title in _TABLES if row[title]}
    if row["held"]:
        header, held = ["x", "x_end", "v", "twist"], [0, "end", "fixed", "fixed"]
        named = [[member[0], *held] for member in tables.get("Members", [])[1:]]
        tables["Restraints"] = [["member", *header], *named] if named else [header, held]
    cells = [list(pair) for pair in (labels | changes).items()]
    for title, rows in tables.items():
        cells += [[title], *rows]
    return cells


@cache
def collapse_of(name: str, **changes: Any) -> Nonlinear:
    """Our analysis of a case."""
    return check(read_model(grid(name, **changes))).gmnia


def _peak(name: str, **changes: Any) -> float:
    return collapse_of(name, **changes).alpha_peak


def names(group: str) -> list[str]:
    """The cases of one group."""
    return [name for name, row in ROWS.items() if row["group"] == group]


def cases(group: str) -> list[Case]:
    """The peak loads of one group."""
    found = []
    for name in names(group):
        row = ROWS[name]
        figures = row["source"], float(row["alpha_peak"]), float(row["tolerance"])
        case = Case(name, *figures, partial(_peak, name))
        if name == _STRAIGHT_RAFTERS:
            straight = partial(_peak, name, imperfection="none")
            found.append(case._replace(name=f"{name}, with our bows", tolerance=None))
            case = case._replace(name=f"{name}, with no bows", ours=straight)
        found.append(case)
    return found
