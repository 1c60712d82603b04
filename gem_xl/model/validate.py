"""Refuse a model that cannot be checked, with a message that names the place and the cure."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import fields
from numbers import Integral
from typing import Any

from gem_xl import limits
from gem_xl.ec3.steel import GRADES
from gem_xl.errors import InputError, NoAnswer
from gem_xl.model import rules
from gem_xl.model.options import OPTION_WORDS, Options, words_of
from gem_xl.model.parts import Align, Direction, Height, Load, LoadKind, Member, Restraint, Support
from gem_xl.model.rules import is_number, range_fault, unknown_name
from gem_xl.model.simple import require_free_to_shorten
from gem_xl.model.structure import Model
from gem_xl.model.validate_frame import validate_frame

_ALIGNS, _DIRECTIONS, _HEIGHTS, _KINDS = map(words_of, (Align, Direction, Height, LoadKind))
#: Bounds, in N and mm, that keep products of loads and stiffnesses within floating point.
_LARGEST_LOAD = 1e20
_SMALLEST_LOAD = 1e-15
_STIFFEST = 1e40
_HIGHEST = 50_000.0
_LARGEST_FACTOR = 1e6


class _Fault(Exception):
    """What is wrong with a part. The loop over the parts adds the place."""


def validate(model: Model) -> None:
    """Raise InputError for the first fault. Mechanisms and missing steel show up in the check."""
    _counts(model)
    _options(model.options)
    frame = model.is_frame
    if frame:
        validate_frame(model)
    elif model.options.sway not in ("code", "none"):
        raise InputError("sway is for frames. A single member has a bow only: leave it out.")
    lengths = {member.name: member.length for member in model.members}
    if not frame:
        lengths[""] = model.members[0].length
    nodes = dict.fromkeys(node.name for node in model.nodes)
    groups: tuple[tuple[str, Sequence[Any], Callable[..., None]], ...] = (
        ("Member", model.members, _member),
        ("Support", model.supports, _support),
        ("Restraint", model.restraints, _restraint),
        ("Load", model.loads, _load),
    )
    for kind, parts, check in groups:
        for number, part in enumerate(parts, 1):
            try:
                check(part, lengths, nodes)
            except _Fault as fault:
                raise InputError(f"{part.place or f'{kind} {number}'}: {fault}") from None
    _one_height_each(model.supports)
    for load in model.loads:
        if load.kind == "thrust" and load.value:
            require_free_to_shorten(model.supports, load.place or "N")
    _loading(model)


def require_nonlinear_possible(options: Options, *, in_space: bool) -> None:
    """Raise NoAnswer if the options rule out a nonlinear analysis, in plane or `in_space`."""
    if options.temperature is not None:
        raise NoAnswer(
            "The nonlinear analysis (GMNIA) is for 20 °C only, but temperature = "
            f"{options.temperature:g} °C is given. Leave temperature out, or check the fire "
            "without GMNIA."
        )
    if in_space and options.alpha_cr is not None:
        raise NoAnswer(
            "The nonlinear analysis (GMNIA) needs the real restraints, and cannot use your own "
            "alpha_cr. Leave alpha_cr out and give them in braces or Restraints, or use the "
            "General Method."
        )


def _counts(model: Model) -> None:
    if not model.members:
        raise InputError("The model has no member. Give a length and a section, or Members.")
    if len(model.members) > 1 and not model.nodes:
        raise InputError("Several members make a frame, which needs Nodes.")
    for what, count, limit in (
        ("members", len(model.members), limits.MEMBERS),
        ("nodes", len(model.nodes), limits.NODES),
        ("sections", sum([len(each.sections) for each in model.members]), limits.TABLE_ROWS),
        ("supports", len(model.supports), limits.TABLE_ROWS),
        ("restraints", len(model.restraints), limits.TABLE_ROWS),
        ("loads", len(model.loads), limits.TABLE_ROWS),
        ("combinations", len(model.combinations), limits.COMBINATIONS),
    ):
        if count > limit:
            raise InputError(f"The model has {count} {what}; the limit is {limit}. Split it.")
    each = model.options.elements
    if each and is_number(each) and each * len(model.members) > limits.ELEMENTS:
        raise InputError(
            f"elements = {each} for each member passes the limit of {limits.ELEMENTS} in all. "
            "Leave it blank, or use fewer."
        )


def _options(options: Options) -> None:
    """Refuse an option that is unknown, out of range or at odds with another."""
    for option in fields(options):
        value = getattr(options, option.name)
        if value is not option.default and (fault := _option_fault(option.name, value)):
            raise InputError(fault)
    if (
        options.temperature is not None
        and options.fire_imperfection == "modified"
        and options.imperfection not in ("table", "formula")
    ):
        raise InputError(
            f"fire_imperfection = modified works out its own e0, which contradicts imperfection = "
            f"{options.imperfection}. Leave one of them out."
        )
    if "GMNIA" in (options.method, options.amplifier):
        require_nonlinear_possible(options, in_space=options.method == "GMNIA")
    if options.amplifier == "GMNIA" and options.analysis == "first order":
        raise InputError(
            "amplifier = GMNIA follows the deformed shape, which contradicts analysis = first "
            "order. Leave one of them out."
        )
    if options.amplifier == "GMNIA" and options.buckling == "lowest":
        raise InputError(
            "amplifier = GMNIA already allows for buckling in plane, which contradicts buckling = "
            "lowest. Leave one of them out."
        )


def _option_fault(name: str, value: Any) -> str | None:
    words = OPTION_WORDS[name]
    if isinstance(value, str) and (value in words or name == "combination"):
        return None
    if name not in rules.RANGES or (words and isinstance(value, str)):
        return f"{name} = {value!r} is not one of: {', '.join(words) or 'the names given'}."
    if name == "elements" and not isinstance(value, Integral):
        return f"elements = {value!r} is not a whole number."
    return range_fault(name, value)


def _member(member: Member, lengths: dict[str, float], nodes: Collection[str]) -> None:
    if fault := range_fault("length", member.length):
        raise _Fault(fault)
    if member.steel is not None:
        _word("steel", member.steel, GRADES)
        if member.fy is not None:
            raise _Fault("give steel or fy, not both.")
    if member.fy is not None and (fault := range_fault("fy", member.fy)):
        raise _Fault(fault)
    _word("align", member.align, _ALIGNS)
    if member.hinge is not None:
        _word("hinge", member.hinge, ("start", "end", "both"))
    _word("hinge_holds", member.hinge_holds, ("twist", "all"))
    if not nodes and (member.hinge or member.start or member.end):
        raise _Fault("hinges and nodes are for frames. Give Nodes, or use ends.")
    for _, section in member.sections:
        if found := rules.section_fault(section):
            raise _Fault(found[1])
    depth = max([section.h for _, section in member.sections], default=0.0)
    if not nodes and (fault := rules.short_member_fault(member.length, depth)):
        raise _Fault(fault)
    xs = [_position("a section's x", x, member.length) for x, _ in member.sections]
    if found_at := rules.section_order_fault(xs, member.length):
        raise _Fault(found_at[1])


def _support(support: Support, lengths: dict[str, float], nodes: Collection[str]) -> None:
    if nodes or support.node:
        _node(support.node, nodes)
        if support.x:
            raise _Fault("a frame is supported at nodes. Leave x out.")
    else:
        _position("x", support.x, lengths[""])
    if support.z is not None:
        _height(support.z, nodes)
    _stiffnesses(("u", "w", "ry"), (support.u, support.w, support.ry))


def _one_height_each(supports: Sequence[Support]) -> None:
    """Two supports that hold one movement at one point share a reaction, which has one height."""
    heights: dict[tuple[float, str, str], Height] = {}
    for number, support in enumerate(supports, 1):
        for name in ("u", "w"):
            if support.z is None or not getattr(support, name):
                continue
            other = heights.setdefault((support.x, support.node, name), support.z)
            if other != support.z:
                raise InputError(
                    f"{support.place or f'Support {number}'}: {name} is already held here at "
                    f"z = {other}. Give one height."
                )


def _restraint(held: Restraint, lengths: dict[str, float], nodes: Collection[str]) -> None:
    _stretch(held.x, held.x_end, _length(held.member, lengths, nodes))
    _height(held.z, nodes)
    _stiffnesses(("v", "twist", "rz", "warp"), (held.v, held.twist, held.rz, held.warp))


def _load(load: Load, lengths: dict[str, float], nodes: Collection[str]) -> None:
    _word("type", load.kind, _KINDS)
    _word("direction", load.direction, _DIRECTIONS)
    for value in (load.value, 0.0 if load.value_end is None else load.value_end):
        if not (is_number(value) and abs(value) <= _LARGEST_LOAD):
            raise _Fault("the load is not a number of a possible size. Check it and its unit.")
    if load.z is not None:
        _height(load.z, nodes)
    if not load.distributed and (load.x_end is not None or load.value_end is not None):
        raise _Fault(f"x_end and value_end are for line loads, and this is of type {load.kind}.")
    if load.direction != "down":
        if load.kind not in ("point", "line"):
            raise _Fault(f"a load of type {load.kind} has its own direction. Leave it blank.")
        if not nodes and load.direction != "normal":
            raise _Fault(f"direction = {load.direction} is for frames. Use down, or an axial load.")
    if load.kind == "thrust" and (nodes or load.x):
        raise _Fault("a thrust acts on both ends of a single member. Use an axial or point load.")
    if load.node:
        _node(load.node, nodes)
        if load.member or load.x:
            raise _Fault("a load at a node takes no member and no x.")
        if load.kind not in ("point", "moment") or load.direction == "normal":
            raise _Fault("a node takes a moment, or a point load down or right. Name a member.")
        return
    length = _length(load.member, lengths, nodes)
    _stretch(load.x, length if load.distributed and load.x_end is None else load.x_end, length)


def _loading(model: Model) -> None:
    """Load cases against combinations, and something to check in each."""
    loaded = {
        load.case
        for load in model.loads
        if max(abs(load.value), abs(load.value_end or 0.0)) >= _SMALLEST_LOAD
    }
    if not loaded:
        raise InputError("The model has no load. Give N, M_start, M_end, q, P or a Loads table.")
    asked = model.options.combination
    names = [each.name for each in model.combinations]
    if names and asked is not None and asked not in names:
        raise InputError(f"combination: {unknown_name('combination', asked, names)}")
    if not names:
        return
    rules.require_unique_names("combination", model.combinations)
    if model.options.alpha_cr is not None and asked is None and len(names) > 1:
        raise InputError(
            "alpha_cr belongs to one loading, but there are several combinations. Pick one with "
            "the label combination, or leave alpha_cr out."
        )
    columns = dict.fromkeys(case for each in model.combinations for case, _ in each.factors)
    if len(columns) > limits.LOAD_CASES:
        raise InputError(f"There are {len(columns)} load cases; the limit is {limits.LOAD_CASES}.")
    for number, load in enumerate(model.loads, 1):
        if load.case not in columns:
            fault = (
                f'case "{load.case}" has no column in Combinations. Add one, or correct the name.'
                if load.case
                else "with Combinations every load needs a case. Give it one in the Loads table."
            )
            raise InputError(f"{load.place or f'Load {number}'}: {fault}")
    cases = {load.case for load in model.loads}
    for combination in model.combinations:
        if fault := _factors_fault(combination.factors, cases, loaded):
            raise InputError(f"{rules.named('combination', combination)} {fault}")


def _factors_fault(factors: Sequence[tuple[str, float]], cases: set[str], loaded: set[str]) -> str:
    if len(dict(factors)) < len(factors):
        return "has two factors for one case. Delete one."
    for case, factor in factors:
        if not (is_number(factor) and abs(factor) <= _LARGEST_FACTOR):
            return f'has the factor {factor} for case "{case}", which is not possible.'
        if factor and case not in cases:
            return f'has a factor for case "{case}", but no load is in that case. Add one.'
    if not any(abs(factor) >= 1 / _LARGEST_FACTOR and case in loaded for case, factor in factors):
        return "has no load. Give it a factor, or delete it."
    return ""


def _word(name: str, value: object, words: Sequence[str]) -> None:
    if value not in words:
        raise _Fault(f"{name} = {value!r} is not one of: {', '.join(words)}.")


def _node(name: str, nodes: Collection[str]) -> None:
    if not nodes:
        raise _Fault(f'node "{name}" is named, but there is no Nodes table. Give x instead.')
    if name not in nodes:
        raise _Fault(unknown_name("node", name, nodes) if name else "name the node.")


def _length(member: str, lengths: dict[str, float], nodes: Collection[str]) -> float:
    if member in lengths:
        return lengths[member]
    if not nodes:
        raise _Fault(f'member "{member}" is named, but there is no Members table. Leave it out.')
    raise _Fault(unknown_name("member", member, lengths) if member else "name the member.")


def _position(name: str, x: Any, length: float) -> float:
    if not is_number(x) or x != x:
        raise _Fault(f"{name} = {x!r} is not a number.")
    if fault := rules.position_fault(name, x, length, rules.ROUNDING * length):
        raise _Fault(fault)
    return float(x)


def _stretch(x: float, x_end: float | None, length: float) -> None:
    _position("x", x, length)
    if x_end is not None and _position("x_end", x_end, length) <= x:
        raise _Fault(f"x_end = {x_end:g} mm must lie beyond x = {x:g} mm.")


def _height(z: Any, nodes: Collection[str]) -> None:
    if z in ("outer", "inner") and not nodes:
        raise _Fault(f"z = {z} is for a frame's members. For a single one, write top or bottom.")
    if z not in _HEIGHTS and not (is_number(z) and abs(z) <= _HIGHEST):
        raise _Fault(f"z = {z!r} is not {', '.join(_HEIGHTS)} or a height within ±{_HIGHEST:g} mm.")


def _stiffnesses(names: Sequence[str], values: Sequence[float]) -> None:
    for name, value in zip(names, values, strict=True):
        if not (is_number(value) and (0 <= value <= _STIFFEST or value == float("inf"))):
            raise _Fault(f"{name} must be fixed, free or a positive stiffness of a possible size.")
