"""The chief numbers at the top of a calculation, which are those of the verdict's method."""

from collections.abc import Callable
from typing import NamedTuple

from gem_xl.workbook import style
from gem_xl.workbook.method import BY_GMNIA, IN_PLANE, Notes, by_method
from gem_xl.workbook.sheet import Sheet, Strip, only_if

_AMPLIFIER = '[>=1000000]"∞";[>=10]0.00;0.000'
_SHARE = '[>=1000]"> 999";0.000'
_OTHER_CHECKS = (
    ("Other utilisations:   cross-section", "U_section"),
    (",   shear", "U_shear"),
    (",   in plane (U_ip)", "U_in_plane"),
    (",   softening", "U_softening"),
    (",   EN 1993-1-2, 4.2.3 (U_fi)", "U_fire"),
)


class _Headline(NamedTuple):
    """A symbol, and formulas for its value and for a remark under that."""

    symbol: str
    value: str
    remark: str = '""'


def _general(found: Callable[[str], str]) -> list[_Headline]:
    # What λ_op was worked from, where that is not the first-order α_cr,op.
    first_order = found("alpha_cr_op")
    sway = found("alpha_cr_sway")
    swayed = f"IFERROR({sway}<{first_order},FALSE)"
    in_plane = f'"in plane: α_cr,ip = "&FIXED({found("alpha_cr_ip")},2,TRUE)'
    return [
        _Headline("α_ult,k", found("alpha_ult_k"), f'IF({IN_PLANE},"by GMNIA in plane","")'),
        _Headline("α_cr,op", f"IF({swayed},{sway},{first_order})", f'IF({swayed},"with sway","")'),
        _Headline("λ_op", found("lambda_op"), f'IF({found("plane")}&""="in plane",{in_plane},"")'),
        _Headline("χ_op", found("chi_op")),
        _Headline("U_b", found("U_b")),
        _Headline("Utilisation", found("utilisation")),
    ]


def _gmnia(found: Callable[[str], str]) -> list[_Headline]:
    return [
        _Headline("α_cr,op", found("alpha_cr_op"), '"elastic"'),
        _Headline("α_peak", found("alpha_peak"), '"gross sections"'),
        _Headline("α_u", found("alpha_u"), f'"limited by "&{found("limited_by")}'),
        _Headline("α_required", f"{found('gamma_M1')}*{found('gamma_FE')}", '"γ_M1 γ_FE"'),
        _Headline("U_GMNIA", found("U_GMNIA")),
        _Headline("Utilisation", found("utilisation")),
    ]


def write_headlines(
    sheet: Sheet, strip: Strip, row: int, found: Callable[[str], str], notes: Notes
) -> None:
    """Five rows from `row` on. `found` gives a formula for the value of a result key."""
    pairs = list(zip(_general(found), _gmnia(found), strict=True))
    each = strip.width / len(pairs)
    for i, (general, gmnia) in enumerate(pairs):
        own = strip.part(i * each, (i + 1) * each)
        _write_caption(sheet, own, row, general.symbol, gmnia.symbol)
        value = only_if("Checked", f"IF({BY_GMNIA},{gmnia.value},{general.value})", "–")
        form = _AMPLIFIER if general.symbol.startswith("α") else _SHARE
        look = {"font_size": 16, "font_color": style.NAVY, "num_format": form}
        sheet.put(own.span(row + 1)._replace(bottom=row + 2), value, "verdict", **look)
        remark = only_if("Checked", f"IF({BY_GMNIA},{gmnia.remark},{general.remark})")
        sheet.put(own.span(row + 3), remark, "hint", align="center", valign="top", shrink=True)
    others = "&".join(
        f'IFERROR("{words} "&FIXED({found(key)},3,TRUE),"")' for words, key in _OTHER_CHECKS
    )
    others = f'IF({BY_GMNIA},"Other utilisations:   "&{notes.checks},{others})'
    sheet.put(strip.span(row + 4), only_if("Checked", others), "hint", align="center")


def _write_caption(sheet: Sheet, strip: Strip, row: int, general: str, gmnia: str) -> None:
    """A formula's text has one font, so a letter and its subscript take a cell each."""
    if general == gmnia:
        sheet.put(strip.span(row), general, "subtitle", align="center", font_size=11)
        return
    letters, subscripts = zip(general.split("_"), gmnia.split("_"), strict=True)
    middle = strip.width / 2
    sheet.put(
        strip.span(row, 0, middle), by_method(*letters), "subtitle", align="right", font_size=11
    )
    sheet.put(
        strip.span(row, middle), by_method(*subscripts), "subtitle", font_size=8, valign="bottom"
    )
