"""Label rows and pairs. Expected values are the typed ones, converted by hand to N and mm."""

import datetime as dt
from dataclasses import fields

import numpy as np
import pytest

from gem_xl.cells.reading.values import read_grade, read_number, read_section
from gem_xl.cells.vocabulary.labels import LABELS, TABLES
from gem_xl.cells.vocabulary.lookup import find_label
from gem_xl.errors import InputError
from gem_xl.model import FIXED, Load, Options, Restraint, Section, Support
from tests.cells.grids import BEAM, EXAMPLE, UNLOADED, bare, read, refusal, swapped, warnings_of


def test_the_example():
    model = read(EXAMPLE)
    (member,) = model.members
    assert member.sections == (
        (0, Section(400, 220, 14, 8, weld=4)),
        (6000, Section(1000, 220, 14, 8, weld=4)),
    )
    assert (member.steel, member.align, model.title.name) == ("S275", "top", "Column C1")
    assert model.loads == (Load("thrust", 800e3), Load("moment", 320e6, 6000))
    assert model.supports == (
        Support(0, FIXED, FIXED, assumed=True),
        Support(6000, w=FIXED, assumed=True),
    )
    forks = {Restraint(x, v=FIXED, twist=FIXED, assumed=True) for x in (0, 2500, 4500, 6000)}
    assert set(model.restraints) == forks


@pytest.mark.parametrize(
    ("label", "row"),
    [
        *(("length", [name, 6000]) for name in ("L", " LENGTH: ", "Length\xa0", "L =", "span")),
        *(("length", [name, 6]) for name in ("L [m]", "length (m):", "L, m", "length in m")),
        *(("length", ["L", 6, unit]) for unit in ("m", "[m]", "metres", "m (between columns)")),
        *(
            ("length", ["L", text])
            for text in ("6 m", "6,0m", "600 cm", "6\xa0000", "6'000", "6e3")
        ),
        *(("length", ["L", text]) for text in ("6.000,0", "6,000.0", "6 000,000", "+6000.")),
        ("length", ["length", "6 m", "mm"]),
        ("length", ["length", 6000, "between the columns"]),
        ("length", ["length", "=", 6, "m"]),
        ("length", [None, "", "length", np.int64(6000)]),
        *(
            ("N", [text])
            for text in ("N = 800", "N=0.8 MN", "N_Ed: 800", "N 800 kN", "N [N] = 8e5")
        ),
        ("N", ["N = 0,8", "MN"]),
        *(("N", [name, 800]) for name in ("Axial force N", "Axial force, N_Ed [kN]", "N_c,Ed")),
        *(("N", [name, 8e5]) for name in ("Axial force [N]", "Axial force in N", "N (N)")),
        ("N", ["Axial force N = 800"]),
        *(("length", [name, 6]) for name in ("Span L [m]", "Length, L (m)", "Length (L) [m]")),
        ("tf", ["Flange thickness (t_f):", 14]),
        ("steel", ["steel", "Grade S275"]),
        ("N", ["N_Ed", np.float32(800), "KN"]),
        ("N", ["NEd", 80000, "daN"]),
        *(("M_end", ["M end", "−320", unit]) for unit in ("kN·m", "kN.m", "kN-m", "kN m", "-")),
        ("M_end", ["M_end", "– 32000 kNcm"]),
        ("M_end", ["M (end) [Nmm]", -320e6]),
        ("tf", ["t_f", "1,4 cm"]),
        ("tw", ["Web thickness", 0.008, "m"]),
        *(
            ("steel", ["Grade", text])
            for text in ("s 275 J2", "S275JR", "S275J2+N", 275, "S275 NL")
        ),
        ("steel", ["steel = S275"]),
        ("align", ["Align:", "TOP "]),
        ("braces", ["braces", "2,5; 4,5 m"]),
        ("braces", ["braces [m]", "2.5;4.5;"]),
        ("braces", ["braces", "2500; 75%", "mm"]),
    ],
)
def test_other_spellings_give_the_same_model(label, row):
    assert read(swapped(EXAMPLE, label, row)) == read(EXAMPLE)


@pytest.mark.parametrize(
    ("row", "option", "value"),
    [
        (["γM1", "1,1"], "gamma_M1", 1.1),
        (["γ_M,fi", 1.2], "gamma_M_fi", 1.2),
        (["E", "205 GPa"], "E", 205000),
        (["E", 21000, "kN/cm²"], "E", 210000),
        (["ν", "0,25"], "nu", 0.25),
        (["θ", "450 ºC"], "temperature", 450),
        (["e0", "2 cm"], "imperfection", 20),
        (["imperfection", "Formula (5.10)", "mm"], "imperfection", "formula"),
        (["analysis", "1st-order"], "analysis", "first order"),
        (["fy_from", 10025], "fy_from", "EN 10025"),
        (["class rules", "semicomp"], "class_rules", "SEMI-COMP"),
        (["curve LT", "C"], "curve_LT", "c"),
        (["k factors", "annex a"], "k_factors", "A"),
        (["Mcr", 90], "M_cr", 90e6),
        (["Lcr,z", "3 m"], "Lcr_z", 3000),
        (["elements", 40.0], "elements", 40),
        (["elements", "auto"], "elements", None),
        (["temperature", None, "°C", "Blank is no fire"], "temperature", None),
    ],
)
def test_options(row, option, value):
    assert getattr(read([*BEAM, row]).options, option) == value


@pytest.mark.parametrize(
    ("label", "row", "words"),
    [
        ("N", ["N", "1,000"], "row 11, column 2|could be 1 or 1000"),
        ("N", ["N", "-12,500 kN"], "could be -12.5 or -12500"),
        ("N", ["N", 800, "kNm"], "row 11, column 2|moment|Use kN"),
        ("N", ["N", 80, "t"], "not known"),
        ("N", ["N", "80 kips"], "not known"),
        ("N", ["N (tension)", 800], "tension"),
        ("N", ["N", 800, "N is compression"], "a unit or a note"),
        *(
            ("N", [name, 800], "symbol or newtons")
            for name in ("Axial force (N)", "axial force, N")
        ),
        *(("N", [text], "row 11, column 1|in two") for text in ("N ≈ 800", "N -> 800", "N800")),
        ("N", ["N", -800, "kN", "compression"], "row 11, column 2|Drop the sign"),
        ("N", ["N", -800, "kN (compression)"], "Drop the sign"),
        ("N", ["N_t,Ed", 800], "tension negative"),
        ("N", ["N", "nil"], "blank"),
        ("N", ["M1 100 kNm"], "looks like a load"),
        ("N", ["N", True], "TRUE is not a number"),
        ("N", ["N", "8OO"], "not known"),
        ("N", ["N", "800-"], "not a number"),
        ("N", ["N", float("nan")], "finite"),
        ("N", ["N", 10**400], "finite"),
        ("N", ["N", 1e308], "possible size"),
        ("N", ["N", "#N/A"], "row 11, column 2|#N/A"),
        ("N", ["N", 800, "kN", "#DIV/0!"], "row 11, column 4|#DIV/0!"),
        ("N", ["N", -2146826243], "#SPILL!"),
        ("N", ["N", -2146826246.0], "#N/A"),
        ("N", ["N", "Err:502"], "Err:502"),
        ("N", ["N", None, 800], "row 11, column 3|belongs"),
        ("N", ["N", None, "kN", "800"], "row 11, column 4|belongs"),
        ("N", ["N", 800, 5], "where the unit"),
        ("N", ["N", 800, "kN", None, "q", 5], "row 11, column 5|among the notes"),
        ("N", ["N", 800, "kN", None, "x", "v"], "among the notes"),
        ("N", ["Loads", None, "N = 800"], "row 11"),
        ("N", ["N = 800; q = 5"], "row 11"),
        ("N", ["N = 800", "q = 5"], "row 11, column 2|a row of its own"),
        ("N", ["P", 5, "N", 800], "row 11, column 3|among the notes"),
        ("N", ["NEdd = 800"], "not a label"),
        ("N", [800], "no label"),
        ("N", ["M", 800], "M_start and M_end"),
        ("N", ["length", 5000], "already given at row 3"),
        ("N", ["section", "IPE 400"], "contradicts section"),
        ("N", ["fy", 355], "contradicts steel"),
        ("N", ["sway", "code"], "for frames"),
        ("N", ["combination", "ULS"], "no Combinations"),
        ("N", ["ends", None, "fixed"], "belongs"),
        ("N", ["ends: fixd"], 'Did you mean "fixed"'),
        ("N", ["ends", "fixed"], "straight into the support"),
        ("N", ["E", 210], "row 11, column 2|GPa"),
        ("N", ["γM1", 0.9], "row 11, column 2|outside 1 to"),
        ("N", ["temperature", 1201], "20 to 1200"),
        ("N", ["temperature", 700, "K"], "not known"),
        ("N", ["elements", 2.5], "whole number"),
        ("N", ["elements", 1e9], "1 to 1000"),
        ("N", ["r", 10], "not both"),
        ("N", ["b_bottom", 0], "no flange"),
        ("length", ["lenght", 6000], 'row 3, column 1|Did you mean "length"'),
        ("length", ["lenght", None, "mm"], 'Did you mean "length"'),
        ("length", ["length", 6], 'row 3, column 2|write "6 m"'),
        ("length", ["length", 6, "mm"], 'write "6 m"'),
        ("length", ["length [m]", 6, "mm"], "two units"),
        ("length", ["length", "600 cm", "m"], "two units"),
        ("length", ["length", None], "length is missing"),
        ("tf", ["tf", dt.datetime(2026, 5, 14)], "row 7, column 2|date"),
        ("tf", ["tf", "14. Mai"], "date"),
        ("tf", ["tf", 46156.0], "date"),
        ("tf", ["tf", 200], "no web"),
        ("tf", ["tf", None], "tf is missing"),
        ("h_end", ["h_end", 30], "row 5, column 2|h_end = 30"),
        ("steel", ["steel", "S690"], "give fy"),
        ("braces", ["braces", 0.5], 'row 13, column 2|"50%"'),
        ("braces", ["braces", "2.5; 4.5", "mm"], '"2.5 m"'),
        ("braces", ["braces", 7000], "beyond the member's end (6000 mm)"),
        ("braces", ["braces", "2500,4500"], '";"'),
        ("braces", ["braces", 2500, 4500], '";"'),
        ("braces", ["braces", "25; 50%"], "its unit"),
    ],
)
def test_refusals_name_the_cell_and_the_cause(label, row, words):
    message = refusal(swapped(EXAMPLE, label, row))
    assert all(word in message for word in words.split("|")), message


@pytest.mark.parametrize(
    ("row", "word"),
    [
        (["N", 800, "tension"], "taken as a note"),
        (["N", "1.200 kN"], "decimal point"),
        (["E", 21000], "Check its unit"),
        (["imperfection", 5.1], "Table 5.1"),
    ],
)
def test_likely_slips_get_a_warning(row, word):
    assert word in warnings_of([*BEAM, row])


@pytest.mark.parametrize("blank", [None, "", " ", "\xa0"])
def test_headings_margins_and_blanks(blank):
    rows = [["Check of column C1", blank, blank, "Rev A", blank, dt.date(2026, 1, 2)], [blank] * 5]
    headings = ["Steel", "Loads", "Fire", "1. Geometry", "Sections", "Supports", "Combinations"]
    headings += ["Note: design values", "Steel design to Eurocode", "Ends", "Members", "6.3.4"]
    for heading, row in zip([*headings, "Analysis"], EXAMPLE, strict=True):
        rows += [[blank, heading], [blank, *row, blank], []]
    assert read(rows) == read(EXAMPLE)


def test_a_whole_column():
    assert read([[None] * 4] * 3000 + EXAMPLE + [[None] * 4] * 1_045_000) == read(EXAMPLE)
    assert "row 500014" in refusal(EXAMPLE + [[""] * 2] * 500_000 + [["", 0.0]] + [[""] * 2] * 5000)


def test_true_is_not_remembered_as_one():
    assert read([*BEAM, ["gamma_M1", 1.0]]).options.gamma_M1 == 1
    assert "TRUE" in refusal([*BEAM, ["gamma_M1", True]])


def test_pairs_and_shapes_of_range():
    beam = read(BEAM)
    assert read("section", "IPE400", "steel", "S355", "length", 6000, "q", 20, None, "") == beam
    assert read(UNLOADED, [["q"]], [[20.0]]) == beam
    assert read(tuple(map(tuple, UNLOADED)), ["q", 20, "kN/m"]) == beam
    assert read(np.array(BEAM, dtype=object)) == beam
    assert read(UNLOADED, "q = 20") == beam
    assert read(BEAM, "q", None, "temperature", "") == beam
    assert read(BEAM, "braces", [[2000.0], [None], ["mid"]]) == read(BEAM, "braces", "2000;3000")
    assert "no value after it" in refusal(BEAM, "temperature")
    assert "one cell" in refusal(BEAM, "q", [[1, 2]])
    assert "argument 3" in refusal(BEAM, "q", "much")
    assert "has no label" in refusal(BEAM, None, 5.0)
    assert 'Did you mean "temperature"' in refusal(BEAM, "temprature", 500)
    assert "range 2, row 1, column 2" in refusal(UNLOADED, [["q", "x"]])
    assert "no input" in refusal()


def test_later_arguments_override():
    assert read(BEAM, "q", 5).loads[0].value == 5
    member = read(BEAM, "fy", 300).members[0]
    assert (member.steel, member.fy) == (None, 300)
    assert bare(BEAM, "fy", 300, "steel", "S355") == bare(BEAM) == bare([*BEAM, ["fy", 355]])
    plates = ("h", 500, "b", 200, "tf", 12, "tw", 8)
    assert read(BEAM, *plates).members[0].sections[0].section == Section(500, 200, 12, 8)
    assert bare(BEAM, *plates, "section", "IPE 400") == bare(BEAM)
    assert "contradicts" in refusal(BEAM, "tw", 10)
    start, end = read(EXAMPLE, "section", "IPE 400").members[0].sections
    assert (start.section.h, end.section.h, end.section.r, end.section.weld) == (400, 1000, 21, 0)
    assert "still tapers" in warnings_of(EXAMPLE, "section", "IPE 400")


def test_defaults_are_noted_only_where_they_matter():
    def noted(*arguments):
        return {each.text.split()[0] for each in read(*arguments).notes}

    assert noted(EXAMPLE) == {"ends"}
    assert noted(BEAM) == {"ends", "load_height"}
    assert noted(BEAM, "ends", "pinned", "load_height", "top") == set()
    assert noted(swapped(swapped(EXAMPLE, "align"), "weld")) == {"ends", "align", "weld"}


def test_the_title_block_is_text():
    rows = [["name", "=1+1"], ["job", 2401.0], ["date", 46023.0], ["note", "a\nb"], ["note", "c"]]
    title = read(BEAM + rows).title
    assert (title.name, title.job, title.date, title.note) == (
        "=1+1",
        "2401",
        "2026-01-01",
        "a b c",
    )


def test_plain_arguments():
    assert read_number([["0,643"]], "U_k") == 0.643
    assert read_number("64.3 %", "U_k") == pytest.approx(0.643)
    assert read_number("450 °C", "temperature") == 450
    assert read_grade("s 460 NL") == "S460"
    assert read_section("HEB 300").h == 300
    for bad in (None, "1,000", True, "#N/A", "3 m", [[1, 2]], dt.date(2026, 1, 1)):
        with pytest.raises(InputError, match="U_k"):
            read_number(bad, "U_k")
    with pytest.raises(InputError, match="IPE 400"):
        read_section("IPE 401")


def test_every_option_has_a_label_and_every_spelling_one_meaning():
    assert {each.name for each in fields(Options)} <= LABELS.keys()
    for title, labels in [
        ("any label", LABELS.values()),
        *((t, TABLES[t].columns) for t in TABLES),
    ]:
        for label in labels:
            for name in (label.name, label.header, *label.spellings):
                assert find_label(name, title).label is label, name


@pytest.mark.parametrize("name", [each.name for each in fields(Options) if each.default])
def test_declared_defaults_are_the_models(name):
    given = LABELS[name].default
    assert getattr(Options(), name) in (given, given[0].isdigit() and float(given))
