"""The building's axes. Plans are turned so that most of the structure is square to the sheet."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.detailing.drawing.figures import Box
from prumada.detailing.drawing.lettering import cm
from prumada.detailing.names import letters
from prumada.model.geometry import as_ring, beam_shape, rotation
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.model.shed_geometry import ShedFrame
from prumada.model.steel_geometry import every_lift

_LEAST_AXIS_SPACING = 0.6


@dataclass(frozen=True)
class Grid:
    """On the turned plan, letters name the axes along x and numbers those along y, both from the lowest."""

    angle_deg: float
    axes: tuple[dict[str, float], dict[str, float]]
    extent: Box
    cut: float  # the y of the section through the building

    def turned(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: _turned(points, self.angle_deg))

    def offsets(self, at: Point) -> list[tuple[str, float]]:
        """The nearest axis each way, and how far past it a point of the project lies."""
        point = _turned(np.array(at), self.angle_deg).tolist()
        return [
            min(
                ((name, round(value - place, 3)) for name, place in axes.items()),
                key=lambda each: abs(each[1]),
            )
            for axes, value in zip(self.axes, point, strict=True)
        ]

    def address(self, at: Point) -> str:
        """As in "B / 2" or, 5 cm past one axis and 12.5 cm short of the other, "B+5 / 2-12.5"."""
        return " / ".join(offset_text(name, offset) for name, offset in self.offsets(at))


def offset_text(axis: str, offset: float) -> str:
    return axis + ("+" * (offset > 0) + cm(offset) if offset else "")


def grid_of(project: Project) -> Grid:
    angle, lifts = _main_angle(project), every_lift(project)
    centres = _turned(np.array([lift.footprint.at for lift in lifts]), angle).round(3)
    walls = np.empty((0, 2))
    if project.roof:
        shed = ShedFrame.of(project, project.roof)
        walls = _turned(shed.on_plan(np.array([-shed.halves, shed.halves])), angle).round(3)
        framed = [lift.footprint.at for lift in lifts if not lift.panel]
        centres = _turned(np.array([*framed, *_truss_middles(project, shed)]), angle).round(3)
    xs, ys = (_axis_places(centres[:, axis].tolist(), walls[:, axis].tolist()) for axis in (0, 1))
    plans = {project.plan_of(storey) for storey in range(len(project.storeys))}
    shapes: list[BaseGeometry] = [footprint.shape for footprint in {lift.footprint for lift in lifts}]
    shapes += [beam_shape(beam) for plan in plans for beam in plan.beams]
    shapes += [shapely.Polygon(slab.outline) for plan in plans for slab in plan.floors]
    shapes += [shapely.LineString(beam.path) for plan in plans for beam in plan.steel_beams]
    shapes += [shapely.Point(spot.at) for bar in project.bars for spot in (bar.start, bar.end)]
    corners = _turned(shapely.get_coordinates(shapes), angle)
    extent = Box(*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist())
    low, high = max(pairwise([extent.bottom, *ys, extent.top]), key=lambda bay: round(bay[1] - bay[0], 2))
    axes = {letters(n): x for n, x in enumerate(xs)}, {str(n + 1): y for n, y in enumerate(ys)}
    return Grid(angle, axes, extent, low + 0.4 * (high - low))


def _truss_middles(project: Project, shed: ShedFrame) -> list[Point]:
    """The middle of the ridge, unless the trusses put points on it."""
    posts = shed.local(np.array([bar.start.at for bar in project.bars if bar.role == "post"]).reshape(-1, 2))
    stations = np.unique(posts[:, 0].round(3)) if len(posts) else np.zeros(1)
    return list(as_ring(shed.on_plan(np.outer(stations, [1, 0]))))


def _turned(points: FloatArray, angle_deg: float) -> FloatArray:
    return points @ rotation(math.radians(angle_deg))


def _main_angle(project: Project) -> float:
    """The direction, within ±45°, that most of the length of beams and slab edges follows or crosses."""
    if project.roof:
        return round((math.degrees(ShedFrame.of(project, project.roof).angle) + 44.9) % 90 - 44.9, 6)
    directions = [(pillar.angle_deg, 0.1) for pillar in project.stacks]
    for plan in project.plans:
        for path in (*(beam.path for beam in plan.spans), *(slab.outline for slab in plan.floors)):
            directions += [
                (math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])), math.dist(a, b)) for a, b in pairwise(path)
            ]
    alike: dict[float, list[tuple[float, float]]] = {}
    for angle, length in directions:
        folded = (angle + 44.9) % 90 - 44.9
        alike.setdefault(round(folded, 1), []).append((length, folded))
    commonest = max(alike.values(), key=lambda listed: sum(length for length, _ in listed))
    return round(max(commonest)[1], 6)


def _axis_places(coordinates: Sequence[float], walls: Sequence[float]) -> list[float]:
    """Along the walls, then through the most centroids; one close to an axis is given by its offset instead."""
    places = list(walls)
    for value, _ in sorted(Counter(coordinates).items(), key=lambda item: (-item[1], item[0])):
        if all(abs(value - place) >= _LEAST_AXIS_SPACING for place in places):
            places.append(value)
    return sorted(places)
