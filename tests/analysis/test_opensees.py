"""Whole buildings against OpenSeesPy. Errors are shares of the largest value of their kind."""

import numpy as np
import pytest
from msgspec.structs import replace

from analysis.readings import (
    assert_close,
    beam_forces,
    case,
    combination,
    pillar_forces,
    reaction,
    top_displacement,
)
from builders import beam, box, building, grid_beams, grid_pillars, grid_slabs, pillar, with_options
from prumada.analysis.building import analyse
from prumada.analysis.floors.response import FloorResponse
from prumada.model.foundation import Foundation
from prumada.model.project import (
    Circle,
    Pillar,
    Plan,
    PointLoad,
    Rectangle,
    SectionChange,
    Slab,
    Wind,
)

oracle = pytest.importorskip("oracles.opensees_project")

WIND = Wind(40, "II")
GRAVITY = ("self_weight", "dead", "live")


def regular_frame():
    """Long pillars both ways and deep beams, so that beams and pillars both have rigid ends."""
    xs, ys = (0, 6, 10), (0, 5)
    pillars = [replace(p, angle_deg=90.0 * (i % 2)) for i, p in enumerate(grid_pillars(xs, ys, 0.25, 0.8))]
    loads = (PointLoad("F", (2, 0), dead=30, live=20, horizontal=(4, -7), moment=(3, 5)),)
    return building(pillars, Plan("A", grid_beams(xs, ys, h=0.6, wall_load=12), loads=loads), storeys=4, wind=WIND)


def skew_frame():
    """Turned and round pillars on three kinds of foundation, a beam on beams, releases and a cantilever."""
    springs = Foundation("springs", kx=2e5, kz=4e5, krx=3e4, kry=9e4)
    pillars = [
        pillar("P1", 0, 0, 0.25, 0.5, angle_deg=25, foundation=springs),
        pillar("P2", 6, 1, 0.3, 0.4, angle_deg=-40, foundation=Foundation("pinned")),
        Pillar("P3", (7, 6), Circle(0.4)),
        pillar("P4", -1, 5, 0.5, 0.2),
    ]
    beams = (
        beam("V1", (0, 0), (6, 1), wall_load=8),
        beam("V2", (6, 1), (7, 6), start_fixity=0.4, end_fixity=0.7, wall_load=10),
        beam("V3", (9, 6.25), (-1, 5), h=0.6, wall_load=6),
        beam("V4", (-1, 5), (0, 0), end_fixity=0, wall_load=9),
        beam("V5", (3, 0.5), (3, 5.5), h=0.4, start_fixity=0),
    )
    loads = (PointLoad("F", (3, 2), live=25), PointLoad("G", (9, 6.25), dead=10, horizontal=(2, 3)))
    return building(pillars, Plan("A", beams, loads=loads), storeys=3, wind=WIND, rigid_ends=False)


def transfer_frame():
    """A pillar on a beam, one that stops, one that shrinks off centre, and one that passes a storey unbraced."""
    shrinks = (SectionChange("S3", Rectangle(0.3, 0.3), (0.1, 0.0)),)
    pillars = [
        pillar("P1", 0, 0, 0.5, 0.3, changes=shrinks),
        pillar("P2", 8, 0, 0.4, 0.4, last="S1"),
        pillar("P3", 0, 5, 0.4, 0.4),
        pillar("P4", 8, 5, 0.4, 0.4),
        pillar("P5", 5, 0, first="S2"),
    ]
    first = Plan("First", grid_beams((0, 8), (0, 5), b=0.3, h=0.9, wall_load=10))
    left = beam("V1", (0, 0), (5, 0), wall_load=7), beam("V2", (0, 0), (0, 5), wall_load=7)
    roof = (
        beam("V1", (0.1, 0), (5, 0), wall_load=5),
        beam("V2", (0.1, 0), (0, 5)),
        beam("V3", (0, 5), (8, 5), wall_load=5),
        beam("V4", (5, 0), (8, 5)),
    )
    second = Plan("Second", left, loads=(PointLoad("F", (0, 2), live=30),))
    return building(pillars, first, second, Plan("Roof", roof), wind=WIND, rigid_ends=False)


def slabs_on_beams():
    xs, ys = (0, 5, 9), (0, 4)
    plan = Plan("A", grid_beams(xs, ys, wall_load=6), grid_slabs(xs, ys, live=3))
    return building(grid_pillars(xs, ys, 0.25, 0.4), plan, storeys=2, wind=WIND, rigid_ends=False, mesh_size=0.4)


def flat_slab():
    slab = Slab("L1", box(-1, -1, 6, 5), 0.2, openings=(box(2, 1.5, 3, 2.5),), live=3)
    pillars = grid_pillars((0, 5), (0, 4), 0.5, 0.5)
    return building(pillars, Plan("A", slabs=(slab,)), storeys=2, wind=WIND, mesh_size=0.25)


def l_floor_with_balcony():
    points = (0, 0), (4, 0), (8, 0), (0, 4), (4, 4), (8, 4), (0, 7), (4, 7)
    paths = [((0, y), (x, y)) for x, y in ((8, 0), (8, 4), (4, 7))]
    paths += [((x, 0), (x, y)) for x, y in ((0, 7), (4, 7), (8, 4))]
    bays = box(0, 0, 4, 4), box(4, 0, 8, 4), box(0, 4, 4, 7), box(0, -1.5, 4, 0)
    plan = Plan(
        "A",
        tuple(beam(f"V{index}", *path, wall_load=5) for index, path in enumerate(paths)),
        tuple(Slab(f"L{index}", bay, 0.1 + 0.01 * index, live=2) for index, bay in enumerate(bays)),
    )
    pillars = [pillar(f"P{index}", *point, 0.25, 0.25) for index, point in enumerate(points)]
    return building(pillars, plan, storeys=2, wind=WIND, rigid_ends=False, mesh_size=0.33)


def solved(analysis, cases, **settings):
    """The oracle's answer to the same factored cases. Only the wind's forces are taken from the analysis."""
    structure, horizontal = analysis.linear.structure, analysis.linear.horizontal.forces
    forces = sum(cases.get(name, 0) * each for name, each in horizontal.items())
    pushes = zip(structure.joint_level - 1, structure.joint_points, forces, strict=True)
    gravity = [cases.get(name, 0) for name in GRAVITY]
    return oracle.solve(analysis.project, gravity, [push for push in pushes if push[0] >= 0], **settings)


def pillar_pairs(response, answer):
    """Pairs of our values and the oracle's: translations, rotations, then forces and moments."""
    tops = np.array([(top_displacement(response, *key), top) for key, top in answer.pillar_tops.items()])
    ends = np.array([(pillar_forces(response, *key), each) for key, each in answer.pillar_forces.items()])
    bases = np.array([(reaction(response, name), each) for name, each in answer.reactions.items()])
    groups = [each[..., part] for each in (tops, bases) for part in (slice(3), slice(3, 6))]
    groups += [ends[..., part] for part in (0, slice(1, 3), slice(3, 6))]
    return [(group[:, 0], group[:, 1]) for group in groups]


def beam_pairs(response, answer):
    floors = [FloorResponse(response, storey) for storey in range(len(response.structure.floors))]
    both = np.array([(beam_forces(floors[s], name, at), each) for s, name, at, each in answer.beam_forces])
    return [(both[:, 0, part], both[:, 1, part]) for part in (slice(2), slice(2, 4))]


def slab_pairs(response, answer):
    """Per storey, the largest deflection; and per beam, the largest sagging moment."""
    floors = [FloorResponse(response, storey) for storey in range(len(response.structure.floors))]
    ours = [max(slab.deflections.max() for slab in floor.slabs) for floor in floors]
    theirs = [max(w for key, w in answer.slab_deflections.items() if key[0] == s) for s in range(len(floors))]
    peaks = {}
    for storey, name, at, forces in sorted(answer.beam_forces, key=lambda piece: piece[3][3]):
        peaks[storey, name] = beam_forces(floors[storey], name, at)[3], forces[3]
    return [(ours, theirs)] + ([tuple(np.transpose(list(peaks.values())))] if peaks else [])


@pytest.mark.parametrize("shear", [True, False])
@pytest.mark.parametrize("build", [regular_frame, skew_frame, transfer_frame])
def test_frames_agree_within_a_thousandth(build, shear):
    analysis = analyse(with_options(build(), shear_deformation=shear))
    for name in (*GRAVITY, "wind+x", "wind-y", "wind_torsion_y"):
        answer = solved(analysis, {name: 1}, factors=oracle.Factors(axial=3 if name in GRAVITY else 1))
        response = case(analysis, name)
        for ours, theirs in pillar_pairs(response, answer) + beam_pairs(response, answer):
            assert_close(ours, theirs, 0.001)


@pytest.mark.parametrize("name", ["self_weight", "wind+y"])
@pytest.mark.parametrize("build", [slabs_on_beams, flat_slab, l_floor_with_balcony])
def test_buildings_with_slabs_agree_within_two_per_cent(build, name):
    analysis = analyse(build())
    answer = solved(analysis, {name: 1}, factors=oracle.Factors(axial=3 if name in GRAVITY else 1))
    response = case(analysis, name)
    for ours, theirs in pillar_pairs(response, answer) + (slab_pairs(response, answer) if name in GRAVITY else []):
        assert_close(ours, theirs, 0.02)


def heavier(project, factor):
    plans = [
        replace(p, beams=tuple(replace(b, wall_load=b.wall_load * factor) for b in p.beams)) for p in project.plans
    ]
    return replace(project, plans=tuple(plans))


@pytest.mark.parametrize(("build", "weight"), [(regular_frame, 8), (skew_frame, 5), (transfer_frame, 18)])
def test_both_kinds_of_p_delta_agree_within_one_per_cent(build, weight):
    project = with_options(heavier(build(), weight), rigid_ends=False, gravity_axial_stiffness=1)
    corrected, classic = analyse(project), analyse(with_options(project, second_order="p-delta"))
    chosen = next(each for each in classic.combinations if each.factors.get("wind+y") == 1.4)
    reduced = oracle.Factors(modulus=1.1, beam=0.4, pillar=0.8)
    answers = [
        solved(classic, chosen.factors, **settings)
        for settings in ({}, {"factors": reduced}, {"factors": reduced, "p_delta": True})
    ]

    def pairs(analysis, answer):
        response = combination(analysis, chosen.name)
        return pillar_pairs(response, answer) + beam_pairs(response, answer)

    a, b, c = ([theirs for _, theirs in pairs(classic, answer)] for answer in answers)
    assert np.abs(c[0] - b[0]).max() > 0.05 * np.abs(b[0]).max(), "second order must matter here"
    for ours, theirs in pairs(classic, answers[2]):
        assert_close(ours, theirs, 0.01)
    for index, (ours, _) in enumerate(pairs(corrected, answers[2])):
        assert_close(ours, a[index] + c[index] - b[index], 0.01)
