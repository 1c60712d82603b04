"""How the written calculation prints its numbers and names."""

import math

from gem_xl.arrays import Values
from gem_xl.ec3.resistance import Interaction

_FIGURES = 4


def number(value: Values, figures: int = _FIGURES) -> str:
    """Four significant figures or the whole number, with no exponent and no idle zeros."""
    value = float(value)
    if math.isinf(value):
        return "∞"
    if abs(value) < 1e-12:
        return "0"
    decimals = figures - 1 - math.floor(math.log10(abs(value)))
    if abs(value) >= 1e5:
        text = f"{round(value, decimals):,.0f}".replace(",", "\N{NO-BREAK SPACE}")
    else:
        text = f"{value:.{max(decimals, 0)}f}"
        text = text.rstrip("0").removesuffix(".") if "." in text else text
    return text.replace("-", "−")


def amount(value: Values, unit: str) -> str:
    """A number of N and mm in `unit`."""
    return f"{number(value / {'kN': 1e3, 'kN·m': 1e6}.get(unit, 1))} {unit}"


def share(value: float) -> str:
    """A utilisation or its inverse, with as many decimals as tell on which side of 1 it lies."""
    if value >= 100 or 0 < value < 0.01:
        return number(value)
    texts = (f"{value:.{decimals}f}" for decimals in range(3, 13))
    return next((text for text in texts if float(text) != 1), "1.000")


def fill(template: str, *values: Values) -> str:
    """Arithmetic with its numbers put in, a negative one in brackets."""
    texts = map(number, values)
    return template.format(*(f"({text})" if text[0] == "−" else text for text in texts))


def shortened(text: str, most: int) -> str:
    """A text on one line, cut to `most` characters."""
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


def named(name: str) -> str:
    """A name that the user gave, on one line."""
    return f"“{shortened(name, 40)}”"


def beside(force: float, resistance: float) -> float:
    """A force, or 0 if it is only rounding error beside its resistance."""
    return force if abs(force) > 1e-8 * resistance else 0.0


def interaction(forces: Interaction) -> tuple[str, str]:
    """The formula and numbers of the branch of Eq. 6.36, or of Eq. 6.2, that governs."""
    N, N_Rk, M, M_Rk, a = forces
    axial = fill("{}/{}", abs(beside(N, N_Rk)) / 1e3, N_Rk / 1e3)
    bending = fill("{}/{}", abs(M) / 1e6, M_Rk / 1e6)
    if not beside(M, M_Rk):
        return "N_Ed/N_Rk", axial
    if forces.by_M_alone or not beside(N, N_Rk):
        return "M_Ed/M_Rk", bending
    if not a:
        return "N_Ed/N_Rk + M_Ed/M_Rk", f"{axial} + {bending}"
    return "N_Ed/N_Rk + (1 − 0.5 a) M_Ed/M_Rk", f"{axial} + (1 − 0.5 × {number(a)}) × {bending}"
