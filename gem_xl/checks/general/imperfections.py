"""The initial shapes of a member or frame (Ferreira et al., steps 3 and 4; EN 1993-1-1, 5.3.2).

A pinned span under constant N, and each straight run of a frame, is bowed as a parabola, which is
the load q0 = 8 N e0/L². Any other member is shaped like its in-plane buckling mode and scaled by
its curvature, as in Eq. 5.9. A frame, or a member of several spans, is also tried in the shape of
each mode that matters and is no sway: neither its lean nor its bows need set such a mode off.
"""

import math
from typing import NamedTuple

import numpy as np

from gem_xl.arrays import Indices, Values, largest, smallest
from gem_xl.checks.basis import design_basis
from gem_xl.checks.curves import curve_in_plane
from gem_xl.checks.design_forces import ModalForces, Parabola, Shapes
from gem_xl.checks.sections.resistances import CrossSections
from gem_xl.checks.struts import ALPHA_IGNORED, Bent, Struts
from gem_xl.checks.sway import Sway, initial_sway, is_sway, tilt
from gem_xl.ec3 import imperfections
from gem_xl.fe.basis import BETWEEN, POINTS
from gem_xl.fe.in_plane import Mode
from gem_xl.model import FIXED

#: A mode that is mostly a rigid tilt on springs has next to no curvature to scale it by. It is
#: held to this many times e0; a fixed-ended column, the most of any flexural mode, needs 2.
_MOST_AMPLITUDE = 4.0


class BowLoad(NamedTuple):
    """The load q0 = 8 N e0/L² of Figure 5.4."""

    N: float
    length: float
    q0: float


class Bow(NamedTuple):
    """e0 in mm and its rule. `length`, `divisor` and `plastic` are Table 5.1's.

    Eq. 5.10 has `core` = M_Rk/N_Rk, λ² = `alpha_ult`/`alpha_cr` and `critical_share` = χ λ².
    `load` is there where one parabola bows the whole member, under a constant N.
    """

    e0: float = 0.0
    rule: str = "none"
    shape: str = "parabola"
    curve: str = ""
    length: float = 0.0
    divisor: float = 0.0
    alpha: float = 0.0
    slenderness: float = 0.0
    core: float = 0.0
    alpha_cr: float = math.inf
    gamma: float = 1.0
    plastic: bool = False
    alpha_ult: float = 0.0
    critical_share: float = 0.0
    load: BowLoad | None = None


class Imperfections(NamedTuple):
    """The shapes, each member's bow, φ, and the bow of each buckling mode that is tried."""

    shapes: Shapes
    bows: list[Bow]
    sway: Sway
    modal_bows: tuple[Bow, ...]


def initial_shapes(sections: CrossSections, struts: Struts) -> Imperfections:
    """The imperfections that the options ask for. `struts` takes in each mode on the way."""
    mesh = sections.mesh
    in_plane = sections.in_plane
    basis = sections.basis
    sway = initial_sway(in_plane)
    lean = tilt(mesh, sway.phi) if sway.phi else None
    bows = [Bow()] * len(mesh.model.members)
    if largest(sections.N) <= 0:
        return Imperfections(Shapes(lean), bows, sway, ())

    def keep(bow: Bow, elements: Indices) -> None:
        for member in set(mesh.member[elements].tolist()):
            bows[member] = max(bows[member], bow, key=lambda each: (each.e0, each.rule != "none"))

    bowed = basis.takes_bows and basis.options.imperfection != "none"
    sizer = _Sizer(sections)
    straight = mesh.topology.straight
    sprung = any(0 < k < FIXED for s in mesh.model.supports for k in (s.w, s.ry))
    one_strut = straight and len(mesh.spans) == 1 and not sprung
    pinned = one_strut and _is_pinned_strut(sections)
    # Past the critical load it fails whatever the higher modes are.
    limit = 0.0 if one_strut or in_plane.alpha_cr <= 1 else ALPHA_IGNORED

    modal = ModalForces(in_plane)
    modal_bows = []
    shaped: set[int] = set()
    for mode in in_plane.modes(limit):
        bent = struts.take_in(mode)
        span = mesh.span.item(bent.elements[0])
        if not bowed or pinned or (span in shaped and sizer.by_user):
            continue
        if not (straight or basis.sized_by_formula) and is_sway(in_plane, mode):
            continue
        # Table 5.1 is for a member's own first mode. Any other is sized by Eq. 5.10.
        of_member = straight and span not in shaped
        shaped.add(span)
        bow, scale = sizer.like_the_mode(mode, bent, by_formula=not of_member)
        if scale:
            modal.add(mode, scale)
            modal_bows.append(bow)
        if of_member:
            keep(bow, bent.elements)

    parabolas = []
    if bowed and (pinned or not one_strut):
        for span in np.flatnonzero(struts.N > 0).tolist():
            bow, parabola = _parabola(sections, span, struts.alpha_cr(span), sizer)
            parabolas.append(parabola)
            keep(bow, parabola.elements)
    shapes = Shapes(lean, tuple(parabolas), modal if modal.count else None, struts.inverse)
    return Imperfections(shapes, bows, sway, tuple(modal_bows))


class _Sizer:
    """Finds e0 for a span by the rule chosen."""

    def __init__(self, sections: CrossSections) -> None:
        basis = sections.basis
        options = basis.options
        self._mesh = sections.mesh
        self._modified = basis.in_fire and options.fire_imperfection == "modified"
        self._by_formula = basis.sized_by_formula
        self.by_user = not self._by_formula and not isinstance(options.imperfection, str)
        self._sections = sections
        self._k_E = 1.0
        if basis.in_fire and not self._modified and basis.takes_bows:
            # The bow is that at 20 °C.
            cold = design_basis(self._mesh.model.with_options(temperature=None))
            self._sections = CrossSections(sections.in_plane, sections.cuts, cold)
            self._k_E = basis.k.k_E

    def like_the_mode(self, mode: Mode, at: Bent, *, by_formula: bool) -> tuple[Bow, float]:
        """Eq. 5.9: the bow, and the scale at which the mode's moment is N_cr e0 in its strut."""
        mesh = self._mesh
        sections = self._sections
        N_cr = mode.alpha * largest(sections.N[at.elements])
        buckling_length = math.pi * math.sqrt(_at(sections.in_plane.EI, at.point) / N_cr)
        # Springs do not end a span, but stiff ones hold it as supports would.
        on_springs = any(0 < support.w < FIXED for support in mesh.model.supports)
        length = max(0.0 if on_springs else mesh.spans[mesh.span[at.point[0]]], buckling_length)
        bow = self.bow(at.elements, at.point, length, mode.alpha, by_formula=by_formula)
        scale = bow.e0 / max(at.moment / N_cr, at.amplitude / _MOST_AMPLITUDE)
        if bow.rule == "formula":
            # Note 1 to 5.3.2(11) adds N and M linearly, so Eq. 6.36 must not discount this moment.
            scale /= 1 - 0.5 * mesh.spread(sections.resistance.a).item(_nearest(at.point))
        return bow._replace(shape="buckling mode"), scale

    def bow(
        self,
        elements: Indices,
        point: tuple[int, int],
        length: float,
        alpha_cr: float,
        *,
        by_formula: bool = False,
    ) -> Bow:
        """The bow of the span of `elements`, which bends it most at `point`.

        `by_formula` puts Eq. 5.10 in the place of Table 5.1.
        """
        mesh = self._mesh
        sections = self._sections
        basis = sections.basis
        rule = basis.options.imperfection
        if self.by_user and not isinstance(rule, str):
            return Bow(rule, "user")
        nearest = _nearest(point)
        number = mesh.member.item(point[0])
        curve = curve_in_plane(mesh.model, number, mesh.cuts.x.item(nearest), basis)
        if not (self._by_formula or by_formula):
            plastic = smallest(sections.first_order.section_class[elements]) <= 2
            divisor = imperfections.BOW[curve.name][plastic]
            bow = Bow(length / divisor, "table", curve=curve.name, length=length, divisor=divisor)
            return bow._replace(plastic=plastic)

        N_Rk = mesh.spread(sections.resistance.N_Rk)
        squashed = largest(sections.N[elements] / N_Rk[elements])
        alpha_cr /= self._k_E
        slenderness = min(math.sqrt(1 / (squashed * alpha_cr)), 100.0)
        critical_share = curve.chi(slenderness) * slenderness**2
        core = float(sections.resistance.M_Rk[nearest] / N_Rk[nearest])
        # Beside Table 5.1, γ_M1 is allowed for by a second analysis and not inside e0.
        gamma = basis.gamma_member if self._by_formula else 1.0
        return Bow(
            imperfections.e0(slenderness - curve.plateau, curve.alpha, core, critical_share, gamma),
            "modified" if self._modified else "formula",
            curve=curve.name,
            alpha=curve.alpha,
            slenderness=slenderness,
            core=core,
            alpha_cr=alpha_cr,
            gamma=gamma,
            alpha_ult=1 / squashed,
            critical_share=critical_share,
        )


def _at(values: Values, point: tuple[int, int]) -> float:
    """A smooth quantity at a point: an element, and a column of `BETWEEN`."""
    known = isinstance(values, np.ndarray)
    return float(values[point[0]] @ BETWEEN[:, point[1]] if known else values)


def _nearest(point: tuple[int, int]) -> tuple[int, int]:
    """The station nearest to such a point."""
    return point[0], int(np.abs(POINTS - point[1] / (BETWEEN.shape[1] - 1)).argmin())


def _is_pinned_strut(sections: CrossSections) -> bool:
    """Whether the model is one span, pinned at both ends, under a constant N."""
    mesh = sections.mesh
    supports = sections.in_plane.supports
    tips = {mesh.spot_of(ends[0]) for ends in mesh.topology.ends_at if len(ends) == 1}
    return (
        {spot for spot, _ in supports} == tips
        and not any(s.ry or 0 < s.u < FIXED for _, s in supports)
        and smallest(sections.N) >= (1 - 1e-6) * largest(sections.N)
    )


def _parabola(
    sections: CrossSections, span: int, alpha_cr: float, sizer: _Sizer
) -> tuple[Bow, Parabola]:
    mesh = sections.mesh
    elements = np.flatnonzero(mesh.span == span)
    length = mesh.spans[span]
    sense = mesh.span_sense[elements]
    share = (mesh.span_origin[elements] + sense * mesh.cuts.x[elements]) / length
    row = int(np.abs(share[:, 2] - 0.5).argmin())
    column = int(np.abs(share[row] @ BETWEEN - 0.5).argmin())
    bow = sizer.bow(elements, (elements.item(row), column), length, alpha_cr)

    ends = share[:, ::4]
    shape = np.zeros((len(elements), 4))
    shape[:, ::2] = 4 * bow.e0 * sense * ends * (1 - ends)
    shape[:, 1::2] = 4 * bow.e0 / length * (1 - 2 * ends)

    N = largest(sections.N)
    borne_at = {support.x for support in mesh.model.supports if support.w or support.ry}
    whole = not mesh.model.is_frame and borne_at == {0, mesh.model.members[0].length}
    if whole and smallest(sections.N) >= 0.9999 * N:
        bow = bow._replace(load=BowLoad(N, length, 8 * N * bow.e0 / length**2))
    return bow, Parabola(elements, shape)
