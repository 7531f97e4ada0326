"""Walls as they are drawn: a chain of lines becomes panels with clean corners, on the lines as their mid-planes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.analysis.floors.planar_graph import cross
from prumada.arrays import FloatArray
from prumada.drafting.refusal import not_drawn
from prumada.drafting.sheds.panel_edits import (
    NARROWEST_PANEL,
    SQUARE_CORNER,
    WIDEST_JOINT,
    direction_of,
    require_joint,
    with_end_moved,
    with_suggested_rows,
)
from prumada.language import msg
from prumada.model import edits
from prumada.model.edits import ref_of, tidy
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.project import Project
from prumada.model.ranges import require_range
from prumada.model.record import Point, Ring
from prumada.model.shed_geometry import panel_footprint
from prumada.model.shed_validation import validate_panel
from prumada.model.tilt_up import Panel


class Wall(NamedTuple):
    like: Panel
    widest: float
    joint: float


def rectangle_through(one: Point, other: Point) -> Ring:
    """Closed and anticlockwise, so that each panel's x runs rightwards as seen from outside."""
    (left, right), (bottom, top) = map(sorted, zip(one, other, strict=True))
    return (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)


def panels_along(
    start: Point, end: Point, widest: float, joint: float, like: Panel, names: Iterator[str]
) -> list[Panel]:
    """The fewest equal panels no wider than `widest`, with a `joint` between each two."""
    length = math.dist(start, end)
    count = max(math.ceil((length + joint) / (widest + joint) - 1e-6), 1)
    pitch, along = (length + joint) / count, np.subtract(end, start) / length
    spans = [(index * pitch, (index + 1) * pitch - joint) for index in range(count)]
    return [replace(like, name=next(names), path=tuple(tidy(start + along * x) for x in span)) for span in spans]


def wall_panels(project: Project, points: Ring, wall: Wall) -> list[Panel]:
    """A chain that ends on its first point is closed. The shorter wall takes a square corner. Raises InputError."""
    require_range("wall", "widest", wall.widest, NARROWEST_PANEL, 20, "m")
    require_range("wall", "thickness", wall.like.thickness, 0.08, 0.6, "m")
    require_joint(wall.joint)
    names = edits.free_names("panel", map(ref_of, project.panels))
    return [
        panel
        for start, end in _trimmed(project.panels, points, wall)
        for panel in panels_along(start, end, wall.widest, wall.joint, wall.like, names)
    ]


def add_walls(project: Project, points: Ring, wall: Wall) -> Project:
    """A panel on whose free end the chain starts or stops is lengthened to fill that corner. Raises InputError."""
    new, old = wall_panels(project, points, wall), list(project.panels)
    for tip, panel in ((points[0], new[0]), (points[-1], new[-1])):
        for index, other in enumerate(old):
            for end in (0, 1):
                is_square = abs(direction_of(panel) @ direction_of(other)) < SQUARE_CORNER
                if is_square and math.dist(other.path[end], tip) < JOIN_TOLERANCE:
                    old[index] = with_end_moved(other, end, panel.thickness / 2)
    for index, panel in enumerate(new):
        validate_panel(project, panel)
        for other in (*old, *new[:index]):
            if panel_footprint(panel).shape.intersects(panel_footprint(other).shape):
                cause = msg("That wall would run through panel {name}.", name=other.name)
                raise not_drawn(cause if other in old else msg("That wall would cross itself."))
    return with_suggested_rows(replace(project, panels=(*old, *new)), map(ref_of, new))


def _trimmed(others: Sequence[Panel], points: Ring, wall: Wall) -> Iterator[tuple[Point, Point]]:
    lines = np.array(list(pairwise(points)), dtype=float)
    runs = lines[:, 1] - lines[:, 0]
    lengths = np.hypot(*runs.T)
    too_short = not_drawn(msg("Each wall needs room for a panel 60 cm wide."))
    if lengths.min() < NARROWEST_PANEL:
        raise too_short
    ways, cuts = runs / lengths[:, None], np.zeros((len(lines), 2))
    is_closed = math.dist(points[0], points[-1]) < JOIN_TOLERANCE
    for after in range(0 if is_closed else 1, len(lines)):
        first, second = ((round(lengths[each], 3), abs(ways[each, 0])) for each in (after - 1, after))
        short, long = _corner_cuts(ways[after - 1], ways[after], wall)
        cuts[after - 1, 1], cuts[after, 0] = (short, long) if first < second else (long, short)
    if not is_closed:
        cuts[0, 0] = _clearance(others, lines[0, 0], ways[0], wall)
        cuts[-1, 1] = _clearance(others, lines[-1, 1], -ways[-1], wall)
    if (lengths - cuts.sum(axis=1)).min() < NARROWEST_PANEL:
        raise too_short
    for (start, end), way, cut in zip(lines, ways, cuts, strict=True):
        yield tidy(start + cut[0] * way), tidy(end - cut[1] * way)


def _corner_cuts(before: FloatArray, after: FloatArray, wall: Wall) -> tuple[float, float]:
    """How far short of their corner the shorter and the longer wall stop."""
    half, cosine, sine = wall.like.thickness / 2, float(before @ after), abs(float(cross(before, after)))
    if abs(cosine) < SQUARE_CORNER:
        return -half, (half + wall.joint + half * abs(cosine)) / sine
    turn = math.atan2(sine, cosine)
    cut = (half * math.sin(turn / 2) + wall.joint / 2) / max(math.cos(turn / 2), 1e-6)
    return cut, cut


def _clearance(others: Sequence[Panel], tip: FloatArray, inward: FloatArray, wall: Wall) -> float:
    """How far a free end stops short, to leave a joint at the panels that it was drawn to."""
    half, cut = wall.like.thickness / 2, 0.0
    for other in others:
        shape = panel_footprint(other).shape
        if shape.dwithin(shapely.Point(tip), WIDEST_JOINT):
            reach = other.thickness + WIDEST_JOINT
            band = shapely.LineString([tip - reach * inward, tip + reach * inward]).buffer(half, cap_style="flat")
            if len(inside := shapely.get_coordinates(shape.intersection(band))):
                cut = max(cut, float(((inside - tip) @ inward).max()) + wall.joint)
    return cut
