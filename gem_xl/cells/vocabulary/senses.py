"""The sense that a text gives to loads, as `hogging` and `tension positive` do."""

import re
from functools import lru_cache
from typing import NamedTuple

from gem_xl.cells.vocabulary.labels import SENSES

_WORDS = {
    word: (kind, sign)
    for kind, both in SENSES.items()
    for sign, words in zip((1, -1), both, strict=True)
    for word in words.split()
}
#: In a longer text these are seldom a direction.
_ONLY_ALONE = ("up", "down", "comp")
#: Words that add nothing to a sense: `acting down` and `in tension` are as plain as the one word.
_FILLING = {
    *("a", "an", "the", "in", "is", "are", "as", "if", "for", "of", "and", "means", "acting"),
    *("net", "pure", "design", "applied", "axial", "bending", "end", "support", "point", "line"),
    *("force", "forces", "load", "loads", "moment", "moments", "value", "values", "sign", "signs"),
    *("span", "uniform", "distributed", "transverse", "udl", "left", "right", "start"),
    *("n", "m", "ed", "kn", "knm"),
}
_DENIAL = re.compile(r"\b(?:no|not|non|never|without|excl\w*|ignor\w*|neglect\w*)\b|n['’]t\b")
_POSITIVE = re.compile(r"\bpos(?:itive?)?\b|\+ve\b|\(\+\)|\+\W*$|[>≥]=?\s*0(?![.,]?\d)")
_NEGATIVE = re.compile(
    r"\bneg(?:ative?)?\b|\bminus\b|[-−]ve\b|\([-−]\)|[-−–]\s*=|=\s*[-−–]\W*$|[<≤]=?\s*0(?![.,]?\d)"
)
#: Among other words this is a sum, as in `dead + uplift`.
_PLUS = re.compile(r"\+|\bplus\b")


class Sense(NamedTuple):
    """`sign` is 1 for the first sense of its kind in SENSES.

    A `convention` gives the sense of a positive number, and otherwise it is that of the load.
    It is `plain` if its text says nothing else.
    """

    kind: str
    sign: int
    convention: bool
    plain: bool


@lru_cache(maxsize=1024)
def senses_in(text: str) -> tuple[Sense, ...]:
    """The senses that a text states. One that is denied is not stated, nor are both of a kind."""
    found = set()
    plain = only_describes(text)
    for clause in re.split(r"[,;/]| and ", text.casefold()):
        if _DENIAL.search(clause):
            continue
        bare = only_describes(clause)
        positive = bool(_POSITIVE.search(clause) or (bare and _PLUS.search(clause)))
        negative = bool(_NEGATIVE.search(clause))
        stated = positive != negative
        for word in _words(clause):
            if word in _WORDS and (word not in _ONLY_ALONE or stated or bare):
                kind, sign = _WORDS[word]
                is_plain = plain and (stated or not has_sign(clause))
                found.add(Sense(kind, -sign if stated and negative else sign, stated, is_plain))
    conventions = {each.kind for each in found if each.convention}
    found = {each for each in found if each.convention or each.kind not in conventions}
    both = {each[:2] for each in found}
    return tuple(sorted(each for each in found if (each.kind, -each.sign) not in both))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub("(anti|counter)[- ]", r"\1", text))


def only_describes(text: str) -> bool:
    """Whether a text has words, and only those for a kind of action, its sense and its sign."""
    unsigned = _PLUS.sub(" ", _NEGATIVE.sub(" ", _POSITIVE.sub(" ", text.casefold())))
    words = _words(unsigned)
    return bool(words) and all(word in _WORDS or word in _FILLING for word in words)


def has_sign(text: str) -> bool:
    """Whether a text speaks of signs, and so may be a convention in words that are not known."""
    text = text.casefold()
    marks = (_POSITIVE, _NEGATIVE, _PLUS)
    return any(mark.search(text) for mark in marks) or not set(text).isdisjoint("<>≤≥±?")
