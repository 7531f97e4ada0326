"""Long work on a thread, with progress and cancelling."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QMetaMethod, QObject, QThread, Signal

from prumada.findings import PrumadaError
from prumada.language import Message
from prumada.progress import CancelledError, Progress
from prumada_desktop.crashes import ReportedError, reporter_of

T = TypeVar("T")

_REPORT_INTERVAL = 0.05


@dataclass
class _Job:
    work: Callable[[Progress], Any]
    deliver: Callable[[Any], None]
    cancelled: bool = False
    result: Any = None
    error: BaseException | None = None


class _Thread(QThread):
    progressed = Signal(float, object)

    def __init__(self, job: _Job, parent: QObject) -> None:
        super().__init__(parent)
        self.job = job
        self._reported = 0.0

    def run(self) -> None:
        try:
            self.job.result = self.job.work(self._progress)
        except CancelledError:
            self.job.cancelled = True
        except BaseException as error:  # whatever it is, the window reports it
            self.job.error = error

    def _progress(self, fraction: float, activity: Message) -> None:
        if self.job.cancelled:
            raise CancelledError
        if time.monotonic() - self._reported > _REPORT_INTERVAL:
            self._reported = time.monotonic()
            self.progressed.emit(fraction, activity)


class Worker(QObject):
    """Runs one job at a time. A new job cancels the one before it, whose result is never delivered.

    With `in_turn`, it waits for the one before it instead. An unexpected error is reported in the window, and so is any
    other if nothing listens to `failed`.
    """

    progressed = Signal(float, object)
    busy_changed = Signal()
    failed = Signal(object)  # a PrumadaError

    def __init__(self, parent: QObject, *, in_turn: bool = False) -> None:
        super().__init__(parent)
        self._in_turn, self._is_retired = in_turn, False
        self._thread: _Thread | None = None
        self._waiting: deque[_Job] = deque()

    @property
    def busy(self) -> bool:
        return self._thread is not None

    def start(self, work: Callable[[Progress], T], deliver: Callable[[T], None]) -> None:
        """`work` runs on the thread; `deliver` gets its result on the window's."""
        if self._is_retired:
            return
        if not self._in_turn:
            self.cancel()
        self._waiting.append(_Job(work, deliver))
        if not self.busy:
            self._start_waiting()
            self.busy_changed.emit()

    def cancel(self) -> None:
        self._waiting.clear()
        if self._thread:
            self._thread.job.cancelled = True

    def stop(self) -> None:
        """Cancel and wait, since a thread must not outlive its owner."""
        self.cancel()
        if self._thread:
            self._thread.wait()

    def retire(self) -> None:
        """Cancel, and take no more jobs: signals are still delivered to a window that has closed."""
        self._is_retired = True
        self.cancel()

    def _start_waiting(self) -> None:
        if self._waiting:
            self._thread = _Thread(self._waiting.popleft(), self)
            self._thread.progressed.connect(self.progressed)
            self._thread.finished.connect(self._finish)
            self._thread.start(QThread.Priority.LowPriority)

    def _finish(self) -> None:
        thread, self._thread = self._thread, None
        if thread is None:
            return
        thread.wait()
        thread.deleteLater()
        job = thread.job
        self._start_waiting()
        try:
            if job.error and not job.cancelled:
                self._fail(job.error)
            elif not job.cancelled:
                job.deliver(job.result)
        finally:
            self.busy_changed.emit()

    def _fail(self, error: BaseException) -> None:
        is_expected = isinstance(error, PrumadaError)
        if not (is_expected and self.isSignalConnected(QMetaMethod.fromSignal(self.failed))):
            if (reporter := reporter_of(self)) is None:
                raise error
            reporter.report(error)
        self.failed.emit(error if is_expected else ReportedError())
