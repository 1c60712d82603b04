"""The written calculation.

Its arithmetic is worked here as a checker would, from the printed text alone. The printed results
are the engine's, so each line that agrees also checks the engine.
"""

import math
import random
import re
import sys
from dataclasses import replace

import pytest

from gem_xl import FIXED, Restraint, Section, SectionAt, check, single_member
from gem_xl.cells.calculation.line import Line
from gem_xl.cells.calculation.steps import MOST_LINES, steps
from gem_xl.cells.calculation.text import number
from gem_xl.functions.steps import GEM_STEPS
from gem_xl.sections.catalogue import find
from tests.random_models import random_frame, random_member, random_options

NUMBER = re.compile(r"(?<![*\d.])\d+(?:\.\d+)?")
ARITHMETIC = re.compile(r"(?:min|max|[\d\s.;()\[\]+−×/√²³⁶∞≤>])+")
#: Ferreira et al., section 4.
EXAMPLE = [
    "steel",
    "S275",
    "length",
    6000,
    "h",
    400,
    "h_end",
    1000,
    "b",
    220,
    "tf",
    14,
    "tw",
    8,
    "weld",
    4,
    "align",
    "top",
    "N",
    800,
    "M_end",
    -320,
    "braces",
    "2500; 4500",
]
BEAM = ["section", "IPE 400", "steel", "S355", "length", 6000]


def as_python(text):
    text = re.sub(r"√([\d.]+)", r"√(\1)", text.replace("\N{NO-BREAK SPACE}", ""))
    signs = {"−": "-", "×": "*", "²": "**2", "10³": "kilo", "10⁶": "mega", "√": "sqrt", ";": ","}
    for sign, python in (signs | {"[": "(", "]": ")", "∞": "inf"}).items():
        text = text.replace(sign, python)
    return text


def rounding(printed):
    """Half a unit in the fourth figure."""
    return 0.5 * 10 ** (math.floor(math.log10(printed)) - 3) if printed else 0.0


def worked(text):
    """The value of printed arithmetic, and the most that rounding its numbers can change it."""
    names = {"sqrt": lambda x: math.sqrt(max(x, 0)), "inf": math.inf, "kilo": 1e3, "mega": 1e6}
    code = as_python(text)
    value, doubt = eval(code, names), 0.0
    for match in NUMBER.finditer(code):
        printed = float(match[0])
        # Utilisations have three decimals.
        step = max(rounding(printed), 5e-4 * bool(re.fullmatch(r"0\.\d{3}", match[0])))
        nudged = (
            f"{code[: match.start()]}{printed + s!r}{code[match.end() :]}" for s in (step, -step)
        )
        doubt += max(abs(eval(each, names) - value) for each in nudged) if value < math.inf else 0
    return value, doubt


def faults(lines):
    """The lines whose arithmetic does not give their result, and how many have arithmetic."""
    wrong, count = [], 0
    for line in lines:
        if not ARITHMETIC.fullmatch(line.numbers):
            continue
        count += 1
        if sign := re.search("[≤>]", line.numbers):
            (left, a), (right, b) = map(worked, line.numbers.split(sign[0]))
            sound = left <= right + a + b if sign[0] == "≤" else left + a + b > right
        else:
            value, doubt = worked(line.numbers)
            printed = as_python(line.result.removeprefix("class ").split(" ")[0])
            result = float(printed)
            doubt += max(
                rounding(min(abs(result), 1e99)), 5e-4 * bool(re.fullmatch(r"\d+\.\d{3}", printed))
            )
            sound = value == result or abs(value - result) <= 1.01 * doubt + 1e-9
        if not sound:
            wrong.append(line)
    return wrong, count


def varied(model, seed):
    rng = random.Random(seed)
    options = replace(
        random_options(seed),
        alpha_cr=rng.choice([None, None, None, 3.7]),
        gamma_M0=rng.choice([None, 1.05]),
        gamma_M_fi=rng.choice([None, 1.1]),
    )
    if options.imperfection == "table" and options.temperature and seed % 2:
        options = replace(options, fire_imperfection="modified")
    pulled = all(load.kind == "thrust" and load.value < 0 for load in model.loads)
    if model.members[0].sections[0].section.r and seed % 3 and not (options.temperature or pulled):
        own = rng.choice([{"Lcr_y": 5000.0}, {"Lcr_z": 2500.0}, {"M_cr": 4e8}])
        ltb = rng.choice(["general", "rolled modified", "Taras"])
        options = replace(options, k_factors=rng.choice("BBA"), ltb=ltb, **own)
    return replace(model.scaled(rng.choice([0.3, 1, 1, 5, 30])), options=options)


def rolled(seed):
    rng = random.Random(seed)
    length = rng.uniform(2000, 9000)
    return single_member(
        length,
        rng.choice(["IPE 300", "IPE 600", "HEA 300", "HEB 400", "HEAA 500"]),
        steel=rng.choice(["S235", "S355", "S460"]),
        ends=rng.choice(["pinned", "pinned", "fixed", "propped", "cantilever"]),
        **rng.choice(
            [{"N": 4e5}, {"N": -3e5}, {"q": 30}, {"N": 5e5, "P": 9e4}, {"N": -1e5, "q": 9}]
        ),
    )


def assert_sound(model):
    lines = steps(check(model))
    wrong, count = faults(lines)
    assert not wrong
    assert count >= 8
    # One more for the critical temperature.
    assert len(lines) + 1 <= MOST_LINES
    assert not re.search(r"\b(nan|inf|None\b(?!:))", " ".join(" ".join(line) for line in lines))


@pytest.mark.parametrize("seed", range(150))
def test_every_line_of_a_member_can_be_repeated(seed):
    assert_sound(varied(random_member(seed), seed))


@pytest.mark.parametrize("seed", range(150, 250))
def test_every_line_of_a_rolled_member_can_be_repeated(seed):
    assert_sound(varied(rolled(seed), seed))


@pytest.mark.parametrize("seed", range(250, 280))
def test_every_line_of_a_frame_can_be_repeated(seed):
    assert_sound(varied(random_frame(seed), seed))


HELD = single_member(6000, "HEB 300", steel="S355", N=3e5, q=20)
HELD = replace(HELD, restraints=(*HELD.restraints, Restraint(x_end=6000, twist=FIXED)))
REVERSED = single_member(6000, "IPE 400", steel="S355", M_start=1e8, M_end=-1e8)


@pytest.mark.parametrize(
    ("model", "formula"),
    [
        (HELD.with_options(Lcr_y=6000.0), "k_zy = 0.6 k_yy"),
        (REVERSED.with_options(Lcr_z=1000.0), "M_Ed/M_b,Rd"),
        (single_member(8000, Section(1000, 400, 35, 4), fy=355, q=1), "U_w = "),
        (random_frame(0).with_options(sway=0.004), "φ is the user's own"),
    ],
)
def test_a_rare_line_is_written_and_can_be_repeated(model, formula):
    assert_sound(model)
    assert any(line.formula.startswith(formula) for line in steps(check(model)))


def test_writing_a_calculation_runs_no_clause_and_no_solver():
    """All that it asks of them is which branch of a recorded formula governs, and table rows."""
    models = [varied(make(seed), seed) for make in (random_member, rolled) for seed in range(60)]
    results = [check(model) for model in (*models, random_frame(0))]
    called = set()

    def note(frame, event, _):
        package = frame.f_globals["__name__"].split(".")[:2]
        if event == "call" and package[-1] in ("ec3", "fe", "sections") and "gem_xl" in package:
            called.add(frame.f_code.co_qualname.split(".")[0])

    sys.setprofile(note)
    try:
        for result in results:
            steps(result)
    finally:
        sys.setprofile(None)
    assert {"Interaction"} <= called
    assert called <= {"Interaction", "Weakened", "Section", "rows_around", "reduction"}


@pytest.mark.parametrize("h_end", [500, 640])
def test_the_first_order_moment_is_that_of_the_critical_section(h_end):
    """q x (L − x)/2, also where raising the load moves the section off the design's stations."""
    section = Section(300, 200, 14, 9)
    ends = {"section_end": replace(section, h=h_end), "steel": "S235"}
    model = single_member(12000, section, N=1e5, q=6, **ends).with_options(amplifier="incremental")
    result = check(model)
    x = result.x_critical
    assert x not in result.stations.x
    assert pytest.approx(6 * x * (12000 - x) / 2, rel=1e-8) == result.general.amplifier.section.M
    forces = next(line.numbers for line in steps(result) if line.step == "First-order forces")
    assert forces.endswith(f"M = {number(6 * x * (12000 - x) / 2e6)} kN·m")


@pytest.mark.parametrize("x_step", [1200.0, 1499.6, 1500.0, 1800.0])
@pytest.mark.parametrize("order", [1, -1])
def test_at_a_step_the_page_has_the_side_that_the_check_used(x_step, order):
    """Under a point load the smaller section governs, on whichever side of the step it lies."""
    first, second = (find("IPE 300"), find("IPE 500"))[::order]
    sections = [(0, first), (x_step, first), (x_step, second), (3000, second)]
    model = single_member(3000, [SectionAt(*each) for each in sections], steel="S235", P=1e5)
    plates = next(line for line in steps(check(model)) if line.step == "Plates, in mm")
    assert (plates.formula, plates.numbers[:7]) == ("“IPE 300”, r = 15", "h = 300")


def test_the_checker_finds_a_wrong_line():
    right = Line("Φ", "", "", "0.5 × [1 + 0.49 × (0.3952 − 0.2) + 0.3952²]", "0.6259")
    wrong = [right._replace(result="0.628"), Line("Web", "", "", "400/8 ≤ 42 × 1", "class 3")]
    assert faults([right, *wrong]) == (wrong, 3)


def result_of(table, formula):
    return next(row[4] for row in table if row[2].startswith(formula))


def number_of(table, formula):
    return float(result_of(table, formula).split()[0])


def text_of(*model):
    table = GEM_STEPS(*model)
    assert not faults([Line(*row) for row in table[1:]])[0]
    return "\n".join(" | ".join(row) for row in table)


def test_the_worked_example_has_the_ten_steps_and_the_published_values():
    table = GEM_STEPS(*EXAMPLE)
    assert table[0] == ["step", "clause", "formula", "numbers", "result"]
    assert all(len(row) == 5 for row in table)
    headings = [row[0] for row in table if not any(row[1:])]
    assert [each.split(".")[0] for each in headings[1:11]] == [f"Step {i}" for i in range(1, 11)]
    published = {"α_ult,k": 1.68, "α_cr,op": 10.72, "χ_z": 0.899, "χ_op =": 0.853, "χ_op α": 1.43}
    for formula, value in published.items():
        assert number_of(table, formula) == pytest.approx(value, rel=0.01)
    assert table[-1][4] == "OK"


@pytest.mark.parametrize("method", ["adapted", "interaction"])
def test_fire_names_the_adaptation_and_the_critical_temperature(method):
    model = [*EXAMPLE, "N", 520, "M_end", -208, "temperature", 450, "fire_method", method]
    assert "The authors' adaptation: EN 1993-1-2 has no General Method" in text_of(*model)
    table = GEM_STEPS(*model)
    # EN 1993-1-2, Tables 3.1 and E.1, half way from 400 to 500 °C.
    assert (number_of(table, "k_E,θ"), number_of(table, "k_0.2p,θ")) == (0.65, 0.59)
    theta = number_of(table, "θ_cr")
    assert [GEM_STEPS(*model, "temperature", t)[-1][4] for t in (theta, theta + 1)] == [
        "OK",
        "FAIL",
    ]


@pytest.mark.parametrize(
    ("more", "said", "unsaid"),
    [
        (["q", 20], "χ_op = χ_LT", "χ_z"),
        (["N", 300], "χ_op = χ_z", "χ_LT"),
        (["N", -300], "No part is in compression", "Φ"),
        (["N", -2000, "q", 1], "nothing buckles out of plane", "Φ"),
        (["N", 300, "analysis", "first order"], "First order, with the imp", "Second order"),
        (["N", 300, "imperfection", "none"], "None: the user's choice", "q_0"),
        (["N", 300, "imperfection", 12], "e_0 is the user's own |  | 12 mm", "Table 5.1 | e_0"),
        (["N", 300, "imperfection", "formula", "gamma_M1", 1.1], "χ λ_y²/γ_M", "Table 5.1 | e_0"),
        (["N", 300, "ends", "cantilever"], "scaled by its curvature", "q_0"),
        (["N", 300, "q", 9, "amplifier", "incremental"], "divided by α_ult,k", "First order,"),
        (["q", 20, "alpha_cr", 2.5], "α_cr,op is the user's own |  | 2.5", "α_cr,op, by"),
        (["N", 300, "q", 9, "chi_rule", "interpolate"], "(n + m)/", "min(χ_z"),
        (["q", 20, "ltb", "rolled"], "(λ − 0.4) + β λ²", "Eq. 6.56"),
        (["N", 300, "q", 12, "class_rules", "SEMI-COMP"], "W_3 = ", "W_el f_y"),
        (["N", 20000], "No equilibrium", "| OK"),
        (["N", 300, "buckling", "lowest"], "λ_ip = ", "Second order"),
        (["N", 300, "q", 12, "Lcr_z", 6000], "Governed by 6.3.3", "Table A.1"),
        (["q", 60, "temperature", 300], "already fails at 20 °C", "γ_M1"),
        (["q", 1, "temperature", 1200], "no strength left", "| OK"),
    ],
)
def test_each_option_is_described_as_it_was_taken(more, said, unsaid):
    text = text_of(*BEAM, *more)
    assert said in text
    assert unsaid not in text


def test_a_utilisation_just_over_one_is_not_printed_as_one():
    # A tie of IPE 400, at a hair over A f_y.
    squash = check(single_member(6000, "IPE 400", steel="S355", N=-1e5)).N_Rk / 1e3
    assert GEM_STEPS(*BEAM, "N", -1.00002 * squash)[-1][3:] == ["1.00002 > 1", "FAIL"]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.39524, "0.3952"),
        (-320.0, "−320"),
        (13936.2, "13936"),
        (4.1452e6, "4 145 000"),
        (999.96, "1000"),
        (2e-5, "0.00002"),
        (-1e-14, "0"),
        (math.inf, "∞"),
    ],
)
def test_numbers_are_printed_to_four_figures(value, text):
    assert number(value).replace("\N{NO-BREAK SPACE}", " ") == text
