"""Does under Wine what Excel's VBA does, with ctypes alone, so that COM's own types cross.

A line of JSON `[action, arguments]` gets `[result, traceback]` back.
A list is a SAFEARRAY of one or two
dimensions, `{"error": 2042}` is what VBA's `CVErr(2042)` is, and `{"date": 46000}` is a Date.
"""

import ctypes
import json
import sys
import traceback
import winreg
from ctypes import POINTER, byref, c_long, c_ulong, c_ushort, c_void_p

ole = ctypes.windll.ole32
automation = ctypes.windll.oleaut32
kernel = ctypes.windll.kernel32
automation.SysAllocString.restype = automation.SafeArrayCreate.restype = c_void_p
EMPTY = 0
INTEGER = 3
DOUBLE = 5
DATE = 7
TEXT = 8
OBJECT = 9
ERROR = 10
BOOLEAN = 11
ANY = 12
NULL = 1
ARRAY = 0x2000
ERROR_BASE = -2146828288
METHOD_OR_PROPERTY = 3
NO_IID = (ctypes.c_byte * 16)()


class Value(ctypes.Union):
    _fields_ = (("long", c_long), ("double", ctypes.c_double), ("pointer", c_void_p))


class Variant(ctypes.Structure):
    _anonymous_ = ("value",)
    _fields_ = (("vt", c_ushort), ("_", c_ushort * 3), ("value", Value), ("record", c_void_p))


class Parameters(ctypes.Structure):
    _fields_ = (("values", POINTER(Variant)), ("ids", c_void_p), ("n", c_ulong), ("m", c_ulong))


def array(shape, items):
    bounds = (c_long * (2 * len(shape)))(*(n for size in shape for n in (size, 1)))
    pointer = automation.SafeArrayCreate(ANY, len(shape), bounds)
    for index, item in items:
        place = (c_long * len(shape))(*(i + 1 for i in index))
        automation.SafeArrayPutElement(c_void_p(pointer), place, byref(pack(item)))
    return Variant(vt=ARRAY | ANY, pointer=pointer)


def vector(values):
    return array([len(values)], (((i,), v) for i, v in enumerate(values)))


def pack(value):
    match value:
        case None:
            return Variant(vt=EMPTY)
        case bool():
            return Variant(vt=BOOLEAN, long=0xFFFF * value)
        case str():
            return Variant(vt=TEXT, pointer=automation.SysAllocString(value))
        case {"error": number}:
            return Variant(vt=ERROR, long=ERROR_BASE + number)
        case {"date": days}:
            return Variant(vt=DATE, double=days)
        case [list(), *_]:
            cells = (((r, c), v) for r, row in enumerate(value) for c, v in enumerate(row))
            return array([len(value), len(value[0])], cells)
        case list():
            return vector(value)
    return Variant(vt=DOUBLE, double=value)


def unpack(variant):
    """The value that a VBA assignment would take: for an object, its default member's."""
    if variant.vt == OBJECT:
        return invoke(variant.pointer, 0)
    if variant.vt == ARRAY | ANY:
        return elements(c_void_p(variant.pointer), [])
    return {
        EMPTY: lambda: None,
        NULL: lambda: None,
        DOUBLE: lambda: variant.double,
        TEXT: lambda: ctypes.wstring_at(variant.pointer) if variant.pointer else "",
        ERROR: lambda: {"error": variant.long - ERROR_BASE},
    }[variant.vt]()


def elements(pointer, index):
    if len(index) == automation.SafeArrayGetDim(pointer):
        item = Variant()
        automation.SafeArrayGetElement(pointer, (c_long * len(index))(*index), byref(item))
        return unpack(item)
    low = c_long()
    high = c_long()
    automation.SafeArrayGetLBound(pointer, len(index) + 1, byref(low))
    automation.SafeArrayGetUBound(pointer, len(index) + 1, byref(high))
    return [elements(pointer, [*index, i]) for i in range(low.value, high.value + 1)]


def dispatch(slot, this, *arguments):
    """Call a method of IDispatch by its place in the table."""
    address = ctypes.cast(this, POINTER(POINTER(c_void_p)))[0][slot]
    return ctypes.WINFUNCTYPE(c_long, *[c_void_p] * (1 + len(arguments)))(address)(this, *arguments)


def invoke(this, member, *variants):
    parameters = Parameters((Variant * len(variants))(*reversed(variants)), None, len(variants))
    result = Variant()
    fault = (c_void_p * 8)()
    arguments = (byref(parameters), byref(result), fault, None)
    if code := dispatch(6, this, member, NO_IID, 0, METHOD_OR_PROPERTY, *arguments):
        return {"exception": ctypes.wstring_at(fault[2]) if fault[2] else hex(code & 0xFFFFFFFF)}
    return unpack(result)


class Excel:
    """The first four actions are those of the module GemWindows."""

    def setting(self, name):
        path = r"Software\VB and VBA Program Settings\gem_xl\Excel"
        try:
            return winreg.QueryValueEx(winreg.OpenKey(winreg.HKEY_CURRENT_USER, path), name)[0]
        except OSError:
            return ""

    def exists(self, path):
        return kernel.GetFileAttributesW(path) != -1

    def load(self, folder):
        return kernel.LoadLibraryW(folder + r"\gem_xl64.dll") != 0

    def activate(self, command):
        """True, or the DLL's reason why not."""
        self.server = Variant()
        dll = ctypes.WinDLL("gem_xl64.dll", winmode=0)  # by name, as Declare finds it
        failed = dll.XLPyDLLActivateAuto(byref(self.server), command.encode("mbcs"), 1)
        return ctypes.wstring_at(self.server.pointer) if failed else True

    def method(self, name, *arguments):
        return self._call(name, *map(pack, arguments))

    def call_udf(self, module, function, arguments):
        return self._call("CallUDF", pack(module), pack(function), vector(arguments))

    def _call(self, name, *variants):
        member = c_long()
        dispatch(5, self.server.pointer, NO_IID, byref(ctypes.c_wchar_p(name)), 1, 0, byref(member))
        return invoke(self.server.pointer, member.value, *variants)


if __name__ == "__main__":
    ole.CoInitialize(None)
    excel = Excel()
    for line in sys.stdin:
        action, arguments = json.loads(line)
        try:
            reply = [getattr(excel, action)(*arguments), None]
        except Exception:
            reply = [None, traceback.format_exc()]
        print(json.dumps(reply), flush=True)
