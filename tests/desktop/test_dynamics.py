"""The Stability page's tabs on periods and on outriggers."""

from prumada.analysis.building import analyse
from prumada.model.edits import structural_part
from prumada.model.project import DynamicWind, Wind
from tall_builders import outrigger_frame, pinned_block


def stability_of(user, project, tab):
    user.open(project)
    user.processor.analysis = analyse(structural_part(project))
    page = user.workspace.stability
    user.go_to(page)
    user.tab(page.tabs, tab)
    return page


def test_periods_wind_and_comfort(user):
    page = stability_of(user, outrigger_frame(wind=Wind(35, "III", dynamic=DynamicWind())), 1)
    view = page.dynamics
    assert view.periods.texts[0][:2] == ["1", "along y"]
    assert "computed from the wind spectrum" in view.notes.text()
    assert [row[0] for row in view.comfort.texts] == ["Wind +x", "Wind +y"]
    user.row(view.periods, [row[1] for row in view.periods.texts].index("along x"))
    assert view.shape.series["along x"][-1, 0] > 0.99
    assert "NBR 8800" in page.summary.text()
    assert "75.0" in page.table.texts[0][7]  # H/400


def test_the_outrigger_study_follows_typed_figures(user):
    view = stability_of(user, outrigger_frame(), 2).outriggers
    assert [row[0] for row in view.comparison.texts] == ["As drawn", "Without outriggers", "Simplified model"]
    user.type("outrigger_ei", "1000000000")
    user.type("levels", "30")
    assert view.best.texts[0][3:] == ["66.7%", "33.3%"]
    assert view.best.texts[1][1] == "16.3"  # 0.5446·H
    user.type("levels", "45")
    assert "levels is 45" in view.notes.text()
    assert view.best.texts == []
    user.press("derive_outriggers")
    assert view.best.texts[0][1] == "16.5"
    user.choose(view.shown, "flexibility")
    assert len(view.chart.series) == 4


def test_a_building_that_needs_its_belts(user):
    view = stability_of(user, pinned_block(), 2).outriggers
    assert view.comparison.texts[1][:2] == ["Without belts", "unstable"]
    assert "mechanism" in view.notes.text()
    assert "only trial values" in view.notes.text()
