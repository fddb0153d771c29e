"""The add-in's VBA: a wrapper and the wizard's help for each function, over two fixed modules."""

from collections.abc import Iterable
from pathlib import Path

import xlwings

from xlshear.functions import FUNCTIONS
from xlshear.functions.base import SheetFunction
from xlshear_udfs.excel.functions import CATEGORY, ERROR_NUMBERS

_PIECES_IN_A_LINE = 8

_ON_OPEN = """Private Sub Workbook_Open()
    XlshearDescribeAll
End Sub
"""

_DESCRIBE = """Option Explicit
Option Private Module

Private refused As Boolean

' Some versions of Excel refuse to describe the functions of a hidden workbook, so it is shown for a moment.
' The help is a convenience: failing to register it must never stop Excel from opening.
Public Sub XlshearDescribeAll()
    On Error Resume Next
    refused = False
    DescribeEach
    If refused Then
        Application.ScreenUpdating = False
        ThisWorkbook.IsAddin = False
        DescribeEach
        ThisWorkbook.IsAddin = True
        Application.ScreenUpdating = True
    End If
    ThisWorkbook.Saved = True
End Sub

Private Sub Describe(ByVal functionName As String, ByVal summary As String, ByRef helps As Variant)
    On Error GoTo Failed
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, Description:=summary, _
        Category:="{category}", ArgumentDescriptions:=helps
    Exit Sub
Failed:
    refused = True
End Sub
"""


def quoted(text: str) -> str:
    """A VBA expression for the text, in ASCII, so that it reads the same under every Windows code page."""
    pieces: list[str] = []
    for character in text:
        if not character.isascii():
            units = character.encode("utf-16-le")
            pieces += [f"ChrW({int.from_bytes(units[i : i + 2], 'little')})" for i in range(0, len(units), 2)]
        elif pieces and pieces[-1].endswith('"'):
            pieces[-1] = pieces[-1][:-1] + character.replace('"', '""') + '"'
        else:
            pieces.append('"' + character.replace('"', '""') + '"')
    lines = (" & ".join(pieces[i : i + _PIECES_IN_A_LINE]) for i in range(0, len(pieces), _PIECES_IN_A_LINE))
    return " & _\n        ".join(lines) or '""'


def server_command(interpreter: str) -> str:
    """-P and -E keep the current folder, which may be a workbook's, and PYTHONPATH off the import path.

    Our package comes first: it removes xlwings' exit hook, even from a server that is never called.
    """
    return f'"{interpreter}" -P -E -c "import xlshear_udfs, xlwings; xlwings.serve(\'$(CLSID)\')"'


def _wrapper(function: SheetFunction) -> str:
    declared = ", ".join(
        f"{'Optional ' if argument.optional else ''}{argument.name} As Variant" for argument in function.arguments
    )
    values = ", ".join(f"XlshearValue({argument.name})" for argument in function.arguments)
    call = f'XlshearCall("{function.name}", {function.numeric}, Array({values}))'
    call = f"XlshearStatus({values})" if function.name == "XLSHEAR_STATUS" else call
    return f"Public Function {function.name}({declared}) As Variant\n    {function.name} = {call}\nEnd Function\n"


def _description(function: SheetFunction) -> str:
    helps = "".join(f"    helps({i}) = {quoted(argument.help)}\n" for i, argument in enumerate(function.arguments, 1))
    return (
        f"Private Sub Describe_{function.name}()\n    Dim helps(1 To {len(function.arguments)}) As String\n{helps}"
        f'    Describe "{function.name}", {quoted(function.summary)}, helps\nEnd Sub\n'
    )


def _joined(parts: Iterable[str]) -> str:
    return "\n".join(parts).replace("\n", "\r\n")


def modules(interpreter: str, dll_folder: str) -> dict[str, str]:
    """The source of each module, by name. `dll_folder` ends with its separator."""
    folder = Path(__file__).parent
    bridge = (folder / "bridge.bas").read_text(encoding="ascii")
    calls = (folder / "calls.bas").read_text(encoding="ascii")
    cases = "\n".join(f'            Case "{code}": CellOf = CVErr({number})' for code, number in ERROR_NUMBERS.items())
    each = "Private Sub DescribeEach()\n" + "".join(f"    Describe_{name}\n" for name in FUNCTIONS) + "End Sub\n"
    command = quoted(server_command(interpreter))
    return {
        "ThisWorkbook": _joined([_ON_OPEN]),
        "XlshearBridge": _joined(
            [bridge.format(version=xlwings.__version__, dll_folder=quoted(dll_folder), command=command)]
        ),
        "XlshearCalls": _joined([calls.format(error_cases=cases)]),
        "XlshearFunctions": _joined(["Option Explicit\n", *map(_wrapper, FUNCTIONS.values())]),
        "XlshearHelp": _joined([_DESCRIBE.format(category=CATEGORY), each, *map(_description, FUNCTIONS.values())]),
    }
