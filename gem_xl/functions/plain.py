"""The worksheet functions that need no model: Czepiżak's formulas and the look-ups."""

import re
from contextlib import suppress
from typing import Any

import numpy as np

from gem_xl.cells.reading.values import read_grade, read_number, read_section
from gem_xl.checks import nomograph
from gem_xl.checks.nomograph import Curve
from gem_xl.ec3 import curves, fire, steel
from gem_xl.errors import InputError
from gem_xl.functions.declare import worksheet_function
from gem_xl.functions.spill import Arguments, Spill, is_blank, rows_of
from gem_xl.sections.properties import properties
from gem_xl.version import __version__

_CURVE = 'The buckling curve: "a0", "a", "b", "c" or "d", or in fire "fire S355" and the like.'
_U_K = "The utilisation of the cross-section's characteristic resistance, 1 / α_ult,k."
_ALPHA_CR = "The elastic critical load amplifier."
_GAMMA = "The partial factor γ_M1. Default 1."
_TARGET = "The utilisation to reach, divided by γ_M1 if that is not 1. Default 1."

#: What `GEM_SECTION` gives: the unit and the meaning of each property.
SECTION_PROPERTIES = {
    "h": ("mm", "Overall depth"),
    "b": ("mm", "Flange width"),
    "tf": ("mm", "Flange thickness"),
    "tw": ("mm", "Web thickness"),
    "r": ("mm", "Root radius"),
    "mass": ("kg/m", "Mass, at 7850 kg/m³"),
    "A": ("mm²", "Area"),
    "Iy": ("mm⁴", "Second moment of area, strong axis"),
    "Iz": ("mm⁴", "Second moment of area, weak axis"),
    "It": ("mm⁴", "Torsion constant"),
    "Iw": ("mm⁶", "Warping constant"),
    "Wel_y": ("mm³", "Elastic modulus, strong axis"),
    "Wpl_y": ("mm³", "Plastic modulus, strong axis"),
    "Wel_z": ("mm³", "Elastic modulus, weak axis"),
    "Wpl_z": ("mm³", "Plastic modulus, weak axis"),
    "iy": ("mm", "Radius of gyration, strong axis"),
    "iz": ("mm", "Radius of gyration, weak axis"),
}
_FIRE_FACTORS = {"ky": "k_y", "ke": "k_E", "k02p": "k_02p", "kp02": "k_02p", "k02": "k_02p"}
#: Far outside any real value (1E+99 stands for no buckling), and inside what floats can square.
_SMALLEST, _LARGEST = 1e-20, 1e100


@worksheet_function("numbers", '0.8, "b"', slenderness="The relative slenderness λ.", curve=_CURVE)
def GEM_CHI(slenderness: Any, curve: Any) -> Spill:
    """The reduction factor χ of EN 1993-1-1, Eq. 6.49, or χ_fi of EN 1993-1-2."""
    given = Arguments()
    lambdas = given.read(slenderness, "slenderness", _not_negative)
    return given.answer(curves.reduction_factor(lambdas, *_curves(given, curve)))


@worksheet_function(
    "numbers", '0.643, 10.28, "b"', U_k=_U_K, alpha_cr=_ALPHA_CR, curve=_CURVE, gamma_M1=_GAMMA
)
def GEM_UB(U_k: Any, alpha_cr: Any, curve: Any, gamma_M1: Any = None) -> Spill:
    """The member's utilisation U_b = γ_M1 U_k / χ, after Czepiżak. It passes at 1 or less."""
    given = Arguments()
    return given.answer(
        nomograph.U_b(
            given.read(U_k, "U_k", _not_negative),
            given.read(alpha_cr, "alpha_cr", _positive),
            _curves(given, curve),
            given.read(gamma_M1, "gamma_M1", _partial_factor, default=1.0),
        )
    )


@worksheet_function(
    "numbers",
    '0.25, 0.35, 4, "c", "d", "interpolate"',
    U_kN="N_Ed / N_Rk, in compression.",
    U_kM="M_y,Ed / M_y,Rk, without its sign.",
    alpha_cr="The elastic critical amplifier of N and M together.",
    curve=_CURVE,
    curve_LT="The curve for lateral-torsional buckling, named the same way.",
    chi_rule='"min" for the smaller χ (Eq. 14, the default) or "interpolate" (Eq. 15).',
    gamma_M1=_GAMMA,
)
def GEM_UB_NM(
    U_kN: Any,
    U_kM: Any,
    alpha_cr: Any,
    curve: Any,
    curve_LT: Any,
    chi_rule: Any = None,
    gamma_M1: Any = None,
) -> Spill:
    """The utilisation U_b under compression with bending: Czepiżak's Eqs. 14 and 15."""
    given = Arguments()
    return given.answer(
        nomograph.U_b_NM(
            given.read(U_kN, "U_kN", _not_negative),
            given.read(U_kM, "U_kM", _not_negative),
            given.read(alpha_cr, "alpha_cr", _positive),
            _curves(given, curve),
            _curves(given, curve_LT, "curve_LT"),
            given.read(chi_rule, "chi_rule", _interpolates, default="min"),
            given.read(gamma_M1, "gamma_M1", _partial_factor, default=1.0),
        )
    )


@worksheet_function("numbers", '3, "b"', alpha_cr=_ALPHA_CR, curve=_CURVE, U_b=_TARGET)
def GEM_UK_LIMIT(alpha_cr: Any, curve: Any, U_b: Any = None) -> Spill:
    """The largest U_k that keeps the member's utilisation within U_b, at this α_cr."""
    given = Arguments()
    limit = nomograph.U_k_limit(
        given.read(alpha_cr, "alpha_cr", _positive),
        _curves(given, curve),
        given.read(U_b, "U_b", _target, default=1.0),
    )
    return given.answer(limit, "alpha_cr is below 1 / U_b, so no U_k is small enough")


@worksheet_function("numbers", '0.8, "b"', U_k=_U_K, curve=_CURVE, U_b=_TARGET)
def GEM_ALPHA_CR_NEEDED(U_k: Any, curve: Any, U_b: Any = None) -> Spill:
    """The smallest α_cr that keeps the member's utilisation within U_b, at this U_k."""
    given = Arguments()
    needed = nomograph.alpha_cr_needed(
        given.read(U_k, "U_k", _not_negative),
        _curves(given, curve),
        given.read(U_b, "U_b", _target, default=1.0),
    )
    return given.answer(needed, "U_k alone uses up U_b, so no alpha_cr is large enough")


@worksheet_function(
    "numbers",
    '"IPE 400", "Wpl_y"',
    section='A catalogue name, such as "IPE 400", "HE 300 A" or "UB 457x191x67".',
    quantity=f"One of {', '.join(SECTION_PROPERTIES)}. Leave it out for a table of all.",
)
def GEM_SECTION(section: Any, quantity: Any = None) -> Spill:
    """A dimension or property of a rolled section, in mm and its powers (mass in kg/m)."""
    given = Arguments()
    sections = given.read(section, "section", _section_values)
    if all(is_blank(cell) for row in rows_of(quantity, "quantity") for cell in row):
        if sections.size > 1:
            raise InputError('quantity is blank. For a range of sections name one, such as "A".')
        values = sections.item()
        return [[key, values[key], *words] for key, words in SECTION_PROPERTIES.items()]
    keys = given.read(quantity, "quantity", _property_key)
    return given.answer(np.vectorize(dict.__getitem__, otypes=[float])(sections, keys))


@worksheet_function(
    "numbers",
    '550, "k_y"',
    temperature="The steel temperature, from 20 to 1200 °C.",
    factor='"k_y" (yield strength), "k_E" (elastic modulus) or "k_0.2p" (class 4).',
)
def GEM_FIRE_FACTOR(temperature: Any, factor: Any) -> Spill:
    """A reduction factor for steel in fire: EN 1993-1-2, Table 3.1 or E.1."""
    given = Arguments()
    temperatures = given.read(temperature, "temperature", _temperature)
    names = given.read(factor, "factor", _fire_factor)
    look_up = np.vectorize(lambda at, name: getattr(fire.reduction(at), name), otypes=[float])
    return given.answer(look_up(temperatures, names))


@worksheet_function("text", "")
def GEM_VERSION() -> str:
    """The version of gem_xl that answers."""
    return __version__


def _between(cell: Any, place: str, low: float, high: float, cure: str, unit: str = "") -> float:
    number = read_number(cell, place, unit)
    if not low <= number <= high:
        raise InputError(f"{place} = {number:g} is out of range. {cure}")
    return number


def _not_negative(cell: Any, place: str) -> float:
    return _between(cell, place, 0, 1 / _SMALLEST, "Give 0 or more, and no sign.")


def _positive(cell: Any, place: str) -> float:
    return _between(cell, place, _SMALLEST, _LARGEST, "Give a number above 0, up to 1E+99.")


def _target(cell: Any, place: str) -> float:
    return _between(cell, place, _SMALLEST, 10, "Give a ratio above 0, such as 0.9 for 90 %.")


def _partial_factor(cell: Any, place: str) -> float:
    return _between(cell, place, 1, 5, "Give a factor from 1 to 5, such as 1.1.")


def _temperature(cell: Any, place: str) -> float:
    return _between(cell, place, fire.COLDEST, fire.HOTTEST, "Give 20 to 1200 °C.", "°C")


def _squeezed(cell: Any) -> str:
    """A name without its spacing and punctuation: W_pl,y is Wply."""
    return re.sub(r"[\s_,.]", "", str(cell))


def _curves(given: Arguments, argument: Any, name: str = "curve") -> Curve:
    return Curve(*np.moveaxis(given.read(argument, name, _curve), -1, 0))


def _curve(cell: Any, place: str) -> Curve:
    name = _squeezed(cell).lower().removeprefix("curve").replace("₀", "0")
    if name in nomograph.CURVES:
        return nomograph.CURVES[name]
    with suppress(InputError):
        if name.startswith("fire") and (fy := steel.yield_strength(read_grade(name[4:]))):
            return nomograph.fire_curve(fy)
    raise InputError(
        f'{place} = "{cell}" is no curve. Use a0, a, b, c or d, or in fire "fire S355" '
        f"with one of {', '.join(steel.GRADES)}."
    )


def _interpolates(cell: Any, place: str) -> bool:
    rule = _squeezed(cell).lower()
    if rule not in ("min", "minimum", "interpolate", "interpolated", "interpolation"):
        raise InputError(f'{place} = "{cell}" is not known. Use "min" or "interpolate".')
    return rule.startswith("interpol")


def _fire_factor(cell: Any, place: str) -> str:
    name = _squeezed(cell).lower().removesuffix("θ").removesuffix("theta")
    if name not in _FIRE_FACTORS:
        raise InputError(f'{place} = "{cell}" is not known. Use "k_y", "k_E" or "k_0.2p".')
    return _FIRE_FACTORS[name]


def _property_key(cell: Any, place: str) -> str:
    name = _squeezed(cell)
    if name in SECTION_PROPERTIES:  # Only here does case count: iy is a radius, Iy a second moment.
        return name
    for key in SECTION_PROPERTIES:
        if _squeezed(key).lower() == name.lower():
            return key
    raise InputError(f'{place} = "{cell}" is not known. Use {", ".join(SECTION_PROPERTIES)}.')


def _section_values(cell: Any, place: str) -> dict[str, float]:
    try:
        section = read_section(cell)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    p = properties(section)
    derived = {"mass": p.A * 7850e-6, "iy": (p.Iy / p.A) ** 0.5, "iz": (p.Iz / p.A) ** 0.5}
    return {key: float(derived.get(key) or getattr(p, key)) for key in SECTION_PROPERTIES}
