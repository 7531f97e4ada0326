"""A plan of slab steel: bands over a light outline of the formwork."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from prumada.arrays import FloatArray
from prumada.design.floors import DesignedSlab, FloorDesign
from prumada.design.punching.floor import Punching
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import text_along
from prumada.detailing.drawing.figures import Box, Figure, column, text_corners
from prumada.detailing.drawing.labels import Labeller, around
from prumada.detailing.drawing.lettering import NORMAL, cm, lettered
from prumada.detailing.drawing.primitives import Fill, Layer, Line, Primitive, Text
from prumada.detailing.drawing.stamps import STATUS_LAYERS
from prumada.detailing.plans.floor_outlines import FloorOutlines
from prumada.detailing.plans.floor_symbols import column_outline, columns_at, opening_marks
from prumada.detailing.plans.view import PlanView
from prumada.detailing.slabs.band_drawing import BandDrawing
from prumada.detailing.slabs.bands import Band
from prumada.detailing.slabs.lanes import cramped_bands, shown_bands
from prumada.language import Language
from prumada.model.geometry import as_ring, rotation, segments_of, slab_shape
from prumada.model.own_slab_steel import Face
from prumada.model.project import Beam

_NAME = Layer("member-name", 0.18, "#505050")
_PUNCHING = Layer("punching", 0.18, "#0f6040", (1.0, 0.7))
_YIELDING = frozenset({layers.AXIS, layers.BEYOND, layers.CONCRETE, layers.DIMENSION, layers.LEADER, _PUNCHING})
_NEARBY = sorted(((7.0 * i, 7.0 * j) for i in range(-2, 3) for j in range(-2, 3)), key=lambda step: math.hypot(*step))


@dataclass(frozen=True)
class SlabFloor:
    """`tags` name the detail of each connection that has steel of its own."""

    design: FloorDesign
    outlines: FloorOutlines
    tags: Sequence[tuple[str, Punching]]


class SlabPlan:
    def __init__(self, floor: SlabFloor, view: PlanView, face: Face, bands: Sequence[Band]) -> None:
        self._floor, self._view, self._face = floor, view, face
        outlines = floor.outlines
        self._beams, self._edges = view.on_paper(outlines.beam_faces), view.on_paper(outlines.slab_edges)
        self._solid = view.on_paper(outlines.beams.union(outlines.pillars))
        self._pillars = view.clipped(view.on_paper(outlines.pillars))
        faces = self._beams, self._edges, *map(view.on_paper, shapely.boundary(shapely.get_parts(outlines.pillars)))
        self._columns = columns_at(floor.design.group.project, floor.design.group.storeys[0])
        self._faces, self._axes = _segments(map(view.clipped, faces)), _segments(view.axis_lines())
        self._outline = np.concatenate([self._faces, self._axes])
        self._shown = shown_bands(bands, view, self._outline)
        self.cramped = cramped_bands(self._shown)
        self._labeller, self._drawn = Labeller(), list[Primitive]()

    def letter(self, labels: Mapping[Band, str], tr: Language) -> list[Band]:
        """Draws the steel. Returns the crowded bands: close beside another, or with no clear place for text."""
        view = self._view
        drawings = [BandDrawing(each, view.scale, self._faces, self._axes, tr) for each in self._shown]
        steel = [primitive for drawing in drawings for primitive in drawing.lines()]
        bars, spans = (
            [shapely.LineString(each.points) for each in steel if isinstance(each, Line) and each.layer == layer]
            for layer in (layers.BAR, layers.DIMENSION)
        )
        marks = [shapely.Polygon(each.rings[0]) for each in steel if isinstance(each, Fill)]
        labeller = Labeller([*bars, *marks])
        drawn = [*view.axes(labeller), *self._formwork(), *steel]
        for lift in self._columns:
            drawn += column_outline(view, lift.footprint, lift.profile or "", labeller)
        outline = shapely.STRtree([*np.asarray(shapely.linestrings(self._outline)), *spans])
        bands = [each.strip.band for each in self._shown]
        texts = {
            band: each.callout(labels[band], labeller, outline) for band, each in zip(bands, drawings, strict=True)
        }
        for band, drawing in zip(bands, drawings, strict=True):
            texts[band] += drawing.sizes(labeller)
            drawn += texts[band]
        struck = shapely.STRtree(bars)
        labeller.avoid(spans)
        self._drawn, self._labeller = drawn, labeller
        return [band for band in bands if band in self.cramped or _is_crowded(texts[band], struck)]

    def figure(self) -> Figure:
        """With the steel lettered so far, and the members' names in the room that it leaves."""
        drawn, labeller = list(self._drawn), self._labeller
        labeller.avoid([*np.asarray(shapely.linestrings(self._faces)), *shapely.get_parts(self._pillars)])
        drawn += self._pillar_names(labeller)
        for slab in self._floor.design.slabs:
            drawn += self._slab_name(slab, labeller)
        for beam in self._floor.outlines.plan.beams:
            drawn += self._beam_name(beam, labeller)
        return Figure.of(_broken_at_text(drawn))

    def _formwork(self) -> list[Primitive]:
        view, outlines = self._view, self._floor.outlines
        drawn = [*view.lines(self._beams, layers.BEYOND), *view.lines(self._edges, layers.CONCRETE)]
        for _, footprint in outlines.below:
            shape = view.pillar_shape(footprint)
            drawn += [*view.fills(shape, layers.CONCRETE_TINT), *view.lines(shape.boundary, layers.CONCRETE)]
        for name, footprint in outlines.above:
            if name not in dict(outlines.below):
                drawn += view.lines(view.pillar_shape(footprint).boundary, layers.HIDDEN)
        return drawn + opening_marks(view, outlines.plan.slabs, self._solid, layers.BEYOND)

    def _pillar_names(self, labeller: Labeller) -> list[Primitive]:
        view, outlines, drawn = self._view, self._floor.outlines, list[Primitive]()
        for tag, punching in self._floor.tags:
            steel = punching.result.steel
            places = punching.on_plan(np.concatenate(steel.layers)) if steel else np.empty((0, 2))
            zone = shapely.MultiPoint(places).convex_hull if len(places) else punching.footprint.shape
            if not (zone := view.clipped(view.on_paper(zone).buffer(1, quad_segs=3))).is_empty:
                drawn += view.lines(zone.boundary, _PUNCHING)
                drawn += _named(lettered([tag], layer=_PUNCHING, bold=True), zone, labeller)
        columns = {lift.pillar: lift.footprint for lift in self._columns}
        for name, footprint in {**dict(outlines.above), **dict(outlines.below), **columns}.items():
            if not (shape := view.clipped(view.pillar_shape(footprint))).is_empty:
                drawn += _named(lettered([name], layer=_NAME), shape, labeller)
        return drawn

    def _slab_name(self, slab: DesignedSlab, labeller: Labeller) -> list[Primitive]:
        view, design = self._view, slab.design
        shown = view.clipped(view.on_paper(slab_shape(design.slab))).difference(self._solid)
        if not shown.area:
            return []
        largest, layer = max(shapely.get_parts(shown), key=lambda part: part.area), STATUS_LAYERS[slab.status]
        parts = [
            lettered([design.slab.name], NORMAL, layer=layer, bold=True),
            lettered([f"h={cm(design.slab.thickness)}"], layer=layer),
        ]
        if sets := [bars for bars in design.bar_sets if bars.face == self._face]:
            outer = min(sets, key=lambda bars: round(bars.offset - bars.diameter_mm / 2000, 5))
            x, y = outer.axes[:, outer.direction]
            parts.append(_double_arrow(math.atan2(y, x) - math.radians(view.grid.angle_deg)))
        inner = largest.centroid if largest.buffer(-4).contains(largest.centroid) else polylabel(largest, 0.5)
        centres = np.add(_NEARBY, (inner.x, inner.y))
        inside = centres[shapely.intersects_xy(largest, *centres.T)]
        return labeller.place(column(parts, 0.2, centred=True), as_ring(inside if len(inside) else centres))

    def _beam_name(self, beam: Beam, labeller: Labeller) -> list[Primitive]:
        view = self._view
        axis = view.clipped(view.on_paper(shapely.LineString(beam.path)))
        if not axis.length:
            return []
        start, end = max(segments_of(axis), key=lambda ends: math.dist(*ends))
        along = (end - start) / math.dist(start, end)
        label = text_along(beam.name, math.degrees(math.atan2(along[1], along[0])), _NAME)
        aside = (view.mm * beam.section.b / 2 + 2) * along[::-1] * [-1, 1]
        shares = (0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85)
        centres = np.array([start + share * (end - start) + side * aside for share in shares for side in (1, -1)])
        return labeller.place(label, as_ring(centres), as_ring(centres[:1] - aside)[0])


def _is_crowded(texts: Sequence[Primitive], bars: shapely.STRtree) -> bool:
    boxes = shapely.polygons([text_corners(each) for each in texts if isinstance(each, Text)])
    return any(each.layer == layers.LEADER for each in texts) or bool(bars.query(boxes, predicate="intersects").size)


def _broken_at_text(drawn: Sequence[Primitive]) -> list[Primitive]:
    """Thin lines stop short of the text that they would strike through."""
    boxes = np.asarray(shapely.polygons([text_corners(each) for each in drawn if isinstance(each, Text)]))
    thin = {index: each for index, each in enumerate(drawn) if isinstance(each, Line) and each.layer in _YIELDING}
    lines = np.array([shapely.LineString(each.points) for each in thin.values()], dtype=object)
    struck, hit = shapely.STRtree(boxes).query(lines, predicate="intersects")
    kept, places = [[each] for each in drawn], list(thin)
    for number in np.unique(struck).tolist():
        parts = shapely.get_parts(lines[number].difference(shapely.union_all(boxes[hit[struck == number]])))
        layer = thin[places[number]].layer
        kept[places[number]] = [Line(layer, as_ring(shapely.get_coordinates(part))) for part in parts if part.length]
    return [each for parts in kept for each in parts]


def _named(label: Figure, shape: BaseGeometry, labeller: Labeller) -> list[Primitive]:
    inside, box = shape.representative_point(), Box(*shape.bounds)
    centres = [centre for gap in (0.5, 2.0) for centre in around(box, label.box, gap)]
    return labeller.place(label, centres, (inside.x, inside.y))


def _double_arrow(angle: float) -> Figure:
    turn = rotation(angle).T
    head = np.array([(3.2, 0), (1.6, 0.6), (1.6, -0.6)]) @ turn
    shaft = Line(layers.LEVEL, as_ring(np.array([(-2.0, 0), (2.0, 0)]) @ turn))
    return Figure.of([shaft, Fill(layers.LEVEL, (as_ring(head),)), Fill(layers.LEVEL, (as_ring(-head),))])


def _segments(shapes: Iterable[BaseGeometry]) -> FloatArray:
    parts = [part for shape in shapes for part in shapely.get_parts(shape) if part.length]
    return np.concatenate([np.empty((0, 2, 2)), *map(segments_of, parts)])
