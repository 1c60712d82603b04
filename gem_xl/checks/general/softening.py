"""Steps 6 to 10 again for a beam-column, with what the elastic analysis misses. The rule is ours.

Against the collapse load, U_b alone is up to 15 % unsafe for three reasons. Eq. 6.36 lies outside
the plastic limit where N is small. Steel that yields deflects more than the elastic analysis says.
And α_cr,op is that of the first-order forces. docs/gmnia.md has the study that set the factors.
"""

from typing import NamedTuple

from gem_xl.checks.basis import Basis
from gem_xl.checks.critical import Critical
from gem_xl.checks.curves import Curves
from gem_xl.checks.general.amplifier import Failing
from gem_xl.checks.general.criterion import Criterion, Slenderness, reduction_factor
from gem_xl.checks.general.softened import Softened

#: An excess over U_b below this share is neglected. From twice as much it counts in full.
SLIGHT = 0.015


class Softening(NamedTuple):
    """The check with those forces. `U_full` is what it gives, and `U` what the verdict takes."""

    section: Softened
    gamma: float
    alpha_cr: float
    slenderness: float
    chi_op: float
    U_full: float
    U: float


def softening(
    section: Softened | None,
    slenderness: Slenderness,
    curves: Curves,
    criterion: Criterion,
    critical: Critical,
    basis: Basis,
) -> Softening | None:
    """Steps 8 to 10 for that section. None where it adds too little to U_b to count."""
    if not (section and section.U_k):
        return None
    alpha_cr = min(critical.alpha_cr_op / section.growth, critical.alpha_cr_design) / section.level
    lambda_op = (section.U_k * alpha_cr) ** -0.5 if slenderness.out_of_plane else 0.0
    failing = Failing(section.x, section.U_k, section.n, section.m)
    again = slenderness._replace(failing=failing, out_of_plane=lambda_op)
    chi_op = reduction_factor("compression and bending", again, curves, basis).chi_op
    gamma = criterion.gamma / section.level
    U_full = gamma * section.U_k / chi_op
    U = min(U_full, 2 * U_full - (1 + 2 * SLIGHT) * criterion.U_b)
    return (
        Softening(section, gamma, alpha_cr, lambda_op, chi_op, U_full, U)
        if criterion.U_b < U
        else None
    )
