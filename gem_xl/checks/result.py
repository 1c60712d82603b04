"""What users get: the outcome of a check, with its warnings and messages."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from gem_xl.checks.critical import Critical
from gem_xl.checks.messages import listing
from gem_xl.checks.outcome import Outcome
from gem_xl.checks.verdict import assess
from gem_xl.errors import Message
from gem_xl.model import Model
from gem_xl.model.validate import validate


# It has every attribute of `Critical`, and serves wherever that is asked for.
@Critical.register
@dataclass(frozen=True, eq=False)
class Result(Outcome):
    """An `Outcome` with its messages. They may take further checks, so they are made on request."""

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        """What casts doubt on the verdict."""
        return listing.warnings(self)

    @cached_property
    def messages(self) -> tuple[Message, ...]:
        """Warnings, then what was assumed, the defaults in force and what is not checked."""
        return listing.messages(self, self.warnings)


#: A model's check, or only its critical loads.
Solved: TypeAlias = Result | Critical


def check(model: Model) -> Result:
    """Check a model. Each combination is analysed by itself, and the worst is returned.

    Raises `InputError` if the model cannot be checked.
    """
    validate(model)
    return _result(assess(model))


def _result(of: Outcome) -> Result:
    return Result(
        of.general,
        of.checks,
        members=of.members,
        general_method=of.general_method,
        uniform=of.uniform,
        nonlinear=of.nonlinear,
        others=tuple(map(_result, of.others)),
    )
