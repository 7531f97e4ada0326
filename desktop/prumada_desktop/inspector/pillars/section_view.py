"""A lift's dimensioned section, whose bars can be dragged."""

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from prumada.design.pillars.cage import Cage
from prumada.detailing.pillars.section import section_drawing
from prumada.model.geometry import section_outline
from prumada.model.record import Point
from prumada_desktop import theme
from prumada_desktop.drawing_view import DrawingView
from prumada_desktop.plan.viewport import pen

_PAPER_SIZE_MM = 45  # of the section's longer side, which sets how large its lettering looks
_GRAB_PIXELS = 9
_STICKY = 0.008  # a dragged bar lines up with another that is this close


class SectionView(DrawingView):
    bars_edited = Signal(object)

    def __init__(self, editable: bool) -> None:
        super().__init__()
        self.cage: Cage | None = None
        self._editable = editable
        self._scale = 10.0
        self._dragged: tuple[int, Point] | None = None
        self.setMinimumSize(150, 150)
        self.setMouseTracking(True)

    def show_cage(self, cage: Cage | None) -> None:
        self.cage, self._dragged = cage, None
        if cage:
            self._scale = 1000 * float(np.ptp(section_outline(cage.section), axis=0).max()) / _PAPER_SIZE_MM
        self.show_drawing(section_drawing(cage, self._scale) if cage else ())

    def on_paper(self, point: Point) -> Point:
        return 1000 * point[0] / self._scale, 1000 * point[1] / self._scale

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and self.cage and (bar := self._bar_at(event)) is not None:
            self._dragged = bar, self.cage.bars[bar][:2]

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._dragged and self.cage:
            point = np.array(self.view.to_world(event.position())) * self._scale / 1000
            gaps = self.cage.points - point
            nearest = np.take_along_axis(gaps, np.abs(gaps).argmin(axis=0)[None], axis=0)[0]
            x, y = np.where(np.abs(nearest) < _STICKY, point + nearest, point.round(3)).round(10).tolist()
            self._dragged = self._dragged[0], (x, y)
            self.update()
        else:
            self.setCursor(Qt.CursorShape.ArrowCursor if self._bar_at(event) is None else Qt.CursorShape.OpenHandCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        dragged, self._dragged = self._dragged, None
        if dragged and self.cage and dragged[1] != self.cage.bars[dragged[0]][:2]:
            bars = list(self.cage.bars)
            bars[dragged[0]] = (*dragged[1], bars[dragged[0]][2])
            self.bars_edited.emit(tuple(bars))
        self.update()

    def paint_over(self, painter: QPainter) -> None:
        if self._dragged:
            x, y = self._dragged[1]
            painter.setPen(pen(theme.ACCENT, 2))
            painter.drawEllipse(self.view.to_screen(self.on_paper((x, y))), 7, 7)
            painter.drawText(6, 16, f"x = {100 * x:.1f}  y = {100 * y:.1f} cm")

    def _bar_at(self, event: QMouseEvent) -> int | None:
        if not (self._editable and self.cage):
            return None
        distances = np.hypot(*(1000 * self.cage.points / self._scale - self.view.to_world(event.position())).T)
        return int(distances.argmin()) if distances.min() * self.view.scale <= _GRAB_PIXELS else None
