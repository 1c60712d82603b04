"""The study of Anwar (2015) in examples/, on a small slice of its cases."""

import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from examples import anwar_study as study
from gem_xl import check


def test_there_are_4144_different_cases():
    assert len(set(study.cases())) == 14 * 8 * 37 == 4144


@pytest.mark.parametrize("diagram", study.DIAGRAMS)
def test_a_model_has_its_cases_slenderness_and_ratio(diagram):
    result = check(study.model_of(study.Case("HE 600x337", 1.2, 1.73, diagram)))
    piece = result.second_opinion.governing
    member = piece.member
    assert result.fy == 215
    assert piece.z.slenderness == pytest.approx(1.2, rel=1e-3)
    assert (member.N / member.N_Rk) / (member.M / member.M_Rk) == pytest.approx(1.73)


@pytest.mark.parametrize(
    "case",
    [
        study.Case("IPE 360", 1.0, 1.19, "one end moment"),
        study.Case("HEA 300", 1.6, 0.0, "central point load"),
        study.Case("HEB 500", 0.8, math.inf, ""),
    ],
)
def test_at_each_resistance_the_whole_check_reaches_1(case):
    model = study.model_of(case)
    factors = iter(study.resistances(case))
    for ltb in study.ORDINARY.values():
        result = check(model.scaled(next(factors)).with_options(ltb=ltb))
        assert result.second_opinion.utilisation == pytest.approx(1, rel=1e-5)
    for more in ({}, study.LIKE_THESIS):
        for options in study.GENERAL.values():
            result = check(model.scaled(next(factors)).with_options(**options, **more))
            assert result.U_b == pytest.approx(1, rel=1e-5)


def test_a_slice_gives_tables_and_a_picture(tmp_path):
    some = list(study.cases())[::599]
    with ThreadPoolExecutor(2) as pool:
        ratios = study.study(some, pool)
    assert ratios.shape == (7, len(study.COLUMNS))
    least, most = (study.COLUMNS.index(f"{rule}, general") for rule in ("min", "interpolate"))
    assert (ratios[:, least] <= ratios[:, most] + 1e-6).all()
    assert f"| min, general | {ratios[:, least].mean():.2f} |" in study.tables(some, ratios)
    pytest.importorskip("matplotlib")
    study.plot(some, ratios, tmp_path / "study.png")
    assert (tmp_path / "study.png").read_bytes().startswith(b"\x89PNG")
