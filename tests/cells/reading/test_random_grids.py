"""Seeded random grids: a model or an InputError, and nothing dropped in silence."""

import datetime as dt
import random
from contextlib import suppress
from dataclasses import replace

import pytest

from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.cells.vocabulary.labels import LABELS, TABLES
from gem_xl.errors import InputError
from gem_xl.model.validate import validate
from tests.cells.grids import EXAMPLE, PORTAL, TABULATED, bare, read

GRIDS = [EXAMPLE, TABULATED, PORTAL]
COLUMNS = [column for table in TABLES.values() for column in table.columns]
WORDS = [
    *LABELS,
    *TABLES,
    *(each.header for each in COLUMNS),
    *(word for each in (*LABELS.values(), *COLUMNS) for word in each.choices),
]
ODDITIES = [
    *(None, "", " ", True, False, 0, 1, -1, 0.5, 3000, 1e-320, 1e308, -1e308, 10**400, 2j, b"x"),
    *(float("nan"), float("inf"), -2146826246, dt.date(2026, 1, 2), dt.time(1), [], [[1]], {}),
    *("#N/A", "1,000", "6 m", "50%", "-", "=", ":", ";", "()", "[", "kN", "1e999", "1/0", "²", "٣"),
    *("1e308 m", "N =", "= 5", "N = 5", "x [", "1;;2 m", "\0", "\ud800", "ß" * 200, "A", "R1", "G"),
    *("IPE 400", "S355", "2 %; 1", "9" * 70, ".", ",5", "N [] = 1", "(m)", "; 5", "°"),
]


def any_cell(rng):
    return rng.choice(rng.choice((WORDS, ODDITIES, ODDITIES)))


def damaged(rng):
    grid = [list(row) for row in rng.choice(GRIDS)]
    for _ in range(rng.choice((1, 1, 2, 4))):
        index = rng.randrange(len(grid))
        row = grid[index]
        match rng.randrange(7):
            case 0 | 1 if row:
                row[rng.randrange(len(row))] = any_cell(rng)
            case 2:
                row.insert(rng.randint(0, len(row)), any_cell(rng))
            case 3:
                grid.insert(index, [any_cell(rng) for _ in range(rng.randint(1, 4))])
            case 4:
                grid.insert(rng.randrange(len(grid)), grid.pop(index))
            case 5:
                grid.insert(index, list(rng.choice(rng.choice(GRIDS))))
            case _:
                del grid[index]
    return grid


@pytest.mark.parametrize("seed", range(4))
def test_damaged_grids_give_a_model_or_a_message(seed):
    rng = random.Random(seed)
    outcomes = set()
    for _ in range(1000):
        pairs = [any_cell(rng) for _ in range(rng.choice((0, 0, 0, 1, 2)))]
        try:
            model = read(damaged(rng), *pairs)
        except InputError as error:
            assert 15 < len(str(error)) < 1000
            outcomes.add("refused")
        else:
            assert "nan" not in repr((model.members, model.loads, model.options, model.nodes))
            hash(model)
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


def test_random_schedules_give_a_model_or_a_message_in_each_row():
    rng = random.Random(1)
    count = 0
    for _ in range(600):
        header = rng.sample(list(LABELS), 3) if rng.random() < 0.8 else [any_cell(rng), "q"]
        rows = [[any_cell(rng) if rng.random() < 0.5 else None for _ in header] for _ in range(4)]
        try:
            found = read_schedule([header, *rows], EXAMPLE)
        except InputError:
            continue
        for row in found:
            assert row.model is None or row.error is None
            if row.model:
                with suppress(InputError):
                    validate(row.model)
                    count += 1
    assert count > 20


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize(
    "row", [["temperature", 456], ["temperature = 456"], ["θ", None, 456], ["temprature", 456]]
)
def test_a_label_anywhere_is_read_or_refused(grid, row):
    wanted = bare(grid).with_options(temperature=456)
    for index in range(len(grid) + 1):
        for margin in ([], [None], [None] * 9):
            try:
                model = read([*grid[:index], margin + row, *grid[index:]])
            except InputError:
                continue
            assert replace(model, notes=()) == wanted, index


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("heading", ["Wind from the left", "Steel", "Fire", "N", *TABLES])
def test_a_heading_anywhere_changes_nothing_or_is_refused(grid, heading):
    for index in range(len(grid) + 1):
        try:
            model = bare([*grid[:index], [heading], *grid[index:]])
        except InputError:
            assert heading in TABLES, index
        else:
            assert model == bare(grid), index


@pytest.mark.parametrize("seed", range(2))
def test_every_number_of_a_shuffled_grid_counts(seed):
    """If rows out of order still read, changing any number must change the model."""
    rng = random.Random(seed)
    tried = 0
    for _ in range(250):
        grid = [list(row) for row in rng.choice(GRIDS[1:])]
        grid.insert(rng.randrange(len(grid)), grid.pop(rng.randrange(len(grid))))
        try:
            model = bare(grid)
        except InputError:
            continue
        for row in grid:
            for column, cell in enumerate(row):
                if isinstance(cell, float):
                    row[column] = cell + 20
                    with suppress(InputError):
                        assert bare(grid) != model, row
                    row[column] = cell
                    tried += 1
    assert tried > 300
