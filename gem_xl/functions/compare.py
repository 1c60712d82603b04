"""The worksheet functions that set methods, or sections, side by side."""

from functools import partial
from typing import Any

from gem_xl.cells.reader import model_of, read_given, read_model
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.grid import read_text, single_cell
from gem_xl.cells.reading.places import Entry, Origin
from gem_xl.cells.tables.comparison import compare_table
from gem_xl.cells.tables.results import Table
from gem_xl.checks import lightest
from gem_xl.checks.compare import Comparison, compare_with
from gem_xl.errors import InputError, NoAnswer
from gem_xl.functions.cache import CACHE, checked
from gem_xl.functions.declare import worksheet_function
from gem_xl.model import Model, Section


@worksheet_function("table", '"section", "IPE 400", "steel", "S355", "length", 6000, "q", 20')
def GEM_COMPARE(*model: Any) -> Table:
    """A table of the utilisation by each variant of the General Method and of 6.3.1 to 6.3.3.
    The last row is by nonlinear analysis, if "GMNIA" comes before the model or is its method."""
    first = model[0] if len(model) > 1 else None
    asked = isinstance(first, str) and first.strip().upper() == "GMNIA"
    # A blank in its place keeps the numbers of the arguments, which errors name.
    given = read_model(None, *model[1:]) if asked else read_model(*model)
    return compare_table(CACHE.get(_compare, given, asked))


def _compare(model: Model, gmnia: bool) -> Comparison:
    return compare_with(checked, model, gmnia)


@worksheet_function(
    "text",
    '"IPE", "steel", "S355", "length", 6000, "q", 20',
    family='A family of sections, such as "IPE", "HEA" or "UB".',
)
def GEM_LIGHTEST(family: Any, *model: Any) -> str:
    """The lightest section of a family that passes every combination, or a message that none does.

    Each is tried as if "section" and its name ended the arguments. So it replaces a section or
    plates, h_end still tapers it, and in a frame it goes to the members that have none.
    """
    name = single_cell(family)
    if not isinstance(name, str):
        raise InputError('The first argument must be a family of sections, such as "IPE".')
    given, last = read_given(model), Origin(len(model) + 1, pair=True)
    _require_room_for_a_section(given)

    def with_section(section: Section) -> Model:
        return model_of(given.with_label("section", Entry(section.name, last, 0, 1)))

    rate = partial(CACHE.get, lightest.utilisation)
    try:
        return lightest.first_passing(read_text(name)[:60], with_section, rate).name
    except NoAnswer as none:
        return str(none)


def _require_room_for_a_section(given: Given) -> None:
    listed, rows = given.tables.get("Sections", []), given.tables.get("Members")
    if listed and not rows:
        raise InputError(
            f"{listed[0].place}: one section cannot replace a Sections table. Leave the table out; "
            "h_end still makes a taper."
        )
    tabled = {record.get("member") for record in listed}
    if rows and all(
        row.get("section") or row.get("h") or row.get("member") in tabled for row in rows
    ):
        raise InputError(
            f"{rows[0].place}: every member has its own section. Leave it blank for those to size."
        )
