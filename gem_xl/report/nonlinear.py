"""The tables of a nonlinear analysis: its main values, its imperfections and its envelope."""

from collections.abc import Iterator

from gem_xl.cells.figures.notes import other_checks, sentences
from gem_xl.cells.tables.results import worst_for
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.outcome import MemberResult
from gem_xl.checks.result import Result
from gem_xl.report.document import (
    Cell,
    Row,
    Share,
    Table,
    remarks,
    rounded,
    symbols,
    table,
    values_table,
)

_COLLAPSE = ("α_peak", "α_u", "limited by", "U_GMNIA")


def _collapse(record: Nonlinear | None) -> tuple[Cell, ...]:
    if record is None:
        return ("",) * len(_COLLAPSE)
    return rounded(record.alpha_peak), rounded(record.alpha_u), record.limited_by, Share(record.U)


def main_values(result: Result) -> Table:
    """The load factors of a verdict by GMNIA, and the utilisation of each check in it."""
    record = result.nonlinear
    assert record
    alpha_peak, alpha_u, limited_by, U = _collapse(record)
    values = {
        "α_cr,op": rounded(result.alpha_cr_op),
        "α_cr,ip": rounded(result.alpha_cr_ip),
        "α_peak": alpha_peak,
        "α_u": alpha_u,
        "Limited by": limited_by,
        "γ_M1 γ_FE": rounded(record.gamma_M1 * record.gamma_FE),
        "U_GMNIA": U,
    }
    others = {name.capitalize(): Share(U) for name, U in other_checks(result).items()}
    return values_table(values | others)


def in_words(result: Result, record: Nonlinear, names: list[str]) -> Table:
    """The imperfections that govern, and how the path ends."""
    said = sentences(result, record)
    rows = [Row((head, symbols(text, names))) for head, text in said.items()]
    note = "Of the imperfections that were tried, these give the lowest load."
    return remarks(rows)._replace(widths=(0.15, 0.85), note=note)


def envelope(result: Result) -> Iterator[Table]:
    """Each member of a frame, and each combination, by GMNIA."""
    frame = result.model.is_frame
    heads = ["shear", "U", "governs", "verdict"]

    def row(member: MemberResult, shear: float, *cells: Cell) -> Row:
        outcome = Share(shear), Share(member.utilisation), member.governs, member.verdict
        return Row((*cells, *outcome), "fail" if member.verdict == "FAIL" else "plain")

    if frame:
        rows = []
        for i, member in enumerate(result.model.members):
            worst = worst_for(result, i)
            record = worst.nonlinear
            fails = round(record.x) if record and record.member == i else ""
            own = worst.members[i]
            shear = max(each.size for each in own.checks if each.name == "shear")
            rows.append(row(own, shear, member.name, worst.combination, fails))
        note = (
            "Each in its worst combination. The frame has one collapse load, which stands for "
            "every member, so U does not say how near the others are to failing."
        )
        yield table("Members", ["member", "combination", "fails at x [mm]", *heads], rows, note)
    if result.others:
        rows = []
        for each in result.every:
            record = each.nonlinear
            fails_in = result.model.members[record.member].name if record and frame else ""
            shear = other_checks(each)["shear"]
            place = fails_in, round(record.x) if record else ""
            rows.append(row(each, shear, each.combination, *place, *_collapse(record)))
        header = ["combination", "fails in", "x [mm]", *_COLLAPSE, *heads]
        note = "Each combination is analysed by itself."
        yield table("Combinations", list(map(symbols, header)), rows, note)
