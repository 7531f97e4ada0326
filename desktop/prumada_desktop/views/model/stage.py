"""Where the 3D picture is turned, zoomed, picked and set swinging."""

import math
from dataclasses import replace

from PySide6.QtCore import QElapsedTimer, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QMouseEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from prumada_desktop.views.model.renderers import Renderer
from prumada_desktop.views.model.shots import Camera, Picture, Shot

_FRAME_MS = 40
_CYCLE_MS = 2400  # on the screen, whatever the true period
_REST_MS = 200  # after the wheel stops, until the picture is drawn in full


class Stage(QWidget):
    """Dragging turns the camera; with the right or middle button it slides."""

    picked = Signal(object)  # the index of a member, or None

    def __init__(self) -> None:
        super().__init__()
        self.camera = Camera()
        self.picture: Picture | None = None
        self.renderer: Renderer | None = None
        self._last: QPointF | None = None
        self._dragged = False
        self.swing = 1.0
        self._swinging = False
        self._clock, self.frames = QElapsedTimer(), QTimer(self, interval=_FRAME_MS)
        self.frames.timeout.connect(self._advance)
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._render)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)

    def use(self, renderer: Renderer) -> None:
        if self.renderer:
            self.renderer.hide()
        self.renderer = renderer
        self._layout.addWidget(renderer)
        renderer.show()
        self._layout.activate()

    def show_picture(self, picture: Picture | None, swinging: bool = False) -> None:
        if picture and (self.picture is None or not math.isclose(picture.radius, self.picture.radius, rel_tol=0.2)):
            self.camera = replace(self.camera, reach=1.05 * picture.radius, shift=(0, 0))
        self.picture, self._swinging = picture, swinging and picture is not None
        self._set_running(self.isVisible())
        self._render()

    def showEvent(self, event: QShowEvent) -> None:
        self._set_running(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._set_running(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._render()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.camera = replace(
            self.camera, reach=min(max(self.camera.reach * 0.9985 ** event.angleDelta().y(), 0.3), 2e3)
        )
        self._render(moving=True)
        self._rest.start()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._last, self._dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._last is None or (not self._dragged and (event.position() - self._last).manhattanLength() < 4):
            return
        step, camera = event.position() - self._last, self.camera
        self._last, self._dragged = event.position(), True
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.camera = camera.turned(0.4 * step.x(), 0.4 * step.y())
        else:
            metres = 2 * camera.reach / min(self.width(), self.height())
            self.camera = replace(
                camera, shift=(camera.shift[0] + metres * step.x(), camera.shift[1] + metres * step.y())
            )
        self._render(moving=True)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._last = None
        if self._dragged:
            self._render()
        elif self.picture and event.button() == Qt.MouseButton.LeftButton:
            shot, at = Shot(self.picture, self.camera, self.frames.isActive(), self.swing), event.position()
            self.picked.emit(shot.member_at(at.x(), at.y(), self.width(), self.height()))

    def _set_running(self, visible: bool) -> None:
        if not (visible and self._swinging):
            self.frames.stop()
            self.swing = 1.0
        elif not self.frames.isActive():
            self._clock.start()
            self.frames.start()

    def _advance(self) -> None:
        self.swing = math.cos(math.tau * self._clock.elapsed() / _CYCLE_MS)
        self._render()

    def _render(self, moving: bool = False) -> None:
        if self.renderer:
            moving = moving or self.frames.isActive()
            self.renderer.show_shot(Shot(self.picture, self.camera, moving, self.swing) if self.picture else None)
