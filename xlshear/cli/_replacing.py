"""Whether `xlshear eval` may replace its output unasked."""

import csv
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from xlshear.catalogue import OFFERED
from xlshear.errors import InputError
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.seal import is_sealed
from xlshear.tables._study.write_text import write_csv


def check_not_work(output: Path, evaluation: Evaluation | None = None) -> None:
    """Before the work there is no `evaluation`, and a text file that may be ours is let through."""
    if not output.is_file() or not output.stat().st_size:
        return
    if output.suffix.lower() == ".xlsx":
        from xlshear.sheets.shipped import check_replaceable

        check_replaceable(output, False, "eval")
    elif not is_sealed(output):
        keys = _models_in(output)
        if not keys or (evaluation and not _can_be_made_again(output, keys, evaluation)):
            raise InputError(f"{output} may hold your work. Choose another name, or add --force.")


def _models_in(output: Path) -> list[str]:
    try:
        with output.open("rb") as file:
            header = file.readline(10**6).decode(errors="replace")
    except OSError:
        return []
    return re.findall(r"[,;\t]vn_(\w+) \(\w+\)(?=[,;\t])", header) if header.endswith("notes\r\n") else []


def _can_be_made_again(output: Path, keys: list[str], evaluation: Evaluation) -> bool:
    """A copied file, or one from an earlier release, has no seal. It holds no work if this table gives it again."""
    offered = OFFERED[evaluation.dataset.member]
    if not offered.keys() >= set(keys):
        return False
    models = [offered[key] for key in keys]
    with TemporaryDirectory() as folder:
        again = Path(folder) / output.name
        write_csv(evaluation if models == evaluation.models else Evaluation(evaluation.dataset, models), again)
        cautions = "; ".join(each.text for model in models for each in (*model.kind.cautions, *model.own_cautions))
        try:
            return all(_is_ours(old, new, cautions) for old, new in zip(_rows(output), _rows(again), strict=True))
        except (csv.Error, ValueError):  # not UTF-8, or with other rows
            return False


def _rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        delimiter = file.readline().removesuffix("notes\r\n")[-1]
        file.seek(0)
        return list(csv.reader(file, delimiter=delimiter))


def _is_ours(old: list[str], new: list[str], cautions: str) -> bool:
    """The last cell has the notes, to which another release may have added a caution that this one does not."""
    if not old or old[:-1] != new[:-1]:
        return False
    notes = (re.sub(r"^\w+(, \w+)*: ", "", note) for note in old[-1].split("; ") if note)
    return all(f"{note}; " in f"{new[-1]}; {cautions}; " and " " in note or note == new[-1] for note in notes)
