"""The two things that pywin32 cannot do, done with ctypes. Windows only."""

import ctypes
import functools
import sys
import uuid
from ctypes import POINTER, c_char_p, c_long, c_ulong, c_ushort, c_void_p
from pathlib import Path
from typing import Any

assert sys.platform == "win32"

import pythoncom  # noqa: E402
import win32com.client  # noqa: E402

_E_NOINTERFACE = -2147467262
_E_NOTIMPL = -2147467263
_INTERFACES = [
    uuid.UUID(str(iid)).bytes_le for iid in (pythoncom.IID_IUnknown, pythoncom.IID_IDispatch)
]


class Variant(ctypes.Structure):
    """COM's VARIANT: a type code, and a value or a pointer."""

    _fields_ = (
        ("vt", c_ushort),
        ("reserved", c_ushort * 3),
        ("value", c_void_p),
        ("record", c_void_p),
    )


def activate(dll: Path, command: str) -> Any:
    """Start the server through xlwings' DLL, as our VBA does. It ends with this process."""
    function = ctypes.WinDLL(str(dll)).XLPyDLLActivateAuto
    function.argtypes = (POINTER(Variant), c_char_p, c_long)
    result = Variant()
    if function(ctypes.byref(result), command.encode("mbcs"), 1):
        raise OSError(" ".join(ctypes.wstring_at(result.value).split()))
    server = pythoncom.ObjectFromAddress(result.value, pythoncom.IID_IDispatch)
    return win32com.client.dynamic.DumbDispatch(server)


class _ErrorObject:
    """A COM object whose default value is an error. It lives as long as the process."""

    def __init__(self, code: int) -> None:
        self.code = code
        pointer = c_void_p
        method = functools.partial(ctypes.WINFUNCTYPE, c_long, c_void_p)
        invoke = (c_long, pointer, c_ulong, c_ushort, pointer, POINTER(Variant), pointer, pointer)
        self.methods = (  # those of IDispatch, in its order
            method(pointer, POINTER(pointer))(self._query_interface),
            method()(lambda *_: 1),  # AddRef
            method()(lambda *_: 1),  # Release
            method(POINTER(c_ulong))(self._get_type_info_count),
            method(c_ulong, c_ulong, pointer)(lambda *_: _E_NOTIMPL),  # GetTypeInfo
            method(pointer, pointer, c_ulong, c_ulong, pointer)(lambda *_: _E_NOTIMPL),  # names
            method(*invoke)(self._invoke),
        )
        self.table = (pointer * 7)(*(ctypes.cast(m, pointer) for m in self.methods))
        self.instance = ctypes.pointer(self.table)
        address = ctypes.addressof(self.instance)
        self.dispatch = pythoncom.ObjectFromAddress(address, pythoncom.IID_IDispatch)

    def _query_interface(self, this: int, iid: int, found: Any) -> int:
        known = ctypes.string_at(iid, 16) in _INTERFACES
        found[0] = this if known else None
        return 0 if known else _E_NOINTERFACE

    def _get_type_info_count(self, this: int, count: Any) -> int:
        count[0] = 0
        return 0

    def _invoke(self, *arguments: Any) -> int:
        if result := arguments[6]:
            result[0] = Variant(vt=pythoncom.VT_ERROR, value=self.code & 0xFFFFFFFF)
        return 0


_error_object = functools.cache(_ErrorObject)


def error_value(code: int) -> Any:
    """What to return so that the VBA of the ordinary xlwings add-in gives its cell a real error.

    That VBA shows an exception as text, and the only error pywin32 can send is "argument missing".
    But VBA takes an object's default value when it assigns one, and ours is the error.
    """
    return _error_object(code).dispatch
