"""The beam inspector."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

import builders
from prumada.model.edits import Ref
from prumada.model.project import Plan, Slab
from prumada.model.project_file import load_project, save_project
from window_user import LEFT

COUNT = 1


@pytest.fixture
def page(user):
    user.open_analysed(builders.grid_building(xs=(0, 5, 9)))
    user.session.select([Ref("beam", "VX2")])
    user.go_to(user.workspace.beams)
    return user.workspace.beams


def type_into(user, table, row, column, text):
    user.row(table, row, column)
    QTest.mouseDClick(table.viewport(), LEFT, pos=table.visualRect(table.currentIndex()).center())
    line = table.findChildren(QLineEdit)[-1]
    line.selectAll()
    QTest.keyClicks(line, text)
    QTest.keyClick(line, Qt.Key.Key_Return)
    QApplication.processEvents()
    user.settle()


def test_it_follows_the_selection_and_shows_each_diagram(user, page):
    assert page.beam.design.beam.name == "VX2"
    assert "PASSES" in page.verdict.text()
    assert "Resistance of the bars as cut" in page.diagram.series
    assert "MRd" in page.calculation.toPlainText()
    for tab, series in ((1, "Resistance of the stirrups and struts"), (3, "Long-term")):
        QTest.mouseClick(page.diagrams, LEFT, pos=page.diagrams.tabRect(tab).center())
        assert series in page.diagram.series
    user.choose(page.beams, "VY1")
    assert user.session.selection == (Ref("beam", "VY1"),)
    assert page.beam.design.beam.name == "VY1"


def test_own_bars_are_checked_and_saved_until_the_design_is_automatic_again(user, page, tmp_path):
    user.tab(page.tabs, 2)
    for refused in ("many", "0"):
        type_into(user, page.editor.table, 0, COUNT, refused)
        assert user.project.plans[0].beams[1].own_steel is None
        assert page.editor.table.item(0, COUNT).text() == "2"
    assert "count is 0" in user.dismiss()
    type_into(user, page.editor.table, 0, COUNT, "9")
    assert "FAILS" in page.verdict.text()
    assert page.beam.design.bars[0].count == 9
    save_project(user.project, tmp_path / "own.prumada")
    assert load_project(tmp_path / "own.prumada") == user.project

    QTest.mouseClick(page.editor.automatic, LEFT)
    user.settle()
    assert user.project.plans[0].beams[1].own_steel is None
    assert "PASSES" in page.verdict.text()


def test_a_storey_with_no_beams_says_so(user):
    plan = Plan("Flat", slabs=(Slab("L1", builders.box(0, 0, 4, 4), 0.2),))
    user.open_analysed(builders.building(builders.grid_pillars((0, 4), (0, 4)), plan))
    user.go_to(user.workspace.beams)
    assert user.workspace.beams.verdict.text() == "This storey has no beams."
