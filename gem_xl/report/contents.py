"""The chapters of a file's report: a summary if it has several entries, then each calculation."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import fields
from typing import NamedTuple

from gem_xl.cells.calculation.text import shortened
from gem_xl.cells.files.entries import FileEntry
from gem_xl.cells.tables.results import warnings_of
from gem_xl.cells.vocabulary.sentence import axial_sense
from gem_xl.checks.result import check
from gem_xl.errors import OUT_OF_MEMORY, InputError
from gem_xl.model import Model, Title
from gem_xl.report.calculation import calculation, governing_check, method_of
from gem_xl.report.document import Banner, Block, Cell, Chapter, Row, Share, table

#: Each takes about four pages. Of more entries than this, the most utilised are written out.
MOST_CALCULATIONS = 100
_MOST_NAME = 200


class Summary(NamedTuple):
    """An entry's line in the summary. `remark` is its error, or its warnings."""

    name: str
    verdict: str
    remark: str
    model: Model | None = None
    utilisation: float = 0.0
    governs: str = ""
    axial: str = ""


def summary_of(entry: FileEntry) -> Summary:
    """Check an entry. The result is not kept, so that a long schedule takes little memory."""
    name = shortened(entry.name, _MOST_NAME)
    if isinstance(entry.model, str):
        return Summary(name, "ERROR", entry.model)
    try:
        result = check(entry.model)
        remark = " ".join(warnings_of(result))
    except InputError as error:
        return Summary(name, "ERROR", str(error))
    except MemoryError:
        return Summary(name, "ERROR", OUT_OF_MEMORY)
    governs = governing_check(result)
    if result.basis.in_fire:
        governs += f", in fire at {result.model.options.temperature:g} °C"
    if result.nonlinear and result.governs != "GMNIA":
        governs += ", beside GMNIA"
    axial = axial_sense(result)
    return Summary(name, result.verdict, remark, entry.model, result.utilisation, governs, axial)


def chapters(summaries: list[Summary]) -> list[Chapter]:
    """The summary and the calculations, numbered in the order of the file."""
    ranked = sorted(range(len(summaries)), key=lambda i: -summaries[i].utilisation)
    chosen = [i for i in ranked if summaries[i].model][:MOST_CALCULATIONS]
    summaries = list(summaries)
    written = []
    for i in sorted(chosen):
        each = summaries[i]
        assert each.model
        name = each.name if len(summaries) == 1 else f"{i + 1}. {each.name}"
        chapter, warnings = calculation(name, each.model, check(each.model))
        summaries[i] = each._replace(remark=" ".join(warnings))
        written.append(chapter)
    return written if len(summaries) == 1 else [_summary_chapter(summaries), *written]


def worst_verdict(summaries: Iterable[Summary]) -> str:
    """ERROR if any entry has one, else FAIL if any fails, else OK."""
    return max((each.verdict for each in summaries), key=("OK", "FAIL", "ERROR").index)


def tally(summaries: Iterable[Summary]) -> str:
    """How many have each verdict."""
    counts = Counter(each.verdict for each in summaries)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in ("OK", "FAIL", "ERROR"))


def _summary_chapter(summaries: list[Summary]) -> Chapter:
    rows = []
    for i, each in enumerate(summaries, 1):
        U: Cell = Share(each.utilisation) if each.model else ""
        described = ", ".join(filter(None, (_described(each.model), each.axial)))
        cells = (i, each.name, described, each.verdict, U, each.governs, each.remark)
        rows.append(Row(cells, "plain" if each.verdict == "OK" else "fail" if U else "warning"))
    titles = [each.model.title for each in summaries if each.model]
    text = f"{len(summaries)} entries: {tally(summaries)}."
    if len(titles) < len(summaries):
        text += " An entry with an error has not been checked."
    if len(titles) > MOST_CALCULATIONS:
        text += f" The calculations of the {MOST_CALCULATIONS} most utilised follow."
        text += " Only those are compared with 6.3.3."
    header = ("no.", "name", "section, length, N", "verdict", "utilisation", "governs")
    listed = table("", (*header, "error or warnings"), rows)
    used = {method_of(each.model) for each in summaries if each.model}
    methods = used.pop() if len(used) == 1 else "General Method and GMNIA"
    blocks: list[Block] = [Banner(worst_verdict(summaries), text), listed]
    return Chapter(_in_common(titles), blocks, "Contents", methods)


def _described(model: Model | None) -> str:
    if model is None or model.is_frame:
        return "frame" if model else ""
    member = model.members[0]
    first, *others = dict.fromkeys(section for _, section in member.sections)
    depths = "/".join(dict.fromkeys(f"{each.h:g}" for each in (first, *others)))
    section = first.name if first.name and not others else f"h = {depths}"
    return f"{shortened(section, 30)}, {member.length:g}\N{NO-BREAK SPACE}mm"


def _in_common(titles: list[Title]) -> Title:
    """The fields on which all agree."""
    found = {f.name: {getattr(title, f.name) for title in titles} for f in fields(Title)}
    shared = {name: values.pop() for name, values in found.items() if len(values) == 1}
    return Title(**shared | {"name": "Summary"})
