"""Type names for the numerical code, and small operations on arrays."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

#: A number, or an array of numbers with one for each station. Formulas are written once for both,
#: so what is constant along a member stays a plain float, which is many times quicker.
Values: TypeAlias = Any


def largest(values: Array) -> float:
    """`values.max()` as a plain float. On a small array this way is several times quicker."""
    return values.item(values.argmax())


def smallest(values: Array) -> float:
    """`values.min()` as a plain float."""
    return values.item(values.argmin())


def times(matrices: Array, vectors: Array) -> Array:
    """Each element's matrix times its vector, for any number of cases."""
    return (matrices @ vectors[..., None])[..., 0]


def outer(a: Array, b: Array) -> Array:
    """Each element's matrix a bᵀ."""
    return a[:, :, None] * b[:, None, :]
