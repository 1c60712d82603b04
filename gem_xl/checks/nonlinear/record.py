"""What the nonlinear analysis returns, in N and mm."""

from typing import Literal, NamedTuple, TypeAlias

from gem_xl.arrays import Array
from gem_xl.checks.nonlinear.with_shear import Sheared
from gem_xl.fe.in_plane import Forces

#: The peak of an imperfection is its length over this, where residual stress is modelled too.
DIVISOR = 1000.0

#: How a path ends if no class cuts it short. The first three are peaks.
Ending: TypeAlias = Literal["peak", "mechanism", "bifurcation", "strain", "movement", "catenary"]
#: What sets α_u. "first hinge" is in class 1, where hinges may not turn.
Limit: TypeAlias = Literal[
    "peak",
    "strain",
    "movement",
    "catenary",
    "elastic buckling",
    "first hinge",
    "class 2",
    "class 3",
    "class 4",
]


class InitialBow(NamedTuple):
    """An imperfection in plane: the frame's `sway`, positive to the right, and a bow.

    The bow has the `peak`, for the `length` of its wave unless it is the user's. It is the buckling
    `mode` of that number, or with 0 a half sine in each compressed span, whose largest this is.
    `adds` says whether it goes with the bending that the loads cause, or against it.
    """

    sway: float = 0.0
    peak: float = 0.0
    length: float | None = None
    mode: int = 0
    adds: bool = True


class InitialSweep(NamedTuple):
    """An imperfection out of plane: the buckling `mode` of that number, or with 0 none.

    A flange moves most, by `peak`, at `x` of the member of that number. `length` is that between
    braces, unless the peak is the user's. So many `others` act with it, each in its own stretch.
    """

    mode: int = 0
    alpha_cr: float = 0.0
    peak: float = 0.0
    length: float | None = None
    member: int = 0
    x: float = 0.0
    others: int = 0


class Trial(NamedTuple):
    """One path, on the gross sections or the `effective` ones.

    `alpha_peak` and `alpha_u` are None where it was left, having passed the lowest of the others.
    """

    bow: InitialBow
    sweep: InitialSweep
    effective: bool
    alpha_peak: float | None
    alpha_u: float | None


class Curve(NamedTuple):
    """The load factor against two movements from the imperfect shape, positive at the peak.

    They are those of the places that have moved most by then: across a member in plane, and of a
    flange sideways. Each place is a member's number and x.
    """

    level: Array
    in_plane: Array
    out_of_plane: Array
    in_plane_at: tuple[int, float]
    out_of_plane_at: tuple[int, float]


class Yielded(NamedTuple):
    """The share of each plate that has yielded, at the sections along the members in order."""

    member: Array
    x: Array
    top: Array
    web: Array
    bottom: Array


class Nonlinear(NamedTuple):
    """The collapse of one combination, in space or else in plane.

    `governing` is the trial that gives `alpha_u`. It fails at `x` of the `member` of that number,
    and `yielded` is its state then. `at_peak` is the one that gives `alpha_peak`, with its `ending`
    and its `curve`. `residual` has the linear patterns' fractions of f_y, and "welded".
    `forces` are the governing trial's under the design loads, and `twist` is the most that a
    section has then turned. In space, `members` has each one's checks in shear.
    """

    combination: str
    in_space: bool
    alpha_peak: float
    alpha_u: float
    ending: Ending
    limited_by: Limit
    member: int
    x: float
    gamma_M1: float
    gamma_FE: float
    residual: tuple[float | str, ...]
    governing: Trial
    at_peak: Trial
    trials: tuple[Trial, ...]
    curve: Curve
    yielded: Yielded
    forces: Forces
    ultimate_forces: Forces
    twist: float
    members: tuple[Sheared, ...]

    @property
    def U(self) -> float:
        """α_1 α_2/α_u, which must be at most 1: EN 1993-1-5, Eq. C.2."""
        return self.gamma_FE * self.gamma_M1 / self.alpha_u
