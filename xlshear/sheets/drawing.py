"""A figure as a native chart. A hidden sheet works out its points in pixels, so the scale is the same both ways."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from xlshear.algebra.ops import Value, where
from xlshear.algebra.symbols import Symbol
from xlshear.drawings.figure import Label, Pen, Point, View
from xlshear.formulas.excel import reference, worth_naming
from xlshear.language import Verbatim, say
from xlshear.sheets.book import Formula, Sheet

WORKING = "Drawing"
_OFF_CHART = -50
_WORTH_A_CELL = 3  # operations


def draw(
    sheet: Sheet,
    at: tuple[int, int],
    size: tuple[int, int],
    views: Sequence[View],
    names: Mapping[int, str],
    length_unit: Value = 1,
) -> None:
    """`names` has the cell of each symbol in the views. `length_unit` is in the views' own lengths."""
    book, known = sheet.book, dict(names)
    if WORKING not in book.sheets:
        book.sheet(WORKING, (18, 12, 12)).raw.hide()
    data = book.sheets[WORKING]
    rows = iter(range(data.last_row + 2, 1_000_000))

    def put(row: int, column: int, value: Value, failed: str = str(_OFF_CHART)) -> None:
        text = reference(value, known) if isinstance(value, Symbol) else None
        data.put(row, column, Formula(f"IFERROR({text},{failed})") if text else value, number="0.0")

    def named(name: str, value: Value) -> Value:
        if isinstance(value, Symbol) and id(value) not in known:
            row = next(rows)
            data.put(row, 0, Verbatim(name))
            put(row, 1, value, '""')
            known[id(value)] = data.ref(row, 1)
        return value

    lines: dict[Pen, list[tuple[Value, Value] | None]] = {}
    labels: list[tuple[Label, tuple[Value, Value]]] = []
    for view in views:
        placing = []
        for name, value in zip(("scale", "left", "bottom"), view.placing(*size), strict=True):
            placing.append(named(name, value))
        # A term that many points share is worked out once.
        places = [value for stroke in view.strokes for point in stroke.points for value in (*point[:2], stroke.shown)]
        for node in worth_naming(places, known, _WORTH_A_CELL):
            named("term", node)
        pixels = _in_pixels(*placing)
        for stroke in view.strokes:
            if stroke.shown is not False:
                points = [pixels(each, stroke.shown) for each in stroke.points]
                lines.setdefault(stroke.pen, []).extend([*points, *[None] * (not stroke.pen.dots)])
        labels += [
            (label, pixels(label.at, label.shown)) for label in view.labels if label.text and label.shown is not False
        ]

    chart = book.raw.add_chart({"type": "scatter", "subtype": "straight_with_markers"})

    def add(points: Sequence[tuple[Value, Value] | None], look: dict[str, Any]) -> None:
        taken = [next(rows) for _ in points]
        for row, point in zip(taken, points, strict=True):
            for column, value in enumerate(point or (), 1):  # an empty row lifts the pen
                put(row, column, value)
        x, y = (f"={data.ref(taken[0], column, taken[-1])}" for column in (1, 2))
        chart.add_series({"categories": x, "values": y, "marker": {"type": "none"}, "line": {"none": True}} | look)

    for pen in sorted(lines, key=lambda pen: pen.width):
        add(lines[pen] if pen.dots else lines[pen][:-1], _look(pen))
    for label, point in labels:
        row = next(rows)
        data.put(row, 0, _words(label, length_unit, known))
        shown = {
            "series_name": True,
            "value": False,
            "position": label.side,
            "font": {"size": 8, "color": label.colour},
        }
        add([point], {"name": f"={data.ref(row, 0)}", "data_labels": shown})
    for set_axis, extent in zip((chart.set_x_axis, chart.set_y_axis), size, strict=True):
        set_axis({"min": 0, "max": extent, "visible": False, "major_gridlines": {"visible": False}})
    chart.set_plotarea({"layout": {"x": 0.001, "y": 0.001, "width": 0.998, "height": 0.998}, "fill": {"none": True}})
    chart.set_chartarea({"border": {"color": "#D5DAE1"}})
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    chart.set_size({"width": size[0], "height": size[1]})
    chart.show_hidden_data()
    # It keeps its size when rows and columns change theirs, or it would no longer be to scale.
    sheet.raw.insert_chart(
        *at, chart, {"description": say("The member, to scale"), "x_offset": 3, "object_position": 2}
    )


def _words(label: Label, length_unit: Value, known: Mapping[int, str]) -> Formula | str:
    length = None if label.length is None else label.length / length_unit
    if label.shown is True and not isinstance(length, Symbol):
        return label.text if length is None else f"{label.text} = {round(length, 1):g}"
    words = f'"{label.text}"' if length is None else f'"{label.text} = "&ROUND({reference(length, known)},1)'
    return Formula(f'IFERROR(IF({reference(label.shown, known)},{words}," ")," ")')


def _in_pixels(scale: Value, left: Value, bottom: Value) -> Callable[[Point, Value], tuple[Value, Value]]:
    def pixels(point: Point, shown: Value) -> tuple[Value, Value]:
        x, y = left + scale * point.x + point.right, bottom + scale * point.y + point.up
        return where(shown, x, _OFF_CHART), where(shown, y, _OFF_CHART)

    return pixels


def _look(pen: Pen) -> dict[str, Any]:
    if pen.dots:
        paint = {"color": pen.colour}
        return {"marker": {"type": "circle", "size": int(pen.width), "fill": paint, "border": paint}}
    return {"line": {"color": pen.colour, "width": pen.width, "dash_type": "dash" if pen.dashed else "solid"}}
