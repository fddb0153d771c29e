"""The built .xlam: its VBA runs in pyOpenVBA's interpreter, through xlwings' CallUDF, into the core and back."""

import ctypes
import re
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path
from unittest import mock

import pytest
import xlwings
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, member
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, error

from places import ROOT
from xlshear.catalogue import CALCULATIONS
from xlshear.examples import WALL, example_inputs
from xlshear.functions import FUNCTIONS
from xlshear_udfs import setup
from xlshear_udfs.excel import addin, vba, windows
from xlshear_udfs.excel import setup as excel
from xlwings_bridge import OMITTED, server

NA, VALUE, NUM, DIV0, NAME = map(VBAErrorValue, (2042, 2015, 2036, 2007, 2029))
TABLE_18 = pytest.approx(219.6, abs=0.05)


def to_com(value):
    """As pywin32 hands a VARIANT to Python."""
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(to_com(value.get([i])) for i in spans[0])
        return tuple(tuple(to_com(value.get([i, j])) for j in spans[1]) for i in spans[0])
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    return (
        None
        if value is EMPTY
        else OMITTED
        if value is MISSING
        else int(value)
        if type(value).__name__ == "VBAInt"
        else value
    )


def from_com(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    return VBAArray(
        [(0, len(value) - 1), (0, len(value[0]) - 1)],
        items=[cell for column in zip(*value, strict=True) for cell in column],
    )


class Bridge(VBAObject):
    """Stands in for COM and for the DLL that starts Python."""

    def __init__(self):
        self.starts, self.attempts, self.answer = True, 0, None

    @member(kind="method")
    def Start(self):
        self.attempts += 1
        if not self.starts:
            raise error(1000, "Access is denied")
        return self

    @member(kind="method")
    def CallUDF(self, script, name, args):
        if isinstance(self.answer, Exception):
            raise self.answer
        return from_com(server().CallUDF(script, name, to_com(args)) if self.answer is None else self.answer)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlshear.xlam"
    path.write_bytes(addin.build())
    return path


class Excel:
    def __init__(self, built):
        self.app, self.bridge = ExcelApplication(), Bridge()
        self.app.add_workbook()
        sources = addin.installed_sources(built)
        for name in ("XlshearCalls", "XlshearFunctions"):
            self.app.add_module(sources[name], name=name)
        stand_in = (
            "Public held\nSub Hold(b)\nSet held = b\nEnd Sub\nFunction XlshearServer()\nSet XlshearServer = "
            "held.Start()\nEnd Function"
        )
        self.app.add_module(stand_in, name="XlshearBridge")
        self.app.interpreter.run("Hold", [self.bridge])
        self._calls = 0

    def __call__(self, expression, *statements):
        self._calls += 1
        name = f"Call{self._calls}"
        self.app.add_module(
            "\n".join([f"Function {name}()", *statements, f"{name} = {expression}", "End Function"]), name=f"M{name}"
        )
        result = self.app.interpreter.run(name, [])
        return [result.bounds, result.items] if isinstance(result, VBAArray) else result


@pytest.fixture
def call(built):
    return Excel(built)


def aci(fc, *more):
    return f"ACI_VN({', '.join(('1000', '1000', '100', fc, '0.0025', '420', *more))})"


@pytest.mark.parametrize(
    ("content", "expected"),
    [("21", TABLE_18), ("Empty", NA), ('"abc"', VALUE), ("True", VALUE), ("3000", NUM), ("CVErr(2007)", DIV0)],
)
def test_one_cell(call, content, expected):
    assert call(aci('Range("A1")'), f'Range("A1").Value = {content}') == expected


def test_omitted_blank_and_error_in_an_optional_argument(call):
    assert call(aci("21", "", "", "0", "", "", "", "", "", '"SI"')) == TABLE_18
    assert call(aci("21", "", "", 'Range("B1")')) == TABLE_18
    assert call(aci("21", "", "", 'Range("B1")'), 'Range("B1").Value = CVErr(2042)') == NA
    assert call(aci("21", "", "", "CVErr(2045)")) == VBAErrorValue(2045)


def test_a_column_and_a_row_have_an_error_for_each_bad_cell(call):
    fill = (
        'Range("A1").Value = 21',
        'Range("A3").Value = "x"',
        'Range("A4").Formula = "=1/0"',
        'Range("A5").Value = 21',
    )
    assert call(aci('Range("A1:A5")'), *fill) == [[(0, 4), (0, 0)], [TABLE_18, NA, VALUE, DIV0, TABLE_18]]
    assert call(aci('Range("A1:B1")'), 'Range("B1").Value = 3000') == [[(0, 1)], [TABLE_18, NUM]]
    assert call(aci('Range("A1,A5")')) == VALUE


def test_a_currency_format_does_not_round_a_ratio(call):
    fill = ('Range("A1").Value = 0.00254', 'Range("A1").NumberFormat = "$0.00"')
    assert call('ACI_VN(1000, 1000, 100, 25, Range("A1"), 420)', *fill) == pytest.approx(125 + 0.254 * 420)


def test_every_row_by_row_wrapper_reaches_its_function(call):
    for name, calculation in CALCULATIONS.items():
        values = [example_inputs(calculation).get(field.name) for field in calculation.kind.fields]
        typed = ", ".join(
            "" if value is None else f'"{value}"' if isinstance(value, str) else str(value) for value in values
        )
        assert call(f"{name}({typed.rstrip(', ')})") == pytest.approx(
            FUNCTIONS[name](*([[value]] for value in values))[0][0]
        )


def test_a_table_keeps_its_text(call):
    bounds, cells = call('XLSHEAR_MODELS("joint")')
    assert (bounds, cells[:2]) == ([(0, 5), (0, 6)], ["member", "joint"])


def test_python_failing_to_start_is_an_error_and_is_not_retried_for_each_cell(call):
    call.bridge.starts = False
    assert [call(aci("21")), call(aci("28")), call.bridge.attempts] == [NAME, NAME, 1]
    assert call("XLSHEAR_STATUS()") == "did not answer. Access is denied"


def test_the_status_of_a_cell_gives_the_notes(call, monkeypatch):
    monkeypatch.setattr("xlshear.functions.named._notes", ["One core."])
    assert call('XLSHEAR_STATUS(Range("C5"))', 'Range("C5").Value = 219.6') == "running. One core."
    assert call("XLSHEAR_STATUS()") == "running."


def test_a_long_text_is_cut_and_spoils_no_array(call):
    assert call("XLSHEAR_STATUS()") == "running."
    (verdict,) = (server().CallUDF("xlshear_udfs", "WALL_CHECK", ("🙂" * 200, (tuple(WALL), tuple(WALL.values())))),)
    assert (len(verdict.encode("utf-16-le")) <= 510, verdict[-1]) == (True, "…")


@pytest.mark.parametrize("answer", ["Unexpected Python Error", "", EMPTY, False, error(1004)])
def test_nothing_but_a_number_passes_for_a_strength(call, answer):
    call.bridge.answer = answer
    assert call(aci("21")) == VALUE


def test_the_file_is_a_valid_addin_with_help_for_every_function(built):
    with ExcelFile(built) as book:
        assert book.validate() == []
    sources, app = addin.installed_sources(built), ExcelApplication()
    app.add_workbook()
    recording = sources["XlshearHelp"].replace("Application.MacroOptions Macro:=", "Record Macro:=")
    recorder = """Sub Record(Macro, Description, Category, ArgumentDescriptions)
        Debug.Print Macro & "|" & Category & "|" & Description & "|" & Join(ArgumentDescriptions, "|")
    End Sub"""
    app.add_module(recording, name="XlshearHelp")
    app.add_module(recorder, name="Recorder")
    app.add_module(sources["XlshearBridge"], name="XlshearBridge")  # parsed only: it calls the DLL
    app.run("XlshearDescribeAll")
    expected = [
        "|".join((name, "xlshear", each.summary, *(argument.help for argument in each.arguments)))
        for name, each in FUNCTIONS.items()
    ]
    assert [line.split("!", 1)[1].rstrip("\r\n") for line in app.console] == expected
    assert "Module1" not in sources and b"<dc:creator>xlshear<" in zipfile.ZipFile(built).read("docProps/core.xml")
    assert "XlshearDescribeAll" in sources["ThisWorkbook"]
    text = "\n".join(sources.values())
    assert text.isascii() and max(map(len, text.splitlines())) < 1023


def test_a_workbook_has_no_say_in_what_runs(built, tmp_path):
    text = "\n".join(addin.installed_sources(built).values())
    assert not re.search(
        r"ActiveWorkbook|Caller|GetConfig|\.conf|prepare_sys_path|Volatile|Environ|\.Value2? *=|Range\(|Cells\(", text
    )
    (tmp_path / "xlwings.py").write_text("raise SystemExit('imported from the folder of a workbook')")
    flags = vba.server_command("python").split(" -c ")[0].split()[1:]
    started = subprocess.run(
        [sys.executable, *flags, "-c", "import xlwings"], cwd=tmp_path, env={"PYTHONPATH": str(tmp_path)}, check=False
    )
    assert started.returncode == 0


def test_a_path_with_spaces_and_accents_survives_in_vba():
    path, app = 'C:\\Users\\José Ñandú\\東京 & "co"\\pythonw.exe', ExcelApplication()
    app.add_module(f"Function F()\nF = {vba.quoted(path)}\nEnd Function", name="M")
    assert app.run("F") == path


def test_what_we_assume_of_xlwings_holds_in_the_installed_version(built):
    assert xlwings.__version__ == excel.CHECKED_XLWINGS
    stock = addin.installed_sources(Path(xlwings.__file__).with_name("quickstart_addin.xlam"))["xlwings"]
    declarations = re.findall(
        r"Declare PtrSafe Function XLPyDLLActivateAuto.*", addin.installed_sources(built)["XlshearBridge"]
    )
    assert len(declarations) == 2 and all(line.strip() in stock for line in declarations)
    assert "xlwings.serve('$(CLSID)')" in stock


@pytest.fixture
def profile(tmp_path, monkeypatch):
    """A Windows user's folder, in which the add-in of xlwings is already installed."""
    folder = tmp_path / "José María" / "AppData"
    monkeypatch.setenv("APPDATA", str(folder))
    monkeypatch.setattr(excel, "available", lambda: True)
    (folder / "Microsoft/Excel/XLSTART").mkdir(parents=True)
    (folder / "Microsoft/Excel/XLSTART/xlwings.xlam").write_text("theirs")
    return folder


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("has_folder", [True, False])
def test_install_twice_then_uninstall_leaves_the_profile_as_it_was(profile, has_folder, xlshear_command):
    if not has_folder:
        (profile / "Microsoft/Excel/XLSTART/xlwings.xlam").unlink()
        (profile / "Microsoft/Excel/XLSTART").rmdir()
    before = snapshot(profile)
    assert [xlshear_command("install", "--only", "excel")[0] for _ in range(2)] == [0, 0]
    assert str(addin.interpreter()) in addin.installed_sources(excel.addin_path())["XlshearBridge"]
    assert [xlshear_command("uninstall", "--only", "excel")[0] for _ in range(2)] == [0, 0]
    assert snapshot(profile) == before


def test_excel_holding_the_file_changes_nothing(profile, monkeypatch, xlshear_command):
    excel.addin_path().write_text("the earlier release")
    before, replace = snapshot(profile), Path.replace

    def locked(source, target):
        if target == excel.addin_path():
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    status, said, _ = xlshear_command("install", "--only", "excel")
    assert (status, "Close every Excel window" in said, snapshot(profile)) == (2, True, before)


def test_doctor_names_each_broken_link(profile, tmp_path, monkeypatch):
    def broken():
        return [finding.subject.split()[0:2] for finding in excel.diagnose() if not finding.sound]

    monkeypatch.setattr(addin, "dll_folder", lambda: tmp_path)
    assert broken() == [["xlwings'", "DLLs"], ["Add-in", "at"]]
    for name in addin.dll_names():
        (tmp_path / name).touch()
    excel.install()
    assert broken() == []
    monkeypatch.setattr(addin, "interpreter", lambda: tmp_path / "moved.exe")
    assert broken() == [["Python", "at"], ["Add-in", "built"]]


@pytest.mark.parametrize(
    ("prefix", "platform", "free_threaded", "suits"),
    [
        (r"C:\Python313", "win-amd64", 0, True),
        (r"C:\Python311", "win-amd64", None, True),
        (r"C:\Python313", "win-amd64", 1, False),
        (r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.13", "win-amd64", 0, False),
        (r"C:\Python313-32", "win32", 0, False),
        (r"C:\Python313-arm64", "win-arm64", 0, False),
    ],
)
def test_the_script_and_the_command_refuse_the_same_pythons(
    profile, monkeypatch, xlshear_command, prefix, platform, free_threaded, suits
):
    monkeypatch.setattr(sys, "base_prefix", prefix)
    monkeypatch.setattr("sysconfig.get_platform", lambda: platform)
    monkeypatch.setitem(sysconfig.get_config_vars(), "Py_GIL_DISABLED", free_threaded)
    script = (ROOT / "install-xlshear.cmd").read_text()
    with pytest.raises(SystemExit) as ended:
        exec(re.search('set "SUITABLE=(.*)"', script)[1], {})
    assert script.count('-c "%SUITABLE%"') == script.count(" -c ") and '"%PRIVATE%" -c "%SUITABLE%"' in script
    status = xlshear_command("install", "--only", "excel")[0]
    assert (not ended.value.code, status == 0, excel.addin_path().exists()) == (suits,) * 3


@pytest.mark.skipif(sys.platform == "win32", reason="stands in for Windows")
def test_the_doctor_gives_the_dll_the_add_ins_command_and_keeps_its_reason(monkeypatch):
    real, reason, commands = server(), ctypes.create_unicode_buffer("Access is\ndenied"), []

    def activate(result, command, mode):
        commands.append(command.decode())
        result._obj.kind, result._obj.data[0] = 8, ctypes.addressof(reason)
        return len(commands) - 1

    monkeypatch.setattr(ctypes, "WinDLL", lambda path: mock.Mock(XLPyDLLActivateAuto=activate), raising=False)
    monkeypatch.setitem(sys.modules, "win32com.client.dynamic", mock.Mock(Dispatch=lambda _: real))
    assert windows.call_through_the_dll("ACI_VN", (1000.0, 1000.0, 100.0, 21.0, 0.0025, 420.0)) == TABLE_18
    assert vba.quoted(commands[0]) in addin.sources()["XlshearBridge"]
    with pytest.raises(SystemExit, match="could not start Python: Access is denied"):
        windows.call_through_the_dll("ACI_VN", ())


@pytest.mark.skipif(sys.platform == "win32", reason="is about the other systems")
@pytest.mark.parametrize("action", [setup.install, setup.uninstall, setup.doctor])
def test_other_systems_are_told_what_to_use(action):
    said = []
    assert action(said.append, "excel") == 2
    assert "portable workbooks" in said[0]
