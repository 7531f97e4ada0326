"""A copy of unsaved work, kept up to date off the window's thread, which outlives a crash."""

import json
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

import msgspec
from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from prumada.files import write_bytes
from prumada.model.project import Project
from prumada.model.project_file import save_project
from prumada_desktop.i18n import settings
from prumada_desktop.session import Session

DELAY_MS = 2000


@dataclass(frozen=True)
class Origin:
    """The project's name, and its own file as the window last knew it."""

    name: str = ""
    path: str | None = None
    fingerprint: str | None = None


class Copy:
    """A project file and a note of its origin. They are a window's while it holds their lock, which a crash frees."""

    def __init__(self, path: Path) -> None:
        self.path, self._note = path, path.with_suffix(".json")
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)  # age alone never frees it

    def claim(self) -> bool:
        with suppress(OSError):
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def origin(self) -> Origin:
        try:
            return msgspec.convert(json.loads(self._note.read_bytes()), Origin)
        except (OSError, ValueError, msgspec.ValidationError):
            return Origin()

    def write(self, project: Project, origin: Origin) -> None:
        self.claim()
        write_bytes(self._note, json.dumps(asdict(origin)).encode())
        save_project(project, self.path)

    def remove(self) -> None:
        for path in (self.path, self._note):
            with suppress(OSError):
                path.unlink()
        self.release()


class Autosave(QObject):
    failed = Signal(object)  # once, until a copy has been written again

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session, self._copy = session, _new_copy()
        self._kept: Project | None = None
        self._is_failing = self._is_closed = False
        # One thread takes writing and removing in order, so a late copy never follows the save that made it needless.
        self._thread = ThreadPoolExecutor(1, "autosave")
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self.keep)
        session.opened.connect(self._drop)
        session.changed.connect(self._follow)
        session.history.cleanChanged.connect(self._follow)

    def keep(self) -> None:
        """Start writing the copy now, if it is behind."""
        session = self._session
        if session.has_unsaved_work and session.project is not self._kept and not self._is_closed:
            self._kept = session.project
            path = str(session.path.absolute()) if session.path else None
            origin = Origin(session.project.name, path, session.fingerprint)
            self._thread.submit(self._write, self._copy, session.project, origin)

    def wait(self) -> None:
        """Until the disk has all that was started."""
        if not self._is_closed:
            self._thread.submit(lambda: None).result()

    def adopt(self, copy: Copy) -> None:
        """The session has just been opened from this copy, which therefore stays until the work is saved."""
        self._copy, self._kept = copy, self._session.project

    def close(self) -> None:
        """The work is saved, or knowingly given up."""
        self._drop()
        self._is_closed = True
        self._thread.shutdown()

    def _follow(self) -> None:
        if not self._session.has_unsaved_work:
            self._drop()
        elif not self._timer.isActive():  # restarting it would put the copy off for as long as the edits went on
            self._timer.start()

    def _drop(self) -> None:
        if self._kept is not None:
            self._thread.submit(self._copy.remove)
            self._copy, self._kept = _new_copy(), None

    def _write(self, copy: Copy, project: Project, origin: Origin) -> None:
        try:
            copy.write(project, origin)
        except Exception as error:  # the executor would swallow it
            if not self._is_failing:
                self.failed.emit(error)
            self._is_failing = True
        else:
            self._is_failing = False


def recovery_folder() -> Path:
    return Path(settings().fileName()).with_name("recovery")


def abandoned_copies() -> list[Copy]:
    """Those that no running window holds, newest first."""
    found = {}
    for copy in map(Copy, {path.with_suffix(".prumada") for path in recovery_folder().glob("[!.]*")}):
        if copy.claim():
            try:
                found[copy] = copy.path.stat().st_mtime
            except OSError:  # its window stopped before the first copy was whole
                copy.remove()
            copy.release()
    return sorted(found, key=found.__getitem__, reverse=True)


def _new_copy() -> Copy:
    return Copy(recovery_folder() / f"{uuid.uuid4().hex}.prumada")
