"""Errors that nobody expected."""

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from prumada_desktop.window import MainWindow


def install(window: "MainWindow") -> None:
    """From now on, an error that nothing catches is reported in the window."""
    sys.excepthook = lambda _kind, error, _trace: window.report(error)
