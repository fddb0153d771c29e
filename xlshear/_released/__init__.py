"""Serves the import paths and names of earlier releases from where their code is now. It holds no rule."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

from xlshear._released.aliases import MOVED, SPLIT


class _Aliases(MetaPathFinder, Loader):
    def find_spec(self, name: str, _path: Sequence[str] | None, _target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED or name in SPLIT else None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        if name in MOVED:
            sys.modules[name] = import_module(MOVED[name])  # which the import then returns
        else:
            from xlshear._released.calls import served

            vars(module).update(served(SPLIT[name]))


def _submodule(package: str, name: str) -> ModuleType:
    """`import xlshear` alone was enough to reach some of them."""
    if f"{package}.{name}" not in MOVED | SPLIT:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")


def serve() -> None:
    sys.meta_path.append(_Aliases())
    for package in {name.rpartition(".")[0] for name in MOVED | SPLIT}:
        vars(import_module(package))["__getattr__"] = partial(_submodule, package)
