"""Properties that hold for any plan. PRUMADA_SEEDS=1000 runs more plans than the usual few."""

import os

import numpy as np
import pytest
import shapely

from analysis.generated_plans import generated_building
from analysis.plain_solve import plain_displacements
from analysis.readings import assert_balances_drawing, case, drawn_shape
from builders import with_options
from prumada.analysis.building import analyse
from prumada.analysis.floors.response import FloorResponse
from prumada.findings import InputError, PrumadaError
from prumada.model.drawing_checks import require_analysable
from prumada.model.geometry import JOIN_TOLERANCE, lifts_of, segments_of

SEEDS = range(int(os.environ.get("PRUMADA_SEEDS", "10")))


def careless_building(seed):
    """The first of the seed's family without overlapping members, which are refused before any meshing."""
    project = generated_building(seed, careless=True)
    try:
        require_analysable(project)
    except InputError:
        return careless_building(seed + 10**6)
    return project


def has_near_coincidences(project):
    """Whether any lines come so close without meeting that joining may move them."""
    (plan,) = project.plans
    lines = [shapely.LineString(beam.path) for beam in plan.beams]
    lines += [drawn_shape(slab).boundary for slab in plan.slabs]
    lines += [lift.footprint.shape.boundary for lift in lifts_of(project) if lift.storey == 0]
    segments = shapely.linestrings(np.concatenate([segments_of(line) for line in lines]))
    crossings = shapely.intersection(segments[:, None], segments)
    points = shapely.points(np.unique(shapely.get_coordinates(crossings), axis=0))
    gaps = shapely.distance(points[:, None], np.concatenate([segments, points]))
    # Lines that cross at under a degree stay close for long enough to be joined along the way.
    runs = np.diff(shapely.get_coordinates(segments).reshape(-1, 2, 2), axis=1)[:, 0]
    angles = np.arctan2(runs[:, 1], runs[:, 0])
    sines = np.abs(np.sin(angles[:, None] - angles))[~shapely.is_empty(crossings)]
    return bool(((gaps > 1e-9) & (gaps < 2 * JOIN_TOLERANCE)).any() or ((sines > 1e-9) & (sines < 0.0175)).any())


def assert_follows_drawing(analysis):
    """Exactly, unless lines were joined: each of a bay's two edges then moves by up to 1 mm in about 2 m."""
    joined = has_near_coincidences(analysis.project)
    assert_mesh_covers_slabs(analysis, slip=JOIN_TOLERANCE if joined else 1e-8)
    assert_balances_drawing(analysis, tolerance=1e-3 if joined else 1e-6)
    assert analysis.linear.imbalance < 1e-6


def assert_mesh_covers_slabs(analysis, slip):
    """Each slab's area, give or take `slip` along its edges, in sound cells that do not overlap."""
    layout = analysis.linear.structure.floors[0].layout
    for index, slab in enumerate(layout.plan.slabs):
        cells = np.concatenate([shapely.polygons(layout.nodes[g.corners[g.slab == index]]) for g in layout.cells])
        assert shapely.is_ccw(shapely.get_exterior_ring(cells)).all()
        drawn = drawn_shape(slab)
        assert shapely.area(cells).sum() == pytest.approx(drawn.area, abs=slip * drawn.length)


def assert_equals_plain_solve(analysis, tolerance):
    for name in ("dead", "wind+y"):
        plain = np.concatenate(plain_displacements(analysis.linear, name))
        ours = np.concatenate([FloorResponse(case(analysis, name), s).displacements[..., 0] for s in range(2)])
        assert np.nanmax(np.abs(ours - plain)) <= tolerance * np.nanmax(np.abs(plain))


@pytest.mark.parametrize("seed", SEEDS)
def test_an_irregular_plan_is_meshed_balanced_and_solved_as_a_whole_model_would_be(seed):
    analysis = analyse(generated_building(seed))
    assert_follows_drawing(analysis)
    assert_equals_plain_solve(analysis, 1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_badly_drawn_plan_is_solved_or_its_fault_is_named(seed):
    try:
        analysis = analyse(careless_building(seed))
    except PrumadaError as error:
        # These are faults of the drawing itself; a failure to mesh or to balance would be ours.
        if error.finding.code in {"unsupported", "unsupported-load", "mechanism", "buckling"}:
            return
        raise
    assert_follows_drawing(analysis)
    assert_equals_plain_solve(analysis, 1e-4)


# Seeds on which lines that part at a hair's angle once left cells 0.1 mm wide, and the reactions out of balance.
@pytest.mark.parametrize("seed", [61, 63, 143])
def test_converging_lines_leave_no_cell_too_thin_to_solve(seed):
    assert analyse(generated_building(seed, careless=True)).linear.imbalance < 1e-6


def test_a_mechanism_hidden_by_the_round_off_of_stiff_neighbours_is_named():
    with pytest.raises(PrumadaError, match="V3 of plan Typical is a mechanism"):
        analyse(generated_building(123, careless=True))


def test_a_floor_large_enough_to_be_dissected_is_solved_as_a_whole_model_would_be():
    analysis = analyse(with_options(generated_building(3), mesh_size=0.065))
    assert len(analysis.linear.structure.floors[0].layout.nodes) > 3500
    assert_equals_plain_solve(analysis, 1e-6)
