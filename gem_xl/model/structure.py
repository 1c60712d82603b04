"""A whole model: a member or a plane frame, with its loads and options."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from gem_xl.errors import Message
from gem_xl.model.options import Options
from gem_xl.model.parts import Combination, Load, Member, Node, Restraint, Support, Title


class OtherReading(NamedTuple):
    """A model that the input may have meant, with the sentences of the warning if it fails.

    `taken` starts a sentence: "With ends = cantilever". Under `either_way` it is also worth a
    warning that this model passes where the one that was read fails.
    """

    model: "Model"
    doubt: str
    taken: str
    cure: str
    either_way: bool = False


class Unread(NamedTuple):
    """The messages of the level "passed over", and the readings for the engine to try."""

    passed_over: tuple[Message, ...] = ()
    others: tuple[OtherReading, ...] = ()


@dataclass(frozen=True, slots=True)
class Model:
    """One member with no `nodes`, or a frame. Nothing is held unless it is listed.

    `notes` are warnings and assumptions from reading the input; the result repeats them.
    `unread` is what else the input held. Like a `place`, it is no part of the model's identity.
    """

    members: tuple[Member, ...]
    supports: tuple[Support, ...] = ()
    restraints: tuple[Restraint, ...] = ()
    loads: tuple[Load, ...] = ()
    nodes: tuple[Node, ...] = ()
    combinations: tuple[Combination, ...] = ()
    options: Options = field(default=Options())
    title: Title = field(default=Title())
    notes: tuple[Message, ...] = ()
    unread: Unread = field(default=Unread(), compare=False, repr=False)

    @property
    def is_frame(self) -> bool:
        """Whether the model is given by nodes and members."""
        return bool(self.nodes)

    def with_options(self, **changes: Any) -> "Model":
        """A copy with some options changed."""
        return replace(self, options=replace(self.options, **changes))

    def scaled(self, factor: float) -> "Model":
        """A copy with every load times `factor`, and the user's own α_cr to match."""
        scaled = replace(self, loads=tuple(factored(load, factor) for load in self.loads if factor))
        own = self.options.alpha_cr
        return scaled if own is None else scaled.with_options(alpha_cr=own / factor)

    def combined(self) -> tuple["Model", ...]:
        """One model with factored loads for each combination that is asked for.

        Each has no combinations of its own, and its name in `options.combination`.
        """
        if not self.combinations:
            return (self,)
        asked = self.options.combination
        return tuple(self._under(each) for each in self.combinations if asked in (None, each.name))

    def _under(self, combination: Combination) -> "Model":
        factors = dict(combination.factors)
        loads = tuple(factored(load, by) for load in self.loads if (by := factors.get(load.case)))
        options = replace(self.options, combination=combination.name)
        return replace(self, loads=loads, combinations=(), options=options)


def factored(load: Load, factor: float) -> Load:
    """A load times a factor."""
    value_end = None if load.value_end is None else load.value_end * factor
    return replace(load, value=load.value * factor, value_end=value_end)
