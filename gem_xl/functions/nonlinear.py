"""The worksheet functions of the nonlinear analysis. They answer whichever method is chosen."""

from typing import Any

from gem_xl.cells.reader import read_model
from gem_xl.cells.tables.results import Table, path_table
from gem_xl.functions.cache import collapsed
from gem_xl.functions.declare import worksheet_function

_EXAMPLE = '"section", "IPE 400", "steel", "S355", "length", 6000, "q", 20'


@worksheet_function("number", _EXAMPLE)
def GEM_GMNIA(*model: Any) -> float:
    """α_u: the collapse load factor by nonlinear analysis with imperfections, before any partial
    factor (EN 1993-1-5, Annex C). #N/A in fire, or if the path is lost: GEM_PATH says why."""
    return collapsed(read_model(*model)).alpha_u


@worksheet_function("table", _EXAMPLE)
def GEM_PATH(*model: Any) -> Table:
    """A table of the load factor against the movements in and out of plane, on the nonlinear path
    that peaks at α_peak. They are those of the places that have moved most at the peak."""
    return path_table(collapsed(read_model(*model)).gmnia.curve)
