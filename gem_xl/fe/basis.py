"""Cubic Hermite elements, and the integration of a weak form over them."""

import math
from functools import cache

import numpy as np
from numpy.polynomial.polynomial import polyder

from gem_xl.arrays import Array, Values

#: Five-point Gauss–Lobatto rule on 0…1. It is exact to degree 7 and holds both ends and the
#: middle, so the same points serve as the stations of the cross-section checks.
POINTS = np.array([0, 0.5 - math.sqrt(21) / 14, 0.5, 0.5 + math.sqrt(21) / 14, 1])
WEIGHTS = np.array([9, 49, 64, 49, 9]) / 180

#: Row i holds the powers of ξ in the shape function of (value, slope) at the start, then the end.
_POWERS = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float)

#: SHAPES[k] is the k-th derivative by ξ of each shape function (rows) at each point (columns).
SHAPES = [polyder(_POWERS, k, axis=1) @ POINTS ** np.arange(4 - k)[:, None] for k in range(4)]

#: Elements to a product. BLAS would start threads for more, which costs more than it saves.
_BLOCK = 64
#: For each entry of an element's matrix, how many of its two unknowns are slopes.
_SLOPES_IN_PAIRS = np.tile([[0, 1], [1, 2]], (4, 4))

_VANDERMONDE = np.vander(POINTS, increasing=True)
#: `values @ SLOPES` is the derivative by ξ of a quantity known at the points.
SLOPES = ((_VANDERMONDE[:, :4] * np.arange(1, 5)) @ np.linalg.inv(_VANDERMONDE)[1:]).T
#: `values @ BETWEEN` is that quantity at 65 even points of the element.
BETWEEN = (np.vander(np.linspace(0, 1, 65), 5, increasing=True) @ np.linalg.inv(_VANDERMONDE)).T


def cubic(ends: Array, xi: Array, derivative: int = 0) -> Array:
    """The cubic through `ends` (…, element, 4), or its slope by ξ, at `xi` of each element."""
    if xi is POINTS:
        return ends @ SHAPES[derivative]
    powers = ends @ _POWERS
    a, b, c, d = powers[..., :1], powers[..., 1:2], powers[..., 2:3], powers[..., 3:]
    return b + xi * (2 * c + xi * (3 * d)) if derivative else a + xi * (b + xi * (c + xi * d))


class Integrator:
    """Element matrices for the `fields` named, such as "w" or "vθ", on elements of given lengths.

    Each field has four unknowns an element: its value and slope at the start, then at the end.
    """

    def __init__(self, fields: str, lengths: Array) -> None:
        self._fields = fields
        self._lengths = lengths
        size = 4 * len(fields)
        self._scale_pairs = (lengths ** np.arange(3.0)).take(_SLOPES_IN_PAIRS[:size, :size], axis=1)
        #: What turns the unknowns into the `ends` of `cubic`: slopes by x into slopes by ξ.
        self.scale = self._scale_pairs[:, 0].copy()

    def matrices(self, form: dict[str, Values]) -> Array:
        """The matrix of the quadratic form ∫ Σ c a b dx, given as {"a b": c}, for each element.

        A factor is a field with primes for its derivatives, as in "v'' θ'". Each c is a number or
        holds values at the points.
        """
        terms = tuple([term for term, c in form.items() if isinstance(c, np.ndarray) or c])
        table, powers = _tabulate(self._fields, terms)
        weights = np.empty((len(self._lengths), len(terms), len(POINTS)))
        for i, term in enumerate(terms):
            weights[:, i] = form[term]
        weights *= (self._lengths**powers)[:, :, None]
        rows = weights.reshape(len(weights), -1)
        blocks = [rows[i : i + _BLOCK].dot(table) for i in range(0, len(rows), _BLOCK)]
        matrices = blocks[0] if len(blocks) == 1 else np.concatenate(blocks)
        return matrices.reshape(self._scale_pairs.shape) * self._scale_pairs


@cache
def _tabulate(fields: str, terms: tuple[str, ...]) -> tuple[Array, Array]:
    """Each term's weighted matrix at each point, and the power of the length that it takes."""

    def shapes(factor: str) -> Array:
        rows = np.zeros((4 * len(fields), len(POINTS)))
        first = 4 * fields.index(factor[0])
        rows[first : first + 4] = SHAPES[factor.count("'")]
        return rows

    size = 4 * len(fields)
    table = np.zeros((len(terms), len(POINTS), size, size))
    for i, term in enumerate(terms):
        product = np.einsum("p,ip,jp->pij", WEIGHTS, *map(shapes, term.split()))
        table[i] = (product + product.transpose(0, 2, 1)) / 2
    return table.reshape(-1, size * size), np.array([1.0 - term.count("'") for term in terms])
