"""The choices that a check leaves to the engineer. Each field is named as its label."""

from dataclasses import dataclass, fields
from typing import Any, Literal, TypeAlias, get_args, get_origin

Curve: TypeAlias = Literal["a0", "a", "b", "c", "d"]


@dataclass(frozen=True, slots=True)
class Options:
    """Options in N, mm, MPa and °C. None leaves a value to the program or the national annex."""

    E: float = 210_000.0
    nu: float = 0.3

    analysis: Literal["second order", "first order"] = "second order"
    imperfection: Literal["table", "formula", "none"] | float = "table"
    sway: Literal["code", "none"] | float = "code"
    amplifier: Literal["design load", "incremental", "GMNIA"] = "design load"
    buckling: Literal["out of plane", "lowest"] = "out of plane"
    elements: int | None = None
    alpha_cr: float | None = None
    combination: str | None = None

    classification: Literal["bilinear", "plastic", "moment"] = "bilinear"
    interaction: Literal["bilinear", "linear"] = "bilinear"
    chi_rule: Literal["min", "interpolate"] = "min"
    ltb: Literal["general", "rolled", "rolled modified", "Taras"] = "general"
    curves_at: Literal["worst", "mid-length", "critical"] = "worst"
    curve_y: Curve | None = None
    curve_z: Curve | None = None
    curve_LT: Curve | None = None
    gamma_M0: float | None = None
    gamma_M1: float | None = None
    gamma_M_fi: float | None = None

    temperature: float | None = None
    fire_method: Literal["adapted", "interaction"] = "adapted"
    fire_imperfection: Literal["ambient", "modified"] = "ambient"
    beta_M: float | None = None

    annex: Literal["recommended", "UK", "DE"] = "recommended"
    fy_from: Literal["table 3.1", "EN 10025"] | None = None
    class_rules: Literal["EN 1993", "SEMI-COMP"] = "EN 1993"
    k_factors: Literal["B", "A"] = "B"
    Lcr_y: float | None = None
    Lcr_z: float | None = None
    M_cr: float | None = None

    method: Literal["general", "GMNIA"] = "general"
    residual: Literal["auto", "welded", "none"] | float = "auto"
    lateral_imperfection: Literal["auto", "none"] | float = "auto"
    gamma_FE: float = 1.05


def words_of(annotation: Any) -> tuple[str, ...]:
    """The texts that a type allows, such as those of `Literal["a", "b"] | None`."""
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return tuple(word for part in get_args(annotation) for word in words_of(part))


#: The words that each option takes.
OPTION_WORDS = {each.name: words_of(each.type) for each in fields(Options)}
