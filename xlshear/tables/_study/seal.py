"""Telling a CSV file as `eval` wrote it from one that was saved since, with nothing added to its content.

The fraction of a second in the file's time is set to a checksum of its content. Saving the file breaks the match.
"""

import hashlib
import os
from contextlib import suppress
from pathlib import Path

_TICKS = 10**7  # in a second, as Windows counts a file's time
_NANOSECONDS = 100  # in a tick


def _checksum(path: Path) -> int:
    with path.open("rb") as file:
        return int.from_bytes(hashlib.file_digest(file, "sha256").digest()) % (_TICKS - 1) + 1


def seal(path: Path) -> None:
    with suppress(OSError):  # a file with no seal is only treated with more care
        status = path.stat()
        second = status.st_mtime_ns // 10**9
        os.utime(path, ns=(status.st_atime_ns, (second * _TICKS + _checksum(path)) * _NANOSECONDS))


def is_sealed(path: Path) -> bool:
    try:
        return path.stat().st_mtime_ns // _NANOSECONDS % _TICKS == _checksum(path)
    except OSError:
        return False
