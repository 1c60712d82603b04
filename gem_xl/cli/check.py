"""`gem-xl check`: the verdicts of a file's models, with no spreadsheet."""

import json
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from multiprocessing import get_context
from typing import Any

from tqdm import tqdm

from gem_xl.cells.files.entries import FileEntry, read_entries
from gem_xl.cells.vocabulary.keys import KEYS, values
from gem_xl.cells.vocabulary.sentence import axial_sense
from gem_xl.checks.batch import result_or_error, run_all
from gem_xl.checks.result import Result
from gem_xl.cli.summary import summary
from gem_xl.errors import OUT_OF_MEMORY, InputError, Message, NoAnswer
from gem_xl.functions.declare import declarations

#: Seconds before a run counts as long and shows its progress.
_LONG = 1.0
#: Gives the verdict of an entry, and what is printed for it.
_Writer = Callable[[FileEntry, Result | InputError], tuple[str, str]]


def run(options: Namespace) -> int:
    """Print each verdict. Returns 0 if all are OK, 1 for a FAIL and 2 for any bad input."""
    try:
        functions = {each.name for each in declarations()}
        entries = read_entries(options.file, options.sheet, functions)
    except InputError as error:
        if not options.json:
            raise
        entries = [FileEntry(str(options.file), str(options.file), str(error))]

    if not options.json:
        entries = list(_each_text_once(entries))
    verdicts: Counter[str] = Counter()
    separator = "[\n"
    for verdict, text in _answers(entries, options):
        verdicts[verdict] += 1
        if options.json:
            sys.stdout.write(separator + text)
            separator = ",\n"
        else:
            tqdm.write(text)
    if options.json:
        print("\n]")
    elif len(entries) > 1:
        print(", ".join(f"{verdicts[each]} {each}" for each in ("OK", "FAIL", "ERROR")))
    return 2 if verdicts["ERROR"] else 1 if verdicts["FAIL"] else 0


def _each_text_once(entries: list[FileEntry]) -> Iterator[FileEntry]:
    """A text that a schedule passes over is listed with the first member that it stands over."""
    listed: set[Message] = set()
    for entry in entries:
        if entry.scheduled and not isinstance(model := entry.model, str):
            new = tuple(each for each in model.unread.passed_over if each not in listed)
            if new != model.unread.passed_over:
                model = replace(model, unread=model.unread._replace(passed_over=new))
            listed.update(new)
            yield entry._replace(model=model)
        else:
            yield entry


def _answers(entries: list[FileEntry], options: Namespace) -> Iterator[tuple[str, str]]:
    several = options.jobs > 1 and len(entries) > 1
    pool = ProcessPoolExecutor(options.jobs, get_context("spawn")) if several else None
    with pool or nullcontext():
        chunk = max(1, min(32, len(entries) // (4 * options.jobs)))
        work = partial(
            _written, partial(_as_json if options.json else _as_text, gmnia=options.gmnia)
        )
        answers = run_all(work, entries, pool, chunk=chunk, ahead=4 * options.jobs)
        yield from tqdm(
            answers, total=len(entries), unit="member", delay=_LONG, leave=False, disable=None
        )


def _written(write: _Writer, entry: FileEntry) -> tuple[str, str]:
    if isinstance(entry.model, str):
        return write(entry, InputError(entry.model))
    try:
        return write(entry, result_or_error(entry.model))
    except MemoryError:  # The warnings take further checks.
        return write(entry, InputError(OUT_OF_MEMORY))


def _as_text(entry: FileEntry, result: Result | InputError, *, gmnia: bool) -> tuple[str, str]:
    if isinstance(result, InputError):
        return "ERROR", f"{entry.name}: ERROR: {result}"
    return result.verdict, summary(entry.name, result, brief=entry.scheduled, gmnia=gmnia)


def _as_json(entry: FileEntry, result: Result | InputError, *, gmnia: bool) -> tuple[str, str]:
    found: dict[str, Any] = {"name": entry.name, "source": entry.source}
    try:
        if isinstance(result, InputError):
            raise result
        found |= values(result) | {"messages": [each._asdict() for each in result.messages]}
        if entry.scheduled:
            found["axial"] = axial_sense(result)
        if gmnia:
            found |= _collapse_keys(result)
    except InputError as error:
        found |= {"verdict": "ERROR", "error": str(error)}
    return found["verdict"], json.dumps(found, allow_nan=False)


def _collapse_keys(result: Result) -> dict[str, float | str | None]:
    """The keys of the nonlinear analysis; or null for each, and the reason."""
    keys = [key for key in KEYS.values() if key.nonlinear]
    try:
        return {key.name: key.value(result) for key in keys}
    except NoAnswer as reason:
        return dict.fromkeys(key.name for key in keys) | {"no_collapse_load": str(reason)}
