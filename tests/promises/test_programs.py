"""What was written against a release keeps working. Each is run from its own commit, beside today's code."""

import io
import json
from functools import partial

import openpyxl
import pytest

from corrected import CORRECTED_FUNCTIONS
from places import RELEASES, ROOT, python_in
from xlshear.functions import FUNCTIONS
from xlshear.sheets.book import Book


@pytest.fixture(scope="module", params=RELEASES)
def version(request):
    return request.param


@pytest.fixture(scope="module")
def surfaces(released, version):
    script = ROOT / "tests" / "helpers" / "surface.py"
    then = python_in(released(version), script, given="null")
    assert json.loads(then)["file"].startswith(str(released(version)))
    return json.loads(then), json.loads(python_in(ROOT, script, given=then))


@pytest.mark.parametrize(
    "line",
    (ROOT / "tests/reference/released_functions.txt").read_text().splitlines(),
    ids=lambda line: line.split("(")[0],
)
def test_a_sheet_function_keeps_its_arguments(line):
    name, listed = line.rstrip(")").split("(")
    released, now = (
        listed.split(", "),
        [argument.name + "?" * argument.optional for argument in FUNCTIONS[name].arguments],
    )
    assert now[: len(released)] == released
    assert all(added.endswith("?") for added in now[len(released) :])


def test_a_book_can_still_move_a_sheet_last():
    book = Book("mine")
    first, _ = book.sheet("A"), book.sheet("B")
    book.move_last(first)
    assert openpyxl.load_workbook(io.BytesIO(book.close())).sheetnames == ["B", "A"]


def alike(now, then, tolerance):
    close = partial(pytest.approx, rel=tolerance, abs=1e-7, nan_ok=True)
    return now == [close(each) if isinstance(each, float) else each for each in then]


def accepts(then, now):
    """Whether every call that fitted the first list of parameters fits the second."""
    by_place = [[name for name, kind, _ in each if kind.startswith("POSITIONAL")] for each in (then, now)]
    required = [
        {name for name, kind, optional in each if not optional and not kind.startswith("VAR")} for each in (then, now)
    ]
    kinds, names = {kind for _, kind, _ in now}, {name for name, _, _ in now}
    by_name = "VAR_KEYWORD" in kinds or all(name in names for name, kind, _ in then if not kind.startswith("VAR"))
    return by_place[1][: len(by_place[0])] == by_place[0] and required[1] <= required[0] and by_name


def by_path(signatures):
    """What each name takes. A class's members follow a slash."""
    named = {f"{module}.{name}": each for module, names in signatures.items() for name, each in names.items()}
    members = {f"{name}/{member}": takes for name, each in named.items() for member, takes in each["members"].items()}
    return {name: each["takes"] for name, each in named.items()} | members


@pytest.mark.slow
@pytest.mark.xdist_group("release")
class TestAgainstEachRelease:
    def test_names_keep_their_import_paths_and_arguments(self, surfaces, version):
        then, now = (by_path(each["signatures"]) for each in surfaces)
        assert len(then) > 400 and "xlshear.tables.matching.match_columns" in then
        if version == "0.1.0":  # 0.2.0 kept its functions and classes, but not every constant or method
            then = {name: takes for name, takes in then.items() if takes and "/" not in name}
        assert [name for name, takes in then.items() if name not in now or not accepts(takes, now[name])] == []

    def test_commands_keep_their_flags(self, surfaces):
        then, now = (each["flags"] for each in surfaces)
        assert "--map" in then["eval"] and all(set(then[name]) <= set(now[name]) for name in then)

    def test_functions_keep_their_results_errors_and_steps(self, surfaces, version):
        then, now = (each["numbers"] for each in surfaces)
        changed = {name for name in then if not alike(now[name]["results"], then[name]["results"], 1e-5)}
        assert changed == CORRECTED_FUNCTIONS[version].keys()
        assert [name for name in then if not set(then[name]["steps"]) <= set(now[name]["steps"])] == []

    def test_tables_keep_their_columns_and_figures(self, surfaces):
        then, now = (each["tables"] for each in surfaces)
        now["XLSHEAR_MODELS"], models = then["XLSHEAR_MODELS"], now["XLSHEAR_MODELS"]
        assert set(then["XLSHEAR_MODELS"]["function"]) <= set(models["function"])
        for name, columns in then.items():
            assert list(now[name]) == list(columns)
            for header, cells in columns.items():
                assert alike(now[name][header], cells, 1e-4), (name, header)

    @pytest.mark.parametrize("member", ["walls", "corbels"])
    def test_eval_keeps_its_columns_and_sheets(self, released, version, tmp_path, member):
        def written(folder):
            (tmp_path / "out.csv").unlink(missing_ok=True)  # with results since corrected, it could hold a user's edits
            for name in ("out.csv", "out.xlsx"):
                python_in(folder, "-m", "xlshear", "eval", member, "--no-calibrate", "-o", tmp_path / name)
            book = openpyxl.load_workbook(tmp_path / "out.xlsx", read_only=True)
            headers = {
                sheet.title: [row[:3] for row in sheet.iter_rows(max_row=5, values_only=True)][-1] for sheet in book
            }
            headers = {name: cells for name, cells in headers.items() if name not in ("Chart data", "Reading")}
            headers.pop("Findings", None)  # it has no columns, and is there only if something was found
            headers["Results"], charted = (next(book[name].values) for name in ("Results", "Chart data"))
            book.close()
            return headers | {"csv": (tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()[0]}, charted

        (then, charted_then), (now, charted_now) = written(released(version)), written(ROOT)
        assert then.items() <= now.items()
        assert "diagonal" in charted_then and charted_now[: len(charted_then)] == charted_then
