"""Warnings about heights: a flange that is probably not the one meant, or a support with none."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from gem_xl.checks.critical import Critical, analyse_at_temperature
from gem_xl.checks.outcome import Outcome
from gem_xl.checks.verdict import assess
from gem_xl.errors import NoAnswer
from gem_xl.fe.faces import Faces, opposite
from gem_xl.fe.flange_holds import Flange, split_flange_holds
from gem_xl.fe.topology import Topology
from gem_xl.model import FIXED, Height, Model, Restraint, Support

#: A support's height matters if it can take this share off α_cr,op.
_MATTERS = 0.01
#: Nodes are mirror images to within this share of the frame's width.
_SYMMETRY = 1e-3


def wrong_flanges(faces: Faces) -> Iterator[str]:
    """Members of a frame whose `top` or `bottom` depends on which way they happen to be drawn."""
    topology = faces.topology
    members = topology.model.members
    if not topology.model.is_frame:
        return
    restrained, borne = _named_flanges(topology)
    doubtful = set()
    for number, member in enumerate(members):
        if "top" not in restrained[number] | borne[number]:
            continue
        if faces.upper(number) == "bottom":
            fault, meant = "runs from right to left, so its top is the underside", "upper"
        elif not faces.is_flat(number) and faces.outer[number] == "bottom":
            fault, meant = f"runs from {member.start} to {member.end}, so its top is inner", "outer"
        else:
            continue
        doubtful.add(number)
        word = "outer" if faces.outer[number] == "bottom" else "bottom"
        yield (
            f"Member {member.name} {fault}, and that is where z = top or a height above 0 lies. "
            f"For the {meant} flange, write {word}."
        )
    for first, second in _drawn_as_mirror_images(topology):
        shared = restrained[first] & restrained[second]
        if len(shared) == 1 and doubtful.isdisjoint((first, second)):
            cure = "outer or inner" if faces.outer[first] else "top for one, bottom for the other"
            yield (
                f"Members {members[first].name} and {members[second].name} are mirror images, but "
                f"z = {shared.pop()} restrains them on opposite sides. For the same, write {cure}."
            )


def bottoms_on_top(result: Outcome) -> Iterator[str]:
    """A pass that rests on `bottom` being the upper flange of a member drawn from right to left."""
    model = result.model
    if result.verdict != "OK" or not model.is_frame:
        return
    topology = Topology(model)
    faces = Faces(topology)
    names = set()

    def underside(z: Height | None, member: int) -> Any:
        if faces.upper(member) != "bottom" or _flange_named(z) != {"bottom"}:
            return z
        names.add(model.members[member].name)
        return -z if isinstance(z, float | int) else "top"

    restraints = tuple(
        replace(each, z=underside(each.z, topology.member_of(each.member)))
        for each in model.restraints
    )
    supports = tuple(
        replace(each, z=underside(each.z, topology.over(each).member)) for each in model.supports
    )
    if not names:
        return
    every = (each.model for each in result.every)
    others = (replace(each, restraints=restraints, supports=supports) for each in every)
    try:
        U = max(assess(each).utilisation for each in others)
        outcome = f"it fails, at {U:.3f}" if U > 1 else ""
    except NoAnswer:
        outcome = "the nonlinear analysis finds no collapse load"
    if outcome:
        yield (
            f"z = bottom or a height below 0 is the upper flange of "
            f"{', '.join(sorted(names)[:6])}, drawn from right to left. At the underside "
            f"{outcome}. Swap from and to, or write outer or inner."
        )


def _flange_named(z: Height | None) -> set[Flange]:
    if z == "top" or z == "bottom":
        return {z}
    if isinstance(z, str) or not z:
        return set()
    return {"top" if z > 0 else "bottom"}


def _named_flanges(topology: Topology) -> tuple[dict[int, set[Flange]], dict[int, set[Flange]]]:
    """For each member, the flanges that its restraints name; and those of loads and supports."""
    model = topology.model
    restrained: dict[int, set[Flange]] = defaultdict(set)
    borne: dict[int, set[Flange]] = defaultdict(set)
    for each in model.restraints:
        one_flange = (each.v or each.rz) and each.twist != FIXED
        if one_flange or (each.twist and each.x_end is not None):
            restrained[topology.member_of(each.member)] |= _flange_named(each.z)
    for load in model.loads:
        member = topology.under(load).member if load.node else topology.member_of(load.member)
        crosses = abs(topology.shares(load, member)[1]) > _MATTERS
        if load.kind.startswith("axial") or (crosses and load.kind != "moment"):
            borne[member] |= _flange_named(load.z)
    for support in model.supports:
        borne[topology.over(support).member] |= _flange_named(support.z)
    return restrained, borne


def _drawn_as_mirror_images(topology: Topology) -> Iterator[tuple[int, int]]:
    """Pairs of members that mirror start to start. The top of one mirrors the other's bottom."""
    xs = [x for x, _ in topology.points]
    left, right = min(xs), max(xs)
    near = _SYMMETRY * (right - left)

    def mirrored(first: int, second: int) -> bool:
        (x1, z1), (x2, z2) = topology.points[first], topology.points[second]
        return abs(x1 + x2 - left - right) < near and abs(z1 - z2) < near

    for second, joints in enumerate(topology.joints):
        for first in range(second):
            if all(map(mirrored, topology.joints[first], joints)):
                yield first, second


def supports_with_no_height(critical: Critical, faces: Faces) -> Iterator[str]:
    """Supports where the section can twist, if bearing on a flange would lower α_cr,op."""
    model = critical.model
    topology = faces.topology
    restraints, _ = split_flange_holds(topology, faces.restraints())
    unknown = [
        support
        for support in model.supports
        if support.z is None and _is_crossed(topology, support)
        if _can_twist(topology, support, restraints)
    ]
    if not unknown or model.options.alpha_cr is not None:
        return
    under, over = (_bearing_on(faces, unknown, below=below) for below in (True, False))
    alpha, where = min((_alpha_cr_op(under), "from below"), (_alpha_cr_op(over), "from above"))
    if alpha < (1 - _MATTERS) * critical.alpha_cr_op:
        places = [f"node {each.node}" if each.node else f"x = {each.x:g} mm" for each in unknown]
        yield (
            f"The section can twist at the support at {', '.join(dict.fromkeys(places))}, which "
            f"has no z and so bears at the shear centre. Bearing on a flange {where}, it gives "
            f"α_cr,op = {alpha:.3g}, not {critical.alpha_cr_op:.3g}. Give z in Supports, or hold "
            "twist there."
        )


def _is_crossed(topology: Topology, support: Support) -> bool:
    """Whether a support can push across its member."""
    cos, sin = topology.directions[topology.over(support).member if support.node else 0]
    return bool(support.w and abs(cos) > _MATTERS) or bool(support.u and abs(sin) > _MATTERS)


def _can_twist(topology: Topology, support: Support, restraints: list[Restraint]) -> bool:
    """Whether no restraint rigidly holds the twist of the section that a support bears on."""
    number, x = 0, support.x
    if support.node:
        number, side = topology.over(support)
        x = side * topology.model.members[number].length
    return not topology.holds_twist(number, x, restraints)


def _bearing_on(faces: Faces, supports: list[Support], *, below: bool) -> Model:
    """The model with some supports on the lower flange, or on the upper."""
    topology = faces.topology

    def moved(support: Support) -> Support:
        upper = faces.upper(topology.over(support).member if support.node else 0) or "top"
        return replace(support, z=opposite(upper) if below else upper)

    placed = (moved(each) if each in supports else each for each in topology.model.supports)
    return replace(topology.model, supports=tuple(placed))


def _alpha_cr_op(model: Model) -> float:
    return analyse_at_temperature(model).buckling.alpha
