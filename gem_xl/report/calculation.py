"""The chapter of one model: verdict, input, steps, figures, envelope, comparison, assumptions."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from gem_xl.cells.calculation.steps import HEADER, steps
from gem_xl.cells.calculation.text import number, share, shortened
from gem_xl.cells.figures import plots
from gem_xl.cells.figures.figure import Figure
from gem_xl.cells.figures.record import record_of
from gem_xl.cells.tables.results import warnings_of, worst_for
from gem_xl.cells.vocabulary.sentence import reading
from gem_xl.checks.compare import Comparison, compare_result
from gem_xl.checks.limit_states import theta_cr_or_reason
from gem_xl.checks.outcome import MemberResult
from gem_xl.checks.result import Result
from gem_xl.errors import NoAnswer
from gem_xl.model import Model
from gem_xl.report import nonlinear
from gem_xl.report.document import (
    Banner,
    Block,
    Cell,
    Chapter,
    Heading,
    Picture,
    Row,
    Share,
    Table,
    in_pieces,
    remarks,
    rounded,
    symbols,
    table,
    values_table,
)
from gem_xl.report.echo import input_tables

_STEP_WIDTHS = (0.18, 0.12, 0.28, 0.295, 0.125)
_LONGEST_REMARK = 1500
_LEVELS = {"assumed": "Assumed", "default": "Defaults", "not checked": "Not checked"}


def calculation(name: str, model: Model, result: Result) -> tuple[Chapter, list[str]]:
    """The chapter of a `model` whose check is `result`, and the warnings in it."""
    names = [each.name for each in model.members] + [each.name for each in model.combinations]
    theta_cr = theta_cr_or_reason(model) if result.basis.in_fire else None
    by_gmnia = result.nonlinear is not None
    comparison = compare_result(result)
    warnings = warnings_of(result)
    warnings += [str(theta_cr)] if isinstance(theta_cr, NoAnswer) else []

    def pictures(*figures: Figure) -> list[Picture]:
        return [Picture(each, symbols(each.title, names)) for each in figures]

    blocks: list[Block] = [Banner(result.verdict, _verdict(result, theta_cr))]
    blocks += [_as_read(result), (nonlinear.main_values if by_gmnia else _main_values)(result)]
    if warnings:
        texts = [symbols(text, names) for text in dict.fromkeys(warnings)]
        blocks.append(remarks([Row(("Warning", text), "warning") for text in texts]))
    blocks.append(pictures(plots.FIGURES["elevation"](result)))
    if record := record_of(result):
        blocks.append(Heading("Collapse" if by_gmnia else "Nonlinear analysis in plane"))
        blocks.append(nonlinear.in_words(result, record, names))
        for row in (("path", "yield along"), ("yield",)):
            blocks.append(pictures(*(plots.FIGURES[name](result) for name in row)))
    blocks.append(Heading("Input"))
    if model.title.note:
        blocks.append(remarks([Row(("Note", shortened(model.title.note, _LONGEST_REMARK)))]))
    blocks += input_tables(model)
    if model.is_frame or result.others:
        blocks += [Heading("Envelope"), *(nonlinear.envelope if by_gmnia else _envelope)(result)]
    blocks += [Heading("Calculation"), _steps(result, theta_cr), Heading("Figures")]
    blocks += [pictures(*row) for row in _figures(model, result, theta_cr)]
    blocks += [Heading("Comparison of methods"), _comparison(comparison, names)]
    blocks += [Heading("Assumptions"), _assumptions(result, names)]
    title = replace(model.title, name=name)
    chapter = Chapter(title, blocks, "Frame" if model.is_frame else "Member", method_of(model))
    return chapter, warnings


def method_of(model: Model) -> str:
    """The method of a model's verdict, with its clause."""
    if model.options.method == "GMNIA":
        return "GMNIA, EN 1993-1-5, Annex C"
    return "General Method, EN 1993-1-1, 6.3.4"


def _as_read(result: Result) -> Table:
    """What was read, and what was not."""
    rows = [Row(("Read as", reading(result.model)))]
    if texts := [each.text for each in result.messages if each.level == "passed over"]:
        rows.append(Row(("Passed over", shortened("; ".join(texts), _LONGEST_REMARK))))
    return remarks(rows)


def governing_check(result: Result) -> str:
    """The check that governs, with its member and combination."""
    where = [f"member {shortened(result.member, 40)}"] if result.model.is_frame else []
    where += [f"combination {shortened(result.combination, 40)}"] if result.combination else []
    return ", ".join([result.governs, *where])


def _verdict(result: Result, theta_cr: float | NoAnswer | None) -> str:
    text = f"Utilisation {share(result.utilisation)}, governed by {governing_check(result)}."
    if result.basis.in_fire:
        text += f" In fire at {result.model.options.temperature:g} °C"
        if isinstance(theta_cr, int | float):
            text += f"; the critical temperature is {math.floor(theta_cr)} °C"
        text += ". The method is the adaptation of Ferreira et al., since EN 1993-1-2 has none."
    if result.nonlinear:
        text += " The verdict is by nonlinear analysis, to EN 1993-1-5, Annex C, and not by 6.3.4."
    return text


def _with_sway(result: Result) -> bool:
    return result.alpha_cr_design < result.alpha_cr_op


def _main_values(r: Result) -> Table:
    values: dict[str, Cell] = {
        "Class": r.section_class,
        "α_ult,k": rounded(r.alpha_ult_k),
        "α_cr,op with sway" if _with_sway(r) else "α_cr,op": rounded(r.alpha_cr_design),
        "α_cr,ip": rounded(r.alpha_cr_ip),
        "λ_ip" if r.plane == "in plane" else "λ_op": rounded(r.lambda_op),
        "χ_op": rounded(r.chi_op),
        "6.3.4, U_b": Share(r.U_b),
        "Section, U_S": Share(r.U_section),
        "Shear, U_V": Share(r.U_shear),
    }
    if "compression" in r.action:
        values["In plane, U_ip"] = Share(r.U_in_plane)
    if r.U_softening:
        values["Softening, U_soft"] = Share(r.U_softening)
    if r.fire_formulas:
        values["Fire, U_fi"] = Share(r.U_fire)
    if r.uniform:
        values["6.3.3"] = Share(r.uniform.utilisation)
    return values_table(values)


def _steps(result: Result, theta_cr: float | NoAnswer | None) -> Table:
    rows = [
        Row((line.step,), "heading") if line.is_heading else Row(tuple(map(symbols, line)))
        for line in steps(result, theta_cr)
    ]
    rows[-1] = rows[-1]._replace(look="ok" if result.verdict == "OK" else "fail")
    note = (
        "A clause with no standard beside it is of EN 1993-1-1. Lengths are in mm, forces in kN, "
        "moments in kN·m and stresses in MPa."
    )
    if not result.nonlinear:
        note = f"In the ten steps of Ferreira, Vila Real and Couto. {note}"
    if result.model.is_frame or result.others:
        note = f"For the case that governs. {note}"
    return Table("", HEADER, rows, _STEP_WIDTHS, (False,) * 4 + (True,), note)


def _figures(
    model: Model, result: Result, theta_cr: float | NoAnswer | None
) -> Iterator[list[Figure]]:
    """Rows of figures: a frame's drawings across the page, then graphs two by two."""
    names = ["N", "V", "M", "class", "alpha_ult_k", "mode"]
    if model.is_frame:
        yield [plots.FIGURES["frame moment"](result)]
        if result.mode.shares.any():
            yield [plots.FIGURES["frame mode"](result)]
    if model.is_frame or not result.mode.shares.any():
        names.remove("mode")
    if record_of(result):
        names.remove("alpha_ult_k")
    graphs = [plots.FIGURES[name](result) for name in names]
    if model.is_frame:
        along = f"x [mm] along member {shortened(result.member, 24)}"
        graphs = [graph._replace(x_title=along) for graph in graphs]
    if result.action not in ("tension", "none") and not result.nonlinear:
        graphs.append(plots.FIGURES["nomograph"](result))
    if theta_cr is not None:
        graphs.append(plots.temperature(result, model, lambda _: theta_cr))
    for start in range(0, len(graphs), 2):
        yield graphs[start : start + 2]


def _envelope(result: Result) -> Iterator[Table]:
    frame = result.model.is_frame
    header = ["x [mm]", "class", "α_ult,k", "α_cr,op", "χ_op", "U_b", "U", "governs", "verdict"]

    def row(names: tuple[str, ...], whole: Result, m: MemberResult, *more: Cell) -> Row:
        alpha_cr = whole.alpha_cr_design
        marked = f"{number(alpha_cr)}*" if _with_sway(whole) else rounded(alpha_cr)
        section = round(m.x_governing), m.section_class
        factors = rounded(m.alpha_ult_k), marked, rounded(m.chi_op)
        outcome = Share(m.U_b), Share(m.utilisation), m.governs, m.verdict
        cells = *names, *section, *factors, *outcome, *more
        return Row(cells, "fail" if m.verdict == "FAIL" else "plain")

    def noted(title: str, columns: list[Cell], rows: list[Row], note: str) -> Table:
        """α_cr,op stays flush right, and its mark is explained."""
        alpha_cr = symbols("α_cr,op")
        if any(str(each.cells[columns.index(alpha_cr)]).endswith("*") for each in rows):
            note += " * With sway, as the slenderness takes it."
        made = table(title, columns, rows, note)
        pairs = zip(made.header, made.right, strict=True)
        return made._replace(right=[right or head == alpha_cr for head, right in pairs])

    heads = list(map(symbols, header))
    if frame:
        rows = []
        for i, member in enumerate(result.model.members):
            worst = worst_for(result, i)
            part = round(100 * worst.mode.shares[i]) if worst.mode.shares.any() else ""
            rows.append(row((member.name, worst.combination), worst, worst.members[i], part))
        note = (
            "Each in its worst combination. x is where its governing check is made, and 'mode' "
            "its share of that combination's buckling mode, so the column need not add to 100. "
            "A brace helps where it is large."
        )
        yield noted("Members", ["member", "combination", *heads, "mode [%]"], rows, note)
    if result.others:
        rows = [row((each.combination, each.member * frame), each, each) for each in result.every]
        note = "Each combination is analysed by itself."
        yield noted("Combinations", ["combination", "member", *heads], rows, note)
    if frame and result.others:
        rows = [
            Row((member.name, *(Share(each.members[i].U_b) for each in result.every)))
            for i, member in enumerate(result.model.members)
        ]
        names: list[Cell] = ["member", *(each.combination for each in result.every)]
        yield from in_pieces("Utilisation by 6.3.4, by member and combination", names, rows)


def _comparison(comparison: Comparison, names: list[str]) -> Table:
    rows = []
    # Variants that do not apply for one reason share a row.
    for (method, reason), group in groupby(
        comparison.variants, lambda each: (each.method, each.utilisation is None and each.note)
    ):
        variants = list(group)
        if reason and len(variants) > 1:
            listed = "; ".join(each.variant for each in variants)
            whole = len(variants) == sum(each.method == method for each in comparison.variants)
            rows.append(Row((method, "every variant" if whole else listed, "", "", reason)))
            continue
        for each in variants:
            U = "" if each.utilisation is None else Share(each.utilisation)
            remark = symbols(f"{'Chosen. ' * each.chosen}{each.note}".strip(), names)
            cells = (method, each.variant, U, each.verdict, remark)
            rows.append(Row(cells, "fail" if each.verdict == "FAIL" else "plain"))
    header = ("method", "variant", "utilisation", "verdict", "note")
    note = "A second opinion, over all the combinations. The verdict is that of the calculation."
    right = [head == "utilisation" for head in header]
    return Table("", header, rows, (0.1, 0.28, 0.11, 0.09, 0.42), right, note)


def _assumptions(result: Result, names: list[str]) -> Table:
    rows = []
    for level, label in _LEVELS.items():
        texts = [message.text for message in result.messages if message.level == level]
        if level == "default":
            rows.append(Row((label, "; ".join(text.removesuffix(".") for text in texts) + ".")))
        else:
            rows += [Row((label, symbols(text, names))) for text in texts]
    return remarks(rows)
