"""Steps 6 to 10 again, with what the elastic analysis misses. The rule is ours.

Against the collapse load, U_b alone is up to 20 % unsafe for three reasons. Eq. 6.36 lies outside
the plastic limit where N is small, and a member may buckle before it reaches either. Steel that
yields deflects more than the elastic analysis says. And α_cr,op is that of the first-order forces.
docs/gmnia.md has the study that set the factors.
"""

from typing import NamedTuple

from gem_xl.checks.basis import Basis
from gem_xl.checks.critical import Critical
from gem_xl.checks.curves import Curves
from gem_xl.checks.general.amplifier import Action, Failing
from gem_xl.checks.general.criterion import Criterion, Slenderness, reduction_factor
from gem_xl.checks.general.softened import Softened, plastic_limit

#: An excess over U_b below this share is neglected. From twice as much it counts in full.
SLIGHT = 0.015
#: Evenly bent, a member of this λ_op buckles before its sections can use their plastic reserve.
_NO_RESERVE = 0.8


class Softening(NamedTuple):
    """The check of that section, with `a` as far as it is left.

    `U_full` is what it gives, and `U` what the verdict takes, beside the `U_elastic` of 6.3.4.
    """

    section: Softened
    a: float
    U_k: float
    gamma: float
    alpha_cr_op: float
    slenderness: float
    chi_op: float
    U_full: float
    U_elastic: float
    U: float

    @property
    def in_web(self) -> bool:
        """Whether the plastic neutral axis is in the web."""
        return self.section.n < self.a * self.U_k


def softening(
    section: Softened | None,
    action: Action,
    slenderness: Slenderness,
    curves: Curves,
    criterion: Criterion,
    U_raised: float,
    critical: Critical,
    basis: Basis,
) -> Softening | None:
    """Steps 6 to 10 for that section. None where it adds too little to count."""
    if section is None or not (section.n or section.m):
        return None
    a = round(section.a * (1 - section.even * min(slenderness.out_of_plane / _NO_RESERVE, 1.0)), 9)
    U_k = float(plastic_limit(section.n, section.m_softened, a))
    alpha_cr = critical.alpha_cr_design / (section.growth * section.level)
    lambda_op = (U_k * alpha_cr) ** -0.5 if slenderness.out_of_plane else 0.0
    failing = Failing(section.x, U_k, section.n, section.m)
    again = slenderness._replace(failing=failing, out_of_plane=lambda_op)
    chi_op = reduction_factor(action, again, curves, basis).chi_op
    gamma = criterion.gamma if section.level == 1 else 1.0
    U_full = gamma * U_k / chi_op
    U_elastic = max(criterion.U_b, U_raised)
    U = min(U_full, 2 * U_full - (1 + 2 * SLIGHT) * U_elastic)
    found = Softening(
        section, a, U_k, gamma, critical.alpha_cr_design, lambda_op, chi_op, U_full, U_elastic, U
    )
    return found if U_elastic < U else None
