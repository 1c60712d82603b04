"""The yardstick: the least that a buckling solve of 200 elements can do, and a dense solve."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded, eigh
from scipy.linalg.blas import dsbmv

ELEMENTS = 200
UNKNOWNS = 804
HALF_BANDWIDTH = 7
STEPS = 15


def _bands() -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(0)
    K, G = (np.asfortranarray(rng.random((HALF_BANDWIDTH + 1, UNKNOWNS))) for _ in range(2))
    K[0] += 20
    return K, G


def kernel() -> Callable[[], object]:
    """Two batched products of 24 × 8 arrays, one banded factorisation, 15 products and solves."""
    K, G = _bands()
    B, C = np.random.default_rng(1).random((2, ELEMENTS, 24, 8))

    def run() -> object:
        products = B.transpose(0, 2, 1) @ C, C.transpose(0, 2, 1) @ B
        factor = cholesky_banded(K, lower=True, check_finite=False)
        x = np.ones(UNKNOWNS)
        for _ in range(STEPS):
            load = dsbmv(HALF_BANDWIDTH, 1.0, G, x, lower=1)
            x = cho_solve_banded((factor, True), load, check_finite=False)
        return products, x

    return run


def dense() -> Callable[[], object]:
    """`eigh` on matrices of the same size and band, as a simple solver would call it."""
    K, G = (
        sum(np.diag(band[k, : UNKNOWNS - k], -k) for k in range(HALF_BANDWIDTH + 1))
        for band in _bands()
    )
    return lambda: eigh(G, K, subset_by_index=[UNKNOWNS - 1, UNKNOWNS - 1])
