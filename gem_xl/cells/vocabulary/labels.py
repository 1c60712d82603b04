"""Every label, table and column, declared once: a row of labels.csv or tables.csv each.

The reader, the drop-downs and hints of the workbook and the input reference all come from here.
In labels.csv `under` is a label's group, a column's table, or "Tables" for a column of several.
`also` lists other names. `words` lists choices, each with its synonyms: "a = x = y; b".
"""

import csv
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import Path

from gem_xl.ec3.steel import GRADES
from gem_xl.model.options import OPTION_WORDS

#: The lists of words that several rows share.
_WORDS = {
    "<grades>": ";".join(GRADES),
    "<heights>": "top = top flange; bottom = bottom flange; centroid = centre of gravity = cg; "
    "shear centre = shear center = sc; outer = outer flange; inner = inner flange",
    "<along>": "mid = middle = mid-span = mid-length; end; start",
    "<held>": "fixed = fix = rigid = held = restrained = yes; "
    "free = no = none = unrestrained = not restrained = not held = released",
}


@dataclass(frozen=True, eq=False)
class Label:
    """A label, or a column of a table.

    `kind` is what it holds: text, name, number, count, choice, grade, section, position, positions,
    coordinate or stiffness.
    `choices` are the words it takes: instead of a number, unless `kind` is "choice" or "grade".
    `default` is as a user would type it, and empty where a blank means "not given".
    `spellings` are its other names, and `synonyms` maps other words to its choices.
    """

    name: str
    help: str
    kind: str = "number"
    unit: str = ""
    choices: tuple[str, ...] = ()
    default: str = ""
    spellings: tuple[str, ...] = ()
    synonyms: Mapping[str, str] = field(default_factory=dict)
    group: str = ""

    @property
    def header(self) -> str:
        """The name with its unit, as it heads a column: `x [mm]`."""
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @property
    def closed(self) -> bool:
        """Whether it takes nothing but its choices, so that a drop-down may refuse the rest."""
        return self.kind in ("choice", "grade")


@dataclass(frozen=True, eq=False)
class Table:
    """A table. A header with one of the columns `marks` shows which table it is."""

    title: str
    help: str
    columns: tuple[Label, ...]
    marks: tuple[str, ...]
    spellings: tuple[str, ...] = ()

    def column(self, name: str) -> Label:
        """The column of that name."""
        return {each.name: each for each in self.columns}[name]


def _label(
    under: str, name: str, kind: str, unit: str, default: str, help: str, also: str, words: str
) -> Label:
    """A row of labels.csv. An option has its choices from Options, the default first."""
    words = _WORDS.get(words, words)
    listed = [[word.strip() for word in each.split("=")] for each in words.split(";") if each]
    synonyms = {other: choice for choice, *others in listed for other in others}
    choices = OPTION_WORDS.get(name) or tuple(each[0] for each in listed)
    if kind == "choice" and name in OPTION_WORDS and not name.startswith(("curve_", "fy_")):
        default = choices[0]
    return Label(name, help, kind, unit, choices, default, _listed(also), synonyms, under)


def _listed(names: str) -> tuple[str, ...]:
    return tuple(names.split("; ")) if names else ()


def _table(title: str, help: str, columns: str, marks: str, also: str) -> Table:
    """A column is the table's own, else one of several tables, else the label of that name."""
    own = {each.name: replace(each, group="") for each in _ROWS if each.group in ("Tables", title)}
    if title in ("Sections", "Profiles"):
        own["h"] = replace(LABELS["h"], help="Overall depth")
    found = tuple(own.get(name) or LABELS[name] for name in columns.split())
    return Table(title, help, found, tuple(marks.split()), _listed(also))


def csv_rows(name: str) -> Iterable[dict[str, str]]:
    """The rows of one of the tables in this folder."""
    return csv.DictReader(Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines())


_ROWS = [_label(**row) for row in csv_rows("labels.csv")]
#: The labels come first in the file, and then the columns.
LABELS = {each.name: each for each in takewhile(lambda each: each.group != "Tables", _ROWS)}

TABLES = {row["title"]: _table(**row) for row in csv_rows("tables.csv")}
#: Every column of every table.
COLUMNS = tuple(each for table in TABLES.values() for each in table.columns)

#: The words for the two senses of each kind of action. The first is that of a positive number.
SENSES = {
    "axial": ("compression compressive compr comp", "tension tensile"),
    "bending": ("sagging sag", "hogging hog"),
    "turning": ("clockwise", "anticlockwise counterclockwise"),
    "vertical": ("down downward downwards gravity", "up upward upwards uplift suction"),
}
#: Words that saved models may use as names or remarks. They are input only in their own place.
UNRESERVED = (
    *("signs", "sign convention", *LABELS["signs"].choices, *LABELS["signs"].synonyms),
    *("outer", "outer flange", "inner", "inner flange", "worst", "twist", "all", "GMNIA"),
    *("unrestrained", "not restrained", "not held", "released"),
    *("clamped-free", "Kragarm", "Kragträger", "porte-à-faux", "voladizo"),
)
#: Labels whose words saved models may use in any way. `find_label` does not know them, so a name,
#: heading or remark is sorted as if they did not exist. `sorting/weak_rows.py` has their rule.
WEAK = ("method", "residual", "lateral_imperfection", "gamma_FE")
#: The unit of `value` in Loads, by `type`.
LOAD_UNITS = {"point": "kN", "line": "kN/m", "axial": "kN", "axial line": "kN/m", "moment": "kN·m"}

#: Any table may have a column of notes.
NOTE = LABELS["note"]
#: The names of a table's nodes, members, profiles or combinations; in other tables, notes.
NAME = Label("name", "The row's name", "text", spellings=("mark", "id", "ref", "reference", "no"))
#: The factor under a load case in Combinations.
FACTOR = Label("factor", "The factor on a load case")
