"""Signs, supports, releases and the ways in which members meet, against statics and closed forms."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from analysis.readings import (
    assert_balances_drawing,
    beam_forces,
    beam_moment,
    case,
    deflection,
    pillar_forces,
    reaction,
    top_displacement,
)
from builders import L_SECTION, MODULUS, TEXTBOOK, beam, box, building, grid_beams, grid_pillars, pillar
from prumada.analysis.building import analyse
from prumada.analysis.floors.response import FloorResponse
from prumada.model.foundation import Foundation
from prumada.model.project import (
    AreaLoad,
    LineLoad,
    Pillar,
    Plan,
    PointLoad,
    Rectangle,
    SectionChange,
    Slab,
)

HINGED = {"start_fixity": 0, "end_fixity": 0}


def dead(pillars, *plans, **options):
    return case(analyse(building(pillars, *plans, **{**TEXTBOOK, **options})), "dead")


def loaded(at=(0, 0), **fields):
    return Plan("Loaded", loads=(PointLoad("F", at, **fields),))


@pytest.mark.parametrize("section", [Rectangle(0.4, 0.6), L_SECTION])
@pytest.mark.parametrize("angle", [0, 30, 90, 215])
def test_pillar_moments_are_n_times_the_eccentricity_on_local_axes(section, angle):
    ex, ey, cos, sin = -0.05, -0.12, math.cos(math.radians(angle)), math.sin(math.radians(angle))
    x, y = cos * ex - sin * ey, sin * ex + cos * ey
    response = dead([Pillar("P1", (0, 0), section, angle)], loaded((x, y), dead=100))
    assert pillar_forces(response, "P1") == pytest.approx(np.array([[100, 0, 0, 0, 100 * ey, 100 * ex]] * 2), abs=1e-8)
    assert reaction(response, "P1") == pytest.approx([0, 0, 100, 100 * y, -100 * x, 0], abs=1e-8)


def test_a_push_compresses_the_far_face_of_a_turned_pillar():
    response = dead([pillar("P1", 0, 0, 0.2, 0.6, angle_deg=90)], loaded(horizontal=(0, 10)))
    assert pillar_forces(response, "P1") == pytest.approx(
        np.array([[0, 10, 0, 0, 0, 30], [0, 10, 0, 0, 0, 0]]), abs=1e-8
    )
    assert reaction(response, "P1") == pytest.approx([0, -10, 0, 30, 0, 0], abs=1e-8)
    assert top_displacement(response, "P1")[1] == pytest.approx(10 * 27 / (3 * MODULUS * 0.6 * 0.2**3 / 12))


def test_an_l_shaped_pillar_sways_sideways_too():
    legs = [(0.6, 0.2, 0.1, -0.1), (0.2, 0.4, -0.1, 0.2)]
    centroid = np.array([0.02, 0.02])
    moments = sum(b * h * (np.diag([b**2, h**2]) / 12 + np.outer(*[(x, y) - centroid] * 2)) for b, h, x, y in legs)
    response = dead([Pillar("P1", (0, 0), L_SECTION)], loaded((-0.1, 0), horizontal=(10, 0)))
    assert top_displacement(response, "P1")[:2] == pytest.approx(np.linalg.solve(MODULUS * moments, [10 * 27 / 3, 0]))


def test_shear_deformation_adds_timoshenkos_term():
    response = dead([pillar("P1", 0, 0, 2, 0.2)], loaded(horizontal=(100, 0)), shear_deformation=True)
    bending, shear = 27 / (3 * MODULUS * 0.2 * 8 / 12), 3 / (MODULUS / 2.4 * 0.4 * 5 / 6)
    assert top_displacement(response, "P1")[0] == pytest.approx(100 * (bending + shear))


def test_gravity_shortens_a_pillar_by_a_third_of_the_elastic_amount():
    response = dead([pillar("P1", 0, 0)], loaded(dead=300), gravity_axial_stiffness=3)
    assert top_displacement(response, "P1")[2] == pytest.approx(-300 * 3 / (3 * MODULUS * 0.09))


def test_springs_act_on_the_pillars_own_axes():
    springs = Foundation("springs", kx=1e4, kz=5e4, kry=2e4)
    response = dead([pillar("P1", 0, 0, angle_deg=90, foundation=springs)], loaded(dead=50, horizontal=(10, 10)))
    bending = 10 * 27 / (3 * MODULUS * 0.3**4 / 12)
    expected = [bending, bending + 10 / 1e4 + 10 * 9 / 2e4, -50 / 5e4 - 150 / (MODULUS * 0.09)]
    assert top_displacement(response, "P1")[:3] == pytest.approx(expected)


def test_a_pinned_portal_has_the_thrust_of_the_closed_form():
    pillars = grid_pillars((0, 6), (0, 4), foundation=Foundation("pinned"))
    beams = [replace(each, wall_load=10 * ("X" in each.name)) for each in grid_beams((0, 6), (0, 4))]
    response = dead(pillars, Plan("Plan", tuple(beams)))
    of_beam, of_pillar = 0.2 * 0.5**3 / 12, 0.3**4 / 12
    thrust = (10 * 6**3 * 3 / (12 * of_beam)) / (2 * 3**3 / (3 * of_pillar) + 3**2 * 6 / of_beam + 6 / 0.1)
    assert reaction(response, "P1")[[0, 2, 3, 4]] == pytest.approx([thrust, 30, 0, 0], abs=1e-8)


@pytest.mark.parametrize("order", [1, -1])
def test_pillars_that_touch_keep_their_own_foundations(order):
    springs = Foundation("springs", kz=1e3)
    pillars = [pillar("P1", -0.15, 0, foundation=springs), pillar("P2", 0.15, 0, foundation=springs)]
    response = dead(pillars[::order], loaded(dead=20))
    assert top_displacement(response, "P1")[2] == pytest.approx(-10 / 1e3 - 30 / (MODULUS * 0.09))


def test_a_pillar_that_changes_centroid_hands_down_its_eccentricity():
    change = SectionChange("S2", Rectangle(0.2, 0.3), (0.15, -0.05))
    response = dead([pillar("P1", 0, 0, 0.5, 0.4, changes=(change,))], Plan("Bare"), loaded((0.15, -0.05), dead=200))
    assert pillar_forces(response, "P1", 1)[0] == pytest.approx([200, 0, 0, 0, 0, 0], abs=1e-8)
    assert pillar_forces(response, "P1", 0)[1] == pytest.approx([200, 0, 0, 0, -10, 30], abs=1e-8)


def test_a_transfer_beam_carries_the_pillar_that_starts_on_it():
    pillars = [*grid_pillars((0, 8), (0,), last="S1"), pillar("P3", 2, 0, first="S2")]
    transfer = Plan("Transfer", (beam("V1", (0, 0), (8, 0), b=0.4, h=0.9, **HINGED),))
    response = dead(pillars, transfer, loaded((2, 0), dead=100))
    assert [reaction(response, name)[2] for name in ("P1", "P2")] == pytest.approx([75, 25])
    assert beam_moment(response, "V1", (2, 0)) == pytest.approx(150)


def test_a_slab_carries_the_pillar_that_starts_on_it():
    pillars = [*grid_pillars((0, 4), (0, 4), last="S1"), pillar("P5", 2, 2, first="S2")]
    slab = Slab("L1", box(0, 0, 4, 4), 0.3, finishes=0)
    response = dead(pillars, Plan("Transfer", slabs=(slab,)), loaded((2, 2), dead=100))
    assert response.reactions[:, 2, 0] == pytest.approx([25] * 4)


def test_a_pillar_passes_a_storey_unbraced_and_another_stops_there():
    pillars = [pillar("P1", 0, 0), pillar("P2", 3, 0, last="S1")]
    mezzanine = Plan("Mezzanine", slabs=(Slab("L1", box(2, -1, 4, 1), 0.2),))
    analysis = analyse(building(pillars, mezzanine, loaded(horizontal=(1, 0)), **TEXTBOOK))
    assert top_displacement(case(analysis, "dead"), "P1", 1)[0] == pytest.approx(6**3 / (3 * MODULUS * 0.3**4 / 12))
    around = analysis.linear.structure.surroundings[analysis.linear.structure.lift_joints[0, 1]]
    assert not around.holds(np.array([1.0, 0.0]))
    assert_balances_drawing(analysis)


def test_two_blocks_on_one_base_have_their_own_diaphragms():
    base = Plan("Base", slabs=(Slab("L1", box(-1, -1, 7, 1), 0.2, finishes=0),))
    roofs = tuple(Slab(f"L{x}", box(x - 1, -1, x + 1, 1), 0.2, finishes=0) for x in (0, 6))
    upper = Plan("Blocks", slabs=roofs, loads=(PointLoad("F", (0, 0), horizontal=(0, 10)),))
    response = dead(grid_pillars((0, 6), (0,)), base, upper)
    assert [pillar_forces(response, name, 1)[0, 2] for name in ("P1", "P2")] == pytest.approx([10, 0], abs=1e-6)
    assert abs(reaction(response, "P2")[1]) > 0.1


def test_crossing_beams_share_a_load_by_their_stiffness():
    pillars = [pillar(f"P{index}", *at) for index, at in enumerate([(-2, 0), (2, 0), (0, -3), (0, 3)])]
    beams = beam("V1", (-2, 0), (2, 0), **HINGED), beam("V2", (0, -3), (0, 3), **HINGED)
    plan = Plan("Plan", beams, loads=(PointLoad("F", (0, 0), dead=100),))
    response = dead(pillars, plan, gravity_axial_stiffness=1e4)
    assert reaction(response, "P0")[2] == pytest.approx(50 * 6**3 / (6**3 + 4**3), rel=1e-4)


def test_a_bent_cantilever_twists_with_fifteen_per_cent_of_its_torsional_stiffness():
    bent = beam("V1", (0, 0), (2, 0), (2, 1), b=0.2, h=0.2)
    plan = Plan("Plan", (bent,), loads=(PointLoad("F", (2, 1), dead=1),))
    response = dead([pillar("P1", 0, 0, 1, 1)], plan, height=0.3)
    bending, twisting = MODULUS * 0.2**4 / 12, 0.15 * MODULUS / 2.4 * 0.1406 * 0.2**4
    assert deflection(response, (2, 1)) == pytest.approx((8 + 1) / (3 * bending) + 2 / twisting, rel=0.002)
    assert beam_forces(FloorResponse(response, 0), "V1", (0, 0)) == pytest.approx([0, 1, -1, -2], abs=1e-6)


@pytest.mark.parametrize("fixity", [0, 0.25, 0.7, 1])
def test_semi_rigid_ends_follow_the_fixity_factor(fixity):
    member = beam("V1", (0, 0), (6, 0), b=0.05, h=0.1, wall_load=10, start_fixity=fixity, end_fixity=fixity)
    response = dead(grid_pillars((0, 6), (0,), 1, 1), Plan("Plan", (member,)), height=0.3)
    assert beam_moment(response, "V1", (0, 0)) == pytest.approx(-30 * 3 * fixity / (2 + fixity), abs=1e-3)


@pytest.mark.parametrize("rigid_ends", [True, False])
def test_a_hinge_holds_though_the_beam_is_drawn_a_little_past_its_supports(rigid_ends):
    beams = beam("V1", (-0.165, 0), (6.1, 0), wall_load=10, **HINGED), beam("V2", (6, -1), (6, 1), b=0.4)
    pillars = [pillar("P1", 0, 0), pillar("P2", 6, -1), pillar("P3", 6, 1)]
    response = dead(pillars, Plan("Plan", beams), rigid_ends=rigid_ends)
    assert beam_moment(response, "V1", (3, 0)) == pytest.approx(10 * 6**2 / 8, rel=1e-3)


def test_a_rigid_end_stops_three_tenths_of_the_depth_inside_the_face():
    plan = Plan("Plan", (beam("V1", (0, 0), (4, 0), b=0.1, h=0.2),), loads=(PointLoad("F", (4, 0), dead=1),))
    response = dead([pillar("P1", 0, 0, 2, 1)], plan, height=0.3, rigid_ends=True)
    assert deflection(response, (4, 0)) == pytest.approx((3 + 0.06) ** 3 / (3 * MODULUS * 0.1 * 0.2**3 / 12), rel=1e-4)


def test_a_partial_line_load_on_a_beam():
    wall = LineLoad("W", ((1, 0), (3, 0)), dead=10)
    response = dead(grid_pillars((0, 8), (0,)), Plan("Plan", (beam("V1", (0, 0), (8, 0), **HINGED),), loads=(wall,)))
    assert [beam_moment(response, "V1", (x, 0)) for x in (1, 2.5, 3)] == pytest.approx([15, 26.25, 25])


def test_an_area_load_over_a_whole_slab_acts_as_its_finishes():
    def reactions(finishes, *loads):
        plan = Plan("Plan", grid_beams((0, 5), (0, 4)), (Slab("L1", box(0, 0, 5, 4), 0.1, finishes=finishes),), loads)
        return dead(grid_pillars((0, 5), (0, 4)), plan, rigid_ends=True).reactions

    assert reactions(0, AreaLoad("A", box(0, 0, 5, 4), dead=2)) == pytest.approx(reactions(2), abs=2e-3)
