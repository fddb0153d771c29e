"""The fitted numbers, as `python -m xlshear.best.fit` wrote them."""

import json
from pathlib import Path
from typing import Any

PATH = Path(__file__).with_suffix(".json")
FITTED: dict[str, Any] = json.loads(PATH.read_text(encoding="utf-8"))
