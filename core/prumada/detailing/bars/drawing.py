"""A bar drawn out on its own, with the length of each leg and its callout."""

import math

import numpy as np
import shapely

from prumada.detailing.bars.schedule import Callout
from prumada.detailing.bars.shapes import BarShape, trace
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.figures import Figure, together
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, cm
from prumada.detailing.drawing.primitives import Line, Primitive
from prumada.model.geometry import as_ring

_GAP = 0.6


def drawn_out_bar(callout: Callout, scale: float, leg: int, heading_deg: float) -> Figure:
    """The callout runs along the left of one leg, whose straight part leaves the origin along the heading."""
    shape, mm = callout.shape, 1000 / scale
    line = trace(shape, leg, (0, 0), heading_deg)
    labeller = Labeller([shapely.LineString(mm * line.points)])
    left = np.array([-math.sin(math.radians(heading_deg)), math.cos(math.radians(heading_deg))])
    centre = mm * line.straights[leg].mean(axis=0) + left * (_GAP + 0.8 * NORMAL)
    label = text_along(callout.label, heading_deg, layers.BAR_LABEL, NORMAL)
    drawn = labeller.place(label, as_ring(centre[None]))
    drawn.append(Line(layers.BAR, as_ring(mm * line.points)))
    if shape.turns_deg:
        for (start, end), size in zip(mm * line.straights, shape.legs, strict=True):
            drawn += _leg_length(cm(size), start.tolist(), end.tolist(), labeller)
    if len(shape.turns_deg) == 2 and sum(shape.turns_deg) == 0:
        offset = shape.legs[1] * math.sin(math.radians(abs(shape.turns_deg[0])))
        label = text_along(f"e={round(100 * offset)}", heading_deg, layers.DIMENSION)
        drawn += labeller.place(label, as_ring(mm * line.straights[1].mean(axis=0)[None] + 2.2 * left))
    return Figure.of(drawn)


def drawn_out_stirrup(callout: Callout, scale: float, heading_deg: float, words: str = "") -> Figure:
    """Turned as in its section, over its callout or other `words`. Equal hooks and opposite sides are given once."""
    shape, mm = callout.shape, 1000 / scale
    line = trace(shape, min(1, len(shape.legs) - 1), (0, 0), heading_deg)
    outline = Figure.of([Line(layers.STIRRUP, as_ring(mm * line.points))])
    labeller = Labeller([shapely.LineString(mm * line.points)])
    drawn = list(outline.primitives)
    for leg in _telling_legs(shape):
        start, end = (mm * line.straights[leg]).tolist()
        if shape.ring_diameter and leg == shape.longest_leg:
            label = text_along(f"ø{cm(shape.ring_diameter)} ({cm(shape.legs[leg])})", 0, layers.DIMENSION)
            drawn += labeller.place(label, [(outline.box.centre[0], outline.box.top + 2.2)])
        else:
            drawn += _leg_length(cm(shape.legs[leg]), start, end, labeller)
    figure = Figure.of(drawn)
    label = text_along(words or callout.label, 0, layers.BAR_LABEL, NORMAL)
    return together([figure, label.centred_at(outline.box.centre[0], figure.box.bottom - NORMAL - _GAP)])


def _telling_legs(shape: BarShape) -> list[int]:
    legs, count = shape.legs, len(shape.legs)
    if count == 6 and legs[1:3] == legs[3:5] and set(shape.turns_deg[1:-1]) == {90}:
        return [2, 3, 0]
    return [*range(1, count - (count > 2 and legs[0] == legs[-1])), 0]


def _leg_length(text: str, start: list[float], end: list[float], labeller: Labeller) -> list[Primitive]:
    """On the right of the leg, which is the outside of an anticlockwise stirrup, or else beyond its tip."""
    angle = math.atan2(end[1] - start[1], end[0] - start[0])
    along, right = np.array([math.cos(angle), math.sin(angle)]), np.array([math.sin(angle), -math.cos(angle)])
    is_slanted = min(abs(along)) > 0.3
    label = text_along(text, 0 if is_slanted else math.degrees(angle), layers.DIMENSION)
    halves = np.array([label.box.width, label.box.height]) / 2
    middle, aside = (np.array(start) + end) / 2, right * (np.abs(right) @ halves + _GAP)
    beyond = along * (np.abs(along) @ halves + _GAP)
    centres = np.array([middle + aside, start - beyond, middle - aside, end + beyond])
    return labeller.place(label, as_ring(centres), (middle[0], middle[1]))
