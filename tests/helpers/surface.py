"""Prints, as JSON, all that a program can lean on in whichever xlshear is on the path."""

import ast
import importlib
import inspect
import json
import pkgutil
import sys
import warnings

import numpy as np
import pandas as pd
import typer

import xlshear
import xlshear_udfs
from members import CORBEL, WALL, database, random_inputs
from xlshear.catalogue import CALCULATIONS
from xlshear.cli import app
from xlshear.engine import run
from xlshear.functions import FUNCTIONS

NOT_IMPORTABLE = ("xlshear.__main__", "xlshear_udfs.calc.component")  # one runs, and one needs LibreOffice


def parameters(thing):
    try:
        listed = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    return [[each.name, each.kind.name, each.default is not each.empty] for each in listed]


def modules(wanted):
    """All that this version has, or else those of `wanted`, which may be served from elsewhere by now."""
    packages = xlshear, xlshear_udfs
    walked = (
        each.name for package in packages for each in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    )
    names = wanted or ["xlshear", "xlshear_udfs", *(name for name in walked if name not in NOT_IMPORTABLE)]
    return {name: importlib.import_module(name) for name in names}


def defined_in(module):
    """Its public functions, classes and constants. A package also offers what it imports from xlshear."""
    body = ast.parse(inspect.getsource(module)).body
    assigned = [node for each in body if isinstance(each, ast.Assign | ast.AnnAssign) for node in ast.walk(each)]
    names = {node.id for node in assigned if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    for name, thing in vars(module).items():
        home = str(getattr(getattr(thing, "function", thing), "__module__", None))
        offered = module in (xlshear, xlshear_udfs) and home.startswith("xlshear")
        names |= {name} if callable(thing) and (home == module.__name__ or offered) else set()
    return sorted(name for name in {*names, *getattr(module, "__all__", ())} & {*dir(module)} if name[0] != "_")


def signatures(wanted):
    """For each name: what it takes, if it can be called, and the same for the public members of a class."""
    found = {}
    for path, module in modules(wanted).items():
        found[path] = {}
        for name in wanted[path] if wanted else defined_in(module):
            if hasattr(module, name):
                thing = getattr(module, name)
                classes = [each for each in getattr(thing, "__mro__", ()) if each.__module__.startswith("xlshear")]
                members = [member for each in classes for member in vars(each) if member[0] != "_"]
                found[path][name] = {
                    "takes": parameters(getattr(thing, "function", thing)),
                    "members": {each: parameters(getattr(thing, each, None)) for each in members},
                }
    return found


def flags():
    commands = typer.main.get_command(app).commands
    return {name: [option for each in command.params for option in each.opts] for name, command in commands.items()}


def numbers(names):
    found = {}
    for name in names:
        outcome = run(
            CALCULATIONS[name], {key: np.array(cells, dtype=object) for key, cells in names[name].items()}, steps=True
        )
        cells = [
            str(outcome.error(row)) if failed else outcome.values[row] for row, failed in enumerate(outcome.failed)
        ]
        found[name] = {"results": cells, "steps": list(outcome.steps)}
    return found


def tables():
    found = {"curve": pd.DataFrame(xlshear.panel_curve("wall", **WALL))}
    found["corbel curve"] = pd.DataFrame(xlshear.panel_curve("corbel", **CORBEL))
    for member, key in (("wall", "chet"), ("corbel", "panel")):
        frame = pd.DataFrame(database(member))
        for call in (xlshear.evaluate, xlshear.summary, xlshear.trends, xlshear.lower_bound):
            found[f"{member} {call.__name__}"] = call(frame).drop(columns="notes", errors="ignore")
        found[f"{member} sweep"] = xlshear.sweep(frame, key, "alpha" if member == "wall" else "beta", [0.5, 1])
    found["shares"] = xlshear.shares(pd.DataFrame(database("wall")))
    found["calibrate"] = xlshear.calibrate(pd.DataFrame(database("wall"))[:40], "chet_mod")
    for name in ("WALL_DATABASE", "CORBEL_DATABASE", "XLSHEAR_MODELS"):
        header, *rows = FUNCTIONS[name]()
        found[name] = pd.DataFrame(rows, columns=header).iloc[:, : 3 if name == "XLSHEAR_MODELS" else None]
    return {name: frame.to_dict("list") for name, frame in found.items()}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    earlier = json.load(sys.stdin) or {}
    inputs = earlier.get("inputs") or {
        name: {key: cells.tolist() for key, cells in random_inputs(each, 9, 40).items()}
        for name, each in CALCULATIONS.items()
    }
    surface = {
        "inputs": inputs,
        "signatures": signatures(earlier.get("signatures")),
        "flags": flags(),
        "numbers": numbers(inputs),
        "tables": tables(),
    }
    json.dump(surface | {"file": xlshear.__file__}, sys.stdout)
