"""A schedule: a header of labels, and a member in each row, which goes through the stages."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from gem_xl import limits
from gem_xl.cells.reading import grid
from gem_xl.cells.reading.building.model import build_model
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.entries.typed import type_entries
from gem_xl.cells.reading.sorting.other_rows import heading_texts
from gem_xl.cells.reading.sorting.rows import sort_rows
from gem_xl.cells.reading.sorting.schedule_rows import Headings, ScheduleSorter
from gem_xl.cells.reading.trials import with_doubts
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.errors import InputError
from gem_xl.model import Model


class ScheduleRow(NamedTuple):
    """A row's model, or why it has none. A blank row has neither."""

    name: str
    model: Model | None
    error: str | None


def read_schedule(table: Any, *model: Any) -> Iterator[ScheduleRow]:
    """One ScheduleRow for each row under the header, made as it is asked for.

    `model` gives common values, which a row overrides. A fault in them or in the header raises
    InputError at once. Blank rows after the last member are left off a range that is longer than
    a schedule may be, such as a whole column.
    """
    common = type_entries(sort_rows(grid.read_blocks(model)))
    table = grid.single_cell(table)
    if not grid.is_range(table):
        raise InputError("A schedule is a range: a header of labels, and a row for each member.")
    raw = grid.raw_range(table, len(model) + 1, limits.SCHEDULE_ROWS + 1)
    sorter = ScheduleSorter(raw, common.labels)
    stop = raw.height if 0 < raw.height <= limits.SCHEDULE_ROWS else raw.rows[-1][0] + 1
    return _members(sorter, dict(raw.rows), stop, type_entries(sorter.titles, common))


def _members(
    sorter: ScheduleSorter, rows: dict[int, grid.Raw], stop: int, common: Given
) -> Iterator[ScheduleRow]:
    headings = Headings()
    for number in range(sorter.header.number + 1, stop):
        raw = rows.pop(number, ())
        name = sorter.name(raw) or f"row {number + 1}"
        found = ScheduleRow("", None, None)
        try:
            row = grid.plain_row(sorter.header.origin, number, raw)
            is_filled = not sorter.is_blank(row)
            if is_filled and sorter.may_be_heading(row.cells):
                with suppress(InputError):  # The common values may be all that a member needs.
                    if (model := _member(sorter, row, headings, common)).loads:
                        found = ScheduleRow(name, model, None)
                if found.model is None:
                    headings = headings.under([*heading_texts(row)])
            elif is_filled:
                headings = headings.settled()
                found = ScheduleRow(name, _member(sorter, row, headings, common), None)
        except InputError as error:
            found = ScheduleRow(name, None, str(error))
        yield found


def _member(sorter: ScheduleSorter, row: grid.Row, headings: Headings, common: Given) -> Model:
    try:
        given = type_entries(grid.until_fault(sorter.sort(row, headings)), common)
        return with_doubts(given, build_model(given))
    except InputError as error:
        if list(row.cells) != [sorter.name_column]:
            raise
        raise InputError(
            f"{row.place}: {shown(row.first)} stands alone, and looks like the name of a member. "
            f'{error} For a heading, write it like "Level 2".'
        ) from None
