"""A core tied by outriggers to two lines of columns, under a uniform load (Stafford Smith and Coull, 1991)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from msgspec.structs import replace
from scipy.optimize import minimize

from prumada.arrays import FloatArray
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.ranges import require_range
from prumada.model.record import Record

COUNTS = (1, 2, 3, 4)

_MOST_LEVELS = 12
_STIFFEST = 1e-9  # ω: two rigid arms at one level would share their moment in any way


class OutriggerModel(Record, frozen=True):
    """`column_ea` is that of one side. `outrigger_ei` is that of an arm taken from the core's axis to a column."""

    height: float
    load: float
    core_ei: float
    column_ea: float
    span: float
    outrigger_ei: float
    levels: tuple[float, ...] = ()

    @property
    def composite_share(self) -> float:
        """k: the most that outriggers could take off the free sway and moment."""
        columns = self.column_ea * self.span**2 / 2
        return columns / (self.core_ei + columns)

    @property
    def flexibility(self) -> float:
        """ω = S1/(S·H), nil for rigid arms."""
        return self.span / (12 * self.outrigger_ei) * self.core_ei * self.composite_share / self.height


@dataclass(frozen=True)
class OutriggerResult:
    levels: tuple[float, ...]
    moments: tuple[float, ...]  # in the order of the levels
    free_sway: float
    top_sway: float
    free_moment: float
    base_moment: float
    sway_efficiency: float
    moment_efficiency: float


def validate_outriggers(model: OutriggerModel) -> None:
    """Raises InputError."""
    require_range("outrigger", "height", model.height, 1, 2000, "m")
    require_range("outrigger", "load", model.load, 1e-6, 1e5, "kN/m")
    require_range("outrigger", "span", model.span, 0.5, 500, "m")
    for key in ("core_ei", "column_ea", "outrigger_ei"):
        require_range("outrigger", key, getattr(model, key), 1, 1e18)
    require_range("outrigger", "len(levels)", len(model.levels), 1, _MOST_LEVELS)
    for level in model.levels:
        require_range("outrigger", "levels", level, 0.1, model.height, "m")
    if len(set(model.levels)) < len(model.levels):
        raise InputError("repeated-level", "levels", msg("Two outriggers are at the same level."))


def solve_outriggers(model: OutriggerModel) -> OutriggerResult:
    depths, share = 1 - np.array(model.levels) / model.height, model.composite_share
    moments = _moments(depths, model.flexibility)
    sway_efficiency, moment_efficiency = _efficiencies(depths, model.flexibility)
    free_moment, free_sway = model.load * model.height**2 / 2, model.load * model.height**4 / (8 * model.core_ei)
    return OutriggerResult(
        levels=model.levels,
        moments=tuple((share * free_moment * moments).tolist()),
        free_sway=free_sway,
        top_sway=free_sway * (1 - share * sway_efficiency),
        free_moment=free_moment,
        base_moment=free_moment * (1 - share * moment_efficiency),
        sway_efficiency=sway_efficiency,
        moment_efficiency=moment_efficiency,
    )


def at_best_levels(model: OutriggerModel, count: int) -> OutriggerModel:
    """With `count` outriggers where they leave the least top sway, highest first."""
    return replace(model, levels=tuple(model.height * (1 - depth) for depth in _best_depths(count, model.flexibility)))


def efficiency_by_level(model: OutriggerModel, moved: int, heights: Sequence[float]) -> FloatArray:
    """(heights, 2): the sway and moment efficiencies as one outrigger is moved and the others stay."""
    depths = np.tile(1 - np.array(model.levels) / model.height, (len(heights), 1))
    depths[:, moved] = 1 - np.array(heights) / model.height
    return np.array([_efficiencies(each, model.flexibility) for each in depths])


def efficiency_by_flexibility(count: int, flexibilities: Sequence[float]) -> FloatArray:
    """(flexibilities, 2): the sway and moment efficiencies of `count` outriggers at their best levels."""
    return np.array([_efficiencies(np.array(_best_depths(count, each)), each) for each in flexibilities])


def _moments(depths: FloatArray, flexibility: float) -> FloatArray:
    """Over k·w·H²/2, from the depths below the top over H. Core and arms turn alike at each level."""
    matrix = 1 - np.maximum.outer(depths, depths) + max(flexibility, _STIFFEST) * np.eye(len(depths))
    return np.asarray(np.linalg.solve(matrix, (1 - depths**3) / 3), dtype=np.float64)


def _efficiencies(depths: FloatArray, flexibility: float) -> tuple[float, float]:
    moments = _moments(depths, flexibility)
    return float(2 * moments @ (1 - depths**2)), float(moments.sum())


@lru_cache(maxsize=256)
def _best_depths(count: int, flexibility: float) -> tuple[float, ...]:
    start = np.arange(1, count + 1) / (count + 1)
    scale = _efficiencies(start, flexibility)[0]

    def loss(depths: FloatArray) -> float:
        return -_efficiencies(depths, flexibility)[0] / scale

    bounds: list[tuple[float, float]] = [(0.0, 0.99)] * count
    found = minimize(loss, start.tolist(), method="SLSQP", bounds=bounds, tol=1e-12)
    return tuple(sorted(found.x.tolist()))
