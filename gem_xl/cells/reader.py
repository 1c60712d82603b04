"""From the arguments of a worksheet function to a model, in five stages.

Each stage is in `reading/`. It takes what the one before has finished, and changes none of it.
"""

from collections.abc import Sequence
from typing import Any

from gem_xl.cells.reading.building.model import build_model
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.entries.typed import type_entries
from gem_xl.cells.reading.grid import read_blocks
from gem_xl.cells.reading.sorting.rows import sort_rows
from gem_xl.cells.reading.trials import with_doubts
from gem_xl.model import Model


def read_model(*arguments: Any) -> Model:
    """The model in any number of ranges and "label", value pairs; a later label overrides.

    Raises InputError, naming the cell, for whatever cannot be read. `check` validates the rest.
    """
    return model_of(read_given(arguments))


def read_given(arguments: Sequence[Any]) -> Given:
    """What the cells say."""
    blocks = read_blocks(arguments)  # 1. Plain cells, and where they stand
    items = sort_rows(blocks)  # 2. Label rows, tables and passed-over text
    return type_entries(items)  # 3. Values in N and mm, each with its place


def model_of(given: Given) -> Model:
    """The model that they describe. Where a note such as "uplift" allows another, that too."""
    model = build_model(given)  # 4. Members, supports, loads and options
    return with_doubts(given, model)  # 5. What was passed over, and the other readings
