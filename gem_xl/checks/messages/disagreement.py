"""Says where a uniform member passes 6.3.4 and fails 6.3.3, or the reverse."""

from typing import NamedTuple

from gem_xl.checks.outcome import Outcome
from gem_xl.checks.verdict import further_checks
from gem_xl.errors import InputError

#: With no tension, the General Method is never so far below 6.3.3 that this could fail there.
_FAR_FROM_FAILING = 0.4


class Disagreement(NamedTuple):
    """Whether it is the General Method that passes, and the warning."""

    general_passes: bool
    text: str


def disagreement(result: Outcome) -> Disagreement | None:
    """How the two differ, if they do. Each needs the cross-section and shear to pass as well."""
    if result.nonlinear:
        return None  # The General Method is not the verdict.
    every = result.every
    general = max(max(r.U_b, r.U_section, r.U_shear, r.U_in_plane, r.U_softening) for r in every)
    pulled = any(each.stations.N_first_order.min() < 0 for each in every)
    fails_anyway = any(check.size > 1 for each in every for check in further_checks(each.general))
    if fails_anyway or (general < _FAR_FROM_FAILING and not pulled):
        return None
    try:
        uniform = result.second_opinion
    except InputError:
        return None
    sections = max(max(each.U_section, each.U_shear) for each in uniform.members)
    ordinary = max(uniform.utilisation, float(sections))
    if (general <= 1) == (ordinary <= 1):
        return None
    first, second = ("passes", "fails") if general <= 1 else ("fails", "passes")
    both = "Both are in the verdict." if result.uniform else "The verdict is that of 6.3.4."
    return Disagreement(
        general <= 1,
        f"The General Method {first} ({general:.3f}), but 6.3.3 {second} ({ordinary:.3f}, "
        f"Annex {result.model.options.k_factors}). {both}",
    )
