"""Keeps the analysis and the design in step with the project, and knows when they are not."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from prumada.findings import PrumadaError
from prumada.model.edits import structural_part
from prumada.progress import Progress
from prumada_desktop.session import Session
from prumada_desktop.worker import Worker

if TYPE_CHECKING:
    from prumada.analysis.building import Analysis
    from prumada.analysis.structure import FloorCache
    from prumada.pipeline import Results

_LIVE_DELAY_MS = 250


class Processor(QObject):
    """`analysis` and `results` are the latest there are; the `current_` ones are None if those are outdated."""

    changed = Signal()
    finished = Signal()  # a run that the user asked for
    failed = Signal(object)
    _analysed = Signal(object)

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self.worker = Worker(self)
        self.analysis: Analysis | None = None
        self.results: Results | None = None
        self.error: PrumadaError | None = None  # why the project as it stands cannot be analysed
        self.live = False
        self._asked = False
        self._cache: FloorCache | None = None
        self._project = structural_part(session.project)
        self._timer = QTimer(self, singleShot=True, interval=_LIVE_DELAY_MS)
        self._timer.timeout.connect(self.refresh)
        self._analysed.connect(self._take_analysis)
        self.worker.failed.connect(self._take_error)
        self.worker.busy_changed.connect(self.changed)
        session.opened.connect(self._forget)
        session.changed.connect(self._follow)

    @property
    def current_analysis(self) -> Analysis | None:
        return self.analysis if self.analysis and self.analysis.project == self._project else None

    @property
    def current_results(self) -> Results | None:
        return self.results if self.results and self.results.project == self._project else None

    def run(self) -> None:
        self.refresh()
        self._asked = True

    def refresh(self) -> None:
        """Run quietly: a fault goes to the findings, not to a dialog."""
        from prumada.analysis.structure import FloorCache
        from prumada.pipeline import process

        if self._cache is None:
            self._cache = FloorCache()
        self._timer.stop()
        self._asked, self.error = False, None
        project = self._project

        def work(progress: Progress) -> Results:
            results = process(project, progress, self._cache, self._analysed.emit)
            results.findings, results.verdicts  # noqa: B018  (worked out here, to spare the window's thread)
            return results

        self.worker.start(work, self._take_results)

    def adopt(self, results: Results) -> None:
        """Take results that were worked out elsewhere, if they are of the project as it stands."""
        if results.project == self._project:
            self._timer.stop()
            self.analysis, self.results, self.error = results.analysis, results, None
            self.changed.emit()

    def set_live(self, live: bool) -> None:
        self.live = live
        if live and not self.current_results and not self.worker.busy:
            self.refresh()

    def _forget(self) -> None:
        self.worker.cancel()
        self.analysis = self.results = self.error = None
        self._project = structural_part(self._session.project)
        self._schedule()

    def _follow(self) -> None:
        project = structural_part(self._session.project)
        if project != self._project:
            self._project, self.error = project, None
            self.worker.cancel()
            self._schedule()

    def _schedule(self) -> None:
        if self.live:
            self._timer.start()
        self.changed.emit()

    def _take_analysis(self, analysis: Analysis) -> None:
        if analysis.project == self._project:
            self.analysis = analysis
            self.changed.emit()

    def _take_results(self, results: Results) -> None:
        self.analysis, self.results = results.analysis, results
        self.changed.emit()
        if self._asked:
            self.finished.emit()

    def _take_error(self, error: PrumadaError) -> None:
        self.error = error
        if self._asked:
            self.failed.emit(error)
