"""The command line, and the tools that change what is drawn. The building is one bay of 5 m by 4 m."""

import random

import numpy as np
import pytest
import shapely
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

import builders
from prumada.model.project import Plan
from window_user import CTRL, SHIFT

Key = Qt.Key


@pytest.fixture(autouse=True)
def building(user):
    user.open(builders.grid_building(storeys=3))
    user.canvas.fit((-3, -3, 13, 9))
    user.canvas.setFocus()


def enter(user, *lines):
    """Typed with the plan in focus."""
    for line in lines:
        for letter in line:
            user.key(letter)
        user.key(Key.Key_Return)


def beams(user):
    return {beam.name: beam.path for beam in user.session.plan.beams}


def places(user):
    return sorted(pillar.at for pillar in user.project.pillars)


def slab_shape(user, index=0):
    return shapely.Polygon(user.session.plan.slabs[index].outline)


def test_beams_are_typed_by_absolute_relative_and_polar_points(user):
    enter(user, ":bea", "6,5;0", "@0;250cm", "8 1", "@2<30")
    assert beams(user)["V1"] == ((6.5, 0), (6.5, 2.5))
    assert beams(user)["V2"][1] == pytest.approx((8 + 3**0.5, 2), abs=1e-6)


def test_a_distance_goes_towards_the_pointer_in_the_unit_chosen(user):
    user.workspace.command_line.unit.setCurrentText("cm")
    user.key(Key.Key_V)
    user.click((5, 4))
    QTest.mouseMove(user.canvas, user.pixel((8, 4.3)))
    user.key(Key.Key_F8)
    QTest.mouseMove(user.canvas, user.pixel((9, 4.3)))
    enter(user, "152,5")
    assert beams(user)["V1"] == ((5, 4), (6.525, 4))


def test_what_cannot_be_read_is_explained_and_kept(user):
    project, line = user.project, user.workspace.command_line
    user.key(Key.Key_P)
    enter(user, "@1;1")
    assert "there is none yet" in line.prompt.text()
    assert line.line.text() == "@1;1"
    enter(user, "zzz")
    assert line.prompt.text() == "No command starts with “zzz”."
    user.key(Key.Key_Escape)
    assert user.canvas.hasFocus()
    assert user.project is project


@pytest.mark.parametrize("language_code", ["pt_BR"])
def test_commands_answer_to_their_names_in_portuguese(user, language_code):
    enter(user, ":pilar", "8;2")
    assert user.project.pillars[-1].at == (8, 2)


def test_a_dragged_pillar_takes_its_beams_and_slab_along(user):
    user.click((5, 4))
    user.key(Key.Key_M)
    enter(user, "5;4", "@1;1")
    assert beams(user) == {
        "VX1": ((0, 0), (5, 0)),
        "VX2": ((0, 4), (6, 5)),
        "VY1": ((0, 0), (0, 4)),
        "VY2": ((5, 0), (6, 5)),
    }
    assert slab_shape(user).equals(shapely.Polygon([(0, 0), (5, 0), (6, 5), (0, 4)]))


def test_grips_pull_a_corner_and_an_edge(user):
    user.click((2.5, 2))
    user.drag(user.canvas, user.pixel((5, 2)), user.pixel((6.5, 2.4)))
    assert slab_shape(user).bounds == pytest.approx((0, 0, 6.5, 4), abs=0.04)
    assert slab_shape(user).area == pytest.approx(26, abs=0.16)
    user.click((1, 0))
    user.drag(user.canvas, user.pixel((5, 0)), user.pixel(user.session.plan.slabs[0].outline[1]))
    assert beams(user)["VX1"][1] == user.session.plan.slabs[0].outline[1]


def test_copies_of_a_bay_share_their_pillars_and_beams(user):
    user.key(Key.Key_A, CTRL)
    user.key(Key.Key_C)
    user.click((0, 0), (5, 0), (0, 4))
    user.key(Key.Key_Return)
    assert places(user) == [(0, 0), (0, 4), (0, 8), (5, 0), (5, 4), (5, 8), (10, 0), (10, 4)]
    assert (len(beams(user)), len(user.session.plan.slabs)) == (10, 3)


def test_an_array_fills_rows_and_columns(user):
    user.click((5, 0))
    user.key(Key.Key_C, SHIFT)
    for path, text in (("along", "3"), ("across", "2"), ("row_spacing", "-2")):
        user.type(path, text)
    user.canvas.setFocus()
    enter(user, "0;0", "@3;0")
    assert [at for at in places(user) if at[0] > 0] == [(5, -2), (5, 0), (5, 4), (8, -2), (8, 0), (11, -2), (11, 0)]


def test_mirroring_keeps_the_original(user):
    user.key(Key.Key_A, CTRL)
    user.key(Key.Key_E)
    user.click((5, 0), (5, 4))
    assert places(user) == [(0, 0), (0, 4), (5, 0), (5, 4), (10, 0), (10, 4)]
    assert slab_shape(user, 1).equals(shapely.box(5, 0, 10, 4))


def test_rotation_takes_a_typed_angle(user):
    user.key(Key.Key_A, CTRL)
    user.key(Key.Key_G)
    user.click((0, 0))
    enter(user, "90")
    assert places(user) == [(-4, 0), (-4, 5), (0, 0), (0, 5)]
    assert {pillar.angle_deg for pillar in user.project.pillars} == {90}


def test_a_beam_is_split_and_another_extended(user):
    user.key(Key.Key_Q)
    user.click((2.5, 0))
    assert (beams(user)["VX1"], beams(user)["V1"]) == (((0, 0), (2.5, 0)), ((2.5, 0), (5, 0)))
    enter(user, ":beam", "1;0", "1;2")
    user.key(Key.Key_T)
    user.click((1, 1.8))
    assert beams(user)["V2"] == ((1, 0), (1, 4))
    user.click((1, 3))
    assert user.dismiss() == "No pillar or beam lies ahead of that end of V2."


def test_axes_cross_to_snap_to_and_leave_the_results_current(user):
    results = user.analyse()
    enter(user, ":axis", "7,123;-2", "@0;9", "6;1,456", "@7;0")
    assert user.processor.current_results is results
    user.key(Key.Key_P)
    user.click((7.15, 1.5))
    assert user.project.pillars[-1].at == (7.123, 1.456)


def test_the_measure_of_a_diagonal(user):
    user.key(Key.Key_D)
    user.click((0, 0), (5, 4))
    assert user.workspace.command_line.prompt.text() == "Distance 6.403 m, dx 5.000 m, dy 4.000 m, angle 38.66°"


def test_the_floor_below_can_be_snapped_to(user):
    below = Plan("Below", (builders.beam("V1", (0, 0), (7.123, 1.456)),))
    user.open(builders.building(builders.grid_pillars((0, 5), (0, 4)), below, Plan("Above")))
    user.canvas.fit((-3, -3, 13, 9))
    user.row(user.workspace.storeys, 0)
    user.key(Key.Key_F7)
    user.key(Key.Key_P)
    user.click((7.15, 1.5))
    assert user.project.pillars[-1].at == (7.123, 1.456)


@pytest.mark.parametrize(
    ("seed", "steps"), [(0, 20), *(pytest.param(seed, 70, marks=pytest.mark.long) for seed in range(3))]
)
def test_random_edits_undo_to_the_start_and_redo_to_the_end(user, seed, steps):
    rng, history = random.Random(seed), user.session.history
    states = [user.project]
    for _ in range(steps):
        if rng.random() < 0.2:
            user.key(rng.choice([Key.Key_Z, Key.Key_Y]), CTRL)
            assert user.project == states[history.index()]
            continue
        user.workspace.use_tool(
            rng.choice([name for name in user.workspace.tools if name not in ("origin", "calibrate")])
        )
        user.session.select(rng.sample(list(user.canvas.picture.shapes), 2))
        for point in np.column_stack([rng.choices([0, 2.5, 5, 7], k=2), rng.choices([0, 2, 4, 6], k=2)]).tolist():
            before = user.project
            user.click(point)
            for box in user.window.findChildren(QMessageBox):
                assert not box.detailedText()
                box.close()
            if user.project is not before:
                states[history.index() :] = [user.project]
    QApplication.processEvents()
    assert len(states) > 15 * steps / 70
    for step, index in ((history.undo, 0), (history.redo, -1)):
        for _ in states:
            step()
        assert user.project == states[index]
