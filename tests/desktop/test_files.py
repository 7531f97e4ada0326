"""Bad files and unsaved work: each gets a clear message, and the open project is never lost."""

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

import builders
from prumada.model.project import Plan
from prumada.model.project_file import load_project
from prumada_data import EXAMPLES
from prumada_desktop import environment
from prumada_desktop.app import main
from prumada_desktop.dialogs.import_dialog import ImportDialog
from prumada_desktop.dialogs.project_dialog import ProjectDialog
from window_safety import answer
from window_user import CTRL

Button = QMessageBox.StandardButton


@pytest.mark.parametrize("language_code", ["pt_BR"])
def test_the_example_opens_from_the_start_screen(user):
    user.press("edificio-aurora")
    user.wait(lambda: user.session.is_open)
    assert (len(user.project.storeys), len(user.project.pillars)) == (5, 9)
    assert user.session.underlay.name == "edificio-aurora.dxf"
    assert user.session.path is None  # saving must not overwrite the installed example
    assert user.workspace.tabs.tabText(0) == "Planta"


@pytest.mark.long
@pytest.mark.parametrize("language_code", ["en", "pt_BR"])
def test_the_example_passes_and_every_page_shows_it(user, language_code):
    user.press("edificio-aurora")
    user.wait(lambda: user.session.is_open)
    results = user.analyse()
    assert {pillar.status for pillar in results.pillars} == {"pass"}
    for index in range(user.workspace.pages.count()):
        user.go_to(user.workspace.pages.widget(index))
    assert user.workspace.tabs.tabText(0) == {"en": "Plan", "pt_BR": "Planta"}[language_code]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.prumada", b'{"format": "prumada", "version": 1, "storys": []}', "storys"),
        ("b.prumada", b'{"format": "prumada", "version": 2}', "newer"),
        ("c.dxf", b"not a drawing", "c.dxf is not a DXF"),
        ("d.dwg", b"AC1032\0\0\0\0\0", "save it as DXF"),
    ],
)
def test_a_bad_file_is_named_and_the_project_stays(user, tmp_path, name, content, expected):
    user.open(project := builders.grid_building())
    (tmp_path / name).write_bytes(content)
    user.window.files.open_path(tmp_path / name)
    assert expected in user.dismiss()
    assert user.project is project


def test_an_unstable_structure_is_named(user):
    project = builders.grid_building()
    adrift = Plan("Typical", (*project.plans[0].beams, builders.beam("V9", (7, 0), (9, 0))))
    user.open(replace(project, plans=(adrift,)))
    assert user.analyse() is None
    assert user.dismiss().startswith("V9 of plan Typical has no support")


def test_unsaved_work_is_asked_about_before_it_could_be_lost(user, tmp_path):
    user.open(builders.grid_building())
    user.click((2.5, 2))
    user.key(Qt.Key.Key_Delete)
    edited = user.project
    assert not user.window.close()
    user.dismiss(Button.Cancel)
    assert user.window.isVisible()

    user.window.files.open_example("edificio-aurora")
    user.dismiss(Button.Save)
    user.answer_file(tmp_path / "kept")
    user.wait(lambda: user.project.name == "Edifício Aurora")
    assert load_project(tmp_path / "kept.prumada") == edited


def test_a_failed_save_says_why_and_leaves_the_project_unsaved(user, tmp_path):
    user.open(builders.grid_building())
    user.click((2.5, 2))
    user.key(Qt.Key.Key_Delete)
    (tmp_path / "file").write_text("")
    user.session.path = tmp_path / "file" / "inside.prumada"
    user.key(Qt.Key.Key_S, CTRL)
    assert answer(user, "Cancel").startswith("Cannot write")
    assert user.window.isWindowModified()

    user.window.close()
    user.dismiss(Button.Save)
    answer(user, "Save as…")
    assert user.window.isVisible()
    user.answer_file(tmp_path / "elsewhere")
    assert load_project(tmp_path / "elsewhere.prumada") == user.project
    assert not user.window.isVisible()


def test_opening_a_drawing_starts_a_project_on_it(user):
    user.window.files.open_path(EXAMPLES / "edificio-aurora.dxf")
    user.confirm(user.dialog(ProjectDialog))
    dialog = user.dialog(ImportDialog)
    user.choose(dialog.unit, "millimetres")
    user.confirm(dialog)
    assert user.session.underlay.metres_per_unit == 0.001


def test_without_a_display_it_says_what_to_run_instead(monkeypatch, capsys):
    monkeypatch.setattr(environment.sys, "platform", "linux")
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert main([]) == 2
    assert "prumada run PROJECT" in capsys.readouterr().err


def test_a_missing_library_is_named_with_what_to_install(monkeypatch):
    def fail(name):
        raise ImportError("libEGL.so.1: cannot open shared object file: No such file or directory")

    monkeypatch.setattr(environment.importlib, "import_module", fail)
    advice = environment.obstacle(needs_window=False)
    assert "libEGL.so.1" in advice
    assert "apt install libegl1" in advice
