"""The shear for which each row is checked: Vu, or what an earthquake can raise it to."""

from typing import NamedTuple

from xlshear._codes.aci318_19.design_shear import moment_ratio
from xlshear.algebra.frames import at, largest, row_of_largest
from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import every, some
from xlshear.schedule._building.curves import Curves
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import BUILDING, CODE, ITS_ROWS
from xlshear.schedule._building.piers import Pier
from xlshear.schedule._building.sections import Section
from xlshear.schedule._reading.inputs import UNKNOWN


class DesignShear(NamedTuple):
    ve: Value  # short of an input, it is a lower bound
    known: Value
    lacks_critical: Value  # the critical section's inputs, or its forces
    overstrength: Value
    dynamic: Value
    by_omega: Value
    amplification: Value
    mpr_over_mu: Value  # of each row of a critical section, or 0
    governing_row: Value  # that gives the section's overstrength


def find_design_shear(section: Section, forces: Forces, pier: Pier, curves: Curves) -> DesignShear:
    seismic = forces.seismic & (curves.has_flexure & forces.readable)
    sets_overstrength = pier.is_critical & pier.has_overstrength & CODE.reads("mpr") & forces.at_bottom & seismic
    probable = curves.nominal_moments(sets_overstrength | (section.is_wall_pier & seismic), forces.pu, probable=True)
    ratios = forces.with_each_moment(lambda mu, mpr: moment_ratio(mpr, mu), probable)
    mpr_over_mu = where(sets_overstrength, maximum(*ratios), 0)
    criticals = pier.critical, *pier.criticals.nearest
    at_critical = maximum(*(at(largest(mpr_over_mu, *ITS_ROWS), each) for each in criticals))
    factors = CODE.amplification(pier.whole, at_critical, maximum(BUILDING.given("hn"), 1))
    by_omega = CODE.reads("omega") & pier.is_amplified & (section.omega < factors["amplification"])
    by_code = where(by_omega, section.omega, factors["amplification"])
    amplification = maximum(where(pier.is_amplified, by_code, 1), section.typed_amplification)

    top, bottom = (largest(mpr, *ITS_ROWS) for mpr in probable)
    hinged = Member(vu=forces.vu, mpr_top=top, mpr_bottom=bottom, hu=section.clear_height)
    omega = where(section.is_column, UNKNOWN, section.omega)
    of_wall_pier = where(section.is_wall_pier, CODE.pier_shear(hinged, omega)["ve"], 0)

    sound = section.special & section.has_flexure & forces.all_readable & forces.has_seismic_bottom
    sized = pier.is_critical | at(section.usable & section.cells.has("lw", "hw"), pier.critical)
    lacks_critical = (pier.is_amplified & negate(sized)) | (
        pier.has_overstrength & negate(pier.critical_found & every(*(at(sound, each) for each in criticals)))
    )
    lacking = some(
        lacks_critical,
        pier.missing["storeys"],
        pier.missing["hn"],
        section.special & section.cells.missing["hw"],
        section.is_wall_pier & negate(section.has_flexure),
    )
    return DesignShear(
        ve=where(forces.seismic, maximum(amplification * forces.vu, of_wall_pier), forces.vu),
        known=negate(lacking),
        lacks_critical=lacks_critical,
        overstrength=factors["overstrength"],
        dynamic=factors["dynamic"],
        by_omega=by_omega,
        amplification=amplification,
        mpr_over_mu=mpr_over_mu,
        governing_row=row_of_largest(where(section.is_wall_pier & forces.seismic, forces.pu, mpr_over_mu), *ITS_ROWS),
    )
