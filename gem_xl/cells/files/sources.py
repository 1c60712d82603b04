"""The models and schedules in a CSV file or a workbook."""

import logging
import os
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import count, islice, takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from gem_xl import limits
from gem_xl.cells.files.csv_files import read_csv
from gem_xl.cells.files.unread import below_the_range, unlabelled_input
from gem_xl.cells.files.unseen import united
from gem_xl.cells.reader import read_model
from gem_xl.cells.reading.grid import Cells, Grid, plain
from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.cells.reading.slips import is_sound
from gem_xl.cells.vocabulary import lookup
from gem_xl.errors import InputError

if TYPE_CHECKING:
    from gem_xl.cells.files.workbook_files import Name, Workbook

_log = logging.getLogger(__name__)

_MODEL = "gem_model"
_SCHEDULE = "gem_schedule"
_COMMON = "gem_common"
#: The start of an .xls file, and of any workbook saved with a password.
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
#: Rows in which a sheet must show that it holds input, or a schedule's header.
_FIRST_ROWS = 200


class Source(NamedTuple):
    """Arguments for `read_model(*grids)` or `read_schedule(*grids)`, as `kind` says.

    `warnings` are about the file. A source with a `fault` cannot be read.
    """

    name: str
    kind: Literal["model", "schedule"]
    grids: tuple[Grid, ...]
    warnings: tuple[str, ...] = ()
    fault: str = ""


def read_file(
    path: str | os.PathLike[str], sheet: str | None = None, functions: Collection[str] = ()
) -> list[Source]:
    """The ranges named GEM_Model… and GEM_Schedule…, or else each whole sheet that holds input.

    GEM_Common<X> gives the common values of GEM_Schedule<X>. `sheet` keeps to one sheet.
    A defined name that is among `functions` gets a warning.
    """
    path = Path(path)
    data = _contents(path)
    if data.startswith(_COMPOUND_FILE):
        raise InputError(
            f"{path.name} is password-protected, or in the old .xls format. Save a copy as .xlsx "
            "with no password."
        )
    if data.startswith(b"PK\x03\x04") or path.suffix.lower() in (".xlsx", ".xlsm"):
        from gem_xl.cells.files.workbook_files import Workbook

        book = Workbook(data, path.name)
        return _with_clashes(_sources(book, sheet), book, functions)
    if sheet is not None:
        raise InputError(f"{path.name} is a CSV file, which has no sheets. Leave the sheet out.")
    grid, warnings = read_csv(data, path.name)
    if not grid.cells:
        raise InputError(f"{path.name} is empty.")
    return [_whole(grid, path.stem)._replace(warnings=warnings)]


def _contents(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name a .csv, .xlsx or .xlsm file in it.")
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if len(data) > limits.FILE_BYTES:
        limit = limits.FILE_BYTES // 10**6
        raise InputError(f"{path.name} is larger than {limit} MB, the limit. Split it.")
    if not data:
        raise InputError(f"{path.name} is empty.")
    return data


def _sources(book: "Workbook", sheet: str | None) -> list[Source]:
    if sheet is not None:
        asked = sheet
        sheet = next((each for each in book.sheets if each.casefold() == asked.casefold()), None)
        if sheet is None:
            raise InputError(
                f'{book.name} has no sheet "{asked}". It has: {", ".join(book.sheets)}.'
            )
    if named := list(_named(book, sheet)):
        first, *rest = sorted(named, key=lambda source: book.sheets.index(source.grids[0].sheet))
        unnamed = () if sheet else tuple(_unnamed_models(book, named))
        return [first._replace(warnings=first.warnings + unnamed), *rest]
    grids = [
        grid for each in ([sheet] if sheet else book.sheets) if (grid := book.whole(each)).cells
    ]
    if not grids:
        raise InputError(f'The sheet "{sheet}" is empty.' if sheet else f"{book.name} is empty.")
    read = [*filter(_holds_input, grids)] or grids[:1]
    sources = []
    for grid in grids:
        if any(grid is each for each in read):
            sources.append(_whole(grid, grid.sheet))
        elif fault := unlabelled_input(grid):
            sources.append(Source(grid.sheet, "model", (grid,), fault=fault))
        else:
            _log.warning('The sheet "%s" is passed over: it holds only text.', grid.sheet)
    return sources


def _with_clashes(
    sources: list[Source], book: "Workbook", functions: Collection[str]
) -> list[Source]:
    """Warn of each name that hides a function: on its own source, or else on the first."""
    taken = {each.name.casefold() for each in book.names}
    for name in dict.fromkeys(each.name for each in book.names if each.name.upper() in functions):
        ending = next(f"_{i}" for i in count(1) if f"{name.casefold()}_{i}" not in taken)
        cure = f"Rename it {name}{ending}"
        if name.casefold() == _SCHEDULE and _COMMON in taken:
            cure += f", and GEM_Common to GEM_Common{ending},"
        warning = (
            f"In Excel the name {name} hides the function {name.upper()}, whose cells then give "
            f"errors. {cure} in the Name Manager."
        )
        at = next((i for i, each in enumerate(sources) if each.name.endswith(f"!{name}")), 0)
        sources[at] = sources[at]._replace(warnings=(*sources[at].warnings, warning))
    return sources


def _unnamed_models(book: "Workbook", named: list[Source]) -> Iterator[str]:
    """Warnings for the sheets that the names leave out, although they would read as they are."""
    used = {grid.sheet for source in named for grid in source.grids}
    for number, sheet in enumerate((s for s in book.sheets if s not in used), len(named) + 1):
        with suppress(InputError):
            if (grid := book.whole(sheet)).cells and _holds_input(grid):
                source = _whole(grid, sheet)
                if source.kind == "model":
                    read_model(*source.grids)
                elif not any(row.model for row in islice(read_schedule(*source.grids), 20)):
                    continue
                yield (
                    f'The sheet "{sheet}" holds a {source.kind} that is not checked, since only '
                    f"the named ranges are. Name it GEM_{source.kind.title()}_{number}, or use "
                    "--sheet."
                )


def _named(book: "Workbook", sheet: str | None) -> Iterator[Source]:
    names = {(each.scope, each.name.casefold()): each for each in book.names}
    for (scope, folded), name in names.items():
        if folded.startswith(_COMMON) and sheet is None:
            partner = _SCHEDULE + folded.removeprefix(_COMMON)
            if not any(other == partner for _, other in names):
                raise InputError(
                    f"The name {name.name} has no schedule with the same ending. Name them as a "
                    "pair, such as GEM_Common_1 and GEM_Schedule_1."
                )
        if not folded.startswith((_MODEL, _SCHEDULE)) or not _is_on(name, sheet):
            continue
        grids = tuple(book.grid(*area) for area in book.areas(name))
        title = f"{grids[0].sheet}!{name.name}"
        last = grids[-1].sheet
        below = below_the_range(
            name.name, [each for each in grids if each.sheet == last], book.whole(last)
        )
        warnings = (below,) if below else ()
        if folded.startswith(_MODEL):
            yield Source(title, "model", grids, warnings)
            continue
        wanted = _COMMON + folded.removeprefix(_SCHEDULE)
        common = names.get((scope or grids[0].sheet, wanted)) or names.get(("", wanted))
        values = [book.grid(*area) for area in book.areas(common)] if common else []
        yield Source(title, "schedule", (_joined(grids, name), *values), warnings)


def _is_on(name: "Name", sheet: str | None) -> bool:
    """Whether a name, even a broken one, belongs to the sheet that is asked for."""
    if sheet is None or name.scope == sheet:
        return True
    quoted = "'" + sheet.replace("'", "''") + "'!"
    return name.refers_to.lstrip("=(").startswith((f"{sheet}!", quoted))


def _joined(grids: tuple[Grid, ...], name: "Name") -> Grid:
    if any(grid.sheet != grids[0].sheet for grid in grids):
        raise InputError(f"The name {name.name} spans several sheets. Give each its own name.")
    layers = [(each.cells, each.hidden, each.struck, each.format_words) for each in grids]
    return Grid(grids[0].sheet, *map(united, zip(*layers, strict=True))) if grids[1:] else grids[0]


def _holds_input(grid: Grid) -> bool:
    """False for a cover sheet or a page of notes."""
    for cells in islice(grid.cells.values(), _FIRST_ROWS):
        words = [cell.strip().partition("=")[0] for cell in cells.values() if type(cell) is str]
        if len(cells) == 1 and "=" not in str(*cells.values()):
            continue
        labels = [lookup.find_label(word) or lookup.find_label(word, "any table") for word in words]
        if any(each and each.label.kind != "text" for each in labels):
            return True
    return False


def _whole(grid: Grid, name: str) -> Source:
    """A whole sheet is a schedule if a row of labels heads it. Rows above are common values."""
    rows = list(islice(grid.cells.items(), _FIRST_ROWS))
    filled = [cells for _, cells in rows]
    headers = (
        row for i, (row, _) in enumerate(rows) if _heads_schedule(filled[i], filled[i + 1 :])
    )
    header = next(headers, None)
    if header is None or any(_only_in_a_model(cells, row > header) for row, cells in rows):
        return Source(name, "model", (grid,))
    above = grid.part(range(header))
    common = (above,) if above.cells or above.hidden or above.struck else ()
    return Source(name, "schedule", (grid.part(range(header, limits.SHEET_ROWS)), *common))


def _heads_schedule(cells: Cells, under: list[Cells]) -> bool:
    words = [cell.strip() if type(cell) is str else cell for cell in cells.values()]
    words = [word for word in words if not lookup.is_bookkeeping(word)]
    known = [lookup.column_label(word) is not None for word in words]
    if _has_weak_column(cells, under):
        known = [bool(lookup.column_label(word) or lookup.find_weak_label(word)) for word in words]
    elif len(words) == 2 and type(words[1]) is str and lookup.is_unreserved(words[1]):
        return False
    if any(
        lookup.find_label(word, "any table") and not lookup.column_label(word) for word in words
    ):
        return False
    return len(known) > 1 and (all(known) or (sum(known) >= 3 and 2 * sum(known) > len(known)))


def _has_weak_column(cells: Cells, under: list[Cells]) -> bool:
    """Whether a weak label has its values under it. In `name | Residual` it is only a name."""
    weak = {
        at: named
        for at, cell in cells.items()
        if type(cell) is str and (named := lookup.find_weak_label(cell.strip()))
    }
    first = lookup.find_label(next(iter(cells.values())))
    if not weak or (first and first.label.name == "combination"):
        return False
    for row in takewhile(lambda row: not _starts_with_label(row), under):
        with suppress(InputError):
            if any(is_sound(named, plain(row.get(at))) for at, named in weak.items()):
                return True
    return False


def _starts_with_label(cells: Cells) -> bool:
    """One letter must have its case, since A, B and so on may name the members."""
    first = str(next(iter(cells.values()))).strip()
    named = lookup.find_label(first) or lookup.find_label(first, "any table")
    return named is not None and (len(first) > 1 or first == named.label.name)


def _only_in_a_model(cells: Cells, below: bool) -> bool:
    """Whether a row shows that a row of labels was a table's header, or a label and its value."""
    first = next(iter(cells.values()))
    if len(cells) == 1:
        return lookup.find_table(first) is not None
    named = lookup.find_label(first.strip()) if type(first) is str else None
    return below and named is not None and named.label.name in ("length", "steel", "section", "tw")
