"""`xlshear design`, file to file, against the release 0.2.0: `python benchmarks/design.py`. It needs Linux or macOS.

Each figure is of a whole process. The time is the processor's, which other work on the machine changes least.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
LARGE, SMALL = (42, 8), (30, 1)  # storeys and blocks: 2,688 sections with 48,384 rows, and 240 with 4,320
_PER_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024  # of ru_maxrss


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost(version: Path, *args: object) -> Cost:
    """Of a Python that imports xlshear from this folder."""
    paths = os.pathsep.join(map(str, (version, version / "udfs", ROOT / "tests" / "helpers")))
    command, environment = [sys.executable, "-P", *map(str, args)], os.environ | {"PYTHONPATH": paths}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        said = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, said.decode()
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / _PER_MEGABYTE)


def write_inputs(folder: Path) -> None:
    """The release writes these, so that both versions can read them."""
    import xlsxwriter

    from xlshear.schedule.example import example_project
    from xlshear.sheets.schedule.workbooks import design_workbook

    large = example_project(*LARGE)
    (folder / "large.xlsx").write_bytes(design_workbook(large))
    (folder / "small.xlsx").write_bytes(design_workbook(example_project(*SMALL)))
    with xlsxwriter.Workbook(folder / "export.xlsx") as export:
        for name, rows in (("Pier Forces", large.forces), ("Pier Section Properties", large.properties)):
            sheet = export.add_worksheet(name)
            for row, cells in enumerate(rows):
                sheet.write_row(row, 0, cells)


def compare(folder: Path) -> None:
    released = folder / "release"
    unpack = "import sys, places; assert places.unpack_release(sys.argv[1], '0.2.0'), 'needs the git history'"
    cost(ROOT, "-c", unpack, released)
    for version in (ROOT, released):
        cost(version, "-m", "compileall", version / "xlshear")  # as pip does on installing
    cost(released, __file__, folder)
    for label, name, flags, targets in (
        ("`design`, checking 48,384 rows", "large", (), ("0.33 ×", "0.5 ×")),
        ("`design`, from an export of 48,384 rows to the inputs", "export", (), ("", "")),
        ("`design --portable`, 240 sections and 4,320 rows", "small", ("--portable",), ("0.5 ×", "")),
    ):
        command = "-m", "xlshear", "design", folder / f"{name}.xlsx", *flags, "--force", "-o", folder / "out.xlsx"
        now, then = cost(ROOT, *command), cost(released, *command)
        rows = zip((f"{label}, against 0.2.0", "Its peak memory"), now, then, targets, ("s", "MB"), strict=True)
        for work, ours, theirs, target, unit in rows:
            print(f"| {work} | {ours / theirs:.2f} × | {target} | {ours:.3g} {unit} against {theirs:.3g} |", flush=True)


if __name__ == "__main__":
    if sys.argv[1:]:
        write_inputs(Path(sys.argv[1]))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            compare(Path(scratch))
