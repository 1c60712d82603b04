"""Connects Excel to this Python for the current user, undoes that, and tries it. Windows only."""

import contextlib
import importlib.metadata
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gem_xl.hosts import vba
from gem_xl.hosts.interpreter import isolation
from gem_xl.hosts.links import KNOWN_CALL, Broken, Link, try_interpreter, try_known_result

assert sys.platform == "win32"

import winreg  # noqa: E402

NAME = "Excel"
#: Where VBA's `GetSetting("gem_xl", "Excel", …)` looks. Saved workbooks rely on this key, on the
#: names of its values and on the names of the DLLs, so none of them may ever change.
_KEY = r"Software\VB and VBA Program Settings\gem_xl\Excel"
_SETTINGS = ("Python", "Folder", "Command")
_DLLS = {32: "gem_xl32.dll", 64: "gem_xl64.dll"}
_SERVE = "import gem_xl.hosts.excel.server, xlwings; xlwings.serve('$(CLSID)')"
_INSTALL = "gem-xl install"
_CLOSE_EXCEL = "close every Excel window and run the command again."


def install() -> None:
    """Place the DLLs and the add-in, and record this interpreter."""
    if "PythonSoftwareFoundation.Python." in sys.base_prefix:
        raise Broken(
            "This Python is the Microsoft Store's, whose files and settings Excel cannot see.",
            "install Python from python.org, then install gem-xl in that one.",
        )
    python = _in_code_page(Path(sys.executable))
    for path, content in {**_dlls(_folder()), _add_in(): vba.add_in()}.items():
        _place(path, content)
    # Python is always quoted, and started with no shell that could read more into its path.
    command = f'"{python}" ' + subprocess.list2cmdline([*isolation(), "-c", _SERVE])
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, _KEY) as key:
        for name, value in zip(_SETTINGS, (python, _in_code_page(_folder()), command), strict=True):
            winreg.SetValueEx(key, name, 0, winreg.REG_SZ, value)


def uninstall() -> bool:
    """Remove the files and settings of `install`. False if there were none."""
    dlls = [_folder() / name for name in _DLLS.values()]
    files = [path for path in (_add_in(), *dlls) if path.exists()]
    found = bool(files or _read_settings())
    for path in files:
        try:
            path.unlink()
        except OSError as error:
            raise Broken(f"{path} is in use ({error.strerror}).", _CLOSE_EXCEL) from error
    for key in (_KEY, _KEY.rpartition("\\")[0]):
        with contextlib.suppress(OSError):
            winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)
    with contextlib.suppress(OSError):
        _folder().rmdir()
    return found


def links() -> Iterator[Link]:
    """The links from Excel to a known result, each tried as the VBA would use it."""
    settings = _read_settings()
    started: list[Any] = []

    def try_settings() -> str:
        if set(settings) != set(_SETTINGS):
            raise Broken("GeM is not installed for this user.", f'run "{_INSTALL}".')
        return f"HKEY_CURRENT_USER\\{_KEY}"

    def try_server() -> str:
        from gem_xl.hosts.excel.com import activate

        dll = Path(settings["Folder"], _DLLS[64 if sys.maxsize > 2**32 else 32])
        try:
            started.append(activate(dll, settings["Command"]))
        except OSError as error:
            raise Broken(
                str(error),
                f'run "python -m pip install --force-reinstall pywin32", then "{_INSTALL}". '
                "If that does not help, ask whether security software blocks the DLL or Python.",
            ) from error
        return "started through the DLL"

    def try_call() -> str:
        import pywintypes

        name, arguments = KNOWN_CALL
        try:
            value = started[0].CallUDF("gem_xl.hosts.excel.server", "call", [name, *arguments])
        except pywintypes.com_error as error:
            value = str(error)
        return try_known_result(value)

    yield "settings", try_settings
    yield "interpreter", lambda: try_interpreter([settings["Python"], *isolation()], _INSTALL)
    yield "DLL", lambda: _try_files(_dlls(Path(settings["Folder"])))
    yield "add-in", lambda: _try_files({_add_in(): vba.add_in()})
    yield "server", try_server
    yield "known result", try_call


def _folder() -> Path:
    return Path(os.environ["LOCALAPPDATA"], "gem_xl")


def _add_in() -> Path:
    """Excel opens whatever is in XLSTART, and trusts it."""
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", "GeM.xlam")


def _dlls(folder: Path) -> dict[Path, bytes]:
    """The content of xlwings' DLLs, by the path of our copy. Excel may have either width."""
    xlwings = importlib.metadata.distribution("xlwings")
    homes = [Path(sys.prefix), Path(sys.executable).parent, Path(str(xlwings.locate_file("")))]
    found = {}
    for bits, ours in _DLLS.items():
        name = f"xlwings{bits}-{xlwings.version}.dll"
        recorded = [Path(file.locate()) for file in xlwings.files or () if file.name == name]
        source = next((p for p in (*recorded, *(h / name for h in homes)) if p.is_file()), None)
        if source is None:
            raise Broken(
                f"xlwings' {name} was not found.",
                f'run "python -m pip install --force-reinstall xlwings", then "{_INSTALL}".',
            )
        found[folder / ours] = source.read_bytes()
    return found


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _try_files(files: dict[Path, bytes]) -> str:
    for path, content in files.items():
        if not _holds(path, content):
            state = "is damaged or out of date" if path.exists() else "is missing"
            raise Broken(f"{path} {state}.", f'close Excel and run "{_INSTALL}".')
    return ", ".join(map(str, files))


def _place(path: Path, content: bytes) -> None:
    """Write a file whole or not at all. One that is right already is left, as Excel may hold it."""
    # Excel would try to open a draft left in XLSTART.
    draft = path.parent.with_name(f"{path.name}.new")
    try:
        if not _holds(path, content):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(content)
            draft.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise Broken(f"{path} could not be written ({error.strerror}).", _CLOSE_EXCEL) from error


def _read_settings() -> dict[str, str]:
    found = {}
    for name in _SETTINGS:
        with contextlib.suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, _KEY) as key:
            found[name] = winreg.QueryValueEx(key, name)[0]
    return found


def _in_code_page(path: Path) -> str:
    """The path, or its short form if it has letters that VBA and the DLL cannot pass on."""
    import win32api

    for text in (str(path), win32api.GetShortPathName(str(path))):
        if text.encode("mbcs", "replace").decode("mbcs") == text and "$(" not in text:
            return text
    raise Broken(
        f"Excel cannot pass on the path {path}.",
        "use a folder whose name has only letters of this computer's language.",
    )
