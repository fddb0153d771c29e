"""Each section as a wall: from its row of Walls, the model's geometry and its place in its pier."""

from typing import NamedTuple

from xlshear._codes.aci318_19.phi import PHI_SHEAR
from xlshear._codes.aci318_19.web_steel import SMALL_BAR
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.schedule._building import steel
from xlshear.schedule._building.cells import Cells, cell, faults_of_the_tables, some
from xlshear.schedule._building.frames import CODE, UNITS
from xlshear.schedule._building.levels import Levels, read_levels
from xlshear.schedule._building.stacks import Stack, find_stack
from xlshear.schedule._building.steel import End, Hoops, Placing, WebBars
from xlshear.schedule._reading.inputs import AUTO, INPUTS, UNKNOWN
from xlshear.walls.uneven import UnevenWall


class OfThePier(NamedTuple):
    """What a row of Walls says of the whole pier. That of the critical section's row counts."""

    hwcs: Value
    storeys: Value
    du: Value
    drift: Value  # 0 where it is not given, as du is
    continuous: Value
    lw: Value


class Section(NamedTuple):
    cells: Cells
    wall: UnevenWall  # as the rules take it, with a flange cut to its effective width
    stack: Stack
    levels: Levels
    horizontal: WebBars
    vertical: WebBars
    curtains: Value
    web_ends: Value
    ends: tuple[End, End]
    hoops: Hoops
    placing: Placing
    overhang: Value  # of the wider flange, both sides together
    sides: Value
    of_the_pier: OfThePier
    special: Value
    class_m: Value
    is_wall_pier: Value
    is_column: Value  # a wall pier like one
    clear_height: Value  # where it is not given, the least that makes a wall pier
    k: Value
    direction: Value
    positive_end: Value  # 0 for either
    typed_phi: Value
    typed_amplification: Value
    omega: Value
    in_group: Value
    by_segment: Value  # its shear may reach a segment's limit
    faults: dict[str, Value]  # each stops every check
    usable: Value
    has_section: Value  # the inputs of its size and concrete
    has_shear: Value  # and those of its shear strength
    has_flexure: Value  # or of its strength in flexure

    @property
    def flanged(self) -> Value:
        return self.overhang > self.wall.tw * (ROUNDING - 1)

    @property
    def rho_vertical(self) -> Value:
        """Of all the bars, over the gross area."""
        return sum(area for area, _ in self.wall.vertical_bars) / self.wall.ag


def read_section() -> Section:
    """A status names the inputs in the order in which they are read here."""
    cells = Cells(INPUTS)
    ductile = cells.flag("special", True)
    special, class_m = ductile & CODE.has("is_wall_pier"), ductile & CODE.has("class_m_shear")
    lw = cells.or_modelled("lw", 3000, cell("model_lw"))
    tw = cells.or_modelled("tw", 200, cell("model_tw"))
    fc = cells.or_modelled("fc", 28, cell("model_fc"))
    curtains = cells.number("curtains", 2)
    horizontal, vertical = (steel.read_web_bars(cells, way, curtains, tw) for way in "hv")
    cells.need("special", "lw", "tw", "fc", "rho_h", "rho_v")
    cells.need("fyh", only=horizontal.rho > 0)
    cells.need("fyv", only=vertical.rho > 0)
    stack = find_stack()
    levels = read_levels(cells, stack)
    cells.need("hw", only=CODE.reads("hw"))
    cells.missing["hw"] |= special & cell("may_continue") & (cell("hw") == AUTO)

    ends = first, second = steel.read_ends(cells, tw)
    shape_faults = steel.shape_faults(ends, lw, tw)
    misshapen = some(*shape_faults.values())
    overhang = maximum(*(where(end.lb > 0, end.tb - tw, 0) for end in ends))
    sides, next_web = cells.number("sides", 2), cells.number("next_web", 1e6, 1e6)
    cells.need("sides", "next_web", only=overhang > tw * (ROUNDING - 1))

    def effective_width(end: End) -> Value:
        flange = Member(tb=maximum(end.tb, tw), tw=tw, above=levels.above, sides=sides, next_web=next_web)
        return CODE.flange_width(flange)["width"]

    direction, positive_end = cells.number("direction", 1), cells.number("positive_end", 0)
    typed_phi, typed_amplification = cells.number("phi", PHI_SHEAR, PHI_SHEAR), cells.number("amplification", 1, 1)
    wall = UnevenWall(
        units=UNITS,
        special=special,
        hw=levels.hw,
        lw=lw,
        tw=tw,
        fc=fc,
        rho_h=horizontal.rho,
        fyh=horizontal.fy,
        rho_v=vertical.rho,
        fyv=vertical.fy,
        lb=where(misshapen, 0, first.lb),
        tb=effective_width(first),
        rho_b=first.rho_b,
        fyb=first.fyb,
        lb_2=where(misshapen, 0, second.lb),
        tb_2=effective_width(second),
        rho_b_2=second.rho_b,
        fyb_2=second.fyb,
        limit=cells.choice("limit", "group"),
        lam=cells.number("lam", 1),
        surface=cells.choice("surface", "rough"),
        permanent=cells.number("permanent", 0),
        small_bars=where(cells.has("bar_h", "bar_v"), True, cells.flag("small_bars", False))
        & (maximum(horizontal.bar, vertical.bar) <= SMALL_BAR),
    )
    in_group, by_segment = cell("group") > 0, (wall.limit == "segment") & special
    cells.need("direction", "phi", "amplification", "lam", "surface")
    cells.need("limit", only=in_group)
    cells.missing["group"] = by_segment & negate(in_group)

    of_the_pier, hoops = _read_of_the_pier(cells, levels, lw), steel.read_hoops(cells)
    omega, web_ends = cells.number("omega", UNKNOWN), cells.choice("web_ends", "hoops")
    k, clear_height = cells.number("k", 1), cells.number("clear_height", 2 * lw)
    segment = Member(hu=where(cells.lacks["clear_height"], levels.longest_hu, clear_height), lw=lw, tw=tw)
    is_wall_pier = special & cells.has("lw", "tw") & CODE.is_wall_pier(segment)
    is_column = is_wall_pier & CODE.is_like_a_column(segment)
    cells.need("rho_h", only=negate(is_column))
    placing = steel.place_bars(cells, ends, horizontal, vertical, hoops)
    for tag, end, layout, inset in zip(("", "_2"), ends, placing.layouts, placing.insets, strict=True):
        wall = changed(wall, **{f"n_b{tag}": layout.count, f"inset{tag}": inset, f"whole_tb{tag}": maximum(end.tb, tw)})
    faults = faults_of_the_tables("wall") | shape_faults | cells.disagree
    usable = cells.are_usable(faults)
    has_section = usable & cells.describe("lw", "tw", "fc")
    return Section(
        cells=cells,
        wall=wall,
        stack=stack,
        levels=levels,
        horizontal=horizontal,
        vertical=vertical,
        curtains=curtains,
        web_ends=web_ends,
        ends=ends,
        hoops=hoops,
        placing=placing,
        overhang=overhang,
        sides=sides,
        of_the_pier=of_the_pier,
        special=special,
        class_m=class_m,
        is_wall_pier=is_wall_pier,
        is_column=is_column,
        clear_height=clear_height,
        k=k,
        direction=direction,
        positive_end=positive_end,
        typed_phi=typed_phi,
        typed_amplification=typed_amplification,
        omega=omega,
        in_group=in_group,
        by_segment=by_segment,
        faults=faults,
        usable=usable,
        has_section=has_section,
        has_shear=has_section & cells.describe("hw", "rho_h", "fyh"),
        has_flexure=has_section & cells.describe("rho_v", "fyv", "lb", "rho_b", "fyb", "lb_2", "rho_b_2", "fyb_2"),
    )


def _read_of_the_pier(cells: Cells, levels: Levels, lw: Value) -> OfThePier:
    return OfThePier(
        hwcs=cells.number(
            "hwcs", levels.hw, where(levels.alone & negate(levels.modelled), levels.hw, maximum(levels.above, 100))
        ),
        storeys=cells.or_modelled("storeys", 0, where(levels.all_modelled, cell("storeys_above"), 0)),
        du=cells.number("du", 0, 1, False),
        drift=cells.number("drift", 0),
        continuous=cells.flag("continuous", True),
        lw=lw,
    )
