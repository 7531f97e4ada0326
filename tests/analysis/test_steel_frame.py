"""Steel members and decks against statics and closed forms."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from builders import beam, box, building, grid_building, grid_pillars, transformed
from prumada.analysis.building import analyse
from prumada.analysis.floors.diagrams import MOMENT, beam_diagram
from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.frame.diagrams import MX, MY, VY, N, bowing, member_diagram
from prumada.findings import PrumadaError
from prumada.model.foundation import Foundation
from prumada.model.project import AreaLoad, LineLoad, Plan, PointLoad, Slab
from prumada.model.project_file import load_project, save_project
from prumada.model.steel import Column, Deck, SteelBar, SteelBeam
from prumada.pipeline import process
from steel_builders import braced_block, deck_floor, grid_columns, spot, steel_building

# 400 deep, with flanges of 200 × 10 and a web of 8.
WELDED = "PS 400 x 200 x 10 x 8"
EI = 200e6 * (0.2 * 0.4**3 - 0.192 * 0.38**3) / 12
EA = 200e6 * (2 * 0.2 * 0.01 + 0.38 * 0.008)
MASSIVE = "PS 3000 x 1500 x 150 x 150"
PINNED = Foundation("pinned")


def member_displacements(response, diagram):
    """(stations, 3, columns) on global axes, for a diagram of that response at full stiffness.

    Between nodes they come from the curvature alone.
    """
    frame, parts = response.structure.frame, []
    for segment in np.unique(diagram.segment).tolist():
        own = diagram.segment == segment
        along = diagram.distances[own] - diagram.distances[own][0]
        first, last = response.node_displacements[frame.network.nodes[segment], :3]
        curvatures = diagram.forces[own][:, [MY, MX]] / frame.bars.bending[segment, :, None]
        bow = frame.bars.axes[segment, :2].T @ bowing(along, curvatures)
        parts.append(first + (along / along[-1])[:, None, None] * (last - first) + bow)
    return np.concatenate(parts)


def diagram(analysis, name, case, storey=0):
    linear = analysis.linear
    members = linear.structure.frame.members
    index = next(i for i, m in enumerate(members) if m.name == name and (m.kind == "bar" or m.storey == storey))
    factors = np.eye(len(linear.cases))[:, [linear.cases.index(case)]]
    response = linear.full.combined(factors)
    found = member_diagram(response, linear.bar_loads, factors, index)
    return found.forces[..., 0], member_displacements(response, found)[..., 0]


def reactions(analysis, case):
    return analysis.linear.full.reactions[..., analysis.linear.cases.index(case)]


def span(length=6.0, loads=(), **fields):
    plan = Plan("Floor", loads=loads, steel_beams=(SteelBeam("VM1", ((0, 0), (length, 0)), WELDED, **fields),))
    columns = grid_columns([0, length], [0], MASSIVE, angle_deg=90)
    return steel_building(columns, plan, height=0.3, shear_deformation=False)


def bay(**deck):
    return steel_building(grid_columns([0, 6], [0, 6]), deck_floor([0, 6], [0, 6], composite=None, **deck))


def with_plan(project, **changes):
    return replace(project, plans=(replace(project.plans[0], **changes),))


@pytest.mark.parametrize(
    ("fixed", "ends", "sagging", "shears"),
    [
        ((False, False), [0, 0], 45, [30, 30]),
        ((False, True), [0, -45], 25.3, [22.5, 37.5]),
        ((True, True), [-30, -30], 15, [30, 30]),
    ],
)
def test_a_span_under_uniform_load(fixed, ends, sagging, shears):
    forces, _ = diagram(analyse(span(wall_load=10, start_fixed=fixed[0], end_fixed=fixed[1])), "VM1", "dead")
    assert forces[[0, -1], MX] == pytest.approx(ends, abs=0.01)
    assert forces[:, MX].max() == pytest.approx(sagging, rel=0.013)
    assert np.abs(forces[[0, -1], VY]) == pytest.approx(shears, rel=1e-3)


def test_the_sag_of_a_simple_span():
    _, moved = diagram(analyse(span(wall_load=10)), "VM1", "dead")
    assert moved[:, 2].min() == pytest.approx(-5 * 10 * 6**4 / (384 * EI), rel=0.01)


def test_a_point_load_between_two_pins_peaks_under_itself():
    forces, _ = diagram(analyse(span(10, (PointLoad("C1", (2.1, 0), live=100),))), "VM1", "live")
    assert np.abs(forces[[0, -1], VY]) == pytest.approx([79, 21])
    assert forces[:, MX].max() == pytest.approx(79 * 2.1)


def test_a_cantilever():
    plan = Plan("Floor", steel_beams=(SteelBeam("VM1", ((0, 0), (2, 0)), WELDED, 10, start_fixed=True),))
    project = steel_building(grid_columns([0], [0], MASSIVE, angle_deg=90), plan, height=0.3, shear_deformation=False)
    forces, moved = diagram(analyse(project), "VM1", "dead")
    assert forces[0, MX] == pytest.approx(-20)
    assert moved[-1, 2] == pytest.approx(-10 * 2**4 / (8 * EI), rel=1e-3)


def test_a_deck_loads_only_the_beams_across_its_span():
    analysis = analyse(bay(live=2.0))
    assert diagram(analysis, "VM2", "live")[0][:, MX].max() == pytest.approx(2 * 3 * 6**2 / 8, rel=0.002)
    assert diagram(analysis, "VM1", "live")[0][:, MX].max() == pytest.approx(2 * 1.5 * 6**2 / 8, rel=0.002)
    assert diagram(analysis, "VM4", "live")[0][:, MX].max() == pytest.approx(18 * 6 / 4)
    assert reactions(analysis, "live")[:, 2] == pytest.approx([18] * 4)
    assert analysis.linear.structure.floors[0].loads.decks[0].longest_span == pytest.approx(3)


def test_loads_drawn_on_a_deck_follow_the_lever_rule():
    loads = (
        PointLoad("C1", (3, 1), dead=30),
        LineLoad("C2", ((0, 5), (6, 5)), dead=3),
        AreaLoad("C3", box(0, 0, 6, 1.5), live=4),
    )
    analysis = analyse(with_plan(bay(finishes=0, live=0), loads=loads))
    assert diagram(analysis, "VM2", "dead")[0][:, MX].max() == pytest.approx(10 * 6 / 4 + 1 * 6**2 / 8, rel=0.005)
    assert diagram(analysis, "VM1", "live")[0][:, MX].max() == pytest.approx(4.5 * 6**2 / 8, rel=0.002)


def test_an_overhang_and_an_opening_keep_the_load_in_place():
    project = bay(live=2.0, openings=(box(1, 0, 3, 3),))
    project = with_plan(project, decks=(replace(project.plans[0].decks[0], outline=box(0, 0, 6, 6.8)),))
    analysis = analyse(project)
    vertical = reactions(analysis, "live")[:, 2]
    assert vertical.sum() == pytest.approx(2 * (6 * 6.8 - 6))
    assert vertical[2:].sum() * 6 == pytest.approx(2 * (6 * 6.8 * 3.4 - 6 * 1.5))
    assert analysis.linear.structure.floors[0].loads.decks[0].longest_overhang == pytest.approx(0.8)


def test_a_precast_floor_loads_concrete_beams_and_ties_their_pillars():
    beams = tuple(beam(f"V{n}", (0, y), (6, y), start_fixity=0, end_fixity=0) for n, y in ((1, 0), (2, 4)))
    loads = (PointLoad("C1", (0, 0), horizontal=(0, 40)), PointLoad("C2", (6, 0), horizontal=(0, 40)))
    plan = Plan("Floor", beams, loads=loads, decks=(Deck("D1", box(0, 0, 6, 4), 90, "precast", live=2),))
    analysis = analyse(building(grid_pillars([0, 6], [0, 4]), plan, rigid_ends=False))
    live = analysis.linear.full.column(analysis.linear.cases.index("live"))
    assert beam_diagram(FloorResponse(live, 0), 0).forces[:, MOMENT].max() == pytest.approx(4 * 6**2 / 8, rel=0.002)
    assert reactions(analysis, "dead")[:, 1] == pytest.approx([-20] * 4)


def one_braced_bay(**options):
    """Pinned columns 4 m apart under a deck, with a diagonal in three sides; 30 kN pushes each long side."""
    corners = [(0, 0), (4, 0), (0, 2), (4, 2)]
    sides = [(0, 1), (2, 3), (0, 2)]
    bars = [SteelBar(f"B{n}", spot(*corners[a], 0), spot(*corners[b], 1), WELDED) for n, (a, b) in enumerate(sides)]
    loads = tuple(PointLoad(f"C{y}", (0, y), horizontal=(30, 0)) for y in (0, 2))
    plan = replace(deck_floor([0, 4], [0, 2], 1, WELDED, WELDED, None, finishes=0), loads=loads)
    columns = grid_columns([0, 4], [0, 2], WELDED, foundation=PINNED)
    return analyse(steel_building(columns, plan, bars, **options))


def test_a_diagonal_takes_the_shear_to_the_foundation():
    analysis = one_braced_bay()
    assert diagram(analysis, "B0", "dead")[0][:, N] == pytest.approx(-30 * 5 / 4, rel=1e-3)
    assert reactions(analysis, "dead")[:2, [0, 2]] == pytest.approx(np.array([[-30, -22.5], [0, 22.5]]), abs=0.03)


def test_a_chord_shows_the_force_that_a_diaphragm_would_hide():
    # The floor's 30 kN enters at both ends of the beam, and leaves by the diagonal at one.
    assert diagram(one_braced_bay(), "VM1", "dead")[0][:, N] == pytest.approx(15, rel=0.01)
    assert diagram(one_braced_bay(rigid_chords=True), "VM1", "dead")[0][:, N] == pytest.approx(0, abs=1e-6)


def test_a_truss_of_pins_above_the_top_storey():
    ends = [(spot(x, y, 1), spot(2, 2, 1, 3.0)) for x in (0, 4) for y in (0, 4)]
    bars = [SteelBar(f"B{index}", *pair, "2L 76.2 x 6.35", "web") for index, pair in enumerate(ends)]
    analysis = analyse(steel_building(grid_columns([0, 4], [0, 4]), bars=bars))
    weight = 7.85 * 9.80665 * 2 * 6.35 * (2 * 76.2 - 6.35) * 1e-6 * math.sqrt(17)
    assert "unloaded-bars" in [finding.code for finding in analysis.findings]
    forces, _ = diagram(analysis, "B0", "steel_weight")
    assert forces[:, N].mean() == pytest.approx(weight / 2 * math.sqrt(17) / 3, rel=1e-3)
    assert forces[:, MX].max() == pytest.approx(weight * math.sqrt(8) / 8, rel=1e-3)


def test_second_order_of_a_steel_cantilever_uses_four_fifths_of_its_stiffness():
    plan = Plan("Top", loads=(PointLoad("C1", (0, 0), live=100, horizontal=(0, 10)),))
    project = steel_building([Column("PM1", (0, 0), "PS 400 x 400 x 10 x 8")], plan, height=8, shear_deformation=False)
    steel = analyse(project).steel
    index = [each.name for each in steel.combinations].index("1.25Ga + 1.4Gc + 1.5Gd + 1.5Q + 1.5N+y")
    weight = 7.85 * 9.80665 * (0.008 + 0.38 * 0.008) * 8
    n, push = 150 + 1.25 * weight / 2, 15 + 1.5 * 0.003 * (100 + weight / 2)
    k = math.sqrt(n / (0.8 * 200e6 * (0.4 * 0.4**3 - 0.392 * 0.38**3) / 12))
    assert steel.column_forces[0, 0, [N, MX], index] == pytest.approx([150 + 1.25 * weight, push * math.tan(8 * k) / k])


def test_a_turned_building_has_the_same_forces():
    project = braced_block(wall=True, wind=None)
    plain, turned = analyse(project), analyse(transformed(project, 37, (1e5, 7e6)))
    for name in ("VM3", "VM7", "B2", "B13"):
        assert diagram(turned, name, "dead")[0] == pytest.approx(diagram(plain, name, "dead")[0], abs=2e-3)
    assert turned.linear.modes.periods == pytest.approx(plain.linear.modes.periods, rel=1e-4)


def test_a_steel_project_is_saved_whole(tmp_path):
    save_project(braced_block(wall=True), tmp_path / "block.prumada")
    assert load_project(tmp_path / "block.prumada") == braced_block(wall=True)


def with_bars(*ends):
    return replace(bay(), bars=tuple(SteelBar(f"B{n}", *pair, WELDED) for n, pair in enumerate(ends, start=1)))


def with_beam(*path, **fields):
    project = bay()
    return with_plan(project, steel_beams=(*project.plans[0].steel_beams, SteelBeam("VM9", path, WELDED, **fields)))


def hinged_bay():
    return replace(bay(), columns=tuple(replace(column, foundation=PINNED) for column in bay().columns))


@pytest.mark.parametrize(
    ("project", "code", "element", "words"),
    [
        (replace(bay(), columns=(Column("PM1", (0, 0), "W 250 x 74"),)), "unknown-profile", "PM1", "W 250 x 73"),
        (replace(bay(), columns=(Column("PM1", (0, 0), "L 50 x 5"),)), "bad-shape", "PM1", "I shape"),
        (replace(bay(), columns=(Column("PM1", (0, 0), "PS 0.4 x 0.2 x 0.01 x 0.008"),)), "out-of-range", "PM1", "mm"),
        (hinged_bay(), "mechanism", "PM", "swings"),
        (
            with_bars((spot(0, 0, 0), spot(3, 0, 1, -1.0)), (spot(6, 0, 0), spot(3, 0, 1, -1.0))),
            "mechanism",
            "B",
            "swings",
        ),
        (with_bars((spot(0, 0, 0), spot(3, 0.05, 1))), "meets-nothing", "B1", "(3.00, 0.05, 3.00)"),
        (with_bars((spot(3, 0, 0), spot(0, 0, 1))), "meets-nothing", "B1", "(3.00, 0.00, 0.00)"),
        (with_bars((spot(0, 0, 0), spot(6, 0, 1, -1.5))), "meets-nothing", "B1", "between two floors"),
        (with_bars(*[(spot(0, 0, 0), spot(6, 0, 1))] * 2), "overlap", "B2", "B1"),
        (with_beam((0, 1), (5.98, 1)), "meets-nothing", "VM9", "5.98"),
        (with_beam((2, 0), (2, 6)), "steel-beam-misplaced", "VM", "crosses"),
        (with_beam((-1, 1), (1, -1)), "steel-beam-misplaced", "VM9", "passes through"),
        (with_plan(bay(), decks=(), slabs=(Slab("L1", box(0, 0, 6, 6), 0.12),)), "steel-beam-misplaced", "VM1", "L1"),
        (with_plan(bay(), decks=(Deck("D1", box(0, 0, 8, 6), 90),)), "unsupported", "D1", "two supports"),
        (with_plan(bay(), loads=(PointLoad("C1", (3, 1), horizontal=(5, 0)),)), "unsupported-load", "C1", "downward"),
    ],
)
def test_bad_input_is_named(project, code, element, words):
    with pytest.raises(PrumadaError) as raised:
        analyse(project)
    assert raised.value.finding.code == code
    assert raised.value.finding.element.startswith(element)
    assert words in str(raised.value)


def test_a_deck_that_ends_within_a_wall_does_not_overhang():
    floor = analyse(braced_block(1, wall=True)).linear.structure.floors[0]
    assert floor.loads.decks[0].longest_overhang == 0


def test_chords_that_the_floor_holds_rigidly_do_not_pass():
    members = process(braced_block(1, rigid_chords=True)).steel.members
    assert {each.member.name: each.status for each in members if each.member.name in ("VM1", "VM3")} == {
        "VM1": "unchecked",
        "VM3": "pass",
    }


def test_a_concrete_beam_that_a_brace_pulls_on_does_not_pass():
    project = replace(grid_building(xs=(0, 5, 10)), bars=(SteelBar("B1", spot(5, 0, 0), spot(0, 0, 1), WELDED),))
    statuses = {each.name: each.status for each in process(project).verdicts}
    assert (statuses["VX1"], statuses["VY3"]) == ("unchecked", "pass")


def test_a_short_opening_beside_a_beam_narrows_its_flange():
    flange = analyse(bay(openings=(box(1.4, 3.2, 1.65, 3.45),))).linear.structure.frame.members[1].flange
    assert flange.width == pytest.approx(6 / 8 + 0.2)
