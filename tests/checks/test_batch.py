"""Many checks at once give what each gives alone, in order."""

from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from itertools import count, islice
from multiprocessing import get_context

import numpy as np
import pytest

from gem_xl import InputError, check, check_many, single_member
from gem_xl.fe import banded
from gem_xl.udfs import GEM_CHECK, GEM_SCHEDULE, GEM_UTIL
from tests.random_models import random_frame, random_member, random_options

L = 6000.0

STUDY = [single_member(L, "IPE 300", steel="S235" if q != 3 else None, q=q) for q in range(1, 12)]


def assert_study(executor):
    found = list(check_many(iter(STUDY), executor, chunk=2, ahead=2))
    assert isinstance(found.pop(2), InputError)
    expected = [check(model).utilisation for model in STUDY if model.members[0].steel]
    assert [result.utilisation for result in found] == pytest.approx(expected)


def test_batches_keep_their_order():
    assert_study(None)
    with ThreadPoolExecutor(2) as threads:
        assert_study(threads)
    with ProcessPoolExecutor(1, get_context("spawn")) as processes:
        assert_study(processes)


def test_a_batch_on_a_local_dask_cluster():
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=1, **local) as cluster, Client(cluster) as client:
        assert_study(client.get_executor())


def essentials(outcome):
    if isinstance(outcome, InputError):
        return str(outcome)
    twist = np.abs(outcome.mode.twist).max()
    return outcome.utilisation, outcome.U_k, outcome.alpha_cr_op, outcome.alpha_cr_ip, twist


def alone(model):
    banded._remembered.cache_clear()
    try:
        return check(model)
    except InputError as error:
        return error


def test_sharing_patterns_changes_no_result():
    models = [replace(random_member(i), options=random_options(i)) for i in range(48)]
    beam = STUDY[0]
    # Each of these is refused at a different step.
    models[1] = beam.with_options(nu=7.0)
    models[2] = replace(beam, supports=())
    models[16] = replace(beam, restraints=())
    models[-1] = beam.scaled(0)
    models[5:5] = [random_frame(0), random_frame(1), *STUDY]
    expected = [essentials(alone(model)) for model in models]
    assert len({each for each in expected if isinstance(each, str)}) >= 5
    for outcome, wanted in zip(check_many(models), expected, strict=True):
        close = wanted if isinstance(wanted, str) else pytest.approx(wanted, rel=1e-9)
        assert essentials(outcome) == close


def test_an_endless_study_is_taken_as_it_is_needed():
    spans = count(3000.0)
    results = check_many(single_member(span, "IPE 300", steel="S235", q=5) for span in spans)
    assert [each.model.members[0].length for each in islice(results, 2)] == [3000, 3001]
    assert next(spans) < 3100


def test_a_long_schedule_keeps_each_answer_on_its_row():
    header = ["name", "section", "steel", "length", "q"]
    rows = [[f"B{i}", "IPE 300", "S235", 3000.0 + 100 * i, 9.0] for i in range(35)]
    rows[3] = rows[16] = [None] * 5
    rows[4][1] = rows[15][1] = "IPE 301"  # refused as it is read
    rows[5][2] = rows[17][2] = None  # refused by the check
    for row, (name, verdict, U, *_) in zip(rows, GEM_SCHEDULE([header, *rows])[1:], strict=True):
        model = [list(pair) for pair in zip(header, row, strict=True)]
        assert name == (row[0] or "")
        if name:
            assert verdict[:5] == GEM_CHECK(model)[:5]
            assert (1e99 if verdict.startswith("ERROR") else GEM_UTIL(model)) == U
        else:
            assert (verdict, U) == ("", "")
