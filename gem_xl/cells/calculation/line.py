"""One line of the written calculation.

In our own text an underscore starts a subscript (α_ult,k). A user's names stand in “quotes”.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from gem_xl.checks.basis import Basis

FIRE_PART = "EN 1993-1-2, "
PLATE_PART = "EN 1993-1-5, "


class Line(NamedTuple):
    """A line with only a `step` is a heading. A clause alone is one of EN 1993-1-1.

    `numbers` is either arithmetic that gives `result`, or the data that the line rests on.
    """

    step: str
    clause: str = ""
    formula: str = ""
    numbers: str = ""
    result: str = ""

    @property
    def is_heading(self) -> bool:
        """Whether the line heads the ones below it."""
        return not any(self[1:])


Lines: TypeAlias = Iterator[Line]


def gamma_symbols(basis: Basis) -> tuple[str, str]:
    """The partial factors for sections and for buckling."""
    return ("γ_M,fi", "γ_M,fi") if basis.in_fire else ("γ_M0", "γ_M1")
