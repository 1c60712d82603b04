"""Input cells, with the units, hints and drop-downs that the labels declare."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from gem_xl.cells.vocabulary.labels import FACTOR, LABELS, TABLES, Label
from gem_xl.sections import catalogue
from gem_xl.workbook import style
from gem_xl.workbook.sheet import Area, Formula, Sheet, Strip
from gem_xl.workbook.workings import Workings

END = "End of the input. For more room, insert rows inside a table."
OUTSIDE = "This cell is outside the input. Insert a row inside a table instead."
#: A single member has no inside.
_ONLY_IN_FRAMES = ("outer", "inner")
_REMARKS = {
    "Fire": "The adaptation of Ferreira et al., as EN 1993-1-2 has none. Give the loads in fire.",
    "Simple loads": "Design values. Self-weight is not added. Other loads go in the table Loads.",
}
_UNITS = {
    "Sections": "In mm.",
    "Profiles": "In mm.",
    "Supports": "Fixed, or kN/m and kN·m/rad.",
    "Restraints": "Positions in mm; fixed, or kN/m, kN·m/rad and kN·m³.",
    "Loads": "In mm, kN, kN/m and kN·m.",
    "Nodes": "In mm.",
    "Members": "Plates in mm.",
}


class TableSpace(NamedTuple):
    """A table on a sheet: its columns, its rows in all, and the rows that come filled in.

    `alert` is a test and a text, which takes the remark's place while the test is true.
    """

    title: str
    columns: str
    rows: int
    filled: Sequence[Mapping[str, Any]] = ()
    remark: str = ""
    alert: tuple[str, str] | None = None


def group(name: str, *, without: Sequence[str] = ()) -> list[str]:
    """The labels of a group."""
    return [
        each.name for each in LABELS.values() if each.group == name and each.name not in without
    ]


def hint(label: Label) -> str:
    """What a label means, and what a blank stands for."""
    says_so = "blank" in label.help or not label.default
    return label.help if says_so else f"{label.help}. Blank: {label.default}"


class Cells:
    """Writes single input cells."""

    def __init__(self, sheet: Sheet, workings: Workings, *, frame: bool) -> None:
        self.sheet, self._withheld = sheet, () if frame else _ONLY_IN_FRAMES
        names = [[each.name] for name in catalogue.families() for each in catalogue.family(name)]
        self._sections = workings.table("Catalogue", names)

    def put(self, area: Area, label: Label, value: Any) -> Area:
        """An input cell. One for a name or a text is formatted as text, so `=1+1` stays that."""
        look: style.Options = {
            "shrink": True,
            "align": "left" if label.kind == "text" else "center",
        }
        if isinstance(value, Formula):
            look |= {"font_color": style.INK, "bg_color": style.PANEL, "border_color": style.RULE}
        elif label.kind in ("text", "name"):
            look["num_format"] = "@"
        return self.sheet.put(area, value, "input", **look)

    def offer(self, area: Area, label: Label, *, explain: bool = False) -> None:
        """A drop-down and a pop-up hint. Other spellings are left to the reader to judge."""
        rule: style.Options = {"validate": "any"}
        if label.kind == "section":
            rule = {"validate": "list", "source": f"={self._sections}"}
        elif label.choices and label.kind != "positions":
            choices = [each for each in label.choices if each not in self._withheld]
            rule = {"validate": "list", "source": choices}
        if explain:
            rule |= {"input_title": label.header, "input_message": f"{hint(label)}."}
        if len(rule) > 1:
            self.sheet.raw.data_validation(*area, rule | {"show_error": False})


class Inputs:
    """Writes blocks of input down a strip. A block that would be split starts a new page."""

    def __init__(
        self, sheet: Sheet, workings: Workings, strip: Strip, pages: range, *, frame: bool
    ) -> None:
        self.sheet, self.strip, self.pages, self.row = sheet, strip, pages, pages.start
        self.cells = Cells(sheet, workings, frame=frame)
        #: The value cell of each label.
        self.places: dict[str, Area] = {}

    def heading(self, title: str, rows: int, remark: str = "") -> None:
        """Start a block of so many rows under its heading."""
        left = self.pages.step - (self.row - self.pages.start) % self.pages.step
        self.row += left if rows + 1 > left else 0
        self.sheet.band(self.strip.span(self.row), title, "heading")
        if remark:
            area = Area(self.row, self.strip.first + 2, self.row, self.strip.last)
            self.sheet.put(area, remark, "heading", "hint", bold=False)
        self.row += 1

    def label(self, label: Label, value: Any) -> Area:
        """A row of label, value, unit and hint. Returns the value's cell."""
        sheet, row, first = self.sheet, self.row, self.strip.first
        sheet.put(Area.at(row, first), label.name)
        if label.kind == "text":
            area = self.strip.span(row, self.strip.widths[0], 0.6 * self.strip.width)
            sheet.put(Area.at(row, area.right + 1), hint(label), "hint", indent=1)
        else:
            area = Area.at(row, first + 1)
            sheet.put(Area.at(row, first + 2), label.unit or None, "subtitle", indent=1)
            sheet.put(Area.at(row, first + 3), hint(label), "hint")
        self.places[label.name] = self.cells.put(area, label, value)
        self.cells.offer(area, label)
        self.row += 1
        return self.places[label.name]

    def labels(self, title: str, names: Sequence[str], values: Mapping[str, Any]) -> None:
        """A block of labels."""
        self.heading(title, len(names), _REMARKS.get(title, ""))
        for name in names:
            self.label(LABELS[name], values.get(name))

    def table(self, space: TableSpace) -> None:
        """A table with its spare rows. In Combinations the further headers are input too."""
        table, sheet = TABLES[space.title], self.sheet
        remark = f"{space.remark or table.help} {_UNITS.get(table.title, '')}"
        if space.alert:
            test, text = space.alert
            remark = Formula(f'=IF({test},"{text}","{remark}")')
        self.heading(table.title, space.rows + 1, remark)
        names, declared = space.columns.split(), {each.name: each for each in table.columns}
        if table.title == "Combinations":
            names += [""] * (len(self.strip.widths) - len(names))
        for column, name in enumerate(names, self.strip.first):
            label, head = declared.get(name, FACTOR), Area.at(self.row, column)
            if name in declared:
                sheet.put(head, name, "header", align="center", shrink=True)
            else:
                sheet.put(head, name or None, "input", bold=True, align="center", num_format="@")
                self.cells.offer(head, TABLES["Loads"].column("case"), explain=True)
            for i in range(space.rows):
                value = space.filled[i].get(name) if i < len(space.filled) else None
                self.cells.put(head.cell(1 + i), label, value)
            self.cells.offer(Area.at(self.row + 1, column, space.rows), label, explain=True)
        self.row += space.rows + 1

    def close(self, top: int, bottom: int) -> tuple[Area, list[Area]]:
        """End the input. Returns its range, and the cells around it that must stay empty.

        The closing line is part of the range, so that a row inserted just above it is too.
        """
        strip = self.strip
        self.sheet.band(strip.span(self.row), END, "hint", top=2, top_color=style.NAVY)
        around = [
            Area(top, strip.last + 1, self.row, strip.last + 1),
            Area(self.row + 1, strip.first, bottom, strip.last + 1),
        ]
        for area in around:
            self.sheet.refuse_typing(area, OUTSIDE)
        return Area(top, strip.first, self.row, strip.last), around
