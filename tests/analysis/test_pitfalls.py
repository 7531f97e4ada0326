"""Twelve faults that users met in other programs. Expected values come from statics and closed forms."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from analysis.plate_on_edges import navier, simply_supported
from analysis.readings import (
    assert_balances_drawing,
    beam_forces,
    beam_moment,
    case,
    combination,
    deflection,
    pillar_forces,
    reaction,
    top_displacement,
)
from builders import MODULUS, TEXTBOOK, beam, box, building, grid_building, pillar, transformed
from prumada.analysis.building import analyse
from prumada.analysis.floors.response import FloorResponse
from prumada.findings import UnstableStructureError
from prumada.model.foundation import Foundation
from prumada.model.project import LineLoad, OwnCombination, Plan, PointLoad, Slab

HINGED = {"start_fixity": 0, "end_fixity": 0}


def on_abutments(points, beams, loads=()):
    """Stubs so stiff that they stand for clamps."""
    pillars = [pillar(name, *point, 1, 1) for name, point in zip("ABCD", points, strict=False)]
    return building(pillars, Plan("Plan", tuple(beams), loads=tuple(loads)), height=0.3, **TEXTBOOK)


def thin(name, *path, **fields):
    return beam(name, *path, b=0.05, h=0.1, **fields)


def dead(project):
    return case(analyse(project), "dead")


def side_for(bending, factor=1.0):
    """Of the square section with this EI."""
    return (12 * bending / (factor * MODULUS)) ** 0.25


@pytest.mark.parametrize("angle", [0, 17, 30, 90, 133.3])
@pytest.mark.parametrize(("span", "couple"), [(2, 0), (2.6, 10)])
def test_1_a_mechanism_is_refused_at_its_hinge_even_if_the_load_does_no_work_on_it(span, couple, angle):
    hinge = (span / 2, 0)
    beams = (
        beam("V1", (0, 0), hinge, wall_load=10, **HINGED),
        beam("V2", hinge, (span, 0), start_fixity=1, end_fixity=0),
    )
    loads = [PointLoad(f"M{x}", (x, 0), moment=(0, couple)) for x in (0, span)]
    with pytest.raises(UnstableStructureError) as refusal:
        analyse(transformed(on_abutments([(0, 0), (span, 0)], beams, loads), angle, (10, 10)))
    finding = refusal.value.finding
    assert (finding.code, finding.element) in {("mechanism", "V1"), ("mechanism", "V2")}
    x, y = 10 + span / 2 * math.cos(math.radians(angle)), 10 + span / 2 * math.sin(math.radians(angle))
    assert f"({x:.2f}, {y:.2f})" in str(finding.message)


@pytest.mark.parametrize("length", np.linspace(1.3, 6.1, 12).tolist())
def test_1_a_hinged_cantilever_is_refused_though_a_very_short_bar_blurs_its_pivot(length):
    path = (0, 0), (length - 0.011, 0), (length, 0)
    project = on_abutments([(0, 0)], [beam("V1", *path, start_fixity=0)])
    with pytest.raises(UnstableStructureError, match="V1 of plan Plan is a mechanism"):
        analyse(transformed(project, 37 * length))


@pytest.mark.parametrize("bars", [10, 100])
def test_2_refining_a_cantilever_does_not_make_it_unstable(bars):
    side = side_for(5000)
    cantilever = beam("V1", *((x, 0) for x in np.linspace(0, 10, bars + 1).tolist()), b=side, h=side)
    project = on_abutments([(0, 0)], [cantilever], [PointLoad("F", (10, 0), dead=10)])
    response = dead(replace(project, pillars=(pillar("A", 0, 0, 0.15, 0.15),)))
    turn = top_displacement(response, "A")
    assert deflection(response, (10, 0)) - 10 * turn[4] + turn[2] == pytest.approx(0.6667, abs=5e-5)
    assert beam_moment(response, "V1", (0, 0)) == pytest.approx(-100)


def test_3_member_forces_respect_an_end_release():
    response = dead(on_abutments([(0, 0), (6, 0)], [thin("V1", (0, 0), (6, 0), wall_load=10, start_fixity=0)]))
    assert [reaction(response, name)[2] for name in "AB"] == pytest.approx([22.5, 37.5], abs=1e-3)
    assert [beam_moment(response, "V1", (x, 0)) for x in (0, 2.25, 6)] == pytest.approx([0, 25.3125, -45], abs=1e-3)


def test_4_two_releases_share_a_load_by_the_lever_rule():
    beams, load = [beam("V1", (0, 0), (10, 0), **HINGED)], PointLoad("F", (2, 0), dead=100)
    response = dead(on_abutments([(0, 0), (10, 0)], beams, [load]))
    assert [reaction(response, name)[2] for name in "AB"] == pytest.approx([80, 20])


def test_5_a_couple_within_the_span():
    beams, load = [beam("V1", (0, 0), (5, 0), **HINGED)], PointLoad("M", (2.5, 0), moment=(0, -10))
    response = dead(on_abutments([(0, 0), (5, 0)], beams, [load]))
    assert [reaction(response, name)[2] for name in "AB"] == pytest.approx([2, -2])
    assert [beam_moment(response, "V1", (2.5 + step, 0)) for step in (-1e-7, 1e-7)] == pytest.approx([5, -5])


def pushed_column(load):
    """Four storeys of 1 m, with EI = 20,000 after the reductions. Only the top load acts in "Test"."""
    side = side_for(20_000, factor=0.8 * 1.1)
    top = Plan("Top", loads=(PointLoad("F", (0, 0), dead=load / 10, horizontal=(1, 0)),))
    plans = *[Plan("Bare")] * 3, top
    project = building([pillar("P1", 0, 0, side, side)], *plans, height=1, second_order="p-delta", **TEXTBOOK)
    return replace(project, combinations=(OwnCombination("Test", (("dead", 10),)),))


def test_6_p_delta_is_right_between_the_ends_too():
    response = combination(analyse(pushed_column(1000)), "Test")
    assert reaction(response, "P1")[0] == pytest.approx(-10, abs=1e-3)
    assert pillar_forces(response, "P1", 0)[0, 5] == pytest.approx(55.72, abs=0.005)
    assert pillar_forces(response, "P1", 2)[0, 5] == pytest.approx(30.90, abs=0.005)
    assert top_displacement(response, "P1", 3)[0] == pytest.approx(0.01572, abs=5e-6)


def test_6_the_critical_load_parts_an_exact_answer_from_a_refusal():
    k = math.sqrt(3080 / 20_000)
    response = combination(analyse(pushed_column(3080)), "Test")
    assert pillar_forces(response, "P1")[0, 5] == pytest.approx(10 * math.tan(4 * k) / k, rel=1e-4)
    with pytest.raises(UnstableStructureError, match="buckles under Test, led by pillar P1"):
        analyse(pushed_column(3088))


def test_7_a_load_at_a_rounded_off_tip_is_carried():
    load = PointLoad("F", (1.1 + 3.0, 0), dead=10)
    response = dead(on_abutments([(1.1, 0)], [beam("V1", (1.1, 0), (4.1, 0))], [load]))
    assert beam_moment(response, "V1", (1.1, 0)) == pytest.approx(-30)


def test_7_ends_a_micron_apart_on_a_turned_plan_are_one_node():
    beams = thin("V1", (0, 0), (3, 0), wall_load=10), thin("V2", (3 + 1e-6, 0), (6, 0), wall_load=10)
    analysis = analyse(transformed(on_abutments([(0, 0), (6, 0)], beams), 30))
    assert beam_moment(case(analysis, "dead"), "V1", (0, 0)) == pytest.approx(-10 * 6**2 / 12, rel=1e-4)
    assert "near-miss" not in [finding.code for finding in analysis.findings]


@pytest.mark.parametrize("order", [1, -1])
def test_8_merging_nodes_keeps_the_support(order):
    beams = [beam("V1", (0, 0), (5, 0)), beam("V2", (5, 0), (10, 0))][::order]
    response = dead(on_abutments([(5, 0)], beams, [PointLoad("F", (10, 0), dead=10)]))
    assert reaction(response, "A") == pytest.approx([0, 0, 10, 0, -50, 0], abs=1e-6)


@pytest.mark.parametrize("path", [((0, 0), (8, 0)), ((0, 0), (2, 0), (8, 0))])
def test_8_splitting_a_loaded_bar_changes_no_reaction(path):
    response = dead(on_abutments([(0, 0), (8, 0)], [thin("V1", *path, wall_load=10)]))
    assert pillar_forces(response, "A")[1, [0, 5]] == pytest.approx([40, 10 * 8**2 / 12], rel=1e-4)


@pytest.mark.parametrize("order", [1, -1])
def test_9_a_pillar_linked_off_its_centroid_still_follows_the_diaphragm(order):
    side = side_for(20_000)
    pillars = [pillar(name, *point, side, side) for name, point in zip("ABCD", box(-3, -3, 3, 3), strict=True)]
    # The slab only clips the pillars' corners, and is so thin that their tops turn freely.
    slab = Slab("L1", box(-2.9, -2.9, 2.9, 2.9), 0.03, finishes=0, live=0)
    plan = Plan("Plan", slabs=(slab,), loads=(PointLoad("F", (0, 0), horizontal=(40, 0)),))
    response = dead(building(pillars[::order], plan, **TEXTBOOK))
    for name in "ABCD":
        assert reaction(response, name)[0] == pytest.approx(-10)
        assert top_displacement(response, name)[0] == pytest.approx(0.0045, rel=0.015)


def test_10_a_floor_moved_rigidly_takes_no_force():
    floor = analyse(transformed(grid_building(), 30)).linear.structure.floors[0]
    stiffness = floor.condensed_stiffness(case(analyse(grid_building()), "dead").terms[0].stiffness)
    points = np.pad(floor.layout.nodes[floor.layout.joint_nodes], ((0, 0), (0, 1)))
    for motion in np.eye(6):
        joints = np.hstack([motion[:3] + np.cross(motion[3:], points), np.tile(motion[3:], (4, 1))])
        kept = np.linalg.lstsq(floor.joint_map().toarray(), joints.ravel())[0]
        assert floor.joint_map() @ kept == pytest.approx(joints.ravel(), abs=1e-9)
        assert np.abs(stiffness @ kept).max() < 1e-9 * np.abs(stiffness).max()


def test_10_a_beam_on_springs_reports_its_load_once():
    springs = Foundation("springs", kz=500)
    pillars = [pillar(f"P{x}", x, 0, foundation=springs) for x in range(0, 11, 2)]
    analysis = analyse(building(pillars, Plan("Plan", (beam("V1", (0, 0), (10, 0), wall_load=1),))))
    assert case(analysis, "dead").reactions[:, 2].sum() == pytest.approx(10)
    assert_balances_drawing(analysis)


@pytest.mark.parametrize("order", [1, -1])
def test_11_a_plate_ignores_node_order_skew_and_a_distorted_mesh(order):
    # Concrete has ν = 0.2, so the series stands for the quoted 0.0479; it gives that figure for ν = 0.3.
    assert navier(1, 1, poisson=0.3)[:2] == pytest.approx([0.00406, 0.0479], abs=5e-5)
    project, rigidity = simply_supported(6, 6, mesh_size=0.3)
    a, b, c, d, middle = *box(0, 0, 6, 6), (3, 3)
    pieces = (a, (1.3, 0), middle, (0, 4.1)), ((1.3, 0), b, c, (5.2, 6), middle), (middle, (5.2, 6), d, (0, 4.1))
    (plan,) = project.plans
    slabs = tuple(replace(plan.slabs[0], name=f"L{i}", outline=ring[::order]) for i, ring in enumerate(pieces))
    turned = transformed(replace(project, plans=(replace(plan, slabs=slabs[::order]),)), 30)
    fields = FloorResponse(case(analyse(turned), "live"), 0).slabs
    w, moment, _ = navier(6, 6)
    assert max(field.deflections.max() for field in fields) == pytest.approx(w / rigidity, rel=0.01)
    for field in fields:
        assert field.moments[field.deflections.argmax(), :2, 0] == pytest.approx([moment, moment], rel=0.03)


@pytest.mark.parametrize("angle", [0, 90, 180, 270, 37])
@pytest.mark.parametrize("order", [1, -1])
def test_12_signs_follow_the_textbook_in_every_direction(angle, order):
    beams, load = [beam("V1", *[(0, 0), (6, 0)][::order], **HINGED)], LineLoad("W", ((0, 0), (6, 0)), dead=10)
    project = transformed(on_abutments([(0, 0), (6, 0)], beams, [load]), angle)
    response, (start, end) = dead(project), project.plans[0].beams[0].path
    assert [reaction(response, name)[2] for name in "AB"] == pytest.approx([30, 30])
    assert beam_moment(response, "V1", np.add(start, end) / 2) == pytest.approx(45)
    assert [beam_forces(FloorResponse(response, 0), "V1", at)[1] for at in (start, end)] == pytest.approx([30, -30])
