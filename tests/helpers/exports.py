"""ETABS' tables as users bring them, and the job of filling in the workbook that `xlshear design` makes of them."""

import csv

import openpyxl

from places import CASES
from xlshear.schedule._reading.inputs import USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project

EXPORTS = CASES / "exports"
# φVn = 0.75 (0.17 √30 + 0.003927 × 420) × 600,000 = 1,161.2 kN, so that a shear of 1,600 kN gives 1.378.
ORDINARY = {"special": False, "hw": 6000, "lw": 3000, "tw": 200, "fc": 30, "web_ends": "hooked", "curtains": 2}
ORDINARY |= dict.fromkeys(("fyh", "fyv", "fyb", "fyt"), 420) | {"bar_h": 10, "s_h": 200, "bar_v": 10, "s_v": 200}
ORDINARY |= {"lb": 300, "tb": 200, "bar_b": 20, "n_b": 6, "bar_t": 10, "s_t": 100, "hx": 150, "cover": 25}
FROM_THE_MODEL = ORDINARY | dict.fromkeys(("hw", "lw", "tw", "tb"), "auto")

FORCES = [
    ["TABLE:  Pier Forces"],
    ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "M2", "M3"],
    [*[None] * 6, "kN", "kN", "kN", "kN-m", "kN-m"],
]
SIZES = [
    ["TABLE:  Pier Section Properties"],
    [
        *("Story", "Pier", "Width Bottom", "Thickness Bottom", "Width Top", "Thickness Top", "Material"),
        *("CG Bottom Z", "CG Top Z"),
    ],
    [None, None, *"mmmm", None, *"mm"],
]
WALL_PROPERTIES = [["TABLE:  Wall Property Definitions - Specified"], ["Name", "Wall Thickness"], [None, "mm"]]


def force(shear, *, pier="P1", story="L1", case="U1", kind="Combination", step=None):
    return [story, pier, case, kind, step, "Bottom", -500, shear, 0, 0, 900]


def size(pier="P1", storey=1, tw=0.2, material="C30"):
    return [f"L{storey}", pier, 3, tw, 3, tw, material, 3 * storey - 3, 3 * storey]


def project_of(forces, sizes=(), wall=None, *, settings=None, **more):
    """With one row of Walls for all piers, unless `wall` names some."""
    listed = [PREFILLED | (FROM_THE_MODEL if sizes else ORDINARY) | {"name": "*"} | (wall or {})]
    return Project(USUAL_SETTINGS | (settings or {}), listed, forces, sizes and [*SIZES, *sizes], **more)


def write_csv(path, *tables, delimiter=",", encoding="utf-8"):
    with path.open("w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=delimiter).writerows(row for table in tables for row in table)
    return path


def fill_in(path, wall, *, fc=None, **settings):
    """As a user would: the same cells on every row of Walls, each blank fc, and some settings."""
    book = openpyxl.load_workbook(path)
    names = [cell.value for cell in book["Walls"][4]]
    for cells in (cells for cells in book["Walls"].iter_rows(min_row=6) if cells[0].value):
        for name, value in wall.items():
            cells[names.index(name)].value = value
    for name, strength, *_ in book["Materials"].iter_rows(min_row=5):
        strength.value = strength.value or (name.value and fc)
    for _, name, value, *_ in book["Settings"].iter_rows():
        if name.value in settings:
            value.value = settings[name.value]
    book.save(path)


def sections_in(path):
    """Each row of the sheet Sections, by its keys."""
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    keys, *rows = book["Sections"].iter_rows(min_row=6, values_only=True)
    book.close()
    return [dict(zip(keys, cells, strict=False)) for cells in rows]


def summary_in(path):
    """The verdict and the note under it."""
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    found = book["Summary"]["B2"].value, book["Summary"]["B4"].value or ""
    book.close()
    return found
