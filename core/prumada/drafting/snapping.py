"""Snapping a cursor to the structure and the underlay."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from prumada.analysis.floors.planar_graph import cross
from prumada.arrays import FloatArray
from prumada.drafting.placement import footprints_at
from prumada.drafting.segments import distances_to, nearest_points, perpendicular_feet
from prumada.model.edits import tidy
from prumada.model.geometry import segments_of
from prumada.model.project import Project
from prumada.model.record import Point
from prumada.model.underlay import Underlay, unpack_segments

SnapKind = Literal["centre", "end", "crossing", "middle", "perpendicular", "wall", "line", "free"]

# A snap wins over a plainer one that is up to this share of the reach nearer.
_HANDICAPS: dict[SnapKind, float] = {
    "centre": -0.4,
    "end": 0,
    "crossing": 0.05,
    "perpendicular": 0.3,
    "middle": 0.4,
}
_MOST_SEGMENTS = 40
_WALL_THICKNESS = 0.07, 0.45
_FREE_STEP = 0.01


@dataclass(frozen=True, slots=True)
class Snap:
    point: Point
    kind: SnapKind


class SnapTargets:
    """Straight segments, and points that are the centres of things."""

    def __init__(self, segments: FloatArray, centres: Sequence[Point] = (), has_walls: bool = False) -> None:
        self.segments: FloatArray = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
        starts, ends = self.segments[:, 0].T, self.segments[:, 1].T
        self._low, self._high = np.minimum(starts, ends, order="C"), np.maximum(starts, ends, order="C")
        self.centres = np.array(centres).reshape(-1, 2)
        self.has_walls = has_walls

    @classmethod
    def of_underlay(cls, underlay: Underlay) -> "SnapTargets":
        lines = [unpack_segments(layer.lines) for layer in underlay.layers if layer.visible]
        return cls(underlay.to_plan(np.concatenate([np.empty((0, 2, 2)), *lines])), has_walls=True)

    @classmethod
    def of_structure(cls, project: Project, storey: int) -> "SnapTargets":
        """A panel offers its mid-plane and not its faces, since both walls and beams are drawn to that."""
        plan, footprints = project.plan_of(storey), footprints_at(project, storey)
        panels = {panel.name: shapely.LineString(panel.path) for panel in project.panels}
        pillars = footprints.values()
        shapes: list[shapely.Geometry] = [
            panels.get(name, footprint.shape) for name, footprint in footprints.items() if not footprint.is_steel
        ]
        shapes += [shapely.LineString(beam.path) for beam in plan.spans]
        shapes += [shapely.Polygon(ring) for slab in plan.floors for ring in (slab.outline, *slab.openings)]
        segments = np.concatenate([np.empty((0, 2, 2)), *map(segments_of, shapes)])
        return cls(segments, [footprint.at for footprint in pillars])

    def near(self, point: FloatArray, reach: float) -> FloatArray:
        """The closest segments within reach, nearest first."""
        (x, y), low, high = point, self._low, self._high
        rows = np.flatnonzero((low[0] <= x + reach) & (high[0] >= x - reach))
        boxed = self.segments[rows[(low[1, rows] <= y + reach) & (high[1, rows] >= y - reach)]]
        distances = distances_to(boxed, point)
        order = np.argsort(distances)[:_MOST_SEGMENTS]
        return np.asarray(boxed[order[distances[order] <= reach]])


def snap(targets: Sequence[SnapTargets], cursor: Point, reach: float, anchor: Point | None = None) -> Snap:
    """`anchor` is the previous point of what is being drawn."""
    point = np.array(cursor)
    segments = np.concatenate([np.empty((0, 2, 2)), *(each.near(point, reach) for each in targets)])
    best: tuple[float, Snap] | None = None
    for kind, points in _candidates(targets, segments, anchor):
        distances = np.hypot(*(points - point).T) / reach
        if len(points) and distances.min() <= 1:
            score = float(distances.min()) + _HANDICAPS[kind]
            if best is None or score < best[0]:
                best = score, Snap(tidy(points[distances.argmin()]), kind)
    if best:
        return best[1]
    rounded = np.round(point / _FREE_STEP) * _FREE_STEP
    lines = [Snap(tidy(foot), "line") for foot in nearest_points(segments, rounded)]
    lines += [
        Snap(tidy(foot), "wall") for each in targets if each.has_walls for foot in _wall_centre(each, rounded, reach)
    ]
    free = Snap(tidy(rounded), "free")
    return min(lines, key=lambda found: float(np.hypot(*(found.point - point))), default=free)


def squared(found: Snap, anchor: Point) -> Snap:
    """Moved onto the horizontal or the vertical through the anchor, whichever is nearer."""
    (x, y), (anchor_x, anchor_y) = found.point, anchor
    return Snap((x, anchor_y) if abs(x - anchor_x) >= abs(y - anchor_y) else (anchor_x, y), found.kind)


def _candidates(
    targets: Sequence[SnapTargets], segments: FloatArray, anchor: Point | None
) -> Iterator[tuple[SnapKind, FloatArray]]:
    for each in targets:
        yield "centre", each.centres
    yield "end", segments.reshape(-1, 2)
    yield "middle", segments.mean(axis=1)
    if anchor is not None:
        yield "perpendicular", perpendicular_feet(segments, anchor)
    first, second = np.triu_indices(len(segments), 1)
    runs, between = segments[:, 1] - segments[:, 0], segments[second, 0] - segments[first, 0]
    turn = cross(runs[first], runs[second])
    # Lines count as crossing beyond their ends too, which gives all four corners where walls meet.
    lengths = np.hypot(*runs.T)
    meet = np.abs(turn) > 0.2 * lengths[first] * lengths[second]
    shares = cross(between, runs[second])[meet] / turn[meet]
    yield "crossing", segments[first[meet], 0] + shares[:, None] * runs[first[meet]]


def _wall_centre(targets: SnapTargets, point: FloatArray, reach: float) -> list[FloatArray]:
    """Midway between the nearest two parallel lines that have the point between them, if that is within reach."""
    segments = targets.near(point, _WALL_THICKNESS[1])
    arms = perpendicular_feet(segments, point) - point
    for arm in arms:
        opposite = arms[(arms @ arm < 0) & (np.abs(cross(arms, arm)) < 0.01 * np.abs(arms @ arm))]
        if len(opposite) and _WALL_THICKNESS[0] <= np.hypot(*(opposite[0] - arm)) <= _WALL_THICKNESS[1]:
            middle = (arm + opposite[0]) / 2
            return [point + middle] if np.hypot(*middle) <= reach else []
    return []
