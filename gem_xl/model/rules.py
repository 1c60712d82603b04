"""What a value, a section or a name may be: the ranges as data, and the rules between values.

The reader holds cells to these, so that it can name the cell. `validate` holds a whole model to
them, wherever it came from.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import islice
from numbers import Real
from typing import Any, NamedTuple

from gem_xl import limits
from gem_xl.errors import InputError
from gem_xl.model.parts import Combination, Member, Node
from gem_xl.sections.shape import Section

#: Positions may miss a member's ends by this share of its length, through rounding.
ROUNDING = 1e-9


class Range(NamedTuple):
    """The values allowed, in N and mm. Messages show them divided by `scale`, in `unit`."""

    low: float
    high: float
    unit: str = ""
    cure: str = ""
    scale: float = 1.0


_METRES = 'For metres, write the unit, as in "6 m".'
_PLATE = "Plates are in mm, unless you write a unit."
_FACTOR = Range(1.0, 5.0, cure="A partial factor divides the resistance.")

RANGES = {
    "length": Range(1e-3, 1e6, "mm"),
    "fy": Range(50.0, 1500.0, "MPa", 'Write any other unit, as in "35.5 kN/cm²".'),
    "E": Range(1000.0, 1e6, "MPa", 'For GPa, write the unit, as in "210 GPa".'),
    "nu": Range(0.0, 0.5),
    "imperfection": Range(0.0, 5000.0, "mm", "Give the size of e0: the worse direction is found."),
    "sway": Range(0.0, 0.1, "rad", "Write it like 1/200 or 0.005: the worse direction is found."),
    "lateral_imperfection": Range(0.0, 5000.0, "mm", "Give its size: the sense does not matter."),
    "residual": Range(0.0, 1.0, cure="Give it as a fraction of f_y, such as 0.3."),
    "gamma_FE": _FACTOR,
    "elements": Range(1, limits.ELEMENTS_PER_MEMBER),
    "alpha_cr": Range(1e-9, 1e99),
    "gamma_M0": _FACTOR,
    "gamma_M1": _FACTOR,
    "gamma_M_fi": _FACTOR,
    "temperature": Range(20.0, 1200.0, "°C", "Leave it blank for no fire."),
    "beta_M": Range(1.0, 2.5, cure="See EN 1993-1-2, Figure 4.2."),
    "Lcr_y": Range(100.0, 1e7, "mm", _METRES),
    "Lcr_z": Range(100.0, 1e7, "mm", _METRES),
    "M_cr": Range(1.0, 1e18, "kN·m", scale=1e6),
    "h": Range(5.0, 20_000.0, "mm", _PLATE),
    "h_end": Range(5.0, 20_000.0, "mm", _PLATE),
    "b": Range(2.0, 5000.0, "mm", _PLATE),
    "b_bottom": Range(2.0, 5000.0, "mm", _PLATE),
    "tf": Range(0.2, 500.0, "mm", _PLATE),
    "tf_bottom": Range(0.2, 500.0, "mm", _PLATE),
    "tw": Range(0.2, 500.0, "mm", _PLATE),
    "r": Range(0.0, 500.0, "mm", _PLATE),
    "weld": Range(0.0, 500.0, "mm", _PLATE),
}
PLATES = ("h", "b", "tf", "tw", "b_bottom", "tf_bottom", "r", "weld")


def is_number(value: object) -> bool:
    """Whether it is a real number, and not True or False."""
    return type(value) is float or (isinstance(value, Real) and not isinstance(value, bool))


def range_fault(name: str, value: Any) -> str | None:
    """What is wrong with a number that has an entry in `RANGES`."""
    low, high, unit, cure, scale = RANGES[name]
    if not is_number(value):
        return f"{name} = {value!r} is not a number."
    if low <= value <= high:
        return None
    unit = unit and f" {unit}"
    allowed = f"{low / scale:g} to {high / scale:g}{unit}"
    return f"{name} = {value / scale:g}{unit} is outside {allowed}. {cure}".rstrip()


def section_fault(section: Section) -> tuple[str, str] | None:
    """The dimension that makes a section impossible, and why."""
    for name, value in zip(PLATES, section.plates, strict=True):
        if fault := range_fault(name, value):
            return name, fault
    h, b, tf, tw, b_bottom, tf_bottom, r, weld = section.plates
    if r and weld:
        return "weld", "a section has a root radius r (rolled) or a weld, not both."
    fillet = r or math.sqrt(2) * weld
    fillets = f" and the {'root radii' if r else 'welds'}" if fillet else ""
    if h <= tf + tf_bottom + 2 * fillet:
        return "h", f"h = {h:g} mm leaves no web between the flanges{fillets}. Check h and tf."
    for name, width, thickness in (("b", b, tf), ("b_bottom", b_bottom, tf_bottom)):
        if width <= tw + 2 * fillet:
            return name, f"{name} = {width:g} mm leaves no flange beside the web{fillets}."
        if width < thickness:
            return name, f"{name} = {width:g} mm is less than the flange's thickness."
    return None


def short_member_fault(length: float, depth: float) -> str | None:
    """What is wrong with a single member that is shorter than its depth."""
    if length >= depth:
        return None
    return f'length = {length:g} mm is less than the depth. For metres, write "{length:g} m".'


def section_order_fault(xs: Sequence[float], length: float) -> tuple[int, str] | None:
    """The first of a member's sections that is out of place, and why."""
    slack = ROUNDING * length
    if not xs or xs[0] > slack:
        return 0, "the sections must start at x = 0. Add one there."
    for index in range(1, len(xs)):
        if xs[index] < xs[index - 1]:
            return index, f"x = {xs[index]:g} mm is out of order. List the sections by rising x."
        if index > 1 and xs[index] == xs[index - 2]:
            return index, f"three sections at x = {xs[index]:g} mm. A step takes two."
    if xs[-1] < length - slack:
        fault = f"the sections stop at x = {xs[-1]:g} mm, short of the end ({length:g} mm)."
        return len(xs) - 1, f"{fault} Add one at x = end."
    for index, (x, following) in ((1, xs[:2]), (len(xs) - 1, xs[-2:])):
        if x == following:
            return index, f"two sections at x = {x:g} mm, but an end has no step. Delete one."
    return None


def position_fault(name: str, x: float, length: float, slack: float = 0.0) -> str | None:
    """What is wrong with a position that misses the member by more than `slack`."""
    if x < -slack:
        return f"{name} = {x:g} mm is before the member's start (0 mm)."
    if x > length + slack:
        return f"{name} = {x:.10g} mm is beyond the member's end ({length:.10g} mm)."
    return None


def named(kind: str, part: Node | Member | Combination) -> str:
    """The start of a message about a part, such as 'Nodes, row 3: node "A"'."""
    return f'{part.place}: {kind} "{part.name}"' if part.place else f'The {kind} "{part.name}"'


def require_unique_names(kind: str, parts: Iterable[Node | Member | Combination]) -> None:
    """Refuse a part with no name, or with the name of another."""
    seen = set()
    for part in parts:
        if not isinstance(part.name, str) or not part.name:
            raise InputError(f"{part.place or kind.capitalize()}: the {kind} needs a name.")
        if part.name in seen:
            raise InputError(f"{named(kind, part)} is given twice. Give each its own name.")
        seen.add(part.name)


def unknown_name(kind: str, name: str, known: Iterable[str]) -> str:
    """The fault and the cure for a name that is not defined."""
    names = list(islice(known, 13))
    listed = ", ".join(names[:12]) + ("…" if len(names) > 12 else "")
    return f'there is no {kind} "{name}". ' + (f"Use one of: {listed}." if names else "Define it.")


def frame_size(nodes: Sequence[Node]) -> float:
    """The larger of a frame's width and height."""
    xs = [node.x for node in nodes]
    zs = [node.z for node in nodes]
    return max(max(xs) - min(xs), max(zs) - min(zs))


def require_millimetres(nodes: Sequence[Node], depth: float) -> None:
    """Refuse a frame that is smaller than a section is deep."""
    if (size := frame_size(nodes)) < depth:
        farthest = max(nodes, key=lambda node: math.hypot(node.x, node.z))
        raise InputError(
            f"{farthest.place or 'Nodes'}: the frame is only {size:g} mm across. For metres, head "
            'the columns "x [m]" and "z [m]".'
        )
