"""The text of a CSV file, from bytes that may not say how they are encoded."""

import codecs
import re
import sys
from contextlib import suppress

from gem_xl.cells.vocabulary.lookup import find_any_label
from gem_xl.cells.vocabulary.numerals import is_numeric
from gem_xl.cells.vocabulary.units import FOREIGN, find_unit
from gem_xl.errors import InputError

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OWN = "mbcs" if sys.platform == "win32" else "cp1252"
#: The other Windows code pages share digits and the signs °, · and ² with 1252. These have Greek
#: letters, or signs of their own: Greek, Japanese, Chinese, Korean, and that of MS-DOS.
_OTHERS = ("cp1253", "cp932", "cp936", "cp950", "cp949", "cp850")
#: Bytes at the start of the file from which its code page is judged.
_SAMPLE = 200_000
_CELL = re.compile(r'[^,;\t|"\r\n=:]+')
#: Western words seldom have three accented letters in a row, or signs among their letters.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0]{3}|\ufffd|[A-Za-z][³¹¾¿¥£][a-z]")


def decoded(data: bytes, name: str) -> tuple[str, bool]:
    """The text, and whether the letters of its names seem to be garbled."""
    encoding = next((each for mark, each in _MARKED if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) / 4:
        little = data[1:200:2].count(0) > data[0:200:2].count(0)
        encoding = "utf-16-le" if little else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8"), False
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{name} is damaged: it is not valid text. Save it again.") from None
    text = data.decode("utf-8", "replace")
    if 4 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore")):
        return text, True  # UTF-8 with a stray byte.
    own = data.decode(_OWN, "replace")
    text = own
    for page in _OTHERS:
        with suppress(UnicodeDecodeError):
            text = max(text, data.decode(page), key=_sense)
    western = text is own and _OWN == "cp1252"
    return text, "\ufffd" in text or (western and _GARBLED.search(text, 0, _SAMPLE) is not None)


def _sense(text: str) -> int:
    """How many cells with other than ASCII in them are labels, units or numbers: γM1, ℃, −5."""
    cells = {cell.strip() for cell in _CELL.findall(text, 0, _SAMPLE) if not cell.isascii()}
    return sum(map(_is_known, filter(None, cells)))


def _is_known(cell: str) -> bool:
    if is_numeric(cell) or find_unit(cell) not in (None, FOREIGN):
        return True
    first, *rest = cell.split()
    return bool(
        find_any_label(cell) or (rest and find_any_label(first) and is_numeric(" ".join(rest)))
    )
