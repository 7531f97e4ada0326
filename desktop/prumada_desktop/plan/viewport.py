"""A widget that pans and zooms over a flat world whose y points up."""

from dataclasses import dataclass, replace

import numpy as np
import pyqtgraph as pg
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from prumada.arrays import FloatArray
from prumada.model.record import Point
from prumada_desktop import theme

Bounds = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class View:
    centre: Point
    scale: float  # pixels per unit
    width: int
    height: int

    @property
    def transform(self) -> QTransform:
        x, y = self.centre
        return QTransform(
            self.scale, 0, 0, -self.scale, self.width / 2 - self.scale * x, self.height / 2 + self.scale * y
        )

    @property
    def bounds(self) -> Bounds:
        return (*self.to_world(QPointF(0, self.height)), *self.to_world(QPointF(self.width, 0)))

    def to_screen(self, point: Point) -> QPointF:
        return QPointF(
            self.width / 2 + (point[0] - self.centre[0]) * self.scale,
            self.height / 2 - (point[1] - self.centre[1]) * self.scale,
        )

    def to_world(self, position: QPointF) -> Point:
        return (
            self.centre[0] + (position.x() - self.width / 2) / self.scale,
            self.centre[1] - (position.y() - self.height / 2) / self.scale,
        )


class Viewport(QWidget):
    """The wheel zooms about the pointer, and the middle or right button drags. It refits until it is moved."""

    def __init__(self) -> None:
        super().__init__()
        self.view = View((5.0, 5.0), 40.0, self.width(), self.height())
        self._fitted: Bounds | None = None
        self._grabbed: QPointF | None = None

    def fit(self, bounds: Bounds) -> None:
        left, bottom, right, top = self._fitted = bounds
        scale = 0.9 * min(self.width() / max(right - left, 1e-3), self.height() / max(top - bottom, 1e-3))
        self._show(View(((left + right) / 2, (bottom + top) / 2), max(scale, 1e-6), self.width(), self.height()))

    def centre_on(self, point: Point) -> None:
        self._fitted = None
        self._show(replace(self.view, centre=point))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitted:
            self.fit(self._fitted)
        else:
            self._show(replace(self.view, width=self.width(), height=self.height()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        zoomed = replace(self.view, scale=min(max(self.view.scale * 1.0018 ** event.angleDelta().y(), 1e-3), 2e4))
        self._drag(zoomed, self.view.to_world(event.position()), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.MiddleButton, Qt.MouseButton.RightButton):
            self._grabbed = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is not None:
            self._drag(self.view, self.view.to_world(self._grabbed), event.position())
            self._grabbed = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grabbed = None

    def _drag(self, view: View, point: Point, position: QPointF) -> None:
        """Show `view` shifted so that a world point lies under a position."""
        x, y = view.to_world(position)
        self._fitted = None
        self._show(replace(view, centre=(view.centre[0] + point[0] - x, view.centre[1] + point[1] - y)))

    def _show(self, view: View) -> None:
        self.view = view
        self.update()


def pen(colour: QColor | str, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """Its width is in pixels, whatever the zoom."""
    result = QPen(QColor(colour), width, style)
    result.setCosmetic(True)
    return result


def segments_path(segments: FloatArray) -> QPainterPath:
    points = segments.reshape(-1, 2)
    return QPainterPath(pg.arrayToQPath(points[:, 0], points[:, 1], connect="pairs", finiteCheck=False))


def polygon(points: FloatArray) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in np.asarray(points).tolist()])


def shape_path(shape: shapely.Geometry) -> QPainterPath:
    path = QPainterPath()
    parts = shapely.get_parts(shape)
    for line in shapely.get_rings(parts) if shapely.get_dimensions(shape) == 2 else parts:
        path.addPolygon(polygon(shapely.get_coordinates(line)))
    return path


def draw_label(painter: QPainter, at: QPointF, text: str, angle_deg: float = 0.0, centred: bool = False) -> None:
    """On a painter that works in pixels. `at` is on the baseline."""
    painter.save()
    painter.translate(at)
    painter.rotate(-angle_deg)
    painter.drawText(QPointF(-painter.fontMetrics().horizontalAdvance(text) / 2 if centred else 0, 0), text)
    painter.restore()


def paint_origin(painter: QPainter, view: View) -> None:
    origin = view.to_screen((0, 0))
    for colour, end, name in ((theme.RED, QPointF(34, 0), "x"), (theme.GREEN, QPointF(0, -34), "y")):
        painter.setPen(pen(colour, 1.5))
        painter.drawLine(origin, origin + end)
        painter.drawText(origin + end + QPointF(2, -2), name)
