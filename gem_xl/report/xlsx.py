"""The report as a workbook of values: a sheet for each chapter, laid out in A4 pages."""

import io
import math
import re
import struct
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from xlsxwriter.exceptions import XlsxWriterException
from xlsxwriter.image import Image
from xlsxwriter.worksheet import Worksheet

from gem_xl.cells.calculation.text import shortened
from gem_xl.errors import InputError
from gem_xl.report.document import (
    Banner,
    Cell,
    Chapter,
    Document,
    Heading,
    Logo,
    Picture,
    Row,
    Share,
    Table,
    runs_of,
)
from gem_xl.report.figures import PAGE_WIDTH
from gem_xl.report.xlsx_charts import PIXELS_PER_POINT, Charts, height_of
from gem_xl.report.xlsx_text import height_of_text
from gem_xl.version import __version__
from gem_xl.workbook import style

#: Tables of every shape share one grid of narrow columns.
_COLUMNS = 56
_COLUMN = PAGE_WIDTH / _COLUMNS
#: In points: the text's size, a cell's indent and margins, and a page under its title block.
_SIZE = 9
_PADDING = 8.0
_PAGE = 650.0
#: The heights of the title block's rows: captions, then their fields.
_TITLE_ROWS = (10.5, 24.0, 10.5, 24.0, 7.5)
_MARK = "gem_xl report"
_LOOKS = {"plain": "text", "heading": "header"}


def write_xlsx(document: Document) -> bytes:
    """The bytes of the workbook. It holds no formula and no macro."""
    file = io.BytesIO()
    workbook = style.new_workbook(file, _storable(document.chapters[0].title.name))
    names = (_sheet_name(chapter.title.name) for chapter in document.chapters)
    sheets = [workbook.add_worksheet(name) for name in names]
    styles = style.Styles(workbook)
    charts = Charts(workbook)
    for sheet, chapter in zip(sheets, document.chapters, strict=True):
        _Pages(sheet, styles, charts).write(document, chapter)
    workbook.set_custom_property(_MARK, __version__)
    workbook.close()
    return file.getvalue()


def is_report(path: Path) -> bool:
    """Whether a file was written by `write_xlsx`."""
    try:
        with zipfile.ZipFile(path) as package, package.open("docProps/custom.xml") as properties:
            return _MARK.encode() in properties.read(100_000)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return False


def _storable(text: str) -> str:
    """A text that XML can hold, and that XlsxWriter will not take for rich text's own markup."""
    text = re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)
    return f"{text} " if text.startswith("<r>") else text


def _sheet_name(name: str) -> str:
    """Of several chapters, each name starts with its own number."""
    name = " ".join(re.sub(r"[^\w .,()+-]|[^\0-\uffff]", " ", name).split())[:31].strip()
    return name if name.lower() not in ("", "points", "history") else "Calculation"


def _height(cell: Cell, columns: int, size: float = _SIZE) -> float:
    return height_of_text(cell, max(columns * _COLUMN - _PADDING, size), size)


def _spans(widths: Sequence[float]) -> list[tuple[int, int]]:
    """Each column of a table as a range of the grid's, at least one wide."""
    edges = [0]
    for i, edge in enumerate(accumulate(widths), 1):
        edges.append(min(max(round(edge * _COLUMNS), edges[-1] + 1), _COLUMNS - len(widths) + i))
    return list(pairwise(edges))


@dataclass
class _Pages:
    """Writes down a sheet, and breaks its pages where no chart or heading suffers."""

    sheet: Worksheet
    styles: style.Styles
    charts: Charts
    row: int = len(_TITLE_ROWS)
    #: The height of what stands on this page so far.
    used: float = 0.0
    breaks: list[int] = field(default_factory=list)

    def write(self, document: Document, chapter: Chapter) -> None:
        self._title_block(document, chapter)
        self._text(chapter.title.name, "title", size=16)
        for block, following in zip(chapter.blocks, [*chapter.blocks[1:], None], strict=True):
            if isinstance(block, Heading):
                self._gap(8)
                self._keep(30 + _start_of(following))
                self._text(block.text, "heading", size=11)
            elif isinstance(block, Banner):
                self._banner(block)
            elif isinstance(block, list):
                self._pictures(block)
            else:
                self._table(block)
        self._set_up_pages()

    def _set_up_pages(self) -> None:
        sheet = self.sheet
        sheet.set_column_pixels(0, _COLUMNS - 1, round(_COLUMN * PIXELS_PER_POINT))
        style.set_up_page(sheet)
        sheet.set_margins(left=0.4, right=0.4, top=0.45, bottom=0.95)
        sheet.print_area(0, 0, self.row - 1, _COLUMNS - 1)
        sheet.repeat_rows(0, len(_TITLE_ROWS) - 1)
        # Excel holds 1023 breaks, and places any further ones itself.
        sheet.set_h_pagebreaks(self.breaks[:1023])
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        signature = "signature " + "_" * 36
        left = f"{style.FOOTER_FONT}Author’s {signature}\n\ngem_xl {__version__}"
        right = f"{style.FOOTER_FONT}Checker’s {signature}\n\nPage &P of &N"
        sheet.set_footer(f"&L{left}&R{right}", {"margin": 0.3})

    def _title_block(self, document: Document, chapter: Chapter) -> None:
        title = chapter.title
        edge = {"left": 1, "right": 1, "border_color": style.MUTED}
        edge |= {"left_color": style.MUTED, "right_color": style.MUTED}
        for row, first, stop, label, value in (
            (0, 22, 40, "Project", title.project),
            (0, 40, 48, "Job", title.job),
            (0, 48, 56, "Input", document.source),
            (2, 0, 22, chapter.subject, title.name),
            (2, 22, 31, "Author", title.author),
            (2, 31, 40, "Checker", title.checker),
            (2, 40, 48, "Date", title.date),
            (2, 48, 56, "Revision", title.revision),
        ):
            self._cell(row, (first, stop), label.upper(), "hint", font_size=7, top=1, **edge)
            text = shortened(value, 120)
            while _height(text, stop - first, 8) > _TITLE_ROWS[1]:
                text = shortened(text, len(text) - 1)
            self._cell(row + 1, (first, stop), text, "wrapped", font_size=8, bottom=1, **edge)
        for row, height in enumerate(_TITLE_ROWS):
            self.sheet.set_row(row, height)

        indent = self._logo(document.logo) if document.logo else 0
        office = document.office or ("" if document.logo else "Steel design calculation")
        font = {"bold": True, "font_color": style.NAVY, "font_size": 8 if len(office) > 36 else 11}
        box = {"border": 1, "border_color": style.MUTED, "align": "left", "indent": indent}
        look = self.styles(text_wrap=True, **font, **box)
        self.sheet.merge_range(0, 0, 1, 21, "", look)
        self.sheet.write_string(0, 0, _storable(shortened(office, 70)), look)

    def _logo(self, logo: Logo) -> int:
        """Insert it, and return the indent that takes the office's name past it."""
        try:
            image = Image(io.BytesIO(logo.data))
            width = image.width * 96 / image.x_dpi
            height = image.height * 96 / image.y_dpi
            scale = min(36 / height, 90 / width)
        except (XlsxWriterException, struct.error, ZeroDivisionError):
            raise InputError("The logo is damaged. Save it again as PNG or JPEG.") from None
        options = {"x_scale": scale, "y_scale": scale, "x_offset": 5, "object_position": 2}
        options |= {"y_offset": round(23 - height * scale / 2), "description": "Logo"}
        options |= {"image_data": io.BytesIO(logo.data)}
        self.sheet.insert_image(0, 0, f"logo.{logo.format}", options)
        return math.ceil((width * scale + 10) / 9)

    def _keep(self, height: float) -> None:
        """Start a page unless this much more fits."""
        if self.used and self.used + height > _PAGE:
            self.breaks.append(self.row)
            self.used = 0.0

    def _next_row(self, height: float) -> int:
        # A whole number of pixels, so that charts lie where they are put.
        height = math.ceil(height * PIXELS_PER_POINT) / PIXELS_PER_POINT
        self._keep(height)
        self.sheet.set_row(self.row, height)
        self.row += 1
        self.used += height
        return self.row - 1

    def _gap(self, height: float) -> None:
        if self.used + height + 1 <= _PAGE:
            self._next_row(height)

    def _cell(self, row: int, span: tuple[int, int], cell: Cell, *looks: str, **more: Any) -> None:
        first, stop = span
        if isinstance(cell, Share):
            more["num_format"] = "0.000"
            cell = cell.value
        if stop > first + 1:
            self.sheet.merge_range(row, first, row, stop - 1, "", self.styles(*looks, **more))
        if isinstance(cell, float | int) and math.isfinite(cell):
            self.sheet.write_number(row, first, cell, self.styles(*looks, **more))
        else:
            runs = list(map(_storable, runs_of(cell)))
            self.styles.write_runs(self.sheet, (row, first), runs, *looks, **more)

    def _text(self, text: str, *looks: str, size: float = _SIZE, **more: Any) -> None:
        row = self._next_row(_height(text, _COLUMNS, size))
        self._cell(row, (0, _COLUMNS), text, *looks, font_size=size, text_wrap=True, **more)

    def _banner(self, banner: Banner) -> None:
        look = style.VERDICT_LOOKS[banner.verdict]
        row = self._next_row(14 + _height(banner.text, 47, 10))
        self._cell(row, (0, 8), banner.verdict, look, "verdict", font_size=16)
        self._cell(row, (8, _COLUMNS), banner.text, look, text_wrap=True, bold=False)

    def _table(self, table: Table) -> None:
        self._gap(5)
        self._keep(_start_of(table))
        if table.title:
            self._text(table.title, bold=True, font_color=style.NAVY)
        if table.note:
            self._text(table.note, "hint", size=8)
        spans = _spans(table.widths)
        header = [Row(tuple(table.header), "heading")] if table.header else []
        for i, row in enumerate([*header, *table.rows]):
            across = len(row.cells) < len(spans)
            height = _row_height(row, [(0, _COLUMNS)] if across else spans)
            self._keep(height + 75 * across)
            for each in (*header, row) if i and not self.used else (row,):
                self._row(each, spans, table.right)

    def _row(self, row: Row, spans: list[tuple[int, int]], right: Sequence[bool]) -> None:
        if len(row.cells) < len(spans):
            spans = [(0, _COLUMNS)]
            right = [False]
        at = self._next_row(_row_height(row, spans))
        for i, (cell, span) in enumerate(zip(row.cells, spans, strict=True)):
            indent = int(i > 0 and not right[i])
            more = {"font_size": _SIZE, "align": "right" if right[i] else "left", "indent": indent}
            self._cell(at, span, cell, "wrapped", "ruled", _LOOKS.get(row.look, row.look), **more)

    def _pictures(self, pictures: list[Picture]) -> None:
        self._gap(5)
        self._keep(_start_of(pictures))
        width = _COLUMNS if pictures[0].figure.is_drawing else _COLUMNS // 2
        above = self._next_row(max(_height(each.caption, width) for each in pictures))
        row = self._next_row(max(height_of(each.figure) for each in pictures) + 3)
        for i, picture in enumerate(pictures):
            font = {"bold": True, "font_color": style.NAVY, "font_size": _SIZE}
            self._cell(above, (i * width, (i + 1) * width), picture.caption, "wrapped", **font)
            options = {"description": _storable(picture.figure.title), "x_offset": 1, "y_offset": 1}
            self.sheet.insert_chart(row, i * width, self.charts.chart(picture.figure), options)


def _row_height(row: Row, spans: list[tuple[int, int]]) -> float:
    pairs = zip(row.cells, spans, strict=True)
    return max(_height(cell, stop - first) for cell, (first, stop) in pairs)


def _start_of(block: object) -> float:
    """The height of as much of a block as should stay with its heading."""
    if isinstance(block, list):
        return max(height_of(each.figure) for each in block) + 35
    if isinstance(block, Table):
        return 60 + 15 * min(len(block.rows), 6)
    return 0.0
