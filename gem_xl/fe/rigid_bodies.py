"""A structure as rigid bodies with three movements each, and a movement that nothing resists."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from gem_xl.arrays import Array
from gem_xl.fe.sparse import Sparse, superlu
from gem_xl.fe.topology import End, Topology

#: A body's number, and a factor on each of its three movements.
Term: TypeAlias = tuple[int, Sequence[float]]
#: A movement of one point, or the difference between two: the sum of its terms.
Movement: TypeAlias = Sequence[Term]

_ITERATIONS = 12


def bodies(topology: Topology, parted: Callable[[End], bool]) -> list[int]:
    """The rigid body, numbered from 0, of each member. Bodies part at the ends named."""
    joined = ([end.member for end in ends if not parted(end)] for ends in topology.ends_at)
    return topology.groups(pair for members in joined for pair in pairwise(members))


def difference(first: Term, second: Term) -> Movement:
    """The first movement less the second."""
    body, factors = second
    return first, (body, [-each for each in factors])


def matrix_of(movements: Sequence[Movement], count: int) -> Sparse:
    """A sparse row for each movement, on the movements of `count` bodies."""
    from scipy.sparse import csr_array

    rows = np.repeat(np.arange(len(movements)), [3 * len(each) for each in movements])
    columns = [3 * body + i for each in movements for body, _ in each for i in range(3)]
    values = [value for each in movements for _, factors in each for value in factors]
    return csr_array((values, (rows, columns)), shape=(len(movements), 3 * count), dtype=float)


@superlu()
def least_resisted(held: Sparse, measure: Sparse, lever: float) -> Array | None:
    """A movement x of the bodies with |held x| < lever |measure x|, if there is one.

    Inverse iteration finds the x for which that ratio is least.
    """
    from scipy.sparse.linalg import splu

    weight = measure.T @ measure
    factor = splu((held.T @ held + lever**2 * weight).tocsc())
    x = np.random.default_rng(1993).standard_normal(held.shape[1])
    for _ in range(_ITERATIONS):
        x = factor.solve(weight @ x)
        x /= np.linalg.norm(x) or 1.0
    return x if np.linalg.norm(held @ x) < lever * np.linalg.norm(measure @ x) else None
