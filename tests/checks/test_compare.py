"""The comparison of methods. Each row must equal the check that has that variant chosen."""

import pytest

from gem_xl import check, compare, single_member
from gem_xl.cells.tables.comparison import COMPARE_ROWS
from gem_xl.checks import verdict
from gem_xl.checks.compare import compare_result
from gem_xl.udfs import GEM_COMPARE, GEM_UTIL, GEM_VALUE
from tests.random_models import random_member

BEAM = ("section", "IPE 300", "steel", "S235", "length", 6000, "q", 5)
CURVES = {
    "general": "6.3.2.2",
    "rolled": "6.3.2.3",
    "rolled modified": "6.3.2.3 with f",
    "Taras": "Taras",
}
PORTAL = [
    ["steel", "S235"],
    ["section", "HEA 300"],
    ["Nodes"],
    ["node", "x", "z"],
    ["A", 0, 0],
    ["B", 0, 4000],
    ["C", 4000, 4000],
    ["D", 4000, 0],
    ["Members"],
    ["member", "from", "to"],
    ["c1", "A", "B"],
    ["b1", "B", "C"],
    ["c2", "C", "D"],
    ["Supports"],
    ["node", "u", "w"],
    ["A", "fixed", "fixed"],
    ["D", "fixed", "fixed"],
    ["Restraints"],
    ["member", "x", "v", "twist"],
    *([name, x, "fixed", "fixed"] for name in ("c1", "c2") for x in (0, "end")),
    ["Loads"],
    ["type", "member", "value"],
    ["line", "b1", 60],
]
CASES = [
    ["Loads"],
    ["type", "x", "value", "case"],
    ["axial", "end", 100, "G"],
    ["line", None, 5, "Q"],
    ["Combinations"],
    ["combination", "G", "Q"],
    ["ULS1", 2, 0],
    ["ULS2", 1, 1],
    ["ULS3", -1, 0],
]


def rows(*model):
    table = GEM_COMPARE(*model)
    assert table[0] == ["method", "variant", "utilisation", "verdict", "note"]
    return {(method, variant): rest for method, variant, *rest in table[1:]}


def applying(*model):
    return {method for (method, _), (U, _, _) in rows(*model).items() if U != ""}


@pytest.mark.parametrize("seed", range(12))
def test_the_general_method_rows_equal_whole_checks(seed):
    model = random_member(seed).with_options(
        amplifier=["design load", "incremental"][seed % 2],
        buckling=["out of plane", "out of plane", "lowest"][seed % 3],
        curves_at="critical",
    )
    expected = [
        check(model.with_options(chi_rule=rule, ltb=ltb)).utilisation
        for rule in ("min", "interpolate")
        for ltb in ("general", "rolled")
    ]
    assert [each.utilisation for each in compare(model).variants[:4]] == pytest.approx(expected)


def test_the_general_method_is_not_solved_again(monkeypatch):
    result = check(single_member(6000, "IPE 300", steel="S235", N=1e5, q=5))
    monkeypatch.setattr(verdict, "general_method", None)
    assert len(compare_result(result).variants) == COMPARE_ROWS - 1


@pytest.mark.parametrize("ltb", CURVES)
@pytest.mark.parametrize("annex", ["A", "B"])
def test_the_rows_of_6_3_3_equal_its_keys(ltb, annex):
    model = (*BEAM, "N", 100, "braces", 2000, "ltb", ltb)
    expected = max(GEM_VALUE(key, *model, "k_factors", annex) for key in ("U_661", "U_662"))
    assert rows(*model)["6.3.3", f"Annex {annex}, {CURVES[ltb]}"][0] == expected


def test_each_clause_applies_to_its_own_loading():
    assert applying(*BEAM) == {"6.3.4", "6.3.2", "6.3.3"}
    assert applying(*BEAM, "N", -100) == {"6.3.4", "6.3.2", "6.3.3"}
    assert applying(*BEAM, "N", 100) == {"6.3.4", "6.3.3"}
    assert applying(*BEAM, "N", 100, "q", 0) == {"6.3.4", "6.3.1", "6.3.3"}


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        ((*BEAM, "h_end", 500), "tapered"),
        ((*BEAM, "temperature", 400), "fire"),
        ((PORTAL,), "frame"),
        ((*BEAM, "q", 0, "N", -100), "no compression"),
    ],
)
def test_a_row_that_does_not_apply_is_blank_and_says_why(model, reason):
    found = rows(*model)
    assert len(found) == COMPARE_ROWS - 1
    for (method, _), (U, OK, note) in found.items():
        if method not in ("6.3.4", "GMNIA"):
            assert (U, OK) == ("", "")
            assert reason in note
    assert found["6.3.4", "minimum χ, 6.3.2.2"][0] == pytest.approx(GEM_UTIL(*model))


def test_taras_is_for_segments_on_forks():
    U, _, note = rows(*BEAM, "ends", "cantilever", "q", 1)["6.3.2", "Taras"]
    assert (U, "forks" in note) == ("", True)


@pytest.mark.parametrize(
    ("options", "chosen"),
    [
        ((), ["minimum χ, 6.3.2.2"]),
        (("ltb", "Taras"), ["minimum χ, 6.3.2.2"]),
        (("ltb", "rolled modified", "chi_rule", "interpolate"), ["interpolated χ, 6.3.2.3"]),
        (("Lcr_y", 6000, "k_factors", "A"), ["minimum χ, 6.3.2.2", "Annex A, 6.3.2.2"]),
    ],
)
def test_the_chosen_variant_is_marked(options, chosen):
    found = rows(*BEAM, "N", 100, *options)
    assert [name for (_, name), row in found.items() if row[2].startswith("Chosen")] == chosen


def test_it_warns_only_when_the_chosen_variant_passes_and_6_3_3_fails():
    warned = []
    for q in range(10, 26):
        model = (*BEAM, "N", 110, "q", q / 2, "chi_rule", "interpolate")
        table = GEM_COMPARE(*model)
        # Saved workbooks show no row beyond this one.
        last_shown = table[COMPARE_ROWS - 1]
        warned.append(last_shown[0] == "Warning")
        assert warned[-1] == (GEM_UTIL(*model) <= 1 < GEM_VALUE("U_662", *model))
        assert len(table) == COMPARE_ROWS + warned[-1]
        assert table[-1][0] == "GMNIA"
        assert ("6.3.3 fails" in last_shown[4]) == warned[-1]
    assert set(warned) == {True, False}


def test_no_row_passes_a_member_whose_section_fails():
    sheared = rows(*BEAM, "length", 1500, "q", 0, "M_start", 1, "P", 800, "load_height", "bottom")
    ends = rows(*BEAM, "length", 1500, "q", 0, "M_start", 145, "M_end", -145, "N", 300)
    for found in (sheared, ends):
        assert {OK for _, OK, _ in found.values()} == {"FAIL", ""}


def test_it_covers_every_combination():
    model = (*BEAM[:-2], CASES)
    each = [rows(*model, "combination", name) for name in ("ULS1", "ULS2", "ULS3")]
    for key, (U, _, note) in rows(*model).items():
        if key[0] in ("6.3.4", "6.3.3"):
            values = [found[key][0] or 0 for found in each]
            assert pytest.approx(max(values)) == U
            assert f"ULS{values.index(max(values)) + 1}" in note


def test_an_own_alpha_cr_with_no_restraints_leaves_the_general_method_standing():
    supports = [["Supports"], ["x", "u", "w"], [0, "fixed", "fixed"], ["end", "free", "fixed"]]
    assert applying(*BEAM, supports, "alpha_cr", 3) == {"6.3.4"}


def test_bad_input_is_refused():
    assert GEM_COMPARE(*BEAM, "length", "long")[0][0].startswith("ERROR: ")
