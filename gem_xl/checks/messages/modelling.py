"""What the engineer must know about the model: its doubtful parts, and what it assumes."""

import math
from collections.abc import Iterator
from itertools import pairwise

from gem_xl.checks.critical import Critical
from gem_xl.checks.curves import is_tapered
from gem_xl.checks.messages.doubtful_heights import supports_with_no_height, wrong_flanges
from gem_xl.fe.division import SNAP, let_go_at_breaks
from gem_xl.fe.faces import Faces
from gem_xl.fe.flange_holds import split_flange_holds
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.restraints import Restraints
from gem_xl.fe.topology import Topology
from gem_xl.model import FIXED, Member, Model

#: Beam theory neglects shear strain and keeps the section's shape. It is doubtful for a span of
#: fewer depths than this, or flanges that part at more than this many degrees.
_FEWEST_DEPTHS = 5
_STEEPEST_TAPER = 15.0
#: The accuracy promised for α_cr,op.
_MESH_ERROR = 1e-3
_MOST_NAMED = 6
_FREEDOMS = {"point": "w", "axial": "u", "moment": "ry"}


def subject(model: Model, member: Member) -> str:
    """How a sentence about a member starts."""
    return f"Member {member.name}" if model.is_frame else "The member"


def about_the_model(critical: Critical) -> Iterator[str]:
    """Where the model is outside beam theory, or may not be what was meant."""
    model = critical.model
    topology = Topology(critical.model)
    takes_rolled_curves = model.options.ltb.startswith("rolled") and model.options.method != "GMNIA"
    for ends in topology.runs():
        members = [model.members[end.member] for end in ends]
        length = sum(member.length for member in members)
        depth = max(each.section.h for member in members for each in member.sections)
        if length < _FEWEST_DEPTHS * depth:
            yield (
                f"{subject(model, members[0])} is short, {length / depth:.1f} times its depth. "
                "Beam theory may overrate its critical load."
            )
    for member in model.members:
        pieces = [(a, b) for a, b in pairwise(member.sections) if b.x > a.x]
        slope = max(abs(b.section.h - a.section.h) / (b.x - a.x) for a, b in pieces)
        if (angle := math.degrees(math.atan(slope))) > _STEEPEST_TAPER:
            yield (
                f"{subject(model, member)} tapers steeply, at {angle:.0f}°. Beam theory is "
                f"doubtful past {_STEEPEST_TAPER:.0f}°: confirm α_cr,op with a shell model."
            )
        if takes_rolled_curves and is_tapered(member):
            yield (
                f"{subject(model, member)} is tapered, and the curves of 6.3.2.3 are for rolled "
                "or equivalent welded sections. Use ltb = general."
            )
    faces = Faces(topology)
    yield from wrong_flanges(faces)
    yield from supports_with_no_height(critical, faces)
    yield from _held_hinges(topology)
    yield from _idle_loads(model)
    if critical.mesh_error > _MESH_ERROR:
        yield (
            f"α_cr,op may be {critical.mesh_error:.1%} or more too high: the mode has waves too "
            "short for the finest mesh. Such a mode is local, and beyond beam theory."
        )


def _idle_loads(model: Model) -> Iterator[str]:
    """Point loads that a rigid support takes whole."""
    for load in model.loads:
        freedom = _FREEDOMS.get(load.kind)
        if not freedom or not load.value or (model.is_frame and not load.node):
            continue
        freedom = "u" if load.direction == "right" and load.kind == "point" else freedom
        near = SNAP * model.members[0].length
        if any(
            getattr(support, freedom) == FIXED
            and (support.node == load.node if load.node else abs(support.x - load.x) < near)
            for support in model.supports
        ):
            where = f"node {load.node}" if load.node else f"x = {load.x:g} mm"
            yield (
                f"The {load.kind} load at {where} goes straight into the support, which holds "
                f"{freedom} there. If the steel is to carry it, move the load or free the support."
            )


def _held_hinges(topology: Topology) -> Iterator[str]:
    """Hinges that are taken as stiff sideways, since the frame would otherwise be a mechanism."""
    model = topology.model
    if model.options.alpha_cr is not None or not _has_hinge(topology, released=True):
        return
    if held := Restraints(Mesh(topology, model.options.E), model.options.E).hinges.held:
        places = [
            f"{model.members[member].name} at {model.nodes[topology.joints[member][side]].name}"
            for member, side in held[:_MOST_NAMED]
        ]
        if len(held) > _MOST_NAMED:
            places.append(f"{len(held) - _MOST_NAMED} more")
        yield (
            "With its hinges free to swing sideways, the frame is a mechanism out of its plane. So "
            f"sideways bending is taken to pass through the hinge of {_listed(places)}, which a "
            "simple connection may not give. Add restraints, or write hinge_holds = all if it does."
        )


def _has_hinge(topology: Topology, *, released: bool) -> bool:
    ends = (end for meeting in topology.ends_at if len(meeting) > 1 for end in meeting)
    return any(topology.hinged(end) and topology.released(end) == released for end in ends)


def _assumed_in_a_frame(topology: Topology) -> Iterator[str]:
    model = topology.model
    if any(node.warp is None for node in model.nodes):
        yield "At a node with no 'warp', warping is continuous between members in line, else free."
    yield "Joints have no size and keep their shape. With no hinge, they are rigid out of plane."
    if _has_hinge(topology, released=True):
        yield (
            "A hinge frees sideways bending and warping too. Twist about the member passes, so a "
            "restraint on that twist holds the node as well."
        )
    if _has_hinge(topology, released=False):
        yield "With hinge_holds = all, a hinge frees the rotation in plane only."
    if any(load.z is None and load.kind in ("point", "line") for load in model.loads):
        yield (
            "A load with no z is on the upper face of a beam or rafter and the outer face of a "
            "column. Where there is neither, it is on the face that it pushes on."
        )


def _has_free_couple(topology: Topology) -> bool:
    """Whether a moment is applied or resisted where the section can twist."""
    model = topology.model

    def may_twist(member: str, x: float, node: str) -> bool:
        if node:
            ends = topology.ends_at[topology.joint_number[node]]
            spots = [(end.member, end.side * model.members[end.member].length) for end in ends]
        else:
            spots = [(topology.member_of(member), x)]
        return not any(topology.holds_twist(*spot, model.restraints) for spot in spots)

    couples = [(load.member, load.x, load.node) for load in model.loads if load.kind == "moment"]
    couples += [("", support.x, support.node) for support in model.supports if support.ry]
    return any(may_twist(*couple) for couple in couples)


def assumptions(critical: Critical) -> Iterator[str]:
    """What the analysis takes for granted about the model."""
    model = critical.model
    options = critical.model.options
    for support in model.supports:
        if support.assumed:
            held = [name for name in ("u", "w", "ry") if getattr(support, name) == FIXED]
            yield f"Support in plane at x = {support.x:g} mm: {_listed(held)} held."
    for restraint in sorted(model.restraints, key=lambda each: each.x):
        if restraint.assumed:
            held = [name for name in ("v", "twist", "rz") if getattr(restraint, name) == FIXED]
            yield f"Restraint out of plane at x = {restraint.x:g} mm: {_listed(held)} held."
    if not any(part.warp for part in model.restraints):
        yield "No restraint holds warping."
    topology = Topology(model)
    restraints, flange_holds = split_flange_holds(topology, Faces(topology).restraints())
    if flange_holds:
        yield (
            "A continuous twist restraint at a flange, or beside one that holds that flange "
            "sideways, holds that flange alone. The web bends, with no help from stiffeners."
        )
    if any(part.twist and part.x_end is not None for part in restraints):
        yield (
            "A continuous twist restraint at the shear centre or the centroid, or with no z, holds "
            "the whole section. For a slab or sheeting on one flange, give that flange as z."
        )
    if any(
        len(let_go_at_breaks(part, model.members[topology.member_of(part.member)])) > 1
        for part in restraints
    ):
        yield (
            "Where a rigid continuous restraint crosses a kink or a step, it is let go for half "
            "the depth on each side, so that it does not hold the twist there."
        )
    if model.is_frame:
        yield from _assumed_in_a_frame(topology)
    if any(support.z is not None for support in model.supports):
        yield "A support's z counts for buckling out of plane, and adds no moment in plane."
    if _has_free_couple(topology):
        yield (
            "A moment is applied or resisted where the section can twist. It is taken as two "
            "forces along the member and as two across it, and α_cr,op is the lower."
        )
    yield "Loads are design values. Self-weight is not added."
    if any(load.kind == "thrust" for load in model.loads) and len(model.members[0].sections) > 2:
        yield "N acts along the line between the end centroids, and bends any part that is off it."
    if options.alpha_cr is not None:
        yield f"α_cr,op = {options.alpha_cr:g} is the user's own" + (
            "." if options.temperature is None else ", taken as at 20 °C and reduced by k_E,θ."
        )
    if options.elements and critical.elements > 1.1 * options.elements * len(model.members):
        yield f"{critical.elements} elements are used, since fewer would not converge."
    if options.temperature is not None:
        yield "The steel is at one temperature and free to expand. Springs keep their stiffness."


def _listed(names: list[str]) -> str:
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
