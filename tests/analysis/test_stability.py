"""γz, α, drift and the ways of taking global second order, on a cantilever that can be worked by hand."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from analysis.readings import combination, reaction
from builders import MODULUS, TEXTBOOK, box, building, grid_building, pillar, with_options
from prumada.analysis.building import analyse
from prumada.findings import UnstableStructureError
from prumada.model.foundation import Foundation
from prumada.model.project import Plan, PointLoad, Slab, Wind
from prumada.standards.nbr6118.stability import instability_limit

BENDING = MODULUS / 12
WIND_LEADS = "1.4G + 1.4W+x"


def mast(load, storeys=4, **options):
    """One pillar of 1 m square under 10 m square floors. Each storey weighs `load` plus 250 kN, plus 75 of pillar."""
    slab = Slab("L1", box(-5, -5, 5, 5), 0.1, finishes=0, live=0)
    plan = Plan("Plan", slabs=(slab,), loads=(PointLoad("F", (0, 0), dead=load),))
    wind = Wind(45, "II", drag=(1.5, 1.5), eccentricity=0)
    return building([pillar("P1", 0, 0, 1, 1)], plan, storeys=storeys, wind=wind, mesh_size=2, **TEXTBOOK, **options)


def by_hand(load, storeys=4):
    """Per level: its height, wind force, weight, and sway at full stiffness."""
    z = 3.0 * np.arange(1, storeys + 1)
    share = np.where(z < z[-1], 1, 0.5)
    forces = 1.5 * 0.613e-3 * (45 * (np.maximum(z, 5) / 10) ** 0.085) ** 2 * 10 * 3 * share
    low, high = np.minimum.outer(z, z), np.maximum.outer(z, z)
    return z, forces, load + 250 + 75 * share, low**2 * (3 * high - low) / (6 * BENDING) @ forces


def gamma_z(load):
    z, forces, weights, sway = by_hand(load)
    return 1 / (1 - 1.4 * weights @ (1.4 * sway / (0.8 * 1.1)) / (1.4 * forces @ z))


def codes(analysis):
    return [finding.code for finding in analysis.findings]


@pytest.mark.parametrize(("load", "verdict"), [(500, "non-sway"), (2000, "sway"), (4000, "sway, above 1.3")])
def test_gamma_z_and_alpha(load, verdict):
    analysis = analyse(mast(load))
    for stability in analysis.linear.stability:
        assert stability.gamma_z == pytest.approx(gamma_z(load))
        assert stability.alpha == pytest.approx(12 * math.sqrt(4 * (load + 325) / BENDING))
        assert str(stability.gamma_z_verdict) == verdict
    assert ("flexible" in codes(analysis)) == (load == 4000)


@pytest.mark.parametrize(
    ("storeys", "walls", "frames", "limit"),
    [(1, False, True, 0.3), (3, True, True, 0.5), (4, False, True, 0.5), (4, True, True, 0.6), (9, True, False, 0.7)],
)
def test_the_limit_on_alpha(storeys, walls, frames, limit):
    assert instability_limit(storeys=storeys, has_walls=walls, has_frames=frames) == pytest.approx(limit)


@pytest.mark.parametrize(("storeys", "passes"), [(4, True), (5, False)])
def test_drift_under_the_frequent_wind(storeys, passes):
    analysis, sway = analyse(mast(0, storeys)), 300 * by_hand(0, storeys)[3]
    expected = [(sway[-1], 3000 * storeys / 1700), (sway[-1] - sway[-2], 3000 / 850)]
    checks = analysis.linear.stability[0].drift_checks
    assert np.array([(check.demand, check.capacity) for check in checks]) == pytest.approx(np.array(expected))
    assert [check.passes for check in checks] == [demand <= limit for demand, limit in expected]
    assert ("drift" in codes(analysis)) == (not passes)


@pytest.mark.parametrize("load", [0, 2000])
def test_gamma_z_amplifies_the_horizontal_actions_alone_and_never_reduces_them(load):
    analysis, (z, forces, *_) = analyse(mast(load, second_order="gamma-z")), by_hand(load)
    base = reaction(combination(analysis, WIND_LEADS), "P1")
    assert base[[2, 4]] == pytest.approx([5.6 * (load + 325), -1.4 * max(0.95 * gamma_z(load), 1) * forces @ z])
    assert analysis.objection is None


@pytest.mark.parametrize(("method", "load", "words"), [("gamma-z", 4000, "up to 1.3"), ("none", 2000, "left out")])
def test_a_method_is_refused_beyond_its_range(method, load, words):
    analysis = analyse(mast(load, second_order=method))
    assert words in str(analysis.objection)
    assert (analysis.findings[0].severity, analysis.findings[0].code) == ("error", "second-order-refused")


def test_p_delta_balances_the_loads_on_the_deformed_building():
    analysis = analyse(mast(3000, second_order="p-delta"))
    response, (z, forces, weights, _) = combination(analysis, WIND_LEADS), by_hand(3000)
    assert -reaction(response, "P1")[4] == pytest.approx(
        1.4 * (forces @ z + weights @ response.sway()[:, 0, 0]), rel=1e-4
    )


def test_the_comparison_holds_what_each_method_gives():
    project = grid_building(storeys=4, wind=Wind(30, "IV"), mesh_size=1, second_order="gamma-z")
    for method, response in analyse(project).second_order_comparison().items():
        alone = analyse(with_options(project, second_order=method)).ultimate
        assert response.lift_forces == pytest.approx(alone.lift_forces, abs=1e-6)


def test_under_four_storeys_alpha_decides_and_gamma_z_gives_way_to_p_delta():
    analysis = analyse(mast(3000, storeys=3, second_order="gamma-z"))
    assert (analysis.method, "gamma-z-not-valid" in codes(analysis)) == ("corrected-p-delta", True)
    # α = 9·√(3·weight/EI) reaches 0.5 when a storey weighs 2,301 kN.
    assert analyse(mast(1950, storeys=3, second_order="none")).objection is None
    assert analyse(mast(2000, storeys=3, second_order="none")).objection is not None


@pytest.mark.parametrize(("load", "storeys", "factor"), [(150, 3, 0.4), (220, 3, 0.8), (0, 4, 0.8)])
def test_lightly_loaded_pillars_of_a_low_building_crack_as_beams_do(load, storeys, factor):
    """1.4·N reaches 0.10·Ac·fcd at a load of 185 kN."""
    assert analyse(mast(load, storeys)).linear.pillar_stiffness == factor


def test_a_building_that_buckles_is_refused_by_name():
    with pytest.raises(UnstableStructureError, match=r"buckles under .* led by pillar P1") as refusal:
        analyse(mast(15_000))
    assert refusal.value.finding.code == "buckling"


def with_a_weak_post(**options):
    """A post apart from the mast, past its Euler load of 112 kN, and too light to show in γz."""
    project = mast(0, **options)
    loads = (*project.plans[0].loads, PointLoad("G", (20, 0), dead=90))
    first = replace(project.plans[0], name="First", loads=loads)
    return replace(
        project,
        pillars=(*project.pillars, pillar("P2", 20, 0, 0.12, 0.12, last="S1")),
        plans=(first, *project.plans),
        storeys=(replace(project.storeys[0], plan="First"), *project.storeys[1:]),
    )


@pytest.mark.parametrize("method", ["gamma-z", "none"])
def test_local_buckling_that_gamma_z_misses_is_still_refused(method):
    analysis = analyse(with_a_weak_post(second_order=method))
    assert not any(stability.sways for stability in analysis.linear.stability)
    assert "buckles" in str(analysis.objection)
    assert "P2" in str(analysis.objection)


def test_a_pinned_post_is_a_mechanism():
    with pytest.raises(UnstableStructureError, match="mechanism: pillar P1"):
        analyse(building([pillar("P1", 0, 0, foundation=Foundation("pinned"))]))
