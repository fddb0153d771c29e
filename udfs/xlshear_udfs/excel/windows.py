"""What the add-in needs of Windows, and a call made as the add-in makes it."""

import ctypes
import sys
import sysconfig
from typing import Any

from xlshear_udfs.excel import addin, vba

OFFICE_RULE = "Block all Office applications from creating child processes"
_OFFICE_RULE_ID = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_RULES_KEY = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_VT_BSTR = 8


def unsuitable_python() -> str:
    """Why this Python cannot serve Excel, or "". install-xlshear.cmd makes the same test."""
    if "windowsapps" in sys.base_prefix.lower():
        return "This is the Microsoft Store's Python, whose files Excel cannot see."
    if sysconfig.get_platform().startswith("win") and sysconfig.get_platform() != "win-amd64":
        return f"This Python is {sysconfig.get_platform()}, and xlwings has DLLs for the 64-bit x86 one only."
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "This is a free-threaded Python, for which there is no pywin32, the link to Excel."
    return ""


def office_rule_is_on() -> bool:
    """As far as group policy shows. A rule set in another way is seen only from inside Excel, by the self-test."""
    if sys.platform != "win32":
        return False
    import winreg

    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, _RULES_KEY) as key:
            return str(winreg.QueryValueEx(key, _OFFICE_RULE_ID)[0]) == "1"
    except OSError:
        return False


class Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_ushort), ("reserved", ctypes.c_ushort * 3), ("data", ctypes.c_void_p * 2))


def call_through_the_dll(name: str, args: tuple[Any, ...]) -> Any:
    """Starts Python by xlwings' DLL and the add-in's own command line, and calls a function over COM."""
    import pythoncom  # importing it starts COM on this thread
    from win32com.client.dynamic import Dispatch

    dll = ctypes.WinDLL(str(addin.dll_folder() / addin.dll_names()[0]))  # type: ignore[attr-defined]
    command, result = vba.server_command(addin.launchable(addin.interpreter())), Variant()
    # VBA hands a string to a DLL in the ANSI code page.
    if dll.XLPyDLLActivateAuto(ctypes.byref(result), command.encode("mbcs" if sys.platform == "win32" else "utf-8"), 1):
        said = ctypes.wstring_at(result.data[0]) if result.kind == _VT_BSTR and result.data[0] else "no reason given"
        raise SystemExit(f"xlwings' DLL could not start Python: {' '.join(said.split())}")
    server = Dispatch(pythoncom.ObjectFromAddress(result.data[0], pythoncom.IID_IDispatch))
    return server.CallUDF("xlshear_udfs", name, args)
