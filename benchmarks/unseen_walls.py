"""The best estimate on a collection that it was not fitted to: `python benchmarks/unseen_walls.py TAN_2022.xlsx`.

The file is the wall database of Mehmet Tan (2022), which is not part of this project.
"""

import sys
from pathlib import Path

import numpy as np

from xlshear.catalogue import MODELS
from xlshear.data import database_fields
from xlshear.tables.evaluation import Evaluation
from xlshear.tables.reading import read_dataset
from xlshear.tables.statistics import summarise
from xlshear.tables.study import sections

walls = read_dataset(Path(sys.argv[1]), mapping={"lb": "hf", "tb": "tf", "rho_b": "rl", "fyb": "fyl"})
models = MODELS["wall"]
evaluation = Evaluation(walls, list(models.values()))
shipped = database_fields("wall")
alike = [abs(walls.numbers(name)[:, None] / np.array(shipped[name]) - 1) < 0.03 for name in ("lw", "tw", "v_test")]
squat = ~np.all(alike, axis=0).any(axis=1) & (walls.numbers("hw") <= 2.25 * walls.numbers("lw"))
# A test far above the plane-section strength of the wall as listed means that the list lacks some of its steel.
coherent = squat & (evaluation.ratio(models["flexure"]) <= 1.5)

print(
    "| Walls | n | `best`: mean, COV | Least COV of the others | The same, limited by flexure |\n|---|---|---|---|---|"
)
for label, rows in (
    ("All", squat),
    ("Coherent", coherent),
    ("Coherent and flanged", coherent & (sections(walls) == "flanged")),
):
    ours = summarise(walls.tested, evaluation.outcome(models["best"]).values, rows)
    rivals = [
        min((summarise(walls.tested, strength(model), rows).cov, key) for key, model in models.items() if key != "best")
        for strength in (evaluation.shear_alone, evaluation.limited_by_flexure)
    ]
    print(
        f"| {label} | {ours.n} | {ours.mean:.2f}, {ours.cov:.3f} | "
        + " | ".join(f"{cov:.3f} (`{key}`)" for cov, key in rivals)
        + " |"
    )
