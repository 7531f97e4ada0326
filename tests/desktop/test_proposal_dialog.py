"""Proposing a structure in the window, and the whole way from real plans to a building that passes."""

from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox

from architect import house
from prumada.drafting.proposal import Layers
from prumada_desktop.dialogs.import_dialog import ImportDialog
from prumada_desktop.dialogs.project_dialog import ProjectDialog
from prumada_desktop.dialogs.proposal_dialog import ProposalDialog, propose_structure
from prumada_desktop.dialogs.sizing_dialog import SizingDialog
from window_user import CTRL, LEFT

REAL_PLANS = Path(__file__).parents[3] / "shared" / "dxf"


def open_proposal(user):
    user.command("propose")
    dialog = user.dialog(ProposalDialog)
    user.settle()
    return dialog


def tick(user, dialog, name, column):
    ticks = dialog.ticks
    cell = ticks.visualRect(ticks.model().index(ticks.names.index(name), column))
    QTest.mouseClick(ticks.viewport(), LEFT, pos=QPoint(cell.left() + 9, cell.center().y()))
    user.settle()


def can_accept(dialog):
    return dialog.buttons.button(QDialogButtonBox.StandardButton.Ok).isEnabled()


@pytest.mark.parametrize("language_code", ["pt_BR", pytest.param("en", marks=pytest.mark.long)])
def test_the_proposal_is_previewed_and_accepted_as_one_edit(user, tmp_path):
    before = house().project(tmp_path)
    user.open(before)
    dialog = open_proposal(user)
    assert dialog.ticks.layers == Layers(frozenset("A"), frozenset("BC"))
    assert dialog.width() <= 1366
    assert dialog.height() <= 700
    assert user.project == before
    user.confirm(dialog)
    assert (len(user.project.pillars), len(user.session.plan.beams), len(user.session.plan.slabs)) == (9, 6, 4)
    user.key(Qt.Key.Key_Z, CTRL)
    assert user.project == before


def test_the_preview_follows_the_ticks_and_the_span(user, tmp_path):
    before = house().project(tmp_path)
    user.open(before)
    dialog = open_proposal(user)
    shown = dialog.preview.grab().toImage()
    tick(user, dialog, "A", 1)
    assert "Tick the layers" in dialog.summary.text()
    assert not can_accept(dialog)
    assert dialog.preview.grab().toImage() != shown
    tick(user, dialog, "A", 1)
    assert "Pillars: 9 " in dialog.summary.text()
    user.type("greatest_span", "3,2", dialog)
    user.settle()
    assert len(dialog.proposal.added.pillars) > 9
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert user.project == before


def test_closing_while_it_works_leaves_no_thread_and_no_edit(user, tmp_path):
    user.open(house().project(tmp_path))
    user.command("propose")
    QTest.keyClick(user.dialog(ProposalDialog), Qt.Key.Key_Escape)
    user.settle()
    assert not user.session.history.canUndo()


def test_with_no_drawing_it_says_so(user):
    user.press("new")
    user.confirm(user.dialog(ProjectDialog))
    propose_structure(user.window, user.session)
    assert "no drawing" in user.dismiss()


@pytest.mark.skipif(not REAL_PLANS.is_dir(), reason="the real plans are not here")
@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "drawn"), [("br_house_72m2", 0), ("br_house_arq_layers", 0), ("cn_frame_building_far", 50)]
)
def test_ten_actions_lead_from_a_real_plan_to_a_building_that_passes(user, name, drawn):
    user.press("new")  # 1
    user.confirm(user.dialog(ProjectDialog))  # 2
    user.key(Qt.Key.Key_I, CTRL)  # 3
    user.answer_file(REAL_PLANS / f"{name}.dxf")  # 4
    importing = user.dialog(ImportDialog)
    user.settle()
    user.confirm(importing)  # 5
    proposing = open_proposal(user)  # 6
    assert proposing.proposal.drawn_pillars == drawn
    user.confirm(proposing)  # 7
    as_proposed = user.project.pillars
    if drawn:
        assert sorted(each.section.b for each in as_proposed) == [0.45] * 6 + [0.7] * 44
    user.command("size")  # 8
    sizing = user.dialog(SizingDialog)
    user.press("start_sizing", sizing)  # 9
    user.qtbot.waitUntil(lambda: not sizing.worker.busy, timeout=900_000)
    user.confirm(sizing)  # 10
    user.settle()
    assert user.processor.current_results.status == "pass"
    if drawn:
        assert user.project.pillars == as_proposed
