"""The member checks of EN 1993-1-2, 4.2.3, which the verdict holds beside the General Method.

Every member under N and M is held to the in-plane formula of 4.2.3.5, as Ferreira et al. carry it
over to a taper. A uniform one is held to Eqs. 4.21a and b too, or in tension to 4.2.3.3. Forces
are of first order with the sway imperfection, and each section keeps its own class. Under N alone
or M alone, U_b and the check as a column are 4.2.3.2 and 4.2.3.3 already.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import combinations, pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gem_xl.arrays import Array, Mask, Values, largest
from gem_xl.checks.curves import fire_curve, is_mostly_uniform
from gem_xl.checks.design_forces import DesignForces, Shapes
from gem_xl.checks.fire.interaction import FireFactors, factors_at, with_factors
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.sections.stations import NEGLIGIBLE, Stations
from gem_xl.checks.sections.survey import Survey
from gem_xl.checks.struts import Struts
from gem_xl.ec3 import curves, fire
from gem_xl.fe.analysis import Analysis
from gem_xl.fe.mesh import Mesh
from gem_xl.fe.topology import ONWARD
from gem_xl.model import FIXED

Name: TypeAlias = Literal["in plane", "Eq. 4.21a", "Eq. 4.21b", "4.2.3.3"]


class Formula(NamedTuple):
    """U = γ_M,fi (N/(χ N_Rk) + k M/(χ_LT M_Rk)) at the section `x`.

    `slenderness` is that behind χ. `k` is k_y or k_LT, from `beta_M`, `mu` and `n`, which
    is N over its buckling resistance.
    """

    name: Name
    x: float
    N: float
    N_Rk: float
    slenderness: float
    chi: float
    M: float
    M_Rk: float
    beta_M: float
    mu: float
    n: float
    k: float
    lambda_LT: float
    chi_LT: float
    U: float


def fire_formulas(
    analysis: Analysis,
    sections: CrossSections,
    struts: Struts,
    factors: list[FireFactors],
    lean: Array | None,
) -> list[tuple[Formula, ...]]:
    """For each member, the worst section by each formula that applies."""
    in_plane = sections.in_plane
    mesh = sections.mesh
    basis = sections.basis
    if not basis.in_fire or not np.count_nonzero(sections.N):
        return [()] * len(mesh.model.members)
    forces = DesignForces(in_plane, Shapes(lean))
    stations = Survey(sections, forces, with_factors(factors)).stations
    lines = _lines(mesh)

    @cache
    def amplifier(action: Literal["axial", "bending"], line: int) -> float:
        assert analysis.lateral is not None
        return analysis.lateral.buckling(in_plane.only(action, lines == line)).alpha

    found: list[tuple[Formula, ...]] = []
    for number, member in enumerate(mesh.model.members):
        own = stations.of_member(number)
        checker = _Checker(own, sections, number, factors)
        n = own.N_first_order / own.N_Rk
        m = largest(np.abs(own.M) / own.M_Rk)
        compressed = largest(n) > NEGLIGIBLE * m
        if not NEGLIGIBLE * m < largest(np.abs(n)) < m / NEGLIGIBLE:
            found.append(())
            continue
        formulas = [checker.in_plane()] if compressed and not basis.by_interaction else []
        if is_mostly_uniform(member):
            if basis.options.alpha_cr is None:
                line = lines.item(mesh.first[number])
                alpha_N = amplifier("axial", line) if compressed else math.inf
                alpha_M = amplifier("bending", line)
            else:
                # The user's α_cr is for N with M. Each is given the slenderness that they share.
                both = basis.options.alpha_cr * basis.k.k_E * (max(largest(n), 0.0) + m)
                alpha_N = both / largest(n) if compressed else math.inf
                alpha_M = both / m
            if compressed:
                formulas.append(checker.eq_4_21a(struts, alpha_N))
            formulas.append(checker.eq_4_21b(alpha_N, alpha_M, compressed=compressed))
        found.append(tuple(formulas))
    return found


class _Checker:
    """The formulas for one member, at all its stations at once."""

    def __init__(
        self, own: Stations, sections: CrossSections, number: int, factors: list[FireFactors]
    ) -> None:
        self._own = own
        self._sections = sections
        self._number = number
        self._basis = sections.basis
        self._span = own.span.astype(int)
        self._factors = factors_at(own, factors)
        self._alpha = fire_curve(self._basis.fy[number]).alpha

    def in_plane(self) -> Formula:
        """Ferreira et al., Eq. 25: N and M at one section, with the factors of its span."""
        f = self._factors
        N = np.maximum(self._own.N, 0.0)
        return self._worst("in plane", N, f.lambda_y, f.beta_M, f.mu_y, f.n, f.k_y)

    def eq_4_21a(self, struts: Struts, alpha_N: float) -> Formula:
        """The largest N of each span, with χ_min,fi."""
        own = self._own
        basis = self._basis
        N = _largest_in(self._span, own.N)
        lambda_y = _slenderness(own.N_Rk, N, 1 / np.maximum(struts.inverse[self._span], 1e-300))
        lambda_z = _slenderness(own.N_Rk, N, alpha_N)
        heating = own.strength / basis.fy[self._number] / basis.k.k_E
        mu = fire.mu_y(self._factors.beta_M, fire.lambda_in_mu(lambda_y, heating))
        n = np.minimum(self._axial_share(N, lambda_y), 1.0)
        lambda_max = np.maximum(lambda_y, lambda_z)
        return self._worst("Eq. 4.21a", N, lambda_max, self._factors.beta_M, mu, n, fire.k_y(mu, n))

    def eq_4_21b(self, alpha_N: float, alpha_M: float, *, compressed: bool) -> Formula:
        """The largest N and M of each segment between braces. Tension gets no credit."""
        own = self._own
        found = []
        for inside, beta_M in self._segments():
            N = max(largest(own.N[inside]), 0.0) if compressed else 0.0
            lambda_z = _slenderness(own.N_Rk, N, alpha_N)
            M = largest(np.abs(own.M_first_order[inside]))
            # M_cr goes with the first-order moment. U_b covers one that comes of the sway alone.
            lambda_LT = _slenderness(own.M_Rk, M, alpha_M)
            mu = fire.mu_LT(beta_M, lambda_z)
            n = np.minimum(self._axial_share(N, lambda_z), 1.0)
            k_LT = fire.k_LT(mu, n)
            name: Name = "Eq. 4.21b" if compressed else "4.2.3.3"
            found.append(self._worst(name, N, lambda_z, beta_M, mu, n, k_LT, lambda_LT, inside))
        return max(found, key=lambda formula: formula.U)

    def _segments(self) -> Iterator[tuple[Mask, float]]:
        """The stations of each segment, and its β_M,LT: 1.1 unless it is simply between braces."""
        mesh = self._sections.mesh
        number = self._number
        held = mesh.topology.on(number, mesh.restraints)

        def node(x: float | None) -> int:
            return sum(mesh.spot(number, x or 0.0))

        braces = {node(r.x) for r in held if r.v == r.twist == FIXED and r.x_end is None}
        others = [(node(r.x), node(r.x_end or r.x)) for r in held]
        for start, stop in pairwise(sorted(braces | {*mesh.first[number : number + 2]})):
            x = mesh.cuts.x[start:stop].ravel()
            M = self._sections.M[start:stop].ravel()
            partly_held = any(first < stop and last > start for first, last in others)
            regular = {start, stop} <= braces and not partly_held
            inside = np.abs(self._own.x - (x[0] + x[-1]) / 2) <= (x[-1] - x[0]) / 2 + 1e-6
            yield inside, fire.beta_M(x, M) if regular else fire.BETA_UNIFORM

    def _chi(self, slenderness: Values) -> Values:
        return curves.reduction_factor(slenderness, self._alpha, 0.0)

    def _axial_share(self, N: Values, slenderness: Values) -> Array:
        return self._basis.gamma_member * N / (self._chi(slenderness) * self._own.N_Rk)

    def _worst(
        self,
        name: Name,
        N: Values,
        slenderness: Values,
        beta_M: Values,
        mu: Values,
        n: Values,
        k: Values,
        lambda_LT: Values = 0.0,
        inside: Values = True,
    ) -> Formula:
        own = self._own
        M = np.abs(own.M)
        chi_LT = self._chi(lambda_LT)
        U = self._axial_share(N, slenderness)
        U = U + self._basis.gamma_member * k * M / (chi_LT * own.M_Rk)
        i = int((U * inside).argmax())
        axial = own.x, N, own.N_Rk, slenderness, self._chi(slenderness)
        bending = M, own.M_Rk, beta_M, mu, n, k, lambda_LT, chi_LT
        return Formula(name, *(each.item(i) for each in np.broadcast_arrays(*axial, *bending, U)))


def _slenderness(resistance: Array, force: Values, alpha: Values) -> Array:
    """√(R_k/(α F)), and 0 where there is no force."""
    return np.sqrt(resistance / alpha / np.where(force > 0, force, math.inf))


def _largest_in(groups: Values, values: Array) -> Array:
    """At each station, the largest value in its group, and at least 0."""
    found = np.zeros(groups.max() + 1)
    np.maximum.at(found, groups, values)
    return found[groups]


def _lines(mesh: Mesh) -> Values:
    """A number for each element, the same along members that carry rigidly on from one another.

    Such a line buckles out of plane as one, so N_cr,z and M_cr are found under all its forces.
    """
    topology = mesh.topology
    rigid = ([end for end in ends if not topology.released(end)] for ends in topology.ends_at)
    pairs = (
        pair
        for ends in rigid
        for pair in combinations(ends, 2)
        if topology.straightness(*pair) > ONWARD
    )
    return np.array(topology.groups((a.member, b.member) for a, b in pairs))[mesh.member]
