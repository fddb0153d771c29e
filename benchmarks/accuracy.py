"""The tables of docs/best-estimate.md and docs/validation.md that come from the shipped walls.

`python benchmarks/accuracy.py` prints them, and a test holds the manual to them.
"""

from collections.abc import Iterator

import pandas as pd

import xlshear
from xlshear.best.coefficients import FITTED
from xlshear.sheets.templates.saved import saved_strengths

WALLS = (
    xlshear.shipped_tests("wall", "all").query("status != 'doubtful'").rename(columns=lambda name: name.split(" (")[0])
)
# Mean, COV, and the shares of the strut and the two steels, from Padilla (2023).
PADILLA = {"chet": "0.93, 0.245; 83, 5, 12 %", "chet_mod": "1.00, 0.240; 76, 5, 18 %", "aci": "1.31, 0.399"}


def line(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def unseen() -> Iterator[str]:
    table = xlshear.summary(WALLS.query("collection == 'tan'"), "all,fe", strength="limited", intervals=True)
    table = table.sort_values("COV").reset_index()
    for _, row in table[(table.index < 8) | table["model"].isin(["aci", "panel"])].iterrows():
        means, covs = ([row[name], row[f"{name} from"], row[f"{name} to"]] for name in ("mean", "COV"))
        figures = "{:.2f} ({:.2f} to {:.2f})".format(*means), "{:.3f} ({:.3f} to {:.3f})".format(*covs)
        yield line(f"`{row['model']}`", *figures, row["against the least COV"])


def where_it_misleads() -> Iterator[str]:
    walls, bounds = xlshear.evaluate(WALLS, "best"), FITTED["wall"]["interval"]
    for label, rows in {
        "The unseen walls": "collection == 'tan'",
        "hw/lw up to 0.5": "hw <= 0.5 * lw",
        "rho_h under 0.002": "rho_h < 0.002",
        "tw under 60 mm": "tw < 60",
    }.items():
        ratio = walls.query(rows)["ratio_best"]
        outside = (f"{100 * share.mean():.0f} %" for share in (ratio < bounds["lower"], ratio > bounds["upper"]))
        yield line(label, ratio.size, f"{ratio.mean():.2f}", f"{ratio.std() / ratio.mean():.3f}", *outside)


def like_padillas() -> pd.DataFrame:
    inside = "hw <= 2 * lw and 12 <= fc <= 64 and 0 <= 1000 * axial / (fc * tw * lw) <= 0.27"
    return WALLS.query(f"{inside} and 0.007 <= rho_b <= 0.11 and fyh <= 624 and fyv <= 624 and fyb <= 624")


def padilla() -> Iterator[str]:
    walls = like_padillas()
    shares = xlshear.shares(walls).query("`hw/lw` == 'all'").set_index("model").iloc[:, -3:]
    for _, row in xlshear.summary(walls, list(PADILLA), intervals=True, limit="none").iterrows():
        key = row["model"]
        parts = "; {:.0f}, {:.0f}, {:.0f} %".format(*100 * shares.loc[key]) if key in shares.index else ""
        spans = "{:.2f} to {:.2f}; {:.2f} to {:.2f}".format(*row[["mean from", "mean to", "COV from", "COV to"]])
        yield line(f"`{key}`", PADILLA[key], f"{row['mean']:.2f}, {row['COV']:.3f}{parts}", row["n"], spans)


def finite_elements() -> Iterator[str]:
    walls = WALLS.assign(ratio=WALLS["v_test"] / WALLS["id"].map(saved_strengths()[1]))
    for label, rows in {
        "Santos's": "collection == 'santos'",
        "of which rectangular": "collection == 'santos' and not (lb > 0 and tb > tw)",
        "of which flanged": "collection == 'santos' and lb > 0 and tb > tw",
        "of which rho_h is under 0.0025": "collection == 'santos' and rho_h < 0.0025",
        "Tan's": "collection == 'tan'",
    }.items():
        ratio = walls.query(rows)["ratio"]
        spread = f"{ratio.min():.2f} to {ratio.max():.2f}"
        yield line(label, ratio.size, f"{ratio.mean():.3f}", f"{ratio.std() / ratio.mean():.3f}", spread)


TABLES = {"best-estimate.md": (unseen, where_it_misleads), "validation.md": (padilla, finite_elements)}

if __name__ == "__main__":
    for page, tables in TABLES.items():
        print(page, *("\n".join(table()) for table in tables), "", sep="\n\n")
