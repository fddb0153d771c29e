"""Writing a file so that an interruption never leaves half of one."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from xlshear.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a temporary name beside `path`, which becomes `path` only if the block succeeds."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        temporary.replace(path)
    except PermissionError as error:
        raise InputError(f"Cannot write {path}. If it is open in Excel, close it and try again.") from error
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error
    finally:
        if temporary.exists():
            temporary.unlink()


def check_writable(path: Path) -> None:
    """Before long work: that the folder takes a new file."""
    folder = next(each for each in path.absolute().parents if each.exists())
    # Not tempfile, which on Windows answers a refusal by trying two billion other names.
    trial = folder / f".xlshear.{secrets.token_hex(4)}.tmp"
    try:
        trial.touch(exist_ok=False)
        trial.unlink()
    except PermissionError as error:
        raise InputError(f"Cannot write {path}: you have no permission to write in the folder {folder}.") from error
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error


def check_output(output: Path, *inputs: Path) -> None:
    """Before long work: that a workbook can be written here, and replaces no input."""
    if output.suffix.lower() != ".xlsx":
        raise InputError(f"The output must end in .xlsx, unlike {output}.")
    for file in inputs:
        if output.exists() and file.exists() and output.samefile(file):
            raise InputError(f"The output would replace {file}. Choose another name.")
    check_writable(output)


def write_bytes(path: Path, content: bytes) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(content)
