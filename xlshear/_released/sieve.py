"""The sieve as 0.2.0 made it: from columns that describe some rows of forces, and not from a building."""

from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from xlshear.schedule._proposal.search import Part, Search
from xlshear.schedule._proposal.sieve import Found, Steel
from xlshear.schedule._reading.inputs import INPUTS, UNKNOWN, USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project
from xlshear.schedule._reading.stock import Stock

_AS_THEY_ARE = "hw lw tw fc fyh fyv lam permanent lb fyb hu curtains omega cover fyt hwcs storeys du"
_HEADERS = ["Story", "Pier", "Output Case", "Step Type", "Location", "P", "V2", "M3"]


def _row_of_walls(known: Mapping[str, Any], units: str, has_critical: bool) -> dict[str, Any]:
    cells = {name: known[name] for name in _AS_THEY_ARE.split() if 0 < known[name] < UNKNOWN}
    for tag in ("", "_2")[: 1 if known["symmetric"] else 2]:
        cells |= {f"lb{tag}": known[f"lb{tag}"], f"fyb{tag}": known[f"fyb{tag}"]}
        cells |= {f"tb{tag}": known[f"area{tag}"] / known[f"lb{tag}"]} if known[f"lb{tag}"] else {}
    cells |= {"phi": known["forced_phi"], "amplification": known["forced_amplification"]}
    if not has_critical:  # which is elsewhere, and has set the shear already
        cells |= {"hwcs": known["lw"], "amplification": min(known["amplification"], INPUTS["amplification"].field.high)}
    typed = {name: float(value) / INPUTS[name].field.quantity.size(units) for name, value in cells.items()}
    words = {name: INPUTS[name].field.choices[int(known[name])] for name in ("limit", "surface")}
    ends = {"positive_end": None if known["either_end"] else 1, "special": bool(known["special"])}
    return PREFILLED | {"name": "W", "lb": 0, "du": "auto"} | typed | words | ends


class Sieve:
    """The rows are rebuilt as one small wall. As before, it only narrows the search."""

    def __init__(self, known: Mapping[str, Any], stock: Stock) -> None:
        units, settings = known["units"], {name: known[name] for name in ("units", "edition", "ds60")}
        rows = [{name: x[i] if np.ndim(x) else x for name, x in known.items()} for i in range(len(known["pu"]))]
        rows += [
            row | {"pu": row["most_seismic_p"], "vu": 0, "m_high": 0, "m_low": 0} for row in rows if row["seismic"]
        ]
        settings |= {"seismic": "E" if np.any(known["seismic"]) else "none", "ds60": bool(known["ds60"])}
        project, level = Project(USUAL_SETTINGS | settings), 0.0
        forces: list[list[Any]] = [_HEADERS, [None] * 5 + ["N", "N", "N-mm"]]
        critical = next((f"S{row['section']}" for row in rows if row["is_critical"]), None)
        for row in dict(sorted((row["section"], place) for place, row in enumerate(rows))).values():
            where = {"story": f"S{rows[row]['section']}", "critical": critical or "auto"}
            where["elevation"] = level / INPUTS["elevation"].field.quantity.size(units)
            project.walls.append(_row_of_walls(rows[row], units, bool(critical)) | where)
            level += rows[row]["height"]
        for place, each in enumerate(rows):
            case, p, v = f"{'E' if each['seismic'] else 'G'}{place}", -float(each["pu"]), float(each["vu"])
            for step, moment in (("Max", each["m_high"]), ("Min", each["m_low"])):
                forces.append([f"S{each['section']}", "W", case, step, "Bottom", p, v, float(moment)])
        project.forces = forces
        search = Search(project.building(), stock, lambda items, _: items)
        search._start()
        (self._sieve,) = search._sieves([Part(np.arange(len(project.walls)), telling=set(range(2 * len(rows))))])

    def lightest(self, refused: Set[Steel]) -> Found:
        return self._sieve.lightest(refused)
