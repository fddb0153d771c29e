"""Proposed steel, as rows of the Walls table, and the bar schedule and weights that go with it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from xlshear.design.bars import bar_name
from xlshear.errors import InputError
from xlshear.quantities.units import LENGTH, MASS
from xlshear.schedule._pages.results import Results
from xlshear.schedule._proposal.search import Part, Progress, Search
from xlshear.schedule._proposal.sieve import Steel
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.inputs import END_2, INPUTS
from xlshear.schedule._reading.stock import stock_of
from xlshear.tables._reading.grid import is_blank

_REPLACED = ("rho_h", "rho_v", "rho_b", "rho_b_2", "small_bars", "bar_b_2", *Steel._fields)
_WEB_ENDS = {"hooked": ", hooked", "hoops": ", as closed hoops"}


class Proposal(NamedTuple):
    walls: list[dict[str, Any]]  # rows of Walls, with the bars filled in
    parts: list[Part]


def _typed(name: str, value: float, units: str) -> Any:
    if INPUTS[name].field.aliases and value:
        return bar_name(value) if bar_name(value).startswith("#") else value
    return round(value / INPUTS[name].field.quantity.size(units), 9) if value or name.startswith("confined") else None


def _steel_cells(row: Mapping[str, Any], part: Part, units: str) -> dict[str, Any]:
    if part.steel is None:
        return {}
    steel = part.steel._asdict() | {"bar_b": part.steel.bar_b * bool(part.steel.n_b)}
    steel["bar_b_2"] = part.steel.bar_b * bool(part.steel.n_b_2)
    cells = dict.fromkeys(_REPLACED) | {name: _typed(name, value, units) for name, value in steel.items()}
    if is_blank(row["lb_2"]):
        cells |= {name: None for name in END_2 if name in cells}
    return cells | {"web_ends": part.web_ends, "curtains": 2 if is_blank(row["curtains"]) else row["curtains"]}


def _storey_cells(building: Building, part: Part) -> list[dict[str, Any]]:
    """As few rows as name the part's storeys and no others."""
    given, first = building.sections, part.sections[0]
    if len(part.sections) == given["last_of_pier"][first] - given["first_of_pier"][first] + 1:
        return [{"story": None, "to_story": None}]
    has_levels = (given["storey_height"][part.sections] > 0).all()
    runs = groupby(enumerate(part.sections), lambda pair: pair[1] - pair[0] * has_levels)
    ends = ((given["storey"][run[0][1]], given["storey"][run[-1][1]]) for run in (list(run) for _, run in runs))
    return [{"story": low, "to_story": high if high != low else None} for low, high in dict.fromkeys(ends)]


def propose(
    building: Building, lists: Mapping[str, Iterable[Any]], progress: Progress = lambda items, _: items
) -> Proposal:
    if not building._code.has("flexural_strength") or not building.whole["detailing"]:
        raise InputError("Steel is proposed to ACI 318 with its detailing: set code to ACI, and detailing to TRUE.")
    if building.whole["problem"]:
        raise InputError(f"No steel can be proposed, since {building.whole['problem']}.")
    if np.any(building.sections["listing"]):
        section = np.flatnonzero(building.sections["listing"])[0]
        place = f"{building.sections['wall'][section]} {building.sections['storey'][section]}".strip()
        raise InputError(f"Steel is proposed once every section has its row of Walls, and only one. See {place}.")
    parts, walls = Search(building, stock_of(lists, building.units), progress).run(), []
    for part in (part for part in parts if building.entries[part.sections[0]] >= 0):
        first = part.sections[0]
        row = building.listing.row(building.entries[first]) | {"name": building.sections["wall"][first]}
        walls += [row | storeys | _steel_cells(row, part, building.units) for storeys in _storey_cells(building, part)]
    # These describe no section. They stay, so that the verdict still counts them.
    walls += [building.listing.row(entry) | {"name": name} for entry, name in building._unmatched]
    walls += map(building.listing.row, building.listing._idle)
    return Proposal(walls, parts)


def _words(steel: Steel, curtains: float, web_ends: str, size: float) -> list[str]:
    def spread(bar: float, spacing: float) -> str:
        return f"{bar_name(bar)} at {spacing / size:.4g}"

    def end(count: float, confined: float) -> str:
        bars = f"{count:g} {bar_name(steel.bar_b)}" if count else "none"
        return f"{bars}, confined over {confined / size:.5g}" if confined else bars

    return [
        f"{curtains:g} {spread(steel.bar_h, steel.s_h)}" + _WEB_ENDS.get(web_ends, ""),
        f"{curtains:g} {spread(steel.bar_v, steel.s_v)}",
        end(steel.n_b, steel.confined),
        end(steel.n_b_2, steel.confined_2),
        f"{spread(steel.bar_t, steel.s_t)}, hx {steel.hx / size:.4g}" if steel.bar_t else "none",
    ]


def bar_schedule(parts: Sequence[Part], results: Results) -> list[list[Any]]:
    """`results` are those of the proposed walls. Where no steel will do, the bars shown are those that come nearest."""
    units, given, found = results.building.units, results.building.sections, results.sections
    size, mass = LENGTH.size(units), found["mass_web"] + found["mass_ends"] + found["mass_hoops"]
    table: list[list[Any]] = [["Wall", "Storeys", "Horizontal", "Vertical", "End 1", "End 2", "Hoops or ties"]]
    table[0] += [f"Steel, {MASS.label(units)}", "Status", "Remark"]
    for part in parts:
        rows = part.sections
        storeys = " to ".join(dict.fromkeys(given["storey"][rows[[0, -1]]]))
        status = found["status"][rows[np.argmax(results.urgency[rows])]]
        bars = _words(part.steel, given["curtains"][rows[0]], part.web_ends, size) if part.steel else [""] * 5
        remark = "No bars of the list will do, at any thickness tried"
        if part.thickness:
            remark = (
                f"No bars of the list will do. Some would with tw = {part.thickness / size:.4g}, for the same forces"
            )
        remark = "" if part.passes else remark if part.steel else "No proposal: it needs these inputs, fyt and cover"
        remark = "No proposal" if given["unloaded"][rows[0]] else remark
        table.append([given["wall"][rows[0]], storeys, *bars, float(np.nansum(mass[rows])) or "", status, remark])
    return table


def weights_by_storey(results: Results) -> list[list[Any]]:
    """From the base up. A section that lacks its steel or its height is counted apart."""
    given, found, units = results.building.sections, results.sections, results.building.units
    masses = np.array([found[f"mass_{each}"] for each in ("web", "ends", "hoops")])
    keys = np.array([storey.upper() for storey in given["storey"]])
    upward = np.argsort(given["z"], kind="stable")
    table: list[list[Any]] = [
        [
            "Storey",
            *(f"{each}, {MASS.label(units)}" for each in ("Web", "Ends", "Hoops", "All")),
            "Sections not weighed",
        ]
    ]
    chosen = [(given["storey"][keys == key][0], keys == key) for key in dict.fromkeys(keys[upward])]
    for name, rows in (*chosen, ("All", keys == keys)):
        sums = np.nansum(masses[:, rows], axis=1).tolist()
        table.append([name, *sums, sum(sums), float((np.isnan(masses[0]) & rows & ~given["is_top"]).sum())])
    return table
