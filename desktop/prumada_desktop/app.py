"""`prumada-desktop [FILE]`: opens the window on a project or a DXF."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from prumada_desktop.environment import NO_DISPLAY, obstacle

# Qt is imported only once it is known to load.
if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

    from prumada_desktop.window import MainWindow


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="prumada-desktop", description="Opens the Prumada window.")
    parser.add_argument("file", type=Path, nargs="?", metavar="FILE", help="a .prumada project or a DXF")
    options = parser.parse_args(arguments)
    if problem := obstacle(needs_window=True):
        print(problem, file=sys.stderr)
        return 2
    application, _window = start(options.file)
    return application.exec()


def start(file: Path | None) -> "tuple[QApplication, MainWindow]":
    """Everything that comes before the event loop. The window lives only while the caller holds it."""
    gc.disable()  # importing makes many objects and no garbage
    application = _application()

    from prumada_desktop import crashes
    from prumada_desktop.file_opener import FileOpener
    from prumada_desktop.interpreter import import_when_idle, share_with_workers
    from prumada_desktop.theme import set_up
    from prumada_desktop.window import MainWindow

    set_up(application)
    window = MainWindow()
    share_with_workers(application)
    crashes.install(window)
    if sys.platform == "darwin":
        application.installEventFilter(FileOpener(window, window.files.open_path))
    window.showMaximized()
    if file:
        window.files.open_path(file)
    window.offer_recovery()
    import_when_idle(window)
    return application, window


def _application() -> "QApplication":
    """Qt aborts if it cannot reach the display, so this is the last chance to say why."""
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    def explain_failure(kind: QtMsgType, context: object, message: str) -> None:
        print(message if kind != QtMsgType.QtFatalMsg else NO_DISPLAY, file=sys.stderr, flush=True)
        if kind == QtMsgType.QtFatalMsg:
            os._exit(2)

    qInstallMessageHandler(explain_failure)
    application = QApplication(sys.argv[:1])
    qInstallMessageHandler(None)
    return application
