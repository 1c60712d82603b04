"""What a nonlinear analysis assumes, as the verdict or as the amplifier in plane."""

from collections.abc import Iterable, Iterator

from gem_xl.checks.nonlinear.record import DIVISOR, Nonlinear
from gem_xl.checks.outcome import Outcome
from gem_xl.model import FIXED, Options


def is_the_verdict(options: Options) -> bool:
    """Whether the collapse in space stands in the place of the General Method."""
    return options.method == "GMNIA"


def is_used(options: Options) -> bool:
    """Whether the verdict rests on a nonlinear analysis, in space or in plane."""
    return is_the_verdict(options) or options.amplifier == "GMNIA"


def record_of(result: Outcome) -> Nonlinear | None:
    """The analysis that one combination's verdict rests on, if there is one."""
    in_space = is_the_verdict(result.model.options)
    return result.nonlinear if in_space else result.general_method.collapse


def residual_patterns(patterns: Iterable[float | str]) -> str:
    """A record's `residual` in words."""
    names = (
        "the welded pattern" if each == "welded" else f"linear, up to {each:g} f_y"
        for each in patterns
    )
    return "; ".join(names) or "none"


def defaults(result: Outcome) -> Iterator[str]:
    """The options of the analysis that were left alone, and what they came to."""
    options = result.model.options
    in_space = is_the_verdict(options)
    if (record := record_of(result)) and options.residual == "auto":
        yield f"residual = auto: {residual_patterns(record.residual)}"
    if options.imperfection == "table":
        yield (
            f"imperfection = table: here a bow of L/{DIVISOR:g} where there is compression, and "
            "not that of Table 5.1"
        )
    if in_space and options.lateral_imperfection == "auto":
        yield (
            f"lateral_imperfection = auto: each mode that could govern, at 1/{DIVISOR:g} of its "
            "length between braces"
        )
    if in_space and options.gamma_FE == Options().gamma_FE:
        yield f"gamma_FE = {options.gamma_FE:g}"


def assumptions(result: Outcome) -> Iterator[str]:
    """What the analysis takes for granted."""
    model = result.model
    in_space = is_the_verdict(model.options)
    yield from _as_the_verdict(result) if in_space else _as_the_amplifier(result)
    yield "The steel is elastic, then plastic at f_y with no hardening. All loads rise together."
    yield (
        "Plates cannot buckle locally in the analysis, so their class ends the path: class 2 at "
        "the first hinge, and 3 or 4 where the loads yield the plate in compression, class 4 on "
        "its effective width." + " α_peak is on the gross sections, with no such end." * in_space
    )
    if model.options.imperfection == "formula":
        yield f"imperfection = formula is here a bow of L/{DIVISOR:g}, and not that of Eq. 5.10."
    springs = [k for each in model.supports for k in (each.u, each.w, each.ry)]
    if in_space:
        springs += [
            k for each in model.restraints for k in (each.v, each.twist, each.rz, each.warp)
        ]
    if any(0 < k < FIXED for k in springs):
        yield "Springs stay elastic up to collapse, whatever force that takes."


def _as_the_verdict(result: Outcome) -> Iterator[str]:
    yield (
        "The verdict is by nonlinear analysis, to EN 1993-1-5, Annex C, and 6.3.4 is no part of "
        "it. That annex is informative, and a national annex may set conditions on its use."
    )
    yield (
        "Up to S460, hinges of class 1 turn; above it the first ends the path (EN 1993-1-12). At "
        "a hinge, 5.6 asks for web stiffeners within h/2 of a force over V_pl,Rd/10, and sets "
        "more rules for a taper. Joints and splices must be of full strength (5.4.1(3))."
    )
    if result.model.options.gamma_FE == Options().gamma_FE:
        yield (
            "gamma_FE is this program's default, and not the calibration to EN 1990, Annex D that "
            "C.9(2) asks for. Agree the value with whoever approves the design."
        )
    if result.model.is_frame:
        yield "A frame has one collapse load, so every member has the frame's U_GMNIA."
    yield (
        "Shear from the loads neither yields nor buckles the web in the analysis. It is checked "
        "apart, under the elastic forces and under those of the paths."
    )


def _as_the_amplifier(result: Outcome) -> Iterator[str]:
    yield (
        "α_ult,k is from a nonlinear analysis in plane, which ends at the first hinge (6.3.4(1), "
        "(2)) and takes no gamma_FE. It covers buckling in plane, so 6.3.1 is not in the verdict."
    )
    if result.model.is_frame:
        yield "A frame has one collapse load, so every member has the frame's α_ult,k."
