"""Each long job, held in the midst of its real work, meets each thing that a user can do meanwhile."""

import threading
from copy import copy
from functools import cache

import pytest
from msgspec.structs import replace
from PySide6.QtWidgets import QApplication, QDialog, QMessageBox

import builders
from architect import house
from prumada.analysis.building import analyse
from prumada.model.edits import structural_part
from prumada.model.project_file import save_project
from prumada.pipeline import process
from prumada_data import EXAMPLES
from prumada_desktop.worker import Worker
from tall_builders import outrigger_frame
from window_safety import edit, messages

SMALL = builders.building([builders.pillar("P1", 0, 0)])
OTHER = replace(SMALL, name="Other", occupancy="office")
# A page works again only on results that are another object, so these are handed over as copies.
results_of = cache(process)
analysis_of = cache(analyse)


class Gate:
    """Holds the jobs of the workers that `holds` picks, at their first report of progress."""

    def __init__(self, monkeypatch):
        self.holds, self.worker, self.delivered = lambda worker: False, None, 0
        self.reached, self.opened = threading.Event(), threading.Event()
        start = Worker.start

        def start_held(worker, work, deliver):
            if not self.holds(worker):
                return start(worker, work, deliver)
            self.worker, self.holds = worker, lambda worker: False

            def count(result):
                self.delivered += 1
                deliver(result)

            return start(worker, lambda progress: work(lambda *report: self._wait(progress, report)), count)

        monkeypatch.setattr(Worker, "start", start_held)

    def hold(self, holds):
        self.reached.clear(), self.opened.clear()
        self.holds, self.delivered = holds, 0

    def _wait(self, progress, report):
        self.reached.set()
        while not self.opened.wait(0.002):
            progress(*report)
        progress(*report)


def owned_by(name):
    return lambda worker: type(worker.parent()).__name__ == name


def analysis(user, gate, folder):
    gate.hold(owned_by("Processor"))
    user.command("analyse")
    return user.window.status.cancel.click


def sizing(user, gate, folder):
    gate.hold(owned_by("SizingDialog"))
    user.command("size")
    user.press("start_sizing", dialog := user.dialog())
    return lambda: user.press("cancel_sizing", dialog)


def proposal(user, gate, folder):
    gate.hold(owned_by("ProposalDialog"))
    user.command("propose")
    return user.dialog().reject


def importing(user, gate, folder):
    gate.hold(owned_by("FileCommands"))
    user.window.files.open_path(EXAMPLES / "edificio-aurora.dxf")
    return user.window.status.cancel.click


def boards(user, gate, folder):
    gate.hold(owned_by("BoardsPage"))
    user.workspace.pages.open("boards")
    user.processor.adopt(copy(results_of(structural_part(user.project))))
    return lambda: gate.worker.cancel()


def export(user, gate, folder):
    gate.hold(owned_by("FileCommands"))
    (folder / "out.xlsx").unlink(missing_ok=True)
    user.window.files.export("xlsx")
    user.answer_file(folder / "out.xlsx")
    return user.window.status.cancel.click


def outriggers(user, gate, folder):
    gate.hold(owned_by("OutriggerView"))
    user.processor.analysis = copy(analysis_of(structural_part(user.project)))
    user.workspace.pages.open("stability")
    page = user.workspace.stability
    page.tabs.setCurrentWidget(page.outriggers)
    user.processor.changed.emit()
    return lambda: user.press("compare_outriggers")


# Whether each still delivers after an edit or an undoing, and after another project is opened.
JOBS = {
    analysis: (False, False),
    sizing: (True, False),
    proposal: (True, False),
    importing: (True, False),
    boards: (True, None),
    export: (True, True),
    outriggers: (True, False),
}
SLOW = proposal, boards, outriggers


@pytest.mark.parametrize(
    "job", [pytest.param(job, id=job.__name__, marks=[pytest.mark.long] if job in SLOW else []) for job in JOBS]
)
def test_cancelling_editing_undoing_opening_and_closing_are_safe(user, job, tmp_path, monkeypatch):
    project = {proposal: lambda: house().project(tmp_path), outriggers: outrigger_frame}.get(job, lambda: SMALL)()
    gate, session, (outlives_edit, outlives_project) = Gate(monkeypatch), user.session, JOBS[job]
    save_project(OTHER, tmp_path / "other.prumada")

    def begin():
        user.workspace.pages.open("plan")
        user.open(project)
        edit(session)
        cancel = job(user, gate, tmp_path)
        user.wait(gate.reached.is_set)
        return cancel

    def finish(expected, delivers):
        gate.opened.set()
        user.settle()
        assert user.project == expected
        assert delivers is None or gate.delivered == delivers
        assert user.processor.current_results is None or user.processor.results.project == structural_part(expected)
        assert (tmp_path / "out.xlsx").exists() == (job is export and delivers)
        assert [text for text in messages(user) if not text.startswith("Saved")] == []
        for dialog in user.window.findChildren(QDialog):
            dialog.reject()

    cancel, before = begin(), user.project
    cancel()
    finish(before, False)

    begin()
    finish(edit(session), outlives_edit)

    begin()
    session.history.undo()
    finish(project, outlives_edit)

    begin()
    if job is export:  # a second one waits its turn
        user.window.files.export("xlsx")
        user.answer_file(tmp_path / "second.xlsx")
    user.window.files.open_path(tmp_path / "other.prumada")
    user.dismiss(QMessageBox.StandardButton.Discard)
    user.wait(lambda: user.project == OTHER)
    finish(OTHER, outlives_project)
    assert (tmp_path / "second.xlsx").exists() == (job is export)

    begin()
    user.window.close()
    user.dismiss(QMessageBox.StandardButton.Discard)
    assert not user.window.isVisible()
    QApplication.processEvents()
    assert not any(worker.busy for worker in user.window.findChildren(Worker))
    assert gate.delivered == 0
    assert not (tmp_path / "out.xlsx").exists()
