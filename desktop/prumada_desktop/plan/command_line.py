"""The line under the plan: the tool's prompt, and a place to type a point or a command's name."""

import unicodedata
from collections.abc import Iterable

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QGridLayout, QLabel, QLineEdit, QWidget

from prumada.findings import InputError
from prumada_desktop import theme
from prumada_desktop.i18n import settings, tr
from prumada_desktop.plan.tool_canvas import ToolCanvas


class CommandLine(QWidget):
    def __init__(self, canvas: ToolCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._actions: dict[str, QAction] = {}
        self.prompt, self.reading = (QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText) for _ in range(2))
        self.line = QLineEdit(placeholderText=tr("x;y   @dx;dy   @distance<angle   or a command"))
        self.unit = QComboBox()
        self.unit.setToolTip(tr("The unit of typed numbers that name none."))
        self.unit.addItems(["m", "cm"])
        self.unit.setCurrentText(str(settings().value("typed_unit", "m")))
        self._completer = QCompleter(self, caseSensitivity=Qt.CaseSensitivity.CaseInsensitive)
        self._completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        self.line.setCompleter(self._completer)
        # Two lines are kept for the prompt, or the plan would jump under the pointer as it changed.
        self.prompt.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.prompt.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.reading.setWordWrap(False)
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 0, 4, 2)
        grid.setVerticalSpacing(0)
        grid.addWidget(self.prompt, 0, 0, 1, 3)
        for column, widget in enumerate((self.line, self.unit, self.reading)):
            grid.addWidget(widget, 1, column)
        grid.setColumnStretch(0, 1)

        self.line.textChanged.connect(self._read)
        self.line.returnPressed.connect(self._enter)
        self.unit.currentTextChanged.connect(lambda unit: settings().setValue("typed_unit", unit))
        self.unit.currentTextChanged.connect(self._read)
        canvas.tool_changed.connect(self.show_prompt)
        canvas.typing.connect(self._begin)

    def offer(self, actions: Iterable[QAction]) -> None:
        """Each answers to its text, with or without accents, or to the start of it."""
        named = {action.text().removesuffix("…"): action for action in actions}
        self._actions = {_bare(name): action for name, action in named.items()}
        self._completer.setModel(QStringListModel(sorted(named), self._completer))

    def show_prompt(self) -> None:
        self.prompt.setStyleSheet("")
        self.prompt.setText(self._canvas.tool.prompt)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()

    def _begin(self, text: str) -> None:
        self.line.setFocus()
        self.line.setText(text)

    def _read(self) -> None:
        """Shows how the text will be taken, since a comma can be read two ways."""
        try:
            point = self._canvas.typed_point(self.line.text(), self.unit.currentText())
            self.reading.setText("" if self._canvas.tool.takes_angle else self._canvas.place_text(point))
        except InputError:
            self.reading.clear()

    def _enter(self) -> None:
        text = self.line.text().strip()
        if text[:1].isalpha():
            self._run(text)
            return
        try:
            self._canvas.enter(text, self.unit.currentText())
        except InputError as error:
            self._refuse(tr(error.finding.message))
        else:
            self._leave()

    def _run(self, text: str) -> None:
        names = [name for name, action in self._actions.items() if name.startswith(_bare(text)) and action.isEnabled()]
        if names:
            self._leave()
            self._actions[min(names, key=len)].trigger()
        else:
            self._refuse(tr("No command starts with “{text}”.", text=text))

    def _refuse(self, reason: str) -> None:
        self.prompt.setStyleSheet(f"color: {theme.STATUS['fail']}")
        self.prompt.setText(reason)
        self.line.selectAll()

    def _leave(self) -> None:
        self.line.clear()
        self.show_prompt()
        self._canvas.setFocus()


def _bare(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", text.lower()) if not unicodedata.combining(letter))
