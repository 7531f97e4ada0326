import threading

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox

from builders import beam, building, pillar
from prumada.language import msg
from prumada.model.edits import Ref
from prumada.model.project import Plan
from prumada_desktop.dialogs import sizing_dialog
from prumada_desktop.dialogs.sizing_dialog import SizingDialog, size_members_dialog
from steel_frames import lone_beam
from window_user import CTRL

SHALLOW = building(
    [pillar("P1", 0, 0), pillar("P2", 5, 0)],
    Plan("Floor", (beam("V1", (0, 0), (5, 0), h=0.45, wall_load=40, start_fixity=0, end_fixity=0),)),
)


def opened(user, selection=()):
    user.open(SHALLOW)
    user.session.select(selection)
    size_members_dialog(user.window, user.session, user.processor)
    return user.dialog(SizingDialog)


def size(user, dialog):
    user.press("start_sizing", dialog)
    user.settle()


def can_apply(dialog):
    return dialog.buttons.button(QDialogButtonBox.StandardButton.Ok).isEnabled()


@pytest.fixture
def endless(monkeypatch):
    """A sizing that runs until it is cancelled. The event is set once it has been."""
    ended = threading.Event()

    def run(project, limits, progress):
        try:
            while not ended.wait(0.005):
                progress(0.5, msg("Trying sections"))
        finally:
            ended.set()

    monkeypatch.setattr(sizing_dialog, "size_members", run)
    yield ended
    ended.set()


def test_changes_are_shown_first_then_applied_as_one_edit_with_their_results(user):
    dialog = opened(user)
    assert not can_apply(dialog)
    size(user, dialog)
    assert [row[:3] for row in dialog.review.changes.texts] == [["V1", "Floor", "20×45"]]
    assert user.project == SHALLOW
    user.confirm(dialog)
    assert user.project.plans[0].beams[0].section.h > 0.45
    assert user.processor.current_results.status == "pass"
    assert not user.processor.worker.busy
    user.key(Qt.Key.Key_Z, CTRL)
    assert user.project == SHALLOW


def test_typed_limits_hold_and_are_remembered_and_new_ones_discard_the_outcome(user):
    dialog = opened(user)
    user.type("beam_depth", "45,5", dialog)
    user.choose("widths", "Keep", dialog)
    size(user, dialog)
    assert dialog.review.changes.texts[0][3] == "20×45.5"
    assert "still fails" in dialog.review.summary.text()
    assert "greatest beam depth is 45.5 cm" in dialog.review.remaining.texts[0][3]
    user.type("step", "0", dialog)
    assert not can_apply(dialog)
    size(user, dialog)
    assert "must be from 1 to 50 cm" in dialog.review.summary.text()
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert user.field("beam_depth", opened(user)).line.text() == "45.5"


def test_the_selection_alone_may_change(user):
    dialog = opened(user, [Ref("pillar", "P1")])
    user.choose("only", "selection", dialog)
    size(user, dialog)
    assert dialog.review.changes.texts == []
    assert not can_apply(dialog)


def test_a_project_that_changed_meanwhile_is_not_overwritten(user):
    dialog = opened(user)
    size(user, dialog)
    edited = replace(SHALLOW, name="Other")
    user.session.edit("Rename", edited)
    user.confirm(dialog)
    assert user.project == edited
    assert "has changed" in dialog.review.summary.text()


def test_a_run_can_be_cancelled(user, endless):
    dialog = opened(user)
    user.press("start_sizing", dialog)
    user.press("cancel_sizing", dialog)
    user.settle()
    assert "Cancelled" in dialog.review.summary.text()
    assert not can_apply(dialog)


@pytest.mark.parametrize("closed", ["dialog", "window"])
def test_closing_during_a_run_stops_it(user, endless, closed):
    dialog = opened(user)
    user.press("start_sizing", dialog)
    if closed == "dialog":
        QTest.keyClick(dialog, Qt.Key.Key_Escape)
    else:
        user.window.close()
    assert endless.is_set()
    assert user.project == SHALLOW


def test_steel_profiles_are_reviewed_and_applied(user):
    user.open(lone_beam(wall_load=15.0))
    size_members_dialog(user.window, user.session, user.processor)
    dialog = user.dialog(SizingDialog)
    user.press("start_sizing", dialog)
    user.settle()
    rows = {row[0]: row for row in dialog.review.changes.texts}
    assert rows["V"][1:3] == ["Beam", "W 410 x 38.8"]
    assert "Bending about x" in rows["V"][4]
    assert rows["PM1"][4] == "A lighter profile is enough."
    # Two columns of 3 m at 117.7 kg/m, and 6 m of beam at 39.5.
    assert "The steel goes from 0.94 to" in dialog.review.summary.text()
    dialog.buttons.button(QDialogButtonBox.StandardButton.Ok).click()
    assert user.session.project.plans[0].steel_beams[0].profile == rows["V"][3]
