"""Drawings of a member or a frame, in mm: its elevation, its moments and its buckling mode."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from gem_xl.arrays import Array
from gem_xl.cells.figures.figure import Figure, Series, figures_of, points, simplified
from gem_xl.cells.figures.record import critical_place, forces_along
from gem_xl.cells.figures.sketch import Sketch
from gem_xl.checks.result import Result
from gem_xl.model import Load, Support

_UP = np.array([0.0, 1.0])
_RIGHT = np.array([1.0, 0.0])


def elevation(result: Result) -> Figure:
    """The outline with its supports, restraints and factored loads.

    "clamps" are the supports that hold rotation; "braces" the restraints that hold both v and
    twist, "restraints" the other ones at a point, and "continuous" those along a length.
    """
    sketch = Sketch(result)
    series = {"outline": outline(sketch), "loads": _loads(sketch)}
    series |= supports(sketch) | _restraints(sketch)
    critical = sketch.at(*critical_place(result), "centroid")
    hinges = [
        sketch.beside(i, abs(side * member.length - 0.6 * sketch.unit))
        for i, member in enumerate(result.model.members)
        for side, end in enumerate(("start", "end"))
        if member.hinge in (end, "both")
    ]
    name_parts(sketch)
    _note_bearings(sketch)
    title = "Elevation"
    title += f", with the loads of {result.combination}" if result.combination else ""
    title += ", depth exaggerated" if sketch.stretch > 1 else ""
    return sketch.figure(title, series | {"critical": points([critical]), "hinges": points(hinges)})


def outline(sketch: Sketch) -> Series:
    """A closed stroke round each member."""
    strokes = []
    for i in sketch.members:
        top, bottom = (simplified(sketch.at(i, None, z)) for z in ("top", "bottom"))
        strokes.append(np.vstack((top, bottom[::-1], top[:1])))
    return Series("strokes", strokes)


def supports(sketch: Sketch) -> dict[str, Series]:
    """The supports that leave rotation free, and the clamps."""
    found: dict[str, list[Array]] = {"supports": [], "clamps": []}
    for support in sketch.model.supports:
        place = _bearing(sketch, support)
        if support.u or support.w or support.ry:
            found["clamps" if support.ry else "supports"].append(place - 0.4 * sketch.unit * _UP)
    return {name: points(places) for name, places in found.items()}


def _bearing(sketch: Sketch, support: Support) -> Array:
    """The point that a support is drawn under: at its height, if it has one."""
    topology = sketch.topology
    if not support.node:
        return sketch.at(0, support.x, "bottom" if support.z is None else support.z)
    if support.z is None:
        return np.array(topology.points[topology.joint_number[support.node]])
    member, side = topology.over(support)
    x = side * sketch.model.members[member].length
    return sketch.at(member, x, sketch.faces.of_support(support, member))


def _restraints(sketch: Sketch) -> dict[str, Series]:
    braces: list[Array] = []
    others: list[Array] = []
    continuous = []
    for each in sketch.faces.restraints():
        member = sketch.topology.member_of(each.member)
        if not (each.v or each.twist or each.rz or each.warp):
            continue
        if each.x_end is not None:
            along = sketch.at(member, np.linspace(each.x, each.x_end), each.z)
            continuous.append(simplified(along))
        else:
            (braces if each.v and each.twist else others).append(sketch.at(member, each.x, each.z))
    lines = Series("strokes", continuous)
    return {"continuous": lines, "restraints": points(others), "braces": points(braces)}


def name_parts(sketch: Sketch) -> None:
    """A frame's members by name; a single member's supports and restraints by their x."""
    model = sketch.model
    if model.is_frame:
        for i, member in enumerate(model.members):
            down = -sketch.axes(i)[1]
            place = sketch.at(i, member.length / 2, "bottom") + sketch.under.get(i, 0.0) * down
            sketch.label(member.name[:16], place, down)
        return
    length = model.members[0].length
    held = {each.x for each in model.supports} | {each.x for each in model.restraints}
    held -= {0.0, length}
    for x in (0.0, length, *(sorted(held) if len(held) <= 7 else ())):
        sketch.label(f"{x:.0f}", sketch.at(0, x, "bottom") - sketch.unit * _UP, -_UP)


def _note_bearings(sketch: Sketch) -> None:
    """The height of each support that has one."""
    for support in sketch.model.supports:
        if support.z is not None:
            z = support.z if isinstance(support.z, str) else f"{support.z:g}"
            place = _bearing(sketch, support if support.node else replace(support, z=None))
            sketch.label(f"z = {z}", place - sketch.unit * _UP, -_UP)


def _summed(loads: tuple[Load, ...]) -> list[Load]:
    """The loads, with those that differ only in value and case added up."""
    totals: dict[Load, Array] = {}
    for load in loads:
        key = replace(load, value=0.0, value_end=None, case="")
        values = np.array([load.value, load.value if load.value_end is None else load.value_end])
        totals[key] = totals.get(key, 0.0) + values
    return [replace(key, value=a, value_end=b) for key, (a, b) in totals.items() if a or b]


def _loads(sketch: Sketch) -> Series:
    strokes: list[Array] = []
    layers: Counter[int] = Counter()
    # Line loads lie nearest the member, and point loads reach over them.
    for load in sorted(_summed(sketch.model.loads), key=lambda load: not load.distributed):
        member = 0 if load.node else sketch.topology.member_of(load.member)
        if load.kind == "thrust":
            strokes += _thrust(sketch, load, member)
        elif load.distributed:
            strokes += _line_load(sketch, load, member, layers[member])
            layers[member] += load.kind == "line"
        else:
            strokes += _point_load(sketch, load, member, 0 if load.node else layers[member])
    return Series("strokes", strokes)


def _direction(sketch: Sketch, load: Load, member: int) -> Array:
    along, top = sketch.axes(member)
    if load.kind.startswith("axial"):
        return -along
    return {"normal": -top, "right": _RIGHT}.get(load.direction, -_UP)


def _arrow(tail: Array, tip: Array, unit: float) -> Array:
    back = (tail - tip) / max(math.dist(tail, tip), 0.4 * unit) * 0.35 * unit
    side = 0.4 * np.array([-back[1], back[0]])
    return np.array([tail, tip, tip + back + side, tip + back - side, tip])


def _force(near: Array, far: Array, value: float, unit: float) -> Array:
    """An arrow that points at `near`, or away from it for a negative value."""
    return _arrow(far, near, unit) if value > 0 else _arrow(near, far, unit)


def _thrust(sketch: Sketch, load: Load, member: int) -> list[Array]:
    along = sketch.axes(member)[0]
    unit = sketch.unit
    arrows = []
    for x, out in ((0.0, -along), (sketch.model.members[member].length, along)):
        near = sketch.at(member, x, "centroid") + 0.4 * unit * out
        arrows.append(_force(near, near + 2.4 * unit * out, load.value, unit))
    start = sketch.at(member, 0.0, "centroid") - 2.2 * unit * along
    sketch.label(f"{figures_of(abs(load.value) / 1e3)} kN", start + 0.2 * unit * _UP, _UP)
    return arrows


def _point_load(sketch: Sketch, load: Load, member: int, layers: int) -> list[Array]:
    unit = sketch.unit
    if load.node:
        place = np.array(sketch.topology.points[sketch.topology.joint_number[load.node]])
    else:
        z = "centroid" if load.kind == "moment" else sketch.faces.of_load(load, member)
        place = sketch.at(member, load.x, z)
    if load.kind == "moment":
        angles = np.radians(np.linspace(200, -20, 13))[:: 1 if load.value > 0 else -1]
        arc = place + 1.1 * unit * np.column_stack((np.cos(angles), np.sin(angles)))
        text = f"{figures_of(abs(load.value) / 1e6)} kN·m"
        if load.node or 0 < load.x < sketch.model.members[member].length:
            sketch.label(text, place + 1.1 * unit * _UP, _UP)
        else:  # Beyond the member's end, under the arrow of any axial force.
            along, top = sketch.axes(member)
            out = along if load.x else -along
            sketch.label(text, place + unit * (0.6 * out - 0.9 * top), out)
        return [arc[:-1], _arrow(arc[-2], arc[-1], unit)]
    back = -_direction(sketch, load, member)
    far = place + (2.2 + 1.4 * layers) * unit * back
    sketch.label(f"{figures_of(abs(load.value) / 1e3)} kN", far, back)
    return [_force(place, far, load.value, unit)]


def _line_load(sketch: Sketch, load: Load, member: int, layer: int) -> list[Array]:
    unit = sketch.unit
    length = sketch.model.members[member].length
    end = length if load.x_end is None else load.x_end
    x = np.linspace(load.x, end, int(np.clip(round((end - load.x) / (4 * unit)), 1, 8)) + 1)
    values = np.linspace(load.value, load.value_end or 0.0, len(x))
    back = -_direction(sketch, load, member)
    top = sketch.axes(member)[1]
    z = sketch.faces.of_load(load, member)
    near = sketch.at(member, x, z)
    if load.kind == "line":
        if back @ top > 0.1 and z == "bottom" and load.z != "bottom":
            near = sketch.at(member, x, "top")
        if back @ top < -0.1 and z in ("top", "bottom"):  # It comes from the other side.
            near = sketch.at(member, x, "bottom")
            sketch.under[member] = (1.6 + 2.3 * layer) * unit
        near = near + (0.3 + 2.3 * layer) * unit * (back if abs(back @ top) > 0.1 else top)
    far = near + np.outer(np.abs(values) / np.abs(values).max(), 1.2 * unit * back)
    sizes = dict.fromkeys(figures_of(abs(value), 3) for value in values[[0, -1]])
    away = top if abs(back @ top) <= 0.1 else back
    # Between two arrows, and off the middle, where a point load is most likely.
    gap = (len(x) - 2) // 3 if layer % 2 == 0 else len(x) - 2 - (len(x) - 2) // 3
    place = (far[gap] + far[gap + 1]) / 2
    sketch.label(f"{' to '.join(sizes)} kN/m", place + 0.1 * unit * away, away)
    arrows = [_force(a, b, value, unit) for a, b, value in zip(near, far, values, strict=True)]
    return [*arrows, simplified(far)]


def moment_drawing(result: Result) -> Figure:
    """The design moments, on the side in tension, with each member's peaks in kN·m."""
    sketch = Sketch(result)
    forces = [forces_along(result, i) for i in sketch.members]
    largest = max(np.abs(each.M).max() for each in forces)
    scale = 3 * sketch.unit / (largest or 1.0)
    strokes = []
    peaks = []
    for i, (x, _, M) in enumerate(forces):
        closed = simplified(np.column_stack((np.r_[x[0], x, x[-1]], np.r_[0, M, 0])), 3e-3)
        strokes.append(sketch.beside(i, closed[:, 0], -scale * closed[:, 1]))
        peaks += [(M.item(at), i, x.item(at)) for at in (M.round().argmin(), M.round().argmax())]
    written: list[tuple[float, Array]] = []
    for value, i, at in sorted(peaks, key=lambda peak: -round(abs(peak[0]))):
        # Members that meet at a joint share its moment.
        place = sketch.beside(i, at)
        size = abs(value)
        near = [other for other, there in written if math.dist(place, there) < 4 * sketch.unit]
        if size > 0.05 * largest and not any(size > 0.9 * other for other in near):
            written.append((size, place))
            away = -np.sign(value) * sketch.axes(i)[1]
            tip = sketch.beside(i, at, -scale * value) + 0.3 * sketch.unit * away
            sketch.label(figures_of(size / 1e6, 3), tip, away)
    series = {"members": sketch.centre_lines(), "M": Series("strokes", strokes)}
    return sketch.figure(f"Moments{result.under} [kN·m], on the side in tension", series)


def mode_title(result: Result) -> str:
    """The mode is that of the first-order forces, even where λ_op takes α_cr,op with sway."""
    without = " without sway" if result.alpha_cr_design < result.alpha_cr_op else ""
    return f"Buckling mode, α_cr,op = {figures_of(result.alpha_cr_op)}{without}"


def mode_drawing(result: Result) -> Figure:
    """Each flange's movement out of plane, turned into the plane, with the members' shares."""
    sketch = Sketch(result)
    mode = result.mode
    series = {"members": sketch.centre_lines()}
    for name, v in (("top", mode.v_top), ("bottom", mode.v_bottom)):
        strokes = []
        for i in sketch.members:
            own = mode.member == i
            if np.abs(v[own]).max() > 0.01:
                shape = simplified(np.column_stack((mode.x[own], v[own])), 5e-3)
                strokes.append(sketch.beside(i, shape[:, 0], 2.2 * sketch.unit * shape[:, 1]))
        series[name] = Series("strokes", strokes)
    for i in np.flatnonzero(mode.shares >= 0.05).tolist():
        member = result.model.members[i]
        place = sketch.beside(i, member.length / 2, -2.2 * sketch.unit)
        text = f"{member.name[:16]} {100 * mode.shares[i]:.0f} %".strip()
        sketch.label(text, place, -sketch.axes(i)[1])
    title = f"{mode_title(result)}, and each member's share{result.under}"
    return sketch.figure(title if mode.shares.any() else "No buckling mode", series)
