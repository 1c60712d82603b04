"""Elastic-perfectly-plastic steel under a direct stress and a shear stress, by von Mises.

Stresses are in units of f_y, and `shear` is √3 τ, so the yield surface is the unit circle.
"""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Indices

#: A fibre that starts at f_y, beside a weld, is elastic until it is strained further.
_ON_THE_SURFACE = 1 + 1e-12


class Stress(NamedTuple):
    """The stresses of some fibres."""

    direct: Array
    shear: Array


class Yielding(NamedTuple):
    """The fibres that flow, as flat indices, and their tangent moduli in units of E.

    The moduli are on the strains ε and γ/√3. For any other fibre they are 1, 0 and 3 G/E.
    """

    fibres: Indices
    direct: Array
    coupled: Array
    shear: Array


def return_to_yield(trial: Stress, shear_modulus: float) -> Yielding:
    """Bring elastic `trial` stresses back to the nearest point of the surface, in place.

    `shear_modulus` is 3 G/E.
    """
    size = trial.direct * trial.direct + trial.shear * trial.shear
    fibres = np.flatnonzero(size > _ON_THE_SURFACE)
    size, direct, shear = size.take(fibres), trial.direct.take(fibres), trial.shear.take(fibres)

    # This plastic multiplier is exact for either stress alone. For both it sets the direction to
    # within 0.001 rad, and the stress is then put on the surface exactly.
    flow = (np.sqrt(size) - 1) * size / (size + (shear_modulus - 1) * shear * shear)
    left_direct = 1 / (1 + flow)
    left_shear = 1 / (1 + shear_modulus * flow)
    direct *= left_direct
    shear *= left_shear
    radius = np.sqrt(direct * direct + shear * shear)
    direct /= radius
    shear /= radius
    trial.direct.put(fibres, direct)
    trial.shear.put(fibres, shear)

    # The stress can move only along the surface, in the direction (shear, −direct).
    left_shear *= shear_modulus
    along = left_direct * left_shear / (left_direct * direct * direct + left_shear * shear * shear)
    turned = along * shear
    return Yielding(fibres, turned * shear, -turned * direct, along * direct * direct)
