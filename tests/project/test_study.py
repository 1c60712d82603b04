"""The study of Anwar (2015) in examples/, on a small slice of its cases."""

import csv
import math
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest

from examples import anwar_study as study
from gem_xl import check

BEAM_COLUMN = study.Case("IPE 360", 1.0, 1.19, "one end moment")
BEAM = study.Case("HEA 300", 1.6, 0.0, "central point load")
COLUMN = study.Case("HEB 500", 0.8, math.inf, "")
SLICE = list(study.cases())[::131]


@pytest.fixture(scope="module")
def found():
    return study.study(SLICE)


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


@pytest.mark.parametrize("case", [BEAM_COLUMN, BEAM, COLUMN])
def test_at_each_resistance_by_formula_the_whole_check_reaches_1(case):
    model = study.model_of(case)
    factors, _ = study.by_formula(case)
    for name, ltb in study.ORDINARY.items():
        result = check(model.scaled(factors[name]).with_options(ltb=ltb))
        assert result.second_opinion.utilisation == pytest.approx(1, rel=1e-5)
    result = check(model.scaled(factors[study.DEFAULT]).with_options(class_rules="EN 1993"))
    assert result.utilisation == pytest.approx(1, rel=1e-5)


def test_the_yardstick_is_one_path_with_the_first_mode_at_a_thousandth():
    model, _ = study.nonlinear_models(BEAM_COLUMN)
    record = check(model).gmnia
    (trial,) = record.trials
    assert (trial.sweep.mode, trial.bow.peak, trial.bow.sway) == (1, 0, 0)
    assert trial.sweep.peak == pytest.approx(model.members[0].length / 1000)
    assert record.residual == (0.3,)


@pytest.mark.parametrize("case", [BEAM_COLUMN, BEAM, COLUMN])
@pytest.mark.parametrize("ltb", ["general", "rolled"])
def test_the_minimum_rule_is_that_of_a_check_with_its_own_analysis(case, ltb):
    _, model = study.nonlinear_models(case)
    resistance = study.by_general_method(case, check(model), 1.0)[f"6.3.4, min, {ltb}"]
    assert resistance == pytest.approx(check(model.with_options(ltb=ltb)).ratio)


def test_interpolation_is_eq_4_29_with_f_of_eq_2_18():
    _, k_c = study.by_formula(BEAM_COLUMN)
    assert k_c == pytest.approx(1 / 1.33)  # EN 1993-1-1, Table 6.6, with ψ = 0
    r = check(study.nonlinear_models(BEAM_COLUMN)[1].with_options(ltb="rolled"))
    f = 1 - 0.5 * (1 - k_c) * (1 - 2 * (r.lambda_op - 0.8) ** 2)
    chi_op = (1.19 + 1) / (1.19 / r.chi_z + f / r.chi_LT)
    resistance = study.by_general_method(BEAM_COLUMN, r, k_c)["6.3.4, interpolate, rolled with f"]
    assert resistance == pytest.approx(chi_op * r.alpha_ult_k)


@pytest.mark.parametrize("name", study.PUBLISHED)
def test_a_slice_is_near_table_5_1(found, name):
    # The whole study is held to 0.03. A slice has its standard error too.
    published = study.PUBLISHED[name]
    allowed = 0.03 + published.sd / math.sqrt(len(SLICE))
    assert (found[name] / found[study.PEAK]).mean() == pytest.approx(published.mean, abs=allowed)


def test_processes_give_the_same_numbers(found):
    with ProcessPoolExecutor(2) as pool:
        again = study.study(SLICE[:5], pool)
    for name in study.COLUMNS:
        assert again[name] == pytest.approx(found[name][:5])


def test_a_case_with_no_answer_is_named_counted_and_left_out(monkeypatch, capsys):
    sound = study.nonlinear_models

    def refused_in_space(case):
        in_space, in_plane = sound(case)
        return in_space.with_options(alpha_cr=2.0) if case == BEAM else in_space, in_plane

    monkeypatch.setattr(study, "nonlinear_models", refused_in_space)
    found = study.study([BEAM, COLUMN])
    assert f"{BEAM}, in space: " in capsys.readouterr().err
    assert list(study.answered(found)) == [False, True]
    text = study.tables([BEAM, COLUMN], found)
    assert text.startswith("2 cases, of which 1 lost a path")
    assert f"**{found[study.DEFAULT][1] / found[study.PEAK][1]:.3f}** | 0.00 |" in text


def test_a_slice_gives_tables_a_file_and_a_picture(found, tmp_path):
    assert study.answered(found).all()
    mean = (found["6.3.4, min, general"] / found[study.PEAK]).mean()
    row = f"| 6.3.4, min, general | 0.89 | 0.08 | 1.13 | **{mean:.3f}** |"
    assert row in study.tables(SLICE, found)
    study.write_csv(SLICE, found, tmp_path / "study.csv")
    rows = csv.DictReader((tmp_path / "study.csv").read_text().splitlines())
    assert np.array([row[study.PEAK] for row in rows], float) == pytest.approx(
        found[study.PEAK], rel=1e-5
    )
    pytest.importorskip("matplotlib")
    study.plot(SLICE, found, tmp_path / "study.png")
    assert (tmp_path / "study.png").read_bytes().startswith(b"\x89PNG")
