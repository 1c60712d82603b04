"""The text of docs/validation.md."""

from statistics import median

from validation import collapse, distortion, examples, members, portals
from validation.case import Case

_SOURCES = "\n".join(f"- **{name}**: {text}." for name, text in members.SOURCES.items())
GROUPS: dict[str, tuple[str, list[Case]]] = {
    "The worked example of Ferreira et al.": (
        "A web-tapered column with two braces that hold twist as well as lateral movement. The "
        "fire loads, 520 kN and −208 kN·m, are inferred: the paper's figure was not available.",
        examples.EXAMPLE_CASES,
    ),
    "One beam": (
        "An IPE 300 of 6 m on forks, against two separate scripts that agree within 0.2 %. M_cr is "
        "in kN·m.",
        examples.BEAM_CASES,
    ),
    "Published members": (
        "α_cr,op of uniform, tapered and mono-symmetric members; `validation/members.csv` holds "
        "the data. The tolerance is 2 %, or wider where a separate solver with the same energy "
        f"also differs by over 1 %.\n\n{_SOURCES}",
        members.CASES,
    ),
    "Distortion against shells": (
        "α_cr,op of welded members on forks (`validation/distortion.py`), with the top flange held "
        "sideways and against twist all along unless the row says otherwise. The shells are S8R "
        "in CalculiX 2.20, on the plates' mid-planes, with 6 down the web and 2 across a flange. "
        "The end sections keep their shape, and the mode is the lowest in which a flange moves "
        "sideways. The rows with no tolerance are the worst of about 100 such models; in each the "
        "shell buckles at a stress far above yield.",
        distortion.CASES + distortion.LIMITS,
    ),
    "Portals against a beam program": (
        "α_cr,op of five pinned portals (`validation/portals.py`) with each warping condition at "
        "the knees. The other program is unpublished and has the same energy, so this tests the "
        "code and not the theory.",
        portals.BEAM_CASES,
    ),
    "Portals against shells": (
        "The same portals in CalculiX 2.20 with S8R shells, the flanges running through the knee. "
        "This tests the theory. A positive difference is on the unsafe side: with continuous "
        "warping the lightly braced portal 5 is well above the shell. Free warping, the default at "
        "a knee, is below the shell in all five.",
        portals.SHELL_CASES,
    ),
    "Czepiżak's portal": (
        "HEA 300 in S235, 4 m by 4 m, with `buckling` = lowest. The figures are his, with the "
        "misprints put right: U_k is printed as 0.634, and α_cr as 0.34.",
        portals.CZEPIZAK_CASES,
    ),
    "Collapse in space": (
        "`alpha_peak` of the nonlinear analysis, with the reference's residual stress and "
        "imperfection. `validation/collapse.csv` holds the data of this section and the next "
        "three. None is a physical test. These models were made for this project in CalculiX "
        "2.20, of 20-node bricks with the cross-sections held in shape. Those numbered C come from "
        "a second script, were run after the solver was written, and have no residual stress.\n\n"
        "Two more such runs are left out, as they give nothing to compare. In one, the bricks took "
        "the second buckling mode as the imperfection, and our peak with the first is 4.4 % above "
        "theirs. The other, a slender portal, was stopped at 1.19 α_cr,op with no peak.",
        collapse.cases("space") + collapse.cases("second space"),
    ),
    "Collapse in plane": (
        "`alpha_peak` of members and frames that are held out of plane. The OpenSees 3.7.1 models "
        "were made for this project, of force-based corotational fibre elements. The last two "
        "frames are from U. Vogel, Calibrating frames, Stahlbau 54 (1985). That paper was not "
        "seen: its data and results are recalled or at second hand, and its steel hardens.\n\n"
        "The flat roof on stiff legs is not like for like under its own labels. We bow the rafters "
        "too, and the reference bows only the legs, by 1.5 mm. With a half sine in each rafter we "
        "are 2.7 % low, which misses the tolerance on the safe side. It is shown both ways, and "
        "held to the tolerance with no bows.",
        collapse.cases("plane"),
    ),
    "Collapse in plane, against a second script": (
        "Members (P) and frames (F) with tapers, steps, unequal flanges, springs and hinges. They "
        "were made for this project in OpenSees 3.7.1 by a second script, after the solver was "
        "written, and each is the worse of two senses of its imperfection. P25 is a beam whose "
        "reference went on rising with large deflections, so its first-order mechanism is taken.",
        collapse.cases("second plane"),
    ),
}

_HEAD = """# Validation

`python -m tools validation` writes this page, and the tests hold each row to its tolerance. The
difference is ours over the reference, less one.

The tests also compare the solver with closed forms to 0.1 % (Euler, torsional and
flexural-torsional buckling, uniform moment, N with M, elastic foundations), and the in-plane forces
with PyNite. On seeded random members they check that α_cr,op does not depend on the mesh, the
straight line, the direction of x or the scale of the loads. The examples for 6.3.1 to 6.3.3 are in
[Uniform members](uniform-members.md).

The nonlinear analysis is tested layer by layer, and as a whole against the critical loads, Perry's
formula, plastic mechanisms and the snap of two bars. Its comparisons start at
[Collapse in space](#collapse-in-space).
"""


def _table(cases: list[Case]) -> str:
    lines = [
        "| Case | Source | Reference | Ours | Difference | Tolerance |",
        "|---|---|" + "--:|" * 4,
    ]
    differences = []
    for name, source, expected, tolerance, ours in cases:
        value = ours()
        differences.append(100 * (value / expected - 1))
        allowed = "" if tolerance is None else f"{100 * tolerance:g} %"
        difference = f"{round(differences[-1], 2) + 0.0:+.2f} %"
        lines.append(
            f"| {name} | {source} | {expected:g} | {value:.4g} | {difference} | {allowed} |"
        )
    low, high = (round(each(differences), 2) + 0.0 for each in (min, max))
    summary = (
        f"{len(cases)} figures. The median difference is {median(map(abs, differences)):.2f} % in "
        f"size, and the range {low:+.2f} to {high:+.2f} %."
    )
    return "\n".join([summary, "", *lines])


_PLATES = """## Collapse with plates that buckle

Fibres cannot buckle locally, so a section's class ends the path at α_u. These welded members of
S355 test that rule. They were made for this project in CalculiX 2.20, with each plate as one layer
of 20-node bricks that is free to buckle. Beside our imperfection and residual stress, they have
waves of h_w/200 in the web and a twist of 1/50 in the compressed flanges (EN 1993-1-5, Table C.2).
That is severe, since the table's values already stand for residual stress, so some are run again
with none in either model. S08's is its first peak: the load dips 0.3 %, then rises to 1.196.
A ratio above 1 is on the unsafe side, and the verdict uses the last one.
"""


def _plates() -> str:
    lines = [
        "| Case | Limited by | Plates' peak | α_u over it | α_u/γ_FE over it |",
        "|---|---|" + "--:|" * 3,
    ]
    ratios = []
    for name in collapse.names("plates"):
        peak, ours = float(collapse.ROWS[name]["alpha_peak"]), collapse.collapse_of(name)
        plain, factored = ours.alpha_u / peak, ours.alpha_u / ours.gamma_FE / peak
        ratios.append((plain, factored))
        lines.append(f"| {name} | {ours.limited_by} | {peak:g} | {plain:.2f} | {factored:.2f} |")
    plain, factored = (f"{min(each):.2f} to {max(each):.2f}" for each in zip(*ratios, strict=True))
    summary = f"{len(ratios)} members. α_u is {plain} of the peak, and α_u/γ_FE {factored}."
    return "\n".join([_PLATES, summary, "", *lines, ""])


def page() -> str:
    """The whole page, with our figures worked out afresh."""
    parts = [
        f"## {title}\n\n{text}\n\n{_table(cases)}\n" for title, (text, cases) in GROUPS.items()
    ]
    return "\n".join([_HEAD, *parts, _plates()])
