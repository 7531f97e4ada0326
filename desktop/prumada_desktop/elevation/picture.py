"""Paints the levels and the members of an elevation."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

import shapely
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen

from prumada.drafting.elevations.elevation import Elevation, Seen
from prumada.model.edits import Ref
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.plan.labels import (
    EndMark,
    Label,
    beside,
    fault_pen_width,
    paint_end_marks,
    paint_labels,
    profile_label,
)
from prumada_desktop.plan.steel_items import BAR, STEEL
from prumada_desktop.plan.viewport import View, pen, shape_path

if TYPE_CHECKING:
    from prumada.pipeline import Verdict

_CONCRETE = "#5d6670" if theme.DARK else "#a9b1ba"
_COLOURS = {"pillar": _CONCRETE, "beam": _CONCRETE, "column": theme.SOLID, "steel_beam": STEEL, "bar": BAR}
_COLOURS["panel"] = _CONCRETE
_LINE_HEIGHT = 14


class ElevationPicture:
    def __init__(self, elevation: Elevation) -> None:
        self.elevation = elevation
        self.shapes: dict[Ref, shapely.Geometry] = {
            each.ref: shapely.LineString([each.start, each.end]) for each in elevation.bars
        }

    def path_of(self, ref: Ref) -> QPainterPath:
        return shape_path(self.shapes[ref]) if ref in self.shapes else QPainterPath()

    def paint(
        self,
        painter: QPainter,
        view: View,
        verdicts: Mapping[tuple[int, Ref], Verdict],
        is_selected: Callable[[Seen], bool],
        is_faulty: Callable[[Seen], bool],
    ) -> None:
        self._paint_levels(painter, view)
        _, bottom, _, top = view.bounds
        shown = [
            (each, QLineF(view.to_screen(each.start), view.to_screen(each.end)), verdicts.get((each.storey, each.ref)))
            for each in self._in_layers
            if each.outline
            or (max(each.start[1], each.end[1]) > bottom - 1 and min(each.start[1], each.end[1]) < top + 1)
        ]
        for each, line, verdict in shown:
            width = max(each.width * view.scale, 1.5)
            colour = QColor(
                theme.verdict_colour(verdict.status, verdict.utilisation) if verdict else _COLOURS[each.ref.kind]
            )
            if each.outline is not None:
                path = view.transform.map(shape_path(each.outline))
                painter.fillPath(path, theme.translucent(colour.name(), 150))
                edge = pen(theme.RED, 3) if is_faulty(each) else pen(theme.translucent(theme.INK, 170))
                painter.strokePath(path, pen(theme.SELECTED, 3) if is_selected(each) else edge)
                continue
            if is_faulty(each):
                _stroke(painter, line, theme.translucent(theme.RED, 110), width + fault_pen_width(view))
            if is_selected(each):
                _stroke(painter, line, QColor(theme.SELECTED), width + 6)
            elif width > 4:
                _stroke(painter, line, theme.translucent(theme.INK, 170), width + 1.5)
            _stroke(painter, line, colour.lighter(125) if verdict and each.is_wall else colour, width)
        paint_end_marks(painter, view, self._ends)
        labels = self._labels
        paint_labels(painter, view, ((each.ref, labels[each], verdict) for each, _, verdict in reversed(shown)))
        self._paint_margins(painter, view)

    @cached_property
    def _in_layers(self) -> list[Seen]:
        """Steel beams drawn into a wall stop at its face, so they go behind it. Panels seen face on go first."""
        panels = [each for each in self.elevation.uprights if each.outline is not None and each.is_wall]
        uprights = [each for each in self.elevation.uprights if each.outline is None or not each.is_wall]
        return [*panels, *self.elevation.beams, *uprights, *self.elevation.bars]

    @cached_property
    def _ends(self) -> list[EndMark]:
        return [
            EndMark(at, other, 0.7 if each.ref.kind == "bar" else 0.4, fixed)
            for each in self.elevation.members
            if each.fixed
            for at, other, fixed in zip((each.start, each.end), (each.end, each.start), each.fixed, strict=True)
        ]

    @cached_property
    def _labels(self) -> dict[Seen, Label]:
        labels, middles = {}, Counter(map(_middle, self.elevation.members))
        for each in self.elevation.members:
            share = 0.3 if middles[_middle(each)] > 1 else 0.5  # those of an X would meet
            at, angle = beside((each.start, each.end), 0 if each.is_wall else each.width / 2, share)
            room = 1.9 * share * math.dist(each.start, each.end)
            if each.outline is not None and shapely.is_empty(each.outline):
                room = 0
            labels[each] = Label(profile_label(each.section), at, angle, room=room)
        return labels

    def _paint_levels(self, painter: QPainter, view: View) -> None:
        for index, level in enumerate(self.elevation.levels):
            y = view.to_screen((0, level)).y()
            painter.setPen(pen(theme.translucent(theme.FAINT, 70)) if index else pen(theme.INK, 2))
            painter.drawLine(QLineF(0, y, view.width, y))

    def _paint_margins(self, painter: QPainter, view: View) -> None:
        """Levels up the left edge, as many as fit, and the names of what stands on the ground."""
        elevation, font = self.elevation, QFont(painter.font())
        font.setPixelSize(11)
        font.setBold(False)
        painter.setFont(font)
        painter.setPen(theme.INK)
        names = tr("Foundations"), *(storey.name for storey in elevation.project.storeys)
        free = math.inf
        for name, level in zip(names, elevation.levels, strict=True):
            y, text = view.to_screen((0, level)).y(), f"{name}  {level:+.2f}"
            if y <= free:
                box = QRectF(2, y - _LINE_HEIGHT / 2, painter.fontMetrics().horizontalAdvance(text) + 6, _LINE_HEIGHT)
                painter.fillRect(box, theme.translucent(theme.PAPER, 245))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
                free = y - _LINE_HEIGHT
        free = -math.inf
        for each in sorted((each for each in elevation.uprights if each.storey == 0), key=lambda each: each.start):
            half, at = painter.fontMetrics().horizontalAdvance(each.ref.name) / 2, view.to_screen(each.start)
            if at.x() - half > free:
                painter.drawText(at + QPointF(-half, _LINE_HEIGHT), each.ref.name)
                free = at.x() + half + 4


def _middle(seen: Seen) -> tuple[float, float]:
    return round(seen.start[0] + seen.end[0], 1), round(seen.start[1] + seen.end[1], 1)


def _stroke(painter: QPainter, line: QLineF, colour: QColor, width: float) -> None:
    painter.setPen(QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
    painter.drawLine(line)
