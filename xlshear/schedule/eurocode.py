"""The schedule to the Eurocodes: shear, joints and their steel, and nothing else. A special wall is of class M."""

from xlshear.algebra.frames import largest
from xlshear.algebra.ops import ROUNDING, Value, maximum, minimum, negate, where
from xlshear.design import eurocode
from xlshear.quantities.fields import Member
from xlshear.schedule._building.frames import BUILDING, ITS_ROWS
from xlshear.schedule.forces import Forces
from xlshear.schedule.sections import Sections
from xlshear.schedule.statuses import over, shown
from xlshear.schedule.strengths import Strengths

REMARK = "Eurocodes, shear only: EN 1992-1-1, 6.2 and 9.6, and class M. The clauses in the headers are ACI's"


class Eurocode(Member):
    """Where that code is chosen, it puts its results in the place of those of `Strengths`."""

    def __init__(self, s: Sections, f: Forces, r: Strengths) -> None:
        w, on = s.wall, s.eurocode
        factors = {name: BUILDING.given(name) for name in ("alpha_cc", "gamma_c", "gamma_s")}
        known = s.has_section & s.has("rho_h", "fyh") & s.has_flexure
        has = known & f.readable
        amplified = f.seismic & s.class_m
        ved = where(f.seismic, s.forced_amplification, 1) * f.vu
        ved = where(amplified, maximum(eurocode.class_m_shear(f)["ved"], ved), ved)
        shared = {"fck": s.fc, "axial": f.pu, **factors}
        wall = Member(lw=s.lw, tw=s.tw, d=eurocode.USUAL_DEPTH * s.lw, rho_h=s.rho_h, fyk=s.fyh, ved=ved, **shared)
        vars(wall).update(asl=minimum(w.steel_b, w.steel_2))
        shear = eurocode.extra_tension(wall)
        yield_force = sum(area * fy for area, fy in w.vertical_bars)
        # A monolithic joint is taken as rough. The steel is given as that of 1 MPa which has the same force.
        joint = Member(
            area=w.aw, avf=yield_force, fyk=1, surface=where(w.surface == "smooth", "smooth", "rough"), **shared
        )
        sliding = maximum(eurocode.joint_shear(joint)["vrd"], 0)
        vertical = sum(area for area, _ in w.vertical_bars) / w.ag
        least_h = eurocode.least_horizontal(Member(rho_v=vertical))["rho_h_min"]
        steel = maximum(
            over(least_h, s.rho_h), over(eurocode.LEAST_VERTICAL, s.rho_v), vertical / eurocode.MOST_VERTICAL
        )
        load = eurocode.axial_ratio(Member(area=w.ag, **shared))["nu_d"]
        instead = {
            **{"ve": ved, "phi_vn": shear["vrd"], "phi_sliding": sliding},
            **{"rho_h_min": least_h, "rho_v_min": eurocode.LEAST_VERTICAL},
            **dict.fromkeys(("has_ve", "has_shear", "has_steel", "has_sliding"), has),
            **dict.fromkeys(("rho_required", "dc_flexure"), shown(False, 0)),
            "has_flexure": False,
            "dc_shear": shown(has, over(ved, shear["vrd"])),
            "dc_sliding": shown(has, over(ved, sliding)),
            "dc_steel": shown(has, steel),
            "dc_axial": shown(has & s.class_m, where(f.seismic, over(load, eurocode.CLASS_M_AXIAL), 0)),
        }
        vars(r).update({name: where(on, value, getattr(r, name)) for name, value in instead.items()})
        self.checked = on & known
        self.extra_tension = largest(shear["f_td"], *ITS_ROWS)
        spaced = self.checked & BUILDING.given("detailing")
        spacing = maximum(s.s_h / eurocode.WIDEST_SPACING, s.s_v / eurocode.widest_vertical_spacing(s))
        thinness, lacks = eurocode.least_thickness(s)["tw_min"] / s.tw, s.cells.lacks
        self.faults: dict[str, Value] = {
            "bar spacing": spaced & (spacing > ROUNDING),
            "thickness": self.checked & s.class_m & (thinness > ROUNDING),
        }
        self.ratios = {  # for a wall's page; 0 where one is not worked out
            "most steel": vertical / eurocode.MOST_VERTICAL,
            "spacing": where(spaced & s.cells.has("s_h", "s_v"), spacing, 0),
            "thickness": where(self.checked & s.class_m & negate(lacks["hu"]), thinness, 0),
        }
        self.missing = {"s_h": spaced & lacks["s_h"], "s_v": spaced & lacks["s_v"], "hu": s.class_m & lacks["hu"]}
        self.missing["a seismic combination"] = s.class_m & negate(f.has_seismic)
        self.uncovered = {
            "a column, under 4 tw long": self.checked & (s.lw * ROUNDING < eurocode.SHORTEST_WALL * s.tw),
            "fck above 90 MPa": self.checked & (s.fc > eurocode.STRONGEST_CONCRETE * ROUNDING),
            "lightweight concrete": on & (w.lam < 1),
            "a joint with steel": on & (w.surface == "steel"),
        }
