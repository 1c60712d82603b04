"""The worksheet functions of a model: a member or a frame, as ranges and "label", value pairs."""

from typing import Any

from gem_xl.cells.reader import read_model
from gem_xl.cells.reading.schedule import read_schedule
from gem_xl.cells.tables import results as output
from gem_xl.cells.tables.results import Table
from gem_xl.cells.vocabulary.keys import find_key, finite
from gem_xl.checks import limit_states
from gem_xl.checks.basis import has_steel
from gem_xl.checks.batch import result_or_error
from gem_xl.checks.critical import critical_loads
from gem_xl.checks.messages.listing import critical_messages
from gem_xl.ec3.fire import COLDEST
from gem_xl.errors import OUT_OF_MEMORY, InputError, Message, NoAnswer
from gem_xl.functions.cache import CACHE, checked, collapsed, solved
from gem_xl.functions.declare import worksheet_function
from gem_xl.model import Model


@worksheet_function("text", "Model")
def GEM_CHECK(*model: Any) -> str:
    """OK if the utilisation is at most 1, else FAIL. For bad input, ERROR: and the cause."""
    return checked(read_model(*model)).verdict


@worksheet_function("number", "Model")
def GEM_UTIL(*model: Any) -> float:
    """The governing utilisation: 6.3.4 or GMNIA, cross-section, shear, in-plane stability or
    6.3.3."""
    return checked(read_model(*model)).utilisation


@worksheet_function("number", "Model")
def GEM_ALPHA_ULT(*model: Any) -> float:
    """α_ult,k: the load amplifier that fills the critical section, 6.3.4(2)."""
    return finite(checked(read_model(*model)).alpha_ult_k)


@worksheet_function("number", "Model")
def GEM_ALPHA_CR(*model: Any) -> float:
    """α_cr,op: the elastic critical amplifier out of plane, or 1E+99 where nothing buckles.
    Under buckling = lowest, the lower of that and α_cr,ip. It needs no steel grade."""
    return finite(solved(read_model(*model)).alpha_cr)


@worksheet_function("number", "Model")
def GEM_LAMBDA_OP(*model: Any) -> float:
    """λ_op: the slenderness of the General Method, Eq. 6.64."""
    return checked(read_model(*model)).lambda_op


@worksheet_function("number", "Model")
def GEM_CHI_OP(*model: Any) -> float:
    """χ_op: the reduction factor of the General Method, 6.3.4(4)."""
    return checked(read_model(*model)).chi_op


@worksheet_function(
    "value", '"x_critical", Model', key='A result key, such as "M_cr" or "governs".'
)
def GEM_VALUE(key: Any, *model: Any) -> float | str:
    """Any one result, by its key."""
    while isinstance(key, list | tuple) and len(key) == 1:
        key = key[0]
    found = find_key(key)
    solve = solved if found.elastic else collapsed if found.nonlinear else checked
    value = found.value(solve(read_model(*model)))
    if value is None:
        raise NoAnswer(f"{found.name} does not apply to this model.")
    return value


@worksheet_function("number", "Model")
def GEM_LOAD_FACTOR(*model: Any) -> float:
    """The multiplier on all the loads at which the utilisation reaches 1."""
    return CACHE.get(limit_states.load_factor, read_model(*model))


@worksheet_function("number", 'Model, "N", 520, "M_end", -208')
def GEM_THETA_CR(*model: Any) -> float:
    """The lowest steel temperature, in °C, at which the fire check fails. #N/A if it already
    fails at 20 °C, and with GMNIA, which is not for fire."""
    theta_cr = CACHE.get(limit_states.theta_cr_or_reason, read_model(*model))
    if isinstance(theta_cr, NoAnswer):
        raise NoAnswer(str(theta_cr))
    return theta_cr


@worksheet_function("table", "Model")
def GEM_RESULTS(*model: Any) -> Table:
    """A table of the results, each with its key, unit and clause."""
    return output.results_table(solved(read_model(*model)))


@worksheet_function("table", "Model")
def GEM_STATIONS(*model: Any) -> Table:
    """A table of the forces, the class, the resistances and α_ult,k along the length."""
    return output.stations_table(checked(read_model(*model)))


@worksheet_function("table", "Model")
def GEM_MODE(*model: Any) -> Table:
    """A table of the out-of-plane buckling mode, and each frame member's share of its energy."""
    return output.mode_table(solved(read_model(*model)))


@worksheet_function("table", "Model")
def GEM_ENVELOPE(*model: Any) -> Table:
    """A table of U_b by member and combination, with each member's governing check.
    Under method = GMNIA the combinations have U_GMNIA, and x is blank unless the member fails."""
    return output.envelope_table(checked(read_model(*model)))


@worksheet_function("table", "Model")
def GEM_MESSAGES(*model: Any) -> Table:
    """A table of errors, warnings, assumed restraints, defaults, and what is not checked."""
    try:
        return output.messages_table(all_messages(read_model(*model)))
    except InputError as error:
        return output.messages_table([Message("error", str(error))])


def all_messages(model: Model) -> list[Message]:
    """A model's messages, with the reason for each function that has no answer for it."""
    if not has_steel(model):
        lacking = "No steel is given, so there are critical loads only. Add 'steel' or 'fy'."
        return [Message("error", lacking), *critical_messages(CACHE.get(critical_loads, model))]
    result = checked(model)
    found = list(result.messages)
    if result.verdict == "FAIL" and result.basis.in_fire and _fails_before_heating(model):
        return [Message("warning", limit_states.FAILS_COLD), *found]
    return found


def _fails_before_heating(model: Model) -> bool:
    try:
        return CACHE.get(limit_states.utilisation_at, model, COLDEST) > 1
    except InputError:
        # The model's options rule out a fire check.
        return False


@worksheet_function(
    "table",
    '{"name","length";"C1",6000;"C2",7000}, Model',
    table="A header row of labels, then one member a row.",
    model='Values common to all rows: ranges and "label", value pairs. A row overrides them.',
)
def GEM_SCHEDULE(table: Any, *model: Any) -> Table:
    """A header, then one row of results for each row of a table of members. The last column says
    tension or compression. A bad row gives its error as the verdict and 1E+99 as utilisation."""
    rows = [list(output.SCHEDULE_HEADER)]
    for row in read_schedule(table, *model):
        # Not through the cache, which a long schedule would only empty.
        outcome = result_or_error(row.model) if row.model else row.error
        try:
            rows.append(output.schedule_row(row.name, outcome))
        except MemoryError:  # The warnings take further checks.
            rows.append(output.schedule_row(row.name, OUT_OF_MEMORY))
    return rows
