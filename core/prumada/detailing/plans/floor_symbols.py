"""What formwork and framing plans both show: openings, decks, steel columns and where the section is taken."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.figures import Box, Figure, flow, together
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, SMALL, cm, lettered
from prumada.detailing.drawing.primitives import Fill, Layer, Line, Primitive, Text
from prumada.detailing.plans.view import PlanView
from prumada.detailing.steel.members import DECK_NAMES
from prumada.language import Language
from prumada.model.geometry import Footprint, Lift, as_ring, rotation, slab_shape
from prumada.model.profiles import profile_named
from prumada.model.project import Project, Slab
from prumada.model.record import Point
from prumada.model.steel import Deck
from prumada.model.steel_geometry import column_lifts
from prumada.sections.steel import steel_outlines


def opening_marks(
    view: PlanView, floors: Iterable[Slab | Deck], solid: BaseGeometry, layer: Layer = layers.OPENING
) -> list[Primitive]:
    """A cross over each opening, clear of what is `solid` on paper."""
    drawn = []
    for slab in floors:
        for ring in slab.openings:
            hole = shapely.Polygon(ring).intersection(shapely.Polygon(slab.outline))
            hole = view.on_paper(hole).difference(solid)
            if hole.area:
                corners = shapely.get_coordinates(hole.minimum_rotated_rectangle)
                for start in (0, 1):
                    diagonal = shapely.LineString(corners[[start, start + 2]]).intersection(hole)
                    drawn += view.lines(diagonal, layer)
    return drawn


def cut_marks(view: PlanView, labeller: Labeller) -> list[Primitive]:
    """Where the section through the building is taken, looking up the sheet."""
    box, y = view.box, view.mm * view.grid.cut
    drawn: list[Primitive] = []
    for x in (box.left - 7, box.right + 7) if box.bottom <= y <= box.top else ():
        mark = Figure.of([Line(layers.PILLAR, ((-3, 0), (3, 0))), Fill(layers.LEVEL, (((-1.2, 0), (1.2, 0), (0, 2)),))])
        mark = together([mark, text_along("S1", 0, layers.TEXT, NORMAL).moved(0, 3)]).moved(x, y)
        drawn += labeller.place(mark, [mark.box.centre], (x, y))
    return drawn


def columns_at(project: Project, storey: int) -> list[Lift]:
    """The steel lifts under the top of a storey, and those of the columns that start on it."""
    lifts = [each for each in column_lifts(project) if each.storey in (storey, storey + 1)]
    below = {each.pillar for each in lifts if each.storey == storey}
    return [each for each in lifts if each.storey == storey or each.pillar not in below]


def column_outline(view: PlanView, footprint: Footprint, profile: str, labeller: Labeller) -> list[Primitive]:
    """The profile itself, solid. Labels keep off the rectangle round it."""
    if (shown := view.clipped(view.pillar_shape(footprint))).is_empty:
        return []
    labeller.reserve(Box(*shown.bounds))
    drawn = []
    for outline in steel_outlines(profile_named(profile)):
        shape = view.on_paper(shapely.Polygon(outline @ footprint.axes.T + footprint.at))
        drawn += [*view.fills(shape, layers.STEEL_CUT), *view.lines(shape.boundary, layers.STEEL_CUT)]
    return drawn


def span_arrow(angle_deg: float, length: float) -> Figure:
    half = length / 2
    points = np.array([(2 - half, 1), (-half, 0), (half, 0), (half - 2, -1)])
    return Figure.of([Line(layers.DECK, as_ring(points @ rotation(math.radians(angle_deg)).T))])


def deck_label(
    view: PlanView, deck: Deck, solid: BaseGeometry, remark: str, layer: Layer, labeller: Labeller, tr: Language
) -> list[Primitive]:
    """In one of the larger bays that the `solid` shapes on paper leave, with an arrow along the span."""
    shown = view.clipped(view.on_paper(slab_shape(deck))).difference(solid)
    if not shown.area:
        return []
    lines = [
        f"{tr(DECK_NAMES[deck.kind])} h={cm(deck.thickness)} ({cm(deck.rib_height)}+{cm(deck.topping)})",
        f"g={deck.weight:g}+{deck.finishes:g}; q={deck.live:g} kN/m²",
        *filter(None, [remark]),
    ]
    small = lettered(lines, layer=layer).moved(0, -1.7 * SMALL).primitives
    words = Figure.of([Text(layer, deck.name, (0, 0), NORMAL, bold=True), *small])
    label = flow([span_arrow(deck.angle_deg - view.grid.angle_deg, 13), words], 2)
    parts = (part for part in shapely.get_parts(shown) if part.area)
    bays = sorted(parts, key=lambda bay: (-round(bay.area, -1), bay.distance(shown.centroid)))
    return labeller.place(label, [centre for bay in bays[:4] for centre in label_spots(bay)])


def label_spots(bay: shapely.Polygon) -> Sequence[Point]:
    """Within a shape on paper, the middle first."""
    inner = bay.centroid if bay.buffer(-4).contains(bay.centroid) else polylabel(bay, 0.5)
    steps = sorted(((i, j) for i in range(-3, 4) for j in range(-3, 4)), key=lambda step: math.hypot(*step))
    centres = [(inner.x + 3 * i, inner.y + 3 * j) for i, j in steps]
    return [at for at in centres if shapely.intersects_xy(bay, *at)] or centres
