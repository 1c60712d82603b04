"""Shear under the forces of the nonlinear paths, since fibres neither yield nor buckle in it."""

from typing import NamedTuple

from gem_xl.checks.design_forces import DesignForces
from gem_xl.checks.sections.cross_section import Loaded
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sections.shear import Shear
from gem_xl.checks.sections.stations import worst_station
from gem_xl.checks.sections.survey import Survey
from gem_xl.fe.in_plane import Forces


class Sheared(NamedTuple):
    """A member's worst section in shear, and any worst under N and M beside V > V_Rd/2."""

    x_shear: float
    shear: Shear
    x_section: float
    section: Loaded | None


def under(sections: CrossSections, forces: Forces) -> Survey:
    """The sections under the forces of a path."""
    return Survey(sections, DesignForces(sections.in_plane, of_loads=forces))


def sheared(sections: CrossSections, paths: list[Forces]) -> tuple[Sheared, ...]:
    """Each member's worst over some paths, under the design loads."""
    members = range(len(sections.mesh.model.members))
    found: list[list[Sheared]] = [[] for _ in members]
    for forces in paths:
        survey = under(sections, forces)
        for number in members:
            found[number].append(_of_member(survey, number))
    return tuple(map(_worst, found))


def _of_member(survey: Survey, number: int) -> Sheared:
    stations = survey.stations
    own = stations.rows_of(number)
    i = worst_station(stations.U_shear, own)
    weakened = stations.U_section * (stations.U_shear > 0.5)  # 6.2.10(2)
    j = worst_station(weakened, own)
    section = survey.loaded_at(j)[0] if weakened[j] else None
    return Sheared(stations.x.item(i), survey.shear_at(i), stations.x.item(j), section)


def _worst(found: list[Sheared]) -> Sheared:
    in_shear = max(found, key=lambda each: each.shear.U)
    bent = max(found, key=lambda each: each.section.U_section if each.section else 0.0)
    return in_shear._replace(x_section=bent.x_section, section=bent.section)
