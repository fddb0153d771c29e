"""Every text that can reach a workbook. Run this file to list what the Spanish catalogue lacks, or can drop."""

import ast
import contextlib
import re
import tempfile
import warnings
from functools import cache
from pathlib import Path
from unittest import mock

import xlshear
from buildings import failing_building
from xlshear import language
from xlshear.catalogue import CALCULATIONS, OFFERED
from xlshear.catalogue.fe import PUSHOVER
from xlshear.cli import app
from xlshear.examples import example_inputs
from xlshear.fe.response import Status
from xlshear.language.catalogue import catalogue
from xlshear.language.names import english_in, names_in
from xlshear.language.translator import Translator
from xlshear.schedule._reading.subjects import SUBJECTS
from xlshear.schedule.example import example_project
from xlshear.sheets import printing
from xlshear.sheets.book import Book
from xlshear.sheets.calculation_sheet import calculation_sheet
from xlshear.sheets.schedule._own_work import losses
from xlshear.sheets.schedule.workbooks import design_workbook
from xlshear.sheets.templates import TEMPLATES

PACKAGE, CASES = Path(xlshear.__file__).parent, Path(__file__).parents[1] / "cases"
# Where messages are made as the program runs. True if what it raises can reach a cell too.
_RAISING = """quantities/messages outcome fe/assessment fe/mesh pushovers functions/pushover:_summary
    tables/_matching/one_member tables/_study/calibration:_fit schedule/_reading/amounts schedule/_reading/building
    schedule/_reading/etabs schedule/_reading/geometry schedule/_reading/listing"""
_OTHERS = """schedule/_proposal/proposal sheets/pictures sheets/_figures sheets/report sheets/report_findings
    sheets/report_charts sheets/schedule/workbooks:_paged tables/doubts tables/_study/evaluation"""
_READING = "encodings numbers read_books read_markup read_xlsx spelling strays"
_MATCHING = "codes context conversion dataset layout matcher more_ways products remarks suspicions"
MAKERS = {
    **dict.fromkeys(_RAISING.split(), True),
    **dict.fromkeys(_OTHERS.split(), False),
    **{f"tables/_reading/{name}": False for name in _READING.split()},
    **{f"tables/_matching/{name}": False for name in _MATCHING.split()},
}
# Texts that are not read by anybody: keys, lists of words to look for, styles, and an error of Python callers alone.
UNSPOKEN = re.compile(
    r"[A-Z/]+|\|.*\||cell [a-z ]+|(outside )?upper [a-z]+|in|1/in|.*ranges=True.|row \{0\} \(index.*|\\b.*"
)


def written_in(maker, raised):
    """The sentences in a module or a function of it, with {0} for each part that varies."""
    module, _, function = maker.partition(":")
    tree = ast.parse((PACKAGE / f"{module}.py").read_text(encoding="utf-8"))

    def visit(node):
        if (
            isinstance(node, ast.Expr)
            and isinstance(node.value, ast.Constant)
            or isinstance(node, ast.Raise)
            and not raised
        ):
            return
        if isinstance(node, ast.Call) and getattr(getattr(node.func, "value", None), "id", "") == "re":
            return
        if isinstance(node, ast.JoinedStr):
            slots = iter(range(10))
            yield "".join(
                part.value if isinstance(part, ast.Constant) else f"{{{next(slots)}}}" for part in node.values
            )
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
        else:
            for child in ast.iter_child_nodes(node):
                yield from visit(child)

    roots = [node for node in ast.walk(tree) if getattr(node, "name", "") == function] if function else [tree]
    return [text for root in roots for text in visit(root) if " " in text.strip() and _is_a_phrase(text)]


def _is_a_phrase(text):
    return english_in(text) and len(english_in(text) + names_in(text)) > 1


def _commands(folder):
    (folder / "inputs.xlsx").write_bytes(design_workbook(example_project(4, subjects=SUBJECTS)))
    yield "design", folder / "inputs.xlsx", "--propose", "--pages"
    (folder / "failing.xlsx").write_bytes(design_workbook(failing_building()))
    yield "design", folder / "failing.xlsx"
    yield "eval", "walls", "--collection", "all", "--models", "chet,best"
    yield "eval", "corbels", "--inverse"
    tests = xlshear.shipped_tests("corbel")
    tests.assign(mine=tests["v_test (kN)"] ** 0.99, study=range(len(tests))).to_csv(folder / "own.csv", index=False)
    own = ("--predicted", "mine", "--where", "fc > 10", "--figures", folder / "figures")
    yield "eval", folder / "own.csv", "--models", "aci", *own
    for case in sorted(CASES.iterdir()):
        yield "eval", case, "--no-ask", *["--no-calibrate"] * (case.name != "axial-ratio.csv")
    wall = example_inputs(OFFERED["wall"]["fe"]) | {"hw": 9000, "storeys": 3, "du": 40, "last_drift": 0.005}
    yield "pushover", *(f"{name}={value}" for name, value in wall.items())


@cache
def gathered():
    """The texts, each with its rendering; and the equations."""
    found, equations, render, in_maths = {}, set(), Translator.rendering, Translator.maths

    def recorded(translator, text):
        found[text] = render(translator, text)
        return found[text]

    def unfinished(book):
        """Working out the formulas would add nothing."""
        for sheet in book.sheets.values():
            printing.head_pages(sheet)
        return b""

    with (
        mock.patch.object(Translator, "rendering", recorded),
        mock.patch.object(Translator, "maths", lambda self, text: equations.add(text) or in_maths(self, text)),
        tempfile.TemporaryDirectory() as folder,
        warnings.catch_warnings(action="ignore"),
    ):
        for command in _commands(Path(folder)):
            output = Path(folder) / "out.xlsx"
            output.unlink(missing_ok=True)
            with contextlib.suppress(xlshear.InputError, SystemExit), contextlib.redirect_stdout(None):
                app([*map(str, command), "--language", "es", "-o", str(output)])
        with mock.patch.object(Book, "close", unfinished):
            for build in TEMPLATES.values():
                with language.speaking("es"):
                    build()
            with language.speaking("es"):
                for each in CALCULATIONS.values():
                    calculation_sheet(each, example_inputs(each))
                for text in _made_at_run_time():
                    language.say(text)
    return found, equations


def _made_at_run_time():
    for each in (*OFFERED["wall"].values(), *OFFERED["corbel"].values(), PUSHOVER):
        yield from (rule.message for rule in each.all_rules)
        yield from (why if isinstance(why, str) else why.message for why in each.failures.values())
    yield from (status.value for status in Status)
    yield from (losses.NOT_KEPT, losses.SUBTITLE, *losses.HEADERS, *(kind.value for kind in losses.Kind))
    for maker, raised in MAKERS.items():
        yield from written_in(maker, raised)


def missing():
    found, equations = gathered()
    words = catalogue("es").maths
    known = re.compile("|".join(rf"\b{re.escape(each)}\b" for each in sorted(words, key=len, reverse=True)) or "$^")
    english = [text for text in equations if not isinstance(text, language.Verbatim)]
    left = {word for text in english for word in english_in(re.sub(r"\w*[_^]\{.*?\}|“.*?”", "", known.sub("", text)))}
    left -= {part for each in CALCULATIONS.values() for field in each.fields for part in field.name.split("_")}
    left -= {each.kind.name for each in CALCULATIONS.values()}
    spoken = set(catalogue("es").messages.values())
    return [
        text
        for text, rendering in found.items()
        if rendering.left and text not in spoken and not UNSPOKEN.fullmatch(text)
    ] + sorted(left)


def stale():
    found, equations = gathered()
    used = {message for rendering in found.values() for message in rendering.used}
    unused = [words for words in catalogue("es").maths if not any(words in text for text in equations)]
    return [message for message in catalogue("es").messages if message not in used] + unused


if __name__ == "__main__":
    print("Missing:", *missing(), "", "Stale:", *stale(), sep="\n")
