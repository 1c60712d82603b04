"""`gem-xl report`, read back: the PDF's text by poppler, and the workbook by openpyxl."""

import base64
import csv
import re
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace

import openpyxl
import pytest

from gem_xl import check, read_model
from gem_xl.checks.messages.listing import NOT_CHECKED
from gem_xl.cli import main
from gem_xl.functions.steps import GEM_STEPS
from gem_xl.report import contents
from gem_xl.report.calculation import calculation
from gem_xl.report.document import Document, symbols, text_of
from gem_xl.report.pdf import write_pdf
from gem_xl.report.xlsx import write_xlsx
from gem_xl.version import __version__
from tests.libreoffice import require
from tests.random_models import random_frame, random_member, random_options

#: Ferreira et al., section 4.
EXAMPLE = [
    ["name", "Column C1"],
    ["project", "Warehouse"],
    ["steel", "S275"],
    ["length", 6000],
    ["h", 400],
    ["h_end", 1000],
    ["b", 220],
    ["tf", 14],
    ["tw", 8],
    ["weld", 4],
    ["align", "top"],
    ["N", 800],
    ["M_end", -320],
    ["braces", "2500; 4500"],
]
PORTAL = [
    ["steel", "S355"],
    ["Nodes"],
    ["node", "x", "z"],
    ["A", 0, 0],
    ["B", 0, 5000],
    ["C", 8000, 5000],
    ["D", 8000, 0],
    ["Members"],
    ["member", "from", "to", "section"],
    ["C_1", "A", "B", "HEA 300"],
    ["=1+1", "B", "C", "IPE 400"],
    ["S!A1", "C", "D", "HEA 300"],
    ["Supports"],
    ["node", "u", "w", "ry"],
    ["A", "fixed", "fixed", 7500],
    ["D", "fixed", "fixed"],
    ["Restraints"],
    ["member", "x", "x_end", "z", "v", "twist", "warp"],
    *([name, x, "", "", "fixed", "fixed"] for name in ("C_1", "S!A1") for x in (0, "end")),
    ["=1+1", 0, "end", "top", 450, 3.5],
    ["=1+1", "mid", "", "", "", "", 12],
    ["Loads"],
    ["type", "member", "value", "direction", "case"],
    ["line", "=1+1", 8.25, "down", "G"],
    ["line", "C_1", 3, "right", "W"],
    ["Combinations"],
    ["combination", "G", "W"],
    ["Gravity", 1.35, 0],
    ["Wind", 1, 1.5],
]
HEADER = ["name", "section", "steel", "length", "q"]
#: One grey pixel.
PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg=="
)
both_formats = pytest.mark.parametrize("suffix", [".pdf", ".xlsx"])


def report(folder, rows, suffix, *more):
    source = folder / "input.csv"
    output = folder / f"report{suffix}"
    with source.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return main(["report", str(source), "-o", str(output), *map(str, more)]), output


def pages_of(path):
    require(shutil.which("pdftotext"), "poppler-utils")
    text = subprocess.check_output(["pdftotext", "-layout", path, "-"]).decode()
    return [" ".join(page.replace("\u200b", "").split()) for page in text.split("\f")[:-1]]


def rows_of(path, sheet=0):
    rows = openpyxl.load_workbook(path).worksheets[sheet].iter_rows(values_only=True)
    return [[cell for cell in row if cell is not None] for row in rows]


def read(path):
    if path.suffix == ".pdf":
        return " ".join(pages_of(path))
    sheets = [each for each in openpyxl.load_workbook(path) if each.sheet_state == "visible"]
    cells = (cell for each in sheets for row in each.values for cell in row if cell is not None)
    return " ".join(f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)


@both_formats
def test_the_worked_example(tmp_path, suffix):
    code, output = report(tmp_path, EXAMPLE, suffix)
    text = read(output)
    assert code == 0
    parts = [
        "Input",
        "Sections",
        "Supports",
        "Restraints",
        "Loads",
        "Calculation",
        "Step 10",
        "Figures",
        "Comparison",
        "Assumptions",
        "Not checked",
    ]
    assert re.search(".*".join(parts), text)
    # The published α_ult,k is 1.68 and the ratio 1.43.
    assert re.search(r"\b1\.68\d\b.*\b1\.43\d\b", text)
    for _, message in check(read_model(EXAMPLE)).messages:
        assert " ".join(message.split()[:3]).removesuffix(".") in text


def test_the_report_has_the_steps_of_the_sheet(tmp_path):
    rows = rows_of(report(tmp_path, EXAMPLE, ".xlsx")[1])
    header, *lines = ([text_of(symbols(c)) for c in row if c] for row in GEM_STEPS(EXAMPLE))
    printed = [row for row in rows[rows.index(header) :] if row != header]
    assert printed[: len(lines)] == lines


def test_every_page_has_its_title_block_and_room_to_sign(tmp_path):
    (logo := tmp_path / "logo.png").write_bytes(PNG)
    pages = pages_of(
        report(tmp_path, EXAMPLE, ".pdf", "--office", "Beam & Column", "--logo", logo)[1]
    )
    for i, page in enumerate(pages, 1):
        wanted = (
            "Beam & Column",
            "Warehouse",
            "Column C1",
            f"{i} of {len(pages)}",
            __version__,
            "signature",
        )
        assert all(each in page for each in wanted)


def test_the_workbook_holds_values_and_native_charts(tmp_path):
    (logo := tmp_path / "logo.png").write_bytes(PNG)
    output = report(tmp_path, PORTAL, ".xlsx", "--office", "=A1", "--logo", logo)[1]
    with zipfile.ZipFile(output) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    assert not any(b"<f>" in data for name, data in parts.items() if "worksheets/" in name)
    charts = [data.decode() for name, data in parts.items() if "charts/chart" in name]
    assert len(charts) == 9
    assert "<a:t>=1+1</a:t>" in charts[0]
    assert all(each.startswith("Points!") for c in charts for each in re.findall("<c:f>(.*?)<", c))
    assert parts["xl/media/image1.png"] == PNG


def test_a_frames_input_is_echoed_in_the_units_it_was_typed_in(tmp_path):
    rows = rows_of(report(tmp_path, PORTAL, ".xlsx")[1])
    assert ["C", 8000, 5000] in rows
    assert ["A", "fixed", "fixed", "7500 kN·m/rad"] in rows
    assert ["=1+1", 0, 8000, "top", "450 kN/m per m", "3.5 kN·m/rad per m", "free", "free"] in rows
    assert ["=1+1", 4000, "shear centre", "free", "free", "free", "12 kN·m³"] in rows
    assert ["G", "line", "=1+1", 0, "end", 8.25, "kN/m", "top", "down"] in rows
    assert ["Wind", 1, 1.5] in rows


@both_formats
def test_a_frame_has_its_envelope(tmp_path, suffix):
    text = read(report(tmp_path, PORTAL, suffix)[1])
    width = max(map(len, PORTAL))
    gravity, wind = check(read_model([row + [None] * (width - len(row)) for row in PORTAL])).others
    assert f"C_1 {gravity.members[0].U_b:.3f} {wind.members[0].U_b:.3f}" in text


@both_formats
def test_a_frame_is_called_one_and_its_general_table_says_something(tmp_path, suffix):
    text = read(report(tmp_path, PORTAL, suffix)[1])
    assert "FRAME" in text
    assert "MEMBER" not in text
    assert re.search("General .* steel S355 .* sway code .* Nodes", text)


def test_a_frame_that_sways_shows_the_amplifier_in_its_slenderness(tmp_path):
    slender = [["HEA 120" if cell == "HEA 300" else cell for cell in row] for row in PORTAL]
    rows = rows_of(report(tmp_path, slender, ".xlsx")[1])
    at = next(i for i, row in enumerate(rows) if row[:1] == ["Class"])
    strip = dict(zip(rows[at], rows[at + 1], strict=True))
    alpha_cr = strip["αcr,op with sway"]
    assert strip["λop"] == pytest.approx((strip["αult,k"] / alpha_cr) ** 0.5, rel=1e-3)
    assert any(f"{alpha_cr:g}*" in row for row in rows)
    assert any("* With sway" in str(row) for row in rows)


def test_each_thing_that_is_not_checked_says_so_on_its_own_row(tmp_path):
    rows = rows_of(report(tmp_path, EXAMPLE, ".xlsx")[1])
    assert all(["Not checked", text] in rows for text in NOT_CHECKED)


def test_a_label_does_not_break_within_itself(tmp_path):
    output = report(tmp_path, [*EXAMPLE, ["temperature", 300]], ".pdf")[1]
    assert "fire_imperfection = ambient" in read(output)
    assert "fire_imperfection" in subprocess.check_output(["pdftotext", output, "-"]).decode()


@both_formats
def test_fire(tmp_path, suffix):
    hot = [row for row in EXAMPLE if row[0] != "N"] + [["N", 500], ["temperature", 450]]
    text = read(report(tmp_path, hot, suffix)[1])
    assert "adaptation of Ferreira" in text
    assert "Utilisation against temperature" in text
    assert re.search(r"critical temperature is \d{3} °C", text)


@both_formats
def test_a_schedule_starts_with_its_summary_and_a_bad_row_spoils_no_other(tmp_path, suffix, capsys):
    rows = [
        HEADER,
        ["B1", "IPE 400", "S355", 6000, 20],
        ["B2", "IPE 401", "S355", 6000, 20],
        ["B3", "IPE 200", "S355", 6000, 20],
    ]
    code, output = report(tmp_path, rows, suffix)
    text = read(output)
    assert code == 2
    assert re.search(r"Summary.*B1 .*OK.*B2 ERROR.*IPE 401.*B3 .*FAIL.*1\. B1.*3\. B3", text)
    assert "B2: ERROR" in capsys.readouterr().err
    assert report(tmp_path, rows[:2] + rows[3:], suffix)[0] == 1


def test_a_long_schedule_writes_out_its_most_utilised(tmp_path, monkeypatch):
    monkeypatch.setattr(contents, "MOST_CALCULATIONS", 2)
    rows = [HEADER, *([f"B{q}", "IPE 400", "S355", 6000, q] for q in (5, 15, 2, 10))]
    output = report(tmp_path, rows, ".xlsx")[1]
    assert openpyxl.load_workbook(output).sheetnames[:3] == ["Summary", "2. B15", "4. B10"]
    assert "The calculations of the 2 most utilised follow." in read(output)


def test_too_long_a_schedule_is_refused(tmp_path, capsys):
    rows = [HEADER, *[["B", "IPE 400", "S355", 6000, 5]] * 10_001]
    assert report(tmp_path, rows, ".xlsx")[0] == 2
    assert "Split the schedule" in capsys.readouterr().err


@both_formats
def test_the_warning_that_6_3_3_fails_is_in_the_summary_and_the_calculation(tmp_path, suffix):
    rows = [[*HEADER, "N"], *(["B", "IPE 400", "S355", 6000, q, 300] for q in (1, 19))]
    code, output = report(tmp_path, rows, suffix)
    assert code == 0
    assert read(output).count("The General Method passes") == 2


@both_formats
@pytest.mark.parametrize(
    "text", ["=1+1", '#import "x"', "$x_1$ *a* <b> @c", "<r><t>x</r>", "a/b:[c]?'", "&P &N", "α_x"]
)
def test_a_users_text_stays_text(tmp_path, suffix, text):
    rows = [["name", text], ["project", text], ["note", text], *EXAMPLE[2:]]
    code, output = report(tmp_path, rows, suffix, "--office", text)
    assert code == 0
    assert read(output).count(text) >= 5


def test_only_our_own_symbols_get_subscripts():
    found = symbols("λ_p² of “B_1” and C_2, chi_rule, k_0.2p,θ, so", ["C_2"])
    assert found.runs == ("λ", "p", "² of “B_1” and C_2, chi_rule, k", "0.2p,θ", ", so")


@pytest.mark.parametrize("seed", range(12))
def test_any_model_can_be_written(seed):
    model = random_member(seed) if seed % 4 else random_frame(seed)
    model = replace(model.scaled(40 if seed % 5 == 0 else 1), options=random_options(seed))
    document = Document([calculation("M", model, check(model))[0]], "input.csv")
    assert write_pdf(document).startswith(b"%PDF")
    assert write_xlsx(document).startswith(b"PK")


def test_the_input_is_never_written_over(tmp_path, capsys):
    book = openpyxl.Workbook()
    for row in EXAMPLE:
        book.active.append(row)
    book.save(source := tmp_path / "input.xlsx")
    before = source.read_bytes()
    (other := tmp_path / "other.xlsx").write_bytes(before)
    (tmp_path / "link.pdf").hardlink_to(source)
    for output in (source, tmp_path / "." / "input.xlsx", tmp_path / "link.pdf", other):
        assert main(["report", str(source), "-o", str(output)]) == 2
        assert "another name" in capsys.readouterr().err
        assert output.read_bytes() == before


@both_formats
def test_an_earlier_report_is_replaced_by_the_same_bytes(tmp_path, suffix):
    first = report(tmp_path, EXAMPLE, suffix)[1].read_bytes()
    code, output = report(tmp_path, EXAMPLE, suffix)
    assert code == 0
    assert output.read_bytes() == first


@both_formats
@pytest.mark.parametrize("logo", [None, b"", b"GIF89a", PNG[:40], PNG[:8] + bytes(30) + b"IEND"])
def test_a_bad_logo_is_refused(tmp_path, suffix, logo, capsys):
    if logo is not None:
        (tmp_path / "logo.png").write_bytes(logo)
    code, output = report(tmp_path, EXAMPLE, suffix, "--logo", tmp_path / "logo.png")
    assert (code, output.exists()) == (2, False)
    assert "logo" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("rows", "suffix", "said"),
    [
        (EXAMPLE, ".docx", ".pdf or .xlsx"),
        (EXAMPLE[:4], ".pdf", "was not written"),
        (EXAMPLE, "/none/a.pdf", "cannot be written"),
    ],
)
def test_nothing_is_written_for_bad_input(tmp_path, rows, suffix, said, capsys):
    assert report(tmp_path, rows, suffix)[0] == 2
    assert said in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["input.csv"]


def test_without_typst_a_pdf_says_what_to_install_and_a_workbook_works(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.setitem(sys.modules, "typst", None)
    assert report(tmp_path, EXAMPLE, ".pdf")[0] == 2
    assert "pip install typst" in capsys.readouterr().err
    assert report(tmp_path, EXAMPLE, ".xlsx")[0] == 0


@both_formats
@pytest.mark.parametrize("rows", [EXAMPLE, PORTAL], ids=["member", "frame"])
def test_a_verdict_by_gmnia_shows_its_collapse_and_nothing_of_6_3_4(tmp_path, suffix, rows):
    text = read(report(tmp_path, [["method", "GMNIA"], *rows], suffix)[1])
    calculation_part, found, _ = text.partition("Comparison of methods")
    assert found
    for words in ("Annex C", "Out of plane", "Residual stress", "Path: ", "Yield in the flanges"):
        assert words in calculation_part
    for words in ("Nomograph", "χop", "χ op", "Ub", "General Method, EN"):
        assert words not in calculation_part


@both_formats
def test_the_amplifier_by_gmnia_shows_its_path_beside_the_nomograph(tmp_path, suffix):
    text = read(report(tmp_path, [["amplifier", "GMNIA"], *EXAMPLE], suffix)[1])
    for words in ("Path in plane", "Yield in the flanges", "Nomograph", "governed by 6.3.4"):
        assert words in text
