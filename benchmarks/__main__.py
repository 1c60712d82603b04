"""Prints each ratio beside its target.

The yardstick is timed between the runs of each piece of work, so that a busy machine slows both.
"""

import json
import signal
import subprocess
import sys
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import harmonic_mean, median
from time import perf_counter

from benchmarks import kernel, models
from gem_xl.udfs import GEM_CHECK, GEM_CHI_OP, GEM_GMNIA, GEM_SCHEDULE

KERNEL = kernel.kernel()
PORTAL = partial(models.portal, 1)


def seconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    answer = work()
    taken = perf_counter() - start
    if isinstance(answer, str) and answer.startswith("ERROR"):
        raise RuntimeError(answer)
    return taken


def kernel_seconds(runs: int = 20) -> float:
    return median(seconds(KERNEL) for _ in range(runs))


def in_kernels(prepare: Callable[[], Callable[[], object]], rounds: int, runs: int) -> float:
    """The median time of the work that `prepare` sets up, in kernels."""
    return median(
        median(seconds(prepare()) for _ in range(runs)) / kernel_seconds() for _ in range(rounds)
    )


def schedule(size: int, *common: object, beams: bool = True) -> None:
    """Print the kernels a member and the peak memory in MB. Run in a process of its own."""
    GEM_SCHEDULE(models.schedule(20, beams=beams), *common)
    table = models.schedule(size, beams=beams)
    rows = []
    # The schedule is one long call, so a timer breaks into it to run the yardstick.
    pauses: list[float] = []
    yardsticks: list[float] = []

    def pause(*_: object) -> None:
        pauses.append(seconds(lambda: yardsticks.append(kernel_seconds())))

    signal.signal(signal.SIGALRM, pause)
    signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
    taken = seconds(lambda: rows.extend(GEM_SCHEDULE(table, *common))) - sum(pauses)
    signal.setitimer(signal.ITIMER_REAL, 0)
    if {row[1] for row in rows[1:]} - {"OK", "FAIL"}:
        raise RuntimeError("a row of the schedule was not checked")
    print(json.dumps([taken / size / harmonic_mean(yardsticks), peak_memory()]))


def building(bays: int, storeys: int) -> None:
    """Print the peak memory in MB, after a small frame and after this one."""
    seconds(partial(GEM_CHECK, models.building(1, 2)))
    before = peak_memory()
    seconds(partial(GEM_CHECK, models.building(bays, storeys)))
    print(json.dumps([before, peak_memory()]))


def peak_memory() -> float:
    """In MB. On Linux, getrusage would also count the parent's."""
    import resource

    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1e3


def in_new_process(code: str) -> str:
    return subprocess.run(
        [sys.executable, "-c", code], check=True, capture_output=True, text=True
    ).stdout


def import_seconds(modules: str) -> float:
    timed = f"from time import perf_counter as t; s = t(); import {modules}; print(t() - s)"
    return float(in_new_process(timed))


def show(work: str, value: float, target: float | None, unit: str = "× kernel") -> None:
    goal = "" if target is None else f"≤ {target:g}" + ("" if value <= target else ", missed")
    print(f"| {work} | {value:.3g} {unit} | {goal} |", flush=True)


def show_wait(work: str, wait: Callable[[], float], rounds: int) -> None:
    """The median of a wait that `wait` measures in seconds, in kernels and in ms."""
    waits = []
    ratios = []
    for _ in range(rounds):
        waits.append(wait())
        ratios.append(waits[-1] / kernel_seconds())
    print(f"| {work} | {median(ratios):.0f} × kernel, {median(waits) * 1e3:.0f} ms | |", flush=True)


def show_waits() -> None:
    """What the user of the workbook waits for."""
    # Not at the top: the processes that measure memory import this module.
    from benchmarks import sheets

    book = sheets.Workbook()
    model = next(call.arguments for call in book.type("Check") if call.name == "GEM_CHECK")

    def recalculate(sheet: str, label: str, value: float) -> float:
        calls = book.nudge(sheet, label, value)
        if not calls:
            raise RuntimeError(f"no call of the {sheet} sheet depends on {label}")
        return sum(call.seconds for call in calls)

    for sheet, label, value, fire in (
        ("Check", "N", 800.0, {"M_end": -208.0, "temperature": 450.0}),
        ("Frame", "snow", 4.0, {"dead": 2.0, "temperature": 450.0}),
    ):
        book.type(sheet)
        cold = partial(recalculate, sheet, label, value)
        show_wait(f"The {sheet} sheet's calls after one edit", cold, 9)
        book.type(sheet, **fire)
        show_wait("The same in fire", partial(recalculate, sheet, label, 0.65 * value), 5)
    for host, wait in (("Excel", sheets.excels_first_answer), ("Calc", sheets.calcs_first_answer)):
        show_wait(f"From Python's start to the first answer, for {host}", partial(wait, model), 7)


def show_nonlinear() -> None:
    """The collapse load. Its memory is that of numpy's arrays, at their peak."""
    for work, model, each, target in (
        ("`GEM_GMNIA`: one path of a tapered member", models.one_path, 1, 60),
        ("The same on the example, braced and of class 4", models.variant, 1, 250),
        ("The same on the portal, each combination", PORTAL, models.COMBINATIONS, 2000),
    ):
        runs = 5 if each == 1 else 1
        show(
            work, in_kernels(lambda make=model: partial(GEM_GMNIA, make()), 5, runs) / each, target
        )
    peaks = []
    for elements in (100.0, 800.0):
        tracemalloc.start()
        seconds(partial(GEM_GMNIA, models.one_path(elements)))
        peaks.append(tracemalloc.get_traced_memory()[1] / elements)
        tracemalloc.stop()
    show("Its memory for each of 800 elements", peaks[1] / 1e3, None, "kB")
    show("The same, beside each of 100", peaks[1] / peaks[0], 1.2, "×")


def main() -> None:
    print(
        f"Kernel: {kernel_seconds(500) * 1e3:.2f} ms\n\n| Work | Measured | Target |\n|---|---|---|"
    )
    show("Baseline: dense `eigh`, 804 unknowns", in_kernels(kernel.dense, 3, 3), None)
    for work, elements, target in (
        ("`GEM_CHECK` on a new variant of the example", None, 5),
        ("The same with 200 elements", 200.0, 10),
    ):
        ratio = in_kernels(lambda n=elements: partial(GEM_CHECK, models.variant(n)), 15, 20)
        show(work, ratio, target)
    solved = models.variant()
    ratio = in_kernels(lambda: partial(GEM_CHI_OP, [list(row) for row in solved]), 15, 50)
    show("Another function on a model already solved", ratio, 0.6)

    one, ten = (
        in_kernels(lambda n=bays: partial(GEM_CHECK, models.portal(n)), 7, 3) for bays in (1, 10)
    )
    show("A tapered portal with purlins, each combination", one / models.COMBINATIONS, 30)
    show("Ten times the bays", ten / one, 15, "× one bay")

    show_nonlinear()
    show_waits()

    run = "from benchmarks.__main__ import building; building({})"
    (idle, half), (_, whole), (_, low) = (
        json.loads(in_new_process(run.format(size))) for size in ("7, 10", "11, 13", "149, 1")
    )
    show("299 members in 11 bays and 13 storeys, peak memory", whole, 250, "MB")
    show("What they add to it, each", (whole - idle) / 299 / ((half - idle) / 150), 1.2, "× of 150")
    show("299 members in 149 bays, peak memory", low, 250, "MB")

    run = "from benchmarks.__main__ import schedule; schedule({})"
    (short, _), (long, memory) = (json.loads(in_new_process(run.format(n))) for n in (1000, 10_000))
    show("A schedule of 10,000 members, each", long, 5)
    show("The same, beside a schedule of 1,000", long / short, 1.2, "×")
    show("The same, peak memory", memory, 300, "MB")
    for work, arguments in (
        ("1,000 tapered columns, each", "1000, beams=False"),
        ("The same with unequal flanges", "1000, 'b_bottom', 160.0, beams=False"),
        ("The same with equal flanges, at 300 °C", "1000, 'temperature', 300.0, beams=False"),
    ):
        show(work, json.loads(in_new_process(run.format(arguments)))[0], None)

    imports = ("xlwings, scipy.linalg", "gem_xl.udfs", "gem_xl.udfs, scipy.linalg")
    rounds = [[import_seconds(modules) for modules in imports] for _ in range(9)]
    theirs, ours, both = map(min, zip(*rounds, strict=True))
    show("`import gem_xl.udfs`", ours / theirs, 1.2, "× xlwings and scipy.linalg")
    show("The same with scipy.linalg, which the first solve loads", both / theirs, None, "×")


if __name__ == "__main__":
    main()
