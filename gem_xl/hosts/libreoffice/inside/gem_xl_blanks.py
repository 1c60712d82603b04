"""Tells an empty cell from a zero. Calc sends both as 0 when the cell is an argument by itself.

That matters: in `GEM_UTIL(Model; "N"; B7)` an empty B7 leaves the load alone and 0 removes it.
Calc does not say which cell is calling, so every formula that could have made the call is read.
Only the text of cells is read, since asking for a value would start another calculation.
"""

from __future__ import annotations

import functools
import math
import re
from collections.abc import Iterator
from typing import Any

_TOKEN = re.compile(r""""(?:[^"]|"")*"|'(?:[^']|'')*'|\w+\(|.""", re.DOTALL)
_CELL = re.compile(r"(?:\$?('(?:[^']|'')+'|\w+)\.)?\$?([A-Z]{1,3})\$?(\d+)")
#: A formula's result or an expression: it is taken to be anything but an empty cell.
_UNKNOWN = object()
_RANGE = object()
_LEFT_OUT = object()


class Ambiguous(Exception):
    """Two formulas differ only in that one has an empty cell where the other has 0."""


def restore_blanks(document: Any, name: str, sent: list[Any]) -> list[Any]:
    """The arguments that Calc sent, with None for each 0 that stands for an empty cell."""
    zeros = [i for i, value in enumerate(sent) if value == 0]
    if not zeros or not hasattr(document, "Sheets"):
        return sent
    # An optional argument that is left out at the end is sent, as None, but is not written.
    fewest = max(i + 1 for i, value in enumerate(sent) if value is not None)
    blanks = {
        frozenset(i for i in zeros if written[i] is None)
        for written in _Book(document).calls(name)
        if fewest <= len(written) <= len(sent) and all(map(_could_be, written, sent))
    }
    if len(blanks) > 1:
        raise Ambiguous(
            "Calc sends an empty cell as 0, and two formulas differ only in that. "
            "Write the cell as a range, such as B7:B7."
        )
    blank = blanks.pop() if blanks else frozenset()
    return [None if i in blank else value for i, value in enumerate(sent)]


def _could_be(written: Any, sent: Any) -> bool:
    if written is _UNKNOWN:
        return True
    if written is _RANGE:
        return isinstance(sent, tuple)
    if written is _LEFT_OUT:
        return sent is None
    if written is None:
        return sent == 0
    if isinstance(written, float):
        return isinstance(sent, float) and math.isclose(written, sent)
    return isinstance(sent, str) and written.lstrip("'").split() == sent.lstrip("'").split()


class _Book:
    """What is written in the cells of a document."""

    def __init__(self, document: Any) -> None:
        self.document = document
        self.cells = {}
        for sheet in document.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(True)
            self.cells[sheet.Name] = cursor.getFormulaArray()

    def calls(self, name: str) -> Iterator[list[Any]]:
        """The arguments of each call of a function, as far as they can be read."""
        for sheet, rows in self.cells.items():
            for text in (text for row in rows for text in row if name in text):
                for arguments in _calls(text, name):
                    yield [self._argument(sheet, argument) for argument in arguments]

    def _argument(self, sheet: str, text: str) -> Any:
        if re.fullmatch(r'"(?:[^"]|"")*"', text):
            return text[1:-1].replace('""', '"')
        if not text:
            return _LEFT_OUT
        text = self._named(sheet, text) or text
        first, colon, last = text.partition(":")
        if colon and _CELL.fullmatch(first) and _CELL.fullmatch(last):
            return _RANGE
        cell = _CELL.fullmatch(text)
        if cell is None:
            return _number(text, otherwise=_UNKNOWN)
        rows = self.cells.get(cell[1].strip("'").replace("''", "'") if cell[1] else sheet)
        if rows is None:
            return _UNKNOWN
        row = int(cell[3]) - 1
        column = functools.reduce(lambda n, letter: 26 * n + ord(letter) - 64, cell[2], 0) - 1
        content = rows[row][column] if row < len(rows) and column < len(rows[row]) else ""
        if not content:
            return None
        return _UNKNOWN if content.startswith(("=", "{=")) else _number(content, otherwise=content)

    def _named(self, sheet: str, name: str) -> str:
        if name.isidentifier():
            for owner in (self.document.Sheets.getByName(sheet), self.document):
                if owner.NamedRanges.hasByName(name):
                    return owner.NamedRanges.getByName(name).Content
        return ""


def _number(text: str, otherwise: Any) -> Any:
    return float(text) if re.fullmatch(r"-?(\d*\.)?\d+(E[-+]?\d+)?", text) else otherwise


@functools.lru_cache(maxsize=20_000)
def _calls(formula: str, name: str) -> list[list[str]]:
    """The text of each argument of each call of a function in a formula."""
    tokens = _TOKEN.findall(formula)
    return [_arguments(tokens[i + 1 :]) for i, token in enumerate(tokens) if token == f"{name}("]


def _arguments(tokens: list[str]) -> list[str]:
    arguments = [""]
    depth = 0
    for token in tokens:
        depth += token.endswith(("(", "{")) - (token in (")", "}"))
        if depth < 0:
            break
        if token == ";" and not depth:
            arguments.append("")
        else:
            arguments[-1] += token
    return [argument.strip() for argument in arguments]
