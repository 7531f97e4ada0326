"""The real application, with faults put into it. `crashing_window.py SETTINGS` runs until it is killed."""

import sys
import threading

from msgspec.structs import replace
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QMessageBox, QWidget

from prumada_desktop import app, autosave, i18n
from prumada_desktop.session import blank_project

QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
i18n.settings().setValue("language", "en")
autosave.DELAY_MS = 10
application, window = app.start(None)


class Faulty(QWidget):
    """An error while Qt lays out can crash PySide 6.12."""

    def sizeHint(self):
        raise LookupError("no size")


def fail_to_paint(painter):
    raise OverflowError("no picture")


def fail_in_a_slot():
    raise FloatingPointError("no slot")


def misbehave():
    window.session.open(blank_project(), None, unsaved=True)
    window.workspace.canvas.paint_picture = fail_to_paint
    window.session.changed.connect(fail_in_a_slot)
    window.statusBar().addPermanentWidget(Faulty())
    (thread := threading.Thread(target=lambda: 1 / 0)).start()
    thread.join()
    for number in range(20):
        window.session.edit("edit", replace(window.session.project, name=f"Edit {number}"))
        window.workspace.canvas.repaint()
        application.processEvents()
    print(sum(box.isVisible() for box in window.findChildren(QMessageBox)), flush=True)


QTimer.singleShot(0, misbehave)
application.exec()
