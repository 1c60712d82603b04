"""The report typeset by Typst. The template reads the document as JSON, so no text is markup."""

import json
import re
import tempfile
from dataclasses import asdict
from importlib import resources
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from gem_xl.cells.calculation.text import shortened
from gem_xl.cells.figures.figure import figures_of
from gem_xl.errors import InputError
from gem_xl.report.document import (
    Banner,
    Block,
    Document,
    Heading,
    Picture,
    runs_of,
    symbols,
)
from gem_xl.report.figures import LABEL_SIZE, PAGE_WIDTH, drawn, window_of
from gem_xl.version import __version__
from gem_xl.workbook import style

_COLOURS = "INK MUTED RULE FAINT PANEL NAVY GREEN GREEN_FILL RED RED_FILL AMBER AMBER_FILL"
#: Scripts that Typst's own fonts lack. Only for these are the computer's fonts looked at.
_OTHER_SCRIPTS = re.compile("[\u0600-\u1cff\u2e80-\U0010ffff]")
#: What fits each field of the title block, in small type if need be.
_FIELDS = {"name": 90, "project": 70, "job": 30, "date": 24, "revision": 16}
_FIELDS |= {"author": 36, "checker": 36}


def load_typst() -> ModuleType:
    """The typesetter, which is an optional extra."""
    try:
        import typst
    except ImportError:
        raise InputError(
            "A PDF needs the package typst, which is the extra 'pdf' of gem-xl. Add it with "
            "'python -m pip install typst', or write the report as an .xlsx."
        ) from None
    return typst


def write_pdf(document: Document) -> bytes:
    """The bytes of the PDF."""
    typst = load_typst()
    data = json.dumps(_document(document), ensure_ascii=False, allow_nan=False)
    with tempfile.TemporaryDirectory(prefix="gem-xl-") as folder:
        template = Path(folder, "report.typ")
        template.write_bytes(resources.files(__package__).joinpath(template.name).read_bytes())
        Path(folder, "report.json").write_text(data, encoding="utf-8", errors="replace")
        if logo := document.logo:
            Path(folder, f"logo.{logo.format}").write_bytes(logo.data)
        try:
            own_fonts = not _OTHER_SCRIPTS.search(data)
            # Tags on every cell of the tables would make the file ten times as large.
            return typst.compile(
                str(template), root=folder, ignore_system_fonts=own_fonts, pdf_tags=False
            )
        except RuntimeError as error:
            if logo and "image" in str(error):
                raise InputError("The logo is damaged. Save it again as PNG or JPEG.") from None
            raise


def _document(document: Document) -> dict[str, Any]:
    chapters = [
        {
            "title": {name: shortened(asdict(title)[name], most) for name, most in _FIELDS.items()},
            "heading": title.name,
            "subject": subject,
            "method": method,
            "blocks": [_block(block) for block in blocks],
        }
        for title, blocks, subject, method in document.chapters
    ]
    return {
        "chapters": chapters,
        "office": shortened(document.office, 70),
        "logo": document.logo and f"logo.{document.logo.format}",
        "source": shortened(document.source, 50),
        "program": f"gem_xl {__version__}",
        "width": PAGE_WIDTH,
        "label_size": LABEL_SIZE,
        "colours": {name.lower(): getattr(style, name) for name in _COLOURS.split()},
    }


def _block(block: Block) -> dict[str, Any]:
    if isinstance(block, Heading):
        return {"kind": "heading", "text": block.text}
    if isinstance(block, Banner):
        return {"kind": "banner", "look": style.VERDICT_LOOKS[block.verdict], **block._asdict()}
    if isinstance(block, list):
        return {"kind": "pictures", "pictures": [_picture(each) for each in block]}
    header = [runs_of(cell) for cell in block.header]
    rows = [{"look": row.look, "cells": list(map(runs_of, row.cells))} for row in block.rows]
    return block._asdict() | {"kind": "table", "header": header, "rows": rows}


def _picture(picture: Picture) -> dict[str, Any]:
    """A figure in points from its top left corner."""
    figure = picture.figure
    window = window_of(figure)
    left, top, width, height = window.plot
    x = window.x
    y = window.y

    def placed(points: Any) -> list[list[float]]:
        scale = width / (x.high - x.low), -height / (y.high - y.low)
        return ((np.asarray(points) - (x.low, y.high)) * scale + (left, top)).round(2).tolist()

    series = [
        each._asdict() | {"pen": pen._asdict(), "strokes": list(map(placed, each.strokes))}
        for pen, each in drawn(figure)
    ]
    axes = None
    if not figure.is_drawing:
        own = figure.x_title.startswith("x ")
        axes = {
            "plot": window.plot,
            "x": [(placed([(tick, 0)])[0][0], figures_of(tick)) for tick in x.ticks],
            "y": [(placed([(0, tick)])[0][1], figures_of(tick)) for tick in y.ticks],
            "zero": placed([(0, 0)])[0][1],
            "x_title": [figure.x_title] if own else symbols(figure.x_title).runs,
            "y_title": symbols(figure.y_title).runs,
        }
    size = {"width": window.width, "height": window.height}
    return {"caption": picture.caption.runs, "series": series, "axes": axes, **size}
