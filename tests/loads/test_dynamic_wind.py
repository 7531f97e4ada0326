"""The dynamic wind and comfort, against hand calculations and an independent spectral analysis."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from builders import MODULUS, TEXTBOOK, box, building, grid_building, pillar
from prumada.analysis.building import analyse
from prumada.exchange.calc import calculate
from prumada.findings import InputError
from prumada.model.project import DynamicWind, Plan, Slab, Wind
from prumada.standards.nbr6123 import comfort
from prumada.standards.nbr6123.dynamic import SimplifiedModel

TOWER = {"kind": "wind", "v0": 30, "category": "II", "drag": 1.45, "width": 36, "depth": 22, "heights": [3] * 50}


def codes(analysis):
    return {finding.code: finding.severity for finding in analysis.findings}


def shears(forces):
    return np.cumsum(forces[::-1])[::-1]


def mast(wind, storeys=10, side=1.0, plans=None, **fields):
    """Square slabs on one pillar."""
    plans = plans or [slab_plan("Floor", 3)]
    project = building([pillar("P1", 0, 0, side, side)], *plans, storeys=storeys, wind=wind, mesh_size=1, **TEXTBOOK)
    return replace(project, **fields)


def slab_plan(name, half):
    return Plan(name, slabs=(Slab("L1", box(-half, -half, half, half), 0.2),))


@pytest.mark.parametrize(
    ("category", "b", "p", "roughness", "height", "gamma", "period", "damping"),
    [("II", 1.0, 0.15, 0.0065, 150, 1.2, 5.86, 0.01), ("IV", 0.71, 0.23, 0.0226, 60, 1.6, 1.3, 0.02)],
)
def test_spectral_amplification_against_a_lumped_model(category, b, p, roughness, height, gamma, period, damping):
    """The peak top sway of 120 masses under cross-correlated gusts, over the sway that ξ = 1 gives them."""
    speed, f1 = 20.7, 1 / period
    z = (np.arange(120) + 0.5) * height / 120
    shape, v10 = (z / height) ** gamma, b * speed
    per_gust = 2 * 0.613e-3 * v10 * (z / 10) ** p * shape
    decay = 10 * np.abs(z[:, None] - z) / v10 * ((z[:, None] + z) / 20) ** -0.3
    coarse = np.append(0, np.geomspace(1e-4, 5, 150))
    modal = [per_gust @ np.exp(-f * decay) @ per_gust for f in coarse]
    f, x = np.arange(0, 5, 2e-5) + 1e-5, 1800 / v10
    gusts = (2.58 * v10) ** 2 * roughness * 0.61 * x / (2 + (f * x) ** 2) ** (5 / 6)
    receptance = 1 / (1 - (f / f1) ** 2 + 2j * damping * f / f1)
    peak = 4 * math.sqrt((gusts * np.interp(f, coarse, modal) * np.abs(receptance) ** 2).sum() * 2e-5)

    model = SimplifiedModel(category, height, gamma)
    unit = shape @ [model.fluctuating_pressure(each, speed, 1) for each in z]
    found = model.spectral_amplification(speed=speed, frequency=f1, damping=damping)
    assert found == pytest.approx(peak / unit, rel=3e-3)


def test_a_small_stiff_building_feels_the_whole_gust():
    found = SimplifiedModel("II", 0.01, 1.2).spectral_amplification(speed=20, frequency=500, damping=0.1)
    assert found == pytest.approx(2 * 4 * 2.58 * math.sqrt(0.0065), rel=0.01)


@pytest.mark.parametrize("amplification", [0.3, 0.945, 3.0])
def test_every_storey_gets_the_greater_shear(amplification):
    found = calculate(TOWER | {"dynamic": {"amplification": amplification}})
    static = calculate(TOWER)["forces"]
    assert shears(found["design_forces"]) == pytest.approx(np.maximum(shears(found["forces"]), shears(static)))
    assert min(found["design_forces"]) > 0


def test_calc_labels_the_amplification_and_needs_it_or_a_period():
    assert calculate(TOWER | {"dynamic": {"period": 5.56}})["amplification_origin"] == "spectrum"
    assert calculate(TOWER | {"dynamic": {"period": 5.56, "amplification": 1}})["amplification_origin"] == "typed"
    with pytest.raises(InputError, match="or a period"):
        calculate(TOWER | {"dynamic": {}})
    with pytest.raises(InputError, match=r"dynamic\.period"):
        calculate(TOWER | {"dynamic": {"period": 0}})


def test_a_building_takes_the_dynamic_forces_and_its_comfort_follows_by_hand():
    wind = Wind(40, "II", s3=1.06, drag=(1.3, 1.3), angles_deg=(45,), dynamic=DynamicWind(amplification=(2.0, 2.5)))
    analysis = analyse(mast(wind))
    linear, z = analysis.linear, 3.0 * np.arange(1, 11)
    areas = 1.3 * 6 * np.append(np.full(9, 3.0), 1.5)
    shape = 3**0.15 * (z / 30) ** 1.2 * 3.4 / 2.35 * 2.0

    top = 0.613e-3 * (0.69 * 40 * 1.06) ** 2 * (3**0.3 + shape[-1]) * areas[-1]
    assert linear.horizontal.forces["wind+x"][-1, 0] == pytest.approx(top)
    assert linear.horizontal.winds["wind-45"].dynamic.amplification == 2.5

    forces = 0.613e-3 * (0.69 * 40 * 0.54) ** 2 * shape * areas
    sway = forces @ (z**2 * (90 - z)) / (6 * MODULUS / 12)
    first, period = linear.comfort[0], analysis.modes.periods[0]
    assert first.current.demand == pytest.approx(100 * (2 * math.pi / period) ** 2 * sway, rel=3e-3)
    assert first.current.capacity == pytest.approx(4.08 * period**0.445)
    assert first.former.demand / first.current.demand == pytest.approx(10 ** (2 * 0.157))
    assert codes(analysis)["comfort"] == "error"
    assert "static-wind-only" not in codes(analysis)


def test_a_gentle_wind_is_comfortable_and_a_spectral_amplification_is_announced():
    analysis = analyse(mast(Wind(12, "II", dynamic=DynamicWind(damping=0.02))))
    assert all(check.passes for each in analysis.linear.comfort for check in each.checks)
    assert len(analysis.linear.comfort) == 2
    assert "spectral-amplification" in codes(analysis)
    assert not {"comfort", "dynamic-model-range"} & codes(analysis).keys()
    assert analysis.linear.horizontal.winds["wind+x"].dynamic.period == pytest.approx(analysis.modes.periods[0])


def test_static_wind_is_questioned_only_above_one_second():
    assert codes(analyse(mast(Wind(30, "II"))))["static-wind-only"] == "warning"
    assert "static-wind-only" not in codes(analyse(grid_building(storeys=2, wind=Wind(30, "II"))))


def test_buildings_beyond_the_simplified_model_are_told():
    wind = Wind(30, "II", dynamic=DynamicWind(amplification=(1, 1)))
    podium = mast(wind, plans=[slab_plan("Podium", 6)] * 3 + [slab_plan("Floor", 3)], side=1.5)
    for project, words in ((mast(wind, storeys=51, side=5), "150 m"), (podium, "changes with height")):
        told = [str(each.message) for each in analyse(project).findings if each.code == "dynamic-model-range"]
        assert len(told) == 1
        assert words in told[0]


def test_comfort_clauses():
    assert comfort.statistical_factor(years=50) == pytest.approx(1, abs=0.005)
    assert comfort.statistical_factor(years=10, probability=0.9) == pytest.approx(0.68, abs=0.005)
    assert comfort.acceleration_limit(period=0.5, occupancy="office") == pytest.approx(0.0612)
    bands = [str(comfort.perception(each)) for each in (0.037, 0.1, 0.3, 1.0, 2.0)]
    assert bands == ["unnoticed", "perceptible", "annoying", "very annoying", "intolerable"]
    assert calculate({"kind": "comfort", "period": 2, "sway": 0.01})["passes"] is False
