"""Which buckling curves a member takes: those of the parts that fail and that buckle."""

import numpy as np

from gem_xl.arrays import Array
from gem_xl.checks.basis import Basis
from gem_xl.checks.curves import Curves, cold_curves, fire_curve, worst_curves
from gem_xl.checks.mode import Eigenvector
from gem_xl.model import Model

#: A member buckles where it passes these shares of its strain energy in the mode.
_QUARTILES = np.array([0.25, 0.5, 0.75])
#: Beside the member with the most strain energy, one with this share of it buckles too...
_LEADING = 0.5
#: ...and one with less than this share stands still.
_STILL = 0.01


class CurveChoice:
    """The curves of each member of a model, by `curves_at`, given its out-of-plane mode."""

    def __init__(self, model: Model, mode: Eigenvector, basis: Basis) -> None:
        self._model = model
        self._basis = basis
        self._shares: Array | None = None
        self._buckling: list[Curves] = []
        if mode.energy is None:
            return
        energy = np.bincount(mode.member, mode.energy)
        self._shares = energy / energy.max()
        shapes = {(each.steel, s.plates) for each in model.members for _, s in each.sections}
        if basis.in_fire or len(shapes) == 1:
            return
        for number in np.flatnonzero(self._shares >= _LEADING).tolist():
            own = mode.member == number
            passed = np.maximum(mode.energy[own], 0.0).cumsum()
            middles = mode.x[own, 2][passed.searchsorted(_QUARTILES * passed[-1])]
            member = model.members[number]
            self._buckling += [cold_curves(member, x, basis.options) for x in middles.tolist()]

    def stands_still(self, number: int) -> bool:
        """Whether there is a mode, and a member takes no part in it."""
        return self._shares is not None and bool(self._shares[number] < _STILL)

    def of_member(self, number: int, x_critical: float) -> Curves:
        """The curves of a member whose critical section is at `x_critical`."""
        basis = self._basis
        options = basis.options
        member = self._model.members[number]
        if basis.in_fire:
            return Curves(*(fire_curve(basis.fy[number]),) * 3)
        if options.curves_at == "mid-length":
            return cold_curves(member, member.length / 2, options)
        critical = cold_curves(member, x_critical, options)
        if options.curves_at == "critical":
            return critical
        found = [critical] if self.stands_still(number) else [critical, *self._buckling]
        if self._shares is None or self._shares[number] < _LEADING:
            # Its own mode is not known, and any part of it might buckle in that.
            found += [cold_curves(member, x, options) for x in {x for x, _ in member.sections}]
        return worst_curves(found)
