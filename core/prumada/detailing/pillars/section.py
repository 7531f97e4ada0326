"""A pillar's cross-section, on its local axes."""

import math
from collections.abc import Mapping

import numpy as np
import shapely

from prumada.design.pillars.cage import Cage
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain
from prumada.detailing.drawing.figures import Box, disc
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import lettered
from prumada.detailing.drawing.primitives import Arc, Fill, Line, Primitive
from prumada.detailing.pillars.bars import stirrups_of
from prumada.model.geometry import as_ring, section_outline
from prumada.model.project import Circle, Rectangle, Section

_DIMENSION_OFFSET = 5.0
_LEAST_BAR_RADIUS = 0.3


def section_drawing(cage: Cage, scale: float, *, dimensions: bool = True) -> tuple[Primitive, ...]:
    """The centroid is at the origin, and a metre takes 1000/scale mm."""
    drawn = [*concrete_outline(cage.section, scale), *_steel(cage, scale)]
    if dimensions:
        drawn += section_dimensions(cage.section, scale, Labeller())
    return tuple(drawn)


def marked_section(cage: Cage, scale: float, marks: Mapping[int, str]) -> tuple[Primitive, ...]:
    """With a leader to each bar whose place is in `marks`."""
    mm = 1000 / scale
    shape = shapely.Polygon(mm * np.array(section_outline(cage.section)))
    labeller = Labeller([shape])
    drawn = list(section_drawing(cage, scale, dimensions=False))
    room = 0.0
    for place, mark in marks.items():
        bar = mm * cage.points[place]
        face = shapely.get_coordinates(shapely.shortest_line(shapely.Point(bar), shape.exterior))[1]
        out = (face - bar) / max(math.dist(face, bar), 1e-9)
        label = lettered([mark], layer=layers.BAR_LABEL)
        reach = float(np.abs(out) @ [label.box.width, label.box.height])
        centres = [face + out * (1.2 + reach * (row + 0.5) + 0.4 * row) for row in range(2)]
        placed = labeller.place(label, as_ring(np.array(centres)), (bar[0], bar[1]))
        if len(placed) == 1:
            drawn.append(Line(layers.LEADER, as_ring(np.array([bar, face + out]))))
        drawn += placed
        room = max(room, reach + 1)
    return (*drawn, *section_dimensions(cage.section, scale, labeller, room))


def concrete_outline(section: Section, scale: float) -> list[Primitive]:
    if isinstance(section, Circle):
        radius = 500 * section.diameter / scale
        return [
            Fill(layers.CONCRETE_TINT, (disc((0, 0), radius, 72),)),
            Arc(layers.CONCRETE_CUT, (0, 0), radius),
        ]
    ring = as_ring(1000 / scale * np.array(section_outline(section)))
    return [Fill(layers.CONCRETE_TINT, (ring,)), Line(layers.CONCRETE_CUT, ring, closed=True)]


def section_dimensions(section: Section, scale: float, labeller: Labeller, room: float = 0.0) -> list[Primitive]:
    """Overall sizes above and to the left; the steps of a polygon below and to the right."""
    corners = (1000 / scale * np.array(section_outline(section))).round(6)
    box, offset = Box.around(as_ring(corners)), _DIMENSION_OFFSET + room
    drawn = chain([(box.left, box.top), (box.right, box.top)], scale, labeller, offset - 2)
    if isinstance(section, Circle):
        return drawn
    drawn += chain([(box.left, box.bottom), (box.left, box.top)], scale, labeller, offset - 2)
    if not isinstance(section, Rectangle):
        xs, ys = (np.unique(corners[:, axis].round(3)).tolist() for axis in (0, 1))
        if len(xs) > 2:
            drawn += chain([(x, box.bottom) for x in xs], scale, labeller, -offset)
        if len(ys) > 2:
            drawn += chain([(box.right, y) for y in ys], scale, labeller, -offset)
    return drawn


def _steel(cage: Cage, scale: float) -> list[Primitive]:
    mm = 1000 / scale
    drawn: list[Primitive] = [
        Line(layers.STIRRUP, as_ring(mm * stirrup.centre_line)) for stirrup in stirrups_of(cage, snug=True)
    ]
    for x, y, size in cage.bars:
        drawn.append(Fill(layers.BAR, (disc((mm * x, mm * y), max(size / 2 / scale, _LEAST_BAR_RADIUS)),)))
    return drawn
