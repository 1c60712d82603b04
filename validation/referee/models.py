"""Seeded members and frames of the kinds that are built, in N and mm."""

import math
from dataclasses import replace
from random import Random

from gem_xl import (
    FIXED,
    FREE,
    Load,
    Member,
    Model,
    Node,
    Restraint,
    Section,
    SectionAt,
    Support,
    single_member,
)
from gem_xl.ec3.steel import epsilon
from gem_xl.sections import catalogue
from gem_xl.sections.properties import properties

_GRADES = {"S235": 235.0, "S275": 275.0, "S355": 355.0, "S460": 460.0}


def _rolled(rng: Random, family: str, least: float, most: float) -> Section:
    return rng.choice([each for each in catalogue.family(family) if least <= each.h <= most])


def _welded(rng: Random, h: float, fy: float) -> Section:
    """Three in five are compact. The others have plates up to class 4."""
    compact = rng.random() < 0.6
    b = max(120.0, h * rng.uniform(0.25, 0.6))
    outstand = rng.uniform(5, 9) if compact else rng.uniform(8, 16)
    web = rng.uniform(25, 60) if compact else rng.uniform(60, 150)
    return Section(h, b, b / (2 * outstand * epsilon(fy)), max(4.0, h / (web * epsilon(fy))))


def member(seed: int) -> Model:
    """A member under N, M or both, of any slenderness from stocky to λ_z = 2.2 between braces."""
    rng = Random(seed)
    steel, fy = rng.choice(list(_GRADES.items()))
    if rng.random() < 0.45:
        deep = shallow = _rolled(rng, rng.choice(["IPE", "IPE", "HEA", "HEB"]), 160, 700)
    else:
        deep = _welded(rng, rng.uniform(350, 1000), fy)
        if rng.random() < 0.2:
            deep = replace(deep, b_bottom=deep.b * rng.uniform(0.65, 1.3))
        shallow = replace(
            deep, h=deep.h / rng.choice([1, rng.uniform(1.2, 2.5), rng.uniform(1.2, 2)])
        )
    p = properties(deep)
    ends = rng.choice(["pinned"] * 6 + ["propped", "fixed", "cantilever", "two spans"])
    bays = rng.choice([1, 1, 1, 2, 3, 4])
    between = rng.uniform(0.3, 2.2) * math.pi * math.sqrt(210_000 * p.Iz / (p.A * fy))
    length = min(max(bays * between, 7 * deep.h), 45 * deep.h)
    length *= {"cantilever": 0.75, "two spans": 1.7}.get(ends, 1.0)
    sections = [SectionAt(0, deep), SectionAt(length, shallow)]
    if deep != shallow and rng.random() < 0.3:
        sections.insert(1, SectionAt(rng.uniform(0.15, 0.5) * length, shallow))

    share = rng.choice([0.0, 0.0, 1.0, *(rng.uniform(0.05, 0.9) for _ in range(6))])
    M = 0.3 * (1 - share) * p.Wpl_y * fy * rng.choice([1, 1, -1])
    loads: dict = rng.choice(
        [{"q": 8 * M / length**2}, {"P": 4 * M / length}][: 1 if ends == "two spans" else 2]
        + [
            {"M_start": M, "M_end": psi * M}
            for psi in (1, 0, rng.uniform(-1, 1))
            if ends == "pinned"
        ]
    )
    holding = rng.choice(["braces"] * 6 + ["purlins", "springs", "sheeting", "held"])
    restraints = _restraints(rng, holding, length, bays)
    layout: dict = {"ends": ends}
    if ends == "two spans":
        bearings = (0, rng.uniform(0.35, 0.65) * length, length)
        layout = {"supports": [Support(x, FREE if x else FIXED, FIXED) for x in bearings]}
        restraints += [Restraint(x, v=FIXED, twist=FIXED) for x in bearings]
    return single_member(
        length,
        sections,
        steel=steel,
        align=rng.choice(["centroid", "top"]),
        N=0.3 * share * properties(shallow).A * fy,
        load_height=rng.choice(["top", "top", "shear centre"]),
        restraints=restraints,
        **loads,
        **layout,
    )


def _restraints(rng: Random, holding: str, length: float, bays: int) -> list[Restraint]:
    places = [length * (i + rng.uniform(-0.2, 0.2)) / bays for i in range(1, bays)]
    if holding == "held":
        return [Restraint(0, length, v=FIXED, twist=FIXED)]
    if holding == "sheeting":
        return [Restraint(0, length, "top", v=FIXED, twist=rng.choice([FREE, 5e3, FIXED]))]
    if holding == "braces":
        return [Restraint(x, v=FIXED, twist=FIXED) for x in places]
    stiffness = FIXED if holding == "purlins" else 10 ** rng.uniform(2, 3.7)
    return [Restraint(x, z="top", v=stiffness) for x in places]


def frame(seed: int) -> Model:
    """A portal, a frame of storeys, a very flat roof, or one that stands on few members."""
    rng = Random(seed)
    if seed % 5 == 3:
        return _steadied(rng)
    return rng.choice([_portal] * 7 + [_storeys] * 2 + [_flat_roof])(rng)


class _Frame:
    """Collects a frame. Each member has forks at its ends, and purlins or rails on its top."""

    def __init__(self, rng: Random) -> None:
        self._rng = rng
        self.steel, self.fy = rng.choice(list(_GRADES.items())[:3])
        self._spacing = rng.uniform(1400, 2600)
        self._stay_every = rng.choice([1, 2, 3, 99])
        self.nodes: dict[str, Node] = {}
        self._members: list[Member] = []
        self._restraints: list[Restraint] = []
        self.loads: list[Load] = []

    def node(self, name: str, x: float, z: float) -> None:
        self.nodes[name] = Node(name, x, z)

    def member(self, start: str, end: str, first: Section, last: Section, q: float = 0.0) -> None:
        name = start + end
        length = math.dist(*((self.nodes[each].x, self.nodes[each].z) for each in (start, end)))
        sections = SectionAt(0, first), SectionAt(length, last)
        self._members.append(Member(length, sections, self.steel, name=name, start=start, end=end))
        bays = math.ceil(length / self._spacing)
        for i in range(bays + 1):
            stayed = i == bays or i % self._stay_every == 0
            twist = FIXED if stayed else FREE
            x = length * (i / bays)
            self._restraints.append(Restraint(x, z="top", v=FIXED, twist=twist, member=name))
        if q:
            self.loads.append(Load("line", q, member=name, direction="down on plan"))

    def model(self, fixed: bool) -> Model:
        feet = [name for name, node in self.nodes.items() if not node.z]
        supports = [Support(0, FIXED, FIXED, FIXED if fixed else FREE, name) for name in feet]
        parts = self._members, supports, self._restraints, self.loads, self.nodes.values()
        return Model(*map(tuple, parts))


def _portal(rng: Random) -> Model:
    made = _Frame(rng)
    bays = rng.choice([1, 1, 1, 2])
    span, eaves = rng.uniform(10_000, 30_000), rng.uniform(4000, 9000)
    rise = rng.uniform(0.01, 0.15) * span
    fixed = rng.random() < 0.3
    if rng.random() < 0.5:
        knee = apex = _rolled(rng, "IPE", span / 60, span / 35)
        head = foot = _rolled(rng, rng.choice(["IPE", "HEA"]), 0.8 * knee.h, 1.4 * knee.h)
    else:
        knee = head = _welded(rng, span / rng.uniform(24, 36), made.fy)
        apex = replace(knee, h=knee.h * rng.uniform(0.45, 0.9))
        foot = head if fixed else replace(head, h=head.h * rng.uniform(0.35, 0.7))
    q = 5 * properties(knee).Wpl_y * made.fy / span**2 * rng.choice([1, 1, 1, 1, -0.6])
    crane = rng.choice([0, 0, rng.uniform(0.02, 0.15)]) * properties(foot).A * made.fy
    for i in range(bays + 1):
        made.node(f"F{i}", i * span, 0)
        made.node(f"K{i}", i * span, eaves)
        ends = [(f"F{i}", foot), (f"K{i}", head)][:: -1 if i else 1]
        made.member(ends[0][0], ends[1][0], ends[0][1], ends[1][1])
        made.loads += [Load("point", crane, node=f"K{i}")] if crane else []
    for i in range(bays):
        made.node(f"A{i}", (i + 0.5) * span, eaves + rise)
        made.member(f"K{i}", f"A{i}", knee, apex, q)
        made.member(f"A{i}", f"K{i + 1}", apex, knee, q)
    if wind := rng.choice([0, rng.uniform(0.02, 0.2)]) * abs(q) * span:
        made.loads.append(Load("point", wind, node="K0", direction="right"))
    model = made.model(fixed)
    if bays == 1 and not fixed and rng.random() < 0.3:
        # With a hinge at the apex, no moment can move on from a knee.
        members = (replace(m, hinge="end") if m.name == "K0A0" else m for m in model.members)
        return replace(model, members=tuple(members))
    return model


def _storeys(rng: Random) -> Model:
    made = _Frame(rng)
    span, storey = rng.uniform(5000, 9000), rng.uniform(3000, 5000)
    beam = _rolled(rng, "IPE", span / 25, span / 15)
    column = _rolled(rng, rng.choice(["HEA", "HEB"]), 160, 320)
    q = 4 * properties(beam).Wpl_y * made.fy / span**2
    above = rng.uniform(0, 0.25) * properties(column).A * made.fy
    wind = rng.uniform(0, 0.08) * q * span
    floors = rng.choice([2, 2, 3])
    for j in range(floors + 1):
        made.node(f"L{j}", 0, j * storey)
        made.node(f"R{j}", span, j * storey)
        if j:
            made.member(f"L{j - 1}", f"L{j}", column, column)
            made.member(f"R{j}", f"R{j - 1}", column, column)
            made.member(f"L{j}", f"R{j}", beam, beam, q)
            made.loads.append(Load("point", wind, node=f"L{j}", direction="right"))
    made.loads += [Load("point", above, node=f"{side}{floors}") for side in "LR"]
    return made.model(fixed=rng.random() < 0.6)


def _steadied(rng: Random) -> Model:
    """Heavy columns that lean on a cantilever, or on the beam between them."""
    made = _Frame(rng)
    span, height = rng.uniform(5000, 9000), rng.uniform(3000, 6000)
    if rng.random() < 0.5:
        steadier = _rolled(rng, rng.choice(["IPE", "HEB"]), 160, 400)
    else:
        steadier = _welded(rng, rng.uniform(250, 500), made.fy)
    heavy = _rolled(rng, "HEM", 400, 600)
    cantilever = rng.random() < 0.6
    for name, x, z in (("S0", 0, 0), ("S1", 0, height), ("T1", span, height), ("T0", span, 0)):
        made.node(name, x, z)
    left, top = (steadier, heavy) if cantilever else (heavy, steadier)
    made.member("S0", "S1", left, left)
    made.member("S1", "T1", top, top)
    made.member("T1", "T0", heavy, heavy)
    P = 210_000 * properties(steadier).Iy / height**2
    made.loads += [
        Load("point", P, node="T1"),
        Load("point", P * rng.choice([0, 0.2, 1]), node="S1"),
        Load("point", P * rng.choice([0, rng.uniform(0, 0.04)]), node="S1", direction="right"),
    ]
    model = made.model(fixed=False)
    if not cantilever:
        return model
    first, link, last = model.members
    root, foot = model.supports
    members = first, replace(link, hinge="both"), last
    return replace(model, members=members, supports=(replace(root, ry=FIXED), foot))


def _flat_roof(rng: Random) -> Model:
    """Two rafters between rigid abutments, with a rise of 1/80 to 1/15 of the span."""
    made = _Frame(rng)
    span = rng.uniform(12_000, 26_000)
    rafter = _rolled(rng, rng.choice(["IPE", "HEA", "HEB"]), span / 110, span / 55)
    made.node("L", 0, 0)
    made.node("A", span / 2, span / rng.uniform(15, 80))
    made.node("R", span, 0)
    q = 8 * properties(rafter).Wpl_y * made.fy / span**2
    made.member("L", "A", rafter, rafter, q)
    made.member("A", "R", rafter, rafter, q)
    return made.model(fixed=rng.random() < 0.3)
