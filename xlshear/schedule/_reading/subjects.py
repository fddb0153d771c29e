"""What a schedule can be of: walls, or coupling beams. Both are read, matched and laid out in the same way."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from xlshear.quantities.fields import Field
from xlshear.schedule._reading import beam_inputs, inputs
from xlshear.schedule._reading.inputs import Input

CUT_HEADERS = ("SectionCut",)
_PLACING = ("name", "story", "to_story", "elevation")  # the host uses these to find a section's row and its place


@dataclass(frozen=True, eq=False)
class Subject:
    noun: str
    listed: str  # the names of its three input sheets
    forces: str
    properties: str
    members: tuple[str, ...]  # ETABS' headers for a member's name
    locations: tuple[str, str]  # the second is a section of its own where the member tapers
    amounts: tuple[str, ...]  # the forces that it must have
    geometry: Mapping[str, str]  # ETABS' headers
    optional_geometry: tuple[str, ...]
    groups: Mapping[str, tuple[Input, ...]]
    settings: tuple[Field, ...]

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return {each.name: each for group in self.groups.values() for each in group}

    @property
    def handed_over(self) -> list[str]:
        return [name for name in self.inputs if name not in _PLACING]

    @property
    def name_headers(self) -> tuple[str, ...]:
        return "name", self.noun, self.members[0].lower()

    @property
    def labels(self) -> dict[str, tuple[str, ...]]:
        """Each text that is read from the forces, and its headers in ETABS' versions."""
        cases = "Output Case", "Load Case/Combo"
        return {
            "pier": self.members,
            "story": ("Story",),
            "case": cases,
            "case_type": ("Case Type",),
            "step": ("Step Type",),
            "location": ("Location",),
        }

    @property
    def geometry_labels(self) -> dict[str, str]:
        return {"pier": self.members[0], "story": "Story", "material": "Material"}

    def sheet(self, name: str) -> str:
        """The name of one of its other sheets."""
        return name if self is WALLS else f"{self.noun.capitalize()} {name.lower()}"

    def nameless(self, table: str) -> str:
        lacking = "name" if table == self.listed else f"{self.members[0].lower()} or no storey"
        return f"a row of {table} has no {lacking}"


WALLS = Subject(
    *("wall", "Walls", "Forces", "Properties", ("Pier", *CUT_HEADERS), ("BOTTOM", "TOP"), ("p", "v_1", "m_1")),
    geometry={
        **{"lw": "Width Bottom", "tw": "Thickness Bottom", "lw_top": "Width Top", "tw_top": "Thickness Top"},
        **{"z": "CG Bottom Z", "z_top": "CG Top Z"},
    },
    optional_geometry=(),
    groups=inputs.GROUPS,
    settings=inputs.SETTINGS,
)
BEAMS = Subject(
    *("beam", "Beams", "Spandrels", "Spans", ("Spandrel",), ("LEFT", "RIGHT"), ("v_1", "m_1")),
    geometry={
        **{"lw": "Depth Left", "tw": "Thickness Left", "lw_top": "Depth Right", "tw_top": "Thickness Right"},
        **{"span": "Length", "z": "CG Left Z", "z_top": "CG Right Z"},
    },
    optional_geometry=("z", "z_top"),
    groups=beam_inputs.GROUPS,
    settings=tuple(field for field in inputs.SETTINGS if field.name in ("code", "edition", "compression")),
)
SUBJECTS = WALLS, BEAMS
