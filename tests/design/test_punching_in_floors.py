"""Punching in whole buildings: the right force reaches the right contour."""

from dataclasses import replace

import numpy as np
import pytest

import builders
from prumada.analysis.floors.diagrams import SHEAR, beam_diagram
from prumada.analysis.floors.response import FloorResponse
from prumada.checks import overall_utilisation
from prumada.design.punching.floor import design_punching
from prumada.design.punching.floor_forces import PunchingForces
from prumada.model.project import Plan, Slab, Wind
from prumada.pipeline import process
from prumada.progress import silent

LINES = 0, 5, 10
LOAD = 1.4 * (25 * 0.2 + 2 + 3)


def flat_slab(pillars=None, beams=(), overhang=0.2, thickness=0.2, **options):
    outline = builders.box(-overhang, -overhang, 10 + overhang, 10 + overhang)
    plan = Plan("Flat", tuple(beams), (Slab("L1", outline, thickness, finishes=2, live=3),))
    return builders.building(pillars or builders.grid_pillars(LINES, LINES, 0.4, 0.4), plan, **options)


def gravity_force(punching):
    connection = punching.result.connection
    return connection.forces[connection.cases.index("S1: 1.4G + 1.4Q"), 0]


@pytest.fixture(scope="module")
def floor():
    return process(flat_slab()).floor_of(0)


def test_the_forces_add_up_to_the_slabs_load(floor):
    assert sum(map(gravity_force, floor.punching)) == pytest.approx(LOAD * 10.4**2)
    positions = [str(each.position).split()[0] for each in floor.punching]
    assert positions == ["corner", "edge", "corner", "edge", "interior", "edge", "corner", "edge", "corner"]


def test_an_edge_pillar_takes_its_moment_towards_the_slab(floor):
    edge = floor.punching[3].result.connection
    assert (edge.forces[:, 1] > 0).all()
    assert edge.control.offset[0] > 0


def test_the_middle_pillar_has_steel_against_collapse_through_all_its_faces(floor):
    middle = floor.punching[4]
    crossing = sum(2 * np.pi * (bar.diameter_mm / 2000) ** 2 for bar in middle.collapse_bars)
    assert crossing * 500e3 / 1.15 >= 1.5 * gravity_force(middle) * 1.2 / 1.4
    assert all(np.abs(bar.ends).min(axis=1).max() < 0.2 for bar in middle.collapse_bars)


def test_turning_the_plan_changes_no_verdict(floor):
    turned = process(builders.transformed(flat_slab(), 30, (100, -50))).floor_of(0)
    assert [gravity_force(each) for each in turned.punching] == pytest.approx(
        [gravity_force(each) for each in floor.punching], rel=1e-3
    )
    perimeters = [[each.result.connection.control.perimeter for each in found.punching] for found in (turned, floor)]
    assert perimeters[0] == pytest.approx(perimeters[1], rel=0.02)


def test_an_overhang_gets_steel_behind_the_pillar_too():
    corner = process(flat_slab(overhang=1.0, storeys=4, mesh_size=1)).floor_of(0).punching[0]
    x, y = corner.result.steel.layers[0].T
    assert min(x.max(), y.max(), -x.min(), -y.min()) > 0.2


def test_a_thin_slab_on_small_pillars_fails_and_says_what_would_cure_it():
    floor = process(flat_slab(builders.grid_pillars(LINES, LINES, 0.2, 0.2), thickness=0.12)).floor_of(0)
    middle = floor.punching[4]
    assert overall_utilisation(middle.checks) > 1
    assert "cm thick" in str(middle.cure)
    assert floor.slabs[0].status == "fail"


def test_beams_take_their_share_and_crossing_ones_leave_no_punching():
    assert process(builders.grid_building()).floor_of(0).punching == ()
    floor = process(flat_slab(beams=[builders.beam("V1", (0, 5), (10, 5), h=0.8)])).floor_of(0)
    n = floor.group.analysis.ultimate.lift_forces[4, 1, 0, 1]
    diagram = beam_diagram(FloorResponse(floor.group.analysis.ultimate.column(1), 0), 0)
    by_beam = -2 * diagram.forces[np.abs(diagram.distances - 5) < 1e-3, SHEAR, 0][0]
    assert by_beam > 0
    assert gravity_force(next(each for each in floor.punching if each.pillar == "P5")) == pytest.approx(n - by_beam)


def test_both_ends_of_a_wall_are_checked():
    pillars = builders.grid_pillars(LINES, LINES, 0.4, 0.4)
    pillars[4] = builders.pillar("P5", 5, 5, 3, 0.2)
    floor = process(flat_slab(pillars)).floor_of(0)
    ends = [each for each in floor.punching if each.pillar == "P5"]
    n = floor.group.analysis.ultimate.lift_forces[4, 1, 0, 1]
    assert [str(each.position) for each in ends] == ["end of a wall"] * 2
    assert gravity_force(ends[0]) == pytest.approx(gravity_force(ends[1]), rel=1e-6)
    # The ends are under half of the wall's length, and draw more than their share.
    assert 0.5 * n < 2 * gravity_force(ends[0]) < 1.1 * n


def test_a_pillar_that_starts_on_the_slab_punches_it_downwards():
    pillars = [*builders.grid_pillars(LINES, LINES, 0.4, 0.4, last="S1"), builders.pillar("P10", 2.5, 2.5, first="S2")]
    project = flat_slab(pillars)
    project = builders.building(pillars, project.plans[0], Plan("Bare"))
    (found,) = [each for each in process(project).floor_of(0).punching if each.pillar == "P10"]
    assert str(found.position) == "pillar that presses down"
    assert gravity_force(found) == pytest.approx(1.4 * 25 * 0.09 * 3)


def test_slabs_that_brace_the_building_get_punching_steel_everywhere():
    floor = process(flat_slab(storeys=5, wind=Wind(30, "IV"), mesh_size=1)).floor_of(0)
    assert all(each.result.steel for each in floor.punching)


def test_a_pillar_that_punches_both_ways_has_one_set_of_studs(floor):
    forces = PunchingForces(floor.group)
    both_ways = np.resize([[700.0, 0, 0], [-450, 0, 0]], (len(floor.group.analysis.combinations), 3))
    forces.supports = [replace(forces.supports[4], forces={0: both_ways})]
    up, down = design_punching(forces, [each.design for each in floor.slabs], silent)
    assert (up.result.passes, down.result.passes) == (True, True)
    assert up.result.steel is down.result.steel is up.own_steel is not None
    assert (down.own_steel, down.steel_mass) == (None, 0)
    assert up.own_steel.spacing <= 0.75 * min(each.result.connection.depth for each in (up, down))
