"""Small questions and messages."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLabel,
    QLineEdit,
    QMessageBox,
    QVBoxLayout,
    QWidget,
)

from prumada.findings import InputError
from prumada_desktop import theme
from prumada_desktop.forms.editors import Number
from prumada_desktop.forms.form import Draft, Field
from prumada_desktop.i18n import settings, tr


class Dialog(QDialog):
    """A body above OK and Cancel. `confirm` does the work, and returns False to stay open."""

    def __init__(self, parent: QWidget, title: str, accept_text: str | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        if accept_text:
            self.buttons.button(QDialogButtonBox.StandardButton.Ok).setText(accept_text)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.body = QVBoxLayout()
        outer = QVBoxLayout(self)
        outer.addLayout(self.body, 1)
        outer.addWidget(self.buttons)

    def confirm(self) -> bool:
        return True

    def accept(self) -> None:
        commit_typing()
        if self.confirm():
            super().accept()


class PreviewDialog(Dialog):
    """Enter in a field shows what the value does, and does not close the dialog."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(self.focusWidget(), QLineEdit)):
            super().keyPressEvent(event)


class RefusalLabel(QLabel):
    """Why a dialog's values cannot be taken as they stand."""

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.setStyleSheet(f"color: {theme.RED}; font-weight: bold")

    def show_error(self, error: InputError | None) -> None:
        self.setText(tr(error.finding.message) if error else "")


def commit_typing() -> None:
    """A value being typed is taken when its field loses the focus, which a shortcut alone does not cause."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()
        focused.setFocus()


def tell(
    parent: QWidget, text: str, kind: QMessageBox.Icon = QMessageBox.Icon.Warning, details: str = ""
) -> QMessageBox:
    box = QMessageBox(kind, "Prumada", text, QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box


def ask_to_save(parent: QWidget, name: str, save: Callable[[], None], discard: Callable[[], None]) -> None:
    buttons = QMessageBox.StandardButton
    box = tell(parent, tr("Save the changes to {name}?", name=name), QMessageBox.Icon.Question)
    box.setStandardButtons(buttons.Save | buttons.Discard | buttons.Cancel)
    box.setDefaultButton(buttons.Save)
    actions: dict[int, Callable[[], None]] = {buttons.Save: save, buttons.Discard: discard}
    box.finished.connect(lambda answer: actions.get(answer, lambda: None)())


def ask_file(
    parent: QWidget, title: str, kinds: str, chosen: Callable[[Path], None], save_as: str | None = None
) -> None:
    """To open a file or, given a name to suggest, to write one."""
    dialog = QFileDialog(parent, title, str(settings().value("folder", str(Path.home()))), kinds)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if save_as:
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(Path(save_as).suffix)
        dialog.selectFile("".join("-" if letter in '\\/:*?"<>|' else letter for letter in save_as))
    else:
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)

    def take() -> None:
        path = Path(dialog.selectedFiles()[0])
        settings().setValue("folder", str(path.parent))
        chosen(path)

    dialog.accepted.connect(take)
    dialog.open()


def ask_length(parent: QWidget, title: str, label: str, length: float, chosen: Callable[[float], None]) -> None:
    dialog = Dialog(parent, title)
    editor = Number()
    draft = Draft((length,), [Field(label, "0", editor)])
    dialog.body.addWidget(draft)
    dialog.accepted.connect(lambda: chosen(draft.record[0]))
    dialog.open()
    editor.line.setFocus()
    editor.line.selectAll()
