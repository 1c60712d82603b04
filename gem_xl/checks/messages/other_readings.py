"""Warnings where another way to read the input changes the verdict."""

from collections.abc import Iterator

from gem_xl.checks.outcome import Outcome
from gem_xl.checks.verdict import assess
from gem_xl.errors import InputError, NoAnswer
from gem_xl.model.validate import validate


def about_the_reading(result: Outcome) -> Iterator[str]:
    """Check each model that the input may have meant. One that cannot be checked was not meant.

    Of those that have one cure, the first that changes the verdict stands for them all.
    """
    cures = set()
    for other in result.model.unread.others:
        if other.cure in cures or (result.verdict == "FAIL" and not other.either_way):
            continue
        try:
            validate(other.model)
        except InputError:
            continue
        try:
            found = assess(other.model)
        except NoAnswer:  # A lost path, which leaves the doubt open.
            cures.add(other.cure)
            yield f"{other.doubt} {other.taken} no collapse load is found. {other.cure}"
            continue
        except InputError:
            continue
        if found.verdict != result.verdict:
            cures.add(other.cure)
            outcome = ("fails" if found.verdict == "FAIL" else "passes") + found.under
            consequence = f"{other.taken} it {outcome}, at {found.utilisation:.3f}."
            yield f"{other.doubt} {consequence} {other.cure}"
