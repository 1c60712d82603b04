"""The chain from a cell to Python, tried link by link for `doctor`."""

import math
import subprocess
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from gem_xl.version import __version__

#: A link's name, and a trial that returns what it found or raises `Broken`.
Link = tuple[str, Callable[[], str]]

#: A call that needs the whole engine: Euler's load of a pinned strut, over the 1 kN applied.
KNOWN_CALL = (
    "GEM_ALPHA_CR",
    ["h", 300.0, "b", 200.0, "tf", 12.0, "tw", 8.0, "length", 9000.0, "N", 1.0],
)
_I_Z = (2 * 12 * 200**3 + 276 * 8**3) / 12
_EULER = math.pi**2 * 210_000 * _I_Z / 9000**2 / 1000
_SECONDS = 180


class Broken(Exception):
    """A step failed: what is wrong, and how to mend it."""

    def __init__(self, fault: str, cure: str) -> None:
        super().__init__(f"{fault}\n  To mend it: {cure}")


class Crashed(Broken):
    """A program was ended by a signal, and did not say that it failed."""


def run(command: Sequence[str], cure: str, env: Mapping[str, str] | None = None) -> str:
    """The output of a program that must succeed."""
    # Not pipes: a service that the program starts could keep them open, and us waiting, for ever.
    with (
        tempfile.TemporaryFile("w+", errors="replace") as output,
        tempfile.TemporaryFile("w+", errors="replace") as errors,
    ):
        streams: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": errors}
        try:
            code = subprocess.call(command, timeout=_SECONDS, env=env, **streams)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise Broken(f"{command[0]} could not be run ({error}).", cure) from error
        output.seek(0)
        errors.seek(0)
        said = output.read()
        complaint = errors.read()
    if code:
        lines = [line.strip() for line in (said + complaint).splitlines() if line.strip()]
        # A shell script reports a signal as 128 plus its number.
        fault = Crashed if code < 0 or 128 < code < 160 else Broken
        raise fault(f"{Path(command[0]).name} failed: {' '.join(lines[-2:]) or code}", cure)
    return said


def try_interpreter(python: Sequence[str], install: str) -> str:
    """Whether `python`, an interpreter with its options, has this version of the functions."""
    if not Path(python[0]).is_file():
        raise Broken(f"Python is no longer at {python[0]}.", f'run "{install}".')
    version = run(
        [*python, "-c", "import gem_xl.udfs; print(gem_xl.__version__)"],
        f'install gem-xl with pip again (PYTHONPATH is not used), then run "{install}".',
    ).strip()
    if version != __version__:
        raise Broken(
            f"{python[0]} has gem_xl {version}, but this command is {__version__}.",
            f'run "{install}".',
        )
    return f"{python[0]}, with gem_xl {version}"


def try_known_result(value: Any) -> str:
    """Whether `value` is the answer to `KNOWN_CALL`."""
    if not (isinstance(value, float) and math.isclose(value, _EULER, rel_tol=1e-3)):
        raise Broken(
            f"Euler's load of a strut is {_EULER:.1f} kN, but the answer was {value!r}.",
            "do not use this install. Install gem-xl again in a fresh Python environment.",
        )
    return f"Euler's load of a strut, {value:.1f} kN"
