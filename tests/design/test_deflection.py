"""Deflections of simple members against hand calculations."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

import builders
from prumada.design.cracked_sections import ServiceSection
from prumada.model.project import DesignOptions, LineLoad, Plan, Slab
from prumada.pipeline import process

E, FCTM = builders.MODULUS, 300 * 30 ** (2 / 3)
RATIO = 210e6 / E
ALPHA_F = 2 - 0.68 * 0.996


def cracked(b, d, steel, ratio, top_steel=0.0, top_depth=0.0):
    """Neutral axis and inertia of a rectangle in stage II."""
    area, moment = ratio * (steel + top_steel), ratio * (steel * d + top_steel * top_depth)
    x = (-area + math.sqrt(area**2 + 2 * b * moment)) / b
    return x, b * x**3 / 3 + ratio * (steel * (d - x) ** 2 + top_steel * (x - top_depth) ** 2)


def simple_beam(wall_load, h=0.5, span=6.0, **design):
    beam = builders.beam("V1", (0, 0), (span, 0), b=0.2, h=h, wall_load=wall_load, start_fixity=0, end_fixity=0)
    project = builders.building(
        builders.grid_pillars((0, span), (0,), 0.4, 0.4), Plan("Roof", (beam,)), **builders.TEXTBOOK
    )
    designed = process(replace(project, design=DesignOptions(**design))).floor_of(0).beams[0]
    section = designed.design.service_section(np.array([span / 2]), hogging=False)
    fields = section.steel, section.depth, section.compression_steel, section.compression_depth
    return designed, *(float(np.ravel(value)[0]) for value in fields)


def test_a_cracked_beam_by_branson():
    designed, steel, d, top, top_depth = simple_beam(wall_load=15)
    load, gross = 15 + 25 * 0.2 * 0.5, 0.2 * 0.5**3 / 12
    share = (1.5 * FCTM * gross / 0.25 / (load * 36 / 8)) ** 3
    inertia = share * gross + (1 - share) * cracked(0.2, d, steel, RATIO, top, top_depth)[1]
    immediate = 5 * load * 6**4 / (384 * E * inertia)
    (sag,) = designed.deflection.sags
    assert sag.immediate == pytest.approx(immediate, rel=0.01)
    assert sag.long_term == pytest.approx(immediate * (1 + ALPHA_F / (1 + 50 * top / (0.2 * d))), rel=0.01)
    assert sag.after_walls == pytest.approx(sag.long_term - immediate, rel=0.02)


def test_a_cracked_beam_by_the_bilinear_method():
    designed, steel, d, top, top_depth = simple_beam(15, deflection_method="ceb", creep=2.0, shrinkage=0.0003)
    load = 15 + 2.5
    moment = load * 36 / 8

    def uncracked(ratio):
        added = (ratio - 1) * np.array([steel, top])
        x = (0.1 * 0.25 + added @ [d, top_depth]) / (0.1 + added.sum())
        return x, 0.2 * 0.5**3 / 12 + 0.1 * (x - 0.25) ** 2 + added @ (np.array([d, top_depth]) - x) ** 2

    def deflection(x, inertia):
        shrinkage = 0.0003 * 3 * RATIO * (steel * (d - x) + top * (top_depth - x)) / inertia
        return 5 * load * 6**4 / (384 * E / 3 * inertia) + shrinkage * 36 / 8

    x, inertia = uncracked(RATIO)
    zeta = 1 - 0.5 * FCTM * inertia / (0.5 - x) / moment
    stage_two = cracked(0.2, d, steel, 3 * RATIO, top, top_depth)
    expected = (1 - zeta) * deflection(*uncracked(3 * RATIO)) + zeta * deflection(*stage_two)
    assert designed.deflection.sags[0].long_term == pytest.approx(expected, rel=0.01)


def test_an_uncracked_beam_keeps_its_gross_stiffness():
    designed, *_ = simple_beam(wall_load=0)
    assert designed.deflection.sags[0].immediate == pytest.approx(
        5 * 2.5 * 6**4 / (384 * E * 0.2 * 0.5**3 / 12), rel=0.005
    )
    assert (designed.deflection.sags[0].after_walls, designed.deflection.cambers, designed.status) == (
        None,
        (0,),
        "pass",
    )


def test_a_shallow_beam_gets_camber_and_then_fails():
    designed, *_ = simple_beam(wall_load=8, h=0.3)
    (sag,) = designed.deflection.sags
    assert sag.long_term > 6 / 250 + 6 / 350
    assert (sag.camber, designed.status) == (0.015, "fail")
    assert "deflection" in str(designed.reason)


def test_a_cantilever_is_judged_on_twice_its_length():
    beam = builders.beam("V1", (0, 0), (2, 0), b=0.2, h=0.5)
    project = builders.building([builders.pillar("P1", 0, 0, 0.9, 0.9)], Plan("Roof", (beam,)), **builders.TEXTBOOK)
    (sag,) = process(project).floor_of(0).beams[0].deflection.sags
    turning = 2.5 * 2**2 / 2 / (E * 0.9**4 / 12 / 3)  # M·h/EI: nothing stops the pillar from swaying
    assert sag.span == pytest.approx(4)
    assert sag.immediate == pytest.approx(2.5 * 2**4 / (8 * E * 0.2 * 0.5**3 / 12) + 2 * turning, rel=0.005)


def test_a_cantilever_from_a_wall_is_measured_from_near_its_face():
    plan = Plan("Roof", (builders.beam("V1", (-1.5, 0), (3.5, 0), h=0.3),))
    (sag,) = (
        process(builders.building([builders.pillar("P1", 0, 0, 3, 0.2)], plan)).floor_of(0).beams[0].deflection.sags
    )
    assert sag.span == pytest.approx(2 * (2 + 0.3 * 0.3))


def test_the_whole_live_load_cracks_a_beam_that_its_lasting_share_does_not():
    beam = builders.beam("V1", (0, 0), (6, 0), start_fixity=0, end_fixity=0)
    plan = Plan("Roof", (beam,), loads=(LineLoad("C1", ((0, 0), (6, 0)), live=14),))
    project = builders.building(builders.grid_pillars((0, 6), (0,), 0.4, 0.4), plan, **builders.TEXTBOOK)
    designed = process(project).floor_of(0).beams[0]
    section = designed.design.service_section(np.array([3.0]), hogging=False)
    fields = section.depth, section.steel, section.compression_steel, section.compression_depth
    d, steel, top, top_depth = (float(value[0]) for value in fields)
    gross = 0.2 * 0.5**3 / 12
    cracking = 1.5 * FCTM * gross / 0.25
    assert cracking > (2.5 + 0.3 * 14) * 36 / 8
    share = (cracking / (16.5 * 36 / 8)) ** 3
    inertia = share * gross + (1 - share) * cracked(0.2, d, steel, RATIO, top, top_depth)[1]
    assert designed.deflection.sags[0].live == pytest.approx(5 * 14 * 6**4 / (384 * E * inertia), rel=0.01)


def test_eaves_that_only_rise_still_have_a_deflection_check():
    xs = 0, 5
    slabs = *builders.grid_slabs(xs, xs), Slab("L2", builders.box(0, -0.5, 5, 0), 0.12, live=0)
    project = builders.building(builders.grid_pillars(xs, xs), Plan("Roof", builders.grid_beams(xs, xs), slabs))
    eaves = process(project).floor_of(0).slabs[1]
    assert eaves.status == "pass"
    assert "13.3" in [check.clause for check in eaves.checks]


def slab_on_stiff_beams(width, length, thickness, finishes):
    xs, ys = (0, width), (0, length)
    plan = Plan(
        "Roof",
        builders.grid_beams(xs, ys, h=2.5),
        (Slab("L1", builders.box(0, 0, width, length), thickness, finishes=finishes),),
    )
    project = builders.building(builders.grid_pillars(xs, ys), plan, height=6, beam_torsion=0, **builders.TEXTBOOK)
    return process(project).floor_of(0).slabs[0]


def test_an_uncracked_slab_creeps_from_naviers_deflection():
    designed = slab_on_stiff_beams(4, 4, 0.12, finishes=1)
    (found,) = designed.sags
    immediate = 0.00406 * (3 + 1 + 0.3 * 1.5) * 4**4 / (E * 0.12**3 / 12 / 0.96)
    assert (found.at, found.sag.span) == (pytest.approx((2, 2)), pytest.approx(4))
    assert found.sag.immediate == pytest.approx(immediate, rel=0.02)
    areas, depths = designed.design.steel_at(np.array([[2.0, 2.0]]))
    creep = ALPHA_F / (1 + 50 * (areas[0, 1] / depths[0, 0]).mean())
    assert found.sag.long_term == pytest.approx(immediate * (1 + creep), rel=0.02)


def test_a_long_cracked_slab_deflects_as_a_strip():
    designed = slab_on_stiff_beams(3.5, 14, 0.1, finishes=4)
    areas, depths = designed.design.steel_at(np.array([[1.75, 7]]))
    across = int(np.abs(designed.design.axes[0]).argmax())
    load, gross = 2.5 + 4 + 0.45, 0.1**3 / 12
    share = (1.5 * FCTM * gross / 0.05 / (load * 3.5**2 / 8)) ** 3
    inertia = share * gross + (1 - share) * cracked(1, depths[0, 0, across], areas[0, 0, across], RATIO)[1]
    worst = max((each.sag for each in designed.sags), key=lambda sag: sag.long_term)
    # A panel four times as long as wide is within a few percent of the endless strip, and stiffer.
    assert 0.88 < worst.immediate / (5 * load * 3.5**4 * 0.96 / (384 * E * inertia)) < 1.01
    assert worst.span == pytest.approx(3.5, abs=0.05)


def test_a_t_section_whose_axis_lies_in_the_web():
    section = ServiceSection(0.2, 0.6, 20e-4, 0.55, overhang=0.4, flange_thickness=0.05)
    x = max(np.roots([0.1, 0.02 + 10 * 20e-4, -(0.02 * 0.025 + 10 * 20e-4 * 0.55)]))
    inertia = 0.2 * x**3 / 3 + 0.4 * 0.05**3 / 12 + 0.02 * (x - 0.025) ** 2 + 10 * 20e-4 * (0.55 - x) ** 2
    assert section.cracked(10) == pytest.approx((x, inertia))


def test_a_cantilever_shorter_than_its_depth_is_judged_on_two_depths():
    beam = builders.beam("V1", (-0.6, 0), (4, 0), b=0.2, h=0.7)
    project = builders.building(builders.grid_pillars((0, 4), (0,), 0.4, 0.4), Plan("Roof", (beam,)))
    stub, span = process(project).floor_of(0).beams[0].deflection.sags
    assert (stub.span, span.span) == pytest.approx((1.4, 4.0), abs=1e-4)
