"""Drawing pillars, beams, slabs and openings."""

from typing import Literal, get_args

import shapely
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from prumada.drafting.bays import BayFinder
from prumada.drafting.placement import PLASTER, BeamSide, add_beam, beam_axis, placed_pillar
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model import edits
from prumada.model.geometry import Footprint, beam_shape, slab_shape
from prumada.model.project import Beam, Held, Pillar, Project, Rectangle, Slab
from prumada.model.record import Ring
from prumada_desktop.forms import member_fields
from prumada_desktop.forms.editors import CM, Choice, Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.i18n import tr
from prumada_desktop.plan.tools.base import PathTool, Pointer, Tool, paint_preview
from prumada_desktop.plan.viewport import View
from prumada_desktop.session import Session

# A tool's options are the member that it will draw, with how it is placed.


class PillarOptions(Pillar, frozen=True):
    plaster: float = PLASTER


class BeamOptions(Beam, frozen=True):
    side: BeamSide = "axis"
    plaster: float = PLASTER


class SlabOptions(Slab, frozen=True):
    mode: Literal["bay", "outline"] = "bay"


def outline_prompt(points: int) -> str:
    if points < 2:
        return tr("Click the corners of the outline.")
    return tr("Click more corners, or press Enter to close. Two corners make a rectangle.")


class PillarTool(Tool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        plaster = Field(tr("Plaster"), "plaster", Number(CM), _plaster_tip(), lambda each: each.held != "centre")
        fields = [*member_fields.pillar_shape_fields(), plaster]
        self.options = self._draft = Draft(PillarOptions("", (0, 0), Rectangle(0.19, 0.4)), fields)

    @property
    def from_plaster(self) -> bool:
        return self._draft.record.held != "centre" and self._draft.record.plaster != 0

    @property
    def prompt(self) -> str:
        return tr("Click to place a pillar. Space changes the held point, and R turns it.")

    def press(self, pointer: Pointer) -> None:
        session, pillar = self.session, self._pillar(pointer)
        shape = Footprint(pillar.section, pillar.at, pillar.angle_deg).shape
        for ref, other in pointer.picture.shapes.items():
            if ref.kind in ("pillar", "column", "panel") and shape.intersection(other).area > 1e-4:
                refuse(session, msg("Pillar {name} is there already.", name=ref.name))
                return
        session.edit(tr("add pillar"), edits.add(session.project, session.storey, pillar))

    def key(self, key: Qt.Key) -> bool:
        options, choices = self._draft.record, get_args(Held)
        if key == Qt.Key.Key_Space:
            self._draft.apply({"held": choices[(choices.index(options.held) + 1) % len(choices)]})
        elif key == Qt.Key.Key_R:
            self._draft.apply({"angle_deg": (options.angle_deg + 90) % 360})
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
        self.options = self._draft = Draft(BeamOptions("", (), Rectangle(0.14, 0.4), wall_load=4.5), fields)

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
            sides = get_args(BeamSide)
            self._draft.apply({"side": sides[(sides.index(self._draft.record.side) + 1) % len(sides)]})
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
        self.options = self._draft = Draft(SlabOptions("", (), 0.12), fields)
        self._finder: tuple[Project, int, BayFinder] | None = None

    @property
    def snaps(self) -> bool:
        return self._draft.record.mode == "outline"

    @property
    def prompt(self) -> str:
        return outline_prompt(len(self.points)) if self.snaps else tr("Click inside a bay closed by beams.")

    def press(self, pointer: Pointer) -> None:
        if self.snaps:
            super().press(pointer)
        elif outline := self._bay(pointer):
            self.complete(outline)
        else:
            message = msg("No closed bay is there. Close it with beams, or draw the slab by its outline.")
            refuse(self.session, message)

    def complete(self, points: Ring) -> None:
        session, options = self.session, self._draft.record
        shape = shapely.make_valid(shapely.Polygon(points))
        for other in session.plan.floors:
            if shape.intersection(slab_shape(other)).area > 0.01:
                refuse(session, msg("Slab {name} is there already.", name=other.name))
                return
        name = edits.next_name(session.project, session.storey, "slab")
        slab = Slab(name, points, options.thickness, (), options.finishes, options.live, options.reducible)
        session.edit(tr("add slab"), edits.add(session.project, session.storey, slab))

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        if self.snaps:
            super().paint(painter, view, pointer)
        elif outline := self._bay(pointer):
            paint_preview(painter, view, shapely.Polygon(outline))

    def _bay(self, pointer: Pointer) -> Ring | None:
        project, storey = self.session.project, self.session.storey
        if self._finder is None or self._finder[0] is not project or self._finder[1] != storey:
            self._finder = project, storey, BayFinder(project, storey)
        return self._finder[2].outline_at(pointer.at)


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


def refuse(session: Session, message: Message) -> None:
    session.refused.emit(InputError("not-drawn", "", message))
