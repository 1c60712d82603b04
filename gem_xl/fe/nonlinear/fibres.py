"""An I-section as fibres, with the residual stresses of rolling or welding.

Arrays have a row for each section and a column for each fibre: the top flange, the web, the bottom
flange, then any root fillets. Fibres stand at the two Gauss points of each strip of a plate, so
they have the section's area and plastic moduli, and residual stresses that balance.
"""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, Values
from gem_xl.sections.properties import FILLET_CENTROID, Properties

_GAUSS = np.array([-1, 1]) / math.sqrt(12)
#: Beside a weld, steel within this share of a plate's width is at f_y in tension.
_WELDED_ZONE = 0.1
_WELDED_COMPRESSION = 0.25


def _strips(*edges: float) -> tuple[Array, Array]:
    """The places and shares of the fibres between some edges, across a plate of unit width."""
    widths = np.diff(edges)[:, None]
    places = np.array(edges[:-1])[:, None] + widths * (0.5 + _GAUSS)
    return places.ravel(), widths.repeat(2) / 2


_ACROSS, _FLANGE_SHARES = _strips(*np.linspace(-0.5, 0.5, 11))
#: The web has two fibres at each level, for its own stiffness sideways.
_LEVELS, _LEVEL_SHARES = _strips(-0.5, -0.4, -0.2, 0.0, 0.2, 0.4, 0.5)
_UP = _LEVELS.repeat(2)
_WEB_SHARES = _LEVEL_SHARES.repeat(2) / 2
_THROUGH = np.tile(_GAUSS, len(_LEVELS))

TOP = slice(0, len(_ACROSS))
WEB = slice(TOP.stop, TOP.stop + len(_UP))
BOTTOM = slice(WEB.stop, WEB.stop + len(_ACROSS))
#: Where each fibre of the web starts and ends, in depths of the web from its centre.
WEB_EDGES = (np.concatenate(([0.0], _LEVEL_SHARES.cumsum())) - 0.5)[
    np.arange(len(_LEVELS)).repeat(2) + np.arange(2)[:, None]
]

_LINEAR_FLANGE = 1 - 4 * np.abs(_ACROSS)
_LINEAR = np.concatenate((_LINEAR_FLANGE, 4 * np.abs(_UP) - 1, _LINEAR_FLANGE))
_NEAR_A_WELD = np.concatenate((np.abs(_ACROSS), 0.5 - np.abs(_UP), np.abs(_ACROSS))) < _WELDED_ZONE
_WELDED = np.where(_NEAR_A_WELD, 1.0, -_WELDED_COMPRESSION)


class Pattern(NamedTuple):
    """Residual stress: the peak of the `linear` pattern over f_y, and where it is `welded`."""

    linear: Values = 0.0
    welded: Values = False


class Fibres(NamedTuple):
    """The fibres of some sections. Heights are above mid-depth, and `residual` is over f_y.

    `z_plate` is the height of the fibre's plate. Twist shears a fibre by `rho` θ′.
    """

    area: Array
    y: Array
    z: Array
    z_plate: Array
    rho: Array
    residual: Array


def fibres_of(section: Properties, pattern: Pattern, shape: tuple[int, ...]) -> Fibres:
    """The fibres of sections whose dimensions are numbers, or arrays of this `shape`."""
    s = section
    # St Venant's shear is linear through a plate. Its root mean square is at ρ = t/√3, and the
    # flanges take what the junctions add to I_t.
    in_flanges = (s.It - s.A_web * s.tw**2 / 3) / (s.A_top * s.tf**2 + s.A_bottom * s.tf_bottom**2)

    def column(values: Values) -> Values:
        return np.asarray(values)[..., None]

    def flange(area: Values, b: Values, t: Values, z: Values) -> tuple[Values, ...]:
        area, b, z, rho = map(column, (area, b, z, t * np.sqrt(in_flanges)))
        return area * _FLANGE_SHARES, b * _ACROSS, z, z, rho

    hw, tw, z_web = map(column, (s.hw, s.tw, s.z_web))
    web = hw * tw * _WEB_SHARES, tw * _THROUGH, z_web + hw * _UP, z_web, tw / math.sqrt(3)
    rolled = bool(np.any(s.r))
    table = np.zeros((len(Fibres._fields), *shape, BOTTOM.stop + 4 * rolled))
    plates = [
        (TOP, flange(s.A_top, s.b, s.tf, s.z_top)),
        (WEB, web),
        (BOTTOM, flange(s.A_bottom, s.b_bottom, s.tf_bottom, s.z_bottom)),
    ]
    if rolled:
        inset = column(FILLET_CENTROID * s.r)
        y = (tw / 2 + inset) * (-1, 1, -1, 1)
        z = z_web + (hw / 2 - inset) * (1, 1, -1, -1)
        plates.append((slice(BOTTOM.stop, None), (column(s.A_fillets / 2), y, z, z_web)))
    for place, values in plates:
        for row, value in zip(table, values, strict=False):
            row[..., place] = value
    linear = column(pattern.linear) * _LINEAR
    table[-1, ..., : BOTTOM.stop] = np.where(column(pattern.welded), _WELDED, linear)
    return Fibres(*table.reshape(len(table), -1, table.shape[-1]))
