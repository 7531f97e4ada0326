"""Lets the window and its workers share one Python interpreter."""

import gc
import importlib
import sys

from PySide6.QtCore import QObject, QTimer

from prumada_desktop.worker import Worker

_TURN_SECONDS = 0.0001
_COLLECTION_MS = 250
_ROUNDS_PER_SWEEP = 240
_IMPORT_MS = 100
# Each builds on those before it, so that none holds the window for long.
_WANTED_SOON = (
    "scipy.sparse",
    "scipy.linalg",
    "scipy.sparse.csgraph",
    "scipy.special",
    "scipy.spatial",
    "scipy.optimize",
    "prumada.analysis.building",
    "prumada.design.floors",
    "prumada.pipeline",
)


def share_with_workers(owner: QObject) -> None:
    """Short turns keep the window quick. Cycles are collected on its thread, the only one that may free widgets."""
    sys.setswitchinterval(_TURN_SECONDS)
    gc.disable()
    gc.freeze()  # what is loaded by now lives to the end, and need not be swept
    rounds = 0

    def collect() -> None:
        nonlocal rounds
        rounds += 1
        gc.collect(0 if rounds % _ROUNDS_PER_SWEEP else 2)

    timer = QTimer(owner, interval=_COLLECTION_MS)
    timer.timeout.connect(collect)
    timer.start()


def import_when_idle(window: QObject) -> None:
    """Import, a piece at a time, what the first project will need.

    It is done on the window's thread while no worker runs, since two threads that import one package can deadlock.
    """
    waiting = list(_WANTED_SOON)

    def import_next() -> None:
        if not any(worker.busy for worker in window.findChildren(Worker)):
            importlib.import_module(waiting.pop(0))
            if not waiting:
                return
        QTimer.singleShot(_IMPORT_MS, window, import_next)

    QTimer.singleShot(_IMPORT_MS, window, import_next)
