"""The Frame sheet: a tapered portal, described by a few cells whose formulas fill the tables."""

from collections.abc import Sequence
from itertools import product

from gem_xl.workbook import tables
from gem_xl.workbook.calculation import MODEL, PAGE, RESULT_ROWS, Calculation
from gem_xl.workbook.charts import BESIDE, DECIDING, Slot, in_a_row
from gem_xl.workbook.inputs import TableSpace, group
from gem_xl.workbook.method import by_method
from gem_xl.workbook.portal_cells import write_portal_cells
from gem_xl.workbook.sheet import Area, Book, Formula

#: The purlins on each rafter, and the rails on each column, that the Restraints table has room for.
_PURLINS = 14
_RAILS = 6
_MEMBER_COLUMNS = "member section from to h h_end b tf tw weld steel hinge hinge_holds"
_LOAD_COLUMNS = "member direction type node x x_end value value_end z case"
_RESTRAINT_COLUMNS = "member z x x_end v twist rz warp"
_LOADS = "Each takes the factor of its case. Self-weight is not added."
_HELD = "Out of plane: nothing else is held."
_SHARES = (
    "Each row is that member's worst combination. Mode share is of that combination's buckling "
    "mode, so the column need not add to 100 %."
)
_ONE_COLLAPSE = (
    "The frame has one collapse load, which stands for every member. x is given where it fails. "
    "Mode share is of the first elastic mode."
)
_CROWDED = "No room for all purlins or rails: the last are left out."


def add_frame(book: Book) -> None:
    """Add the sheet, with a portal filled in."""
    page = Calculation(book, "Frame", "Frame", (118, 84, *[51] * 10, 68))
    inputs = page.inputs
    _write_portal(page)
    top = inputs.row
    example = {"name": "Portal F1", "project": "Worked example", "steel": "S355"}
    for name in ("Title block", "Steel", "Fire", "Analysis", "Resistance"):
        inputs.labels(name, group(name), example)
    rules = group("Other rules", without=["Lcr_y", "Lcr_z", "M_cr", "k_factors"])
    inputs.labels("Other rules", [*rules, "signs"], example)
    inputs.labels("Nonlinear analysis", group("Nonlinear analysis"), example)
    for table in _tables():
        inputs.table(table)

    rows = page.rows(0, RESULT_ROWS, RESULT_ROWS + 11)
    heading = by_method(
        "Members, and their utilisation by 6.3.4 in each combination",
        "Members, and the frame's utilisation by GMNIA in each combination",
    )
    page.put(page.right.span(rows[0]), heading, "heading")
    page.put(page.right.span(rows[1]), by_method(_SHARES, _ONE_COLLAPSE), "hint", shrink=True)
    tables.write_members(page, page.right, rows[2:], MODEL)
    charts = [
        *in_a_row(page.right, page.rows(0, RESULT_ROWS + 11, 36), "elevation"),
        *in_a_row(page.right, page.rows(0, 36, 48), "frame moment"),
        *in_a_row(page.right, page.rows(0, 48), Slot("frame mode", "yield")),
        *in_a_row(page.right, page.rows(1, 0, 14), DECIDING, BESIDE),
    ]
    page.close(top, charts, steps=(14, PAGE))


def _write_portal(page: Calculation) -> None:
    """The portal's own cells. They stand above GEM_Model, and reach it only by formulas."""
    fault = write_portal_cells(page.inputs)
    page.work("Portal_valid", f'={fault}=""')
    page.work("Portal_rafter", _given("Portal_span/2/COS(RADIANS(Portal_pitch))"))
    # A formula that gives "" counts both as filled and as blank. With none left, the tables
    # have been typed over, and the portal is not to blame.
    used = f"COUNTA({MODEL})+COUNTBLANK({MODEL})>ROWS({MODEL})*COLUMNS({MODEL})"
    page.own_cause = page.work("Portal_fault", f'=IF({used},{fault},"")')
    beyond = f"OR({_fits('purlins', _PURLINS + 1)},{_fits('rails', _RAILS + 1)})"
    page.work("Portal_crowded", f"=IF(Portal_valid,{beyond},FALSE)")
    page.doubts.append(f'IF(Portal_crowded," {_CROWDED}","")')
    gap = page.inputs.strip.last + 1
    beside = Area(page.pages[0], gap, page.inputs.row - 1, gap)
    page.refuse_typing(beside, "This cell is outside the input.")


def _given(expression: str) -> Formula:
    """A cell that follows the portal. It is blank, which the reader refuses, while that is not."""
    return Formula(f'=IF(Portal_valid,{expression},"")')


def _fits(spacing: str, number: int) -> str:
    """Whether that purlin or rail lies on its member, clear of the far end."""
    length = "Portal_rafter" if spacing == "purlins" else "Portal_eaves"
    return f"AND(Portal_{spacing}>0,{number + 0.25}*Portal_{spacing}<{length})"


def _tables() -> list[TableSpace]:
    """The portal as rows of cells, in the order of each table's columns. None is a blank."""
    ridge = "ROUND(Portal_eaves+Portal_span/2*TAN(RADIANS(Portal_pitch)),0)"
    nodes = [
        ("Foot L", None, _given("0"), _given("0")),
        ("Knee L", None, _given("0"), _given("Portal_eaves")),
        ("Ridge", None, _given("Portal_span/2"), _given(ridge)),
        ("Knee R", None, _given("Portal_span"), _given("Portal_eaves")),
        ("Foot R", None, _given("Portal_span"), _given("0")),
    ]
    plates = [_given(f"Portal_{cell}") for cell in ("flange_b", "flange_t", "web_t", "weld_a")]
    foot, knee, top = (_given(f"Portal_h_{place}") for place in ("foot", "knee", "ridge"))
    members = [
        ("Column L", None, "Foot L", "Knee L", foot, knee, *plates),
        ("Rafter L", None, "Knee L", "Ridge", knee, top, *plates),
        ("Rafter R", None, "Ridge", "Knee R", top, knee, *plates),
        ("Column R", None, "Knee R", "Foot R", knee, foot, *plates),
    ]
    rotation = _given('IF(Portal_feet="fixed","fixed","free")')
    feet = [(f"Foot {side}", None, "fixed", "fixed", rotation) for side in "LR"]
    loads = [
        (member, direction, "line", None, None, None, _given(f"0+{cell}"), None, "outer", case)
        for member, direction, cell, case in (
            ("Rafter L", "down", "Portal_dead", "G"),
            ("Rafter R", "down", "Portal_dead", "G"),
            ("Rafter L", "down on plan", "Portal_snow", "S"),
            ("Rafter R", "down on plan", "Portal_snow", "S"),
            ("Column L", "right", "Portal_wind_left", "W"),
            ("Column R", "right", "Portal_wind_right", "W"),
        )
    ]
    factors = [("ULS 1", 1.35, 1.5, 0), ("ULS 2", 1.35, 1.5, 0.9), ("ULS 3", 1.35, 0.75, 1.5)]
    # It stands within GEM_Model, so the report and the command line list it among the messages.
    crowded = ("Portal_crowded", _CROWDED)
    return [
        TableSpace("Nodes", "node warp x z", 7, nodes),
        TableSpace("Members", _MEMBER_COLUMNS, 7, members),
        TableSpace("Supports", "node z u w ry", 4, feet, "In plane; u is horizontal."),
        TableSpace("Loads", _LOAD_COLUMNS, 11, loads, _LOADS),
        TableSpace("Combinations", "combination G S W", 5, factors),
        TableSpace("Sections", "member section x h b tf tw b_bottom tf_bottom r weld", 4),
        TableSpace("Restraints", _RESTRAINT_COLUMNS, 56, _restraints(), _HELD, crowded),
    ]


def _restraints() -> list[Sequence[str | None]]:
    ends = product(("Column L", "Column R"), ("start", "end"))
    rows: list[Sequence[str | None]] = [(each, None, x, None, "fixed", "fixed") for each, x in ends]
    rows.append(("Rafter L", "outer", "end", None, "fixed"))
    for spacing, count, length, from_knee, to_knee in (
        ("rails", _RAILS, "Portal_eaves", "Column R", "Column L"),
        ("purlins", _PURLINS, "Portal_rafter", "Rafter L", "Rafter R"),
    ):
        for i in range(1, count + 1):
            fly = f'IF(Portal_fly_braces=0,"",IF(MOD({i},Portal_fly_braces)=0,"fixed",""))'
            distance = f"{i}*Portal_{spacing}"
            for member, x in sorted(((from_knee, distance), (to_knee, f"{length}-{distance}"))):
                cells = (f'"{member}"', '"outer"', f"ROUND({x},0)", None, '"fixed"', fly)
                rows.append([c and _given(f'IF({_fits(spacing, i)},{c},"")') for c in cells])
    return rows
