"""The load and the temperature at which a model's utilisation reaches 1."""

from functools import cache
from itertools import pairwise

from gem_xl.checks.roots import crossing, last_passing
from gem_xl.checks.verdict import assess
from gem_xl.ec3 import fire
from gem_xl.errors import NoAnswer
from gem_xl.model import Model
from gem_xl.model.validate import validate

#: The reduction factors are linear between these, and level up to 100 °C. The half steps guard
#: against a utilisation that rises and falls again, as it can with springs or tension.
_SCAN = (fire.COLDEST, *range(100, 1201, 50))
FAILS_COLD = "There is no critical temperature: the fire check already fails at 20 °C."


def load_factor(model: Model) -> float:
    """The multiplier on all the loads at which the utilisation reaches 1.

    It is not 1/utilisation, since second-order forces grow faster than the loads.
    """
    validate(model)
    result = assess(model)
    members = [member for each in result.every for member in each.members]
    if result.basis.molten or any(m.web_ratio > 1 for m in members):
        return 0.0
    # Past the in-plane critical load the utilisation is no guide.
    stable = result.alpha_cr_ip > 1
    guess = 1 / min(result.utilisation, 1e12) if stable else result.alpha_cr_ip / 2
    return crossing(lambda factor: assess(model.scaled(factor)).utilisation, guess)


def utilisation_at(model: Model, temperature: float) -> float:
    """The utilisation of a valid model at another steel temperature."""
    return assess(model.with_options(temperature=temperature)).utilisation


def critical_temperature(model: Model) -> float:
    """The lowest steel temperature, in °C, at which the fire check fails.

    The model's own temperature plays no part. Raises `NoAnswer` if it fails at 20 °C.
    """
    if "GMNIA" in (model.options.method, model.options.amplifier):
        validate(model.with_options(temperature=None))
        raise NoAnswer(
            "There is no critical temperature by the nonlinear analysis (GMNIA), which is for "
            "20 °C only. Leave method and amplifier blank."
        )
    validate(model.with_options(temperature=fire.COLDEST))
    utilisation = cache(lambda temperature: utilisation_at(model, temperature))
    if utilisation(fire.COLDEST) > 1:
        raise NoAnswer(FAILS_COLD)
    cooler, hotter = next(pair for pair in pairwise(_SCAN) if utilisation(pair[1]) > 1)
    return last_passing(utilisation, cooler, hotter)


def theta_cr_or_reason(model: Model) -> float | NoAnswer:
    """The critical temperature, or why there is none."""
    try:
        return critical_temperature(model)
    except NoAnswer as reason:
        return reason.with_traceback(None)
