"""Table 5.1 of Anwar (2015) again: each variant's resistance over the collapse load by GMNIA.

    python examples/anwar_study.py --jobs 2 --plot variants.png --csv variants.csv

An example of a study from Python. It prints the tables of docs/variants.md, and needs matplotlib
for the plot.

There are 14 sections, 8 slendernesses and 37 loadings: N alone, and 9 ratios of N to M with each of
4 moment diagrams. The thesis's text names all the diagrams but the moment at one end, which is
assumed. As in the thesis, members are on forks, in S235 with f_y from EN 10025, classed by
SEMI-COMP, loaded at mid-depth, and not checked in shear.
"""

import argparse
import csv
import io
import math
import sys
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import nullcontext
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
from tqdm import tqdm

from gem_xl import InputError, Model, Result, check, check_many, single_member
from gem_xl.arrays import Array, Mask
from gem_xl.checks.batch import run_all
from gem_xl.checks.general.method import with_other_curves
from gem_xl.checks.ordinary.clauses import Piece, check_uniform
from gem_xl.checks.ordinary.member import uniform_members
from gem_xl.checks.roots import crossing
from gem_xl.ec3 import annex_b, lateral_torsional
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

#: Each variant of 6.3.3 by its ltb, and of 6.3.4 by its chi_rule, its ltb and whether f applies.
#: The program's own 6.3.4 has no f.
ORDINARY = {f"6.3.3, {ltb}": ltb for ltb in ("general", "rolled modified", "Taras")}
GENERAL = {
    f"6.3.4, {rule}, {curves}": (rule, ltb, curves.endswith("with f"))
    for rule in ("min", "interpolate")
    for curves, ltb in (("general", "general"), ("rolled", "rolled"), ("rolled with f", "rolled"))
}
#: The whole verdict, with the options that a user gets.
DEFAULT = "Default verdict"
#: The yardstick, and the rest of what the nonlinear analyses give. `NO_PEAK` is 1 where the path in
#: space ended at a limit on strain or movement, and else 0.
PEAK, NO_PEAK = "peak in space", "ended before a peak"
IN_PLANE = ("peak in plane", "alpha_ult_k", "alpha_cr_op")
COLUMNS = (PEAK, NO_PEAK, *IN_PLANE, *ORDINARY, *GENERAL, DEFAULT)


class Published(NamedTuple):
    """A variant over the thesis's shells: Table 5.1, and from Table 5.2 the most and the means."""

    mean: float
    sd: float
    most: float
    by_group: tuple[float, float, float, float]


#: Its special case is 6.3.2.3 with f, by its Eq. 2.17.
PUBLISHED = {
    "6.3.3, general": Published(0.89, 0.06, 1.14, (0.89, 0.90, 0.88, 0.83)),
    "6.3.3, rolled modified": Published(0.91, 0.06, 1.17, (0.91, 0.93, 0.92, 0.86)),
    "6.3.3, Taras": Published(0.91, 0.06, 1.17, (0.91, 0.92, 0.92, 0.87)),
    "6.3.4, min, general": Published(0.89, 0.08, 1.13, (0.86, 0.93, 0.94, 0.87)),
    "6.3.4, min, rolled with f": Published(0.90, 0.09, 1.18, (0.86, 0.94, 0.95, 0.88)),
    "6.3.4, interpolate, general": Published(0.93, 0.08, 1.13, (0.91, 0.96, 0.94, 0.89)),
    "6.3.4, interpolate, rolled with f": Published(0.98, 0.07, 1.18, (0.95, 1.01, 1.01, 0.95)),
}
VARIANTS = (*PUBLISHED, *(name for name in GENERAL if name not in PUBLISHED), DEFAULT)

#: Each of `COLUMNS`, with a value for each case: a multiplier on its loads, or NaN if it has none.
Found: TypeAlias = dict[str, Array]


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


def nonlinear_models(case: Case) -> tuple[Model, Model]:
    """The yardstick in space, and the General Method with its α_ult,k by GMNIA.

    In space the only imperfection in shape is the first mode (the thesis's 3.4 and 4.6). The bow
    belongs to the analysis in plane (4.5).
    """
    model = model_of(case)
    e0 = model.members[0].length / 1000
    return (
        model.with_options(method="GMNIA", lateral_imperfection=e0, imperfection="none"),
        model.with_options(amplifier="GMNIA", imperfection=e0),
    )


def by_formula(case: Case) -> tuple[dict[str, float], float]:
    """The resistances that take no nonlinear analysis, and k_c of the moment diagram."""
    model = model_of(case)
    members = uniform_members([model])
    pieces = {name: check_uniform(members, ltb=ltb).governing for name, ltb in ORDINARY.items()}
    found = {name: _by_annex_b(piece) for name, piece in pieces.items()}
    as_given = model.with_options(class_rules="EN 1993")
    guess = found["6.3.3, general"]
    found[DEFAULT] = crossing(lambda factor: check(as_given.scaled(factor)).utilisation, guess)
    return found, pieces["6.3.3, rolled modified"].LT.k_c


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


def by_general_method(case: Case, result: Result, k_c: float) -> dict[str, float]:
    """χ_op α_ult,k of each variant, from one analysis in plane: the thesis's Eqs. 4.24 to 4.29."""
    bending = 1 / (1 + case.ratio)
    found = {}
    for name, (rule, ltb, with_f) in GENERAL.items():
        options = replace(result.basis.options, ltb=ltb)  # type: ignore[arg-type]
        (member,) = with_other_curves(result.general_method, options)
        chi_z = member.reduction.z.chi
        chi_LT = member.reduction.LT.chi
        if with_f:
            f = lateral_torsional.f(k_c, result.lambda_op)
            chi_LT = lateral_torsional.chi_modified(chi_LT, f, result.lambda_op)
        if rule == "min" and 0 < bending < 1:
            chi_op = min(chi_z, chi_LT)
        else:
            # Eq. 4.29, which is χ_z under N alone and χ_LT under M alone.
            chi_op = 1 / ((1 - bending) / chi_z + bending / chi_LT)
        found[name] = chi_op * result.alpha_ult_k
    return found


def study(some: list[Case], executor: Executor | None = None) -> Found:
    """Analyse the cases. One that has no answer is named on stderr, and spoils no other."""
    models = (model for case in some for model in nonlinear_models(case))
    results = check_many(models, executor, chunk=8)
    formulas = run_all(by_formula, some, executor, chunk=4)
    rows = []
    for case in tqdm(some, unit="case", leave=False, disable=None):
        row, k_c = next(formulas)
        in_space = next(results)
        in_plane = next(results)
        if isinstance(in_space, InputError):
            tqdm.write(f"{case}, in space: {in_space}", sys.stderr)
        else:
            row[PEAK] = in_space.gmnia.alpha_peak
            row[NO_PEAK] = in_space.gmnia.ending not in ("peak", "mechanism", "bifurcation")
        if isinstance(in_plane, InputError):
            tqdm.write(f"{case}, in plane: {in_plane}", sys.stderr)
        elif collapse := in_plane.general_method.collapse:
            factors = (collapse.alpha_peak, in_plane.alpha_ult_k, in_plane.alpha_cr_op)
            row.update(zip(IN_PLANE, factors, strict=True))
            row.update(by_general_method(case, in_plane, k_c))
        rows.append(row)
    return {name: np.array([row.get(name, math.nan) for row in rows], float) for name in COLUMNS}


def answered(found: Found) -> Mask:
    """The cases in which no path was lost. Only they count, so that all variants have the same."""
    return np.isfinite([found[name] for name in COLUMNS]).all(axis=0)


def _over_the_peak(some: list[Case], found: Found) -> tuple[list[Case], dict[str, Array]]:
    rows = answered(found)
    kept = [case for case, whole in zip(some, rows, strict=True) if whole]
    return kept, {name: found[name][rows] / found[PEAK][rows] for name in VARIANTS}


def tables(some: list[Case], found: Found) -> str:
    """The statistics beside the thesis's, as Markdown: over all cases, then in each group."""
    kept, ratios = _over_the_peak(some, found)
    count = (
        f"{len(some)} cases, of which {len(some) - len(kept)} lost a path and are left out. "
        f"{np.nansum(found[NO_PEAK]):.0f} ended at a limit on strain or movement before a peak."
    )
    return "\n\n".join([count, _overall(ratios), _by_group(kept, ratios)] if kept else [count])


def _overall(ratios: dict[str, Array]) -> str:
    ours = ["Ours: mean", "SD", "least", "most", "over 1.03"]
    lines = _head(["Variant", "Thesis: mean", "SD", "most", *ours])
    for name, column in ratios.items():
        theirs = [f"{each:.2f}" for each in PUBLISHED[name][:3]] if name in PUBLISHED else [""] * 3
        spread = (f"{each:.2f}" for each in (column.std(), column.min(), column.max()))
        share = f"{100 * (column > 1.03).mean():.1f} %"
        lines.append(_row([name, *theirs, f"**{column.mean():.3f}**", *spread, share]))
    return "\n".join(lines)


def _by_group(some: list[Case], ratios: dict[str, Array]) -> str:
    """In each cell the thesis's mean, our mean and our most."""
    lines = _head(["Variant", *GROUPS])
    for name, column in ratios.items():
        cells = []
        for number, group in enumerate(GROUPS.values()):
            part = column[[case.section in group for case in some]]
            theirs = f"{PUBLISHED[name].by_group[number]:.2f} / " if name in PUBLISHED else ""
            cells.append(f"{theirs}**{part.mean():.2f}** ({part.max():.2f})" if part.size else "")
        lines.append(_row([name, *cells]))
    return "\n".join(lines)


def _head(names: list[str]) -> list[str]:
    return [_row(names), "|---|" + "--:|" * (len(names) - 1)]


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def write_csv(some: list[Case], found: Found, path: Path) -> None:
    """A row for each case, with the multipliers on the loads of `model_of`."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([*Case._fields, *COLUMNS])
    for number, case in enumerate(some):
        writer.writerow([*case, *(f"{found[name][number]:.6g}" for name in COLUMNS)])
    save(path, text.getvalue().encode())


def plot(some: list[Case], found: Found, path: Path) -> None:
    """The thesis's seven variants and the default verdict, against λ_z."""
    from matplotlib.figure import Figure

    kept, ratios = _over_the_peak(some, found)
    figure = Figure(figsize=(12, 6.4), layout="constrained")
    axes = figure.subplots(2, 4, sharex=True, sharey=True)
    # Within each slenderness, the cases are spread from N alone (left) to M alone (right).
    bending = np.array([1 / (1 + case.ratio) for case in kept])
    slenderness = np.array([case.slenderness for case in kept])
    x = slenderness + 0.15 * (bending - 0.5)
    levels = np.unique(slenderness)
    for panel, name in zip(axes.flat, (DEFAULT, *PUBLISHED), strict=True):
        column = ratios[name]
        dots = panel.scatter(x, column, c=bending, s=3, cmap="viridis", vmin=0, vmax=1, lw=0)
        means = [column[slenderness == level].mean() for level in levels]
        panel.plot(levels, means, color="#b2182b", marker="o", markersize=3, label="mean")
        panel.axhline(1, color="black", linewidth=0.8)
        panel.set_title(name, fontsize=11)
        panel.set_xticks(SLENDERNESSES)
        panel.grid(alpha=0.25)
    axes[0, 0].legend(loc="upper right", frameon=False)
    figure.supxlabel(rf"Slenderness $\bar\lambda_z$ ({len(kept)} cases)", fontsize=11)
    figure.supylabel("Resistance over the collapse load by GMNIA", fontsize=11)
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
    parser.add_argument("--csv", type=Path, help="CSV file to write, with a row for each case")
    options = parser.parse_args()
    if options.jobs < 1 or options.every < 1:
        parser.error("--jobs and --every must be at least 1")
    for path in filter(None, (options.plot, options.csv)):
        if not path.parent.is_dir():
            parser.error(f"there is no folder {path.parent}")
    some = list(cases())[:: options.every]
    with ProcessPoolExecutor(options.jobs) if options.jobs > 1 else nullcontext() as pool:
        found = study(some, pool)
    print(tables(some, found))
    if options.csv:
        write_csv(some, found, options.csv)
    plot(some, found, options.plot)


if __name__ == "__main__":
    main()
