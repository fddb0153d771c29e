"""Native charts in one style."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlshear.language import say
from xlshear.sheets.book import BLUE, GREY, NAVY, PALETTE, RED, Sheet

OFF_CHART = -1  # where a point that is left out goes: under an axis that starts at 0
OFF_DECADES = 0.001  # and under a logarithmic one, which takes no 0
_LIKE_THE_LAST = ("more points", "its dashes")
_MARKERS = ("circle", "triangle", "square", "diamond", "x", "plus")  # told apart in grey. Calc shows no hollow one
_COLOURS = (*PALETTE[:4], RED, "#111827", GREY)


class Live(str):
    """A reference to the cell that holds a series' name. A title cannot be one: Calc would keep its old words."""


def _said(text: str) -> str:
    return "\n".join(map(say, text.split("\n")))


def _words(text: str) -> str:
    """A user's name for a model must not be taken for a reference."""
    return f"={text}" if isinstance(text, Live) else _said(text).replace("!", "!\u200b")


class Series(NamedTuple):
    name: str
    x: str  # references to ranges
    y: str
    # Or "marks" for larger points, "line", "curve" with both, or "guide": thin, grey and not in the legend.
    # "more points" and "its dashes" are like the last series, and share its place in the legend.
    # A "caption" draws nothing, and is there for its name.
    kind: str = "points"


def _axis(title: str, **settings: Any) -> dict[str, Any]:
    text = {"size": 9, "color": "#374151"}
    return {
        "name": _words(title),
        "name_font": text | {"bold": False},
        "num_font": text,
        "num_format": "General",
        "line": {"color": "#9CA3AF"},
        "major_gridlines": {"visible": True, "line": {"color": "#E5E7EB"}},
        **settings,
    }


def _place(
    sheet: Sheet,
    chart: Any,
    at: tuple[int, int],
    title: str,
    size: tuple[int, int],
    legend: bool,
    hidden: Sequence[int] = (),
) -> None:
    chart.set_title({"name": _words(title), "name_font": {"size": 10 if _is_long(title) else 11, "color": NAVY}})
    chart.set_legend(
        {"position": "bottom", "font": {"size": 9}, "delete_series": list(hidden)} if legend else {"none": True}
    )
    chart.set_chartarea({"border": {"color": "#D5DAE1"}})
    chart.set_size({"width": size[0], "height": size[1]})
    chart.show_hidden_data()  # so that filtering the table or folding its columns changes no chart
    sheet.raw.insert_chart(*at, chart, {"description": _said(title), "x_offset": 2, "y_offset": 2})


def _has_a_caption(series: Sequence[Series]) -> bool:
    return any(isinstance(each.name, Live) for each in series)


def _is_long(title: str) -> bool:
    """It has its model's figures on a second line."""
    return "\n" in title


def _look(kind: str, place: int) -> dict[str, Any]:
    colour = _COLOURS[place % len(_COLOURS)]
    marker = {
        "type": _MARKERS[place % len(_MARKERS)],
        "size": 6 if kind == "marks" else 5 if place else 4,
        "fill": {"color": colour},
        "border": {"color": colour},
    }
    lines = {
        "line": {"color": colour, "width": 2},
        "curve": {"color": colour, "width": 1.5},
        "its dashes": {"color": colour, "width": 1.25, "dash_type": "dash"},
        "guide": {"color": GREY, "width": 1, "dash_type": "dash"},
    }
    marked = kind == "curve" or kind not in (*lines, "caption")
    return {"marker": marker if marked else {"type": "none"}, "line": lines.get(kind, {"none": True})}


def scatter(
    sheet: Sheet,
    at: tuple[int, int],
    title: str,
    axes: tuple[str, str],
    series: Sequence[Series],
    size: tuple[int, int] = (460, 340),
    *,
    x_from: float | None = 0,
    y_from: float | None = 0,
    x_format: str = "General",
    decades: tuple[float, float | None] | None = None,
) -> None:
    """With `decades`, both axes are logarithmic between those limits, and of one length."""
    chart = sheet.book.raw.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    place = -1
    for each in series:
        place += each.kind not in _LIKE_THE_LAST
        chart.add_series(
            {"name": _words(each.name), "categories": "=" + each.x, "values": "=" + each.y, **_look(each.kind, place)}
        )
    limits: list[dict[str, Any]] = [{"min": x_from}, {"min": y_from}]
    if decades:
        limits = [{"min": decades[0], "max": decades[1], "log_base": 10}] * 2
        top = 58 if _is_long(title) else 42
        side = min(size[0] - 90, size[1] - (105 if _has_a_caption(series) else 70) - top)
        layout = {
            "x": (size[0] - side + 50) / 2 / size[0],
            "y": top / size[1],
            "width": side / size[0],
            "height": side / size[1],
        }
        chart.set_plotarea({"layout": layout})
    chart.set_x_axis(_axis(axes[0], **limits[0], num_format=x_format, label_position="low"))
    chart.set_y_axis(_axis(axes[1], **limits[1], crossing="min", label_position="low"))
    guides = [i for i, each in enumerate(series) if each.kind in ("guide", *_LIKE_THE_LAST)]
    _place(sheet, chart, at, title, size, len(series) - len(guides) > 1 or _has_a_caption(series), guides)


def bars(
    sheet: Sheet,
    at: tuple[int, int],
    title: str,
    axes: tuple[str, str],
    series: Sequence[Series],
    size: tuple[int, int] = (460, 340),
    *,
    stacked: bool = False,
    top: float | None = None,
    levels: Sequence[Series] = (),
) -> None:
    """`axes` names the categories, then the values. `levels` are lines across; with them, the series overlap."""
    kind = {"type": "column"} | ({"subtype": "percent_stacked"} if stacked else {})
    chart = sheet.book.raw.add_chart(kind)
    for each, colour in zip(series, (BLUE, "#B6C2D2") if levels else PALETTE, strict=False):
        chart.add_series(
            {
                "name": _words(each.name),
                "categories": "=" + each.x,
                "values": "=" + each.y,
                "fill": {"color": colour},
                "gap": 30,
                "overlap": 100 if levels or stacked else 0,
            }
        )
    if levels:
        lines = sheet.book.raw.add_chart({"type": "line"})
        for each in levels:
            line = (
                {"color": NAVY, "width": 1.25, "dash_type": "dash"}
                if each.kind == "guide"
                else {"color": RED, "width": 1.75}
            )
            lines.add_series(
                {"name": _words(each.name), "categories": "=" + each.x, "values": "=" + each.y, "line": line}
            )
        chart.combine(lines)
    chart.set_x_axis(_axis(axes[0], major_gridlines={"visible": False}))
    chart.set_y_axis(_axis(axes[1], min=0, max=top, num_format="0%" if stacked else "General"))
    _place(sheet, chart, at, title, size, len(series) > 1 or _has_a_caption(series))
