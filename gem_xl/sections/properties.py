"""Properties of I-sections, for one section or for arrays of stations at once.

Heights are measured up from mid-depth. Root fillets count; welds do not.
"""

import math

import numpy as np

from gem_xl.arrays import Values
from gem_xl.sections.shape import Section

# One root fillet of radius 1: its area, its centroid's distance from each straight side, and its
# second moment about that centroid.
_FILLET_AREA = 1 - math.pi / 4
FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
_FILLET_INERTIA = 1 - 5 * math.pi / 16 - _FILLET_AREA * FILLET_CENTROID**2


class Properties:
    """The gross properties of the plates given, in mm. `symmetric` says the flanges are equal."""

    def __init__(self, *plates: Values, symmetric: bool) -> None:
        h, b, tf, tw, b_bottom, tf_bottom, r, weld = self.plates = plates
        self.h, self.b, self.tf, self.tw, self.b_bottom, self.tf_bottom, self.r = plates[:7]
        self.symmetric = symmetric

        self.hw = hw = h - (tf + tf_bottom)
        #: Between the flanges' centres.
        self.h0 = h - (tf + tf_bottom) / 2
        self.z_top = (h - tf) * 0.5
        self.z_web = (tf_bottom - tf) / 2
        self.z_bottom = (tf_bottom - h) * 0.5
        self.A_top, self.A_bottom = b * tf, b_bottom * tf_bottom
        self.A_web = hw * tw
        #: The area of the two fillets at one flange, and their distance from the web's centre.
        self.A_fillets = 2 * _FILLET_AREA * r * r
        self._fillet_arm = hw * 0.5 - FILLET_CENTROID * r
        self.A = self.A_web + (self.A_top + self.A_bottom + 2 * self.A_fillets)

        #: What a root or weld takes off each flat width c of EN 1993-1-1, Table 5.2.
        self.corner = r + math.sqrt(2) * weld * (r == 0)
        self.c_web = hw - 2 * self.corner
        self.c_top = (b - tw) / 2 - self.corner
        self.c_bottom = (b_bottom - tw) / 2 - self.corner

        fillets_own = 4 * _FILLET_INERTIA * r**4
        fillets_z = fillets_own + 2 * self.A_fillets * (tw / 2 + FILLET_CENTROID * r) ** 2
        self.Iz_top, self.Iz_bottom = tf * b**3 / 12, tf_bottom * b_bottom**3 / 12
        self.Iz_web = hw * (tw**3 / 12) + fillets_z
        self.Iz = self.Iz_web + (self.Iz_top + self.Iz_bottom)
        It_top = _flange_torsion(b, tf, tw, r)
        It_bottom = It_top if symmetric else _flange_torsion(b_bottom, tf_bottom, tw, r)
        self.It = hw * (tw**3 / 3) + (It_top + It_bottom)

        # The web with its fillets, about its own centre.
        Iy_web = self.A_web * hw * hw / 12 + 2 * self.A_fillets * self._fillet_arm**2 + fillets_own
        if symmetric:
            self._equal_flanges(Iy_web)
        else:
            self._unequal_flanges(Iy_web)

    def _equal_flanges(self, Iy_web: Values) -> None:
        #: The centroid, the shear centre and Wagner's integral ∫ z (y² + z²) dA about the centroid.
        self.zc: Values = 0.0
        self.zs: Values = 0.0
        self.wagner: Values = 0.0
        lever = self.z_top * self.z_top
        self.Iy = Iy_web + 2 * self.A_top * (lever + self.tf**2 / 12)
        self.Iw = 2 * self.Iz_top * lever
        #: The smaller elastic modulus.
        self.Wel_y = 2 * self.Iy / self.h
        #: The plastic modulus of what is left when shear takes the whole web.
        self.W_flanges = self.A_top * self.h0 + 2 * self.A_fillets * self._fillet_arm
        self.Wpl_y = self.W_flanges + self.A_web * self.hw * 0.25

    def _unequal_flanges(self, Iy_web: Values) -> None:
        parts = (
            (self.A_top, self.z_top, self.A_top * self.tf**2 / 12, self.Iz_top),
            (self.A_bottom, self.z_bottom, self.A_bottom * self.tf_bottom**2 / 12, self.Iz_bottom),
            (self.A_web + 2 * self.A_fillets, self.z_web, Iy_web, self.Iz_web),
        )
        self.zc = sum(A * z for A, z, _, _ in parts) / self.A
        self.zs = sum(Iz * z for _, z, _, Iz in parts) / self.Iz
        self.Iy = sum(Iy + A * (z - self.zc) ** 2 for A, z, Iy, _ in parts)
        self.Iw = sum(Iz * (z - self.zs) ** 2 for _, z, _, Iz in parts)
        self.wagner = sum(
            (z - self.zc) * (Iz + 3 * Iy + A * (z - self.zc) ** 2) for A, z, Iy, Iz in parts
        )
        self.Wel_y = self.Iy / (self.h / 2 + np.abs(self.zc))
        self.W_flanges = np.minimum(self.A_top, self.A_bottom) * self.h0
        self.Wpl_y = self._plastic_modulus()

    def _plastic_modulus(self) -> Values:
        """∫ |z − z_pl| dA, with the plastic neutral axis in the web or in either flange."""
        half = self.A / 2
        edge = self.h / 2
        in_web = self.z_web + (self.A_top - self.A_bottom) / (2 * self.tw)
        in_web = np.clip(in_web, self.tf_bottom - edge, edge - self.tf)
        axis = np.where(self.A_top > half, edge - half / self.b, in_web)
        axis = np.where(self.A_bottom > half, half / self.b_bottom - edge, axis)

        def plate(width: Values, low: Values, high: Values) -> Values:
            low, high = low - axis, high - axis
            return width * (high * np.abs(high) - low * np.abs(low)) / 2

        fillets = sum(np.abs(self.z_web + side * self._fillet_arm - axis) for side in (1, -1))
        return (
            plate(self.b, edge - self.tf, edge)
            + plate(self.tw, self.tf_bottom - edge, edge - self.tf)
            + plate(self.b_bottom, -edge, self.tf_bottom - edge)
            + self.A_fillets * fillets
        )

    @property
    def W_web(self) -> Values:
        """The plastic modulus of the web and its fillets, about their own centre."""
        return self.A_web * self.hw / 4 + 2 * self.A_fillets * self._fillet_arm

    @property
    def Wel_z(self) -> Values:
        """The elastic modulus about the weak axis."""
        return 2 * self.Iz / np.maximum(self.b, self.b_bottom)

    @property
    def Wpl_z(self) -> Values:
        """The plastic modulus about the weak axis."""
        plates = self.A_top * self.b + self.A_bottom * self.b_bottom + self.A_web * self.tw
        return plates / 4 + 2 * self.A_fillets * (self.tw / 2 + FILLET_CENTROID * self.r)

    @property
    def zj(self) -> Values:
        """Wagner's mono-symmetry length, positive when the top flange is the larger."""
        return self.zs - self.zc - self.wagner / (2 * self.Iy)


def properties(section: Section) -> Properties:
    """The properties of one section."""
    return Properties(*section.plates, symmetric=section.symmetric)


def _flange_torsion(b: Values, tf: Values, tw: Values, r: Values) -> Values:
    """One flange's share of I_t with its junction, after El Darwish and Johnston (1965).

    Their fit covers 0.2 ≤ r/t_f ≤ 1 and 0.5 ≤ t_w/t_f ≤ 1 and holds from r = 0 to 1.5 t_f. Mill
    tables use it for all rolled sizes, up to r = 2.6 t_f and b/8, and so does this: at that end
    (HEAA 300) I_t is 9 % above a warping solution. A larger root, or a web thicker than the
    flange, adds nothing to the junction.
    """
    numbers = not isinstance(b + tf + tw + r, np.ndarray)
    lesser: Values = min if numbers else np.minimum
    greater: Values = max if numbers else np.maximum
    web = lesser(tw / tf, 1.0)
    root = lesser(lesser(r / tf, 2.6), greater(b / (8 * tf), 1.5))
    alpha = -0.042 + 0.2204 * web + 0.1355 * root - 0.0865 * web * root - 0.0725 * web * web
    diameter = tf * ((1 + root) ** 2 + web * (root + web / 4)) / (2 * root + 1)
    return (b / 3 - 0.21 * tf) * tf**3 + greater(alpha, 0.0) * diameter**4
