"""The default verdict against the collapse load: a quick part of `python -m validation.referee`."""

import numpy as np
import pytest

from gem_xl import FIXED, Restraint, Section, check, load_factor, single_member, udfs
from gem_xl.checks.general.softened import plastic_limit
from gem_xl.sections.properties import properties
from validation.referee import models
from validation.referee.study import ALLOWED, judge, table

#: U_b alone allows these from 1.06 to 1.15 of their collapse loads.
MENDED = [
    *((models.member, seed) for seed in (48, 62, 348, 365, 470, 719, 1093, 1218, 1261, 1444, 1551)),
    *((models.frame, seed) for seed in (6, 118, 153, 393)),
]


@pytest.mark.parametrize(("make", "seed"), MENDED)
def test_the_kinds_that_U_b_overrates_are_within_the_allowance(make, seed):
    model = make(seed)
    collapse = check(model).alpha_peak
    assert 0.85 < load_factor(model) / collapse <= ALLOWED
    too_much = check(model.scaled(ALLOWED * collapse))
    assert too_much.U_b < 1
    assert (too_much.verdict, too_much.governs) == ("FAIL", "softening")


def test_the_first_cases_of_the_referee():
    found = [judge(models.member, seed) for seed in range(80)]
    found += [judge(models.frame, seed) for seed in range(7, 13)]
    ratios = np.array([each.ratio for each in found])
    assert ratios.max() <= ALLOWED, table(found)
    assert ratios.mean() > 0.75
    counts = [int(line.split("|")[2]) for line in table(found).splitlines()[2:]]
    assert sum(counts) == len(found)


@pytest.mark.parametrize("depth", [0.0, 0.3, 0.7, 1.0])
def test_the_plastic_limit_is_that_of_the_stress_blocks(depth):
    """A share `depth` of the web bears N, and the rest of the section M."""
    s = properties(Section(1000, 4000, 1, 6))
    n = depth * s.A_web / s.A
    m = 1 - s.tw * (depth * s.hw) ** 2 / 4 / s.Wpl_y
    assert plastic_limit(n, m, s.A_web / s.A) == pytest.approx(1, rel=1e-3)


def beam_column(**more):
    held = [Restraint(0, 9000, v=FIXED, twist=FIXED)]
    loads = {"N": 2.5e5, "M_start": 1.6e8, "M_end": 1.6e8}
    return single_member(9000, "IPE 330", steel="S275", restraints=held, **loads | more)


def test_it_adds_to_the_verdict_and_leaves_the_ten_steps_alone():
    result = check(beam_column())
    assert result.utilisation == result.U_softening > 1.05 * result.U_b
    assert result.U_b == pytest.approx(1 / result.alpha_ult_k)


@pytest.mark.parametrize(
    "more",
    [{"N": 0}, {"M_start": 0, "M_end": 0}, {"imperfection": 20}, {"amplifier": "GMNIA"}],
)
def test_it_is_for_beam_columns_under_the_default_analysis(more):
    assert check(beam_column(**more)).U_softening == 0


def test_it_comes_in_without_a_jump():
    found = [check(beam_column(N=N)).utilisation for N in np.linspace(0, 1e5, 41)]
    assert 0 < min(np.diff(found)) <= max(np.diff(found)) < 0.005


def test_a_narrow_pass_on_the_curves_of_S460_is_warned_of():
    def warned(steel, share):
        column = ("section", "HEB 600", "steel", steel, "length", 4000)
        N = share * udfs.GEM_LOAD_FACTOR(*column, "N", 1000) * 1000
        return "Confirm it with GEM_GMNIA" in str(udfs.GEM_MESSAGES(*column, "N", N))

    assert [warned("S460", 0.95), warned("S460", 0.8), warned("S355", 0.95)] == [True, False, False]
