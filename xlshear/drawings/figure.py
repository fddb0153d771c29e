"""What a figure is made of, and where each of its points falls on the page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from xlshear.algebra.ops import Value, minimum


class Pen(NamedTuple):
    colour: str
    width: float  # of the line in points, or of the dot
    dashed: bool = False
    dots: bool = False


OUTLINE, ZONE, GROUND = Pen("#1F3864", 1.5), Pen("#1F3864", 0.5, dashed=True), Pen("#6B7280", 1.25)
STEEL, LIGHT_STEEL, BARS = Pen("#B42318", 1.75), Pen("#D98B84", 0.5), Pen("#B42318", 3, dots=True)
HOOPS = Pen("#B42318", 0.75)
LOAD, DIMENSION = Pen("#D9822B", 1.5), Pen("#4B5563", 0.5)
_HEAD, _TICK = 6, 3


class Point(NamedTuple):
    """A place on the member, and from there some pixels on the page, which do not scale."""

    x: Value
    y: Value
    right: float = 0
    up: float = 0

    def moved(self, right: float, up: float) -> "Point":
        return self._replace(right=self.right + right, up=self.up + up)


class Stroke(NamedTuple):
    pen: Pen
    points: Sequence[Point]
    shown: Value = True


class Label(NamedTuple):
    """With a length, it reads as in "lw = 3000"."""

    text: str
    at: Point
    side: str  # center, left, right, above or below
    colour: str
    length: Value = None
    shown: Value = True


@dataclass
class View:
    """The member lies between 0 and `size`, and is fitted into a band of the figure, inside the margins."""

    size: tuple[Value, Value]
    band: tuple[float, float]  # from and to, as shares of the figure's height
    margins: tuple[float, float, float, float]  # left, right, below and above, in pixels
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def placing(self, width: float, height: float) -> tuple[Value, Value, Value]:
        """The scale, and the pixels at which the origin falls."""
        left, right, below, above = self.margins
        low, high = self.band[0] * height + below, self.band[1] * height - above
        scale = minimum((width - left - right) / self.size[0], (high - low) / self.size[1])
        return scale, (left + width - right - scale * self.size[0]) / 2, (low + high - scale * self.size[1]) / 2

    def line(self, pen: Pen, *points: tuple[Value, ...], shown: Value = True) -> None:
        self.strokes.append(Stroke(pen, [Point(*point) for point in points], shown))

    def box(self, pen: Pen, xs: tuple[Value, Value], ys: tuple[Value, Value], shown: Value = True) -> None:
        self.line(pen, *((xs[i], ys[j]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))), shown=shown)

    def note(self, text: str, at: Point, side: str, pen: Pen = STEEL, shown: Value = True) -> None:
        self.labels.append(Label(text, at, side, pen.colour, None, shown))

    def move_label(self, at: Point, side: str = "") -> None:
        """The last one, where its usual place is taken."""
        last = self.labels[-1]
        self.labels[-1] = last._replace(at=at, side=side or last.side)

    def arrow(self, text: str, tip: Point, way: tuple[int, int], side: str, shown: Value = True) -> None:
        """A load that points this way, named at its tail."""
        dx, dy = way
        barbs = [tip.moved(_HEAD * (-dx + turn * dy), _HEAD * (-dy + turn * dx)) for turn in (0.5, -0.5)]
        tail = tip.moved(-24 * dx, -24 * dy)
        self.line(LOAD, tail, tip, barbs[0], tip, barbs[1], shown=shown)
        self.note(text, tail, side, LOAD, shown)

    def across(self, name: str, xs: tuple[Value, Value], y: Value, up: float, shown: Value = True) -> None:
        """A horizontal dimension, this many pixels above y."""
        first, second = (Point(x, y, 0, up) for x in xs)
        self.line(DIMENSION, *_ticked(first, second, 0, _TICK), shown=shown)
        middle = Point((xs[0] + xs[1]) / 2, y, 0, up + (8 if up > 0 else -8))
        self.labels.append(Label(name, middle, "center", DIMENSION.colour, xs[1] - xs[0], shown))

    def upright(self, name: str, x: Value, ys: tuple[Value, Value], right: float, shown: Value = True) -> None:
        """A vertical dimension, this many pixels to the right of x."""
        first, second = (Point(x, y, right) for y in ys)
        self.line(DIMENSION, *_ticked(first, second, _TICK, 0), shown=shown)
        middle, side = Point(x, (ys[0] + ys[1]) / 2, right), "right" if right > 0 else "left"
        self.labels.append(Label(name, middle, side, DIMENSION.colour, ys[1] - ys[0], shown))


def _ticked(first: Point, second: Point, right: float, up: float) -> Iterator[Point]:
    yield from (first.moved(right, up), first.moved(-right, -up), first)
    yield from (second, second.moved(right, up), second.moved(-right, -up))
