"""What is said with a nonlinear analysis, as the verdict and as the amplifier, and what is not."""

from dataclasses import replace

import pytest

from gem_xl import NoAnswer, check, critical_temperature, read_model
from gem_xl.checks.messages import listing, nonlinear_doubts, other_readings
from tests.checks.test_compare import PORTAL

BEAM = ("section", "IPE 400", "steel", "S355", "length", 6000, "q", 20)
METHOD, AMPLIFIER = ("method", "GMNIA"), ("amplifier", "GMNIA")


def said(level, *model):
    return "\n".join(text for each, text in check(read_model(*model)).messages if each == level)


def test_the_defaults_are_those_of_the_analysis_in_force():
    general, in_plane, in_space = (said("default", *BEAM, *use) for use in ((), AMPLIFIER, METHOD))
    assert "method = general" in general and "residual" not in general
    for text in (in_plane, in_space):
        # h/b = 400/180 is above 1.2.
        assert "residual = auto: linear, up to 0.3 f_y" in text
        assert "imperfection = table: here a bow of L/1000" in text
    assert "chi_rule" in in_plane and "gamma_FE" not in in_plane and "lateral" not in in_plane
    assert "gamma_FE = 1.05" in in_space and "lateral_imperfection = auto" in in_space
    assert not any(name in in_space for name in ("chi_rule", "ltb", "analysis", "amplifier"))


def test_each_use_has_its_own_assumptions():
    in_plane, in_space = (said("assumed", PORTAL, *use) for use in (AMPLIFIER, METHOD))
    for text in (in_plane, in_space):
        assert "no hardening" in text and "one collapse load" in text
        assert "The analysis is elastic" not in text and "Springs" not in text
    assert "ends at the first hinge" in in_plane and "hinges of class 1 turn" not in in_plane
    assert "hinges of class 1 turn" in in_space and "α_peak is on the gross" in in_space
    spring = [["Restraints"], ["member", "x", "v", "z"], ["b1", 2000, 0.5, "top"]]
    assert "Springs stay elastic" in said("assumed", PORTAL, spring, *METHOD)


def test_nothing_is_said_of_a_general_method_that_is_not_the_verdict():
    options = ("annex", "UK", "chi_rule", "interpolate", "ltb", "rolled")
    model = (*BEAM, "h_end", 500, "N", 100, *options)
    for doubt in ("national annex", "least safe", "is tapered"):
        assert doubt in said("warning", *model)
    (idle,) = said("warning", *model, *METHOD).splitlines()
    assert "takes no notice of chi_rule = interpolate, ltb = rolled" in idle
    assert "EN 1990, Annex D" in said("assumed", *BEAM, *METHOD)
    assert "EN 1990, Annex D" in said("warning", *BEAM, *METHOD, "gamma_FE", 1.0)
    assert not said("warning", *BEAM, *METHOD)


def test_6_3_3_disagrees_with_the_general_method_alone():
    model = (*BEAM, "section", "IPE 300", "steel", "S235", "N", 110, "chi_rule", "interpolate")
    q = next(q / 2 for q in range(10, 26) if "6.3.3 fails" in said("warning", *model, "q", q / 2))
    assert "6.3.3" not in said("warning", *model, "q", q, *METHOD)


@pytest.mark.parametrize(
    ("use", "option", "value"),
    [
        (METHOD, "residual", "none"),
        (METHOD, "lateral_imperfection", "none"),
        (METHOD, "lateral_imperfection", 1),
        (METHOD, "imperfection", "none"),
        (AMPLIFIER, "imperfection", 1),
        (AMPLIFIER, "imperfection", 0),
    ],
)
def test_a_smaller_imperfection_is_set_beside_the_default(use, option, value):
    column = ("section", "HEB 200", "steel", "S355", "length", 6000, "N", 500, *use)
    usual, own = (check(read_model(*column, *more)) for more in ((), (option, value)))
    alpha = "alpha_u" if use is METHOD else "alpha_ult_k"
    both = f"= {getattr(own, alpha):.3f}; the defaults give {getattr(usual, alpha):.3f}"
    assert any(f"With {option} = {value}" in text and both in text for _, text in own.warnings)


def test_a_larger_one_is_not_doubted_but_for_its_single_mode():
    text = said("warning", *BEAM, *METHOD, "lateral_imperfection", 20, "imperfection", "none")
    assert "first buckling mode alone" in text and "the defaults give" not in text


def test_a_comparison_that_loses_its_path_still_warns(monkeypatch):
    def lose(_):
        raise NoAnswer("lost")

    monkeypatch.setattr(nonlinear_doubts, "collapse", lose)
    assert "α_u may be too high" in said("warning", *BEAM, *METHOD, "residual", "none")
    monkeypatch.setattr(other_readings, "assess", lose)
    doubtful = [["N", 100, "tension"]]
    assert "no collapse load is found" in said("warning", *BEAM, *METHOD, doubtful)


@pytest.mark.parametrize(
    ("more", "warned"),
    [
        (("gamma_FE", 1.2), True),
        (("lateral_imperfection", 20), True),
        (("residual", "welded"), True),
        (("residual", "none", "lateral_imperfection", "none", "gamma_FE", 1), False),
        ((*AMPLIFIER, "gamma_FE", 1.2), True),
        ((*AMPLIFIER, "residual", "welded"), False),
    ],
)
def test_an_option_that_the_verdict_passes_over_is_silent_only_if_harmless(more, warned):
    assert ("takes no notice" in said("warning", *BEAM, *more)) == warned


def test_no_resistance_is_counted_beyond_the_critical_load():
    slender = check(read_model(*BEAM, *METHOD, "length", 20000, "q", 1))
    assert slender.alpha_peak > slender.alpha_cr_op >= slender.alpha_u
    assert slender.limited_by == "elastic buckling"


@pytest.mark.parametrize(
    ("ending", "limit", "words"),
    [
        ("strain", "strain", "γ_M2"),
        ("movement", "movement", "movements are very large"),
        ("bifurcation", "peak", "ends at a bifurcation"),
        ("strain", "class 3", ""),
        ("mechanism", "peak", ""),
    ],
)
def test_an_end_that_is_no_peak_is_a_warning_where_it_sets_alpha_u(ending, limit, words):
    result = check(read_model(*BEAM, *METHOD, "gamma_FE", 1.1))
    ended = replace(result, nonlinear=result.nonlinear._replace(ending=ending, limited_by=limit))
    assert [words in text for _, text in listing.warnings(ended)] == [True] * bool(words)


@pytest.mark.parametrize("use", [METHOD, AMPLIFIER])
def test_there_is_no_critical_temperature(use):
    with pytest.raises(NoAnswer, match="no critical temperature by the nonlinear analysis"):
        critical_temperature(read_model(*BEAM, *use))
