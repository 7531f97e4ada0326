"""Steel in the inspector, in 3D and in the pages of forces."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

import builders
from prumada.analysis.floors.diagrams import MOMENT, SHEAR
from prumada.analysis.frame.diagrams import MX
from prumada.detailing.drawing.primitives import Text
from prumada.model.edits import Ref, remove
from prumada.model.project import Plan
from prumada.model.steel import SteelBeam
from prumada.progress import silent
from prumada_desktop.i18n import tr
from prumada_desktop.views.model.solids import solids
from prumada_desktop.views.model.triangles import Layer
from prumada_desktop.views.raster import line_fragments, owners
from steel_builders import braced_block, grid_columns, steel_building
from window_user import CTRL, LEFT, processed


def portal(profile="PS 400 x 200 x 10 x 8"):
    """A pinned span of 6 m under 10 kN/m."""
    plan = Plan("Roof", steel_beams=(SteelBeam("VM1", ((0, 0), (6, 0)), profile, wall_load=10),))
    return steel_building(grid_columns((0, 6), (0,)), plan, **builders.TEXTBOOK)


def curve(chart):
    return chart.plot.items[1].getData()


def test_the_list_filters_sorts_and_leads_the_session(user):
    page = user.open_analysed(braced_block(storeys=2), user.workspace.steel)
    members, table = page.members, page.members.table
    assert len(table.texts) == 2 * (6 + 9 + 6 + 1)
    assert page.entry.design.utilisation == max(each.design.utilisation for each in members.listed)
    user.choose(members.group, "Braces")
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(15, 8))
    assert [row[0] for row in table.texts] == [f"B{number}" for number in range(1, 13)]
    user.choose(members.kind, "Decks")
    assert table.texts == []
    user.choose(members.group, "Every")
    QTest.keyClicks(members.search, "s2")
    user.row(table, 0)
    assert (user.session.storey, user.session.selection) == (1, (Ref("deck", "D1"),))
    assert not page.tabs.isTabEnabled(page.tabs.indexOf(page.forces))

    user.session.select([Ref("steel_beam", "VM3")])
    design = page.entry.design
    assert (design.member.name, design.member.storey) == ("VM3", 1)
    assert sorted(row[0] for row in page.checks.texts) == sorted(tr(check.title) for check in design.checks)
    assert f"{design.studs.count} studs" in page.verdict.text()
    # A quarter of the span, the ribs and the topping, then the catalogue's depth and flange.
    assert {"1500", "75", "349", "127"} <= {each.text for each in page.section.primitives if isinstance(each, Text)}
    assert "NBR 8800" in page.calculation.toPlainText()
    assert "NBR 6118" not in page.calculation.toPlainText()


def test_a_beam_shows_its_statics_and_its_connection_forces(user):
    page = user.open_analysed(portal(), user.workspace.steel)
    user.session.select([Ref("steel_beam", "VM1")])
    assert ["A", "70.4", "cm²"] in page.properties.texts
    user.tab(page.tabs, page.tabs.indexOf(page.forces))
    user.choose(page.forces.loading, "Other permanent")
    x, moment = curve(page.forces.charts[MX])
    assert moment == pytest.approx(10 * x * (6 - x) / 2, abs=1e-5)
    assert "not designed" in page.disclaimer.text()
    shear = 3 * (1.5 * 10 + 1.25 * 70.4e-4 * 77)  # NBR 8800's factors on walls and on steel
    assert max(abs(float(row[5])) for row in page.end_forces.texts) == pytest.approx(shear, abs=0.06)

    floors = user.workspace.floors
    user.go_to(floors)
    assert curve(floors.diagrams[MOMENT])[1].max() == pytest.approx(shear * 6 / 4, abs=0.01)
    user.choose(floors.loading, "Other permanent")
    user.settle()
    assert curve(floors.diagrams[SHEAR])[1][[0, -1]] == pytest.approx([30, -30])


def test_another_profile_cures_a_failure_and_is_undone(user):
    project = portal("W 150 x 13")
    page = user.open_analysed(project, user.workspace.steel)
    user.choose(page.members.status, "Fails")
    assert [row[0] for row in page.members.table.texts] == ["VM1"]
    assert "FAILS" in page.verdict.text()
    page.trial.profile.setEditText("W 999 x 1")
    user.press("try_profile")
    assert "unknown" in page.trial.problem.text()
    assert user.project == project
    page.trial.profile.setEditText("w250x73")
    user.press("try_profile")
    user.settle()
    assert user.project.plans[0].steel_beams[0].profile == "W 250 x 73"
    assert (page.entry.ref.name, page.entry.design.status) == ("VM1", "pass")
    assert page.members.table.texts == []
    page.members.table.setFocus()
    user.key(Qt.Key.Key_Z, CTRL)
    assert user.project == project
    assert page.banner.isVisible()

    # A member deleted since the results can be read, but not edited.
    user.choose(page.members.status, "Every")
    user.session.edit("delete", remove(user.project, 0, [Ref("steel_beam", "VM1")]))
    for row in sorted(range(3), key=lambda row: page.members.table.texts[row][0]):
        user.row(page.members.table, row)
    assert page.entry.ref.name == "VM1"
    assert not page.trial.isEnabled()
    assert Ref("steel_beam", "VM1") not in user.session.selection


def test_each_support_of_a_hybrid_is_under_its_own_standard(user):
    page = user.open_analysed(braced_block(storeys=1, wall=True), user.workspace.foundations)
    analysis = user.processor.analysis
    most = {row[0]: float(row[1]) for row in page.table.texts}
    assert most["P1"] == pytest.approx(analysis.ultimate.reactions[0, 2].max(), abs=0.05)
    assert most["PM3"] == pytest.approx(analysis.steel.ultimate.reactions[3, 2].max(), abs=0.05)
    user.choose(page.loading, "Construction load")
    user.settle()
    assert page.table.texts[-1][:2] == ["Total", "72.0"]

    forces = user.workspace.pillar_forces
    user.go_to(forces)
    user.choose(forces.pillars, "PM3")
    user.settle()
    assert user.session.selection == (Ref("column", "PM3"),)
    assert float(forces.table.texts[-1][2]) == pytest.approx(
        analysis.steel.ultimate.lift_forces[3, 0, 0].max(), abs=0.05
    )
    assert forces.loading.box.findText("NBR 6118", Qt.MatchFlag.MatchContains) < 0


@pytest.mark.parametrize("language_code", ["pt_BR"])
def test_every_page_stands_a_project_without_concrete(user, language_code):
    user.open_analysed(braced_block(storeys=2), user.workspace.steel)
    workspace = user.workspace
    failures = []
    for page in (workspace.model, workspace.floors, workspace.pillar_forces, workspace.foundations):
        page.worker.failed.connect(failures.append)
        user.go_to(page)
        user.choose(page.loading, "NBR 8800")
        user.settle()
        assert user.window.minimumSizeHint().width() <= 1366
    for page in (workspace.inspector, workspace.beams, workspace.slabs):
        workspace.pages.setCurrentWidget(page)
    assert workspace.beams.verdict.text() == tr("This storey has only steel beams, which are on the Steel page.")
    assert failures == []
    assert workspace.inspector.absence()
    assert user.window.minimumSizeHint().height() <= 720


def test_the_solids_have_the_surface_of_the_profile():
    built = solids(portal(), None, True, silent)
    own = built.member[: built.starts[Layer.STEEL + 1]] == built.members.index((Ref("steel_beam", "VM1"), 0))
    corners = built.corners[: len(own)][own]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
    assert areas.sum() == pytest.approx(6 * (2 * 0.4 + 4 * 0.2 - 2 * 0.008) + 2 * 70.4e-4)
    assert np.ptp(corners, axis=(0, 1)) == pytest.approx([6, 0.2, 0.4])


def test_steel_is_picked_through_its_deck_unanalysed_and_then_swings(user):
    user.open(braced_block(storeys=2))
    view = user.workspace.model
    user.go_to(view)
    stage = view.stage
    stage.camera = stage.camera.turned(0, 67)
    middle = solids(user.project, None, True, silent).middle
    for point, ref in (((9, 3, 5.8), Ref("steel_beam", "VM4")), ((9, 1.5, 6), Ref("deck", "D1"))):
        column, row, _ = stage.camera.project(np.array([point]) - middle, stage.width(), stage.height())[0]
        QTest.mouseClick(stage, LEFT, pos=QPoint(round(column), round(row)))
        user.settle()
        assert user.session.selection == (ref,)
    user.processor.adopt(processed(user.project))
    assert_a_mode_swings_only_while_it_shows(user, view)


def test_a_concrete_building_swings_too(user):
    view = user.open_analysed(builders.grid_building(storeys=1, xs=(0, 4), ys=(0, 4)), user.workspace.model)
    assert_a_mode_swings_only_while_it_shows(user, view)


def assert_a_mode_swings_only_while_it_shows(user, view):
    user.choose(view.loading, "Mode 1")
    user.wait(lambda: view.stage.swing < 0.95)
    assert f"{user.processor.analysis.modes.periods[0]:.3f} s" in view.note.text()
    user.go_to(user.workspace.plan)
    assert not view.stage.frames.isActive()
    user.workspace.pages.setCurrentWidget(view)
    assert view.stage.frames.isActive()
    view.animate.setChecked(False)
    user.wait(lambda: not view.stage.frames.isActive())
    assert view.stage.swing == 1


def test_a_line_is_kept_to_the_picture():
    lines = np.array([[[-1e6, 2.5, 0], [1e6, 2.5, 0]], [[4.5, 1, 1], [4.5, 4, 1]], [[-5, -5, 9], [-1, 20, 9]]])
    expected = np.full((6, 8), -1)
    expected[2], expected[1:4, 4] = 0, 1
    assert (owners(line_fragments(lines, 8, 6)) == expected).all()
