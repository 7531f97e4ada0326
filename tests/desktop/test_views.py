"""The views of the analysis show the numbers that statics gives."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest

import builders
from prumada.analysis.floors.diagrams import MOMENT, SHEAR
from prumada.model.edits import with_board_choices
from prumada.model.project import Plan, Wind
from prumada_desktop.views.model.renderers import ProjectedRenderer
from prumada_desktop.views.raster import rasterise
from window_user import LEFT


def test_a_hinged_beam_shows_its_parabola(user):
    beam = builders.beam("V1", (6, 0), (0, 0), wall_load=10, start_fixity=0, end_fixity=0)
    user.open_analysed(
        builders.building(builders.grid_pillars((0, 6), (0,)), Plan("Roof", (beam,)), **builders.TEXTBOOK)
    )
    view = user.workspace.floors
    user.go_to(view)
    user.choose(view.loading, "Other permanent")
    user.settle()
    moment, shear = (view.diagrams[force].plot.items[1].getData() for force in (MOMENT, SHEAR))
    assert moment[1] == pytest.approx(10 * moment[0] * (6 - moment[0]) / 2, abs=1e-5)
    assert shear[1][[0, -1]] == pytest.approx([30, -30])


def test_the_slab_map_gives_the_value_under_the_pointer(user):
    user.open_analysed(builders.grid_building(xs=(0, 4), ys=(0, 4)))
    view = user.workspace.floors
    user.go_to(view)
    user.choose(view.loading, "Live load")
    user.choose(view.slabs, "mx")
    user.settle()
    # Between a clamped square plate and a simply supported one (ν = 0.2).
    assert 0.0211 * 1.5 * 16 < view.plan.map.value_at(2, 2) < 0.0442 * 1.5 * 16
    assert view.plan.map.value_at(5, 2) is None
    view.plan.widget.scene().sigMouseMoved.emit(view.plan.plot.getViewBox().mapViewToScene(QPointF(2, 2)))
    assert view.plan.readout.text().startswith(f"<b>{view.plan.map.value_at(2, 2):.2f}</b>")
    assert np.nanmax(view.plan.map.image) == pytest.approx(view.plan.map.value_at(2, 2), rel=0.01)


def test_foundations_stability_and_pillar_forces(user):
    user.open_analysed(builders.grid_building(storeys=4, wind=Wind(35, "IV", drag=(1.2, 1.2))))
    workspace = user.workspace
    user.go_to(workspace.foundations)
    user.choose(workspace.foundations.loading, "Live load")
    user.settle()
    assert [row[1] for row in workspace.foundations.table.texts] == ["30.0"] * 4 + ["120.0"]

    user.go_to(workspace.stability)
    assert [row[0] for row in workspace.stability.table.texts] == ["Wind +x", "Wind -x", "Wind +y", "Wind -y"]
    forces = next(points for name, points in workspace.stability.forces.series.items() if "+x" in name)
    assert forces[1, 0] == pytest.approx(1.2 * 4.3 * 3 * 0.613e-3 * (35 * 0.86 * 0.6**0.12) ** 2)

    user.go_to(workspace.pillar_forces)
    user.choose(workspace.pillar_forces.loading, "1.4G + 0.7Q + 1.4W+x(e+)")
    user.settle()
    used, (first_order, classic, corrected) = (lambda row: (row[7], row[-3:]))(workspace.pillar_forces.table.texts[-1])
    assert used == corrected
    assert len({first_order, classic, corrected}) == 3


def test_without_opengl_the_model_is_projected_picked_and_deformed(user):
    user.open_analysed(builders.grid_building(storeys=2, wind=Wind(35, "IV")))
    view = user.workspace.model
    view.opengl.setChecked(False)
    user.go_to(view)
    stage = view.stage
    assert isinstance(stage.renderer, ProjectedRenderer)
    user.wait(lambda: not stage.renderer.image.isNull())

    # The building's middle is at (2.5, 2, 3); this is halfway up P2's first lift.
    column, row, _ = stage.camera.project(np.array([[2.5, -2, -1.5]]), stage.width(), stage.height())[0]
    QTest.mouseClick(stage, LEFT, pos=QPoint(round(column), round(row)))
    assert (user.session.storey, [ref.name for ref in user.session.selection]) == (0, ["P2"])
    user.settle()

    standing = stage.picture.corners
    user.choose(view.loading, "Wind +x")
    user.settle()
    assert stage.picture.corners[..., 0].max() > standing[..., 0].max() + 0.2
    assert "Largest displacement" in view.note.text()
    camera = stage.camera
    user.drag(stage, QPoint(100, 100), QPoint(200, 100))
    assert stage.camera.azimuth_deg == pytest.approx(camera.azimuth_deg - 40)


def test_the_nearer_triangle_wins_each_pixel():
    far = [[0, 0, 0], [10, 0, 0], [0, 10, 0]]
    sloping = [[0, 0, -5], [10, 0, 5], [10, 10, 5]]
    owner = rasterise(np.array([far, sloping], dtype=float), 10, 10)
    assert (owner[1, 3], owner[1, 7], owner[6, 1], owner[6, 9], owner[9, 5]) == (0, 1, 0, 1, -1)


@pytest.mark.parametrize("language_code", ["pt_BR", pytest.param("en", marks=pytest.mark.long)])
def test_every_page_fits_a_small_laptop(user, language_code):
    user.open_analysed(
        with_board_choices(builders.grid_building(storeys=2, wind=Wind(35, "IV")), skipped=("beams", "slabs"))
    )
    for index in range(user.workspace.pages.count()):
        user.go_to(user.workspace.pages.widget(index))
        least = user.window.minimumSizeHint()
        assert least.width() <= 1366, user.workspace.tabs.tabText(index)
        assert least.height() <= 720, user.workspace.tabs.tabText(index)
