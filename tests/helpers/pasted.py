"""Tables to paste into your-walls.xlsx, each with the summary that `xlshear eval` gives for it."""

import warnings

import numpy as np
import openpyxl
import pandas as pd
import pytest

import xlshear
from places import REAL_FILES
from xlshear.catalogue import MAIN_KEYS

TAN = REAL_FILES / "tan-2022-walls.xlsx"
FIGURES = ["n", "left out", "mean", "SD", "COV", "min", "max", "share under 1"]

HEADERS = [
    "Probeta",
    "hw/lw",
    "Largo",
    "Espesor",
    "f'c",
    "ρh",
    "fyh",
    "ρv",
    "fyv",
    "P/Agfc",
    "lb",
    "tb",
    "ρb",
    "fyb",
    "Apoyo",
    "Vexp",
]
UNITS = [None, None, "m", "cm", "kgf/cm2", "%", "MPa", "%", "MPa", None, "cm", "cm", "%", "MPa", None, "tonf"]
GOOD = ["M", 0.8, 1.5, 12, 300, 0.3, 420, 0.4, 450, 0.1, 20, 30, 3, 480, "Voladizo", 90]
CHANGES = [
    {},
    {"Apoyo": "fixed", "Largo": 2.0},
    {"fyv": "420;450", "Espesor": "14"},
    {"fyv": "?"},
    {"ρh": None},
    {"lb": "-", "tb": "-"},
    {"lb": 0, "ρb": 0, "fyb": "n/a", "tb": "x"},
    {"tb": 5, "P/Agfc": 0},
    {"Vexp": None},
    {"f'c": 28000},
    {"Probeta": "Promedio"},
]
WALLS = [[(dict(zip(HEADERS, GOOD, strict=True)) | changes)[header] for header in HEADERS] for changes in CHANGES]


def summary_of(book, member):
    return np.array(
        [
            [book.get("Summary", f"{column}{row}") for column in "CDEFGHIJ"]
            for row in range(9, 9 + len(MAIN_KEYS[member]))
        ]
    )


def summary_by_eval(headers, rows, **settings):
    with warnings.catch_warnings(action="ignore"):
        return xlshear.summary(pd.DataFrame(rows, columns=headers), lists="first", **settings)[FIGURES].to_numpy()


def untidy_table():
    headers = [f"{header} ({unit})" if unit else header for header, unit in zip(HEADERS, UNITS, strict=True)]
    return [["Campaña 2024"], [], HEADERS, UNITS, *WALLS[:3], [], *WALLS[3:]], summary_by_eval(headers, WALLS)


def tan_table():
    if not TAN.exists():
        pytest.skip("other people's databases are not part of the project")
    rows = openpyxl.load_workbook(TAN, data_only=True).worksheets[0].iter_rows(max_row=498, values_only=True)
    headers, *rows = ([f"={cell}" if str(cell).startswith("#") else cell for cell in row[:37]] for row in rows)
    return [headers, *rows], summary_by_eval(headers, rows, mapping={"lb": "hf", "tb": "tf"})
