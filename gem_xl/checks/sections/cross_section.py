"""The sections at some cuts under the design forces: 6.2."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values, largest
from gem_xl.checks.design_forces import DesignForces
from gem_xl.checks.sections.resistances import CrossSections, Resisting
from gem_xl.checks.sections.shear import Shear, WithShear, check_shear, check_with_shear
from gem_xl.checks.sections.stations import Stations
from gem_xl.ec3.resistance import Interaction


class Loaded(NamedTuple):
    """Sections under N, V and M. `U_k` is that of `alone`, and `U_section` holds shear and γ_M0."""

    alone: Interaction
    shear: Shear
    with_shear: WithShear | None
    U_k: Values
    U_section: Values


class Checked(NamedTuple):
    """The check of some cuts. `table` has the fields of `Stations`, stacked.

    Unequal flanges resist the two senses of the imperfections differently. Then `resisting` and
    `loaded` hold both, stacked, and `table` the worse.
    """

    sections: CrossSections
    resisting: Resisting
    loaded: Loaded
    table: Array


def check_sections(sections: CrossSections, forces: DesignForces) -> Checked:
    """Each section under the forces, with the imperfections in their worse sense."""
    N, V, M_loads, swing, amplification, of_sway = forces.at(sections.mesh, sections.cuts)
    symmetric = sections.cuts.section.symmetric
    if symmetric:
        M = np.where(-1e-6 * swing > M_loads, -1.0, 1.0) * (np.abs(M_loads) + swing)
        resisting = sections.first_order
    else:
        M = np.array((M_loads + swing, M_loads - swing))
        resisting = sections.resisting(N, M, amplification)

    shear = check_shear(sections, resisting, N, V, M)
    if not symmetric:
        M = M + N * resisting.e_N  # 6.2.9.3(2)
    alone = resisting.resistance.against(N, M)
    U = U_k = alone.U
    with_shear = None
    if largest(shear.U) > 0.5:  # 6.2.10(2)
        with_shear = check_with_shear(sections, resisting, shear, N, M)
        U = np.maximum(with_shear.U, U_k)
    loaded = Loaded(alone, shear, with_shear, U_k, U * sections.basis.gamma_section)

    table = _table(sections, resisting, loaded, np.abs(M_loads) + of_sway)
    return Checked(sections, resisting, loaded, table if symmetric else _worse_sense(table))


def _table(
    sections: CrossSections, resisting: Resisting, loaded: Loaded, M_unbowed: Array
) -> Array:
    cuts = sections.cuts
    columns = Stations(
        member=sections.member,
        span=sections.mesh.span[cuts.elements, None],
        x=cuts.x,
        h=cuts.section.h,
        z_top=cuts.height("top"),
        z_centroid=cuts.z_centroid,
        z_shear=cuts.z_shear,
        N_first_order=sections.N,
        M_first_order=sections.M,
        N=loaded.alone.N,
        V=loaded.shear.V,
        M=loaded.alone.M,
        section_class=resisting.section_class,
        strength=resisting.resistance.strength,
        N_Rk=loaded.alone.N_Rk,
        M_Rk=loaded.alone.M_Rk,
        a=loaded.alone.a,
        V_Rd=loaded.shear.V_Rd,
        U_k=loaded.U_k,
        U_section=loaded.U_section,
        U_shear=loaded.shear.U,
        class_in_shear=resisting.section_class - loaded.shear.as_class_3,
        shear_lag=resisting.shear_lag,
        M_unbowed=M_unbowed,
    )
    table = np.empty((len(columns), *loaded.U_k.shape))
    for i, column in enumerate(columns):
        table[i] = column
    return table


def _worse_sense(table: Array) -> Array:
    """Each station in the sense of its larger U_k, but with the worse U_section and shear."""
    first = Stations(*table[:, 0])
    second = Stations(*table[:, 1])
    worse = np.where(second.U_k > first.U_k, table[:, 1], table[:, 0])
    merged = Stations(*worse)
    merged.U_section[:] = np.maximum(first.U_section, second.U_section)
    shears_more = second.U_shear > first.U_shear
    for name in ("V", "V_Rd", "U_shear", "class_in_shear"):
        senses = getattr(second, name), getattr(first, name)
        getattr(merged, name)[:] = np.where(shears_more, *senses)
    return worse
