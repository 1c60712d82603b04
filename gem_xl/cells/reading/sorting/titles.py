"""Which rows of text may be passed over, and which are more likely input with a wrong label.

Whatever is passed over is listed, and its words are tried: see `doubts`. So this only has
to catch what looks like a label row, in words that no label declares.
"""

import re
from functools import lru_cache
from typing import Any

from gem_xl.cells.reading.grid import Row
from gem_xl.cells.reading.values import names_steel
from gem_xl.cells.vocabulary.advice import about_label
from gem_xl.cells.vocabulary.labels import COLUMNS, LABELS, NOTE, SENSES, TABLES, WEAK
from gem_xl.cells.vocabulary.lookup import (
    find_label,
    find_table,
    is_unreserved,
    similar_label,
    unbracketed,
)
from gem_xl.cells.vocabulary.numerals import is_date
from gem_xl.cells.vocabulary.spelling import LONGEST_WORD, key
from gem_xl.cells.vocabulary.unit_words import LONGEST, is_usual_unit, mentions_input

_ALL = (*(each for each in LABELS.values() if each.name not in WEAK), *COLUMNS)
_CHOICES = {key(word) for each in _ALL for word in (*each.choices, *each.synonyms)}
_LOAD_TYPES = TABLES["Loads"].column("type")
_LOAD_NAMES = (
    *("Loads", LABELS["temperature"].group, "temperature", *LABELS["N"].spellings[-1:]),
    *(*_LOAD_TYPES.choices, *_LOAD_TYPES.synonyms, *SENSES["axial"]),
)
#: The words that the labels use for actions.
_LOADS = {word for name in _LOAD_NAMES for word in name.casefold().split()}
#: A title block's own words. They only spare a row its warning or its refusal.
_STAMP = re.compile(
    r"(?:rev(?:ision)?|issue|version|sheet|page|job|project|ref|drawing|dwg|calc|date|client"
    r"|(?:made |checked |prepared |approved )?by)\b.*|(?:rev|v)\.?\d.*|draft|preliminary|final"
    r"|for (?:construction|information|approval|comment|tender)",
    re.IGNORECASE,
)
_DOCUMENT = re.compile(
    r"\b(?:check|checks|calculations?|calcs?|design|verification|example|schedule|report)"
    r"(?:$|\s+(?:of|for|to|by|[-–—])\s|:)",
    re.IGNORECASE,
)
_BRACKETS = re.compile(r"\(.*\)|\[.*\]", re.DOTALL)
_NUMBERS = re.compile(r"[-+−]?\d[\d.,]*[a-z% ]{0,4};[\w.,%; ]*|[1LH]\s?/\s?\d{2,3}")
_NUMBER = r"[-+−]?[.,]?\d[\d.,]*"
_LOAD = re.compile(
    rf"([^\d=:]*?|[NMPq]_?\d\s)\s*([=:]?)\s*{_NUMBER}\s*(?:[kM]N\S*|°\s?C)(.*)", re.DOTALL
)
_BARE_LOAD = re.compile(rf"(\D+?)\s*[=:\s]\s*{_NUMBER}(?:\s+{_NUMBER})*")


def is_choice(text: str) -> bool:
    """Whether a text is, as a whole, a word that some label or column takes."""
    return len(key(text)) > 1 and key(text) in _CHOICES and not is_unreserved(text)


def is_like_value(text: str) -> bool:
    """Whether a text is a choice, a list of positions or a ratio."""
    return len(text) <= LONGEST_WORD and (is_choice(text) or bool(_NUMBERS.fullmatch(text)))


def is_like_label(text: str, cutoff: float = 0.85) -> bool:
    """Whether a text is nearly a label, or a symbol that could be taken for one."""
    return _is_like_label(text[:LONGEST_WORD], cutoff)


@lru_cache(maxsize=256)
def _is_like_label(text: str, cutoff: float) -> bool:
    if key(text) == "beam":  # It is not a slip for beta_M.
        return False
    if about_label(unbracketed(text)):
        return True
    # "Project X" is a title, whether or not it is a slip for a label of the title block.
    near = similar_label(text, cutoff=cutoff)
    if near is None or is_unreserved(near):
        return False
    return not (" " in text and LABELS[near].kind == "text")


def is_caption(row: Row) -> bool:
    """Whether a row is like `Parameter | Value | Unit`: words over a block, one of them "value"."""
    texts = list(row.cells.values())
    if len(texts) < 2 or not all(type(text) is str and text.isalpha() for text in texts):
        return False
    values = [text for text in texts[1:] if key(text) in ("value", "values")]
    named = (
        find_label(text) or find_label(text, "any table") for text in texts if text not in values
    )
    return bool(values) and all(each is None or each.label is NOTE for each in named)


def is_group_with_unit(first: str, rest: list[Any]) -> bool:
    """Whether a row is like `Geometry | (mm)`: a group of labels, and a unit that is a default."""
    usual = all(type(cell) is str and is_usual_unit(cell.strip("()[]")) for cell in rest)
    return usual and _is_section_heading(first) and not find_table(first) and not find_label(first)


def is_title(first: str, rest: list[Any]) -> bool:
    """Whether a text with others right beside it is surely a title."""
    if not _could_be_title(first, rest):
        return False
    about_loads = bool(_words(first) & _LOADS)
    if all(_is_aside(cell) for cell in rest):
        return " " in first or not about_loads or _is_section_heading(first)
    if table := find_table(first):
        return table.title == "Loads" and all(_is_prose(cell) for cell in rest)
    return not about_loads and (is_stamp(first) or (" " in first and bool(_DOCUMENT.search(first))))


def may_be_title(first: str, rest: list[Any]) -> bool:
    """Whether such a row may pass, with a warning, above all the input of its range."""
    unlike_a_label_row = " " in first or len(rest) > 1
    return unlike_a_label_row and _could_be_title(first, rest) and not _words(first) & _LOADS


def may_follow_a_number(text: str) -> bool:
    """Whether a text after a small number is a heading, and not what that number measures."""
    if _is_section_heading(text):
        return True
    names_a_load = _words(text) & _LOADS - {"loads"}
    return not (names_a_load or names_steel(text) or is_like_label(text))


def _could_be_title(first: str, rest: list[Any]) -> bool:
    misspelt = is_like_label(first, 0.85 if " " in first else 0.75) and not find_table(first)
    if misspelt or is_choice(first):
        return False
    texts = [cell[:LONGEST] for cell in rest if not is_date(cell)]
    return not any(mentions_input(text) or names_steel(text) for text in texts)


def _is_section_heading(text: str) -> bool:
    return bool(find_table(text)) or any(key(text) == key(each.group) for each in LABELS.values())


def _is_aside(cell: Any) -> bool:
    """Whether a cell is a remark in brackets, or belongs to a title block."""
    if type(cell) is not str:
        return False
    if _BRACKETS.fullmatch(cell):
        return not any(map(str.isdigit, cell)) or is_stamp(cell[1:-1])
    return is_stamp(cell)


def is_stamp(text: str) -> bool:
    """Whether a text belongs to a title block, as `Rev A` and `Sheet 1 of 2` do."""
    return _STAMP.fullmatch(text) is not None


def _is_prose(cell: Any) -> bool:
    return type(cell) is str and " " in cell and not any(map(str.isdigit, cell))


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", text[:LONGEST].casefold()))


def _names_a_load(name: str) -> bool:
    words = _words(name)
    return bool(words & _LOADS) and (words <= _LOADS or about_label(name) is not None)


def may_state_a_load(text: str) -> bool:
    """Whether a lone text ends in a word for a load and a size with no unit: `Crane load 120`."""
    words = text[:LONGEST].casefold().split()
    sized = len(words) > 2 and re.fullmatch(_NUMBER, words[-1]) and len(words[-1]) > 1
    return bool(sized) and words[-2] in _LOADS - {"line"}


def states_a_load(text: str) -> bool:
    """Whether a lone text is a load and its size, as `Axial load 800 kN` is, and not a sentence."""
    text = " ".join(text.split())[: 2 * LONGEST_WORD]
    if match := _LOAD.fullmatch(text):
        name, mark, after = match.groups()
        words = _words(name)
        if _names_a_load(name):
            return True
        if after.strip(" .") or ((named := find_label(name)) and named.label.kind == "text"):
            return False
        is_symbol = len(words) < 2 and len(key(name)) <= 4
        return is_symbol or (bool(mark) and len(words) <= 4)
    if match := _BARE_LOAD.fullmatch(text):
        name = match[1]
        words = _words(match[1])
        symbol = re.fullmatch(r"[NMVPq](?:_?[a-z],?)?_?(?:Ed|ed)?d?", name)
        # "Load 2" and "Line 12" name a heading, but "Load 200" does not.
        numbered = words == {"line"} and len(text.split()) == 2
        sized = len(text) - len(name) > 2 and not numbered
        return bool(symbol or (sized and _names_a_load(name)))
    return False
