"""Drawing walls of tilt-up panels."""

import math
from typing import Literal

import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from prumada.drafting.sheds.panel_edits import USUAL_JOINT
from prumada.drafting.sheds.walls import Wall, add_walls, rectangle_through, wall_panels
from prumada.findings import InputError
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.record import Ring
from prumada.model.shed_geometry import panel_footprint
from prumada.model.tilt_up import Panel
from prumada_desktop import theme
from prumada_desktop.forms.editors import CM, Choice, Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.forms.shed_fields import panel_shape_fields
from prumada_desktop.i18n import tr
from prumada_desktop.plan.tools.base import PathTool, Pointer, paint_preview
from prumada_desktop.plan.tools.placing import member_of
from prumada_desktop.plan.viewport import View
from prumada_desktop.session import Session

_LONGEST_PREVIEW = 1000.0


class _WallOptions(Panel, frozen=True):
    mode: Literal["rectangle", "chain"] = "rectangle"
    widest: float = 3.0
    joint: float = USUAL_JOINT


class WallTool(PathTool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        modes = {"rectangle": tr("Two corners of a rectangle"), "chain": tr("A chain of lines")}
        fields = [
            Field(tr("Drawn by"), "mode", Choice(modes)),
            Field(tr("Greatest width"), "widest", Number(), tr("Each line takes the fewest equal panels that fit.")),
            Field(tr("Joint"), "joint", Number(CM)),
            *panel_shape_fields(),
        ]
        self.options = self._draft = Draft(_WallOptions("", (), 0.18, parapet=1.0), fields)

    @property
    def squares(self) -> bool:
        return not self._is_rectangle

    @property
    def prompt(self) -> str:
        if self._is_rectangle:
            first = tr("Click a corner of the shed, on the walls' mid-planes. Space changes to a chain of lines.")
            return tr("Click the opposite corner.") if self.points else first
        if self.points:
            return tr("Click the next corner. The first one closes the walls, and Enter leaves them open.")
        return tr("Click the wall's start, on its mid-plane. Space changes to a rectangle.")

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_Space:
            del self.points[1:]
            self._draft.apply({"mode": "chain" if self._is_rectangle else "rectangle"})
        return key == Qt.Key.Key_Space

    def press(self, pointer: Pointer) -> None:
        closes, count = self._closes(pointer), len(self.points)
        if closes or not count or math.dist(pointer.snap.point, self.points[-1]) > JOIN_TOLERANCE:
            self.points.append(self.points[0] if closes else pointer.snap.point)
        if closes or (self._is_rectangle and len(self.points) > 1):
            self.finish()

    def finish(self) -> None:
        points = tuple(self.points)
        self.points.clear()
        if len(points) > 1:
            session = self.session
            session.attempt(tr("add wall"), lambda: add_walls(session.project, self._line(points), self._wall))

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        tip = self.points[0] if self._closes(pointer) else pointer.snap.point
        if not self.points or tip == self.points[-1]:
            return
        line = shapely.LineString(points := self._line((*self.points, tip)))
        try:
            panels = wall_panels(self.session.project, points, self._wall) if line.length < _LONGEST_PREVIEW else []
        except InputError:
            panels = []
        paint_preview(painter, view, shapely.MultiPolygon([panel_footprint(each).shape for each in panels]) or line)
        (x, y), (last_x, last_y) = tip, self.points[-1]
        size = f"{abs(x - last_x):.2f} × {abs(y - last_y):.2f}"
        size = size if self._is_rectangle else f"{math.hypot(x - last_x, y - last_y):.3f}"
        painter.setPen(theme.ACCENT)
        painter.drawText(
            view.to_screen(tip) + QPointF(14, 22), tr("{size} m, {count} panels", size=size, count=len(panels))
        )

    @property
    def _is_rectangle(self) -> bool:
        return self._draft.record.mode == "rectangle"

    @property
    def _wall(self) -> Wall:
        options = self._draft.record
        return Wall(member_of(options, Panel), options.widest, options.joint)

    def _closes(self, pointer: Pointer) -> bool:
        return len(self.points) > 2 and math.dist(pointer.at, self.points[0]) < 2 * pointer.reach

    def _line(self, points: Ring) -> Ring:
        return rectangle_through(points[0], points[-1]) if self._is_rectangle else points
