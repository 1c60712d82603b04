"""Members so held that they cannot buckle out of plane, whatever the rest of a frame does."""

from collections.abc import Iterable

import numpy as np

from gem_xl.arrays import Mask
from gem_xl.checks.sections.stations import Stations
from gem_xl.fe.mesh import Mesh
from gem_xl.model import FIXED, Restraint

#: A flange's stress below this share of the strength is rounding error.
_NO_STRESS = 1e-6


def is_held(mesh: Mesh, stations: Stations, number: int, *, still: bool) -> bool:
    """Whether each flange is held all along wherever it is compressed: 6.3.2.1(2).

    A load high above a flange, or a reaction below it, can turn the section about it. So unless the
    member stands `still` in the mode, that flange's twist must be held too, and each bearing's.
    """
    if mesh.model.options.alpha_cr is not None:
        return False
    continuous = [r for r in mesh.topology.on(number, mesh.restraints) if r.x_end is not None]
    if not continuous:
        return False
    own = stations.of_member(number)

    def covered(restraints: Iterable[Restraint]) -> Mask:
        inside = np.zeros(len(own.x), dtype=bool)
        for each in restraints:
            inside |= each.reaches(own.x)
        return inside

    sideways = [each for each in continuous if each.v == FIXED]
    whole = covered(sideways) & covered(each for each in continuous if each.twist == FIXED)
    # The imperfections add their moment in either sense.
    swing = np.abs(own.M - own.M_first_order)
    for flange, sense in (("top", 1), ("bottom", -1)):
        stress = own.N / own.N_Rk + (sense * own.M_first_order + swing) / own.M_Rk
        held = covered(each for each in sideways if each.z == flange)
        if not still:
            holds = (hold for hold in mesh.flange_holds if hold[:2] == (number, flange))
            held &= covered(hold.restraint for hold in holds if hold.restraint.twist == FIXED)
            held &= _has_forks(mesh, number)
        if (stress[~(whole | held)] > _NO_STRESS).any():
            return False
    return True


def _has_forks(mesh: Mesh, number: int) -> bool:
    """Whether the section cannot twist at the member's supports, and where others bear on it."""
    model = mesh.model
    topology = mesh.topology
    bearings = [support.x for support in model.supports if support.w and not model.is_frame]
    supported = {topology.joint_number.get(support.node) for support in model.supports}
    for side, joint in enumerate(topology.joints[number]):
        ends = topology.ends_at[joint]
        passes = len(ends) == 1 or (len(ends) == 2 and topology.in_line(*ends))
        if joint in supported or not passes:
            bearings.append(side * model.members[number].length)
    return all(topology.holds_twist(number, x, mesh.restraints) for x in bearings)
