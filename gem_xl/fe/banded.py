"""Symmetric banded matrices: assembly, solution and the lowest positive buckling root.

A matrix is held in LAPACK's lower band storage. The band of a frame of many bays and storeys is
mostly zeros and outgrows the frame, so that matrix is sparse instead.
"""

import math
from functools import cache, lru_cache
from typing import Any, TypeAlias

import numpy as np

from gem_xl.arrays import Array, Indices, Mask, Values, smallest
from gem_xl.fe import lapack, sparse

#: A root is proved lowest by a Cholesky factor this fraction below it.
PROOF = 1e-5
#: A root this many times the smallest of either sign is rounding error: nothing buckles.
_NO_ROOT = 1e8
#: With a pivot this small beside its diagonal entry, the softest movement is looked for.
_SMALL_PIVOT = 1e-7
#: A movement this soft beside the diagonal is resisted by little but rounding error.
_SOFTEST = 1e-14
_FEWEST_STEPS, _MOST_STEPS = 5, 16
#: Patterns of up to this many elements are remembered: 128 of them take under 5 MB.
_SMALL = 100
#: A band wider than this, and of more entries than this, gives way to a sparse matrix.
_WIDEST, _LARGEST = 40, 500_000

#: A band or a sparse matrix, or the factor of one.
Matrix: TypeAlias = Any


class Assembler:
    """Adds element arrays into global ones.

    `slots` holds, for each element, flat indices into `free`, which says what is not fixed.
    """

    def __init__(self, slots: Indices, free: Mask) -> None:
        numbers = free.cumsum()
        self.size = size = numbers.item(-1)
        # What is fixed gets the number `size`, and is summed into a bin that is thrown away.
        self.unknowns = unknowns = np.where(free.ravel(), numbers - 1, size).take(slots)
        upper = np.tri(slots.shape[1], dtype=bool).T
        rows, columns = upper.nonzero()
        self._entries = rows * len(upper) + columns
        i, j = unknowns.take(rows, axis=1), unknowns.take(columns, axis=1)
        low, high = np.minimum(i, j), np.maximum(i, j)
        both = high < size
        offset = (high - low) * both
        self._width = int(offset.max()) + 1
        self._places = None
        if self._width > _WIDEST and size * self._width > _LARGEST:
            self._places = both, high[both], low[both]
        else:
            self._slots = np.where(both, low * self._width + offset, size * self._width).ravel()

    def matrix(self, elements: Array, springs: Array | None = None) -> Matrix:
        """The sum of the element matrices, with any `springs` on its diagonal."""
        entries = elements.reshape(len(elements), -1).take(self._entries, axis=1)
        if self._places is not None:
            kept, rows, columns = self._places
            matrix = sparse.symmetric(entries[kept], rows, columns, self.size)
            i = np.arange(self.size)
            return matrix if springs is None else matrix + sparse.symmetric(springs, i, i, len(i))
        sums: Values = np.bincount(self._slots, entries.ravel(), self.size * self._width + 1)
        band = sums[:-1].reshape(self.size, self._width).T
        if springs is not None:
            band[0] += springs
        return band

    def vector(self, elements: Array) -> Array:
        """The sum of the element vectors."""
        total: Values = np.bincount(self.unknowns.ravel(), elements.ravel(), self.size + 1)
        return total[:-1]

    def scatter(self, solution: Array) -> Array:
        """Each element's share of one solution, or of several in rows."""
        padded = np.zeros((*solution.shape[:-1], self.size + 1))
        padded[..., :-1] = solution
        return padded.take(self.unknowns, axis=-1)


def assembler(slots: Indices, free: Mask) -> Assembler:
    """An `Assembler`. Members of one kind share their pattern, whatever their sizes and loads."""
    if len(slots) > _SMALL:
        return Assembler(slots, free)
    return _remembered(slots.tobytes(), len(slots), free.tobytes())


@lru_cache(maxsize=128)
def _remembered(slots: bytes, elements: int, free: bytes) -> Assembler:
    return Assembler(np.frombuffer(slots, np.intp).reshape(elements, -1), np.frombuffer(free, bool))


def diagonal_of(matrix: Matrix) -> Array:
    """The main diagonal."""
    return matrix[0] if isinstance(matrix, np.ndarray) else matrix.diagonal()


def _against(G: Matrix, vector: Array) -> Array:
    """−G x."""
    if isinstance(G, np.ndarray):
        return lapack.dsbmv(len(G) - 1, -1.0, G, vector, lower=1)
    return -(G @ vector)


def product(matrix: Matrix, vector: Array) -> Array:
    """A matrix times a vector."""
    return -_against(matrix, vector)


def cholesky(matrix: Matrix) -> Matrix | None:
    """The Cholesky factor, or None if the matrix is not positive definite."""
    if not isinstance(matrix, np.ndarray):
        return sparse.definite_factors(matrix)
    factor, failed = lapack.dpbtrf(matrix, lower=1)
    return None if failed else factor


def sound_cholesky(matrix: Matrix) -> Matrix | None:
    """The Cholesky factor, or None if the matrix is too near singular to be trusted."""
    factor = cholesky(matrix)
    if factor is None:
        return None
    diagonal = diagonal_of(matrix)
    if isinstance(factor, np.ndarray) and smallest(factor[0] ** 2 / diagonal) > _SMALL_PIVOT:
        return factor
    # Rounding error in a pivot depends on the machine, so two inverse iterations decide.
    load = diagonal * solve(factor, _noise_for(diagonal))
    movement = solve(factor, load)
    return factor if movement @ load > _SOFTEST * (movement**2 @ diagonal) else None


def solve(factor: Matrix, loads: Array) -> Array:
    """The solution for one load vector, or for several in columns."""
    if isinstance(factor, np.ndarray):
        return lapack.dpbtrs(factor, loads, 1)[0]
    with sparse.superlu():
        return factor.solve(loads)


def solve_symmetric(matrix: Matrix, *loads: Array) -> tuple[Array, bool] | None:
    """The solutions, in rows, and whether the matrix is positive definite. None if singular."""
    columns = np.array(loads).T
    factor = cholesky(matrix)
    if factor is not None:
        return solve(factor, columns).T, True
    if not isinstance(matrix, np.ndarray):
        found = sparse.solve_indefinite(matrix, columns)
        return None if found is None else (found.T, False)
    width, size = len(matrix) - 1, matrix.shape[1]
    whole = np.zeros((3 * width + 1, size), order="F")
    whole[2 * width :] = matrix
    for k in range(1, width + 1):
        whole[2 * width - k, k:] = matrix[k, : size - k]
    *_, found, failed = lapack.dgbsv(width, width, whole, columns, overwrite_ab=True)
    return None if failed else (found.T, False)


def lowest_root(K: Matrix, G: Matrix, factor: Matrix) -> tuple[float, Array | None]:
    """The lowest α > 0 that makes K + αG singular, and its mode; (inf, None) if there is none.

    `factor` is K's. Lanczos steps bound the root from above, and a Cholesky factor of K + αG
    proves that no root lies below α. Until the two meet, the steps restart nearer the root.
    """
    noise = _noise_for(diagonal_of(K))
    low, high = 0.0, math.inf
    ceiling = None
    while True:
        mu, reach, mode = _lanczos(factor, G, noise)
        if not reach:
            return math.inf, None
        ceiling = ceiling or _NO_ROOT / reach
        estimate = min(high, low + 1 / mu) if mu > 0 else high
        if estimate > ceiling:
            if cholesky(K + ceiling * G) is not None:
                return math.inf, None
            estimate = high = ceiling

        trial = max(estimate * (1 - PROOF), low)
        proof = cholesky(K + trial * G)
        if proof is not None:
            above, mode = _polish(proof, G, mode)
            if above <= 2 * PROOF * trial or high <= trial * (1 + 2 * PROOF):
                return min(trial + above, high), mode

        step = 0.01
        while proof is None:
            high = trial
            trial = high - step * (high - low)
            proof = cholesky(K + trial * G)
            step = min(10 * step, 0.9)
        low = trial
        factor = proof


def _noise_for(diagonal: Array) -> Array:
    return _noise(1 << len(diagonal).bit_length())[: len(diagonal)] * np.sqrt(diagonal)


@cache
def _noise(size: int) -> Array:
    """A fixed start with a share of every mode, so that each run gives the same answer."""
    return np.random.default_rng(1993).standard_normal(size)


def _lanczos(factor: Matrix, G: Matrix, start: Array) -> tuple[float, float, Array]:
    """Ritz values of −G x = μ A x, given A's factor: the largest, the largest in size, its mode."""
    size = len(start)
    basis: list[Array] = []
    diagonal: list[float] = []
    beside: list[float] = []
    # Each q is a basis vector, and each p is A q.
    p = previous = start.copy()
    q = solve(factor, p)
    norm = math.sqrt(lapack.ddot(p, q))
    scale = 0.0
    for step in range(1, _MOST_STEPS + 1):
        p = lapack.dscal(1 / norm, p)
        q = lapack.dscal(1 / norm, q)
        basis.append(q)
        following = _against(G, q)
        if beside:
            following = lapack.daxpy(previous, following, size, -norm)
        diagonal.append(lapack.ddot(following, q))
        scale = max(scale, abs(diagonal[-1]), norm if beside else 0.0)
        p, previous = lapack.daxpy(p, following, size, -diagonal[-1]), p
        q = solve(factor, p)
        norm = math.sqrt(max(lapack.ddot(p, q), 0.0))
        spent = norm <= 1e-8 * scale or step in (size, _MOST_STEPS)
        if spent or step >= _FEWEST_STEPS:
            values, vectors, _ = lapack.dstev(diagonal, beside or [0.0])
            mu = values.item(-1)
            # The error of μ is residual²/gap. Once that is small enough, μ can be proved.
            residual = norm * vectors.item(-1)
            if spent or residual**2 < PROOF / 10 * mu * (mu - values.item(-2)):
                break
        beside.append(norm)
    return mu, max(mu, -values.item(0)), vectors[:, -1].dot(basis)


def _polish(factor: Matrix, G: Matrix, mode: Array) -> tuple[float, Array]:
    """One inverse iteration: how far Rayleigh's quotient lies above the shift, and the mode."""
    load = _against(G, mode)
    mode = solve(factor, load)
    work = lapack.ddot(mode, _against(G, mode))
    return (lapack.ddot(mode, load) / work if work > 0 else math.inf), mode
