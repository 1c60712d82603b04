"""α_ult,k: Ferreira et al., steps 5 and 6, and EN 1993-1-1, 6.3.4(2)."""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gem_xl.arrays import largest, smallest
from gem_xl.checks.critical import Critical
from gem_xl.checks.design_forces import DesignForces, Shapes
from gem_xl.checks.fire.interaction import FireFactors, with_factors
from gem_xl.checks.nonlinear import with_shear
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.roots import crossing
from gem_xl.checks.sections.member import SectionChecks, section_checks
from gem_xl.checks.sections.resistances import CrossSections, SectionUsed
from gem_xl.checks.sections.stations import NEGLIGIBLE, Stations, worst_station
from gem_xl.checks.sections.survey import Survey
from gem_xl.ec3.resistance import Interaction
from gem_xl.fe.in_plane import NEARLY_CRITICAL

#: What the loads do to a member. "bending" covers bending with tension.
Action: TypeAlias = Literal["compression", "bending", "compression and bending", "tension", "none"]

#: A thrust bends a taper with unequal flanges a little, as its centroid is not quite straight.
_CURVED_CENTROID = 0.02


class Failing(NamedTuple):
    """The section that χ_op reduces, with its U_k for buckling, n = N/N_Rk and m = |M|/M_Rk.

    A member that is `held` all along is not reduced, whatever α_cr,op is. `eased` says that U_k is
    max(m, 2 m + n), which leaves out tension.
    """

    x: float
    U_k: float
    n: float = 0.0
    m: float = 0.0
    held: bool = False
    eased: bool = False

    @property
    def alpha_ult_k(self) -> float:
        """α_ult,k as steps 8 to 10 take it."""
        return 1 / self.U_k if self.U_k else math.inf


class Amplifier(NamedTuple):
    """A member's critical section at `x`, with U_k = 1/α_ult,k and the design `forces` on it.

    `station` is the nearest of those under the design loads.
    """

    station: int
    x: float
    section: SectionUsed
    forces: Interaction
    fire_factors: FireFactors | None
    U_k: float

    @property
    def alpha_ult_k(self) -> float:
        """The load amplifier that fills the section."""
        return 1 / self.U_k if self.U_k else math.inf


class InPlaneAnalysis(NamedTuple):
    """The stations under the design loads and at the limit, and each member's worst.

    A member's utilisations at the limit are `levels` times those that give its α_ult,k.
    """

    design: Stations
    ultimate: Stations
    levels: list[float]
    amplifiers: list[Amplifier]
    sections: list[SectionChecks]


def analyse_in_plane(
    sections: CrossSections, shapes: Shapes, fire_factors: list[FireFactors]
) -> InPlaneAnalysis:
    """Step 5, the forces with the imperfections, and step 6, α_ult,k of each member."""
    basis = sections.basis
    factors = fire_factors if basis.by_interaction else []

    @lru_cache(maxsize=1)
    def under(level: float) -> Survey:
        forces = DesignForces(sections.in_plane, shapes, level, second_order=basis.second_order)
        return Survey(sections, forces, with_factors(factors) if factors else None)

    design = ultimate = under(1.0)
    level = 1.0
    if basis.incremental and largest(design.stations.U_k):
        ultimate, level = _raise_until_full(under, sections.in_plane.alpha_cr)
    members = range(len(sections.mesh.model.members))
    amplifiers = [_amplifier(design, ultimate, level, factors, number) for number in members]
    checks = [section_checks(design, number) for number in members]
    levels = [level] * len(members)
    return InPlaneAnalysis(design.stations, ultimate.stations, levels, amplifiers, checks)


def from_the_collapse(sections: CrossSections, collapse: Nonlinear) -> InPlaneAnalysis:
    """Steps 5 and 6 by nonlinear analysis, after Anwar. Every member has the frame's α_ult,k."""
    design = with_shear.under(sections, collapse.forces)
    ultimate = with_shear.under(sections, collapse.ultimate_forces)
    alpha = collapse.alpha_u
    members = range(len(sections.mesh.model.members))
    fullest = [_amplifier(design, ultimate, alpha, [], number) for number in members]
    levels = [alpha * (each.U_k * alpha or 1.0) for each in fullest]
    amplifiers = [each._replace(U_k=1 / alpha) if each.U_k else each for each in fullest]
    checks = [section_checks(design, number) for number in members]
    return InPlaneAnalysis(design.stations, ultimate.stations, levels, amplifiers, checks)


def _raise_until_full(under: Callable[[float], Survey], alpha_cr_ip: float) -> tuple[Survey, float]:
    """The sections at the load level that first fills one, and that level.

    If the structure buckles in plane first, α_ult,k is that critical level.
    """

    @cache
    def U_k(level: float) -> float:
        return largest(under(level).stations.U_k)

    highest = NEARLY_CRITICAL * alpha_cr_ip
    level = crossing(U_k, min(1 / U_k(1.0), highest), highest)
    # Dividing by this level gives U_k = 1/α_ult,k even where the section is not quite full.
    return under(level), level * U_k(level)


def _amplifier(
    design: Survey, ultimate: Survey, level: float, factors: list[FireFactors], number: int
) -> Amplifier:
    """The section of one member at which α_ult,k is least."""
    stations = ultimate.stations
    i = station = worst_station(stations.U_k, stations.rows_of(number))
    x = stations.x.item(i)
    if ultimate is not design:
        own = design.stations.rows_of(number)
        station = own.start + int(np.abs(design.stations.x[own] - x).argmin())
    section = ultimate.section_at(i)
    N_Ed = stations.N.item(i) / level
    M_Ed = stations.M.item(i) / level
    forces = section.resisting.resistance.against(N_Ed, M_Ed)
    own_factors = factors[int(stations.span.item(i))] if factors else None
    return Amplifier(station, x, section, forces, own_factors, stations.U_k.item(i) / level)


def action_on(stations: Stations, number: int, critical: Critical) -> Action:
    """What the applied loads do. The bending that a bow adds does not count, but a sway's does.

    So does N e_N, in a section of class 4 with unequal flanges: 6.3.1.1(2).
    """
    model = critical.model
    own = stations.rows_of(number)
    axial = stations.N_first_order[own] / stations.N_Rk[own]
    compression = largest(axial)
    tension = -smallest(axial)
    moments = stations.M_first_order
    if critical.alpha_cr_sway is not None or (model.is_frame and compression <= 0):
        moments = stations.M
    bending = largest(np.abs(moments[own] / stations.M_Rk[own]))
    thrust_alone = all(load.kind == "thrust" for load in model.loads)
    least = _CURVED_CENTROID if thrust_alone and len(model.members[0].sections) == 2 else NEGLIGIBLE
    bends = bending > least * max(compression, tension)
    if compression > NEGLIGIBLE * max(bending, tension):
        unequal = not all(section.symmetric for _, section in model.members[number].sections)
        shifted = unequal and largest(stations.section_class[own]) == 4
        return "compression and bending" if bends or shifted else "compression"
    if bends:
        return "bending"
    return "tension" if tension > 0 else "none"


def failing_section(
    analysis: InPlaneAnalysis, number: int, action: Action, *, held: bool
) -> Failing:
    """The section that χ_op reduces: the critical one, unless that is in tension.

    Tension does not buckle. It counts in full where m is 2 n or more, and not at all where it is
    n or less, which leaves no flange in compression. Here n = |N|/N_Rk and m = |M|/M_Rk.
    """
    stations = analysis.ultimate
    own = stations.rows_of(number)
    U_k = stations.U_k[own]
    everywhere = slice(0, len(U_k))
    i = worst_station(U_k, everywhere)
    if action == "tension":
        return Failing(stations.x[own].item(i), U_k.item(i) / analysis.levels[number], held=held)
    n = stations.N[own] / stations.N_Rk[own]
    m = np.abs(stations.M[own]) / stations.M_Rk[own]
    eased = False
    if n[i] < 0:
        without_tension = np.maximum(m, 2 * m + n)
        U_k = np.where(n < 0, np.minimum(without_tension, U_k), U_k)
        i = worst_station(U_k, everywhere)
        eased = bool(n[i] < 0) and math.isclose(U_k[i], without_tension[i])
    U_i, n_i, m_i = (each.item(i) / analysis.levels[number] for each in (U_k, n, m))
    return Failing(stations.x[own].item(i), U_i, n_i, m_i, held, eased)
