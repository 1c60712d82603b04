"""The table of what is found along the members, and the way to one point of any record."""

from operator import mod
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from gem_xl.arrays import Array, Values, largest

_Record = TypeVar("_Record", bound=tuple)
#: The row and column of a cut, after the sense of the imperfections where there are two.
Point: TypeAlias = tuple[int, ...]

#: A force that uses this small a share of the section beside the other one is rounding error.
NEGLIGIBLE = 1e-5


class Stations(NamedTuple):
    """What is found at each station, in N and mm. Every field is an array of one shape.

    `N`, `V` and `M` are the design forces with the imperfections in their worse sense; `M` is about
    the centroid and holds N e_N. Heights are above the member's straight line. `U_k` is 1/α_ult,k.
    `class_in_shear` is the class that shear and its interaction take, after 5.5.2(9).
    `shear_lag` is the share that wide flanges leave of the modulus in `M_Rk`.
    `M_unbowed` is the size of the moment with the sway, but with no bows.
    """

    member: Array
    span: Array
    x: Array
    h: Array
    z_top: Array
    z_centroid: Array
    z_shear: Array
    N_first_order: Array
    M_first_order: Array
    N: Array
    V: Array
    M: Array
    section_class: Array
    strength: Array
    N_Rk: Array
    M_Rk: Array
    a: Array
    V_Rd: Array
    U_k: Array
    U_section: Array
    U_shear: Array
    class_in_shear: Array
    shear_lag: Array
    M_unbowed: Array

    def rows_of(self, number: int) -> slice:
        """Where one member's stand, among stations that are in order."""
        return slice(*self.member.searchsorted((number, number + 1)).tolist())

    def of_member(self, number: int) -> "Stations":
        """Those of one member."""
        own = self.rows_of(number)
        return Stations(*(column[own] for column in self))


def worst_station(values: Array, own: slice) -> int:
    """The station with the largest value: of several that are equal but for rounding, the first."""
    part = values[own]
    return own.start + int((part >= largest(part) * (1 - 1e-12)).argmax())


def value_at(values: Values, point: Point) -> Values:
    """The value at a point. An axis that an array lacks, or has of length 1, is all the same."""
    if not isinstance(values, (np.ndarray, np.generic)):
        return values
    return values.item(*map(mod, point[-values.ndim :], values.shape))


def picked(record: _Record, point: Point) -> _Record:
    """A named tuple of `Values`, and of such tuples, with the values at one point."""
    values = [(picked if isinstance(each, tuple) else value_at)(each, point) for each in record]
    return type(record)(*values)
