"""The checks of a member's sections that go with every method."""

from typing import NamedTuple

import numpy as np

from gem_xl.checks.sections.cross_section import Loaded
from gem_xl.checks.sections.shear import Shear
from gem_xl.checks.sections.stations import worst_station
from gem_xl.checks.sections.survey import Survey
from gem_xl.ec3.resistance import flange_induced_limit

#: A flange would need 20 times the web's area to buckle into a web of this h/t_w in S460.
_STOCKY_WEB = 40


class SectionChecks(NamedTuple):
    """The worst section under N, M and V, and the worst in shear, with their stations.

    With `other_sense`, the imperfections act against their sense in the table of stations.
    `web_ratio` is h_w/t_w over the limit of flange-induced buckling, or 0 where that cannot matter.
    """

    at_section: int
    x_section: float
    section: Loaded
    other_sense: bool
    at_shear: int
    x_shear: float
    shear: Shear
    web_ratio: float


def section_checks(design: Survey, number: int) -> SectionChecks:
    """Those of one member, under the design forces."""
    own = design.stations.rows_of(number)
    at_section = worst_station(design.stations.U_section, own)
    at_shear = worst_station(design.stations.U_shear, own)
    section, other_sense = design.loaded_at(at_section)
    return SectionChecks(
        at_section=at_section,
        x_section=design.stations.x.item(at_section),
        section=section,
        other_sense=other_sense,
        at_shear=at_shear,
        x_shear=design.stations.x.item(at_shear),
        shear=design.shear_at(at_shear),
        web_ratio=_web_ratio(design, number),
    )


def _web_ratio(design: Survey, number: int) -> float:
    """The largest h_w/t_w over its limit in EN 1993-1-5, Eq. 8.1."""
    stations = design.stations
    own = stations.rows_of(number)
    model = design.sections.mesh.model
    E = model.options.E
    fy = design.sections.basis.fy[number]
    ratio = 0.0
    for x, section in model.members[number].sections:
        if section.h > _STOCKY_WEB * section.tw:
            nearest = np.abs(stations.x[own] - x).argmin()
            plastic = bool(stations.section_class[own][nearest] <= 2)
            hw = section.h - (section.tf + section.tf_bottom)
            A_fc = max(section.b * section.tf, section.b_bottom * section.tf_bottom)
            limit = flange_induced_limit(hw * section.tw / A_fc, E, fy, plastic=plastic)
            ratio = max(ratio, hw / section.tw / limit)
    return ratio
