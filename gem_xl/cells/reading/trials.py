"""Runs stage 5. A reading with one more label is new input, and goes through stage 4 itself."""

from collections.abc import Iterator

from gem_xl.cells.reading.building.model import build_model
from gem_xl.cells.reading.doubts.readings import other_readings
from gem_xl.cells.reading.doubts.unread import with_unread
from gem_xl.cells.reading.entries.given import Given
from gem_xl.cells.reading.remarks import Remark
from gem_xl.errors import InputError, Message
from gem_xl.model import Model
from gem_xl.model.structure import OtherReading


def with_doubts(given: Given, model: Model) -> Model:
    """The model that was built of `given`, with what else that may mean."""
    own = [Remark(given.labels[name]) for name in ("name", "note") if name in given.labels]
    texts = [*given.remarks, *own]  # The name and the note are read only as text.
    return with_unread(given, model, texts, _built(given, model, texts))


def _built(given: Given, model: Model, texts: list[Remark]) -> Iterator[OtherReading | Message]:
    for each in other_readings(given, model, texts):
        if isinstance(each, OtherReading):
            yield each
            continue
        try:
            other = build_model(given.with_label(each.name, each.at)._replace(notes=model.notes))
        except InputError:  # Then it was not meant.
            yield from each.instead
        else:
            yield OtherReading(other, each.doubt, each.taken, each.cure)
