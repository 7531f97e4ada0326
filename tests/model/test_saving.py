"""Whatever befalls a save, the old file stays whole."""

import errno
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from msgspec.structs import replace

import builders
from prumada.files import write_files
from prumada.findings import InputError
from prumada.model import project_file
from prumada.model.project_file import fingerprint, load_project, save_project

OLD = builders.grid_building()
NEW = replace(OLD, name="New")
NEWER = b'{"format": "prumada", "version": 2, "bridges": []}'
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")


@pytest.fixture
def path(tmp_path):
    save_project(OLD, tmp_path / "a.prumada", backup=True)
    return tmp_path / "a.prumada"


def names_in(folder):
    return sorted(each.name for each in folder.iterdir())


def in_a_process(trial, folder):
    command = [sys.executable, Path(__file__).with_name("saving_process.py"), trial, folder]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=600).stdout)


@pytest.mark.skipif(sys.platform != "linux", reason="needs the timers of Linux")
def test_200_killed_saves_each_leave_the_old_file_or_the_new(tmp_path):
    outcomes = in_a_process("1", tmp_path)
    safe = outcomes["safe"]
    assert "broken" not in safe
    assert safe["old"] + safe["new"] == safe["killed"] == 200
    assert safe["left a draft"] > 0
    assert names_in(tmp_path / "safe") == ["a.prumada", "a.prumada.bak"]
    assert outcomes["naive"]["broken"] > 0


@posix
def test_a_size_limit_a_read_only_folder_and_a_read_only_file_are_told_apart():
    with tempfile.TemporaryDirectory() as folder:  # pytest's own is closed to other users
        answers = in_a_process("hindered", folder)
        assert answers.pop("free") == "saved"
        assert "larger than this disk allows" in answers["limit"]
        assert "the folder is read-only" in answers["folder"]
        assert "the file is read-only" in answers["file"]
        for name in answers:
            assert names_in(Path(folder, name)) == ["a.prumada"]
            assert load_project(Path(folder, name, "a.prumada")).name == "A"


def test_the_backup_is_the_previous_version_however_often_one_saves(path):
    assert names_in(path.parent) == ["a.prumada"]
    for _ in range(2):
        assert save_project(NEW, path, backup=True) == fingerprint(path)
    assert (load_project(path), load_project(f"{path}.bak")) == (NEW, OLD)


@posix
def test_a_link_is_followed_and_permissions_are_kept(path):
    path.chmod(0o640)
    (link := path.with_name("link.prumada")).symlink_to(path)
    save_project(NEW, link, backup=True)
    assert link.is_symlink()
    assert load_project(path) == NEW
    assert [os.stat(each).st_mode & 0o777 for each in (path, f"{link}.bak")] == [0o640, 0o640]


@posix
def test_the_content_reaches_the_disk_before_the_renaming_and_the_folder_after(path, monkeypatch):
    steps, rename = [], Path.replace
    monkeypatch.setattr(os, "fsync", lambda descriptor: steps.append(os.fstat(descriptor).st_ino))
    monkeypatch.setattr(Path, "replace", lambda *paths: (steps.append("rename"), rename(*paths)))
    save_project(NEW, path)
    assert steps == [path.stat().st_ino, "rename", path.parent.stat().st_ino]


@pytest.mark.parametrize("drafts_that_fit", [0, 1])
def test_a_full_disk_changes_neither_the_file_nor_its_backup(path, monkeypatch, drafts_that_fit):
    save_project(NEW, path, backup=True)
    room = iter(range(drafts_that_fit))

    def sync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(InputError, match="the disk is full"):
        save_project(replace(OLD, name="Third"), path, backup=True)
    assert (load_project(path), load_project(f"{path}.bak")) == (NEW, OLD)
    assert names_in(path.parent) == ["a.prumada", "a.prumada.bak"]


@pytest.mark.parametrize(("owner", "step"), [(os, "open"), (Path, "replace")])
def test_a_pdf_held_open_is_named_and_no_file_of_the_set_changes(tmp_path, monkeypatch, owner, step):
    """As on Windows, where a viewer denies opening for writing, or only renaming."""
    results, boards, real = tmp_path / "results.json", tmp_path / "boards.pdf", getattr(owner, step)
    write_files({results: b"old", boards: b"old"})

    def held(*arguments, **keywords):
        if boards in arguments:
            raise PermissionError(errno.EACCES, "Access is denied", str(boards))
        return real(*arguments, **keywords)

    monkeypatch.setattr(owner, step, held)
    with pytest.raises(InputError, match=r"boards\.pdf: it seems to be open in another program"):
        write_files({results: b"new", boards: b"new"})
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old", b"old"]


def test_a_folder_is_not_replaced(tmp_path):
    with pytest.raises(InputError, match="a folder or a device has that name"):
        save_project(OLD, tmp_path)


def test_drafts_of_other_files_go_only_once_they_are_old(path):
    recent, old = (path.with_name(f".prumada-00000000-0000000{number}.tmp") for number in (1, 2))
    recent.touch(), old.touch()
    os.utime(old, (0, 0))
    save_project(NEW, path)
    assert names_in(path.parent) == [recent.name, "a.prumada"]


@pytest.mark.parametrize("content", [NEWER, NEWER.decode().encode("utf-16")])
def test_a_newer_file_is_refused_by_name_and_never_rewritten(path, content):
    path.write_bytes(content)
    for attempt in (lambda: load_project(path), lambda: save_project(NEW, path, backup=True)):
        with pytest.raises(InputError, match=r"a\.prumada has version 2.*newer Prumada"):
            attempt()
    assert [each.read_bytes() for each in path.parent.iterdir()] == [content]


def test_a_newer_backup_is_not_rewritten_either(path):
    Path(f"{path}.bak").write_bytes(NEWER)
    save_project(NEW, path, backup=True)
    assert Path(f"{path}.bak").read_bytes() == NEWER
    assert load_project(f"{path}.2.bak") == OLD


def test_a_project_too_large_to_open_again_is_not_saved(path, monkeypatch):
    monkeypatch.setattr(project_file, "MAX_FILE_MB", 0.001)
    with pytest.raises(InputError, match="could not be opened again"):
        save_project(NEW, path)
    assert load_project(path) == OLD


def test_a_name_that_is_not_unicode_does_not_prevent_saving(path):
    save_project(replace(OLD, name="t\udce9rreo"), path)
    assert load_project(path).name == "t?rreo"
