"""Panels under loads given by hand, against Oliveira (2016) and closed forms."""

import math
from dataclasses import replace as changed

import numpy as np
import pytest
from msgspec.structs import replace

from panel_cases import PUBLISHED, SERVICE, SOLID, ULTIMATE, actions, case, check, designed, windowed
from prumada.design.panels.bands import support_refusal
from prumada.design.panels.bars import Placer
from prumada.design.panels.beam import beam_of
from prumada.design.panels.case import StripSteel
from prumada.design.panels.choosing import choose_steel, strip_proofs, strip_steel
from prumada.design.panels.design import design_type
from prumada.design.panels.shape import PanelShape
from prumada.exchange.calc import calculate
from prumada.findings import InputError
from prumada.model.tilt_up import PanelOpening, TiltUp

STRIP = {"kind": "panel", "fck_mpa": 30, "width": 2.54, "thickness": 0.25, "span": 15, "d": 0.2045}
STRIP |= {"steel_area_cm2": 30, "midheight_load": 278.4, "lateral_load": 3}


@pytest.mark.parametrize(("wind", "first", "total"), [(-1.4, 153.7, 254.89), (1.4, 167.92, 278.48)])
def test_solid_panel_has_the_published_moments_and_eccentricity_only_adds(wind, first, total):
    state = case(ultimate=[(1.3, 1.05, 1.2, wind)]).state(0, StripSteel(15, 2 * math.sqrt(200 / math.pi), 0.2045))
    middle = state.loads.beam.middles[0]
    assert state.axial[0, middle, 0] == pytest.approx(278.4, rel=1e-3)
    assert state.first_order[0, middle, 0] == pytest.approx(first, rel=3e-3)
    assert state.moments[0, middle, 0] == pytest.approx(total, rel=3e-3)
    assert state.resistance[0, middle, 0] == pytest.approx(288.01, rel=3e-3)


def test_solid_panel_needs_the_published_bars_and_both_p_deltas_agree():
    only = case()
    holds = [all(each.passes for each in strip_proofs(only, 0, 0.0025, StripSteel(n, 16, 0.2045))) for n in (14, 15)]
    assert holds == [False, True]
    figures = designed().strips[0].figures
    assert figures.iterated_moment == pytest.approx(figures.direct_moment, rel=1e-6)
    assert np.abs(figures.moments).max() == pytest.approx(figures.direct_moment, rel=0.01)


def test_service_deflection_under_suction_is_the_published_one():
    only = changed(case(), service=actions(SERVICE[1:]))
    state = only.state(0, StripSteel(15, 2 * math.sqrt(200 / math.pi), 0.2045))
    assert only.deflection(0, state).demand == pytest.approx(51.5, rel=0.01)


def test_window_panel_breaks_the_axial_limit_with_57_cm_strips_and_passes_with_72():
    rows = {"pick_rows": (2.6, 5.3, 6.45, 8.0, 9.7, 11.55, 13.25, 15.05)}
    narrow, wide = (designed(replace(windowed(strip), **rows), floors=True) for strip in (0.57, 0.72))
    assert narrow.status == "fail"
    assert "outside the slender-wall method. Axial stress at mid-height" in str(narrow.reason)
    assert "widen the strips" in str(narrow.cure)
    assert wide.status == "pass"
    # Half of the truss, of two floors, and of the concrete above 2.6 m.
    load = 1.3 * (54.56 + 2 * 2.54 * 17.3 + 6.25 * (2.54 * 13.4 - 2 * 1.68)) + 1.5 * 2 * 2.54 * 22.5 + 1.2 * 26.71
    assert check(wide, "Axial stress at mid-height").demand == pytest.approx(load / 2 / (0.72 * 0.25) / 1000)


def test_in_plane_shear_is_the_published_one_with_its_rounded_bar_area():
    assert calculate(STRIP | {"horizontal_cm2_per_m": 2 * 1.25 / 0.41})["in_plane_shear"] == pytest.approx(811, abs=0.5)


@pytest.mark.parametrize("options", [{}, {"panel": windowed(0.72), "floors": True, "shear": 15}])
def test_no_lighter_steel_holds(options):
    cases = [case(**options), case(**options, truss=(20, 10), at=0.3)]
    steel, strip, h = choose_steel(cases), cases[0].shape.strips[0], 0.25

    def mass(each):
        return Placer(PUBLISHED, cases[0].shape).strip_mass_kg(strip, each)

    every = [strip_steel(cases[0], strip, steel.horizontal, n, size) for size in TiltUp().bars_mm for n in range(2, 70)]
    trials = [(each, index) for each in cases for index in range(len(each.loads))]
    holding = [
        option
        for option in every
        if all(proof.passes for each, index in trials for proof in strip_proofs(each, index, 0.0025, option))
    ]
    assert len(holding) > 5
    assert steel.strips[0] == min(holding, key=mass)
    assert all(each.tied == (2 * each.area > 0.01 * strip.width * h) for each in holding)


def test_continuous_strip_follows_the_three_moment_equation():
    beam = beam_of((0.0, 4.0, 8.0), (0, 1, 2), 9.0)
    inner = beam.ends[0, 1]
    assert beam.of_wind[0, inner] == pytest.approx([-(4**2) / 8, 0.5 / 4])
    assert beam.of_wind[1, 0, 0] == pytest.approx(3 * 4 / 8)
    assert beam.of_couples[0, [inner, inner + 1], 1] == pytest.approx([0.5, -0.5])
    assert beam.of_couples[0, inner, 2] == pytest.approx(-0.25)
    assert beam.of_moves[0, inner] == pytest.approx(np.array([-1.5, 3, -1.5]) / 4**2)
    assert beam.of_moves[0] @ beam.props == pytest.approx(0, abs=1e-12)


def test_a_prop_that_moves_bends_the_cracked_strip_and_supports_grow_by_the_larger_factor():
    still = case(windowed(0.72), ULTIMATE[:1], floors=True)
    moved = changed(still, ultimate=changed(still.ultimate, moves=np.array([[0], [-0.02], [0], [0]])))
    before, after = (each.state(0, StripSteel(4, 16, 0.2045)) for each in (still, moved))
    beam = before.loads.beam
    inner = beam.ends[0, 1]
    stiffness = 30672.46e3 * before.section.cracked_inertia(before.axial[0, beam.middles[0], 0])
    three_moments = np.array([[2 * 10.0, 4.8], [4.8, 2 * 9.8]])
    expected = np.linalg.solve(three_moments, 6 * stiffness * 0.02 * np.array([1 / 5.2 + 1 / 4.8, -1 / 4.8]))[0]
    assert after.first_order[0, inner, 0] - before.first_order[0, inner, 0] == pytest.approx(expected, rel=1e-4)
    assert before.magnifier[0, inner + 1, 0] == pytest.approx(before.magnifier[0, beam.middles[0], 0])
    assert before.magnifier[0, beam.middles[0], 0] > before.magnifier[0, beam.middles[1], 0]


def test_a_concentrated_load_spreads_two_to_one_and_not_past_an_edge():
    wide = replace(SOLID, path=((0, 0), (12, 0)))
    for at, spread in ((6.0, 7.5), (1.0, 4.75)):
        loads = case(wide, [(1, 0, 0, 1)], truss=(100, 0), at=at).loads[0]
        own = 6.25 * 12 * 8.5
        assert loads.axial[:, loads.beam.middles[0], 0] == pytest.approx([own + 100 * 12 / spread, own])


def test_uplift_never_relieves_and_is_checked_too():
    plain = case()
    lifted = changed(plain.ultimate, point_loads=plain.ultimate.point_loads - np.array([150, 0])[:, None, None])
    loads = changed(plain, ultimate=lifted).loads[0]
    assert loads.axial[:, loads.beam.middles[0], 0] == pytest.approx([278.4, 128.4], rel=1e-3)


def test_the_overturning_couple_loads_the_piers_but_not_the_axial_limit():
    calm, racked = (case(windowed(0.72), floors=True, shear=shear) for shear in (0, 20))
    before, after = (each.state(0, StripSteel(4, 16, 0.2045)) for each in (calm, racked))
    station = int(np.abs(after.loads.beam.heights - 1.733).argmin())
    couple = 20 * (15 - after.loads.beam.heights[station]) / (2.54 - 0.72)
    assert after.axial[:, station, 0] - before.axial[:, station, 0] == pytest.approx([couple, -couple])
    assert after.loads.bending[station, 0] == pytest.approx(10 * 1.68 / 1.1 / 2)
    assert after.axial_stress().demand == before.axial_stress().demand


def test_overturning_names_the_least_tie_down_that_does():
    light = {"ultimate": [(1, 0, 0, 1.4)], "truss": (0, 0), "shear": 40}
    free = designed(**light)
    # 600 = (254 + T)·(1.27 − (254 + T)/(2·0.65·0.85·30000·0.25)) + 1.12·T
    toe = 1 / (2 * 0.65 * 0.85 * 30000 * 0.25)
    needed = np.roots([-toe, 1.27 + 1.12, -1.12 * 254 - 600]).min() - 254
    assert free.needed_tie_down == math.ceil(needed)
    assert f"{math.ceil(needed)} kN" in str(free.cure)
    for tie_down, holds in ((math.ceil(needed), True), (math.floor(needed), False)):
        assert check(designed(replace(SOLID, tie_down=tie_down), **light), "Overturning in the plane").passes is holds


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({"thickness": 0.24}, {}, "Slenderness"),
        ({"layers": 1}, {"ultimate": [(1, 0, 0, 0.1)], "truss": (0, 0)}, "Slenderness"),
        ({"thickness": 0.13}, {"floors": True, "truss": (0, 0), "ultimate": [(0.5, 0, 0, 0.5)]}, "outside the"),
        ({}, {"truss": (900, 0)}, "outside the"),
    ],
)
def test_panels_outside_the_method_fail_with_a_cure(changes, options, words):
    panel = designed(replace(SOLID, **changes), **options)
    assert panel.status == "fail"
    assert words in str(panel.reason)
    assert "Thicken" in str(panel.cure)


def test_strips_beside_an_opening_stop_at_twelve_thicknesses():
    wide = replace(SOLID, path=((0, 0), (9, 0)), thickness=0.2, openings=(PanelOpening(5, 0, 3, 3, "door"),))
    found = [(each.start, each.end, *each.tributary) for each in PanelShape.of(PUBLISHED, wide).strips]
    assert np.array(found) == pytest.approx(np.array([(0, 2.6, 0, 2.6), (2.6, 5, 2.6, 6.5), (8, 9, 6.5, 9)]))


def test_a_shallow_lintel_fails_under_a_truss_and_bars_keep_out_of_openings():
    gate = replace(SOLID, path=((0, 0), (8, 0)), thickness=0.35, parapet=0, openings=(PanelOpening(2, 9, 4, 5.7),))
    panel = designed(gate, at=4.0, truss=(150, 0))
    lintel = check(panel, "Lintels: bending in the plane")
    assert lintel.demand == pytest.approx(1.3 * (150 * 4.35 / 4 + 25 * 0.35 * 0.3 * 4.35**2 / 8))
    assert not lintel.passes
    shape = PanelShape.of(PUBLISHED, gate)
    points = [point for each in panel.bars for line in each.lines for point in np.linspace(*line, 12)]
    assert not any(shape.in_opening(*point, 0.0249) for point in points)
    assert all(max(each.piece_lengths) <= 12 for each in panel.bars)
    assert {each.role for each in panel.bars} == {"strip", "vertical", "horizontal", "opening"}


@pytest.mark.parametrize(
    ("changes", "broken"),
    [
        ({"midheight_load": 1200, "span": 5}, ["axial_stress"]),
        ({"steel_area_cm2": 90}, ["neutral_axis"]),
        ({"steel_area_cm2": 5, "span": 4}, ["cracking"]),
        ({"midheight_load": 1100}, ["stability", "bending"]),
        ({"lateral_load": 7}, ["bending"]),
        ({"lateral_load": 5, "limit_state": "service"}, ["deflection"]),
    ],
)
def test_calc_names_each_limit_that_is_broken(changes, broken):
    found = calculate(STRIP | changes)
    assert (found["passes"], found["broken"]) == (False, broken)


@pytest.mark.parametrize(
    ("given", "key"),
    [
        (STRIP | {"d": 0.3}, "d is 0.3"),
        (STRIP | {"top_load": 500}, "top_load"),
        ({"kind": "internal-pressure", "openings": []}, "openings"),
        ({"kind": "internal-pressure", "openings": [[-1, 0.7]]}, "openings"),
    ],
)
def test_calc_refuses_bad_input(given, key):
    with pytest.raises(InputError, match=key):
        calculate(given)


def test_a_panel_fails_if_nothing_props_it_or_a_beam_bears_in_an_opening():
    sound = case(replace(SOLID, pick_rows=(2.85, 6.3, 10.2, 14.1)))
    loose = changed(sound, ultimate=changed(sound.ultimate, held_at_top=False))
    first, second = design_type("T1", [sound, loose])
    assert (first.status, second.status) == ("pass", "fail")
    assert "props its top" in str(second.reason)
    tall = case(replace(SOLID, openings=(PanelOpening(0.9, 4, 0.74, 2),)))
    reason, _ = support_refusal(changed(tall, ultimate=changed(tall.ultimate, point_levels=np.array([1]))))
    assert "bears in one of its openings" in str(reason)
