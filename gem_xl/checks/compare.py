"""Every method and variant side by side, after Table 4.3 of Anwar (2015)."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from gem_xl.checks.general.method import with_other_curves
from gem_xl.checks.messages.disagreement import disagreement
from gem_xl.checks.ordinary.clauses import Piece, check_uniform, own_values
from gem_xl.checks.ordinary.member import OutOfScope, UniformMember
from gem_xl.checks.outcome import MemberResult, worst
from gem_xl.checks.result import Result, check
from gem_xl.checks.verdict import checks_of, further_checks
from gem_xl.errors import InputError, NoAnswer
from gem_xl.model import Model

_CURVES = {
    "general": "6.3.2.2",
    "rolled": "6.3.2.3",
    "rolled modified": "6.3.2.3 with f",
    "Taras": "Taras",
}
_CHI_RULES = {"min": "minimum χ", "interpolate": "interpolated χ"}
_GMNIA = ("GMNIA", "EN 1993-1-5, Annex C")


class Variant(NamedTuple):
    """One variant over all the combinations. `utilisation` is None where it does not apply.

    As in Anwar's study, the utilisation covers the cross-section too, and here shear as well.
    """

    method: str
    variant: str
    utilisation: float | None
    note: str = ""
    chosen: bool = False

    @property
    def verdict(self) -> str:
        """OK, FAIL, or nothing where the variant does not apply."""
        if self.utilisation is None:
            return ""
        return "OK" if self.utilisation <= 1 else "FAIL"


class Comparison(NamedTuple):
    """The variants, always the same ones in the same order. The last is GMNIA.

    There is a `warning` when the chosen variant of the General Method passes and 6.3.3 fails.
    """

    variants: tuple[Variant, ...]
    warning: str | None


def compare(model: Model, *, gmnia: bool = False) -> Comparison:
    """The utilisation of a model by each method and variant.

    The nonlinear analysis is slow, so it is run only for `gmnia`, or where it is the `method`.
    """
    return compare_with(check, model, gmnia)


def compare_with(checker: Callable[[Model], Result], model: Model, gmnia: bool) -> Comparison:
    """`compare`, with some other function in the place of `check`."""
    comparison = compare_result(checker(model))
    if not gmnia or model.options.method == "GMNIA":
        return comparison
    try:
        last = _nonlinear(checker(model.with_options(method="GMNIA")))._replace(chosen=False)
    except NoAnswer as reason:
        last = Variant(*_GMNIA, None, str(reason))
    return comparison._replace(variants=(*comparison.variants[:-1], last))


def compare_result(result: Result) -> Comparison:
    """`compare` for a model that has been checked."""
    general = [_general(result, rule, ltb) for rule in _CHI_RULES for ltb in ("general", "rolled")]
    differs = disagreement(result)
    warning = differs.text if differs and differs.general_passes else None
    return Comparison((*general, *_ordinary(result), _nonlinear(result)), warning)


def _nonlinear(result: Result) -> Variant:
    """The row of GMNIA, which has a utilisation only where that is the result's method."""
    if result.basis.in_fire:
        return Variant(*_GMNIA, None, "Does not apply: it is for 20 °C only.")
    if not result.nonlinear:
        return Variant(*_GMNIA, None, 'On request: GEM_COMPARE("GMNIA", …), or method = GMNIA.')
    found = (
        (worst(checks_of(member.general, each.general_method, None, record)), record)
        for each in result.every
        if (record := each.nonlinear)
        for member in each.members
    )
    governing, record = max(found, key=lambda pair: pair[0].U)
    note = f"α_u = {record.alpha_u:.3f}, limited by {record.limited_by}."
    if governing.name != "GMNIA":
        note = f"{governing.name.capitalize()} governs; U_GMNIA = {record.U:.3f}."
    return Variant(*_GMNIA, governing.U, _under(note, record.combination), chosen=True)


def _name(ltb: str, annex: str) -> str:
    return f"Annex {annex}, {_CURVES[ltb]}"


def _general(result: Result, rule: str, ltb: str) -> Variant:
    options = result.model.options
    name = f"{_CHI_RULES[rule]}, {_CURVES[ltb]}"
    chosen = rule == options.chi_rule and (ltb == "rolled") == options.ltb.startswith("rolled")
    chosen = chosen and not result.nonlinear
    if result.basis.in_fire and not chosen:
        return Variant("6.3.4", name, None, "In fire there is one curve, so no variant differs.")
    utilisation, governs, U_b, combination = max(
        (member.utilisation, member.governs, member.U_b, each.combination)
        for each in result.every
        for member in _with_other_curves(each, rule, ltb)
    )
    note = "" if governs == "6.3.4" else f"{governs.capitalize()} governs; U_b = {U_b:.3f}."
    if rule == "interpolate" and not result.basis.annex.allows_interpolation:
        note = f"Outside the {options.annex} annex. {note}"
    return Variant("6.3.4", name, utilisation, _under(note, combination), chosen)


def _with_other_curves(result: Result, rule: str, ltb: str) -> Iterator[MemberResult]:
    options = replace(result.basis.options, chi_rule=rule, ltb=ltb)  # type: ignore[arg-type]
    for member in with_other_curves(result.general_method, options):
        yield MemberResult(member, checks_of(member, result.general_method))


def _ordinary(result: Result) -> Iterator[Variant]:
    """The rows of 6.3.1, 6.3.2 and 6.3.3."""
    options = result.model.options
    rows = [("6.3.1", "flexural and torsional", "general", "B")]
    rows += [("6.3.2", name, ltb, "B") for ltb, name in _CURVES.items()]
    rows += [("6.3.3", _name(ltb, "B"), ltb, "B") for ltb in _CURVES]
    rows += [("6.3.3", _name(options.ltb, "A"), options.ltb, "A")]

    members, reason = _members(result)
    for method, name, ltb, annex in rows:
        if reason:
            yield Variant(method, name, None, reason)
            continue
        pieces = check_uniform(members, ltb=ltb, k_factors=annex).pieces
        chosen = name == _name(options.ltb, options.k_factors) and bool(own_values(options))
        utilisation, note = _by_clause(method, pieces, members, result)
        if ltb == "Taras" and any(p.LT.M_Ed and p.LT.curve != "Taras" for p in pieces):
            why = "curve_LT is given" if options.curve_LT else "a segment is not simply on forks"
            if annex == "A" or chosen:
                note = f"6.3.2.2 stands for Taras's curves: {why}. {note}"
            else:
                utilisation, note = None, f"Does not apply: {why}."
        yield Variant(method, name, utilisation, note, chosen)


def _members(result: Result) -> tuple[list[UniformMember], str | None]:
    """The member in each combination, or else why the ordinary clauses have no answer."""
    try:
        return result.second_opinion.members, None
    except OutOfScope as error:
        return [], f"Does not apply: {error.args[0]}."
    except InputError as error:
        # With the user's own alpha_cr, the model need not have restraints enough to solve.
        return [], str(error)


def _by_clause(
    method: str, pieces: tuple[Piece, ...], members: list[UniformMember], result: Result
) -> tuple[float | None, str]:
    """A clause's utilisation, and a note of what governs it or why there is none."""
    U, governs, piece = max(
        ((U, name, piece) for piece in pieces for name, U in _checks(method, piece).items()),
        key=lambda found: found[0],
    )
    compressed = any(each.N for each in members)
    bent = any(each.M for each in members)
    if method == "6.3.1" and bent:
        alone = f" N alone gives {U:.3f}." if compressed else ""
        return None, f"Does not apply: there is bending.{alone}"
    if method == "6.3.2" and compressed:
        alone = f" M alone gives {U:.3f}." if bent else ""
        return None, f"Does not apply: there is compression.{alone}"

    others = []
    for member, each in zip(members, result.every, strict=True):
        found = {"cross-section": float(member.U_section), "shear": float(member.U_shear)}
        found |= {check.name: check.size for check in further_checks(each.general)}
        others += [(U_other, name, member) for name, U_other in found.items()]
    # Of combinations that tie, the note names the one that the clause's own value comes from.
    U_other, name, member = max(others, key=lambda found: (found[0], found[2] is piece.member))
    if U_other > U * (1 + 1e-9):
        note = f"{name.capitalize()} governs; {governs} gives {U:.3f}."
        return U_other, _under(note, member.model.options.combination)
    member = piece.member
    several = len(member.segments) * len(member.spans) > 1
    where = f", x = {piece.x:.0f} to {piece.x_end:.0f} mm" if several else ""
    note = f"{governs}, class {member.section_class}{where}."
    return U, _under(note, member.model.options.combination)


def _checks(method: str, piece: Piece) -> dict[str, float]:
    if method == "6.3.1" or (method == "6.3.3" and not piece.member.M):
        return {
            "Buckling about z–z": piece.z.U,
            "Buckling about y–y": piece.y.U,
            "Torsional buckling": piece.T.U,
        }
    return {"Eq. 6.54": piece.LT.U} if method == "6.3.2" else piece.checks


def _under(note: str, combination: str | None) -> str:
    return f"{note} Under {combination}.".strip() if combination else note.strip()
