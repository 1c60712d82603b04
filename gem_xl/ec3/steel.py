"""Yield strengths of structural steel, in MPa."""

from typing import Literal

from gem_xl.arrays import Values

#: For each grade, f_y up to each thickness in mm. Where delivery conditions differ, the lowest.
_TABLE_3_1 = {
    "S235": ((40, 235), (80, 215)),
    "S275": ((40, 275), (80, 255)),
    "S355": ((40, 355), (80, 335)),
    "S420": ((40, 420), (80, 390)),
    "S450": ((40, 440), (80, 410)),
    "S460": ((40, 460), (80, 430)),
}
_STEPS = (16, 40, 63, 80, 100, 150)
_EN_10025 = {
    grade: tuple(zip(_STEPS, strengths, strict=True))
    for grade, strengths in {
        "S235": (235, 225, 215, 215, 215, 195),
        "S275": (275, 265, 255, 245, 235, 225),
        "S355": (355, 345, 335, 325, 315, 295),
        "S420": (420, 400, 390, 370, 360, 340),
        "S450": (450, 430, 410, 390, 380, 380),
        "S460": (460, 440, 430, 410, 400, 380),
    }.items()
}
#: S460 of EN 10025-2 is made as long products only, and is weaker than the plates when thick.
_EN_10025_ROLLED = _EN_10025 | {
    "S460": tuple(zip(_STEPS, (460, 440, 420, 400, 390, 380), strict=True))
}
GRADES = tuple(_TABLE_3_1)


def yield_strength(
    grade: str,
    thickness: float = 0.0,
    source: Literal["table 3.1", "EN 10025"] = "table 3.1",
    *,
    rolled: bool = False,
) -> float | None:
    """f_y of EN 1993-1-1, Table 3.1 or of the product standard; None if the plate is too thick."""
    product = _EN_10025_ROLLED if rolled else _EN_10025
    table = _TABLE_3_1 if source == "table 3.1" else product
    return next((float(fy) for limit, fy in table[grade] if thickness <= limit), None)


def epsilon(fy: Values) -> Values:
    """ε of EN 1993-1-1, Table 5.2."""
    return (235 / fy) ** 0.5
