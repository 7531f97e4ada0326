"""How soon the window is on screen, against importing PySide6 and pyqtgraph. Exits with 1 on a miss.

python tests/benchmarks/startup.py [ROUNDS]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measuring import Target, report

# Each prints its CPU seconds when it is ready, and the clock stops when that line arrives.
RIVAL = """
import PySide6.QtWidgets, pyqtgraph
import os, time
print(time.process_time(), flush=True)
os._exit(0)
"""
OURS = """
from prumada_desktop import app, environment
import os, sys, time
if problem := environment.obstacle(needs_window=True):
    sys.exit(problem)
application, window = app.start(None)
while not window.windowHandle().isExposed():
    application.processEvents()
    time.sleep(0.001)
window.repaint()
assert window.start.isVisible() and window.commands.actions["open"].isEnabled()
print(time.process_time(), flush=True)

longest = 0
while "prumada.pipeline" not in sys.modules and sys.argv[1:]:
    before = time.process_time()
    application.processEvents()
    longest = max(longest, time.process_time() - before)
    time.sleep(0.001)
print(longest, flush=True)
os._exit(0)
"""


def launch(code, environment, *arguments):
    """Seconds on the clock and of CPU until it is ready, and what it prints afterwards."""
    started = time.perf_counter()
    command = [sys.executable, "-c", code, *arguments]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        ready = process.stdout.readline()
        elapsed = time.perf_counter() - started
        rest = process.stdout.read()
    if process.returncode:
        sys.exit("A measured process failed.")
    return elapsed, float(ready), rest


def main(rounds):
    with tempfile.TemporaryDirectory() as scratch:
        # Both sides get compiled bytecode, as after an install. Portuguese is the slower language to start in.
        environment = os.environ | {"PYTHONPYCACHEPREFIX": scratch, "XDG_CONFIG_HOME": scratch}
        environment |= {"PYTHONDONTWRITEBYTECODE": "", "OPENBLAS_NUM_THREADS": "1"}
        if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & set(environment):
            print("There is no display, so the window is drawn offscreen.")
            environment["QT_QPA_PLATFORM"] = "offscreen"
        (settings := Path(scratch, "Prumada")).mkdir()
        (settings / "Prumada.ini").write_text("[General]\nlanguage=pt_BR\n")
        launch(RIVAL, environment)
        launch(OURS, environment, "stay")
        pairs = [(launch(RIVAL, environment), launch(OURS, environment)) for _ in range(rounds)]
        pause = float(launch(OURS, environment, "stay")[2])

    targets = []
    for index, clock in enumerate(("on the clock", "of CPU")):
        rival, ours = (statistics.median(pair[side][index] for pair in pairs) for side in (0, 1))
        print(f"Median seconds {clock}: {rival:.2f} to import PySide6 and pyqtgraph, {ours:.2f} to show the window")
        targets.append(Target(f"Window on screen / importing PySide6 and pyqtgraph, {clock}", ours / rival, at_most=2))
    print(f"Longest pause while the rest is imported: {pause:.2f} s of CPU")
    return report(targets)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 9))
