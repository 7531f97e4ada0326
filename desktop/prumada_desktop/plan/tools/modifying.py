"""Moving, copying, turning and mirroring what is selected; splitting and extending beams and panels."""

import math
from collections.abc import Callable

from PySide6.QtGui import QPainter

from prumada.drafting.picking import pick
from prumada.drafting.reshaping import extend_beam, split_beam
from prumada.drafting.sheds.panel_edits import extend_panel, split_panel
from prumada.drafting.transforms import Motion, array, copy, transform
from prumada.findings import InputError
from prumada.model.project import Beam, Project
from prumada.model.ranges import require_range
from prumada.model.record import Point, Record, Ring
from prumada.model.steel import SteelBeam
from prumada.model.tilt_up import Panel
from prumada_desktop.forms.editors import PLAIN, Flag, Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.i18n import tr
from prumada_desktop.plan.tools.base import PathTool, Pointer, Tool, paint_carried
from prumada_desktop.plan.tools.selecting import between, move_selection
from prumada_desktop.plan.viewport import View
from prumada_desktop.session import Session

_MOST_IN_A_ROW = 40


class SelectionTool(PathTool):
    """Two points give the motions. With nothing selected, the first click selects."""

    length = 2
    keeps_selection = True

    @property
    def prompt(self) -> str:
        return self.prompts()[len(self.points)] if self.session.selection else tr("Click the member to change.")

    def prompts(self) -> tuple[str, str]:
        return tr("Click the point to move from."), tr("Click where that point goes.")

    def motions(self, start: Point, end: Point) -> list[Motion]:
        return [Motion.shift(between(start, end))]

    def press(self, pointer: Pointer) -> None:
        if self.session.selection:
            super().press(pointer)
        elif hit := pick(pointer.picture.shapes, pointer.at, pointer.reach):
            self.session.select([hit])

    def paint(self, painter: QPainter, view: View, pointer: Pointer) -> None:
        super().paint(painter, view, pointer)
        if self.points and self.points[0] != pointer.snap.point:
            for motion in self.motions(self.points[0], pointer.snap.point):
                paint_carried(painter, view, pointer.picture, self.session.selection, motion)

    def copy(self, description: str, points: Ring) -> None:
        session = self.session
        session.edit(description, copy(session.project, session.storey, session.selection, self.motions(*points)))

    def transform(self, description: str, motion: Motion) -> None:
        session = self.session
        session.edit(description, transform(session.project, session.storey, session.selection, motion))


class MoveTool(SelectionTool):
    def complete(self, points: Ring) -> None:
        move_selection(self.session, *points)


class CopyTool(SelectionTool):
    def prompts(self) -> tuple[str, str]:
        return tr("Click the point to copy from."), tr("Click where each copy goes, and press Enter to stop.")

    def complete(self, points: Ring) -> None:
        self.copy(tr("copy"), points)
        self.points.append(points[0])


class _ArrayOptions(Record, frozen=True):
    along: float = 3
    across: float = 1
    row_spacing: float = 4.0


class ArrayTool(SelectionTool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        tip = tr("Rows lie to the left of the step, or to the right if this is negative.")
        fields = [
            Field(tr("In a row"), "along", Number(PLAIN), tr("Counting the original.")),
            Field(tr("Rows"), "across", Number(PLAIN)),
            Field(tr("Between rows"), "row_spacing", Number(), tip, lambda options: options.across > 1),
        ]
        self.options = self._draft = Draft(_ArrayOptions(), fields)

    def prompts(self) -> tuple[str, str]:
        return tr("Click the point to copy from."), tr("Click where that point goes in the next copy.")

    def motions(self, start: Point, end: Point) -> list[Motion]:
        options = self._draft.record
        along, across = (min(max(round(count), 1), _MOST_IN_A_ROW) for count in (options.along, options.across))
        return array(between(start, end), along, across, options.row_spacing)

    def complete(self, points: Ring) -> None:
        options = self._draft.record
        try:
            for name, count in ((tr("In a row"), options.along), (tr("Rows"), options.across)):
                require_range(tr("Array"), name, count, 1, _MOST_IN_A_ROW)
        except InputError as error:
            self.session.refused.emit(error)
        else:
            self.copy(tr("array"), points)


class MirrorTool(SelectionTool):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.options = self._draft = Draft((True,), [Field("", "0", Flag(tr("Keep the original")))])

    def prompts(self) -> tuple[str, str]:
        return tr("Click a point of the mirror line."), tr("Click another point of the mirror line.")

    def motions(self, start: Point, end: Point) -> list[Motion]:
        return [Motion.mirror(start, end)]

    def complete(self, points: Ring) -> None:
        if self._draft.record[0]:
            self.copy(tr("mirror"), points)
        else:
            self.transform(tr("mirror"), Motion.mirror(*points))


class RotateTool(SelectionTool):
    def prompts(self) -> tuple[str, str]:
        return tr("Click the centre."), tr("Type the angle, anticlockwise, or click where the x direction goes.")

    def motions(self, start: Point, end: Point) -> list[Motion]:
        x, y = between(start, end)
        return [Motion.turn(start, math.degrees(math.atan2(y, x)))]

    @property
    def takes_angle(self) -> bool:
        return bool(self.points)

    def turn(self, angle_deg: float) -> None:
        self.transform(tr("rotate"), Motion.turn(self.points.pop(), angle_deg))

    def complete(self, points: Ring) -> None:
        self.transform(tr("rotate"), *self.motions(*points))


class _BeamClickTool(Tool):
    def _change(
        self,
        description: str,
        change: Callable[[Project, int, Beam | SteelBeam, Point], Project],
        change_panel: Callable[[Project, Panel, Point], Project],
        pointer: Pointer,
        at: Point,
    ) -> None:
        session = self.session
        beams = {ref: shape for ref, shape in pointer.picture.shapes.items() if ref.kind in ("beam", "steel_beam")}
        panels = {ref: shape for ref, shape in pointer.picture.shapes.items() if ref.kind == "panel"}
        if hit := pick(beams, pointer.at, pointer.reach):
            beam = next(beam for beam in session.plan.spans if beam.name == hit.name)
            session.attempt(description, lambda: change(session.project, session.storey, beam, at))
        elif hit := pick(panels, pointer.at, pointer.reach):
            panel = next(panel for panel in session.project.panels if panel.name == hit.name)
            session.attempt(description, lambda: change_panel(session.project, panel, at))


class SplitTool(_BeamClickTool):
    @property
    def prompt(self) -> str:
        return tr("Click a beam or a panel where it is to be split.")

    def press(self, pointer: Pointer) -> None:
        self._change(tr("split"), split_beam, split_panel, pointer, pointer.snap.point)


class ExtendTool(_BeamClickTool):
    @property
    def snaps(self) -> bool:
        return False

    @property
    def prompt(self) -> str:
        return tr("Click near a beam's end to carry it on to the next pillar or beam.")

    def press(self, pointer: Pointer) -> None:
        self._change(tr("extend"), extend_beam, extend_panel, pointer, pointer.at)
