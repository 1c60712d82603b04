"""A point of a buckling curve, written out."""

import math

from gem_xl.cells.calculation.line import Line, Lines
from gem_xl.cells.calculation.text import fill, number
from gem_xl.checks.curves import Reduced


def curve_name(name: str) -> str:
    """A buckling curve in words."""
    return "fire curve" if name == "fire" else f"curve {name}"


def reduction_lines(name: str, index: str, point: Reduced, clause: str, source: str = "") -> Lines:
    """Φ and χ. `index` is their subscript, and `source` what chose the curve."""
    curve, slenderness, Phi, chi = point
    step = f"{name}, {curve_name(curve.name)}"
    first = f"{source}; {clause}" if source else clause
    plateau = number(curve.plateau)
    if slenderness <= curve.plateau:
        numbers = fill("{} ≤ {}", slenderness, curve.plateau)
        yield Line(step, first, f"χ_{index} = 1, as λ ≤ {plateau}", numbers, number(chi))
        return
    value = number(slenderness)
    square = "λ²" if curve.beta == 1 else "β λ²"
    squared = f"{value}²" if curve.beta == 1 else f"{number(curve.beta)} × {value}²"
    excess = f"({{}} − {plateau})" if curve.plateau else "{}"
    formula = f"Φ = 0.5 [1 + α {excess.format('λ')} + {square}]"
    numbers = f"0.5 × [1 + {number(curve.alpha)} × {excess.format(value)} + {squared}]"
    yield Line(step, first, formula, numbers, number(Phi))
    formula = f"χ_{index} = 1/(Φ + √(Φ² − {square}))"
    numbers = f"1/({number(Phi)} + √({number(Phi)}² − {squared}))"
    if slenderness > 1 and math.isclose(chi, slenderness**-2):
        formula += " ≤ 1/λ²"
        numbers = f"min({numbers}; 1/{value}²)"
    yield Line("Reduction factor", clause, formula, numbers, number(chi))
