"""Solutions past a peak, where the stiffness is not positive definite, against numpy's."""

import numpy as np
import pytest

from gem_xl.fe import banded, sparse

SIZE = 30


def as_band(matrix, width):
    return np.array([np.pad(matrix.diagonal(-k), (0, k)) for k in range(width + 1)])


def as_sparse(matrix, width):
    rows, columns = np.tril(matrix).nonzero()
    return sparse.symmetric(matrix[rows, columns], rows, columns, len(matrix))


def with_negative_roots(count, width):
    lower = np.triu(np.tril(np.random.default_rng(width).standard_normal((SIZE, SIZE))), -width)
    matrix = lower + lower.T
    roots = np.linalg.eigvalsh(matrix)
    shift = roots[count - 1 : count + 1].mean() if count else roots[0] - 1
    return matrix - shift * np.eye(SIZE)


@pytest.mark.parametrize("stored", [as_band, as_sparse])
@pytest.mark.parametrize("width", [0, 1, 7])
@pytest.mark.parametrize("negative", [0, 1, 2, 15])
def test_solutions_and_whether_the_matrix_is_definite(stored, width, negative):
    matrix = with_negative_roots(negative, width)
    loads = np.random.default_rng(0).standard_normal((2, SIZE))
    kept = stored(matrix, width)
    found, definite = banded.solve_symmetric(kept, *loads)
    assert found == pytest.approx(np.linalg.solve(matrix, loads.T).T)
    assert definite == (not negative)
    assert banded.product(kept, found[0]) == pytest.approx(loads[0])


@pytest.mark.parametrize("stored", [as_band, as_sparse])
def test_zeros_on_the_diagonal_are_no_obstacle(stored):
    matrix = np.array([[0.0, 2.0], [2.0, 0.0]])
    found, definite = banded.solve_symmetric(stored(matrix, 1), np.array([2.0, 6.0]))
    assert found[0] == pytest.approx([3, 1])
    assert not definite


@pytest.mark.parametrize("stored", [as_band, as_sparse])
def test_a_singular_matrix_has_no_solution(stored):
    assert banded.solve_symmetric(stored(np.ones((2, 2)), 1), np.ones(2)) is None
