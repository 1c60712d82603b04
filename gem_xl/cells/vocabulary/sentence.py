"""What was read, said back in one sentence: supports, length, section, and each action's sense."""

from collections.abc import Iterable, Sequence

from gem_xl.checks.result import Result
from gem_xl.model import FIXED, Load, Member, Model, Restraint, Section

#: A longer list is cut short, and a longer name.
_MOST_LISTED = 6
_LONGEST_NAME = 24
#: An axial force below this share of the section's resistance is rounding error.
_NEGLIGIBLE = 1e-9
_DIRECTIONS = {
    "down": ("downward", "upward"),
    "down on plan": ("downward on plan", "upward on plan"),
    "right": ("to the right", "to the left"),
    "normal": ("from top toward bottom", "from bottom toward top"),
}


def reading(model: Model) -> str:
    """The sentence for one combination of a model, with its factored loads."""
    structure = _frame(model) if model.is_frame else _member(model)
    actions = _listed(
        [_action(load, model) for load in model.loads if load.value or load.value_end]
    )
    sentence = f"{structure}, under {actions or 'no load'}"
    if model.options.combination:
        sentence += f", in combination {_short(model.options.combination)}"
    if model.options.temperature is not None:
        sentence += f", in fire at {_number(model.options.temperature)} °C"
    return f"{sentence}."


def axial_sense(result: Result) -> str:
    """Whether the loads put the steel in tension or compression; empty if they do neither."""
    shares = result.stations.N_first_order / result.stations.N_Rk
    senses = {"tension": -shares.min(), "compression": shares.max()}
    return " and ".join(sense for sense, share in senses.items() if share > _NEGLIGIBLE)


def _number(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _listed(items: Sequence[str]) -> str:
    if len(items) > _MOST_LISTED:
        items = [*items[: _MOST_LISTED - 1], f"{len(items) - _MOST_LISTED + 1} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def _positions(xs: Iterable[float]) -> str:
    return f"{_listed([_number(x) for x in sorted(set(xs))])} mm"


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _member(model: Model) -> str:
    member = model.members[0]
    parts = [_supports(model), f"{_number(member.length)} mm long"]
    parts.append(_section(member) + _steel(model.members))
    if added := [each for each in _holding(model) if each.place != "ends"]:
        parts.append(_restraints(added))
    return ", ".join(parts)


def _supports(model: Model) -> str:
    """In the words of `ends`, where the supports are those of one."""
    length = model.members[0].length
    held = {each.x for each in model.supports if each.w}
    clamped = {each.x for each in model.supports if each.ry == FIXED}
    sprung = any(0 < k < FIXED for each in model.supports for k in (each.w, each.ry))
    if not sprung and len(held) == 1 and held == clamped and held <= {0.0, length}:
        return "Cantilever" if 0.0 in held else "Cantilever, fixed at its far end"
    if not sprung and held == {0.0, length} and clamped <= held:
        if len(clamped) == 1:
            return f"Propped, fixed at {_positions(clamped)}"
        return "Fixed at both ends" if clamped else "Simply supported (pinned)"
    text = f"Supported at {_positions(held or {each.x for each in model.supports})}"
    if clamped:
        text += f", fixed at {_positions(clamped)}"
    return f"{text}, with springs" if sprung else text


def _holding(model: Model) -> list[Restraint]:
    return [each for each in model.restraints if each.v or each.twist or each.rz or each.warp]


def _restraints(restraints: Sequence[Restraint]) -> str:
    points = [each.x for each in restraints if each.x_end is None]
    stretches = [
        f"from {_number(each.x)} to {_number(each.x_end)} mm"
        for each in restraints
        if each.x_end is not None
    ]
    at_points = [f"at {_positions(points)}"] if points else []
    return f"restrained {_listed([*at_points, *dict.fromkeys(stretches)])}"


def _plates(section: Section) -> str:
    if section.name:
        return _short(section.name)
    sizes = " × ".join(map(_number, (section.h, section.b, section.tw, section.tf)))
    return f"I {sizes}" if section.symmetric else f"I {sizes} with unequal flanges"


def _section(member: Member) -> str:
    first, *others = dict.fromkeys(section for _, section in member.sections)
    if not others:
        return _plates(first)
    if len(member.sections) == 2 and others[0].plates[1:] == first.plates[1:]:
        return f"{_plates(first)} tapering to {_number(others[0].h)} mm deep"
    return f"{_plates(first)} changing to {_listed([*dict.fromkeys(map(_plates, others))])}"


def _steel(members: Iterable[Member]) -> str:
    steels = (f"f_y = {_number(each.fy)} MPa" if each.fy else each.steel for each in members)
    named = [steel for steel in dict.fromkeys(steels) if steel]
    return f" in {_listed(named)}" if named else ""


def _frame(model: Model) -> str:
    xs, zs = [node.x for node in model.nodes], [node.z for node in model.nodes]
    size = f"{_number(max(xs) - min(xs))} mm wide and {_number(max(zs) - min(zs))} mm high"
    nodes: dict[str, list[str]] = {}
    for each in model.supports:
        if any(0 < k < FIXED for k in (each.u, each.w, each.ry)):
            kind = "on springs"
        else:
            kind = "fixed" if each.ry else "pinned" if each.u and each.w else "on a roller"
        nodes.setdefault(kind, []).append(_short(each.node))
    supports = [f"{kind} at {_listed(names)}" for kind, names in nodes.items()]
    every = (section for member in model.members for _, section in member.sections)
    sections = _listed([*dict.fromkeys(map(_plates, every))]) + _steel(model.members)
    count = _counted(len(model.members), "member")
    restraints = _counted(len(_holding(model)), "restraint")
    return ", ".join([f"Frame of {count}", size, *supports, sections, f"with {restraints}"])


def _action(load: Load, model: Model) -> str:
    """A load's size, its sense, and where it acts."""
    size = abs(load.value)
    positive = (load.value or load.value_end or 0.0) > 0
    if load.kind == "thrust":
        return f"{_number(size / 1e3)} kN {'compression' if positive else 'tension'}"
    if load.kind == "moment":
        return f"{_number(size / 1e6)} kN·m {_moment_sense(load, model)}{_where(load, model)}"
    if not load.distributed:
        amount = f"{_number(size / 1e3)} kN"
    elif load.value_end in (None, load.value):
        amount = f"{_number(size)} kN/m"
    else:
        at_end = (load.value_end or 0.0) * (1 if positive else -1)
        amount = f"{_number(size)} to {_number(at_end + 0.0)} kN/m"
    if load.kind.startswith("axial"):
        return f"{amount} {_axial_load_sense(load, positive, model)}{_where(load, model)}"
    forward, backward = _DIRECTIONS[load.direction]
    return f"{amount} {forward if positive else backward}{_where(load, model)}"


def _moment_sense(load: Load, model: Model) -> str:
    if model.is_frame or load.x not in (0.0, model.members[0].length):
        return "clockwise" if load.value > 0 else "anticlockwise"
    return "sagging" if (load.value > 0) == (load.x == 0) else "hogging"


def _axial_load_sense(load: Load, toward_start: bool, model: Model) -> str:
    """A load toward the one end that is held compresses the member."""
    if model.is_frame:
        member = next(each for each in model.members if each.name == load.member)
        toward, away = (member.start, member.end) if toward_start else (member.end, member.start)
        held_ahead, held_behind = (_holds_along(node, member, model) for node in (toward, away))
        if held_ahead == held_behind:
            return f"toward {_short(toward)}"
        return "compression" if held_ahead else "tension"
    anchors = {each.x for each in model.supports if each.u}
    if anchors not in ({0.0}, {model.members[0].length}):
        return "toward the start" if toward_start else "toward the end"
    return "compression" if toward_start == (0.0 in anchors) else "tension"


def _holds_along(node: str, member: Member, model: Model) -> bool:
    """Whether a support or another member at a node can take a force along the member."""
    if sum(node in (each.start, each.end) for each in model.members) > 1:
        return True
    first, last = (each for each in model.nodes if each.name in (member.start, member.end))
    supports = (each for each in model.supports if each.node == node)
    return any(
        (each.u and first.x != last.x) or (each.w and first.z != last.z) for each in supports
    )


def _where(load: Load, model: Model) -> str:
    if load.node:
        return f" at {_short(load.node)}"
    member = f" on {_short(load.member)}" if model.is_frame else ""
    if not load.distributed:
        return f"{member} at {_number(load.x)} mm"
    if not load.x and load.x_end is None:
        return member
    end = "the end" if load.x_end is None else f"{_number(load.x_end)} mm"
    return f"{member} from {_number(load.x)} to {end}"
