"""The check of a whole model, over all its combinations."""

from dataclasses import replace

from gem_xl.checks.general.method import general_method
from gem_xl.checks.ordinary.clauses import check_uniform, own_values
from gem_xl.checks.ordinary.member import OutOfScope, UniformMember, uniform_members
from gem_xl.checks.result import Result
from gem_xl.errors import InputError
from gem_xl.model import Model
from gem_xl.model.validate import validate
from gem_xl.turns import Steps, run


def check(model: Model) -> Result:
    """Check a model. Each combination is analysed by itself, and the worst is returned.

    Raises `InputError` if the model cannot be checked.
    """
    return run(check_steps(model))


def check_valid(model: Model) -> Result:
    """`check` for a model that is known to be valid."""
    return run(_every_combination(model))


def check_steps(model: Model) -> Steps[Result]:
    """`check`, with a pause after each step."""
    validate(model)
    yield
    return (yield from _every_combination(model))


def _every_combination(model: Model) -> Steps[Result]:
    combined = model.combined()
    results: tuple[Result, ...] = ()
    for each in combined:
        results += ((yield from general_method(each)),)
    if not any(result.utilisation for result in results):
        raise InputError(
            "Every load goes straight into a support, so there is nothing to check. Move the "
            "loads: an axial one belongs where u is free, and a moment where ry is."
        )
    if own := own_values(model.options):
        try:
            results = tuple(map(_with_uniform, results, uniform_members(combined)))
        except OutOfScope as error:
            raise InputError(
                f"{own[0]} is for 6.3.3, which does not apply: {error.args[0]}. Leave it blank: "
                "the General Method takes its critical loads from the supports and restraints."
            ) from None
    if not model.combinations:
        return results[0]
    return replace(max(results, key=lambda result: result.utilisation), others=results)


def _with_uniform(result: Result, member: UniformMember) -> Result:
    """One combination's result with 6.3.3 among its checks."""
    uniform = check_uniform([member])
    U = uniform.utilisation
    if result.utilisation >= U:
        return replace(result, uniform=uniform)
    values = replace(result.members[0], utilisation=U, governs="6.3.3")
    return replace(result, utilisation=U, governs="6.3.3", members=(values,), uniform=uniform)
