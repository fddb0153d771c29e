"""Imports xlwings without its exit hook. The package loads this first, so it holds in every process of ours.

On Windows the hook kills each EXCEL.exe in which it finds no workbook window, and unsaved work with it.
On macOS it runs any macro named CleanUp. Both are for programs that drive Excel, which we never do.
"""

import atexit
import sys

try:
    import xlwings  # noqa: F401
finally:  # an import that fails half way has already registered the hook
    for engine in ("xlwings._xlwindows", "xlwings._xlmac"):
        if engine in sys.modules:
            atexit.unregister(sys.modules[engine].cleanup)
