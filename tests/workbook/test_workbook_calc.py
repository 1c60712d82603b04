"""The workbook at work in LibreOffice Calc."""

import json
import math
import re
import subprocess
from pathlib import Path

import pytest

from gem_xl.cli import main
from gem_xl.udfs import GEM_THETA_CR, GEM_UTIL
from gem_xl.workbook.check_sheet import EXAMPLE
from tests.libreoffice import INSERT, UNO_PYTHON, calc, private_environment, recalculate
from tests.workbook.workbooks import (
    banner,
    beside,
    built,
    errors_in,
    opened,
    stored,
    text_of,
    visible,
)

MODEL = [[name, value] for name, value in EXAMPLE.items()]
COPY_AND_EDIT = """
import json, os, sys
sys.path.insert(0, sys.argv[1])
from calc_driver import PropertyValue, connect, service, values
address, url, load, table = sys.argv[2:]
context = connect(address)
book = service(context, "frame.Desktop").loadComponentFromURL(url, "_blank", 0, ())
# The menu's Move or Copy Sheet. The API's copyByName leaves charts on the first sheet's cells.
view = book.CurrentController
view.setActiveSheet(book.Sheets.getByName("Check"))
how = {"DocName": "GeM", "Index": 3, "Copy": True}
service(context, "frame.DispatchHelper").executeDispatch(
    view.Frame, ".uno:Move", "", 0, tuple(PropertyValue(Name=k, Value=v) for k, v in how.items())
)
second = book.Sheets.getByIndex(2)
second.Name = "Second"
second.getCellRangeByName(load).setValue(1200)
second.Rows.insertByIndex(int(table), 2)
for column, text in ((0, "point"), (2, "3000"), (4, "-70")):
    second.getCellByPosition(column, int(table)).setFormula(text)
book.calculateAll()
found = {name: values(book.Sheets.getByName(name)) for name in ("Check", "Second")}
charts = [second.Charts.getByIndex(i) for i in range(second.Charts.Count)]
found["charts"] = [sorted({area.Sheet for area in chart.Ranges}) for chart in charts]
book.close(True)
print(json.dumps(found), flush=True)
os._exit(0)
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("workbook") / "GeM.xlsx"
    path.write_bytes(built())
    return path


def seen(path, changes):
    """What users see after some changes. It never holds an error value."""
    sheets = {name: visible(name, cells) for name, cells in recalculate(path, changes).items()}
    for name, cells in sheets.items():
        assert not errors_in(cells), name
    return sheets


def results(cells):
    """The cells to the right of a Check or Frame sheet's input, under the title block."""
    return {at: v for at, v in cells.items() if not re.fullmatch(r"[A-M]\d+|[A-Z]+[1-5]", at)}


def test_the_stored_values_are_the_recalculated_ones(path):
    sheets = recalculate(path)
    for name in opened().sheetnames:
        assert sheets[name] == {
            at: value
            if isinstance(value, str)
            else pytest.approx(float(value), rel=1e-9, abs=1e-12)
            for at, value in stored(name).items()
        }


def test_the_start_sheet_asks_python_when_its_cell_is_filled(path):
    assert stored("Start")["C3"].startswith("To see whether Python answers")
    assert seen(path, {"Start!B3": "x"})["Start"]["C3"].startswith("Connected: gem_xl")


@pytest.mark.parametrize("name", ["GeM.xlsm", "GeM.xlsx"])
def test_with_no_add_in_the_pages_show_the_stored_results(tmp_path, name):
    (tmp_path / name).write_bytes(built(libreoffice=name.endswith("xlsx")))
    command = ["soffice", "--headless", "--convert-to", "pdf", name]
    subprocess.run(command, cwd=tmp_path, env=private_environment(tmp_path), check=True)
    text = subprocess.check_output(["pdftotext", tmp_path / "GeM.pdf", "-"], text=True)
    assert not re.search(r"#VALUE!|#NAME\?|Err:\d|no answer|not connected", text)
    assert banner(stored("Check"))[1] in text
    assert "Thin-walled beam elements" in text


def test_the_reading_and_the_sense_of_each_axial_force_follow_the_signs(path):
    assert "800 kN compression" in stored("Check")["A5"]
    assert "pinned at Foot L and Foot R" in stored("Frame")["A5"]
    assert [stored("Schedule").get(f"Z{row}") for row in (16, 19)] == [None, "compression"]
    signs = next(at for at, value in stored("Schedule").items() if value == "signs")
    changes = {beside("Check", "signs"): "tension positive"}
    sheets = seen(path, changes | {f"Schedule!G{signs[1:]}": "tension positive"})
    assert "800 kN tension" in sheets["Check"]["A5"]
    assert sheets["Schedule"]["Z19"] == "tension"
    assert "520 kN tension" in text_of(sheets["Schedule"])


def test_a_column_can_be_inserted_in_the_input(path):
    header = int(re.search(r"\d+", beside("Check", "Loads", 1))[0])
    load = {f"A{header + 1}": "point", f"C{header}": "note", f"D{header + 1}": 3000.0}
    load |= {f"F{header + 1}": -70.0}
    changes = {"Check!C:C": INSERT, "Schedule!F:F": INSERT}
    changes |= {f"Check!{at}": value for at, value in load.items()}
    changes |= {"Schedule!F14": "gamma_M1", "Schedule!F19": 1.1}
    changes[beside("Schedule", "One member in full", 1)] = "C1"
    sheets = seen(path, changes)
    loads = [["Loads", None, None], ["type", "x", "value"], ["point", 3000.0, -70.0]]
    assert f"{GEM_UTIL(MODEL, loads):.3f}" in banner(sheets["Check"])[1]
    assert sheets["Schedule"]["U19"] == pytest.approx(GEM_UTIL(MODEL, "gamma_M1", 1.1))
    assert "Pick any name" in text_of(sheets["Schedule"])
    # The last column, which the new one has pushed along, still reaches the member in full.
    assert "Steel in fire" in text_of(seen(path, {"Schedule!F:F": INSERT})["Schedule"])


def test_fire_shows_its_steps_and_the_critical_temperature(path):
    fire = {"N": 520.0, "M_end": -208.0, "temperature": 450.0}
    changes = {beside("Check", label): value for label, value in fire.items()}
    sheets = seen(path, changes | {beside("Frame", "temperature"): 500.0})
    theta_cr = GEM_THETA_CR(MODEL, list(map(list, fire.items())))
    for name in ("Check", "Schedule"):
        text = text_of(sheets[name])
        assert f"critical temperature {int(theta_cr)} °C" in text
        assert "Steel in fire" in text
        assert "adaptation of Ferreira" in text
    # Ferreira et al. give a ratio of 1.217.
    utilisation = float(re.search(r"\d\.\d+", banner(sheets["Check"])[1])[0])
    assert utilisation == pytest.approx(1 / 1.217, rel=0.02)
    assert banner(sheets["Frame"])[0] == "FAIL"
    assert "Utilisation against temperature" in text_of(sheets["Frame"])


def test_bad_input_names_its_cell_and_leaves_no_number(path):
    cell = beside("Check", "tw")
    changes = {cell: "thin", beside("Frame", "span"): "wide", beside("Functions", "h"): -1.0}
    sheets = seen(path, changes | {"Schedule!G7": "S999"})
    verdict, cause = banner(sheets["Check"])
    assert verdict == "ERROR"
    assert f'cell {cell.partition("!")[2]}: tw = "thin"' in cause
    assert "Portal, cell B7: span = wide" in banner(sheets["Frame"])[1]
    assert re.match("Common values.*S999", banner(sheets["Schedule"])[1])
    for name in ("Check", "Frame"):
        assert not re.search(r"\d\.\d\d", " ".join(map(str, results(sheets[name]).values())))
    assert "OK" not in sheets["Schedule"].values()


def test_an_error_value_in_the_input_is_reported(path):
    load = beside("Check", "N")
    sheets = recalculate(path, {load: "=1/0", "Schedule!D16": "=1/0"})
    verdict, cause = banner(sheets["Check"])
    assert verdict == "ERROR"
    assert re.search(rf"(Row |B){load.partition('!B')[2]}\b", cause)
    assert [sheets["Schedule"][f"S{row}"] for row in (16, 17)] == ["ERROR", "OK"]


@pytest.mark.parametrize("place", ["Check!K30", "Check!A150", "Frame!N100", "Schedule!D43"])
def test_input_outside_the_range_stops_the_verdict(path, place):
    verdict, cause = banner(seen(path, {place: 900.0})[place.partition("!")[0]])
    assert verdict == "ERROR"
    assert "where it is not read" in cause


def test_warnings_reach_the_verdict_and_the_first_page(path):
    changes = {beside("Check", "analysis"): "first order", beside("Frame", "purlins"): 400.0}
    sheets = seen(path, changes | {beside("Check", "name"): '#import "x"'})
    assert banner(sheets["Check"])[1].endswith("1 warning.")
    assert sheets["Check"]["L12"].startswith("In-plane buckling is not checked")
    assert sheets["Check"]["A3"] == 'Member:  #import "x"'
    assert "No room for all purlins" in banner(sheets["Frame"])[1]


def test_purlins_that_are_left_out_are_named_by_the_command_line(path, tmp_path, capsys):
    recalculate(path, {beside("Frame", "purlins"): 400.0}, save_as=tmp_path / "saved.xlsx")
    main(["check", str(tmp_path / "saved.xlsx"), "--sheet", "Frame"])
    said = " ".join(capsys.readouterr().out.split())
    assert "No room for all purlins or rails: the last are left out." in said


def test_the_verdict_warns_when_only_6_3_3_fails(path):
    plates = dict.fromkeys(("h", "h_end", "b", "tf", "tw", "weld", "braces", "M_end"))
    beam = {"section": "IPE 400", "N": 480.0, "M_start": 100.0, "M_end": -100.0, "ltb": "rolled"}
    beam |= {"chi_rule": "interpolate"}
    changes = {beside("Check", label): value for label, value in (plates | beam).items()}
    check = seen(path, changes)["Check"]
    assert banner(check)[0] == "OK"
    assert "The second opinion warns" in banner(check)[1]
    assert {"FAIL", "Warning"} <= set(check.values())


def test_the_portal_cells_fill_the_tables(path):
    portal = {"span": 12000.0, "pitch": 15.0, "purlins": 1500.0, "fly_braces": 3.0, "feet": "fixed"}
    cells = seen(path, {beside("Frame", name): value for name, value in portal.items()})["Frame"]

    def table(title, columns):
        top = int(re.search(r"\d+", beside("Frame", title, 2))[0])
        return [[cells.get(f"{c}{row}") for c in columns] for row in range(top, top + 50)]

    rafter = 6000 / math.cos(math.radians(15))
    assert table("Nodes", "ACD")[2] == ["Ridge", 6000, round(6000 + 6000 * math.tan(math.pi / 12))]
    assert table("Supports", "D")[0] == ["fixed"]
    purlins = [row[1:] for row in table("Restraints", "ACF") if row[0] == "Rafter R"]
    assert purlins == [[round(rafter - 1500 * i), "fixed" if i == 3 else None] for i in (1, 2, 3)]
    assert banner(cells)[0] == "OK"


def portal(path, **cells):
    return seen(path, {beside("Frame", name): value for name, value in cells.items()})["Frame"]


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("span", 20.0, "= 20. Give a plain number in mm, from 2000"),
        ("eaves", None, "is blank. Give a plain number in mm"),
        ("eaves", "6 m", "= 6 m. Give a plain number in mm"),
        ("purlins", 1.7, "= 1.7. Give a plain number in mm, from 300 to 20000, or leave it blank"),
        ("fly_braces", 1.5, "= 1.5. Give a whole number"),
        ("snow", 4000.0, "= 4000. Give a plain number in kN/m"),
        ("feet", "hinged", "= hinged. Choose pinned or fixed."),
    ],
)
def test_a_bad_portal_cell_is_named_with_its_cure(path, name, value, words):
    cells = portal(path, **{name: value})
    place = beside("Frame", name).partition("!")[2]
    assert banner(cells)[0] == "ERROR"
    assert banner(cells)[1].startswith(f"Portal, cell {place}: {name} {words}")
    assert "error" not in cells.values()


def test_a_blank_portal_load_is_0_and_a_blank_spacing_is_none(path):
    blank = portal(path, snow=None, purlins=None, rails=None, fly_braces=None)
    # No purlin or rail falls on a member at these spacings.
    spelt = portal(path, snow=0.0, purlins=20000.0, rails=20000.0, fly_braces=0.0)
    assert banner(blank)[1].startswith("Utilisation")
    assert results(blank) == results(spelt)


def test_the_portal_is_not_blamed_once_its_tables_are_typed_over(path):
    formulas = opened(values=False)["Frame"]["A6:M185"]
    values = stored("Frame")
    typed = {
        f"Frame!{cell.coordinate}": values.get(cell.coordinate)
        for row in formulas
        for cell in row
        if cell.data_type == "f"
    }
    typed[beside("Frame", "span")] = None
    assert banner(seen(path, typed)["Frame"]) == banner(stored("Frame"))
    assert "S999" in banner(seen(path, typed | {beside("Frame", "steel"): "S999"})["Frame"])[1]


def test_the_results_of_a_frame_that_sways_close_by_hand(path):
    sizes = {"span": 30000.0, "eaves": 9000.0, "h_foot": 250.0, "h_knee": 550.0}
    cells = portal(path, **sizes, purlins=1000.0, rails=1200.0)
    alpha_ult_k, alpha_cr, slenderness, *_ = (
        value for at, value in results(cells).items() if re.fullmatch("[A-Z]+8", at)
    )
    assert slenderness == pytest.approx(math.sqrt(alpha_ult_k / alpha_cr))
    assert "with sway" in cells.values()
    assert "with sway" not in visible("Frame", stored("Frame")).values()
    assert "need not add to 100 %" in text_of(cells)


def test_the_second_opinion_folds_only_what_does_not_apply(path):
    def methods(cells):
        return [v for at, v in cells.items() if at[0] == "L" and re.fullmatch(r"6\.3\.\d", str(v))]

    assert methods(visible("Check", stored("Check"))) == ["6.3.4"] * 4 + ["6.3.1", "6.3.2", "6.3.3"]
    beam = dict.fromkeys(("h", "h_end", "b", "tf", "tw", "weld", "N")) | {"section": "IPE 500"}
    cells = seen(path, {beside("Check", label): value for label, value in beam.items()})["Check"]
    assert methods(cells) == ["6.3.4"] * 4 + ["6.3.1"] + ["6.3.2"] * 4 + ["6.3.3"] * 5


def test_a_bad_row_of_the_schedule_shows_no_number(path):
    picked = beside("Schedule", "One member in full", 1)
    cells = seen(path, {"Schedule!D16": "six", picked: "B1"})["Schedule"]
    assert [cells[f"{column}16"] for column in "TUVWXY"] == ["–"] * 6
    assert banner(cells)[1].startswith("5 OK, 0 FAIL, 1 with bad input.")
    assert not [v for v in cells.values() if isinstance(v, float) and v > 1e5]
    assert not re.search(r"E\+?99|\d{9}|∞|[Uu]tilisation", text_of(cells))


def test_a_bad_row_of_the_schedule_spoils_no_other(path):
    changes = {"Schedule!D16": "six", "Schedule!P17": 100.0, "Schedule!A18": "=1+1"}
    cells = seen(path, changes | {beside("Schedule", "One member in full", 1): "=1+1"})["Schedule"]
    assert [cells[f"S{row}"] for row in range(16, 20)] == ["ERROR", "FAIL", "OK", "OK"]
    assert cells["T19"] == pytest.approx(GEM_UTIL(MODEL))
    assert banner(cells)[0] == "ERROR"
    assert 'cell D16: length = "six"' in text_of(cells)
    assert cells["A18"] == "=1+1"
    assert "Pick any name" in text_of(cells)


def test_a_copy_of_the_check_sheet_works_by_itself_and_takes_more_rows(path):
    last_load = re.search(r"\d+", beside("Check", "Restraints", -1))[0]
    arguments = [Path(__file__).parents[1] / "hosts", calc().address, path.as_uri()]
    arguments += [beside("Check", "N").partition("!")[2], last_load]
    command = [UNO_PYTHON, "-I", "-B", "-c", COPY_AND_EDIT, *arguments]
    found = json.loads(subprocess.run(command, capture_output=True, check=True, timeout=600).stdout)
    load = [["Loads", None, None], ["type", "x", "value"], ["point", 3000.0, -70.0]]
    assert f"{GEM_UTIL(MODEL):.3f}" in banner(found["Check"])[1]
    assert f"{GEM_UTIL(MODEL, load, 'N', 1200.0):.3f}" in banner(found["Second"])[1]
    assert found["charts"] == [[2]] * 9


def test_the_first_page_follows_the_method(path):
    changes = {beside("Check", "method"): "GMNIA", beside("Frame", "amplifier"): "GMNIA"}
    sheets = seen(path, changes)
    check, frame = sheets["Check"], sheets["Frame"]
    assert check["A1"] == "Member check by GMNIA, EN 1993-1-5, Annex C"
    first_page = r"[L-Z]([1-5]?\d|6[0-5])"
    page = text_of({at: v for at, v in check.items() if re.fullmatch(first_page, at)})
    for words in ("Path: ", "Yield in the flanges", "Out of plane: Buckling mode", "class 4"):
        assert words in page
    assert not re.search(r"omograph|χ|U_b|α_ult", page)
    *_, alpha_u, required, U, utilisation = (
        v for at, v in check.items() if re.fullmatch(r"\D+8", at) and isinstance(v, float)
    )
    assert [required / alpha_u, U] == pytest.approx([utilisation] * 2)
    assert utilisation == pytest.approx(GEM_UTIL(MODEL, "method", "GMNIA"))
    assert "General Method" in frame["A1"]
    for words in ("Path in plane", "Yield in the flanges", "Nomograph"):
        assert words in text_of(frame)
