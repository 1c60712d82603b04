"""The stiffness in plane that very slender plates leave: EN 1993-1-5, 2.2(5) and Annex E.

It sets the forces in plane and α_cr,ip. α_cr,op stays that of the gross sections, as EN 1993-1-1,
6.3.1.2(1) and 6.3.2.2(2) ask.
"""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import largest, smallest
from gem_xl.checks.basis import Basis
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.ec3.effective import stiffness_share
from gem_xl.fe.analysis import Analysis
from gem_xl.fe.in_plane import InPlane


class Classed(NamedTuple):
    """An analysis and its sections. `stiffness` is the least I_eff/I that the analysis has."""

    analysis: Analysis
    sections: CrossSections
    stiffness: float = 1.0


def classed(analysis: Analysis, basis: Basis) -> Classed:
    """The sections of an analysis, which is repeated if a plate is less than half effective.

    Annex E asks for the stress in service. That of the design loads is higher, and so safe.
    """
    mesh = analysis.mesh
    sections = CrossSections(analysis.in_plane, mesh.cuts, basis)
    if largest(sections.first_order.section_class) < 4:
        return Classed(analysis, sections)
    N, M = sections.N, sections.M
    stress_level = np.clip(sections.resistance.against(N, M).U, 1e-9, 1.0)
    share = stiffness_share(mesh.cuts.section, sections.epsilon / np.sqrt(stress_level), N, M)
    if smallest(share) == 1:
        return Classed(analysis, sections)

    E = basis.options.E * basis.k.k_E
    in_plane = InPlane(mesh, mesh.spread(E * share.min(axis=1, keepdims=True)))
    softer = analysis._replace(in_plane=in_plane, alpha_cr_ip=in_plane.alpha_cr)
    return Classed(softer, CrossSections(in_plane, mesh.cuts, basis), smallest(share))
