"""The formwork plan of each distinct floor."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.checks import worst_status
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import level_mark, text_along
from prumada.detailing.drawing.figures import Box, Figure
from prumada.detailing.drawing.labels import Labeller, around, linework
from prumada.detailing.drawing.lettering import NORMAL, SMALL, cm, legend, level_text
from prumada.detailing.drawing.primitives import Arc, Fill, Layer, Line, Primitive, Text
from prumada.detailing.drawing.stamps import member_statuses
from prumada.detailing.names import storey_spans, times
from prumada.detailing.plans.cambers import Camber, cambers_of
from prumada.detailing.plans.face_chains import face_chains
from prumada.detailing.plans.floor_outlines import FloorOutlines, distinct_floors, panel_walls
from prumada.detailing.plans.floor_symbols import (
    column_outline,
    columns_at,
    cut_marks,
    deck_label,
    label_spots,
    opening_marks,
)
from prumada.detailing.plans.grid import Grid
from prumada.detailing.plans.view import PlanView, fitted_plan
from prumada.detailing.sheets.packing import Detail, Packer, stamped
from prumada.language import Language, msg
from prumada.model.board_choices import MemberKind
from prumada.model.geometry import Lift, as_ring, section_label, segments_of, slab_shape
from prumada.model.project import Beam, Slab
from prumada.pipeline import Results
from prumada.progress import Progress

_HINGE_RADIUS = 0.9
_KINDS = "pillar", "beam", "slab", "deck"


def formwork_details(
    results: Results, grid: Grid, scale: int, packer: Packer, tr: Language, progress: Progress
) -> list[Detail]:
    details = []
    floors = {floor: storeys for floor, storeys in distinct_floors(results.project).items() if floor.has_concrete}
    for done, (floor, storeys) in enumerate(floors.items()):
        progress(done / len(floors), msg("Drawing the formwork of {plan}", plan=floor.plan.name))
        details += fitted_plan(grid, scale, packer, partial(_detail, results, floor, storeys, tr))
    return details


def formwork_legend(width: float, tr: Language) -> Figure:
    box = Box(0, 0, 5, 3)
    outline = Line(layers.PILLAR, box.corners, closed=True)
    cross = [Line(layers.OPENING, box.corners[start::2]) for start in (0, 1)]
    smaller = Line(layers.HIDDEN, Box(0, 0, 3, 3).corners, closed=True)
    symbols: list[tuple[list[Primitive], str]] = [
        ([Fill(layers.PILLAR_ENDS, (box.corners,)), outline], tr("Pillar ends")),
        ([Fill(layers.PILLAR_CONTINUES, (box.corners,)), outline], tr("Pillar continues")),
        ([*_hatch(shapely.box(*box)), outline], tr("Pillar starts")),
        (
            [Fill(layers.PILLAR_CONTINUES, (box.corners,)), outline, smaller],
            tr("Section above, if it changes"),
        ),
        (
            [Fill(layers.CONCRETE_TINT, (box.corners,)), Line(layers.SLAB, box.corners, closed=True)],
            tr("Slab"),
        ),
        ([*cross, Line(layers.SLAB, box.corners, closed=True)], tr("Opening")),
        ([Arc(layers.HINGE, box.centre, _HINGE_RADIUS)], tr("Hinged beam end (or its fixity in %)")),
        ([_camber_mark(*box.centre)], tr("cf: camber at this point, in cm")),
    ]
    return legend(symbols, width)


def _detail(results: Results, floor: FloorOutlines, storeys: Sequence[int], tr: Language, view: PlanView) -> Detail:
    project = results.project
    verdicts = [verdict for verdict in results.verdicts if verdict.storey in storeys and verdict.kind in _KINDS]
    failing = {member for member, status in member_statuses(verdicts).items() if status == "fail"}
    levels = [level_text(project.levels()[storey + 1]) for storey in storeys]
    columns = columns_at(project, storeys[0])
    drawing = _Drawing(view, floor, failing, levels[0] if len(levels) == 1 else None)
    walls = view.lines(view.on_paper(panel_walls(project)).boundary, layers.PANEL) if project.panels else []
    figure = Figure.of(drawing.primitives(cambers_of(results, storeys), columns, tr) + walls)

    subject = storey_spans(results, storeys, tr)
    title = tr("Formwork: {storeys}", storeys=subject) + times(len(storeys))
    named = [f"{project.storeys[storey].name}: {level}" for storey, level in zip(storeys, levels, strict=True)]
    lines = [
        tr("Scale 1:{scale}", scale=view.scale),
        tr("Top of concrete (m): {levels}", levels="; ".join(named)),
    ]
    status = worst_status(verdict.status for verdict in verdicts) if verdicts else results.status
    return Detail(stamped(figure, view.title(title, tr), lines, verdicts, tr), (subject,), status, (view.scale,))


def _camber_mark(x: float, y: float) -> Fill:
    return Fill(layers.CAMBER, (((x - 0.9, y), (x, y - 0.9), (x + 0.9, y), (x, y + 0.9)),))


def _hatch(shape: BaseGeometry) -> list[Primitive]:
    box = Box(*shape.bounds)
    starts = np.arange(box.left - box.height, box.right, 0.9).tolist()
    strokes = shapely.MultiLineString([((x, box.bottom), (x + box.height, box.top)) for x in starts])
    parts = shapely.get_parts(strokes.intersection(shape))
    return [Line(layers.PILLAR_STARTS, as_ring(shapely.get_coordinates(part))) for part in parts if part.length]


class _Drawing:
    def __init__(
        self, view: PlanView, floor: FloorOutlines, failing: set[tuple[MemberKind, str]], level: str | None
    ) -> None:
        self._view, self._floor, self._failing, self._level = view, floor, failing, level
        self._faces, self._edges = view.on_paper(floor.beam_faces), view.on_paper(floor.slab_edges)
        self._solid = view.on_paper(floor.beams.union(floor.pillars))
        decks = shapely.union_all([shapely.LineString(), *(slab_shape(deck).boundary for deck in floor.plan.decks)])
        self._deck_edges = view.on_paper(decks).difference(self._solid)
        lines = [*shapely.get_parts(self._faces), *shapely.get_parts(self._edges), *view.axis_lines()]
        self._labeller = Labeller(lines)

    def primitives(self, cambers: Sequence[Camber], columns: Sequence[Lift], tr: Language) -> list[Primitive]:
        view, floor, labeller = self._view, self._floor, self._labeller
        drawn = view.fills(view.on_paper(floor.slabs).difference(self._solid), layers.CONCRETE_TINT)
        drawn += [
            *opening_marks(view, floor.plan.floors, self._solid),
            *view.lines(self._deck_edges, layers.SLAB),
            *view.lines(self._edges, layers.SLAB),
            *view.lines(self._faces, layers.BEAM),
        ]
        drawn += [*view.axes(labeller), *self._pillars(), *cut_marks(view, labeller)]
        for lift in columns:
            drawn += column_outline(view, lift.footprint, lift.profile or "", labeller)
        labeller.avoid(linework(each for each in drawn if each.layer == layers.OPENING))
        edges = shapely.union_all([self._faces, self._edges, self._deck_edges])
        chains = face_chains(view, edges, view.on_paper(floor.pillars), labeller)
        labeller.avoid(linework(chains))
        drawn += self._cambers(cambers)
        for name, footprint in {**dict(floor.above), **dict(floor.below)}.items():
            drawn += view.pillar_label(name, footprint, self._layer("pillar", name), labeller)
        for lift in columns:
            hosts = (place for _, place in floor.below if place.shape.contains(lift.footprint.shape))
            drawn += view.pillar_label(lift.pillar, next(hosts, lift.footprint), layers.TEXT, labeller, ())
        for beam in floor.plan.beams:
            drawn += self._beam_labels(beam)
        for slab in floor.plan.slabs:
            drawn += self._slab_label(slab)
        for deck in floor.plan.decks:
            drawn += deck_label(view, deck, self._solid, "", self._layer("deck", deck.name), labeller, tr)
        return drawn + chains

    def _layer(self, kind: MemberKind, name: str) -> Layer:
        return layers.FAILS if (kind, name) in self._failing else layers.TEXT

    def _cambers(self, cambers: Sequence[Camber]) -> list[Primitive]:
        drawn: list[Primitive] = []
        for camber in cambers:
            point = self._view.clipped(self._view.on_paper(shapely.Point(camber.at)))
            for x, y in shapely.get_coordinates(point).tolist():
                label, spot = text_along(f"cf={cm(camber.rise)}", 0, layers.CAMBER), Box(x, y, x, y).grown(1)
                self._labeller.reserve(spot)
                drawn += [_camber_mark(x, y), *self._labeller.place(label, around(spot, label.box), (x, y))]
        return drawn

    def _pillars(self) -> list[Primitive]:
        view, below, above = self._view, dict(self._floor.below), dict(self._floor.above)
        drawn = []
        for name, footprint in {**above, **below}.items():
            shape = view.pillar_shape(footprint)
            if (shown := view.clipped(shape)).is_empty:
                continue
            if name in below:
                drawn += view.fills(shape, layers.PILLAR_CONTINUES if name in above else layers.PILLAR_ENDS)
            else:
                drawn += _hatch(shown)
            drawn += view.lines(shape.boundary, layers.PILLAR)
            if above.get(name, footprint) != footprint:
                drawn += view.lines(view.pillar_shape(above[name]).boundary, layers.HIDDEN)
            self._labeller.reserve_shape(shown)
        return drawn

    def _beam_labels(self, beam: Beam) -> list[Primitive]:
        view = self._view
        axis = view.on_paper(shapely.LineString(beam.path))
        spans = view.clipped(axis.difference(view.on_paper(self._floor.pillars)))
        if not spans.length:
            return []
        segments = segments_of(shapely.line_merge(spans))
        lengths = np.hypot(*(segments[:, 1] - segments[:, 0]).T)
        longest = segments[lengths.argmax()]
        along = (longest[1] - longest[0]) / lengths.max()
        left = along[::-1] * [-1, 1]
        left *= 1 if left @ [-0.99, 1] > 0 else -1
        text = f"{beam.name} {section_label(beam.section)}"
        label = text_along(text, math.degrees(math.atan2(along[1], along[0])), self._layer("beam", beam.name), NORMAL)
        parallel = segments[np.abs((segments[:, 1] - segments[:, 0]) @ left) < 0.01 * lengths]
        parallel = parallel[np.argsort(parallel.mean(axis=1).sum(axis=1))]
        reach = view.mm * beam.section.b / 2 + 0.8 * NORMAL + 0.4
        centres = [
            start + share * (end - start) + side * reach * left
            for side in (1, -1)
            for start, end in parallel
            for share in (0.5, 0.6, 0.4, 0.7, 0.3)
        ]
        x, y = parallel[0].mean(axis=0).tolist()
        return self._labeller.place(label, as_ring(np.array(centres)), (x, y)) + self._hinges(beam, axis)

    def _hinges(self, beam: Beam, axis: BaseGeometry) -> list[Primitive]:
        """Just clear of whatever the beam rests on."""
        view, drawn = self._view, list[Primitive]()
        for line, fixity in ((axis, beam.start_fixity), (axis.reverse(), beam.end_fixity)):
            if fixity == 1:
                continue
            end = shapely.Point(shapely.get_coordinates(line)[0])
            supports = [view.pillar_shape(footprint) for _, footprint in self._floor.below]
            supports += [
                view.on_paper(shapely.LineString(other.path).buffer(other.section.b / 2))
                for other in self._floor.plan.beams
                if other is not beam
            ]
            within = max((line.intersection(each).length for each in supports if each.dwithin(end, 0.1)), default=0)
            centre = line.interpolate(within + _HINGE_RADIUS + 0.3)
            if view.clipped(centre).is_empty:
                continue
            x, y = shapely.get_coordinates(centre)[0].tolist()
            drawn.append(Arc(layers.HINGE, (x, y), _HINGE_RADIUS))
            if fixity:
                label = text_along(f"{100 * fixity:.0f}%", 0, layers.TEXT)
                spot = Box(x, y, x, y).grown(view.mm * beam.section.b / 2)
                drawn += self._labeller.place(label, around(spot, label.box), (x, y))
        return drawn

    def _slab_label(self, slab: Slab) -> list[Primitive]:
        shown = self._view.clipped(self._view.on_paper(slab_shape(slab))).difference(self._solid)
        if not shown.area:
            return []
        largest = max(shapely.get_parts(shown), key=lambda part: part.area)
        layer = self._layer("slab", slab.name)
        parts: list[Primitive] = [
            Text(layer, slab.name, (0, 0), NORMAL, "centre", bold=True),
            Text(layer, f"h={cm(slab.thickness)}", (0, -3.6), SMALL, "centre"),
        ]
        if self._level and math.sqrt(largest.area) > 35:
            parts += [level_mark((-5, -7.4)), Text(layers.LEVEL, self._level, (-3.2, -7.4), SMALL)]
        label = Figure.of(parts)
        return self._labeller.place(label, label_spots(largest))
