"""The factors that stand for the shape of a moment diagram, from the diagram itself."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gem_xl.arrays import Array

#: What the transverse loads add to the straight line between the end moments: nothing, the
#: parabola of a uniform load, the triangle of a central point load, or anything else.
Shape: TypeAlias = Literal["linear", "parabola", "triangle", "other"]

#: A diagram is taken as a tabulated one if it is within this share of its peak everywhere.
_MATCH = 0.01
#: k_c of Table 6.6 by shape, ψ and the mid-span moment over the larger end moment.
_K_C_HELD_ENDS = (
    ("parabola", 1.0, -0.5, 0.90),
    ("parabola", 0.0, -0.5, 0.91),
    ("triangle", 1.0, -1.0, 0.77),
    ("triangle", 0.0, -5 / 6, 0.82),
)
_K_C_NO_END_MOMENTS = {"parabola": 0.94, "triangle": 0.86}
_TARAS_NO_END_MOMENTS = {"parabola": 1.05, "triangle": 1.11}

_S = np.linspace(0, 1, 201)
_WAVES = np.arange(1, 13)
_SINES = np.sin(np.pi * _WAVES[:, None] * _S)


class Diagram(NamedTuple):
    """A moment diagram, scaled to a peak of 1, at even steps along its length.

    `M_h` is the larger end moment, `psi` the other one over it, `M_s` the moment at mid-span and
    `free` the most that the transverse loads add.
    """

    M: Array
    shape: Shape
    M_h: float
    psi: float
    M_s: float
    free: float

    @property
    def has_end_moments(self) -> bool:
        """Whether either end has a moment."""
        return abs(self.M_h) > _MATCH


def diagram(x: Array, M: Array) -> Diagram:
    """The diagram of the moments `M` at the rising positions `x`. No moment counts as uniform."""
    peak = np.abs(M).max()
    s = (x - x[0]) / (x[-1] - x[0])
    m = M / peak if peak else np.ones(len(M))
    even = np.interp(_S, s, m)
    small, large = sorted((float(m[0]), float(m[-1])), key=abs)
    free = m - (m[0] + (m[-1] - m[0]) * s)
    M_s = float(even[len(_S) // 2])
    rise = M_s - (small + large) / 2
    shapes: dict[Shape, Array] = {
        "linear": 0 * s,
        "parabola": rise * 4 * s * (1 - s),
        "triangle": rise * (1 - np.abs(2 * s - 1)),
    }
    matches = [name for name, ideal in shapes.items() if np.abs(free - ideal).max() <= _MATCH]
    psi = small / large if abs(large) > 1e-9 else 1.0
    shape = matches[0] if matches else "other"
    return Diagram(even, shape, large, psi, M_s, float(np.abs(free).max()))


def C_m_table(M_h: float, psi: float, M_s: float, *, concentrated: bool) -> float:
    """C_m of Table B.3. A straight diagram gives its first row, 0.6 + 0.4 ψ ≥ 0.4."""
    if abs(M_s) > abs(M_h):
        alpha_h = M_h / M_s
        if alpha_h < 0 and psi < 0:
            alpha_h *= 1 + 2 * psi
        return 0.90 + 0.10 * alpha_h if concentrated else 0.95 + 0.05 * alpha_h
    alpha_s = M_s / M_h if M_h else 1.0
    if alpha_s >= 0:
        return max(0.2 + 0.8 * alpha_s, 0.4)
    reversal = max(-psi, 0.0)
    return max((0.2 * reversal if concentrated else 0.1 * (1 + reversal)) - 0.8 * alpha_s, 0.4)


def C_m(d: Diagram) -> float:
    """C_m of Table B.3. A diagram that it lacks takes its worse column, with the worst M_s.

    M_s is then the moment at mid-span or at any crest between the ends.
    """
    if d.shape != "other":
        return C_m_table(d.M_h, d.psi, d.M_s, concentrated=d.shape == "triangle")
    rise = np.diff(d.M)
    crests = d.M[1:-1][rise[1:] * rise[:-1] <= 1e-12]
    return max(
        C_m_table(d.M_h, d.psi, M_s, concentrated=concentrated)
        for M_s in (d.M_s, *crests.tolist())
        for concentrated in (False, True)
    )


def C_1(d: Diagram) -> float:
    """M_cr over that under a uniform moment, on forks and with the loads at the shear centre.

    It is the lower bound for I_w = 0, as in NCCI SN003: the root of θ″ + M² θ/(EI_z GI_t) = 0,
    with θ as a sine series.
    """
    scaled = _SINES * d.M / _WAVES[:, None]
    return float(np.linalg.eigvalsh(2 * _S[1] * scaled @ scaled.T)[-1] ** -0.5)


def k_c(d: Diagram) -> float:
    """k_c of Table 6.6.

    A diagram that it lacks takes 1/√C_1, but no less than a value that goes from the table's for
    the end moments alone to 0.91, its highest for held ends, as the transverse loads grow.
    """
    linear = 1 / (1.33 - 0.33 * d.psi)
    if d.shape == "linear":
        return linear
    if not d.has_end_moments:
        return _K_C_NO_END_MOMENTS.get(d.shape) or max(C_1(d) ** -0.5, 0.91)
    for shape, psi, ratio, value in _K_C_HELD_ENDS:
        if d.shape == shape and max(abs(d.psi - psi), abs(d.M_s / d.M_h - ratio)) <= _MATCH:
            return value
    return max(C_1(d) ** -0.5, linear + (0.91 - linear) * min(d.free, 1.0))


def taras_factor(d: Diagram) -> float:
    """φ of Taras (2010), as in Anwar (2015), 2.4; 1 for a diagram that is not listed there."""
    if d.shape == "linear":
        return 1.25 - 0.1 * d.psi - 0.15 * d.psi**2
    return 1.0 if d.has_end_moments else _TARAS_NO_END_MOMENTS.get(d.shape, 1.0)


def C_m0_linear(psi: float, share: float) -> float:
    """C_my,0 of Table A.2 for end moments, where `share` is N_Ed/N_cr,y."""
    return 0.79 + 0.21 * psi + 0.36 * (psi - 0.33) * share


def C_m0(d: Diagram, share: float) -> float:
    """C_my,0 of Table A.2, where `share` is N_Ed/N_cr,y.

    Its second row, by the deflection δ, gives the last two: 1 − 0.18 and 1 + 0.03 times the share.
    """
    if d.shape == "linear":
        return C_m0_linear(d.psi, share)
    # π² EI δ/(L² M), with the deflection as a sine series.
    deflection = (2 * _S[1] * _SINES @ d.M / _WAVES**2) @ _SINES
    return 1 + (float(np.abs(deflection).max()) - 1) * share
