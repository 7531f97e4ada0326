"""Primitives gathered into figures, which are measured, moved and set beside each other."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from prumada.detailing.drawing.font import text_width
from prumada.detailing.drawing.primitives import Arc, Fill, Line, Picture, Primitive, Text
from prumada.model.record import Point, Ring

# Of a capital's height: accents rise above it and tails hang below the baseline.
ASCENT = 1.25
DESCENT = 0.3


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> Ring:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.bottom <= other.bottom
            and other.top <= self.top
        )


measured = lru_cache(maxsize=16384)(text_width)


def text_corners(text: Text) -> Ring:
    width = measured(text.text, text.height, text.bold)
    start = -width * {"left": 0, "centre": 0.5, "right": 1}[text.align]
    cos, sin = math.cos(math.radians(text.angle_deg)), math.sin(math.radians(text.angle_deg))
    upright = Box(start, -DESCENT * text.height, start + width, ASCENT * text.height)
    return tuple((text.at[0] + x * cos - y * sin, text.at[1] + x * sin + y * cos) for x, y in upright.corners)


def box_of(primitive: Primitive) -> Box:
    """An arc counts as its whole circle."""
    if isinstance(primitive, Line):
        return Box.around(primitive.points)
    if isinstance(primitive, Text):
        return Box.around(text_corners(primitive))
    if isinstance(primitive, Fill):
        return Box.around(primitive.rings[0])
    if isinstance(primitive, Picture):
        return Box(0, 0, primitive.width, primitive.height).moved(*primitive.at)
    return Box(*primitive.centre, *primitive.centre).grown(primitive.radius)


def enclosing(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


def _moved(primitive: Primitive, dx: float, dy: float) -> Primitive:
    def ring(points: Ring) -> Ring:
        return tuple([(x + dx, y + dy) for x, y in points])

    match primitive:
        case Line(layer, points, closed):
            return Line(layer, ring(points), closed)
        case Fill(layer, rings):
            return Fill(layer, tuple(map(ring, rings)))
        case Arc(layer, (x, y), radius, start, sweep):
            return Arc(layer, (x + dx, y + dy), radius, start, sweep)
        case Picture(layer, png, (x, y), width, height):
            return Picture(layer, png, (x + dx, y + dy), width, height)
        case _:
            x, y = primitive.at
            style = primitive.height, primitive.align, primitive.angle_deg, primitive.bold
            return Text(primitive.layer, primitive.text, (x + dx, y + dy), *style)


@dataclass(frozen=True, slots=True)
class Figure:
    primitives: tuple[Primitive, ...]
    box: Box

    @classmethod
    def of(cls, primitives: Iterable[Primitive]) -> "Figure":
        listed = tuple(primitives)
        return cls(listed, enclosing(map(box_of, listed)))

    def moved(self, dx: float, dy: float) -> "Figure":
        return Figure(tuple(_moved(each, dx, dy) for each in self.primitives), self.box.moved(dx, dy))

    def hung_at(self, left: float, top: float) -> "Figure":
        return self.moved(left - self.box.left, top - self.box.top)

    def centred_at(self, x: float, y: float) -> "Figure":
        return self.moved(x - self.box.centre[0], y - self.box.centre[1])


def together(figures: Sequence[Figure]) -> Figure:
    primitives = tuple(primitive for figure in figures for primitive in figure.primitives)
    return Figure(primitives, enclosing(figure.box for figure in figures))


def column(figures: Sequence[Figure], gap: float, *, centred: bool = False) -> Figure:
    """Top down."""
    placed, top = [], 0.0
    for figure in figures:
        placed.append(figure.hung_at(-figure.box.width / 2 if centred else 0, top))
        top -= figure.box.height + gap
    return together(placed)


def flow(figures: Sequence[Figure], gap: float, width: float = math.inf) -> Figure:
    """Left to right about a common middle line, starting a new row where `width` would be passed."""
    rows: list[list[Figure]] = [[]]
    left = 0.0
    for figure in figures:
        if rows[-1] and left + figure.box.width > width:
            rows.append([])
            left = 0.0
        rows[-1].append(figure.hung_at(left, figure.box.height / 2))
        left += figure.box.width + gap
    return column([together(row) for row in rows], gap / 2)


def disc(centre: Point, radius: float, sides: int = 20) -> Ring:
    angles = (math.tau * side / sides for side in range(sides))
    return tuple((centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles)
