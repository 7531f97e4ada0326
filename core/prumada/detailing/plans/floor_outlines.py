"""The distinct floors of a building, and the outlines of their concrete."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.model.geometry import JOIN_TOLERANCE, Footprint, beam_shape, lifts_of, slab_shape
from prumada.model.project import Beam, Plan, Project
from prumada.model.shed_geometry import panel_footprint


@dataclass(frozen=True)
class FloorOutlines:
    """A plan between the pillars that carry it and those that stand on it. Steel columns go by name."""

    plan: Plan
    below: tuple[tuple[str, Footprint], ...]
    above: tuple[tuple[str, Footprint], ...]
    columns: tuple[str, ...] = ()
    starting_columns: tuple[str, ...] = ()

    @property
    def has_concrete(self) -> bool:
        return bool(self.below or self.above or self.plan.beams or self.plan.slabs)

    @cached_property
    def pillars(self) -> BaseGeometry:
        """Of those below: a pillar that starts here stands on a beam or slab that runs on under it."""
        return shapely.union_all([footprint.shape for _, footprint in self.below])

    @cached_property
    def beams(self) -> BaseGeometry:
        """As one body, with the corners squared where two of them end together."""
        beams = self.plan.beams
        bodies: list[BaseGeometry] = [beam_shape(beam) for beam in beams]
        axes = [shapely.LineString(beam.path) for beam in beams]
        ends = np.array([axis.boundary for axis in axes], dtype=object)
        pairs = shapely.STRtree(ends).query(ends, predicate="dwithin", distance=JOIN_TOLERANCE)
        for first, second in pairs.T.tolist():
            if first < second:
                one, other = beams[first], beams[second]
                corner = _prolonged(one, other.section.b).intersection(_prolonged(other, one.section.b))
                bodies.append(corner)
        return _healed(bodies)

    @cached_property
    def slabs(self) -> BaseGeometry:
        return _healed([slab_shape(slab) for slab in self.plan.slabs])

    @cached_property
    def beam_faces(self) -> BaseGeometry:
        return _edges(self.beams).difference(self.pillars)

    @cached_property
    def slab_edges(self) -> BaseGeometry:
        """Free edges, and joints between slabs with no beam under them."""
        edges = shapely.union_all([_edges(slab_shape(slab)) for slab in self.plan.slabs])
        return edges.difference(self.beams.buffer(JOIN_TOLERANCE / 10)).difference(self.pillars)


def distinct_floors(project: Project) -> dict[FloorOutlines, list[int]]:
    """Each with the storeys that it tops."""
    standing: list[list[tuple[str, Footprint]]] = [[] for _ in range(len(project.storeys) + 1)]
    for lift in lifts_of(project):
        standing[lift.storey].append((lift.pillar, lift.footprint))
    reaches = {column.name: project.storeys_of(column) for column in project.columns}
    floors: dict[FloorOutlines, list[int]] = {}
    for storey in range(len(project.storeys)):
        columns = tuple(name for name, storeys in reaches.items() if storey in storeys)
        starting = tuple(name for name, storeys in reaches.items() if storeys.start == storey + 1)
        pillars = tuple(standing[storey]), tuple(standing[storey + 1])
        floor = FloorOutlines(project.plan_of(storey), *pillars, columns, starting)
        floors.setdefault(floor, []).append(storey)
    return floors


def floors_by_storey(project: Project) -> dict[int, FloorOutlines]:
    return {storey: floor for floor, storeys in distinct_floors(project).items() for storey in storeys}


def plans_in_use(project: Project) -> list[Plan]:
    """Bottom up."""
    return list({storey.plan: project.plan_of(index) for index, storey in enumerate(project.storeys)}.values())


def has_concrete(project: Project) -> bool:
    """Whether any pillar, beam or slab is cast; a deck does not count."""
    return bool(project.pillars) or any(plan.beams or plan.slabs for plan in plans_in_use(project))


def panel_walls(project: Project) -> BaseGeometry:
    """The panels on the plan."""
    return shapely.union_all([shapely.Polygon(), *(panel_footprint(panel).shape for panel in project.panels)])


def _prolonged(beam: Beam, by: float) -> BaseGeometry:
    path = np.array(beam.path, dtype=float)
    for end, inner in ((0, 1), (-1, -2)):
        run = path[end] - path[inner]
        path[end] += by / 2 * run / np.hypot(*run)
    return shapely.LineString(path).buffer(beam.section.b / 2, cap_style="flat", join_style="mitre")


def _healed(shapes: list[BaseGeometry]) -> BaseGeometry:
    """The union, without the hairline cracks that round-off leaves on a turned plan."""
    hair = JOIN_TOLERANCE / 10
    grown = shapely.union_all([shape.buffer(hair, join_style="mitre") for shape in shapes])
    return grown.buffer(-hair, join_style="mitre")


def _edges(shape: BaseGeometry) -> BaseGeometry:
    return shapely.LineString() if shape.is_empty else shape.boundary
