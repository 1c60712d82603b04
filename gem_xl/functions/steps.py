"""The written calculation as a worksheet function."""

from typing import Any

from gem_xl.cells.calculation.steps import HEADER, steps
from gem_xl.cells.reader import read_model
from gem_xl.cells.tables.results import Table
from gem_xl.checks.limit_states import critical_temperature
from gem_xl.errors import NoAnswer
from gem_xl.functions.cache import CACHE, checked
from gem_xl.functions.declare import worksheet_function


@worksheet_function("table", "Model")
def GEM_STEPS(*model: Any) -> Table:
    """A table of the calculation, line by line: step, clause, formula, numbers and result."""
    read = read_model(*model)
    result = checked(read)
    theta_cr: float | NoAnswer | None = None
    if result.basis.in_fire:
        try:
            theta_cr = CACHE.get(critical_temperature, read)
        except NoAnswer as reason:
            theta_cr = reason
    return [list(row) for row in (HEADER, *steps(result, theta_cr))]
