"""Drawing pillars, beams, slabs and openings."""

from typing import Literal, get_args

import shapely
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from prumada.drafting.placement import PLASTER, BeamSide, add_beam, beam_axis, placed_pillar
from prumada.language import msg
from prumada.model import edits
from prumada.model.geometry import Footprint, beam_shape, slab_shape
from prumada.model.project import Beam, Held, Pillar, Project, Rectangle, Slab
from prumada.model.record import Ring
from prumada_desktop.forms import member_fields
from prumada_desktop.forms.editors import CM, Choice, Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.i18n import tr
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

# A tool's options are the member that it will draw, with how it is placed.


class _PillarOptions(Pillar, frozen=True):
    plaster: float = PLASTER


class _BeamOptions(Beam, frozen=True):
    side: BeamSide = "axis"
    plaster: float = PLASTER


class _SlabOptions(Slab, frozen=True):
    mode: Literal["bay", "outline"] = "bay"


class PillarTool(Tool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        plaster = Field(tr("Plaster"), "plaster", Number(CM), _plaster_tip(), lambda each: each.held != "centre")
        fields = [*member_fields.pillar_shape_fields(), plaster]
        self.options = self._draft = Draft(_PillarOptions("", (0, 0), Rectangle(0.19, 0.4)), fields)

    @property
    def from_plaster(self) -> bool:
        return self._draft.record.held != "centre" and self._draft.record.plaster != 0

    @property
    def prompt(self) -> str:
        return tr("Click to place a pillar. Space changes the held point, and R turns it.")

    def press(self, pointer: Pointer) -> None:
        session, pillar = self.session, self._pillar(pointer)

        def added() -> Project:
            require_room_for_upright(session, Footprint(pillar.section, pillar.at, pillar.angle_deg).shape)
            return edits.add(session.project, session.storey, pillar)

        session.attempt(tr("add pillar"), added)

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_Space:
            self._draft.cycle("held", get_args(Held))
        elif key == Qt.Key.Key_R:
            self._draft.apply({"angle_deg": (self._draft.record.angle_deg + 90) % 360})
        return key in (Qt.Key.Key_Space, Qt.Key.Key_R)

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        pillar = self._pillar(pointer)
        paint_preview(painter, view, Footprint(pillar.section, pillar.at, pillar.angle_deg).shape)

    def _pillar(self, pointer: Pointer) -> Pillar:
        options, name = (
            self._draft.record,
            edits.next_name(self.session.project, self.session.storey, "pillar"),
        )
        template = Pillar(name, (0, 0), options.section, options.angle_deg, held=options.held)
        return placed_pillar(template, pointer.snap.point, options.plaster)


class BeamTool(PathTool):
    length = 2

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        sides = {
            "axis": tr("Its axis"),
            "left": tr("A face, beam to the left"),
            "right": tr("A face, beam to the right"),
        }
        fields = [
            *member_fields.beam_size_fields(session),
            Field(tr("Drawn by"), "side", Choice(sides)),
            Field(tr("Plaster"), "plaster", Number(CM), _plaster_tip(), lambda each: each.side != "axis"),
        ]
        self.options = self._draft = Draft(_BeamOptions("", (), Rectangle(0.14, 0.4), wall_load=4.5), fields)

    @property
    def from_plaster(self) -> bool:
        return self._draft.record.side != "axis" and self._draft.record.plaster != 0

    @property
    def prompt(self) -> str:
        if self.points:
            return tr("Click the beam's end. Space changes between axis and faces, and Shift keeps it square.")
        return tr("Click the beam's start.")

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_Space:
            self._draft.cycle("side", get_args(BeamSide))
        return key == Qt.Key.Key_Space

    def preview(self, points: Ring) -> shapely.Geometry:
        return beam_shape(self._beam(points))

    def complete(self, points: Ring) -> None:
        self.session.edit(tr("add beam"), add_beam(self.session.project, self.session.storey, self._beam(points)))

    def _beam(self, points: Ring) -> Beam:
        options, name = self._draft.record, edits.next_name(self.session.project, self.session.storey, "beam")
        axis = beam_axis(points[0], points[1], options.section.b, options.side, options.plaster)
        return Beam(name, axis, options.section, options.wall_load)


class SlabTool(PathTool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        modes = {"bay": tr("A click inside a bay"), "outline": tr("Its outline")}
        fields = [*member_fields.slab_fields(), Field(tr("Drawn by"), "mode", Choice(modes))]
        self.options = self._draft = Draft(_SlabOptions("", (), 0.12), fields)
        self._bays = Bays(session)

    @property
    def snaps(self) -> bool:
        return self._draft.record.mode == "outline"

    @property
    def prompt(self) -> str:
        return outline_prompt(len(self.points)) if self.snaps else tr("Click inside a bay closed by beams.")

    def press(self, pointer: Pointer) -> None:
        if self.snaps:
            super().press(pointer)
        elif outline := self._bays.finder.outline_at(pointer.at):
            self.complete(outline)
        else:
            message = msg("No closed bay is there. Close it with beams, or draw the slab by its outline.")
            refuse(self.session, message)

    def complete(self, points: Ring) -> None:
        session = self.session
        name = edits.next_name(session.project, session.storey, "slab")
        slab = replace(member_of(self._draft.record, Slab), name=name, outline=points)

        def added() -> Project:
            require_room_for_floor(session, shapely.make_valid(shapely.Polygon(points)))
            return edits.add(session.project, session.storey, slab)

        session.attempt(tr("add slab"), added)

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        if self.snaps:
            super().paint(painter, view, pointer)
        elif outline := self._bays.finder.outline_at(pointer.at):
            paint_preview(painter, view, shapely.Polygon(outline))


class OpeningTool(PathTool):
    @property
    def prompt(self) -> str:
        return outline_prompt(len(self.points))

    def complete(self, points: Ring) -> None:
        session, shape = self.session, shapely.make_valid(shapely.Polygon(points))
        pierced = {
            edits.ref_of(slab): replace(slab, openings=(*slab.openings, points))
            for slab in session.plan.floors
            if shape.intersection(slab_shape(slab)).area > 1e-4
        }
        if pierced:
            session.edit(tr("add opening"), edits.update(session.project, session.storey, pierced))
        else:
            refuse(session, msg("An opening must be drawn on a slab."))


def _plaster_tip() -> str:
    return tr("How far the concrete stays inside the finished face that you click.")
