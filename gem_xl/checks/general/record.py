"""What the General Method returns: the outcome of each step, in N and mm."""

from typing import NamedTuple

from gem_xl.checks.basis import Basis
from gem_xl.checks.critical import Critical
from gem_xl.checks.fire.members import Formula
from gem_xl.checks.general.amplifier import Action, Amplifier
from gem_xl.checks.general.criterion import Criterion, Reduction, Slenderness
from gem_xl.checks.general.imperfections import Bow
from gem_xl.checks.general.softened import Softened
from gem_xl.checks.general.softening import Softening
from gem_xl.checks.general.stability import Stability
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.sections.member import SectionChecks
from gem_xl.checks.sections.stations import Stations
from gem_xl.checks.sway import Sway


class GeneralMember(NamedTuple):
    """One member: its own steps, then the checks that take their forces from the same analysis."""

    number: int
    name: str
    fy: float
    action: Action
    bow: Bow
    amplifier: Amplifier
    slenderness: Slenderness
    reduction: Reduction
    criterion: Criterion
    sections: SectionChecks
    stability: Stability
    fire_formulas: tuple[Formula, ...]
    softened: Softened | None
    softening: Softening | None

    @property
    def U_in_plane(self) -> float:
        """The worst check of `stability`. With no compression, only a section can fail there."""
        return self.stability.U if "compression" in self.action else self.stability.U_raised

    @property
    def U_softening(self) -> float:
        """The check of the member as it yields, or 0 where that adds nothing to U_b."""
        return self.softening.U if self.softening else 0.0

    @property
    def U_fire(self) -> float:
        """The worst formula of EN 1993-1-2, 4.2.3, or 0 if none applies."""
        return max((formula.U for formula in self.fire_formulas), default=0.0)


class GeneralMethod(NamedTuple):
    """One combination. `stations` are those under the design loads.

    `stiffness` is the least I_eff/I of the analysis in plane, where slender plates lower it.
    `modal_bows` are those of the in-plane modes that were tried. `collapse` is the nonlinear
    analysis in plane, where that gives α_ult,k.
    """

    basis: Basis
    stiffness: float
    sway: Sway
    modal_bows: tuple[Bow, ...]
    stations: Stations
    critical: Critical
    members: tuple[GeneralMember, ...]
    collapse: Nonlinear | None
