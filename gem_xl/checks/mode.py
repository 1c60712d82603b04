"""The out-of-plane buckling mode. Most checks never show it, so it is scaled on request."""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, Values
from gem_xl.fe.analysis import Analysis


class Mode(NamedTuple):
    """The out-of-plane mode at both ends of each element, with the largest flange movement 1 mm.

    `v` is at the shear centre and `twist` in radians. `shares` is each member's part of the strain
    energy. Where nothing buckles, all are zero.
    """

    member: Array
    x: Array
    v: Array
    twist: Array
    v_top: Array
    v_bottom: Array
    shares: Array


class Eigenvector(NamedTuple):
    """Each element's unknowns and strain energy, with what they need of the mesh's points."""

    unknowns: Array | None
    energy: Array | None
    member: Indices
    x: Array
    z_shear: Values
    z_top: Values
    z_bottom: Values

    def as_mode(self) -> Mode:
        """The movements of the shear centre and the flanges."""
        member = self.member.repeat(2).astype(float)
        x = self.x[:, ::4].ravel()
        if self.unknowns is None or self.energy is None:
            still = np.zeros(len(x))
            return Mode(member, x, still, still, still, still, np.zeros(self.member[-1] + 1))
        line = self.unknowns[:, 0:4:2]
        twist = self.unknowns[:, 4::2]
        v, top, bottom = (
            (line - (z[:, ::4] if isinstance(z, np.ndarray) else z) * twist).ravel()
            for z in (self.z_shear, self.z_top, self.z_bottom)
        )
        flanges = np.concatenate((top, bottom))
        scale = 1 / (flanges[np.abs(flanges).argmax()] or 1.0)
        v, twist, top, bottom = (each.ravel() * scale for each in (v, twist, top, bottom))
        shares = np.bincount(self.member, self.energy) / self.energy.sum()
        return Mode(member, x, v, twist, top, bottom, shares)


def eigenvector_of(analysis: Analysis) -> Eigenvector:
    """What a result keeps of the analysis's mode."""
    cuts = analysis.mesh.cuts
    _, unknowns, energy, _ = analysis.buckling
    flanges = cuts.z_mid + cuts.section.z_top, cuts.z_mid + cuts.section.z_bottom
    return Eigenvector(unknowns, energy, analysis.mesh.member, cuts.x, cuts.z_shear, *flanges)
