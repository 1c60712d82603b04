"""The tables of docs/input.md, from the declarations."""

import re
from collections.abc import Iterable
from itertools import groupby

from gem_xl import limits
from gem_xl.cells.vocabulary.labels import LABELS, TABLES, Label
from gem_xl.model.rules import RANGES


def label_tables() -> str:
    """Markdown for every label and every table's columns."""
    parts = ["## Labels"]
    for group, labels in groupby(LABELS.values(), lambda each: each.group):
        parts += [f"### {group}", _labels("Label", labels)]
    parts.append("## Tables")
    for table in TABLES.values():
        common = [each.name for each in table.columns if each.group]
        own = _labels("Column", (each for each in table.columns if not each.group))
        also = f" Also, as the labels of the same name: {_code(common)}." if common else ""
        parts += [f"### {table.title}", table.help + also, own]
    return "\n\n".join(parts)


def limit_table() -> str:
    """Markdown for the sizes past which input is refused."""
    sizes = {
        "Members in a frame": limits.MEMBERS,
        "Nodes": limits.NODES,
        "Combinations": limits.COMBINATIONS,
        "Load cases": limits.LOAD_CASES,
        "Rows in each other table": limits.TABLE_ROWS,
        "Elements in a member": limits.ELEMENTS_PER_MEMBER,
        "Positions on a member: of loads, supports, restraints and sections": (
            limits.ELEMENTS_PER_MEMBER
        ),
        "Elements in a model": limits.ELEMENTS,
        "Filled rows in a model's range": limits.MODEL_ROWS,
        "Members in a schedule": limits.SCHEDULE_ROWS,
        "Filled cells in a row": limits.COLUMNS,
        "Cells in a file": limits.FILE_CELLS,
        "File size, MB": limits.FILE_BYTES // 10**6,
        "Workbook size unpacked, MB": limits.UNPACKED_BYTES // 10**6,
    }
    return markdown_table(
        ("What", "At most"), ((what, f"{size:,}") for what, size in sizes.items())
    )


def updated(page: str) -> str:
    """The page with the text between each pair of markers made afresh."""
    for name, text in (("labels", label_tables()), ("limits", limit_table())):
        start = f"<!-- {name} -->"
        end = f"<!-- end of {name} -->"
        before, _, after = re.split(f"({start}.*{end})", page, flags=re.DOTALL)
        page = f"{before}{start}\n\n{text}\n\n{end}{after}"
    return page


def _labels(first: str, labels: Iterable[Label]) -> str:
    header = (first, "Meaning", "Takes", "Default", "Other names")
    rows = [
        (f"`{each.name}`", each.help, _takes(each), each.default, _code(each.spellings))
        for each in labels
    ]
    used = [at for at in range(len(header)) if any(row[at] for row in rows)]
    return markdown_table([header[at] for at in used], ([row[at] for at in used] for row in rows))


def _takes(label: Label) -> str:
    number = label.unit
    if label.name in RANGES:
        low, high, _, _, scale = RANGES[label.name]
        bounded = high / scale < 1e5
        number = f"{low / scale:g} to {high / scale:g} {number}" if bounded else number or "number"
    return "; ".join(filter(None, (", ".join(label.choices), number.strip())))


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def markdown_table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """A table for a page of the docs."""
    header = list(header)
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
