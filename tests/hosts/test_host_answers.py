"""What all hosts share, and the worker's pipe: none of it needs a spreadsheet."""

import dataclasses
import math
import pickle
import site
import sys

import numpy as np
import pytest

from gem_xl import __version__, udfs
from gem_xl.errors import InputError
from gem_xl.functions.declare import DECLARED
from gem_xl.hosts import commands
from gem_xl.hosts.answers import CellError, answer
from gem_xl.hosts.excel.server import answer_excel
from gem_xl.hosts.interpreter import isolation
from gem_xl.hosts.libreoffice import worker
from gem_xl.hosts.libreoffice.extension import settings
from gem_xl.hosts.libreoffice.inside.gem_xl_pipe import Worker, WorkerError
from gem_xl.hosts.links import KNOWN_CALL, Broken, try_known_result
from tests.hosts.calls import MODEL, every_function, example_arguments


@pytest.fixture
def replace(monkeypatch):
    def replace_call(name, call):
        monkeypatch.setitem(DECLARED, name, dataclasses.replace(DECLARED[name], call=call))

    return replace_call


@every_function
def test_every_function_is_published_and_can_be_sent_to_another_process(function):
    published = getattr(udfs, function.name)
    assert published.__doc__ == function.help
    assert pickle.loads(pickle.dumps(published)) is published


@every_function
def test_an_error_in_any_argument_is_refused(function):
    good = example_arguments(function)
    for place in range(len(good)):
        bad = [["#REF!"], ["#REF!"]] if isinstance(good[place], list) else "#REF!"
        shown = answer(function.name, [*good[:place], bad, *good[place + 1 :]])
        if function.numeric:
            assert shown is CellError.BAD_INPUT
        else:
            assert "#REF!" in str(shown)


def test_from_python_numbers_raise_and_texts_tell():
    with pytest.raises(InputError, match="lenght"):
        udfs.GEM_UTIL(MODEL, "lenght", 1.0)
    assert udfs.GEM_CHECK(MODEL, "lenght", 1.0).startswith("ERROR: ")
    assert udfs.GEM_RESULTS(MODEL, "lenght", 1.0)[0][0].startswith("ERROR: ")


@pytest.mark.parametrize("result", [math.nan, math.inf, None, "OK", [[1.0, math.nan]], object()])
def test_a_number_that_is_none_is_an_error(replace, result):
    replace("GEM_UB", lambda: result)
    assert answer("GEM_UB", []) is CellError.BAD_INPUT


@pytest.mark.parametrize("fault", [ZeroDivisionError, RecursionError])
def test_a_fault_is_neither_a_number_nor_ok(replace, fault):
    def fail():
        raise fault

    for name in ("GEM_UTIL", "GEM_CHECK", "GEM_MESSAGES"):
        replace(name, fail)
    assert answer("GEM_UTIL", []) is CellError.BAD_INPUT
    assert answer("GEM_CHECK", []).startswith("ERROR: a fault in gem_xl")
    assert fault.__name__ in answer("GEM_MESSAGES", [])[0][0]


def test_running_out_of_memory_gives_a_message(replace):
    def fail():
        raise MemoryError

    for name in ("GEM_UTIL", "GEM_CHECK"):
        replace(name, fail)
    assert answer("GEM_UTIL", []) is CellError.BAD_INPUT
    assert answer("GEM_CHECK", []).startswith("ERROR: The computer has run out of memory")


def test_a_table_is_made_fit_for_cells(replace):
    replace("GEM_RESULTS", lambda: [["x" * 300, np.int64(3), None], [math.nan]])
    assert answer_excel("GEM_RESULTS", []) == [["x" * 254 + "…", 3.0, ""], ["#NUM!", "", ""]]


def test_doctor_knows_a_wrong_result():
    right = answer(*KNOWN_CALL)
    assert "Euler" in try_known_result(right)
    for wrong in (right * 1.01, "#VALUE!", None):
        with pytest.raises(Broken):
            try_known_result(wrong)


@pytest.mark.skipif(sys.platform == "win32", reason="it would install the add-in")
def test_off_windows_the_excel_commands_point_to_libreoffice(capsys):
    assert commands.run("install", libreoffice=False) == 1
    assert "--libreoffice" in capsys.readouterr().out


@pytest.mark.parametrize("line", ["", "{", "[1]", "null", '[["GEM_UB"], []]', '["GEM_UB", 1]'])
def test_the_worker_survives_any_line(line):
    assert worker.reply(line) == {"error": "#VALUE!"}


def test_the_worker_is_isolated_from_the_folder_it_starts_in(tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    pipe = Worker(settings()["command"])
    assert pipe.ask("GEM_VERSION", []) == {"value": __version__}
    pipe.stop()


def test_a_worker_that_cannot_start_is_not_started_for_every_cell(tmp_path):
    log = tmp_path / "starts"
    pipe = Worker([sys.executable, "-c", f"open({str(log)!r}, 'a').write('x')"])
    for _ in range(3):
        with pytest.raises(WorkerError, match="gem-xl doctor --libreoffice"):
            pipe.ask("GEM_VERSION", [])
    assert log.read_text() == "x"


def test_a_call_that_kills_every_worker_ends_in_an_error():
    pipe = Worker([sys.executable, "-c", "print('\"ready\"', flush=True); input()"])
    with pytest.raises(WorkerError, match="stopped"):
        pipe.ask("GEM_VERSION", [])


def test_packages_installed_for_the_user_alone_stay_in_sight(monkeypatch):
    monkeypatch.setattr(site, "ENABLE_USER_SITE", True)
    monkeypatch.syspath_prepend(site.getusersitepackages())
    assert isolation() == ["-E", "-P"]
