"""What tests are plotted against and grouped by."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.catalogue import MODELS
from xlshear.engine import run
from xlshear.quantities.checks import within_limits
from xlshear.quantities.units import FORCE, LENGTH, STRESS
from xlshear.tables._matching.dataset import Dataset
from xlshear.tables._study.statistics import Numbers
from xlshear.walls.wall import Wall

SECTIONS = {"wall": ("rectangular", "flanged"), "corbel": ("with stirrups", "without stirrups")}

# Written once for numbers and for the templates' formulas. `x` gives a column by its field's name,
# and `x.per_area` turns a force over a length squared into a stress.
PARAMETERS: dict[str, dict[str, Callable[[Any], Any]]] = {
    "wall": {
        "fc ({stress})": lambda x: x.fc,
        "hw/lw": lambda x: x.hw / x.lw,
        "N/(fc tw lw)": lambda x: x.per_area * x.axial / (x.fc * x.tw * x.lw),
        "rho_b": lambda x: x.rho_b,
        "rho_h fyh ({stress})": lambda x: x.rho_h * x.fyh,
        "rho_v fyv ({stress})": lambda x: x.rho_v * x.fyv,
    },
    "corbel": {
        "a/d": lambda x: x.a / x.d,
        "rho_h fyh ({stress})": lambda x: x.rho_h * x.fyh,
        "rho_s fy ({stress})": lambda x: x.rho_s * x.fy,
        "fc ({stress})": lambda x: x.fc,
        "test stress ({stress})": lambda x: x.per_area * x.v_test / (x.b * x.d),
        "h_edge/h": lambda x: x.h_edge / x.h,
    },
}
SOFTENING = "softening ξ of the panel"


class _Columns:
    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset
        system = dataset.system
        self.per_area = FORCE.size(system) / (STRESS.size(system) * LENGTH.size(system) ** 2)

    def __getattr__(self, name: str) -> Numbers:
        values = self._dataset.numbers(name)
        return np.nan_to_num(values) if self._dataset.vocabulary.fields[name].default == 0 else values


class _PossibleColumns(_Columns):
    """An impossible value is NaN, since a model that ignores it still has a ratio to plot against it."""

    def __getattr__(self, name: str) -> Numbers:
        field, values = self._dataset.vocabulary.fields[name], super().__getattr__(name)
        earlier = {field.needed_with: getattr(self, field.needed_with)} if field.needed_with else {}
        possible = within_limits(field, values * field.quantity.size(self._dataset.system), earlier)
        return np.where(possible, values, np.nan)


def parameters(dataset: Dataset) -> dict[str, Numbers]:
    """What the ratio is plotted against."""
    columns = _PossibleColumns(dataset)
    with np.errstate(all="ignore"):
        found = {
            name.format(stress=STRESS.label(dataset.system)): measure(columns)
            for name, measure in PARAMETERS[dataset.member].items()
        }
    if dataset.member == "corbel":
        panel = MODELS["corbel"]["panel"]
        found[SOFTENING] = run(panel, dataset.spared_inputs(panel), steps=("xi",)).steps["xi"]
    return found


def sections(dataset: Dataset) -> NDArray[Any]:
    """Rectangular or flanged for walls; with or without stirrups for corbels."""
    x = _Columns(dataset)
    first = ~Wall(lb=x.lb, tb=x.tb, tw=x.tw).flanged if dataset.member == "wall" else x.rho_h > 0
    return np.where(first, *SECTIONS[dataset.member])
