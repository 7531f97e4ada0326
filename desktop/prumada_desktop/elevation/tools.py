"""Drawing, selecting and moving bars on an elevation."""

from collections.abc import Callable
from typing import get_args

import shapely
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from prumada.drafting.elevations.bracing import (
    Bracing,
    Extent,
    Pattern,
    Stroke,
    add_bars,
    bracing_strokes,
    copied_bars,
    moved_bars,
)
from prumada.drafting.reshaping import Grip
from prumada.drafting.transforms import Motion
from prumada.findings import InputError
from prumada.model.edits import Ref
from prumada.model.record import Point, Ring
from prumada.model.steel import Role, Spot, SteelBar
from prumada_desktop import theme
from prumada_desktop.elevation.canvas import ElevationCanvas
from prumada_desktop.forms.editors import PLAIN, Choice, Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.forms.steel_fields import bar_fields
from prumada_desktop.i18n import tr
from prumada_desktop.plan.tools.base import PathTool, Pointer, Tool, paint_preview
from prumada_desktop.plan.tools.modifying import CopyTool, MirrorTool, MoveTool, SelectionTool
from prumada_desktop.plan.tools.placing import member_of
from prumada_desktop.plan.tools.selecting import SelectTool, between
from prumada_desktop.plan.viewport import View
from prumada_desktop.session import Session
from prumada_desktop.verdicts import OF_THE_BUILDING

_NOWHERE = Spot((0.0, 0.0))
_USUAL: dict[Extent, tuple[Role, Pattern, str]] = {
    "bay": ("brace", "x", "W 150 x 22.5"),
    "outrigger": ("outrigger", "x", "W 310 x 97"),
    "belt": ("belt", "inverted-v", "W 250 x 73"),
}


class _BracingOptions(SteelBar, frozen=True):
    pattern: Pattern = "x"
    storeys: float = 1
    last: str | None = None


class BarTool(PathTool):
    length = 2

    def __init__(self, session: Session, canvas: ElevationCanvas) -> None:
        super().__init__(session)
        self._canvas = canvas
        self.options = self._draft = Draft(SteelBar("", _NOWHERE, _NOWHERE, "W 150 x 22.5"), bar_fields())

    @property
    def prompt(self) -> str:
        if self.points:
            return tr("Click the bar's end.")
        return tr("Click the bar's start: where a column or a wall meets a floor, on a steel beam, or on another bar.")

    def complete(self, points: Ring) -> None:
        stroke = points[0], points[1]
        self.session.attempt(tr("add bar"), lambda: add_bars(self._canvas.elevation, self._draft.record, [stroke]))


class BracingTool(Tool):
    def __init__(self, session: Session, canvas: ElevationCanvas, extent: Extent) -> None:
        super().__init__(session)
        self._canvas, self._extent = canvas, extent
        role, pattern, profile = _USUAL[extent]
        rising, falling = tr("Diagonal /"), tr("Diagonal \\")
        if extent == "outrigger":
            rising, falling = tr("Rising from the wall"), tr("Falling from the wall")
        patterns = {"x": "X", "v": "V", "inverted-v": tr("Inverted V"), "rising": rising, "falling": falling}
        self._last = Choice({})
        fields = [
            Field(tr("Pattern"), "pattern", Choice(patterns)),
            Field(tr("Storeys high"), "storeys", Number(PLAIN), tr("How many storeys each panel crosses.")),
            Field(tr("Repeat up to"), "last", self._last),
            *bar_fields(),
        ]
        self.options = self._draft = Draft(
            _BracingOptions("", _NOWHERE, _NOWHERE, profile, role, pattern=pattern), fields
        )
        self._listed: list[str] | None = None
        session.changed.connect(self._list_storeys)
        self._list_storeys()

    @property
    def snaps(self) -> bool:
        return False

    @property
    def prompt(self) -> str:
        first = {
            "bay": tr("Click a bay, in the lowest storey to brace."),
            "outrigger": tr("Click the lowest storey of the outrigger. It joins each wall to the columns beside it."),
            "belt": tr("Click the lowest storey of the belt. It takes every bay of the line."),
        }
        return f"{first[self._extent]} {tr('Space changes the pattern.')}"

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_Space:
            self._draft.cycle("pattern", get_args(Pattern))
        return key == Qt.Key.Key_Space

    def press(self, pointer: Pointer) -> None:
        bar = member_of(self._draft.record, SteelBar)
        self.session.attempt(tr("add bracing"), lambda: add_bars(self._canvas.elevation, bar, self._strokes(pointer)))

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        try:
            paint_preview(painter, view, shapely.MultiLineString(self._strokes(pointer)))
        except InputError as error:
            flags, text = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, tr(error.finding.message)
            box = painter.boundingRect(QRectF(20, 8, view.width - 40, 60), flags, text)
            painter.fillRect(box.adjusted(-6, -3, 6, 3), theme.translucent(theme.PAPER, 235))
            painter.setPen(theme.RED)
            painter.drawText(box, flags, text)

    def _strokes(self, pointer: Pointer) -> list[Stroke]:
        options, names = self._draft.record, self._listed or []
        last = names.index(options.last) if options.last else None
        bracing = Bracing(options.pattern, self._extent, round(options.storeys), last)
        return bracing_strokes(self._canvas.elevation, pointer.at, bracing)

    def _list_storeys(self) -> None:
        if (names := [storey.name for storey in self.session.project.storeys]) != self._listed:
            self._listed = names
            self._last.set_options({None: tr("Do not repeat"), **{name: name for name in reversed(names)}})
            self._draft.apply({"last": None})


class BarSelectTool(SelectTool):
    """A click takes any member, and a box only bars."""

    def __init__(self, session: Session, canvas: ElevationCanvas, inspect: Callable[[Ref], None]) -> None:
        super().__init__(session, inspect)
        self._canvas = canvas

    @property
    def prompt(self) -> str:
        return tr("Click a member or box bars to select them; Shift adds. Drag a selected bar, or one of its ends.")

    def key(self, key: Qt.Key) -> bool:
        return False

    def member_at(self, pointer: Pointer) -> Ref | None:
        """It also shows the member's storey, whose plan and results then answer for it."""
        seen = self._canvas.elevation.member_at(pointer.at, pointer.reach)
        if seen is None:
            return None
        session = self.session
        if session.project.storeys[seen.storey].plan != session.plan.name:
            session.select(ref for ref in session.selection if ref.kind in OF_THE_BUILDING)
        session.show_storey(seen.storey)
        return seen.ref

    def grips(self) -> list[Grip]:
        chosen = [
            each for each in self._canvas.elevation.bars if self.shows_grips and each.ref in self.session.selection
        ]
        return [Grip(each.ref, 0, (end,), at) for each in chosen for end, at in enumerate((each.start, each.end))]

    def pulled_shape(self, grip: Grip, to: Point) -> shapely.Geometry:
        return shapely.LineString(
            [shapely.get_coordinates(self._canvas.picture.shapes[grip.ref])[1 - grip.corners[0]], to]
        )

    def pull(self, grip: Grip, to: Point) -> None:
        elevation = self._canvas.elevation
        self.session.attempt(
            tr("reshape"), lambda: moved_bars(elevation, [grip.ref], lambda at: to if at == grip.at else at)
        )

    def move(self, start: Point, end: Point) -> None:
        session, motion = self.session, Motion.shift(between(start, end))
        session.attempt(tr("move"), lambda: moved_bars(self._canvas.elevation, session.selection, motion.point))


class _OnElevation(SelectionTool):
    def __init__(self, session: Session, canvas: ElevationCanvas) -> None:
        super().__init__(session)
        self._canvas = canvas

    def copy(self, description: str, points: Ring) -> None:
        session, moves = self.session, [motion.point for motion in self.motions(*points)]
        session.attempt(description, lambda: copied_bars(self._canvas.elevation, session.selection, moves))

    def transform(self, description: str, motion: Motion) -> None:
        session = self.session
        session.attempt(description, lambda: moved_bars(self._canvas.elevation, session.selection, motion.point))


class BarMoveTool(_OnElevation, MoveTool):
    def complete(self, points: Ring) -> None:
        self.transform(tr("move"), *self.motions(*points))


class BarCopyTool(_OnElevation, CopyTool): ...


class BarMirrorTool(_OnElevation, MirrorTool): ...
