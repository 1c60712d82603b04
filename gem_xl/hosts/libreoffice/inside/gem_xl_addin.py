"""The Calc add-in. `settings.json`, written at install, lists its functions and the worker."""

from __future__ import annotations

import json
import struct
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.lang import Locale, XServiceName
from com.sun.star.sheet import XAddIn
from gem_xl_blanks import Ambiguous, restore_blanks
from gem_xl_pipe import Worker, WorkerError

_SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text("utf-8"))
_FUNCTIONS = _SETTINGS["functions"]
_WORKER = Worker(_SETTINGS["command"])
#: A range of more cells than this, such as a whole column, loses its last, empty rows.
_MANY_CELLS = 65536
#: To Calc every NaN is an error, and its low bits say which.
_ERRORS = {
    text: struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | code))[0]
    for text, code in (("#VALUE!", 519), ("#NAME?", 525), ("#N/A", 32767))
}


class AddIn(unohelper.Base, XAddIn, XServiceName):
    """Gives Calc the names of the functions, and their help."""

    def __init__(self) -> None:
        self.locale = Locale("en", "GB", "")

    def getServiceName(self) -> str:
        return _SETTINGS["service"]

    def setLocale(self, locale: Any) -> None:
        self.locale = locale

    def getLocale(self) -> Any:
        return self.locale

    def getProgrammaticFuntionName(self, name: str) -> str:  # UNO's own spelling
        return name

    def getDisplayFunctionName(self, name: str) -> str:
        return name

    def getFunctionDescription(self, name: str) -> str:
        return _FUNCTIONS[name]["help"] if name in _FUNCTIONS else ""

    def getDisplayArgumentName(self, name: str, index: int) -> str:
        return _argument(name, index).get("name", "")

    def getArgumentDescription(self, name: str, index: int) -> str:
        return _argument(name, index).get("help", "")

    def getProgrammaticCategoryName(self, name: str) -> str:
        return "Add-In"

    def getDisplayCategoryName(self, name: str) -> str:
        return "Add-In"


def _argument(name: str, index: int) -> dict[str, Any]:
    """Calc counts the hidden first argument, the document."""
    return _FUNCTIONS[name]["arguments"][index - 1] if name in _FUNCTIONS and index else {}


def _method(name: str) -> Any:
    function = _FUNCTIONS[name]
    repeats = any(argument["repeated"] for argument in function["arguments"])

    def call(self: AddIn, document: Any, *given: Any) -> Any:
        # Calc sends repeated arguments as one tuple, and None for an argument that is left out.
        sent = [*given[:-1], *given[-1]] if repeats else list(given)
        while repeats and sent and sent[-1] is None:
            sent.pop()
        try:
            reply = _WORKER.ask(name, [_plain(v) for v in restore_blanks(document, name, sent)])
        except (WorkerError, Ambiguous) as error:
            reply = {"error": "#VALUE!"} if function["numeric"] else {"value": f"ERROR: {error}"}
        value = _ERRORS[reply["error"]] if "error" in reply else reply["value"]
        rows = tuple(map(tuple, value)) if isinstance(value, list) else ((value,),)
        return rows if function["rows"] else rows[0][0]

    return call


def _plain(value: Any) -> Any:
    """A value in the form that xlwings gives it."""
    if not isinstance(value, tuple):
        return None if value == "" else value
    used = len(value)
    blank = ("",) * len(value[0])
    if used * len(blank) > _MANY_CELLS:
        while used > 1 and value[used - 1] == blank:
            used -= 1
    return [[None if cell == "" else cell for cell in row] for row in value[:used]]


def _create(context: Any) -> AddIn:
    """The add-in, with a method for each function. Its interface is unknown until installed."""
    interface = uno.getClass(_SETTINGS["interface"])
    return type("Functions", (AddIn, interface), {name: _method(name) for name in _FUNCTIONS})()


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(
    _create, _SETTINGS["service"], ("com.sun.star.sheet.AddIn", _SETTINGS["service"])
)
