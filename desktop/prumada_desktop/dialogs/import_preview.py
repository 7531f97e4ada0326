"""The drawing being imported, over a ghost of what is placed already. It gathers the points that a step asks for."""

from typing import Literal

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPaintEvent

from prumada.drafting.snapping import Snap, SnapTargets, snap
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.model.underlay import Underlay
from prumada_desktop import theme
from prumada_desktop.plan.underlay_picture import UnderlayPicture
from prumada_desktop.plan.viewport import Viewport, paint_origin, pen, polygon, segments_path

Step = Literal["calibrate", "square", "crop", "origin", "align"]

_SNAP_PIXELS = 11
_CLICK_PIXELS = 4


class ImportPreview(Viewport):
    picked = Signal(object)  # the points of the step, in plan metres
    progressed = Signal()  # the step, or the points gathered for it

    def __init__(self, underlay: Underlay) -> None:
        super().__init__()
        self.underlay = underlay
        self.step: Step | None = None
        self.points: list[Point] = []
        self.ghost: Underlay | None = None
        self._structure = QPainterPath()
        self._ghost_targets: list[SnapTargets] = []
        self._targets: SnapTargets | None = None
        self._pointer: Snap | None = None
        self._picture = UnderlayPicture(self, 1.0)
        self._ghost_picture = UnderlayPicture(self, 0.35, lambda _: QColor(theme.GHOST), width=3)
        self.setMinimumSize(480, 300)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def show_underlay(self, underlay: Underlay) -> None:
        """A new origin leaves the drawing still on the screen, and moves the ghost."""
        if underlay.origin != self.underlay.origin:
            x, y = underlay.to_plan(np.array(self.underlay.to_drawing(self.view.centre))).tolist()
            self.centre_on((x, y))
        self.underlay, self._targets = underlay, None
        self.update()

    def show_ghost(self, project: Project, storey: int | None) -> None:
        self.ghost, self._structure, self._ghost_targets = None, QPainterPath(), []
        if storey is not None:
            self.ghost = project.underlay_of(project.plan_of(storey))
            structure = SnapTargets.of_structure(project, storey)
            self._ghost_targets = [structure, *([SnapTargets.of_underlay(self.ghost)] if self.ghost else [])]
            if len(structure.segments):
                self._structure = segments_path(structure.segments)
        self.update()

    def begin(self, step: Step | None) -> None:
        self.step, self.points, self._pointer = step, [], None
        self.setCursor(Qt.CursorShape.CrossCursor if step else Qt.CursorShape.ArrowCursor)
        self.progressed.emit()
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if self.step and event.button() == Qt.MouseButton.LeftButton:
            self._take(self._snap(event).point)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self.step:
            self._pointer = self._snap(event)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self.step == "crop" and self.points and event.button() == Qt.MouseButton.LeftButton:
            self._take(self._snap(event).point)

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        self.update()

    def _take(self, point: Point) -> None:
        if self.points and self.step != "align":
            sides = np.abs(np.subtract(point, self.points[0])) * self.view.scale
            if (sides.min() if self.step == "crop" else sides.max()) < _CLICK_PIXELS:
                return
        self.points.append(point)
        if len(self.points) == (1 if self.step == "origin" else 2):
            self.picked.emit(tuple(self.points))
            self.begin(None)
        self.progressed.emit()

    def _snap(self, event: QMouseEvent) -> Snap:
        at = self.view.to_world(event.position())
        if self.step == "crop":
            return Snap(at, "free")
        self._targets = self._targets or SnapTargets.of_underlay(self.underlay)
        targets = self._ghost_targets if self.step == "align" and self.points else [self._targets]
        anchor = self.points[0] if self.step == "calibrate" and self.points else None
        found = snap(targets, at, _SNAP_PIXELS / self.view.scale, anchor)
        # Free points are rounded to a centimetre, which is too coarse while the unit is still wrong.
        return Snap(at, "free") if found.kind == "free" else found

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.PAPER)
            if self.ghost:
                self._ghost_picture.paint(painter, self.ghost, self.view)
            self._picture.paint(painter, self.underlay, self.view)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.strokePath(self.view.transform.map(self._structure), pen(theme.translucent(theme.ACCENT, 170)))
            self._paint_crop(painter)
            paint_origin(painter, self.view)
            self._paint_step(painter)
            self._paint_scale(painter)

    def _paint_crop(self, painter: QPainter) -> None:
        if self.underlay.crop and self.step != "crop":
            box = self.view.transform.map(polygon(self.underlay.to_plan(np.array(self.underlay.crop))))
            outside = QPainterPath()
            outside.addRect(QRectF(self.rect()))
            outside.addPolygon(box)
            painter.fillPath(outside, theme.translucent(theme.PAPER, 200))
            painter.setPen(pen(theme.ACCENT))
            painter.drawPolygon(box)

    def _paint_step(self, painter: QPainter) -> None:
        if self._pointer is None:
            return
        end = self.view.to_screen(self._pointer.point)
        painter.setPen(pen(theme.ACCENT, 1.5, Qt.PenStyle.DashLine))
        for start in map(self.view.to_screen, self.points):
            if self.step == "crop":
                painter.drawRect(QRectF(start, end).normalized())
            else:
                painter.drawLine(start, end)
        if self._pointer.kind != "free":
            painter.setPen(pen(theme.LOAD, 2))
            if self._pointer.kind in ("end", "crossing"):
                painter.drawRect(QRectF(end.x() - 5, end.y() - 5, 10, 10))
            else:
                painter.drawEllipse(end, 5, 5)

    def _paint_scale(self, painter: QPainter) -> None:
        lengths = [step * 10.0**power for power in range(-4, 8) for step in (1, 2, 5)]
        metres = next((length for length in lengths if length * self.view.scale > 50), lengths[-1])
        start = QPointF(12, self.height() - 12)
        painter.setPen(pen(theme.INK, 3))
        painter.drawLine(QLineF(start, start + QPointF(metres * self.view.scale, 0)))
        painter.drawText(start + QPointF(0, -7), f"{metres:g} m")
