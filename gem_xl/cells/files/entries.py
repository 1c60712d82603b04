"""Every member and frame in a file, each as a model or as the reason it has none."""

import os
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import repeat
from typing import NamedTuple

from gem_xl.cells.files import unseen
from gem_xl.cells.files.sources import Source, read_file
from gem_xl.cells.reader import read_model
from gem_xl.cells.reading.schedule import ScheduleRow, read_schedule
from gem_xl.errors import InputError, Message
from gem_xl.model import Model


class FileEntry(NamedTuple):
    """A model, or the text of its error. `source` names the range or sheet that holds it."""

    source: str
    name: str
    model: Model | str
    scheduled: bool = False


def read_entries(
    path: str | os.PathLike[str], sheet: str | None = None, functions: Collection[str] = ()
) -> list[FileEntry]:
    """The file's entries, of which there must be one. A name among `functions` gets a warning."""
    entries = [entry for source in read_file(path, sheet, functions) for entry in _entries(source)]
    if not entries:
        raise InputError(f"{path} holds no member. Fill in a row of the schedule.")
    return entries


def _entries(source: Source) -> Iterator[FileEntry]:
    """The first model carries the messages about the file."""
    notes = tuple(Message("warning", text) for text in source.warnings)
    notes += unseen.left_out(source.grids, schedule=source.kind == "schedule")
    try:
        if source.fault:
            raise InputError(source.fault)
        if source.kind == "model":
            model = _with(_model(source), notes)
            yield FileEntry(source.name, model.title.name or source.name, model)
            return
        for name, row, error in _rows(source):
            if row:
                yield FileEntry(source.name, name, _with(row, notes), scheduled=True)
                notes = ()
            elif error:
                yield FileEntry(source.name, name, error, scheduled=True)
    except InputError as error:
        yield FileEntry(source.name, source.name, f"{error}{unseen.hint(source.grids)}")


def _model(source: Source) -> Model:
    whole = None
    if any(grid.hidden for grid in source.grids):
        with suppress(InputError):
            whole = read_model(*map(unseen.unhidden, source.grids))
    if whole is None:
        return read_model(*source.grids)
    seen = None
    with suppress(InputError):
        seen = read_model(*source.grids)
    return unseen.chosen(seen, whole, source.grids)


def _rows(source: Source) -> Iterator[ScheduleRow]:
    """A hidden row is no member. Hidden columns and common values are judged for each member."""
    table, *common = source.grids
    table = replace(table, hidden={r: c for r, c in table.hidden.items() if r in table.cells})
    grids = (table, *common)
    wholes: Iterator[ScheduleRow] = repeat(ScheduleRow("", None, None))
    if any(grid.hidden for grid in grids):
        with suppress(InputError):
            wholes = read_schedule(*map(unseen.unhidden, grids))
    for row, whole in zip(read_schedule(*grids), wholes, strict=False):
        if whole.model and (row.model or row.error):
            row = ScheduleRow(row.name, unseen.chosen(row.model, whole.model, grids), None)
        yield row


def _with(model: Model, notes: tuple[Message, ...]) -> Model:
    return replace(model, notes=(*notes, *model.notes)) if notes else model
