"""The cells that describe a portal, and the formulas that judge what is typed in them.

The reader sees only the tables that they fill, and would blame those.
"""

from typing import NamedTuple

from gem_xl.cells.vocabulary.labels import Label
from gem_xl.workbook.inputs import Inputs
from gem_xl.workbook.sheet import Area, Formula


class Field(NamedTuple):
    """A number, its value in the example, and its plausible range. Formulas call it `Portal_` +
    name. One with a meaning for `blank` may be blank or 0."""

    name: str
    example: float
    least: float
    most: float
    unit: str
    help: str
    blank: str = ""


_PURLINS = "Spacing up from the knees; each holds the outer flange"
_RAILS = "Spacing down from the knees; each holds the outer flange"
_FLY_BRACES = "At every n-th purlin and rail from the knee, holding twist"
_WIND_RIGHT = "Case W, on the right column, to the right. Add roof wind in Loads"
_FEET = "In plane. Feet and knees are held sideways and against twist"
FIELDS = (
    Field("span", 20000, 2000, 100_000, "mm", "Between the columns' centres"),
    Field("eaves", 6000, 1500, 40_000, "mm", "Height of the knees, on the centroid line"),
    Field("h_foot", 300, 100, 3000, "mm", "Depth of the columns at the feet"),
    Field("h_knee", 700, 100, 3000, "mm", "Depth of columns and rafters at the knees"),
    Field("h_ridge", 420, 100, 3000, "mm", "Depth of the rafters at the ridge"),
    Field("flange_b", 200, 50, 1000, "mm", "Flange width"),
    Field("flange_t", 12, 3, 80, "mm", "Flange thickness"),
    Field("web_t", 6, 2, 60, "mm", "Web thickness"),
    Field("weld_a", 4, 2, 30, "mm", "Throat of the web-to-flange welds", "0"),
    Field("purlins", 1700, 300, 20_000, "mm", _PURLINS, "none"),
    Field("rails", 1600, 300, 20_000, "mm", _RAILS, "none"),
    Field("pitch", 6, 0, 60, "°", "Slope of the rafters' centroid line"),
    Field("fly_braces", 2, 1, 20, "", _FLY_BRACES, "none"),
    Field("dead", 3, 0, 200, "kN/m", "Case G, along the rafters, with the frame's own weight", "0"),
    Field("snow", 4, 0, 200, "kN/m", "Case S, on plan", "0"),
    Field("wind_left", 3, -200, 200, "kN/m", "Case W, on the left column, to the right", "0"),
    Field("wind_right", 1.5, -200, 200, "kN/m", _WIND_RIGHT, "0"),
)
_DEPTHS = ("h_foot", "h_knee", "h_ridge")
_NO_WEB = "That leaves no web: deepen it, or lessen flange_t or weld_a."
_TOO_DEEP = "It must be less than eaves, and than half the span."
_NO_OUTSTAND = "That leaves no flange outstand: widen it, or lessen web_t or weld_a."
#: What must hold besides each number's range: the cell to blame, the test and the cure.
_RULES = (
    ("feet", 'OR(Portal_feet="pinned",Portal_feet="fixed")', "Choose pinned or fixed."),
    *((h, f"Portal_{h}>2*Portal_flange_t+3*Portal_weld_a+Portal_web_t", _NO_WEB) for h in _DEPTHS),
    *((h, f"Portal_{h}<MIN(Portal_eaves,Portal_span/2)", _TOO_DEEP) for h in _DEPTHS),
    ("flange_b", "Portal_flange_b>Portal_web_t+3*Portal_weld_a", _NO_OUTSTAND),
    ("flange_b", "Portal_flange_b>Portal_flange_t", "It must be more than flange_t."),
)
_REMARK = "These cells fill the grey cells of the tables. For any other frame, type over those."


def write_portal_cells(inputs: Inputs) -> Area:
    """Write the cells. Returns one that holds the first fault in them, or an empty text."""
    inputs.heading("Portal", len(FIELDS) + 1, _REMARK)
    for each in FIELDS:
        label = Label(each.name, each.help, unit=each.unit, default=each.blank)
        inputs.sheet.define(f"Portal_{each.name}", inputs.label(label, each.example))
    feet = Label("feet", _FEET, "choice", choices=("pinned", "fixed"))
    inputs.sheet.define("Portal_feet", inputs.label(feet, "pinned"))

    rules = [*map(_in_range, FIELDS), *_RULES]
    faults = inputs.sheet.work_block(len(rules), 1, "The portal's first fault")
    for i, (name, test, cure) in enumerate(rules):
        cell = f"Portal_{name}"
        typed = f'IFERROR(IF({cell}="","is blank","= "&{cell}),"is an error value")'
        fault = f'"Portal, cell B"&ROW({cell})&": {name} "&{typed}&". {cure}"'
        own = f'IF(IFERROR({test},FALSE),"",{fault})'
        earlier = faults.cell(i - 1)
        formula = f'=IF({earlier}="",{own},{earlier})' if i else f"={own}"
        inputs.sheet.put(faults.cell(i), Formula(formula))
    return faults.cell(len(rules) - 1)


def _in_range(field: Field) -> tuple[str, str, str]:
    """A field's name, a test of its cell, and the cure."""
    cell = f"Portal_{field.name}"
    test = f"AND({cell}>={field.least:g},{cell}<={field.most:g})"
    cure = f"Give a plain number in {field.unit}"
    if not field.unit:
        test = f"AND({test},{cell}=ROUND({cell},0))"
        cure = "Give a whole number"
    cure = f"{cure}, from {field.least:g} to {field.most:g}".replace("°", "degrees")
    if not field.blank:
        return field.name, f"IF(ISNUMBER({cell}),{test},FALSE)", f"{cure}."
    test = f'IF(ISNUMBER({cell}),OR({cell}=0,{test}),{cell}="")'
    return field.name, test, f"{cure}, or leave it blank for {field.blank}."
