"""Whether `xlshear eval` may replace its output unasked."""

import filecmp
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from xlshear.catalogue import OFFERED
from xlshear.errors import InputError
from xlshear.tables._seal import is_sealed
from xlshear.tables.evaluation import Evaluation
from xlshear.tables.write_text import write_csv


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
    """A copied file, or one from an earlier release, has no seal. It holds no work if this table gives it exactly."""
    offered = OFFERED[evaluation.dataset.member]
    if not offered.keys() >= set(keys):
        return False
    models = [offered[key] for key in keys]
    with TemporaryDirectory() as folder:
        again = Path(folder) / output.name
        write_csv(evaluation if models == evaluation.models else Evaluation(evaluation.dataset, models), again)
        return filecmp.cmp(output, again, shallow=False)
