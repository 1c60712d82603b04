"""In-plane stability, where α_ult,k alone could miss it.

α_ult,k has the second-order effects of the design loads, with the axial forces of first order. That
leaves out γ_M1 on the stiffness, which decides a slender column, and the snap of a flat roof.
"""

import math
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Mask, largest
from gem_xl.checks.design_forces import DesignForces, Shapes
from gem_xl.checks.general.softened import Softened, softened
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sections.stations import Stations
from gem_xl.checks.sections.survey import Survey
from gem_xl.checks.struts import ALPHA_IGNORED, Column, Struts
from gem_xl.fe.in_plane import InPlane
from gem_xl.fe.large_deflection import Path

#: The path is followed where second order adds this share of N_cr to a span's axial force...
_AXIAL_GROWTH = 0.005
#: ...up to this many times the loads, and no nearer than this to the critical load.
_HIGHEST, _NEAREST = 4.0, 0.9
#: From this α_cr,ip up, first-order forces will do: 5.2.1(3).
_STIFF = 10.0
#: A member steadies such a frame if sway and second order are this share of its use.
_SWAYED = 0.05


class Stability(NamedTuple):
    """A member in its plane.

    `alpha_cr` is its own critical amplifier, which is a limit load if it `snaps`. `column` is its
    check under N alone, in the verdict if that `counts`. `U_raised` is its fullest section under
    `gamma` × the loads, where that is worked out. `softened` is that section as the steel yields.
    """

    gamma: float = 1.0
    alpha_cr: float = math.inf
    snaps: bool = False
    column: Column | None = None
    counts: bool = False
    U_raised: float = 0.0
    softened: Softened | None = None

    @property
    def U(self) -> float:
        """The largest of the three utilisations."""
        as_column = self.column.U if self.column and self.counts else 0.0
        return max(self.gamma / self.alpha_cr, as_column, self.U_raised)


def stability_in_plane(sections: CrossSections, struts: Struts, shapes: Shapes) -> list[Stability]:
    """The in-plane checks of each member. A limit load lowers the critical loads of `struts`."""
    in_plane = sections.in_plane
    mesh = sections.mesh
    basis = sections.basis
    gamma = basis.gamma_member
    if in_plane.alpha_cr == math.inf:
        return [Stability(gamma)] * len(mesh.model.members)

    # A nonlinear α_ult,k has the snap and γ_M1 in it already.
    elastic = not basis.nonlinear_amplifier
    growing = _growing(in_plane, struts) & elastic
    path = None
    if growing.any():
        path = Path(in_plane, min(_HIGHEST * gamma, _NEAREST * in_plane.alpha_cr))
        struts.lower_to(path.limit, growing)
    snaps = growing & (path is not None and path.limit < math.inf)

    # Eq. 5.10 has γ_M1 inside e0, and so has 6.3.1, which is enough where no load bends the steel.
    level = 1.0 if basis.sized_by_formula else gamma
    by_curve = basis.holds_columns and shapes.lean is None and not np.count_nonzero(in_plane.M)
    by_analysis = basis.second_order and ((level > 1 and not by_curve) or path is not None)
    # A curve in the place of the bows leaves the beams of a swaying frame unamplified.
    by_sway = not basis.takes_bows and not mesh.topology.straight and in_plane.alpha_cr < _STIFF
    slender = largest(struts.inverse) > 1 / ALPHA_IGNORED
    raised = None
    if elastic and (by_analysis or by_sway) and slender and in_plane.alpha_cr > 1:
        large = path.forces(level) if path else None
        forces = DesignForces(in_plane, shapes, level, second_order=True, of_loads=large)
        raised = Survey(sections, forces).stations

    columns = [struts.column(span) for span in range(len(mesh.spans))]
    found = []
    for number in range(len(mesh.model.members)):
        elements = slice(*mesh.first[number : number + 2])
        pressed = sections.N[elements].max(axis=1) > 0
        spans = sorted(set(mesh.span[elements][pressed].tolist()))
        alpha_cr = min(map(struts.alpha_cr, spans), default=math.inf)
        own = [column for span in spans if (column := columns[span])]
        column = max(own, key=attrgetter("U"), default=None)
        matters = by_sway or alpha_cr < ALPHA_IGNORED
        if raised and not matters and shapes.lean is not None and in_plane.alpha_cr < _STIFF:
            matters = _steadies(raised.of_member(number), level)
        U_raised = largest(raised.of_member(number).U_k) if raised and matters else 0.0
        snapping = bool(snaps[spans].any())
        softens = basis.softens and U_raised
        soft = softened(mesh, raised, number, level) if raised and softens else None
        counts = basis.holds_columns
        found.append(Stability(gamma, alpha_cr, snapping, column, counts, U_raised, soft))
    return found


def _steadies(own: Stations, level: float) -> bool:
    """Whether sway bends a member, so that the frame's stability rests on it."""
    added = (own.M_unbowed - level * np.abs(own.M_first_order)) / own.M_Rk
    return largest(added) > _SWAYED * largest(own.U_k)


def _growing(in_plane: InPlane, struts: Struts) -> Mask:
    """The spans whose compression grows so much as the frame deflects that it must be followed."""
    mesh = in_plane.mesh
    growth = np.zeros(len(mesh.spans))
    can_arch = mesh.model.is_frame or sum(support.u > 0 for support in mesh.model.supports) > 1
    if can_arch and in_plane.alpha_cr > 1:
        deflected = in_plane.deflected(np.zeros((mesh.size, 4)), in_plane.alpha_cr)
        np.maximum.at(growth, mesh.span, (in_plane.N - deflected.N).max(axis=1))
    return growth * struts.inverse > _AXIAL_GROWTH * struts.N
