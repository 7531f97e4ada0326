"""Periods, shapes and masses against closed forms."""

import math

import numpy as np
import pytest

from builders import MODULUS, TEXTBOOK, box, building, grid_building, grid_pillars, pillar, transformed
from prumada.analysis.building import analyse
from prumada.analysis.response import LinearSolver
from prumada.analysis.stiffness import FULL
from prumada.model.project import Plan, PointLoad, Slab
from steel_builders import braced_block

G = 9.80665


def test_a_weight_on_a_cantilever():
    plan = Plan("Top", loads=(PointLoad("F1", (0, 0), dead=200, live=100),))
    modes = analyse(building([pillar("P1", 0, 0, 0.3, 0.5)], plan, **TEXTBOOK)).modes
    mass = (200 + 0.3 * 100 + 25 * 0.15 * 1.5) / G
    periods = [2 * math.pi * math.sqrt(mass * 27 / (3 * MODULUS * i)) for i in (0.5 * 0.3**3 / 12, 0.3 * 0.5**3 / 12)]
    assert modes.periods[:2] == pytest.approx(periods)
    assert modes.directions == ("x", "y", "twist")
    assert modes.shares == pytest.approx(np.eye(3), abs=1e-9)
    assert modes.shapes.sway()[0, :2, :2] == pytest.approx(np.eye(2), abs=1e-9)


def test_a_uniform_cantilever():
    modes = analyse(building([pillar("P1", 0, 0, 1.0, 1.5)], storeys=40, height=1.0, **TEXTBOOK)).modes
    along_x = [index for index, direction in enumerate(modes.directions) if direction == "x"]
    scale = 2 * math.pi * 40**2 * math.sqrt(25 * 1.5 / G / (MODULUS * 1.5 / 12))
    assert modes.periods[along_x] == pytest.approx(scale / np.array([1.87510, 4.69409, 7.85476]) ** 2, rel=2e-3)
    # 61.3 and 18.8% of the whole mass, of which half a storey's stays on the ground.
    assert modes.shares[along_x[:2], 0] * 39.5 / 40 == pytest.approx([0.6131, 0.1883], rel=2e-3)
    assert modes.shapes.sway()[19, 0, 0] == pytest.approx(0.3395, rel=1e-3)
    assert modes.along(np.array([0.0, 1.0])) == 1


def stiff_floors(storeys, loads=()):
    """Slender, axially rigid enough pillars under thick slabs: a shear building."""
    plan = Plan("Floor", slabs=(Slab("L1", box(-0.1, -0.1, 12.1, 12.1), 2.5, finishes=0, live=0),), loads=loads)
    return building(grid_pillars((0, 12), (0, 12), 0.2, 0.2), plan, storeys=storeys, second_order="none", **TEXTBOOK)


def test_a_square_floor_sways_along_each_axis_and_twists():
    modes = analyse(stiff_floors(1)).modes
    slab, posts = 25 * 2.5 * 12.2**2 / G, 4 * 25 * 0.04 * 1.5 / G
    sway = 4 * 12 * MODULUS * 0.2**4 / 12 / 27
    twist = sway * 72 + 4 * MODULUS / 2.4 * 0.1406 * 0.2**4 / 3
    inertia = slab * 12.2**2 / 6 + posts * 72
    periods = 2 * np.pi * np.sqrt([(slab + posts) / sway] * 2 + [inertia / twist])
    assert modes.periods == pytest.approx(periods, rel=3e-3)
    assert modes.directions == ("x", "y", "twist")
    assert modes.shares == pytest.approx(np.eye(3), abs=1e-4)


def test_a_load_off_centre_moves_the_mass():
    masses = analyse(stiff_floors(1, (PointLoad("F1", (10, 3), dead=3000),))).modes.masses
    own = 25 * 2.5 * 12.2**2 + 6
    assert masses.centres[0] == pytest.approx([6 + 4 * 3000 / (own + 3000), 6 - 3 * 3000 / (own + 3000), 3])
    inertia = (own - 6) * 12.2**2 / 6 + 6 * 72 + 25 * own * 3000 / (own + 3000)
    assert masses.inertia[0] == pytest.approx(inertia / G, rel=4e-3)


def test_periods_do_not_depend_on_the_plans_axes():
    project = grid_building(storeys=3, loads=[PointLoad("F1", (4, 1), dead=150)])
    turned = analyse(transformed(project, 37, (100, -40))).modes
    assert turned.periods == pytest.approx(analyse(project).modes.periods, rel=1e-6)


@pytest.mark.parametrize("wall", [False, True])
def test_the_mass_of_a_steel_building_is_its_lasting_load(wall):
    linear = analyse(braced_block(wall=wall)).linear
    structure, masses = linear.structure, linear.modes.masses
    factors = np.array([{"self_weight": 1, "dead": 1, "live": 0.3}.get(case, 0) for case in linear.cases])
    lowest_bars = sum(bar.length for bar in structure.frame.members if bar.ends[:, 2].min() == 0) * 0.225
    grounded = (structure.bars.weights[structure.supports].sum() + lowest_bars) / 2
    assert masses.total * G + grounded == pytest.approx(-linear.applied[2] @ factors, rel=2e-4)
    # A 12 × 6 m floor, whose deck lies on three lines of beams.
    assert masses.inertia[-1] / masses.mass[-1] == pytest.approx(12**2 / 12 + 9 / 2, rel=0.05)


def test_lanczos_finds_the_modes_of_the_full_matrices():
    analysis = analyse(braced_block(storeys=12, wall=True))
    masses, solver = analysis.modes.masses, LinearSolver(analysis.linear.structure, FULL, flexure=1, axial=1)
    flexibility = masses.motion @ solver.factor.solve(masses.motion.T.toarray())
    values = np.sort(np.linalg.eigvals(flexibility * masses.diagonal).real)[::-1]
    assert analysis.modes.periods == pytest.approx(2 * np.pi * np.sqrt(values[:6]), rel=1e-6)
