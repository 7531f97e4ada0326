"""Selecting, and dragging what is selected or one of its grips."""

import math
from collections.abc import Callable

import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from prumada.drafting import following
from prumada.drafting.changing import with_quarter_turn
from prumada.drafting.picking import pick, pick_box
from prumada.drafting.reshaping import Grip, grips_of, pull, pulled, rings_of
from prumada.drafting.transforms import Motion
from prumada.model.edits import Ref, elements_of
from prumada.model.record import Point
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.plan.tools.base import Pointer, Tool, paint_carried, paint_preview
from prumada_desktop.plan.viewport import View, pen
from prumada_desktop.session import Session

_MOST_GRIPPED = 12
_GRIP_PIXELS = 4


class SelectTool(Tool):
    """A click picks. A drag pulls a grip, moves what is selected, or else draws a box."""

    def __init__(self, session: Session, inspect: Callable[[Ref], None]) -> None:
        super().__init__(session)
        self._inspect = inspect
        self._pressed: Pointer | None = None
        self._grip: Grip | None = None
        self._moving = False
        session.changed.connect(self.cancel)

    @property
    def snaps(self) -> bool:
        return self._moving or self._grip is not None

    @property
    def anchor(self) -> Point | None:
        if self._grip:
            return self._grip.at
        return self._pressed.snap.point if self._pressed and self._moving else None

    @property
    def prompt(self) -> str:
        return tr("Click or box members to select them; Shift adds. Drag a selected one, or one of its grips.")

    def press(self, pointer: Pointer) -> None:
        self._pressed = pointer
        if not pointer.adding:
            near = [grip for grip in self.grips() if math.dist(grip.at, pointer.at) <= 1.5 * pointer.reach]
            self._grip = min(near, key=lambda grip: math.dist(grip.at, pointer.at), default=None)
            self._moving = pick(pointer.picture.shapes, pointer.at, pointer.reach) in self.session.selection

    def release(self, pointer: Pointer) -> None:
        pressed, grip, moving, session = self._pressed, self._grip, self._moving, self.session
        self.cancel()
        if pressed is None:
            return
        if not _is_drag(pressed, pointer):
            hit = self.member_at(pressed)
            kept = session.selection if pointer.adding else ()
            session.select(ref for ref in (*kept, hit) if ref and not (ref == hit and hit in kept))
        elif grip:
            self.pull(grip, pointer.snap.point)
        elif moving:
            self.move(pressed.snap.point, pointer.snap.point)
        else:
            session.select(
                (
                    *(session.selection if pointer.adding else ()),
                    *pick_box(pointer.picture.shapes, pressed.at, pointer.at),
                )
            )

    def double_click(self, pointer: Pointer) -> None:
        if hit := self.member_at(pointer):
            self.session.select([hit])
            self._inspect(hit)

    def cancel(self) -> bool:
        was_pressed, self._pressed, self._grip, self._moving = self._pressed is not None, None, None, False
        return was_pressed

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        if not (self._pressed and _is_drag(self._pressed, pointer)):
            return
        if grip := self._grip:
            paint_preview(painter, view, self.pulled_shape(grip, pointer.snap.point))
        elif self._moving:
            motion = Motion.shift(between(self._pressed.snap.point, pointer.snap.point))
            paint_carried(painter, view, pointer.picture, self.session.selection, motion)
        else:
            paint_preview(painter, view, shapely.MultiPoint([self._pressed.at, pointer.at]).envelope)

    def paint_marks(self, painter: QPainter, view: View) -> None:
        painter.setPen(pen(theme.PAPER))
        painter.setBrush(QColor(theme.ACCENT))
        corner = QPointF(_GRIP_PIXELS, _GRIP_PIXELS)
        for grip in self.grips():
            painter.drawRect(QRectF(view.to_screen(grip.at) - corner, view.to_screen(grip.at) + corner))

    def key(self, key: Qt.Key) -> bool:
        session = self.session
        if key == Qt.Key.Key_R:
            session.edit(tr("rotate"), with_quarter_turn(session.project, session.storey, session.selection))
        return key == Qt.Key.Key_R

    @property
    def shows_grips(self) -> bool:
        return 0 < len(self.session.selection) <= _MOST_GRIPPED

    def member_at(self, pointer: Pointer) -> Ref | None:
        return pick(pointer.picture.shapes, pointer.at, pointer.reach)

    def grips(self) -> list[Grip]:
        return [grip for element in self.session.selected for grip in grips_of(element)] if self.shows_grips else []

    def pulled_shape(self, grip: Grip, to: Point) -> shapely.Geometry:
        element = elements_of(self.session.project, self.session.storey)[grip.ref]
        ring = rings_of(pulled(element, grip, to))[grip.ring]
        return shapely.LineString((*ring, ring[0]) if hasattr(element, "outline") else ring)

    def pull(self, grip: Grip, to: Point) -> None:
        self.session.edit(tr("reshape"), pull(self.session.project, self.session.storey, grip, to))

    def move(self, start: Point, end: Point) -> None:
        move_selection(self.session, start, end)


def between(start: Point, end: Point) -> Point:
    return end[0] - start[0], end[1] - start[1]


def move_selection(session: Session, start: Point, end: Point) -> None:
    session.edit(tr("move"), following.move(session.project, session.storey, session.selection, between(start, end)))


def _is_drag(pressed: Pointer, pointer: Pointer) -> bool:
    return math.dist(pressed.at, pointer.at) > 1.5 * pointer.reach
