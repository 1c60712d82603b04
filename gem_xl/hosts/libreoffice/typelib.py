"""The UNO type library that tells Calc each function's arguments.

LibreOffice's compiler for it comes only with its SDK, so the few bytes are written here. The
format is specified in `unoidl/README.md` of LibreOffice's source.
"""

import struct
from dataclasses import replace

from gem_xl.functions.declare import Argument, Declaration

_HEADER = b"UNOIDL\xff\x00"
_MODULE = b"\x00"
_INTERFACE = b"\x05"
_IN = b"\x00"
_DECLARED_SINGLY = 12


def type_library(interface: str, functions: list[Declaration]) -> bytes:
    """A library of one interface, given by its dotted name, with a method for each function."""
    start = len(_HEADER) + 8
    body = (
        _INTERFACE
        + _list([_text("com.sun.star.uno.XInterface")])
        + _list([])  # optional bases
        + _list([])  # attributes
        + _list([_method(function) for function in functions])
    )
    # From the interface outward, each name is the only entry of the module that holds it.
    payload = start
    for name in reversed(interface.split(".")):
        entry = _numbers(start + len(body), payload)
        body += name.encode("ascii") + b"\x00"
        payload = start + len(body)
        body += _MODULE + _list([entry])
    root = start + len(body) - len(entry)
    return _HEADER + _numbers(root, 1) + body


def gives_rows(function: Declaration) -> bool:
    """Whether a function is declared to return rows, which it must be if it ever does."""
    return function.returns in ("numbers", "table")


def calc_arguments(function: Declaration) -> list[Argument]:
    """A function's arguments, with the first few of a repeated one declared singly.

    In an array formula Calc passes a range whole only to a declared argument. For one that is
    merely repeated it would call the function once a cell.
    """
    arguments = [each for each in function.arguments if not each.repeated]
    for each in function.arguments:
        if each.repeated:
            arguments += [
                replace(each, name=f"{each.name}{i}", optional=True, repeated=False)
                for i in range(1, _DECLARED_SINGLY + 1)
            ]
            arguments.append(each)
    return arguments


def _method(function: Declaration) -> bytes:
    # Calc fills an argument of this type with the calling document, and hides it from the user.
    parameters = [("com.sun.star.beans.XPropertySet", "document")]
    parameters += [("[]any" if a.repeated else "any", a.name) for a in calc_arguments(function)]
    return (
        _text(function.name)
        + _text("[][]any" if gives_rows(function) else "any")
        + _list([_IN + _text(name) + _text(kind) for kind, name in parameters])
        + _list([])  # exceptions
    )


def _numbers(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}I", *values)


def _text(text: str) -> bytes:
    return _numbers(len(text)) + text.encode("ascii")


def _list(items: list[bytes]) -> bytes:
    return _numbers(len(items)) + b"".join(items)
