"""The gravity cases, as factors on the load columns that every floor carries."""

from dataclasses import dataclass

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.model.geometry import slab_shape
from prumada.model.project import AreaLoad, Plan, Project
from prumada.model.steel import Deck
from prumada.standards import nbr6120
from prumada.standards.nbr6118.actions import needs_live_patterns
from prumada.standards.nbr6118.materials import UNIT_WEIGHT

# A floor's load columns. The reducible part and the four classes of bay are parts of the live load.
SELF_WEIGHT, DEAD, LIVE, REDUCIBLE = range(4)
BAY_CLASSES = range(4, 8)
# The steel's part of the self-weight, and the load on decks while their concrete is wet.
STEEL_WEIGHT, CONSTRUCTION = 8, 9
ROOF_LIVE = 10  # the roof's part of the live load
COLUMNS = 11

PERMANENT_CASES = ("self_weight", "dead")
LIVE_CASE = "live"
RELIEF_CASE = "live_reduction"
ROOF_CASE = "roof_live"
STEEL_CASE = "steel_weight"
CONSTRUCTION_CASE = "construction"

# Two chequerboards, then alternate rows each way.
PATTERNS = {
    "live_chequer_a": (0, 3),
    "live_chequer_b": (1, 2),
    "live_rows_a": (0, 2),
    "live_rows_b": (1, 3),
    "live_rows_c": (0, 1),
    "live_rows_d": (2, 3),
}


@dataclass(frozen=True)
class GravityCases:
    names: tuple[str, ...]
    factors: FloatArray  # (storeys, columns, cases)

    @property
    def patterns(self) -> tuple[str, ...]:
        return tuple(name for name in self.names if name in PATTERNS)


def gravity_cases(project: Project) -> GravityCases:
    unit = np.tile(np.eye(COLUMNS), (len(project.storeys), 1, 1))
    cases = dict(zip((*PERMANENT_CASES, LIVE_CASE), (unit[:, SELF_WEIGHT], unit[:, DEAD], unit[:, LIVE]), strict=True))
    if any(_needs_patterns(project.plan_of(storey)) for storey in range(len(project.storeys))):
        for name, classes in PATTERNS.items():
            cases[name] = unit[:, [BAY_CLASSES[index] for index in classes]].sum(axis=1)
    if project.has_steel:
        cases[STEEL_CASE] = unit[:, STEEL_WEIGHT]
        if any(plan.decks for plan in project.plans):
            cases[CONSTRUCTION_CASE] = unit[:, CONSTRUCTION] * project.steel.construction_live
    if project.roof:
        cases[ROOF_CASE] = unit[:, ROOF_LIVE]
    if project.analysis.live_reduction and project.occupancy != "storage":
        cases[RELIEF_CASE] = unit[:, REDUCIBLE] * (np.array(live_multipliers(project))[:, None] - 1)
    return GravityCases(tuple(cases), np.stack(list(cases.values()), axis=-1))


def live_multipliers(project: Project) -> list[float]:
    """Each storey's share of its reducible live load, counted down from under the roof. NBR 6120, 6.12.

    The count restarts where the reducible area or load changes, which stands for a change of use.
    """
    multipliers = [1.0] * len(project.storeys)
    use, count = None, 0
    for storey in reversed(range(len(project.storeys) - 1)):
        slabs = [slab for slab in project.plan_of(storey).floors if slab.reducible and slab.live]
        if slabs:
            this_use = (
                round(sum(shapely.area(slab_shape(slab)) for slab in slabs), 1),
                {slab.live for slab in slabs},
            )
            use, count = this_use, count + 1 if this_use == use else 1
            multipliers[storey] = nbr6120.live_multiplier(count)
    return multipliers


def _needs_patterns(plan: Plan) -> bool:
    """Area loads count on top of the slab under them; any point or line load that is mostly live counts too."""
    areas = [load for load in plan.loads if isinstance(load, AreaLoad)]
    for slab in plan.floors if plan.beams else plan.slabs:
        permanent = (slab.weight if isinstance(slab, Deck) else UNIT_WEIGHT * slab.thickness) + slab.finishes
        over = [load for load in areas if shapely.Polygon(load.outline).intersects(slab_shape(slab))]
        totals = [(slab.live, permanent), *((slab.live + load.live, permanent + load.dead) for load in over)]
        if any(needs_live_patterns(live=live, permanent=dead) for live, dead in totals):
            return True
    return bool(plan.beams or plan.slabs) and any(
        load.live > load.dead for load in plan.loads if not isinstance(load, AreaLoad)
    )
