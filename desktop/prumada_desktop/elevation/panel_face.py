"""One panel seen from its face, with its levels, strips and pick points. Its openings can be dragged."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent

from prumada.drafting.sheds.opening_drags import Hold, dragged, hold_at
from prumada.drafting.sheds.panel_edits import pick_points
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.model.shed_geometry import narrowest_strip, panel_height, panel_width
from prumada.model.tilt_up import Panel, PanelOpening
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.plan.shed_items import PANEL
from prumada_desktop.plan.viewport import Viewport, draw_label, pen

_REACH_PIXELS = 5
_OFFSET_PIXELS = 24


class PanelFace(Viewport):
    chosen = Signal(int)
    moved = Signal(object)  # the chosen opening, while it is dragged
    dropped = Signal()
    deleted = Signal()

    def __init__(self, project: Project, panel: Panel) -> None:
        super().__init__()
        self._project, self._panel, self._current = project, panel, -1
        self._held: tuple[Hold, PanelOpening, Point] | None = None
        self.setMinimumSize(460, 400)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        width, height = panel_width(panel), panel_height(project, panel)
        margin = 0.25 * max(width, height)
        self.fit((-1.3 * margin, -0.06 * height, width + 0.6 * margin, height))

    def show_panel(self, panel: Panel, current: int) -> None:
        self._panel, self._current = panel, current
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and (found := self._under(event)):
            index, hold = found
            self._held = hold, self._panel.openings[index], self.view.to_world(event.position())
            self.chosen.emit(index)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._held:
            (hold, opening, start), (x, y) = self._held, self.view.to_world(event.position())
            self.moved.emit(dragged(opening, hold, (x - start[0], y - start[1])))
            return
        shapes, found = Qt.CursorShape, self._under(event)
        cursors = {(True, False): shapes.SizeHorCursor, (False, True): shapes.SizeVerCursor}
        edges = (bool(found[1].across), bool(found[1].up)) if found else None
        self.setCursor(cursors.get(edges, shapes.SizeAllCursor) if edges else shapes.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        held, self._held = self._held, None
        if held:
            self.dropped.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete and not self._held:
            self.deleted.emit()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        panel = self._panel
        width, height = panel_width(panel), panel_height(self._project, panel)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.PAPER)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(theme.INK, 1.5))
            painter.setBrush(theme.translucent(PANEL, 80))
            painter.drawRect(self._box(0, 0, width, height))
            self._paint_levels(painter)
            for index, opening in enumerate(panel.openings):
                box = self._box(opening.x, opening.sill, opening.width, opening.height)
                painter.setPen(pen(theme.SELECTED, 3) if index == self._current else pen(theme.INK))
                painter.setBrush(QColor(theme.PAPER))
                painter.drawRect(box)
                painter.setPen(theme.INK)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(index + 1))
            painter.setPen(pen(theme.ORANGE, 1, Qt.PenStyle.DotLine))
            for row in panel.pick_rows:
                painter.drawLine(self.view.to_screen((0, row)), self.view.to_screen((width, row)))
            painter.setPen(pen(theme.ORANGE, 2))
            for point in pick_points(self._project, panel):
                painter.drawEllipse(self.view.to_screen(point), 4, 4)
            self._paint_dimensions(painter, width, height)

    def _under(self, event: QMouseEvent) -> tuple[int, Hold] | None:
        at, reach = self.view.to_world(event.position()), _REACH_PIXELS / self.view.scale
        holds = [(index, hold) for index, each in enumerate(self._panel.openings) if (hold := hold_at(each, at, reach))]
        return min(holds, key=lambda found: found[0] != self._current, default=None)

    def _box(self, x: float, y: float, width: float, height: float) -> QRectF:
        return QRectF(self.view.to_screen((x, y + height)), self.view.to_screen((x + width, y)))

    def _paint_levels(self, painter: QPainter) -> None:
        names = tr("Foundations"), *(storey.name for storey in self._project.storeys)
        for name, level in zip(names, self._project.levels(), strict=True):
            right = self.view.to_screen((panel_width(self._panel), level))
            painter.setPen(pen(theme.FAINT, 1, Qt.PenStyle.DashLine))
            painter.drawLine(QLineF(4, right.y(), right.x(), right.y()))
            painter.drawText(QPointF(4, right.y() - 4), f"{name}  {level:+.2f}")

    def _paint_dimensions(self, painter: QPainter, width: float, height: float) -> None:
        """Across, through the chosen opening and those beside it; and up, through those above and below it."""
        openings = self._panel.openings
        beside, stacked = [], []
        if 0 <= self._current < len(openings):
            own = openings[self._current]
            beside = [each for each in openings if -each.height < each.sill - own.sill < own.height]
            stacked = [each for each in openings if -each.width < each.x - own.x < own.width]
        across = sorted({0.0, width, *(x for each in beside for x in (each.x, each.x + each.width))})
        up = sorted({0.0, height, *(y for each in stacked for y in (each.sill, each.sill + each.height))})
        least = narrowest_strip(self._panel) - 1e-6
        narrow = [end - start < least and (start == 0 or end == width) for start, end in pairwise(across)]
        self._paint_chain(painter, [(x, 0) for x in across], QPointF(0, _OFFSET_PIXELS), narrow)
        self._paint_chain(painter, [(width, y) for y in up], QPointF(_OFFSET_PIXELS, 0), [False] * (len(up) - 1))

    def _paint_chain(self, painter: QPainter, points: Sequence[Point], offset: QPointF, wrong: Sequence[bool]) -> None:
        is_upright, tick = bool(offset.x()), QPointF(3, -3)
        for index, ((one, other), is_wrong) in enumerate(zip(pairwise(points), wrong, strict=True)):
            line = QLineF(self.view.to_screen(one) + offset, self.view.to_screen(other) + offset)
            painter.setPen(pen(theme.RED if is_wrong else theme.INK))
            painter.drawLines([line, *(QLineF(end - tick, end + tick) for end in (line.p1(), line.p2()))])
            text = f"{other[0] - one[0] + other[1] - one[1]:.2f}"
            fits = painter.fontMetrics().horizontalAdvance(text) + 4 < line.length()
            shift = -4 if fits or index % 2 else 16
            at = line.center() + (QPointF(shift, 0) if is_upright else QPointF(0, shift))
            draw_label(painter, at, text, 90 * is_upright, centred=True)
