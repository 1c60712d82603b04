"""What must not change, or must only grow, over seeded random members and frames."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from gem_xl import (
    FIXED,
    Load,
    NoAnswer,
    Restraint,
    check,
    critical_loads,
    critical_temperature,
    load_factor,
    single_member,
)
from gem_xl.cells.tables.results import envelope_table, mode_table, stations_table
from gem_xl.cells.vocabulary.keys import values
from tests.random_models import (
    mirrored,
    random_frame,
    random_member,
    random_options,
    random_restraint,
)

SEEDS = range(60)


def alpha(model):
    return critical_loads(model).alpha_cr_op


@pytest.mark.parametrize("seed", SEEDS)
def test_default_mesh_has_converged(seed):
    model = random_member(seed)
    coarse, fine = check(model), check(model.with_options(elements=300))
    assert coarse.alpha_cr_op == pytest.approx(fine.alpha_cr_op, rel=1e-3)
    assert coarse.alpha_cr_ip == pytest.approx(fine.alpha_cr_ip, rel=1e-3)
    assert coarse.alpha_ult_k == pytest.approx(fine.alpha_ult_k, rel=1e-3)


@pytest.mark.parametrize("seed", range(10))
def test_default_mesh_of_a_frame_has_converged(seed):
    model = random_frame(seed)
    coarse, fine = check(model), check(model.with_options(elements=200))
    assert coarse.alpha_cr_op == pytest.approx(fine.alpha_cr_op, rel=1e-3)
    assert coarse.utilisation == pytest.approx(fine.utilisation, rel=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_straight_line_is_a_free_choice(seed):
    model = random_member(seed, equal=True, single_taper=True, axial=False)
    found = [
        alpha(replace(model, members=(replace(model.members[0], align=align),)))
        for align in ("centroid", "top", "bottom", "mid-depth")
    ]
    assert found == pytest.approx([found[0]] * 4, rel=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring(seed):
    model = random_member(seed)
    result, image = check(model), check(mirrored(model))
    assert image.alpha_cr_op == pytest.approx(result.alpha_cr_op, rel=1e-4)
    assert image.utilisation == pytest.approx(result.utilisation, rel=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("factor", [1e-6, 1e4])
def test_load_scale(seed, factor):
    model = random_member(seed)
    assert alpha(model.scaled(factor)) * factor == pytest.approx(alpha(model), rel=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_restraint_never_lowers_the_critical_load(seed):
    model = random_member(seed)
    extra = random_restraint(random.Random(-seed), model.members[0].length)
    assert alpha(replace(model, restraints=(*model.restraints, extra))) >= alpha(model) * (1 - 1e-3)


@pytest.mark.parametrize("gap", [1e-9, 0.01, 1.0, 1.6, 3.0])
@pytest.mark.parametrize("ends", ["pinned", "cantilever"])
def test_positions_a_hair_apart(gap, ends):
    def result(x):
        loads = [Load("point", 2e4, x), Load("line", 5, x, 5000)]
        model = single_member(6000, "IPE 300", steel="S235", ends=ends, braces=[2500], loads=loads)
        return check(model)

    together, apart = result(2500), result(2500 + gap)
    assert apart.alpha_cr_op == pytest.approx(together.alpha_cr_op, rel=2e-3)
    assert apart.utilisation == pytest.approx(together.utilisation, rel=2e-3)


def test_a_line_load_too_short_for_an_element_keeps_its_resultant():
    short, point = Load("line", 1e5, 3000, 3000.2), Load("point", 2e4, 3000)
    found = [check(single_member(6000, "IPE 300", fy=235, loads=[each])) for each in (short, point)]
    assert found[0].utilisation == pytest.approx(found[1].utilisation, rel=1e-6)


@pytest.mark.parametrize("elements", [1, 2, 1000])
def test_no_element_count_gives_an_unsafe_answer(elements):
    clamps = [Restraint(x, rz=FIXED, warp=FIXED) for x in (0, 6000)]
    model = single_member(6000, "IPE 300", N=1e5, q=3, restraints=clamps)
    assert alpha(model.with_options(elements=elements)) == pytest.approx(alpha(model), rel=1e-3)


@pytest.mark.parametrize("seed", range(150))
def test_any_valid_model_has_a_finite_answer(seed):
    model = random_frame(seed) if seed % 5 == 0 else random_member(seed)
    factor = 10 ** random.Random(seed).uniform(-2, 2.5)
    result = check(replace(model, options=random_options(seed)).scaled(factor))
    tables = stations_table(result), mode_table(result), envelope_table(result)
    cells = [*values(result).values(), *(cell for table in tables for row in table for cell in row)]
    assert all(math.isfinite(cell) for cell in cells if isinstance(cell, float))
    assert result.messages
    if min(result.alpha_cr_ip, result.alpha_cr_op) < 1 or result.stations.U_shear.max() > 1:
        assert result.verdict == "FAIL"


@pytest.mark.parametrize("seed", range(20))
def test_utilisation_is_one_at_the_load_factor(seed):
    model = random_frame(seed) if seed < 3 else random_member(seed).scaled(10.0 ** (seed % 4 - 1))
    result = check(model.scaled(load_factor(model)))
    assert result.verdict == "OK"
    assert result.utilisation == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("seed", range(25))
def test_heat_never_helps(seed):
    model = random_member(seed, springs=False, tension=False)
    temperatures = [20, *range(100, 1201, 50)]
    found = np.array([check(model.with_options(temperature=t)).utilisation for t in temperatures])
    assert (found[1:] >= found[:-1] * (1 - 1e-7)).all()
    if found[0] > 1:
        with pytest.raises(NoAnswer, match="already fails at 20 °C"):
            critical_temperature(model)
    else:
        hot = model.with_options(temperature=critical_temperature(model))
        assert check(hot).utilisation == pytest.approx(1, abs=1e-4)
