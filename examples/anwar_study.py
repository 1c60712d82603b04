"""The parametric study of Anwar (2015): each variant's resistance over that of 6.3.3.

    python examples/anwar_study.py --jobs 2 --plot variants.png

An example of a study from Python. It prints the tables of docs/variants.md, and needs matplotlib
for the plot.

There are 14 sections, 8 slendernesses and 37 loadings: N alone, and 9 ratios of N to M with each of
4 moment diagrams. The diagrams are assumed, since the thesis shows them only in a picture. As in
the thesis, members are on forks, in S235 with f_y from EN 10025, classed by SEMI-COMP, loaded at
mid-depth, and not checked in shear.
"""

import argparse
import io
import math
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from gem_xl import Model, check, single_member
from gem_xl.arrays import Array
from gem_xl.checks.batch import run_all
from gem_xl.checks.ordinary.clauses import Piece, check_uniform
from gem_xl.checks.ordinary.member import uniform_members
from gem_xl.checks.roots import crossing
from gem_xl.ec3 import annex_b
from gem_xl.ec3.steel import yield_strength
from gem_xl.model.simple import catalogue_section
from gem_xl.saving import save
from gem_xl.sections.properties import properties

#: Table 4.1 of the thesis, in the groups of its Table 5.2.
GROUPS = {
    "h/b < 1.2": ("HEA 300", "HEB 300", "HD 400x347", "HEC 300", "HEB 340"),
    "1.2 < h/b < 2": ("HEA 400", "HEB 500", "IPE 100", "IPE 160", "IPE 180"),
    "h/b > 2, t_f < 40": ("IPE 360", "HEB 650"),
    "h/b > 2, t_f > 40": ("HE 600x337", "HE 650x343"),
}
SLENDERNESSES = (0.4, 0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8)
#: φ = (N/N_pl)/(M/M_pl)
RATIOS = (5.67, 2.74, 1.73, 1.19, 0.83, 0.57, 0.36, 0.17, 0.0)
DIAGRAMS = ("uniform moment", "one end moment", "uniform load", "central point load")

#: Each variant of 6.3.3 by its ltb. The first is the yardstick.
ORDINARY = {f"6.3.3, {ltb}": ltb for ltb in ("general", "rolled modified", "Taras")}
GENERAL = {
    f"{rule}, {ltb}": {"chi_rule": rule, "ltb": ltb}
    for rule in ("min", "interpolate")
    for ltb in ("general", "rolled")
}
#: The thesis finds α_ult,k by raising the load on an imperfect member until it fails in plane.
#: These options come nearest to that.
LIKE_THESIS = {"amplifier": "incremental", "imperfection": "formula"}
COLUMNS = (*ORDINARY, *GENERAL, *(f"{name}, like the thesis" for name in GENERAL))


class Case(NamedTuple):
    """One member and loading. `ratio` is infinite, and `diagram` empty, under N alone."""

    section: str
    slenderness: float
    ratio: float
    diagram: str


def cases() -> Iterator[Case]:
    """All 4144 cases."""
    loadings = [(math.inf, ""), *product(RATIOS, DIAGRAMS)]
    sections = [name for group in GROUPS.values() for name in group]
    for section, slenderness, loading in product(sections, SLENDERNESSES, loadings):
        yield Case(section, slenderness, *loading)


def model_of(case: Case) -> Model:
    """The member, under loads for which N/N_pl + M/M_pl = 0.2."""
    section = properties(catalogue_section(case.section))
    fy = yield_strength("S235", section.tf, "EN 10025") or math.nan
    length = case.slenderness * math.pi * math.sqrt(210_000 * section.Iz / (section.A * fy))
    m = 0.2 / (1 + case.ratio)
    N = (0.2 - m) * section.A * fy if case.ratio else 0.0
    M = m * section.Wpl_y * fy
    bending: dict = {
        "": {},
        "uniform moment": {"M_start": M, "M_end": M},
        "one end moment": {"M_start": M},
        "uniform load": {"q": 8 * M / length**2},
        "central point load": {"P": 4 * M / length},
    }[case.diagram]
    return single_member(
        length,
        case.section,
        steel="S235",
        fy_from="EN 10025",
        class_rules="SEMI-COMP",
        load_height="shear centre",
        N=N,
        **bending,
    )


def resistances(case: Case) -> list[float]:
    """The multiplier on the case's loads that each of `COLUMNS` allows."""
    model = model_of(case)
    members = uniform_members([model])
    found = [_by_annex_b(check_uniform(members, ltb=ltb).governing) for ltb in ORDINARY.values()]
    variants = [model.with_options(**options) for options in GENERAL.values()]
    found += [_by_general_method(variant, found[0]) for variant in variants]
    # Under the incremental amplifier U_b is in proportion to the load.
    return found + [check(variant.with_options(**LIKE_THESIS)).ratio for variant in variants]


def _by_general_method(model: Model, guess: float) -> float:
    return crossing(lambda factor: check(model.scaled(factor)).U_b, guess)


def _by_annex_b(p: Piece) -> float:
    """Eq. 4.15 of the thesis: only the k factors change with the load, so one solve is enough."""
    plastic = p.member.section_class <= 2

    def utilisation(factor: float) -> float:
        n_y = factor * p.y.U
        n_z = factor * p.lateral.U
        m = factor * p.LT.U
        k_yy = annex_b.k_yy(p.factors.C_my, p.y.slenderness, n_y, plastic=plastic)
        k_zy = annex_b.k_zy(p.factors.C_mLT, p.lateral.slenderness, n_z, plastic=plastic)
        return max(n_y + k_yy * m, n_z + k_zy * m, m, factor * p.member.U_k)

    return crossing(utilisation, 1 / p.utilisation)


def study(some: list[Case], executor: Executor | None = None) -> Array:
    """A row for each case: each column's resistance over the first one's."""
    rows = run_all(resistances, some, executor)
    found = np.array(list(tqdm(rows, total=len(some), unit="case", leave=False, disable=None)))
    return found / found[:, :1]


def tables(some: list[Case], ratios: Array) -> str:
    """The statistics, as Markdown: over all cases, then the mean and the most in each group."""
    lines = _head(["Variant", "Mean", "SD", "Least", "Most", "Over 1.03"])
    for name, column in zip(COLUMNS[1:], ratios.T[1:], strict=True):
        figures = (column.mean(), column.std(), column.min(), column.max())
        share = f"{100 * (column > 1.03).mean():.0f} %"
        lines.append(_row([name, *(f"{figure:.2f}" for figure in figures), share]))
    groups = {name: [case.section in group for case in some] for name, group in GROUPS.items()}
    groups = {name: rows for name, rows in groups.items() if any(rows)}
    lines += ["", *_head(["Variant", *groups])]
    for name, column in zip(COLUMNS[1:], ratios.T[1:], strict=True):
        parts = (column[rows] for rows in groups.values())
        lines.append(_row([name, *(f"{part.mean():.2f}, {part.max():.2f}" for part in parts)]))
    return "\n".join(lines)


def _head(names: list[str]) -> list[str]:
    return [_row(names), "|---|" + "--:|" * (len(names) - 1)]


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def plot(some: list[Case], ratios: Array, path: Path) -> None:
    """Each variant, with the other options at their defaults, against λ_z."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 6.4), layout="constrained")
    axes = figure.subplots(2, 3, sharex=True, sharey=True)
    # Within each slenderness, the cases are spread from N alone (left) to M alone (right).
    bending = np.array([1 / (1 + case.ratio) for case in some])
    slenderness = np.array([case.slenderness for case in some])
    x = slenderness + 0.15 * (bending - 0.5)
    levels = np.unique(slenderness)
    names = [*list(ORDINARY)[1:], *GENERAL]
    for panel, name in zip(axes.T.flat, names, strict=True):
        column = ratios[:, COLUMNS.index(name)]
        dots = panel.scatter(x, column, c=bending, s=3, cmap="viridis", vmin=0, vmax=1, lw=0)
        means = [column[slenderness == level].mean() for level in levels]
        panel.plot(levels, means, color="#b2182b", marker="o", markersize=3, label="mean")
        panel.axhline(1, color="black", linewidth=0.8)
        panel.set_title(name if name in ORDINARY else f"6.3.4, {name}", fontsize=11)
        panel.grid(alpha=0.25)
    axes[0, 0].legend(loc="lower left", frameon=False)
    figure.supxlabel(r"Slenderness $\bar\lambda_z$", fontsize=11)
    figure.supylabel("Resistance over that of 6.3.3 with the general curves", fontsize=11)
    bar = figure.colorbar(dots, ax=axes, shrink=0.6, ticks=[0, 1])
    bar.set_ticklabels(["N alone", "M alone"])
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=120)
    save(path, picture.getvalue())


def main() -> None:
    """Run the study from the command line."""
    parser = argparse.ArgumentParser(description=(__doc__ or "").splitlines()[0])
    parser.add_argument("--jobs", type=int, default=1, help="processes to use")
    parser.add_argument("--every", type=int, default=1, help="run only every n-th case")
    parser.add_argument("--plot", type=Path, default=Path("variants.png"), help="PNG file to write")
    options = parser.parse_args()
    if options.jobs < 1 or options.every < 1:
        parser.error("--jobs and --every must be at least 1")
    if not options.plot.parent.is_dir():
        parser.error(f"there is no folder {options.plot.parent}")
    some = list(cases())[:: options.every]
    with ProcessPoolExecutor(options.jobs) as pool:
        ratios = study(some, pool)
    print(f"{len(some)} cases\n\n{tables(some, ratios)}")
    plot(some, ratios, options.plot)


if __name__ == "__main__":
    main()
