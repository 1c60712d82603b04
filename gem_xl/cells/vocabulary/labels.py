"""Every label, table and column, declared once.

The reader, the drop-downs and hints of the workbook and the input reference all come from here.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from gem_xl.ec3.steel import GRADES
from gem_xl.model.validate_values import OPTION_WORDS

Kind: TypeAlias = Literal[
    "text", "name", "number", "count", "choice", "grade", "section", "position", "positions",
    "coordinate", "stiffness",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class Label:
    """A label, or a column of a table.

    `choices` are the words it takes: instead of a number, unless `kind` is "choice" or "grade".
    `default` is as a user would type it, and empty where a blank means "not given".
    `spellings` are its other names, and `synonyms` maps other words to its choices.
    """

    name: str
    help: str
    kind: Kind = "number"
    unit: str = ""
    choices: tuple[str, ...] = ()
    default: str = ""
    spellings: tuple[str, ...] = ()
    synonyms: Mapping[str, str] = field(default_factory=dict)
    group: str = ""

    @property
    def header(self) -> str:
        """The name with its unit, as it heads a column: `x [mm]`."""
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @property
    def closed(self) -> bool:
        """Whether it takes nothing but its choices, so that a drop-down may refuse the rest."""
        return self.kind in ("choice", "grade")


@dataclass(frozen=True, eq=False)
class Table:
    """A table. A header with one of the columns `marks` shows which table it is."""

    title: str
    help: str
    columns: tuple[Label, ...]
    marks: tuple[str, ...]
    spellings: tuple[str, ...] = ()

    def column(self, name: str) -> Label:
        """The column of that name."""
        return {each.name: each for each in self.columns}[name]


def _label(
    name: str,
    help: str,
    kind: Kind = "number",
    unit: str = "",
    *,
    words: str = "",
    default: str = "",
    also: str = "",
) -> Label:
    """`also` lists other names. `words` lists choices, each with its synonyms: "a = x = y; b"."""
    listed = [[word.strip() for word in each.split("=")] for each in words.split(";") if each]
    synonyms = {other: choice for choice, *others in listed for other in others}
    choices = OPTION_WORDS.get(name) or tuple(each[0] for each in listed)
    if kind == "choice" and name in OPTION_WORDS and not name.startswith(("curve_", "fy_")):
        default = choices[0]
    spellings = tuple(also.split("; ")) if also else ()
    return Label(name, help, kind, unit, choices, default, spellings, synonyms)


def _group(group: str, *labels: Label) -> dict[str, Label]:
    return {each.name: replace(each, group=group) for each in labels}


_HEIGHTS = (
    "top = top flange; bottom = bottom flange; centroid = centre of gravity = cg; "
    "shear centre = shear center = sc; outer = outer flange; inner = inner flange"
)
_ALONG = "mid = middle = mid-span = mid-length; end; start"
_HELD = (
    "fixed = fix = rigid = held = restrained = yes; "
    "free = no = none = unrestrained = not restrained = not held = released"
)

# fmt: off
LABELS: dict[str, Label] = {
    **_group(
        "Title block",
        _label("name", "The member or frame", "text", also="member name; mark; title"),
        _label("project", "The project", "text", also="project name"),
        _label("job", "The job number", "text", also="job no; job number"),
        _label("author", "Who made the calculation", "text", also="made by; designer; engineer"),
        _label("checker", "Who checked it", "text", also="checked by"),
        _label("date", "The date of the calculation", "text"),
        _label("revision", "The revision", "text", also="rev"),
        _label("note", "Any remark", "text",
               also="notes; comment; comments; remark; remarks; description"),
    ),
    **_group(
        "Steel",
        _label("steel", "The grade; f_y follows the plate thickness", "grade",
               words=";".join(GRADES), also="grade; steel grade; material"),
        _label("fy", "Yield strength, instead of a grade", unit="MPa",
               also="f_yk; yield strength; yield stress"),
        _label("E", "Young's modulus", unit="MPa", default="210000",
               also="Young's modulus; elastic modulus; modulus of elasticity"),
        _label("nu", "Poisson's ratio", default="0.3", also="Poisson; Poisson's ratio"),
    ),
    **_group(
        "Geometry",
        _label("length", "The member's whole length", unit="mm", also="L; span; member length"),
        _label("section", "A catalogue section or a row of Profiles, instead of plates", "section",
               also="profile; cross-section; section name"),
        _label("h", "Overall depth, at the start", unit="mm", also="depth; h_start; overall depth"),
        _label("h_end", "Overall depth at the end, for a taper", unit="mm",
               also="end depth; depth at end"),
        _label("b", "Flange width (the top one, if they differ)", unit="mm",
               also="b_f; width; flange width; b_top"),
        _label("tf", "Flange thickness (the top one, if they differ)", unit="mm",
               also="flange thickness; tf_top"),
        _label("tw", "Web thickness", unit="mm", also="web thickness"),
        _label("b_bottom", "Width of the bottom flange, if it differs", unit="mm",
               also="b_bot; bf_bottom"),
        _label("tf_bottom", "Thickness of the bottom flange, if it differs", unit="mm",
               also="tf_bot"),
        _label("r", "Root radius; above 0 the section is rolled", unit="mm", default="0",
               also="root radius"),
        _label("weld", "Throat of the web-to-flange welds", unit="mm", default="0",
               also="a_w; throat; weld throat"),
        _label("align", "The line that is straight where the section varies", "choice",
               words="centroid; top = top flange; bottom = bottom flange; mid-depth = middle = mid",
               default="centroid", also="alignment"),
    ),
    **_group(
        "Ends and braces",
        _label("ends", "In-plane end conditions; each supported end is a fork", "choice",
               words="pinned = simply supported = pinned-pinned = pin-ended; "
               "fixed = fixed-fixed = clamped = fixed-ended; "
               "propped = propped cantilever = fixed-pinned; "
               "cantilever = fixed-free = clamped-free = Kragarm = Kragträger = porte-à-faux = "
               "voladizo",
               default="pinned", also="end conditions"),
        _label("braces", "Positions held against lateral movement and twist, parted by ;",
               "positions", "mm", words=_ALONG, also="brace; bracing"),
    ),
    **_group(
        "Simple loads",
        _label("N", "Axial force, compression positive unless signs says otherwise", unit="kN",
               also="N_Ed; N_c,Ed; N_d; axial force"),
        _label("M_start", "Bending moment at x = 0, sagging positive", unit="kN·m",
               also="M_Ed,start; My_start; M_y,Ed,start; M_left"),
        _label("M_end", "Bending moment at the end, sagging positive", unit="kN·m",
               also="M_Ed,end; My_end; M_y,Ed,end; M_right"),
        _label("q", "Uniform load, downward", unit="kN/m", also="q_Ed; q_d; w_Ed; UDL"),
        _label("P", "Point load at mid-span or a cantilever's tip, downward", unit="kN",
               also="P_Ed; F_Ed; point load"),
        _label("load_height", "Where transverse loads act: a line, or mm above the shear centre",
               unit="mm", words=_HEIGHTS, default="top", also="z_g; load level"),
        _label("signs", "The sign of every N that is typed, and of the axial rows of Loads",
               "choice", default="compression positive", also="sign convention",
               words="compression positive = tension negative = compression + = compression +ve; "
               "tension positive = compression negative = tension + = tension +ve"),
    ),
    **_group(
        "Analysis",
        _label("analysis", "The in-plane analysis", "choice",
               words="second order = 2nd order = second; first order = 1st order = first"),
        _label("imperfection", "In-plane bow: Table 5.1, Eq. 5.10, none, or e0 in mm",
               unit="mm",
               words="table = table 5.1; formula = formula 5.10 = Eq. 5.10; none = no",
               default="table", also="e0; bow"),
        _label("sway", "A frame's initial sway: by 5.3.2, none, an angle, or 1/200", unit="rad",
               words="code = code 5.3.2; none = no", default="code",
               also="sway imperfection"),
        _label("amplifier", "Scale the design forces, or raise the load until the section is full",
               "choice"),
        _label("buckling", "α_cr from out-of-plane modes, or the lowest of all (Czepiżak)",
               "choice"),
        _label("elements", "Finite elements in each member; blank is enough to converge", "count",
               words="auto = automatic", default="auto", also="number of elements; mesh"),
        _label("alpha_cr", "Your own α_cr,op, instead of the computed one", also="alpha_cr_op"),
        _label("combination", "The one combination to check; blank is the governing one", "name",
               also="load combination"),
    ),
    **_group(
        "Resistance",
        _label("classification", "The stresses that classify the web under N and M", "choice"),
        _label("interaction", "N with M in sections of class 1 and 2", "choice"),
        _label("chi_rule", "χ_op from χ_z and χ_LT: the smaller, or interpolated", "choice",
               words="min = minimum; interpolate = interpolated = interpolation"),
        _label("ltb", "Lateral-torsional curves: 6.3.2.2, 6.3.2.3, or for 6.3.3 with f or Taras's",
               "choice", words="general = 6.3.2.2 = general case; rolled = 6.3.2.3"),
        _label("curves_at", "Whose buckling curves: the worse of the parts that fail and buckle",
               "choice",
               words="mid-length = mid = mid-span; critical = critical section"),
        _label("curve_y", "Your own curve for in-plane buckling", "choice"),
        _label("curve_z", "Your own curve for lateral buckling", "choice"),
        _label("curve_LT", "Your own curve for lateral-torsional buckling", "choice"),
        _label("gamma_M0", "Partial factor for cross-sections; blank follows the annex",
               default="1.0", also="gM0; yM0"),
        _label("gamma_M1", "Partial factor for buckling; blank follows the annex", default="1.0",
               also="gM1; yM1"),
        _label("gamma_M_fi", "Partial factor in fire", default="1.0", also="gMfi"),
    ),
    **_group(
        "Fire",
        _label("temperature", "Steel temperature; blank is no fire", unit="°C",
               also="theta; theta_a; temp; steel temperature"),
        _label("fire_method", "The adapted General Method, or the interaction formula", "choice"),
        _label("fire_imperfection", "e0 in fire: as at 20 °C, or modified for the temperature",
               "choice"),
        _label("beta_M", "Your own equivalent uniform moment factor, for the interaction method"),
    ),
    **_group(
        "Other rules",
        _label("annex", "The national annex", "choice", also="national annex",
               words="recommended = EN = CEN = none; UK = GB = BS = British = United Kingdom; "
               "DE = DIN = German = Germany"),
        _label("fy_from", "The source of f_y by thickness; blank follows the annex", "choice",
               words="table 3.1 = 3.1; EN 10025 = 10025 = product standard", default="table 3.1"),
        _label("class_rules", "The c/t limits and the class 3 modulus", "choice",
               words="EN 1993 = EN 1993-1-1 = EC3"),
        _label("k_factors", "The annex of EN 1993-1-1 that gives the factors of 6.3.3", "choice",
               words="B = Annex B = method 2; A = Annex A = method 1"),
        _label("Lcr_y", "Your own in-plane buckling length; brings 6.3.3 into the verdict",
               unit="mm"),
        _label("Lcr_z", "Your own lateral buckling length; brings 6.3.3 into the verdict",
               unit="mm"),
        _label("M_cr", "Your own critical moment; brings 6.3.3 into the verdict", unit="kN·m"),
    ),
}

#: The words for the two senses of each kind of action. The first is that of a positive number.
SENSES = {
    "axial": ("compression compressive compr comp", "tension tensile"),
    "bending": ("sagging sag", "hogging hog"),
    "turning": ("clockwise", "anticlockwise counterclockwise"),
    "vertical": ("down downward downwards gravity", "up upward upwards uplift suction"),
}
#: Words that saved models may use as names or remarks. They are input only in their own place.
UNRESERVED = (
    *("signs", "sign convention", *LABELS["signs"].choices, *LABELS["signs"].synonyms),
    *("outer", "outer flange", "inner", "inner flange", "worst", "twist", "all"),
    *("unrestrained", "not restrained", "not held", "released"),
    *("clamped-free", "Kragarm", "Kragträger", "porte-à-faux", "voladizo"),
)

#: The unit of `value` in Loads, by `type`.
LOAD_UNITS = {"point": "kN", "line": "kN/m", "axial": "kN", "axial line": "kN/m", "moment": "kN·m"}

_PLATES = tuple(
    LABELS[name] for name in ("h", "b", "tf", "tw", "b_bottom", "tf_bottom", "r", "weld")
)
_ROW_PLATES = (replace(_PLATES[0], help="Overall depth"), *_PLATES[1:])
_X = _label("x", "Position from the member's start", "position", "mm", words=_ALONG,
            also="position; x_start")
_MEMBER = _label("member", "The member, in a frame", "name")
_NODE = _label("node", "The node, in a frame", "name", also="joint")

TABLES: dict[str, Table] = {each.title: each for each in (
    Table("Sections", "Linear between rows; two rows at one x make a step.", (
        _MEMBER, _X, LABELS["section"], *_ROW_PLATES,
    ), marks=("section", "h")),
    Table("Supports", "In plane. With it nothing is assumed at the ends, in plane or out.", (
        _NODE, _X,
        _label("u", "Along the member, at the centroid; horizontal in a frame", "stiffness",
               "kN/m", words=_HELD, default="free"),
        _label("w", "Across the member; vertical in a frame", "stiffness",
               "kN/m", words=_HELD, default="free"),
        _label("ry", "Rotation in plane", "stiffness", "kN·m/rad", words=_HELD, default="free"),
        _label("z", "The height at which it bears", unit="mm", words=_HEIGHTS,
               default="shear centre", also="height"),
    ), marks=("u", "w", "ry"), spellings=("Support",)),
    Table("Restraints", "Out of plane, added to ends and braces.", (
        _MEMBER, _X,
        _label("x_end", "Makes it continuous up to here, with stiffnesses per metre", "position",
               "mm", words=_ALONG),
        _label("z", "Its height; needed where v is held and twist is not", unit="mm",
               words=_HEIGHTS, default="shear centre", also="height"),
        _label("v", "Lateral movement", "stiffness", "kN/m", words=_HELD, default="free",
               also="lateral"),
        _label("twist", "Rotation about the member's axis", "stiffness", "kN·m/rad", words=_HELD,
               default="free", also="rx; torsion"),
        _label("rz", "Rotation on plan", "stiffness", "kN·m/rad", words=_HELD, default="free"),
        _label("warp", "Warping", "stiffness", "kN·m³", words=_HELD, default="free",
               also="warping"),
    ), marks=("v", "twist", "rz", "warp"), spellings=("Restraint", "Lateral restraints")),
    Table("Loads", "Design values, added to the simple loads. Self-weight is not added.", (
        _label("type", "Point and line act downward, axial toward x = 0, moment clockwise",
               "choice", words="point = point load; line = line load = UDL = distributed; "
               "axial = axial load; axial line = axial line load; moment", also="kind; load type"),
        _MEMBER, _NODE, _X,
        _label("x_end", "Where a line load stops; it starts at x, or at 0", "position",
               "mm", words=_ALONG, default="end"),
        _label("value", "The load, or a line load's value at x", unit="kN, kN/m, kN·m",
               also="value_start"),
        _label("value_end", "A line load's value at x_end, if it differs", unit="kN/m"),
        _label("z", "Its height; blank is load_height, or the centroid for axial loads", unit="mm",
               words=_HEIGHTS, also="height; load_height"),
        _label("direction", "In a frame; normal is from top toward bottom", "choice",
               words="down = downward = downwards; down on plan = on plan = projected; right; "
               "normal = perpendicular; up = upward = upwards; left", default="down"),
        _label("case", "The load case, for Combinations", "name", also="load case"),
    ), marks=("type", "value"), spellings=("Load",)),
    Table("Profiles", "The office's own sections, by name.", (
        _label("profile", "The name that `section` refers to", "name"), *_ROW_PLATES,
    ), marks=("profile",)),
    Table("Combinations", "Each further column is headed by a load case and holds its factors.", (
        _label("combination", "The combination's name", "name", also="load combination"),
    ), marks=("combination",), spellings=("Load combinations",)),
    Table("Nodes", "The joints of a frame, on the members' centroid lines.", (
        _label("node", "The node's name", "name", also="joint"),
        _label("x", "To the right", "coordinate", "mm"),
        _label("z", "Upward", "coordinate", "mm"),
        _label("warp", "Warping at the joint; blank is continuous in line, else free", "choice",
               words="continuous; free; fixed", also="warping"),
    ), marks=("node",), spellings=("Joints",)),
    Table("Members", "Top is to the left, looking from the first node to the second.", (
        _label("member", "The member's name", "name"),
        _label("from", "The node at x = 0", "name", also="start; from node; start node"),
        _label("to", "The node at its end", "name", also="end; to node; end node"),
        LABELS["section"], _PLATES[0], LABELS["h_end"], *_PLATES[1:],
        LABELS["steel"], LABELS["fy"], LABELS["align"],
        _label("hinge", "The end that is pinned in plane", "choice", words="start; end; both; none",
               default="none", also="hinges; release"),
        _label("hinge_holds", "Out of plane: twist alone, or sideways bending and warping too",
               "choice", words="twist; all", default="twist"),
    ), marks=("from", "to")),
)}
# fmt: on

#: Any table may have a column of notes.
NOTE = LABELS["note"]
#: The names of a table's nodes, members, profiles or combinations; in other tables, notes.
NAME = Label("name", "The row's name", "text", spellings=("mark", "id", "ref", "reference", "no"))
#: The factor under a load case in Combinations.
FACTOR = Label("factor", "The factor on a load case")
