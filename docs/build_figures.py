"""Writes the manual's drawings from the workbooks' own figures: `python docs/build_figures.py`."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from xlshear.algebra.ops import Value
from xlshear.catalogue import CALCULATIONS
from xlshear.drawings import figure_of
from xlshear.drawings.figure import Point, View
from xlshear.engine import sound_member
from xlshear.examples import example_inputs

FOLDER = Path(__file__).parent / "images"
WIDTH, HEIGHT = 380, 340
# For each file: the function whose example it shows, and what is changed to show more.
SHOWN = {
    "wall.svg": ("CHET_VN", {"tb": 400}),
    "corbel.svg": ("PANEL_CORBEL_VN", {"nuc": 50}),
    "flag-wall.svg": ("SLENDER_STRAIN", {"hw": 15000, "lx": 1500, "hx": 2500}),
    "joint.svg": ("ACI_JOINT_VN", {}),
}
_ANCHORS = {"left": ("end", -4), "right": ("start", 4), "center": ("middle", 0)}


def _number(value: Value) -> float:
    return float(np.ravel(value)[0])


def _elements(view: View) -> Iterator[str]:
    scale, left, bottom = map(_number, view.placing(WIDTH, HEIGHT))

    def pixels(point: Point) -> tuple[float, float]:
        x, y = left + scale * _number(point.x) + point.right, bottom + scale * _number(point.y) + point.up
        return round(x, 1), round(HEIGHT - y, 1)

    for pen, points, shown in view.strokes:
        places = list(map(pixels, points)) if _number(shown) else []
        if pen.dots:
            yield from (f'<circle cx="{x}" cy="{y}" r="2" fill="{pen.colour}"/>' for x, y in places)
        elif places:
            line, dashes = " ".join(f"{x},{y}" for x, y in places), ' stroke-dasharray="4 3"' * pen.dashed
            yield f'<polyline points="{line}" fill="none" stroke="{pen.colour}" stroke-width="{pen.width}"{dashes}/>'
    for label in (label for label in view.labels if label.text and _number(label.shown)):
        (x, y), (anchor, gap) = pixels(label.at), _ANCHORS[label.side]
        yield f'<text x="{x + gap:g}" y="{y + 4:g}" text-anchor="{anchor}" fill="{label.colour}">{label.text}</text>'


def figures() -> dict[str, str]:
    made = {}
    for file, (function, changes) in SHOWN.items():
        calculation = CALCULATIONS[function]
        views = figure_of(sound_member(calculation, example_inputs(calculation) | changes), calculation.by_name)
        lines = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" '
            'font-size="12">',
            '<rect width="100%" height="100%" fill="white"/>',
            *(element for view in views for element in _elements(view)),
            "</svg>\n",
        )
        made[file] = "\n".join(lines)
    return made


if __name__ == "__main__":
    for name, text in figures().items():
        (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
