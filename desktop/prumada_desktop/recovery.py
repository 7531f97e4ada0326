"""Offers back the unsaved work of windows that crashed."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QFileInfo, QLocale
from PySide6.QtWidgets import QWidget

from prumada.model.project import Project
from prumada_desktop.autosave import Autosave, Copy, abandoned_copies
from prumada_desktop.file_commands import FileCommands
from prumada_desktop.i18n import language, tr
from prumada_desktop.saving import ask
from prumada_desktop.session import Session


def offer_recovery(window: QWidget, session: Session, files: FileCommands, autosave: Autosave) -> None:
    """One at a time, until one is recovered. What is neither recovered nor discarded waits for the next start."""

    def offer(copies: Sequence[Copy]) -> None:
        if not copies:
            return
        copy, others = copies[0], copies[1:]
        if not (copy.claim() and copy.path.exists()):
            offer(others)
            return

        def take(project: Project, _fingerprint: str | None) -> None:
            origin = copy.origin()
            session.open(project, Path(origin.path) if origin.path else None, origin.fingerprint, unsaved=True)
            autosave.adopt(copy)

        def discard() -> None:
            copy.remove()
            offer(others)

        def put_off() -> None:
            copy.release()
            offer(others)

        answers = {tr("Recover"): lambda: files.load(copy.path, take), tr("Discard"): discard, tr("Not now"): put_off}
        ask(window, _question(copy, len(others)), answers)

    offer(abandoned_copies())


def _question(copy: Copy, others: int) -> str:
    origin = copy.origin()
    time = QLocale(language().code).toString(QFileInfo(copy.path).lastModified(), "d MMM yyyy, HH:mm")
    text = tr(
        "Prumada stopped with unsaved changes to {name}. A copy of {time} was kept. "
        "Recovering it changes no file until you save.",
        name=origin.path or origin.name or tr("New building"),
        time=time,
    )
    if others:
        text += "\n\n" + tr("Other copies waiting: {count}. Each new window offers them.", count=others)
    return text
