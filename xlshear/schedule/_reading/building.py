"""A building's tables, sorted into the frames of a schedule. `sheets/schedule/reading.py` is its twin in formulas."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear._codes import of_settings
from xlshear._codes.code import InForce
from xlshear.errors import InputError
from xlshear.quantities.columns import read_cell
from xlshear.quantities.fields import UNITS, Field
from xlshear.quantities.units import LENGTH
from xlshear.schedule._reading.cases import MAX_ROW, MIN_ROW, MOST_NAMED, NO_COMBINATION, NO_FORCES, is_design_force
from xlshear.schedule._reading.etabs import FORCES, Table, key_of, number_of, text_of
from xlshear.schedule._reading.geometry import Geometry
from xlshear.schedule._reading.headers import units_of
from xlshear.schedule._reading.inputs import _ELSEWHERE, BLANK, SEISMIC, SETTINGS, UNKNOWN, USUAL_SETTINGS
from xlshear.schedule._reading.listing import _HIDES_A_ROW, Listing, _names_in
from xlshear.schedule._reading.subjects import CUT_HEADERS, WALLS, Subject
from xlshear.tables._reading.grid import is_blank

STEPS = {"MAX": MAX_ROW, "MIN": MIN_ROW}
OWN_STEP = 3  # a step of a history, whose forces act together


def _setting(field: Field, cell: Any, units: str = "SI") -> Any:
    if is_blank(cell) and field.default is None:
        return float(BLANK)
    code = read_cell(field, cell)
    code = code and code * field.quantity.size(units)
    if code is None or code != code or (field.numeric and not field.low <= code <= field.high):
        possible = field.limits_text(units) if field.numeric else " or ".join(field.choices or ("TRUE", "FALSE"))
        raise InputError(f"the setting {field.name} must be {possible}", field=field.name, value=cell)
    return field.choices[int(code)] if field.choices else np.bool_(code) if field.flag else code


def _names(setting: Any) -> list[str]:
    parts = setting if isinstance(setting, list | tuple | set) else text_of(setting).split(";")
    return [key for key in map(key_of, parts) if key]


def _table_units(setting: Any) -> str:
    if text_of(setting) and not units_of(text_of(setting)):
        raise InputError("the setting table_units must be a force and a length, such as kN-m", field="table_units")
    return text_of(setting)


def _numbered(keys: Sequence[Hashable]) -> tuple[NDArray[Any], list[Any]]:
    """Each key's place among the different ones, and those in order of appearance."""
    places = {key: i for i, key in enumerate(dict.fromkeys(keys))}
    return np.fromiter(map(places.__getitem__, keys), np.intp, len(keys)), list(places)


def _runs(starts: NDArray[Any]) -> dict[str, NDArray[Any]]:
    first = np.flatnonzero(starts) + 1.0
    return {"first_row": first, "last_row": np.append(first[1:] - 1, len(starts))}


def _changes(values: NDArray[Any]) -> NDArray[Any]:
    return np.append(True, values[1:] != values[:-1])


def _split_step(case: str, step: str) -> tuple[str, int]:
    """The older table has no Step Type, and ends a name with Max or Min."""
    if not step and case[-4:] in (" MAX", " MIN"):
        return case[:-4], STEPS[case[-3:]]
    return case, STEPS.get(step, OWN_STEP if step else 0)


def _as_list(cells: Sequence[Any]) -> list[Any]:
    return cells.tolist() if isinstance(cells, np.ndarray) else list(cells)


class _Labels:
    """A column that repeats a few texts. Those that differ only in case are one, as the first is written."""

    def __init__(self, cells: Sequence[Any]) -> None:
        codes, found = _numbered(cells)
        texts = list(map(text_of, found))
        merged, self.keys = _numbered([text.upper() for text in texts])
        self.codes, self.written = merged[codes], np.array(texts, dtype=object)[codes]
        self.texts = [texts[i] for i in np.unique(merged, return_index=True)[1]]

    def key(self, row: int) -> str:
        return str(self.keys[self.codes[row]])

    def test(self, holds: Callable[[str], bool]) -> NDArray[Any]:
        return np.array(list(map(holds, self.keys)))[self.codes]


def _combined(*codes: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Each row's place among the different combinations of these, and the first row of each."""
    together = np.ravel_multi_index(codes, [each.max() + 1 for each in codes])
    _, first, place = np.unique(together, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[place], np.sort(first)


class Building:
    """`given` has the columns that the definition asks of its host. Tables that cannot be used raise InputError."""

    def __init__(
        self,
        listed: Table,
        forces: Table,
        settings: Mapping[str, Any],
        properties: Table | None = None,
        materials: Mapping[str, Any] | None = None,
        *,
        units_stated: bool = True,
        subject: Subject = WALLS,
        wall_properties: Table | None = None,
    ) -> None:
        """A table with no units is in those of the setting table_units or, unless `units_stated`, of the system."""
        unknown = [name for name in settings if name not in USUAL_SETTINGS and name not in subject.handed_over]
        if unknown:
            raise InputError(
                f"there is no setting {unknown[0]}; there are {', '.join(USUAL_SETTINGS)}", field=unknown[0]
            )
        chosen = USUAL_SETTINGS | dict(settings)
        self.subject, self.units = subject, _setting(UNITS, chosen["units"])
        self.whole = {field.name: _setting(field, chosen[field.name], self.units) for field in (UNITS, *SETTINGS)}
        self._assumed_units = _table_units(chosen["table_units"]) or (None if units_stated else self.units)
        self.listing = Listing(
            subject, listed, {name: value for name, value in settings.items() if name in subject.inputs}
        )
        self._geometry = Geometry(
            subject, properties, materials or {}, self.units, self._assumed_units, wall_properties
        )
        self._read(forces)
        self._pick_design_forces(_names(chosen["factored"]))
        self._find_sections()
        self._mark_seismic(chosen[SEISMIC.name])
        self._sort_rows()
        self._name_the_unloaded()
        self.given = {"building": self.whole, "sections": self.sections, "envelopes": self.envelopes, "rows": self.rows}

    def _read(self, table: Table) -> None:
        """Each section of the model follows as a line of its own, so that one with no forces is still counted."""
        subject, labels = self.subject, self.subject.labels
        by_cut = table.place(*CUT_HEADERS) is not None and table.place("V2") is None
        headers = {key: cut if by_cut else pier for key, (pier, cut, _) in FORCES.items()}
        marks = labels["pier"], labels["case"], [headers[subject.amounts[0]]]
        table = table.filled(*(table.cells(*each, needed=True) for each in marks))
        if not table.lines:
            raise InputError(f"{subject.forces} has no rows")
        self._has = {key: table.place(*each) is not None for key, each in labels.items()}
        modelled = {"pier": self._geometry._piers, "story": self._geometry._storeys}
        more = len(modelled["pier"])
        self._labels = {
            key: _Labels(_as_list(table.cells(*each)) + _as_list(modelled.get(key, [None] * more)))
            for key, each in labels.items()
        }
        self._amounts = {
            key: table.amounts(header, FORCES[key][2], self._assumed_units, needed=key in subject.amounts)
            for key, header in headers.items()
        }
        self._lines = np.append(np.asarray(table.lines, dtype=np.float64), np.zeros(more))
        self._exported = np.arange(len(self._lines)) < len(table.lines)

        lacks_units = not any(table.units) or self._geometry._lacks_units

        def lacks(key: str) -> bool:
            return self._has[key] and bool((self._labels[key].test("".__eq__) & self._exported).any())

        nameless = {subject.listed: "" in self.listing.keys["name"], subject.forces: lacks("pier") or lacks("story")}
        self.whole |= {
            "by_cut": np.bool_(by_cut),
            "has_both_shears": np.bool_(table.place(headers["v_2"]) is not None),
            "has_both_moments": np.bool_(table.place(headers["m_2"]) is not None),
            "has_axial": np.bool_(table.place(headers["p"]) is not None),
            "problem": next((subject.nameless(name) for name, lacks in nameless.items() if lacks), ""),
            "tells_legs": np.bool_(self._geometry._tells_legs),
            "assumed_units": self._assumed_units if lacks_units and self._assumed_units else "",
            "has_model": np.bool_(more > 0),
        }

    def _pick_design_forces(self, factored: Sequence[str]) -> None:
        cases, types, steps = (self._labels[key] for key in ("case", "case_type", "step"))
        kind, first = _combined(cases.codes, types.codes, steps.codes)
        counts = [is_design_force(cases.key(i), types.key(i), steps.key(i), factored) for i in first]
        self._design = np.array(counts)[kind] & self._exported
        left_out = int((self._exported & ~self._design).sum())
        self.whole["left_out"] = str(left_out or "")
        self.whole["untyped"] = np.bool_((self._design & types.test("".__eq__)).any())
        self._unknown_case = next((name for name in factored if name not in cases.keys), "")

    def _find_sections(self) -> None:
        geometry, listing, piers, storeys = self._geometry, self.listing, self._labels["pier"], self._labels["story"]
        self._at_top = self._labels["location"].test(self.subject.locations[1].__eq__)
        place, first = _combined(piers.codes, storeys.codes)
        modelled = np.array(
            [geometry.row_of(piers.keys[piers.codes[i]], storeys.keys[storeys.codes[i]]) for i in first]
        )
        is_top = self._at_top & geometry.tapers[modelled][place]
        found, first = _combined(place, is_top.astype(np.intp))
        pier, storey, model = piers.codes[first], storeys.codes[first], modelled[place[first]]
        naming = list(map(listing.naming, piers.keys))
        matched = (
            listing.match(naming[i], storeys.keys[j], geometry.levels)
            for i, j in zip(pier.tolist(), storey.tolist(), strict=True)
        )
        entry, fault = np.array(list(matched)).T
        if idle := listing._idle:
            hides = [listing._hides_a_row(idle, naming[i], row) for i, row in zip(pier, entry, strict=True)]
            fault = np.where((fault == 0) & hides, _HIDES_A_ROW, fault)
        codes = listing.codes()
        columns = {name: codes[name][entry] for name in self.subject.handed_over} | geometry.of(model, is_top[first])
        loaded = np.bincount(found, self._design) > 0
        respelt = (piers.written != np.array(piers.texts, dtype=object)[piers.codes]) | (
            storeys.written != storeys.written[first][found]
        )
        columns |= {
            "is_top": is_top[first],
            "listing": fault * loaded,
            "unloaded": np.where(loaded, 0, np.where(self._exported[first], NO_COMBINATION, NO_FORCES)),
            "respelt": columns["respelt"] | np.isin(pier, piers.codes[respelt & self._exported]),
            "entry": np.array([*listing.table.lines, 0], dtype=np.float64)[entry],
            "wall": piers.written[first],
            "storey": storeys.written[first],
        }
        if self.subject is WALLS:
            columns |= self._of_walls(columns, entry, storey)
        order = np.lexsort((columns["z"], pier))
        self._section = np.argsort(order)[found] + 1
        self.sections = {name: values[order] for name, values in columns.items()}
        self.entries = entry[order]
        if self.subject is WALLS:
            self._link_sections(model[order])
        runs = _runs(_changes(pier[order]))
        self.sections |= {f"{end}_of_pier": runs[f"{end}_row"][pier[order]] for end in ("first", "last")}
        self._stand_ins = first[~loaded]

    def _link_sections(self, model: NDArray[Any]) -> None:
        """From the rows of the model that stand above and below, to their lowest sections."""
        rows, first = np.unique(model + 1, return_index=True)
        section_of = np.zeros(rows.max() + 1)
        section_of[rows] = np.where(rows > 0, first + 1, 0)
        self.sections |= {name: section_of[self.sections[name].astype(np.intp)] for name in ("above", "below")}

    def _name_the_unloaded(self) -> None:
        listing, sections = self.listing, self.sections
        self.unused = [int(i) for i in np.flatnonzero(~listing.used)]
        self._unmatched = listing._unmatched(set(self._labels["pier"].keys))
        unused = [(name, text_of(listing.cells["story"][entry])) for entry, name in self._unmatched]
        unloaded = sections["unloaded"] == NO_FORCES
        named = {
            "unused": unused,
            "idle": [(listing.title(entry), "") for entry in listing._idle],
            "unloaded": list(zip(sections["wall"][unloaded], sections["storey"][unloaded], strict=True)),
        }
        for key, places in named.items():
            self.whole[key] = ", ".join(" ".join(place).strip() for place in places[:MOST_NAMED])
            self.whole[f"{key}_count"] = float(len(places))

    def _of_walls(self, columns: Mapping[str, Any], entry: NDArray[Any], storey: NDArray[Any]) -> dict[str, Any]:
        """The cells that name a storey or a group, and the levels that are typed."""
        listing, storeys = self.listing, np.array(self._labels["story"].keys, dtype=object)[storey]
        critical, group = (np.array([*listing.keys[name], ""], dtype=object)[entry] for name in ("critical", "group"))
        typed = np.array([*map(number_of, listing.cells["elevation"]), np.nan])[entry] * LENGTH.size(self.units)
        listed, levels = {cell: _names_in(cell) for cell in set(critical)}, self._geometry.levels
        named = [
            1 if storey in listed[cell] else _ELSEWHERE * any(name in levels for name in listed[cell])
            for cell, storey in zip(critical, storeys, strict=True)
        ]
        return {
            "critical": np.where(columns["critical"] == 1, named, columns["critical"]),
            "group_key": _combined(_numbered(group)[0], storey)[0],
            "z": np.where((columns["z"] < UNKNOWN) | np.isnan(typed), columns["z"], typed),
        }

    def _mark_seismic(self, setting: Any) -> None:
        wanted = _names(setting)
        if not wanted:
            raise InputError(
                "the setting seismic must be all, none, or text in the combinations' names", field="seismic"
            )
        cases = self._labels["case"]
        every, texts = wanted == ["ALL"], [] if wanted in (["ALL"], ["NONE"]) else wanted
        marked = [every or any(text in case for text in texts) for case in cases.keys]
        exported, kept = (np.bincount(cases.codes, rows) > 0 for rows in (self._exported, self._design))
        self.combinations = {cases.texts[i]: marked[i] for i in np.flatnonzero(kept)}
        self._cases = {cases.texts[i]: bool(kept[i]) for i in np.flatnonzero(exported)}  # FALSE where it is left out
        self._seismic = np.array(marked)[cases.codes]
        names = [cases.keys[i] for i in np.flatnonzero(kept)]
        unmatched = (text for text in texts if names and not any(text in case for case in names))
        self.whole["unmatched"] = next(unmatched, self._unknown_case)

    def _sort_rows(self) -> None:
        cases, locations, steps = parts = [self._labels[key] for key in ("case", "location", "step")]
        kind, first = _combined(*(part.codes for part in parts))
        split = [_split_step(cases.keys[cases.codes[i]], steps.keys[steps.codes[i]]) for i in first]
        case, step = _numbered([each[0] for each in split])[0][kind], np.array([each[1] for each in split])[kind]
        labels = [", ".join(filter(None, (part.written[i] for part in parts))) for i in first]
        located = locations.test(lambda key: key in self.subject.locations or not self._has["location"])
        columns = {
            "section": self._section,
            "at_top": self._at_top,
            "seismic": self._seismic,
            "step": step,
            "labelled": located & cases.test(bool),
            "line": self._lines,
            "case": cases.written,
            "location": locations.written,
            "step_name": steps.written,
            "label": np.array(labels, dtype=object)[kind],
        }
        self._left_out = {name: values[self._exported & ~self._design] for name, values in columns.items()}
        # A section with no design forces keeps one empty row, since no range of rows may be empty.
        kept = np.sort(np.append(np.flatnonzero(self._design), self._stand_ins))
        envelope = ((2 * self._section + self._at_top) * (case.max() + 1) + case)[kept]
        order = np.argsort(envelope, kind="stable")
        lines, is_empty = kept[order], ~self._design[kept[order]]
        self.rows = {name: values[lines] for name, values in columns.items()}
        for name in columns.keys() - {"section", "at_top"}:
            self.rows[name][is_empty] = "" if self.rows[name].dtype == object else 0
        self.rows |= {
            name: np.where(is_empty, UNKNOWN, values.take(lines, mode="clip")) for name, values in self._amounts.items()
        }
        alone = self.rows["step"] == OWN_STEP
        starts = _changes(envelope[order]) | alone | np.roll(alone, 1)
        self.rows["envelope"] = np.cumsum(starts)
        self.envelopes = _runs(starts) | {"section": self.rows["section"][starts]}
        self.sections |= _runs(_changes(self.rows["section"]))
        counts = {"section": self.sections, "envelope": self.envelopes}
        self.whole |= {f"{name}_count": float(len(frame["first_row"])) for name, frame in counts.items()}
        self.whole["row_count"] = float(len(order))

    @property
    def _code(self) -> InForce:
        return of_settings(self.whole["code"], self.whole["edition"], bool(self.whole["ds60"]))

    @property
    def own_words(self) -> set[str]:
        """The names that the user gave, which no language changes."""
        labels = (text for key, each in self._labels.items() if key != "case_type" for text in set(each.written))
        return {
            *labels,
            *set(self.rows["label"].tolist()),
            *(self.whole[key] for key in ("unused", "idle", "unloaded", "unmatched")),
        }
