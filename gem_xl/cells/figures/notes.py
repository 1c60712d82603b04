"""A nonlinear analysis in a few sentences, to stand beside its figures."""

from functools import partial

import numpy as np

from gem_xl.cells.calculation.collapse import limit_line, peak_line, place
from gem_xl.cells.calculation.text import share
from gem_xl.cells.figures.figure import Figure, Series, figures_of
from gem_xl.cells.figures.record import record_of
from gem_xl.checks.messages.nonlinear import residual_patterns
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.result import Result

#: The titles of the notes, by which a sheet knows the use of the analysis.
TITLE_IN_SPACE = "The imperfections that govern, and the collapse"
TITLE_IN_PLANE = "The imperfections that govern in plane, and the end of the path"


def sentences(result: Result, record: Nonlinear) -> dict[str, str]:
    """The imperfections of the path that gives α_u, its end, and where its curve is measured."""
    at = partial(place, result.model)
    sweep = record.governing.sweep
    found = {"In plane": _in_plane(record)}
    moved = f"in plane at {at(*record.curve.in_plane_at)}"
    if record.in_space:
        moved += f", and of a flange sideways at {at(*record.curve.out_of_plane_at)}"
        found["Out of plane"] = "None."
    if sweep.mode:
        found["Out of plane"] = (
            f"Buckling mode {sweep.mode}, with a flange {_size(sweep.peak, sweep.length)} "
            f"sideways at {at(sweep.member, sweep.x)}"
        ) + (f", and {sweep.others} more in other stretches." if sweep.others else ".")
    found["Residual stress"] = f"{residual_patterns(record.residual).capitalize()}."
    found["Collapse"] = f"At {at(record.member, record.x)}{result.under}: {_end(record)}."
    found["Curve"] = f"The path with the lowest peak, on gross sections. Movements are {moved}."
    return found


def _end(record: Nonlinear) -> str:
    """What sets α_u, in the words that follow the symbol in the written steps."""
    cut, peak = (line(record).formula.partition(": ")[2] for line in (limit_line, peak_line))
    return cut or peak


def _size(peak: float, length: float | None) -> str:
    of_length = f" (1/{length / peak:.0f} of {length:.0f} mm)" if length and peak else ""
    return f"{figures_of(peak, 3)} mm{of_length}"


def _in_plane(record: Nonlinear) -> str:
    bow = record.governing.bow
    parts = []
    if bow.sway:
        side = "right" if bow.sway > 0 else "left"
        parts.append(f"A sway of 1/{1 / abs(bow.sway):.0f} to the {side}.")
    if bow.peak:
        shape = f"like in-plane mode {bow.mode}" if bow.mode else "in each compressed span"
        sense = "with" if bow.adds else "against"
        parts.append(f"A bow of {_size(bow.peak, bow.length)} {shape}, {sense} the loads' bending.")
    return " ".join(parts) or "None."


def other_checks(result: Result) -> dict[str, float]:
    """The verdict's checks besides the collapse: the largest of each name, in any member."""
    found: dict[str, float] = {}
    for each in (check for member in result.members for check in member.checks):
        if each.name != "GMNIA":
            found[each.name] = max(found.get(each.name, 0.0), each.size)
    return found


def notes(result: Result) -> Figure:
    """The `sentences` as labels, one under another, and the verdict's other checks as one more."""
    texts: dict[str, list[str]] = {"sentences": [], "checks": []}
    title = ""
    if record := record_of(result):
        title = TITLE_IN_SPACE if record.in_space else TITLE_IN_PLANE
        texts["sentences"] = [
            f"• {head}: {text}" for head, text in sentences(result, record).items()
        ]
        listed = (f"{name} {share(U)}" for name, U in other_checks(result).items())
        texts["checks"] = [",   ".join(listed)]
    series = {}
    for name, own in texts.items():
        places = np.array([(0.0, -float(i)) for i in range(len(own))])
        series[name] = Series("labels", [places] if own else (), tuple(own))
    return Figure(title, series)
