"""Patterned live load (NBR 6118, 14.6.6.3) and its reduction down a building (NBR 6120, 6.12)."""

import numpy as np
import pytest
from msgspec.structs import replace

from analysis.readings import beam_moment, case
from builders import TEXTBOOK, beam, box, building, grid_building, grid_pillars, grid_slabs, transformed, with_plans
from prumada.analysis.building import analyse
from prumada.analysis.floors.bays import Bays
from prumada.loads.gravity import gravity_cases, live_multipliers
from prumada.model.project import AreaLoad, LineLoad, Plan, Slab


@pytest.mark.parametrize(
    ("thickness", "live", "loads", "needed"),
    [
        (0.2, 5, (), False),
        (0.2, 5.1, (), True),
        (0.1, 3.5, (), False),
        (0.1, 3.6, (), True),
        (0.2, 3, (AreaLoad("A", box(1, 1, 2, 2), live=3),), True),
    ],
)
def test_patterns_are_needed_above_five_kilonewtons_or_half_the_load(thickness, live, loads, needed):
    project = with_plans(grid_building(loads=loads), slabs=grid_slabs((0, 5), (0, 4), thickness, live=live))
    assert bool(gravity_cases(project).patterns) == needed


@pytest.mark.parametrize("angle", [0, 90, 37])
def test_a_beam_continuous_over_a_bare_pillar_is_loaded_one_span_at_a_time(angle):
    """Two equal spans, one loaded: the moment over the support is w·L²/16, so 3·w·L²/32 at midspan."""
    member = beam("V1", (0, 0), (12, 0), b=1, h=2, start_fixity=0, end_fixity=0)
    plan = Plan("Plan", (member,), loads=(LineLoad("Q", ((0, 0), (12, 0)), live=10),))
    options = {**TEXTBOOK, "gravity_axial_stiffness": 1e4}
    project = transformed(building(grid_pillars((0, 6, 12), (0,)), plan, **options), angle)
    analysis, middle = analyse(project), np.array(project.pillars[1].at) / 2
    moments = [beam_moment(case(analysis, name), "V1", middle) for name in analysis.linear.gravity.patterns]
    assert (min(moments), max(moments)) == pytest.approx((-360 / 32, 3 * 360 / 32), rel=0.01)


XS, YS = (0, 4, 8, 12), (0, 4, 8)
FRAMINGS = {
    "beams both ways": grid_building(XS, YS).plans[0].beams,
    "flat slab": (),
    "beams one way": grid_building(XS, YS).plans[0].beams[:3],
    "a beam along part of a line of pillars": (beam("V1", (4, 0), (4, 4)),),
}


@pytest.mark.parametrize("framing", FRAMINGS)
def test_neighbouring_bays_alternate(framing):
    plan = Plan("Plan", FRAMINGS[framing], (Slab("L1", box(0, 0, 12, 8), 0.2, live=6),))
    analysis = analyse(building(grid_pillars(XS, YS), plan, mesh_size=2))
    centres = np.array([(x + 2.0, y + 2.0) for y in YS[:-1] for x in XS[:-1]])
    classes = Bays(analysis.linear.structure.floors[0].layout).class_of(centres)
    assert (classes ^ classes[0]).tolist() in ([0, 1, 0, 2, 3, 2], [0, 2, 0, 1, 3, 1])
    a, b, whole = (case(analysis, name).reactions for name in ("live_chequer_a", "live_chequer_b", "live"))
    assert a + b == pytest.approx(whole, abs=1e-6)
    assert a[:, 2].sum() == pytest.approx(6 * 48, rel=0.01)


def tower(**fields):
    return replace(grid_building(storeys=9, side=0.4, live=2, live_reduction=True, mesh_size=2), **fields)


def test_the_reduction_follows_table_19_below_the_roof():
    assert live_multipliers(tower()) == pytest.approx([0.4, 0.4, 0.4, 0.6, 0.8, 1, 1, 1, 1])


def test_the_reduction_relieves_the_pillars_axial_force_and_nothing_else():
    analysis = analyse(tower())
    column = [each.name for each in analysis.combinations].index("1.4G + 1.4Q")
    change = (analysis.pillar_forces - analysis.ultimate.lift_forces)[..., column]
    assert change[analysis.linear.structure.supports, 0, 0].sum() == pytest.approx(-1.4 * 2 * 20 * 2.4)
    assert not change[:, :, 1:].any()


def test_stores_and_marked_slabs_are_not_reduced():
    assert "live_reduction" not in gravity_cases(tower(occupancy="storage")).names
    garage = with_plans(tower(), slabs=grid_slabs((0, 5), (0, 4), reducible=False))
    assert live_multipliers(garage) == [1] * 9
