"""What to say of a word that engineers type, where a similar one would be the wrong cure.

In advice.csv `under` is blank for a word that is typed as a label, a table's title for one that
heads a column, and the name of a label or column for one that is typed as its value.
"""

from gem_xl.cells.vocabulary.labels import csv_rows
from gem_xl.cells.vocabulary.spelling import key

_CURES = {
    (row["under"], key(word)): row["cure"]
    for row in csv_rows("advice.csv")
    for word in row["words"].split()
}


def about(under: str, word: str) -> str | None:
    """The cure for a word in that place."""
    return _CURES.get((under, key(word)))


def about_label(word: str) -> str | None:
    """The cure for a symbol that engineers type, with or without "Ed", and that is no label."""
    return about("", word) or _CURES.get(("", key(word).replace("ed", "", 1)))
