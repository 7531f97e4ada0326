"""Wind on the building's outline, storey by storey (NBR 6123)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.graphs import touching_groups
from prumada.loads.directions import Direction
from prumada.loads.dynamic_wind import DynamicLoad, dynamic_load
from prumada.model.geometry import JOIN_TOLERANCE, Lift, beam_shape
from prumada.model.project import Project, Wind
from prumada.standards.nbr6123.drag import admits_high_turbulence, drag_coefficient, is_on_chart
from prumada.standards.nbr6123.pressure import WindProfile, size_class


@dataclass(frozen=True)
class Block:
    """The convex outline of one separate part of the building, within one storey."""

    storey: int
    outline: shapely.Geometry

    def size(self, direction: FloatArray) -> float:
        return float(np.ptp(shapely.get_coordinates(self.outline) @ direction))


@dataclass(frozen=True)
class FaceLoad:
    """The wind on half a block's height, which goes to the nearer level."""

    level: int
    block: Block
    drag: float
    force: float


@dataclass(frozen=True)
class WindLoad:
    """`profile` is that of the static method. With `dynamic`, the faces carry its design forces instead."""

    direction: Direction
    profile: WindProfile
    faces: tuple[FaceLoad, ...]
    on_chart: bool
    turbulence_refused: bool = False  # high turbulence was asked for where the standard does not admit it
    dynamic: DynamicLoad | None = None

    @property
    def storey_forces(self) -> FloatArray:
        levels, forces = [face.level - 1 for face in self.faces], [face.force for face in self.faces]
        return np.bincount(levels, weights=forces).astype(np.float64)


def blocks_of(project: Project, lifts: Sequence[Lift]) -> list[Block]:
    """Members belong to one block if they touch in plan, or stand under the same block of the storey above."""
    blocks: list[Block] = []
    above: tuple[shapely.Geometry, ...] = ()
    known = {}
    for storey in reversed(range(len(project.storeys))):
        plan = project.plan_of(storey)
        footprints = tuple(lift.footprint for lift in lifts if lift.storey == storey)
        key = plan.name, footprints, above
        if key not in known:
            shapes: list[shapely.Geometry] = [footprint.shape for footprint in footprints]
            shapes += [*map(beam_shape, plan.beams), *(shapely.Polygon(slab.outline) for slab in plan.floors)]
            shapes += [shapely.LineString(beam.path) for beam in plan.steel_beams]
            label = touching_groups([*shapes, *above], JOIN_TOLERANCE)[: len(shapes)]
            parts = (np.array(shapes)[label == part] for part in np.unique(label))
            known[key] = tuple(shapely.GeometryCollection(part.tolist()).convex_hull for part in parts)
        above = known[key]
        blocks += [Block(storey, outline) for outline in above]
    return blocks


def wind_load(
    wind: Wind, levels: Sequence[float], blocks: Sequence[Block], direction: Direction, period: float | None = None
) -> WindLoad:
    """`period` is that of the sway along the wind, which a dynamic wind without a typed ξ needs."""
    static = _static_load(wind, levels, blocks, direction)
    if not wind.dynamic:
        return static
    areas = static.storey_forces / [static.profile.pressure(z) for z in levels[1:]]
    dynamic = dynamic_load(wind.dynamic, static.profile, levels, areas, direction, period)
    return replace(with_storey_forces(static, dynamic.design_forces), dynamic=dynamic)


def with_storey_forces(load: WindLoad, forces: FloatArray) -> WindLoad:
    """Each level's faces share its new force as they did the old."""
    ratios = (forces / load.storey_forces).tolist()
    return replace(load, faces=tuple(replace(face, force=face.force * ratios[face.level - 1]) for face in load.faces))


def _static_load(wind: Wind, levels: Sequence[float], blocks: Sequence[Block], direction: Direction) -> WindLoad:
    """F = Ca·q·Ae (4.3.3), with q taken at the level that receives the force. No block shelters another."""
    height, along, across = levels[-1], direction.vector, direction.across
    sizes = [(block.size(across), block.size(along)) for block in blocks]
    profile = WindProfile(wind, size_class(max(height, *(width for width, _ in sizes))))
    drags, on_chart, refused = {}, True, False
    for width, depth in set(sizes):
        if wind.drag:
            drags[width, depth] = float(np.array(wind.drag) @ along**2)
        else:
            box = {"height": height, "width": width, "depth": depth}
            turbulence = wind.turbulence if admits_high_turbulence(**box) else "low"
            drags[width, depth] = drag_coefficient(**box, turbulence=turbulence)
            on_chart &= is_on_chart(**box, turbulence=turbulence)
            refused |= turbulence != wind.turbulence
    faces = []
    for block, (width, depth) in zip(blocks, sizes, strict=True):
        half_area = width * (levels[block.storey + 1] - levels[block.storey]) / 2
        drag = drags[width, depth]
        for level in range(max(block.storey, 1), block.storey + 2):
            faces.append(FaceLoad(level, block, drag, drag * profile.pressure(levels[level]) * half_area))
    return WindLoad(direction, profile, tuple(faces), on_chart, refused)
