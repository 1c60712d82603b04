"""The beam element: from its movements to the strains of its sections, and their forces back.

u, w, v and θ belong to the member's straight line, as in the buckling solver. With the imperfection
counted in all four, and less the same for the imperfect shape alone:

    ε_0 = u′ + (v′² + w′²)/2      κ_y = w″ cos θ − v″ sin θ      κ_z = v″ cos θ + w″ sin θ

There are sections at both ends and the middle, with Simpson's weights. Three inner unknowns free
ε_0 and κ_y at each of them. So N and M_y are in equilibrium at the sections themselves, nothing
locks, and a hinge at an element's end bears M_pl and no more.
"""

from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Array, times
from gem_xl.fe.basis import SHAPES
from gem_xl.fe.nonlinear.ends import Ends, TwistingEnds
from gem_xl.fe.nonlinear.section import AXIAL, BENDING, SIDEWAYS, TORSION, WAGNER, WARPING

#: The sections, among the five points of the mesh.
SECTIONS = slice(None, None, 2)
SIMPSON = np.array([1, 4, 1]) / 6
#: What is known at a section. The digit counts derivatives by x.
U1, W1, W2, V1, V2, T0, T1, T2 = range(8)
#: An element's unknowns: six in plane, eight out of it, each in its solver's order, then its own.
IN_PLANE, LATERAL, INNER = slice(0, 6), slice(6, 14), slice(14, 17)
_FROM_THE_MIDDLE = np.array([[-0.5], [0.0], [0.5]])
#: The inner unknowns add these to u′ or w″. Neither moves an end.
_TILTED, _ARCHED = (-1.0, 0.0, 1.0), (1.0, -0.5, 1.0)


def derivatives(lengths: Array) -> Array:
    """The matrices (element, section, 8, 17) from the unknowns to what is known at a section."""
    h = lengths.reshape(-1, 1, 1)
    scale = h ** np.array([0.0, 1.0, 0.0, 1.0])
    value, slope, curvature = (SHAPES[k][:, SECTIONS].T * scale / h**k for k in range(3))
    B = np.zeros((len(h), 3, 8, INNER.stop))
    B[:, :, U1, :2] = np.array([-1.0, 1.0]) / h
    B[:, :, V1, 6:10] = B[:, :, T1, 10:14] = slope
    B[:, :, W2, 2:6] = B[:, :, V2, 6:10] = B[:, :, T2, 10:14] = curvature
    B[:, :, T0, 10:14] = value
    B[:, :, U1, 14], B[:, :, U1, 15], B[:, :, W2, 16] = _TILTED, _ARCHED, _ARCHED
    # w′ comes from the chord and the middle's curvature. That of a node between two hinges is not
    # the element's, and would let N buckle the node alone.
    B[:, :, W1] = B[:, 1:2, W2] * h * _FROM_THE_MIDDLE
    B[:, :, W1, 2:6:2] += B[:, :, U1, :2]
    return B


class Deformed(NamedTuple):
    """The elements at some movements.

    `values` is what is known at each section, and `gradient` its derivative by the unknowns.
    `jacobian` is that of the strains by the values. `at_ends` is for `TwistingEnds`.
    """

    values: Array
    gradient: Array
    strains: Array
    jacobian: Array
    at_ends: Array | None


class Elements:
    """Elements whose own 17 unknowns are `change` times those given, with an `initial` shape."""

    def __init__(self, lengths: Array, change: Array, ends: Ends | None, initial: Array) -> None:
        own = derivatives(lengths).reshape(len(change), 24, -1)
        self.weights = (lengths.reshape(-1, 1) * SIMPSON).reshape(-1, 1)
        self._B = own @ change
        self.ends = ends and TwistingEnds(ends, own, change, initial)
        self._initial = times(own, initial)
        self._initial_strains = _strains(self._initial.reshape(-1, 8))[0]

    def deform(self, movements: Array) -> Deformed:
        """The strains that some movements cause."""
        values = times(self._B, movements) + self._initial
        gradient, at_ends = self._B, None
        if self.ends:
            gradient = gradient.copy()
            at_ends = self.ends.move(movements, values, gradient)
        values = values.reshape(-1, 8)
        strains, jacobian = _strains(values)
        return Deformed(values, gradient, strains - self._initial_strains, jacobian, at_ends)

    def resist(self, deformed: Deformed, forces: Array, tangent: Array) -> tuple[Array, Array]:
        """The first and second derivatives of each section's work by its values."""
        J = deformed.jacobian
        forces = forces * self.weights
        first = (forces[:, None, :] @ J)[:, 0]
        second = J.transpose(0, 2, 1) @ ((tangent * self.weights[:, :, None]) @ J)

        N, M_y, M_z = forces[:, AXIAL], forces[:, BENDING], forces[:, SIDEWAYS]
        second[:, W1, W1] += N
        second[:, V1, V1] += N
        second[:, T1, T1] += forces[:, WAGNER]
        second[:, T0, T0] += M_z * J[:, BENDING, T0] - M_y * J[:, SIDEWAYS, T0]
        # Turning the section turns its moments: what bends it one way comes to bend it the other.
        for curvature, moment in ((W2, first[:, V2]), (V2, -first[:, W2])):
            second[:, curvature, T0] += moment
            second[:, T0, curvature] += moment
        return first, second

    @staticmethod
    def vectors(deformed: Deformed, first: Array) -> Array:
        """Each element's forces on its unknowns."""
        return (first.reshape(-1, 1, 24) @ deformed.gradient)[:, 0]

    def matrices(self, deformed: Deformed, first: Array, second: Array) -> Array:
        """Each element's tangent stiffness."""
        B = deformed.gradient
        stiff = second @ B.reshape(len(second), 8, -1)
        matrices = B.transpose(0, 2, 1) @ stiff.reshape(B.shape)
        if self.ends and deformed.at_ends is not None:
            self.ends.stiffen(deformed.at_ends, first.reshape(-1, 24), matrices)
        return matrices


def _strains(values: Array) -> tuple[Array, Array]:
    """The six strains of each section, and their derivatives by its values."""
    u1, w1, w2, v1, v2, twist, t1, t2 = values.T
    cos, sin = np.cos(twist), np.sin(twist)
    strains = np.empty((len(values), 6))
    strains[:, AXIAL] = u1 + (v1 * v1 + w1 * w1) / 2
    strains[:, BENDING] = kappa_y = w2 * cos - v2 * sin
    strains[:, SIDEWAYS] = kappa_z = v2 * cos + w2 * sin
    strains[:, WARPING] = t2
    strains[:, WAGNER] = t1 * t1 / 2
    strains[:, TORSION] = t1

    J = np.zeros((len(values), 6, 8))
    J[:, AXIAL, U1] = J[:, WARPING, T2] = J[:, TORSION, T1] = 1.0
    J[:, AXIAL, W1], J[:, AXIAL, V1] = w1, v1
    J[:, BENDING, W2], J[:, BENDING, V2], J[:, BENDING, T0] = cos, -sin, -kappa_z
    J[:, SIDEWAYS, W2], J[:, SIDEWAYS, V2], J[:, SIDEWAYS, T0] = sin, cos, kappa_y
    J[:, WAGNER, T1] = t1
    return strains, J
