"""`prumada calc` for the wind on a box, static or dynamic, and for comfort."""

from itertools import accumulate
from typing import Any, Literal

import shapely

from prumada.exchange.results_dynamics import dynamic_wind_data
from prumada.loads.directions import Direction
from prumada.loads.wind import Block, wind_load
from prumada.model.json_input import convert
from prumada.model.limits import MAX_STOREYS
from prumada.model.project import DynamicWind, Hill, Occupancy, TerrainCategory, Turbulence, Wind
from prumada.model.ranges import require_range
from prumada.model.record import Record
from prumada.model.validation import validate_wind
from prumada.standards.nbr6123 import comfort
from prumada.standards.nbr6123.dynamic import TALLEST_SIMPLIFIED


class DynamicInput(Record, frozen=True):
    """Without `amplification`, ξ comes from the spectrum, at the `period`."""

    mode_exponent: float = DynamicWind().mode_exponent
    damping: float = DynamicWind().damping
    amplification: float | None = None
    period: float | None = None


class WindInput(Record, frozen=True):
    v0: float
    category: TerrainCategory
    width: float
    depth: float
    heights: tuple[float, ...]
    s1: float = 1.0
    s3: float = 1.0
    drag: float | None = None
    turbulence: Turbulence = "low"
    hill: Hill | None = None
    dynamic: DynamicInput | None = None


class ComfortInput(Record, frozen=True):
    """`sway` is the fluctuating part, under the wind of `years`: one for the 2023 limit, ten for that of 1988."""

    period: float
    sway: float
    years: Literal[1, 10] = 1
    occupancy: Occupancy = "residential"


def calculate_wind(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, WindInput)
    options, period = None, None
    if asked := given.dynamic:
        options, period = DynamicWind(asked.mode_exponent, asked.damping, _both(asked.amplification)), asked.period
    wind = Wind(
        given.v0,
        given.category,
        given.s1,
        given.s3,
        _both(given.drag),
        turbulence=given.turbulence,
        hill=given.hill,
        dynamic=options,
    )
    validate_wind(wind)
    if period is not None:
        require_range("wind", "dynamic.period", period, 0.02, 30, "s")
    require_range("wind", "width", given.width, 0.1, 500, "m")
    require_range("wind", "depth", given.depth, 0.1, 500, "m")
    require_range("wind", "len(heights)", len(given.heights), 1, MAX_STOREYS)
    for height in given.heights:
        require_range("wind", "heights", height, 0.3, 30, "m")
    levels = list(accumulate(given.heights, initial=0.0))
    blocks = [Block(storey, shapely.box(0, 0, given.depth, given.width)) for storey in range(len(given.heights))]
    load = wind_load(wind, levels, blocks, Direction(0, 1), period)
    answer = {
        "forces": load.storey_forces.tolist(),
        "top_pressure": load.profile.pressure(levels[-1]),
        "drag": load.faces[0].drag,
        "drag_on_chart": load.on_chart,
        "size_class": load.profile.size_class,
    }
    if dynamic := load.dynamic:
        answer |= dynamic_wind_data(dynamic)
        answer["top_pressure"] = float(dynamic.mean_pressures[-1] + dynamic.fluctuating_pressures[-1])
        answer["within_height_limit"] = levels[-1] <= TALLEST_SIMPLIFIED + 1e-6
    return answer


def calculate_comfort(fields: dict[str, Any]) -> dict[str, Any]:
    given = convert(fields, ComfortInput)
    require_range("comfort", "period", given.period, 0.02, 30, "s")
    require_range("comfort", "sway", given.sway, 0, 10, "m")
    acceleration = comfort.peak_acceleration(period=given.period, sway=given.sway)
    current = comfort.acceleration_limit(period=given.period, occupancy=given.occupancy)
    limit = current if given.years == 1 else comfort.LIMIT_1988
    return {
        "acceleration": acceleration,
        "limit": limit,
        "passes": acceleration <= limit,
        "perception": str(comfort.perception(acceleration)),
    }


def _both(value: float | None) -> tuple[float, float] | None:
    return None if value is None else (value, value)
