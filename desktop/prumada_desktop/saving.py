"""Saving the open project, and the questions that keep work from being lost."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from prumada.findings import InputError
from prumada.model.project_file import fingerprint, save_project
from prumada_desktop.dialogs.prompts import ask_file, ask_to_save, commit_typing
from prumada_desktop.i18n import tr
from prumada_desktop.recent import remember_file
from prumada_desktop.session import Session

Then = Callable[[], object]


class Saver(QObject):
    """`then` is done only once the project is on the disk."""

    saved = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session

    def save(self, then: Then = lambda: None) -> None:
        commit_typing()
        if self._session.path:
            self._save_to(self._session.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Then = lambda: None) -> None:
        commit_typing()
        name = self._session.path.name if self._session.path else f"{self._session.project.name or 'Prumada'}.prumada"
        ask_file(self._window, tr("Save as"), "Prumada (*.prumada)", lambda path: self._save_to(path, then), name)

    def leave_project(self, then: Callable[[], None]) -> None:
        """Do `then`, once any unsaved work is saved or knowingly given up."""
        commit_typing()
        if self._session.has_unsaved_work:
            ask_to_save(self._window, self._session.project.name, lambda: self.save(then), then)
        else:
            then()

    def _save_to(self, path: Path, then: Then) -> None:
        session, write = self._session, partial(self._write, path, then)
        is_own_file = session.path is not None and path.resolve() == session.path.resolve()
        try:
            found = fingerprint(path) if is_own_file else session.fingerprint
        except InputError as error:
            self._offer_elsewhere(
                tr(error.finding.message), then, {tr("Try again"): partial(self._save_to, path, then)}
            )
            return
        if found == session.fingerprint:
            write()
        elif found is None:
            text = tr("{path} has been moved or deleted since it was opened or last saved.", path=str(path))
            self._offer_elsewhere(text, then, {tr("Save it there again"): write})
        else:
            text = tr(
                "{path} has been changed by another program or window since it was opened or last saved. "
                "If you replace it, that version becomes its backup, until the next save.",
                path=str(path),
            )
            self._offer_elsewhere(text, then, {tr("Replace it"): write})

    def _write(self, path: Path, then: Then) -> None:
        session = self._session
        try:
            session.fingerprint = save_project(session.project, path, backup=True)
        except InputError as error:
            self._offer_elsewhere(
                tr(error.finding.message), then, {tr("Try again"): partial(self._save_to, path, then)}
            )
            return
        session.path = path
        session.history.setClean()
        remember_file(path)
        self.saved.emit()
        then()

    def _offer_elsewhere(self, text: str, then: Then, others: Mapping[str, Then]) -> None:
        ask(self._window, text, {tr("Save as…"): partial(self.save_as, then), **others, tr("Cancel"): lambda: None})


def ask(window: QWidget, text: str, answers: Mapping[str, Then]) -> None:
    """A button for each answer. Enter gives the first, and Escape the last."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Prumada", text, QMessageBox.StandardButton.NoButton, window)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = [box.addButton(title, QMessageBox.ButtonRole.ActionRole) for title in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    actions: dict[object, Then] = dict(zip(buttons, answers.values(), strict=True))
    box.finished.connect(lambda _: actions.get(box.clickedButton(), actions[buttons[-1]])())
    box.open()
