"""The bending of the web where the twist of a flange is held along a length.

θ is there the rotation of the line between the flanges. Each flange turns by (1 + ψ) θ, and the
web is the cubic between them. That shape adds no unknowns, so it brings in no local buckling. It
enters the strain energy and the work of the stresses alike, as in the Rayleigh–Ritz method.
"""

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.fe.flange_holds import Flange
from gem_xl.sections.properties import Properties

#: Gauss points on 0…1 and their weights, exact for the polynomials across the web.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_ACROSS = tuple(zip((_POINTS + 1) / 2, _WEIGHTS / 2, strict=True))
#: The bending stiffness of the shape s² (1 − s)², in units of D/h.
_BULGE = 0.8
#: Shear softens any web. It is faded in with the spring, by half at 1/10 of the web's stiffness,
#: so that a spring of almost nothing gives the result of beam theory.
_ONSET = 10.0


class Distortion:
    """The shape of the sections, given the twist `springs` on each flange. Elsewhere ψ is 0."""

    def __init__(
        self, section: Properties, z_mid: Values, springs: dict[Flange, Array], E: float, nu: float
    ) -> None:
        self._section = section
        self._springs = springs
        self._E, self._G = E, E / (2 * (1 + nu))
        self._z_top, self._z_bottom = z_mid + section.z_top, z_mid + section.z_bottom
        self._z_centroid = z_mid + section.zc
        #: D/h of the web as a plate. Clamped at one flange only, it resists with 3 D/h.
        self._plate = E * section.tw**3 / (12 * (1 - nu**2) * section.h0)

        self._It_web = section.hw * section.tw**3 / 3
        upper, lower = section.b * section.tf**3, section.b_bottom * section.tf_bottom**3
        self._It_top = (section.It - self._It_web) * upper / (upper + lower)
        self._It_bottom = section.It - self._It_web - self._It_top

        self._spring = springs["top"] + springs["bottom"]
        top, bottom = self._flange_fixities(self._share(self._spring))
        # The slope-deflection equations of the web.
        carry_top, carry_bottom = (1 - top) / 2, (1 - bottom) / 2
        determinant = 1 - carry_top * carry_bottom
        self._psi_top = (carry_top * bottom - top) / determinant
        self._psi_bottom = (carry_bottom * top - bottom) / determinant

    def _share(self, spring: Values) -> Values:
        """The web's share of the rotation, when it is in series with a spring."""
        return 1 - 3 * self._plate / (3 * self._plate + spring)

    def _flange_fixities(self, share: Values) -> list[Array]:
        """How the top and the bottom flange hold the web's edge, from 0 (pinned) to 1 (clamped).

        A flange is held by its restraint and by its own St Venant stiffness. The second is taken
        for the waves in which it would buckle on the web as an elastic foundation, and fades
        with the web's `share`, so that with no restraint the section keeps its shape.
        """
        section = self._section
        fixities = []
        for spring, It, Iz in (
            (self._springs["top"], self._It_top, section.Iz_top),
            (self._springs["bottom"], self._It_bottom, section.Iz_bottom),
        ):
            wave_number_squared = np.sqrt(3 * self._plate * share / (self._E * Iz)) / section.h0
            held = spring + share * self._G * It * wave_number_squared
            fixities.append(1 - 4 * self._plate / (4 * self._plate + held))
        return fixities

    def _slope(self, s: Values) -> Array:
        """The web's slope over θ, at the share `s` of its depth from the bottom."""
        return 1 + self._psi_bottom * (1 - s) * (1 - 3 * s) - self._psi_top * s * (2 - 3 * s)

    def strain_energy(self) -> dict[str, Values]:
        """What the web, the springs and the flanges' own rotations add to twice the energy."""
        top, bottom = self._psi_top, self._psi_bottom
        foundation = 4 * self._plate * (top**2 + top * bottom + bottom**2)
        for spring, psi in ((self._springs["top"], top), (self._springs["bottom"], bottom)):
            foundation += np.where(spring < np.inf, spring, 0.0) * (1 + psi) ** 2
        It = self._It_top * top * (2 + top) + self._It_bottom * bottom * (2 + bottom)
        It += self._It_web * (2 * top**2 - top * bottom + 2 * bottom**2) / 15
        return {"θ θ": foundation, "θ' θ'": self._G * It}

    def second_order_work(self, N: Array, M: Array) -> dict[str, Values]:
        """What the shape adds to ∫ σ (sideways slope)² dA, with M about the straight line."""
        section = self._section
        top, bottom = self._psi_top, self._psi_bottom
        M_centroid = M + N * self._z_centroid

        def stress(z: Values) -> Array:
            return N / section.A - M_centroid * (z - self._z_centroid) / section.Iy

        wagner = stress(self._z_top) * section.Iz_top * top * (2 + top)
        wagner += stress(self._z_bottom) * section.Iz_bottom * bottom * (2 + bottom)
        coupling = np.zeros_like(wagner)
        for s, weight in _ACROSS:
            z = self._z_bottom + s * section.h0
            bulge = section.h0 * s * (1 - s) * (bottom * (1 - s) - top * s)
            force = stress(z) * section.tw * section.h0 * weight
            coupling -= 2 * force * bulge
            wagner += force * bulge * (2 * z + bulge)
        return {"v' θ'": coupling, "θ' θ'": wagner}

    def softening(self, shear: Array) -> dict[str, Values]:
        """What the `shear` in the web takes off twice the energy. It grows as the load squared.

        Shear in a twisted web presses it sideways, by 2 τ t_w times its twist. The web gives way
        as a strip between the flanges: by turning at either edge, and by bulging between them.
        """
        share = self._share(_ONSET * self._spring)
        pressures = [(s, self._slope(s) * s * (1 - s) * weight) for s, weight in _ACROSS]
        at_top = sum(pressure * s for s, pressure in pressures)
        at_bottom = sum(pressure * (1 - s) for s, pressure in pressures)
        between = sum(pressure * s * (1 - s) for s, pressure in pressures)
        top, bottom = (1 - fixity for fixity in self._flange_fixities(share))
        turning = top * at_top**2 + bottom * at_bottom**2 + top * bottom * at_top * at_bottom
        compliance = (turning / (4 - top * bottom) + between**2 / _BULGE) / self._plate
        return {"θ' θ'": share * compliance * (2 * shear * self._section.h0) ** 2}

    def lever(self, z: Values) -> Values:
        """What stands for z in F z θ², for a load that the bent web takes up as even shear."""
        depth = self._section.h0

        def excess(s: Values) -> Array:
            return self._slope(s) ** 2 - 1

        level = np.clip((z - self._z_bottom) / depth, 0.0, 1.0)
        in_web = sum(
            weight * (level * excess(level * s) - (1 - s) * excess(s)) for s, weight in _ACROSS
        )
        beyond = z - self._z_bottom - level * depth
        return z + depth * in_web + beyond * excess(level)

    def height_at(self, flange: Flange, spring: float, z: Values) -> Values:
        """The height that moves by v − zθ as the point at `z` does, by a flange held by `spring`.

        Beyond that flange, the arm to the point turns with it.
        """
        if flange == "top":
            arm = np.maximum(z - self._z_top, 0.0)
        else:
            arm = np.minimum(z - self._z_bottom, 0.0)
        return z - arm * self._share(spring)
