"""Warnings about a nonlinear analysis: its options, and the way in which its path ended."""

import math
from collections.abc import Iterable, Iterator

from gem_xl.checks.general.method import general_method
from gem_xl.checks.messages.nonlinear import is_the_verdict, is_used, record_of
from gem_xl.checks.nonlinear.method import collapse
from gem_xl.checks.nonlinear.record import Nonlinear
from gem_xl.checks.outcome import Outcome
from gem_xl.errors import NoAnswer
from gem_xl.model import Model, Options

_DEFAULT = Options()
#: A share of α_u that matters. Paths are placed to about a fifth of it.
_MATTERS = 0.01
#: A combination's path is worth a warning if its α_u is within this factor of the lowest.
_NEAR = 1.25
#: The options that the verdict by GMNIA passes over: always, and unless 6.3.3 is in it too.
_OF_6_3_4 = ("analysis", "amplifier", "buckling", "chi_rule", "curves_at")
_OF_6_3_3 = ("ltb", "curve_y", "curve_z", "curve_LT")


def warnings(result: Outcome) -> Iterator[str]:
    """Those of a result, over all its combinations. A check by no such analysis may have one."""
    options = result.model.options
    yield from _idle_options(result)
    paths = [(each, record) for each in result.every if (record := record_of(each))]
    if not paths:
        return
    lowest = min(record.alpha_u for _, record in paths)
    yield from _own_imperfections(result, lowest)
    for each, record in paths:
        if record.alpha_u <= _NEAR * lowest:
            yield from _about_the_end(each, record)
    if is_the_verdict(options) and options.gamma_FE < _DEFAULT.gamma_FE:
        yield (
            f"gamma_FE = {options.gamma_FE:g} is below the default of {_DEFAULT.gamma_FE:g}. "
            "EN 1993-1-5, C.9(2) asks for a calibration to EN 1990, Annex D: have one for it."
        )


def _changed(options: Options, names: Iterable[str]) -> list[str]:
    return [name for name in names if getattr(options, name) != getattr(_DEFAULT, name)]


def _as_given(options: Options, names: list[str]) -> str:
    values = (getattr(options, name) for name in names)
    texts = (value if isinstance(value, str) else f"{value:g}" for value in values)
    return ", ".join(f"{name} = {text}" for name, text in zip(names, texts, strict=True))


def _is_off(value: str | float) -> bool:
    return value in ("none", 0)


def _idle_options(result: Outcome) -> Iterator[str]:
    """Options that the verdict passes over. One that could only have eased it is harmless."""
    options = result.model.options
    if is_the_verdict(options):
        if names := _changed(options, _OF_6_3_4 + (() if result.uniform else _OF_6_3_3)):
            yield (
                f"The collapse load takes no notice of {_as_given(options, names)}. Under method = "
                "GMNIA only the General Method's own values change, which are not in the verdict."
            )
        return
    names = _changed(options, ("residual",) * (not is_used(options)) + ("lateral_imperfection",))
    names = [name for name in names if not _is_off(getattr(options, name))]
    names += _changed(options, ["gamma_FE"] * (options.gamma_FE > 1))
    if names:
        yield (
            f"The verdict takes no notice of {_as_given(options, names)}, which only GEM_GMNIA and "
            "its keys use here. For a verdict by that analysis, give method = GMNIA."
        )


def _own_imperfections(result: Outcome, alpha_u: float) -> Iterator[str]:
    """Imperfections that are left out, or that raise α_u above what the defaults give."""
    options = result.model.options
    in_space = is_the_verdict(options)
    every = result.every
    compressed = any("compression" in member.action for each in every for member in each.members)
    can_matter = {
        "residual": True,
        "imperfection": compressed and options.imperfection != "formula",
        "sway": compressed and result.model.is_frame,
        "lateral_imperfection": in_space and any(each.alpha_cr_op < math.inf for each in every),
    }
    names = _changed(options, (name for name, matters in can_matter.items() if matters))
    if not names:
        return
    lateral = options.lateral_imperfection
    if "lateral_imperfection" in names and not _is_off(lateral):
        yield (
            f"lateral_imperfection = {lateral:g} mm is tried in the first buckling mode alone, "
            "which may lie in a span that does not govern. Leave it blank to try each that could."
        )
    usual = {name: getattr(_DEFAULT, name) for name in names}
    given = _as_given(options, names)
    asked = "EN 1993-1-5, C.5 asks for geometric imperfections and for residual stress"
    try:
        found = _lowest_alpha_u(each.model.with_options(**usual) for each in every)
    except NoAnswer:
        yield f"With {given}, α_u may be too high: by default the path is lost. {asked}."
        return
    straight = any(_is_off(getattr(options, name)) for name in names if "imperfection" in name)
    if straight or found < (1 - _MATTERS) * alpha_u:
        symbol = "α_u" if in_space else "α_ult,k"
        yield (
            f"With {given}, {symbol} = {alpha_u:.3f}; the defaults give {found:.3f}. {asked}, or "
            f"their equivalent. Unless yours stand for both, leave {', '.join(names)} blank."
        )


def _lowest_alpha_u(models: Iterable[Model]) -> float:
    records = (
        collapse(model) if is_the_verdict(model.options) else general_method(model).collapse
        for model in models
    )
    return min(record.alpha_u for record in records if record)


def _about_the_end(result: Outcome, record: Nonlinear) -> Iterator[str]:
    """A path of one combination that does not end at a plain peak."""
    path = f"The nonlinear path{result.under}"
    if record.limited_by == "catenary":
        yield (
            f"{path} ends where a span comes to hang by its tension. α_u counts none that its sag "
            "would pull from the supports. If they can give way, leave u free at one."
        )
    if record.limited_by == "strain":
        yield (
            f"{path} ends at the limit on tensile strain, before any peak (EN 1993-1-5, C.8(1)). "
            "Where fracture governs, C.9(2) takes γ_M2, and this check takes γ_M1."
        )
    if record.limited_by == "movement":
        yield (
            f"{path} ends before any peak, where its slopes or twists outgrow the beam theory. "
            "That is no collapse, but the movements are very large: check them."
        )
    if record.ending == "bifurcation":
        yield (
            f"{path} ends at a bifurcation, at {record.alpha_peak:.3g} times the loads: it "
            "buckles in a shape that has no imperfection, and would carry less with one. Leave "
            "the imperfections at their defaults, or confirm it by the General Method."
        )
