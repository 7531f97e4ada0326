"""What the plan and the elevation share: the active tool, with the pointer and the keys that work it."""

from collections.abc import Collection, Sequence
from typing import Protocol

import shapely
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QEnterEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent

from prumada.drafting.snapping import Snap, SnapKind, SnapTargets, snap, squared
from prumada.drafting.typed_input import typed_angle, typed_point
from prumada.model.edits import Ref
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.record import Point
from prumada_desktop import theme
from prumada_desktop.legend import paint_verdict_legend
from prumada_desktop.plan.tools.base import Picture, Pointer, Tool
from prumada_desktop.plan.viewport import View, Viewport, pen
from prumada_desktop.session import Session

_SNAP_PIXELS = 11
_CLICK_PIXELS = 4
_SNAP_COLOUR = "#e6007e"
_POINT_STARTS = frozenset("0123456789@-+.,")
_COMMAND_STARTS = frozenset(":/")
_DIAMOND = ((0, -7), (7, 0), (0, 7), (-7, 0), (0, -7))
_MARKERS: dict[SnapKind, tuple[tuple[int, int], ...]] = {
    "end": ((-5, -5), (5, -5), (5, 5), (-5, 5), (-5, -5)),
    "middle": ((0, -6), (6, 5), (-6, 5), (0, -6)),
    "crossing": ((-6, -6), (6, 6), (0, 0), (-6, 6), (6, -6)),
    "perpendicular": ((-6, -6), (-6, 6), (6, 6), (0, 6), (0, 0), (-6, 0)),
    "line": ((-5, -5), (5, -5), (-5, 5), (5, 5), (-5, -5)),
    "centre": _DIAMOND,
    "wall": _DIAMOND,
}


class Overlay(Protocol):
    def paint(self, painter: QPainter, view: View) -> None: ...


class ToolCanvas(Viewport):
    pointed = Signal(object)  # a Snap
    tool_changed = Signal()
    escaped = Signal()  # with nothing left for the tool to cancel
    typing = Signal(str)  # the first character of something typed

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.tool = Tool(session)
        self.snapping, self.ortho = True, False
        self.faults: Collection[tuple[int, Ref]] = ()  # members with an error, each with a storey that has it
        self._pointer: Pointer | None = None
        self._aim: Point | None = None  # where the pointer last was
        self._overlays: dict[str, Overlay] = {}
        self._right_press = QPointF()
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(320, 240)
        session.opened.connect(self._overlays.clear)
        session.selection_changed.connect(self.update)

    @property
    def picture(self) -> Picture:
        raise NotImplementedError

    @property
    def coordinates(self) -> tuple[str, str]:
        return "x", "y"

    @property
    def shows_verdicts(self) -> bool:
        raise NotImplementedError

    def paint_picture(self, painter: QPainter) -> None:
        raise NotImplementedError

    def snap_targets(self) -> Sequence[SnapTargets]:
        raise NotImplementedError

    def zoom_to_fit(self) -> None:
        raise NotImplementedError

    def place_text(self, point: Point) -> str:
        return "{0} {2:.3f}   {1} {3:.3f} m".format(*self.coordinates, *point)

    def show_faults(self, faults: Collection[tuple[int, Ref]]) -> None:
        self.faults = faults
        self.update()

    def set_tool(self, tool: Tool) -> None:
        self.tool.cancel()
        self.tool = tool
        self.setCursor(Qt.CursorShape.CrossCursor if tool.snaps else Qt.CursorShape.ArrowCursor)
        self.tool_changed.emit()
        self.update()

    def set_overlay(self, name: str, overlay: Overlay | None) -> None:
        if overlay:
            self._overlays[name] = overlay
        else:
            self._overlays.pop(name, None)
        self.update()

    def typed_point(self, text: str, unit: str) -> Point:
        """Raises InputError."""
        return typed_point(text, unit, self.tool.anchor, self._aim)

    def enter(self, text: str, unit: str) -> None:
        """A typed point acts as a click exactly there, and an empty line as Enter. Raises InputError."""
        if not text:
            self.tool.finish()
        elif self.tool.takes_angle and (angle := typed_angle(text)) is not None:
            self.tool.turn(angle)
        else:
            point = self.typed_point(text, unit)
            pointer = Pointer(point, Snap(point, "free"), JOIN_TOLERANCE, False, self.picture)
            self.tool.press(pointer)
            self.tool.release(pointer)
        self._after_input()

    def zoom_to(self, shapes: list[shapely.Geometry], margin: float) -> None:
        left, bottom, right, top = shapely.total_bounds(shapes).tolist()
        self.fit((left - margin, bottom - margin, right + margin, top + margin))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.PAPER)
            self.paint_picture(painter)
            for paint in (*(overlay.paint for overlay in self._overlays.values()), self.tool.paint_marks):
                painter.save()
                paint(painter, self.view)
                painter.restore()
            if self._pointer:
                painter.save()
                self.tool.paint(painter, self.view, self._pointer)
                painter.restore()
                self._paint_snap(painter, self._pointer.snap)
            if self.shows_verdicts:
                paint_verdict_legend(painter, QRectF(self.rect()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.press(self._point(event))
            self._after_input()
        elif event.button() == Qt.MouseButton.RightButton:
            self._right_press = event.position()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.double_click(self._point(event))
            self._after_input()
        elif event.button() == Qt.MouseButton.MiddleButton:
            self.zoom_to_fit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.pointed.emit(self._point(event).snap)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.release(self._point(event))
        elif event.button() == Qt.MouseButton.RightButton and self._was_click(event):
            self.tool.finish()
        self._after_input()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            if not self.tool.cancel():
                self.escaped.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.tool.finish()
        elif event.text() in _POINT_STARTS | _COMMAND_STARTS:
            self.typing.emit(event.text() if event.text() in _POINT_STARTS else "")
        elif not self.tool.key(Qt.Key(event.key())):
            super().keyPressEvent(event)
        self._after_input()

    def enterEvent(self, event: QEnterEvent) -> None:
        """Coming back from a tool's options takes what was typed there, and lets the tool's keys work."""
        if self.tool.options:
            self.setFocus()

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        self.update()

    def _was_click(self, event: QMouseEvent) -> bool:
        return (event.position() - self._right_press).manhattanLength() < _CLICK_PIXELS

    def _after_input(self) -> None:
        self.tool_changed.emit()
        self.update()

    def _point(self, event: QMouseEvent) -> Pointer:
        at, anchor = self.view.to_world(event.position()), self.tool.anchor
        shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        found = snap(self.snap_targets() if self.snapping else [], at, _SNAP_PIXELS / self.view.scale, anchor)
        if anchor and self.tool.squares and self.ortho != shift:
            found = squared(found, anchor)
        adding = shift or bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        self._pointer = Pointer(at, found, _CLICK_PIXELS / self.view.scale, adding, self.picture)
        self._aim = found.point
        return self._pointer

    def _paint_snap(self, painter: QPainter, found: Snap) -> None:
        if self.tool.snaps and found.kind in _MARKERS:
            centre = self.view.to_screen(found.point)
            painter.setPen(pen(_SNAP_COLOUR, 2))
            painter.drawPolyline([centre + QPointF(*corner) for corner in _MARKERS[found.kind]])
