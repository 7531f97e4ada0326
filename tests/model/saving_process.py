"""Saves under conditions that need a process of their own. The outcome is printed as JSON.

`saving_process.py hindered FOLDER` saves as an ordinary user, against real limits. `saving_process.py N FOLDER` kills
200 saves, and then saves that write in place until N of those have broken a file.
"""

import ctypes
import json
import mmap
import os
import random
import resource
import signal
import statistics
import struct
import sys
import time
from collections import Counter
from pathlib import Path

import numpy as np

from prumada.findings import InputError
from prumada.model import project_file
from prumada.model.project import Plan, Project, Storey
from prumada.model.project_file import load_project, save_project
from prumada.model.underlay import Underlay, UnderlayLayer, pack_segments

NOBODY = 65534


def project_named(name):
    """About 25 kB."""
    layer = UnderlayLayer("0", lines=pack_segments(np.random.default_rng(1).random((600, 2, 2))))
    underlays = (Underlay("plan.dxf", 1.0, layers=(layer,)),)
    return Project(name, storeys=(Storey("1", 3.0, "1"),), plans=(Plan("1"),), underlays=underlays)


def write_in_place(contents, like=None):
    """A naive save, which leaves the backup alone."""
    path, content = next(iter(contents.items()))
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def die_in(seconds):
    """The kernel's own timer sends the SIGKILL, on time however busy the machine is."""
    library, timer = ctypes.CDLL("librt.so.1"), ctypes.c_void_p()
    event = struct.pack("Pii", 0, signal.SIGKILL, 0).ljust(64, b"\0")
    assert library.timer_create(time.CLOCK_MONOTONIC, event, ctypes.byref(timer)) == 0
    library.timer_settime(timer, 0, struct.pack("4l", 0, 0, *divmod(1 + round(seconds * 1e9), 10**9)), None)


def save_in_child(project, path, write, deadline):
    """The seconds that its writing took, or None if it was killed in the midst of it."""
    shared = memoryview(mmap.mmap(-1, 8)).cast("d")

    def watched(contents, like=None):
        die_in(deadline)
        started = time.perf_counter()
        write(contents, like)
        shared[0] = time.perf_counter() - started

    if not (child := os.fork()):
        try:
            project_file.write_files = watched
            save_project(project, path, backup=True)
        finally:
            os._exit(0)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert shared[0] or status == -signal.SIGKILL
    return shared[0] or None


def kill_saves(path, count, write, most_broken):
    """Until `count` kills have landed between the start of the writing and its end."""
    projects, chance, outcomes = [project_named("A"), project_named("B")], random.Random(1), Counter()
    for project in projects:
        save_project(project, path, backup=True)
    span, old = statistics.median(save_in_child(each, path, write, 600) for each in projects * 3), 1
    while outcomes["killed"] < count and outcomes["broken"] < most_broken:
        killed = save_in_child(projects[1 - old], path, write, chance.uniform(0, span)) is None
        span *= 1.02 if killed else 0.9  # so that the kills keep reaching the very end
        try:
            found = projects.index(load_project(path))
            outcome = "broken" if load_project(f"{path}.bak") not in projects else "old" if found == old else "new"
        except InputError:
            outcome, found = "broken", old
            for index in (1 - old, old):
                save_project(projects[index], path, backup=True)
        outcomes.update(["killed", outcome] if killed else ["too late"])
        assert killed or outcome == "new"
        outcomes["left a draft"] += any(path.parent.glob(".*"))
        old = found
    save_project(projects[0], path, backup=True)
    return outcomes


def refusal(path):
    try:
        save_project(project_named("B"), path, backup=True)
    except InputError as error:
        return str(error)
    return "saved"


def hindered_saves(folder):
    """Relative paths, since the folders above may be closed to another user."""
    os.chdir(folder)
    paths = {name: Path(name, "a.prumada") for name in ("free", "limit", "folder", "file")}
    for path in paths.values():
        save_project(project_named("A"), path)
    if os.getuid() == 0:
        load_project(paths["free"])  # Python's own modules may be closed to that user too
        for each in (Path(), *Path().rglob("*")):
            os.chown(each, NOBODY, NOBODY)
        os.setgid(NOBODY)
        os.setuid(NOBODY)
    paths["folder"].parent.chmod(0o555)
    paths["file"].chmod(0o444)
    answers = {name: refusal(paths[name]) for name in ("free", "folder", "file")}
    paths["folder"].parent.chmod(0o755)
    resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))
    return answers | {"limit": refusal(paths["limit"])}


if __name__ == "__main__":
    trial, place = sys.argv[1], Path(sys.argv[2])
    if trial == "hindered":
        print(json.dumps(hindered_saves(place)))
    else:
        safe = kill_saves(place / "safe/a.prumada", 200, project_file.write_files, 200)
        print(
            json.dumps({"safe": safe, "naive": kill_saves(place / "naive/a.prumada", 200, write_in_place, int(trial))})
        )
