"""What the user of the workbook waits for: a sheet's calls after an edit, and Python's start.

pyOpenVBA's formula engine stands in for the spreadsheet, so the calls are those of the built
workbook's own formulas. Only the time within them counts, not the spreadsheet's own.
"""

import json
import subprocess
import sys
import tempfile
from itertools import count
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

from gem_xl.hosts.excel import server
from gem_xl.hosts.libreoffice.inside.gem_xl_pipe import Worker
from tests.workbook.formula_engine import Recalculated
from tests.workbook.workbooks import beside, built

_EXCELS_FIRST_CALL = """
import gem_xl.hosts.excel.server as server, xlwings, json
print(server.call("GEM_CHECK", *json.loads(input())), flush=True)
"""


class Call(NamedTuple):
    """A call from a cell, and how long it took."""

    name: str
    arguments: list[Any]
    seconds: float


class Workbook:
    """The workbook for Excel, open."""

    def __init__(self) -> None:
        self._calls: list[Call] = []
        self._edits = count(1)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "GeM.xlsm")
            path.write_bytes(built(libreoffice=False))
            self._book = Recalculated(path, self._call)

    def type(self, sheet: str, **values: float) -> list[Call]:
        """Type values beside their labels. Returns the calls that the sheet then makes."""
        for label, value in values.items():
            self._book.type(sheet, **{beside(sheet, label).partition("!")[2]: value})
        self._calls = []
        self._book.make_calls(sheet)
        return self._calls

    def nudge(self, sheet: str, label: str, value: float) -> list[Call]:
        """Type a value near this one, so that the model is one that no cache has seen."""
        return self.type(sheet, **{label: value * (1 + next(self._edits) / 1e4)})

    def _call(self, name: str, given: list[Any]) -> Any:
        # xlwings makes rows of every argument.
        arguments = [each if isinstance(each, list) else [[each]] for each in given]
        start = perf_counter()
        answer = server.call(name, *arguments)
        self._calls.append(Call(name, arguments, perf_counter() - start))
        if "ERROR: " in str(answer) or answer == "#VALUE!":
            raise RuntimeError(f"{name} gives {answer}")
        return answer


def excels_first_answer(arguments: list[Any]) -> float:
    """The seconds from starting Python, with the imports of Excel's server, to GEM_CHECK's word."""
    command = [sys.executable, "-c", _EXCELS_FIRST_CALL]
    start = perf_counter()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        python.stdin.write(json.dumps(arguments).encode() + b"\n")
        python.stdin.flush()
        return _since(start, python.stdout.readline().decode().strip())


def calcs_first_answer(arguments: list[Any]) -> float:
    """The same through the pipe of Calc's add-in."""
    worker = Worker([sys.executable, "-m", "gem_xl.hosts.libreoffice.worker"])
    start = perf_counter()
    try:
        return _since(start, worker.ask("GEM_CHECK", arguments).get("value"))
    finally:
        worker.stop()


def _since(start: float, verdict: object) -> float:
    if verdict not in ("OK", "FAIL"):
        raise RuntimeError(f"GEM_CHECK gives {verdict!r}")
    return perf_counter() - start
