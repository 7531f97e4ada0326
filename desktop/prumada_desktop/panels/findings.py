"""Errors and warnings about the project as it stands, each a click from its place."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView, QPushButton

from prumada.drafting.locating import place_of
from prumada.drafting.model_checks import Correction, check_model, correction_for
from prumada.findings import Finding
from prumada.model.edits import structural_part
from prumada.model.project import Project
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.plain_text import as_caption
from prumada_desktop.processor import Processor
from prumada_desktop.session import Session
from prumada_desktop.tables import Cell, Table
from prumada_desktop.worker import Worker

_MOST_WRAPPED = 40
_MOST_MARKED = 100


class FindingsPanel(Table):
    """Those of the results while they are current, and otherwise those of the drawing alone."""

    located = Signal(object)
    faults_changed = Signal(object)  # the storey and Ref of each member whose error stops the analysis

    def __init__(self, session: Session, processor: Processor) -> None:
        super().__init__(stretch_last=False)
        self._session, self._processor = session, processor
        self._worker = Worker(self)
        self._checked: Project | None = None
        self._of_drawing: Sequence[Finding] = ()
        self._findings: Sequence[Finding] = ()
        self._icons = {severity: theme.icon(*look) for severity, look in theme.SEVERITY.items()}
        self.horizontalHeader().hide()
        self.horizontalHeader().setMinimumSectionSize(0)
        self.chosen.connect(self._locate)
        session.changed.connect(self._check)
        processor.changed.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows()

    def _locate(self, row: int) -> None:
        if row < len(self._findings):
            self.located.emit(self._findings[row])

    def _check(self) -> None:
        if (project := structural_part(self._session.project)) != self._checked:
            self._checked = project
            self._worker.start(lambda progress: check_model(project, progress), self._take)

    def _take(self, findings: Sequence[Finding]) -> None:
        self._of_drawing = findings
        self._refresh()

    def _refresh(self) -> None:
        project, error, results = self._session.project, self._processor.error, self._processor.current_results
        if results:
            self._findings = results.findings
        else:
            found = [error.finding, *self._of_drawing] if error else self._of_drawing
            self._findings = list({each.message: each for each in found}.values())
        errors = [] if results else [each for each in self._findings if each.severity == "error"][:_MOST_MARKED]
        self.faults_changed.emit([place for each in errors if (place := place_of(project, each))])
        cells = [
            Cell(tr(each.message), tip=tr(each.message), icon=self._icons[each.severity]) for each in self._findings
        ]
        if not (results or error):
            cells.append(Cell(tr("The project as it stands has not been analysed."), theme.FAINT))
        self.show_rows(["", ""], [[cell, ""] for cell in cells or [Cell(tr("Nothing to report."), theme.FAINT)]])
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(1, 0)
        for row, finding in enumerate(self._findings):
            if correction := correction_for(project, finding):
                self._offer(row, correction)
        self._fit_rows()

    def _offer(self, row: int, correction: Correction) -> None:
        session, button = self._session, QPushButton(as_caption(tr(correction.label)))
        button.setObjectName("correct")
        button.clicked.connect(lambda: session.edit(tr("correction"), correction.apply(session.project)))
        self.setIndexWidget(self.model().index(row, 1), button)
        self.setColumnWidth(1, max(self.columnWidth(1), button.sizeHint().width() + 8))

    def _fit_rows(self) -> None:
        """Wrapping is slow to measure, so a long list keeps to one line each, with the rest in a tooltip."""
        self.setWordWrap(len(self._findings) <= _MOST_WRAPPED)
        if self.wordWrap():
            self.resizeRowsToContents()
