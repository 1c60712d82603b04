"""The ten steps and the other checks, against the clauses worked out here by hand."""

import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq

from gem_xl import (
    FIXED,
    InputError,
    Load,
    Restraint,
    Section,
    SectionAt,
    Support,
    check,
    load_factor,
    single_member,
)
from gem_xl.ec3.classification import plastic_state
from gem_xl.sections.catalogue import find
from gem_xl.sections.properties import properties

E, L = 210e3, 6000.0
HEB = properties(find("HEB 200"))
IPE = properties(find("IPE 300"))


def held(length=L):
    return [Restraint(0, length, v=FIXED, twist=FIXED)]


def chi(slenderness, alpha, plateau=0.2, beta=1.0):
    """EN 1993-1-1, Eqs. 6.49 and 6.57."""
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + beta * slenderness**2)
    return min(1, 1 / (phi + math.sqrt(phi**2 - beta * slenderness**2)), 1 / slenderness**2)


def warnings(result):
    return " ".join(message.text for message in result.warnings)


def section_only(section, N=0.0, M=0.0, **options):
    """A member whose every section bears N and M."""
    model = single_member(
        L,
        section,
        N=N,
        M_start=M,
        M_end=M,
        restraints=held(),
        analysis="first order",
        imperfection="none",
        **options,
    )
    return check(model)


@pytest.mark.parametrize("gamma", [1.0, 1.1])
@pytest.mark.parametrize("length", [3000.0, 7000.0, 14000.0])
@pytest.mark.parametrize("amplifier", ["design load", "incremental"])
@pytest.mark.parametrize(("ends", "factor"), [("pinned", 1), ("fixed", 0.5), ("cantilever", 2)])
def test_eq_5_10_gives_the_column_curve(ends, factor, amplifier, length, gamma):
    slenderness = math.sqrt(HEB.A * 235 / (math.pi**2 * E * HEB.Iy / (factor * length) ** 2))
    model = single_member(
        length,
        "HEB 200",
        steel="S235",
        ends=ends,
        N=1e5,
        restraints=held(length),
        imperfection="formula",
        interaction="linear",
        gamma_M1=gamma,
        amplifier=amplifier,
    )
    resistance = chi(slenderness, 0.34) * HEB.A * 235 / gamma
    if amplifier == "incremental" and gamma > 1:
        # Eq. 5.10 fits second-order forces at the design load. Taken at the higher load that fills
        # the section, they leave the column on the safe side of its curve.
        assert resistance / gamma < 1e5 * load_factor(model) <= resistance * 1.0001
    else:
        assert 1e5 * load_factor(model) == pytest.approx(resistance, rel=0.02)


@pytest.mark.parametrize(
    ("section", "steel", "ends", "e0"),
    [
        ("HEB 200", "S235", "pinned", L / 200),  # curve b, plastic
        ("HEB 200", "S235", "fixed", L / 200),
        ("HEB 200", "S235", "cantilever", 2 * L / 200),
        ("HEA 300", "S355", "pinned", L / 250),  # curve b, class 3
        ("IPE 200", "S235", "pinned", L / 250),  # curve a, plastic
    ],
)
def test_table_5_1(section, steel, ends, e0):
    result = check(single_member(L, section, steel=steel, ends=ends, N=1e5))
    assert result.e0 == pytest.approx(e0, rel=1e-4)
    # Eq. 5.9, or for the pinned span the parabola, which gives up to 3 % more.
    moment = 1e5 * e0 / (1 - 1 / result.alpha_cr_ip)
    assert abs(result.M_Ed) == pytest.approx(moment, rel=3e-3 if ends == "pinned" else 1e-3)


@pytest.mark.parametrize("M", [2e7, -2e7])
def test_the_bow_takes_the_worse_direction(M):
    model = single_member(
        L, "HEB 200", fy=235, N=2e5, M_start=M, M_end=M, imperfection=20.0, analysis="first order"
    )
    assert check(model).M_Ed == pytest.approx(M + math.copysign(2e5 * 20, M))


def test_a_span_beyond_a_clamp_is_bowed_too():
    supports = [Support(0, FIXED, FIXED), Support(3100, w=FIXED, ry=FIXED), Support(L, w=FIXED)]
    result = check(single_member(L, "HEB 200", fy=235, N=5e5, supports=supports, restraints=held()))
    beyond = result.stations.x > 3101
    assert np.abs(result.stations.M[beyond]).max() > 0.9 * 5e5 * 2900 / 200


def test_a_strut_on_a_soft_spring_is_bowed_and_tilted():
    supports = [Support(0, FIXED, FIXED), Support(L, w=100.0)]
    result = check(single_member(L, "HEB 200", fy=235, N=2e5, supports=supports, restraints=held()))
    assert result.alpha_cr_ip == pytest.approx(100 * L / 2e5)
    assert 2e5 * L / 200 < abs(result.M_Ed) < 2 * 2e5 * L / 200


def test_interactions():
    """Eq. 6.36, with its limit M_pl, and Eq. 6.2."""
    N_pl, M_pl, a = IPE.A * 235, IPE.Wpl_y * 235, 1 - 2 * 150 * 10.7 / IPE.A
    bilinear = section_only("IPE 300", 0.3 * N_pl, 0.4 * M_pl, fy=235)
    assert bilinear.U_k == pytest.approx(0.3 + 0.4 * (1 - a / 2))
    assert section_only("IPE 300", 0.02 * N_pl, 0.4 * M_pl, fy=235).U_k == pytest.approx(0.4)
    linear = section_only("IPE 300", 0.3 * N_pl, 0.4 * M_pl, fy=235, interaction="linear")
    assert linear.U_k == pytest.approx(0.7)


def test_incremental_amplifier():
    """The secant formula, solved for the load that fills the section."""
    N, M, N_cr = 3e5, 2e7, math.pi**2 * E * HEB.Iy / L**2

    def U(level):
        moment = level * M / math.cos(math.pi / 2 * math.sqrt(level * N / N_cr))
        return level * N / (HEB.A * 235) + moment / (HEB.Wpl_y * 235)

    model = single_member(
        L, "HEB 200", fy=235, N=N, M_start=M, M_end=M, imperfection="none", interaction="linear"
    )
    assert check(model).alpha_ult_k == pytest.approx(1 / U(1), rel=1e-5)
    raised = check(model.with_options(amplifier="incremental"))
    assert raised.alpha_ult_k == pytest.approx(brentq(lambda x: U(x) - 1, 1, 5), rel=1e-5)


def test_incremental_amplifier_stops_at_the_critical_load():
    model = single_member(
        20000, "HEB 200", fy=235, N=1e5, imperfection="none", amplifier="incremental"
    )
    result = check(model)
    assert result.alpha_ult_k == pytest.approx(result.alpha_cr_ip, rel=2e-3)


def test_chi_op_by_the_loads():
    def result(**loads):
        return check(single_member(L, "IPE 300", steel="S235", chi_rule="interpolate", **loads))

    strut, beam, tie = result(N=1e5), result(q=5), result(N=-5e4, q=5)
    assert strut.chi_op == pytest.approx(chi(strut.lambda_op, 0.34))
    assert beam.chi_op == pytest.approx(chi(beam.lambda_op, 0.21))
    assert tie.chi_op == pytest.approx(chi(tie.lambda_op, 0.21))
    both = result(N=1e5, q=5)
    n, m = both.N_Ed / both.N_Rk, both.M_Ed / both.M_Rk
    assert both.chi_op == pytest.approx((n + m) / (n / both.chi_z + m / both.chi_LT))


def test_rolled_curves_and_the_users_own_values():
    model = single_member(L, "IPE 300", steel="S235", q=10, ltb="rolled", alpha_cr=2.5)
    result = check(model)
    slenderness = math.sqrt(IPE.Wpl_y * 235 / (10 * L**2 / 8) / 2.5)
    assert result.chi_op == pytest.approx(chi(slenderness, 0.34, 0.4, 0.75))
    own = check(model.with_options(ltb="general", curve_LT="d", gamma_M1=1.1))
    assert own.ratio == pytest.approx(chi(slenderness, 0.76) * result.alpha_ult_k / 1.1)


def test_curves_at_mid_length_or_the_critical_section():
    shallow, deep = Section(300, 200, 12, 8), Section(450, 200, 12, 8)
    model = single_member(L, shallow, section_end=deep, fy=235, M_end=1e8)
    assert check(model).curve_LT == "d"
    assert check(model.with_options(curves_at="mid-length")).curve_LT == "c"
    assert check(model.with_options(curves_at="critical")).curve_LT == "d"


def test_a_tapered_rolled_section_takes_the_welded_curves():
    result = check(single_member(L, "IPE 300", section_end="IPE 400", fy=235, q=5))
    assert (result.curve_z, result.curve_LT) == ("c", "d")


def test_pure_tension_takes_gamma_M0_alone():
    result = check(single_member(L, "IPE 300", steel="S235", N=-1e6, gamma_M1=1.1))
    assert 1e3 / result.utilisation == pytest.approx(1264, abs=1)
    assert (result.governs, result.alpha_cr_op) == ("cross-section", math.inf)


def test_gamma_M0_governs_a_held_beam():
    result = section_only("IPE 300", M=1e8, fy=235, gamma_M0=1.15)
    assert result.governs == "cross-section"
    assert result.utilisation == pytest.approx(1.15e8 / (IPE.Wpl_y * 235))


def test_class_3_by_the_flange():
    result = section_only("HEA 300", M=1e8, steel="S355")
    assert result.section_class == 3
    assert result.M_Rk / 355 == pytest.approx(1260e3, rel=1e-3)


def welded(c_over_t, flange=8.0):
    return Section(c_over_t * 10 + 40, 2 * flange * 20 + 10, 20, 10)


@pytest.mark.parametrize("path", ["bilinear", "plastic", "moment"])
@pytest.mark.parametrize(
    ("loads", "limits"), [({"N": 1e5}, (33, 38, 42)), ({"M": 1e7}, (72, 83, 124))]
)
def test_table_5_2_webs(path, loads, limits):
    for rank, limit in enumerate(limits, 1):
        for c_over_t, expected in ((limit - 0.6, rank), (limit + 0.1, rank + 1)):
            section = welded(c_over_t)
            # With M alone raised, it is the size of N that sets the stresses.
            given = (
                {"N": properties(section).A * 235} if path == "moment" and "N" in loads else loads
            )
            found = section_only(section, fy=235, classification=path, **given)
            assert found.section_class == expected


@pytest.mark.parametrize(("flange", "expected"), [(8.9, 1), (9.1, 2), (10.1, 3), (14.1, 4)])
def test_table_5_2_flanges(flange, expected):
    assert section_only(welded(20, flange), M=1e7, fy=235).section_class == expected


@pytest.mark.parametrize("path", ["bilinear", "plastic", "moment"])
def test_the_three_ways_to_classify(path):
    """α = (1 + N/(c t_w f_y))/2 at each way's own N; class 2 ends at c/t = 456/(13α − 1)."""
    N, M, fy = 4e5, 3e8, 235

    def margin(c_over_t):
        p = properties(welded(c_over_t))
        a = min(1 - 2 * p.A_top / p.A, 0.5)
        root = math.sqrt(M**2 + p.Wpl_y * N**2 / p.tw)
        mu = {
            "moment": 1.0,
            "bilinear": fy / max(N / p.A + M * (1 - a / 2) / p.Wpl_y, M / p.Wpl_y),
            "plastic": 2 * p.tw * fy / N**2 * (root - M),  # Ferreira et al., Eq. 3
        }[path]
        return 456 / (13 * (0.5 + mu * N / (2 * p.c_web * p.tw * fy)) - 1) - c_over_t

    edge = brentq(margin, 30, 90)
    classes = [
        section_only(welded(edge + step), N, M, fy=fy, classification=path).section_class
        for step in (-0.05, 0.05)
    ]
    assert classes == [2, 3]


def rectangles(parts):
    """A, centroid and I of (width, bottom, top) rectangles."""
    A = sum(b * (top - low) for b, low, top in parts)
    z = sum(b * (top**2 - low**2) / 2 for b, low, top in parts) / A
    return A, z, sum(b * ((top - z) ** 3 - (low - z) ** 3) / 3 for b, low, top in parts)


def effective_by_hand(top, bottom, h=900, tw=6):
    """EN 1993-1-5, 4.3 and 4.4 for f_y = 235: A_eff, its centroid, and W_eff with `top` pressed."""

    def flange(b, t):
        slender = (b - tw) / 2 / t / (28.4 * math.sqrt(0.43))
        return tw + (b - tw) * (min(1, (slender - 0.188) / slender**2) if slender > 0.748 else 1)

    def rho(psi, k):
        slender = (high - low) / tw / (28.4 * math.sqrt(k))
        return min(1, (slender - 0.055 * (3 + psi)) / slender**2)

    low, high = bottom[1], h - top[1]
    upper, half = (flange(*top), high, h), rho(1, 4) * (high - low) / 2
    web = [(tw, low, low + half), (tw, high - half, high)]
    A, z, _ = rectangles([upper, (flange(*bottom), 0, low), *web])
    _, axis, _ = rectangles([upper, (bottom[0], 0, low), (tw, low, high)])
    psi = (low - axis) / (high - axis)
    k = 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2
    width = rho(psi, k) * (high - axis)
    web = [(tw, low, axis + 0.6 * width), (tw, high - 0.4 * width, high)]
    _, axis, inertia = rectangles([upper, (bottom[0], 0, low), *web])
    return A, z, inertia / max(axis, h - axis)


@pytest.mark.parametrize("M", [3e8, -3e8])
def test_class_4_with_unequal_flanges(M):
    top, bottom, N = (400, 10), (250, 16), 3e5
    section = Section(900, *top, 6, *bottom)
    A, z_effective, W = effective_by_hand(top, bottom)
    W = W if M > 0 else effective_by_hand(bottom, top)[2]
    e_N = 450 + properties(section).zc - z_effective
    result = section_only(section, N, M, fy=235)
    assert result.section_class == 4
    assert result.U_k == pytest.approx((N / A + abs(M + N * e_N) / W) / 235, rel=1e-9)


@pytest.mark.parametrize("seed", range(40))
def test_plastic_neutral_axis_with_unequal_flanges(seed):
    """Stress blocks about a chosen axis give N and M; the class must see that axis again."""
    rng = random.Random(seed)
    section = Section(400, rng.uniform(80, 400), rng.uniform(6, 40), 5, rng.uniform(80, 400), 8)
    p, side = properties(section), rng.choice([1.0, -1.0])
    axis = rng.uniform(-199, 199)
    plates = [
        (section.b_bottom, -200, -192),
        (5, -192, 200 - section.tf),
        (section.b, 200 - section.tf, 200),
    ]
    N = M = 0.0
    for b, low, top in plates:
        cut = min(max(axis, low), top)
        for sign, (start, end) in ((-side, (low, cut)), (side, (cut, top))):
            N += sign * b * (end - start)
            M += sign * b * (end - start) * ((start + end) / 2 - p.zc)
    in_web = min(max(axis, -192), 200 - section.tf)
    expected = side * (p.A_top - p.A_bottom - 2 * 5 * (in_web - p.z_web))
    for path in ("plastic", "bilinear"):
        assert plastic_state(p, 1.0, N / 7, abs(M) / 7, side, path).N_u == pytest.approx(expected)


@pytest.mark.parametrize("q", [0, 1, 2, 3])
def test_a_compressed_web_under_a_heavy_flange_is_slender(q):
    """c/t = 52 is over 42 ε = 34 in all but pure compression."""
    result = check(single_member(4000, Section(300, 300, 30, 5, 100, 8), steel="S355", N=5e5, q=q))
    assert (result.stations.section_class == 4).all()


def test_only_the_compressed_flange_is_classed():
    section = Section(400, 400, 10, 10, 200, 20)
    assert section_only(section, M=1e7, fy=235).section_class == 4
    assert section_only(section, M=-1e7, fy=235).section_class == 1


def test_the_critical_section_just_past_a_change_of_class():
    """The web passes c/t = 83 at x = 3225, where the resistance drops from W_pl to W_el."""
    shallow, deep = Section(440, 250, 20, 10), Section(1240, 250, 20, 10)
    model = single_member(L, shallow, section_end=deep, fy=235, M_start=3e8, M_end=9.5e8)
    moment = 3e8 + 6.5e8 * 3225 / L
    expected = properties(Section(870, 250, 20, 10)).Wel_y * 235 / moment
    for elements in (None, 37, 200):
        result = check(model.with_options(elements=elements))
        assert (result.section_class, result.x_critical) == (3, pytest.approx(3225, abs=0.2))
        assert result.alpha_ult_k == pytest.approx(expected, rel=1e-5)


def test_shear_of_a_rolled_section():
    """V_c,Rd = 650 kN in SCI P364, Example 3."""
    result = check(single_member(L, "UB 457x191x67", fy=275, loads=[Load("point", 7e5, 100)]))
    assert result.governs == "shear"
    assert result.utilisation == pytest.approx(700 * 59 / 60 / 650, rel=5e-3)


def test_shear_buckling():
    """EN 1993-1-5, Eqs. 5.2 and 5.5."""
    model = single_member(L, Section(1040, 400, 20, 6), fy=355, q=100, gamma_M1=1.1)
    chi_w = 0.83 / (1000 / (86.4 * 6 * math.sqrt(235 / 355)))
    assert check(model).U_shear == pytest.approx(3e5 / (chi_w * 355 * 6000 / math.sqrt(3) / 1.1))


def test_shear_weakens_bending():
    """Eqs. 6.29 and 6.30."""
    section, V = Section(440, 200, 20, 10), 0.9 * 4000 * 235 / math.sqrt(3)
    result = check(
        single_member(900, section, fy=235, ends="cantilever", P=V, restraints=held(900))
    )
    W = properties(section).Wpl_y - 0.8**2 * 4000**2 / (4 * 10)
    assert result.governs == "cross-section"
    assert result.utilisation == pytest.approx(V * 900 / (W * 235))


def test_sloping_flanges_put_shear_in_the_web():
    shallow, deep = Section(320, 200, 20, 10), Section(920, 200, 20, 10)
    result = check(single_member(L, shallow, section_end=deep, fy=235, M_start=1e8, M_end=1e8))
    assert np.abs(result.stations.V).max() == pytest.approx(1e8 / 300 * 600 / L)


@pytest.mark.parametrize("options", [{}, {"analysis": "first order", "imperfection": "none"}])
@pytest.mark.parametrize("share", [1.0001, 1.5, 1e4])
def test_past_the_in_plane_critical_load(share, options):
    N = share * math.pi**2 * E * HEB.Iy / 20000**2
    result = check(single_member(20000, "HEB 200", fy=235, N=N, restraints=held(20000), **options))
    assert (result.verdict, result.governs) == ("FAIL", "in-plane stability")
    assert share * 0.9999 <= result.utilisation < math.inf
    assert "past the in-plane critical load" in warnings(result)


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"analysis": "first order"}, "In-plane buckling is not checked"),
        ({"imperfection": "none"}, "In-plane buckling is not checked"),
        ({"imperfection": 0.0}, "In-plane buckling is not checked"),
        ({"classification": "moment", "q": 0}, "class may be too low"),
        ({"length": 1000}, "is short"),
        ({"steel": None, "fy": 890}, "above S700"),
        ({"length": 3000, "section_end": Section(1200, 150, 10.7, 7.1, r=15)}, "tapers steeply"),
        ({"section": Section(1500, 400, 30, 3)}, "flange may buckle into it"),
        ({"annex": "UK", "chi_rule": "interpolate"}, "Outside the UK national annex"),
    ],
)
def test_warnings(changes, text):
    plain = {"length": L, "section": "IPE 300", "steel": "S355", "N": 1e5, "q": 2}
    assert not warnings(check(single_member(**plain)))
    assert text in warnings(check(single_member(**plain | changes)))


def test_assumptions_and_omissions_are_listed():
    result = check(single_member(L, "IPE 300", steel="S355", q=2, braces=[2500]))
    text = " ".join(message.text for message in result.messages)
    for part in ("x = 2500 mm: v and twist", "Self-weight", "gamma_M1 = 1", "Weak-axis", "Patch"):
        assert part in text


FORKS = [Restraint(x, v=FIXED, twist=FIXED) for x in (0, L)]
PINS = [Support(0, FIXED, FIXED), Support(L, w=FIXED)]


@pytest.mark.parametrize(
    ("supports", "restraints", "cure"),
    [
        ([Support(0, w=FIXED), Support(L, w=FIXED)], FORKS, "hold u"),
        ([Support(0, u=FIXED, ry=FIXED)], FORKS, "hold w"),
        (PINS[:1], FORKS, "hold w at a second position, or hold ry"),
        (PINS, [], "hold v"),
        (PINS, FORKS[:1], "hold v at a second position, or hold rz"),
        (PINS, [Restraint(x, z="top", v=FIXED) for x in (0, 3000, L)], "hold twist"),
        ([PINS[0], Support(L, w=1e-9)], FORKS, "nearly a mechanism"),
    ],
)
def test_a_mechanism_names_what_is_missing(supports, restraints, cure):
    with pytest.raises(InputError, match=cure):
        check(single_member(L, "IPE 300", fy=235, q=1, supports=supports, restraints=restraints))


def test_a_load_straight_into_a_support_can_still_overturn_the_beam():
    supports, loads = [*PINS, Support(3000, w=FIXED)], [Load("point", 2e5, 3000)]
    model = single_member(L, "IPE 300", fy=235, supports=supports, restraints=FORKS, loads=loads)
    result = check(model)
    assert (result.U_k, result.verdict) == (0, "FAIL")
    assert result.utilisation == pytest.approx(1 / result.alpha_cr_op)


@pytest.mark.parametrize("load", [Load("axial", 5e6), Load("moment", 9e8, L), Load("point", 9e5)])
def test_a_load_that_only_a_support_feels(load):
    model = {"length": L, "section": "IPE 300", "fy": 235, "ends": "fixed", "loads": [load]}
    assert "goes straight into the support" in warnings(check(single_member(**model, q=5)))
    with pytest.raises(InputError, match="Every load goes straight into a support"):
        check(single_member(**model))


def test_two_loaded_overhangs():
    supports = [Support(1500, FIXED, FIXED), Support(4500, w=FIXED)]
    forks = [Restraint(x, v=FIXED, twist=FIXED) for x in (1500, 4500)]
    loads = [Load("point", 2e4, x) for x in (0, L)]
    result = check(
        single_member(L, "IPE 300", fy=235, supports=supports, restraints=forks, loads=loads)
    )
    assert result.M_Ed == pytest.approx(-3e7)
    assert abs(result.mode.v_bottom[0]) == pytest.approx(1)


def test_thrust_bends_a_haunch_that_lies_off_its_line():
    deep, plain = Section(600, 200, 15, 10), Section(300, 200, 15, 10)
    sections = [SectionAt(0, deep), SectionAt(1500, plain), SectionAt(L, plain)]
    result = check(single_member(L, sections, fy=235, align="top", N=1e5))
    assert result.stations.M_first_order.min() == pytest.approx(-1e5 * 150 * 0.75)


def test_steel_is_needed_and_plates_must_suit_it():
    with pytest.raises(InputError, match="No steel is given"):
        check(single_member(L, "IPE 300", q=1))
    with pytest.raises(InputError, match="90 mm thick"):
        check(single_member(L, Section(500, 400, 90, 40), steel="S355", q=1))
    assert check(single_member(L, Section(500, 400, 41, 20), steel="S355", q=1)).fy == 335
