"""The lightest section must pass, and every lighter one of its family must not."""

import pytest

from gem_xl import InputError, NoAnswer, SectionAt, lightest, read_model, single_member
from gem_xl.model.simple import catalogue_section
from gem_xl.sections import catalogue
from gem_xl.sections.properties import properties
from gem_xl.udfs import GEM_CHECK, GEM_LIGHTEST
from tests.checks.test_compare import CASES, PORTAL

BEAM = ("steel", "S355", "length", 6000, "q", 20)
PLATES = [["h", 400], ["b", 220], ["tf", 14], ["tw", 8], ["weld", 4]]


@pytest.mark.parametrize(
    ("family", "model"),
    [
        ("IPE", BEAM),
        ("ub", (*BEAM, "N", 300, "annex", "UK")),
        ([["HE A"]], (*BEAM, "section", "IPE 80", "temperature", 550)),
        ("IPE", (*BEAM, PLATES, "h_end", 500)),
        ("IPE", (*BEAM, "N", 200, "Lcr_z", 9000)),
        ("HEB", (*BEAM[:-2], CASES)),
        ("IPE", (PORTAL,)),
    ],
)
def test_it_passes_and_no_lighter_one_does(family, model):
    name = GEM_LIGHTEST(family, *model)
    assert GEM_CHECK(*model, "section", name) == "OK"
    area = properties(catalogue_section(name)).A
    others = catalogue.family(family if isinstance(family, str) else family[0][0])
    lighter = [each.name for each in others if area > properties(each).A]
    assert {GEM_CHECK(*model, "section", each) for each in lighter} == {"FAIL"}


def test_a_braced_beam_needs_its_plastic_modulus():
    # 200 kN·m in S235 needs 851 cm³: IPE 330 has 804 and IPE 360 has 1019.
    held = [["Restraints"], ["x", "x_end", "v", "twist"], [0, "end", "fixed", "fixed"]]
    assert GEM_LIGHTEST("IPE", "steel", "S235", "length", 8000, "q", 25, held) == "IPE 360"


@pytest.mark.parametrize(
    ("family", "change", "words"),
    [
        ("IPE", ("q", 2000), "None of the 18 sections passes"),
        ("IPE", ("length", 500, "P", 9000), "less than the depth"),
        ("HD", ("N", 1e6), "no yield strength"),
    ],
)
def test_when_none_passes_the_answer_is_no_section(family, change, words):
    answer = GEM_LIGHTEST(family, *BEAM, *change)
    assert answer.startswith("None")
    assert words in answer
    assert GEM_CHECK(*BEAM, "section", answer).startswith("ERROR")


OWN_SECTIONS = [
    *PORTAL[:8],
    ["Members"],
    ["member", "from", "to", "section"],
    *([*row, "HEA 300"] for row in PORTAL[10:13]),
    *PORTAL[13:],
]
TABLE = [["Sections"], ["x", "section"], [0, "IPE 300"], ["end", "IPE 300"]]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("IPX", *BEAM), "not a family"),
        ((None, *BEAM), "must be a family"),
        (("IPE", *BEAM, "alpha_cr", 3), "alpha_cr belongs to one section"),
        (("IPE", *BEAM, "M_cr", 300), "M_cr belongs to one section"),
        (("IPE", *BEAM, TABLE), "Sections table"),
        (("IPE", OWN_SECTIONS), "every member has its own section"),
        (("IPE", *BEAM[2:]), "No steel"),
        (("IPE", *BEAM, "length", 6), "For metres"),
        (("IPE", *BEAM, "N"), "no value after it"),
    ],
)
def test_bad_input(arguments, words):
    answer = GEM_LIGHTEST(*arguments)
    assert answer.startswith("ERROR: ")
    assert words in answer


def test_python_agrees_with_cells():
    beam = single_member(6000, "IPE 80", steel="S355", q=20)
    assert lightest("IPE", beam).name == GEM_LIGHTEST("IPE", *BEAM)
    tapered = read_model(*BEAM, PLATES, "h_end", 500)
    assert lightest("IPE", tapered).name == GEM_LIGHTEST("IPE", *BEAM, "h_end", 500)
    with pytest.raises(NoAnswer, match="None of the"):
        lightest("IPE", beam.scaled(100))


def test_some_members_of_a_frame():
    blank = [row[:3] if row[:2] == ["b1", "B"] else row for row in OWN_SECTIONS]
    found = lightest("IPE", read_model(PORTAL), members=["b1"]).name
    assert found == GEM_LIGHTEST("IPE", blank)
    with pytest.raises(InputError, match="b2"):
        lightest("IPE", read_model(PORTAL), members=["b2"])


def test_a_stepped_member_is_refused():
    small, large = map(catalogue_section, ("IPE 300", "IPE 400"))
    steps = [SectionAt(*each) for each in ((0, small), (3e3, small), (3e3, large), (6e3, large))]
    with pytest.raises(InputError, match="several sections"):
        lightest("IPE", single_member(6000, steps, steel="S355", q=20))
