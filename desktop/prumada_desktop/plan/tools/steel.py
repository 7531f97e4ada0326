"""Drawing steel columns, steel beams and decks."""

import math
from collections.abc import Sequence
from typing import Literal

import shapely
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from prumada.drafting.steel_placement import (
    add_column,
    add_steel_beams,
    column_shape,
    secondary_lines,
    short_way_deg,
    spans_along,
)
from prumada.language import msg
from prumada.model import edits
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.project import Project
from prumada.model.ranges import require_range
from prumada.model.record import Ring
from prumada.model.steel import Column, Composite, Deck, SteelBeam
from prumada.model.steel_geometry import column_footprint
from prumada_desktop.forms import steel_fields
from prumada_desktop.forms.editors import PLAIN, Choice, Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.i18n import tr
from prumada_desktop.plan.steel_items import span_arrow
from prumada_desktop.plan.tools.base import PathTool, Pointer, Tool, paint_preview
from prumada_desktop.plan.tools.placing import (
    Bays,
    member_of,
    outline_prompt,
    refuse,
    require_room_for_floor,
    require_room_for_upright,
)
from prumada_desktop.plan.viewport import View
from prumada_desktop.session import Session

_MOST_IN_A_BAY = 30


class _SecondaryOptions(SteelBeam, frozen=True):
    count: float = 2


class _DeckOptions(Deck, frozen=True):
    mode: Literal["floor", "bay", "outline"] = "floor"
    direction_deg: float | None = None


class ColumnTool(Tool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.options = self._draft = Draft(Column("", (0, 0), "W 250 x 73"), steel_fields.column_shape_fields())

    @property
    def prompt(self) -> str:
        return tr("Click to place a steel column. R turns it.")

    def press(self, pointer: Pointer) -> None:
        session, project = self.session, self.session.project
        column = replace(
            self._draft.record, name=edits.next_name(project, session.storey, "column"), at=pointer.snap.point
        )

        def added() -> Project:
            require_room_for_upright(session, column_footprint(column, column.profile).shape)
            return add_column(project, session.storey, column)

        session.attempt(tr("add column"), added)

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_R:
            self._draft.apply({"angle_deg": (self._draft.record.angle_deg + 90) % 180})
        return key == Qt.Key.Key_R

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        column = replace(self._draft.record, at=pointer.snap.point)
        paint_preview(painter, view, column_shape(column_footprint(column, column.profile), column.profile))


class SteelBeamTool(PathTool):
    length = 2

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        beam = SteelBeam("", (), "W 410 x 46.1", composite=Composite())
        self.options = self._draft = Draft(beam, steel_fields.steel_beam_fields(session))

    @property
    def prompt(self) -> str:
        if self.points:
            return tr(
                "Click the line's end. It is cut into spans at the columns, walls and steel beams that it crosses."
            )
        return tr("Click the beam's start.")

    def preview(self, points: Ring) -> shapely.Geometry:
        if math.dist(*points) < JOIN_TOLERANCE:
            return shapely.LineString(points)
        spans = spans_along(self.session.project, self.session.storey, replace(self._draft.record, path=points))
        return _bands(spans) if spans else shapely.LineString(points)

    def complete(self, points: Ring) -> None:
        session, beam = self.session, self._draft.record
        session.attempt(tr("add beam"), lambda: add_steel_beams(session.project, session.storey, beam, [points]))


class SecondaryBeamsTool(Tool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        fields = [Field(tr("Beams in the bay"), "count", Number(PLAIN)), *steel_fields.steel_beam_fields(session)]
        self.options = self._draft = Draft(_SecondaryOptions("", (), "W 360 x 32.9", composite=Composite()), fields)
        self._bays = Bays(session, under_decks=True)

    @property
    def snaps(self) -> bool:
        return False

    @property
    def prompt(self) -> str:
        return tr("Click in a bay to fill it with equally spaced beams, parallel to the side nearest to the pointer.")

    def press(self, pointer: Pointer) -> None:
        session, options = self.session, self._draft.record

        def filled() -> Project:
            require_range(tr("Secondary beams"), tr("Beams in the bay"), options.count, 1, _MOST_IN_A_BAY)
            return add_steel_beams(session.project, session.storey, member_of(options, SteelBeam), lines)

        if lines := self._lines(pointer):
            session.attempt(tr("add beam"), filled)
        else:
            refuse(session, msg("No closed bay is there. Close it with beams first."))

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        if lines := self._lines(pointer):
            paint_preview(painter, view, _bands(lines))

    def _lines(self, pointer: Pointer) -> list[Ring]:
        bay, count = self._bays.finder.outline_at(pointer.at), round(self._draft.record.count)
        return secondary_lines(bay, pointer.at, min(max(count, 1), _MOST_IN_A_BAY)) if bay else []


class DeckTool(PathTool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        modes = {
            "floor": tr("A click, for all adjoining bays"),
            "bay": tr("A click inside a bay"),
            "outline": tr("Its outline"),
        }
        fields = [
            Field(tr("Drawn by"), "mode", Choice(modes)),
            steel_fields.span_direction_field("direction_deg", tr("the bay's short way")),
            *steel_fields.deck_fields(),
        ]
        self.options = self._draft = Draft(_DeckOptions("", ()), fields)
        self._bays = Bays(session)
        self._shown_deg = 0.0

    @property
    def snaps(self) -> bool:
        return self._draft.record.mode == "outline"

    @property
    def prompt(self) -> str:
        first = outline_prompt(len(self.points)) if self.snaps else tr("Click inside a bay closed by beams.")
        return f"{first} {tr('R turns the span.')}"

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_R:
            chosen = self._draft.record.direction_deg
            self._draft.apply({"direction_deg": ((self._shown_deg if chosen is None else chosen) + 90) % 180})
        return key == Qt.Key.Key_R

    def press(self, pointer: Pointer) -> None:
        if self.snaps:
            super().press(pointer)
        elif bay := self._bays.finder.outline_at(pointer.at):
            self._add(self._rings(pointer, bay), bay)
        else:
            refuse(self.session, msg("No closed bay is there. Close it with beams, or draw the deck by its outline."))

    def complete(self, points: Ring) -> None:
        inside = shapely.make_valid(shapely.Polygon(points)).point_on_surface()
        self._add((points,), self._bays.finder.outline_at((inside.x, inside.y)) or points)

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        bay = self._bays.finder.outline_at(pointer.at)
        if self.snaps:
            super().paint(painter, view, pointer)
        elif bay:
            outline, *holes = self._rings(pointer, bay)
            paint_preview(painter, view, shapely.Polygon(outline, holes))
        if bay:
            self._shown_deg = self._direction(bay)
            paint_preview(painter, view, span_arrow(pointer.at, self._shown_deg, 28 / view.scale))

    def _rings(self, pointer: Pointer, bay: Ring) -> tuple[Ring, ...]:
        return (self._draft.record.mode == "floor" and self._bays.finder.floor_at(pointer.at)) or (bay,)

    def _direction(self, bay: Ring) -> float:
        chosen = self._draft.record.direction_deg
        return short_way_deg(bay) if chosen is None else chosen

    def _add(self, rings: Sequence[Ring], bay: Ring) -> None:
        session, (outline, *holes) = self.session, rings
        shape = shapely.make_valid(shapely.Polygon(outline, holes))
        deck = replace(
            member_of(self._draft.record, Deck),
            name=edits.next_name(session.project, session.storey, "deck"),
            outline=outline,
            openings=tuple(holes),
            angle_deg=self._direction(bay) if shape.area else 0.0,
        )

        def added() -> Project:
            require_room_for_floor(session, shape)
            return edits.add(session.project, session.storey, deck)

        session.attempt(tr("add deck"), added)


def _bands(lines: Sequence[Ring]) -> shapely.Geometry:
    return shapely.MultiPolygon([shapely.LineString(line).buffer(0.06, cap_style="flat") for line in lines])
