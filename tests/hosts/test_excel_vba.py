"""The VBA by itself: how it is built, what it sends, and what it shows when Python is missing."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from oletools.mraptor import MacroRaptor
from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import Application
from pyopenvba.interpreter._objects import MemberSpec
from pyvbaanalysis import analyze_office_file

from gem_xl.hosts import vba
from gem_xl.hosts.vba.generate import HELP_LENGTH
from tests.hosts.calls import FUNCTIONS, MODEL, WORKBOOK, every_function, write_model
from tests.hosts.vba_host import Excel, modules_of

VALUE = {"error": 2015}
NAME = {"error": 2029}


class Machine:
    """Stands in for Windows, and records what is asked of it."""

    def __init__(self, **replies):
        self.replies = dict.fromkeys(("exists", "load", "activate"), True)
        self.replies |= {"setting": "x", "call_udf": 1.0, **replies}
        self.asked = []

    def __call__(self, action, *arguments):
        self.asked.append((action, *arguments))
        return self.replies[action]

    @property
    def sent(self):
        return self.asked[-1][3][1:]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("vba") / "model.xlsm"
    write_model(xlsx := io.BytesIO())
    path.write_bytes(vba.add_macros(xlsx.getvalue()))
    return path


@pytest.fixture(scope="module")
def add_in(book):
    path = book.with_name("GeM.xlam")
    path.write_bytes(vba.add_in())
    return path


def test_the_same_workbook_gives_the_same_bytes():
    write_model(xlsx := io.BytesIO())
    assert vba.add_macros(xlsx.getvalue()) == vba.add_macros(xlsx.getvalue())


def test_the_add_in_is_one(add_in):
    assert b"addin.macroEnabled" in zipfile.ZipFile(add_in).read("[Content_Types].xml")


@pytest.mark.parametrize("which", ["add-in", "workbook"])
def test_another_reader_finds_our_source_and_the_analyser_no_fault(which, add_in):
    path = add_in if which == "add-in" else WORKBOOK
    found = {name: code for _, _, name, code in VBA_Parser(str(path)).extract_macros()}
    for name, source in vba.modules().items():
        assert found[f"{name}.bas"].replace("\r\n", "\n") == source
    faults = [p.message for problems in analyze_office_file(str(path)).values() for p in problems]
    assert faults == []


def test_the_source_is_within_the_limits_of_vba():
    for source in vba.modules().values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(.* _\n){25}", source)


@every_function
def test_a_declaration_suits_every_host(function):
    names = [argument.name.lower() for argument in function.arguments]
    assert len(set(names)) == len(names)  # VBA ignores case.
    assert not {"caller", "k", "argsarray"} & set(names)  # xlwings uses these.
    # Neither VBA nor xlwings can have optional and repeated arguments in one function.
    assert not (any(a.optional for a in function.arguments) and function.arguments[-1].repeated)
    # A host sends a blank for an argument that is left out.
    assert set(function.call.__defaults__ or ()) <= {None}
    assert function.help and all(argument.help for argument in function.arguments)


@pytest.mark.parametrize("which", ["book", "add_in"])
def test_the_function_wizard_has_every_text_and_no_macro_runs_by_itself(which, request):
    """The texts stand where Excel 365 saves them after Application.MacroOptions."""
    path = request.getfixturevalue(which)
    source = "\n".join(code for *_, code in VBA_Parser(str(path)).extract_macros())
    scan = MacroRaptor(source)
    scan.scan()
    assert not scan.autoexec and not scan.suspicious

    workbook = ElementTree.fromstring(zipfile.ZipFile(path).read("xl/workbook.xml"))
    tags = [child.tag.partition("}")[2] for child in workbook]
    assert tags[tags.index("sheets") + 1] == "functionGroups" and tags[-1] == "extLst"
    groups = workbook.find("{*}functionGroups")
    assert [group.get("name") for group in groups] == ["GeM (Eurocode 3)"]
    category = int(groups.get("builtInGroupCount")) + 1
    helps = {
        name.get("name"): [each.text for each in name.iterfind(".//{*}argumentDescription")]
        for name in workbook.iterfind("{*}extLst//{*}definedName")
    }
    described = dict(re.findall(r'Attribute (\w+)\.VB_Description = "(.+)"', source))
    for function in FUNCTIONS:
        wanted = [argument.help for argument in function.arguments]
        assert helps.get(function.name, []) == wanted
        assert len(function.help) <= len(described[function.name]) + 1 <= HELP_LENGTH
        assert rf'{function.name}.VB_ProcData.VB_Invoke_Func = " \n{category}"' in source
    assert described["GEM_LAMBDA_OP"].startswith("lambda_op: the slenderness")
    assert "U_b = gamma_M1 U_k / chi, after Czepizak" in described["GEM_UB"]


@pytest.mark.parametrize(
    ("call", "sent"),
    [
        ('GEM_UTIL(Range("Model"), "N", 5)', [MODEL, "N", 5]),
        (
            'GEM_VALUE("M_cr", Range("A3:C3"), Range("B5:B6"))',
            ["M_cr", [MODEL[2]], [[400], [1000]]],
        ),
        ('GEM_UTIL(Range("B3"), Range("B4"))', [6000, None]),
        ('GEM_UB(1, 2, "b")', [1, 2, "b", None]),
        ("GEM_UTIL()", []),
        ("GEM_VERSION()", []),
        ('GEM_UTIL(Range("A:C"))', [MODEL]),
        ('GEM_UTIL(Range("A13:XFD1048576"))', [MODEL[12:]]),
        ('GEM_UTIL(Range("X:Y"))', [[[None]] * len(MODEL)]),
        ('GEM_UTIL(Range("B3:C4"))', [[[6000, "mm"], [None, None]]]),
    ],
)
def test_values_are_sent_and_never_objects(book, call, sent):
    machine = Machine()
    assert Excel(book, machine)(call) == 1
    assert machine.sent == sent


def test_dates_stay_dates_and_currencies_keep_their_digits(book):
    excel = Excel(book, machine := Machine())
    for cell, value, style in (("E1", 46054.0, "d-mmm"), ("E2", 1.234567, "$0.00")):
        excel.app.sheet(1).set_value(cell, value)
        excel.app.sheet(1).sheet.vba_get("Range", [cell]).vba_set("NumberFormat", style)
    excel('GEM_UTIL(Range("E1:E2"), Range("E1"), Range("E2"))')
    assert machine.sent == [[[{"date": 46054}], [1.234567]], {"date": 46054}, 1.234567]


def test_a_union_is_refused_since_excel_would_give_only_its_first_block(book):
    excel = Excel(book, Machine())
    assert excel('GEM_UTIL(Range("A1:C5,A7:C14"))') == VALUE
    assert "several blocks" in excel('GEM_CHECK(Range("A1:C5,A7:C14"))')


def test_with_no_install_every_cell_says_so_and_the_user_is_told_once(book, monkeypatch):
    excel = Excel(book, machine := Machine(setting=""))
    visible = MemberSpec("Visible", "property", getter=lambda _: True)
    monkeypatch.setitem(Application._vba_members, "visible", visible)
    assert excel('GEM_UTIL(Range("Model"))') == NAME
    assert re.match(r'ERROR: .*"gem-xl install"', excel('GEM_CHECK(Range("Model"))'))
    assert {action for action, *_ in machine.asked} == {"setting"}
    assert len(excel.app.dialogs) == 1
    machine.replies["setting"] = "x"
    assert excel('GEM_UTIL(Range("Model"))') == 1


@pytest.mark.parametrize("step", ["exists", "load", "activate"])
def test_a_failed_start_is_not_tried_again(book, step):
    excel = Excel(book, machine := Machine(**{step: False}))
    assert excel('GEM_UTIL(Range("Model"))') == NAME
    assert re.match(r'ERROR: .*"gem-xl doctor"', excel('GEM_CHECK(Range("Model"))'))
    assert [action for action, *_ in machine.asked].count(step) == 1


def test_a_failed_start_gives_the_reason_of_the_dll(book):
    # As the DLL words it on a PC where Excel may start no program.
    reason = "Could not create Python process.\nError message: Access is denied.\r\n\nCommand: x"
    assert Excel(book, Machine(activate=reason))("GEM_VERSION()").startswith(
        "ERROR: Python did not start. Could not create Python process. "
        'Error message: Access is denied. Run "gem-xl doctor"'
    )


def test_an_exception_from_the_server_is_an_error_and_not_its_text(book):
    excel = Excel(book, Machine(call_udf={"exception": "Traceback"}))
    assert excel('GEM_UTIL(Range("Model"))') == VALUE
    assert excel('GEM_CHECK(Range("Model"))') == "ERROR: Traceback"


def test_nothing_in_a_workbook_chooses_the_program(book, add_in):
    excel = Excel(book, machine := Machine(setting="from the settings"), modules_of(add_in))
    excel('GEM_CHECK("Command", "other.exe", "Python", "other.exe")')
    started = [asked[1] for asked in machine.asked if asked[0] in ("exists", "load", "activate")]
    assert started == ["from the settings"] * 3
    assert machine.asked[-1][1:3] == ("gem_xl.hosts.excel.server", "call")
    assert not re.search("ActiveWorkbook|Environ|Shell", "".join(vba.modules().values()))
