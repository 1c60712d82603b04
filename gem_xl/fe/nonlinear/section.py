"""The forces and stiffness of sections of fibres, from their strains.

With heights z above the member's straight line, in a plate whose line has the slope z′:

    ε = ε_0 − z κ_y − y κ_z + y z θ″ + (y² + z²) θ′²/2 + 2 y z′ θ′        γ = ρ θ′

A section's six strains are ε_0, κ_y, κ_z, θ″, θ′²/2 and θ′. Its six forces do work on them: N in
tension, M_y sagging about that line, M_z, the bimoment, Wagner's K and the torque.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices, Values, times
from gem_xl.fe.nonlinear.fibres import Fibres
from gem_xl.fe.nonlinear.material import Stress, return_to_yield

AXIAL, BENDING, SIDEWAYS, WARPING, WAGNER, TORSION = range(6)
#: A yielded fibre keeps this share of E in the tangent, but none in its stress, so that a full
#: hinge leaves the matrix regular.
_LEAST_STIFFNESS = 1e-5
#: The upper triangle of the tangent, and the place in it of each entry of the whole.
_ROWS, _COLUMNS = np.triu_indices(6)
_SQUARE = np.zeros((6, 6), np.intp)
_SQUARE[_ROWS, _COLUMNS] = _SQUARE[_COLUMNS, _ROWS] = range(len(_ROWS))


class Strained(NamedTuple):
    """Sections at some strains. `yielding` holds flat indices of the fibres that flow."""

    strains: Array
    stress: Stress
    forces: Array
    yielding: Indices


class Sections:
    """Sections of steel with the strength `fy`, which is a number or has a row for each.

    `z_mid` is the height of mid-depth, and `slopes` the z′ of each fibre. Only the `effective`
    share of a fibre takes load: the rest keeps its residual stress, and its torsional stiffness.
    """

    def __init__(
        self,
        fibres: Fibres,
        E: float,
        G: float,
        fy: Values,
        z_mid: Values = 0.0,
        slopes: Values = 0.0,
        effective: Values = 1.0,
    ) -> None:
        self.fibres = fibres
        self.yield_strain = fy / E
        self._fy = fy
        self._E = E
        self._shear_modulus = 3 * G / E
        y = fibres.y
        z = fibres.z + z_mid
        warping = y * (fibres.z_plate + z_mid)
        #: What each of the six strains does to each fibre's ε.
        self.levers = np.stack(
            (np.ones(y.shape), -z, -y, warping, y * y + z * z, 2 * y * slopes), 1
        )
        self._products = self.levers[:, _ROWS] * self.levers[:, _COLUMNS]
        self.area = fibres.area * effective
        #: N_pl of each section.
        self.squash = (self.area * fy).sum(axis=1)
        gross, left = ((area * fibres.rho**2).sum(axis=1) for area in (fibres.area, self.area))
        self._rho = fibres.rho * np.sqrt(gross / (3 * left))[:, None]
        self._torque_levers = self._rho * self.area
        self._elastic_torsion = self._shear_modulus * gross / 3
        self._locked_in = self._sum((fibres.area - self.area) * fibres.residual) * fy

    def _sum(self, forces: Array) -> Array:
        return times(self.levers, forces)

    def unloaded(self) -> Strained:
        """The sections with their residual stress alone."""
        residual = self.fibres.residual
        stress = Stress(residual, np.zeros(residual.shape))
        forces = self._sum(self.fibres.area * residual) * self._fy
        return Strained(np.zeros(forces.shape), stress, forces, np.empty(0, np.intp))

    def respond(self, strains: Array, before: Strained) -> tuple[Strained, Array]:
        """The state that one step from `before` to these strains leads to, and its tangent."""
        change = (strains - before.strains) / self.yield_strain
        direct = (change[:, None, :] @ self.levers)[:, 0]
        direct += before.stress.direct
        shear = self._rho * (self._shear_modulus * change[:, TORSION:])
        shear += before.stress.shear
        stress = Stress(direct, shear)
        flowing = return_to_yield(stress, self._shear_modulus)
        fibres = flowing.fibres

        forces = self._sum(direct * self.area)
        forces[:, TORSION] += np.einsum("sf,sf->s", shear, self._torque_levers)
        forces = forces * self._fy + self._locked_in

        stiff_area = self.area.copy()
        stiff_area.put(fibres, self.area.take(fibres) * (flowing.direct + _LEAST_STIFFNESS))
        tangent = times(self._products, stiff_area).take(_SQUARE, axis=1)
        torque_levers = self._torque_levers.take(fibres)
        coupled = np.zeros(stiff_area.shape)
        coupled.put(fibres, torque_levers * flowing.coupled)
        coupled = self._sum(coupled)
        tangent[:, TORSION] += coupled
        tangent[:, :, TORSION] += coupled
        lost = torque_levers * self._rho.take(fibres) * (self._shear_modulus - flowing.shear)
        lost = np.bincount(fibres // direct.shape[1], lost, len(direct))
        tangent[:, TORSION, TORSION] += self._elastic_torsion - lost
        return Strained(strains, stress, forces, fibres), tangent * self._E

    @cached_property
    def flexibility(self) -> Array:
        """The matrices that give the strains of elastic sections from their forces.

        Only N, the two moments and the bimoment count.
        """
        levers = self.levers[:, :WAGNER]
        stiffness = (levers * self.area[:, None, :]) @ levers.transpose(0, 2, 1)
        flexibility = np.zeros((len(levers), 6, 6))
        flexibility[:, :WAGNER, :WAGNER] = np.linalg.inv(self._E * stiffness)
        return flexibility

    def fibre_strains(self, strains: Array) -> Array:
        """The ε that the loads give each fibre, without that of the residual stress."""
        return (strains[:, None, :] @ self.levers)[:, 0]

    def fullness(self, state: Strained) -> Array:
        """How near each section is to a hinge: M/M_pl in plain bending, and never above 1.

        It is the work of the direct stresses on the strains, over that of a fully plastic section.
        """
        strains = self.fibre_strains(state.strains) * self.area
        work = np.einsum("sf,sf->s", state.stress.direct, strains)
        return work / (np.abs(strains).sum(axis=1) + math.ulp(0.0))
