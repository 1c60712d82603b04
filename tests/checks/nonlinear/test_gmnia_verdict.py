"""The collapse load as a verdict: EN 1993-1-5, C.9, and what must give no number."""

import math
import pickle
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from gem_xl import (
    FIXED,
    Combination,
    InputError,
    Load,
    NoAnswer,
    Section,
    Support,
    check,
    check_many,
    single_member,
)
from gem_xl.fe.nonlinear.structure import Imperfect
from tests.checks.nonlinear.collapse_models import gmnia, held, properties_of
from tests.frames import frame, member, pin

BEAM = single_member(6000, "IPE 400", steel="S355", q=20, method="GMNIA")


@pytest.mark.parametrize(
    ("options", "factor"),
    [({}, 1.05), ({"gamma_M1": 1.1}, 1.155), ({"gamma_M1": 1.1, "gamma_FE": 1.2}, 1.32)],
)
def test_the_utilisation_is_both_factors_over_the_collapse_load(options, factor):
    result = check(BEAM.with_options(**options))
    assert result.nonlinear.alpha_u == pytest.approx(gmnia(BEAM).alpha_u, rel=1e-3)
    assert result.utilisation == pytest.approx(factor / result.nonlinear.alpha_u)
    assert result.governs == "GMNIA"


def test_the_verdict_turns_at_that_load():
    limit = 1 / check(BEAM).utilisation
    assert [check(BEAM.scaled(k * limit)).verdict for k in (0.995, 1.005)] == ["OK", "FAIL"]


def test_the_general_method_gives_the_same_collapse_on_request():
    result = check(BEAM.with_options(method="general"))
    assert (result.nonlinear, result.governs) == (None, "6.3.4")
    assert result.gmnia.alpha_u == check(BEAM).nonlinear.alpha_u


@pytest.mark.parametrize("method", ["general", "GMNIA"])
def test_the_worst_combination_counts(method):
    combinations = Combination("light", (("G", 1.0),)), Combination("heavy", (("G", 1.5),))
    loads = tuple(replace(each, case="G") for each in BEAM.loads)
    found = gmnia(replace(BEAM, loads=loads, combinations=combinations).with_options(method=method))
    assert found.combination == "heavy"
    assert 1.5 * found.alpha_u == pytest.approx(gmnia(BEAM).alpha_u, rel=1e-3)


def test_shear_still_governs_a_short_beam():
    section = Section(400, 200, 16, 10)
    V_pl = properties_of(section).A_web * 235 / math.sqrt(3)
    result = check(held(800, section, fy=235, q=1.2 * V_pl / 400, method="GMNIA"))
    assert result.nonlinear.U < 0.5
    assert (result.verdict, result.governs) == ("FAIL", "shear")
    assert result.utilisation == pytest.approx(1.2)


def test_the_forces_for_the_check_in_shear_hold_what_yielding_moves():
    """At a propped beam's mechanism the prop bears (√2 − 1) q L, for the elastic 3/8 of it."""
    model = held(6000, Section(400, 200, 16, 10), fy=235, q=100, ends="propped")
    found = gmnia(model.scaled(0.9999 * gmnia(model).alpha_u))
    M = found.forces.M
    shears = M[0, 1] / M[-1, 3]
    assert -shears == pytest.approx((2 - math.sqrt(2)) / (math.sqrt(2) - 1), rel=0.005)


def test_a_beam_between_rigid_pins_does_not_pass_by_hanging():
    """Left to sag, it would bear 3.5 times the load of its mechanism as a catenary."""
    pins = [Support(x, FIXED, FIXED) for x in (0, 8000)]
    mechanism = 8 * properties_of("IPE 300").Wpl_y * 235 / 8000**2
    model = held(8000, "IPE 300", fy=235, q=1.2 * mechanism, supports=pins, method="GMNIA")
    result = check(model)
    assert (result.verdict, result.nonlinear.limited_by) == ("FAIL", "catenary")
    assert 0.95 < 1.2 * result.nonlinear.alpha_u <= 1


def test_no_strength_is_counted_beyond_the_elastic_critical_load():
    result = check(single_member(20000, "HEB 200", fy=460, q=2, method="GMNIA"))
    found = result.nonlinear
    assert found.limited_by == "elastic buckling"
    assert found.alpha_u == pytest.approx(result.alpha_cr_op, rel=2e-3)
    assert found.alpha_peak > 1.02 * result.alpha_cr_op


@pytest.mark.parametrize("uses", [{"method": "GMNIA"}, {"method": "general", "amplifier": "GMNIA"}])
class TestNoNumber:
    def test_for_a_path_that_is_lost(self, uses, monkeypatch):
        respond = Imperfect.respond

        def breaking(self, movements, level, before):
            response = respond(self, movements, level, before)
            return response._replace(residual=response.residual * (np.nan if level > 1.2 else 1))

        monkeypatch.setattr(Imperfect, "respond", breaking)
        with pytest.raises(NoAnswer, match="did not converge") as error:
            check(BEAM.with_options(**uses))
        assert not any(map(str.isdigit, str(error.value)))

    def test_in_fire(self, uses):
        with pytest.raises(InputError, match="20 °C only"):
            check(BEAM.with_options(temperature=500.0, **uses))


def test_one_lost_path_among_several_is_enough(monkeypatch):
    respond, seen = Imperfect.respond, []

    def breaking(self, movements, level, before):
        if self not in seen:
            seen.append(self)
        response = respond(self, movements, level, before)
        lost = self is not seen[0] and level > 0.5
        return response._replace(residual=response.residual * (np.nan if lost else 1))

    monkeypatch.setattr(Imperfect, "respond", breaking)
    with pytest.raises(NoAnswer, match="did not converge"):
        gmnia(held(10000, "HEB 300", fy=235, N=1.5e6))


def test_fire_has_a_verdict_by_the_general_method_but_no_collapse_load():
    result = check(BEAM.with_options(method="general", temperature=400.0))
    with pytest.raises(NoAnswer, match="20 °C only"):
        _ = result.gmnia


def test_results_cross_between_processes():
    models = [BEAM, BEAM.with_options(method="general", amplifier="GMNIA")]
    with ProcessPoolExecutor(1) as pool:
        found = list(check_many(models, pool))
    for model, result in zip(models, found, strict=True):
        here = check(model)
        assert result.utilisation == pytest.approx(here.utilisation)
        assert result.gmnia.curve.level == pytest.approx(here.gmnia.curve.level)
        assert pickle.loads(pickle.dumps(here)).gmnia.alpha_u == here.gmnia.alpha_u


def test_the_path_of_a_flat_roof_goes_down_past_its_snap():
    """Two bars hinged at the apex snap at 2 E A (f/a)³/√27, when it has sunk by f (1 − 1/√3)."""
    half, rise = 4000, 100
    nodes = {"A": (0, 0), "B": (half, rise), "C": (2 * half, 0)}
    members = [member(nodes, *"AB", "HEB 300", "end"), member(nodes, *"BC", "HEB 300")]
    perfect = {"sway": "none", "imperfection": "none", "residual": "none", "method": "GMNIA"}
    loads = [Load("point", 1e4, node="B")]
    found = gmnia(frame(nodes, members, [pin("A"), pin("C")], loads, **perfect))
    snap = 2 * 210e3 * properties_of("HEB 300").A * (rise / half) ** 3 / math.sqrt(27)
    assert 1e4 * found.alpha_u == pytest.approx(snap, rel=3e-3)

    level, sunk = found.curve.level, found.curve.in_plane
    top = level.argmax()
    assert sunk[top] == pytest.approx(rise * (1 - 1 / math.sqrt(3)), rel=0.03)
    assert (np.diff(sunk) > 0).all()
    assert level[-1] < 0.98 * level[top]
