"""Every result key, declared once with its symbol, unit and clause."""

import difflib
import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from gem_xl.cells.vocabulary import spelling
from gem_xl.cells.vocabulary.sentence import reading
from gem_xl.checks.result import Result, Solved
from gem_xl.errors import InputError

#: A cell cannot hold infinity, so this stands for it.
NEVER = 1e99
_PER_UNIT = {"kN": 1e3, "kN·m": 1e6}


@dataclass(frozen=True)
class Key:
    """A result. `get` gives it in N and mm, or None where it does not apply.

    An `elastic` one needs no steel grade. A `costly` one takes the solves of 6.3.3, and is worked
    out only when it is asked for by name or 6.3.3 is in the verdict.
    """

    name: str
    symbol: str
    unit: str
    clause: str
    help: str
    get: Callable[[Any], Any] | None = None
    elastic: bool = False
    costly: bool = False

    def value(self, result: Solved) -> float | str | None:
        """The value for a cell, in `unit`."""
        value = self.get(result) if self.get else getattr(result, self.name)
        if value is None or isinstance(value, str):
            return value or None
        return finite(value / _PER_UNIT.get(self.unit, 1))


def finite(value: float) -> float:
    """A number that a cell can hold."""
    return NEVER if value == math.inf else float(value)


def _cold(get: Callable[[Result], Any]) -> Callable[[Result], Any]:
    return lambda result: None if result.basis.in_fire else get(result)


def _hot(get: Callable[[Result], Any]) -> Callable[[Result], Any]:
    return lambda result: get(result) if result.basis.in_fire else None


def _factor(name: str) -> Callable[[Result], Any]:
    return lambda result: result.fire_factors and getattr(result.fire_factors, name)


def _uniform(name: str, symbol: str, unit: str, clause: str, help: str, path: str) -> Key:
    """A result of 6.3.1 to 6.3.3, at `path` in `checks.uniform.Uniform`."""
    return Key(name, symbol, unit, clause, help, attrgetter(f"second_opinion.{path}"), costly=True)


def _leading_member(critical: Solved) -> str | None:
    shares = critical.mode.shares
    return critical.model.members[shares.argmax()].name if shares.any() else None


_FIRE = "EN 1993-1-2, "
# fmt: off
KEYS = {key.name: key for key in (
    Key("verdict", "Verdict", "", "", "OK when the utilisation is at most 1, else FAIL"),
    Key("utilisation", "U", "", "", "The largest utilisation of all the checks"),
    Key("governs", "Governs", "", "",
        "The check that governs: 6.3.4, cross-section, shear, in-plane stability, slender web, "
        "6.3.3, or in fire 4.2.3.5 or 4.2.3.3"),
    Key("member", "Member", "", "", "The governing member of a frame",
        lambda r: r.member if r.model.is_frame else None),
    Key("combination", "Combination", "", "", "The governing combination", elastic=True),
    Key("alpha_ult_k", "α_ult,k", "", "6.3.4(2)",
        "The load amplifier that fills the critical section"),
    Key("alpha_cr_op", "α_cr,op", "", "6.3.4(3)",
        "The elastic critical amplifier out of plane; 1E+99 where nothing buckles", elastic=True),
    Key("alpha_cr_ip", "α_cr,ip", "", "5.2.1(3)",
        "The elastic critical amplifier in plane; 1E+99 where nothing buckles", elastic=True),
    Key("alpha_cr", "α_cr", "", "6.3.4(3)",
        "α_cr,op, or the lower of the two under buckling = lowest", elastic=True),
    Key("alpha_cr_sway", "α_cr,op with sway", "", "5.2.1(3)",
        "α_cr,op under the moments that sway adds, in a flexible frame. λ_op takes the lower."),
    Key("M_cr", "M_cr", "kN·m", "6.3.2.2(2)",
        "α_cr,op times the largest first-order moment", elastic=True),
    Key("lambda_op", "λ_op", "", "Eq. 6.64", "The slenderness, √(α_ult,k/α_cr,op)"),
    Key("curve_y", "Curve y", "", "Table 6.2", "The curve for buckling in plane",
        lambda r: r.curves.y.name),
    Key("curve_z", "Curve z", "", "Table 6.2", "The curve for lateral buckling"),
    Key("curve_LT", "Curve LT", "", "Tables 6.4, 6.5", "The curve for lateral-torsional buckling"),
    Key("chi_z", "χ_z", "", "Eq. 6.49", "The reduction factor for lateral buckling"),
    Key("chi_LT", "χ_LT", "", "Eqs. 6.56, 6.57",
        "The reduction factor for lateral-torsional buckling"),
    Key("chi_op", "χ_op", "", "6.3.4(4)", "The reduction factor of the General Method"),
    Key("plane", "Mode", "", "", "The plane of the mode that λ_op and χ_op are for"),
    Key("ratio", "χ_op α_ult,k/γ_M1", "", "Eq. 6.63", "The criterion, which must be at least 1"),
    Key("U_k", "U_k", "", "6.3.4(2)", "The characteristic utilisation of the section, 1/α_ult,k"),
    Key("U_b", "U_b", "", "Eq. 6.63", "The utilisation by the General Method, 1/ratio"),
    Key("U_section", "U_section", "", "6.2.9, 6.2.10",
        "The utilisation of the cross-section under N, M and V"),
    Key("U_shear", "U_shear", "", "6.2.6; EN 1993-1-5, 5",
        "The utilisation in shear, with web buckling"),
    Key("U_in_plane", "U_ip", "", "5.2, 6.3.1; EN 1993-1-2, 4.2.3.2",
        "The utilisation for buckling in plane, chiefly as a column under N alone"),
    Key("x_critical", "x", "mm", "6.3.4(2)", "The position of the critical section"),
    Key("section_class", "Class", "", "Table 5.2", "The class of the critical section"),
    Key("N_Ed", "N_Ed", "kN", "", "The axial force there, compression positive"),
    Key("M_Ed", "M_Ed", "kN·m", "",
        "The moment there, sagging positive, with second-order effects and N e_N"),
    Key("N_Rk", "N_Rk", "kN", "Table 6.7", "The characteristic axial resistance there"),
    Key("M_Rk", "M_Rk", "kN·m", "Table 6.7", "The characteristic moment resistance there"),
    Key("x_shear", "x_V", "mm", "", "The position of the worst shear",
        lambda r: r.stations.x[r.at_shear]),
    Key("V_Ed", "V_Ed", "kN", "", "The shear force there", lambda r: r.stations.V[r.at_shear]),
    Key("V_Rd", "V_Rd", "kN", "Eq. 6.18; EN 1993-1-5, Eq. 5.2", "The shear resistance there",
        lambda r: r.stations.V_Rd[r.at_shear]),
    Key("fy", "f_y", "MPa", "3.2.1", "The yield strength at 20 °C"),
    Key("gamma_M0", "γ_M0", "", "6.1", "The partial factor for cross-sections",
        _cold(lambda r: r.basis.gamma_section)),
    Key("gamma_M1", "γ_M1", "", "6.1", "The partial factor for buckling",
        _cold(lambda r: r.basis.gamma_member)),
    Key("e0", "e0", "mm", "5.3.2", "The bow imperfection"),
    Key("sway", "φ", "rad", "Eq. 5.5", "The sway imperfection of a frame",
        lambda r: r.sway if r.model.is_frame else None),
    Key("mode_member", "Buckles", "", "", "The member of a frame with most of the mode's energy",
        lambda r: _leading_member(r) if r.model.is_frame else None, elastic=True),
    Key("elements", "Elements", "", "", "The number of finite elements", elastic=True),
    Key("temperature", "θ_a", "°C", "", "The steel temperature",
        lambda r: r.model.options.temperature),
    Key("gamma_M_fi", "γ_M,fi", "", _FIRE + "2.3", "The partial factor in fire",
        _hot(lambda r: r.basis.gamma_member)),
    Key("k_y_theta", "k_y,θ", "", _FIRE + "Table 3.1", "The reduction of f_y, classes 1 to 3",
        _hot(lambda r: r.basis.k.k_y)),
    Key("k_02p_theta", "k_0.2p,θ", "", _FIRE + "Table E.1", "The reduction of f_y, class 4",
        _hot(lambda r: r.basis.k.k_02p)),
    Key("k_E_theta", "k_E,θ", "", _FIRE + "Table 3.1", "The reduction of E",
        _hot(lambda r: r.basis.k.k_E)),
    Key("lambda_y_fi", "λ_y,θ", "", _FIRE + "4.2.3.2", "The slenderness in plane, in fire",
        _factor("lambda_y")),
    Key("chi_y_fi", "χ_y,fi", "", _FIRE + "4.2.3.2", "The reduction factor in plane, in fire",
        _factor("chi_y")),
    Key("beta_M", "β_M,y", "", _FIRE + "Figure 4.2", "The equivalent uniform moment factor",
        _factor("beta_M")),
    Key("mu_y", "μ_y", "", _FIRE + "4.2.3.5", "The factor within k_y", _factor("mu_y")),
    Key("k_y", "k_y", "", _FIRE + "4.2.3.5", "The interaction factor in fire", _factor("k_y")),
    _uniform("U_661", "U_6.61", "", "Eq. 6.61", "The utilisation by 6.3.3, in plane", "U_661"),
    _uniform("U_662", "U_6.62", "", "Eq. 6.62", "The utilisation by 6.3.3, out of plane", "U_662"),
    _uniform("member_class", "Member class", "", "Table 5.2",
             "The class for 6.3.3: that of the most utilised section",
             "governing.member.section_class"),
    _uniform("N_cr_y", "N_cr,y", "kN", "6.3.1.2", "The critical force about y–y",
             "in_plane.y.N_cr"),
    _uniform("N_cr_z", "N_cr,z", "kN", "6.3.1.2", "The critical force about z–z",
             "out_of_plane.z.N_cr"),
    _uniform("N_cr_T", "N_cr,T", "kN", "6.3.1.4", "The critical force for torsional buckling",
             "out_of_plane.T.N_cr"),
    _uniform("M_cr_LT", "M_cr,LT", "kN·m", "6.3.2.2(2)",
             "The critical moment with no axial force, for 6.3.3", "out_of_plane.LT.M_cr"),
    _uniform("lambda_y", "λ_y", "", "Eq. 6.50", "The slenderness about y–y",
             "in_plane.y.slenderness"),
    _uniform("lambda_z", "λ_z", "", "Eq. 6.50", "The slenderness about z–z",
             "out_of_plane.z.slenderness"),
    _uniform("lambda_T", "λ_T", "", "Eq. 6.52", "The slenderness for torsional buckling",
             "out_of_plane.T.slenderness"),
    _uniform("lambda_LT", "λ_LT", "", "6.3.2.2(1)",
             "The slenderness for lateral-torsional buckling", "out_of_plane.LT.slenderness"),
    _uniform("chi_y_661", "χ_y", "", "Eq. 6.49", "χ_y in Eq. 6.61", "in_plane.y.chi"),
    _uniform("chi_z_662", "χ_z", "", "Eq. 6.49", "χ_z in Eq. 6.62, or χ_T where that stands for it",
             "out_of_plane.lateral.chi"),
    _uniform("chi_LT_662", "χ_LT", "", "Eqs. 6.56 to 6.58", "χ_LT in Eq. 6.62, with any f",
             "out_of_plane.LT.chi"),
    _uniform("N_b_y_Rd", "N_b,y,Rd", "kN", "Eq. 6.47", "The buckling resistance about y–y",
             "in_plane.y.N_b_Rd"),
    _uniform("N_b_z_Rd", "N_b,z,Rd", "kN", "Eq. 6.47", "The buckling resistance about z–z",
             "out_of_plane.z.N_b_Rd"),
    _uniform("N_b_T_Rd", "N_b,T,Rd", "kN", "6.3.1.4", "The torsional buckling resistance",
             "out_of_plane.T.N_b_Rd"),
    _uniform("M_b_Rd", "M_b,Rd", "kN·m", "Eq. 6.55", "The buckling resistance moment",
             "out_of_plane.LT.M_b_Rd"),
    _uniform("C_my", "C_my", "", "Table B.3 or A.1", "The equivalent moment factor in Eq. 6.61",
             "in_plane.factors.C_my"),
    _uniform("C_mLT", "C_mLT", "", "Table B.3 or A.1", "The equivalent moment factor in Eq. 6.62",
             "out_of_plane.factors.C_mLT"),
    _uniform("k_yy", "k_yy", "", "Table B.1 or A.1", "The interaction factor in Eq. 6.61",
             "in_plane.factors.k_yy"),
    _uniform("k_zy", "k_zy", "", "Table B.2 or A.1", "The interaction factor in Eq. 6.62",
             "out_of_plane.factors.k_zy"),
    Key("reading", "Read as", "", "",
        "What was read, in one sentence: supports, length, section, and each action with its sense",
        lambda r: reading(r.model), elastic=True),
    Key("U_fire", "U_fi", "", _FIRE + "4.2.3.3, 4.2.3.5",
        "The utilisation in fire by the standard's own formulas for N with M",
        lambda r: r.U_fire or None),
)}
# fmt: on
_BY_LOWER_CASE = {name.lower(): key for name, key in KEYS.items()}


def find_key(name: Any) -> Key:
    """The key of that name, in any case."""
    text = name.strip().lower() if isinstance(name, str) else ""
    if text in _BY_LOWER_CASE:
        return _BY_LOWER_CASE[text]
    spelt = [each for each in KEYS.values() if spelling.key(each.name) == spelling.key(text)]
    if len(spelt) == 1:
        return spelt[0]
    near = difflib.get_close_matches(text, _BY_LOWER_CASE, n=1)
    cure = f"Did you mean '{_BY_LOWER_CASE[near[0]].name}'?" if near else "GEM_RESULTS lists them."
    raise InputError(f"{name!r} is not a result key. {cure}")


def values(result: Solved) -> dict[str, float | str | None]:
    """Every key that comes with a result at no further cost; None where one does not apply."""
    full = isinstance(result, Result)
    paid = isinstance(result, Result) and result.uniform is not None
    keys = (k for k in KEYS.values() if (paid or not k.costly) and (full or k.elastic))
    return {key.name: key.value(result) for key in keys}
