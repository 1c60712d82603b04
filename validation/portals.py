"""Critical amplifiers of portal frames."""

from functools import partial
from typing import Any, NamedTuple

from gem_xl.udfs import GEM_ALPHA_CR, GEM_VALUE
from validation.case import Case

_KNEES = (("R1", 0), ("R2", "end"))
_KNEES_AND_APEX = (*_KNEES, ("R1", "end"))
WARPING = ("continuous", "free", "fixed")


class Portal(NamedTuple):
    """A pinned portal, with forks at its feet and `braces`, and `q` on the rafters' centroids.

    `depths` are at the foot, the knee and the apex; `plates` are b, tf and tw.
    """

    span: float
    eaves: float
    apex: float
    depths: tuple[float, float, float]
    plates: tuple[float, float, float]
    q: float
    braces: tuple[tuple[str, Any], ...]

    def grid(self, warp: str = "continuous") -> list[list[Any]]:
        """The portal as cells, with `warp` at the knees."""
        foot, knee, apex = self.depths
        forks = (("C1", 0), ("C2", "end"), *self.braces)
        return [
            ["steel", "S355"],
            ["Nodes"],
            ["node", "x", "z", "warp"],
            ["A", 0, 0],
            ["B", 0, self.eaves, warp],
            ["C", self.span / 2, self.apex, "continuous"],
            ["D", self.span, self.eaves, warp],
            ["E", self.span, 0],
            ["Members"],
            ["member", "from", "to", "h", "h_end", "b", "tf", "tw"],
            ["C1", "A", "B", foot, knee, *self.plates],
            ["R1", "B", "C", knee, apex, *self.plates],
            ["R2", "C", "D", apex, knee, *self.plates],
            ["C2", "D", "E", knee, foot, *self.plates],
            ["Supports"],
            ["node", "u", "w"],
            ["A", "fixed", "fixed"],
            ["E", "fixed", "fixed"],
            ["Restraints"],
            ["member", "x", "v", "twist"],
            *([*fork, "fixed", "fixed"] for fork in forks),
            ["Loads"],
            ["type", "member", "value", "z"],
            ["line", "R1", self.q, "centroid"],
            ["line", "R2", self.q, "centroid"],
        ]


PORTALS = (
    Portal(18000, 6000, 6900, (300, 600, 300), (180, 14, 10), 10, _KNEES_AND_APEX),
    Portal(10000, 5000, 5000, (300, 300, 300), (150, 11, 8), 10, (("R1", "50%"), ("R2", "50%"))),
    Portal(20000, 7000, 8000, (300, 650, 400), (190, 14, 11), -6, _KNEES_AND_APEX),
    Portal(26000, 7000, 8300, (316, 1016, 316), (300, 16, 14), 10, _KNEES_AND_APEX),
    Portal(15000, 5000, 5750, (250, 500, 350), (160, 12, 9), 6, _KNEES),
)
#: From a separate beam program with the same energy, for each of WARPING.
_BEAM = (
    (2.0211, 1.8455, 2.2507),
    (2.2631, 2.2626, 2.2943),
    (2.9868, 2.7304, 3.2512),
    (3.4031, 2.9086, 4.6076),
    (0.5071, 0.4189, 0.5413),
)
#: From CalculiX 2.20, with S8R shells.
_SHELL = (2.0035, 2.2812, 2.9707, 3.565, 0.4448)


def _cases(source: str, tolerance: float | None, expected: Any) -> list[Case]:
    return [
        Case(
            f"portal {number}, warping {warp}",
            source,
            value,
            tolerance,
            partial(GEM_ALPHA_CR, portal.grid(warp)),
        )
        for number, (portal, values) in enumerate(zip(PORTALS, expected, strict=True), 1)
        for warp, value in zip(WARPING, values, strict=False)
    ]


BEAM_CASES = _cases("beam program", 0.01, _BEAM)
SHELL_CASES = _cases("CalculiX", None, [(value, value) for value in _SHELL])

CZEPIZAK = [
    ["steel", "S235"],
    ["section", "HEA 300"],
    ["sway", "none"],
    ["buckling", "lowest"],
    ["Nodes"],
    ["node", "x", "z"],
    ["A", 0, 0],
    ["B", 0, 4000],
    ["C", 4000, 4000],
    ["D", 4000, 0],
    ["Members"],
    ["member", "from", "to"],
    ["C1", "A", "B"],
    ["G", "B", "C"],
    ["C2", "C", "D"],
    ["Supports"],
    ["node", "u", "w", "ry"],
    *([node, *["fixed"] * 3] for node in "AD"),
    ["Restraints"],
    ["member", "x", "x_end", "v", "twist"],
    *([member, 0, "end", "fixed", "fixed"] for member in ("C1", "G", "C2")),
    ["Loads"],
    ["type", "node", "value"],
    ["point", "B", 1700],
    ["point", "C", 1700],
]

CZEPIZAK_CASES = [
    Case(f"portal, {key}", "Czepiżak (2021)", value, 0.002, partial(GEM_VALUE, key, CZEPIZAK))
    for key, value in {"alpha_cr": 10.34, "U_k": 0.643, "U_b": 0.691}.items()
]
