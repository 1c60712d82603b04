"""Frames: against the single member, an independent frame program, and statics."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from gem_xl import (
    FIXED,
    Combination,
    InputError,
    Load,
    Member,
    Model,
    Node,
    Options,
    Restraint,
    Section,
    SectionAt,
    Support,
    check,
    critical_loads,
    load_factor,
    read_model,
    single_member,
)
from gem_xl.sections.properties import properties
from gem_xl.udfs import GEM_CHI, GEM_ENVELOPE, GEM_MESSAGES, GEM_UTIL, GEM_VALUE
from tests.random_models import random_section
from validation.portals import CZEPIZAK, PORTALS

E = 210e3
SECTION = Section(400, 200, 16, 10)
PERFECT = Options(analysis="first order", imperfection="none", sway="none")


def frame(nodes, links, supports, loads, options=PERFECT, hinges=None):
    """A frame of SECTION, held out of plane. Each member is named for its two nodes."""
    members = []
    for name in links:
        length = math.dist(nodes[name[0]], nodes[name[1]])
        sections = SectionAt(0, SECTION), SectionAt(length, SECTION)
        hinge = (hinges or {}).get(name)
        members.append(
            Member(length, sections, "S235", name=name, start=name[0], end=name[1], hinge=hinge)
        )
    held = [Restraint(0, each.length, v=FIXED, twist=FIXED, member=each.name) for each in members]
    joints = [Node(name, *point) for name, point in nodes.items()]
    return Model(*map(tuple, (members, supports, held, loads, joints)), options=options)


def pin(node, ry=0.0):
    return Support(u=FIXED, w=FIXED, ry=ry, node=node)


def along(result, name, field):
    number = [member.member for member in result.members].index(name)
    return getattr(result.stations, field)[result.stations.member == number]


@pytest.mark.parametrize("seed", range(40))
def test_a_member_cut_turned_and_numbered_backwards(seed):
    rng = random.Random(seed)
    length = 5000.0
    root = random_section(rng, equal=seed % 2)
    cantilever = seed % 4 < 2
    at = lambda x: replace(root, h=root.h * (1 - 0.4 * x / length))  # noqa: E731
    q = 4.0
    P = 8e3
    N = 6e4
    couple = 1e7
    spring = 300.0
    cuts = [0.0, rng.uniform(800, 2000), rng.uniform(2500, 4000), length]
    single = single_member(
        length,
        root,
        section_end=at(length),
        steel="S355",
        N=N,
        q=q,
        ends="cantilever" if cantilever else "pinned",
        restraints=[Restraint(cuts[2], z="bottom", v=spring)],
        loads=[Load("point", P, cuts[1]), Load("moment", couple, cuts[2])],
    )
    if not cantilever:
        single = replace(single, supports=(single.supports[0], Support(length, 0, FIXED)))

    # A roller must stay square to the member, so a span is turned by right angles only.
    angle = rng.uniform(0, 2 * math.pi) if cantilever else rng.randrange(4) * math.pi / 2
    nodes = [Node(f"N{i}", x * math.cos(angle), x * math.sin(angle)) for i, x in enumerate(cuts)]
    members = []
    restraints = []
    loads = []
    for i, (start, end) in enumerate(pairwise(cuts)):
        name = f"M{i}"
        size = end - start
        backwards = rng.random() < 0.5
        ends = [at(start), at(end)]
        names = [f"N{i}", f"N{i + 1}"]
        if backwards:
            ends = [Section(s.h, s.b_bottom, s.tf_bottom, s.tw, s.b, s.tf) for s in reversed(ends)]
            names.reverse()
        sections = SectionAt(0, ends[0]), SectionAt(size, ends[1])
        members.append(Member(size, sections, "S355", name=name, start=names[0], end=names[1]))
        near, far = (size, 0.0) if backwards else (0.0, size)
        sign, top, bottom = (-1, "bottom", "top") if backwards else (1, "top", "bottom")
        loads.append(Load("line", sign * q, z=top, direction="normal", member=name))
        if i == 0:
            rz = FIXED if cantilever else 0
            restraints.append(Restraint(near, v=FIXED, twist=FIXED, rz=rz, member=name))
            loads.append(Load("point", sign * P, far, z=top, direction="normal", member=name))
        if i == 2:
            restraints.append(Restraint(near, z=bottom, v=spring, member=name))
            loads += [Load("moment", couple, node="N2"), Load("axial", sign * N, far, member=name)]
            if not cantilever:
                restraints.append(Restraint(far, v=FIXED, twist=FIXED, member=name))
    supports = [pin("N0", FIXED if cantilever else 0)]
    if not cantilever:
        across = "w" if abs(math.cos(angle)) > 0.5 else "u"
        supports.append(Support(node="N3", **{across: FIXED}))
    parts = map(tuple, (members, supports, restraints, loads, nodes))

    whole, cut = check(single), check(Model(*parts, options=Options(sway="none")))
    assert cut.alpha_cr_op == pytest.approx(whole.alpha_cr_op, rel=2e-4)
    assert cut.alpha_cr_ip == pytest.approx(whole.alpha_cr_ip, rel=2e-4)
    assert min(m.alpha_ult_k for m in cut.members) == pytest.approx(whole.alpha_ult_k, rel=2e-3)


@pytest.mark.parametrize("warp", ["continuous", "free", "fixed"])
def test_a_portal_drawn_anticlockwise(warp):
    model = read_model(PORTALS[0].grid(warp))
    lengths = {member.name: member.length for member in model.members}
    members = tuple(
        replace(
            m,
            start=m.end,
            end=m.start,
            sections=tuple(SectionAt(m.length - x, s) for x, s in m.sections[::-1]),
        )
        for m in model.members
    )
    restraints = tuple(replace(r, x=lengths[r.member] - r.x) for r in model.restraints)
    first, second = check(model), check(replace(model, members=members, restraints=restraints))
    assert second.alpha_cr_op == pytest.approx(first.alpha_cr_op, rel=1e-6)
    assert second.utilisation == pytest.approx(first.utilisation, rel=1e-6)


TWO_BAYS = {
    "A": (0, 0),
    "B": (0, 5000),
    "C": (6000, 6200),
    "D": (12000, 5000),
    "E": (12000, 0),
    "F": (20000, 5500),
    "G": (20000, 0),
}
LINKS = ["AB", "BC", "CD", "ED", "DF", "FG"]


def by_pynite(hinged, pieces):
    """The two-bay frame in PyNite, each member in `pieces`."""
    from Pynite import FEModel3D

    p = properties(SECTION)
    other = FEModel3D()
    other.add_material("steel", E, E / 2.6, 0.3, 0)
    other.add_section("I", p.A, p.Iy, p.Iy, p.It)
    for name, (x, z) in TWO_BAYS.items():
        other.add_node(name, x, z, 0)
    for name in LINKS:
        points = np.linspace(TWO_BAYS[name[0]], TWO_BAYS[name[1]], pieces + 1)
        for i, (x, z) in enumerate(points[1:-1]):
            other.add_node(f"{name}{i}", x, z, 0)
        other.add_member(name, *name, "steel", "I")
    for name in other.nodes:
        foot = name in ("A", "E", "G")
        other.def_support(name, foot, foot, True, True, True, name == "A")
    other.def_support_spring("G", "RZ", 5e9)
    other.def_releases("DF", Rzi=hinged)
    other.add_node_load("B", "FX", 3e4)
    for name, load in (("B", 9e5), ("C", 5e4), ("D", 9e5)):
        other.add_node_load(name, "FY", -load)
    other.add_member_dist_load("BC", "FY", -8, -8)
    # Uniform, since PyNite loses part of a varying load on a member that it divides.
    other.add_member_dist_load("DF", "Fy", -8, -8)
    return other


@pytest.mark.parametrize("hinged", [False, True])
@pytest.mark.parametrize(("analysis", "tolerance"), [("first order", 1e-6), ("second order", 5e-3)])
def test_forces_agree_with_pynite(hinged, analysis, tolerance):
    other = by_pynite(hinged, pieces=4)
    other.analyze_linear() if analysis == "first order" else other.analyze_PDelta()
    loads = [
        Load("point", 3e4, node="B", direction="right"),
        *(Load("point", load, node=name) for name, load in (("B", 9e5), ("C", 5e4), ("D", 9e5))),
        Load("line", 8, member="BC"),
        Load("line", 8, member="DF", direction="normal"),
    ]
    supports = [pin("A", FIXED), pin("E"), pin("G", 5e9)]
    hinges = {"DF": "start"} if hinged else {}
    model = frame(TWO_BAYS, LINKS, supports, loads, hinges=hinges)
    result = check(model.with_options(analysis=analysis))
    for name in LINKS:
        member = other.members[name]
        ends = (0, member.L())
        theirs = {"M": [member.moment("Mz", x) for x in ends], "N": [member.axial(x) for x in ends]}
        if analysis == "first order":
            theirs["V"] = [member.shear("Fy", x) for x in ends]
        for field, expected in theirs.items():
            margin = tolerance * np.abs(getattr(result.stations, field)).max()
            found = np.abs(along(result, name, field)[[0, -1]])
            assert found == pytest.approx(np.abs(expected), abs=margin)


PORTAL = {"A": (0, 0), "B": (0, 6000), "C": (9000, 6000), "D": (9000, 0)}


def portal(loads, supports=None, **more):
    return frame(PORTAL, ["AB", "BC", "CD"], supports or [pin("A"), pin("D")], loads, **more)


def test_sway_imperfection_with_a_leaning_column():
    """A cantilever holds a pin-ended column: M = φ (N1 + N2) h to first order, Eq. 5.5."""
    loads = [Load("point", 2e5, node="B"), Load("point", 3e5, node="C")]
    phi = 1 / 200 * 2 / math.sqrt(6) * math.sqrt(0.75)
    model = portal(loads, [pin("A", FIXED), pin("D")], hinges={"BC": "both", "CD": "start"})
    first = check(model.with_options(sway="code"))
    assert first.sway == pytest.approx(phi)
    assert abs(along(first, "AB", "M")[0]) == pytest.approx(phi * 5e5 * 6000, rel=1e-5)

    # To second order, a tip force H moves the cantilever by H f and bends it by H tan(kh)/k.
    k = math.sqrt(2e5 / (E * properties(SECTION).Iy))
    f = (math.tan(k * 6000) - k * 6000) / (k * 2e5)
    H = phi * 5e5 / (1 - 3e5 / 6000 * f)
    second = check(model.with_options(sway="code", analysis="second order"))
    assert abs(along(second, "AB", "M")[0]) == pytest.approx(H * math.tan(k * 6000) / k, rel=1e-3)


@pytest.mark.parametrize("wind", [1e4, -1e4])
def test_sway_takes_the_worse_direction(wind):
    loads = [Load("point", 4e5, node=name) for name in "BC"]
    model = portal([*loads, Load("point", wind, node="B", direction="right")])
    knee = along(check(model.with_options(sway=0.004)), "AB", "M")[-1]
    assert abs(knee) == pytest.approx((1e4 + 0.004 * 8e5) * 6000 / 2, rel=2e-3)


def test_a_bracket_does_not_shorten_the_bow():
    nodes = PORTAL | {"E": (0, 4000), "F": (600, 4000)}
    loads = [Load("point", 1e5, node="B"), Load("point", 1e4, node="F")]
    links = ["AE", "EB", "BC", "CD", "EF"]
    result = check(frame(nodes, links, [pin("A"), pin("D")], loads, Options()))
    assert result.members[0].bow.length == pytest.approx(6000)


def test_a_beam_buckles_under_the_moments_that_sway_adds():
    """It must fare as it does when a plain wind load gives it the same moment."""

    def with_loose_beam(loads, options):
        model = portal(loads, options=options)
        forks = [Restraint(x, v=FIXED, twist=FIXED, member="BC") for x in (0, 9000)]
        restraints = model.restraints[0], *forks, model.restraints[2]
        return check(replace(model, restraints=restraints))

    gravity = [Load("point", 1.2e6, node=name) for name in "BC"]
    swayed = with_loose_beam(gravity, Options(imperfection="none"))
    moment = np.abs(along(swayed, "BC", "M")).max()
    halves = [Load("point", moment / 6000, node=name, direction="right") for name in "BC"]
    blown = with_loose_beam(halves, PERFECT)
    assert swayed.alpha_cr_sway == pytest.approx(blown.alpha_cr_op, rel=0.03)
    assert swayed.members[1].U_b == pytest.approx(blown.members[1].U_b, rel=0.03)


@pytest.mark.parametrize("storeys", [2, 4, 8])
def test_tying_two_equal_columns_gains_nothing(storeys):
    """Each still buckles as a pinned strut, so 6.3.1 with curve b gives its resistance."""
    height = 16000
    p = properties(SECTION)
    left, right = "abcdefghi"[: storeys + 1], "ABCDEFGHI"[: storeys + 1]
    nodes = {
        n: (x, height * i / storeys)
        for x, row in ((0, left), (3000, right))
        for i, n in enumerate(row)
    }
    ties = [a + b for a, b in zip(left[1:-1], right[1:-1], strict=True)]
    links = [a + b for row in (left, right) for a, b in pairwise(row)] + ties
    supports = [pin("a"), pin("A"), *(Support(u=FIXED, node=row[-1]) for row in (left, right))]
    loads = [Load("point", 1e6, node=row[-1]) for row in (left, right)]
    options = Options(interaction="linear", sway="none")
    model = frame(nodes, links, supports, loads, options, dict.fromkeys(ties, "both"))
    slenderness = math.sqrt(p.A * 235 / (math.pi**2 * E * p.Iy / height**2))
    assert 1e6 * load_factor(model) <= 1.001 * GEM_CHI(slenderness, "b") * p.A * 235


def test_a_flat_roof_warns_of_snap_through():
    """At 0.385 EA θ³ a flat three-pin frame snaps through, as a shallow von Mises truss."""
    nodes = {"A": (0, 0), "B": (5000, 250), "C": (10000, 0)}
    limit = 0.385 * E * properties(SECTION).A * 0.05**3
    loads = [Load("point", limit, node="B")]
    options = Options(imperfection="none", sway="none")
    model = frame(nodes, ["AB", "BC"], [pin("A"), pin("C")], loads, options, {"AB": "end"})
    texts = " ".join(text for _, text in check(model).warnings)
    assert "snap through" in texts


def test_incremental_amplifier_with_an_unloaded_member():
    nodes = PORTAL | {"E": (11000, 6000)}
    model = frame(
        nodes,
        ["AB", "BC", "CD", "CE"],
        [pin("A"), pin("D")],
        [Load("line", 20, member="BC")],
        Options(),
    )
    raised = check(model.with_options(amplifier="incremental")).alpha_ult_k
    assert check(model.scaled(raised)).alpha_ult_k == pytest.approx(1, rel=1e-6)


def test_down_on_plan():
    nodes = {"A": (0, 0), "B": (8000, 6000)}
    supports = [pin("A"), Support(w=FIXED, node="B")]
    for direction, moment in (("down on plan", 8000**2), ("down", 8000e4), ("normal", 1e8)):
        result = check(
            frame(nodes, ["AB"], supports, [Load("line", 8, member="AB", direction=direction)])
        )
        assert result.stations.M.max() == pytest.approx(moment)


@pytest.mark.parametrize(
    ("supports", "hinges", "text"),
    [
        ([pin("A"), pin("D")], {"BC": "both"}, "node [BC] can move sideways"),
        ([Support(w=FIXED, node=name) for name in "AD"], {}, "hold u"),
        ([pin("A")], {}, "node [CD] can move"),
    ],
)
def test_a_mechanism_names_a_node(supports, hinges, text):
    with pytest.raises(InputError, match=text):
        check(portal([Load("point", 1e4, node="B")], supports, hinges=hinges))


def test_a_frame_that_can_fall_over():
    model = portal([Load("line", 5, member="BC")])
    feet = Restraint(0, v=FIXED, member="AB"), Restraint(6000, v=FIXED, member="CD")
    with pytest.raises(InputError, match=r"node [BC] can move sideways"):
        check(replace(model, restraints=feet))


def test_the_mode_shows_where_a_brace_would_help():
    model = portal([Load("line", 5, member="BC")])
    forks = [Restraint(x, v=FIXED, twist=FIXED, member="BC") for x in (0, 9000)]
    loose = replace(model, restraints=(model.restraints[0], *forks, model.restraints[2]))
    assert critical_loads(loose).mode.shares == pytest.approx([0, 1, 0])


def test_each_combination_is_analysed_by_itself():
    gravity = Load("line", 10, member="BC", case="G")
    wind = Load("point", 2e4, node="B", direction="right", case="W")
    factors = {"C1": (1.35, 0.0), "C2": (1.0, 1.5), "C3": (1.35, -0.9)}
    combinations = tuple(
        Combination(name, (("G", g), ("W", w))) for name, (g, w) in factors.items()
    )
    model = replace(portal([gravity, wind], options=Options()), combinations=combinations)
    alone = {
        name: check(
            portal(
                [replace(gravity, value=10 * g), replace(wind, value=2e4 * w)], options=Options()
            )
        )
        for name, (g, w) in factors.items()
    }
    result = check(model)
    assert [each.utilisation for each in result.others] == pytest.approx(
        [each.utilisation for each in alone.values()]
    )
    assert result.combination == max(alone, key=lambda name: alone[name].utilisation)
    assert check(model.with_options(combination="C1")).U_b == pytest.approx(alone["C1"].U_b)


def test_envelope():
    grid = [*PORTALS[0].grid()[:-3], ["type", "member", "value", "case"]]
    grid += [["line", "R1", 5, "G"], ["line", "R2", 5, "G"], ["line", "R1", 4, "S"]]
    grid += [["Combinations"], ["combination", "G", "S"], ["dead", 1.35, 0], ["snow", 1.35, 1.5]]
    header, *rows = GEM_ENVELOPE(grid)
    assert header[:3] == ["member", "dead", "snow"]
    assert [row[0] for row in rows] == ["C1", "R1", "R2", "C2"]
    assert max(row[1] for row in rows) == pytest.approx(GEM_UTIL(grid, "combination", "dead"))
    assert max(row[2] for row in rows) == pytest.approx(GEM_UTIL(grid))
    assert GEM_VALUE("member", grid) == max(rows, key=lambda row: row[2])[0]


def test_lowest_mode_warns_outside_czepizaks_condition():
    def warned(*more):
        return any("Czepiżak" in text for _, text in GEM_MESSAGES(CZEPIZAK, *more))

    assert not warned()
    assert warned("E", 190000)


def test_lowest_mode_is_never_kinder_than_out_of_plane():
    grid = PORTALS[0].grid()
    plain = GEM_UTIL(grid, "analysis", "first order", "imperfection", "none")
    assert GEM_UTIL(grid, "buckling", "lowest") == pytest.approx(plain)


@pytest.mark.parametrize("method", ["adapted", "interaction"])
def test_members_of_different_steels(method):
    model = portal([Load("line", 9, member="BC")], options=Options(imperfection="formula"))
    model = model.with_options(temperature=450, fire_method=method)
    mixed = replace(model, members=(*model.members[:2], replace(model.members[2], steel="S275")))
    found = [member.N_Rk for member in check(mixed).members]
    assert found == pytest.approx([0.89 * fy * properties(SECTION).A for fy in (235, 235, 275)])


@pytest.mark.parametrize("wind", [1.0, 10.0, 100.0])
def test_a_barely_compressed_member_by_the_fire_interaction(wind):
    def utilisation(*loads):
        options = Options(temperature=500, fire_method="interaction")
        return check(portal([Load("point", 4e5, node="B"), *loads], options=options)).utilisation

    breeze = Load("point", wind, node="B", direction="right")
    assert utilisation(breeze) == pytest.approx(utilisation(), rel=0.01)


@pytest.mark.parametrize("alpha_cr_ip", [10, 15])
def test_the_utilisation_does_not_jump_as_sway_comes_in(alpha_cr_ip):
    loads = [Load("point", 3e5, node=name) for name in "BC"]
    model = portal([*loads, Load("point", 5e4, node="B", direction="right")], options=Options())
    forks = [Restraint(x, v=FIXED, twist=FIXED, member="BC") for x in (0, 9000)]
    model = replace(model, restraints=(model.restraints[0], *forks, model.restraints[2]))
    factor = check(model).alpha_cr_ip / alpha_cr_ip
    below, above = (check(model.scaled(factor * each)).utilisation for each in (0.999, 1.001))
    assert above / below == pytest.approx(1.002, abs=0.002)


def test_fire_on_a_frame():
    """At 500 °C, E and f_y fall to 0.6 and 0.78 of their values."""
    model = read_model(PORTALS[1].grid())
    cold, hot = check(model), check(model.with_options(temperature=500))
    assert hot.alpha_cr_op == pytest.approx(0.6 * cold.alpha_cr_op)
    assert hot.M_Rk == pytest.approx(0.78 * cold.M_Rk)
