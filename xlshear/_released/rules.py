"""Released functions that today's rules give in another form."""

from xlshear import _codes
from xlshear._codes import aci318_25
from xlshear._codes.aci318_19.flexure import phi_limit
from xlshear._codes.code import InForce
from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, negate, where
from xlshear.quantities.fields import Member
from xlshear.walls.wall import Wall

EDITIONS = ("318-19", "318-25")
_CODE = _codes.of_edition()


def is_2025(edition: Value) -> Value:
    return edition == EDITIONS[1]


def root_fc_counted(w: Wall, new_rules: Value) -> Value:
    return aci318_25.root_fc_counted(w, new_rules)


def flange_factor(w: Wall, new_rules: Value) -> Value:
    return 1 if new_rules is False else aci318_25.flange_factor(w, new_rules)


def largest_phi(w: Wall, section: Value, wanted: Value) -> Value:
    editions = (_codes.EDITIONS[name] for name in EDITIONS)
    return phi_limit(InForce(*zip(editions, (negate(wanted), wanted), strict=True)), w, section)


def end_steel_ratio(e: Member, fyv: Value) -> Value:
    steel = _CODE.end_steel_needed(e, fyv)
    return steel["rho_end_min"] / maximum(steel["rho_end"], steel["rho_end_min"] / 99)


def hoop_ratios(e: Member) -> Steps:
    words = {"area": "hoop area", "spacing": "hoop spacing", "hx": "hx"}
    return {words[name]: limit.demand / limit.capacity for name, limit in _CODE.hoop_limits(e).items()}


def tie_ratios(e: Member, hinge: Value) -> Steps:
    return {
        "tie spacing": maximum(e.sv / _CODE.tie_spacing(e, hinge)["s_ties"], e.hx / _CODE.widest_tied(e.us)),
        "tie length": _CODE.tie_length(e) / maximum(e.confined, e.lb, 1),
    }


def bars_to_hold(e: Member) -> Value:
    in_end = where(e.count > 0, _CODE.bars_to_hold(e) / maximum(e.count, 1), 0)
    return maximum(in_end, where(e.confined > e.lb * ROUNDING, e.s_v / e.hx, 0))
