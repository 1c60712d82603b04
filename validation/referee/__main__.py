"""Prints the referee's table of docs/gmnia.md, and the cases that lie too high."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from tqdm import tqdm

from gem_xl.checks.batch import run_all
from validation.referee import models
from validation.referee.study import ALLOWED, Judged, judge, table


def main() -> None:
    """Run the study from the command line."""
    parser = argparse.ArgumentParser("python -m validation.referee", description=__doc__)
    parser.add_argument("--members", type=int, default=2000)
    parser.add_argument("--frames", type=int, default=300)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=1, help="processes to use")
    options = parser.parse_args()
    if options.jobs < 1 or min(options.members, options.frames) < 0:
        parser.error("--jobs must be at least 1, and --members and --frames at least 0")
    found: list[Judged] = []
    with ProcessPoolExecutor(options.jobs) as pool:
        for make, count in ((models.member, options.members), (models.frame, options.frames)):
            seeds = range(options.first, options.first + count)
            cases = run_all(partial(judge, make), seeds, pool, chunk=4)
            found += tqdm(cases, total=count, unit=make.__name__, leave=False, disable=None)
    print(table(found))
    for each in found:
        if not each.ratio <= ALLOWED:
            print(f"{each.kind}, seed {each.seed}: {each.ratio:.3f}")


if __name__ == "__main__":
    main()
