"""The nonlinear analysis in cells: its keys, GEM_GMNIA and GEM_PATH, and what they cost."""

import pytest

from gem_xl import check, read_model, udfs
from gem_xl.cells.vocabulary.keys import KEYS
from gem_xl.checks import outcome
from gem_xl.checks.nonlinear.trace import Trace
from gem_xl.functions import cache
from gem_xl.hosts.answers import CellError, answer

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
    monkeypatch.setattr(Trace, "follow", lambda self, *_, **__: setattr(self, "stuck", 0.5))
    assert answer("GEM_GMNIA", BEAM) is CellError.NO_ANSWER
    assert "lost equilibrium" in answer("GEM_PATH", BEAM)[0][0]
    assert len(searches) == 1
    assert udfs.GEM_CHECK(*BEAM) == "OK"
    assert udfs.GEM_CHECK(*BY_GMNIA).startswith("ERROR: The nonlinear analysis lost equilibrium")


def test_the_cache_weighs_the_record_and_leaves_the_check_as_it_was(searches):
    model = read_model(*BEAM)
    plain = cache.checked(model)
    weight = cache.CACHE.weight
    cache.collapsed(model)
    assert cache.CACHE.weight > 2 * weight
    assert "gmnia" not in vars(plain)
