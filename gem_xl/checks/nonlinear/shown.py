"""What is kept of a path: its forces, its curve, and where the steel has yielded."""

from itertools import pairwise

import numpy as np

from gem_xl.arrays import Array
from gem_xl.checks.nonlinear.record import Curve, Yielded
from gem_xl.checks.nonlinear.trace import End, Trace
from gem_xl.fe.in_plane import Forces
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.nonlinear.element import LATERAL
from gem_xl.fe.nonlinear.fibres import BOTTOM, TOP, WEB
from gem_xl.fe.nonlinear.section import AXIAL, BENDING
from gem_xl.fe.nonlinear.structure import per_section

#: From an element's three sections to the (value, slope) at each end of their parabola.
_TO_ENDS = np.array([[1, -3, 0, 1], [0, 4, 0, -4], [0, -1, 1, 3]])
#: A plastic strain under this share of f_y/E is not shown.
_FLOWED = 1e-3


def place_of(mesh: Mesh, section: int) -> tuple[int, float]:
    """The number of a section's member, and its x."""
    return mesh.member.item(section // 3), per_section(mesh, mesh.cuts.x).item(section)


def state_at(trace: Trace, level: float) -> tuple[Forces, float]:
    """The forces at a load factor, and the largest twist. Past the cut they grow in proportion."""
    steps = trace.steps
    reached = min(level, trace.cut.level if trace.cut else steps[-1].level)
    low, high = next(pair for pair in pairwise(steps) if pair[1].level >= reached)
    share = (reached - low.level) / (high.level - low.level)
    forces = (low.forces + share * (high.forces - low.forces)) * (level / reached)
    twist = low.twist + share * (high.twist - low.twist) - steps[0].twist
    N, M = (forces[:, i].reshape(-1, 3) @ _TO_ENDS for i in (AXIAL, BENDING))
    return Forces(N, M), float(np.abs(twist).max())


def curve_of(trace: Trace, peak: End) -> Curve:
    """The movements along a path, of the places that have moved most at its `peak`."""
    structure = trace.problem.structure
    mesh = structure.mesh
    cuts = mesh.cuts
    centroid = mesh.spread(cuts.z_centroid)[:, ::4]
    flanges = np.array([mesh.spread(cuts.height(z))[:, ::4] for z in ("top", "bottom")])

    def movements(solution: Array) -> tuple[Array, Array]:
        own = structure.own(solution)
        v, twist = own[:, LATERAL][:, 0:4:2], own[:, LATERAL][:, 4::2]
        return own[:, 2:6:2] - centroid * (1 - np.cos(twist)), v - flanges * np.sin(twist)

    at_peak = movements(peak.point.movements)
    most = [int(np.abs(each).argmax()) for each in at_peak]
    signs = [-1.0 if each.item(i) < 0 else 1.0 for each, i in zip(at_peak, most, strict=True)]
    rows = [
        [a.item(i) for a, i in zip(movements(s.movements), most, strict=True)] for s in trace.steps
    ]
    in_plane, out_of_plane = (np.array(rows) * signs + 0.0).T
    places = [place_of(mesh, 3 * (i // 2 % mesh.size) + 2 * (i % 2)) for i in most]
    return Curve(np.array([step.level for step in trace.steps]), in_plane, out_of_plane, *places)


def yielded_at(trace: Trace, end: End) -> Yielded:
    """The share of each plate that has a plastic strain."""
    mesh = trace.problem.structure.mesh
    sections = trace.problem.sections
    state = end.point.state.sections
    elastic = (
        sections.fibres.residual + sections.fibre_strains(state.strains) / sections.yield_strain
    )
    yielded = np.abs(elastic - state.stress.direct) > _FLOWED
    area = sections.area
    shares = (
        (yielded * area)[:, each].sum(1) / area[:, each].sum(1) for each in (TOP, WEB, BOTTOM)
    )
    member = mesh.member.repeat(3).astype(float)
    return Yielded(member, per_section(mesh, mesh.cuts.x).ravel(), *shares)
