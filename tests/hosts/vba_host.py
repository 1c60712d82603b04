"""Runs a file's VBA in pyOpenVBA's interpreter.

The interpreter has no `Declare`, so the module GemWindows is replaced by one that hands its four
jobs to a client: `wine.Client`, which does them on Windows, or a stand-in.
"""

import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBADate, VBAErrorValue, error

WINDOWS = """
Public Function GemSetting(ByVal key As String) As String
    GemSetting = Bridge.Ask("setting", key)
End Function
Public Function GemFileExists(ByVal path As String) As Boolean
    GemFileExists = Bridge.Ask("exists", path)
End Function
Public Function GemLoadLibrary(ByVal folder As String) As Boolean
    GemLoadLibrary = Bridge.Ask("load", folder)
End Function
Public Function GemActivate(ByRef result As Variant, ByVal commandLine As String) As Boolean
    result = Bridge.Ask("activate", commandLine)
    If VarType(result) = vbString Then Exit Function
    GemActivate = result
    Set result = Bridge
End Function
"""


def from_vba(value):
    """A VBA value in the form of `windows_client.py`. An object has none, and so fails."""
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return [from_vba(value.get([i])) for i in spans[0]]
        return [[from_vba(value.get([r, c])) for c in spans[1]] for r in spans[0]]
    if isinstance(value, VBAErrorValue):
        return {"error": value.number}
    if isinstance(value, VBADate):
        return {"date": value.serial}
    if value is EMPTY:
        return None
    return value if isinstance(value, str | bool) else float(value)


def to_vba(value):
    match value:
        case {"exception": text}:
            raise error(440, text)
        case {"error": number}:
            return VBAErrorValue(number)
        case [list(), *_]:
            bounds = [(0, len(value) - 1), (0, len(value[0]) - 1)]
            return VBAArray(
                bounds, items=[v for column in zip(*value, strict=True) for v in column]
            )
        case list():
            return VBAArray([(0, len(value) - 1)], items=value)
    return value


class Bridge(VBAObject):
    def __init__(self, client):
        self.client = client
        self.result = None

    @method
    def Ask(self, action, argument):
        return self.client(action, argument)

    @method
    def CallUDF(self, module, function, arguments, *workbook_and_caller):
        return to_vba(self.client("call_udf", module, function, from_vba(arguments)))

    @method
    def Keep(self, value):
        self.result = from_vba(value)
        return True


def modules_of(path):
    with ExcelFile(path) as file:
        return {name: text for name, text in file.vba_modules().items() if name.startswith("Gem")}


class Excel:
    """A workbook's cells, with its own VBA or with other `modules`."""

    def __init__(self, workbook, client, modules=None):
        self.app = ExcelApplication.open(workbook, with_vba=False)
        self.bridge = Bridge(client)
        host = self.app.interpreter.host
        others = self.app.interpreter.host.global_object
        host.global_object = lambda name: self.bridge if name == "bridge" else others(name)
        for name, source in ((modules or modules_of(workbook)) | {"GemWindows": WINDOWS}).items():
            # The interpreter would run a procedure's attributes, which Excel's editor hides.
            self.app.add_module(re.sub(r"(?m)^Attribute GEM_.*\n", "", source), name=name)

    def __call__(self, expression):
        """The value of a VBA expression, such as `GEM_UTIL(Range("A1:C9"))`."""
        self.app.evaluate(f"Bridge.Keep({expression})")
        return self.bridge.result
