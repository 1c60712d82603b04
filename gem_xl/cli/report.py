"""`gem-xl report`: the calculation of a file's models, as a PDF or a workbook of values."""

import sys
from argparse import Namespace
from pathlib import Path

from tqdm import tqdm

from gem_xl.cells.files.entries import read_entries
from gem_xl.errors import InputError
from gem_xl.report.contents import chapters, summary_of, tally, worst_verdict
from gem_xl.report.document import Document, Logo
from gem_xl.report.pdf import load_typst, write_pdf
from gem_xl.report.xlsx import is_report, write_xlsx
from gem_xl.saving import save

_WRITERS = {".pdf": write_pdf, ".xlsx": write_xlsx}
_EXIT_CODES = {"OK": 0, "FAIL": 1, "ERROR": 2}
_MOST_ENTRIES = 10_000
_MOST_LOGO = 10_000_000


def run(options: Namespace) -> int:
    """Write the report. Returns 0 if all are OK, 1 for a FAIL and 2 for any bad input."""
    output: Path = options.output
    _check_output(output, options.file)
    logo = _read_logo(options.logo) if options.logo else None
    entries = read_entries(options.file, options.sheet)
    if len(entries) > _MOST_ENTRIES:
        raise InputError(
            f"{options.file} has {len(entries)} entries, and a report holds {_MOST_ENTRIES}. "
            "Split the schedule, or use gem-xl check."
        )
    progress = tqdm(entries, unit="member", delay=1.0, leave=False, disable=None)
    summaries = [summary_of(entry) for entry in progress]
    for each in summaries:
        if each.verdict == "ERROR":
            print(f"{each.name}: ERROR: {each.remark}", file=sys.stderr)
    if not any(each.model for each in summaries):
        raise InputError(f"Nothing could be checked, so {output} was not written.")

    document = Document(chapters(summaries), options.file.name, options.office, logo)
    save(output, _WRITERS[output.suffix.lower()](document))
    print(f"Wrote {output}: {tally(summaries)}")
    return _EXIT_CODES[worst_verdict(summaries)]


def _check_output(output: Path, source: Path) -> None:
    """Refuse before any work is done. A report replaces an earlier one, but never a workbook."""
    suffix = output.suffix.lower()
    try:
        exists = output.exists()
        same = exists and output.samefile(source)
    except OSError:  # What is wrong with either is said when it is read or written.
        exists = same = False
    if same:
        raise InputError(f"{output} is the input file. Give the report another name.")
    if suffix not in _WRITERS:
        raise InputError(f"{output} must end in .pdf or .xlsx.")
    if suffix == ".pdf":
        load_typst()
    elif exists and not is_report(output):
        raise InputError(
            f"{output} exists and is not an earlier report. Give the report another name."
        )


def _read_logo(path: Path) -> Logo:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_LOGO + 1)
    except OSError as error:
        raise InputError(f"The logo {path} cannot be read: {error.strerror}.") from None
    if len(data) > _MOST_LOGO:
        raise InputError(f"The logo {path} is over {_MOST_LOGO // 10**6} MB. Use a smaller image.")
    if data.startswith(b"\x89PNG\r\n\x1a\n") and b"IEND" in data:
        return Logo(data, "png")
    if data.startswith(b"\xff\xd8\xff") and b"\xff\xd9" in data:
        return Logo(data, "jpg")
    raise InputError(f"The logo {path} is not a whole PNG or JPEG image. Save it as one.")
