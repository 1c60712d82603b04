"""The text of docs/validation.md."""

from statistics import median

from validation import distortion, examples, members, portals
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
}

_HEAD = """# Validation

`python -m tools validation` writes this page, and the tests hold each row to its tolerance. The
difference is ours over the reference, less one.

The tests also compare the solver with closed forms to 0.1 % (Euler, torsional and
flexural-torsional buckling, uniform moment, N with M, elastic foundations), and the in-plane forces
with PyNite. On seeded random members they check that α_cr,op does not depend on the mesh, the
straight line, the direction of x or the scale of the loads. The examples for 6.3.1 to 6.3.3 are in
[Uniform members](uniform-members.md).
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


def page() -> str:
    """The whole page, with our figures worked out afresh."""
    parts = [
        f"## {title}\n\n{text}\n\n{_table(cases)}\n" for title, (text, cases) in GROUPS.items()
    ]
    return "\n".join([_HEAD, *parts])
