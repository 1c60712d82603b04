"""The add-in in a real, headless LibreOffice Calc."""

import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from gem_xl.hosts.libreoffice import calc_formula
from gem_xl.hosts.libreoffice.typelib import calc_arguments
from tests.hosts.calls import (
    FUNCTIONS,
    MODEL,
    CheckSheet,
    as_rows,
    assert_same,
    engine,
    every_function,
    example_arguments,
    write_model,
)
from tests.libreoffice import calc, private_environment, recalculate


@pytest.fixture
def typed(tmp_path):
    """Type into the cells of a sheet that holds the model, and get the sheet's values."""
    write_model(path := tmp_path / "model.xlsx")

    def type_in(**cells):
        return recalculate(path, {f"Sheet1!{place}": v for place, v in cells.items()})["Sheet1"]

    return type_in


def gem_xl(*arguments, env=None):
    command = [sys.executable, "-m", "gem_xl", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=env, check=False)
    return done.returncode, done.stdout + done.stderr


def test_only_calls_are_renamed():
    assert (
        calc_formula("""=IF(gem_check(GEM_Model)="GEM_UB(",'GEM_A(1)'!A1,MY.GEM_X(GEM_UB(1)))""")
        == """=IF(ORG.GEMXL.FUNCTIONS.GEM_CHECK(GEM_Model)="GEM_UB(",'GEM_A(1)'!A1,"""
        "MY.GEM_X(ORG.GEMXL.FUNCTIONS.GEM_UB(1)))"
    )


@every_function
def test_every_function_binds_on_loading_and_equals_the_engine(function, tmp_path):
    expected = as_rows(engine(function.name, *example_arguments(function)))
    rows = range(20, 20 + len(expected))
    columns = range(len(expected[0]))
    place = xl_range(rows[0], 0, rows[-1], columns[-1])
    formula = calc_formula(f"={function.name}({function.example})")
    write_model(tmp_path / "call.xlsx", [(place, formula)])
    cells = recalculate(tmp_path / "call.xlsx")["Sheet1"]
    assert_same([[cells.get(xl_rowcol_to_cell(r, c), "") for c in columns] for r in rows], expected)


def test_an_array_formula_takes_several_ranges_whole(tmp_path):
    expected = engine("GEM_MODE", MODEL)
    half = len(MODEL) // 2
    width = len(MODEL[0])
    ranges = xl_range(0, 0, half - 1, width - 1), xl_range(half, 0, len(MODEL) - 1, width - 1)
    rows = range(20, 20 + len(expected))
    columns = range(len(expected[0]))
    formula = calc_formula(f"=GEM_MODE({','.join(ranges)})")
    write_model(tmp_path / "call.xlsx", [(xl_range(rows[0], 0, rows[-1], columns[-1]), formula)])
    cells = recalculate(tmp_path / "call.xlsx")["Sheet1"]
    assert_same([[cells.get(xl_rowcol_to_cell(r, c), "") for c in columns] for r in rows], expected)


def test_the_function_wizard_has_every_text():
    assert calc().do(wizard=True) == {
        f.name: [f.help, [[a.name, a.help] for a in calc_arguments(f)]] for f in FUNCTIONS
    }


def test_the_workbook_follows_a_changed_load(tmp_path):
    path = tmp_path / "GeM.xlsx"
    assert gem_xl("new", "--libreoffice", path)[0] == 0
    sheet = CheckSheet(path)
    for load, verdict in ((800.0, "OK"), (2500.0, "FAIL")):
        cells = recalculate(path, {f"Check!{sheet.value_cell('N')}": load})["Check"]
        assert cells[sheet.calls["GEM_CHECK"]] == verdict
        numbers = [value for value in cells.values() if isinstance(value, float)]
        for key in ("alpha_ult_k", "alpha_cr_op", "lambda_op", "chi_op", "utilisation"):
            assert pytest.approx(engine("GEM_VALUE", key, sheet.model, "N", load), 1e-9) in numbers


def test_bad_input_is_a_real_error_with_its_cause(typed):
    cells = typed(
        B5="deep",
        E1="=GEM_UTIL(Model)",
        E2="=MAX(E1;0.5)",
        E3='=MAX(GEM_UB(-1;2;"b");0.5)',
        E4='=GEM_UK_LIMIT(0.5;"b")',
        E5="=GEM_CHECK(Model)",
    )
    assert [cells[f"E{row}"] for row in range(1, 5)] == ["#VALUE!"] * 3 + ["#N/A"]
    assert re.match("ERROR: .*row 5.*deep", cells["E5"])


def test_an_error_cell_is_never_read_as_blank(typed):
    """Calc itself refuses the call."""
    cells = typed(B12="=1/0", E1="=GEM_CHECK(Model)", E2='=GEM_UTIL(A1:C11;"N";B12)')
    assert (cells["E1"], cells["E2"]) == ("Err:504", "#DIV/0!")


def test_an_empty_cell_leaves_a_load_alone_and_zero_removes_it(typed):
    cells = typed(
        G2=0.0,
        G3=500.0,
        E1='=GEM_UTIL(Model;"N";G1)',
        E2='=GEM_UTIL(Model;"M_end";G2)',
        E3='=GEM_UTIL(Model;"N";G3)',
        E4='=GEM_UTIL(Model;"N";G2:G2)',
        E5='=2*GEM_ALPHA_CR(Model;"N";0;"M_end";$Sheet1.$Z$99)',
        E6='=GEM_UB(0.5;3;"b";G1)',
        E7='=GEM_CHI(G1;"b")',
    )
    assert [cells[f"E{row}"] for row in range(1, 8)] == pytest.approx(
        [
            engine("GEM_UTIL", MODEL),
            engine("GEM_UTIL", MODEL, "M_end", 0.0),
            engine("GEM_UTIL", MODEL, "N", 500.0),
            engine("GEM_UTIL", MODEL, "N", 0.0),
            engine("GEM_ALPHA_CR", MODEL, "N", 0.0) * 2,
            engine("GEM_UB", 0.5, 3.0, "b"),
            "#VALUE!",
        ]
    )


def test_empty_and_zero_are_never_guessed(typed):
    cells = typed(E1='=GEM_CHECK(Model;"N";G1)', E2='=GEM_CHECK(Model;"N";0)')
    assert cells["E1"] == cells["E2"]
    assert re.match("ERROR: .*B7:B7", cells["E1"])


def test_whole_columns(typed):
    assert_same(typed(E1="=GEM_UTIL(A:C)")["E1"], engine("GEM_UTIL", MODEL))


def workers():
    """The worker processes of this test's own Calc, which leads a process group."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            ours = os.getpgid(int(folder.name)) == calc().process.pid
            if ours and b"libreoffice.worker" in (folder / "cmdline").read_bytes():
                found.append(int(folder.name))
        except OSError:
            continue
    return found


def test_a_dead_worker_is_restarted(typed):
    before = typed(E1="=GEM_UTIL(Model)")["E1"]
    (first,) = workers()
    os.kill(first, signal.SIGKILL)
    assert typed(E1="=GEM_UTIL(Model)")["E1"] == before
    (second,) = workers()
    assert second != first


def with_faulty_unopkg(folder, script):
    """An environment whose `unopkg` runs the real one, and then a line of shell script."""
    env = private_environment(folder)
    (fake := folder / "unopkg").write_text(f'#!/bin/sh\n{shutil.which("unopkg")} "$@"\n{script}\n')
    fake.chmod(0o755)
    return env | {"PATH": f"{folder}{os.pathsep}{env['PATH']}"}


def test_the_installer_outlives_a_crash_of_each_unopkg_command(tmp_path):
    crash_once = 'said=$?; [ -e "$0.$1" ] && exit $said; touch "$0.$1"; kill -PIPE $$'
    env = with_faulty_unopkg(tmp_path, crash_once)
    code, said = gem_xl("install", "--libreoffice", env=env)
    assert code == 0, said
    assert gem_xl("uninstall", "--libreoffice", env=env) == (0, "Uninstalled.\n")
    assert {path.suffix for path in tmp_path.glob("unopkg.*")} == {".add", ".list", ".remove"}


@pytest.mark.parametrize(("code", "tries"), [(139, 3), (1, 1)])
def test_a_lasting_fault_of_unopkg_is_reported(tmp_path, code, tries):
    env = with_faulty_unopkg(tmp_path, f'echo >> "$0.tries"; exit {code}')
    failed, said = gem_xl("install", "--libreoffice", env=env)
    assert failed
    assert "unopkg failed" in said
    assert (tmp_path / "unopkg.tries").read_text() == "\n" * tries


def test_install_doctor_and_uninstall(tmp_path):
    env = private_environment(tmp_path / "Zoë's profile") | {"PATH": os.environ["PATH"]}
    code, said = gem_xl("doctor", "--libreoffice", env=env)
    assert code == 1
    assert re.search(r'FAILED +extension: .*\n.*"gem-xl install --libreoffice"', said)
    for _ in range(2):
        code, said = gem_xl("install", "--libreoffice", env=env)
        assert code == 0, said
        assert "ok      known result in Calc" in said
    assert gem_xl("uninstall", "--libreoffice", env=env) == (0, "Uninstalled.\n")
    assert gem_xl("uninstall", "--libreoffice", env=env) == (0, "Nothing was installed.\n")
