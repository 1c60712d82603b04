"""What the parts of a nomograph sheet share: its description, named cells and formulas."""

from typing import Any, NamedTuple

from xlsxwriter.format import Format

from gem_xl.workbook.sheet import Area, Book, stored
from gem_xl.workbook.style import SUBSCRIPT


class Nomograph(NamedTuple):
    """One sheet: its curves, the end of its α_cr axis, and the member that it opens with."""

    name: str
    curves: tuple[str, ...]
    alpha_max: float
    curve: str
    U_k: float
    alpha_cr: float


class Page:
    """A nomograph's worksheet while it is written. Formulas use names local to the sheet."""

    def __init__(self, book: Book, nomograph: Nomograph) -> None:
        self.workbook = book.workbook
        self.styles = book.styles
        self.nomograph = nomograph
        self.sheet = self.workbook.add_worksheet(nomograph.name)

    def text(self, row: int, column: int, text: str, *looks: str, **changes: Any) -> None:
        """Write text, with subscripts."""
        self.styles.write_runs(self.sheet, (row, column), SUBSCRIPT.split(text), *looks, **changes)

    def band(self, row: int, columns: range, text: str, *looks: str) -> None:
        """Write text at the start of `columns`, which all take its look."""
        for column in columns:
            self.sheet.write_blank(row, column, None, self.styles(*looks))
        self.text(row, columns[0], text, *looks)

    def formula(self, row: int, column: int, formula: str, value: Any, look: Format) -> str:
        """Write a formula with the value to show before it is calculated; return its address."""
        value = value if isinstance(value, str) else stored(float(value))
        self.sheet.write_formula(row, column, formula, look, value)
        return Area.at(row, column).relative

    def name(self, name: str, row: int, column: int) -> None:
        """Give a cell a name on this sheet."""
        sheet = f"'{self.nomograph.name}'!"
        self.workbook.define_name(sheet + name, f"={sheet}{Area.at(row, column)}")


def chi_formula(slenderness: str, alpha: str) -> str:
    """χ of EN 1993-1-1, Eq. 6.49. The arguments are references, or in brackets."""
    phi = f"(1+{alpha}*({slenderness}-0.2)+{slenderness}^2)/2"
    return f"MIN(1,1/({phi}+SQRT(({phi})^2-{slenderness}^2)))"


def U_k_formula(alpha_cr: str, alpha: str, U_b: str) -> str:
    """`checks.nomograph.U_k_limit` as a formula, with 0 where there is no answer."""
    reserve = f"MAX(0,1-1/({alpha_cr}*{U_b}))"
    linear = f"{alpha}/SQRT({alpha_cr}*{U_b})"
    root = f"2*{reserve}/({linear}+SQRT(({linear})^2+4*{reserve}*({reserve}-0.2*{alpha})))"
    return f"{U_b}*MIN(1,({root})^2)"


def alpha_cr_formula(U_k: str, alpha: str, U_b: str) -> str:
    """`checks.nomograph.alpha_cr_needed` as a formula, for U_k ≤ U_b."""
    chi = f"{U_k}/{U_b}"
    constant = f"(1-{chi}+0.2*{alpha}*{chi})"
    below = f"{alpha}*SQRT({chi})+SQRT({alpha}^2*{chi}+4*(1-{chi})*{constant})"
    return f"(({below})/(2*{constant}))^2/{U_b}"
