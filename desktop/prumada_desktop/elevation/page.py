"""The Elevation page: the choice of a grid line, its canvas, and the tools that work on it."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QToolBar, QVBoxLayout, QWidget

from prumada.drafting.elevations.grid_lines import GridLine, grid_lines, line_of
from prumada.model.edits import Ref
from prumada.model.project import Project
from prumada_desktop.elevation.canvas import ElevationCanvas
from prumada_desktop.elevation.tools import BarCopyTool, BarMirrorTool, BarMoveTool, BarSelectTool, BarTool, BracingTool
from prumada_desktop.i18n import tr
from prumada_desktop.plan.command_line import CommandLine
from prumada_desktop.plan.tools.aids import MeasureTool
from prumada_desktop.plan.tools.base import Tool
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session


class ElevationPage(QWidget):
    def __init__(self, session: Session, processor: Processor, inspect: Callable[[Ref], None]) -> None:
        super().__init__()
        self._session = session
        self.canvas = canvas = ElevationCanvas(session, processor)
        self.command_line, self.bar = CommandLine(canvas), QToolBar()
        self.box = QComboBox(placeholderText=tr("Draw pillars or an axis first"), maxVisibleItems=24)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.setMinimumContentsLength(17)
        self.box.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.box.setToolTip(tr("The grid line shown. Select a beam or a bar on the plan first to see its line."))
        self.bar.addWidget(self.box)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.bar)
        column.addWidget(canvas, 1)
        column.addWidget(self.command_line)
        self.tools: dict[str, Tool] = {
            "select": BarSelectTool(session, canvas, inspect),
            "bar": BarTool(session, canvas),
            "bracing": BracingTool(session, canvas, "bay"),
            "outrigger": BracingTool(session, canvas, "outrigger"),
            "belt": BracingTool(session, canvas, "belt"),
            "move": BarMoveTool(session, canvas),
            "copy": BarCopyTool(session, canvas),
            "mirror": BarMirrorTool(session, canvas),
            "measure": MeasureTool(session),
        }
        canvas.set_tool(self.tools["select"])
        self._lines: list[GridLine] = []
        self._listed_for: Project | None = None
        self._chosen = False
        self.box.activated.connect(lambda index: self.show_line(self._lines[index]))
        session.opened.connect(self._forget)
        session.changed.connect(self._list_lines)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._list_lines()
            self.follow_selection()

    def show_line(self, line: GridLine) -> None:
        self._chosen, self._listed_for = True, None
        self.canvas.show_line(line)
        self._list_lines()

    def follow_selection(self) -> None:
        """Turn to the line of the one member or axis selected, unless it shows already."""
        session = self._session
        if len(session.selection) != 1 or any(each.ref in session.selection for each in self.canvas.elevation.members):
            return
        if (line := line_of(session.project, session.selected[0])) and line != self.canvas.line:
            self.show_line(line)

    def _forget(self) -> None:
        self._chosen = False

    def _list_lines(self) -> None:
        project = self._session.project
        if not self.isVisible() or project is self._listed_for:
            return
        self._listed_for, self._lines = project, grid_lines(project)
        stays = self._chosen and (self.canvas.line in self._lines or self.canvas.elevation.members)
        if self._lines and not stays:
            self._chosen = True
            self.canvas.show_line(self._lines[0])
        if self._chosen and self.canvas.line not in self._lines:
            self._lines.append(self.canvas.line)
        self.box.clear()
        self.box.addItems(
            [
                f"{line.place}   {tr('Truss {number}', number=line.name) if line.is_truss else line.name}"
                for line in self._lines
            ]
        )
        self.box.setCurrentIndex(self._lines.index(self.canvas.line) if self._chosen else -1)
