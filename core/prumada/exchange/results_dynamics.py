"""The part of `results.json` on modes, dynamic wind, comfort and outriggers."""

from dataclasses import asdict
from typing import Any

from msgspec.structs import asdict as fields_of

from prumada.analysis.dynamics.comfort import Comfort
from prumada.analysis.dynamics.findings import comfort_omissions
from prumada.analysis.linear import LinearAnalysis
from prumada.analysis.outriggers.figures import AXES, derive_figures
from prumada.analysis.outriggers.model import OutriggerModel, solve_outriggers
from prumada.analysis.outriggers.study import as_drawn
from prumada.checks import Check
from prumada.loads.dynamic_wind import DynamicLoad
from prumada.pipeline import Results


def dynamics_data(results: Results) -> dict[str, Any]:
    linear, modes = results.analysis.linear, results.analysis.modes
    sway, winds = modes.shapes.sway(), linear.horizontal.winds
    return {
        "mass_t": modes.masses.total,
        "modes": [
            {
                "period": float(period),
                "direction": modes.directions[index],
                "mass_shares": modes.shares[index].tolist(),
                "shape": sway[..., index].tolist(),
            }
            for index, period in enumerate(modes.periods)
        ],
        "dynamic_wind": {case: dynamic_wind_data(load.dynamic) for case, load in winds.items() if load.dynamic},
        "comfort": {each.case: _comfort_data(each) for each in linear.comfort},
        "comfort_not_checked": [str(each) for each in comfort_omissions(linear)],
        "outriggers": _outriggers_data(linear),
    }


def dynamic_wind_data(load: DynamicLoad) -> dict[str, Any]:
    return {
        "amplification": load.amplification,
        "amplification_origin": load.origin,
        "period": load.period,
        "design_speed": load.speed,
        "forces": load.forces.tolist(),
        "mean_forces": load.mean_forces.tolist(),
        "fluctuating_forces": load.fluctuating_forces.tolist(),
        "static_forces": load.static_forces.tolist(),
        "design_forces": load.design_forces.tolist(),
    }


def outrigger_data(model: OutriggerModel) -> dict[str, Any]:
    found = solve_outriggers(model)
    return asdict(found) | {
        "levels": list(found.levels),
        "moments": list(found.moments),
        "composite_share": model.composite_share,
        "flexibility": model.flexibility,
    }


def _comfort_data(comfort: Comfort) -> dict[str, Any]:
    def under(wind: str, sway: float, check: Check) -> dict[str, Any]:
        figures = {"sway": sway, "acceleration": check.demand / 100, "limit": check.capacity / 100}
        return {wind: figures | {"passes": bool(check.passes)}}

    return {
        "period": comfort.period,
        **under("one_year", comfort.one_year_sway, comfort.current),
        **under("ten_years", comfort.ten_year_sway, comfort.former),
        "perception": str(comfort.perception),
    }


def _outriggers_data(linear: LinearAnalysis) -> dict[str, Any]:
    """By load case, along each axis that has outriggers."""
    if not any(bar.role == "outrigger" for bar in linear.structure.project.bars):
        return {}
    data, drawn = {}, as_drawn(linear)
    for axis in AXES:
        if (figures := derive_figures(linear, axis)).is_drawn:
            whole = drawn.axes[axis]
            data[figures.case] = {
                "figures": fields_of(figures.model) | {"levels": list(figures.model.levels)},
                "simplified": outrigger_data(figures.model),
                "building": {
                    "top_sway": whole.top_sway,
                    "base_moment": whole.core_moment,
                    "moments": list(whole.moments),
                },
            }
    return data
