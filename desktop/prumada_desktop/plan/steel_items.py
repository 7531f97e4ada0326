"""How steel members and decks look on a plan."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from PySide6.QtGui import QPainterPath

from prumada.arrays import ShapeArray
from prumada.drafting.picking import bars_in
from prumada.drafting.placement import footprints_at, span_width
from prumada.drafting.steel_placement import column_shape
from prumada.model.edits import Ref, ref_of, roof_bars, tidy
from prumada.model.geometry import JOIN_TOLERANCE, rotation, slab_shape
from prumada.model.project import Project
from prumada.model.record import Ring
from prumada.model.steel import Deck
from prumada.model.steel_geometry import profile_in
from prumada_desktop import theme
from prumada_desktop.plan.labels import EndMark, Label, beside, profile_label
from prumada_desktop.plan.viewport import shape_path

STEEL, BAR, _DECK = "#4f7fb5", "#b5651d", "#9fd0d8"
SOLID_KINDS = "pillar", "column", "panel", "beam", "steel_beam"


@dataclass(frozen=True)
class Item:
    path: QPainterPath
    colour: str
    label: Label
    dashed: bool = False
    weight: float = 2.0  # of a bar's line, in pixels


class SteelItems:
    def __init__(self, project: Project, storey: int, shapes: Mapping[Ref, shapely.Geometry]) -> None:
        plan, footprints = project.plan_of(storey), footprints_at(project, storey)
        self.decks: dict[Ref, Item] = {}
        self.members: dict[Ref, Item] = {}
        self.ends: list[EndMark] = []
        self.arrows = QPainterPath()
        if not (project.has_steel or plan.decks):
            return
        solids = shapely.STRtree([shape for ref, shape in shapes.items() if ref.kind in SOLID_KINDS])
        for deck in plan.decks:
            self._add_deck(deck, shapely.union_all(solids.geometries))
        of_roof = {bar.name for bar in roof_bars(project)} if project.roof else set()
        for bar, ends in (each for each in bars_in(project, storey) if each[0].name not in of_roof):
            shape = shapes[ref_of(bar)]
            points = shapely.get_coordinates(shape)
            label = Label(profile_label(bar.profile), tuple(points[0]), centred=False)
            if np.hypot(*(ends[1] - ends[0])[:2]) > JOIN_TOLERANCE:
                run = tuple(map(tuple, points[len(points) // 2 - 1 :][:2]))
                label = Label(label.detail, *beside(run, 0, 0.5), colour=BAR, room=math.dist(*run), below=True)
            self.members[ref_of(bar)] = Item(shape_path(shape), BAR, label, dashed=True)
        tips = np.array([shapely.Point(end) for beam in plan.steel_beams for end in beam.path], dtype=object)
        for beam in plan.steel_beams:
            shape = shapes[ref_of(beam)]
            clear = [_clearance(path, shape, solids) for path in (beam.path, beam.path[::-1])]
            axis = shapely.LineString(beam.path)
            if sum(clear) < axis.length / 2:
                axis = shapely.LineString([axis.interpolate(clear[0]), axis.interpolate(axis.length - clear[1])])
            stretch = _clearest_stretch(axis, tips)
            at, angle = beside(stretch, span_width(beam) / 2, 0.5)
            label = Label(profile_label(beam.profile), at, angle, room=math.dist(*stretch))
            body = axis.buffer(span_width(beam) / 2, cap_style="flat")
            self.members[ref_of(beam)] = Item(shape_path(body), STEEL, label)
            start, end = beam.path
            self.ends += [
                EndMark(start, end, clear[0], beam.start_fixed),
                EndMark(end, start, clear[1], beam.end_fixed),
            ]
        for column in (each for each in project.columns if each.name in footprints):
            first, footprint = project.storeys_of(column).start, footprints[column.name]
            profile = profile_in(project, column, max(storey, first))
            _, bottom, right, _ = footprint.shape.bounds
            label = Label(profile_label(profile), (right, bottom), centred=False)
            path = shape_path(column_shape(footprint, profile))
            self.members[ref_of(column)] = Item(path, theme.INK, label, dashed=first > storey)

    def _add_deck(self, deck: Deck, solids: shapely.Geometry) -> None:
        """Its arrow and its name go where they are clearest of the beams."""
        shape = slab_shape(deck)
        panels = [part for part in shapely.get_parts(shapely.difference(shape, solids)) if part.area] or [shape]
        roomiest = max(round(each.area, 1) for each in panels)
        panel = min((each for each in panels if each.area > 0.7 * roomiest - 0.1), key=shape.centroid.distance)
        centre = panel.centroid if panel.contains(panel.centroid) else panel.point_on_surface()
        reach = min(0.55 * centre.distance(panel.boundary), 1.2)
        self.arrows.addPath(shape_path(span_arrow((centre.x, centre.y), deck.angle_deg, reach)))
        label = Label(
            f"h={100 * deck.thickness:g}",
            (centre.x + reach / 4, centre.y + 0.7 * reach),
            centred=False,
            colour=theme.GHOST,
        )
        self.decks[ref_of(deck)] = Item(shape_path(shape), _DECK, label)


def span_arrow(at: tuple[float, float], angle_deg: float, reach: float) -> shapely.Geometry:
    """The drawing office's sign for a one-way floor: a line with half a head at each end."""
    points = reach * np.array([(-0.6, -0.25), (-1, 0), (1, 0), (0.6, 0.25)])
    return shapely.LineString(points @ rotation(math.radians(angle_deg)).T + at)


def _clearance(path: Ring, own: shapely.Geometry, solids: shapely.STRtree) -> float:
    """How much of a beam's start lies within its support."""
    axis = shapely.LineString(path)
    under = solids.geometries[solids.query(shapely.Point(path[0]), "intersects")]
    return max((axis.intersection(each).length for each in under if each is not own), default=0.0)


def _clearest_stretch(axis: shapely.LineString, tips: ShapeArray) -> Ring:
    """The longest between the beams that end on it, and of equals the one nearest to its middle."""
    landings = tips[shapely.dwithin(tips, axis, JOIN_TOLERANCE)]
    stops = sorted({0.0, axis.length, *shapely.line_locate_point(axis, landings).tolist()})
    best = max(pairwise(stops), key=lambda pair: (round(pair[1] - pair[0], 1), -abs(sum(pair) - axis.length)))
    return tuple(tidy(axis.interpolate(stop).coords[0]) for stop in best)
