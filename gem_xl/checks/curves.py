"""The buckling curves of a section: EN 1993-1-1, Tables 6.2, 6.4 and 6.5, and that of fire."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from gem_xl.arrays import Values
from gem_xl.checks.basis import Basis
from gem_xl.ec3 import curves
from gem_xl.ec3.annexes import ANNEXES
from gem_xl.model import Member, Model, Options, Section, SectionAt

#: Plates within this fraction of a rolled section's are that section: mills allow nearly as much.
_AS_ROLLED = 0.02
#: A member is uniform if this share of it is, so that a short haunch spares it no check.
_MOST = 0.75


class BucklingCurve(NamedTuple):
    """A buckling curve by its name and the parameters of Eq. 6.57."""

    name: str
    alpha: float
    plateau: float = 0.2
    beta: float = 1.0

    def chi(self, slenderness: float) -> float:
        """The reduction factor."""
        return float(curves.reduction_factor(slenderness, self.alpha, self.plateau, self.beta))

    def at(self, slenderness: float) -> "Reduced":
        """The reduction factor, with what it comes from."""
        Phi = curves.phi(slenderness, self.alpha, self.plateau, self.beta)
        return Reduced(self, slenderness, Phi, self.chi(slenderness))


class Reduced(NamedTuple):
    """A point of a buckling curve."""

    curve: BucklingCurve
    slenderness: float
    Phi: float
    chi: float


class Curves(NamedTuple):
    """The curves for flexural buckling about each axis and for lateral-torsional buckling."""

    y: BucklingCurve
    z: BucklingCurve
    LT: BucklingCurve


def _pieces_at(member: Member, x: float) -> list[tuple[SectionAt, SectionAt]]:
    """The two ends of the piece that holds `x`; where two pieces meet, of each."""
    margin = 1e-9 * member.length
    pieces = pairwise(member.sections)
    return [(a, b) for a, b in pieces if a.x < b.x and a.x - margin <= x <= b.x + margin]


def _between(start: SectionAt, end: SectionAt, x: float) -> Section:
    """The section at `x` of a piece."""
    if start.section == end.section:
        return start.section
    share = (x - start.x) / (end.x - start.x)
    ends = zip(start.section.plates, end.section.plates, strict=True)
    sizes: list[Values] = [first + (last - first) * share for first, last in ends]
    return Section(*sizes)


def fire_curve(fy: float) -> BucklingCurve:
    """The one curve of EN 1993-1-2, 4.2.3.2 and 4.2.3.3."""
    return BucklingCurve("fire", curves.alpha_fire(fy), plateau=0.0)


def is_tapered(member: Member) -> bool:
    """Whether any plate changes gradually along the member, by more than a mill's tolerance."""
    return any(a.x < b.x and not _alike(a.section, b.section) for a, b in pairwise(member.sections))


def is_mostly_uniform(member: Member) -> bool:
    """Whether one section, within that tolerance, makes up most of the member."""
    level = [(a, b) for a, b in pairwise(member.sections) if _alike(a.section, b.section)]
    return any(
        sum(b.x - a.x for a, b in level if _alike(a.section, section)) >= _MOST * member.length
        for section in {a.section for a, _ in level}
    )


def _alike(first: Section, second: Section) -> bool:
    pairs = zip(first.plates[:6], second.plates, strict=False)
    return all(abs(a - b) <= _AS_ROLLED * min(a, b) for a, b in pairs)


def _is_rolled(member: Member, start: Section, end: Section) -> bool:
    """Whether the piece between two sections is as it left the mill, and not cut and welded.

    In a member that tapers, the rolled sections are those with a name, or else the shallowest.
    """
    if not (start.r and end.r):
        return False
    if all(
        a.x == b.x or a.section.plates == b.section.plates for a, b in pairwise(member.sections)
    ):
        return True
    sections = [section for _, section in member.sections]
    rolled = [each for each in sections if each.name] or [min(sections, key=lambda each: each.h)]
    return any(_alike(start, each) and _alike(end, each) for each in rolled)


@lru_cache(maxsize=16)
def cold_curves(member: Member, x: float, options: Options) -> Curves:
    """The curves of the section at `x`, or the user's own. At a step, the worse of each."""
    annex = ANNEXES[options.annex]
    found = []
    for start, end in _pieces_at(member, x):
        section = _between(start, end, x)
        rolled = _is_rolled(member, start.section, end.section)
        narrow, wide = sorted((section.b, section.b_bottom))
        tf = max(section.tf, section.tf_bottom)
        y, z = curves.flexural_curves(
            section.h / wide, tf, rolled=rolled, s460=member.steel == "S460"
        )
        y = options.curve_y or y
        z = options.curve_z or z
        if options.ltb in ("rolled", "rolled modified"):
            rule = annex.rolled if rolled else annex.welded
            LT = rule.curve(section.h / narrow)
            shape = (rule.plateau, rule.beta)
        else:
            LT = curves.general_ltb_curve(section.h / narrow, rolled=rolled)
            shape = (0.2, 1.0)
        LT = options.curve_LT or LT
        about_y, about_z = (BucklingCurve(name, curves.ALPHA[name]) for name in (y, z))
        found.append(Curves(about_y, about_z, BucklingCurve(LT, curves.ALPHA[LT], *shape)))
    return worst_curves(found)


def worst_curves(found: Iterable[Curves]) -> Curves:
    """The lowest curve of each kind."""

    def severity(curve: BucklingCurve) -> tuple[float, float]:
        return curve.alpha, -curve.plateau

    return Curves(*(max(each, key=severity) for each in zip(*found, strict=True)))


def curve_in_plane(model: Model, number: int, x: float, basis: Basis) -> BucklingCurve:
    """The y–y curve of a member that bends most at `x` as it buckles in plane."""
    if basis.in_fire:
        return fire_curve(basis.fy[number])
    member = model.members[number]
    at = member.length / 2 if basis.options.curves_at == "mid-length" else x
    return cold_curves(member, at, basis.options).y
