"""xlwings' Windows call path on any system. Only pywin32, the COM bridge, is a stand-in."""

import ctypes
import importlib
import sys
from functools import cache
from unittest import mock

OMITTED = -2147352572
COM_ERRORS = {
    "#DIV/0!": -2146826281,
    "#VALUE!": -2146826273,
    "#NUM!": -2146826252,
    "#N/A": -2146826246,
    "#SPILL!": -2146826243,
}

_PYWIN32 = (
    *("pythoncom", "pywintypes", "win32api", "win32con", "win32event", "win32gui", "win32process", "win32timezone"),
    *("win32com", "win32com.client", "win32com.server", "win32com.server.dispatcher", "win32com.server.policy"),
    "win32com.server.util",
)


def _stand_in_for_pywin32():
    for name in _PYWIN32:
        sys.modules[name] = mock.MagicMock(name=name)
        if "." in name:
            parent, _, child = name.rpartition(".")
            setattr(sys.modules[parent], child, sys.modules[name])
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    sys.modules["pywintypes"].TimeType = type("TimeType", (), {})
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError  # no argument is a wrapped Python object


def windows_engine():
    """The part of xlwings that it loads only on Windows."""
    if sys.platform == "win32":
        return importlib.import_module("xlwings._xlwindows")
    _stand_in_for_pywin32()
    with mock.patch.multiple(ctypes, oledll=mock.DEFAULT, windll=mock.DEFAULT, PyDLL=mock.DEFAULT, create=True):
        return importlib.import_module("xlwings._xlwindows")


@cache
def server():
    """xlwings' own COM server object, with xlshear_udfs registered through its own decorators."""
    import xlwings

    if sys.platform != "win32":
        xlwings.engines.add(xlwings.Engine(impl=windows_engine().engine))
        from xlwings import udfs

        xlwings.engines.active = xlwings.engines["excel"]
        xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg
        importlib.reload(importlib.import_module("xlshear_udfs"))
    from xlwings.com_server import XLPython

    return XLPython()


def call_udf(name, *args):
    return server().CallUDF("xlshear_udfs", name, args)


def column(cells):
    return tuple((cell,) for cell in cells)
