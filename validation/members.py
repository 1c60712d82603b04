"""Published critical amplifiers of 68 members, in members.csv.

Each cell of that file lists items parted by ";", in mm, kN and kN·m:

    sections    x h b tf b_bottom tf_bottom tw r
    supports    x what-is-held
    restraints  x z what-is-held
    loads       type x value z [x_end value_end]
"""

import csv
from functools import partial
from pathlib import Path
from typing import Any

from gem_xl.udfs import GEM_ALPHA_CR
from validation.case import Case

SOURCES = {
    "Beyer": "the reference solutions of Beyer et al. (2015), taken from the PyLTB project",
    "Beyer-ANSYS": "ANSYS, in Beyer et al. (2015), Table 5, taken from the PyLTB project",
    "Bradford-Cuk": "the tapered elements of Bradford and Cuk (1988) for Kitipornchai and "
    "Trahair's beams of 1972 and 1975, which PyLTB's author read from graphs to about 1 %",
    "CTICM": "LTBeam and LTBeamN, in CTICM's validation reports, at second hand",
    "PyLTB": "LTBeamN, as run and recorded in the PyLTB project",
    "Piotrowski-2022": "LTBeamN, in Piotrowski and Szychowski, Materials 15, 1275, at second hand",
    "Materials-2026": "LTBeamN, in Materials 19, 120, Table 8, at second hand",
    "SCI-P364": "LTBeam, in SCI P364, Example 3, at second hand",
}
_WORDS = {"-": None, "sc": "shear centre"}


def _items(cell: str) -> list[list[Any]]:
    def value(word: str) -> Any:
        return float(word) if word[-1].isdigit() else _WORDS.get(word, word)

    return [[value(word) for word in item.split()] for item in cell.split(";")]


def _held(cell: str, names: list[str]) -> list[list[Any]]:
    return [
        [*where, *("fixed" if name in held.split("+") else "free" for name in names)]
        for *where, held in _items(cell)
    ]


def grid(row: dict[str, str]) -> list[list[Any]]:
    """A row of the file as cells."""
    sections = _items(row["sections"])
    in_plane = ["u", "w", "ry"]
    lateral = ["v", "twist", "rz", "warp"]
    return [
        ["length", sections[-1][0]],
        ["E", float(row["E"])],
        ["nu", float(row["nu"])],
        ["align", row["align"]],
        *(["Sections"], ["x", "h", "b", "tf", "b_bottom", "tf_bottom", "tw", "r"], *sections),
        *(["Supports"], ["x", *in_plane], *_held(row["supports"], in_plane)),
        *(["Restraints"], ["x", "z", *lateral], *_held(row["restraints"], lateral)),
        *(["Loads"], ["type", "x", "value", "z", "x_end", "value_end"], *_items(row["loads"])),
    ]


with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as _file:
    ROWS = list(csv.DictReader(_file))

CASES = [
    Case(
        row["case"],
        row["source"],
        float(row["alpha_cr"]),
        float(row["tolerance"]),
        partial(GEM_ALPHA_CR, grid(row)),
    )
    for row in ROWS
]
