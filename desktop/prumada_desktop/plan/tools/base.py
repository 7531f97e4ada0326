"""What every tool answers to, and the tools that collect a run of points."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Protocol

import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QTransform
from PySide6.QtWidgets import QWidget

from prumada.drafting.snapping import Snap
from prumada.drafting.transforms import Motion
from prumada.model.edits import Ref
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.record import Point, Ring
from prumada_desktop import theme
from prumada_desktop.plan.viewport import View, pen, shape_path
from prumada_desktop.session import Session


class Picture(Protocol):
    """What a canvas shows: the shapes that can be picked, and their outlines."""

    shapes: dict[Ref, shapely.Geometry]

    def path_of(self, ref: Ref) -> QPainterPath: ...


@dataclass(frozen=True)
class Pointer:
    at: Point  # before snapping
    snap: Snap
    reach: float  # how near counts as on, in metres
    adding: bool  # Shift or Ctrl is held
    picture: Picture


class Tool:
    keeps_selection: ClassVar[bool] = False  # while its options show

    def __init__(self, session: Session) -> None:
        self.session = session
        self.options: QWidget | None = None

    @property
    def snaps(self) -> bool:
        return True

    @property
    def squares(self) -> bool:
        """Whether ortho applies."""
        return True

    @property
    def from_plaster(self) -> bool:
        """Whether a click means a wall's finished face, which only the architect's drawing has."""
        return False

    @property
    def takes_angle(self) -> bool:
        """Whether a typed number is an angle, and not a distance."""
        return False

    @property
    def anchor(self) -> Point | None:
        """The point that the next one is measured from."""
        return None

    @property
    def prompt(self) -> str:
        return ""

    def press(self, pointer: Pointer) -> None: ...

    def release(self, pointer: Pointer) -> None: ...

    def double_click(self, pointer: Pointer) -> None:
        self.finish()

    def finish(self) -> None:
        """Enter, or a click of the right button."""

    def cancel(self) -> bool:
        """Whether there was anything to cancel."""
        return False

    def key(self, key: Qt.Key) -> bool:
        return False

    def turn(self, angle_deg: float) -> None:
        """Called while `takes_angle`."""

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None: ...

    def paint_marks(self, painter: QPainter, view: View) -> None:
        """What stays when the pointer leaves the plan."""


class PathTool(Tool):
    """Collects `length` points; without one, an outline that ends on its first point or with Enter."""

    length: ClassVar[int | None] = None

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.points: list[Point] = []
        session.opened.connect(self.points.clear)

    @property
    def anchor(self) -> Point | None:
        return self.points[-1] if self.points else None

    def complete(self, points: Ring) -> None:
        raise NotImplementedError

    def preview(self, points: Ring) -> shapely.Geometry:
        return shapely.LineString(points if self.length else (*points, points[0]))

    def press(self, pointer: Pointer) -> None:
        point = pointer.snap.point
        if self.length is None and len(self.points) > 2 and math.dist(pointer.at, self.points[0]) < 2 * pointer.reach:
            self.finish()
        elif not self.points or math.dist(point, self.points[-1]) > JOIN_TOLERANCE:
            self.points.append(point)
            if len(self.points) == self.length:
                self.finish()

    def finish(self) -> None:
        points = tuple(self.points)
        self.points.clear()
        if self.length is None and len(points) == 2:
            (left, bottom), (right, top) = points
            points = (left, bottom), (right, bottom), (right, top), (left, top)
        if len(points) >= (self.length or 3):
            self.complete(points)

    def double_click(self, pointer: Pointer) -> None:
        if self.length is None:
            self.finish()

    def cancel(self) -> bool:
        had_points = bool(self.points)
        self.points.clear()
        return had_points

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        if self.points and (length := math.dist(self.points[-1], pointer.snap.point)):
            paint_preview(painter, view, self.preview((*self.points, pointer.snap.point)))
            painter.setPen(theme.ACCENT)
            painter.drawText(view.to_screen(pointer.snap.point) + QPointF(14, 22), f"{length:.3f} m")


def paint_carried(painter: QPainter, view: View, picture: Picture, refs: Iterable[Ref], motion: Motion) -> None:
    transform = QTransform(*motion.matrix.T.ravel().tolist(), *motion.offset.tolist()) * view.transform
    for ref in refs:
        painter.strokePath(transform.map(picture.path_of(ref)), pen(theme.ACCENT, 1.5))


def paint_preview(painter: QPainter, view: View, shape: shapely.Geometry) -> None:
    path = view.transform.map(shape_path(shape))
    if shapely.get_dimensions(shape) == 2:
        painter.fillPath(path, theme.translucent(theme.ACCENT, 60))
    painter.strokePath(path, pen(theme.ACCENT, 1.5))
