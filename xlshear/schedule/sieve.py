"""The lightest steel that a few telling rows of forces allow. It only narrows the search: the schedule decides.

It runs the core's equations over every combination of bars at once. Arrays have a row for each telling row of
forces, and a column for each choice of vertical steel.
"""

import copy
from collections.abc import Mapping, Set
from functools import partial, reduce
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear.algebra.ops import ROUNDING, ceiling
from xlshear.algebra.words import Choices
from xlshear.design import boundaries, detailing, ends, seismic, walls
from xlshear.design.bars import area_of, spread_ratio
from xlshear.quantities.fields import Member
from xlshear.schedule._reading.inputs import INPUTS
from xlshear.schedule._reading.stock import Stock
from xlshear.schedule.forces import with_each_moment
from xlshear.schedule.statuses import NO_CAPACITY
from xlshear.slender.curvature import simple_curvature
from xlshear.slender.strains import DS60_STRAIN, length_to_confine
from xlshear.walls.aci import aci
from xlshear.walls.uneven import UnevenWall

Array = NDArray[Any]
_FIRST_BATCH = 150  # choices of vertical steel, from the lightest; each further batch is three times as large


class Steel(NamedTuple):
    """In mm, under the names of the Walls table. 0 stands for none."""

    bar_v: float
    s_v: float
    bar_b: float
    n_b: float
    n_b_2: float
    bar_h: float
    s_h: float
    bar_t: float = 0
    s_t: float = 0
    hx: float = 0
    confined: float = 0
    confined_2: float = 0


class Found(NamedTuple):
    ratio: float  # the largest demand over capacity, or 1 if all pass
    weight: float
    steel: Steel


def _worst(*ratios: Any) -> Array:
    return np.nan_to_num(reduce(np.maximum, ratios), nan=NO_CAPACITY, posinf=NO_CAPACITY)


def _columns(*lists: Any) -> Array:
    return np.array(list(product(*lists)), dtype=np.float64).T


class Sieve:
    """`known` has what the schedule found for each telling row, as columns, and the building's settings."""

    def __init__(self, known: Mapping[str, Any], stock: Stock) -> None:
        self._k = k = Member(**{name: value[:, None] if np.ndim(value) else value for name, value in known.items()})
        sizes = np.unique(np.concatenate([stock[name] for name in ("web_bars", "end_bars", "hoop_bars")]))
        self._area = partial(np.interp, xp=sizes, fp=area_of(sizes))  # a table, since it is read so often
        self._sides = ("",) if k.symmetric.all() else ("", "_2")
        counts = [stock["end_counts"] if (getattr(k, f"lb{side}") > 0).all() else [0] for side in self._sides]
        bars = stock["end_bars"] if any(each != [0] for each in counts) else stock["end_bars"][:1]
        vertical = _columns(stock["web_bars"], stock["web_spacings"], bars, *counts)
        self._vertical = vertical[[0, 1, 2, 3, -1]]
        self._horizontal = _columns(stock["web_bars"], stock["web_spacings"])
        self._hoops = _columns(stock["hoop_bars"], stock["hoop_spacings"], stock["hx"])
        self._hoop_axes = np.ix_(stock["hoop_bars"], stock["hoop_spacings"], stock["hx"], [0], [0])[:3]
        bar_h, self._s_h = self._horizontal[:, :, None, None]
        self._rho_h = spread_ratio(self._area(bar_h), k.curtains, self._s_h, k.tw)
        self._h_weight = (self._rho_h * k.tw * k.lw * k.share).sum(axis=1)
        # Hoops do not depend on a row's forces, so one row of each section will do.
        self._first_rows, self._by_section = np.unique(known["section"], return_index=True)[1], copy.copy(self)
        self._by_section._k = Member(**{name: x[self._first_rows] if np.ndim(x) else x for name, x in vars(k).items()})

    def lightest(self, refused: Set[Steel]) -> Found:
        """If none passes, the one that comes nearest."""
        with np.errstate(all="ignore"):
            weight, ratio = self._at_a_glance(self._vertical)
            order = np.flatnonzero(ratio <= max(ROUNDING, ratio.min()))
            order = order[np.argsort(weight[order], kind="stable")]
            possible = (self._rho_h >= 0.002).all(axis=(1, 2))
            least_more = self._h_weight[possible].min() if possible.any() else 0
            best, start, size = Found(np.inf, np.inf, Steel(*[0] * 7)), 0, _FIRST_BATCH
            while start < len(order) and (best.ratio > 1 or weight[order[start]] + least_more < best.weight):
                batch = order[start : start + size]
                batch = batch if best.ratio > 1 else batch[weight[batch] + least_more < best.weight]
                best = min(best, self._best_of(self._vertical[:, batch], weight[batch], ratio[batch], refused))
                start, size = start + size, 3 * size
        return best

    def _wall(self, vertical: Array, side: str = "", **more: Any) -> UnevenWall:
        """With that end as end 1."""
        k, (bar_v, s_v, bar_b, *counts) = self._k, vertical
        values = {name: getattr(k, name) for name in ("units", "hw", "lw", "tw", "fc", "fyh", "fyv", "lam", "special")}
        values |= {"rho_v": spread_ratio(self._area(bar_v), k.curtains, s_v, k.tw), "permanent": k.permanent}
        values |= {name: Choices(getattr(k, name), INPUTS[name].field.choices) for name in ("limit", "surface")}
        for source, count in zip(("", "_2"), counts, strict=True):
            tag = "" if source == side else "_2"
            values |= {f"{name}{tag}": getattr(k, f"{name}{source}") for name in ("lb", "tb", "fyb")}
            values[f"rho_b{tag}"] = count * self._area(bar_b) / np.maximum(getattr(k, f"area{source}"), 1)
        return UnevenWall(**values | more)

    def _end(self, vertical: Array, side: str, **more: Any) -> Member:
        k, w, (bar_v, s_v, bar_b, *counts) = self._k, self._wall(vertical, side), vertical
        count = counts[bool(side)]
        own = {"bar": np.where(count > 0, bar_b, bar_v), "fy": np.where(count > 0, w.fyb, w.fyv), "count": count}
        return Member(**vars(w), **own, s_v=s_v, cover=k.cover, fyt=k.fyt, hu=k.hu, **more)

    def _at_a_glance(self, vertical: Array) -> tuple[Array, Array]:
        """The weight of each choice, and its ratio by the rules that need no solving."""
        k, w = self._k, self._wall(vertical)
        ratios = [
            np.where(k.special, 0.0025, 0.0012) / w.rho_v,
            vertical[1] / detailing.largest_spacings(w, False)["s_v_max"],
        ]
        ratios.append(k.pu / walls.design_axial(w)["phi_pn"])
        for side in self._sides:
            end = self._end(vertical, side)
            whole = Member(**vars(end) | {"tb": getattr(k, f"area{side}") / np.maximum(end.lb, 1)})
            ratios += [k.end_share * ends.end_steel_ratio(end, k.fyv), np.where(end.count > 0, ends.misfit(whole), 0)]
        area = w.rho_v * w.tw * w.zw + (vertical[3] + vertical[4]) * self._area(vertical[2])
        return (area * k.share).sum(axis=0), _worst(*ratios).max(axis=0)

    def _solved(self, equation: Any, vertical: Array, axial: Array, *names: str) -> list[list[Array]]:
        """For each name, its value with each end crushing. The solvers take plain columns."""
        shape, found = (len(axial), vertical.shape[1]), []
        for side in self._sides:
            values = vars(self._wall(vertical, side, axial=axial))
            flat = {
                name: np.broadcast_to(x, shape).ravel() if isinstance(x, np.ndarray) else x
                for name, x in values.items()
            }
            steps = equation(UnevenWall(**flat))
            found.append([steps[name].reshape(shape) for name in names])
        return [[first, last] for first, last in zip(found[0], found[-1], strict=True)]

    def _by_moment(self, check: Any, strengths: list[Array]) -> list[Array]:
        k = self._k
        return with_each_moment(check, strengths, (k.m_high, k.m_low), k.either_end)

    def _design_shear(self, vertical: Array) -> Array:
        k, factor = self._k, self._k.amplification
        if not (k.sets_overstrength | k.is_pier).any():
            return k.ve
        (probable,) = self._solved(walls.probable_moment, vertical, k.pu, "mpr")
        probable = [np.nan_to_num(each) for each in probable]
        if k.sets_overstrength.any():
            ratios = np.maximum(*self._by_moment(lambda mu, mpr: seismic.moment_ratio(mpr, mu), probable))
            pier = Member(hwcs=k.hwcs, lw=k.lw_critical, storeys=k.storeys)
            by_code = seismic.amplification(pier, np.where(k.sets_overstrength, ratios, 0).max(axis=0))["amplification"]
            factor = np.maximum(np.where(k.cantilever, by_code, 1), k.forced_amplification)
        pier = Member(vu=k.vu, mpr_top=probable[0], mpr_bottom=probable[1], hu=np.maximum(k.hu, 1))
        of_pier = np.where(k.is_pier, seismic.pier_shear(pier, k.omega)["ve"], 0)
        return np.where(k.seismic, np.maximum(factor * k.vu, of_pier), k.vu)

    def _web_ratios(self, vertical: Array, ve: Array, mn: list[Array]) -> Array:
        """With a first axis for the horizontal steel."""
        k = self._k
        small = np.maximum(self._horizontal[0][:, None, None], vertical[0]) <= detailing.SMALL_BAR
        given = {"axial": k.pu, "vu": ve, "rho_h": self._rho_h, "small_bars": small}
        tallest = self._wall(vertical, hw=np.maximum(k.hw, k.hu), **given)
        steps = aci(tallest, tallest.limit, k.lam, k.edition, special=k.special)
        exemptions = k.by_displacement, k.edition, k.overstrength, k.by_omega
        phis = self._by_moment(
            lambda mu, mn: seismic.shear_phi(Member(vn=steps["vn"], mn=mn, vu=k.vu, mu=mu), *exemptions)["phi_shear"],
            mn,
        )
        phi = seismic.phi_of_row(k.seismic, k.special, np.minimum(*phis), k.forced_phi)
        wall = self._wall(vertical, phi=phi, **given)
        least, widest = (
            walls.minimum_steel(wall, k.vu, k.edition),
            detailing.largest_spacings(wall, ve / phi > steps["v_c"]),
        )
        widest_h = detailing.within_pier_spacing(widest["s_h_max"], k.is_pier, k.us)
        strength = np.minimum(phi * steps["vn"], np.maximum(walls.design_sliding(wall, k.edition)["phi_vn"], 0))
        ratios = least["rho_h_min"] / wall.rho_h, least["rho_v_min"] / wall.rho_v, self._s_h / widest_h
        return _worst(np.where(ve > 0, ve / strength, 0), *ratios, vertical[1] / widest["s_v_max"]).max(axis=1)

    def _boundary(self, vertical: Array, side: str, c: Array, ve: Array) -> tuple[Array, Array, Array, Array]:
        """Where it needs hoops, where ties, the length to confine, and the ratio of its width and drift."""
        k = self._k
        own = k.is_critical[:, 0]
        c_critical = c[own.argmax()] if own.any() else getattr(k, f"c_critical{side}")
        by_c = k.in_hinge & (c_critical >= k.c_limit)
        hooped = k.checked & np.where(k.by_displacement, by_c, getattr(k, f"by_stress{side}"))
        end = self._end(
            vertical, side, c=np.where(k.by_displacement, np.maximum(c, c_critical), c), du=k.du, hwcs=k.hwcs
        )
        vars(end).update(width=boundaries.zone_width(end), ve=np.where(k.is_critical & k.seismic, ve, 0).max(axis=0))
        length = np.minimum(
            boundaries.confined_length(end, np.where(end.tb > end.tw * ROUNDING, end.lb, 0))["length"], k.lw
        )
        hinge = k.by_displacement & k.is_critical
        drift = np.where(hinge, boundaries.drift_capacity(end)["drift_ratio"], 0)
        ratio = np.where(hooped, np.maximum(boundaries.least_width(end, k.slender)["width"] / end.width, drift), 0)
        vars(end).update(c=c)
        tied = k.checked & ends.needs_ties(end, hooped)
        for_ties = np.where(tied & (ends.tie_length(end) > end.lb * ROUNDING), ends.tie_length(end), 0)
        strain = np.where(k.ds60 & k.checked & hinge, c * simple_curvature(k.du, np.minimum(k.hw, k.hwcs), k.lw), 0)
        needs = (
            np.where(hooped, np.maximum(length, end.lb), for_ties),
            np.where(strain > 0, length_to_confine(c, strain), 0),
        )
        step = detailing.length(k.us, 50, 2)
        confined = np.minimum(step * ceiling(np.nan_to_num(np.maximum(*needs)).max(axis=0) / step) + 0.0, k.lw.min())
        hooped, tied = (np.broadcast_to(each, c.shape) for each in (hooped, tied))
        return hooped, tied, confined, _worst(ratio, strain / DS60_STRAIN).max(axis=0)

    def _lightest_hoops(self, vertical: Array, needs: list[tuple[Array, ...]]) -> tuple[Array, Array, Array]:
        """For each choice of vertical steel: the hoops' ratio, their weight, and which they are."""
        rows, by_section, (bar_t, s_t, hx) = self._first_rows, self._by_section, self._hoop_axes
        k, hoops = by_section._k, {"bar_t": bar_t, "area_t": self._area(bar_t), "sv": s_t, "hx": hx, "c": 0}
        ratio, weight = np.zeros((2, bar_t.size, s_t.size, hx.size, vertical.shape[1]))
        for side, (hooped, tied, confined) in zip(self._sides, needs, strict=True):
            end, hooped, tied = by_section._end(vertical, side, confined=confined, **hoops), hooped[rows], tied[rows]
            own = [np.where(hooped | tied, ends.bars_to_hold(end), 0)]
            own += [np.where(hooped, each, 0) for each in (ends.hoop_ratios(end).values() if hooped.any() else ())]
            own += [np.where(tied, ends.tie_ratios(end, k.in_hinge)["tie spacing"], 0)]
            ratio = np.maximum(ratio, reduce(np.maximum, (each.max(axis=-2) for each in own)))
            weight += (ends.hoop_volume(end) * k.height).sum(axis=-2) * 2 / len(self._sides)
        ratio, weight = (each.reshape(-1, vertical.shape[1]) for each in (ratio, weight))
        ratio = np.where(ratio <= ROUNDING, 1, ratio)
        chosen = np.where(ratio == ratio.min(axis=0), weight, np.inf).argmin(axis=0)
        each = np.arange(len(chosen))
        return ratio[chosen, each], weight[chosen, each], self._hoops[:, chosen]

    def _hoops_for(self, vertical: Array, needs: list[tuple[Array, ...]]) -> tuple[Array, Array, Array]:
        """The same, with none where none are needed. Choices that need the same hoops are worked out once."""
        ratio, weight, chosen = (
            np.ones(vertical.shape[1]),
            np.zeros(vertical.shape[1]),
            np.zeros((3, vertical.shape[1])),
        )
        wanted = np.flatnonzero(np.any([(hooped | tied).any(axis=0) for hooped, tied, _ in needs], axis=0))
        if wanted.size:
            beyond = np.any(
                [
                    confined > getattr(self._k, f"lb{side}").min()
                    for side, (*_, confined) in zip(self._sides, needs, strict=True)
                ],
                axis=0,
            )
            telling = [
                vertical[0] * (vertical[3:] == 0).any(axis=0),
                vertical[1] * beyond,
                vertical[2:],
                *(part for each in needs for part in each),
            ]
            _, first, back = np.unique(np.vstack(telling)[:, wanted], axis=1, return_index=True, return_inverse=True)
            some = wanted[first]
            found = self._lightest_hoops(vertical[:, some], [tuple(part[..., some] for part in each) for each in needs])
            ratio[wanted], weight[wanted], chosen[:, wanted] = (part[..., back.ravel()] for part in found)
        return ratio, weight, chosen

    def _best_of(self, vertical: Array, weight: Array, ratio: Array, refused: Set[Steel]) -> Found:
        k = self._k
        (strengths,) = self._solved(lambda w: walls.design_moment(w, k.edition), vertical, k.pu, "phi_mn")
        bending = (
            np.where(mu <= mn, 0, np.where(mn > 0, mu / mn, NO_CAPACITY))
            for mu, mn in zip((k.crushing, k.crushing_2), strengths, strict=True)
        )
        ratio = np.maximum(ratio, _worst(*bending).max(axis=0))
        kept = np.flatnonzero(ratio <= max(ROUNDING, ratio.min()))
        vertical, weight, ratio = vertical[:, kept], weight[kept], ratio[kept]
        most = np.minimum(k.most_seismic_p, walls.design_axial(self._wall(vertical))["phi_pn"] / walls.PHI_COMPRESSION)
        depths, moments = self._solved(walls.code_moment, vertical, most, "c", "mn")
        ve = self._design_shear(vertical)
        at_ends = [self._boundary(vertical, side, c, ve) for side, c in zip(self._sides, depths, strict=False)]
        hoop_ratio, hoop_weight, hoops = self._hoops_for(vertical, [each[:3] for each in at_ends])
        ratios = _worst(self._web_ratios(vertical, ve, moments), ratio, hoop_ratio, *(each[3] for each in at_ends))
        ratios, weights = np.where(ratios <= ROUNDING, 1, ratios), weight + hoop_weight + self._h_weight
        for place in np.lexsort((weights.ravel(), ratios.ravel())):
            h, v = np.unravel_index(place, ratios.shape)
            values = *vertical[:, v], *self._horizontal[:, h], *hoops[:, v], at_ends[0][2][v], at_ends[-1][2][v]
            if (steel := Steel(*map(float, values))) not in refused:
                return Found(float(ratios[h, v]), float(weights[h, v]), steel)
        return Found(np.inf, np.inf, steel)
