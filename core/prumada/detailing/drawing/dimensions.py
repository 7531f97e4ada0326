"""Dimension chains, level marks and the arrows that name a pair of axes."""

import math
from collections.abc import Sequence
from itertools import pairwise

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import ASCENT, DESCENT, Figure
from prumada.detailing.drawing.labels import Labeller, spread
from prumada.detailing.drawing.lettering import LINE_PITCH, SMALL, cm, level_text, shortened
from prumada.detailing.drawing.primitives import Fill, Layer, Line, Primitive, Text
from prumada.model.record import Point

_TICK = 0.6
_NAME_WIDTH = 35.0
_TEXT_REACH = (ASCENT + DESCENT) * SMALL / 2 + 0.25  # from a line to the middle of the text that sits on it


def readable(angle_deg: float) -> float:
    """The direction along a line in which text reads from the bottom or the right of the sheet."""
    return 90.5 - (90.5 - angle_deg) % 180


def text_along(text: str, angle_deg: float, layer: Layer, height: float = SMALL) -> Figure:
    return Figure.of([Text(layer, text, (0, 0), height, "centre", round(readable(angle_deg), 6))])


def chain(
    points: Sequence[Point],
    scale: float,
    labeller: Labeller,
    offset: float = 0.0,
    *,
    witness: bool = True,
    step: float = 0.0,
) -> list[Primitive]:
    """Dimensions in cm between successive paper points of one line, drawn `offset` to the left of it.

    With a `step`, in m, they are rounded to it.
    """
    (x0, y0), (x1, y1) = points[0], points[-1]
    angle = math.atan2(y1 - y0, x1 - x0)
    cos, sin = math.cos(angle), math.sin(angle)

    def off(point: Point, along: float, left: float) -> Point:
        return point[0] + along * cos - left * sin, point[1] + along * sin + left * cos

    drawn: list[Primitive] = [Line(layers.DIMENSION, (off(points[0], -1, offset), off(points[-1], 1, offset)))]
    side = math.copysign(1, offset)
    for point in points:
        start = side if offset and witness else offset - side
        drawn.append(Line(layers.DIMENSION, (off(point, 0, start), off(point, 0, offset + side))))
        tick = off(point, -_TICK, offset - _TICK), off(point, _TICK, offset + _TICK)
        drawn.append(Line(layers.CONCRETE, tick))
    above = _TEXT_REACH * math.copysign(1, math.cos(math.radians(readable(math.degrees(angle))) - angle))
    for start_point, end_point in sorted(pairwise(points), key=lambda ends: math.dist(*ends)):
        length = math.dist(start_point, end_point)
        metres = length * scale / 1000
        label = text_along(cm(step * round(metres / step) if step else metres), math.degrees(angle), layers.DIMENSION)
        size = max(label.box.width, label.box.height)
        slides = [0.0, length / 4, -length / 4] if length > 3 * size else [0.0]
        slides += [(length + size) / 2 + 0.5, -(length + size) / 2 - 0.5] if length < size + 2 else []
        centres = [off(start_point, length / 2 + slide, offset + lift) for lift in (above, -above) for slide in slides]
        drawn += labeller.place(label, centres, off(start_point, length / 2, offset))
    return drawn


def level_mark(at: Point) -> Fill:
    """A triangle standing on its point."""
    x, y = at
    return Fill(layers.LEVEL, (((x, y), (x + 1.1, y + 1.8), (x - 1.1, y + 1.8)),))


def level_names(names: Sequence[str], levels: Sequence[float], mm: float, right: float) -> list[Primitive]:
    """A mark, the level and its name for each of the ascending levels, past the `right` of an upright view."""
    heights, drawn = [mm * level for level in levels], list[Primitive]()
    rows = spread(heights, [LINE_PITCH * SMALL] * len(heights))
    for name, level, y, row in zip(names, levels, heights, rows, strict=True):
        words = f"{level_text(level)}  {shortened(name, _NAME_WIDTH, SMALL)[0]}".rstrip()
        drawn += [
            Line(layers.LEADER, ((right + 1, y), (right + 7, y), (right + 9, row))),
            level_mark((right + 5, y)),
            Text(layers.LEVEL, words, (right + 10, row - 0.5), SMALL),
        ]
    return drawn


def axes_arrows(names: tuple[str, str], angle_deg: float = 0.0, length: float = 6.0) -> Figure:
    """A right-handed pair from the origin, the first at `angle_deg`."""
    drawn: list[Primitive] = []
    for name, angle in zip(names, (angle_deg, angle_deg + 90), strict=True):
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        head = ((length, 0), (length - 1.6, 0.5), (length - 1.6, -0.5))
        drawn.append(Line(layers.LEADER, ((0, 0), (length * cos, length * sin))))
        drawn.append(Fill(layers.LEADER, (tuple((x * cos - y * sin, x * sin + y * cos) for x, y in head),)))
        label = text_along(name, 0, layers.TEXT)
        drawn += label.centred_at((length + 1.8) * cos, (length + 1.8) * sin).primitives
    return Figure.of(drawn)
