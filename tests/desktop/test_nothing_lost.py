"""Other programs, crashes, logging out and unexpected errors: the work outlives them all."""

import os
import subprocess
import sys
import threading
from pathlib import Path
from typing import Generic, TypeVar, get_args
from unittest.mock import Mock

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QDialog, QMessageBox, QWidget

import builders
from prumada.model.project_file import fingerprint, load_project, save_project
from prumada_desktop import autosave, crashes
from prumada_desktop.autosave import Copy, Origin, recovery_folder
from prumada_desktop.worker import Worker
from window_safety import answer, edit, messages
from window_user import CTRL, LEFT, PLAIN

Button = QMessageBox.StandardButton
PROJECT = builders.building([builders.pillar("P1", 0, 0)])
THEIRS = replace(PROJECT, name="Theirs")
NEWER = b'{"format": "prumada", "version": 2}'


@pytest.fixture
def path(user, tmp_path):
    """Of a project that is open and has been edited."""
    save_project(PROJECT, path := tmp_path / "a.prumada")
    user.window.files.open_path(path)
    user.settle()
    edit(user.session)
    return path


def copies(user):
    user.window.autosave.keep()
    user.window.autosave.wait()
    return [load_project(each) for each in recovery_folder().glob("*.prumada")]


def abandon(name, project, origin):
    (copy := Copy(recovery_folder() / f"{name}.prumada")).write(project, origin)
    copy.release()
    return copy


def test_a_file_changed_deleted_or_upgraded_by_another_program_is_asked_about(user, path):
    save_project(THEIRS, path)
    user.key(Qt.Key.Key_S, CTRL)
    assert "changed by another program" in answer(user, "Cancel")
    assert load_project(path) == THEIRS
    user.key(Qt.Key.Key_S, CTRL)
    answer(user, "Replace it")
    assert (load_project(path), load_project(f"{path}.bak")) == (user.project, THEIRS)

    edit(user.session)
    user.key(Qt.Key.Key_S, CTRL)
    assert (messages(user), load_project(path)) == ([], user.project)

    path.unlink()
    user.key(Qt.Key.Key_S, CTRL)
    assert "moved or deleted" in answer(user, "Save it there again")
    assert load_project(path) == user.project

    path.write_bytes(NEWER)
    user.key(Qt.Key.Key_S, CTRL)
    answer(user, "Replace it")
    assert "a.prumada has version 2" in answer(user, "Cancel")
    assert path.read_bytes() == NEWER

    user.window.files.open_path(Path(f"{path}.bak"))
    user.settle()
    assert (user.project.concrete.fck_mpa, user.session.path) == (35, None)


def test_dropping_a_file_and_logging_out_ask_first(user, path):
    edited, dropped = user.project, QMimeData()
    dropped.setUrls([QUrl("about:blank"), QUrl.fromLocalFile(path)])
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, LEFT, PLAIN))
    assert user.dismiss(Button.Cancel).startswith("Save the changes")
    assert user.project is edited

    user.window.hold_logout(manager := Mock())
    manager.cancel.assert_called_once()
    assert [load_project(each) for each in recovery_folder().glob("*.prumada")] == [edited]
    user.dismiss(Button.Save)
    assert load_project(path) == edited
    assert not user.window.isVisible()


def test_an_edit_made_while_another_file_is_read_is_asked_about(user, path):
    user.key(Qt.Key.Key_S, CTRL)
    user.window.files.open_example("bloco-buriti")
    edited = edit(user.session)
    assert user.dismiss(Button.Cancel).startswith("Save the changes")
    assert user.project is edited


def test_a_dialog_on_the_old_project_does_not_outlive_it(user, path):
    user.key(Qt.Key.Key_S, CTRL)
    user.window.files.open_example("bloco-buriti")
    user.window.files.edit_project()
    assert user.window.findChildren(QDialog)
    user.settle()
    assert user.project.name == "Bloco Buriti"
    assert not [each for each in user.window.findChildren(QDialog) if each.isVisible()]


def test_the_copy_follows_unsaved_work_and_goes_with_it(user, path, monkeypatch):
    threads, save = set(), autosave.save_project
    monkeypatch.setattr(autosave, "save_project", lambda *given: (threads.add(threading.get_ident()), save(*given)))
    assert copies(user) == [user.project]
    assert load_project(path) == PROJECT
    user.session.history.undo()
    assert copies(user) == []
    user.session.history.redo()
    user.window.autosave.keep()  # still being written as the save comes
    user.window.files.saver.save()
    assert copies(user) == []

    edited = edit(user.session)
    user.window.files.open_path(path.with_name("absent.prumada"))
    user.dismiss(Button.Discard)
    assert "Cannot read" in user.dismiss()
    assert copies(user) == [edited]
    user.window.close()
    user.dismiss(Button.Discard)
    assert list(recovery_folder().iterdir()) == []
    assert len(threads - {threading.get_ident()}) == len(threads) == 1


def test_a_failing_autosave_is_told_once(user, path):
    user.window.autosave.wait()
    recovery_folder().parent.mkdir(parents=True, exist_ok=True)
    recovery_folder().write_text("a file is in the way")
    for _ in range(3):
        edit(user.session)
        assert copies(user) == []
    assert user.dismiss().startswith("Autosave is not working")


def test_recovery_offers_each_copy_and_still_guards_the_file(user, tmp_path):
    save_project(PROJECT, path := tmp_path / "a.prumada")
    mine = replace(PROJECT, name="Mine")
    for age, copy in enumerate(
        (
            newer := abandon("newer", PROJECT, Origin("Newer")),
            abandon("unwanted", PROJECT, Origin("Unwanted")),
            abandon("mine", mine, Origin("Mine", str(path), fingerprint(path))),
        )
    ):
        if copy is newer:
            copy.path.write_bytes(NEWER)
        os.utime(copy.path, (1e9 - age, 1e9 - age))
    save_project(THEIRS, path)

    user.window.offer_recovery()
    assert "Newer" in answer(user, "Not now")
    assert "Unwanted" in answer(user, "Discard")
    assert str(path) in answer(user, "Recover")
    user.settle()
    assert (user.project, user.session.path, user.window.isWindowModified()) == (mine, path, True)
    user.key(Qt.Key.Key_S, CTRL)
    assert "changed by another program" in answer(user, "Replace it")

    user.window.offer_recovery()
    answer(user, "Recover")
    assert "newer Prumada" in user.dismiss()
    user.window.autosave.wait()
    assert [each.read_bytes() for each in recovery_folder().glob("*.prumada")] == [NEWER]


def test_a_real_window_outlives_its_faults_and_its_work_outlives_its_killing(user, tmp_path):
    command = [sys.executable, Path(__file__).with_name("crashing_window.py"), tmp_path / "settings"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as other:
        try:
            assert other.stdout.readline() == "1\n"  # messages showing, after some sixty errors
            user.wait(lambda: [each.name for each in copies(user)] == ["Edit 19"])
            user.window.offer_recovery()
            assert messages(user) == []  # the work of a window that is running is its own
            assert other.poll() is None
        finally:
            other.kill()
    log = crashes.log_path().read_text(encoding="utf-8")
    errors = "OverflowError: ", "FloatingPointError: ", "LookupError: ", "ZeroDivisionError: "
    assert [log.count(error) for error in errors] == [1, 1, 1, 1]

    user.window.offer_recovery()
    assert "Edit 19" in answer(user, "Recover")
    user.settle()
    assert (user.project.name, user.session.path, user.window.isWindowModified()) == ("Edit 19", None, True)
    assert copies(user) == [user.project]  # in case this window crashes too
    user.key(Qt.Key.Key_S, CTRL)
    user.answer_file(tmp_path / "kept")
    assert load_project(tmp_path / "kept.prumada").name == "Edit 19"
    assert copies(user) == []


def test_a_guarded_widget_can_still_be_generic(user):
    Item = TypeVar("Item")

    class Holder(QWidget, Generic[Item]): ...

    assert get_args(Holder[int]) == (int,)


def test_an_error_in_any_worker_is_told_once_logged_and_leaves_the_project_to_be_saved(user, path, monkeypatch):
    workers = [*user.window.findChildren(Worker), Worker(user.workspace)]
    for worker in workers:
        user.settle()
        worker.start(lambda _: 1 / 0, print)
    user.settle()
    text = user.dismiss()
    assert "ZeroDivisionError" in text
    assert str(crashes.log_path()) in text
    assert "ZeroDivisionError" in user.window.status.currentMessage()
    assert crashes.log_path().read_text(encoding="utf-8").count("Traceback") == 1
    user.key(Qt.Key.Key_S, CTRL)
    assert load_project(path) == user.project

    monkeypatch.setattr(crashes, "_LOG_BYTES", 1)
    for kind in (KeyError, IndexError, TypeError, NameError):
        user.window.report(kind())
        user.dismiss()
    logs = sorted(each.name for each in crashes.log_path().parent.glob("errors*"))
    assert logs == ["errors.log", "errors.log.1", "errors.log.2"]
