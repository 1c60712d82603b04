"""`gem-xl check`, and the writing of files."""

import csv
import json
import os
import subprocess
import sys

import pytest

from gem_xl import InputError
from gem_xl.cli import main
from gem_xl.saving import save
from validation.examples import EXAMPLE
from validation.portals import PORTALS

SCHEDULE = [["name", "section", "steel", "length", "q"]]
SCHEDULE += [[f"B{q}", "IPE 300", "S235", 6000, q] for q in range(1, 21)]


@pytest.fixture
def file(tmp_path):
    def write(rows):
        with (tmp_path / "model.csv").open("w", newline="", encoding="utf-8") as out:
            csv.writer(out).writerows(rows)
        return str(tmp_path / "model.csv")

    return write


def test_the_example(file, capsys):
    assert main(["check", file(EXAMPLE)]) == 0
    text = capsys.readouterr().out
    assert text.startswith("Column C1: OK")
    assert "alpha_ult,k = 1.68" in text
    assert "Self-weight" in " ".join(text.split())


def test_json(file, capsys):
    assert main(["check", file(EXAMPLE), "--json"]) == 0
    (found,) = json.loads(capsys.readouterr().out)
    assert (found["name"], found["verdict"]) == ("Column C1", "OK")
    assert found["ratio"] == pytest.approx(1.43, rel=0.015)


def test_a_frame(file, capsys):
    assert main(["check", file(PORTALS[4].grid())]) == 1
    assert "Member R1" in capsys.readouterr().out


def test_exit_codes(file, capsys):
    assert main(["check", file(SCHEDULE[:4])]) == 0
    assert main(["check", file(SCHEDULE)]) == 1
    capsys.readouterr()
    assert main(["check", file([*SCHEDULE, ["bad", "IPE 300", "S235", 6, 1]]), "--json"]) == 2
    *good, bad = json.loads(capsys.readouterr().out)
    assert len(good) == 20
    assert bad["verdict"] == "ERROR"
    assert "6 m" in bad["error"]


def test_files_with_nothing_to_check(file, tmp_path, capsys):
    assert main(["check", file(SCHEDULE[:1])]) == 2
    assert main(["check", str(tmp_path / "absent.csv")]) == 2
    assert "does not exist" in capsys.readouterr().err
    assert main(["check", str(tmp_path / "absent.csv"), "--json"]) == 2
    assert json.loads(capsys.readouterr().out)[0]["verdict"] == "ERROR"


def test_jobs_on_a_windows_code_page(file, capsys):
    path = file(SCHEDULE)
    main(["check", path])
    command = [sys.executable, "-m", "gem_xl", "check", path, "--jobs", "2"]
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(command, capture_output=True, encoding="cp1252", env=env)
    assert (done.returncode, done.stdout) == (1, capsys.readouterr().out)
    command[4] = file([*EXAMPLE, ["analysis", "first order"]])
    done = subprocess.run(command, capture_output=True, encoding="cp1252", env=env)
    assert "alpha_ult,k does not" in " ".join(done.stdout.split())


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe in another way")
def test_output_that_is_closed_early(file):
    command = [sys.executable, "-u", "-m", "gem_xl", "check", file(SCHEDULE[:4])]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 141)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "report.pdf"
    save(path, b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        save(path, b"new")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]
