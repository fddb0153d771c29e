"""A process of ours never harms the spreadsheet when it ends."""

import json
import os
import select
import signal
import subprocess
import sys

import pytest

from places import ROOT, python_in
from xlshear_udfs.excel import vba

pytestmark = pytest.mark.slow

# Importing xlwings also loads its real Windows engine, as it does there. Only the killing is replaced.
AS_ON_WINDOWS = """
import builtins, runpy, sys
from xlwings_bridge import windows_engine

def importing(name, *args, real=builtins.__import__, **named):
    module = real(name, *args, **named)
    if name == "xlwings" and builtins.__import__ is importing and not module.__spec__._initializing:
        builtins.__import__ = real
        windows_engine().Apps.cleanup = lambda: print("Excel is killed")
        module.serve = print
        print("xlwings is loaded")
        if "half way" in sys.argv:
            raise OSError
    return module

builtins.__import__ = importing
try:
    exec(sys.argv[1])
except (SystemExit, OSError, ImportError):
    pass
"""
SERVER = vba.server_command("python").split(" -c ")[1].strip('"')
COMMAND = "sys.argv = ['xlshear', '{}', '--only', 'neither']; runpy.run_module('xlshear')"
PROCESSES = {
    "a server that is never called": [SERVER],
    "a server whose xlwings fails to load": [SERVER, "half way"],
    "an old server, xlshear broken": ["import xlwings; sys.modules['xlshear'] = None; import xlshear_udfs"],
    "Calc's worker": ["runpy.run_module('xlshear_udfs.calc.worker', run_name='__main__')"],
    "the doctor's test call": ["from xlshear_udfs.excel.windows import call_through_the_dll"],
    "install": [COMMAND.format("install")],
    "doctor": [COMMAND.format("doctor")],
}


def test_xlwings_alone_would_kill_excel():
    assert "Excel is killed" in python_in(ROOT, "-c", AS_ON_WINDOWS, "import xlwings")


@pytest.mark.parametrize("process", PROCESSES)
def test_no_process_of_ours_kills_excel(process):
    said = python_in(ROOT, "-c", AS_ON_WINDOWS, *PROCESSES[process])
    assert ("xlwings is loaded" in said, "Excel is killed" in said) == (True, False)


@pytest.mark.parametrize("module", ["xlshear.fe.runs", "xlshear.cli, xlshear.sheets.templates"])
def test_the_workers_of_fe_and_of_workbooks_never_load_xlwings(module):
    assert python_in(ROOT, "-c", AS_ON_WINDOWS, f"import {module}; print('imported')") == "imported\n"


# The call prints, and starts a child that outlives the worker, as those of fe do.
WORKER_WITH_A_CHILD = """
import subprocess, sys
from xlshear_udfs.calc import worker

def answer(name, args):
    print("a library's remark", flush=True)
    return subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"]).pid

worker.answer = answer
worker.main()
"""


@pytest.mark.skipif(sys.platform == "win32", reason="polls a pipe")
def test_calcs_pipes_carry_only_answers_and_close_when_the_worker_dies():
    command = [sys.executable, "-c", WORKER_WITH_A_CHILD]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, process_group=0) as worker:
        try:
            worker.stdin.write(b'["FE_VN", []]\n')
            child = json.loads(worker.stdout.readline())
            worker.kill()
            worker.wait()
            assert os.getpgid(child) == worker.pid  # it is still running
            assert select.select([worker.stdout], [], [], 0)[0] and worker.stdout.read() == b""
            with pytest.raises(BrokenPipeError):
                worker.stdin.write(b"\n")
        finally:
            os.killpg(worker.pid, signal.SIGKILL)
