"""Warnings where another way to read the input changes the verdict."""

from collections.abc import Iterator

from gem_xl.checks.result import Result
from gem_xl.checks.verdict import check
from gem_xl.errors import InputError


def about_the_reading(result: Result) -> Iterator[str]:
    """Check each model that the input may have meant. One that cannot be checked was not meant.

    Of those that have one cure, the first that changes the verdict stands for them all.
    """
    cures = set()
    for other in result.model.unread.others:
        if other.cure in cures or (result.verdict == "FAIL" and not other.either_way):
            continue
        try:
            found = check(other.model)
        except InputError:
            continue
        if found.verdict != result.verdict:
            cures.add(other.cure)
            outcome = "fails" if found.verdict == "FAIL" else "passes"
            under = f" under {found.combination}" if found.combination else ""
            yield (
                f"{other.doubt} {other.taken} it {outcome}{under}, at {found.utilisation:.3f}. "
                f"{other.cure}"
            )
