"""Where a plan lies and which way it was drawn change no gravity force, and the reactions balance the drawing."""

from functools import cache

import numpy as np
import pytest

from analysis.readings import assert_balances_drawing, assert_close, case
from builders import L_SECTION, beam, box, building, pillar, transformed, with_reversed_beams
from prumada.analysis.building import analyse
from prumada.analysis.floors.response import FloorResponse
from prumada.model.project import (
    AreaLoad,
    Circle,
    LineLoad,
    Pillar,
    Plan,
    PointLoad,
    Rectangle,
    SectionChange,
    Slab,
    Wind,
)

MOVES = {
    "turned": lambda project: transformed(project, 31.7),
    "turned square": lambda project: transformed(project, 90),
    "shifted": lambda project: transformed(project, shift=(-13.37, 7.77)),
    "on UTM coordinates": lambda project: transformed(project, 200, (712_345.678, 9_123_456.789)),
    "mirrored": lambda project: transformed(project, mirror=True),
    "beams reversed": with_reversed_beams,
}


def house(rigid_ends):
    pillars = [
        pillar("P1", 0, 0.1, 0.2, 0.4),
        Pillar("P2", (5, 0), Circle(0.35)),
        pillar("P3", 9, 0, 0.2, 0.5, angle_deg=20),
        Pillar("P4", (0.05, 4.05), L_SECTION),
        pillar("P5", 5, 4, 0.5, 0.3, changes=(SectionChange("S2", Rectangle(0.3, 0.3), (0.1, 0)),)),
        pillar("P6", 8, 4.3, 0.2, 1.4),
    ]
    beams = (
        beam("V1", (0, 0), (9, 0), wall_load=6),
        beam("V2", (0, 4), (8, 4), wall_load=6, end_fixity=0.5),
        beam("V3", (0, 0), (0, 4)),
        beam("V4", (5, 0), (5, 4), start_fixity=0),
        beam("V5", (9, 0), (8, 4), h=0.4),
        beam("V6", (2, 0), (2, 4), h=0.35),
    )
    slabs = (
        Slab("L1", box(0, 0, 5, 4), 0.1, (box(3, 1, 4, 2),), live=2),
        Slab("L2", ((5, 0), (9, 0), (8, 4), (5, 4)), 0.12),
        Slab("L3", box(0, -1.2, 5, 0), 0.14, live=2.5),
    )
    loads = (
        PointLoad("F", (6.3, 1.7), 12, 4, (2, -3), (1, 2)),
        PointLoad("G", (3.3, 4), 8, 3),
        LineLoad("W", ((0.7, 0.5), (0.9, 3.1), (6.5, 3.3)), 4, 1),
        LineLoad("X", ((5.8, 0), (7.9, 0)), 3),
        AreaLoad("T", box(6, 0.6, 7.7, 2.9), 3, 1),
    )
    return building(pillars, Plan("Plan", beams, slabs, loads), storeys=2, wind=Wind(35, "II"), rigid_ends=rigid_ends)


@cache
def original(rigid_ends):
    return analyse(house(rigid_ends))


def gravity_forces(analysis):
    """Those that keep their sign in a mirror: the pillars', then each beam's and slab's extremes."""
    gravity = analysis.linear.full.combined(np.eye(len(analysis.linear.cases))[:, :3])
    floor = FloorResponse(gravity, 0)
    layout = floor.floor.layout
    beams = [floor.bar_forces[(layout.bar_beam == index) & ~layout.bar_buried, :, 3] for index in range(6)]
    return (
        gravity.lift_forces[:, :, 0],
        gravity.lift_forces[:, :, [1, 5]],
        np.abs(gravity.lift_forces[:, :, 2:5]),
        [(moments.min(axis=(0, 1)), moments.max(axis=(0, 1))) for moments in beams],
        [slab.deflections.max(axis=0) for slab in floor.slabs],
        [slab.moments[:, :2].sum(axis=1).max(axis=0) for slab in floor.slabs],
    )


@pytest.mark.parametrize("rigid_ends", [True, False])
@pytest.mark.parametrize("move", MOVES)
def test_gravity_forces_do_not_depend_on_how_the_plan_is_drawn(move, rigid_ends):
    moved = analyse(MOVES[move](house(rigid_ends)))
    for ours, expected in zip(gravity_forces(moved), gravity_forces(original(rigid_ends)), strict=True):
        assert_close(ours, expected, 1e-6)


@pytest.mark.parametrize("rigid_ends", [True, False])
def test_all_six_sums_of_the_reactions_balance_the_drawn_loads(rigid_ends):
    assert_balances_drawing(original(rigid_ends), 1e-6)


def test_a_quarter_turn_swaps_the_winds():
    turned = analyse(transformed(house(True), 90))
    assert_close(case(turned, "wind+y").lift_forces, case(original(True), "wind+x").lift_forces, 1e-6)
