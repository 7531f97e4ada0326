"""A tilt-up shed drawn, changed and printed in the window."""

import pypdfium2
import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolBar

from prumada.drafting.sheds.panel_edits import with_suggested_rows
from prumada.model.edits import Ref
from prumada.model.tilt_up import PanelOpening, TiltUp
from prumada_desktop.dialogs.openings_dialog import OpeningsDialog
from prumada_desktop.dialogs.print_dialog import PrintDialog
from prumada_desktop.dialogs.project_dialog import ProjectDialog
from prumada_desktop.dialogs.roof_dialog import RoofDialog
from prumada_desktop.office_template import save_template, with_template
from prumada_desktop.session import blank_project
from shed_builders import small_shed
from window_user import CTRL, LEFT, SHIFT


def type_point(user, text):
    user.canvas.setFocus()
    for letter in text:
        user.key(letter)
    user.key(Qt.Key.Key_Return)


def test_a_shed_from_an_empty_window_to_its_boards(user, tmp_path):
    user.press("new")
    dialog = user.dialog(ProjectDialog)
    dialog.storeys.table.item(0, 1).setText("500")
    user.confirm(dialog)

    user.key(Qt.Key.Key_W)
    user.type("widest", "3,1")
    type_point(user, "0;0")
    type_point(user, "@12;9")
    assert len(user.project.panels) == 2 * (4 + 3)

    user.key(Qt.Key.Key_S)
    user.click((4.5, 0))
    user.key(Qt.Key.Key_A, SHIFT)
    dialog = user.dialog(OpeningsDialog)
    user.press("add_door", dialog)
    user.type("x", "0,9", dialog)
    user.confirm(dialog)
    assert user.project.panels[1].openings == (PanelOpening(0.9, 0, 1.0, 2.2, "door"),)

    user.command("roof")
    dialog = user.dialog(RoofDialog)
    assert "Span 9.00 m and length 12.00 m" in dialog.sizes.text()
    user.type("framing.spacing", "4", dialog)
    user.confirm(dialog)

    results = user.analyse()
    assert sorted(each.name for each in results.verdicts if each.kind == "panel") == sorted(
        f"PA{number}" for number in range(1, 15)
    )
    QTest.mouseDClick(user.canvas, LEFT, pos=user.pixel((4.5, 0)))
    assert (user.workspace.pages.current_name, user.session.selection) == ("panels", (Ref("panel", "PA2"),))

    user.key(Qt.Key.Key_P, CTRL)
    user.confirm(user.dialog(PrintDialog))
    user.answer_file(path := tmp_path / "galpão.pdf")
    assert str(path) in user.dismiss()
    document = pypdfium2.PdfDocument(path)
    text = "\n".join(page.get_textpage().get_text_range() for page in document)
    document.close()
    for expected in ("Painéis: T1, T2, T3", "PA2", "Ponto de içamento", "Planta da cobertura", "Relação do aço"):
        assert expected in text


def test_a_chain_of_clicks_closes_on_its_first_point(user):
    user.open(blank_project())
    user.key(Qt.Key.Key_W)
    user.key(Qt.Key.Key_Space)
    for point in ("1;1", "@8;0", "@0;5", "@-8;0"):
        type_point(user, point)
    user.click((1, 1))
    assert len(user.project.panels) == 2 * (3 + 2)
    user.key(Qt.Key.Key_S)
    user.click((2, 1))
    user.click((5, 1), modifier=SHIFT)
    user.key(Qt.Key.Key_J)
    assert len(user.project.panels) == 9
    user.key(Qt.Key.Key_Q)
    user.click((4.5, 1))
    assert len(user.project.panels) == 10
    for _ in range(3):
        user.key(Qt.Key.Key_Z, CTRL)
    assert user.project.panels == ()


def test_openings_are_dragged_refused_and_given_to_every_selected_panel(user):
    user.open(shed := small_shed())
    user.session.select([Ref("panel", "PA2"), Ref("panel", "PA3")])
    user.command("panel_openings")
    dialog = user.dialog(OpeningsDialog)
    user.press("add_window", dialog)
    user.choose("state", "Always shut", dialog)
    for x, cause in (("2,5", "lies outside"), ("0,1", "a strip of 10 cm")):
        user.type("x", x, dialog)
        user.confirm(dialog)
        assert dialog.isVisible()
        assert cause in dialog.refusal.text()
        assert user.field("x", dialog).line.text() == x.replace(",", ".")
    assert user.project == shed

    def drag(*points):
        user.drag(dialog.face, *(dialog.face.view.to_screen(each).toPoint() for each in points))

    drag((0.7, 1.6), (1.2, 2.1))
    drag((1.8, 2.1), (2.1, 2.1))
    user.press("add_door", dialog)
    dialog.face.setFocus()
    QTest.keyClick(dialog.face, Qt.Key.Key_Delete)
    user.confirm(dialog)
    window = PanelOpening(0.6, 1.5, 1.5, 1.2, "window", "shut")
    assert [each.openings for each in user.project.panels[:4]] == [(), (window,), (window,), ()]


def test_the_roof_dialog_replaces_bars_only_when_it_says_so(user):
    shed = small_shed(roof={"slope": 0.15})
    user.open(edited := replace(shed, bars=(replace(shed.bars[0], roll_deg=90), *shed.bars[1:])))
    user.command("roof")
    dialog = user.dialog(RoofDialog)
    assert user.field("slope", dialog).line.text() == "15"
    user.type("live", "0,5", dialog)
    assert "stay as they are" in dialog.effect.text()
    user.confirm(dialog)
    assert (user.project.roof.live, user.project.bars) == (0.5, edited.bars)

    user.command("roof")
    dialog = user.dialog(RoofDialog)
    user.type("slope", "0", dialog)
    user.confirm(dialog)
    assert "slope is 0" in dialog.refusal.text()
    user.type("slope", "20", dialog)
    QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
    assert f"will replace the {len(shed.bars)}" in dialog.effect.text()
    user.confirm(dialog)
    assert user.project.bars[0].roll_deg == 0
    user.key(Qt.Key.Key_Z, CTRL)
    assert (user.project.roof.slope, user.project.bars) == (0.15, edited.bars)

    user.command("roof")
    user.press("remove_roof", user.dialog(RoofDialog))
    assert (user.project.roof, user.project.bars) == (None, ())


def test_the_project_dialog_knows_the_shed(user):
    user.open(small_shed(openings={"PA2": (PanelOpening(1, 0, 1, 4, "door"),)}))
    user.key(Qt.Key.Key_F4)
    dialog = user.dialog(ProjectDialog)
    assert dialog.combinations.table.columnCount() == 1 + 4 + 8
    dialog.storeys.table.item(0, 1).setText("300")
    user.confirm(dialog)
    assert "PA2 has an opening up to 4 m" in user.dismiss()
    dialog.storeys.table.item(0, 1).setText("450")
    user.tab(dialog.tabs, 6)
    user.type("tilt_up.cover", "3", dialog)
    user.confirm(dialog)
    assert "pick rows moved" in user.dismiss()
    save_template(user.project)
    assert with_template(blank_project()).tilt_up == TiltUp(cover=0.03)


@pytest.mark.parametrize("language_code", ["pt_BR", pytest.param("en", marks=pytest.mark.long)])
def test_every_button_and_tab_of_a_shed_fits_the_window(user):
    user.open(small_shed())
    user.settle()
    bars = [each for each in user.window.findChildren(QToolBar) if each.isVisible()]
    assert [
        action.text() for bar in bars for action in bar.actions() if not bar.widgetForAction(action).isVisible()
    ] == []
    assert user.workspace.tabs.sizeHint().width() < user.window.width() == 1366


@pytest.mark.parametrize("waits", [True, False])
def test_suggested_pick_rows_follow_the_openings_and_typed_ones_stay(user, waits):
    refs = [Ref("panel", "PA2")]
    user.open(with_suggested_rows(small_shed(), refs))
    user.session.select(refs)

    def edit(path, text, button=None):
        user.command("panel_openings")
        dialog = user.dialog(OpeningsDialog)
        if button:
            user.press(button, dialog)
        user.type(path, text, dialog)
        if waits:
            user.settle()
        user.confirm(dialog)

    before = user.project.panels[1].pick_rows
    edit("height", "5", "add_door")
    assert user.project.panels[1].pick_rows != before
    assert user.project == with_suggested_rows(user.project, refs)
    edit("pick_rows", "4,8")
    edit("height", "2")
    assert user.project.panels[1].pick_rows == (4.8,)
