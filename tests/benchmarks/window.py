"""How long the window's thread stalls while a project is processed, edited live, and looked through.

python tests/benchmarks/window.py [PROJECT]
"""

import os
import sys
import time
from itertools import pairwise
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from msgspec.structs import replace
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from prumada.model import edits
from prumada.model.project_file import load_project
from prumada_desktop.interpreter import import_when_idle, share_with_workers
from prumada_desktop.theme import set_up
from prumada_desktop.window import MainWindow
from prumada_desktop.worker import Worker

TARGET_MS = 100


def longest_stall_ms(window, action, done):
    """The longest gap between the ticks of a 2 ms timer that also has the plan repainted 20 times a second."""
    loop, ticks = QEventLoop(), [time.perf_counter()]
    workers = window.findChildren(Worker)

    def tick():
        ticks.append(time.perf_counter())
        if len(ticks) % 25 == 0:
            window.workspace.canvas.update()
        if len(ticks) > 100 and done() and not any(worker.busy for worker in workers):
            loop.quit()

    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(tick)
    timer.start()
    QTimer.singleShot(0, action)
    loop.exec()
    timer.stop()
    return 1000 * max(after - before for before, after in pairwise(ticks))


def main():
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("tower-20.prumada")
    application = QApplication([])
    set_up(application)
    window = MainWindow()
    share_with_workers(application)
    window.resize(1366, 768)
    window.show()
    session, processor, workspace = window.session, window.processor, window.workspace
    session.open(load_project(path), None)
    import_when_idle(window)
    longest_stall_ms(window, lambda: None, lambda: "prumada.pipeline" in sys.modules)
    longest_stall_ms(window, lambda: None, lambda: True)

    def deepen_a_beam():
        processor.live = True
        beam = session.plan.beams[0]
        deeper = replace(beam, section=replace(beam.section, h=beam.section.h + 0.05))
        session.edit("deepen", edits.update(session.project, session.storey, {edits.ref_of(beam): deeper}))

    steps = {"Analysis and design": processor.run, "A live edit": deepen_a_beam}
    processing = len(steps)
    for index in range(1, workspace.tabs.count()):
        steps[f"Opening {workspace.tabs.tabText(index)}"] = lambda index=index: workspace.tabs.setCurrentIndex(index)
    stalls = [longest_stall_ms(window, action, lambda: processor.current_results) for action in steps.values()]
    for name, stall in zip(steps, stalls, strict=True):
        print(f"{name:40} {stall:6.0f} ms")
    session.history.setClean()
    window.close()
    return int(max(stalls[:processing]) > TARGET_MS)


if __name__ == "__main__":
    sys.exit(main())
