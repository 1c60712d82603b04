"""Results as tables for cells: a header row, then rows of floats and text in mm, kN and kN·m."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from gem_xl.arrays import Array
from gem_xl.cells.vocabulary.keys import KEYS, NEVER, values
from gem_xl.cells.vocabulary.sentence import axial_sense
from gem_xl.checks.nonlinear.record import Curve
from gem_xl.checks.result import Result, Solved
from gem_xl.errors import InputError, Message
from gem_xl.model import Model

Row: TypeAlias = list[float | str]
Table: TypeAlias = list[Row]

#: What marks a value of the General Method beside a verdict by GMNIA.
_ASIDE = "(by 6.3.4; not in the verdict)"
_FACTORS = ("alpha_ult_k", "alpha_cr_op", "lambda_op", "chi_op")
SCHEDULE_KEYS = ("verdict", "utilisation", "governs", *_FACTORS, "section_class")
SCHEDULE_HEADER: Row = ["name", *SCHEDULE_KEYS, "warnings", "axial"]


def results_table(result: Solved) -> Table:
    """Each result that applies, with its unit and clause."""
    rows: Table = [["key", "value", "unit", "clause", "meaning"]]
    for name, value in values(result).items():
        if value is not None:
            key = KEYS[name]
            meaning = f"{key.help} {_ASIDE}" if key.is_set_aside(result) else key.help
            rows.append([name, value, key.unit, key.clause, meaning])
    return rows


def stations_table(result: Result) -> Table:
    """Forces, class, resistances and α_ult,k along each member. A jump has two rows."""
    s = result.stations
    aside = f" {_ASIDE}" if result.nonlinear else ""
    alpha = np.minimum(1 / np.maximum(s.U_k, 1e-300), NEVER)
    columns = {
        "x [mm]": s.x,
        "h [mm]": s.h,
        "N [kN]": s.N / 1e3,
        "V [kN]": s.V / 1e3,
        f"M [kN·m]{aside}": s.M / 1e6,
        "class": s.section_class,
        "N_Rk [kN]": s.N_Rk / 1e3,
        "M_Rk [kN·m]": s.M_Rk / 1e6,
        f"alpha_ult_k{aside}": alpha,
        f"U_section{aside}": s.U_section,
        "U_shear": s.U_shear,
    }
    return _along(result.model, s.member, columns, (s.x, s.h, s.N, s.V, s.M, s.N_Rk, s.M_Rk))


def mode_table(critical: Solved) -> Table:
    """The out-of-plane mode, scaled so that a flange moves 1 mm at most."""
    mode = critical.mode
    columns = {
        "x [mm]": mode.x,
        "v [mm]": mode.v,
        "twist [rad]": mode.twist,
        "v_top [mm]": mode.v_top,
        "v_bottom [mm]": mode.v_bottom,
    }
    if critical.model.is_frame:
        columns["share of the member"] = mode.shares[mode.member.astype(int)]
    return _along(critical.model, mode.member, columns, (mode.x, mode.v_top, mode.v_bottom))


def path_table(curve: Curve) -> Table:
    """The load factor against the movements from the imperfect shape, from no load onward."""
    rows = np.column_stack((curve.level, curve.in_plane, curve.out_of_plane)).tolist()
    return [["load factor", "in plane [mm]", "out of plane [mm]"], *rows]


def _along(
    model: Model, member: Array, columns: dict[str, Array], telling: tuple[Array, ...]
) -> Table:
    """The columns as rows, less those that repeat the row before in all that is `telling`."""
    keep = np.ones(len(member), dtype=bool)
    keep[1:] = member[1:] != member[:-1]
    for column in telling:
        keep[1:] |= np.abs(np.diff(column)) > 1e-6 * np.abs(column).max() + 1e-9
    rows = (np.column_stack(list(columns.values()))[keep] + 0.0).tolist()
    if not model.is_frame:
        return [list(columns), *rows]
    names = [model.members[int(number)].name for number in member[keep]]
    return [["member", *columns], *([name, *row] for name, row in zip(names, rows, strict=True))]


def messages_table(messages: Iterable[Message]) -> Table:
    """The level and text of each message."""
    rows: Table = [[level, text] for level, text in messages]
    return [["level", "message"], *rows]


def envelope_table(result: Result) -> Table:
    """U_b of each member under each combination, then each member's worst case of any check.

    Under `method` = GMNIA the combinations have U_GMNIA. The column "largest U_b" is then blank,
    and stays since saved workbooks find the others by it.
    """
    by_gmnia = result.nonlinear is not None
    names = [each.combination or ("U_GMNIA" if by_gmnia else "U_b") for each in result.every]
    worst_case = ["utilisation", "governs", "combination", "x [mm]", "share of the mode"]
    rows: Table = [["member", *names, "largest U_b", *worst_case]]
    for number, member in enumerate(result.model.members):
        row: Row = [member.name or result.model.title.name]
        if by_gmnia:
            row += [*(each.nonlinear.U if each.nonlinear else 0.0 for each in result.every), ""]
        else:
            U_b = [each.members[number].U_b for each in result.every]
            row += [*U_b, max(U_b)]
        worst = worst_for(result, number)
        own = worst.members[number]
        x = "" if collapses_elsewhere(worst, number) else own.x_governing
        row += [own.utilisation, own.governs, worst.combination, x]
        rows.append([*row, float(worst.mode.shares[number])])
    return rows


def collapses_elsewhere(result: Result, member: int) -> bool:
    """Whether a member's utilisation is only that of the frame, which fails in another member."""
    record = result.nonlinear
    return bool(record and record.member != member and result.members[member].governs == "GMNIA")


def worst_for(result: Result, member: int) -> Result:
    """The result of the combination that is worst for one member."""
    return max(result.every, key=lambda each: each.members[member].utilisation)


def warnings_of(result: Result) -> list[str]:
    """The texts of a result's warnings."""
    return [message.text for message in result.warnings]


def schedule_row(name: str, outcome: Result | InputError | str | None) -> Row:
    """A schedule's row for a result, for an error or its text, or for a blank row.

    A row that could not be checked gets an endless utilisation, since MAX would skip a text.
    """
    if isinstance(outcome, Result):
        keys = (KEYS[name] for name in SCHEDULE_KEYS)
        cells = [None if key.is_set_aside(outcome) else key.value(outcome) for key in keys]
        warnings = " ".join(warnings_of(outcome))
        return [name, *("" if c is None else c for c in cells), warnings, axial_sense(outcome)]
    row: Row = [] if outcome is None else [name, f"ERROR: {outcome}", NEVER]
    return row + [""] * (len(SCHEDULE_HEADER) - len(row))
