"""Paints the members and loads of one storey's plan."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING

import shapely
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from prumada.drafting.picking import shapes_of
from prumada.drafting.placement import footprints_at
from prumada.model.edits import Ref, ref_of
from prumada.model.geometry import section_label, slab_shape
from prumada.model.project import AreaLoad, Axis, Beam, Load, PointLoad, Project, Slab
from prumada.model.record import Point
from prumada_desktop import theme
from prumada_desktop.plan.labels import Label, beside, fault_pen_width, paint_end_marks, paint_labels
from prumada_desktop.plan.shed_items import ShedItems
from prumada_desktop.plan.steel_items import Item, SteelItems
from prumada_desktop.plan.viewport import View, pen, shape_path
from prumada_desktop.units import force_unit

if TYPE_CHECKING:
    from prumada.pipeline import Verdict

_PILLAR, _BEAM, _SLAB = theme.SOLID, "#7f9bb8", "#f0d9a0"
_ALPHAS = {
    "pillar": 255,
    "column": 255,
    "panel": 255,
    "beam": 170,
    "steel_beam": 200,
    "slab": 60,
    "deck": 45,
    "load": 30,
}
_LABEL_ORDER = "pillar", "column", "panel", "deck", "beam", "steel_beam", "bar", "slab", "load", "axis"


class StructurePicture:
    def __init__(self, project: Project, storey: int) -> None:
        self.shapes = shapes_of(project, storey)
        plan = project.plan_of(storey)
        self._steel = SteelItems(project, storey, self.shapes)
        self._items = {ref_of(slab): _slab_item(slab) for slab in plan.slabs} | self._steel.decks
        self._items |= {ref_of(axis): _axis_item(axis) for axis in project.axes}
        self._items |= {ref_of(beam): _beam_item(beam, self.shapes[ref_of(beam)]) for beam in plan.beams}
        self._shed = ShedItems(project, storey, self.shapes)
        self._items |= self._shed.bars | self._steel.members | self._shed.panels
        self._items |= {ref_of(load): _load_item(load, self.shapes[ref_of(load)]) for load in plan.loads}
        starting = {pillar.name for pillar in project.pillars if project.storeys_of(pillar).start > storey}
        for name, footprint in footprints_at(project, storey).items():
            if Ref("pillar", name) in self.shapes:
                _, bottom, right, _ = footprint.shape.bounds
                label = Label(section_label(footprint.section), (right, bottom), centred=False)
                self._items[Ref("pillar", name)] = Item(shape_path(footprint.shape), _PILLAR, label, name in starting)
        self._labelled = sorted(self._items, key=lambda ref: _LABEL_ORDER.index(ref.kind))
        self._axes = shape_path(shapely.MultiLineString([beam.path for beam in plan.beams]))
        self._releases = [mark for beam in plan.beams for mark in _release_marks(beam)]
        self._points = {ref_of(load): load.at for load in plan.loads if isinstance(load, PointLoad)}

    def path_of(self, ref: Ref) -> QPainterPath:
        return self._items[ref].path if ref in self._items else QPainterPath()

    def paint(
        self,
        painter: QPainter,
        view: View,
        verdicts: Mapping[Ref, Verdict],
        selection: Collection[Ref],
        faults: Collection[Ref] = (),
    ) -> None:
        painter.save()
        painter.setTransform(view.transform)
        self._shed.paint_sheeting(painter)
        for ref in faults:
            painter.strokePath(self.path_of(ref), pen(theme.translucent(theme.RED, 110), fault_pen_width(view)))
        for ref, item in self._items.items():
            if ref.kind == "axis":
                painter.strokePath(item.path, pen(item.colour, 1, Qt.PenStyle.DashDotLine))
                continue
            verdict = verdicts.get(ref)
            colour = theme.verdict_colour(verdict.status, verdict.utilisation) if verdict else item.colour
            if ref.kind != "bar" and (ref.kind != "load" or item.dashed):
                painter.fillPath(item.path, theme.translucent(colour, 40 if item.dashed else _ALPHAS[ref.kind]))
            painter.strokePath(item.path, _edge_pen(ref, item, colour))
        self._shed.paint_worst_bars(painter, verdicts)
        self._shed.paint_openings(painter)
        self._shed.paint_joints(painter, view)
        painter.strokePath(self._steel.arrows, pen(theme.GHOST, 1.5))
        painter.strokePath(self._axes, pen(theme.translucent(theme.INK, 70), 1, Qt.PenStyle.DashDotLine))
        for ref in selection:
            painter.fillPath(
                self.path_of(ref), theme.translucent(theme.SELECTED, 0 if ref.kind in ("load", "bar") else 45)
            )
            painter.strokePath(self.path_of(ref), pen(theme.SELECTED, 3))
        painter.restore()

        painter.setPen(pen(theme.INK, 1.5))
        for point, fixity in self._releases:
            painter.setBrush(QColor(theme.FAINT if fixity else theme.PAPER))
            painter.drawEllipse(view.to_screen(point), 4, 4)
        for ref, point in self._points.items():
            painter.setBrush(QColor(theme.SELECTED if ref in selection else theme.LOAD))
            painter.drawEllipse(view.to_screen(point), 5, 5)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        self._shed.paint_slopes(painter, view)
        paint_end_marks(painter, view, self._steel.ends)
        paint_labels(painter, view, ((ref, self._items[ref].label, verdicts.get(ref)) for ref in self._labelled))


def _edge_pen(ref: Ref, item: Item, colour: str) -> QPen:
    """Steel is too thin for its fill to show, so its edge carries its colour."""
    style = Qt.PenStyle.DashLine if item.dashed else Qt.PenStyle.SolidLine
    if ref.kind in ("slab", "deck"):
        return pen(theme.FAINT)
    if ref.kind == "column":
        return pen(theme.FAINT if item.dashed else colour, 2)
    if ref.kind in ("steel_beam", "panel"):
        return pen(QColor(colour).darker(130))
    return pen(colour, item.weight, style) if ref.kind in ("load", "bar") else pen(theme.INK, 1, style)


def _slab_item(slab: Slab) -> Item:
    shape = slab_shape(slab)
    inner = (
        shapely.centroid(shape) if shapely.contains(shape, shapely.centroid(shape)) else shapely.point_on_surface(shape)
    )
    return Item(shape_path(shape), _SLAB, Label(f"h={100 * slab.thickness:g}", (inner.x, inner.y)))


def _axis_item(axis: Axis) -> Item:
    label = Label("", axis.path[0], centred=False, colour=theme.RED)
    return Item(shape_path(shapely.LineString(axis.path)), theme.RED, label)


def _beam_item(beam: Beam, shape: shapely.Geometry) -> Item:
    return Item(shape_path(shape), _BEAM, Label(section_label(beam.section), *beside(beam.path, beam.section.b / 2)))


def _load_item(load: Load, shape: shapely.Geometry) -> Item:
    scale = force_unit().scale
    text = f"g={scale * load.dead:g}" + (f" q={scale * load.live:g}" if load.live else "")
    if isinstance(load, PointLoad):
        return Item(QPainterPath(), theme.LOAD, Label(text, load.at, centred=False, colour=theme.LOAD))
    if isinstance(load, AreaLoad):
        label = Label(text, load.outline[0], centred=False, colour=theme.LOAD)
        return Item(shape_path(shape), theme.LOAD, label, dashed=True)
    return Item(shape_path(shape), theme.LOAD, Label(text, *beside(load.path, 0.02), colour=theme.LOAD))


def _release_marks(beam: Beam) -> list[tuple[Point, float]]:
    axis = shapely.LineString(beam.path)
    places = (axis.interpolate(min(0.35, axis.length / 3) * side) for side in (1, -1))
    fixities = beam.start_fixity, beam.end_fixity
    return [((at.x, at.y), fixity) for at, fixity in zip(places, fixities, strict=True) if fixity < 1]
