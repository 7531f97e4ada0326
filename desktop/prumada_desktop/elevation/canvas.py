"""The elevation along one grid line, with the active tool."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

import shapely
from PySide6.QtCore import Signal
from PySide6.QtGui import QPainter

from prumada.drafting.elevations.elevation import Elevation, Seen
from prumada.drafting.elevations.grid_lines import GridLine
from prumada.drafting.snapping import SnapTargets
from prumada.model.edits import Ref
from prumada_desktop.elevation.picture import ElevationPicture
from prumada_desktop.plan.tool_canvas import ToolCanvas
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.verdicts import OF_THE_BUILDING, verdicts_by_storey

if TYPE_CHECKING:
    from prumada.pipeline import Results, Verdict


class ElevationCanvas(ToolCanvas):
    """It is worked out only when looked at, so that it costs nothing to an edit of the plan."""

    line_changed = Signal()

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(session)
        self._processor = processor
        self.line = GridLine((1.0, 0.0), 0.0)
        self._picture: ElevationPicture | None = None
        self._verdicts: tuple[Results | None, dict[tuple[int, Ref], Verdict]] = None, {}
        session.changed.connect(self.update)
        processor.changed.connect(self.update)

    @property
    def picture(self) -> ElevationPicture:
        shown, project = self._picture, self._session.project
        if shown is None or shown.elevation.project is not project or shown.elevation.line != self.line:
            shown = self._picture = ElevationPicture(Elevation(project, self.line))
        return shown

    @property
    def elevation(self) -> Elevation:
        return self.picture.elevation

    @property
    def coordinates(self) -> tuple[str, str]:
        x, y = self.line.direction
        return "x" if abs(y) < 1e-6 else "y" if abs(x) < 1e-6 else "s", "z"

    @property
    def shows_verdicts(self) -> bool:
        return self._processor.current_results is not None

    def show_line(self, line: GridLine) -> None:
        self.tool.cancel()
        self.line = line
        self.zoom_to_fit()
        self.line_changed.emit()

    def snap_targets(self) -> Sequence[SnapTargets]:
        return [self.elevation.targets]

    def zoom_to_fit(self) -> None:
        """With room for the names of the levels, and for a roof."""
        left, bottom, right, top = self.elevation.bounds
        self.fit((left - 0.16 * (right - left) - 1, bottom - 0.03 * top - 0.5, right + 0.5, top + 1))

    def zoom_to_member(self, ref: Ref, storey: int) -> None:
        seen = [
            each for each in self.elevation.members if each.ref == ref and (ref.kind == "bar" or each.storey == storey)
        ]
        if seen:
            self.zoom_to([shapely.LineString([each.start, each.end]) for each in seen], margin=5)

    def paint_picture(self, painter: QPainter) -> None:
        session, results = self._session, self._processor.current_results
        if results is not self._verdicts[0]:
            self._verdicts = results, verdicts_by_storey(results)
        selected = self._keys([(session.storey, ref) for ref in session.selection])
        faulty = self._keys(self.faults)

        def key(each: Seen) -> tuple[str, Ref]:
            return self._key(each.storey, each.ref)

        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.picture.paint(
            painter, self.view, self._verdicts[1], lambda each: key(each) in selected, lambda each: key(each) in faulty
        )

    def _keys(self, members: Collection[tuple[int, Ref]]) -> set[tuple[str, Ref]]:
        return {self._key(*each) for each in members if each[0] < len(self._session.project.storeys)}

    def _key(self, storey: int, ref: Ref) -> tuple[str, Ref]:
        """A beam is the same one in every storey that shares its plan."""
        return "" if ref.kind in OF_THE_BUILDING else self._session.project.storeys[storey].plan, ref
