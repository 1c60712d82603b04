"""The written calculation as a worksheet function."""

from typing import Any

from gem_xl.cells.calculation.steps import HEADER, steps
from gem_xl.cells.reader import read_model
from gem_xl.cells.tables.results import Table
from gem_xl.checks.limit_states import theta_cr_or_reason
from gem_xl.functions.cache import CACHE, checked
from gem_xl.functions.declare import worksheet_function


@worksheet_function("table", "Model")
def GEM_STEPS(*model: Any) -> Table:
    """A table of the calculation, line by line: step, clause, formula, numbers and result."""
    read = read_model(*model)
    result = checked(read)
    theta_cr = CACHE.get(theta_cr_or_reason, read) if result.basis.in_fire else None
    return [list(row) for row in (HEADER, *steps(result, theta_cr))]
