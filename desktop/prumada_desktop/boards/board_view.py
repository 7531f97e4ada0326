"""One board on the screen, whose details can be dragged."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap

from prumada.detailing.boards import Board
from prumada.detailing.drawing.figures import Box
from prumada.model.board_choices import MovedDetail
from prumada.model.record import Point
from prumada_desktop import theme
from prumada_desktop.drawing_view import Painting
from prumada_desktop.plan.viewport import View, Viewport, pen

_DESK = theme.PAPER if theme.DARK else "#dfe2e6"
_LEAST_TEXT_PIXELS = 1.0  # too small to read, but it shows how full the sheet is
_LEAST_DRAG_PIXELS = 4
_NUDGE_MM = 2.0
_NUDGES: dict[int, Point] = {
    Qt.Key.Key_Left: (-_NUDGE_MM, 0),
    Qt.Key.Key_Right: (_NUDGE_MM, 0),
    Qt.Key.Key_Up: (0, _NUDGE_MM),
    Qt.Key.Key_Down: (0, -_NUDGE_MM),
}


class BoardView(Viewport):
    moved = Signal(object)  # a MovedDetail
    refused = Signal()  # a detail was dropped on something else

    def __init__(self) -> None:
        super().__init__()
        self.board: Board | None = None
        self.selected: int | None = None
        self._painting = Painting(())
        self._picture: tuple[View, QPixmap] | None = None
        self._pressed: QPointF | None = None
        self._dragged: Box | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_board(self, board: Board | None) -> None:
        before, self.board = self.board, board
        self._painting, self._picture = Painting(board.primitives if board else ()), None
        self._pressed = self._dragged = None
        if not (board and before and (board.key, len(board.details)) == (before.key, len(before.details))):
            self.selected = None
            self.zoom_to_fit()
        self.update()

    def zoom_to_fit(self) -> None:
        if self.board:
            self.fit(self._sheet(self.board).grown(-0.03 * self.board.height_mm))

    def paintEvent(self, event: QPaintEvent) -> None:
        picture = self._sheet_picture()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, picture)
            if self.board is None or self.selected is None:
                return
            home = self._on_screen(self.board.details[self.selected].figure.box)
            painter.setPen(pen(theme.SELECTED, 1.5, Qt.PenStyle.DashLine))
            painter.drawRect(home)
            if self._dragged:
                target, ratio = self._on_screen(self._dragged), picture.devicePixelRatio()
                colour = theme.STATUS["pass" if self._admits(self._dragged) else "fail"]
                painter.setOpacity(0.7)
                painter.drawPixmap(target, picture, QRectF(home.topLeft() * ratio, home.size() * ratio))
                painter.setPen(pen(colour, 2))
                painter.setBrush(theme.translucent(colour, 60))
                painter.drawRect(target)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self.board is None:
            super().mousePressEvent(event)
            return
        point = self.view.to_world(event.position())
        hit = (index for index, each in enumerate(self.board.details) if each.figure.box.holds(Box(*point, *point)))
        self.selected, self._pressed = next(hit, None), event.position()
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._pressed is not None:
            by = event.position() - self._pressed
            if self._dragged or by.manhattanLength() >= _LEAST_DRAG_PIXELS:
                self._dragged = self._shifted(by.x() / self.view.scale, -by.y() / self.view.scale)
                self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._drop(self._dragged)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self._pressed = None
        if self.board and self.selected is not None:
            self.fit(self.board.details[self.selected].figure.box)
        else:
            self.zoom_to_fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._drop(None)
        elif event.key() in _NUDGES:
            self._drop(self._shifted(*_NUDGES[event.key()]))
        else:
            super().keyPressEvent(event)

    def _shifted(self, dx: float, dy: float) -> Box | None:
        """The selected detail's box, which stops at the frame."""
        if self.board is None or self.board.room is None or self.selected is None:
            return None
        return self.board.room.kept_inside(self.board.details[self.selected].figure.box.moved(dx, dy))

    def _admits(self, box: Box) -> bool:
        assert self.board and self.board.room
        others = [each.figure.box for index, each in enumerate(self.board.details) if index != self.selected]
        return self.board.room.admits(box, others)

    def _drop(self, box: Box | None) -> None:
        self._pressed = self._dragged = None
        self.update()
        if box is None or self.board is None or self.selected is None:
            return
        left, top = round(box.left, 2), round(box.top, 2)
        if self._admits(box.moved(left - box.left, top - box.top)):
            self.moved.emit(MovedDetail(self.board.key, self.selected, (left, top)))
        else:
            self.refused.emit()

    def _sheet_picture(self) -> QPixmap:
        """Kept while the view stays put, so that dragging does not paint the whole board again."""
        if self._picture is None or self._picture[0] != self.view:
            picture = QPixmap(self.size() * self.devicePixelRatioF())
            picture.setDevicePixelRatio(self.devicePixelRatioF())
            picture.fill(_DESK)
            if self.board:
                with QPainter(picture) as painter:
                    painter.fillRect(self._on_screen(self._sheet(self.board)), theme.SHEET)
                    self._painting.paint(painter, self.view, _LEAST_TEXT_PIXELS)
            self._picture = self.view, picture
        return self._picture[1]

    def _on_screen(self, box: Box) -> QRectF:
        return QRectF(self.view.to_screen((box.left, box.top)), self.view.to_screen((box.right, box.bottom)))

    @staticmethod
    def _sheet(board: Board) -> Box:
        return Box(0, 0, board.width_mm, board.height_mm)
