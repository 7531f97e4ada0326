"""Steel drawn and edited in the window, with the mouse and the keyboard."""

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from builders import building
from prumada.model import edits
from prumada.model.edits import Ref
from prumada.model.project import DynamicWind, Wind
from prumada.model.steel import ProfileChange, Steel, SteelBar
from prumada_desktop.dialogs.member_table import MemberTables
from prumada_desktop.dialogs.project_dialog import ProjectDialog
from prumada_desktop.office_template import save_template, with_template
from steel_builders import braced_block, spot
from window_user import CTRL, LEFT, SHIFT

Key = Qt.Key


def show_line(user, place):
    """Clicks then go to the elevation."""
    page = user.workspace.elevation
    user.go_to(page)
    user.choose(page, place)
    user.canvas = page.canvas


def double_click(user, point):
    user.click(point)
    QTest.mouseDClick(user.canvas, LEFT, pos=user.pixel(point))
    user.settle()


def test_a_braced_hybrid_building_is_drawn_analysed_and_read(user):
    user.open(building([], storeys=2, wind=Wind(35, "III")))
    user.canvas.fit((-1, -1, 13, 7))
    user.key(Key.Key_P, SHIFT)
    for point in ("0;0", "6;0", "12;0", "0;6", "12;6"):
        for key in (*point, Key.Key_Return):
            user.key(key)
    user.command("pillar")
    user.type("b", "150")
    user.type("h", "25")
    user.canvas.setFocus()
    for key in (*"6;6", Key.Key_Return):
        user.key(key)
    user.command("steel_beam")
    user.click((0, 0), (12, 0), (0, 6), (12, 6), (0, 0), (0, 6), (6, 0), (6, 6), (12, 0), (12, 6))
    user.command("secondary")
    user.click((3, 0.6), (9, 0.6))
    user.command("deck")
    user.type("allowed_span", "3")
    user.type("allowed_load", "6")
    user.click((3, 1))
    (deck,) = user.session.plan.decks
    assert (len(user.session.plan.steel_beams), deck.angle_deg) == (7 + 4, 90)

    show_line(user, "y = 0.00")
    user.command("bracing")
    user.choose("pattern", "V")
    user.click((2, 1))
    assert "cannot point at the ground" in user.dismiss()
    user.choose("pattern", "Inverted V")
    user.choose("last", "S2")
    user.click((2, 1))
    show_line(user, "x = 12.00")
    user.command("bar")
    user.click((0, 0), (6, 3), (6, 3), (0, 6))
    assert [(bar.start, bar.end) for bar in user.project.bars[2:]] == [
        (spot(0, 0, 1), spot(3, 0, 2)),
        (spot(6, 0, 1), spot(3, 0, 2)),
        (spot(12, 0, 0), spot(12, 6, 1)),
        (spot(12, 6, 1), spot(12, 0, 2)),
    ]

    results = user.analyse()
    assert {each.kind for each in results.verdicts} == {"pillar", "column", "steel_beam", "deck", "bar"}
    double_click(user, (3, 1.5))
    assert user.workspace.pages.currentWidget() is user.workspace.steel
    # W 150 x 22.5 over 6.7 m has L/r = 671 / 3.65 = 184, within 200, and the wind on two storeys is light.
    assert next(each.status for each in results.verdicts if each.name == "B5") == "pass"
    assert "B5" in user.workspace.steel.verdict.text()
    assert "pass" in user.workspace.steel.verdict.text().lower()


def test_profiles_are_edited_singly_and_together_and_an_unknown_one_is_named(user):
    user.open(braced_block())
    user.session.show_storey(1)
    user.click((0, 0))
    user.click((12, 0), modifier=SHIFT)
    user.type("profile_name", "W 999x1")
    assert "“W 999x1” is unknown" in user.field("profile").summary.text()
    user.choose("profile_kind", "Welded")
    for key, size in (("d", "300"), ("bf", "300"), ("tf", "20"), ("tw", "10")):
        user.type(f"profile_{key}", size)
    assert "A 146.0 cm²" in user.field("profile").summary.text().replace("\xa0", " ")  # 2·30·2 + 26·1
    button = next(each for each in user.workspace.properties.findChildren(QPushButton) if each.isVisible())
    QTest.mouseClick(button, LEFT)
    user.type("profile_name", "w200x52", user.field("changes.0.profile"))
    changed = "PS 300 x 300 x 20 x 10", (ProfileChange("S2", "W 200 x 52"),)
    assert [(each.profile, each.changes) for each in user.project.columns[:3]] == [changed, ("W 250 x 73", ()), changed]

    user.click((9, 1.5))
    user.canvas.setFocus()
    user.key(Key.Key_R)
    assert user.session.plan.decks[0].angle_deg == 0
    user.key(Key.Key_T, CTRL)
    table = user.dialog(MemberTables).tabs.currentWidget()
    table.item(1, 0).setText("hp 250x62")
    assert user.project.columns[1].profile == "HP 250 x 62"


def test_bars_are_selected_by_storey_and_reshaped_on_the_elevation(user):
    user.open(project := braced_block())
    user.key(Key.Key_A, CTRL)
    assert {ref.name for ref in user.session.selection if ref.kind == "bar"} == {"B1", "B2", "B3", "B4", "B13", "B14"}
    user.click((1.5, 5.55))
    user.key(Key.Key_G, CTRL)
    assert set(user.session.selected) == set(project.bars)
    user.click((1.5, 5.55))
    user.go_to(user.workspace.elevation)
    user.canvas = user.workspace.elevation.canvas
    assert user.canvas.line.place == "y = 6.00"
    user.drag(user.canvas, user.pixel((3, 3)), user.pixel((6, 3)))
    assert user.project.bars[2].end == spot(6, 6, 1)
    user.canvas.setFocus()
    user.key(Key.Key_A, CTRL)
    user.key(Key.Key_Delete)
    assert len(user.project.bars) == len(project.bars) - 6
    user.key(Key.Key_Z, CTRL)
    user.key(Key.Key_Z, CTRL)
    assert user.project == project


@pytest.mark.parametrize("hangers", [1, 2], ids=["meets nothing", "mechanism"])
def test_an_error_of_the_analysis_selects_its_bar_on_the_right_elevation(user, hangers):
    bars = [SteelBar(f"B9{n}", spot(x, 6, 2), spot(9, 6, 2, 1), "L 76.2 x 6.35") for n, x in ((1, 6), (2, 12))]
    user.open(edits.add(braced_block(storeys=2), 0, *bars[:hangers]))
    user.settle()
    assert list(user.canvas.faults) == ([(1, Ref("bar", "B91"))] if hangers == 1 else [])
    assert user.analyse() is None
    text, (selected,) = user.dismiss(), user.session.selection
    assert selected.name in ("B91", "B92")
    assert selected.name in text
    assert user.workspace.on_elevation
    assert user.workspace.elevation.canvas.line.place == "y = 6.00"


def test_the_project_dialog_edits_steel_and_dynamic_wind_and_loses_nothing(user):
    user.open(project := braced_block())
    user.key(Key.Key_F4)
    dialog = user.dialog(ProjectDialog)
    user.tab(dialog.tabs, 1)
    QTest.mouseClick(user.field("wind.dynamic", dialog).box, LEFT, pos=QPoint(6, 8))
    user.type("wind.dynamic.damping", "2", dialog)
    user.tab(dialog.tabs, 5)
    user.type("steel.fy_mpa", "250", dialog)
    user.choose("steel.edition", "2008", dialog)
    user.confirm(dialog)
    steel = Steel(fy_mpa=250, edition="2008")
    assert user.project == replace(project, steel=steel, wind=replace(project.wind, dynamic=DynamicWind(damping=0.02)))
    save_template(user.project)
    assert with_template(project).steel == steel
