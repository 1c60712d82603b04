"""What a report is made of, whichever format it is written in. All text is data, never markup."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from gem_xl.cells.calculation.text import number, share
from gem_xl.cells.figures.figure import Figure
from gem_xl.model import Title

#: A table of fewer letters across than this is not stretched over the page.
_LETTERS = 84
_MOST_LETTERS = 132
_SYMBOL = r"(?<![^\W\d])[^\W\d_]_(?P<index>[A-Za-z\dθσ]+(?:[,.][A-Za-z\dθσ]+)*)"


class Symbols(NamedTuple):
    """Text in runs, of which every second one is a subscript."""

    runs: tuple[str, ...]


class Share(NamedTuple):
    """A utilisation, shown with three decimals."""

    value: float


Cell: TypeAlias = str | float | Share | Symbols
Look: TypeAlias = Literal["plain", "heading", "ok", "fail", "warning"]


class Row(NamedTuple):
    """A heading has one cell, across the table."""

    cells: tuple[Cell, ...]
    look: Look = "plain"


class Table(NamedTuple):
    """`widths` are the columns' shares of the page. `right` marks those aligned right."""

    title: str
    header: Sequence[Cell]
    rows: Sequence[Row]
    widths: Sequence[float]
    right: Sequence[bool]
    note: str = ""


class Heading(NamedTuple):
    """The start of a part of a chapter."""

    text: str


class Banner(NamedTuple):
    """A verdict and what it rests on."""

    verdict: str
    text: str


class Picture(NamedTuple):
    """A figure, with its texts ready to set."""

    figure: Figure
    caption: Symbols


#: The pictures of a list stand side by side.
Block: TypeAlias = Heading | Banner | Table | list[Picture]


class Chapter(NamedTuple):
    """The summary, or one model. It starts a page, and `title` fills its title block.

    `subject` is the caption over its name there, and `method` that of its verdicts.
    """

    title: Title
    blocks: list[Block]
    subject: Literal["Member", "Frame", "Contents"]
    method: str


class Logo(NamedTuple):
    """An image file's bytes."""

    data: bytes
    format: Literal["png", "jpg"]


class Document(NamedTuple):
    """A whole report. `source` is the name of the file that it was made from."""

    chapters: list[Chapter]
    source: str
    office: str = ""
    logo: Logo | None = None


def symbols(text: str, names: Iterable[str] = ()) -> Symbols:
    """Our own text, with α_cr,op lowered after its underscore. The user's `names` are kept."""
    kept = ["“[^”]*”", *(re.escape(name) for name in names if "_" in name)]
    runs = []
    done = 0
    for match in re.finditer("|".join([*kept, _SYMBOL]), text):
        if match["index"]:
            runs += [text[done : match.start("index") - 1], match["index"]]
            done = match.end()
    return Symbols((*runs, text[done:]))


def rounded(value: float) -> Cell:
    """A result to four figures."""
    return float(f"{value:.4g}") if value < math.inf else number(value)


def text_of(cell: Cell) -> str:
    """A cell as it reads. An input's number keeps seven figures."""
    if isinstance(cell, Symbols):
        return "".join(cell.runs)
    if isinstance(cell, Share):
        return share(cell.value)
    return cell if isinstance(cell, str) else number(cell, 7)


def runs_of(cell: Cell) -> tuple[str, ...]:
    """A cell's text in runs, of which every second one is a subscript."""
    return cell.runs if isinstance(cell, Symbols) else (text_of(cell),)


def remarks(rows: Sequence[Row]) -> Table:
    """A table of texts, each beside a word for its kind."""
    return Table("", (), rows, (0.12, 0.88), (False, False))


def values_table(values: dict[str, Cell]) -> Table:
    """One row of values across the page, each under its symbol."""
    sizes = [max(len(head), 9) for head in values]
    widths = tuple(size / sum(sizes) for size in sizes)
    header = tuple(map(symbols, values))
    return Table("", header, (Row(tuple(values.values())),), widths, (True,) * len(values))


def table(title: str, header: Sequence[Cell], rows: Sequence[Row], note: str = "") -> Table:
    """A table less its empty columns, each as wide as its contents ask."""
    columns = list(zip(*(row.cells for row in rows), strict=True))
    kept = [i for i, column in enumerate(columns) if any(cell != "" for cell in column)]
    right = [any(isinstance(cell, float | int | Share) for cell in columns[i]) for i in kept]
    widths = []
    for i, numbers in zip(kept, right, strict=True):
        longest_word = max(map(len, text_of(header[i]).split()), default=0)
        longest = max(len(text_of(cell)) for cell in columns[i])
        letters = max(longest_word, min(longest, 24 + longest // 2, 60), 4)
        widths.append(letters + (4 if numbers else 6))
    # Where the page is too narrow, the long texts give way and the numbers do not.
    while sum(widths) > _MOST_LETTERS and max(widths) > 12:
        widths[widths.index(max(widths))] -= 1
    rows = [Row(tuple(row.cells[i] for i in kept), row.look) for row in rows]
    shares = [width / max(sum(widths), _LETTERS) for width in widths]
    return Table(title, [header[i] for i in kept], rows, shares, right, note)


def in_pieces(title: str, header: list[Cell], rows: list[Row]) -> Iterator[Table]:
    """A table of any number of columns as several that fit a page, each with the first column."""
    most = 7
    for start in range(1, len(header), most):
        some = [Row((row.cells[0], *row.cells[start : start + most]), row.look) for row in rows]
        heads = [header[0], *header[start : start + most]]
        yield table(title if start == 1 else f"{title}, continued", heads, some)
