"""The part that runs inside LibreOffice's own Python, which may be old and may lack numpy.

It hands each call, as a line of JSON, to a child process running the Python that xlshear was
installed into. No network port is opened.
"""

from __future__ import annotations

import json
import os
import struct
import subprocess
import threading
import time
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.lang import XServiceInfo, XServiceName
from org.xlshear import XFunctions

IMPLEMENTATION = "org.xlshear.Functions"
SERVICE = "com.sun.star.sheet.AddIn"
NO_PYTHON = 525  # #NAME?
RETRY_SECONDS = 5


def _error(code: int) -> float:
    """Calc's errors are NaNs that carry a code."""
    return float(struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | code))[0])


class Worker:
    def __init__(self) -> None:
        self._process: Any = None
        self._lock = threading.Lock()
        self._failed_at = -float("inf")
        self.failure = ""

    def _start(self) -> None:
        folder = Path(uno.fileUrlToSystemPath(__file__) if __file__.startswith("file:") else __file__).parent
        command = json.loads((folder / "command.json").read_text(encoding="utf-8"))
        # LibreOffice points these at its own libraries, which would break another Python.
        environment = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("PYTHON", "LD_LIBRARY_PATH", "DYLD_"))
        }
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def ask(self, name: str, args: Any) -> Any:
        """None if the process cannot be started, or dies during the call. The next call starts a new one."""
        with self._lock:
            fresh = self._process is None or self._process.poll() is not None
            # Without this pause every cell of a sheet would wait for Python to fail again.
            if fresh and time.monotonic() - self._failed_at < RETRY_SECONDS:
                return None
            try:
                if fresh:
                    self._start()
                self._process.stdin.write(json.dumps([name, args]).encode() + b"\n")
                self._process.stdin.flush()
                return json.loads(self._process.stdout.readline())
            except (OSError, ValueError) as error:
                self.failure = str(error) if isinstance(error, OSError) else "It stopped without a word."
                if self._process is not None:
                    self._process.kill()
                    self._process.wait()
                self._process = None
                if fresh:
                    self._failed_at = time.monotonic()
                return None


_worker = Worker()


class Functions(unohelper.Base, XFunctions, XServiceInfo, XServiceName):
    def __init__(self, context: Any) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        if not name.isupper():
            raise AttributeError(name)

        def call(*args: Any) -> Any:
            rows = _worker.ask(name, args)
            rows = rows or [[f"did not answer. {_worker.failure}" if name == "XLSHEAR_STATUS" else [NO_PYTHON]]]
            return tuple(tuple(_error(cell[0]) if isinstance(cell, list) else cell for cell in row) for row in rows)

        return call

    def getServiceName(self) -> str:
        return IMPLEMENTATION

    def getImplementationName(self) -> str:
        return IMPLEMENTATION

    def supportsService(self, name: str) -> bool:
        return name in self.getSupportedServiceNames()

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return (IMPLEMENTATION, SERVICE)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, IMPLEMENTATION, (IMPLEMENTATION, SERVICE))
