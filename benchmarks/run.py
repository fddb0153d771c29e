"""Every speed and memory figure of docs/performance.md: `python benchmarks/run.py [core] [hosts] [files]`.

Each ratio is of two things timed in turn in this run, and is the median over the turns.
"""

import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from yardsticks import bare_chet, mento_wall, step_and_bisect

from xlshear import corbel_vn, wall_vn
from xlshear.catalogue import MODELS
from xlshear.data import database_fields

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))  # for xlwings' call path and ironcalc

Work = Callable[[], Any]


def members(kind: str, count: int) -> dict[str, Any]:
    """Tests drawn at random from the database, with fc scattered so that no two are alike."""
    rng = np.random.default_rng(1)
    columns = database_fields(kind)
    rows = rng.integers(len(columns["id"]), size=count)
    names = [field.name for field in MODELS[kind]["aci"].kind.fields if field.numeric and field.name in columns]
    drawn = {name: np.array(columns[name])[rows] for name in names}
    return drawn | {"fc": drawn["fc"] * rng.uniform(1, 1.1, count)}


def row_of(columns: dict[str, Any], row: int) -> dict[str, float]:
    return {name: float(values[row]) for name, values in columns.items()}


def seconds(work: Work) -> float:
    """Of one call, repeated for long enough to measure."""
    calls, started = 0, time.perf_counter()
    while not calls or time.perf_counter() - started < 0.05:
        work()
        calls += 1
    return (time.perf_counter() - started) / calls


def compare(
    label: str, ours: Work, theirs: Work, target: str, *, scale: float = 1, turns: int = 7, faster: bool = False
) -> None:
    """`scale` is how many times more rows `ours` does than `theirs`."""
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(turns + 1)][1:]
    ratio = statistics.median(mine / (other * scale) for mine, other in pairs)
    mine, other = (statistics.median(times) for times in zip(*pairs, strict=True))
    figure = f"{1 / ratio:,.0f} × faster" if faster else f"{ratio:.2f} ×"
    print(f"| {label} | {figure} | {target} | {1000 * mine:.4g} ms against {1000 * other:.4g} ms |", flush=True)


def extra_megabytes(work: Work) -> float:
    """The peak beyond the inputs and the result."""
    tracemalloc.start()
    result = work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return float(peak - result.nbytes) / 1e6


def core() -> None:
    walls, corbels = members("wall", 1_000_000), members("corbel", 100_000)
    wall, some = row_of(walls, 0), [row_of(corbels, row) for row in range(20)]
    np.testing.assert_allclose(wall_vn("chet", **walls), bare_chet(**walls), rtol=1e-9)
    slow = [step_and_bisect(**corbel) for corbel in some]
    np.testing.assert_allclose([corbel_vn("panel", flexure=False, **corbel) for corbel in some], slow, rtol=0.005)
    bare, bare_one = partial(bare_chet, **walls), partial(bare_chet, **wall)
    panel = partial(corbel_vn, "panel", **corbels)
    compare("`chet`, 1,000,000 rows, against bare", partial(wall_vn, "chet", **walls), bare, "1.5 ×, aim 1")
    compare("Corbel `panel`, 100,000 rows, against bare a row", panel, bare, "80 ×, aim 30", scale=0.1)
    stepping = lambda: [step_and_bisect(**corbel) for corbel in some]  # noqa: E731
    compare(
        "The same, against step-and-bisect on 20 rows", panel, stepping, "1,000 ×", scale=5000, turns=3, faster=True
    )
    compare("One wall, `chet`, against bare on scalars", partial(wall_vn, "chet", **wall), bare_one, "8 ×, aim 3")
    singly = lambda: [corbel_vn("panel", **corbel) for corbel in some]  # noqa: E731
    compare("One corbel, `panel` (20 in turn), against bare on scalars", singly, bare_one, "200 ×, aim 50", scale=20)
    if find_spec("mento"):
        compare("`aci`, one wall, against mento", partial(wall_vn, "aci", **wall), mento_wall, "50 ×", faster=True)
        compare(
            "`aci`, 1,000,000 walls, against mento a wall",
            partial(wall_vn, "aci", **walls),
            mento_wall,
            "10,000 ×",
            scale=1e6,
            faster=True,
        )
    for kind, key, call in (("wall", "chet", wall_vn), ("corbel", "panel", corbel_vn)):
        large, small = (partial(call, key, **members(kind, count)) for count in (1_000_000, 100_000))
        compare(f"`{key}`, 1,000,000 rows against 100,000", large, small, "10 ×", turns=3)
        print(
            f"| `{key}`, memory beyond inputs and result | {extra_megabytes(large):.1f} MB | 200 MB | "
            f"{extra_megabytes(small):.1f} MB at 100,000 rows |"
        )


def hosts() -> None:
    import xlwings

    import xlwings_bridge

    server = xlwings_bridge.server()
    walls = members("wall", 10_000)
    columns = [xlwings_bridge.column(values.tolist()) for values in walls.values()]
    answer = [[1.0]] * 10_000

    def empty(hw, lw, tw, fc, rho_h, fyh, rho_v, fyv, axial, lb, tb, rho_b, fyb):  # type: ignore[no-untyped-def]
        return answer

    for name in walls:
        xlwings.arg(name, ndim=2, err_to_str=True)(empty)
    sys.modules["xlshear_udfs"].EMPTY = empty  # type: ignore[attr-defined]
    ours, nothing = (partial(server.CallUDF, "xlshear_udfs", name, columns) for name in ("ACI_VN", "EMPTY"))
    compare("ACI_VN through xlwings, 10,000 rows, against an empty function", ours, nothing, "2 ×, aim 1.2")
    python("-m", "compileall", ROOT / "xlshear", ROOT / "udfs")  # as pip does on installing
    ours, theirs = (partial(python, "-c", f"import {modules}") for modules in ("xlshear_udfs", "xlwings, numpy"))
    compare("Importing `xlshear_udfs`, against xlwings and numpy", ours, theirs, "1.3 ×")


def python(*args: object) -> None:
    subprocess.run([sys.executable, *map(str, args)], check=True, capture_output=True)


def files() -> None:
    import pandas as pd

    from spreadsheets import Recalculated

    keys = ",".join(key for key, model in MODELS["wall"].items() if not model.solved)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        walls = members("wall", 100_000)
        frame = pd.DataFrame(walls | {"v_test": wall_vn("gulec", **walls)}).round(5)
        frame.to_csv(folder / "in.csv", index=False)
        evaluate = partial(
            python, "-m", "xlshear", "eval", folder / "in.csv", "--models", keys, "-o", folder / "out.csv"
        )
        evaluate()
        written = pd.read_csv(folder / "out.csv")

        def by_pandas() -> None:
            pd.read_csv(folder / "in.csv")
            written.to_csv(folder / "pandas.csv", index=False)

        compare(
            "`eval`, 100,000 walls, closed forms, CSV to CSV, against pandas",
            evaluate,
            by_pandas,
            "2 ×, aim 1",
            turns=3,
        )

        frame.to_excel(folder / "in.xlsx", index=False, engine="xlsxwriter")
        command = [sys.executable, "-m", "xlshear", "eval", folder / "in.xlsx", "-o", folder / "out.xlsx"]
        started = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0
        print(
            f"| `eval`, 100,000 walls, main models, xlsx to xlsx | {time.perf_counter() - started:.0f} s | | peak "
            f"memory {usage.ru_maxrss / 1000:.0f} MB |"
        )
        for path in sorted((ROOT / "workbooks" / "portable").glob("*.xlsx")):
            print(
                f"| ironcalc recalculating portable/{path.name} | "
                f"{seconds(Recalculated(path.read_bytes(), folder).model.evaluate):.2f} s | | |"
            )


if __name__ == "__main__":
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}\n")
    print("| Work | Measured | Target | Times |\n|---|---|---|---|")
    for part in (core, hosts, files):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
