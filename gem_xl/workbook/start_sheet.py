"""The Start sheet: what the workbook is, how to begin, and whether Python answers."""

from gem_xl.workbook import style
from gem_xl.workbook.nomographs import NOMOGRAPHS
from gem_xl.workbook.sheet import LINE, Area, Book, Formula, Sheet

_NOT_TRIED = "To see whether Python answers, type anything in the yellow cell."
_ABOUT = (
    "Checks steel I-members and plane frames, uniform or tapered, for buckling out of plane by "
    "EN 1993-1-1, 6.3.4, at room temperature or in fire. A finite-element solver finds the "
    "critical load, so there are no buckling lengths to judge. The verdict also covers the "
    "cross-section, shear and stability in plane."
)
_SHEETS = (
    ("Check", "One member: input, verdict, charts and the ten steps. Copy it for the next member."),
    ("Frame", "A tapered portal from a few cells, or any plane frame, with load combinations."),
    ("Schedule", "Many members, one in each row."),
    ("Functions", "Every function with a live example, and every label."),
)
_LIMITS = (
    "Loads are design values, and self-weight is not added. Weak-axis bending, torsion, patch "
    "loads and joints are not checked. Each calculation lists its assumptions on its last page. "
    "The engineer who signs it answers for the design."
)
_CONNECT_CALC = 'Run "gem-xl install --libreoffice" once in a terminal, then restart LibreOffice.'
_CONNECT_EXCEL = (
    'Run "gem-xl install" once at a command prompt. Then open this file and press Enable Content.'
)
_DESCRIBE = (
    "On the Check sheet, type over the yellow cells. A blank takes the default. Units are mm, kN "
    "and kN·m, unless you type another, as in 6 m. Only the Portal cells of the Frame sheet need "
    "plain numbers, in the unit beside them."
)
_READ = (
    "The verdict stays at the top as you type. The calculation is to the right of the input, and "
    "prints on A4 with your title block."
)


class Start(Sheet):
    """The sheet, written from the top down."""

    def __init__(self, book: Book) -> None:
        super().__init__(book, "Start")
        self.lay_out(0, [20])
        self.strip = self.lay_out(1, [110, 570])
        self.row = 0

    def write(self) -> None:
        """Write it all."""
        self._line("GeM: the General Method of Eurocode 3", 2.6, "title", font_size=22)
        self._line(_ABOUT, 3.6, "wrapped", font_size=11)
        self._status()

        self._heading("Three steps")
        connect = _CONNECT_CALC if self.book.libreoffice else _CONNECT_EXCEL
        connect += " Then type in the yellow cell above: the box turns green."
        self._pair("1  Connect", connect, 2.6, "wrapped")
        self._pair("2  Describe", _DESCRIBE, 2.6, "wrapped")
        self._pair("3  Read, print", _READ, 2.6, "wrapped")
        self._heading("Sheets")
        for name, text in _SHEETS:
            self._link(name, text)
        self._heading("Nomographs, which need neither Python nor macros")
        for each in NOMOGRAPHS:
            curves = f"buckling curve {each.curve}" if len(each.curves) == 1 else "all five curves"
            self._link(each.name, f"Czepiżak's chart for {curves}, up to α_cr = {each.alpha_max}.")
        self._heading("Limits")
        self._line(_LIMITS, 3.2, "wrapped")
        self.raw.print_area(0, 0, self.row, self.strip.last)
        self.raw.hide_row_col_headers()
        self.finish()

    def _next(self, lines: float) -> None:
        self.raw.set_row_pixels(self.row, round(lines * LINE))
        self.row += 1

    def _line(self, text: str, lines: float, *looks: str, **changes: object) -> None:
        self.put(self.strip.span(self.row), text, *looks, **changes)
        self._next(lines)

    def _heading(self, text: str) -> None:
        self._next(0.5)
        self._line(text, 1.2, "heading")
        self._next(0.25)

    def _pair(self, name: str, text: str, lines: float, look: str) -> None:
        self.put(Area.at(self.row, 1), name, look, bold=True, font_color=style.NAVY)
        self.put_symbols(Area.at(self.row, 2), text, look)
        self._next(lines)

    def _link(self, name: str, text: str) -> None:
        self._pair(name, text, 1.1, "text")
        look = self.book.styles("link", bold=True)
        self.raw.write_url(self.row - 1, 1, f"internal:'{name}'!A1", look, name)

    def _status(self) -> None:
        """Python is asked when the user types in a cell.

        A volatile function would have Excel calculate as it opens the file, with macros still off.
        """
        asked = self.put(Area.at(self.row, 1), None, "input", align="center", font_size=11)
        doctor = "gem-xl doctor --libreoffice" if self.book.libreoffice else "gem-xl doctor"
        absent = f'"Not connected. Follow step 1; if that fails, run ""{doctor}""."'
        answered = '"Connected: gem_xl "&GEM_VERSION()&" answered when the yellow cell was filled."'
        status = f'IFERROR(IF(LEFT(GEM_VERSION(),5)="ERROR",{absent},{answered}),{absent})'
        formula = Formula(f'=IF({asked}="","{_NOT_TRIED}",{status})')
        cell = self.put(asked.cell(0, 1), formula, "panel", font_size=11, indent=1)
        for start, look in (("Connected", "ok"), ("Not connected", "warning")):
            self.highlight(cell, f'=LEFT({cell},{len(start)})="{start}"', look)
        self._next(2)
