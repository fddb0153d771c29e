"""Every speed and memory figure of docs/performance.md: `python benchmarks/run.py [PART]...`.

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
sys.path.insert(0, str(ROOT / "tests" / "helpers"))  # for xlwings' call path and ironcalc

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
    label: str,
    ours: Work,
    theirs: Work,
    target: str,
    *,
    scale: float = 1,
    turns: int = 7,
    faster: bool = False,
    warm: bool = True,
) -> None:
    """`scale` is how many times more rows `ours` does than `theirs`."""
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(turns + warm)][warm:]
    ratio = statistics.median(mine / (other * scale) for mine, other in pairs)
    mine, other = (statistics.median(times) for times in zip(*pairs, strict=True))
    figure = f"{rounded(1 / ratio)} × faster" if faster else f"{rounded(ratio)} ×"
    print(
        f"| {label} | {figure} | {target} | {rounded(1000 * mine)} ms against {rounded(1000 * other)} ms |", flush=True
    )


def rounded(number: float) -> str:
    """Two digits, which is all that the noise allows."""
    return f"{float(f'{number:.2g}'):,g}"


def peak_megabytes(work: Work) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def extra_megabytes(work: Work) -> float:
    """The peak beyond the inputs and the result."""
    return peak_megabytes(work) - float(work().nbytes) / 1e6


def core() -> None:
    walls, corbels = members("wall", 1_000_000), members("corbel", 100_000)
    wall, some = row_of(walls, 0), [row_of(corbels, row) for row in range(20)]
    np.testing.assert_allclose(wall_vn("chet", **walls), bare_chet(**walls), rtol=1e-9)
    slow = [step_and_bisect(**corbel) for corbel in some]
    np.testing.assert_allclose([corbel_vn("panel", flexure=False, **corbel) for corbel in some], slow, rtol=0.005)
    bare, bare_one = partial(bare_chet, **walls), partial(bare_chet, **wall)
    panel = partial(corbel_vn, "panel", **corbels)
    compare("`chet`, 1,000,000 rows, against bare", partial(wall_vn, "chet", **walls), bare, "1 ×, aim 0.7")
    compare("Corbel `panel`, 100,000 rows, against bare a row", panel, bare, "45 ×, aim 30", scale=0.1)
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


def python(*args: object, version: Path = ROOT) -> None:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (version, version / "udfs")))}
    subprocess.run([sys.executable, "-P", *map(str, args)], env=environment, check=True, capture_output=True)


def wall_table(count: int) -> Any:
    import pandas as pd

    walls = members("wall", count)
    return pd.DataFrame(walls | {"v_test": wall_vn("gulec", **walls)}).round(5)


def files() -> None:
    import pandas as pd

    from spreadsheets import Recalculated

    keys = ",".join(key for key, model in MODELS["wall"].items() if not model.solved)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        wall_table(100_000).to_csv(folder / "in.csv", index=False)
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

        for path in sorted(ROOT / "workbooks" / "portable" / name for name in ("corbels.xlsx", "walls.xlsx")):
            print(
                f"| ironcalc recalculating portable/{path.name} | "
                f"{rounded(seconds(Recalculated(path.read_bytes(), folder, whole=True).model.evaluate))} s | | |"
            )


def release() -> None:
    """Against the released version, which is taken from its commit."""
    import ironcalc

    from places import unpack_release

    with tempfile.TemporaryDirectory() as name:
        folder, released = Path(name), Path(name) / "release"
        assert unpack_release(released), "needs the project's git history"

        def recalculation(function: str, count: int, version: Path) -> Work:
            python(ROOT / "benchmarks" / "portable.py", function, count, folder / "calls.xlsx", version=version)
            return ironcalc.load_from_xlsx(str(folder / "calls.xlsx"), "en", "UTC").evaluate

        for function in ("ACI_VN", "CHET_VN", "FLEXURE_VN", "ACI_PHI_MN", "PANEL_CORBEL_VN"):
            closed = function in ("ACI_VN", "CHET_VN")
            now, then = (recalculation(function, 300 if closed else 100, version) for version in (ROOT, released))
            label = (
                f"Portable {function} in ironcalc, {300 if closed else 100} calls on single cells, against the release"
            )
            compare(label, now, then, f"0.5 ×, aim {0.2 if closed else 0.25}")
        wall_table(100_000).to_excel(folder / "in.xlsx", index=False, engine="xlsxwriter")
        for label, args in (
            ("`eval`, 100,000 walls, xlsx to xlsx", ("eval", folder / "in.xlsx", "-o", folder / "out.xlsx")),
            ("`xlshear workbooks`", ("workbooks", folder / "workbooks")),
        ):
            now, then = (partial(python, "-m", "xlshear", *args, version=version) for version in (ROOT, released))
            compare(f"{label}, against the release", now, then, "0.5 ×, aim 0.25", turns=1, warm=False)


def schedule() -> None:
    import ironcalc

    from buildings import frames_of
    from places import unpack_release
    from xlshear import calculate, check_walls, propose_walls
    from xlshear.schedule.example import example_project
    from xlshear.sheets.schedule.workbooks import template

    project, larger = example_project(7, 5), example_project(7, 50)
    count = len(project.forces) - 3
    checking, more = (partial(check_walls, **frames_of(each)) for each in (project, larger))
    bending = partial(calculate, "ACI_PHI_MN", **members("wall", count))
    compare(f"`check_walls`, 280 sections and {count:,} rows, against ACI_PHI_MN", checking, bending, "10 ×")
    compare("The same, ten times the building", more, checking, "10 ×", turns=3)
    small, large = map(peak_megabytes, (checking, more))
    print(f"| Its memory | {rounded(large / small)} × | 10 × | {rounded(large)} MB |")
    proposing = partial(propose_walls, **frames_of(project))
    compare("`propose_walls` on the smaller, against checking it", proposing, checking, "50 ×", turns=3)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        assert unpack_release(folder), "needs the project's git history"
        (folder / "now.xlsx").write_bytes(template(True, project))
        now = ironcalc.load_from_xlsx(str(folder / "now.xlsx"), "en", "UTC")
        then = ironcalc.load_from_xlsx(str(folder / "workbooks/portable/wall-design.xlsx"), "en", "UTC")
        sheet = [each["name"] for each in then.get_worksheets_properties()].index("Forces")
        for row in range(20, 1004):  # its example's 16 rows, again and again
            for column in range(1, 11):
                then.set_user_input(sheet, row, column, then.get_cell_content(sheet, row - 16, column))
        label = "A row of that building in portable/wall-design.xlsx, against one of the release's 1,000"
        compare(label, now.evaluate, then.evaluate, "0.2 ×", scale=count / 1000, turns=1, warm=False)


def schedule_against_0_2() -> None:
    """Each version checks its own copy of the example, and is timed in a Python of its own."""
    import ironcalc

    from places import python_in, unpack_release

    script = """
import sys, timeit, xlshear
from buildings import frames_of
from xlshear.schedule.example import example_project
from xlshear.sheets.schedule.workbooks import template
project = example_project(7, 5)
given = frames_of(project)
if sys.argv[1:]:
    open(sys.argv[1], "wb").write(template(True, project))
print(min(timeit.repeat(lambda: xlshear.check_walls(**given), number=1, repeat=20)))
"""
    with tempfile.TemporaryDirectory() as name:
        release, files = Path(name), [Path(name) / each for each in ("now.xlsx", "then.xlsx")]
        assert unpack_release(release, "0.2.0"), "needs the project's git history"
        turns = [
            [
                float(python_in(each, "-c", script, *[file] * (turn == 0)))
                for each, file in zip((ROOT, release), files, strict=True)
            ]
            for turn in range(5)
        ]
        now, then = np.min(turns, axis=0)
        label = "`check_walls` on that building, against 0.2.0"
        print(f"| {label} | {rounded(now / then)} × | 2 × | {rounded(1000 * now)} ms |")
        books = [ironcalc.load_from_xlsx(str(file), "en", "UTC") for file in files]
        compare(
            "Its portable workbook, against 0.2.0's", books[0].evaluate, books[1].evaluate, "2 ×", turns=3, warm=False
        )


def study() -> None:
    """A report and the portable walls.xlsx, each against 0.2.0's."""
    from places import unpack_release
    from spreadsheets import Recalculated

    with tempfile.TemporaryDirectory() as name:
        folder, released = Path(name), Path(name) / "release"
        assert unpack_release(released, "0.2.0"), "needs the project's git history"
        tests, rng = wall_table(3000), np.random.default_rng(1)
        scattered = tests["v_test"] * rng.lognormal(0, 0.2, len(tests))
        tests.assign(v_test=scattered, study=[f"study {row % 200}" for row in tests.index]).to_csv(
            folder / "in.csv", index=False
        )
        now, then = (
            partial(python, "-m", "xlshear", "eval", folder / "in.csv", "-o", folder / output, version=version)
            for version, output in ((ROOT, "now.xlsx"), (released, "then.xlsx"))
        )
        compare("A report on 3,000 tests in 200 studies, against 0.2.0", now, then, "0.33 ×", turns=1, warm=False)
        books = [
            Recalculated((version / "workbooks" / "portable" / "walls.xlsx").read_bytes(), folder, whole=True).model
            for version in (ROOT, released)
        ]
        label = "Recalculating portable/walls.xlsx, against 0.2.0's"
        compare(label, books[0].evaluate, books[1].evaluate, "1.5 ×", turns=2, warm=False)


def design() -> None:
    """In a process of its own, since a child's peak memory starts from its parent's."""
    subprocess.run([sys.executable, ROOT / "benchmarks" / "design.py"], check=True)


def pushover() -> None:
    from study_walls import R
    from xlshear import pushover
    from xlshear.fe import runs
    from xlshear.fe.layout import mesh_of
    from xlshear.fe.solver import STEP, push

    wall = pushover(**R).layout
    ours = partial(push, mesh_of(wall))
    if find_spec("openseespy"):
        from opensees_wall import LOOSE, push_in_opensees

        shears, run = push_in_opensees(mesh_of(wall)), ours()
        apart = max(abs(run.at(STEP * step, run.shear) / shears[step - 1] - 1) for step in (10, 20, 40))
        print(f"| Wall R's base shear at 0.5, 1 and 2 %, against OpenSees | within {100 * apart:.1f} % | | |")
        theirs = partial(push_in_opensees, mesh_of(wall))
        compare("Pushover of wall R, against OpenSees", ours, theirs, "10 ×, aim 30", turns=3, faster=True, warm=False)
        loose = partial(theirs, LOOSE)
        compare("The same, with OpenSees stopping at a step of 0.05 mm", ours, loose, "", turns=3, faster=True)
    for refine in (1, 2, 3, 4):
        mesh = mesh_of(wall._replace(refine=refine))
        started, run = time.perf_counter(), push(mesh)
        figures = f"{rounded(time.perf_counter() - started)} s, {run.iterations} iterations"
        memory = peak_megabytes(partial(push, mesh, 0.002)) + 2 * run.nodal.nbytes / 1e6
        print(f"| Wall R in {mesh.elements:,} elements | {figures} | | {rounded(memory)} MB |", flush=True)
    walls = members("wall", 300)

    def many(cores: bool) -> None:
        runs.remembered.clear()
        runs._WORTH_SHARING = 2 if cores else float("inf")
        wall_vn("fe", **walls)

    compare(
        "`fe` on 300 walls, on every core against one",
        partial(many, True),
        partial(many, False),
        "",
        turns=1,
        faster=True,
        warm=False,
    )
    again = partial(wall_vn, "fe", **walls)
    compare("The same from the cache", again, partial(many, True), "", turns=1, faster=True, warm=False)


if __name__ == "__main__":
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}\n")
    print("| Work | Measured | Target | Times |\n|---|---|---|---|")
    for part in (core, hosts, files, release, schedule, schedule_against_0_2, study, design, pushover):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
