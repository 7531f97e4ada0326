"""How much work a project may ask for. Each limit lies above what real buildings need: see docs/limits.md."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely

from prumada.findings import InputError
from prumada.language import msg
from prumada.model.geometry import Footprint, segments_of, slab_shape
from prumada.model.project import LineLoad, Plan, PointLoad, Project
from prumada.model.ranges import require_at_most
from prumada.model.shed_geometry import panel_footprint
from prumada.model.steel_geometry import column_footprint

MAX_STOREYS = 200
MAX_PLANS = 500
MAX_UNDERLAYS = 500
MAX_AXES = 2_000
MAX_STACKS = 3_000
MAX_STACKS_SQUARED = 20_000_000  # summed over the storeys: each level is a dense matrix of its pillars
MAX_ON_A_PLAN = 5_000
MAX_ON_ALL_STOREYS = 200_000
MAX_BARS = 50_000
MAX_COMBINATIONS = 500
MAX_MEETINGS = 500_000
MAX_DISTINCT_NODES = 1_000_000
MAX_NODES = 5_000_000

_SHAPES_PER_QUERY = 100


def require_few_enough(project: Project) -> None:
    """Plain counts, taken before anything is done member by member."""
    stacks = len(project.stacks) + len(project.panels)
    require_at_most("storeys", msg("the storeys"), len(project.storeys), MAX_STOREYS)
    require_at_most("plans", msg("the plans"), len(project.plans), MAX_PLANS)
    require_at_most("underlays", msg("the underlays"), len(project.underlays), MAX_UNDERLAYS)
    require_at_most("axes", msg("the axes"), len(project.axes), MAX_AXES)
    require_at_most("pillars", msg("the pillars, columns and panels"), stacks, MAX_STACKS)
    require_at_most("bars", msg("the steel bars"), len(project.bars), MAX_BARS)
    require_at_most("combinations", msg("the combinations"), len(project.combinations), MAX_COMBINATIONS)
    on_plan = {plan.name: len(plan.spans) + len(plan.floors) + len(plan.loads) for plan in project.plans}
    for name, count in on_plan.items():
        require_at_most(name, msg("the beams, floors and loads"), count, MAX_ON_A_PLAN)
    total = sum(on_plan.get(storey.plan, 0) for storey in project.storeys)
    require_at_most("storeys", msg("the beams, floors and loads"), total, MAX_ON_ALL_STOREYS)


def require_sparse_enough(project: Project) -> None:
    """What grows with the square of the members, in a project that is otherwise valid."""
    standing = Counter(storey for stack in project.stacks for storey in project.storeys_of(stack))
    squares = sum((standing[storey] + len(project.panels)) ** 2 for storey in range(len(project.storeys)))
    require_at_most("pillars", msg("the squares of the number of pillars in each storey"), squares, MAX_STACKS_SQUARED)
    footprints = [Footprint(pillar.section, pillar.at, pillar.angle_deg) for pillar in project.pillars]
    footprints += [column_footprint(column, column.profile) for column in project.columns]
    footprints += map(panel_footprint, project.panels)
    if len(footprints) ** 2 > MAX_MEETINGS:
        _require_few_meetings("pillars", [footprint.shape for footprint in footprints])
    for plan in project.plans:
        _require_uncrowded(plan)


def require_meshable(project: Project) -> None:
    """Apart from validation, so that a project over this limit still opens and its mesh size can be raised."""
    size = project.analysis.mesh_size
    storeys = Counter(storey.plan for storey in project.storeys)
    nodes = {plan.name: _estimated_nodes(plan, size) for plan in project.plans if plan.name in storeys}
    in_all = sum(count * storeys[name] for name, count in nodes.items())
    for count, limit in ((sum(nodes.values()), MAX_DISTINCT_NODES), (in_all, MAX_NODES)):
        if count > limit:
            message = msg(
                "The floors would need over {limit} mesh nodes. Raise the mesh size, or check the plans' units.",
                limit=limit,
            )
            raise InputError("mesh-too-large", max(nodes, key=nodes.__getitem__), message)


def _estimated_nodes(plan: Plan, size: float) -> float:
    """A deck is not meshed, but the beams under it are divided."""
    length = sum(shapely.LineString(beam.path).length for beam in plan.spans)
    return float(sum(slab_shape(slab).area for slab in plan.slabs) / size**2 + length / size)


@lru_cache(maxsize=MAX_PLANS)
def _require_uncrowded(plan: Plan) -> None:
    paths = [beam.path for beam in plan.spans]
    paths += [load.path for load in plan.loads if isinstance(load, LineLoad)]
    rings = [ring for floor in plan.floors for ring in (floor.outline, *floor.openings)]
    rings += [load.outline for load in plan.loads if not isinstance(load, LineLoad | PointLoad)]
    if (sum(map(len, paths)) + len(rings)) ** 2 > MAX_MEETINGS:
        pieces = np.concatenate([np.empty((0, 2, 2)), *(segments_of(shapely.LineString(path)) for path in paths)])
        _require_few_meetings(plan.name, [*np.asarray(shapely.linestrings(pieces)), *map(shapely.Polygon, rings)])


def _require_few_meetings(element: str, shapes: Sequence[shapely.Geometry]) -> None:
    """Counted by bounding boxes, a few shapes at a time, to stop before the pairs fill the memory."""
    tree, meetings = shapely.STRtree(shapes), 0
    for start in range(0, len(shapes), _SHAPES_PER_QUERY):
        meetings += tree.query(tree.geometries[start : start + _SHAPES_PER_QUERY]).shape[1]
        if meetings > MAX_MEETINGS:
            message = msg(
                "{element}: members cross or lie on one another more than {limit} times. Look for repeated copies.",
                element=element,
                limit=MAX_MEETINGS,
            )
            raise InputError("over-limit", element, message)
