"""The work that is timed, as cells. Each call makes a model that no cache has seen."""

import random
from itertools import count
from typing import Any

from validation.examples import EXAMPLE

Grid = list[list[Any]]
_serial = count()
COMBINATIONS = 4


def variant(elements: float | None = None) -> Grid:
    """The worked example with a slightly different N, in a range of 56 rows by 8 columns."""
    rows = [
        [label, 800 + next(_serial) / 1e4 if label == "N" else value, unit]
        for label, value, unit in EXAMPLE
    ]
    rows += [["elements", elements]] + [[]] * (55 - len(rows))
    return [row + [None] * (8 - len(row)) for row in rows]


def one_path(elements: float | None = None) -> Grid:
    """A tapered beam-column of class 1, with one imperfection given."""
    N = 400 + next(_serial) / 1e4
    return [
        *(["fy", 235.0], ["length", 6000.0], ["h", 250.0], ["h_end", 500.0]),
        *(["b", 200.0], ["tf", 16.0], ["tw", 13.0], ["N", N], ["M_end", 200.0]),
        *(["imperfection", "none"], ["lateral_imperfection", 6.0], ["elements", elements]),
    ]


def schedule(size: int, *, beams: bool = True) -> Grid:
    """Different members: tapered columns like the example, and with `beams` half rolled beams."""
    uniform = random.Random(next(_serial)).uniform
    plates = ["h", "h_end", "b", "tf", "tw"]
    rows: Grid = [["name", "steel", "length", "section", *plates, "N", "M_end", "q", "braces"]]
    for i in range(size):
        length = uniform(4000, 9000)
        if beams and i % 2:
            kind = [f"IPE {(300, 360, 400, 500)[i // 2 % 4]}", *[None] * 7, uniform(5, 25)]
        else:
            sizes = [uniform(300, 450), uniform(600, 1000), uniform(180, 260), 14.0, 8.0]
            kind = [None, *sizes, uniform(200, 900), uniform(-400, -100), None]
        rows.append([f"M{i}", "S355", length, *kind, length / 2])
    return rows


def building(bays: int, storeys: int) -> Grid:
    """A rigid frame with loaded floors and wind, of (2 × bays + 1) × storeys members."""
    nodes: Grid = [[f"N{i}_0", i * 6e3, 0.0] for i in range(bays + 1)]
    members: Grid = []
    loads: Grid = []
    for j in range(1, storeys + 1):
        loads.append(["point", None, f"N0_{j}", 10 + next(_serial) / 1e4, "right"])
        for i in range(bays + 1):
            nodes.append([f"N{i}_{j}", i * 6e3, j * 3500.0])
            members.append([f"C{i}_{j}", f"N{i}_{j - 1}", f"N{i}_{j}", "HEB 300"])
        for i in range(bays):
            members.append([f"B{i}_{j}", f"N{i}_{j}", f"N{i + 1}_{j}", "IPE 450"])
            loads.append(["line", f"B{i}_{j}", None, 35.0, "down"])
    forks = [[row[0], "0; end", "fixed", "fixed"] for row in members]
    feet = [[f"N{i}_0", "fixed", "fixed", "fixed"] for i in range(bays + 1)]
    return [
        ["steel", "S355"],
        *(["Nodes"], ["node", "x", "z"], *nodes),
        *(["Members"], ["member", "from", "to", "section"], *members),
        *(["Supports"], ["node", "u", "w", "ry"], *feet),
        *(["Restraints"], ["member", "x", "v", "twist"], *forks),
        *(["Loads"], ["type", "member", "node", "value", "direction"], *loads),
    ]


def portal(bays: int) -> Grid:
    """Tapered bays of 20 m, with purlins and rails about 1.5 m apart, under four combinations."""
    nodes: Grid = []
    members: Grid = []
    restraints: Grid = []
    loads: Grid = [["point", None, "K0", 15 + next(_serial) / 1e4, "right", "W"]]
    for i in range(bays + 1):
        nodes += [[f"F{i}", i * 20e3, 0.0], [f"K{i}", i * 20e3, 6000.0]]
        members.append([f"C{i}", f"F{i}", f"K{i}", 350.0, 750.0])
        restraints += [[f"C{i}", x, None, "fixed", "fixed"] for x in (0.0, "end")]
        restraints += [[f"C{i}", x, "top", "fixed", None] for x in (1500.0, 3000.0, 4500.0)]
    for i in range(bays):
        nodes.append([f"A{i}", i * 20e3 + 10e3, 7000.0])
        members.append([f"L{i}", f"K{i}", f"A{i}", 750.0, 400.0])
        members.append([f"R{i}", f"A{i}", f"K{i + 1}", 400.0, 750.0])
        for rafter in (f"L{i}", f"R{i}"):
            restraints += [[rafter, 500.0 + 1500 * k, "top", "fixed", None] for k in range(7)]
            restraints.append([rafter, 5000.0, None, None, "fixed"])
            loads += [
                ["line", rafter, None, q, "down", case] for q, case in ((3.0, "G"), (4.0, "S"))
            ]
    factors = [(1.35, 1.5, 0.0), (1.35, 1.5, 0.9), (1.35, 0.75, 1.5), (1.0, 0.0, 1.5)]
    feet = [[f"F{i}", "fixed", "fixed"] for i in range(bays + 1)]
    combinations = [[f"ULS{i}", *each] for i, each in enumerate(factors[:COMBINATIONS], 1)]
    return [
        *(["steel", "S355"], ["b", 220.0], ["tf", 14.0], ["tw", 8.0]),
        *(["Nodes"], ["node", "x", "z"], *nodes),
        *(["Members"], ["member", "from", "to", "h", "h_end"], *members),
        *(["Supports"], ["node", "u", "w"], *feet),
        *(["Restraints"], ["member", "x", "z", "v", "twist"], *restraints),
        *(["Loads"], ["type", "member", "node", "value", "direction", "case"], *loads),
        *(["Combinations"], ["combination", "G", "S", "W"], *combinations),
    ]
