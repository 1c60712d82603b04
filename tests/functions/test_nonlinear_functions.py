"""The nonlinear analysis in cells: its keys, its functions, their cost, and the other tables."""

import json

import pytest

from gem_xl import check, compare, read_model, udfs
from gem_xl.cells.vocabulary.keys import KEYS
from gem_xl.checks import outcome
from gem_xl.cli import main
from gem_xl.fe.nonlinear.continuation import NoConvergence, Path
from gem_xl.functions import cache
from gem_xl.hosts.answers import CellError, answer
from tests.checks.test_compare import CASES, PORTAL

BEAM = ("section", "IPE 400", "steel", "S355", "length", 6000, "q", 20)
BY_GMNIA = (*BEAM, "method", "GMNIA")
NONLINEAR = {name for name, key in KEYS.items() if key.nonlinear}


@pytest.fixture
def searches(monkeypatch):
    """An empty cache, and the models whose collapse is then sought outside a verdict."""
    sought = []
    collapse = outcome.collapse
    monkeypatch.setattr(cache, "CACHE", cache.Cache(cache.CAPACITY))
    monkeypatch.setattr(outcome, "collapse", lambda model: sought.append(model) or collapse(model))
    return sought


def results(*model):
    return {row[0]: row[1] for row in udfs.GEM_RESULTS(*model)}


def test_the_keys_are_not_worked_out_unasked_and_then_only_once(searches):
    assert NONLINEAR.isdisjoint(results(*BEAM))
    udfs.GEM_MESSAGES(*BEAM), udfs.GEM_STEPS(*BEAM), udfs.GEM_COMPARE(*BEAM)
    assert not searches
    assert udfs.GEM_VALUE("alpha_u", *BEAM) == udfs.GEM_GMNIA(*BEAM)
    udfs.GEM_PATH(*BEAM), udfs.GEM_VALUE("limited_by", *BEAM)
    assert len(searches) == 1
    assert NONLINEAR.isdisjoint(results(*BEAM))


def test_the_keys_are_those_of_the_verdict_whichever_method_is_chosen():
    shown = results(*BY_GMNIA)
    assert NONLINEAR - set(shown) == {"member_collapse", "combination_collapse"}
    for name in NONLINEAR & set(shown):
        assert udfs.GEM_VALUE(name, *BEAM) == shown[name]
    assert shown["governs"] == "GMNIA"
    assert shown["utilisation"] == shown["U_GMNIA"] == pytest.approx(1.05 / shown["alpha_u"])
    assert (shown["e0_lateral"], shown["mode_lateral"]) == (pytest.approx(6000 / 1000), 1)
    assert shown["x_collapse"] == pytest.approx(3000, abs=300)
    result = check(read_model(*BEAM))
    for name in ("alpha_peak", "alpha_u", "limited_by", "U_GMNIA"):
        assert getattr(result, name) == shown[name]


def test_the_keys_are_for_the_combination_that_collapses_first():
    loads = [["Loads", "", ""], ["kind", "value", "case"], ["line", 10, "G"]]
    combinations = [["Combinations", ""], ["name", "G"], ["light", 1], ["heavy", 2], ["mid", 1.5]]
    model = (*BEAM[:-2], loads, combinations)
    assert udfs.GEM_VALUE("combination_collapse", *model) == "heavy"
    assert udfs.GEM_GMNIA(*model) == pytest.approx(udfs.GEM_GMNIA(*BEAM))


def test_the_path_starts_elastic_and_peaks_at_alpha_peak():
    header, start, first, *rest = udfs.GEM_PATH(*BEAM)
    assert header == ["load factor", "in plane [mm]", "out of plane [mm]"]
    assert start == [0, 0, 0]
    # 5 q L⁴/384 E I, with I_y = 23130 cm⁴.
    assert first[1] / first[0] == pytest.approx(5 * 20 * 6000**4 / (384 * 210e3 * 23130e4), 0.02)
    assert max(row[0] for row in rest) == pytest.approx(udfs.GEM_VALUE("alpha_peak", *BEAM))


def test_fire_is_refused():
    hot = (*BEAM, "temperature", 500)
    assert answer("GEM_GMNIA", hot) is answer("GEM_VALUE", ("alpha_u", *hot)) is CellError.NO_ANSWER
    assert "is for 20 °C only" in answer("GEM_PATH", hot)[0][0]


def test_a_lost_path_gives_no_number_and_is_not_sought_again(searches, monkeypatch):
    def lose(_):
        raise NoConvergence(0.5)

    monkeypatch.setattr(Path, "points", lambda _: map(lose, [None]))
    assert answer("GEM_GMNIA", BEAM) is CellError.NO_ANSWER
    assert "no collapse load" in answer("GEM_PATH", BEAM)[0][0]
    assert len(searches) == 1
    assert udfs.GEM_CHECK(*BEAM) == "OK"
    assert udfs.GEM_CHECK(*BY_GMNIA).startswith("ERROR: The nonlinear analysis")
    *_, U, verdict, note = udfs.GEM_COMPARE("GMNIA", *BEAM)[-1]
    assert (U, verdict, "no collapse load" in note) == ("", "", True)


def test_the_cache_weighs_the_record_and_leaves_the_check_as_it_was(searches):
    model = read_model(*BEAM)
    plain = cache.checked(model)
    weight = cache.CACHE.weight
    cache.collapsed(model)
    assert cache.CACHE.weight > 2 * weight
    assert "gmnia" not in vars(plain)


def chosen(table):
    return [row[0] for row in table if row[4].startswith("Chosen")]


def test_the_comparison_has_gmnia_last_and_only_on_request():
    model = (*BEAM[:-2], CASES)
    unasked, asked = udfs.GEM_COMPARE(*model), udfs.GEM_COMPARE("gmnia", *model)
    by_gmnia = udfs.GEM_COMPARE(*model, "method", "GMNIA")
    assert unasked[-1][2:4] == ["", ""] and "On request" in unasked[-1][4]
    assert asked[:-1] == unasked[:-1]
    assert asked[-1][2] == by_gmnia[-1][2] == udfs.GEM_UTIL(*model, "method", "GMNIA")
    assert (chosen(asked), chosen(by_gmnia)) == (["6.3.4"], ["GMNIA"])
    assert [row[2] for row in by_gmnia[:-1]] == [row[2] for row in unasked[:-1]]
    assert compare(read_model(*model), gmnia=True).variants[-1].utilisation == asked[-1][2]
    assert "20 °C only" in udfs.GEM_COMPARE("GMNIA", *BEAM, "temperature", 400)[-1][4]


def test_that_row_and_the_keys_cover_shear():
    short = (*BEAM, "length", 1200, "q", 1600)
    *_, U, verdict, note = udfs.GEM_COMPARE("GMNIA", *short)[-1]
    shown = results(*short, "method", "GMNIA")
    assert shown["U_GMNIA"] < 1 < U == shown["utilisation"]
    assert max(shown[key] for key in ("U_shear", "U_shear_path", "U_section_path")) == U
    assert verdict == "FAIL" and "governs; U_GMNIA" in note


def test_no_table_passes_a_value_of_6_3_4_for_the_verdict():
    """A beam that fails by the General Method and passes by GMNIA."""
    model = (*BY_GMNIA, "q", 34.5)
    assert udfs.GEM_VALUE("U_b", *model) > 1 > udfs.GEM_UTIL(*model)
    aside = {row[0] for row in udfs.GEM_RESULTS(*model) if "not in the verdict" in row[4]}
    assert {"U_b", "chi_op", "U_section"} <= aside and "U_GMNIA" not in aside
    assert "not in the verdict" in udfs.GEM_STATIONS(*model)[0][-2]
    assert "not in the verdict" not in str(udfs.GEM_RESULTS(*BEAM) + udfs.GEM_STATIONS(*BEAM))
    header, row = udfs.GEM_ENVELOPE(*model)
    assert header[1:4] == ["U_GMNIA", "largest U_b", "utilisation"]
    assert row[1:4] == [udfs.GEM_UTIL(*model), "", udfs.GEM_UTIL(*model)]
    row = dict(zip(*udfs.GEM_SCHEDULE([["name", "q"], ["B1", 34.5]], *BY_GMNIA), strict=True))
    assert (row["verdict"], row["governs"], row["chi_op"]) == ("OK", "GMNIA", "")


def test_in_a_frame_only_the_member_that_collapses_has_a_position():
    rows = udfs.GEM_ENVELOPE(PORTAL, "method", "GMNIA", "gamma_FE", 1.2)[1:]
    ((member, x),) = ((row[0], row[-2]) for row in rows if row[-2] != "")
    assert udfs.GEM_VALUE("member_collapse", PORTAL) == member
    # The beam mechanism has its hinges at the heads of the columns and at mid-span.
    assert (member, round(x)) in {("c1", 4000), ("b1", 2000), ("c2", 0)}


def test_the_load_factor_is_alpha_u_over_its_factors():
    assert udfs.GEM_LOAD_FACTOR(*BY_GMNIA) == pytest.approx(udfs.GEM_GMNIA(*BEAM) / 1.05, 2e-3)


@pytest.fixture
def command(tmp_path, capsys):
    def run(model, *flags):
        file = tmp_path / "beam.csv"
        file.write_text("\n".join(f"{a},{b}" for a, b in zip(model[::2], model[1::2], strict=True)))
        return main(["check", str(file), *flags]), capsys.readouterr().out

    return run


def test_the_command_gives_the_verdict_by_gmnia_and_no_line_of_6_3_4(command):
    code, text = command(BY_GMNIA)
    assert code == 0 and f"alpha_u = {udfs.GEM_GMNIA(*BEAM):.4g} (peak)" in text
    assert "chi_op" not in text and "alpha_ult" not in text
    (found,) = json.loads(command(BY_GMNIA, "--json")[1])
    assert (found["method"], found["U_GMNIA"]) == ("GMNIA", found["utilisation"])


def test_its_flag_adds_the_collapse_load_and_changes_no_verdict(command):
    assert "GMNIA" not in command(BEAM)[1]
    code, text = command((*BEAM[:-1], 34.5), "--gmnia")
    assert code == 1 and "not in the verdict: alpha_u" in text
    (found,) = json.loads(command(BEAM, "--json", "--gmnia")[1])
    assert (found["governs"], found["alpha_u"]) == ("6.3.4", udfs.GEM_GMNIA(*BEAM))
    (hot,) = json.loads(command((*BEAM, "temperature", 100), "--json", "--gmnia")[1])
    assert (hot["verdict"], hot["alpha_u"]) == ("OK", None) and "20 °C" in hot["no_collapse_load"]
