"""The written derivation of a class 4 section's effective area and modulus: EN 1993-1-5, 4."""

from gem_xl.cells.calculation.line import PLATE_PART, Line, Lines
from gem_xl.cells.calculation.text import amount, fill, number
from gem_xl.checks.sections.resistances import SectionUsed
from gem_xl.ec3.effective import Effective, Plate
from gem_xl.model import Section


def _outstands(effective: Effective, section: Section) -> dict[str, Plate]:
    """Those that are not fully effective in compression, by name."""
    plates = {"Top outstand": effective.top, "Bottom outstand": effective.bottom}
    plates = {"Outstand": effective.top} if section.symmetric else plates
    return {name: plate for name, plate in plates.items() if plate.rho < 1}


def outstand_lines(effective: Effective, section: Section) -> Lines:
    """ρ of each such flange."""
    for name, plate in _outstands(effective, section).items():
        formula = f"ρ = (λ_p − 0.188)/λ_p²; λ_p = c/(18.62 t_f ε) = {number(plate.lambda_p)}"
        numbers = fill("({0} − 0.188)/{0}²", plate.lambda_p)
        step = f"{name}, effective"
        yield Line(step, PLATE_PART + "Eq. 4.3", formula, numbers, number(plate.rho))


def _web_lines(step: str, web: Plate) -> list[Line]:
    """ρ of the web, if it is below 1."""
    if web.rho > 1 - 1e-9:
        return []
    formula = "ρ = (λ_p − 0.055 (3 + ψ))/λ_p²"
    formula += fill(", with k_σ = {} and λ_p = {}", web.k_sigma, web.lambda_p)
    numbers = fill("({0} − 0.055 × (3 + {1}))/{0}²", web.lambda_p, web.psi)
    return [Line(step, PLATE_PART + "Eq. 4.2", formula, numbers, number(web.rho))]


def area_lines(effective: Effective, used: SectionUsed) -> Lines:
    """A_eff under compression alone."""
    web = effective.web
    numbers = number(used.gross.A)
    for line in _web_lines("Web under N alone", web):
        yield line
        numbers += fill(" − {} × {} × {}", 1 - web.rho, web.c, web.t)
    count = 4 if used.section.symmetric else 2
    for plate in _outstands(effective, used.section).values():
        numbers += fill(" − {} × {} × {} × {}", count, 1 - plate.rho, plate.c, plate.t)
    formula = "A_eff = A − Σ (1 − ρ) c t"
    yield Line(
        "Effective area", PLATE_PART + "4.3(3)", formula, numbers, amount(effective.A, "mm²")
    )


def modulus_lines(effective: Effective, used: SectionUsed) -> Lines:
    """W_eff,min under bending alone."""
    gross = used.gross
    web, I_lost, A, shift, z_max, W = (
        effective.sagging if used.resisting.W_sagging else effective.hogging
    )
    yield from _web_lines("Web under M alone", web)
    formula = "W_eff = (I_y − I_lost − A′ Δz²)/z_max, the lost parts by Table 4.1"
    numbers = fill("({} − {} − {} × {}²)/{}", gross.Iy, I_lost, A, abs(shift), z_max)
    if gross.Wel_y * (1 - 1e-12) <= W:
        formula = "W_eff ≤ W_el = I_y/z_max"
        numbers = fill("{}/{}", gross.Iy, gross.z_max)
    yield Line("Effective modulus", PLATE_PART + "4.3(4)", formula, numbers, amount(W, "mm³"))
