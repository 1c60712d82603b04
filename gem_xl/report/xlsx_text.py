"""How much room a text takes in a cell. A spreadsheet does not fit the rows of merged cells."""

import math

from gem_xl.report.document import Cell, Symbols, runs_of

#: A subscript's size and a line's height, as shares of the text's size.
_SUBSCRIPT = 0.75
_LINE = 1.36
#: The tallest row that a sheet can have is 409 points.
_MOST_HEIGHT = 405.0


def _width(letter: str) -> float:
    """In Calibri, as a share of the text's size, rounded up."""
    if letter in " \N{NO-BREAK SPACE}fijlrtI.,:;'()[]|!·-":
        return 0.32
    if letter in "mwMW%@…∞" or letter >= "\u2e80":
        return 1.0
    return 0.66 if letter.isupper() else 0.52


def height_of_text(cell: Cell, room: float, size: float) -> float:
    """The height of a row in which the cell, wrapped to `room`, is not cut off. All in points."""
    runs = runs_of(cell)
    limit = room / size
    lines = 1
    used = word = 0.0
    letters = [(letter, _SUBSCRIPT if i % 2 else 1) for i, run in enumerate(runs) for letter in run]
    for letter, scale in [*letters, (" ", 1)] if isinstance(cell, str | Symbols) else []:
        if letter not in " \n":
            word += _width(letter) * scale
            continue
        if used and used + word > limit:
            lines += 1
            used = 0.0
        broken = max(math.ceil(word / limit) - 1, 0)
        lines += broken + (letter == "\n")
        used = 0.0 if letter == "\n" else used + word - broken * limit + _width(" ")
        word = 0.0
    return min(lines * _LINE * size + 2, _MOST_HEIGHT)
