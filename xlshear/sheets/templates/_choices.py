"""Where the user's choices stand in walls.xlsx and corbels.xlsx, for the sheets that obey them."""

from collections.abc import Mapping
from typing import NamedTuple

from xlshear.sheets.book import RED, Formula, Sheet

ADDED = "yours"  # the collection of the tests that were not shipped

FIRST_MODEL = {"wall": "chet", "corbel": "panel"}  # where one is picked
RATIO_NAME = "Summary!$B$5"

COLLECTION, STUDY, SECTION, TICKS = (f"Subset!$B${row}" for row in range(5, 9))
SUBSET_WORDS, FILTER_NOTE = "Subset!$A$17", "Subset!$A$3"


class Limit(NamedTuple):
    row: int  # of the Subset sheet, from 0
    value: str
    place: str  # of its parameter, or 0 for no limit
    passes: str  # three cells: 1 where a test passes that is below the value, at it, and above it


LIMITS = [Limit(n - 1, f"Subset!$C${n}", f"Subset!$F${n}", f"Subset!$G${n}:$I${n}") for n in range(11, 15)]

OWN_KEYS = ("own 1", "own 2", "own 3")
OWN_NAMES = tuple(f"'Your models'!$H${row}" for row in range(6, 9))
COEFFICIENTS = tuple(f"'Your models'!$B${row}" for row in range(12, 17))

COMPARED = ("compared 1", "compared 2", "compared 3", "compared 4")
# The position of each picked model among all of them.
PICKS = {name: f"Comparisons!$K${row}" for row, name in enumerate(COMPARED, 6)} | {"calibrated": "Calibration!$J$5"}

# Each in words, with its first coefficients, and as a formula. They show how it is done, and are no models of ours.
EXAMPLES = {
    "wall": (
        "Vn = (k1 √fc + k2 rho_h fyh) lw tw + k3 N",
        (0.3, 0.5, 0.1),
        "({0}*SQRT({fc})+{1}*{rho_h}*{fyh})*{lw}*{tw}/1000+{2}*{axial}",
    ),
    "corbel": (
        "Vn = (k1 √fc + k2 (rho_s fy + rho_h fyh)) b d / (1 + k3 a/d)",
        (0.8, 0.8, 1.0),
        "({0}*SQRT({fc})+{1}*({rho_s}*{fy}+{rho_h}*{fyh}))*{b}*{d}/(1+{2}*{a}/{d})/1000",
    ),
}


def example(member: str, cells: Mapping[str, str]) -> str:
    return EXAMPLES[member][2].format(*COEFFICIENTS, **cells)


def say_the_subset(sheet: Sheet, last: int) -> None:
    """Under the title of each sheet that obeys it."""
    sheet.across(2, 0, last, Formula(f'{SUBSET_WORDS}&" "&{FILTER_NOTE}'), "bold shrunk")
    sheet.rule((2, 0, 2, last), 'RIGHT($A$3,1)<>" "', font_color=RED)  # it has the note


def caption(name: str, n: str, mean: str, cov: str) -> Formula:
    """For a chart's legend. ROUND, since TEXT would need another pattern in Spanish Excel."""
    figures = f'IFERROR("; "&"mean"&" "&ROUND({mean},2)&"; COV "&ROUND({cov},3),"")'
    return Formula(f'{name}&": n = "&{n}&{figures}')


def working_sheet(of: Sheet, columns: int) -> Sheet:
    sheet = of.book.sheet(f"{of.name} data", [13] * columns)
    sheet.raw.hide()
    return sheet
