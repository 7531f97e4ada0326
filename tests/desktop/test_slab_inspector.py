"""The slab inspector, worked with mouse and keyboard."""

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from builders import grid_building
from prumada.model.edits import Ref
from window_user import CTRL, LEFT


@pytest.fixture
def page(user):
    user.open_analysed(grid_building((0, 4, 8), (0, 4), live=3.0))
    user.go_to(user.workspace.slabs)
    return user.workspace.slabs


def test_a_click_on_the_map_chooses_the_slab_and_every_map_has_values(user, page):
    shown = []
    page.slab_shown.connect(lambda _, slab: shown.append(slab.design.slab.name))
    chart = page.plan
    position = chart.widget.mapFromScene(chart.plot.getViewBox().mapViewToScene(QPointF(4.4, 2)))
    QTest.mouseClick(chart.widget.viewport(), LEFT, pos=position)
    user.settle()
    assert user.session.selection == (Ref("slab", "L2"),)
    assert shown == ["L2"]

    values = {}
    for name in ("Steel required", "Steel provided", "NBR", "CEB", "Design moment"):
        user.choose(page.value, name)
        user.settle()
        values[name] = page.plan.map.value_at(6, 2)
    assert min(values.values()) > 0
    assert values["Steel provided"] >= values["Steel required"]
    assert "Shear without stirrups" in [row[0] for row in page.checks.texts]
    assert "VRd1" in page.calculation.toPlainText()


def test_own_bars_are_checked_and_can_be_given_up(user, page):
    assert "PASSES" in page.verdict.text()
    user.row(page.bars.table, 0)
    user.type("slab_bar_spacing", "40")
    user.settle()
    assert user.session.plan.slabs[0].own_steel.bars[0].spacing == 0.4
    assert "FAILS" in page.verdict.text()

    user.press("automatic_slab_bars")
    user.settle()
    assert user.session.plan.slabs[0].own_steel is None
    assert "PASSES" in page.verdict.text()


def test_the_strip_width_is_an_edit_that_can_be_undone(user, page):
    user.type("strip_width", "0,7")
    user.settle()
    assert [strip.width for strip in page.slab.design.averaging] == pytest.approx([0.7] * 8)
    page.bars.table.setFocus()
    user.key("z", CTRL)
    assert user.session.plan.slabs[0].strip_width is None
