"""The `gem-xl` command."""

import argparse
import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from importlib import import_module
from pathlib import Path

from gem_xl.errors import OUT_OF_MEMORY, InputError
from gem_xl.version import __version__

BAD_INPUT = 2
#: What a shell reports for a program whose output was closed.
CUT_SHORT = 141
_HOST_COMMANDS = {
    "install": "connect Excel or LibreOffice to this Python",
    "uninstall": "undo install",
    "doctor": "find out why the functions do not work",
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code: 0 all OK, 1 a FAIL, 2 bad input."""
    codecs.register_error("spell out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell out")
    options = _parser().parse_args(arguments)
    try:
        if options.command in _HOST_COMMANDS:
            commands = import_module("gem_xl.hosts.commands")
            return int(commands.run(options.command, options.libreoffice))
        return int(import_module(f"{__name__}.{options.command}").run(options))
    except InputError as error:
        cause = str(error)
    except MemoryError:
        cause = OUT_OF_MEMORY
    except BrokenExecutor:
        cause = "A worker was stopped, most likely for want of memory. Use fewer --jobs."
    except BrokenPipeError:  # As under `| head`. The run is cut short, so it is not all OK.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return CUT_SHORT
    print(f"ERROR: {cause}", file=sys.stderr)
    return BAD_INPUT


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Greek letters by name, for a Windows code page that has none."""
    assert isinstance(error, UnicodeEncodeError)
    names = [unicodedata.name(each, "") for each in error.object[error.start : error.end]]
    words = [name.split()[-1].lower() if name.startswith("GREEK") else "?" for name in names]
    return "".join(words).replace("lamda", "lambda"), error.end


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gem-xl", description="The General Method of Eurocode 3 (EN 1993-1-1, 6.3.4)."
    )
    parser.add_argument("--version", action="version", version=f"gem-xl {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    check = commands.add_parser(
        "check",
        help="check the models in a workbook or CSV file",
        epilog="Exit code: 0 if all are OK, 1 for a FAIL, 2 for bad input.",
    )
    report = commands.add_parser("report", help="write the calculation as PDF or values-only .xlsx")
    for command in (check, report):
        command.add_argument("file", type=Path, metavar="FILE", help="an .xlsx, .xlsm or CSV file")
        command.add_argument("--sheet", metavar="S", help="keep to one sheet")
    check.add_argument("--json", action="store_true", help="print a list of objects of result keys")
    check.add_argument(
        "--gmnia", action="store_true", help="add the collapse load; the verdict does not change"
    )
    check.add_argument("--jobs", type=_count, default=1, metavar="N", help="use N processes")
    report.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help="a .pdf or .xlsx file"
    )
    report.add_argument("--office", default="", metavar="NAME", help="the name to head each page")
    report.add_argument("--logo", type=Path, metavar="IMAGE", help="a PNG or JPEG beside it")

    new = commands.add_parser("new", help="write a fresh workbook")
    new.add_argument("path", type=Path, nargs="?", metavar="PATH", help="a file or a folder")
    new.add_argument("--force", action="store_true", help="write over an existing file")
    kind = new.add_mutually_exclusive_group()
    kind.add_argument("--libreoffice", action="store_true", help="an .xlsx for LibreOffice Calc")
    kind.add_argument("--nomographs", action="store_true", help="the nomographs alone, no macros")

    for name, purpose in _HOST_COMMANDS.items():
        host = commands.add_parser(name, help=purpose)
        host.add_argument("--libreoffice", action="store_true", help="LibreOffice, not Excel")
    return parser


def _count(text: str) -> int:
    # 61 is the most worker processes that Windows can wait for.
    if not text.isdecimal() or not 1 <= int(text) <= 61:
        raise argparse.ArgumentTypeError("give a whole number from 1 to 61")
    return int(text)
