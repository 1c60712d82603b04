"""Rebuilds every generated file, or those that are named."""

import argparse
from collections.abc import Sequence

from gem_xl.saving import save
from tools.generated import GENERATED, ROOT
from tools.pictures import Missing


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m tools", description=__doc__)
    known = ", ".join(GENERATED)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {known}")
    names = parser.parse_args(arguments).names or list(GENERATED)
    if unknown := [name for name in names if name not in GENERATED]:
        parser.error(f"{unknown[0]} is not a generated file. Use any of: {known}.")
    for name in names:
        print(f"{GENERATED[name].path}: {_rebuild(name)}", flush=True)


def _rebuild(name: str) -> str:
    """Bring one file up to date, and say what became of it."""
    file = GENERATED[name]
    try:
        fresh = file.make()
    except Missing as missing:
        return f"left as it is, since {missing}"
    if file.holds(fresh):
        return "up to date"
    save(ROOT / file.path, fresh)
    return "written"


if __name__ == "__main__":
    main()
