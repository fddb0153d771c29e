"""A building's tables, sorted into the frames of a schedule. `sheets/schedule/reading.py` does the same in formulas."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import InputError
from xlshear.quantities.columns import read_cell
from xlshear.quantities.fields import UNITS, Field
from xlshear.quantities.units import LENGTH
from xlshear.schedule.etabs import CUT_HEADERS, FORCES, LABELS, NEEDED, Table, by_value, key_of, number_of, text_of
from xlshear.schedule.forces import MAX_ROW, MIN_ROW
from xlshear.schedule.geometry import UNMODELLED, Geometry
from xlshear.schedule.inputs import HANDED_OVER, INPUTS, SEISMIC, SETTINGS, UNKNOWN, USUAL_SETTINGS
from xlshear.schedule.listing import Listing
from xlshear.tables.grid import is_blank

STEPS = {"MAX": MAX_ROW, "MIN": MIN_ROW}
OWN_STEP = 3  # a step of a history, whose forces act together
NO_LIMIT = 9.0  # an axial load ratio that no wall has
NAMELESS_WALL = "a row of Walls has no name"
NAMELESS_FORCES = "a row of Forces has no pier or no storey"
NO_FORCES = "Forces has no rows"


def _setting(field: Field, cell: Any) -> Any:
    if is_blank(cell) and field.default is None:
        return NO_LIMIT
    code = read_cell(field, cell)
    if code is None or code != code or (field.numeric and not field.low <= code <= field.high):
        possible = field.limits_text() if field.numeric else " or ".join(field.choices or ("TRUE", "FALSE"))
        raise InputError(f"the setting {field.name} must be {possible}", field=field.name, value=cell)
    return field.choices[int(code)] if field.choices else np.bool_(code) if field.flag else code


def _numbered(keys: Iterable[Hashable]) -> tuple[NDArray[Any], list[Any]]:
    """Each key's place among the different ones, and those in order of appearance."""
    seen: dict[Hashable, int] = {}
    return np.array([seen.setdefault(key, len(seen)) for key in keys], dtype=np.intp), list(seen)


def _runs(starts: NDArray[Any]) -> dict[str, NDArray[Any]]:
    first = np.flatnonzero(starts) + 1.0
    return {"first_row": first, "last_row": np.append(first[1:] - 1, len(starts))}


def _changes(values: NDArray[Any]) -> NDArray[Any]:
    return np.append(True, values[1:] != values[:-1])


def _texts(texts: Sequence[str]) -> NDArray[Any]:
    return np.array(texts, dtype=object)


def _split_step(case: str, step: str) -> tuple[str, int]:
    """The older table has no Step Type, and ends a name with Max or Min."""
    if not step and case[-4:] in (" MAX", " MIN"):
        return case[:-4], STEPS[case[-3:]]
    return case, STEPS.get(step, OWN_STEP if step else 0)


class Building:
    """`given` has the columns that the definition asks of its host. Tables that cannot be used raise InputError."""

    def __init__(
        self,
        walls: Table,
        forces: Table,
        settings: Mapping[str, Any],
        properties: Table | None = None,
        materials: Mapping[str, Any] | None = None,
        *,
        units_stated: bool = True,
    ) -> None:
        """Unless `units_stated`, a table with no row of units is in the system of the settings."""
        unknown = [name for name in settings if name not in USUAL_SETTINGS and name not in HANDED_OVER]
        if unknown:
            raise InputError(
                f"there is no setting {unknown[0]}; there are {', '.join(USUAL_SETTINGS)}", field=unknown[0]
            )
        chosen = USUAL_SETTINGS | dict(settings)
        self.whole = {field.name: _setting(field, chosen[field.name]) for field in (UNITS, *SETTINGS)}
        self.units = self.whole["units"]
        self._assumed_units = None if units_stated else self.units
        self.listing = Listing(walls, {name: value for name, value in settings.items() if name in INPUTS})
        self._geometry = Geometry(properties, materials or {}, self.units, self._assumed_units)
        self._read(forces)
        self._find_sections()
        self._mark_seismic(chosen[SEISMIC.name])
        self._sort_rows()
        self.given = {"building": self.whole, "sections": self.sections, "envelopes": self.envelopes, "rows": self.rows}

    def _read(self, table: Table) -> None:
        by_cut = table.place(*CUT_HEADERS) is not None
        headers = {key: cut if by_cut else pier for key, (pier, cut, _) in FORCES.items()}
        table = table.filled(
            *(table.cells(*each, needed=True) for each in (LABELS["pier"], LABELS["case"], [headers["p"]]))
        )
        if not table.lines:
            raise InputError(NO_FORCES)
        self._has = {key: table.place(*each) is not None for key, each in LABELS.items()}
        self._texts = {key: by_value(text_of, table.cells(*each)) for key, each in LABELS.items()}
        self._keys = {key: by_value(str.upper, texts) for key, texts in self._texts.items()}
        self._amounts = {
            key: table.amounts(header, FORCES[key][2], self._assumed_units, needed=key in NEEDED)
            for key, header in headers.items()
        }
        self._lines = np.array(table.lines, dtype=np.float64)
        nameless = "" in self._keys["pier"] or (self._has["story"] and "" in self._keys["story"])
        self.whole |= {
            "by_cut": np.bool_(by_cut),
            "has_both_shears": np.bool_(table.place(headers["v_2"]) is not None),
            "problem": NAMELESS_WALL if "" in self.listing.keys["name"] else NAMELESS_FORCES if nameless else "",
        }

    def _find_sections(self) -> None:
        geometry, listing = self._geometry, self.listing
        self._at_top = np.array(by_value("TOP".__eq__, self._keys["location"]))
        place, places = _numbered(zip(self._keys["pier"], self._keys["story"], self._at_top.tolist(), strict=True))
        of_place, found = _numbered(
            (pier, storey, top and geometry.tapers(pier, storey)) for pier, storey, top in places
        )
        pier, piers = _numbered(key[0] for key in found)
        naming = {name: listing.naming(name) for name in piers}
        entry, fault = np.array([listing.match(naming[name], storey, geometry.levels) for name, storey, _ in found]).T
        modelled = [geometry.of(*key) for key in found]
        typed = np.array([*map(number_of, listing.cells["elevation"]), np.nan])[entry] * LENGTH.size(self.units)
        z = np.array(
            [each.get("z", level if level == level else UNKNOWN) for each, level in zip(modelled, typed, strict=True)]
        )
        codes = listing.codes()
        columns = {name: codes[name][entry] for name in HANDED_OVER}
        named = {name: [listing.keys[name][i] if i >= 0 else "" for i in entry] for name in ("critical", "group")}
        is_critical = [name == key[1] for name, key in zip(named["critical"], found, strict=True)]
        groups, _ = _numbered((name, key[1]) for name, key in zip(named["group"], found, strict=True))
        first_row = np.unique(of_place[place], return_index=True)[1]
        columns |= {name: np.array([each[name] for each in modelled], dtype=np.float64) for name in UNMODELLED}
        columns |= {
            "critical": np.where(columns["critical"] == 1, is_critical, columns["critical"]),
            "group_key": groups,
            "z": z,
            "is_top": np.array([key[2] for key in found]),
            "listing": fault,
            "entry": np.array([*listing.table.lines, 0], dtype=np.float64)[entry],
            "wall": _texts(self._texts["pier"])[first_row],
            "storey": _texts(self._texts["story"])[first_row],
        }
        order = np.lexsort((z, pier))
        self._section = np.argsort(order)[of_place[place]] + 1
        self.sections = {name: values[order] for name, values in columns.items()}
        runs = _runs(_changes(pier[order]))
        self.sections |= {
            "first_of_pier": runs["first_row"][pier[order]],
            "last_of_pier": runs["last_row"][pier[order]],
        }
        self.unused = [int(i) for i in np.flatnonzero(~listing.used)]
        loaded = {key[:2] for key in found}
        self.whole["unused"] = listing.title(self.unused[0]) if self.unused else ""
        self.whole["unloaded"] = next((title for key, title in geometry.titles.items() if key not in loaded), "")

    def _mark_seismic(self, setting: Any) -> None:
        parts = setting if isinstance(setting, list | tuple | set) else text_of(setting).split(";")
        wanted = [key for key in map(key_of, parts) if key]
        if not wanted:
            raise InputError(
                "the setting seismic must be all, none, or text in the combinations' names", field="seismic"
            )
        cases = dict(zip(self._keys["case"], self._texts["case"], strict=True))
        every, texts = wanted == ["ALL"], [] if wanted in (["ALL"], ["NONE"]) else wanted
        marked = {case: every or any(text in case for text in texts) for case in cases}
        self.combinations = {cases[case]: mark for case, mark in marked.items()}
        self._seismic = np.array([marked[case] for case in self._keys["case"]])
        self.whole["unmatched"] = next((text for text in texts if not any(text in case for case in cases)), "")

    def _sort_rows(self) -> None:
        keys, texts = self._keys, self._texts
        kind, kinds = _numbered(zip(keys["case"], keys["step"], strict=True))
        split = [_split_step(*each) for each in kinds]
        case, step = _numbered(each[0] for each in split)[0][kind], np.array([each[1] for each in split])[kind]
        located = by_value(lambda key: key in ("TOP", "BOTTOM") or not self._has["location"], keys["location"])
        labels = list(zip(texts["case"], texts["location"], texts["step"], strict=True))
        columns = self._amounts | {
            "section": self._section,
            "at_top": self._at_top,
            "seismic": self._seismic,
            "step": step,
            "labelled": np.array(located) & np.array(by_value(bool, keys["case"])),
            "line": self._lines,
            "case": _texts(texts["case"]),
            "location": _texts(texts["location"]),
            "step_name": _texts(texts["step"]),
            "label": _texts(by_value(lambda parts: ", ".join(filter(None, parts)), labels)),
        }
        envelope = (2 * self._section + self._at_top) * (case.max() + 1) + case
        order = np.argsort(envelope, kind="stable")
        self.rows = {name: values[order] for name, values in columns.items()}
        alone = self.rows["step"] == OWN_STEP
        starts = _changes(envelope[order]) | alone | np.roll(alone, 1)
        self.rows["envelope"] = np.cumsum(starts)
        self.envelopes = _runs(starts) | {"section": self.rows["section"][starts]}
        self.sections |= _runs(_changes(self.rows["section"]))
        counts = {"section": self.sections, "envelope": self.envelopes}
        self.whole |= {f"{name}_count": float(len(frame["first_row"])) for name, frame in counts.items()}
        self.whole["row_count"] = float(len(order))
