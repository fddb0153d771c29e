"""Calls of the slender-wall functions on a block of inputs, for slender-wall.xlsx and pushover.xlsx."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlshear.algebra.symbols import variable
from xlshear.catalogue import CALCULATIONS
from xlshear.quantities.units import LENGTH, RATIO, Quantity
from xlshear.sheets.book import Formula
from xlshear.sheets.inputs import InputBlock

SCIENTIFIC = "0.000E+00"
_RESULTS = (
    ("phi_y", "PHI_Y", SCIENTIFIC, False),
    ("dy", "DY", "#,##0.0", True),
    ("method", "METHOD", "", False),
    ("drift_p", "PLASTIC_DRIFT", "0.00000", False),
    ("lp", "LP", "#,##0.0", False),
    ("phi_u", "PHI_U", SCIENTIFIC, True),
    ("Fc", "FC", "0.00", False),
    ("Ft", "FT", "0.00", False),
    ("strain", "STRAIN", "0.00000", True),
    ("confine", "CONFINE", "#,##0.0", False),
)


class Line(NamedTuple):
    key: str
    label: str
    text: str
    quantity: Quantity
    number: str
    source: str
    ranged: str = ""  # the function whose range applies


class ClosedForms:
    """`derived` has the cell of each result, once it is placed. `fixed` has arguments in place of the block's."""

    def __init__(self, block: InputBlock, **fixed: str) -> None:
        self.block, self._fixed = block, {"fy": block.cell("fyb")} | fixed
        self.derived: dict[str, str] = {}

    def call(self, name: str, **instead: str) -> str:
        cells = {key: self.derived[key] for key in ("n", "c") if key in self.derived}
        return self.block.call(CALCULATIONS[name], **self._fixed | cells | instead)

    def at_base(self, name: str, **instead: str) -> str:
        return self.block.call(CALCULATIONS[name], lw=self.derived["base"], **instead)

    def range_status(self, name: str, value: str, **instead: Any) -> Formula:
        n = variable("n")
        self.block.names[id(n)] = self.derived["n"]
        return self.block.range_status(CALCULATIONS[name], value, "", n=n, **instead)

    def lines(self) -> Iterator[Line]:
        """Each needs those before it to be in `derived`."""
        block, member, given = self.block, self.block.member, self.block.cell
        yield Line("base", "Length at the base", f"{given('lw')}-{given('lx')}", LENGTH, "#,##0.0", "lw − lx")
        ratio = block.text(member.axial / ((member.ag - member.lx * member.tw) * member.fc))
        yield Line("n", "Axial load over Ag fc, at the base", ratio, RATIO, "0.000", "")
        depth, source = self.at_base("FLEXURE_C"), "Plane sections"
        if "c" in block.rows:
            depth, source = f'IF({given("c")}="",{depth},{given("c")})', "Plane sections, unless typed above"
        yield Line("c", "Depth of the neutral axis", depth, LENGTH, "#,##0.0", source)
        for key, name, number, ranged in _RESULTS:
            calculation, instead = CALCULATIONS[f"SLENDER_{name}"], {}
            if name in ("FC", "FT"):
                instead = {
                    "lw": self.derived["base"],
                    "plastic_drift": self.derived["drift_p"],
                    "rho_b": "",
                    "gauge": "",
                }
            label = "Curvature method used" if name == "METHOD" else calculation.step(calculation.result).meaning
            text = self.call(calculation.name, **instead)
            yield Line(key, label, text, calculation.quantity, number, calculation.source, calculation.name * ranged)
