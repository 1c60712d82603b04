"""Every buckling root below a limit, found a few at a time so that memory stays small.

K + αG is singular at a root. The roots below α are counted by the negative pivots of that matrix,
and ARPACK finds those of each slice of μ = 1/α.
"""

from collections.abc import Iterator

import numpy as np

from gem_xl.arrays import Array
from gem_xl.fe import sparse
from gem_xl.fe.banded import Matrix, diagonal_of

#: A slice is halved until it holds no more roots than this.
_SLICE = 16
#: Roots that differ by less than this fraction are one root, with several modes.
_EQUAL = 1e-6


def roots_below(
    K: Matrix, G: Matrix, lowest: tuple[float, Array], limit: float
) -> Iterator[tuple[float, Array]]:
    """Each root with its mode, in rising order. `lowest` is the first, even if above the limit."""
    if lowest[0] < limit:
        pencil = _Pencil(K, G)
        count = pencil.count_above(1 / limit)
        if count > 1:
            return pencil.between(1 / limit, 1.001 / lowest[0], count, 0)
    return iter([lowest])


class _Pencil:
    """−G x = μ K x as sparse matrices, scaled so that K has ones on its diagonal."""

    def __init__(self, K: Matrix, G: Matrix) -> None:
        self._scale = diagonal_of(K) ** -0.5
        self._K, self._G = self._scaled(K), self._scaled(G)

    def _scaled(self, matrix: Matrix) -> sparse.Sparse:
        scaled = sparse.from_band(matrix) if isinstance(matrix, np.ndarray) else matrix.copy()
        scaled.data *= self._scale[scaled.indices] * self._scale.repeat(np.diff(scaled.indptr))
        return scaled

    def count_above(self, mu: float) -> int:
        """The number of roots below 1/μ."""
        return sparse.negative_pivots(sparse.factors(mu * self._K + self._G))

    def between(
        self, low: float, high: float, above_low: int, above_high: int
    ) -> Iterator[tuple[float, Array]]:
        """The roots with μ between `low` and `high`, given how many lie above each."""
        from scipy.sparse.linalg import eigsh

        count = above_low - above_high
        middle = (low + high) / 2
        if count > _SLICE and high - low > 100 * _EQUAL * high:
            above_middle = self.count_above(middle)
            yield from self.between(middle, high, above_middle, above_high)
            yield from self.between(low, middle, above_low, above_middle)
            return
        if count <= 0:
            return
        size = len(self._scale)
        start = np.random.default_rng(1993).standard_normal(size)
        with sparse.superlu():
            mu, modes = eigsh(-self._G, min(count, size - 1), self._K, sigma=middle, v0=start)
        order = np.argsort(-mu)[: np.count_nonzero(mu > 0)]
        repeats = np.split(order, np.flatnonzero(np.diff(mu[order]) < -_EQUAL * high) + 1)
        for same in repeats:
            for mode in _apart(modes[:, same]).T:
                yield 1 / float(mu[same[0]]), mode * self._scale


def _apart(modes: Array) -> Array:
    """The modes of one root, remixed so that parts which buckle by themselves each have their own.

    Each is made to move one unknown that all the others leave still.
    """
    from scipy.linalg import qr

    count = modes.shape[1]
    if count == 1:
        return modes
    own = qr(modes.T, mode="r", pivoting=True)[1][:count]
    return modes @ np.linalg.inv(modes[own])
