"""No column bears more than EN 1993-1-1, 6.3.1 allows, whatever else the frame holds."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.optimize import brentq

from gem_xl import (
    FIXED,
    Load,
    Options,
    Restraint,
    Section,
    Support,
    check,
    load_factor,
    single_member,
)
from gem_xl.checks import design_forces
from gem_xl.fe import banded
from gem_xl.fe.analysis import analyse
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties
from tests.frames import E, column_resistance, euler, frame, member, pin
from tests.random_models import random_frame

STOCKY = ["HEB 140", "HEB 200", "HEB 300", "HEM 240", "HEB 360", "IPE 160", "HEM 500"]
#: Buckling lengths by Euler.
ENDS = {"pinned": 1.0, "fixed": 0.5, "propped": 0.6992, "cantilever": 2.0}


def held(length):
    return [Restraint(0, length, v=FIXED, twist=FIXED)]


def length_for(section, slenderness, fy=355.0):
    p = properties(find(section))
    return slenderness * math.pi * math.sqrt(E * p.Iy / (p.A * fy))


def linked_columns(section, levels, count, loaded=-1, force=1e5, **options):
    """Equal columns, pinned at the foot and the head and linked at each level between."""
    names = [[f"{chr(65 + i)}{j}" for j in range(len(levels))] for i in range(count)]
    nodes = {
        n: (4000.0 * i, z) for i, row in enumerate(names) for n, z in zip(row, levels, strict=True)
    }
    members = [member(nodes, a, b, section) for row in names for a, b in pairwise(row)]
    for left, right in pairwise(names):
        links = zip(left[1:-1], right[1:-1], strict=True)
        members += [member(nodes, a, b, "IPE 300", "both") for a, b in links]
    supports = [pin(row[0]) for row in names] + [Support(u=FIXED, node=row[-1]) for row in names]
    loads = [Load("point", force, node=row[loaded]) for row in names]
    return frame(nodes, members, supports, loads, **options)


def with_a_strut(model, node, section, length, force):
    """The frame with a pinned strut beside a node that is held sideways."""
    nodes = {each.name: (each.x, each.z) for each in model.nodes}
    nodes["far"] = (nodes[node][0] + length, nodes[node][1])
    members = [*model.members, member(nodes, node, "far", section, "both")]
    loads = [*model.loads, Load("point", -force, node="far", direction="right")]
    whole = frame(nodes, members, [*model.supports, Support(w=FIXED, node="far")], loads)
    return replace(whole, options=model.options)


@pytest.mark.parametrize("seed", range(60))
def test_a_column_alone_bears_no_more_than_6_3_1(seed):
    rng = random.Random(seed)
    section, ends, fy = rng.choice(STOCKY), rng.choice([*ENDS]), rng.choice([235, 355, 420])
    gamma = rng.choice([1.0, 1.1, 1.2])
    buckling_length = length_for(section, rng.uniform(0.25, 2.5), fy)
    length = buckling_length / ENDS[ends]
    model = single_member(
        length, section, fy=fy, ends=ends, N=1e5, restraints=held(length), gamma_M1=gamma
    )
    resistance = column_resistance(section, euler(section, buckling_length), fy) / gamma
    assert 1e5 * load_factor(model) < 1.001 * resistance
    assert pytest.approx(1e5 / resistance, rel=1e-3) == check(model).stability.column.U


def test_gamma_M1_divides_the_resistance_of_a_slender_column():
    model = single_member(
        12000, "HEB 200", steel="S355", N=6.2e5, gamma_M0=1.1, gamma_M1=1.2, restraints=held(12000)
    )
    result, resistance = check(model), column_resistance("HEB 200", euler("HEB 200", 12000)) / 1.2
    assert (result.verdict, result.governs) == ("FAIL", "in-plane stability")
    assert result.utilisation == pytest.approx(6.2e5 / resistance, rel=1e-4)


@pytest.mark.parametrize("gamma", [1.1, 1.2])
def test_gamma_M1_divides_the_resistance_of_a_slender_beam_column(gamma):
    model = single_member(12000, "HEB 200", steel="S355", N=5e5, q=1, restraints=held(12000))
    assert load_factor(model.with_options(gamma_M1=gamma)) == pytest.approx(
        load_factor(model) / gamma
    )


def test_eq_5_10_takes_the_linear_interaction():
    """Note 1 to 5.3.2(11). The parabola bends it up to 3 % more than the mode would."""
    model = single_member(
        9400, "IPE 240", steel="S235", N=6.3e5, imperfection="formula", restraints=held(9400)
    )
    result, resistance = check(model), column_resistance("IPE 240", euler("IPE 240", 9400), 235)
    assert result.U_k == check(model.with_options(interaction="linear")).U_k > 1
    assert 0.99 * resistance < 6.3e5 * load_factor(model) <= resistance


def test_a_bow_of_the_users_own_that_passes_a_failing_column_is_warned_of():
    model = single_member(
        12000, "HEB 200", fy=355, N=7.5e5, imperfection=3.0, restraints=held(12000)
    )
    result = check(model)
    U = 7.5e5 / column_resistance("HEB 200", euler("HEB 200", 12000))
    assert result.verdict == "OK"
    assert any(f"by 6.3.1, at {U:.2f}" in text for _, text in result.warnings)


@pytest.mark.parametrize("seed", range(24))
def test_linked_columns_bear_no_more_than_one_alone(seed):
    rng = random.Random(seed)
    section, gamma = rng.choice(STOCKY), rng.choice([1.0, 1.1, 1.2])
    height = length_for(section, rng.uniform(0.6, 2.0))
    shares = sorted(rng.sample([0.15, 0.25, 0.4, 0.5, 0.7, 0.85], rng.randint(1, 3)))
    levels = [0.0, *(height * share for share in shares), height]
    loaded = rng.randrange(1, len(levels))
    alone = single_member(
        height,
        section,
        fy=355,
        loads=[Load("axial", 1e5, levels[loaded])],
        restraints=held(height),
        gamma_M1=gamma,
    )
    resistance = column_resistance(section, 1e5 * check(alone).alpha_cr_ip) / gamma
    linked = linked_columns(section, levels, rng.randint(2, 4), loaded, gamma_M1=gamma)
    assert 1e5 * load_factor(linked) < 1.001 * resistance


def test_linked_columns_under_wind_are_bent_by_an_imperfection_of_their_own_shape():
    """Eqs. 5.9 and 5.10 bend a pinned column by N e0/(1 − N/N_cr), with φ doing nothing."""
    p, N_cr = properties(find("HEB 200")), euler("HEB 200", 8000)
    e0 = 0.34 * (math.sqrt(p.A * 355 / N_cr) - 0.2) * p.Wpl_y / p.A
    model = linked_columns(
        "HEB 200", [0, 2000, 4000, 6000, 8000], 2, force=1e6, interaction="linear"
    )
    for strut in (0, 3.9e4):
        stations = check(with_a_strut(model, "B4", "IPE 80", 6000, strut)).stations
        moment = np.abs(stations.M[stations.member < 8]).max()
        assert moment == pytest.approx(1e6 * e0 / (1 - 1e6 / N_cr), rel=2e-3)


@pytest.mark.parametrize("seed", range(16))
def test_loading_an_unrelated_part_never_turns_fail_into_ok(seed):
    rng = random.Random(seed)
    section = rng.choice(STOCKY)
    height, storeys = length_for(section, rng.uniform(0.6, 1.8)), rng.randint(2, 4)
    model = linked_columns(section, np.linspace(0, height, storeys + 1).tolist(), 2)
    wind = Load("line", rng.choice([0, 0.02]), member="A0A1", direction="right")
    model = replace(model, loads=(*model.loads, wind), options=replace(model.options, sway=0.003))
    failing = model.scaled(1.002 * load_factor(model))
    alone = check(failing)
    strut, length = rng.choice(["IPE 80", "IPE 120", "HEB 100"]), rng.uniform(4000, 9000)
    # The last of these gives the strut the columns' own critical load.
    for share in (0.05, 0.3, 0.6, 0.8, 0.95, 1 / alone.alpha_cr_ip):
        both = check(
            with_a_strut(failing, f"B{storeys}", strut, length, share * euler(strut, length))
        )
        columns = max(each.utilisation for each in both.members[:-1])
        assert columns == pytest.approx(alone.utilisation, rel=1e-3)
        assert columns > 1


def test_a_stocky_column_does_not_take_the_critical_load_of_a_slender_strut():
    nodes = {"A": (0, 0), "B": (0, 3000)}
    resistance = column_resistance("HEB 300", euler("HEB 300", 3000))
    supports = [pin("A"), Support(u=FIXED, node="B")]
    loads = [Load("point", 0.85 * resistance, node="B")]
    model = frame(nodes, [member(nodes, "A", "B", "HEB 300")], supports, loads)
    result = check(with_a_strut(model, "B", "IPE 80", 6000, 0.7 * euler("IPE 80", 6000)))
    assert result.members[0].U_in_plane == pytest.approx(0.85, rel=0.02)
    assert result.verdict == "OK"


@pytest.mark.parametrize("seed", range(20))
def test_the_columns_of_a_portal_bear_no_more_than_6_3_1(seed):
    """With the buckling length that the frame's critical load gives the more loaded column."""
    rng = random.Random(seed)
    left, right, gamma = rng.choice(STOCKY), rng.choice(STOCKY), rng.choice([1.0, 1.1, 1.2])
    right = rng.choice([left, left, right])
    height, span = length_for(left, rng.uniform(0.2, 1.0)), rng.uniform(4000, 12000)
    nodes = {"A": (0, 0), "B": (0, height), "C": (span, height), "D": (span, 0)}
    members = [
        member(nodes, *ends, each)
        for ends, each in (("AB", left), ("BC", "HEB 300"), ("DC", right))
    ]
    supports = [pin(name, rng.choice([0, FIXED])) for name in "AD"]
    supports += [Support(u=FIXED, node="B")] * (seed % 3 == 0)
    share = rng.uniform(0.3, 1) * properties(find(right)).A / properties(find(left)).A
    loads = [Load("point", 1e5, node="B"), Load("point", 1e5 * share, node="C")]
    model = frame(nodes, members, supports, loads, gamma_M1=gamma)
    alpha_cr = check(model).alpha_cr_ip
    resistances = (
        column_resistance(each, alpha_cr * N) / (gamma * N)
        for each, N in ((left, 1e5), (right, 1e5 * share))
    )
    assert load_factor(model) < 1.02 * (min if left == right else max)(resistances)


def test_equal_columns_that_stand_apart_each_have_their_own_mode():
    count, height = 24, 7000.0
    nodes = {
        f"{end}{i}": (3000.0 * i, z) for i in range(count) for end, z in (("A", 0), ("B", height))
    }
    members = [member(nodes, f"A{i}", f"B{i}", "HEB 200") for i in range(count)]
    members += [member(nodes, f"A{i}", f"A{i + 1}", "IPE 200", "both") for i in range(count - 1)]
    supports = [pin(f"A{i}") for i in range(count)]
    supports += [Support(u=FIXED, node=f"B{i}") for i in range(count)]
    loads = [Load("point", 1e6, node=f"B{i}") for i in range(count)]
    found = [each.U_in_plane for each in check(frame(nodes, members, supports, loads)).members]
    expected = 1e6 / column_resistance("HEB 200", euler("HEB 200", height))
    assert found[:count] == pytest.approx([expected] * count, rel=1e-4)


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 5])
def test_every_mode_below_the_limit_is_found(seed):
    """Against LAPACK's dense solver, on the same matrices."""
    in_plane = analyse(random_frame(seed), E, lateral=False).in_plane

    def dense(band):
        lower = sum(np.diag(row[: len(row) - i], -i) for i, row in enumerate(band))
        return lower + np.tril(lower, -1).T

    K = dense(in_plane.assemble(in_plane.k)) + np.diag(in_plane.springs)
    roots = 1 / eigh(-dense(in_plane.assemble(in_plane.g)), K, eigvals_only=True)[:-22:-1]
    found = [mode.alpha for mode in in_plane.modes(roots[-2:].mean())]
    assert found == pytest.approx(roots[:-1], rel=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_bows_taken_in_batches_give_the_same_forces(seed, monkeypatch):
    model = random_frame(seed).scaled(3)
    whole = check(model).stations
    monkeypatch.setattr(design_forces, "_BATCH", 1)
    assert np.abs(check(model).stations.M - whole.M).max() < 1


@pytest.mark.parametrize("seed", range(6))
def test_sparse_matrices_give_what_banded_ones_do(seed, monkeypatch):
    model = replace(random_frame(seed).scaled(3), options=Options(elements=40))
    by_band = check(model)
    monkeypatch.setattr(banded, "_WIDEST", 0)
    monkeypatch.setattr(banded, "_LARGEST", 0)
    for key in ("alpha_cr_ip", "alpha_cr_op", "alpha_ult_k", "utilisation"):
        assert getattr(check(model), key) == pytest.approx(getattr(by_band, key), rel=1e-5)


def flat_roof(rise, load, **options):
    nodes = {"A": (0, 0), "B": (5000, rise), "C": (10000, 0)}
    members = [member(nodes, "A", "B", "HEB 400", "end"), member(nodes, "B", "C", "HEB 400")]
    return frame(nodes, members, [pin("A"), pin("C")], [Load("point", load, node="B")], **options)


@pytest.mark.parametrize("rise", [40.0, 100.0, 200.0, 300.0])
def test_a_flat_roof_fails_below_its_snap_through_load(rise):
    """A shallow von Mises truss snaps through at 2 EA θ³/(3 √3)."""
    limit = 2 * E * properties(find("HEB 400")).A * (rise / 5000) ** 3 / (3 * math.sqrt(3))
    result = check(flat_roof(rise, limit / 2))
    assert result.stability.snaps
    assert result.stability.alpha_cr == pytest.approx(2, rel=5e-3)
    assert 0.5 < load_factor(flat_roof(rise, limit)) < 1
    assert load_factor(flat_roof(rise, limit, imperfection="none")) == pytest.approx(1, rel=5e-3)


def test_a_flat_roof_is_checked_under_the_axial_force_of_its_deflected_shape():
    """With the apex down by δ θ L: N = EA θ² δ (1 − δ/2), under P = 2 N θ (1 − δ)."""
    area, theta, delta = properties(find("HEB 400")).A, 0.06, 0.25
    N = E * area * theta**2 * delta * (1 - delta / 2)
    model = flat_roof(300.0, 2 * N * theta * (1 - delta), imperfection="none", sway="none")
    assert check(model).stability.U_raised == pytest.approx(N / (area * 355), rel=5e-3)


@pytest.mark.parametrize(
    "options", [{"buckling": "lowest"}, {"temperature": 20, "fire_method": "interaction"}]
)
def test_a_curve_in_plane_does_not_spare_a_beam_the_second_order_moments(options):
    nodes = {"A": (0, 0), "B": (0, 5000), "C": (6000, 5000), "D": (6000, 0)}
    members = [
        member(nodes, *ends, each)
        for ends, each in (("AB", "HEM 300"), ("BC", "IPE 240"), ("DC", "HEM 300"))
    ]
    loads = [Load("point", 6e5, node=name) for name in "BC"]
    loads += [Load("point", 8e3, node=name, direction="right") for name in "BC"]
    model = frame(nodes, members, [pin("A"), pin("D")], loads, sway="none")
    result = check(model.with_options(**options))
    amplified = 8e3 * 5000 / (1 - 1 / result.alpha_cr_ip)
    M_pl = properties(find("IPE 240")).Wpl_y * 355
    assert result.members[1].utilisation == pytest.approx(amplified / M_pl, rel=0.01)


def test_the_shift_of_the_centroid_is_amplified():
    """N e_N is a uniform moment, which the secant formula amplifies."""
    section, length = Section(600, 300, 10, 5, b_bottom=200, tf_bottom=20), 24000.0
    model = single_member(
        length, section, fy=355, N=8e5, imperfection="none", restraints=held(length)
    )
    first, second = check(model.with_options(analysis="first order")), check(model)
    assert (first.section_class, first.action) == (4, "compression and bending")
    secant = 1 / math.cos(math.pi / 2 / math.sqrt(second.alpha_cr_ip))
    assert abs(first.M_Ed) > 1e6
    assert second.M_Ed == pytest.approx(secant * first.M_Ed, rel=1e-4)


def test_a_web_that_the_flange_can_buckle_into_fails():
    """EN 1993-1-5, Eq. 8.1 with k = 0.55."""
    thinnest = brentq(lambda tw: 1440 / tw - 0.55 * E / 355 * math.sqrt(1440 * tw / 12000), 1, 20)

    def girder(tw):
        return single_member(9000, Section(1500, 400, 30, tw), fy=355, q=2)

    assert check(girder(1.01 * thinnest)).verdict == "OK"
    result = check(girder(0.99 * thinnest))
    assert (result.verdict, result.governs) == ("FAIL", "slender web")
    assert load_factor(girder(0.99 * thinnest)) == 0


@pytest.mark.parametrize("pieces", [4, 6, 12])
def test_a_shallow_arch_of_slight_kinks_snaps_through(pieces):
    """Timoshenko and Gere, Theory of Elastic Stability, 7.8, for a flat two-pinned sine arch.

    With m = 4 I/(A a²) it snaps when the load would deflect it as a beam by u a, where
    u = 1 + √(4 (1 − m)³/(27 m²)).
    """
    p, span, rise = properties(find("IPE 200")), 20000.0, 250.0
    # The first sine term of the polygon in a parabola.
    a = 32 / math.pi**3 * rise * np.sinc(0.5 / pieces) ** 2
    m = 4 * p.Iy / (p.A * a**2)
    limit = (1 + math.sqrt(4 * (1 - m) ** 3 / (27 * m**2))) * a * 384 * E * p.Iy / (5 * span**4)
    shares = np.linspace(0, 1, pieces + 1).tolist()
    nodes = {f"N{i}": (span * s, 4 * rise * s * (1 - s)) for i, s in enumerate(shares)}
    members = [member(nodes, a, b, "IPE 200") for a, b in pairwise(nodes)]
    loads = [Load("line", limit, member=each.name) for each in members]
    result = check(frame(nodes, members, [pin("N0"), pin(f"N{pieces}")], loads))
    assert result.verdict == "FAIL"
    assert result.stability.alpha_cr == pytest.approx(1, rel=0.03)


def test_columns_that_share_only_their_bases_do_not_lower_the_sway():
    nodes = {f"{end}{i}": (5000.0 * i, z) for i in range(3) for end, z in (("A", 0), ("B", 4000))}
    members = [member(nodes, f"A{i}", f"B{i}", "HEB 200") for i in range(3)]
    members += [member(nodes, f"A{i}", f"A{i + 1}", "IPE 200") for i in range(2)]
    loads = [Load("point", 5e5, node=f"B{i}") for i in range(3)]
    assert (
        check(frame(nodes, members, [pin(f"A{i}", FIXED) for i in range(3)], loads)).sway == 1 / 200
    )
