"""Errors that nobody expected: each is logged and told once, and the window goes on."""

import logging
import platform
import sys
import threading
import traceback
from contextlib import closing, suppress
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QMainWindow, QMessageBox

from prumada.findings import PrumadaError
from prumada.language import msg
from prumada_desktop.dialogs.prompts import tell
from prumada_desktop.i18n import settings, tr
from prumada_desktop.overrides import guard_overrides

_LOG_BYTES = 500_000
_OLDER_LOGS = 2
_MESSAGE_MS = 12_000
_LONGEST_SUMMARY = 300


class ReportedError(PrumadaError):
    """Stands for an unexpected error that has been reported, so that whoever waited for the work can wind up."""

    def __init__(self) -> None:
        super().__init__("unexpected-error", "", msg("The work stopped on an unexpected error. Nothing was changed."))


class Reporter(QObject):
    """Tells a window's errors."""

    # For an error met on another thread or while painting, when no message can be shown yet.
    met = Signal(object)

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._seen: set[object] = set()
        self._is_telling = False
        self.met.connect(self._report_once, Qt.ConnectionType.QueuedConnection)
        guard_overrides()

    def report(self, error: BaseException) -> None:
        if not isinstance(error, PrumadaError):
            self._report_once(error)
        elif not isinstance(error, ReportedError):
            tell(self._window, tr(error.finding.message))

    def _report_once(self, error: BaseException) -> None:
        """A view that fails at every repaint must not bury the window in messages, nor fill the log."""
        if isinstance(error, KeyboardInterrupt):
            self._window.close()
            return
        last = traceback.extract_tb(error.__traceback__)[-1:]
        place = type(error), *((frame.filename, frame.lineno) for frame in last)
        summary = tr(error.finding.message) if isinstance(error, PrumadaError) else repr(error)[:_LONGEST_SUMMARY]
        trace = "".join(traceback.format_exception(error))
        is_new = place not in self._seen
        self._seen.add(place)
        logged = not is_new or _log(trace)
        if self._is_telling or not is_new:
            self._window.statusBar().showMessage(
                tr("Unexpected error: {error}. See {path}", error=summary, path=str(log_path())), _MESSAGE_MS
            )
            return
        text = tr(
            "Prumada met an unexpected error: {error}\nThe project is still open, and can be saved.", error=summary
        )
        if logged:
            text += "\n\n" + tr("The details are in {path}", path=str(log_path()))
        self._is_telling = True
        tell(self._window, text, QMessageBox.Icon.Critical, trace).finished.connect(self._told)

    def _told(self) -> None:
        self._is_telling = False


def install(window: QObject) -> None:
    """From now on, an error that nothing catches, on any thread, is reported in the window."""
    reporter = reporter_of(window)
    assert reporter
    sys.excepthook = lambda _kind, error, _trace: reporter.met.emit(error)
    threading.excepthook = lambda failure: reporter.met.emit(failure.exc_value)


def reporter_of(part: QObject) -> Reporter | None:
    """That of the window to which `part` belongs."""
    while (parent := QObject.parent(part)) is not None:
        part = parent
    return part.findChild(Reporter)


def log_path() -> Path:
    return Path(settings().fileName()).with_name("errors.log")


def _log(trace: str) -> bool:
    """The file is held only while it is written, since other windows share it. False if it cannot be opened."""
    from importlib.metadata import version
    from logging.handlers import RotatingFileHandler

    versions = f"Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
    with suppress(ImportError):
        versions = f"Prumada {version('prumada')}, {versions}"
    try:
        log_path().parent.mkdir(parents=True, exist_ok=True)
        with closing(RotatingFileHandler(log_path(), "a", _LOG_BYTES, _OLDER_LOGS, "utf-8", errors="replace")) as file:
            file.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            file.emit(logging.makeLogRecord({"msg": f"{versions}\n{trace}"}))
    except OSError:
        return False
    return True
