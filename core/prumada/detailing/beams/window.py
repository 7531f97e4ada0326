"""The length of a beam that one detail shows, and the small marks that its drawings share."""

import math
from dataclasses import dataclass

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.primitives import Layer, Line, Primitive

TEXT_REACH = 1.9  # from a line to the middle of small text beside it
_TICK = 0.6


@dataclass(frozen=True, slots=True)
class Window:
    """Shows from `start` to `end`. Counts the steel from `first` up to `last`, so no two parts count the same."""

    scale: int
    start: float
    end: float
    first: float = -math.inf
    last: float = math.inf

    @property
    def mm(self) -> float:
        """Of paper, for a metre."""
        return 1000 / self.scale

    def owns(self, place: float) -> bool:
        return self.first <= place < self.last

    def shows(self, start: float, end: float) -> bool:
        return (math.isinf(self.first) or end > self.start) and (math.isinf(self.last) or start < self.end)

    def x(self, place: float) -> float:
        """On paper. What lies past a split is drawn at it."""
        low, high = (
            edge if math.isinf(edge) else cut for edge, cut in ((self.first, self.start), (self.last, self.end))
        )
        return self.mm * min(max(place, low), high)


def measure(text: str, start: float, end: float, y: float, labeller: Labeller) -> list[Primitive]:
    """A level dimension that reads `text`. Where that does not fit between the ticks, it goes past `end`."""
    left, right = sorted((start, end))
    drawn: list[Primitive] = [Line(layers.DIMENSION, ((left, y), (right, y)))]
    drawn += [Line(layers.CONCRETE, ((x - _TICK, y - _TICK), (x + _TICK, y + _TICK))) for x in (left, right)]
    label = text_along(text, 0, layers.DIMENSION)
    middle, beyond = (left + right) / 2, math.copysign(label.box.width / 2 + 0.8, end - start)
    places = [middle, end + beyond] if label.box.width + 0.8 < right - left else [end + beyond, middle]
    return drawn + labeller.place(label, [(x, y + TEXT_REACH) for x in (*places, start - beyond)], (middle, y))


def break_line(layer: Layer, x: float, y: float, half: float, *, upright: bool) -> Line:
    """Where a drawing stops short of the whole: a line with a zigzag, `half` each way from a point."""
    points = ((-half, 0.0), (-0.6, 0.0), (-0.3, 0.8), (0.3, -0.8), (0.6, 0.0), (half, 0.0))
    return Line(layer, tuple((x + b, y + a) if upright else (x + a, y + b) for a, b in points))
