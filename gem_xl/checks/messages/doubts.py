"""The texts of the warnings: what casts doubt on a verdict."""

from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter

from gem_xl.checks.messages import nonlinear
from gem_xl.checks.messages.modelling import subject
from gem_xl.checks.outcome import Outcome
from gem_xl.checks.verdict import assess
from gem_xl.errors import InputError
from gem_xl.fe.division import SNAP
from gem_xl.fe.topology import End, Topology
from gem_xl.model import FREE, Restraint

_STRONGEST = 700.0
#: The referee's highest for rolled S460, in docs/gmnia.md. It is where χ_op is below the second.
_ABOVE_IN_S460, _BUCKLES = 1.12, 0.95


def about_the_check(result: Outcome) -> Iterator[str]:
    """What the options or the loads of one combination leave in doubt."""
    options = result.model.options
    basis = result.basis
    compressed = any("compression" in member.action for member in result.members)
    general = not nonlinear.is_the_verdict(options)
    elastic = not nonlinear.is_used(options)
    if result.alpha_cr_ip <= 1:
        lost = "There is no equilibrium, so the forces and the utilisation only say that it fails."
        yield (
            f"The load{result.under} is past the in-plane critical load (α_cr,ip = "
            f"{result.alpha_cr_ip:.3g}). {lost if elastic else 'It fails whatever the path gives.'}"
        )
    if compressed and elastic and basis.takes_bows:
        bowed = any(member.bow.rule != "none" for member in result.members)
        missing = [] if basis.second_order else ["analysis = first order"]
        if not bowed or options.imperfection == 0:
            missing.append("no bow imperfection")
        if missing:
            yield (
                f"In-plane buckling is not checked: with {' and '.join(missing)}, α_ult,k does not "
                "cover it as 6.3.4(2) asks. Use second order with an imperfection, or check it by "
                "6.3.1 or 6.3.3."
            )
    if compressed and result.model.is_frame and not result.sway:
        yield "There is no sway imperfection. Unless the frame is braced, 5.3.2 asks for one."
    if compressed and general and basis.by_lowest_mode and result.alpha_cr_ip <= 10:
        yield (
            f"α_cr,ip = {result.alpha_cr_ip:.3g}{result.under}. Czepiżak uses first-order forces "
            "for in-plane buckling only above 10 (5.2.1(3)). Use buckling = out of plane."
        )
    if compressed and basis.by_interaction and result.model.is_frame:
        yield (
            "fire_method = interaction takes first-order forces and was made for single members. "
            "In a frame that sways, prefer fire_method = adapted."
        )
    if general:
        yield from _weak_columns(result)
    strut = result.N_Ed / result.N_Rk > abs(result.M_Ed) / result.M_Rk
    if options.classification == "moment" and strut and result.section_class < 4:
        yield (
            "classification = moment classes the web as if M rose to the limit, but N governs "
            "here. The class may be too low: compare classification = bilinear."
        )
    if basis.molten:
        yield "At 1200 °C steel has no strength left."
    least_safe = options.chi_rule == "interpolate" and options.ltb.startswith("rolled")
    if least_safe and general and not basis.in_fire:
        yield (
            "chi_rule = interpolate with the curves of 6.3.2.3 is the least safe variant: up to "
            "18 % above nonlinear shell analysis (Anwar, 2015)."
        )


def _weak_columns(result: Outcome) -> Iterator[str]:
    """Members that snap through, or pass only by the bow or the amplifier of the user's choice."""
    choice = "amplifier = GMNIA" if result.basis.nonlinear_amplifier else "your imperfection"
    for member, own in zip(result.model.members, result.members, strict=True):
        name = subject(result.model, member)
        stability = own.stability
        if stability.snaps:
            yield (
                f"{name} may snap through{result.under}: as the frame deflects its axial force "
                f"grows, and equilibrium ends at {stability.alpha_cr:.3g} times the loads. The "
                "verdict takes that as its critical load."
            )
        if (column := stability.column) and column.U > 1 and own.verdict == "OK":
            yield (
                f"{name} passes{result.under} with {choice}, but fails in plane as a "
                f"column by 6.3.1, at {column.U:.2f}. Unless that is checked elsewhere, leave it "
                "blank."
            )


def forks_on_hinges(result: Outcome) -> Iterator[str]:
    """A pass that rests on a twist restraint at a hinge, which clamps the members that cross it."""
    if result.verdict != "OK" or not any(member.hinge for member in result.model.members):
        return
    topology = Topology(result.model)
    clamps = {each for each in result.model.restraints if _clamps_a_node(topology, each)}
    if not clamps:
        return
    loosened = tuple(
        replace(each, twist=FREE) if each in clamps else each for each in result.model.restraints
    )
    try:
        every = (replace(each.model, restraints=loosened) for each in result.every)
        members = [member for model in every for member in assess(model).members]
    except InputError:
        return
    hinged = sorted({each.member for each in clamps})
    others = (member for member in members if member.member not in hinged)
    other = max(others, key=attrgetter("utilisation"), default=None)
    if other and other.verdict == "FAIL":
        # A nonlinear analysis gives every member the frame's collapse load.
        name = "the frame" if nonlinear.is_used(result.model.options) else other.member
        yield (
            f"Twist is held at a hinge of {', '.join(hinged[:6])}, which also clamps the members "
            f"that meet it against sideways bending. Without that, {name} fails at "
            f"{other.utilisation:.2f}. If only the connection holds that twist, leave it free."
        )


def _clamps_a_node(topology: Topology, restraint: Restraint) -> bool:
    """Whether it holds twist at a hinge, across a member that is not hinged there."""
    number = topology.member_of(restraint.member)
    length = topology.model.members[number].length
    end = End(number, int(restraint.x > length / 2))
    if not restraint.twist or restraint.x_end is not None or not topology.released(end):
        return False
    meeting = topology.ends_at[topology.joints[number][end.side]]
    crossed = any(not (topology.released(each) or topology.in_line(each, end)) for each in meeting)
    return crossed and abs(restraint.x - end.side * length) <= SNAP * length


def outside_the_standard(result: Outcome) -> Iterator[str]:
    """Steel that EN 1993 does not cover, and uses of 6.3.4 that the annex does not allow."""
    if (fy := max(result.basis.fy)) > _STRONGEST:
        yield f"f_y = {fy:g} MPa is above S700, the strongest steel that EN 1993-1-12 covers."
    options = result.model.options
    if nonlinear.is_the_verdict(options):
        return
    annex = result.basis.annex
    outside = f"Outside the {options.annex} national annex, which"
    if options.chi_rule == "interpolate" and not annex.allows_interpolation:
        yield f"{outside} takes χ_op as the smaller of χ_z and χ_LT. Use chi_rule = min."
    if result.model.is_frame and not annex.allows_frames and not Topology(result.model).straight:
        yield f"{outside} allows 6.3.4 for straight members only."


def high_strength_curves(result: Outcome) -> Iterator[str]:
    """A narrow pass of a rolled member of S460, whose curves count on little residual stress."""
    if result.verdict != "OK" or result.basis.in_fire or result.nonlinear:
        return
    for each in result.every:
        for member, own in zip(each.model.members, each.members, strict=True):
            rolled = member.steel == "S460" and any(section.r for _, section in member.sections)
            if rolled and own.chi_op < _BUCKLES and own.U_b * _ABOVE_IN_S460 > 1:
                yield (
                    f"{subject(each.model, member)} passes narrowly on the buckling curves of a "
                    f"rolled section of S460. They allow up to {_ABOVE_IN_S460:g} times the "
                    "collapse load, if residual stress grows with f_y. Confirm it with GEM_GMNIA."
                )


def slender_webs(result: Outcome) -> Iterator[str]:
    """Members that fail by flange-induced buckling."""
    for each in result.every:
        for member, own in zip(each.model.members, each.members, strict=True):
            if own.web_ratio > 1:
                yield (
                    f"{subject(each.model, member)} has a web so slender that the flange may "
                    "buckle into it (EN 1993-1-5, 8). It fails under any load: thicken the web."
                )
