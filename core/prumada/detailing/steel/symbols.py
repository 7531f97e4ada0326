"""Steel members as single lines with their ends and labels, and their legend."""

import math
from collections.abc import Iterable

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import readable
from prumada.detailing.drawing.figures import ASCENT, Box, Figure
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import SMALL, legend
from prumada.detailing.drawing.primitives import Arc, Fill, Layer, Line, Primitive, Text
from prumada.detailing.plans.floor_symbols import span_arrow
from prumada.language import Language
from prumada.model.geometry import as_ring

_PIN_RADIUS = 0.6
_PIN_SETBACK = 1.5
_TRIANGLE = 2.4
_OVER, _UNDER = 1.1, -0.6 - ASCENT * SMALL  # baselines, from the member
_SHARES = (0.5, 0.4, 0.6, 0.33, 0.67, 0.25, 0.75, 0.17, 0.83)


def member_line(ends: FloatArray, fixed: Iterable[bool], layer: Layer, window: Box) -> list[Primitive]:
    """Between (2, 2) points on paper. A pinned end has a circle, and a rigid one a triangle."""
    length = math.dist(*ends.tolist())
    if not length:
        return []
    along, trimmed = (ends[1] - ends[0]) / length, ends.copy()
    drawn: list[Primitive] = []
    for index, (is_fixed, inwards) in enumerate(zip(fixed, (along, -along), strict=True)):
        end, side = ends[index], _TRIANGLE / 2 * inwards[::-1] * [-1, 1]
        if not window.grown(0.01).holds(Box(*end, *end)):
            continue
        if is_fixed:
            drawn.append(Fill(layer, (as_ring(np.array([end + side, end - side, end + _TRIANGLE * inwards])),)))
        else:
            setback = min(_PIN_SETBACK, length / 4)
            x, y = (end + setback * inwards).tolist()
            drawn.append(Arc(layers.HINGE, (x, y), _PIN_RADIUS))
            trimmed[index] += (setback + _PIN_RADIUS) * inwards
    shown = shown_part(trimmed, window)
    return drawn if shown is None else [*drawn, Line(layer, as_ring(shown))]


def shown_part(ends: FloatArray, window: Box) -> FloatArray | None:
    """The part of a segment that a window shows."""
    if window.holds(Box.around(ends.tolist())):
        return ends
    points = shapely.get_coordinates(shapely.clip_by_rect(shapely.LineString(ends), *window.grown(0.01)))
    return points if len(points) == 2 else None


def member_label(ends: FloatArray, over: str, under: str, layer: Layer, labeller: Labeller) -> list[Primitive]:
    """Text on both sides of a member on paper, as near its middle as there is room. A lone line takes either side."""
    run = ends[1] - ends[0]
    angle = round(readable(math.degrees(math.atan2(run[1], run[0]))), 6)
    up_x, up_y = -math.sin(math.radians(angle)), math.cos(math.radians(angle))
    lines = (over, _OVER), (under, _UNDER)
    texts = [Text(layer, text, (rise * up_x, rise * up_y), SMALL, "centre", angle) for text, rise in lines if text]
    origins = ends[0] + np.outer(_SHARES, run)
    if not under:
        origins = np.concatenate([origins, origins + (_UNDER - _OVER) * np.array([up_x, up_y])])
    return labeller.place_along(texts, as_ring(origins))


def steel_legend(width: float, tr: Language) -> Figure:
    ends, room = np.array([(0.0, 0.0), (16.0, 0.0)]), Box(-1, -2, 8, 2)
    support = Line(layers.BEYOND, ((0, -1.5), (0, 1.5)))
    symbols: list[tuple[list[Primitive], str]] = [
        ([support, *member_line(ends, (False, False), layers.STEEL_BEAM, room)], tr("Pinned end")),
        ([support, *member_line(ends, (True, False), layers.STEEL_BEAM, room)], tr("Rigid end")),
        (list(span_arrow(0, 8).primitives), tr("Span of a deck")),
        ([Fill(layers.PILLAR_CONTINUES, (Box(0, 0, 5, 3).corners,))], tr("Concrete")),
        ([Line(layers.HIDDEN, ((0, 0), (8, 0)))], tr("Left out of this set")),
    ]
    return legend(symbols, width)
