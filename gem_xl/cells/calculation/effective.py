"""The written derivation of a class 4 section's effective area and modulus: EN 1993-1-5, 4."""

import math

from gem_xl.cells.calculation.text import PLATE_PART, Line, Lines, amount, fill, number
from gem_xl.ec3.effective import k_sigma, rho_internal, rho_outstand
from gem_xl.sections.properties import Properties


def _outstands(p: Properties) -> list[tuple[float, float]]:
    return [(float(p.c_top), float(p.tf)), (float(p.c_bottom), float(p.tf_bottom))]


def outstand_lines(p: Properties, epsilon: float) -> Lines:
    """ρ of each flange that is not fully effective in compression."""
    names = ["Outstand"] if p.symmetric else ["Top outstand", "Bottom outstand"]
    for name, (c, t) in zip(names, _outstands(p), strict=False):
        if (rho := rho_outstand(c / t / epsilon)) < 1:
            slenderness = c / t / (28.4 * epsilon * math.sqrt(0.43))
            yield Line(
                f"{name}, effective", PLATE_PART + "Eq. 4.3",
                f"ρ = (λ_p − 0.188)/λ_p²; λ_p = c/(18.62 t_f ε) = {number(slenderness)}",
                fill("({0} − 0.188)/{0}²", slenderness), number(rho),
            )  # fmt: skip


def _web(step: str, p: Properties, epsilon: float, psi: float) -> tuple[float, list[Line]]:
    """ρ of the web, and its line if it is below 1."""
    rho, k = float(rho_internal(p.c_web / p.tw / epsilon, psi)), k_sigma(psi)
    if rho > 1 - 1e-9:
        return 1.0, []
    slenderness = p.c_web / p.tw / (28.4 * epsilon * math.sqrt(k))
    formula = fill("ρ = (λ_p − 0.055 (3 + ψ))/λ_p², with k_σ = {} and λ_p = {}", k, slenderness)
    numbers = fill("({0} − 0.055 × (3 + {1}))/{0}²", slenderness, psi)
    return rho, [Line(step, PLATE_PART + "Eq. 4.2", formula, numbers, number(rho))]


def area_lines(p: Properties, epsilon: float, A_eff: float) -> Lines:
    """A_eff under compression alone."""
    rho, lines = _web("Web under N alone", p, epsilon, 1.0)
    yield from lines
    numbers = number(p.A) + (fill(" − {} × {} × {}", 1 - rho, p.c_web, p.tw) if lines else "")
    for c, t in _outstands(p)[: 1 if p.symmetric else 2]:
        if (rho := float(rho_outstand(c / t / epsilon))) < 1:
            numbers += fill(" − {} × {} × {} × {}", 4 if p.symmetric else 2, 1 - rho, c, t)
    formula = "A_eff = A − Σ (1 − ρ) c t"
    yield Line("Effective area", PLATE_PART + "4.3(3)", formula, numbers, amount(A_eff, "mm²"))


def modulus_lines(p: Properties, epsilon: float, W_eff: float, *, sagging: bool) -> Lines:
    """W_eff,min under bending alone. Heights run from the gross centroid to the compressed side."""
    side, (c, t) = 1 if sagging else -1, _outstands(p)[not sagging]
    holes = [(2 * c * t * (1 - rho_outstand(c / t / epsilon)), side * -p.zc + (p.h - t) / 2, t)]
    edge, (lost, height, _) = side * (p.z_web - p.zc) + p.c_web / 2, holes[0]
    # 4.4(3): the stresses are those of the effective flange and the gross web.
    depth = max(edge + lost * height / (p.A - lost), 1e-9)
    psi = float(max(1 - p.c_web / depth, -3.0))
    rho, lines = _web("Web under M alone", p, epsilon, psi)
    yield from lines
    compressed = min(depth, p.c_web)
    gap, kept = (1 - rho) * compressed, 2 / (5 - max(psi, 0.0)) * rho * compressed
    holes.append((gap * p.tw, edge - kept - gap / 2, gap))

    area = p.A - sum(A for A, _, _ in holes)
    shift = sum(A * z for A, z, _ in holes) / area
    inertia = sum(A * (z * z + width * width / 12) for A, z, width in holes)
    reach = p.h / 2 + abs(side * p.zc - shift)
    formula = "W_eff = (I_y − I_lost − A′ Δz²)/z_max, the lost parts by Table 4.1"
    numbers = fill("({} − {} − {} × {}²)/{}", p.Iy, inertia, area, abs(shift), reach)
    if W_eff >= p.Wel_y * (1 - 1e-12):
        formula, numbers = "W_eff ≤ W_el = I_y/z_max", fill("{}/{}", p.Iy, p.h / 2 + abs(p.zc))
    yield Line("Effective modulus", PLATE_PART + "4.3(4)", formula, numbers, amount(W_eff, "mm³"))
