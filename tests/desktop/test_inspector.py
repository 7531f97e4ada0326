"""The pillar inspector and the stand-alone calculator."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import builders
from prumada.detailing.board_options import BoardOptions
from prumada.detailing.boards import make_boards
from prumada.detailing.drawing.primitives import Text
from prumada.model.board_choices import BoardChoices
from prumada.model.edits import Ref, remove
from prumada.model.project import Wind
from prumada.model.project_file import load_project, save_project
from window_user import LEFT


@pytest.fixture
def inspector(user):
    user.open_analysed(builders.grid_building(storeys=2, wind=Wind(35, "IV")))
    QTest.mouseDClick(user.canvas, LEFT, pos=user.pixel((5, 0)))
    user.settle()
    assert user.workspace.inspector.isVisible()
    assert user.workspace.inspector.pillar.name == "P2"
    return user.workspace.inspector


@pytest.fixture
def calculator(user):
    """Luz (2015), pillar P5: 20 × 40 cm, C30, 1292.2 kN."""
    user.press("calculator")
    calculator = user.window.calculator
    for path, text in (("n", "1292,2"), ("le_my", "2.4")):
        user.type(path, text, calculator)
    user.choose("method", "approximate curvature", calculator)
    user.settle()
    return calculator


def test_edited_bars_are_checked_saved_kept_and_drawn(user, inspector, tmp_path):
    user.choose(inspector.panel.editor.bar_size, "ø20")
    user.settle()
    QTest.keyClick(inspector.panel.editor.counts[0], Qt.Key.Key_Up)
    user.settle()
    assert "6 ø20" in inspector.panel.verdict.text()
    assert inspector.lifts.texts[1][2] == "6 ø20 ✎"

    save_project(user.project, tmp_path / "own.prumada")
    user.open(load_project(tmp_path / "own.prumada"))
    results = user.analyse()
    assert results.pillars[1].lifts[0].design.steel.cage.label == "6 ø20"
    boards = make_boards(results, BoardOptions.of(BoardChoices(language="en", skipped=("beams", "slabs"))))
    assert any("6 ø20" in each.text for board in boards for each in board.primitives if isinstance(each, Text))


def test_a_bar_dragged_into_the_cover_fails_until_the_design_is_automatic_again(user, inspector):
    view = inspector.panel.section
    x, y, _ = view.cage.bars[0]
    start, end = (view.view.to_screen(view.on_paper(point)).toPoint() for point in ((x, y), (x - 0.02, y)))
    user.drag(view, start, end)
    user.settle()
    assert "FAILS" in inspector.panel.verdict.text()
    assert inspector.panel.checks.texts[0][:2] == ["Cover", "fails"]
    assert user.processor.current_results.pillars[1].status == "fail"
    QTest.mouseClick(inspector.panel.editor.automatic, LEFT)
    user.settle()
    assert user.project.pillars[1].own_bars == ()
    assert user.processor.current_results.pillars[1].status == "pass"


def test_any_combination_can_be_shown(user, inspector):
    user.choose(inspector.panel.combinations, "1.0G + 1.4W-y(e+)")
    user.settle()
    member = inspector.panel.design.member
    expected = member.forces[:, 4:, member.combinations.index("1.0G + 1.4W-y(e+)")]
    series = inspector.panel.envelope.series
    assert np.vstack([series["Base"], series["Top"]]) == pytest.approx(expected)


def test_the_calculator_sets_out_a_published_pillar(user, calculator):
    panel = calculator.panel
    assert "6 ø16" in panel.verdict.text()
    user.tab(panel.tabs, panel.tabs.indexOf(panel.calculation))
    text = panel.calculation.toPlainText()
    for figure in ("= 41.6", "= 27.14 kN·m", "= 41.98 kN·m", "= 0.754", "ω ="):
        assert figure in text

    user.tab(panel.tabs, panel.tabs.indexOf(panel.methods))
    totals = dict(zip(("name", "kappa", "curvature", "diagram", "general"), panel.methods.texts[3], strict=True))
    assert (totals["kappa"], totals["curvature"]) == ("36.81", "41.98")
    assert 27.14 < float(totals["diagram"]) < 41.98
    assert 27.14 < float(totals["general"]) < 41.98


def test_the_curves_end_where_closed_forms_say(user, calculator):
    panel = calculator.panel
    steel = 6 * np.pi * 0.008**2
    user.tab(panel.tabs, panel.tabs.indexOf(panel.interaction))
    assert panel.interaction.series["Mx"][[0, -1], 1] == pytest.approx(
        [-steel * 500e3 / 1.15, 0.85 * 30e3 / 1.4 * 0.08 + steel * 420e3]
    )
    user.tab(panel.tabs, 2)
    ultimate, deformation = (panel.curvatures[1].series[name] for name in ("0.85·fcd, Nd", "1.10·fcd, Nd/γf3"))
    assert deformation[-1, 1] == pytest.approx(ultimate[-1, 1] / 1.1)
    assert (np.diff(ultimate, axis=0) > 0).all()
    user.tab(panel.tabs, panel.tabs.indexOf(panel.strains))
    assert any(name.startswith("Bars in compression") for name in panel.strains.series)


def test_the_calculator_advises_a_section_and_explains_bad_input(user, calculator):
    user.type("n", "2500", calculator)
    user.settle()
    assert "FAILS" in calculator.panel.verdict.text()
    assert "A section of" in calculator.panel.verdict.text()
    user.type("cover", "30", calculator)
    user.settle()
    assert "cover is 0.3" in calculator.panel.verdict.text()
    assert not calculator.panel.isEnabled()


def test_a_member_deleted_since_the_results_is_read_but_not_selected(user, inspector):
    user.session.edit("delete", remove(user.project, 0, [Ref("pillar", "P3"), Ref("beam", "VY1")]))
    user.choose(inspector.pillars, "P3")
    assert (inspector.pillar.name, user.session.selection) == ("P3", ())
    user.go_to(beams := user.workspace.beams)
    user.choose(beams.beams, "VY1")
    assert (beams.beam.design.beam.name, user.session.selection) == ("VY1", ())
    assert not beams.editor.isEnabled()
