"""The cells beside a nomograph: inputs, results and the look-up table."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from gem_xl.checks import nomograph
from gem_xl.checks.nomograph import CURVES
from gem_xl.ec3 import curves
from gem_xl.workbook.nomograph_cells import Page, U_k_formula, alpha_cr_formula, chi_formula
from gem_xl.workbook.style import VERDICT_LOOKS

COLUMNS = range(3, 11)
_SYMBOL, _VALUE, _SOURCE = COLUMNS[-3:]
#: The column of the cells that judge the inputs, outside the printed page.
CHECKS = COLUMNS[-1] + 2
_NUMBER = "[<1000]0.000;0E+00"

_TABLE_U_K = tuple(tenths / 10 for tenths in range(10, 0, -1))
_TABLE_ALPHA_CR = (1.25, 1.5, 2, 2.5, 3, 4, 5)
_LIMITS_ALPHA_CR = (1.5, 2, 3, 5, 10, 15, 25)
_LIMITS_U_K = (0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)


class _Allowed(NamedTuple):
    """The numbers that an input takes, and the same in words."""

    low: float
    high: float
    words: str


_UTILISATION = _Allowed(1e-9, 10, "a ratio above 0, such as 0.65 for 65 %")
_SHARE = _Allowed(0, 10, "a ratio of 0 or more, such as 0.25")
_AMPLIFIER = _Allowed(1e-9, 1e100, "a number above 0")
_PARTIAL_FACTOR = _Allowed(1, 5, "a number from 1 to 5")


class _Block:
    """Rows of inputs and results under one heading. The results wait until all inputs are valid."""

    def __init__(self, page: Page, row: int, heading: str, valid: str) -> None:
        self.page = page
        self.row = row
        self.valid = valid
        #: For each input, a formula that is true while it is wrong, and the hint to show then.
        self.faults: list[tuple[str, str]] = []
        page.band(row, COLUMNS, heading, "heading")

    def number(self, name: str, symbol: str, words: str, value: float, allowed: _Allowed) -> None:
        """An input cell for a number."""
        low, high = (f"{limit:G}" for limit in allowed[:2])
        hint = f"For {symbol.replace('_', '')} type {allowed.words}."
        rule = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high}
        self._input(name, symbol, words, value, hint, rule)
        self._check(f"{name}_valid", f"IF(ISNUMBER({name}),({name}>={low})*({name}<={high}),0)", 1)
        self.faults.append((f"{name}_valid=0", hint))

    def curve(self, name: str, words: str, value: str, *, fixed: bool = False) -> None:
        """A buckling curve. Its imperfection factor, 0 for an unknown curve, is `name`_alpha."""
        hint = f"For the {words.lower()} choose a0, a, b, c or d."
        if fixed:
            self._label(name, "", words, "")
            self.page.text(self.row, _VALUE, value, "ruled", align="right")
        else:
            self._input(name, "", words, value, hint, {"validate": "list", "source": list(CURVES)})
        factor = "+".join(f'{c.alpha}*(LOWER(TRIM({name}))="{key}")' for key, c in CURVES.items())
        self._check(f"{name}_alpha", f"IFERROR({factor},0)", CURVES[value].alpha)
        self.faults.append((f"{name}_alpha=0", hint))

    def result(
        self, name: str, symbol: str, words: str, source: str, formula: str, value: Any
    ) -> None:
        """A calculated cell."""
        self._label(name, symbol, words, source)
        look = self.page.styles("ruled", align="right", num_format=_NUMBER)
        self.page.formula(self.row, _VALUE, _guarded(self.valid, formula), value, look)

    def utilisation(self, name: str, words: str, formula: str, value: Any) -> None:
        """A U_b, set off, with its verdict."""
        page = self.page
        self.row += 1
        page.band(self.row, COLUMNS, words, "header")
        page.text(self.row, _SYMBOL, "U_b", "header")
        page.name(name, self.row, _VALUE)
        look = page.styles("header", "result", num_format=_NUMBER)
        page.formula(self.row, _VALUE, _guarded(self.valid, formula), value, look)
        verdict = _guarded(self.valid, f'IF({name}<=1,"OK","FAIL")')
        stored = "OK" if value <= 1 else "FAIL"
        cell = page.formula(self.row, _SOURCE, verdict, stored, page.styles("header", "verdict"))
        for word, colour in VERDICT_LOOKS.items():
            rule = {"type": "text", "criteria": "begins with", "value": word}
            page.sheet.conditional_format(cell, rule | {"format": page.styles.highlight(colour)})

    def close(self, name: str, note: str, *remarks: tuple[str, str]) -> int:
        """Add the line with the first fault, else the first remark, else `note`; return its row."""
        page = self.page
        self.row += 1
        row = self.row
        formula = f'"{note}"'
        for condition, text in reversed([*self.faults, *remarks]):
            formula = f'IF({condition},"{text}",{formula})'
        look = page.styles("hint")
        page.sheet.merge_range(row, COLUMNS[0], row, COLUMNS[-1], "", look)
        cell = page.formula(row, COLUMNS[0], formula, note, look)
        page.name(name, row, COLUMNS[0])
        differs = f'={xl_rowcol_to_cell(row, COLUMNS[0], True, True)}<>"{note}"'
        rule = {"type": "formula", "criteria": differs, "format": page.styles.highlight("warning")}
        page.sheet.conditional_format(cell, rule)
        self._check(self.valid, f"IF(OR({','.join(fault for fault, _ in self.faults)}),0,1)", 1)
        return row

    def _label(self, name: str, symbol: str, words: str, source: str) -> None:
        self.row += 1
        self.page.band(self.row, COLUMNS, words, "ruled")
        self.page.text(self.row, _SYMBOL, symbol, "ruled")
        self.page.text(self.row, _SOURCE, source, "hint", "ruled", align="right")
        self.page.name(name, self.row, _VALUE)

    def _input(
        self, name: str, symbol: str, words: str, value: Any, hint: str, rule: dict[str, Any]
    ) -> None:
        self._label(name, symbol, words, "")
        cell = self.row, _VALUE
        self.page.sheet.write(*cell, value, self.page.styles("input", align="right"))
        self.page.sheet.data_validation(*cell, *cell, rule | {"error_message": hint})

    def _check(self, name: str, formula: str, value: float) -> None:
        look = self.page.styles("hint")
        self.page.sheet.write_string(self.row, CHECKS, name, look)
        self.page.formula(self.row, CHECKS + 1, formula, value, look)
        self.page.name(name, self.row, CHECKS + 1)


def _guarded(valid: str, formula: str) -> str:
    """A result shows a dash while an input is wrong."""
    return f'IF({valid}=1,{formula},"–")'


def write_panel(page: Page, top: int) -> int:
    """Write the panel from row `top` down, and return its last row."""
    page.band(top, range(CHECKS, CHECKS + 2), "Input checks", "heading")
    row = _member(page, top)
    row = _compression_with_bending(page, row + 2)
    return (_utilisations if len(page.nomograph.curves) == 1 else _limits)(page, row + 2)


def _member(page: Page, top: int) -> int:
    U_k = page.nomograph.U_k
    alpha_cr = page.nomograph.alpha_cr
    alpha_max = page.nomograph.alpha_max
    curve = page.nomograph.curve
    slenderness = nomograph.slenderness(U_k, alpha_cr)
    U_b = nomograph.U_b(U_k, alpha_cr, CURVES[curve])

    block = _Block(page, top, "Your member", "member_valid")
    block.number("U_k", "U_k", "Cross-section utilisation, 1 / α_ult,k", U_k, _UTILISATION)
    block.number("alpha_cr", "α_cr", "Critical load amplifier", alpha_cr, _AMPLIFIER)
    block.number("gamma_M1", "γ_M1", "Partial factor", 1.0, _PARTIAL_FACTOR)
    block.curve("curve", "Buckling curve", curve, fixed=len(page.nomograph.curves) == 1)
    formula = "1/SQRT(alpha_cr*U_k)"
    block.result("slenderness", "λ", "Slenderness, 1 / √(α_cr U_k)", "Eq. 1", formula, slenderness)
    formula = chi_formula("slenderness", "curve_alpha")
    block.result("chi_b", "χ", "Reduction factor, EN 1993-1-1", "Eq. 6.49", formula, U_k / U_b)
    block.utilisation("U_b", "Member utilisation, γ_M1 U_k / χ", "gamma_M1*U_k/chi_b", U_b)
    for name, symbol, words, source, formula, value in (
        ("alpha_lim", "α_lim", "Load multiplier to the limit, 1 / U_b", "Eq. 16", "1/U_b", 1 / U_b),
        ("U_k_lim", "U_k,lim", "Limit point, U_k / U_b", "", "U_k/U_b", U_k / U_b),
        ("alpha_cr_lim", "α_cr,lim", "Limit point, α_cr U_b", "", "alpha_cr*U_b", alpha_cr * U_b),
    ):
        block.result(name, symbol, words, source, formula, value)
    return block.close(
        "member_hint",
        "The limit point holds while the forces grow in proportion to the loads.",
        ("U_k>1", "The point is above the chart: the cross-section itself fails."),
        ("alpha_cr<1", "The point is left of the chart: the load is past the critical load."),
        (f"alpha_cr>{alpha_max:g}", "The point is right of the chart. The results still hold."),
    )


def _compression_with_bending(page: Page, top: int) -> int:
    U_kN = 0.2
    U_kM = 0.35
    alpha_cr = 3.0
    curve_LT = "d" if page.nomograph.curve == "c" else "c"
    pair = CURVES[page.nomograph.curve], CURVES[curve_LT]
    slenderness = nomograph.slenderness(U_kN + U_kM, alpha_cr)
    chi, chi_LT = (curves.reduction_factor(slenderness, *curve) for curve in pair)

    block = _Block(page, top, "Compression with bending, on the curve and γ_M1 above", "NM_valid")
    block.number("U_kN", "U_k,N", "Compression, N_Ed / N_Rk", U_kN, _SHARE)
    block.number("U_kM", "U_k,M", "Bending, M_y,Ed / M_y,Rk", U_kM, _SHARE)
    block.number("alpha_cr_NM", "α_cr", "Critical amplifier of N with M", alpha_cr, _AMPLIFIER)
    block.curve("curve_LT", "Lateral-torsional curve", curve_LT)
    block.faults += [
        ("gamma_M1_valid*curve_alpha=0", "Correct γM1 or the buckling curve above."),
        ("IFERROR(U_kN+U_kM,0)<1E-09", "Type a ratio above 0 for compression or bending."),
    ]
    inline = "(1/SQRT(alpha_cr_NM*(U_kN+U_kM)))"
    for name, symbol, words, alpha, value in (
        ("chi_NM", "χ", "Reduction factor, flexural", "curve_alpha", chi),
        ("chi_LT", "χ_LT", "Reduction factor, lateral-torsional", "curve_LT_alpha", chi_LT),
    ):
        block.result(name, symbol, words, "Eq. 6.49", chi_formula(inline, alpha), value)
    for name, words, formula, interpolate in (
        ("U_b_min", "With the smaller χ, Eq. 14", "(U_kN+U_kM)/MIN(chi_NM,chi_LT)", False),
        ("U_b_interpolated", "Interpolated, Eq. 15", "(U_kN/chi_NM+U_kM/chi_LT)", True),
    ):
        U_b = nomograph.U_b_NM(U_kN, U_kM, alpha_cr, *pair, interpolate)
        block.utilisation(name, words, f"gamma_M1*{formula}", U_b)
    return block.close("NM_hint", "EN 1993-1-1, 6.3.4(4) allows either; a national annex may not.")


def _utilisations(page: Page, top: int) -> int:
    """U_b for round values of U_k and α_cr, and under it the limit line in figures."""
    curve = CURVES[page.nomograph.curve]
    heading = "U_b for U_k (down) and α_cr (across)"
    columns = _table_frame(page, top, heading, _TABLE_ALPHA_CR, (*_TABLE_U_K, "Limit"))
    first = top + 2
    limit = top + 2 + len(_TABLE_U_K)
    for column, alpha_cr, across in columns:
        for row, U_k in enumerate(_TABLE_U_K, first):
            down = xl_rowcol_to_cell(row, COLUMNS[0], col_abs=True)
            chi = chi_formula(f"(1/SQRT({across}*{down}))", "curve_alpha")
            value = nomograph.U_b(U_k, alpha_cr, curve)
            _table_cell(page, row, column, f"gamma_M1*{down}/{chi}", value)
        formula = U_k_formula(across, "curve_alpha", "(1/gamma_M1)")
        _table_cell(page, limit, column, formula, nomograph.U_k_limit(alpha_cr, curve), "header")
    rule = {"type": "cell", "criteria": ">", "value": 1, "format": page.styles.highlight("fail")}
    page.sheet.conditional_format(first, COLUMNS[1], limit - 1, COLUMNS[-1], rule)
    note = "Marked cells fail. The last row is the largest U_k that passes."
    page.text(limit + 1, COLUMNS[0], note, "hint")
    return limit + 1


def _limits(page: Page, top: int) -> int:
    """The five limit lines in figures, read both ways."""
    heading = "The largest U_k that passes, for α_cr (across)"
    for column, alpha_cr, across in _table_frame(page, top, heading, _LIMITS_ALPHA_CR, [*CURVES]):
        for row, curve in enumerate(CURVES.values(), top + 2):
            formula = U_k_formula(across, f"{curve.alpha}", "(1/gamma_M1)")
            _table_cell(page, row, column, formula, nomograph.U_k_limit(alpha_cr, curve))
    top += 2 + len(CURVES)
    heading = "The smallest α_cr that passes, for U_k (across)"
    for column, U_k, across in _table_frame(page, top, heading, _LIMITS_U_K, [*CURVES]):
        for row, curve in enumerate(CURVES.values(), top + 2):
            needed = alpha_cr_formula(across, f"{curve.alpha}", "(1/gamma_M1)")
            formula = f'IF({across}*gamma_M1>1,"none",{needed})'
            _table_cell(page, row, column, formula, nomograph.alpha_cr_needed(U_k, curve))
    return top + 1 + len(CURVES)


def _table_frame(
    page: Page, top: int, heading: str, across: Sequence[float], down: Sequence[float | str]
) -> list[tuple[int, float, str]]:
    """Write a table's margins. Return each column with the value and the address of its head."""
    page.band(top, COLUMNS, heading, "heading")
    look = page.styles("header", align="center")
    page.sheet.write_row(top + 1, COLUMNS[0], [None, *across], look)
    look = page.styles("header", align="center", num_format="0.0")
    page.sheet.write_column(top + 2, COLUMNS[0], down, look)
    return [
        (column, value, xl_rowcol_to_cell(top + 1, column, row_abs=True))
        for column, value in zip(COLUMNS[1:], across, strict=True)
    ]


def _table_cell(
    page: Page, row: int, column: int, formula: str, value: Any, look: str = "ruled"
) -> None:
    shown = _guarded("gamma_M1_valid", formula)
    page.formula(row, column, shown, value, page.styles(look, align="center", num_format="0.000"))
