"""Words as people type them: any case, spacing and punctuation, and Greek letters."""

import unicodedata
from collections.abc import Mapping
from difflib import SequenceMatcher, get_close_matches
from functools import lru_cache

_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "ɣ": "gamma", "θ": "theta", "ν": "nu"}
_GREEK |= {"χ": "chi", "φ": "phi"}
_DROPPED = " \t\r\n_-–—−‐.,:=()'’\u200b\u2060\ufeff"
_KEY = str.maketrans({**_GREEK, **dict.fromkeys(_DROPPED)})
#: No label, unit or number is longer than this. It also bounds what the caches hold.
LONGEST_WORD = 80


def key(text: str) -> str:
    """What is left of a word to compare: `γ_M1:` and `Gamma M1` both give `gammam1`."""
    return _key(text) if len(text) <= LONGEST_WORD else text


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().translate(_KEY)


def nearest(text: str, names: Mapping[str, str], cutoff: float = 0.7) -> str | None:
    """The name most like a misspelt word. `names` maps each key to its name."""
    word = key(text[:LONGEST_WORD])
    swapped = (word[:i] + word[i + 1] + word[i] + word[i + 2 :] for i in range(len(word) - 1))
    found = [each for each in swapped if each in names] or get_close_matches(word, names, 1, cutoff)
    if not found or (word.startswith(("un", "no")) and word[:2] != found[0][:2]):
        return None  # A word with "un", "non" or "no" before it is its opposite.
    return names[found[0]]


def mistyped(text: str, names: Mapping[str, str]) -> str | None:
    """The one name that a word is a slip of the fingers for: a letter, or two in a long word."""
    word = key(text[:LONGEST_WORD])
    meant = {
        name
        for known, name in names.items()
        if len(known) > 2
        and known.isalnum()
        and word[:1] == known[:1]
        and _slips(word, known) <= (2 if len(known) > 7 else 1)
    }
    return meant.pop() if len(meant) == 1 else None


def _slips(typed: str, word: str) -> int:
    """The letters added, dropped or changed. Two that change places count once."""
    edits = SequenceMatcher(None, typed, word).get_opcodes()
    count = sum(max(i2 - i1, j2 - j1) for tag, i1, i2, j1, j2 in edits if tag != "equal")
    return 1 if count == 2 and sorted(typed) == sorted(word) else count


def shown(cell: object) -> str:
    """A cell as a message quotes it."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return f"{cell:.10g}"
    text = " ".join(str(cell)[:61].split())
    return f'"{text[:59]}…"' if len(text) > 60 else f'"{text}"'
