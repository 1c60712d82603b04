"""The load that the default verdict allows, over the collapse load, and its distribution."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from gem_xl import Model, NoAnswer, check, load_factor
from gem_xl.model.simple import varies

#: A kind of member is to be mended if it lies above this.
ALLOWED = 1.05
#: Table 6.2 gives a rolled section of this f_y or more, which is S460, better curves.
_HIGH_STRENGTH = 430.0


class Judged(NamedTuple):
    """One model. `ratio` is over α_peak, and `over_alpha_u` over α_u. They are NaN if lost."""

    seed: int
    kind: str
    ratio: float
    over_alpha_u: float


def judge(make: Callable[[int], Model], seed: int) -> Judged:
    """The default verdict's load beside the collapse load, with no partial or model factor."""
    model = make(seed)
    result = check(model)
    kind = _kind(model, result.fy)
    try:
        collapse = result.gmnia
    except NoAnswer:
        return Judged(seed, kind, np.nan, np.nan)
    allowed = load_factor(model)
    return Judged(seed, kind, allowed / collapse.alpha_peak, allowed / collapse.alpha_u)


def _kind(model: Model, fy: float) -> str:
    first = model.members[0].sections
    rolled = first[0].section.r > 0
    if len(model.members) == 2:
        return "Very flat roofs"
    if model.nodes and model.nodes[0].name == "S0":
        return "Frames with leaning columns"
    if "L1" in (node.name for node in model.nodes):
        return "Frames of two or three storeys"
    if model.is_frame:
        return "Portals, rolled" if rolled else "Portals, welded and tapered"
    if rolled:
        return "Members, rolled, S460" if fy >= _HIGH_STRENGTH else "Members, rolled, to S355"
    return "Members, welded, tapered" if varies(first) else "Members, welded, uniform"


def table(found: Iterable[Judged]) -> str:
    """The distribution for each kind, as Markdown."""
    kinds: dict[str, list[Judged]] = {}
    for each in found:
        kinds.setdefault(each.kind, []).append(each)
    head = ["Kind", "Cases", "Lost", "Least", "5 %", "Mean", "95 %", "Most"]
    head += [f"Over {ALLOWED}", "Most over α_u"]
    lines = [_row(head), "|---|" + "--:|" * (len(head) - 1)]
    for kind, cases in sorted(kinds.items()):
        ratios = np.array([each.ratio for each in cases if not np.isnan(each.ratio)])
        least, low, high, most = np.percentile(ratios, [0, 5, 95, 100])
        spread = [f"{each:.2f}" for each in (least, low, ratios.mean(), high, most)]
        over = (ratios > ALLOWED).sum(), f"{np.nanmax([each.over_alpha_u for each in cases]):.2f}"
        lines.append(_row([kind, len(cases), len(cases) - len(ratios), *spread, *over]))
    return "\n".join(lines)


def _row(cells: Iterable[object]) -> str:
    return f"| {' | '.join(map(str, cells))} |"
