"""`gem-xl install`, `uninstall` and `doctor`."""

import importlib
import io
import sys
from typing import Literal

from gem_xl.hosts.links import Broken


def run(command: Literal["install", "uninstall", "doctor"], libreoffice: bool) -> int:
    """Run a command for Excel or Calc, print what it does, and return an exit code.

    `doctor` tries each link from the spreadsheet to a known result, as far as the first that is
    broken, and says how to mend that. `install` connects the spreadsheet to this Python and then
    does the same. `uninstall` takes away what `install` added, and nothing else.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A path may hold any letter.
    if not libreoffice and sys.platform != "win32":
        print("The Excel add-in needs Windows. For LibreOffice Calc, add --libreoffice.")
        return 1
    host = importlib.import_module(
        "gem_xl.hosts.libreoffice.setup" if libreoffice else "gem_xl.hosts.excel.setup"
    )
    link = ""
    try:
        if command == "uninstall":
            print("Uninstalled." if host.uninstall() else "Nothing was installed.")
            return 0
        if command == "install":
            host.install()
        for name, trial in host.links():
            link = f"{name}: "
            print(f"ok      {link}{trial()}", flush=True)
    except Broken as broken:
        print(f"FAILED  {link}{broken}")
        return 1
    print(f"All is well. Restart {host.NAME} if it is open, and type =GEM_VERSION() in a cell.")
    return 0
