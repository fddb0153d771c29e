"""Where an end's bars stand. The strength, the detailing and the drawing all take them from here."""

from typing import NamedTuple

from xlshear.algebra.ops import Value, ceiling, clip, maximum, minimum, where, whole

USUAL_INSET = 60  # mm, from an edge to the outermost bars, where nothing tells it
_DEEPEST_INSET = 0.49  # of lb, so that the bars keep some length to stand on


class Layout(NamedTuple):
    """Four bars or more go round the end as evenly as they can, one in each corner. Fewer stand in one row."""

    count: Value
    inset: Value  # from the end's two short faces to the centres of the bars beside them
    length: Value  # between the corner bars, along the wall
    width: Value  # and across it
    along: Value  # gaps on each long face. With an odd count, one face has half a gap more and the other half less
    across: Value  # gaps on each short face: 0 for one row

    @property
    def spacing_along(self) -> Value:
        """On the face with more bars."""
        return self.length / maximum(ceiling(self.along), 1)

    @property
    def spacing_across(self) -> Value:
        return self.width / maximum(self.across, 1)

    @property
    def closest(self) -> Value:
        """From centre to centre."""
        return where(self.across > 0, minimum(self.spacing_along, self.spacing_across), self.spacing_along)

    @property
    def on_long_faces(self) -> Value:
        """The share of the bars that stand beside the wall's two faces."""
        return where(self.across > 0, 2 * (self.along + 1) / maximum(self.count, 1), 0)

    @property
    def in_each_line(self) -> Value:
        """The share of the steel to put at each short face, so that a band between them has the bars' own spread."""
        gaps = maximum(self.along, 1)
        in_band = where(self.across > 0, 2, 1) * (gaps - 1 / gaps) / maximum(self.count, 1)
        return (1 - in_band) / 2


def laid_out(lb: Value, tb: Value, count: Value, inset: Value) -> Layout:
    """`inset` is from a face to the centres of the bars."""
    from_edge = where(count > 1, minimum(inset, _DEEPEST_INSET * lb), _DEEPEST_INSET * lb)
    length, width = lb - 2 * from_edge, maximum(tb - 2 * inset, 0)
    evenly = whole(count / 2 * width / maximum(length + width, 1e-9) + 0.499999)  # in a tie, the long faces take more
    across = where(count < 4, 0, clip(evenly, 1, whole(count / 2) - 1))
    return Layout(count, from_edge, length, width, where(count < 4, count - 1, count / 2 - across), across)
