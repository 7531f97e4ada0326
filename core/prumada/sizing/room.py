"""What the members round one leave it: room for a pillar, and depth for a beam."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from prumada.arrays import ShapeArray
from prumada.drafting.placement import footprints_at, storeys_with
from prumada.model.geometry import JOIN_TOLERANCE, footprint_in
from prumada.model.project import Pillar, Plan, Project, Rectangle
from prumada.model.shed_geometry import panel_lifts
from prumada.model.steel_geometry import column_lifts
from prumada.pipeline import Results
from prumada.sizing.parts import Part, Size
from prumada.standards.nbr6118.beams import is_deep
from prumada.standards.nbr6118.stability import RIGID_END_INSET

_SHORTEST_BEAM = 0.1  # clear of a pillar
_STUB = 0.3  # past a pillar, up to this is no span


@dataclass
class Framing:
    """`deepest` is the depth beyond which a span would be a deep beam (NBR 6118, 22.4.1), which is not designed."""

    deepest: float = math.inf
    carriers: set[Part] = field(default_factory=set)

    def add_spans(self, spans: Sequence[float], continuous: bool, depth: float) -> None:
        bounds = (math.floor(100 * span / (3 if continuous else 2) + 1e-9) / 100 for span in spans)
        self.deepest = min([self.deepest, *(bound for bound in bounds if bound >= depth - 1e-9)])


def drawn_framing(project: Project) -> dict[Part, Framing]:
    """Judged from the plan, until there is a design to read it from."""
    found = {}
    for plan in project.plans:
        if not (storeys := storeys_with(project, plan)) or not plan.beams:
            continue
        pillars = np.array([each.shape for each in footprints_at(project, storeys[0]).values()], dtype=object)
        axes = _axes(plan)
        for index, beam in enumerate(plan.beams):
            framing = found[Part("beam", beam.name, storeys)] = Framing()
            for end in map(shapely.Point, (beam.path[0], beam.path[-1])):
                if not shapely.dwithin(end, pillars, JOIN_TOLERANCE).any():
                    near = np.flatnonzero(shapely.dwithin(end, axes, JOIN_TOLERANCE))
                    framing.carriers |= {Part("beam", plan.beams[each].name, storeys) for each in near if each != index}
            spans = _spans(axes[index], pillars, beam.section.h)
            framing.add_spans(spans, len(spans) > 1, beam.section.h)
    return found


def designed_framing(results: Results) -> dict[Part, Framing]:
    found: dict[Part, Framing] = {}
    for floor in results.floors:
        storeys = storeys_with(results.project, floor.group.plan)
        for design in (each.design for each in floor.beams):
            framing = found.setdefault(Part("beam", design.beam.name, storeys), Framing())
            framing.carriers |= {Part("beam", each.name, storeys) for each in design.supports if each.kind == "beam"}
            for reach in (each.reach for each in design.reaches):
                spans = [reach.effective_length(span) for span in reach.spans if not span.is_cantilever]
                framing.add_spans(spans, len(reach.spans) > 1, reach.height)
    return found


def in_the_way(
    project: Project, sizes: Mapping[Part, Size], others: Sequence[Pillar], part: Part, new: Pillar
) -> str | None:
    """The upright that `new` would touch, or the beam that it would no longer meet, swallow or make a deep beam."""
    old = next(pillar for pillar in project.pillars if pillar.name == part.name)
    was, shape = (footprint_in(project, each, part.storeys[0]).shape for each in (old, new))
    beside = {
        footprint_in(project, other, storey): other.name
        for other in others
        for storey in (part.storeys if other.changes or other.first or other.last else part.storeys[:1])
        if storey in project.storeys_of(other)
    }
    for lift in (*column_lifts(project), *panel_lifts(project)):
        if lift.storey in part.storeys:
            beside[lift.footprint] = lift.pillar
    shapes = np.array([footprint.shape for footprint in beside], dtype=object)
    for index in np.flatnonzero(shapely.dwithin(shape, shapes, JOIN_TOLERANCE)):
        if shape.intersection(shapes[index]).area > 1e-6 or not shapely.dwithin(was, shapes[index], JOIN_TOLERANCE):
            return list(beside.values())[int(index)]
    plans = {storey.plan for storey in project.storeys[max(part.storeys[0] - 1, 0) : part.storeys[-1] + 1]}
    for plan in (plan for plan in project.plans if plan.name in plans):
        axes = _axes(plan)
        for index in np.flatnonzero(shapely.dwithin(axes, was.union(shape), JOIN_TOLERANCE)):
            beam = Part("beam", plan.beams[index].name, storeys_with(project, plan))
            section = sizes[beam]
            assert isinstance(section, Rectangle)
            if _is_spoilt(axes[index], section.h, shapes, was, shape):
                return beam.name
    return None


def _is_spoilt(
    axis: shapely.LineString, depth: float, others: ShapeArray, was: shapely.Polygon, shape: shapely.Polygon
) -> bool:
    if not shapely.dwithin(axis, shape, JOIN_TOLERANCE):
        return True
    clear, left = axis.difference(was).length, axis.difference(shape).length
    if left > clear - JOIN_TOLERANCE:
        return False
    before, after = (_spans(axis, np.array([*others, each], dtype=object), depth) for each in (was, shape))
    deep = [
        sum(is_deep(span=span, height=depth, continuous=len(each) > 1) for span in each) for each in (before, after)
    ]
    return left < _SHORTEST_BEAM <= clear or deep[1] > deep[0]


def _spans(axis: shapely.LineString, pillars: ShapeArray, depth: float) -> list[float]:
    """Effective (14.6.2.4), between pillars and to an end that lies well clear of them."""
    seats = []
    for pillar in pillars[shapely.dwithin(axis, pillars, JOIN_TOLERANCE)]:
        inside = shapely.get_coordinates(axis.intersection(pillar.buffer(2 * JOIN_TOLERANCE, join_style="mitre")))
        places = shapely.line_locate_point(axis, shapely.points(inside))
        width = float(np.ptp(places))
        # A beam that ends at a pillar's centre covers half of it.
        reach = width if places.min() < JOIN_TOLERANCE or places.max() > axis.length - JOIN_TOLERANCE else width / 2
        seats.append((float(places.min()), float(places.max()), min(reach, RIGID_END_INSET * depth)))
    seats.sort()
    if not seats or seats[0][0] > _STUB:
        seats.insert(0, (0.0, 0.0, 0.0))
    if seats[-1][1] < axis.length - _STUB:
        seats.append((axis.length, axis.length, 0.0))
    return [second[0] - first[1] + first[2] + second[2] for first, second in pairwise(seats) if second[0] > first[1]]


@lru_cache(maxsize=64)
def _axes(plan: Plan) -> ShapeArray:
    return np.array([shapely.LineString(beam.path) for beam in plan.beams], dtype=object)
