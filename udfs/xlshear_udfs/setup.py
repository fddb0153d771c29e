"""`xlshear addin`, `install`, `uninstall` and `doctor`, over both hosts."""

from collections.abc import Callable
from pathlib import Path
from types import ModuleType

from xlshear.errors import InputError
from xlshear_udfs.calc import extension
from xlshear_udfs.calc import setup as calc
from xlshear_udfs.excel import addin
from xlshear_udfs.excel import setup as excel

Say = Callable[[str], None]

_HOSTS = {"excel": excel, "calc": calc}


def build_addin(suffix: str) -> bytes:
    builders = {".xlam": addin.build, ".oxt": extension.build}
    if suffix.lower() not in builders:
        raise InputError("The add-in's name must end in .xlam, for Excel, or .oxt, for LibreOffice.")
    return builders[suffix.lower()]()


def _is_our_addin(path: Path) -> bool:
    """Whether the file is an add-in that some release built, with nothing added."""
    try:
        return {".xlam": addin._is_ours, ".oxt": extension._is_ours}[path.suffix.lower()](path)
    except Exception:  # whatever cannot be read as ours may be the user's
        return False


def _on_each_host(say: Say, only: str | None, act: Callable[[ModuleType], bool]) -> int:
    """The exit status: 0 where all went well, 1 for a fault found, 2 where nothing could be done."""
    if only is not None and only not in _HOSTS:
        raise InputError(f"--only {only}: choose excel or calc.")
    statuses = []
    for host in [_HOSTS[only]] if only else _HOSTS.values():
        if not host.available():
            say(f"{host.NAME}: {host.UNAVAILABLE}")
            continue
        try:
            statuses.append(0 if act(host) else 1)
        except InputError as error:
            say(f"{host.NAME}: {error}")
            statuses.append(2)
    return max(statuses, default=2)


def _reporting(say: Say, action: str) -> Callable[[ModuleType], bool]:
    def act(host: ModuleType) -> bool:
        say(f"{host.NAME}: {getattr(host, action)()}")
        return True

    return act


def install(say: Say, only: str | None = None) -> int:
    return _on_each_host(say, only, _reporting(say, "install"))


def uninstall(say: Say, only: str | None = None) -> int:
    return _on_each_host(say, only, _reporting(say, "uninstall"))


def doctor(say: Say, only: str | None = None) -> int:
    def examine(host: ModuleType) -> bool:
        say(f"{host.NAME}:")
        findings = list(host.diagnose())
        for subject, sound, mend in findings:
            say(f"  OK    {subject}" if sound else f"  FAIL  {subject}\n        {mend}")
        return all(finding.sound for finding in findings)

    return _on_each_host(say, only, examine)
