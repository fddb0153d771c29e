"""A building's wall pushed sideways, and the moment-curvature of its base, in the user's units."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from xlshear.calculation import Calculation
from xlshear.catalogue.fe import PUSHOVER, SECTION, UNSUPPORTED
from xlshear.engine import screen, sound_member
from xlshear.errors import InputError
from xlshear.fe import assessment
from xlshear.fe.layout import mesh_of
from xlshear.fe.materials import Array
from xlshear.fe.members import building_layout, plain_rows
from xlshear.fe.response import Response, Status
from xlshear.quantities.fields import show
from xlshear.quantities.units import CURVATURE, FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS, TEXT, Quantity, in_units

Columns = dict[str, Array]

FINDINGS: dict[str, tuple[Quantity, str]] = {
    "status": (TEXT, "How the run ended"),
    "v_peak": (FORCE, "Peak base shear"),
    "drift_peak": (RATIO, "Drift at the peak"),
    "drift_end": (RATIO, "Drift at which the run ended. It is not a drift capacity"),
    "dy": (LENGTH, "Roof displacement at first yield"),
    "vy": (FORCE, "Base shear at first yield"),
    "phi_y": (CURVATURE, "Base curvature at first yield"),
    "drift": (RATIO, "Design drift, du/hw"),
    "v_design": (FORCE, "Base shear at the design drift"),
    "phi_u": (CURVATURE, "Base curvature at the design drift"),
    "yielded_height": (LENGTH, "Height up to which the stretched edge has yielded"),
    "eps_c": (RATIO, "Compressive strain at the base, at the compressed edge"),
    "eps_t": (RATIO, "Tensile strain at the base, at the stretched edge"),
    "eps_door_1": (RATIO, "Strain beside the door, in the stretched pier; tension positive"),
    "eps_door_2": (RATIO, "Strain beside the door, in the compressed pier; tension positive"),
    "factor_c": (NUMBER, "Fc: eps_c with shear deformation over that with plane sections"),
    "factor_t": (NUMBER, "Ft: the same for eps_t"),
    "confine": (LENGTH, "Length from the compressed edge with a strain above 0.003"),
    "check_confinement": (TEXT, "No unconfined concrete at the base is past 0.003"),
    "check_strain": (TEXT, "No concrete at the base is past 0.008"),
    "fcc": (STRESS, "Confined strength"),
    "eps_cc": (RATIO, "Strain at that strength"),
    "gauge": (LENGTH, "Height over which base strains are read"),
    "elements": (NUMBER, "Elements in the mesh"),
    "warnings": (TEXT, "Warnings"),
    "assumed": (TEXT, "Inputs left blank, and what was taken"),
}
_NEEDS_A_MENTION = ("rho_v", "axial", "lb", "rho_b", "ends", "rho_bh", "hx", "strips", "lc", "direction")


class Finding(NamedTuple):
    name: str
    value: Any
    unit: str
    meaning: str


def _one_wall(calculation: Calculation, inputs: Mapping[str, Any]) -> Any:
    if screen(calculation, inputs).values.size != 1:
        raise InputError("This is for one wall: give single values, not ranges.")
    return plain_rows(sound_member(calculation, inputs), 1)[0]


class Pushover:
    """Each part is worked out when it is first asked for. A run that did not converge has a status and no figures."""

    def __init__(self, inputs: Mapping[str, Any]) -> None:
        self.inputs, self.wall = dict(inputs), _one_wall(PUSHOVER, inputs)
        self.units: str = self.wall.units
        self.layout = building_layout(self.wall)
        self.design_drift: float = self.wall.du / self.wall.hw
        self.response = self._run(self.layout.plane)
        if self.response.status is Status.UNSUPPORTED:
            typed = f"{show(self.wall.axial / FORCE.size(self.units))} {FORCE.label(self.units)}"
            raise InputError(f"axial = {typed} {UNSUPPORTED.message}", field="axial")

    def _run(self, plane: bool) -> Response:
        from xlshear.fe.runs import response_of  # scipy is slow to import

        return response_of(self.layout._replace(plane=plane), float(np.fmax(self.wall.last_drift, self.design_drift)))

    @property
    def status(self) -> str:
        return self.response.status.value

    @property
    def shown_drift(self) -> float:
        """That of the profile and the pictures: the design drift where the run reached one, and else the peak's."""
        run = self._finished()
        return self.design_drift if run.reaches(self.design_drift) else float(run.drift[run.peak])

    def _finished(self) -> Response:
        if not self.response.status.finished:
            raise InputError("The finite elements did not converge, so there is no result. Try another mesh.")
        return self.response

    @cached_property
    def summary(self) -> dict[str, Any]:
        """By the names of FINDINGS. A figure that does not exist is NaN."""
        gauge = self.response.first_row if math.isnan(self.wall.gauge) else self.wall.gauge
        found = {"status": self.status, "gauge": gauge, "elements": self.response.mesh.elements}
        found |= {"check_confinement": assessment.NOT_CONVERGED, "check_strain": assessment.NOT_CONVERGED}
        if self.layout.confinement and self.layout.lc:
            found |= self.layout.confinement._asdict()
        warned = self._cautions()
        if self.response.status.finished:
            found |= assessment.of_the_run(self.response) | assessment.at_drift(self.response, self.design_drift, gauge)
            if "eps_c" in found:
                found |= assessment.shear_factors(self._run(False), self._run(True), self.design_drift, gauge)
                warned += assessment.higher_hinge(self.response, self.design_drift)
            warned += assessment.warnings(self.response, gauge)
        found |= {"warnings": "; ".join(warned) or "none", "assumed": "; ".join(self._assumed()) or "none"}
        return {
            name: found[name] if quantity is TEXT else float(found.get(name, math.nan)) / quantity.size(self.units)
            for name, (quantity, _) in FINDINGS.items()
        }

    @property
    def findings(self) -> list[Finding]:
        return [
            Finding(name, self.summary[name], quantity.label(self.units), meaning)
            for name, (quantity, meaning) in FINDINGS.items()
        ]

    def _cautions(self) -> list[str]:
        member = PUSHOVER.kind.holder(**vars(self.wall))
        found = [text for text, applies in PUSHOVER.cautions(member).items() if applies]
        if self.wall.mesh != "even" and not 1800 <= self.layout.storey <= 6500:
            found.append("hw over storeys is an unusual height for a storey")
        if self.layout.confinement and not self.layout.lc:
            found.append("lc is 0, so nothing is confined")
        return found

    def _taken(self, name: str) -> Any:
        field = PUSHOVER.by_name[name]
        return getattr(self.wall, name) / field.quantity.size(self.units) if field.numeric else getattr(self.wall, name)

    @property
    def typed(self) -> dict[str, Any]:
        """The inputs that were given, all in the one unit system."""
        columns = screen(PUSHOVER, self.inputs).columns
        return {name: self._taken(name) for name, column in columns.items() if not np.isnan(column.values[0])}

    def _assumed(self) -> list[str]:
        w, typed = self.wall, self.typed
        idle = {"hx": not w.lx, "strips": w.opening != "door", "rho_bh": not w.lb, "rho_b": not w.lb}
        blank = {name: self._taken(name) for name in _NEEDS_A_MENTION if name not in typed and not idle.get(name)}
        return [f"{name} = {value if isinstance(value, str) else show(value, 4)}" for name, value in blank.items()]

    @cached_property
    def curve(self) -> Columns:
        """A row for each step. A door adds the strains beside it."""
        run = self._finished()
        strains = run.edge_strains(None if math.isnan(self.wall.gauge) else self.wall.gauge).T
        return in_units(
            self.units,
            ("drift", RATIO, run.drift),
            ("displacement", LENGTH, run.drift * self.wall.hw),
            ("force", FORCE, run.shear),
            ("eps_c", RATIO, -strains[-1]),
            ("eps_t", RATIO, strains[0]),
            ("curvature", CURVATURE, run.base_curvature),
            *((f"eps_door_{number}", RATIO, each) for number, each in enumerate(strains[1:-1], 1)),
        )

    @cached_property
    def profile(self) -> Columns:
        """A row for each row of the mesh, from the base up, at `shown_drift`."""
        rows = self._finished().profile(self.shown_drift)
        return in_units(
            self.units,
            ("height", LENGTH, (rows.bottom + rows.top) / 2),
            ("curvature", CURVATURE, rows.curvature),
            ("eps_c", RATIO, -rows.right),
            ("eps_t", RATIO, rows.left),
            ("drift", RATIO, np.full(rows.top.size, self.shown_drift)),
        )


def pushover(**inputs: Any) -> Pushover:
    """A wall's pushover by finite elements, with its `status`, `summary`, `curve` and `profile`.

    Takes the wall arguments and `storeys`; optionally `du`, an opening, confinement and the run's settings.
    """
    return Pushover(inputs)


def moment_curvature(confined: bool = True, **inputs: Any) -> Columns:
    """Of the base of a wall given as for `pushover`, with or without the confinement of its ends."""
    from xlshear.fe import section  # scipy is slow to import

    wall = _one_wall(SECTION, inputs)
    layout = building_layout(wall)._replace(storeys=1, hx=wall.hw / 2, refine=1, grid="B")
    curve = section.moment_curvature(mesh_of(layout if confined else layout._replace(lc=0)))
    if not curve.moment.size:
        raise InputError(f"axial {UNSUPPORTED.message}", field="axial")
    return in_units(
        wall.units,
        ("curvature", CURVATURE, curve.curvature),
        ("moment", MOMENT, curve.moment),
        ("eps_c", RATIO, curve.eps_c),
        ("c", LENGTH, curve.eps_c / curve.curvature),
    )
