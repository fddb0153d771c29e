"""The rows under an input block in which steel may be given as bars, in place of a ratio or an area."""

from collections.abc import Container, Mapping

from xlshear.algebra.ops import Value, blank, first_of, negate, otherwise, where
from xlshear.algebra.symbols import Symbol, variable
from xlshear.design.bars import area_of, bar_field, count_field, disagree, spacing_field, spread_ratio
from xlshear.formulas.excel import reference
from xlshear.formulas.inputs import read
from xlshear.language import Verbatim
from xlshear.quantities.fields import Field
from xlshear.quantities.units import AREA, LENGTH
from xlshear.sheets.book import Formula, Sheet

_BAR, _AMOUNT, _CHECK, _USED, _DIAMETER = range(2, 7)
# For each input: what its bars are, and the sizes that it needs.
_OF_A_WALL = {
    "rho_h": ("Horizontal bars, at a spacing", ("tw",)),
    "rho_v": ("Vertical bars, at a spacing", ("tw",)),
    "rho_b": ("Bars of one end, and how many", ("lb", "tb", "tw")),
}
_OF_A_CORBEL = {
    "rho_s": ("Bars of the main tie, and how many", ("b", "d")),
    "rho_h": ("Stirrups, and how many legs in all", ("b", "d")),
    "asc": ("Bars of the main tie, and how many", ()),
    "ah": ("Stirrups, and how many legs in all", ()),
}


def given_as_bars(names: Container[str]) -> dict[str, str]:
    """The inputs among these that can be, with a label for each."""
    known = _OF_A_CORBEL if "b" in names else _OF_A_WALL
    return {name: label for name, (label, sizes) in known.items() if all(each in names for each in (name, *sizes))}


def _within(field: Field, value: Value) -> Value:
    return (value >= field.low) & (value <= field.high)


class BarRows:
    """`used` has, for each input, the cell that holds it however it was given."""

    def __init__(self, sheet: Sheet, top: int, typed: Mapping[str, str]) -> None:
        self._sheet, self._top, self._typed = sheet, top, dict(typed)
        self._labels = given_as_bars(typed)
        self._spaced = [name for name, label in self._labels.items() if label.endswith("spacing")]
        self._rows = {name: top + 1 + i for i, name in enumerate(self._labels)}
        self.used = {name: sheet.ref(row, _USED) for name, row in self._rows.items()}
        self.end = top + 1 + len(self._rows) + bool(self._spaced)

    def write(self, units: Value, names: Mapping[int, str]) -> None:
        sheet, curtains = self._sheet, self.end - 1
        sheet.header(
            self._top,
            0,
            ("Or as bars, such as Ø12, #4 or 1/2", "For", "Bar", "Spacing or count", "Check", "Value used"),
            2,
        )
        cells = self._typed | {"curtains": sheet.ref(curtains, _AMOUNT)}
        for name, row in self._rows.items():
            own = {
                key: sheet.ref(row, column)
                for key, column in (("bar", _BAR), ("amount", _AMOUNT), ("diameter", _DIAMETER))
            }
            self._row(name, row, units, {**names, **{id(variable(key)): text for key, text in (cells | own).items()}})
        if self._spaced:
            sheet.put_row(curtains, 0, ("Curtains of web bars", "curtains", None, None, None, None))
            sheet.put(curtains, _AMOUNT, 2, "input right")
        sheet.colour_status(self._top + 1, _CHECK, self.end - 1, _CHECK, quiet=True)
        sheet.raw.set_column(_DIAMETER, _DIAMETER, 9, None, {"hidden": True})

    def _from_bars(self, name: str, units: Value) -> Value:
        area, amount, length = area_of(variable("diameter")), variable("amount"), LENGTH.size(units)
        if name in self._spaced:
            return spread_ratio(area, variable("curtains"), amount * length, variable("tw") * length)
        if name in ("asc", "ah"):
            return amount * area / AREA.size(units)
        sides = (variable("lb"), otherwise(variable("tb"), variable("tw"))) if name == "rho_b" else map(variable, "bd")
        first, second = sides
        return amount * area / (first * second * length**2)

    def _row(self, name: str, row: int, units: Value, names: Mapping[int, str]) -> None:
        sheet, bar, spaced = self._sheet, bar_field("bar", ""), name in self._spaced
        typed, amount, diameter = map(variable, (name, "amount", "diameter"))
        from_bars, no_bars = self._from_bars(name, units), blank(variable("bar")) & blank(amount)
        counts = [variable("curtains") if spaced else amount]
        sound = (
            Symbol("isnumber", amount)
            & _within(count_field("", ""), counts[0])
            & (Symbol("int", counts[0]) == counts[0])
        )
        sound = sound & _within(spacing_field("", ""), amount * LENGTH.size(units)) if spaced else sound
        check = first_of(
            (no_bars, "OK"),
            (negate(Symbol("isnumber", diameter) & _within(bar, diameter)), "the bar must be 4 to 60 mm, or #2 to #18"),
            (
                negate(sound),
                "check the spacing, its unit, and curtains" if spaced else "the count must be a whole number",
            ),
            (blank(typed), "OK"),
            (disagree(typed, from_bars), f"the bars disagree with {name}: clear one"),
            "OK",
        )
        sheet.put_row(row, 0, (self._labels[name], Verbatim(f"{name} bars")))
        sheet.put_row(row, _BAR, (None, None), "input right", ("@",))  # as text, or 3/8 would become a date
        sheet.put(row, _DIAMETER, Formula(reference(where(blank(variable("bar")), "", read(bar)[0]), names)))
        sheet.put(row, _CHECK, Formula(f'IFERROR({reference(check, names)},"cannot be checked")'), "cell small")
        of_bars = f'IF({sheet.ref(row, _CHECK)}="OK",{reference(from_bars, names)},"see the bars")'
        used = f"IF({reference(no_bars, names)},{reference(otherwise(typed, ''), names)},{of_bars})"
        sheet.put(row, _USED, Formula(used), "cell right", "0.00000" if name.startswith("rho") else "#,##0.00")
