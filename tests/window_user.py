"""Works the window as a person does: with the mouse and the keyboard."""

from functools import cache

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QWidget,
)

from prumada.model.edits import structural_part
from prumada.pipeline import process
from prumada_desktop.worker import Worker

LEFT = Qt.MouseButton.LeftButton
CTRL = Qt.KeyboardModifier.ControlModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier
PLAIN = Qt.KeyboardModifier.NoModifier
PATIENCE_MS = 120_000

_processed = cache(process)


def processed(project):
    """Its results, worked out once for all the tests that only read them."""
    return _processed(structural_part(project))


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.workspace, self.session, self.processor = window.workspace, window.session, window.processor
        self.canvas = window.workspace.canvas

    @property
    def project(self):
        return self.session.project

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def settle(self):
        """Until no worker is busy."""
        self.wait(lambda: not any(worker.busy for worker in self.window.findChildren(Worker)))
        QApplication.processEvents()

    def key(self, key, modifier=PLAIN):
        self.window.activateWindow()
        self.wait(self.window.isActiveWindow)
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)

    def press(self, name, within=None):
        """The button with this object name."""
        QApplication.processEvents()
        button = next(each for each in (within or self.window).findChildren(QAbstractButton, name) if each.isVisible())
        QTest.mouseClick(button, LEFT)

    def command(self, name):
        """Its toolbar button."""
        QApplication.processEvents()
        action = self.window.commands.actions[name]
        button = next(
            each for each in action.associatedObjects() if isinstance(each, QAbstractButton) and each.isVisible()
        )
        QTest.mouseClick(button, LEFT)

    def go_to(self, page):
        tabs = self.workspace.tabs
        QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(self.workspace.pages.indexOf(page)).center())
        self.settle()

    def tab(self, tabs, index):
        QTest.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(index).center())
        self.settle()

    def row(self, table, row, column=0):
        index = table.model().index(row, column)
        table.scrollTo(index)
        QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center())

    def pixel(self, point):
        QApplication.processEvents()
        return self.canvas.view.to_screen(point).toPoint()

    def click(self, *points, modifier=PLAIN):
        """On the plan, in metres."""
        for point in points:
            QTest.mouseMove(self.canvas, self.pixel(point))
            QTest.mouseClick(self.canvas, LEFT, modifier, self.pixel(point))

    def drag(self, widget, start, end, button=LEFT):
        QTest.mousePress(widget, button, pos=start)
        for position in ((start + end) / 2, end):
            QTest.mouseMove(widget, position)
        QTest.mouseRelease(widget, button, pos=end)

    def field(self, path, within=None):
        QApplication.processEvents()
        return next(each for each in (within or self.window).findChildren(QWidget, path) if each.isVisible())

    def type(self, path, text, within=None):
        line = self.field(path, within).line
        line.window().activateWindow()
        self.wait(line.window().isActiveWindow)
        QTest.mouseClick(line, LEFT, pos=QPoint(5, 5))
        line.setFocus()
        QTest.keyClick(line, Qt.Key.Key_A, CTRL)
        QTest.keyClicks(line, text)
        QTest.keyClick(line, Qt.Key.Key_Tab)

    def choose(self, choice, text, within=None):
        """The first option that contains the text, in a Choice or the field with that path."""
        box = (self.field(choice, within) if isinstance(choice, str) else choice).box
        index = box.findText(text, Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchCaseSensitive)
        assert index >= 0, f"no option {text!r}"
        box.showPopup()
        box.view().setCurrentIndex(box.model().index(index, 0))
        QTest.keyClick(box.view(), Qt.Key.Key_Return)

    def dialog(self, kind=QDialog):
        def found():
            return [each for each in self.window.findChildren(kind) if each.isVisible()]

        self.wait(found)
        return found()[-1]

    def confirm(self, dialog):
        QTest.mouseClick(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok), LEFT)

    def answer_file(self, path):
        line = self.dialog(QFileDialog).findChild(QLineEdit, "fileNameEdit")
        line.setText(str(path))
        QTest.keyClick(line, Qt.Key.Key_Return)

    def dismiss(self, button=QMessageBox.StandardButton.Ok):
        """Read the message that is showing, and answer it."""
        box = self.dialog(QMessageBox)
        text = box.text()
        QTest.mouseClick(box.button(button), LEFT)
        return text

    def open(self, project):
        self.session.open(project, None)
        QApplication.processEvents()

    def open_analysed(self, project, page=None):
        self.open(project)
        self.processor.adopt(processed(project))
        if page:
            self.go_to(page)
        return page

    def analyse(self):
        self.key(Qt.Key.Key_F5)
        self.settle()
        return self.processor.current_results
