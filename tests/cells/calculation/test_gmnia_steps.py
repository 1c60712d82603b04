"""The written nonlinear analysis. Its arithmetic is worked from the printed text alone."""

import re
from dataclasses import replace

import pytest

from gem_xl import check, read_model
from gem_xl.cells.calculation.steps import MOST_LINES, steps
from tests.cells.calculation.test_steps import BEAM, EXAMPLE, faults, text_of
from tests.checks.test_compare import PORTAL
from tests.random_models import random_frame, random_member

OF_6_3_4 = re.compile(r"6\.3\.4|α_ult|χ_op|λ_op|U_b|U_ip|Table 5\.1 \| e_0|Critical section")


def sound_text(result):
    lines = steps(result)
    wrong, count = faults(lines)
    assert not wrong
    assert count >= 6
    assert len(lines) <= MOST_LINES
    text = "\n".join(" | ".join(line) for line in lines)
    assert not re.search(r"\b(nan|inf|None\b(?!:))", text)
    return text


@pytest.mark.parametrize("seed", range(7))
def test_a_verdict_by_gmnia_shows_each_of_its_checks_and_nothing_of_6_3_4(seed):
    model = random_member(seed) if seed else random_frame(seed)
    result = check(model.with_options(method="GMNIA"))
    text = sound_text(result)
    assert not OF_6_3_4.search(text)
    assert text.count(", governs |") == 1
    for each in result.checks:
        assert not each.symbol or f"| {each.symbol} = " in text


@pytest.mark.parametrize("seed", range(7))
def test_as_the_amplifier_it_takes_the_place_of_steps_3_to_6(seed):
    model = random_member(seed) if seed else random_frame(seed)
    text = sound_text(check(model.with_options(amplifier="GMNIA")))
    assert re.findall(r"^Step (\d+)\.", text, re.M) == [str(i) for i in range(1, 11)]
    assert "α_ult,k = α_u" in text
    assert not re.search(r"γ_FE|q_0|Second order|lateral mode", text)


@pytest.mark.parametrize("option", ["method", "amplifier"])
def test_many_paths_keep_to_the_page_and_the_governing_one_is_on_it(option):
    result = check(read_model(*EXAMPLE, option, "GMNIA", "N", 900, "q", 200))
    record = result.nonlinear or result.general_method.collapse
    idle = record.governing._replace(alpha_peak=None, alpha_u=None)
    record = record._replace(trials=(idle,) * 99 + (record.governing,))
    if result.nonlinear:
        result = replace(result, nonlinear=record)
    else:
        result = replace(result, general_method=result.general_method._replace(collapse=record))
    text = sound_text(result)
    hidden = int(re.search(r"\| (\d+) more \|", text)[1])
    assert len(re.findall(r"^Path \d", text, re.M)) + hidden == 100
    assert "Path 100, governs" in text


@pytest.mark.parametrize(
    ("more", "said"),
    [
        (["q", 20], "None: nothing is compressed"),
        (["q", 20, "gamma_M1", 1.1, "gamma_FE", 1.2], "| 1.2 × 1.1 | 1.32"),
        (["q", 20, "gamma_M0", 1.25], "U_M0 = γ_M0/α_u | 1.25/"),
        (["q", 20, "lateral_imperfection", 9], "e_0 is the user's own: mode 1"),
        (["q", 20, "residual", "welded"], "The user's own | the welded pattern"),
        (["q", 60, "braces", "2000; 4000"], "at 2 mm, with "),
        (["N", 300, "imperfection", "none"], "None: the user's choice"),
        (["N", 300], "the effective widths of class 4"),
        (["N", -300], "None: nothing buckles out of plane"),
        (["N", 20000], "The loads are past α_cr,ip"),
        (["N", 100, "q", 9, "Lcr_z", 6000], "U_6.3.3)"),
        (["length", 2000, "P", 1000], "with V_Ed > V_Rd/2"),
    ],
)
def test_each_option_and_check_is_described_as_it_was_taken(more, said):
    assert said in text_of(*BEAM, "method", "GMNIA", *more)


def test_a_frame_names_its_sway_and_the_member_that_fails():
    text = text_of(PORTAL, "method", "GMNIA")
    assert "φ to the left" in text and "φ to the right" in text
    hinges = ("4000 mm of “c1”", "2000 mm of “b1”", "0 mm of “c2”")
    assert any(f"At x = {each}" in text for each in hinges)
