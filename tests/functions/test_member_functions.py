"""The worksheet functions of a model, called as a spreadsheet calls them."""

import pytest

from gem_xl import InputError, NoAnswer, check, read_model, udfs
from gem_xl.cells.vocabulary.keys import KEYS
from gem_xl.checks import verdict
from gem_xl.functions.cache import Cache
from validation.examples import BEAM, EXAMPLE, IN_FIRE

NUMERIC = ["UTIL", "ALPHA_ULT", "ALPHA_CR", "LAMBDA_OP", "CHI_OP", "LOAD_FACTOR", "THETA_CR"]
TABLES = ["RESULTS", "STATIONS", "MODE", "ENVELOPE"]


def call(name, *arguments):
    return getattr(udfs, f"GEM_{name}")(*arguments)


def columns(table):
    return {name: list(cells) for name, *cells in zip(*table, strict=True)}


def test_the_example():
    """Ferreira et al., 5.4.2, with λ_op = √(1.68/10.72)."""
    assert udfs.GEM_CHECK(EXAMPLE) == "OK"
    assert udfs.GEM_CHECK(EXAMPLE, "N", 1700) == "FAIL"
    for name, value in {
        "ALPHA_ULT": 1.68,
        "ALPHA_CR": 10.72,
        "LAMBDA_OP": 0.396,
        "CHI_OP": 0.853,
        "UTIL": 1 / 1.43,
    }.items():
        assert type(call(name, EXAMPLE)) is float
        assert call(name, EXAMPLE) == pytest.approx(value, rel=0.015)
    keys = ("x_critical", "section_class", "curve_z", "curve_LT", "governs", "N_Ed", "M_Ed")
    found = [udfs.GEM_VALUE([[key.upper()]], EXAMPLE) for key in keys]
    assert found == [6000, 4, "c", "d", "6.3.4", pytest.approx(800), pytest.approx(-320)]


@pytest.mark.parametrize("name", TABLES)
def test_tables_hold_floats_and_text(name):
    table = call(name, *IN_FIRE)
    assert len({len(row) for row in table}) == 1
    assert {type(cell) for row in table for cell in row} <= {float, str}


def test_results_agree_with_values():
    rows = udfs.GEM_RESULTS(*IN_FIRE, "fire_method", "interaction")[1:]
    assert {"k_y_theta", "mu_y", "utilisation"} <= {row[0] for row in rows} <= set(KEYS)
    for key, value, *_ in rows:
        assert udfs.GEM_VALUE(key, *IN_FIRE, "fire_method", "interaction") == value


def test_stations_follow_statics():
    table = columns(udfs.GEM_STATIONS(BEAM, "q", 10))
    x = table["x [mm]"]
    assert x == sorted(set(x))
    assert table["M [kN·m]"] == pytest.approx([5e-6 * at * (6000 - at) for at in x], abs=1e-6)
    assert min(table["alpha_ult_k"]) == pytest.approx(udfs.GEM_ALPHA_ULT(BEAM, "q", 10))


def test_the_mode_of_a_beam_moves_its_compressed_flange():
    table = columns(udfs.GEM_MODE(BEAM, "M_start", 10, "M_end", 10))
    middle = table["x [mm]"].index(3000)
    assert table["v_top [mm]"][middle] == pytest.approx(1)
    assert 0 < table["v_bottom [mm]"][middle] < table["v [mm]"][middle] < 1


def test_nothing_buckles():
    assert udfs.GEM_ALPHA_CR(BEAM, "M_start", 50, "M_end", 50, "N", -500) == 1e99


def test_critical_loads_need_no_steel():
    model = ("section", "IPE 300", "length", 6000, "q", 10)
    assert udfs.GEM_VALUE("M_cr", *model) == pytest.approx(78.4, rel=3e-3)
    assert "alpha_cr_op" in columns(udfs.GEM_RESULTS(*model))["key"]
    assert udfs.GEM_CHECK(*model).startswith("ERROR: No steel is given")
    assert udfs.GEM_MESSAGES(*model)[1][0] == "error"


@pytest.mark.parametrize("bad", [("N", "#N/A"), ("lenght", 5), ("length", 6), ("tw", -1)])
def test_bad_input_is_never_a_number(bad):
    for name in NUMERIC:
        with pytest.raises(InputError):
            call(name, EXAMPLE, *bad)
    text = udfs.GEM_CHECK(EXAMPLE, *bad)
    assert text.startswith("ERROR: ")
    assert udfs.GEM_MESSAGES(EXAMPLE, *bad)[1] == ["error", text.removeprefix("ERROR: ")]
    assert all(call(name, EXAMPLE, *bad) == [[text]] for name in TABLES)


def test_keys_that_are_unknown_or_do_not_apply():
    with pytest.raises(InputError, match="Did you mean 'chi_op'"):
        udfs.GEM_VALUE("chi_opp", EXAMPLE)
    with pytest.raises(NoAnswer):
        udfs.GEM_VALUE("k_E_theta", EXAMPLE)


def test_a_member_that_fails_before_it_is_heated():
    with pytest.raises(NoAnswer, match="20 °C"):
        udfs.GEM_THETA_CR(EXAMPLE, "N", 2500)
    hot = udfs.GEM_MESSAGES(EXAMPLE, "N", 2500, "temperature", 400)
    assert any("already fails at 20 °C" in row[1] for row in hot)
    assert not any("fire check" in row[1] for row in udfs.GEM_MESSAGES(EXAMPLE, "N", 2500))
    assert not any(
        "already fails" in row[1] for row in udfs.GEM_MESSAGES(EXAMPLE, "temperature", 700)
    )


def test_a_bad_row_spoils_no_other():
    table = [
        ["name", "q", "section"],
        ["B1", 5, None],
        ["B2", 5, "IPE 301"],
        [None] * 3,
        ["B3", 50, None],
    ]
    found = columns(udfs.GEM_SCHEDULE(table, BEAM))
    assert found["name"] == ["B1", "B2", "", "B3"]
    assert [text.partition(":")[0] for text in found["verdict"]] == ["OK", "ERROR", "", "FAIL"]
    alone = [udfs.GEM_UTIL(BEAM, "q", q) for q in (5, 50)]
    assert found["utilisation"] == [alone[0], 1e99, "", alone[1]]


def test_several_functions_cost_one_solve(monkeypatch):
    solves = []
    solve = verdict.general_method
    monkeypatch.setattr(verdict, "general_method", lambda model: solves.append(1) or solve(model))
    for name in [*NUMERIC[:5], *TABLES, "CHECK", "MESSAGES"]:
        call(name, [list(row) for row in EXAMPLE], "N", 777.125)
    assert len(solves) == 1


def test_the_cache_is_bounded_and_keeps_what_is_used():
    cache, solves = Cache(1500), []

    def solve(model):
        solves.append(model)
        return check(model)

    favourite = read_model(BEAM, "q", 0.5)
    for q in range(1, 30):
        cache.get(solve, favourite)
        cache.get(solve, read_model(BEAM, "q", q))
        assert cache.weight <= 1500
    cache.get(solve, read_model(BEAM, "q", 1))
    assert solves.count(favourite) == 1
    assert solves.count(read_model(BEAM, "q", 1)) == 2
