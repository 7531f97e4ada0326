"""Long work, its cancelling, and results that follow the project or say that they do not."""

import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import builders
from prumada.language import msg
from prumada.model.project import Wind
from window_user import CTRL, LEFT


@pytest.fixture
def building(user):
    user.open(builders.grid_building(storeys=2, wind=Wind(35, "IV")))


@pytest.fixture
def endless(monkeypatch):
    """An analysis that goes on until it is cancelled. It lists the threads that ran it."""
    threads = []

    def process(project, progress, *_):
        threads.append(threading.get_ident())
        while True:
            progress(0.5, msg("Solving the load cases"))
            threading.Event().wait(0.005)

    monkeypatch.setattr("prumada.pipeline.process", process)
    return threads


def test_the_window_answers_during_an_analysis_and_cancels_it(user, building, endless):
    user.key(Qt.Key.Key_F5)
    status = user.window.status
    user.wait(lambda: status.progress.format() == "Solving the load cases")
    assert endless != [threading.get_ident()]
    user.click((2.5, 2))
    assert [ref.name for ref in user.session.selection] == ["L1"]
    QTest.mouseClick(status.cancel, LEFT)
    user.settle()
    assert user.processor.results is None
    assert not status.progress.isVisible()


def test_outdated_results_are_marked_until_they_match_again(user, building):
    results = user.analyse()
    user.click((2.5, 2))
    user.type("thickness", "15")
    assert user.processor.current_results is None
    for page in (user.workspace.inspector, user.workspace.floors, user.workspace.stability):
        user.go_to(page)
        assert page.banner.isVisible()
    user.key(Qt.Key.Key_Z, CTRL)
    assert user.processor.current_results is results
    assert not user.workspace.stability.banner.isVisible()


def test_live_results_follow_an_edit(user, building):
    user.command("live")
    user.wait(lambda: user.processor.current_results)
    user.click((2.5, 2))
    user.type("live", "3")
    assert user.processor.current_results is None
    user.wait(lambda: user.processor.current_results)
    linear = user.processor.analysis.linear
    assert linear.applied[2, linear.cases.index("live")] == pytest.approx(-2 * 3 * 20)


def test_a_fault_met_live_goes_to_the_findings_and_leads_to_its_place(user, building):
    user.command("live")
    user.click((0, 0))
    user.type("at.0", "4,9")
    user.wait(lambda: user.processor.error)
    user.settle()
    user.key(Qt.Key.Key_Escape)
    assert "P1 and P2 overlap" in user.workspace.findings.texts[0][0]
    user.row(user.workspace.findings, 0)
    assert [ref.name for ref in user.session.selection] == ["P2"]


def test_an_unexpected_error_is_reported_and_the_project_stays(user, building, monkeypatch):
    monkeypatch.setattr("prumada.pipeline.process", lambda *_: 1 / 0)
    project = user.project
    user.analyse()
    assert "ZeroDivisionError" in user.dismiss()
    assert user.project is project
