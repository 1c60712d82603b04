"""Imperfections for global analysis: EN 1993-1-1, 5.3.2."""

import math

#: L/e0 of Table 5.1, for elastic and for plastic analysis.
BOW = {"a0": (350, 300), "a": (300, 250), "b": (250, 200), "c": (200, 150), "d": (150, 100)}


def alpha_h(height: float) -> float:
    """α_h of Eq. 5.5, for a height in mm."""
    return min(max(2 / math.sqrt(max(height / 1000, 1.0)), 2 / 3), 1.0)


def sway(height: float, columns: int) -> float:
    """φ of Eq. 5.5, for a height in mm."""
    return alpha_h(height) * math.sqrt(0.5 * (1 + 1 / columns)) / 200


def e0(excess: float, alpha: float, core: float, critical_share: float, gamma: float) -> float:
    """e0 of Eq. 5.10, where `excess` is λ − 0.2, `core` is M_Rk/N_Rk and `critical_share` χ λ².

    With λ as `excess` it is Eq. 23 of Ferreira et al.
    """
    return alpha * max(excess, 0.0) * core * (1 - critical_share / gamma) / (1 - critical_share)
