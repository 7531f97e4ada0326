"""The plan: an underlay, the structure over it, and the active tool."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import shapely
from PySide6.QtGui import QPainter

from prumada.drafting.snapping import SnapTargets
from prumada.model.edits import Ref
from prumada.model.geometry import segments_of
from prumada.model.underlay import Underlay
from prumada_desktop.plan.ghost import Ghost
from prumada_desktop.plan.structure_picture import StructurePicture
from prumada_desktop.plan.tool_canvas import ToolCanvas
from prumada_desktop.plan.underlay_picture import UnderlayPicture, underlay_bounds
from prumada_desktop.plan.viewport import paint_origin
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.verdicts import verdicts_in

if TYPE_CHECKING:
    from prumada.pipeline import Verdict


class PlanCanvas(ToolCanvas):
    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session)
        self._processor = processor
        self._underlay_picture = UnderlayPicture(self, opacity=0.6)
        self._underlay_targets: tuple[Underlay, SnapTargets] | None = None
        self._shows_ghost = False
        self._verdicts: dict[Ref, Verdict] = {}
        self._rebuild()
        session.opened.connect(self._rebuild)
        session.opened.connect(self.zoom_to_fit)
        session.changed.connect(self._rebuild)
        processor.changed.connect(self._colour)

    @property
    def picture(self) -> StructurePicture:
        return self._picture

    @property
    def shows_verdicts(self) -> bool:
        return bool(self._verdicts)

    @property
    def shows_ghost(self) -> bool:
        return self._shows_ghost

    @shows_ghost.setter
    def shows_ghost(self, shown: bool) -> None:
        self._shows_ghost = shown
        self._rebuild()

    def zoom_to_fit(self) -> None:
        shapes, project = list(self.picture.shapes.values()), self._session.project
        if self._session.underlay:
            shapes.append(shapely.box(*underlay_bounds(self._session.underlay)))
        margin = 2.5 if project.panels else 1.0 if project.has_steel else 0.3
        self.zoom_to(shapes or [shapely.box(0, 0, 15, 10)], margin)

    def paint_picture(self, painter: QPainter) -> None:
        session = self._session
        if underlay := session.underlay:
            self._underlay_picture.paint(painter, underlay, self.view)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_origin(painter, self.view)
        if self._ghost:
            self._ghost.paint(painter, self.view)
        plans = dict(enumerate(storey.plan for storey in session.project.storeys))
        faults = [ref for at, ref in self.faults if ref.kind in ("bar", "panel") or plans.get(at) == session.plan.name]
        self._picture.paint(painter, self.view, self._verdicts, session.selection, faults)

    def snap_targets(self) -> Sequence[SnapTargets]:
        targets = self._structure_targets
        if underlay := self._session.underlay:
            if self._underlay_targets is None or self._underlay_targets[0] is not underlay:
                self._underlay_targets = underlay, SnapTargets.of_underlay(underlay)
            targets = [*([] if self.tool.from_plaster else targets), self._underlay_targets[1]]
        return targets

    def _rebuild(self) -> None:
        session = self._session
        self._picture = StructurePicture(session.project, session.storey)
        self._ghost = Ghost(session.project, session.storey - 1) if self._shows_ghost and session.storey else None
        axes = segments_of(shapely.MultiLineString([axis.path for axis in session.project.axes]))
        self._structure_targets = [SnapTargets.of_structure(session.project, session.storey), SnapTargets(axes)]
        self._structure_targets += [self._ghost.targets] if self._ghost else []
        self._colour()

    def _colour(self) -> None:
        self._verdicts = verdicts_in(self._processor.current_results, self._session.storey)
        self.update()
