"""A scheduled wall's section with its bars, each end's where the checks take them."""

from typing import Any

from xlshear.algebra.ops import Value, ceiling, clip, maximum, minimum, where, whole
from xlshear.drawings.figure import BARS, DIMENSION, HOOPS, Point, View
from xlshear.drawings.walls import centre_of, section_outline
from xlshear.walls._layout import Layout, laid_out

MOST_END_BARS, MOST_WEB_BARS = 48, 60  # drawn in an end, and in a curtain


def reinforced_section(w: Any) -> View:
    """`w` has 0 for what is not given, and `inset` from a face to the centre of a web bar."""
    ends = (w.lb, w.whole_tb, w.n_b, w.confined), (w.lb_2, w.whole_tb_2, w.n_b_2, w.confined_2)
    view = section_outline(w.lw, w.tw, ends[0][:2], ends[1][:2], (0, 1), w.sides)
    view.margins = (80, 80, 34, 26)
    middle, reach = centre_of(view, w.tw, w.sides), w.tw / 2 - w.inset
    for number, (length, width, count, confined) in enumerate(ends):
        centre = centre_of(view, width, w.sides)
        layout = laid_out(length, width, count, getattr(w, "end_insets", (w.inset, w.inset))[number])

        def from_edge(x: Value, far: int = number) -> Value:
            return w.lw - x if far else x

        for bar in range(MOST_END_BARS):
            x, y = _end_bar(bar, layout)
            view.line(BARS, (from_edge(x), centre + y), shown=count > bar)
        hooped = (
            (from_edge(w.inset / 2), from_edge(confined)),
            (middle - reach - w.inset / 2, middle + reach + w.inset / 2),
        )
        view.box(HOOPS, *hooped, confined > 0)
        tag, span = "_2" * number, (w.lw - length, w.lw) if number else (0, length)
        view.across(f"lb{tag}", span, centre + width / 2, 8, length > 0)
        view.upright(
            f"tb{tag}", from_edge(0), (centre - width / 2, centre + width / 2), 8 if number else -8, length > 0
        )
        view.note(f"End {number + 1}", Point(from_edge(0), 0, 0, -24), "center", DIMENSION)
    web = w.lw - w.lb - w.lb_2
    count = where(w.s_v > 0, minimum(whole(web / maximum(w.s_v, 1e-9) + 0.5), MOST_WEB_BARS), 0)
    for bar in range(MOST_WEB_BARS):
        x = w.lb + web * (bar + 0.5) / maximum(count, 1)
        view.line(BARS, (x, middle + where(w.curtains > 1, reach, 0)), shown=count > bar)
        view.line(BARS, (x, middle - reach), shown=(count > bar) & (w.curtains > 1))
    view.across("lw", (0, w.lw), 0, -10)
    view.upright("tw", w.lw / 2, (middle - w.tw / 2, middle + w.tw / 2), 1)
    view.move_label(Point(w.lw / 2, middle + w.tw / 2, 0, 10), "center")
    return view


def _end_bar(bar: int, layout: Layout) -> tuple[Value, Value]:
    """Round the end from a corner: from the wall's edge, and from the end's middle plane."""
    place = bar * maximum(layout.count / MOST_END_BARS, 1)
    first, second, across = ceiling(layout.along), whole(layout.along), layout.across

    def gone(start: Value, gaps: Value) -> Value:
        """How much of one face lies behind the bar."""
        return clip((place - start) / maximum(gaps, 1), 0, 1)

    x = gone(0, first) - gone(first + across, second)
    y = gone(first, across) - gone(first + across + second, across) - 0.5
    return layout.inset + x * layout.length, y * where(across > 0, layout.width, 0)
