"""Steel members and decks within a building, against statics."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from builders import box
from prumada.analysis import linear
from prumada.analysis.building import analyse
from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.response import Loading
from prumada.design.steel.building import design_steel
from prumada.model.profiles import profile_named
from prumada.model.project import AreaLoad, LineLoad, Plan, PointLoad, Wind
from prumada.model.steel import Column, Composite, Steel, SteelBeam
from prumada.pipeline import process
from prumada.progress import silent
from prumada.sections.steel import UNIT_WEIGHT, steel_properties
from steel_builders import braced_block, deck_floor, grid_columns, steel_building
from steel_frames import check, designed, joists, lone_beam, mast, roof

E = 200e6
OFFICE = {"topping": 0.065, "weight": 2.65, "finishes": 1.55, "live": 3.25}


def section(name):
    return steel_properties(profile_named(name))


def weight(name):
    return UNIT_WEIGHT * section(name).area


def deck_of(project):
    return design_steel(analyse(project), silent).decks[0]


def test_a_bare_beam_against_statics():
    beam, own = designed(lone_beam(wall_load=5.0))["V"], weight("W 410 x 38.8")
    load = 1.25 * own + 1.5 * 5
    assert check(beam, "Bending about x").demand == pytest.approx(load * 36 / 8, rel=1e-3)
    assert any("Lb = 6.00 m; Cb = 1.14" in str(step) for step in check(beam, "Bending about x").steps)
    rigidity = E * section("W 410 x 38.8").inertia_x
    assert check(beam, "Deflection").demand == pytest.approx(5000 * (own + 5) * 6**4 / (384 * rigidity), rel=0.01)
    assert check(beam, "Deflection under a wall").capacity == 15
    assert np.abs(beam.end_forces[..., 2]).max(axis=1) == pytest.approx([3 * load] * 2, rel=1e-3)
    assert beam.status == "pass"
    assert designed(lone_beam(wall_load=10.0))["V"].status == "fail"


def test_camber_cancels_no_more_than_the_permanent_sag():
    loads = (LineLoad("Q", ((0.2, 0.0), (5.8, 0.0)), live=4.0),)
    beam = designed(lone_beam(loads=loads, wall_load=2.0, camber=0.05))["V"]
    live = 5000 * 4 * 6**4 / (384 * E * section("W 410 x 38.8").inertia_x)
    assert check(beam, "Deflection").demand == pytest.approx(0.3 * live, rel=0.015)
    assert check(beam, "Deflection from live load and creep").demand == pytest.approx(live, rel=0.015)


def test_a_cantilever_sags_with_the_turn_of_its_column():
    beam = SteelBeam("V", ((0.0, 0.0), (0.0, 2.0)), "W 310 x 38.7", start_fixed=True)
    plan = Plan("Arm", steel_beams=(beam,), loads=(PointLoad("F", (0.0, 2.0), live=10.0),))
    found = designed(steel_building([Column("PM1", (0.0, 0.0), "W 250 x 73")], plan, shear_deformation=False))["V"]
    tip = 10 * 8 / (3 * E * section("W 310 x 38.7").inertia_x) + 20 * 3 * 2 / (E * section("W 250 x 73").inertia_x)
    assert check(found, "Deflection from live load and creep").demand == pytest.approx(1000 * tip, rel=0.005)


def test_a_mast_has_the_resistance_of_twice_its_height():
    column = designed(replace(mast(100.0, "W 150 x 37.1"), steel=Steel(250, 400)))["PM1"]
    assert check(column, "Compression").capacity == pytest.approx(308, rel=0.01)


def test_a_beam_that_carries_a_bracket_in_torsion_is_not_passed():
    project = lone_beam(profile="W 310 x 117")
    (plan,) = project.plans
    bracket = SteelBeam("M", ((3.0, 0.0), (3.0, 0.8)), "W 150 x 13", start_fixed=True)
    plan = replace(plan, steel_beams=(*plan.steel_beams, bracket), loads=(PointLoad("F", (3.0, 0.8), dead=3.0),))
    beam = designed(replace(project, plans=(plan,)))["V"]
    assert beam.status == "unchecked"
    assert "torque of 1.83" in str(beam.reason)


def test_the_published_office_beam_within_its_floor():
    """Carvalho's worked example: 32 studs give his η of 0.541."""
    project = joists(beam={"composite": Composite(0.54), "camber": 0.015}, **OFFICE)
    beam = designed(replace(project, occupancy="office", concrete=replace(project.concrete, fck_mpa=30)))["V2"]
    assert (beam.status, beam.studs.count, beam.studs.length_mm) == ("pass", 32, 115)
    assert check(beam, "Moment of the composite section").capacity == pytest.approx(607.7, rel=0.005)
    assert check(beam, "Deflection").demand == pytest.approx(12.5, abs=0.3)
    assert check(beam, "Stress in service, both stages added").demand == pytest.approx(181.1, rel=0.005)
    assert check(beam, "Sagging moment, on the bare steel during construction").demand == pytest.approx(
        136.6, rel=0.005
    )


def test_a_load_near_a_support_has_only_the_studs_before_it():
    loads = (PointLoad("F", (1.5, 2.8), dead=150.0),)
    beam = designed(joists(beam={"composite": Composite(0.5)}, loads=loads, **OFFICE))["V2"]
    assert "At 1.50 m" in str(check(beam, "Moment of the composite section").steps[0])


def test_a_fixed_ended_beam_is_bare_and_its_bottom_flange_is_free():
    beam = designed(joists(beam={"composite": Composite(), "start_fixed": True, "end_fixed": True}))["V2"]
    assert beam.studs is None
    assert "only simple spans" in str(beam.notes[0])
    assert check(beam, "Sagging moment").capacity == pytest.approx(343.7, rel=0.005)
    assert any("Lb = 9.00 m" in str(step) for step in check(beam, "Hogging moment").steps)


def test_a_floor_vibrates_with_the_sags_of_joist_and_girder_added():
    xs = ys = (0.0, 6.0)
    project = steel_building(grid_columns(xs, ys), deck_floor(xs, ys, composite=None))
    found = designed(project)
    on_joist = 3 * (2.79 + 1 + 0.15) + weight("W 360 x 32.9")
    joist = 5 * on_joist * 6**4 / (384 * E * section("W 360 x 32.9").inertia_x)
    girder = (3 * on_joist * 6**3 / 48 + 5 * weight("W 460 x 60") * 6**4 / 384) / (E * section("W 460 x 60").inertia_x)
    for name in ("VM2", "VM4"):
        frequency = check(found[name], "Least frequency of the floor").capacity
        assert frequency == pytest.approx(18 / math.sqrt(1000 * (joist + girder)), rel=0.01)
    assert "Least frequency" in str(designed(replace(project, steel=Steel(least_floor_frequency_hz=8)))["VM2"].reason)
    # The ribs run along the girder, so only the joist holds it while the concrete is wet.
    wet = check(found["VM4"], "Bending about x, on the bare steel during construction")
    assert any("Lb = 3.00 m" in str(step) for step in wet.steps)


def test_a_roof_truss_under_gravity_and_uplift(monkeypatch):
    """The wind lifts each purlin by 0.5 kN/m, which puts the bottom chords in compression."""

    def with_uplift(structure, forces, on_bars=None):
        frame, loads = structure.frame, BarLoads.none(len(structure.frame.network.nodes), forces.shape[-1])
        is_purlin = np.array([member.drawn.role == "purlin" for member in frame.members])[frame.network.member]
        loads.uniform[is_purlin, 1, 0] = 0.5
        return of_joints(structure, forces, loads)

    of_joints = Loading.of_joints
    calm = designed(roof())
    own = 5000 * weight("W 150 x 13") * 5**4 / (384 * E * section("W 150 x 13").inertia_x)
    assert (
        check(calm["purlin4"], "Deflection").demand,
        check(calm["purlin4"], "Deflection").capacity,
    ) == pytest.approx((own, 5000 / 180), rel=0.01)
    assert check(calm["top1"], "Deflection of the truss").capacity == pytest.approx(12000 / 250)
    assert any("Stitch" in str(note) for note in calm["top1"].notes)

    monkeypatch.setattr(linear.Loading, "of_joints", with_uplift)
    windy = replace(roof(), wind=Wind(30, "IV"))
    found = designed(windy)
    lifted = check(found["purlin4"], "Deflection under uplift")
    assert (lifted.demand, lifted.capacity) == pytest.approx((0.5 * own / weight("W 150 x 13"), 5000 / 120), rel=0.01)
    assert found["bottom1"].status == "fail"
    assert calm["bottom1"].status == "pass"
    radius = math.sqrt(section("2L 101.6 x 6.35").inertia_y / section("2L 101.6 x 6.35").area)
    assert check(found["bottom1"], "Slenderness in compression").demand == pytest.approx((8 + 2 * 5**0.5) / radius)
    assert designed(replace(roof(knees=True), wind=windy.wind))["bottom1"].status == "pass"


def test_a_deck_against_its_makers_figures():
    assert deck_of(joists()).status == "pass"
    assert check(deck_of(joists()), "Span of the deck").demand == pytest.approx(2.8)
    assert deck_of(joists(gap=3.3)).status == "fail"
    assert deck_of(joists(live=5.0)).status == "fail"
    assert deck_of(joists(allowed_load=None)).status == "unchecked"
    assert deck_of(joists(outline=box(0.0, -0.6, 9.0, 5.6))).status == "unchecked"
    assert deck_of(joists(outline=box(0.0, -1.0, 9.0, 5.6))).status == "fail"


@pytest.mark.parametrize(
    ("loads", "added"),
    [
        (
            (
                AreaLoad("A", box(1, 1, 4, 4), 1.0, 0.5),
                AreaLoad("B", box(3, 3, 6, 5), 1.0),
                AreaLoad("C", box(7, 1, 8, 2), 2.0),
            ),
            2.5,
        ),
        ((LineLoad("Across", ((1.0, 1.4), (8.0, 1.4)), 4.0),), 2 * 4 / 3.2),
        ((LineLoad("Along", ((4.0, 0.0), (4.0, 5.6)), 4.0),), 4 / 1.05),
        ((LineLoad("On a beam", ((1.0, 2.8), (8.0, 2.8)), 4.0),), 0),
        ((PointLoad("P", (4.0, 1.4), 5.0), PointLoad("Far", (7.0, 1.4), 4.0)), 2 * 5 / (3.2 * 1.05)),
    ],
)
def test_drawn_loads_count_on_the_deck(loads, added):
    assert check(deck_of(joists(loads=loads)), "Load on the deck").demand == pytest.approx(2.5 + added)


def test_every_member_of_a_hybrid_block_is_checked_with_its_clause_and_steps():
    results = process(braced_block(2, wall=True))
    assert len(results.steel.members) == 2 * (5 + 9 + 6)
    for each in (*results.steel.members, *results.steel.decks):
        assert each.status == "pass"
        assert all(found.clause.startswith("NBR 8800 ") and found.steps for found in each.checks)
