"""Two ways to show coloured triangles through one camera: OpenGL, and a projection drawn without it."""

from functools import cache
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QImage, QMatrix4x4, QOpenGLContext, QPainter, QPaintEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from prumada.progress import Progress, silent
from prumada_desktop import theme
from prumada_desktop.views.model.shots import Picture, Shot
from prumada_desktop.views.model.triangles import Layer
from prumada_desktop.worker import Worker

_DECK_OPACITY = 0.3
_MOST_MOVING_CONCRETE = 20_000  # triangles, beyond which a moving picture is drawn coarser


class Renderer(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def show_shot(self, shot: Shot | None) -> None:
        raise NotImplementedError


class ProjectedRenderer(Renderer):
    def __init__(self) -> None:
        super().__init__()
        self.image = QImage()
        self.worker = Worker(self)
        self.worker.busy_changed.connect(self._draw_latest)
        self._latest: Shot | None = None
        self._is_finishing = False

    def show_shot(self, shot: Shot | None) -> None:
        self._latest = shot
        if shot is None or self._is_finishing:
            self.worker.cancel()
        if shot is None:
            self._take(QImage())
        self._draw_latest()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.PAPER)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self.rect(), self.image)

    def _draw_latest(self) -> None:
        """A moving frame under way is left to finish, so that a drag shows frames as fast as they come."""
        if self._latest and not self.worker.busy:
            shot, self._latest = self._latest, None
            self._is_finishing = not shot.moving
            rough = 0.45 if len(shot.picture.layer(Layer.CONCRETE)) > _MOST_MOVING_CONCRETE else 0.8
            size = self.size() * (rough if shot.moving else 1.5)
            width, height = max(size.width(), 2), max(size.height(), 2)
            self.worker.start(lambda progress: draw(shot, width, height, progress), self._take)

    def _take(self, image: QImage) -> None:
        self.image = image
        self.update()


def draw(shot: Shot, width: int, height: int, progress: Progress = silent) -> QImage:
    picture, (owner, deck) = shot.picture, shot.owners(width, height, progress=progress)
    pixels = np.empty((height, width, 3), dtype=np.uint8)
    pixels[:] = QColor(theme.PAPER).toTuple()[:3]  # type: ignore[index]
    pixels[owner >= 0] = 255 * picture.colours[owner[owner >= 0]]
    member = np.where(owner >= 0, picture.member[owner], -1)
    # An outline is drawn only on a member that is wide enough to keep some of its colour.
    outline = np.zeros(owner.shape, dtype=bool)
    for marks, own in ((outline, member), (outline.T, member.T)):
        differs = own[1:] != own[:-1]
        wide = ~(differs[:-1] | differs[1:])
        marks[3:-2] |= differs[2:-2] & wide[3:] & ((own[3:-2] >= 0) | wide[:-3])
    pixels[outline] //= 2
    behind = deck >= 0
    pixels[behind] = (1 - _DECK_OPACITY) * pixels[behind] + 255 * _DECK_OPACITY * picture.colours[deck[behind]]
    return QImage(pixels.tobytes(), width, height, 3 * width, QImage.Format.Format_RGB888).copy()


class OpenGLRenderer(Renderer):
    def __init__(self) -> None:
        super().__init__()
        from OpenGL import GL
        from pyqtgraph import opengl

        self._view: Any = opengl.GLViewWidget()
        self._view.setBackgroundColor(theme.PAPER)
        opaque = {GL.GL_DEPTH_TEST: True, GL.GL_CULL_FACE: False, GL.GL_BLEND: False, "glDepthFunc": (GL.GL_LEQUAL,)}
        # Decks are drawn twice, the first time for depth alone, so that only the nearest tints what is behind it.
        unseen = opaque | {GL.GL_BLEND: True, "glBlendFunc": (GL.GL_ZERO, GL.GL_ONE)}
        mixing = GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA, GL.GL_ZERO, GL.GL_ONE
        tinting = opaque | {GL.GL_BLEND: True, "glBlendFuncSeparate": mixing}
        passes = (Layer.STEEL, opaque), (Layer.CONCRETE, opaque), (Layer.DECK, unseen), (Layer.DECK, tinting)
        self._items: list[tuple[Layer, Any]] = [(Layer.WIRE, opengl.GLLinePlotItem(mode="lines", glOptions=opaque))]
        self._items += [
            (layer, opengl.GLMeshItem(smooth=False, computeNormals=False, glOptions=options))
            for layer, options in passes
        ]
        for order, (_, item) in enumerate(self._items):
            item.setDepthValue(order)
            self._view.addItem(item)
        self._loaded: dict[Any, tuple[Picture, float]] = {}
        # The same camera serves picking, so it replaces the widget's own.
        self._view.viewMatrix = QMatrix4x4
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._view)

    def show_shot(self, shot: Shot | None) -> None:
        for layer, item in self._items:
            item.setVisible(shot is not None and self._load(item, layer, shot))
        if shot:
            width, height, camera = max(self.width(), 1), max(self.height(), 1), shot.camera
            depth = shot.picture.radius * min(width, height) / camera.reach
            to_clip = np.array([[2 / width, 0, 0, -1], [0, -2 / height, 0, 1], [0, 0, -1 / depth, 0], [0, 0, 0, 1]])
            matrix = QMatrix4x4((to_clip @ np.vstack([camera.matrix(width, height), [0, 0, 0, 1]])).ravel().tolist())
            self._view.projectionMatrix = lambda *_: matrix
        self._view.update()

    def _load(self, item: Any, layer: Layer, shot: Shot) -> bool:
        """False if the layer has nothing to show."""
        corners, known = shot.layer(layer), self._loaded.get(item)
        if len(corners) and not (known and known[0] is shot.picture and known[1] == shot.swing):
            self._loaded[item] = shot.picture, shot.swing
            colours = np.full((len(corners), 3, 4), _DECK_OPACITY if layer == Layer.DECK else 1, dtype=np.float32)
            colours[..., :3] = shot.picture.colours[shot.picture.span(layer), None]
            if layer == Layer.WIRE:
                item.setData(pos=corners[:, :2].reshape(-1, 3), color=colours[:, :2].reshape(-1, 4))
            else:
                item.setMeshData(vertexes=corners.astype(np.float32), vertexColors=colours)
        return len(corners) > 0


@cache
def has_opengl() -> bool:
    if QGuiApplication.platformName() in ("offscreen", "minimal", "vnc", "linuxfb"):
        return False  # these may give a context, but show no OpenGL widget
    context = QOpenGLContext()
    if not context.create() or context.format().version() < (2, 1) or context.isOpenGLES():
        return False
    try:
        from pyqtgraph import opengl  # noqa: F401
    except (ImportError, AttributeError, OSError):  # PyOpenGL fails in all three ways without its library
        return False
    return True
