"""No exit code of 0 in silence while a file holds input that was not read as typed."""

import json

import pytest

from gem_xl.cells.files.entries import read_entries
from gem_xl.cli import main
from tests.cells.files.test_input_files import SCHEDULE, as_csv, only, write_book
from tests.cells.grids import BEAM, PORTAL, bare

SAFE = [*BEAM[:3], ["q", 10.0]]


@pytest.mark.parametrize(
    "rows",
    [
        [["Profil", "IPE400"]],
        [["Portée", 6000]],
        [["N 800"]],
        [*[["text"]] * 300, *BEAM],
    ],
)
def test_a_sheet_of_input_with_no_label_is_an_error(tmp_path, capsys, rows):
    path = str(write_book(tmp_path / "a.xlsx", {"B1": SAFE, "B2": rows}))
    assert main(["check", path, "--json"]) == 2
    good, bad = json.loads(capsys.readouterr().out)
    assert (good["verdict"], bad["verdict"]) == ("OK", "ERROR")
    assert bad["error"].startswith("B2!")
    assert main(["check", path, "--sheet", "B1"]) == 0


def test_a_cover_sheet_is_passed_over(tmp_path, caplog):
    cover = [["Calculations"], ["Job no", 2401], ["Sheet", 1], [1, "Read this"], ["Client", "Acme"]]
    assert main(["check", str(write_book(tmp_path / "a.xlsx", {"Cover": cover, "B": SAFE}))]) == 0
    assert '"Cover" is passed over' in caplog.text


def test_input_that_the_names_leave_out_is_in_the_result(tmp_path, capsys):
    sheets = {"B1": [*SAFE, ["N", 9000]], "B2": BEAM, "List": BEAM + SCHEDULE, "Sums": [["L", 5]]}
    path = str(write_book(tmp_path / "a.xlsx", sheets, {"GEM_Model": "=B1!$A$1:$C$4"}))
    main(["check", path, "--json"])
    (found,) = json.loads(capsys.readouterr().out)
    below, model, schedule = (e["text"] for e in found["messages"] if e["level"] == "warning")
    assert below.startswith("B1 row 5 lies just under")
    assert '"B2" holds a model' in model
    assert '"List" holds a schedule' in schedule


def test_a_row_under_a_named_schedule(tmp_path, capsys):
    names = {"GEM_Schedule": "=S!$A$1:$C$2", "GEM_Common": "=Common!$A:$B"}
    main(["check", str(write_book(tmp_path / "a.xlsx", {"S": SCHEDULE, "Common": SAFE}, names))])
    assert "S row 3 lies just under" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("page", "name", "rows"),
    [
        ("cp1253", "Δοκός", [["γM1", 1.1], ["θ", 500.0, "°C"]]),
        ("cp1253", "Δοκός", [["θ: 500"]]),
        ("cp932", "ポンプ室の梁", [["γM1", 1.1], ["θ", 500.0, "℃"], ["M_end", "−20"]]),
        ("cp932", "大梁", [["θ 500"]]),
        ("cp936", "钢梁", [["γM1", 1.1], ["M_end", 2000.0, "kN·cm"]]),
        ("cp950", "鋼樑", [["γM1", 1.1]]),
        ("cp949", "철골보", [["γM1", 1.1], ["θ", 500.0, "℃"]]),
        ("cp850", "Träger", [["temperature", 500.0, "°C"], ["E", 21000.0, "kN/cm²"]]),
        ("cp1252", "Côté été, nº 3", [["M_end", 2000.0, "kN·cm"]]),
    ],
)
def test_a_code_page_is_told_by_labels_and_units(tmp_path, page, name, rows):
    grid = [["name", name], *BEAM, *rows]
    (tmp_path / "m.csv").write_bytes(as_csv(grid, ";").encode(page))
    (entry,) = read_entries(tmp_path / "m.csv")
    assert bare(*only(tmp_path / "m.csv")) == bare(grid)
    assert "code page" not in str(entry.model.notes)


@pytest.mark.parametrize(
    ("page", "name"), [("cp1251", "Рама один"), ("cp1250", "Słup"), ("cp932", "ポンプ室")]
)
def test_a_code_page_that_cannot_be_told_changes_no_number(tmp_path, page, name):
    (tmp_path / "m.csv").write_bytes(as_csv([["project", name], *PORTAL]).encode(page))
    (entry,) = read_entries(tmp_path / "m.csv")
    clean = bare(PORTAL)
    assert (entry.model.members, entry.model.loads) == (clean.members, clean.loads)
    assert entry.model.title.project == name or "CSV UTF-8" in entry.model.notes[0].text


def test_a_stray_byte_in_utf_8(tmp_path):
    grid = [*BEAM, ["γM1", 1.1], ["θ", 500.0, "°C"]]
    (tmp_path / "m.csv").write_bytes(as_csv(grid).encode() + b"name,Tr\xe4ger")
    (entry,) = read_entries(tmp_path / "m.csv")
    assert entry.model.options == bare(grid).options
    assert "CSV UTF-8" in entry.model.notes[0].text
