"""Beams designed from the analysis, against hand calculations and a recount of their bars."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from builders import (
    TEXTBOOK,
    beam,
    box,
    building,
    grid_building,
    grid_pillars,
    pillar,
    transformed,
    with_reversed_beams,
)
from prumada.analysis.building import analyse
from prumada.analysis.floors.diagrams import MOMENT, SHEAR, beam_diagram
from prumada.design.beams import BeamForces, design_beams
from prumada.design.floor_group import floor_groups
from prumada.model.own_beam_steel import BeamBars, Hook, OwnBeamSteel, ReachSteel, StirrupZone
from prumada.model.project import Concrete, DesignOptions, Plan, PointLoad, Slab, Wind

FYD = 500e3 / 1.15
HINGED = {"start_fixity": 0, "end_fixity": 0}


def designed(project):
    group = floor_groups(analyse(project))[0]
    forces = BeamForces(group)
    for storey in group.forces():
        forces.add(storey)
    return {design.beam.name: design for design in design_beams(forces)}, group


def designs(pillars, *beams, slabs=(), loads=(), **options):
    return designed(building(pillars, Plan("Floor", beams, slabs, loads), **options))[0]


def check(design, title):
    return next(each for each in design.checks if str(each.title).startswith(title))


def failures(design):
    return [str(each.title) for each in design.checks if not each.passes]


def area(diameter_mm):
    return math.pi * diameter_mm**2 / 4e6


def simple_beam(own=None, length=5.0, load=17.5, **fields):
    """20 × 50 on 30 cm pillars, with 20 kN/m in all."""
    member = beam("V1", (0, 0), (length, 0), wall_load=load, own_steel=own, **HINGED, **fields)
    return designs([pillar("P1", 0, 0), pillar("P2", length, 0)], member, **TEXTBOOK)["V1"]


BOTTOM = BeamBars("bottom", 1, 3, 16, -0.12, 5.12, Hook(0.3, True), Hook(0.3, True))
TOP = BeamBars("top", 1, 2, 10, -0.12, 5.12)
STIRRUPS = StirrupZone(0.15, 4.85, 5, 0.15)


def own_steel(*bars, stirrups=(STIRRUPS,)):
    return OwnBeamSteel((ReachSteel(0, 5, bars, stirrups),))


def test_own_steel_by_hand():
    design = simple_beam(own := own_steel(BOTTOM, TOP))
    assert (design.status, design.steel) == ("pass", own)
    # Md = 1.4 × 20 × 5²/8. d = 50 − 3 − 0.5 − 0.8 = 45.7 cm; T = 6.032 × 43.48 = 262.3 kN;
    # y = 262.3/(18214 × 0.2) = 7.20 cm; MRd = 262.3 × (0.457 − 0.036).
    moment = check(design, "Sagging")
    assert (moment.demand, moment.capacity) == pytest.approx((87.5, 110.41), rel=2e-3)
    # Vc = 0.6 × 1448 × 0.2 × 0.457 = 79.4; Vsw = 2.618 × 0.9 × 0.457 × 43.48 = 46.8.
    assert check(design, "Shear in the stirrups").capacity == pytest.approx(126.2, rel=2e-3)
    # M = 62.5; 10x² = 90.48(45.7 − x) gives x = 16.31 cm; σs = 6250/(6.032 × 40.26) = 257.3 MPa.
    # Acr = 20 × (4.3 + 12) = 326 cm²; 4/ρr + 45 = 261.2 < 3σs/fct,m = 266.5; wk = 16/28.125 × 257.3/210000 × 261.2.
    assert check(design, "Crack width, bottom").demand == pytest.approx(0.1821, rel=2e-3)
    # 27 cm past the face and a 30 cm leg, less 4.43φ round the bend, are 49.9 cm of lb = 53.4 cm.
    assert check(design, "Anchorage at P1").capacity == pytest.approx(262.3 * 49.9 / 53.37, rel=2e-3)
    section = design.service_section(np.array([2.5]), hogging=False)
    assert (section.steel[0], section.depth[0]) == pytest.approx((3 * area(16), 0.457))


@pytest.mark.parametrize(
    ("steel", "fault"),
    [
        (own_steel(replace(BOTTOM, count=2), TOP), "Sagging moment"),
        (
            own_steel(replace(BOTTOM, count=2), replace(BOTTOM, count=1, start=1.6, end=3.4), TOP),
            "Cover of the shifted",
        ),
        (own_steel(replace(BOTTOM, start=0.05, start_hook=None), TOP), "Anchorage at P1"),
        (own_steel(replace(BOTTOM, count=5), TOP), "Width for a layer"),
        (own_steel(replace(BOTTOM, end=5.2), TOP), "Cover at the ends"),
        (own_steel(replace(BOTTOM, laps=((2.3, 2.8),)), TOP), "Sagging moment"),
        (own_steel(*(replace(BOTTOM, diameter_mm=25, layer=layer) for layer in (1, 2)), TOP), "Ductility"),
        (own_steel(BOTTOM), "A bar in each corner"),
        (own_steel(BOTTOM, TOP, stirrups=(replace(STIRRUPS, end=4),)), "Minimum stirrups"),
        (own_steel(stirrups=()), "Sagging moment"),
    ],
)
def test_faulty_own_steel_fails(steel, fault):
    design = simple_beam(steel)
    assert any(title.startswith(fault) for title in failures(design))
    assert (design.status, str(design.cure)) == ("fail", "The automatic steel holds in this section.")


def test_own_steel_fails_once_the_axis_changes():
    design = simple_beam(own_steel(BOTTOM, TOP), length=4.99)
    assert design.status == "fail"
    assert "axis has changed" in str(design.reason)


def test_the_section_that_cures_a_failure_holds():
    design = simple_beam(load=70, h=0.3)
    assert design.status == "fail"
    b, h = (float(size) / 100 for size in str(design.cure).split()[3].split("×"))
    assert simple_beam(load=70 - 25 * (b * h - 0.06), b=b, h=h).status == "pass"


def test_compression_steel_keeps_a_shallow_beam_ductile():
    # Md = 1.4 × 37 × 25/8 = 162 kN·m; the concrete takes 0.251 × 0.2 × 0.35² × 21429 = 132 at x/d = 0.45.
    design = simple_beam(load=35, h=0.4)
    assert design.status == "pass"
    assert any("A′s" in str(step) for step in check(design, "Sagging").steps)


def test_a_carrier_hangs_the_reaction_of_the_beam_that_it_carries():
    pillars = grid_pillars((0, 6), (0, 4))
    carriers = beam("A", (0, 0), (6, 0)), beam("B", (0, 4), (6, 4))
    found = designs(pillars, *carriers, beam("C", (3, 0), (3, 4), wall_load=27.5, **HINGED))
    assert [(each.name, each.kind) for each in found["C"].supports] == [("A", "beam"), ("B", "beam")]
    assert [each.name for each in found["A"].supports] == ["P1", "P2"]
    # R = 1.4 × 30 × 4/2 = 84 kN, which needs 84/43.48 = 1.93 cm².
    assert check(found["A"], "Hanger").demand == pytest.approx(84, rel=1e-3)
    (hanger,) = found["A"].hangers
    assert hanger.count * hanger.legs * area(hanger.diameter_mm) >= 1.93e-4
    assert {design.status for design in found.values()} == {"pass"}
    assert not found["C"].hangers


def test_a_cantilever_beam_twists_the_beam_that_holds_it():
    edge, arm = beam("V1", (0, 0), (4, 0), b=0.3), beam("V2", (2, 0), (2, 1.5), h=0.4, wall_load=8)
    found = designs(grid_pillars((0, 4), (0,)), edge, arm)
    # Each half takes half of 1.4 × 10 × 1.5²/2.
    assert found["V1"].reaches[0].demands.torque.max() == pytest.approx(7.875, rel=0.02)
    assert [span.is_cantilever for span in found["V2"].spans] == [True]
    assert found["V1"].skin
    assert {design.status for design in found.values()} == {"pass"}


@pytest.mark.parametrize(("length", "reach", "width"), [(5, 1.5, 0.3), (4, 1.2, 0.2), (6, 1.0, 0.2), (3, 1.5, 0.2)])
def test_a_canopy_twists_its_edge_beam(length, reach, width):
    slab = Slab("L1", box(0, 0, length, reach), 0.12)
    found = designs(grid_pillars((0, length), (0,)), beam("V1", (0, 0), (length, 0), b=width), slabs=(slab,))
    assert check(found["V1"], "Torsion with shear in the struts").demand > 0


def test_an_ordinary_floor_needs_no_torsion_and_has_its_flanges():
    found, _ = designed(grid_building(xs=(0, 5), ys=(0, 4, 8)))
    assert not any(design.reaches[0].demands.torque.any() for design in found.values())
    # The span is 5 m with moments at both ends: 0.1 × 0.6 × 5 to each side that has a slab.
    overhangs = [found[name].service_section(np.array([2.5]), hogging=False).overhang[0] for name in ("VX1", "VX2")]
    assert overhangs == pytest.approx([0.3, 0.6])
    assert found["VX2"].service_section(np.array([2.5]), hogging=True).overhang[0] == 0


def test_a_short_span_between_long_ones_sags_as_if_fixed():
    member = beam("V1", (0, 0), (15, 0), wall_load=17.5)
    reach = designs(grid_pillars((0, 6, 9, 15), (0,), 0.2, 0.2), member, **TEXTBOOK)["V1"].reaches[0].reach
    assert np.interp(7.5, reach.envelope.distances, reach.envelope.sagging) == pytest.approx(28 * 3**2 / 24, rel=0.01)


def test_the_moment_under_a_pillar_that_starts_on_a_beam():
    pillars = [pillar("P1", 0, 0, last="S1"), pillar("P2", 6, 0, last="S1"), pillar("P3", 3, 0, 0.6, 0.3, first="S2")]
    plans = (
        Plan("A", (beam("V1", (0, 0), (6, 0), b=0.3, h=0.8, **HINGED),)),
        Plan("B", loads=(PointLoad("F", (3, 0), 200),)),
    )
    design = designed(building(pillars, *plans, **TEXTBOOK))[0]["V1"]
    assert [each.name for each in design.supports] == ["P1", "P2"]
    # 1.4 × [(200 + 13.5) × 6/4 + 6 × 6²/8]
    assert check(design, "Sagging").demand == pytest.approx(486.2, rel=0.01)
    assert design.status == "pass"
    assert design.skin


def test_what_is_not_designed_says_so():
    deep = simple_beam(length=1.5, h=0.8)
    assert (deep.status, "deep beam" in str(deep.reason)) == ("unchecked", True)
    assert "Least width" in failures(simple_beam(b=0.1, load=1))
    found, _ = designed(replace(grid_building(), concrete=Concrete(25, "III")))
    assert "C30" in str(found["VX1"].cure)


@pytest.mark.parametrize(
    "beams",
    [
        [beam("V", (0, 0), (5, 0), (5, 4), (0, 4), (0, 0))],
        [beam("V", (0, 0), (2, -0.4), (3, -0.4), (5, 0))],
        [beam("V", (0, 0), (2.5, -1.5), (5, 0))],
        [beam("V", (0, 0), (2, 0)), beam("W", (2, 0), (5, 0))],
        [beam("V", (-0.1, 0), (0.1, 0)), beam("W", (0, 4), (5, 4))],
        [beam("V", (-0.2, 0.15), (5.4, 0.15)), beam("W", (0, 4), (0.22, 4))],
        [beam("V", (0, 0), (5, 4)), beam("W", (5, 0), (0, 4), h=0.3)],
        [beam("V", (0.15, 0), (4.85, 0), b=0.9, h=0.12), beam("W", (0, 4), (5, 4), b=0.08, h=0.08)],
    ],
)
def test_odd_geometry_gets_a_verdict(beams):
    for design in designs(grid_pillars((0, 5), (0, 4)), *beams).values():
        assert design.status == "pass" or design.reason
        assert design.status != "fail" or design.beam.section.h < 0.15
        assert np.isfinite(design.service_section(np.linspace(0, 5, 9), hogging=True).cracked(8)[1]).all()
        design.steel.validate(design.beam.name)


def test_reversing_or_turning_a_beam_gives_the_same_steel():
    member = beam("V1", (-1.5, 0), (14, 0), wall_load=22)
    project = building(grid_pillars((0, 6, 10, 14), (0,)), Plan("Floor", (member,)))
    first, *others = (
        designed(each)[0]["V1"] for each in (project, with_reversed_beams(project), transformed(project, 90))
    )
    for other in others:
        assert other.steel_mass == pytest.approx(first.steel_mass, rel=1e-3)
        assert sorted((b.face, b.count, b.diameter_mm) for b in other.bars) == sorted(
            (b.face, b.count, b.diameter_mm) for b in first.bars
        )


def recounted(design, face, x, fck):
    """Force and depth of the bars anchored at x, from their records alone. Up to C40, with 3 cm of cover."""
    h, side = design.beam.section.h, 0.03 + design.stirrups[0].diameter_mm / 1000
    here = [bars for bars in design.bars if bars.face == face and bars.start <= x <= bars.end]
    force = moment = 0.0
    for bars in here:
        size, thickest = bars.diameter_mm / 1000, max(each.diameter_mm for each in here) / 1000
        offset = side + (bars.layer - 1) * (thickest + max(0.02, thickest)) + size / 2
        poor = face == "top" and (h - offset > 0.3 if h < 0.6 else offset < 0.3)
        lb = size * max(25, FYD / (4 * 2.25 * 150 * fck ** (2 / 3) * (0.7 if poor else 1)))
        shares = [1.0, *((end - start) / (2 * lb) for start, end in bars.laps if start <= x <= end)]
        for room, hook in ((x - bars.start, bars.start_hook), (bars.end - x, bars.end_hook)):
            wide = hook and hook.wide
            length = room + hook.leg - (17 - 4 * math.pi) * size if wide else room
            shares.append(length / lb / (0.7 if hook and not wide else 1) * (length >= 10 * size - 1e-6))
        force += (pull := bars.count * area(bars.diameter_mm) * FYD * min(shares))
        moment += pull * offset
    return force, h - moment / max(force, 1e-9)


@pytest.mark.parametrize("count", [8, pytest.param(25, marks=pytest.mark.long)])
def test_the_bars_as_cut_cover_the_shifted_envelope(count):
    beams = given(
        spans=st.lists(st.sampled_from([2.5, 4.0, 5.5, 7.0]), min_size=1, max_size=4),
        overhang=st.sampled_from([0, 1.6]),
        section=st.sampled_from([(0.14, 0.5), (0.19, 0.5), (0.2, 0.7), (0.3, 0.6), (0.6, 0.4)]),
        load=st.sampled_from([5, 20, 40]),
        side=st.sampled_from([0.19, 0.5]),
        concrete=st.sampled_from([Concrete(25, "II", "2014"), Concrete(40, "II", "2026")]),
        angle=st.sampled_from([None, 30]),
    )
    settings(max_examples=count, derandomize=True, deadline=None)(beams(recount_a_beam))()


def recount_a_beam(spans, overhang, section, load, side, concrete, angle):
    xs, (b, h), fck = np.cumsum([0, *spans]).tolist(), section, concrete.fck_mpa
    member = beam("V1", (-overhang, 0), (xs[-1], 0), b=b, h=h, wall_load=load)
    plan = Plan("Floor", (member,), loads=(PointLoad("F", (0.4 * spans[0], 0), live=load),))
    project = building(grid_pillars(xs, (0,), side, 0.5), plan, storeys=2, wind=Wind(30, "IV", drag=(1.0, 0.3)))
    found, group = designed(replace(project, concrete=concrete, design=DesignOptions(strut_angle_deg=angle)))
    design = found["V1"]
    if design.status != "pass":
        assert b < 0.2, design.reason
        assert load * max(spans) >= 100, design.reason
        return
    diagrams = [beam_diagram(storey.ultimate, 0) for storey in group.forces()]
    clear = np.abs(diagrams[0].points[:, :1] - xs).min(axis=1) >= side / 2
    at, forces = diagrams[0].distances[clear], np.concatenate([each.forces[clear] for each in diagrams], axis=-1)
    cot = 1 / math.tan(math.radians(angle or 45))
    for index, x in enumerate(at):
        if overhang and x < h / 2:
            continue
        depths = []
        for face, sign in (("bottom", 1), ("top", -1)):
            force, d = recounted(design, face, x, fck)
            depths.append(d)
            # Past x/d = 0.45 the rest of the force is balanced by the other face's bars.
            concrete_force = min(force, 0.85 * fck / 1.4e-3 * b * 0.36 * d)
            other, other_depth = recounted(design, "top" if sign > 0 else "bottom", x, fck)
            resisted = concrete_force * (d - concrete_force / (2 * 0.85 * fck / 1.4e-3 * b))
            resisted += min(force - concrete_force, other) * (d - h + other_depth)
            near = np.abs(at - x) <= (0.5 * cot if angle else 1) * d
            assert (sign * forces[near, MOMENT]).max() <= resisted * (1 + 1e-9)
        d, shear = min(depths), np.abs(forces[index, SHEAR]).max()
        zone = next(zone for zone in design.stirrups if zone.start - 1e-4 <= x <= zone.end + 1e-4)
        plain = 0.6 * 150 * fck ** (2 / 3) * b * d
        strut = 0.54 * (1 - fck / 250) * fck / 1.4e-3 * b * d * cot / (1 + cot**2)
        share = min((strut - shear) / (strut - plain), 1) if angle else 1
        assert shear <= min(
            strut, share * plain + zone.legs * area(zone.diameter_mm) / zone.spacing * 0.9 * d * FYD * cot
        )
        for key in {(bars.face, bars.layer) for bars in design.bars}:
            row = [e for e in design.bars if (e.face, e.layer) == key and e.start < x < e.end for _ in range(e.count)]
            sizes = [each.diameter_mm / 1000 for each in row]
            assert sum(sizes) + (len(row) - 1) * max([0.0228, *sizes]) <= b - 0.06 - zone.diameter_mm / 500 + 1e-9
    assert all(piece.length <= 12 for bars in design.bars for piece in bars.pieces())
