"""Input cells, with the units, hints and drop-downs that the labels declare."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from gem_xl.cells.vocabulary.labels import FACTOR, LABELS, TABLES, Label
from gem_xl.sections import catalogue
from gem_xl.workbook import style
from gem_xl.workbook.sheet import Area, Formula, Strip
from gem_xl.workbook.workings import WorkedSheet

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
    filled: Sequence[Sequence[object]] = ()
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


class Inputs:
    """Writes input cells, or blocks down a strip. A block that would be split starts a new page."""

    def __init__(self, sheet: WorkedSheet, strip: Strip, *, frame: bool) -> None:
        self.sheet = sheet
        self.strip = strip
        self.row = sheet.pages.start
        #: The value cell of each label.
        self.places: dict[str, Area] = {}
        self._withheld = () if frame else _ONLY_IN_FRAMES
        names = [[each.name] for name in catalogue.families() for each in catalogue.family(name)]
        self._sections = sheet.work_table("Catalogue", names)

    def put(self, area: Area, label: Label, value: Any) -> Area:
        """An input cell. One for a name or a text is formatted as text, so `=1+1` stays that."""
        look = {"align": "left" if label.kind == "text" else "center"}
        if isinstance(value, Formula):
            look |= {"font_color": style.INK, "bg_color": style.PANEL, "border_color": style.RULE}
        elif label.kind in ("text", "name"):
            look["num_format"] = "@"
        return self.sheet.put(area, value, "input", shrink=True, **look)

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

    def heading(self, title: str, rows: int, remark: str = "") -> None:
        """Start a block of so many rows under its heading."""
        left = (self.sheet.pages.start - self.row) % self.sheet.pages.step
        self.row += left if rows + 1 > left else 0
        self.sheet.band(self.strip.span(self.row), title, "heading")
        if remark:
            area = Area(self.row, self.strip.first + 2, self.row, self.strip.last)
            self.sheet.put(area, remark, "heading", "hint", bold=False)
        self.row += 1

    def label(self, label: Label, value: Any) -> Area:
        """A row of label, value, unit and hint. Returns the value's cell."""
        name = self.sheet.put(Area.at(self.row, self.strip.first), label.name)
        if label.kind == "text":
            area = self.strip.span(self.row, self.strip.widths[0], 0.6 * self.strip.width)
            self.sheet.put(Area.at(self.row, area.right + 1), hint(label), "hint", indent=1)
        else:
            area = name.cell(0, 1)
            self.sheet.put(name.cell(0, 2), label.unit or None, "subtitle", indent=1)
            self.sheet.put(name.cell(0, 3), hint(label), "hint")
        self.places[label.name] = self.put(area, label, value)
        self.offer(area, label)
        self.row += 1
        return self.places[label.name]

    def labels(self, title: str, names: Sequence[str], values: Mapping[str, Any]) -> None:
        """A block of labels."""
        self.heading(title, len(names), _REMARKS.get(title, ""))
        for name in names:
            self.label(LABELS[name], values.get(name))

    def table(self, space: TableSpace) -> None:
        """A table with its spare rows. In Combinations the further headers are input too."""
        table = TABLES[space.title]
        remark = f"{space.remark or table.help} {_UNITS.get(table.title, '')}"
        if space.alert:
            test, text = space.alert
            remark = Formula(f'=IF({test},"{text}","{remark}")')
        self.heading(table.title, space.rows + 1, remark)
        names = space.columns.split()
        declared = {each.name: each for each in table.columns}
        if table.title == "Combinations":
            names += [""] * (len(self.strip.widths) - len(names))
        filled = {(i, j): cell for i, row in enumerate(space.filled) for j, cell in enumerate(row)}
        for column, name in enumerate(names):
            label = declared.get(name, FACTOR)
            head = Area.at(self.row, self.strip.first + column)
            if name in declared:
                self.sheet.put(head, name, "header", align="center", shrink=True)
            else:
                look = {"bold": True, "align": "center", "num_format": "@"}
                self.sheet.put(head, name or None, "input", **look)
                self.offer(head, TABLES["Loads"].column("case"), explain=True)
            for i in range(space.rows):
                self.put(head.cell(1 + i), label, filled.get((i, column)))
            self.offer(Area.at(self.row + 1, head.left, space.rows), label, explain=True)
        self.row += space.rows + 1

    def close(self, top: int) -> tuple[Area, list[Area]]:
        """End the input. Returns its range, and the cells around it that must stay empty.

        The closing line is part of the range, so that a row inserted just above it is too.
        """
        strip = self.strip
        self.sheet.band(strip.span(self.row), END, "hint", top=2, top_color=style.NAVY)
        around = [
            Area(top, strip.last + 1, self.row, strip.last + 1),
            Area(self.row + 1, strip.first, self.sheet.pages.stop, strip.last + 1),
        ]
        for area in around:
            self.sheet.refuse_typing(area, OUTSIDE)
        return Area(top, strip.first, self.row, strip.last), around
