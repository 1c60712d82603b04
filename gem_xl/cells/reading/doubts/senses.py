"""Other readings of the loads' senses: as a text states them, or as a note may mean them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gem_xl.cells.reading.doubts.loads import TypedLoad, sign_of
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.remarks import Remark
from gem_xl.cells.vocabulary.labels import SENSES
from gem_xl.cells.vocabulary.senses import Sense, has_sign, senses_in
from gem_xl.cells.vocabulary.spelling import shown
from gem_xl.model import Model
from gem_xl.model.structure import OtherReading, factored

Places = frozenset[str]


def _agrees(typed: TypedLoad, sense: Sense, model: Model) -> bool:
    """Whether a load was read with the sense, or by the convention, that a text states."""
    agreement = sense.sign * sign_of(typed.load, sense.kind, model)
    return agreement == (typed.sign if sense.convention else 1)


def unsettled(loads: Sequence[TypedLoad], texts: Sequence[Remark], model: Model) -> list[TypedLoad]:
    """The loads whose sense neither their own note nor a convention on the sheet confirms."""
    if not loads:
        return []
    stated = {sense for each in texts for sense in senses_in(each.text)}
    conventions = [sense for sense in stated if sense.convention and sense.plain]
    return [
        typed
        for typed in loads
        if not _is_confirmed(typed, model)
        and not any(_agrees(typed, sense, model) for sense in conventions)
    ]


def _is_confirmed(typed: TypedLoad, model: Model) -> bool:
    """`Wind uplift` confirms an upward load. Tension takes the bare word: more is at stake."""
    return any(
        _agrees(typed, sense, model)
        and (sense.plain or (sense.kind != "axial" and not has_sign(note.text)))
        for note in typed.notes
        for sense in senses_in(note.text)
    )


def _reversed(model: Model, places: Places) -> Model:
    loads = (factored(load, -1) if load.place in places else load for load in model.loads)
    return replace(model, loads=tuple(loads))


class _Contradictions:
    """Finds the loads that were read with another sense than a text gives them."""

    def __init__(self, loads: Sequence[TypedLoad], model: Model) -> None:
        self.loads = loads
        self.model = model
        self._own: dict[Remark | None, list[TypedLoad]] = {}
        for typed in loads:
            for text in (typed.heading, *typed.notes):
                self._own.setdefault(text, []).append(typed)
        self._of_all: dict[Sense, Places] = {}

    def places(self, remark: Remark, sense: Sense) -> Places:
        """A note or heading speaks of its own loads, and any other text of them all."""
        if not sense.convention:
            own = self._of_kind(self._own.get(remark, ()), sense)
            if own or (remark.beside and not remark.heading):
                return self._against(own, sense)
        if sense not in self._of_all:
            self._of_all[sense] = self._against(self._of_kind(self.loads, sense), sense)
        return self._of_all[sense]

    def _of_kind(self, loads: Sequence[TypedLoad], sense: Sense) -> list[TypedLoad]:
        return [each for each in loads if sign_of(each.load, sense.kind, self.model)]

    def _against(self, loads: Sequence[TypedLoad], sense: Sense) -> Places:
        against = [each for each in loads if not _agrees(each, sense, self.model)]
        if sense.convention:
            return frozenset(each.load.place for each in against)
        if len(against) < len(loads):
            return frozenset()  # The text speaks of one that agrees.
        return frozenset(each.load.place for each in against if not _is_confirmed(each, self.model))


def reversed_by_texts(
    given: Given, model: Model, loads: Sequence[TypedLoad], texts: Sequence[Remark]
) -> Iterator[OtherReading]:
    """The loads with the senses that texts give them: all at once, and then text by text."""
    contradictions = _Contradictions(loads, model)
    found: dict[Places, tuple[Remark, Sense]] = {}
    for remark in texts:
        _refuse_negative_compression(given, remark)
        for sense in senses_in(remark.text):
            if places := contradictions.places(remark, sense):
                found.setdefault(places, (remark, sense))
    for some in (list(found), *([each] for each in found)) if found else ():
        remark, sense = found[some[0]]
        first, *rest = dict.fromkeys(found[places][0].text for places in some)
        others = f", nor do {len(rest)} more texts" if len(rest) > 1 else ""
        if len(rest) == 1:
            others = f", nor does {shown(rest[0])}"
        is_signs = sense.kind == "axial" and sense.convention
        yield OtherReading(
            _reversed(model, frozenset().union(*some)),
            f"{remark.at.place}: {shown(first)} does not change a load's sign{others}.",
            "With the sense that is written there",
            "Give signs to settle it." if is_signs else "Change the sign, or else the text.",
            either_way=all(found[each][1].plain or found[each][1].convention for each in some),
        )


def _refuse_negative_compression(given: Given, remark: Remark) -> None:
    """Many frame programs print compression as negative, which here is tension."""
    at = given.labels.get("N")
    if at is None or at.value >= 0 or "signs" in given.labels or remark.beside != at.place:
        return
    words = set(re.findall(r"\w+", remark.text.casefold())) - {"kn", "in"}
    if len(words) == 1 and Sense("axial", 1, False, True) in senses_in(remark.text):
        raise at.error(
            "N is negative, which is tension, but is marked compression. Drop the sign, or give "
            'signs as "tension positive".'
        )


def reversed_by_notes(
    model: Model, loads: Sequence[TypedLoad], texts: Sequence[Remark]
) -> Iterator[OtherReading]:
    """A note in any words may give a sense, where the sign is one that is often typed amiss.

    Those are a negative load, which many programs print for downward, and moments that are all
    positive, which may be sizes alone.
    """
    vertical = [each for each in loads if sign_of(each.load, "vertical", model)]
    moments = [each for each in loads if each.load.kind == "moment"]
    upward = [each for each in vertical if each.sign < 0]
    if model.combinations and len(upward) < len(vertical):
        upward = []  # Cases of either sign show that the signs are meant.
    unsigned = moments if all(each.sign > 0 for each in moments) else []
    noted = [each for each in (*upward, *unsigned) if any(note.text for note in each.notes)]
    doubted = unsettled(noted, texts, model)
    alike: dict[tuple[str, ...], list[TypedLoad]] = {}
    for typed in doubted:
        alike.setdefault(tuple(note.text for note in typed.notes), []).append(typed)
    for some in (doubted, *alike.values()) if doubted else ():
        note = next(each for each in some[0].notes if each.text)
        sense = _sense_as_read(some[0], model)
        more = f", with {len(some) - 1} more," if len(some) > 1 else ""
        yield OtherReading(
            _reversed(model, frozenset(each.load.place for each in some)),
            f"{note.at.place}: {shown(note.text)} is not read, and the sign makes its load "
            f"{sense}.",
            f"Reversed{more}",
            f'Change the sign, or add "{sense}" to the note.',
        )


def _sense_as_read(typed: TypedLoad, model: Model) -> str:
    if typed.load.kind != "moment":
        return "upward"
    kind = "bending" if sign_of(typed.load, "bending", model) else "turning"
    return SENSES[kind][sign_of(typed.load, kind, model) < 0].split()[0]
