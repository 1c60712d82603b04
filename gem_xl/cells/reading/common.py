"""Common values: what labels give to the rows of Members and Sections that leave them blank."""

from collections.abc import Mapping

from gem_xl.cells.reading.given import Entry
from gem_xl.model.rules import PLATES

SECTION_LABELS = ("section", *PLATES, "h_end")
#: The plates that make a section.
NEEDED = PLATES[:4]
_EITHER = ({"steel", "fy"}, {"r", "weld"})


def section_labels(labels: Mapping[str, Entry]) -> dict[str, Entry]:
    """Those that stand: a section replaces earlier plates, and a full later set replaces it."""
    found = {name: labels[name] for name in SECTION_LABELS if name in labels}
    if len(found) == 1 or "section" not in found:
        return found
    order = found["section"].origin.order
    plates = {name: found[name].origin.order for name in PLATES if name in found}
    for name in plates:
        if plates[name] < order:
            del found[name]
    if all(name in found for name in NEEDED) and order not in plates.values():
        del found["section"]
    return found


def left_to(common: Mapping[str, Entry], row: Mapping[str, Entry]) -> dict[str, Entry]:
    """The common values that a row leaves room for."""
    if not common:
        return {}
    own = set(row)
    if "section" in own:
        own.update(PLATES)
    elif own.issuperset(NEEDED):
        own.add("section")
    for pair in _EITHER:
        if own & pair:
            own |= pair
    return {name: at for name, at in common.items() if name not in own}
