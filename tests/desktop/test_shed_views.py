"""A tilt-up shed in the panel inspector, the wind zones, the 3D page and the pages of forces."""

from functools import cache

import numpy as np
import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from builders import box
from prumada.detailing.drawing.primitives import Text
from prumada.model.edits import Ref, remove
from prumada.model.project import Plan
from prumada.model.steel import Deck, SteelBeam
from prumada.model.tilt_up import PanelOpening
from prumada.progress import silent
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.views.loading import Loading
from prumada_desktop.views.model.solids import solids
from prumada_desktop.views.model.steel_solids import SHEETING, Deformation
from prumada_desktop.views.model.triangles import Layer
from shed_builders import small_shed
from window_user import LEFT, processed


@cache
def shed():
    """12 m by 9 m, with a door in PA2. PA3 is lifted from its very top, which cracks it."""
    project = small_shed(12, 9, openings={"PA2": (PanelOpening(0.8, 0, 1.4, 2.5, "door"),)})
    panels = [replace(each, pick_rows=(6.3,)) if each.name == "PA3" else each for each in project.panels]
    return replace(project, panels=tuple(panels))


@cache
def with_mezzanine():
    beams = tuple(SteelBeam(f"VM{n}", ((x, 0.09), (x, 8.91)), "W 460 x 52") for n, x in ((1, 1.6), (2, 4.5)))
    floor = Plan("Mezzanine", steel_beams=beams, decks=(Deck("D1", box(1.6, 0.2, 4.5, 8.8), live=2),))
    return small_shed(12, 9, height=7, plans=(floor, Plan("Roof")))


def triangles_of(built, ref):
    own = np.isin(built.member, [index for index, (each, _) in enumerate(built.members) if each == ref])
    return own & (np.arange(len(own)) < built.starts[Layer.WIRE])


def areas_of(corners):
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def test_the_inspector_shows_the_records_and_leads_the_selection(user):
    page = user.open_analysed(shed(), user.workspace.panels)
    assert [row[0] for row in page.panels.texts] == [each.name for each in shed().panels]
    assert page.design.panel.name == "PA3"
    assert "FAILS" in page.verdict.text()
    assert tr(page.design.cure) in page.verdict.text().replace("&#x27;", "'")
    assert "fails" in page.checks.texts[0][1]

    user.row(page.panels, 1)
    design = page.design
    assert user.session.selection == (Ref("panel", "PA2"),)
    assert sorted(row[0] for row in page.checks.texts) == sorted(tr(check.title) for check in design.checks)
    assert all(tr(check.title) in page.calculation.toPlainText() for check in design.checks)
    assert {"140", "250"} <= {each.text for each in page.drawing.primitives if isinstance(each, Text)}
    user.tab(page.tabs, page.tabs.indexOf(page.strips))
    user.choose(page.strips.strips, "Strip 2")
    assert float(page.strips.table.texts[0][1]) == pytest.approx(100 * design.width - 220, abs=0.01)
    assert page.strips.chart.series["With P-delta"][:, 0] == pytest.approx(design.strips[1].figures.moments)
    weight = 25 * 0.18 * (design.width * 6.5 - 1.4 * 2.5)
    assert float(page.lifting.table.texts[0][1]) == pytest.approx(weight, abs=0.01)
    assert page.lifting.chart.series["Lifting inserts"][:, 1] == pytest.approx([0.72 * 6.5])
    stresses = page.lifting.stresses.series["Stress along the height"]
    assert stresses[:, 1].max() == pytest.approx(design.lifting.stress_along_mpa)
    assert [row[0] for row in page.connections.texts] == [tr(each.place) for each in design.connections]

    user.session.select([Ref("panel", "PA5")])
    assert (page.design.panel.name, page.panels.currentIndex().row()) == ("PA5", 4)
    # A panel deleted since the results can be read, but not selected.
    user.session.edit("delete", remove(user.project, 0, [Ref("panel", "PA1")]))
    user.row(page.panels, 0)
    assert (page.design.panel.name, user.session.selection) == ("PA1", ())
    assert page.banner.isVisible()


@pytest.mark.parametrize("force_symbol", ["tf"])
def test_the_wind_zones_give_the_net_pressures(user, force_symbol):
    page = user.open_analysed(shed(), user.workspace.wind)
    user.choose(page.direction, "+y")
    winds = user.processor.analysis.linear.horizontal.shed
    windward = page.pressures.texts[0]
    assert windward[:3] == ["Windward wall", "", "+0.70"]  # NBR 6123, table 4
    for text, wind in zip(windward[3:], (winds["wind+y"], winds["wind+y_suction"]), strict=True):
        assert float(text) == pytest.approx(0.1 * wind.pressure * (0.7 - wind.internal), abs=6e-5)
    assert [row[1] for row in page.pressures.texts if row[0] == "Roof"] == ["0.00 – 4.50", "4.50 – 9.00"]
    greatest, least = page.summary.text().split("\n\n")[1:]
    assert ("PA2" in greatest, "PA2" in least) == (True, False)  # the door faces this wind
    assert "+0.70" in {each.text for each in page.drawing.primitives if isinstance(each, Text)}

    calm = replace(shed(), wind=None)
    user.open(calm)
    user.processor.adopt(processed(calm))
    assert "no wind" in page.absence()
    user.open_analysed(calm, user.workspace.stability)


def test_the_solids_have_the_openings_the_parapet_and_both_slopes():
    built = solids(shed(), None, True, silent)
    door = built.corners[triangles_of(built, Ref("panel", "PA2"))]
    width, thickness, height = np.ptp(door, axis=(0, 1))
    assert (width, thickness, height) == pytest.approx(((11.8 - 0.03) / 4, 0.18, 6.5))
    assert np.abs(areas_of(door)[:, 1]).sum() == pytest.approx(2 * (width * 6.5 - 1.4 * 2.5))
    sheets = areas_of(built.corners[triangles_of(built, SHEETING)])
    assert np.linalg.norm(sheets, axis=1).sum() == pytest.approx(12 * 9 * np.hypot(1, 0.1))
    assert {ref.kind for ref, _ in solids(shed(), None, False, silent, panels=False).members} == {"bar"}


def test_a_deformed_panel_leans_from_its_foot_to_its_prop():
    analysis, loading = processed(shed()).analysis, Loading("case", "wind+y")
    response, structure = loading.response(analysis), analysis.linear.structure
    built = solids(
        shed(), Deformation(response, analysis.linear.bar_loads, loading.factors(analysis)[:, 0]), True, silent
    )
    own = triangles_of(built, Ref("panel", "PA2"))
    x, _, z = (built.corners[own] + built.middle).reshape(-1, 3).T
    top = structure.lift_joints[[lift.pillar for lift in structure.lifts].index("PA2"), 1]
    moved = response.joint_displacements[top, :, 0]
    twist = moved[5] * (x - structure.joint_points[top, 0]) * np.minimum(z / 6, 1)
    assert abs(moved[1]) > 1e-5
    assert built.motion[own][..., 1].ravel() == pytest.approx(moved[1] * z / 6 + twist, abs=1e-9)
    assert built.motion[triangles_of(built, SHEETING)][..., 2].mean() > 0  # the wind lifts the roof


def test_a_panel_is_picked_unanalysed_and_then_takes_its_verdict(user):
    user.open(shed())
    view = user.workspace.model
    user.go_to(view)
    stage, middle = view.stage, solids(shed(), None, True, silent).middle
    column, row, _ = stage.camera.project(np.array([(7.5, -0.09, 3)]) - middle, stage.width(), stage.height())[0]
    QTest.mouseClick(stage, LEFT, pos=QPoint(round(column), round(row)))
    user.settle()
    assert user.session.selection == (Ref("panel", "PA3"),)
    user.processor.adopt(processed(shed()))
    user.settle()
    assert "PA3" in view.note.text()
    assert "fails" in view.note.text()
    stage.picked.emit(view.members.index((SHEETING, 0)))
    user.settle()
    assert user.session.selection == ()
    colour = stage.picture.colours[stage.picture.member == view.members.index((Ref("panel", "PA3"), 0))][0]
    red = np.array(list(bytes.fromhex(theme.STATUS["fail"][1:])))
    assert colour / colour.sum() == pytest.approx(red / red.sum(), abs=1e-3)
    user.choose(view.loading, "Mode 1")
    user.wait(lambda: stage.swing < 0.95)


def test_the_pages_of_forces_speak_of_a_shed(user):
    workspace = user.workspace
    stability = user.open_analysed(shed(), workspace.stability)
    assert [row[0] for row in stability.table.texts[:2]] == ["Wind +x, greatest Ci", "Wind +x, least Ci"]
    assert "Sway, H/600 (mm)" in stability.table.model().headers
    assert "Ca" not in stability.table.model().headers
    assert not stability.tabs.isTabVisible(stability.tabs.indexOf(stability.outriggers))
    name, _, sway = stability.table.texts[5][:3]
    assert sway == f"{np.abs(stability.shed_sway.charts[1].series[name][:, 1]).max():.1f} ≤ 10.0"

    foundations = workspace.foundations
    user.go_to(foundations)
    least = user.processor.analysis.steel.ultimate.reactions[0, 2].min()
    assert float(foundations.table.texts[0][2]) == pytest.approx(least, abs=0.05)
    user.choose(foundations.loading, "Roof's part of the live load")
    user.settle()
    assert foundations.table.model().headers[0] == "Panel"
    assert foundations.table.texts[-1][:2] == ["Total", f"{0.25 * 12 * 9:.1f}"]

    forces = workspace.pillar_forces
    user.go_to(forces)
    user.choose(forces.pillars, "PA4")
    user.settle()
    assert (forces.kind.text(), user.session.selection) == ("Panel", (Ref("panel", "PA4"),))
    assert "Steel page" in workspace.floors.absence()
    assert "Panels page" in workspace.summary.absence()


@pytest.mark.long
@pytest.mark.parametrize("language_code", ["pt_BR"])
def test_every_page_stands_a_mezzanine(user, language_code):
    workspace, failures = user.workspace, []
    user.open_analysed(with_mezzanine(), workspace.panels)
    user.go_to(workspace.steel)
    for page in (workspace.model, workspace.floors, workspace.pillar_forces, workspace.foundations):
        page.worker.failed.connect(failures.append)
        user.go_to(page)
        user.choose(page.loading, "NBR 8800")
        user.settle()
    assert len(workspace.pillar_forces.table.texts) == 4
    assert {(Ref("panel", "PA1"), storey) for storey in (0, 1)} <= set(workspace.model.members)
    user.go_to(workspace.stability)
    user.tab(workspace.stability.tabs, 1)
    assert failures == []
    assert user.window.minimumSizeHint().width() <= 1366
    assert user.window.minimumSizeHint().height() <= 720
