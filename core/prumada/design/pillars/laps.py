"""How a lift's bars are spliced at its base (NBR 6118, 9.5.2 and 17.3.5.3.2)."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist, pdist

from prumada.arrays import BoolArray, FloatArray
from prumada.design.pillars.cage import Cage
from prumada.design.pillars.member import Criteria
from prumada.design.pillars.stirrups import LEAST_STIRRUP_SPACING
from prumada.model.record import Point
from prumada.sections.properties import least_side, properties_of
from prumada.standards.nbr6118.anchorage import basic_length, pillar_lap
from prumada.standards.nbr6118.pillars import (
    LAP_STIRRUP_SPACING,
    MAXIMUM_STEEL_RATIO,
    maximum_bar_mm,
    minimum_clear_spacing,
)

CRANK_SLOPE = 1 / 6  # the steepest offset bend
_LAP_ROUNDING = 0.05
_FIRST_STIRRUP = 0.01  # from the end of a lap


@dataclass(frozen=True, slots=True)
class Junction:
    """From a lift to the one above: its centroid's shift on local axes, and the depth to bend bars in."""

    shift: Point
    depth: float


@dataclass(frozen=True, slots=True)
class Splice:
    """For each bar of a lift, the bar from below that laps it, or None where a separate starter does."""

    partners: tuple[int | None, ...]
    starter_area: float
    lapping_area: float  # of all that comes up beside the lift's own bars
    largest_mm: float


def own_starters(cage: Cage) -> Splice:
    return Splice((None,) * len(cage.bars), cage.steel_area, cage.steel_area, 1000 * float(cage.diameters.max()))


@lru_cache(maxsize=16384)
def splice(lower: Cage, upper: Cage, junction: Junction) -> Splice:
    """A bar from below serves if it is no thinner, and can be bent to a free place beside the upper one."""
    distances = cdist(upper.points + junction.shift, lower.points)
    reach = CRANK_SLOPE * junction.depth + (upper.diameters[:, None] + lower.diameters) / 2
    serves = (distances <= reach + 1e-9) & (lower.diameters >= upper.diameters[:, None] - 1e-9)
    serves &= _fits_beside(upper, lower.diameters)
    above, below = linear_sum_assignment(np.where(serves, distances**2, 1e3))
    above, below = above[serves[above, below]], below[serves[above, below]]
    starters = max(upper.steel_area - np.pi / 4 * float((upper.diameters[above] ** 2).sum()), 0.0)
    lapping = starters + np.pi / 4 * float((lower.diameters[below] ** 2).sum())
    if upper.steel_area + lapping > MAXIMUM_STEEL_RATIO * properties_of(upper.section).area * (1 + 1e-9):
        return own_starters(upper)
    partners = dict(zip(above.tolist(), below.tolist(), strict=True))
    largest = max(upper.diameters.max(), lower.diameters[below].max(initial=0))
    return Splice(tuple(map(partners.get, range(len(upper.bars)))), starters, lapping, 1000 * float(largest))


def _fits_beside(cage: Cage, diameters: FloatArray) -> BoolArray:
    """Whether bars of these sizes keep the clear spacing and the size limit of the cage (18.4.2)."""
    apart = pdist(cage.points).min(initial=np.inf) - cage.diameters.max() - diameters
    needed = np.array([minimum_clear_spacing(1000 * each) for each in diameters.tolist()])
    thin_enough = 1000 * diameters <= maximum_bar_mm(least_side(cage.section)) + 1e-9
    fits: BoolArray = (apart >= needed - 1e-6) & thin_enough
    return fits


def end_third_levels(count: int, lap: float, widest: float) -> list[float]:
    """From an end of a lap, its `count` stirrups or a few more. They go in pairs if singles crowd."""
    length = lap / 3 - _FIRST_STIRRUP
    bundle = 1 if length >= (count - 1) * LEAST_STIRRUP_SPACING else 2
    places = max(math.ceil(count / bundle), math.ceil(length / min(widest, LAP_STIRRUP_SPACING)) + 1)
    bundle = math.ceil(count / places)
    return [_FIRST_STIRRUP + length * place / (places - 1) for place in range(places) for _ in range(bundle)]


def lap_for(diameter_mm: float, criteria: Criteria, tension_ratio: float) -> float:
    """Rounded up to 5 cm. Bars of two sizes lap as the larger does."""
    fck_mpa = min(criteria.fck_mpa, criteria.fck_below_mpa or criteria.fck_mpa)
    length = pillar_lap(basic_length(diameter_mm, fck_mpa, criteria.edition), tension_ratio)
    return round(math.ceil(length / _LAP_ROUNDING - 1e-9) * _LAP_ROUNDING, 2)
