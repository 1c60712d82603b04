"""The banded eigen-solver against scipy's dense one."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

from gem_xl.fe import banded, sparse


def band(matrix, width):
    return np.asfortranarray([np.append(np.diag(matrix, -k), np.zeros(k)) for k in range(width)])


def root(K, G, width):
    return banded.lowest_root(band(K, width), band(G, width), banded.cholesky(band(K, width)))


@pytest.mark.parametrize("seed", range(60))
def test_random_pencils(seed):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(4, 120))

    def symmetric():
        lower = np.triu(np.tril(rng.standard_normal((size, size))), -3)
        return lower + lower.T

    K, G = symmetric(), symmetric()
    K += np.eye(size) * (0.01 - eigh(K)[0][0])
    G = (G + np.eye(size) * rng.uniform(0, 7)) * 10.0 ** rng.integers(-9, 9)
    largest = eigh(-G, K)[0][-1]
    alpha, mode = root(K, G, 4)
    assert alpha == pytest.approx(1 / largest if largest > 0 else math.inf, rel=2e-5)
    if largest > 0:
        assert -(mode @ K @ mode) / (mode @ G @ mode) == pytest.approx(alpha, rel=1e-4)


@pytest.mark.parametrize(
    ("diagonal", "expected"),
    [
        ([-2.0], 0.5),
        ([0.0, 0.0, 0.0], math.inf),
        ([1.0, 2.0, 0.0], math.inf),
        ([*np.linspace(1, 1e5, 80), -1e-1], 10),
        ([*-np.linspace(0.9999, 1, 80)], 1),
    ],
)
def test_hard_spectra(diagonal, expected):
    assert root(np.eye(len(diagonal)), np.diag(diagonal), 1)[0] == pytest.approx(expected, rel=2e-5)


def test_superlu_out_of_memory_is_a_memory_error(monkeypatch):
    def exhausted(*_, **__):
        raise RuntimeError("SUPERLU_MALLOC fails for buf in intCalloc()")

    monkeypatch.setattr("scipy.sparse.linalg.splu", exhausted)
    with pytest.raises(MemoryError):
        banded.cholesky(sparse.from_band(np.ones((1, 3))))
