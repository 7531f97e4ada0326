"""Shear, laps, ties and the rules for the engineer's own bars, against hand calculations."""

import math
from dataclasses import replace

import pytest
import shapely

from pillar_cases import check_of, corner_bars, failures, lift
from prumada.design.pillars.cage import Cage
from prumada.design.pillars.laps import Junction, splice
from prumada.design.pillars.layouts import place_bars
from prumada.design.pillars.single import design_lift
from prumada.model.project import Circle, Polygon, Rectangle
from prumada.sections.properties import least_side
from prumada.standards.nbr6118.anchorage import basic_length

BARS = corner_bars(0.055, 0.155, 16)
BLADE = Rectangle(0.2, 0.6)


def cage(counts, bar_mm=16, section=BLADE, stirrup_mm=5):
    return Cage(section, 0.03, stirrup_mm, place_bars(section, 0.03, stirrup_mm, bar_mm, counts))


def test_shear_by_model_one():
    # V = 180/3 = 60;  d = 0.345;  fctd = 1448.2;  Vc0 = 0.6·1448.2·0.2·0.345 = 59.96
    # M0 = 420/1.4·0.4/6 = 20;  Vc = 59.96·(1 + 20/90) = 73.28
    # The section cracks, so across its 40 cm it needs 0.2·2896/500e3·0.4 = 4.63 cm²/m: 2 ø5 at 8 cm.
    # Vsw = 4.909e-4·0.9·0.345·434783 = 66.27
    design = lift(BARS, n=420, top=(90, 0), bottom=(-90, 0))
    check = check_of(design, "Shear along y")
    assert (design.steel.cage.stirrup_mm, design.steel.stirrup_spacing) == (5, 0.08)
    assert (check.demand, check.capacity) == pytest.approx((60, 139.55), abs=0.02)


def test_concrete_takes_no_shear_in_tension():
    # Asw/s = 70/(0.9·0.345·434783) = 5.19 cm²/m: 2 ø6.3 at 12 cm give 70.14 kN.
    design = lift(BARS, n=-10, top=(105, 0), bottom=(-105, 0))
    assert (design.steel.cage.stirrup_mm, design.steel.stirrup_spacing) == (6.3, 0.12)
    assert check_of(design, "Shear along y").capacity == pytest.approx(70.14, abs=0.01)


def test_a_crushed_strut_fails():
    # VRd2 = 0.27·0.88·21429·0.2·0.345 = 351.3 < 180/0.5, whatever the length the other way.
    design = lift(le_mx=0.5, n=500, top=(90, 0), bottom=(-90, 0))
    check = check_of(design, "Shear along y")
    assert (check.demand, check.capacity) == pytest.approx((360, 351.3), abs=0.05)
    assert design.status == "fail"


def test_a_circle_takes_the_resultant_shear():
    design = lift(section=Circle(0.5), top=(90, 120), bottom=(-90, -120))
    assert check_of(design, "Shear along x").demand == pytest.approx(100)


def test_shear_does_not_depend_on_how_a_polygon_is_drawn():
    def utilisation(degrees):
        outline = shapely.affinity.rotate(shapely.box(0, 0, 0.9, 0.2), degrees).exterior.coords[:-1]
        mx, my = 60 * math.cos(math.radians(degrees)), -60 * math.sin(math.radians(degrees))
        design = lift(section=Polygon(tuple(outline)), n=-50, top=(mx, my), bottom=(-mx, -my))
        return max(check.utilisation for check in design.checks if check.clause == "17.4.2.2")

    assert utilisation(40) == pytest.approx(utilisation(0))


def test_large_torsion_is_not_passed():
    plain = lift().member
    forces = plain.forces.copy()
    forces[:, 3] = 15
    design = design_lift(replace(plain, forces=forces))
    assert design.status == "unchecked"
    assert "torsion" in str(design.reason)


def test_anchorage_and_laps():
    # C25: fbd = 2.25·1282.5, lb = 37.7ø.  C30: 33.4ø = 53.4 cm for ø16, and twice that in tension.
    assert basic_length(10, 25, "2026") == pytest.approx(0.3767, abs=1e-4)
    assert basic_length(20, 90, "2026") == pytest.approx(25 * 0.02)
    assert lift(BARS).steel.lap == 0.55
    assert lift(BARS, n=-100).steel.lap == 1.1


def test_a_cantilever_laps_for_its_second_order_moment():
    # The base has no first-order moment, but second order there nearly exhausts the section.
    fields = {"n": 720, "le_mx": 5, "le_my": 5, "method": "curvature"}
    braced, free = lift(BARS, **fields), lift(BARS, cantilever=True, **fields)
    assert free.proof.utilisations.max() > 0.9
    assert braced.steel.lap == 0.55
    assert free.steel.lap >= 2 * 0.534 * 0.9


def test_stirrups_at_the_lap_carry_one_bar():
    # 2.011/0.196 = 10.2 legs: six in each end third, as three pairs, and one 4ø beyond each end.
    steel = lift(BARS).steel
    levels = steel.stirrup_levels(3)
    assert steel.lap_stirrups == 6
    assert levels[:7] == pytest.approx([-0.064, 0.01, 0.01, 0.0967, 0.0967, 0.1833, 0.1833], abs=1e-4)
    assert levels[7:15] == pytest.approx([0.3667, 0.3667, 0.4533, 0.4533, 0.54, 0.54, 0.614, 0.804], abs=1e-4)


@pytest.mark.parametrize(
    ("along_h", "stirrup_mm", "ties"),
    [
        (2, 5, 0),
        (3, 5, 1),  # the middle bars are 27 cm from a corner, beyond 20·0.5
        (6, 5, 4),  # the second bar is 1.3 + 10.3 cm from the corner
        (6, 6.3, 2),
        (9, 8, 3),  # two within 16 cm of each corner
        (11, 10, 9),  # three within 20 cm: none counts as protected
    ],
)
def test_cross_ties(along_h, stirrup_mm, ties):
    assert len(cage((2, along_h), stirrup_mm=stirrup_mm).ties) == ties


def test_a_wall_has_a_quarter_of_its_steel_across():
    design = lift(section=Rectangle(0.2, 1.5), n=6000)
    per_face = design.steel.cage.steel_area / 2 / 1.5
    provided = math.pi * (design.steel.cage.stirrup_mm / 2000) ** 2 / design.steel.stirrup_spacing
    assert design.status == "pass"
    assert provided >= per_face / 4


def test_only_bars_that_are_thick_near_and_have_room_lap_from_below():
    level = Junction((0, 0), 0.5)
    assert splice(cage((2, 4), 20), cage((2, 4), 16), level).starter_area == pytest.approx(0)
    assert splice(cage((2, 4), 12.5), cage((2, 4), 16), level).partners == (None,) * 8
    assert splice(cage((2, 2)), cage((2, 2)), Junction((0, 0.11), 0.5)).partners == (None,) * 4
    # ø10 at 4.7 cm leave 1.2 cm beside a ø25.
    assert splice(cage((2, 12), 25), cage((2, 12), 10), level).partners == (None,) * 24


@pytest.mark.parametrize(
    ("bars", "broken"),
    [
        (corner_bars(0.055, 0.155, 10)[:3], "Bars at the corners, or round a circle"),
        (corner_bars(0.07, 0.155, 16), "Cover"),
        (corner_bars(0.3, 0.5, 16), "Cover"),
        ([(0.5, 0.5, 16)], "Cover"),
        (corner_bars(0.058, 0.158, 8), "Least bar diameter"),
        (corner_bars(0.046, 0.146, 32), "Greatest bar diameter"),
        ([*BARS, (0, 0, 16)], "Bars held by a stirrup"),
        ([*BARS, (0.055, 0.11, 16)], "Clear spacing at the lap"),
        ([*BARS, *BARS], "Clear spacing at the lap"),
        (cage((2, 4), 25, Rectangle(0.2, 0.4), 6.3).bars, "Steel at the lap"),
    ],
)
def test_own_bars_that_break_a_rule_fail(bars, broken):
    design = lift(bars, n=100)
    assert design.status == "fail"
    assert broken in failures(design)
    assert design.steel.cage.bars == tuple(bars)


def test_own_bars_too_few_or_too_far_apart_fail():
    design = lift(corner_bars(0.06, 0.26, 10), section=Rectangle(0.2, 0.6), n=100)
    assert failures(design) == ["Minimum steel", "Spacing of bars along a face"]


def test_bars_above_32_mm_cannot_be_lapped():
    fields = {"section": Rectangle(0.45, 0.45), "cover": 0.04}
    assert failures(lift(corner_bars(0.155, 0.155, 40), **fields)) == ["Greatest bar that may be lapped"]
    assert lift(bars_mm=(40,), **fields).status == "fail"


def test_a_re_entrant_corner_needs_its_bar():
    section = Polygon(((0, 0), (0.7, 0), (0.7, 0.4), (0.4, 0.4), (0.4, 0.7), (0, 0.7)))
    design = lift(section=section, bars_mm=(20,))
    centroid = shapely.Polygon(section.outline).centroid
    inner = min(design.steel.cage.bars, key=lambda bar: math.dist(bar[:2], (0.4 - centroid.x, 0.4 - centroid.y)))
    without = lift([bar for bar in design.steel.cage.bars if bar != inner], section=section)
    assert design.status == "pass"
    assert "Bars at the corners, or round a circle" in failures(without)


def test_bars_must_go_round_a_circle():
    bars = [(0.155 * math.cos(step / 2), 0.155 * math.sin(step / 2), 16) for step in range(6)]
    assert failures(lift(bars, section=Circle(0.4), n=100)) == ["Spacing of bars along a face"]


def test_a_neck_counts_as_the_least_side():
    hourglass = Polygon(((0, 0), (0.6, 0), (0.35, 0.4), (0.6, 0.8), (0, 0.8), (0.25, 0.4)))
    assert least_side(hourglass) <= 0.1 + 1e-9
