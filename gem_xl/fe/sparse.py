"""Symmetric sparse matrices, for frames whose band would be too wide, and for counting roots."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np

from gem_xl.arrays import Array, Indices
from gem_xl.fe import lapack

#: A `scipy.sparse` array, or SuperLU's factors of one. scipy.sparse is loaded on first use.
Sparse: TypeAlias = Any


def symmetric(entries: Array, rows: Indices, columns: Indices, size: int) -> Sparse:
    """The matrix whose lower triangle is the sum of these entries."""
    from scipy.sparse import csc_array

    halved = np.where(rows == columns, entries / 2, entries)
    lower = csc_array((halved, (rows, columns)), shape=(size, size))
    return (lower + lower.T).tocsc()


def from_band(band: Array) -> Sparse:
    """A matrix that is held in LAPACK's lower band storage."""
    offsets, columns = band.nonzero()
    return symmetric(band[offsets, columns], columns + offsets, columns, band.shape[1])


@contextmanager
def superlu() -> Iterator[None]:
    """SuperLU says that memory has run out by a `RuntimeError`. This raises `MemoryError`."""
    # It reserves all it can, and OpenBLAS would wait for ever for a buffer. So that comes first.
    lapack.dtrsv(np.ones((1, 1)), np.ones(1))
    try:
        yield
    except RuntimeError as error:
        if "alloc" in str(error).lower():
            raise MemoryError from error
        raise


@superlu()
def factors(matrix: Sparse) -> Sparse:
    """L D Lᵀ, as L and U. No rows are swapped, so the pivots have the signs of the eigenvalues."""
    from scipy.sparse.linalg import splu

    return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})


def negative_pivots(factored: Sparse) -> int:
    """The number of negative eigenvalues, by Sylvester's law of inertia."""
    return int(np.count_nonzero(factored.U.diagonal() < 0))


def _regular_factors(matrix: Sparse) -> Sparse | None:
    """The factors, or None if the matrix is singular."""
    try:
        return factors(matrix)
    except RuntimeError as error:
        if "singular" not in str(error):
            raise
        return None


def definite_factors(matrix: Sparse) -> Sparse | None:
    """The factors, or None if the matrix is not positive definite."""
    if (factored := _regular_factors(matrix)) is None:
        return None
    swapped = (factored.perm_r != factored.perm_c).any()
    return None if swapped or negative_pivots(factored) else factored


@superlu()
def solve_indefinite(matrix: Sparse, loads: Array) -> Array | None:
    """The solution for a matrix that may have negative eigenvalues, or None if it is singular."""
    factored = _regular_factors(matrix)
    return None if factored is None else factored.solve(loads)
